/* Text that has to be laid out: TextBlock elements, the text that formulas give ([MS-VGSFF] 2.3.4.5), and the
 * legend of --color-by. */
#include "base/number.h"
#include "base/strings.h"
#include "text/layout.h"
#include "vdw/stage.h"

/* A text model is in inches, and is laid out in points. */
static const double POINTS = 72;

/* A Run inherits from its TextBlock. */
static const char *inherited(const struct xml *element, const char *name, const char *otherwise)
{
    return string_or(xml_get(element, name), string_or(xml_get(element->parent, name), otherwise));
}

static struct text_style *read_style(struct arena *arena, const struct xml *run, double scale)
{
    const char *weight = inherited(run, "FontWeight", "Normal");
    const struct xml *brush = xml_first(xaml_property(run, "Foreground"));
    if (!brush)
        brush = xml_first(xaml_property(run->parent, "Foreground"));
    struct color color = COLOR_BLACK;
    xaml_color(string_or(xml_get(brush, "Color"), inherited(run, "Foreground", NULL)), &color);

    struct text_style style = {
        .family = inherited(run, "FontFamily", "Lucida Sans Unicode"),
        .size = fmax(1e-3, number_or(inherited(run, "FontSize", ""), 11) * scale),
        .bold = strstr(weight, "Bold") || strstr(weight, "Black"),
        .italic = string_equal(inherited(run, "FontStyle", ""), "Italic"),
        .underlines = string_equal(inherited(run, "TextDecorations", ""), "Underline"),
        .paint = paint_solid(color),
    };
    return arena_copy(arena, &style, sizeof style);
}

static void add_span(struct arena *arena, struct paragraph *paragraph, const char *text,
                     const struct text_style *style)
{
    if (text && style)
        (void)ARRAY_PUSH(arena, paragraph->spans,
                         (struct text_span){.text = text, .length = strlen(text), .style = style});
}

static bool lay_out(struct arena *arena, struct paragraph paragraph, double width, enum line_model model,
                    struct text_layout *layout)
{
    struct text_block block = {.width = fmax(width, 0), .never_wraps = !(width > 0), .line_model = model};
    if (!paragraph.spans.count || !ARRAY_PUSH(arena, block.paragraphs, paragraph))
        return false;
    return text_lay_out(arena, &block, layout);
}

static enum alignment read_alignment(const char *text)
{
    if (string_starts_with(text, "Center"))
        return ALIGN_CENTER;
    if (string_starts_with(text, "Right"))
        return ALIGN_RIGHT;
    return ALIGN_LEFT;
}

static const char *tidy(struct arena *arena, const char *text)
{
    text += strspn(text, " \t\r\n");
    return outline_tidy_text(arena, text, strlen(text));
}

void vdw_draw_text_block(const struct vdw_place *outer, const struct xml *block)
{
    struct arena *arena = outer->stage->arena;
    struct paragraph paragraph = {.alignment =
                                      read_alignment(string_or(xml_get(block, "TextAlignment"), ""))};
    struct text_layout layout;
    struct buffer all = {.context = arena->context};
    add_span(arena, &paragraph, string_or(xml_get(block, "Text"), tidy(arena, xml_text(block))),
             read_style(arena, block, 1));

    XML_EACH (run, block)
        if (!xaml_is_property(run))
            add_span(arena, &paragraph,
                     xml_is(run, "LineBreak") ? "\n" : string_or(xml_get(run, "Text"), xml_text(run)),
                     read_style(arena, run, 1));

    ARRAY_EACH (span, paragraph.spans)
        buffer_string(&all, span->text);
    const char *text = buffer_finish(&all, arena);
    double width = xml_number(block, "Width", 0);
    bool wraps = string_equal(xml_get(block, "TextWrapping"), "Wrap");
    if (!lay_out(arena, paragraph, wraps ? width : 0, LINES_BY_METRICS, &layout))
        return;

    struct vdw_place place = place_enter(outer, block, NULL);
    double left = 0;
    bool fills_width = wraps && width > 0;
    if (!fills_width && paragraph.alignment == ALIGN_CENTER)
        left = fmax(width, layout.width) / 2;
    else if (!fills_width && paragraph.alignment == ALIGN_RIGHT)
        left = fmax(width, layout.width);

    text_draw(scene_add_group(place.group, matrix_translate(left, 0)), layout.lines.items,
              layout.lines.count);
    place_add_text(&place, text, BOX(0, 0, fmax(width, layout.width), layout.height));
}

/* What a text model's Tag says. Lengths are in points. */
struct model {
    struct paragraph paragraph;
    double rise; /* The share of the spare height that is above the text. */
    double left, right, top, bottom;
    struct text_style *style;
};

static struct model read_model(struct arena *arena, const struct xml *block, const char *text)
{
    const char *fields[8] = {string_or(xml_get(block, "Tag"), "")};
    double numbers[8] = {[3] = 1.2};
    for (size_t i = 1; i < COUNT_OF(fields); i++) {
        fields[i] = strchrnul(fields[i - 1], ';');
        if (*fields[i] == ';')
            fields[i]++;
        number_scan(fields[i], &numbers[i]);
    }

    const struct xml *run = xml_child(block, "Run");
    struct model model = {
        .paragraph = {.alignment = read_alignment(fields[0]), .line_factor = fmax(numbers[3], 0) / 1.2},

        .left = numbers[4] * POINTS,
        .right = numbers[5] * POINTS,
        .top = numbers[6] * POINTS,
        .bottom = numbers[7] * POINTS,

    };
    if (string_starts_with(fields[1], "Center"))
        model.rise = 0.5;
    else if (string_starts_with(fields[1], "Bottom"))
        model.rise = 1;

