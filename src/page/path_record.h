/* Paths as items of a shape's style, by which diff tells that they were edited. */
#pragma once

#include "graphics/path.h"
#include "page/outline.h"

/* The name of the style items that hold paths. Compare their values with path_record_find_edit(). */
#define STYLE_PATH "path"

/* `transform` leads from the path's space to that of `box`, the shape's own, in points. */
void path_record_add(struct arena *arena, struct outline_shape *shape, const struct path *path,
                     struct matrix transform, struct box box);

/* Finds the first point that is more than `slack` from where it was, measured from the box's top left corner.
 * Paths in boxes of different sizes are not compared, as points follow the size by rules of their own. */
bool path_record_find_edit(const char *old, const char *new, double slack, struct point places[2]);
