/* A group's effects. A tint, a blur and a mask are made of pixels, in a PDF too; nothing else is. */
#include "output/raster/painter.h"

#include "base/number.h"
#include "image/blur.h"

struct raster {
    cairo_surface_t *surface;
    uint8_t *rows;
    int width, height;
    size_t stride;
    double scale; /* Pixels to a unit of the device. */
    struct matrix to_device;
};

/* Draws the node into new pixels that cover the area of the device. */
static bool rasterize(struct painter *painter, const struct node *node, struct box area, double scale,
                      struct matrix transform, struct raster *raster)
{
    const struct cairo *cairo = painter->cairo;
    const double most_pixels = 16e6;
    const double longest_side = 16000;
    scale = fmin(scale, fmin(sqrt(most_pixels / (box_width(area) * box_height(area))),
                             longest_side / fmax(box_width(area), box_height(area))));
    *raster = (struct raster){.width = to_int(ceil(box_width(area) * scale)),
                              .height = to_int(ceil(box_height(area) * scale)),
                              .scale = scale,
                              .to_device = {1 / scale, 0, 0, 1 / scale, area.left, area.top}};

    if (painter->is_vector && !paint_box_has_room(painter->box, raster->width, raster->height))
        return false;
    raster->surface = cairo->image_surface_create(CAIRO_FORMAT_ARGB32, raster->width, raster->height);
    struct matrix to_pixels = {scale, 0, 0, scale, -area.left * scale, -area.top * scale};
    if (!paint_scene(painter->box, raster->surface, false, node, matrix_then(transform, to_pixels))) {
        cairo->surface_destroy(raster->surface);
        return false;
    }

    cairo->surface_flush(raster->surface);
    raster->rows = cairo->image_surface_get_data(raster->surface);
    raster->stride = (size_t)cairo->image_surface_get_stride(raster->surface);
    return true;
}

static cairo_pattern_t *finish_raster(struct painter *painter, struct raster *raster)
{
    painter->cairo->surface_mark_dirty(raster->surface);
    return painter_pattern(painter, raster->surface, raster->to_device);
}

static uint32_t *pixels_of(const struct raster *raster, size_t *count)
{
    *count = raster->stride / 4 * (size_t)raster->height;
    return (void *)raster->rows;
}

static void tint(struct raster *raster, struct color color)
{
    size_t count;
    uint32_t *pixels = pixels_of(raster, &count);
    for (size_t i = 0; i < count; i++) {
        uint32_t alpha = (pixels[i] >> 24) * color.alpha / 255;
        pixels[i] = alpha << 24 | color.red * alpha / 255 << 16 | color.green * alpha / 255 << 8 |
                    color.blue * alpha / 255;
    }
}

static void luminance_to_alpha(struct raster *raster)
{
    size_t count;
    uint32_t *pixels = pixels_of(raster, &count);
    for (size_t i = 0; i < count; i++) {
        uint32_t red = pixels[i] >> 16 & 255;
        uint32_t green = pixels[i] >> 8 & 255;
        uint32_t blue = pixels[i] & 255;
        uint32_t luminance = (red * 54 + green * 183 + blue * 19) / 256; /* sRGB's weights, in 256ths. */
        pixels[i] = luminance << 24;
    }
}

static double sharp_scale(const struct painter *painter)
{
    const double dpi_in_pdf = 216;
    return painter->is_vector ? dpi_in_pdf / 72 : 1;
}

static void draw_filtered(struct painter *painter, const struct group *group, struct box area,
                          struct matrix transform)
{
    const double widest_blur = 3; /* In pixels. A wider one loses nothing at a lower resolution. */
    double deviation = group->effects.blur * matrix_expansion(transform);
    struct node plain = {.kind = NODE_GROUP, .group = {.transform = MATRIX_IDENTITY, .first = group->first}};
    struct raster raster;
    if (!rasterize(painter, &plain, area, fmin(sharp_scale(painter), widest_blur / fmax(deviation, 1e-3)),
                   transform, &raster))
        return;
    if (group->effects.has_tint)
        tint(&raster, group->effects.tint);
    blur_pixels(painter->box->arena.context, raster.rows, raster.width, raster.height,
                deviation * raster.scale);

