/* Paints and pictures as cairo's sources. */
#include "output/raster/painter.h"

#include "base/number.h"
#include "image/jpeg.h"

#include <stdio.h>

enum { LARGEST_SURFACE = 32767, FORM_SIZE = 1000 };

static cairo_pattern_t *place(struct painter *painter, cairo_pattern_t *pattern, struct matrix transform)
{
    struct matrix inverse, back;
    if (!matrix_invert(transform, &inverse) || !matrix_invert(inverse, &back)) {
        painter->cairo->pattern_destroy(pattern);
        return NULL;
    }
    cairo_matrix_t matrix = to_cairo(inverse);
    painter->cairo->pattern_set_matrix(pattern, &matrix);
    return pattern;
}

cairo_pattern_t *painter_pattern(struct painter *painter, cairo_surface_t *surface, struct matrix transform)
{
    cairo_pattern_t *pattern = painter->cairo->pattern_create_for_surface(surface);
    painter->cairo->surface_destroy(surface);
    return place(painter, pattern, transform);
}

static cairo_pattern_t *make_gradient(struct painter *painter, const struct gradient *gradient,
                                      bool is_linear)
{
    static const cairo_extend_t extends[] = {[SPREAD_PAD] = CAIRO_EXTEND_PAD,
                                             [SPREAD_REPEAT] = CAIRO_EXTEND_REPEAT,
                                             [SPREAD_REFLECT] = CAIRO_EXTEND_REFLECT};
    /* pixman works in 16.16 fixed point, where a gradient of length 1 is too coarse. */
    const double unit = 256;
    const struct cairo *cairo = painter->cairo;
    struct point focus = point_scale(gradient->focus, unit);
    cairo_pattern_t *pattern;
    if (is_linear)
        pattern = cairo->pattern_create_linear(0, 0, unit, 0);
    else
        pattern = cairo->pattern_create_radial(focus.x, focus.y, 0, 0, 0, unit);

    for (size_t i = 0; i < gradient->stop_count; i++) {
        struct color color = gradient->stops[i].color;
        cairo->pattern_add_color_stop_rgba(pattern, gradient->stops[i].offset, color.red / 255.0,
                                           color.green / 255.0, color.blue / 255.0, color.alpha / 255.0);
    }
    cairo->pattern_set_extend(pattern, extends[gradient->spread]);
    return place(painter, pattern, matrix_then(matrix_scale(1 / unit, 1 / unit), gradient->transform));
}

static cairo_pattern_t *make_tiles(struct painter *painter, const struct pattern *tiles)
{
    const struct cairo *cairo = painter->cairo;
    struct matrix to_device = matrix_then(tiles->transform, painter_transform(painter));
    double fineness = painter->is_vector ? 4 : 1;
    int width = to_int(clamp(ceil(tiles->width * hypot(to_device.a, to_device.b) * fineness), 1, 4096));
    int height = to_int(clamp(ceil(tiles->height * hypot(to_device.c, to_device.d) * fineness), 1, 4096));

    cairo_surface_t *tile;
    if (painter->is_vector)
        tile = cairo->recording_surface_create(CAIRO_CONTENT_COLOR_ALPHA,
                                               &(cairo_rectangle_t){0, 0, width, height});
    else
        tile = cairo->image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
    paint_scene(painter->box, tile, painter->is_vector, tiles->tile,
                matrix_scale(width / tiles->width, height / tiles->height));
    cairo_pattern_t *pattern = painter_pattern(
        painter, tile,
        matrix_then(matrix_scale(tiles->width / width, tiles->height / height), tiles->transform));
    if (pattern)
        cairo->pattern_set_extend(pattern, CAIRO_EXTEND_REPEAT);
    return pattern;
}

