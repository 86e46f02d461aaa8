/* XAML's brushes and pictures, and the fills and lines that formulas give ([MS-VGSFF] 2.4.6.2.4). */
#include "base/number.h"
#include "base/strings.h"
#include "effects/gradient.h"
#include "picture/digest.h"
#include "picture/picture.h"
#include "vdw/stage.h"

static struct part *find_picture_part(const struct stage *stage, const char *name)
{
    struct part *part = NULL;
    if (name)
        part = part_resolve(stage->page->graphic, name);
    if (part || !name)
        return part;
    return vdw_find_part(stage->document, name);
}

void vdw_describe_picture(const struct vdw_place *place, const char *name)
{
    const struct stage *stage = place->stage;
    if (stage->request->wants_style)
        picture_add_digest(stage->arena, place->shape, find_picture_part(stage, name),
                           &stage->document->pictures, stage->document->arena);
}

const struct picture *vdw_find_picture(struct stage *stage, const char *name)
{
    struct vdw *document = stage->document;
    struct part *part = find_picture_part(stage, name);
    const struct picture *picture = table_get(&document->pictures, &part, sizeof(void *));
    struct bytes bytes;
    if (!part) {
        (void)fail(document->context, FAILURE_NOT_FOUND, "it is not in the file");
    } else if (!picture && part_load(part, document->arena, &bytes)) {
        picture = picture_open(document->arena, bytes);
        if (picture)
            table_put(&document->pictures, document->arena, &part, sizeof(void *), (void *)picture);
    }
    context_recover(document->context, "the picture \"%.80s\" is left out", string_or(name, ""));
    return picture;
}

void vdw_draw_picture(struct node *parent, const struct picture *picture, const struct xml *element,
                      const char *default_stretch, struct box box)
{
    const char *stretch = string_or(xml_get(element, "Stretch"), default_stretch);
    struct point own = {picture->width / POINTS_PER_PIXEL, picture->height / POINTS_PER_PIXEL};
    struct point scales = {box_width(box) / own.x, box_height(box) / own.y};
    if (string_equal(stretch, "Fill")) {
        picture_draw(parent, picture, box);
        return;
    }

    double scale = 1;
    if (string_equal(stretch, "Uniform"))
        scale = fmin(scales.x, scales.y);
    else if (!string_equal(stretch, "None"))
        scale = fmax(scales.x, scales.y);

    struct point half = point_scale(own, scale / 2);
    picture_draw(scene_add_clipped(parent, box), picture,
                 box_between(point_subtract(box_center(box), half), point_add(box_center(box), half)));
}

/* From the brush's own space, which is the unit square unless it is absolute, to the element's. */
static struct matrix brush_transform(const struct xml *brush, struct box bounds)
{
    /* A level line has no height, and its brush must still have one. */
    bounds = BOX(bounds.left, bounds.top, fmax(bounds.right, bounds.left + 1e-3),
                 fmax(bounds.bottom, bounds.top + 1e-3));
    struct matrix onto = matrix_onto_box(bounds);
    struct matrix own = MATRIX_IDENTITY;
    if (string_equal(xml_get(brush, "MappingMode"), "Absolute"))
        matrix_invert(onto, &own);
    own = matrix_then(matrix_then(own, xaml_transform(brush, "RelativeTransform")), onto);
    return matrix_then(own, xaml_transform(brush, "Transform"));
}

static struct matrix linear_space(struct point from, struct point to)
{
    struct point along = point_subtract(to, from);
    return (struct matrix){along.x, along.y, -along.y, along.x, from.x, from.y};
}

