/* ExtTextOut: character sets, alignment and the spacing array. */
#include "picture/emf/gdi.h"

#include "base/number.h"
#include "base/strings.h"
#include "base/unicode.h"
#include "text/fonts.h"

/* The bits of the text alignment ([MS-WMF] 2.1.2.3). HORIZONTAL and VERTICAL are masks. */
enum {
    UPDATES_POSITION = 1,
    HORIZONTAL = 6,
    RIGHT = 2,
    CENTER = 6,
    VERTICAL = 24,
    BOTTOM = 8,
    BASELINE = 24
};

/* Text is laid out at one size and then scaled, because logical units may be tiny or huge. */
static const double LAYOUT_SIZE = 20;

struct decoded {
    const char *text;
    ARRAY(size_t) ends; /* For each character, the unit of the input that follows it. */
};

enum { FIRST_ASCII_GLYPH = 3, LAST_ASCII_GLYPH = 97, LAST_KNOWN_GLYPH = 129 };

/* Glyph numbers belong to a font that isn't here. Most of Windows' fonts have TrueType's standard order:
 * ASCII from 3, and then the accented letters of Western Europe. */
static uint32_t guess_from_glyph(uint32_t glyph)
{
    static const uint16_t accented[] = u"ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü";
    if (glyph >= FIRST_ASCII_GLYPH && glyph <= LAST_ASCII_GLYPH)
        return glyph - FIRST_ASCII_GLYPH + ' ';
    if (glyph > LAST_ASCII_GLYPH && glyph <= LAST_KNOWN_GLYPH)
        return accented[glyph - LAST_ASCII_GLYPH - 1];
    return ' ';
}

static bool is_among(const char *family, const char *const *families)
{
    for (; *families; families++)
        if (string_starts_with_folded(family, *families))
            return true;
    return false;
}

bool gdi_check_glyphs(struct surface *surface, const char *family, struct bytes units)
{
    static const char *const in_standard_order[] = {"Arial",   "Times New Roman", "Courier New",
                                                    "Verdana", "Tahoma",          NULL};
    static const char *const in_their_own[] = {"Calibri",    "Cambria", "Candara", "Consolas",
                                               "Constantia", "Corbel",  "Aptos",   NULL};
    bool is_standard = is_among(family, in_standard_order);

    bool is_sure = true;
    for (size_t at = 0; at + 1 < units.size; at += 2) {
        uint32_t glyph = bytes_u16(units, at);
        bool is_space = glyph == FIRST_ASCII_GLYPH;
        if (!is_space && (!is_standard || glyph < FIRST_ASCII_GLYPH || glyph > LAST_KNOWN_GLYPH))
            is_sure = false;
    }

    if (!is_sure && !surface->has_warned_of_glyphs) {
        surface->has_warned_of_glyphs = true;
        warn(surface->arena->context,
             "a metafile gives text as glyph numbers of the font %s, so letters may be wrong or missing",
             string_or(family, "that it names"));
    }
    return !is_among(family, in_their_own);
}

/* Without a converter the text is UTF-16. */
static uint32_t next_code(struct bytes bytes, size_t *at, bool is_wide, const struct unicode *unicode,
                          UConverter *converter)
{
    const char *first = (const char *)bytes.data;
    const char *next = first + *at;
    UErrorCode error = U_ZERO_ERROR;
    uint32_t code = is_wide ? bytes_u16(bytes, *at) : bytes_u8(bytes, *at);
    uint32_t low = bytes_u16(bytes, *at + 2);
    if (converter) {
        code = (uint32_t)unicode->ucnv_getNextUChar(converter, &next, first + bytes.size, &error);
        if (U_FAILURE(error)) {
            *at = bytes.size;
            return 0;
        }
        *at = (size_t)(next - first);
        return code;
    }

    if (U16_IS_LEAD(code) && U16_IS_TRAIL(low)) {
        *at += 4;
        return (uint32_t)U16_GET_SUPPLEMENTARY(code, low);
    }

    *at += is_wide ? 2 : 1;
    if (U_IS_SURROGATE(code))
        return 0xfffd;
    return code;
}

