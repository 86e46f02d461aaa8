/* Drawing a page into pixels. */
#include "output/raster/raster.h"

#include "base/number.h"
#include "image/image.h"
#include "output/raster/painter.h"

struct canvas {
    uint8_t *rows;
    size_t stride;
    int width;
};

static void read_row(const void *source, int y, uint8_t *row)
{
    const struct canvas *canvas = source;
    const uint32_t *pixels = (const void *)(canvas->rows + (size_t)y * canvas->stride);
    for (int x = 0; x < canvas->width; x++) {
        *row++ = (uint8_t)(pixels[x] >> 16);
        *row++ = (uint8_t)(pixels[x] >> 8);
        *row++ = (uint8_t)pixels[x];
    }
}

static bool draw(struct paint_box *box, const struct page *page, double scale, int width, int height,
                 struct buffer *out)
{
    const struct cairo *cairo = box->cairo;
    cairo_surface_t *surface = cairo->image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    bool ok = check_cairo(out->context, cairo, cairo->surface_status(surface));
    if (ok) {
        cairo->surface_flush(surface);
        struct canvas canvas = {cairo->image_surface_get_data(surface),
                                (size_t)cairo->image_surface_get_stride(surface), width};
        memset(canvas.rows, 0xff, canvas.stride * (size_t)height);
        cairo->surface_mark_dirty(surface);
        ok = paint_scene(box, surface, false, page->scene, matrix_scale(scale, scale));
        cairo->surface_flush(surface);
        ok = ok && png_encode(out, width, height, 3, scale * 72, read_row, &canvas);
    }
    cairo->surface_destroy(surface);
    return ok;
}

bool raster_write(const struct page *page, double scale, struct buffer *out)
{
    enum { LONGEST_SIDE = 32767 };
    int width = to_int(fmax(round(page->width * scale), 1)),
        height = to_int(fmax(round(page->height * scale), 1));
    if (width > LONGEST_SIDE || height > LONGEST_SIDE)
        return fail(out->context, FAILURE_LIMIT,
                    "page %d would be %d by %d pixels, and a side can't pass %d; lower --dpi or give --width",
                    page->number, width, height, LONGEST_SIDE);
    if (!within_limit(out->context, LIMIT_OUTPUT_PIXELS, (uint64_t)width * (uint64_t)height))
        return false;
    struct paint_box box;
    bool ok = paint_box_open(&box, out->context) && draw(&box, page, scale, width, height, out);
    paint_box_close(&box);
    return ok;
}
