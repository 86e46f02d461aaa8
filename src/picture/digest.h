/* A picture as an item of a shape's style, by which diff tells that it was replaced. */
#pragma once

#include "base/table.h"
#include "page/outline.h"
#include "picture/stored_picture.h"

/* Adds a digest of the picture's bytes, if there is a picture. It is read once: its digest is kept in the
 * reader's table of pictures, which lives in `lasting`, under a key that no picture has. */
void picture_add_stored_digest(struct arena *arena, struct outline_shape *shape,
                               struct stored_picture picture, struct table *pictures, struct arena *lasting);

/* The same for a part of a package, which may be NULL. */
void picture_add_digest(struct arena *arena, struct outline_shape *shape, struct part *part,
                        struct table *pictures, struct arena *lasting);
