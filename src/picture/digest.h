/* A picture as an item of a shape's style, by which diff tells that it was replaced. */
#pragma once

#include "package/package.h"
#include "page/outline.h"

/* Adds a digest of the part's bytes, unless it is NULL. A picture is read once: its digest is kept in the
 * reader's table of pictures, which lives in `lasting`, under a key that no picture has. */
void picture_add_digest(struct arena *arena, struct outline_shape *shape, struct part *part,
                        struct table *pictures, struct arena *lasting);
