/* A page as pixels, and as a PNG. */
#pragma once

#include "base/buffer.h"
#include "page/page.h"

/* Pixels in rows from the top, each a uint32_t of 0xAARRGGBB whose colours are multiplied by the opacity. */
struct bitmap {
    int width, height;
    double scale;     /* Pixels to a point. */
    bool has_opacity; /* Otherwise that byte means nothing. */
    uint8_t *rows;
    size_t stride;
    const struct cairo *cairo;
    void *surface; /* Owns the rows. */
};

/* Paints the page, on white unless it is transparent. Release the bitmap whether this succeeds or not. */
bool raster_paint(struct context *context, const struct page *page, double scale, struct bitmap *bitmap);
void bitmap_release(struct bitmap *bitmap);

bool bitmap_write_png(const struct bitmap *bitmap, struct buffer *out);

/* Both steps. */
bool raster_write(const struct page *page, double scale, struct buffer *out);

/* An EMF for a file's preview. */
bool raster_write_thumbnail(const struct page *page, struct buffer *out);
