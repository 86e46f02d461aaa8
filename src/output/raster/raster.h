/* A page as a PNG, on white. */
#pragma once

#include "base/buffer.h"
#include "page/page.h"

/* `scale` is in pixels to a point. */
bool raster_write(const struct page *page, double scale, struct buffer *out);
