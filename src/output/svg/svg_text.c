/* Text in SVG, and the fonts that it needs. */
#include "output/svg/svg_writer.h"

#include "base/strings.h"
#include "effects/gradient.h"
#include "text/font.h"
#include "text/outlines.h"

struct svg_font {
    struct font *font;
    struct table seen;
    bool seen_ascii[128];
    ARRAY(uint32_t) codes;
    bool needs_layout;
};

static bool embeds(const struct svg_writer *writer, const struct font *font)
{
    return writer->options->text == SVG_TEXT_EMBEDDED && font_may_embed(font);
}

static struct svg_font *find_font(struct svg_writer *writer, struct font *font)
{
    ARRAY_EACH (used, writer->fonts)
        if ((*used)->font == font)
            return *used;
    struct svg_font *used = ARENA_NEW(&writer->arena, struct svg_font);
    if (!used || !ARRAY_PUSH(&writer->arena, writer->fonts, used))
        return NULL;
    used->font = font;
    return used;
}

/* False if it was known. */
static bool record_character(struct svg_writer *writer, struct svg_font *used, uint32_t code)
{
    if (code < COUNT_OF(used->seen_ascii)) {
        if (used->seen_ascii[code])
            return false;
        used->seen_ascii[code] = true;
    } else {
        if (table_get_number(&used->seen, code))
            return false;
        table_put_number(&used->seen, &writer->arena, code, used);
    }
    return ARRAY_PUSH(&writer->arena, used->codes, code);
}

/* Combining marks, and the scripts from Hebrew to those of India and South-East Asia. */
static bool needs_shaping(uint32_t code)
{
    return (code >= 0x300 && code < 0x370) || (code >= 0x590 && code < 0x1d00);
}

static void record_characters(struct svg_writer *writer, const struct glyph_run *run)
{
    struct svg_font *used = find_font(writer, run->font);
    if (!used)
        return;

    size_t count = 0;
    for (size_t at = 0, length = strlen(run->text); at < length; count++) {
        uint32_t code = utf8_next(run->text, length, &at);
        if (record_character(writer, used, code) && needs_shaping(code))
            used->needs_layout = true;
    }
    if (run->kerning || run->ligatures || count != run->glyph_count)
        used->needs_layout = true;
}

/* CSS knows weights in hundreds. */
static int css_weight(int weight)
{
    return (weight + 50) / 100 * 100;
}

/* A font's name comes from the drawing, and must not be able to end a CSS string. */
static void write_family(struct svg_writer *writer, const char *family, bool is_embedded)
{
    buffer_char(writer->out, '\'');
    if (is_embedded)
        buffer_printf(writer->out, "limn %s ", writer->prefix);
    while (*family) {
        size_t length = strcspn(family, "'\"\\<>&;{}\n\r\t");
        buffer_xml(writer->out, family, length);
        family += length;
        if (*family)
            family++;
    }
    buffer_char(writer->out, '\'');
}

static void write_families(struct svg_writer *writer, const struct glyph_run *run)
{
    /* The font that a stretched stand-in imitates is not named, since it would be stretched too. */
    bool names_both = run->family && run->stretch == 1 && !string_equal(run->family, run->font->family);
    bool is_embedded = writer->options->text == SVG_TEXT_EMBEDDED;
    buffer_string(writer->out, " font-family=\"");

    /* Some programs try only the first family, and know no embedded fonts. A viewer is always in a browser.
     */
    bool leads_with_installed = is_embedded && !writer->options->is_inline;
    if (leads_with_installed) {
        write_family(writer, run->font->family, false);
        buffer_char(writer->out, ',');
    }
    if (is_embedded) {
        write_family(writer, run->font->family, true);
        buffer_char(writer->out, ',');
    }
    if (names_both) {
        write_family(writer, run->family, false);
        buffer_char(writer->out, ',');
    }
    if (!leads_with_installed) {
        write_family(writer, run->font->family, false);
        buffer_char(writer->out, ',');
    }
    buffer_string(writer->out, "sans-serif\"");
}

static void write_font(struct svg_writer *writer, const struct glyph_run *run)
{
    write_families(writer, run);

    svg_length(writer, "font-size", run->size);
    int weight = font_fakes_bold(run->font, run->bold) ? 700 : run->font->weight;
    if (weight != 400)
        buffer_printf(writer->out, " font-weight=\"%d\"", css_weight(weight));
    if (run->italic || run->font->is_italic)
        svg_string(writer, "font-style", "italic");

    /* resvg 0.47 aborts on right-to-left text without kerning. */
    bool is_kerned = run->kerning || run->right_to_left;
    if (is_kerned || run->ligatures)
        buffer_printf(writer->out, " style=\"font-kerning:%s;font-variant-ligatures:%s\"",
                      is_kerned ? "normal" : "none", run->ligatures ? "normal" : "none");
    svg_fill(writer, run->paint);
}

static bool looks_the_same(const struct glyph_run *a, const struct glyph_run *b)
{
    return a->font == b->font && a->size == b->size && a->bold == b->bold && a->italic == b->italic &&
           a->right_to_left == b->right_to_left && a->kerning == b->kerning && a->ligatures == b->ligatures &&
           a->paint.kind == b->paint.kind &&
           memcmp(&a->paint.color, &b->paint.color, sizeof(struct color)) == 0 &&
           a->paint.gradient == b->paint.gradient;
}