static struct paint read_gradient(struct arena *arena, const struct xml *brush, struct box bounds,
                                  double opacity)
{
    static const char *const spreads[] = {
        [SPREAD_PAD] = "Pad", [SPREAD_REPEAT] = "Repeat", [SPREAD_REFLECT] = "Reflect"};
    ARRAY(struct gradient_stop) stops = {0};
    struct color color;
    for (const struct xml *stop = xaml_content(brush, "GradientStops"); stop; stop = stop->next)
        if (xaml_color(xml_get(stop, "Color"), &color))
            (void)ARRAY_PUSH(
                arena, stops,
                (struct gradient_stop){xml_number(stop, "Offset", 0), color_fade(color, opacity)});

    struct gradient gradient = {
        .transform = linear_space(xaml_point(brush, "StartPoint", POINT(0, 0)),
                                  xaml_point(brush, "EndPoint", POINT(1, 1))),
        .spread = STRING_INDEX(xml_get(brush, "SpreadMethod"), spreads, SPREAD_PAD),
        .stops = stops.items,
        .stop_count = stops.count,
    };
    bool is_radial = xml_is(brush, "RadialGradientBrush");
    if (is_radial) {
        struct point center = xaml_point(brush, "Center", POINT(0.5, 0.5));
        struct matrix inverse = MATRIX_IDENTITY;
        gradient.transform = (struct matrix){xml_number(brush, "RadiusX", 0.5), 0,        0,
                                             xml_number(brush, "RadiusY", 0.5), center.x, center.y};
        matrix_invert(gradient.transform, &inverse);
        gradient.focus = matrix_apply(inverse, xaml_point(brush, "GradientOrigin", POINT(0.5, 0.5)));
    }

    gradient.transform = matrix_then(gradient.transform, brush_transform(brush, bounds));
    if (stops.count && opacity > 0)
        return paint_gradient(arena, is_radial ? PAINT_RADIAL : PAINT_LINEAR, gradient);
    return PAINT_NOTHING;
}

static struct paint read_image_brush(struct stage *stage, const struct xml *brush, struct box bounds,
                                     double opacity)
{
    const struct picture *picture = NULL;
    if (stage->request->wants_scene)
        picture = vdw_find_picture(stage, xml_get(brush, "ImageSource"));
    struct node *tile = NULL;
    if (picture)
        tile = scene_create(stage->arena, MATRIX_IDENTITY);

    struct node *faded = scene_add_group(tile, MATRIX_IDENTITY);
    double width = box_width(bounds);
    double height = box_height(bounds);
    if (!faded || !(width > 0 && height > 0))
        return PAINT_NOTHING;

    faded->group.effects.transparency = 1 - opacity;
    vdw_draw_picture(faded, picture, brush, "Fill", BOX(0, 0, width, height));
    return paint_pattern(stage->arena,
                         (struct pattern){.transform = matrix_then(matrix_scale(1 / width, 1 / height),
                                                                   brush_transform(brush, bounds)),
                                          .width = width,
                                          .height = height,
                                          .tile = tile});
}

static struct paint read_faded(struct stage *stage, const struct xml *element, const char *name,
                               struct box bounds, double opacity)
{
    const struct xml *brush = xml_first(xaml_property(element, name));
    struct color color;
    if (xml_is(brush, "ImageBrush"))
        return read_image_brush(stage, brush, bounds, opacity);
    if (brush && !xml_is(brush, "SolidColorBrush"))
        return read_gradient(stage->arena, brush, bounds, opacity);

    const char *text = xml_get(element, name);
    if (brush)
        text = xml_get(brush, "Color");
    if (!xaml_color(text, &color))
        return PAINT_NOTHING;
    return paint_solid(color_fade(color, opacity));
}

struct paint vdw_read_brush(struct stage *stage, const struct xml *element, const char *name,
                            struct box bounds)
{
    return read_faded(stage, element, name, bounds,
                      clamp(xml_number(xml_first(xaml_property(element, name)), "Opacity", 1), 0, 1));
}

struct paint vdw_read_opaque_brush(struct stage *stage, const struct xml *element, const char *name,
                                   struct box bounds)
{
    return read_faded(stage, element, name, bounds, 1);
}