static struct decoded decode(struct arena *arena, struct bytes bytes, bool is_wide, int charset,
                             bool has_glyphs)
{
    struct decoded decoded = {0};
    struct buffer text = {.context = arena->context};
    UErrorCode error = U_ZERO_ERROR;
    const struct unicode *unicode = NULL;
    if (bytes.size && !is_wide)
        unicode = unicode_get(arena->context);
    UConverter *converter = NULL;
    if (unicode)
        converter = unicode->ucnv_open(unicode_charset_name(charset), &error);

    size_t unit_size = is_wide ? 2 : 1;
    for (size_t at = 0; at + unit_size <= bytes.size;) {
        uint32_t code = next_code(bytes, &at, is_wide, unicode, converter);
        if ((!code && !has_glyphs) || !ARRAY_PUSH(arena, decoded.ends, at / unit_size))
            break;
        if (has_glyphs)
            code = guess_from_glyph(code);
        if (code < ' ' || code == 0x7f)
            code = ' ';
        buffer_code_point(&text, code);
    }

    if (converter)
        unicode->ucnv_close(converter);
    decoded.text = string_or(buffer_finish(&text, arena), "");
    return decoded;
}

const char *gdi_decode(struct arena *arena, struct bytes bytes, bool is_wide, int charset)
{
    return decode(arena, bytes, is_wide, charset, false).text;
}

const char *gdi_decode_glyphs(struct arena *arena, struct bytes units, bool are_glyphs)
{
    return decode(arena, units, true, 0, are_glyphs).text;
}

/* The offsets of the characters, and one more for the end, in the layout's units. */
static const double *read_offsets(struct gdi *gdi, const struct gdi_text *text, const struct decoded *decoded,
                                  double scale)
{
    struct bytes advances = text->advances;
    double *offsets = NULL;
    if (advances.size)
        offsets = ARENA_ARRAY(gdi->arena, double, decoded->ends.count + 1);
    double x = 0;
    for (size_t i = 0, unit = 0; offsets && i < decoded->ends.count; i++) {
        for (; unit < decoded->ends.items[i]; unit++)
            if (text->options & TEXT_PAIRS)
                x += take_point(&advances, text->advance_kind).x;
            else
                x += take_coordinate(&advances, text->advance_kind);
        offsets[i + 1] = x / scale;
    }

    if (x == 0)
        return NULL;
    return offsets;
}

/* Letters are upright on the surface whichever way the mapping's axes run. */
static struct matrix orient(const struct gdi *gdi, struct point at, double scale)
{
    const struct gdi_state *state = &gdi->state;
    struct matrix transform = gdi_transform(gdi);
    struct matrix from_world = MATRIX_IDENTITY;
    matrix_invert(state->world, &from_world);
    struct matrix mapping = matrix_then(from_world, transform);
    struct matrix upright = matrix_scale(copysign(scale, mapping.a), copysign(scale, mapping.d));
    if (matrix_determinant(state->world) < 0 && matrix_determinant(mapping) < 0)
        upright.d = -upright.d;
    struct matrix turned = matrix_then(matrix_rotate(-radians(state->font.escapement / 10)), upright);
    return matrix_then(matrix_then(turned, matrix_translate(at.x, at.y)), transform);
}

static struct text_style *make_style(struct gdi *gdi, struct font_metrics *metrics)
{
    const struct logical_font *font = &gdi->state.font;
    struct text_style style = {
        .family = string_or(font->family, font->charset == SYMBOL_CHARSET ? "Symbol" : "Arial"),
        .size = LAYOUT_SIZE,
        .bold = font->weight >= 600,
        .italic = font->italic,
        .underlines = font->underline,
        .strikes = font->strike,
        .paint = paint_solid(gdi->state.text_color)};
    struct fonts *fonts = fonts_get(gdi->arena->context);
    if (!fonts)
        return NULL;

