/* A page's cells as text, for debugging. */
#pragma once

#include "base/buffer.h"
#include "page/page.h"

/* With the id of a shape, only that shape and its members. False if the page has no such shape. */
bool visio_dump_cells(struct drawing *drawing, size_t index, const char *shape, struct buffer *out);
