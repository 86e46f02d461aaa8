/* A page's scene as an indented tree of text, for debugging. */
#pragma once

#include "base/buffer.h"
#include "page/page.h"

/* With the id of a shape, only that shape's group. False if the page has no such shape. */
bool scene_dump(struct drawing *drawing, size_t index, const char *shape, struct buffer *out);