    const struct typeface *typeface = fonts_choose(fonts, style.family, style.bold, style.italic);
    if (!typeface)
        return NULL;

    *metrics = typeface->font->metrics;
    /* The free CJK fonts have far taller lines than the ones that they stand in for. */
    if (metrics->ascent + metrics->descent > 1.4)
        *metrics = (struct font_metrics){.ascent = 0.86, .descent = 0.14};
    return arena_copy(gdi->arena, &style, sizeof style);
}

/* A negative height is the em's, and a positive one the whole line's ([MS-WMF] 2.2.1.2). */
static double em_size(const struct logical_font *font, const struct font_metrics *metrics)
{
    enum { DEFAULT_SIZE = 12 };
    if (font->height < 0)
        return -font->height;
    if (font->height > 0)
        return font->height / (metrics->ascent + metrics->descent);
    return DEFAULT_SIZE;
}

/* How much of the text's width lies left of its point. */
static double share_on_left(uint32_t alignment)
{
    switch (alignment & HORIZONTAL) {
    case CENTER:
        return 0.5;
    case RIGHT:
        return 1;
    default:
        return 0;
    }
}

/* From the text's point down to its baseline, in ems. */
static double drop_to_baseline(uint32_t alignment, const struct font_metrics *metrics)
{
    switch (alignment & VERTICAL) {
    case BASELINE:
        return 0;
    case BOTTOM:
        return -metrics->descent;
    default:
        return metrics->ascent;
    }
}

void gdi_draw_text(struct gdi *gdi, const struct gdi_text *text)
{
    struct gdi_state *state = &gdi->state;
    if (text->options & TEXT_OPAQUE)
        gdi_fill_box(gdi, text->box, paint_solid(state->background));
    bool is_symbolic = string_equal_folded(state->font.family, "Symbol") ||
                       string_equal_folded(state->font.family, "MT Extra");
    if (text->options & TEXT_GLYPHS && !gdi_check_glyphs(gdi->surface, state->font.family, text->characters))
        return;
    struct decoded decoded =
        decode(gdi->arena, text->characters, text->is_wide,
               is_symbolic ? SYMBOL_CHARSET : state->font.charset, text->options & TEXT_GLYPHS);
    struct font_metrics metrics;
    struct text_layout layout;
    struct text_style *style = NULL;
    if (*decoded.text)
        style = make_style(gdi, &metrics);
    if (!style || !text_lay_out_line(gdi->arena, decoded.text, style, &layout) || !layout.lines.count)
        return;

    double scale = em_size(&state->font, &metrics) / LAYOUT_SIZE;
    const double *offsets = read_offsets(gdi, text, &decoded, scale);
    struct text_line *line = layout.lines.items;
    if (offsets)
        text_place_letters(line, offsets, decoded.ends.count);

    double width = line->right;
    if (offsets)
        width = offsets[decoded.ends.count];
    double share = share_on_left(state->text_alignment);
    double drop = LAYOUT_SIZE * drop_to_baseline(state->text_alignment, &metrics);
    struct point at = text->at;
    if (state->text_alignment & UPDATES_POSITION) {
        at = state->position;
        state->position.x += width * scale * (1 - 2 * share);
    }

    const struct clip *clip = state->clip;
    if (text->options & TEXT_CLIPPED)
        gdi_clip_box(gdi, COMBINE_INTERSECT, text->box);
    struct node *group = scene_add_group(
        surface_target(gdi->surface, state->clip),
        matrix_then(matrix_translate(-width * share, drop - line->baseline), orient(gdi, at, scale)));
    state->clip = clip;
    if (state->background_mode == BACKGROUND_OPAQUE)
        scene_add_rectangle(group,
                            BOX(0, line->baseline - metrics.ascent * LAYOUT_SIZE, width,
                                line->baseline + metrics.descent * LAYOUT_SIZE),
                            paint_solid(state->background));
    text_draw(group, line, 1);
}
