/* Text that has to be laid out: TextBlock elements, the text that formulas give ([MS-VGSFF] 2.3.4.5), and the
 * overlays of a dashboard. */
#include "base/number.h"
#include "base/strings.h"
#include "graphics/path_edit.h"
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

static void draw_overlay_box(struct stage *stage, struct node *parent, const struct overlay *overlay)
{
    struct path corners = {.arena = stage->arena};
    struct path *rounded = path_create(stage->arena);
    if (!rounded)
        return;
    path_rectangle(&corners, overlay->box);
    path_round_corners(&corners, overlay->radius, rounded);
    if (overlay->fill.alpha)
        scene_add_fill(parent, rounded, paint_solid(overlay->fill));
    scene_add_stroke(parent, rounded,
                     &(struct stroke){.paint = paint_solid(overlay->edge),
                                      .width = overlay->edge_width,
                                      .miter_limit = 4});
}

static void draw_overlay_text(struct stage *stage, struct node *parent, const struct overlay *overlay)
{
    struct text_style *style = ARENA_NEW(stage->arena, struct text_style);
    if (!style)
        return;
    *style = (struct text_style){.family = OVERLAY_FONT,
                                 .size = overlay->text_size,
                                 .bold = overlay->is_bold,
                                 .paint = paint_solid(OVERLAY_INK)};
    struct text_span span = {.text = overlay->text, .length = strlen(overlay->text), .style = style};
    struct paragraph paragraph = {.spans = {.items = &span, .count = 1},
                                  .alignment = overlay->is_centered ? ALIGN_CENTER : ALIGN_LEFT};
    struct text_block block = {.paragraphs = {.items = &paragraph, .count = 1},
                               .width = box_width(overlay->box),
                               .never_wraps = true};

    struct text_layout layout;
    if (!text_lay_out(stage->arena, &block, &layout))
        return;
    struct matrix move = matrix_translate(overlay->box.left, box_center(overlay->box).y - layout.height / 2);
    text_draw(scene_add_group(parent, move), layout.lines.items, layout.lines.count);
}

void vdw_draw_overlays(struct stage *stage, struct page *page)
{
    ARRAY_EACH (overlay, stage->page->overlays) {
        if (overlay->edge.alpha)
            draw_overlay_box(stage, page->scene, overlay);
        if (overlay->text)
            draw_overlay_text(stage, page->scene, overlay);
    }
}
