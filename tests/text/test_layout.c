/* Text layout. Courier New's twin makes every character 6 points wide at a size of 10. */
#include "support/harness.h"
#include "text/fonts.h"
#include "text/layout.h"

static const struct text_style mono = {"Courier New", .size = 10, .paint = {PAINT_SOLID, {0, 0, 0, 255}}};

static struct seen lay_out(const char *text, const struct text_style *style, double width,
                           struct paragraph paragraph)
{
    struct text_span span = {text, strlen(text), style};
    paragraph.spans.items = &span;
    paragraph.spans.count = 1;
    struct text_layout layout;
    assert_true(text_lay_out(harness.arena, &(struct text_block){{&paragraph, 1}, width, .tab_interval = 36},
                             &layout));
    struct node *scene = scene_create(harness.arena, MATRIX_IDENTITY);
    text_draw(scene, layout.lines.items, layout.lines.count);
    return see_scene(scene);
}

#define LAY_OUT(text, width, ...) lay_out(text, &mono, width, (struct paragraph){__VA_ARGS__})

TEST(lines_break_after_spaces_and_hyphens)
{
    assert_string_equal(LAY_OUT("one two-three a/b/c", 54.1, 0).text, "one two-|three |a/b/c");
}

TEST(only_a_word_too_long_for_a_line_is_split)
{
    assert_string_equal(LAY_OUT("ab abcdefgh", 30.1, 0).text, "ab |abcde|fgh");
}

TEST(no_word_that_fits_is_ever_split)
{
    uint64_t seed = 4;
    for (int round = 0; round < 50; round++) {
        char text[81] = "";
        for (int i = 0, word = 0; i < 80; i++) {
            word = word == 8 || random_share(&seed) < 0.2 ? 0 : word + 1;
            text[i] = word ? 'x' : ' ';
        }
        assert_null(strstr(LAY_OUT(text, 48.1 + random_share(&seed) * 100, 0).text, "x|x"));
    }
}

TEST(spaces_at_a_break_do_not_count_for_alignment)
{
    struct seen seen = LAY_OUT("abc   defgh", 36, .alignment = ALIGN_RIGHT);
    assert_near(seen.runs.items[0].origin.x, 18);
    assert_near(seen.runs.items[1].origin.x, 6);
}

TEST(justified_lines_fill_the_width_but_the_last)
{
    struct seen seen = LAY_OUT("a b cccccc d", 50, .alignment = ALIGN_JUSTIFY);
    assert_near(seen.runs.items[0].run.glyphs[2].x, 44);
    assert_near(seen.runs.items[1].run.width, 48);
}

TEST(distributed_text_spreads_its_letters)
{
    assert_near(LAY_OUT("abc", 100, .alignment = ALIGN_DISTRIBUTE).runs.items[0].run.glyphs[1].x, 47);
}

TEST(tabs_go_to_their_stops_and_then_to_the_interval)
{
    const struct tab_stop tabs[] = {{50, TAB_RIGHT}, {100, TAB_DECIMAL}};
    struct seen seen = LAY_OUT("\tab\t12.5\tz", 300, .tabs = tabs, .tab_count = 2);
    assert_near(seen.runs.items[1].origin.x, 38);
    assert_near(seen.runs.items[2].origin.x, 88);
    assert_near(seen.runs.items[3].origin.x, 144);
}

TEST(a_bullet_hangs_in_the_first_indent)
{
    struct seen seen =
        LAY_OUT("aaa bbb", 45, .start_indent = 18, .first_indent = -18, .bullet = {"*", 1, &mono});
    assert_string_equal(seen.text, "*|aaa |bbb");
    assert_near(seen.runs.items[0].origin.x, 0);
    assert_near(seen.runs.items[1].origin.x, 18);
    assert_near(seen.runs.items[2].origin.x, 18);
}

TEST(mixed_directions_are_reordered)
{
    struct seen seen = LAY_OUT("אב abc גד", 100, .right_to_left = true);
    assert_string_equal(seen.text, "אב |abc| גד");
    assert_true(seen.runs.items[0].origin.x > seen.runs.items[1].origin.x);
    assert_true(seen.runs.items[1].origin.x > seen.runs.items[2].origin.x);
    assert_true(seen.runs.items[0].run.glyphs[0].cluster > seen.runs.items[0].run.glyphs[1].cluster);
}

