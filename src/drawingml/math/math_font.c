/* Choosing and measuring the glyphs of equations. */
#include "drawingml/math/math_font.h"

#include "text/fonts.h"

/* Cambria Math's, in its 2048 units to the em. */
static const short cambria_constants[HB_OT_MATH_CONSTANT_RADICAL_DEGREE_BOTTOM_RAISE_PERCENT + 1] = {
    [HB_OT_MATH_CONSTANT_SCRIPT_PERCENT_SCALE_DOWN] = 73,
    [HB_OT_MATH_CONSTANT_SCRIPT_SCRIPT_PERCENT_SCALE_DOWN] = 60,
    [HB_OT_MATH_CONSTANT_AXIS_HEIGHT] = 585,
    [HB_OT_MATH_CONSTANT_SUBSCRIPT_SHIFT_DOWN] = 418,
    [HB_OT_MATH_CONSTANT_SUBSCRIPT_TOP_MAX] = 760,
    [HB_OT_MATH_CONSTANT_SUBSCRIPT_BASELINE_DROP_MIN] = 320,
    [HB_OT_MATH_CONSTANT_SUPERSCRIPT_SHIFT_UP] = 750,
    [HB_OT_MATH_CONSTANT_SUPERSCRIPT_BASELINE_DROP_MAX] = 460,
    [HB_OT_MATH_CONSTANT_SUB_SUPERSCRIPT_GAP_MIN] = 300,
    [HB_OT_MATH_CONSTANT_SPACE_AFTER_SCRIPT] = 85,
    [HB_OT_MATH_CONSTANT_UPPER_LIMIT_GAP_MIN] = 340,
    [HB_OT_MATH_CONSTANT_LOWER_LIMIT_GAP_MIN] = 340,
    [HB_OT_MATH_CONSTANT_FRACTION_NUMERATOR_SHIFT_UP] = 1200,
    [HB_OT_MATH_CONSTANT_FRACTION_NUMERATOR_DISPLAY_STYLE_SHIFT_UP] = 1550,
    [HB_OT_MATH_CONSTANT_FRACTION_DENOMINATOR_SHIFT_DOWN] = 1030,
    [HB_OT_MATH_CONSTANT_FRACTION_DENOMINATOR_DISPLAY_STYLE_SHIFT_DOWN] = 1370,
    [HB_OT_MATH_CONSTANT_FRACTION_RULE_THICKNESS] = 133,
    [HB_OT_MATH_CONSTANT_RADICAL_VERTICAL_GAP] = 166,
};

/* Cambria Math's advances where they are far from its stand-in's, in thousandths of an em. */
static const struct {
    uint32_t code;
    bool is_italic;
    uint16_t width;
} cambria_widths[] = {
    // clang-format off
    {'(', false, 415}, {')', false, 415}, {'+', false, 747}, {'<', false, 749}, {'=', false, 747},
    {'>', false, 749}, {0x2212, false, 747}, {0x2260, false, 747}, {0x2248, false, 736}, {0x2264, false, 749},
    {0x2265, false, 749}, {0x21d2, false, 866}, {0x22ef, false, 856}, {0x2208, false, 623}, {0xd7, false, 715},
    {'A', true, 633}, {'J', true, 382}, {'K', true, 698}, {'L', true, 532}, {'N', true, 732}, {'O', true, 676},
    {'P', true, 620}, {'R', true, 637}, {'T', true, 595}, {'b', true, 539}, {'c', true, 460}, {'e', true, 496},
    {'f', true, 550}, {'h', true, 555}, {'i', true, 317}, {'n', true, 574}, {'o', true, 533}, {'p', true, 558},
    {'r', true, 476}, {'s', true, 462}, {'t', true, 395}, {'w', true, 739}, {'x', true, 532},
    // clang-format on
};

/* In ems. Italic letters that aren't listed are a tenth wider than those of text, as the listed ones are. */
static double cambria_width(const struct typeface *typeface, uint32_t code, double own)
{
    for (size_t i = 0; i < COUNT_OF(cambria_widths) && !typeface->bold; i++)
        if (cambria_widths[i].code == code && cambria_widths[i].is_italic == typeface->italic)
            return cambria_widths[i].width / 1000.0;
    if (!typeface->italic && typeface_advance(typeface, code) > 0)
        return typeface_advance(typeface, code);
    return typeface->italic ? 1.1 * own : own;
}

struct math_font math_font_choose(struct arena *arena)
{
    static const char *const families[] = {"Cambria Math", "STIX Two Math", "Latin Modern Math",
                                           "DejaVu Math TeX Gyre"};
    struct fonts *fonts = fonts_get(arena->context);
    for (size_t i = 0; fonts && i < COUNT_OF(families); i++) {
        const struct typeface *typeface = fonts_choose(fonts, families[i], false, false);
        if (typeface && hb_ot_math_has_data(hb_font_get_face(typeface->font->shaper)))
            return (struct math_font){
                .arena = arena,
                .font = typeface->font,
                .is_cambria = !typeface->is_stand_in && i == 0,
            };
    }
    return (struct math_font){.arena = arena};
}