void painter_set_paint(struct painter *painter, struct paint paint)
{
    cairo_pattern_t *pattern = NULL;
    if (paint.kind == PAINT_PATTERN)
        pattern = make_tiles(painter, paint.pattern);
    else if (paint.kind == PAINT_LINEAR || paint.kind == PAINT_RADIAL)
        pattern = make_gradient(painter, paint.gradient, paint.kind == PAINT_LINEAR);

    struct color color = paint.color;
    if (pattern) {
        painter->cairo->set_source(painter->canvas, pattern);
        painter->cairo->pattern_destroy(pattern);
    } else {
        painter->cairo->set_source_rgba(painter->canvas, color.red / 255.0, color.green / 255.0,
                                        color.blue / 255.0, color.alpha / 255.0);
    }
}

/* As cairo holds a pixel: ARGB, with the colours multiplied by the alpha. */
static uint32_t premultiply(struct color color)
{
    uint32_t alpha = color.alpha;
    uint32_t red = (color.red * alpha + 127) / 255;
    uint32_t green = (color.green * alpha + 127) / 255;
    uint32_t blue = (color.blue * alpha + 127) / 255;
    return alpha << 24 | red << 16 | green << 8 | blue;
}

static void copy_pixels(const struct cairo *cairo, const struct image *image, cairo_surface_t *surface)
{
    cairo->surface_flush(surface);
    uint8_t *rows = cairo->image_surface_get_data(surface);
    size_t stride = (size_t)cairo->image_surface_get_stride(surface);
    size_t width = (size_t)image->width;
    for (size_t y = 0; y < (size_t)image->height; y++) {
        const struct color *from = image->pixels + y * width;
        uint32_t *to = (void *)(rows + y * stride);
        for (size_t x = 0; x < width; x++)
            to[x] = premultiply(from[x]);
    }
    cairo->surface_mark_dirty(surface);
}

/* It lasts as long as cairo needs it, which is usually to the end of its page. */
struct jpeg_copy {
    struct context *context;
    uint8_t bytes[];
};

static void free_jpeg(void *copy)
{
    context_free(((struct jpeg_copy *)copy)->context, copy);
}

/* A PDF then holds a JPEG as it is, and a picture that is on several pages once. */
static void describe_for_pdf(struct paint_box *box, const struct image *image, cairo_surface_t *surface)
{
    size_t size = sizeof(struct color) * (size_t)image->width * (size_t)image->height;
    uint64_t hash;
    if (image->encoded.size)
        hash = hash_bytes(image->encoded.data, image->encoded.size);
    else
        hash = hash_bytes(image->pixels, size);
    const char *id =
        arena_printf(&box->arena, "%dx%d-%llx", image->width, image->height, (unsigned long long)hash);
    if (id)
        box->cairo->surface_set_mime_data(surface, CAIRO_MIME_TYPE_UNIQUE_ID, (const uint8_t *)id, strlen(id),
                                          NULL, NULL);

    /* cairo would show CMYK as a negative, and PDF has no arithmetic coding. */
    if (!jpeg_is_plain(image))
        return;
    struct context *context = box->arena.context;
    struct jpeg_copy *jpeg = context_allocate(context, sizeof *jpeg + image->encoded.size);
    if (!jpeg)
        return;
    jpeg->context = context;
    memcpy(jpeg->bytes, image->encoded.data, image->encoded.size);
    if (box->cairo->surface_set_mime_data(surface, CAIRO_MIME_TYPE_JPEG, jpeg->bytes, image->encoded.size,
                                          free_jpeg, jpeg) != CAIRO_STATUS_SUCCESS)
        free_jpeg(jpeg);
}

static cairo_surface_t *surface_of(struct painter *painter, struct image *image)
{
    struct paint_box *box = painter->box;
    cairo_surface_t *surface = table_get_number(&box->pictures, (uintptr_t)image);
    if (surface || !image_pixels(image))
        return surface;
    if (image->width > LARGEST_SURFACE || image->height > LARGEST_SURFACE) {
        warn(box->arena.context, "can't draw a picture: it is more than %d pixels wide or high",
             LARGEST_SURFACE);
        return NULL;
    }
    if (painter->is_vector && !paint_box_has_room(box, image->width, image->height))
        return NULL;
    surface = box->cairo->image_surface_create(CAIRO_FORMAT_ARGB32, image->width, image->height);
    if (!check_cairo(box->arena.context, box->cairo, box->cairo->surface_status(surface)) ||
        !table_put_number(&box->pictures, &box->arena, (uintptr_t)image, surface)) {
        box->cairo->surface_destroy(surface);
        return NULL;
    }
    copy_pixels(box->cairo, image, surface);
    if (painter->is_vector)
        describe_for_pdf(box, image, surface);
    return surface;
}