    cairo_pattern_t *pattern = finish_raster(painter, &raster);
    if (!pattern)
        return;
    painter->cairo->save(painter->canvas);
    painter->cairo->identity_matrix(painter->canvas);
    painter->cairo->set_source(painter->canvas, pattern);
    painter->cairo->paint(painter->canvas);
    painter->cairo->restore(painter->canvas);
    painter->cairo->pattern_destroy(pattern);
}

static void draw_content(struct painter *painter, const struct group *group, struct box area,
                         struct matrix transform)
{
    if (group->effects.has_tint || group->effects.blur > 0)
        draw_filtered(painter, group, area, transform);
    else
        painter_draw_children(painter, group);
}

static void draw_masked(struct painter *painter, const struct group *group, struct box area,
                        struct matrix transform)
{
    const struct cairo *cairo = painter->cairo;
    struct raster raster;
    if (!rasterize(painter, group->effects.mask, area, sharp_scale(painter), transform, &raster))
        return;
    luminance_to_alpha(&raster);
    cairo_pattern_t *mask = finish_raster(painter, &raster);
    if (!mask)
        return;
    cairo->push_group(painter->canvas);
    draw_content(painter, group, area, transform);
    cairo->pop_group_to_source(painter->canvas);
    cairo->identity_matrix(painter->canvas);
    cairo->mask(painter->canvas, mask);
    cairo->pattern_destroy(mask);
}

/* Clips to the whole units of the device that the group can touch, and returns what bears on them. */
static struct box limit_area(struct painter *painter, const struct group *group, struct matrix transform)
{
    const struct cairo *cairo = painter->cairo;
    struct box visible;
    cairo_matrix_t matrix = to_cairo(transform);
    cairo->identity_matrix(painter->canvas);
    cairo->clip_extents(painter->canvas, &visible.left, &visible.top, &visible.right, &visible.bottom);
    struct box area =
        box_intersect(box_expand(scene_content_bounds(group, transform), 1),
                      box_expand(visible, 3 * group->effects.blur * matrix_expansion(transform)));
    area = BOX(floor(area.left), floor(area.top), ceil(area.right), ceil(area.bottom));
    if (box_width(area) > 0 && box_height(area) > 0) {
        cairo->rectangle(painter->canvas, area.left, area.top, box_width(area), box_height(area));
        cairo->clip(painter->canvas);
    }
    cairo->set_matrix(painter->canvas, &matrix);
    return area;
}

void painter_draw_with_effects(struct painter *painter, const struct group *group)
{
    static const cairo_operator_t operators[] = {[BLEND_NORMAL] = CAIRO_OPERATOR_OVER,
                                                 [BLEND_MULTIPLY] = CAIRO_OPERATOR_MULTIPLY,
                                                 [BLEND_SCREEN] = CAIRO_OPERATOR_SCREEN,
                                                 [BLEND_DIFFERENCE] = CAIRO_OPERATOR_DIFFERENCE};
    const struct effects *effects = &group->effects;
    struct matrix transform = painter_transform(painter);
    struct box area = limit_area(painter, group, transform);
    if (!(box_width(area) > 0 && box_height(area) > 0))
        return;

    bool is_layer = effects->transparency > 0 || effects->blend != BLEND_NORMAL;
    if (is_layer)
        painter->cairo->push_group(painter->canvas);
    if (effects->mask)
        draw_masked(painter, group, area, transform);
    else
        draw_content(painter, group, area, transform);
    if (is_layer) {
        painter->cairo->pop_group_to_source(painter->canvas);
        painter->cairo->set_operator(painter->canvas, operators[effects->blend]);
        painter->cairo->paint_with_alpha(painter->canvas, 1 - effects->transparency);
    }
}