double math_constant(const struct math_font *font, hb_ot_math_constant_t constant)
{
    double value;
    if (font->is_cambria)
        value = hb_ot_math_get_constant(font->font->shaper, constant);
    else
        value = cambria_constants[constant];
    bool is_percentage = constant == HB_OT_MATH_CONSTANT_SCRIPT_PERCENT_SCALE_DOWN ||
                         constant == HB_OT_MATH_CONSTANT_SCRIPT_SCRIPT_PERCENT_SCALE_DOWN;
    return value / (is_percentage ? 100 : 2048);
}

static struct math_box set_glyph(struct arena *arena, struct glyph_run run, uint32_t id)
{
    struct math_box box = {
        .node = scene_create(arena, MATRIX_IDENTITY),
        .width = font_advance(run.font, id) * run.size * run.stretch,
    };
    const struct path *outline = font_outline(run.font, id);
    struct box ink = BOX_EMPTY;
    if (outline)
        ink = path_bounds(outline, matrix_scale(run.size * run.stretch, run.size));
    run.width = box.width;
    run.glyph_count = 1;
    run.glyphs = arena_copy(arena, &(struct glyph){.id = id}, sizeof(struct glyph));

    const struct glyph_run *kept = arena_copy(arena, &run, sizeof run);
    if (box_is_empty(ink) || !kept || !run.glyphs || !run.text)
        return box;

    scene_add_text(box.node, kept, 1);
    box.ascent = -ink.top;
    box.descent = ink.bottom;
    box.slant = fmax(ink.right - box.width, 0);
    return box;
}

struct math_box math_letter(const struct math_font *font, uint32_t code, struct math_variant variant,
                            double size, struct paint paint)
{
    struct fonts *fonts = fonts_get(font->arena->context);
    const struct typeface *typeface = NULL;
    if (fonts)
        typeface = fonts_choose(fonts, "Cambria", variant.bold, variant.italic);
    if (!typeface)
        return (struct math_box){0};

    char text[4];
    struct glyph_run run = {
        .font = typeface->font,
        .family = typeface->family,
        .size = size,
        .stretch = 1,
        .bold = variant.bold,
        .italic = variant.italic,
        .paint = paint,
        .text = arena_substring(font->arena, text, utf8_encode(code, text)),
    };
    if (!font_letter(run.font, code).glyph) {
        const struct typeface *other = fonts_fall_back(fonts, typeface, code, NULL);
        if (font->font && font_letter(font->font, code).glyph)
            run.font = font->font;
        else if (other)
            run.font = other->font;
        run.family = run.font->family;
    }

    struct font_letter letter = font_letter(run.font, code);
    double width = cambria_width(typeface, code, letter.advance);
    if (letter.advance > 0)
        run.stretch = clamp(width / letter.advance, 0.8, 1.3);
    struct math_box box = set_glyph(font->arena, run, letter.glyph);
    if (box.node)
        box.node->group.transform = matrix_translate((width * size - box.width) / 2, 0);
    box.width = width * size;
    return box;
}

struct math_box math_stretched(const struct math_font *font, uint32_t code, double length, bool is_across,
                               double size, struct paint paint)
{
    struct math_box box = math_letter(font, code, (struct math_variant){0}, size, paint);
    hb_ot_math_glyph_variant_t variants[16];
    unsigned count = 0;
    if (!is_across && box.ascent + box.descent >= length)
        return box;

    if (font->font) {
        count = COUNT_OF(variants);
        hb_ot_math_get_glyph_variants(font->font->shaper, font_letter(font->font, code).glyph,
                                      is_across ? HB_DIRECTION_LTR : HB_DIRECTION_TTB, 0, &count, variants);
    }

    for (unsigned i = 0; i < count; i++)
        if (i + 1 == count || variants[i].advance * font->font->em * size >= length * 0.9) {
            box = set_glyph(font->arena,
                            (struct glyph_run){.font = font->font,
                                               .family = font->font->family,
                                               .size = size,
                                               .stretch = 1,
                                               .paint = paint,
                                               .text = ""},
                            variants[i].glyph);
            break;
        }

    /* The nearest size is scaled the rest of the way. */
    double natural;
    if (is_across)
        natural = box.width;
    else
        natural = box.ascent + box.descent;

    double factor = natural > 0 ? length / natural : 1;
    struct point scale;
    if (is_across)
        scale = POINT(factor, 1);
    else
        scale = POINT(clamp(factor, 1, 1.1), factor);

    if (box.node)
        box.node->group.transform = matrix_then(box.node->group.transform, matrix_scale(scale.x, scale.y));
    return (struct math_box){
        .node = box.node,
        .width = box.width * scale.x,
        .ascent = box.ascent * scale.y,
        .descent = box.descent * scale.y,
    };
}