/* SVG can place characters, not glyphs, so each has to be the other. */
static bool can_place_each(const struct glyph_run *run)
{
    size_t count = 0;
    for (size_t at = 0, length = strlen(run->text); at < length; count++)
        if (count >= run->glyph_count || run->glyphs[count].cluster != at ||
            utf8_next(run->text, length, &at) > 0xffff)
            return false;
    return count == run->glyph_count;
}

static void write_position(struct svg_writer *writer, const struct glyph_run *run)
{
    if (run->right_to_left) {
        /* By its middle, since programs disagree on which end of such text is its start. */
        svg_length(writer, "x", (run->origin.x + run->width / 2) / run->stretch);
        buffer_string(writer->out,
                      " direction=\"rtl\" unicode-bidi=\"bidi-override\" text-anchor=\"middle\"");
    } else if (run->is_placed && can_place_each(run)) {
        buffer_string(writer->out, " x=\"");
        for (size_t i = 0; i < run->glyph_count; i++) {
            if (i)
                buffer_char(writer->out, ' ');
            buffer_number(writer->out, (run->origin.x + run->glyphs[i].x) / run->stretch,
                          writer->decimals - 1);
        }
        buffer_char(writer->out, '"');
    } else {
        svg_length(writer, "x", run->origin.x / run->stretch);
    }
    if (run->is_placed && (run->right_to_left || !can_place_each(run)))
        svg_length(writer, "textLength", run->width / run->stretch);
    svg_length(writer, "y", run->origin.y);
}

static void write_run(struct svg_writer *writer, const struct glyph_run *run, const struct glyph_run *next)
{
    size_t length = strlen(run->text);
    write_position(writer, run);
    buffer_char(writer->out, '>');
    buffer_xml(writer->out, run->text, length);
    /* Keeps the words of two paragraphs apart for whoever searches or copies the text. */
    if (next && next->origin.y - run->origin.y > run->size * 0.6 && !strchr(" -", run->text[length - 1]) &&
        (unsigned char)run->text[length - 1] < 0x80)
        buffer_char(writer->out, ' ');
    if (writer->options->text == SVG_TEXT_EMBEDDED)
        record_characters(writer, run);
}

/* Runs of one stretch. They inherit their look from the element only if they all share it. */
static void write_element(struct svg_writer *writer, const struct glyph_run *runs, size_t count)
{
    bool is_uniform = true;
    for (size_t i = 0; i < count; i++) {
        svg_define_paint(writer, runs[i].paint);
        if (!looks_the_same(&runs[0], &runs[i]))
            is_uniform = false;
    }

    buffer_string(writer->out, "<text");
    svg_matrix(writer, "transform", matrix_scale(runs->stretch, 1));
    if (is_uniform)
        write_font(writer, runs);
    if (count == 1) {
        write_run(writer, runs, NULL);
        buffer_string(writer->out, "</text>");
        return;
    }

    buffer_char(writer->out, '>');
    for (size_t i = 0; i < count; i++) {
        buffer_string(writer->out, "<tspan");
        if (!is_uniform)
            write_font(writer, &runs[i]);
        write_run(writer, &runs[i], i + 1 < count ? &runs[i + 1] : NULL);
        buffer_string(writer->out, "</tspan>");
    }
    buffer_string(writer->out, "</text>");
}

static void write_outlines(struct svg_writer *writer, const struct glyph_run *run)
{
    struct arena scratch = {.context = writer->out->context};
    struct path path = {.arena = &scratch};
    struct stroke thickening = {
        .paint = run->paint, .width = run_thickening(run), .cap = CAP_ROUND, .join = JOIN_ROUND};
    struct painted_path painted = {.path = &path, .fill = run->paint, .rule = FILL_NONZERO};
    if (thickening.width > 0)
        painted.stroke = &thickening;

    run_append_outlines(run, &path);
    if (path.segments.count) {
        buffer_string(writer->out, "<g");
        svg_string(writer, "aria-label", run->text);
        buffer_char(writer->out, '>');
        svg_write_path(writer, &painted);
        buffer_string(writer->out, "</g>");
    }
    arena_release(&scratch);
}

static bool is_text(const struct svg_writer *writer, const struct glyph_run *run)
{
    return writer->options->text != SVG_TEXT_OUTLINES && *run->text && run->stretch > 0;
}

void svg_write_text(struct svg_writer *writer, const struct text *text)
{
    for (size_t first = 0, end; first < text->count; first = end) {
        const struct glyph_run *head = &text->items[first];
        end = first + 1;
        if (!is_text(writer, head)) {
            write_outlines(writer, head);
            continue;
        }
        while (end < text->count && is_text(writer, &text->items[end]) &&
               text->items[end].stretch == head->stretch)
            end++;
        write_element(writer, head, end - first);
    }
}

void svg_embed_fonts(struct svg_writer *writer)
{
    struct buffer subset = {.context = writer->out->context};
    ARRAY_EACH (item, writer->fonts) {
        const struct svg_font *used = *item;
        subset.size = 0;
        if (!embeds(writer, used->font) ||
            !font_subset(used->font, used->codes.items, used->codes.count, used->needs_layout, &subset)) {
            context_recover(subset.context, "can't embed the font %s", used->font->family);
            continue;
        }
        buffer_string(writer->out, "<style>@font-face{font-family:");
        write_family(writer, used->font->family, true);
        buffer_printf(writer->out, ";font-weight:%d;font-style:%s;src:url(data:font/ttf;base64,",
                      css_weight(used->font->weight), used->font->is_italic ? "italic" : "normal");
        buffer_base64(writer->out, buffer_bytes(&subset));
        buffer_string(writer->out, ")}</style>\n");
    }
    buffer_release(&subset);
}
