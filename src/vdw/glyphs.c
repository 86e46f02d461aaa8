/* Glyphs elements. Visio writes one for each letter and none for a space, so they are joined into lines
 * again. Silverlight draws each from the left, so the letters' places alone tell the order of Hebrew or
 * Arabic. */
#include "base/number.h"
#include "base/strings.h"
#include "text/font.h"
#include "text/layout.h"
#include "vdw/stage.h"

#include <stdlib.h>

/* Text is laid out at this size and then scaled: the XAML's own may be a tenth of a pixel. */
static const double EM = 12;

struct line {
    struct arena *arena;
    struct text_style style;
    double scale; /* From the XAML's units to the layout's. */
    struct buffer text;
    ARRAY(double) offsets; /* Of each character. */
    double end;
    ARRAY(struct glyph) glyphs; /* Of an embedded font. */
    bool has_both_ways, ends_leftwards;
};

/* One item of an Indices attribute: "(characters:glyphs)index,advance,u,v", in hundredths of an em. */
struct index {
    double characters, glyph, advance, u, v;
};

static const char *scan_index(const char *text, struct index *index)
{
    double *const fields[] = {&index->glyph, &index->advance, &index->u, &index->v};
    *index = (struct index){.characters = 1, .glyph = NAN, .advance = NAN, .u = 0, .v = 0};
    if (!text || !*text)
        return NULL;

    if (*text == '(') {
        number_scan(text + 1, &index->characters);
        text += strcspn(text, ");");
        if (*text == ')')
            text++;
    }

    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        number_scan(text + strspn(text, " "), fields[i]);
        text += strcspn(text, ",;");
        if (*text == ',')
            text++;
    }

    text += strcspn(text, ";");
    if (*text == ';')
        text++;
    return text;
}

static const char *string_of(const struct xml *element)
{
    const char *text = string_or(xml_get(element, "UnicodeString"), "");
    if (string_starts_with(text, "{}")) /* XAML's escape for a text that starts with a brace. */
        return text + 2;
    return text;
}

static double advance_of(struct line *line, uint32_t code)
{
    char text[8] = "|";
    struct text_layout with, without;
    text[1 + utf8_encode(code, text + 1)] = '|';
    /* Between bars, because a space at the end of a line has no width. */
    if (!text_lay_out_line(line->arena, text, &line->style, &with) ||
        !text_lay_out_line(line->arena, "||", &line->style, &without))
        return 0;
    return with.width - without.width;
}

static void add_character(struct line *line, uint32_t code, double advance)
{
    buffer_code_point(&line->text, code);
    (void)ARRAY_PUSH(line->arena, line->offsets, line->end);
    line->end += advance;
}

static void add_element(struct line *line, const struct xml *element, struct font *embedded)
{
    const char *text = string_of(element);
    const char *indices = xml_get(element, "Indices");
    double x = xml_number(element, "OriginX", 0) * line->scale;
    if (line->text.size && x - line->end > 0.14 * EM && line->text.data[line->text.size - 1] != ' ' &&
        *text != ' ')
        add_character(line, ' ', 0);
    line->end = x;

    for (size_t at = 0, length = strlen(text); at < length || (embedded && indices && *indices);) {
        struct index index;
        indices = scan_index(indices, &index);
        uint32_t cluster = (uint32_t)line->text.size;
        uint32_t code = 0;
        if (at < length)
            code = utf8_next(text, length, &at);

        uint32_t glyph;
        if (!embedded)
            glyph = 0;
        else if (isnan(index.glyph))
            glyph = font_letter(embedded, code).glyph;
        else
            glyph = (uint32_t)to_int(index.glyph);

        double advance;
        if (!isnan(index.advance))
            advance = index.advance * EM / 100;
        else if (embedded)
            advance = font_advance(embedded, glyph) * EM;
        else
            advance = advance_of(line, code);

        if (embedded)
            (void)ARRAY_PUSH(line->arena, line->glyphs,
                             (struct glyph){.id = glyph,
                                            .cluster = cluster,
                                            .x = line->end + index.u * EM / 100,
                                            .y = -index.v * EM / 100});

        if (code)
            add_character(line, code, 0);
        for (int more = to_int(index.characters) - 1; more > 0 && at < length; more--)
            add_character(line, utf8_next(text, length, &at), 0);
        line->end += advance;
    }
}