void painter_draw_image(struct painter *painter, const struct placed_image *placed)
{
    const struct cairo *cairo = painter->cairo;
    struct box box = placed->box;
    cairo_surface_t *surface = surface_of(painter, placed->image);
    if (!surface)
        return;
    struct matrix to_box = matrix_then(matrix_scale(1.0 / placed->image->width, 1.0 / placed->image->height),
                                       matrix_onto_box(box));
    cairo_pattern_t *pattern = place(painter, cairo->pattern_create_for_surface(surface), to_box);
    if (!pattern)
        return;

    cairo->pattern_set_extend(pattern, painter->is_vector ? CAIRO_EXTEND_NONE : CAIRO_EXTEND_PAD);
    cairo->set_source(painter->canvas, pattern);
    cairo->pattern_destroy(pattern);
    cairo->rectangle(painter->canvas, box.left, box.top, box_width(box), box_height(box));
    cairo->fill(painter->canvas);
}

static cairo_surface_t *record(struct painter *painter, const struct group *group,
                               const struct duplicate *duplicate, struct matrix to_form)
{
    struct paint_box *box = painter->box;
    const struct cairo *cairo = painter->cairo;
    cairo_surface_t *form = table_get_number(&box->pictures, (uintptr_t)duplicate);
    if (form)
        return form;
    form = cairo->recording_surface_create(CAIRO_CONTENT_COLOR_ALPHA,
                                           &(cairo_rectangle_t){0, 0, FORM_SIZE, FORM_SIZE});
    struct painter inner = {
        .box = box,
        .cairo = cairo,
        .canvas = cairo->create(form),
        .is_vector = true,
        .is_in_form = true,
    };
    cairo_matrix_t matrix = to_cairo(to_form);
    cairo->set_matrix(inner.canvas, &matrix);
    painter_draw_children(&inner, group);
    cairo->destroy(inner.canvas);

    box->form_count++;
    const char *id = arena_printf(&box->arena, "form-%zu", box->form_count);
    if (!id || !table_put_number(&box->pictures, &box->arena, (uintptr_t)duplicate, form)) {
        cairo->surface_destroy(form);
        return NULL;
    }
    cairo->surface_set_mime_data(form, CAIRO_MIME_TYPE_UNIQUE_ID, (const uint8_t *)id, strlen(id), NULL,
                                 NULL);
    return form;
}

bool painter_draw_form(struct painter *painter, const struct group *group)
{
    const struct cairo *cairo = painter->cairo;
    if (!painter->is_vector || painter->is_in_form)
        return false;
    const struct duplicate *duplicate = duplicates_get(&painter->box->duplicates, group);
    if (!duplicate)
        return false;

    /* The form is a square round the content, with room for mitred corners. */
    struct box box = scene_content_bounds(group, MATRIX_IDENTITY);
    double scale = 1.25 * fmax(box_width(box), box_height(box)) / FORM_SIZE;
    struct point corner =
        point_subtract(box_center(box), POINT(scale * FORM_SIZE / 2, scale * FORM_SIZE / 2));
    struct matrix from_form = {scale, 0, 0, scale, corner.x, corner.y};
    struct matrix to_form;
    if (!matrix_invert(from_form, &to_form))
        return false;

    cairo_surface_t *form = record(painter, group, duplicate, to_form);
    if (!form)
        return false;
    cairo_pattern_t *pattern = place(painter, cairo->pattern_create_for_surface(form), from_form);
    if (!pattern)
        return false;
    cairo->set_source(painter->canvas, pattern);
    cairo->pattern_destroy(pattern);
    cairo->paint(painter->canvas);
    return true;
}