    if (run)
        model.style = read_style(arena, run, POINTS);
    add_span(arena, &model.paragraph, text, model.style);
    return model;
}

/* A text whose width was measured for it must not wrap for a rounding error. */
static double room_in(const struct model *model, double width)
{
    double room = width * POINTS - model->left - model->right;
    return room > 0 ? room + 0.01 : 0;
}

struct point text_model_measure(struct arena *arena, const struct xml *block, const char *text, double width)
{
    struct model model = read_model(arena, block, text);
    struct text_layout layout;
    if (lay_out(arena, model.paragraph, room_in(&model, width), LINES_BY_SIZE, &layout))
        return POINT(layout.width / POINTS, layout.height / POINTS);
    return POINT(0, 0);
}

/* From the block's inches, with y downwards from its top, to the canvas (2.3.4.5.1). */
static struct matrix place_block(const struct bound_sheet *sheet, const struct xml *block, struct point *size,
                                 bool *changed)
{
    *size = POINT(update_number(sheet, "TextWidth", xml_number(block, "Width", 0), changed),
                  update_number(sheet, "TextHeight", xml_number(block, "Height", 0), changed));
    if (!xml_get(sheet->formulas, "TextPinX"))
        return xaml_transform(block, "RenderTransform");

    struct matrix transform = {1,
                               0,
                               0,
                               -1,
                               -update_number(sheet, "TextLocPinX", 0, changed),
                               size->y - update_number(sheet, "TextLocPinY", 0, changed)};
    transform = matrix_then(transform, matrix_rotate(update_number(sheet, "TextAngle", 0, changed)));
    transform = matrix_then(transform, matrix_translate(update_number(sheet, "TextPinX", 0, changed),
                                                        update_number(sheet, "TextPinY", 0, changed)));
    return matrix_then(transform, update_view(sheet));
}

bool vdw_draw_updated_text(const struct vdw_place *outer, const struct xml *canvas)
{
    const struct bound_sheet *sheet = outer->sheet;
    const struct xml *block = xml_child(canvas, "TextBlock");
    struct arena *arena = outer->stage->arena;
    bool changed = false;
    if (update_number(sheet, "HideText", 0, &changed) != 0)
        return true;
    if (!sheet || !xml_child(block, "Run"))
        return false;

    struct point size;
    struct matrix transform =
        matrix_then(matrix_scale(1 / POINTS, 1 / POINTS), place_block(sheet, block, &size, &changed));
    const char *text = update_text(sheet, &changed);
    if (!text)
        text = string_or(tidy(arena, xml_text(xml_child(block, "Run"))), "");

    struct value color = update_value(sheet, sheet->text_run, "Color", 'c', &changed);
    struct model model = read_model(arena, block, text);
    struct text_layout layout;
    if (model.style && color.kind == VALUE_COLOR)
        model.style->paint = paint_solid(color_from_rgb((uint32_t)to_int(color.number)));

    double room = room_in(&model, size.x);
    if (!changed || !lay_out(arena, model.paragraph, room, LINES_BY_SIZE, &layout))
        return changed;

    double top = mix(model.top, size.y * POINTS - model.bottom - layout.height, model.rise);
    transform = matrix_then(matrix_translate(model.left, top), transform);
    struct vdw_place place = place_enter(outer, NULL, &transform);
    text_draw(place.group, layout.lines.items, layout.lines.count);
    place_add_text(&place, text, BOX(0, 0, fmax(room, layout.width), layout.height));
    return true;
}

/* In the page's bottom right corner. */
void vdw_draw_legend(struct stage *stage, struct page *page)
{
    const double line = 16;
    const double swatch = 11;
    const double padding = 8;
    const double margin = 10;
    const struct vdw_page *own = stage->page;
    static const struct text_style styles[] = {
        {"Calibri", .size = 10, .bold = true, .paint = {PAINT_SOLID, {0, 0, 0, 255}}},
        {"Calibri", .size = 10, .paint = {PAINT_SOLID, {0, 0, 0, 255}}}};
    struct node *entries = scene_create(stage->arena, matrix_translate(padding, padding));
    struct point size = {0, 2 * padding + line * (double)(own->legend.count + 1)};

    for (size_t i = 0; i <= own->legend.count; i++) {
        /* Row 0 is the title. */
        const char *text = string_or(own->legend_title, "");
        const struct text_style *style = &styles[0];
        double indent = 0;
        if (i > 0) {
            text = own->legend.items[i - 1].label;
            style = &styles[1];
            indent = line;
        }

        struct node *row = scene_add_group(entries, matrix_translate(indent, line * (double)i));
        struct text_layout layout;
        if (!text_lay_out_line(stage->arena, text, style, &layout))
            return;

        if (i)
            scene_add_rectangle(row, BOX(-line, 0, swatch - line, swatch),
                                paint_solid(own->legend.items[i - 1].color));
        text_draw(row, layout.lines.items, layout.lines.count);
        size.x = fmax(size.x, layout.width + line + 2 * padding);
    }

    double zoom = fmax(1, hypot(page->width, page->height) / 1030); /* It grows with a page larger than A4. */
    struct node *legend =
        scene_add_group(page->scene, (struct matrix){zoom, 0, 0, zoom, page->width - zoom * (margin + size.x),
                                                     page->height - zoom * (margin + size.y)});
    scene_add_rectangle(legend, BOX(-0.5, -0.5, size.x + 0.5, size.y + 0.5),
                        paint_solid(color_from_rgb(0xcccccc)));
    scene_add_rectangle(legend, BOX(0, 0, size.x, size.y), paint_solid(COLOR_WHITE));
    scene_attach(legend, entries);
}