static bool is_same(const char *a, const char *b)
{
    return a == b || string_equal(a, b);
}

static bool continues(const struct xml *last, const struct xml *next)
{
    static const char *const shared[] = {
        "OriginY", "FontUri",          "FontRenderingEmSize", "RenderTransform", "Visibility", "Fill",
        "Opacity", "StyleSimulations", "Canvas.ZIndex",       "BidiLevel",       "IsSideways"};
    if (!xml_is(next, "Glyphs") || xaml_property(next, "RenderTransform") ||
        xaml_has_property(last, "OpacityMask") || xaml_has_property(next, "OpacityMask"))
        return false;
    for (size_t i = 0; i < COUNT_OF(shared); i++)
        if (!is_same(xml_get(last, shared[i]), xml_get(next, shared[i])))
            return false;
    return is_same(xml_get(xml_first(xaml_property(last, "Fill")), "Color"),
                   xml_get(xml_first(xaml_property(next, "Fill")), "Color"));
}

struct piece {
    const struct xml *element;
    double x;
    size_t place;
};

static int compare_pieces(const void *first, const void *second)
{
    const struct piece *a = first;
    const struct piece *b = second;
    if (a->x != b->x)
        return compare_numbers(&a->x, &b->x);
    if (a->place < b->place)
        return -1;
    return 1;
}

/* Adds the elements that make one line, from the left. Returns the last of them in the file. */
static const struct xml *add_elements(struct line *line, const struct xml *first, struct font *embedded)
{
    ARRAY(struct piece) pieces = {0};
    const struct xml *last = first;
    for (const struct xml *next = first; context_tick(line->text.context); next = last->next) {
        struct piece piece = {.element = next, .x = xml_number(next, "OriginX", 0), .place = pieces.count};
        if (pieces.count && !continues(last, next))
            break;
        line->has_both_ways |= text_may_run_leftwards(string_of(next));
        if ((pieces.count && !line->has_both_ways && piece.x < ARRAY_LAST(pieces)->x) ||
            !ARRAY_PUSH(line->arena, pieces, piece))
            break;
        last = next;
    }

    if (line->has_both_ways && pieces.count)
        qsort(pieces.items, pieces.count, sizeof *pieces.items, compare_pieces);
    ARRAY_EACH (piece, pieces) {
        add_element(line, piece->element, embedded);
        line->ends_leftwards = line->has_both_ways && text_may_run_leftwards(string_of(piece->element));
    }
    return last;
}

void place_add_text(const struct vdw_place *place, const char *text, struct box bounds)
{
    enum { LONGEST = 1 << 16 };
    struct outline_shape *shape = place->shape;
    struct stage *stage = place->stage;
    struct box last = stage->last_line;
    bool is_first = !shape->text;
    if (!stage->request->wants_details || string_empty(text) || (!is_first && strlen(shape->text) > LONGEST))
        return;

    /* A change of font or colour starts a new run on the same line. */
    bool is_level = fabs(bounds.bottom - last.bottom) < 0.4 * box_height(bounds) && bounds.left >= last.left;
    const char *gap = "";
    if (!is_first && !is_level)
        gap = "\n";
    else if (!is_first && bounds.left - last.right > 0.12 * box_height(bounds))
        gap = " ";

    shape->text = arena_printf(stage->arena, "%s%s%s", string_or(shape->text, ""), gap, text);
    stage->last_line = bounds;
    bounds = box_transform(bounds, place->to_page);
    if (is_first)
        shape->text_bounds = bounds;
    else
        shape->text_bounds = box_union(shape->text_bounds, bounds);
    if (shape->kind == KIND_TEXT)
        shape->bounds = box_union(shape->bounds, bounds);
}