/* A colour with its transparency; what no formula gives is taken from `saved`. */
static struct color update_color(const struct bound_sheet *sheet, const char *name, const char *transparency,
                                 struct color saved, bool *changed)
{
    struct value value = update_value(sheet, sheet->formulas, name, 'c', changed);
    struct color color = saved;
    if (value.kind == VALUE_COLOR)
        color = color_from_rgb((uint32_t)to_int(value.number));
    double saved_transparency = 0;
    if (saved.alpha)
        saved_transparency = 1 - saved.alpha / 255.0;
    color.alpha = color_channel(1 - update_number(sheet, transparency, saved_transparency, changed));
    return color;
}

enum { FIRST_GRADIENT = 25, LAST_GRADIENT = 40 };

/* The fill patterns from 25 on, as Visio writes them into XAML: a line's ends, or a centre and a radius. */
static const struct shading {
    struct point from, to;
    double radius;
    bool is_mirrored;
} shadings[] = {
    {{0, 0.5}, {1, 0.5}},        {{0, 0.5}, {1, 0.5}, 0, true}, {{1, 0.5}, {0, 0.5}},
    {{0.5, 0}, {0.5, 1}},        {{0.5, 0}, {0.5, 1}, 0, true}, {{0.5, 1}, {0.5, 0}},
    {{0, 0}, .radius = 1},       {{1, 0}, .radius = 1},         {{0, 1}, .radius = 1},
    {{1, 1}, .radius = 1},       {{0.5, 0.5}, .radius = 0.6},   {{0, 0}, .radius = 1},
    {{1, 0}, .radius = 1},       {{0, 1}, .radius = 1},         {{1, 1}, .radius = 1},
    {{0.5, 0.5}, .radius = 0.5},
};

struct paint update_fill(const struct vdw_place *place, struct paint saved, struct box bounds)
{
    const struct bound_sheet *sheet = place->sheet;
    bool changed = false;
    if (place->paint && !place->is_shadow && saved.kind != PAINT_NONE) {
        if (place->paint->method == PAINT_LINE) /* It fills an arrowhead. */
            return paint_solid(place->paint->shade.line);
        return paint_solid(place->paint->shade.fill);
    }
    if (!sheet || place->is_shadow)
        return saved;

    struct color front = saved.color;
    struct color back = saved.color;
    if (saved.kind == PAINT_LINEAR || saved.kind == PAINT_RADIAL) {
        front = saved.gradient->stops[0].color;
        back = saved.gradient->stops[saved.gradient->stop_count - 1].color;
    }

    front = update_color(sheet, "FillForeground", "FillForegroundTrans", front, &changed);
    back = update_color(sheet, "FillBackground", "FillBackgroundTrans", back, &changed);
    int pattern = to_int(update_number(sheet, "FillPattern", 1, &changed));
    if (!changed)
        return saved;
    if (pattern == 0 || pattern > LAST_GRADIENT)
        return PAINT_NOTHING;
    if (pattern < FIRST_GRADIENT)
        return paint_solid(front);

    const struct shading *shading = &shadings[pattern - FIRST_GRADIENT];
    const struct gradient_stop plain[] = {{0, front}, {1, back}};
    const struct gradient_stop mirrored[] = {{0, back}, {0.5, front}, {1, back}};
    struct gradient gradient = {.stops = plain, .stop_count = COUNT_OF(plain)};
    if (shading->is_mirrored)
        gradient = (struct gradient){.stops = mirrored, .stop_count = COUNT_OF(mirrored)};

    enum paint_kind kind = PAINT_LINEAR;
    struct matrix space = linear_space(shading->from, shading->to);
    if (shading->radius > 0) {
        kind = PAINT_RADIAL;
        space = (struct matrix){shading->radius, 0, 0, shading->radius, shading->from.x, shading->from.y};
    }
    gradient.transform = matrix_then(space, brush_transform(NULL, bounds));
    return paint_gradient(place->stage->arena, kind, gradient);
}

struct paint update_line(const struct vdw_place *place, struct paint saved)
{
    if (!place->sheet || place->is_shadow)
        return saved;
    bool changed = false;
    struct color color = update_color(place->sheet, "LineColor", "LineColorTrans", saved.color, &changed);
    if (changed)
        return paint_solid(color);
    return saved;
}
