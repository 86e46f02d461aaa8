/* Drawing a page into pixels, and packing those as a PNG. */
#include "output/raster/raster.h"

#include "base/number.h"
#include "image/image.h"
#include "output/raster/painter.h"

static bool paint(struct paint_box *box, const struct page *page, struct bitmap *bitmap)
{
    const struct cairo *cairo = box->cairo;
    cairo_format_t format = bitmap->has_opacity ? CAIRO_FORMAT_ARGB32 : CAIRO_FORMAT_RGB24;
    cairo_surface_t *surface = cairo->image_surface_create(format, bitmap->width, bitmap->height);
    bitmap->cairo = cairo;
    bitmap->surface = surface;
    if (!check_cairo(box->arena.context, cairo, cairo->surface_status(surface)))
        return false;

    cairo->surface_flush(surface);
    bitmap->rows = cairo->image_surface_get_data(surface);
    bitmap->stride = (size_t)cairo->image_surface_get_stride(surface);
    if (!bitmap->has_opacity)
        memset(bitmap->rows, 0xff, bitmap->stride * (size_t)bitmap->height);
    cairo->surface_mark_dirty(surface);

    bool ok = paint_scene(box, surface, false, page->scene, matrix_scale(bitmap->scale, bitmap->scale));
    cairo->surface_flush(surface);
    return ok;
}

bool raster_paint(struct context *context, const struct page *page, double scale, struct bitmap *bitmap)
{
    enum { LONGEST_SIDE = 32767 }; /* Of one of cairo's surfaces. */
    int width = to_int(fmax(round(page->width * scale), 1));
    int height = to_int(fmax(round(page->height * scale), 1));
    *bitmap = (struct bitmap){
        .width = width, .height = height, .scale = scale, .has_opacity = page->is_transparent};
    if (width > LONGEST_SIDE || height > LONGEST_SIDE)
        return fail(context, FAILURE_LIMIT,
                    "page %d would be %d by %d pixels, and a side can't pass %d; lower --dpi or --width",
                    page->number, width, height, LONGEST_SIDE);
    if (!within_limit(context, LIMIT_OUTPUT_PIXELS, (uint64_t)width * (uint64_t)height))
        return false;

    struct paint_box box;
    bool ok = paint_box_open(&box, context);
    if (ok)
        ok = paint(&box, page, bitmap);
    paint_box_close(&box);
    return ok;
}

void bitmap_release(struct bitmap *bitmap)
{
    if (bitmap->surface)
        bitmap->cairo->surface_destroy(bitmap->surface);
    *bitmap = (struct bitmap){0};
}

static void read_row(const void *source, int y, uint8_t *row)
{
    const struct bitmap *bitmap = source;
    const uint32_t *pixels = (const void *)(bitmap->rows + (size_t)y * bitmap->stride);
    for (int x = 0; x < bitmap->width; x++) {
        *row++ = (uint8_t)(pixels[x] >> 16);
        *row++ = (uint8_t)(pixels[x] >> 8);
        *row++ = (uint8_t)pixels[x];
    }
}

static void read_row_with_opacity(const void *source, int y, uint8_t *row)
{
    const struct bitmap *bitmap = source;
    const uint32_t *pixels = (const void *)(bitmap->rows + (size_t)y * bitmap->stride);
    for (int x = 0; x < bitmap->width; x++) {
        struct color color = color_unpremultiply(color_from_argb(pixels[x]));
        *row++ = color.red;
        *row++ = color.green;
        *row++ = color.blue;
        *row++ = color.alpha;
    }
}

bool bitmap_write_png(const struct bitmap *bitmap, struct buffer *out)
{
    enum { RGB_CHANNELS = 3, RGBA_CHANNELS = 4 };
    double dpi = bitmap->scale * 72;
    if (bitmap->has_opacity)
        return png_encode(out, bitmap->width, bitmap->height, RGBA_CHANNELS, dpi, read_row_with_opacity,
                          bitmap);
    return png_encode(out, bitmap->width, bitmap->height, RGB_CHANNELS, dpi, read_row, bitmap);
}

bool raster_write(const struct page *page, double scale, struct buffer *out)
{
    struct bitmap bitmap;
    bool ok = raster_paint(out->context, page, scale, &bitmap);
    if (ok)
        ok = bitmap_write_png(&bitmap, out);
    bitmap_release(&bitmap);
    return ok;
}