static void draw_line(struct node *parent, struct line *line, const char *text, const struct vdw_font *font)
{
    struct text_layout layout;
    if (font->embedded) {
        struct glyph_run run = {
            .font = font->embedded,
            .family = font->family,
            .size = EM,
            .stretch = 1,
            .bold = line->style.bold,
            .italic = line->style.italic,
            .is_placed = true,
            .paint = line->style.paint,
            .width = line->end,
            .text = text,
            .glyphs = line->glyphs.items,
            .glyph_count = line->glyphs.count,
        };
        scene_add_text(parent, arena_copy(line->arena, &run, sizeof run), 1);
        return;
    }

    const struct text_style *style = arena_copy(line->arena, &line->style, sizeof line->style);
    if (style && line->has_both_ways)
        text = text_in_reading_order(line->arena, text, style, false);
    if (!style || !text || !ARRAY_PUSH(line->arena, line->offsets, line->end) ||
        !text_lay_out_line(line->arena, text, style, &layout) || !layout.lines.count)
        return;

    struct matrix place = matrix_translate(0, -layout.lines.items->baseline);
    double left = *line->offsets.items;
    if (!line->has_both_ways)
        text_place_letters(layout.lines.items, line->offsets.items, line->offsets.count - 1);
    else if (layout.width > 0) /* Letters that join can't be moved apart, so the line is fitted as a whole. */
        place = matrix_then(place, (struct matrix){(line->end - left) / layout.width, 0, 0, 1, left, 0});
    text_draw(scene_add_group(parent, place), layout.lines.items, 1);
}

const struct xml *vdw_draw_glyphs(const struct vdw_place *outer, const struct xml *first)
{
    struct stage *stage = outer->stage;
    double size = xml_number(first, "FontRenderingEmSize", 0);
    double y = xml_number(first, "OriginY", 0);
    if (!(size > 0) || string_equal(xml_get(first, "Visibility"), "Collapsed") ||
        !(stage->request->wants_scene || stage->request->wants_details))
        return first;

    /* These two are of XPS. Silverlight's Glyphs, which 2.3 prescribes, has neither. */
    if (xml_integer(first, "BidiLevel", 0) % 2 || string_equal_folded(xml_get(first, "IsSideways"), "true"))
        warn(stage->document->context,
             "shape %s: can't draw glyphs sideways or from right to left, so they run upright from the left",
             string_or(outer->shape->id, "0"));
    const struct vdw_font *font =
        vdw_find_font(stage->document, stage->page->graphic, xml_get(first, "FontUri"));
    const char *simulations = string_or(xml_get(first, "StyleSimulations"), "");
    struct line line = {
        .arena = stage->arena,
        .style = {font->family, .size = EM, .bold = font->bold || strstr(simulations, "Bold"),
                  .italic = font->italic || strstr(simulations, "Italic")},
        .scale = EM / size,
        .text = {.context = stage->document->context},
    };
    const struct xml *last = add_elements(&line, first, font->embedded);
    const char *text = buffer_finish(&line.text, stage->arena);
    if (!text)
        return last;

    double left;
    if (line.offsets.count)
        left = *line.offsets.items / line.scale;
    else
        left = xml_number(first, "OriginX", 0);

    struct vdw_place place = place_enter(outer, first, NULL);
    line.style.paint = vdw_read_brush(stage, first, "Fill", BOX(left * line.scale, -EM, line.end, 0.2 * EM));
    if (place.group)
        draw_line(scene_add_group(place.group, (struct matrix){1 / line.scale, 0, 0, 1 / line.scale, 0, y}),
                  &line, text, font);
    if (line.has_both_ways) /* A line that ends on the right in such a letter starts there. */
        text = text_in_reading_order(stage->arena, text, &line.style, line.ends_leftwards);
    place_add_text(&place, text, BOX(left, y - size, line.end / line.scale, y + 0.2 * size));
    return last;
}