TEST(arabic_letters_join)
{
    struct glyph_run run = LAY_OUT("ببب", 100, 0).runs.items[0].run;
    assert_int_not_equal(run.glyphs[0].id, run.glyphs[1].id);
    assert_int_not_equal(run.glyphs[1].id, run.glyphs[2].id);
}

TEST(japanese_never_starts_a_line_with_a_full_stop)
{
    assert_string_equal(LAY_OUT("日本語。文", 30.1, 0).text, "日本|語。文");
}

TEST(missing_fonts_get_their_twins_and_missing_glyphs_a_fallback)
{
    static const char *const twins[][2] = {{"Calibri", "Carlito"},
                                           {"ARIAL", "Liberation Sans"},
                                           {"Cambria", "Caladea"},
                                           {"No Such Font", "Carlito"}};
    for (size_t i = 0; i < COUNT_OF(twins); i++) {
        const struct typeface *typeface = fonts_choose(fonts_get(harness.context), twins[i][0], true, false);
        assert_true(!typeface->is_stand_in || string_equal(typeface->font->family, twins[i][1]));
        assert_int_equal(typeface->font->weight, 700);
    }
    assert_int_not_equal(LAY_OUT("語", 100, 0).runs.items[0].run.glyphs[0].id, 0);
}

TEST(a_character_that_no_font_has_is_named)
{
    struct text_layout layout;
    text_lay_out_line(harness.arena, "\U00040000\U00040001", &(struct text_style){.size = 10}, &layout);
    assert_string_equal(harness.warnings, "no installed font has U+40000; install one, or give --font-dir\n");
}

TEST(small_capitals_and_superscripts_are_smaller)
{
    struct text_style style = mono;
    style.small_capitals = true;
    struct seen seen = lay_out("Ab", &style, 100, (struct paragraph){0});
    assert_string_equal(seen.text, "A|B");
    assert_true(seen.runs.items[1].run.size < 10);
    style = mono;
    style.position = POSITION_SUPERSCRIPT;
    seen = lay_out("2", &style, 100, (struct paragraph){0});
    assert_true(seen.runs.items[0].run.size < 10 && seen.runs.items[0].origin.y < 9);
}

TEST(spacing_and_scale_widen_a_run_and_its_double_underline)
{
    struct text_style style = mono;
    style.letter_spacing = 1;
    style.stretch = 2;
    style.underlines = 2;
    struct seen seen = lay_out("ab ", &style, 100, (struct paragraph){0});
    assert_int_equal(seen.paths.count, 2);
    assert_near(seen.paths.items[1].bounds.right, 26);
    assert_true(seen.paths.items[1].bounds.top > seen.paths.items[0].bounds.bottom);
}

static uint32_t glyph_for_bone(const char *language)
{
    struct text_style style = mono;
    style.family = "Noto Sans CJK SC";
    style.language = language;
    return lay_out("骨", &style, 100, (struct paragraph){0}).runs.items[0].run.glyphs[0].id;
}

TEST(a_language_chooses_its_own_forms_however_its_tag_is_spelt)
{
    assert_int_not_equal(glyph_for_bone("zh-CN"), glyph_for_bone("zh-TW"));
    assert_int_not_equal(glyph_for_bone("zh-CN"), glyph_for_bone("ja-JP"));
    assert_int_equal(glyph_for_bone("ZH-hant"), glyph_for_bone("zh-TW"));
    assert_int_equal(glyph_for_bone("ja_JP-x-mine"), glyph_for_bone("ja"));
}

RUN_TESTS(CASE(lines_break_after_spaces_and_hyphens),
          CASE(only_a_word_too_long_for_a_line_is_split),
          CASE(no_word_that_fits_is_ever_split),
          CASE(spaces_at_a_break_do_not_count_for_alignment),
          CASE(justified_lines_fill_the_width_but_the_last),
          CASE(distributed_text_spreads_its_letters),
          CASE(tabs_go_to_their_stops_and_then_to_the_interval),
          CASE(a_bullet_hangs_in_the_first_indent),
          CASE(mixed_directions_are_reordered),
          CASE(arabic_letters_join),
          CASE(japanese_never_starts_a_line_with_a_full_stop),
          CASE(missing_fonts_get_their_twins_and_missing_glyphs_a_fallback),
          CASE(a_character_that_no_font_has_is_named),
          CASE(small_capitals_and_superscripts_are_smaller),
          CASE(spacing_and_scale_widen_a_run_and_its_double_underline),
          CASE(a_language_chooses_its_own_forms_however_its_tag_is_spelt))
