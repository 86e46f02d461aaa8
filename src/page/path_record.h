/* A shape's paths in its outline, by which diff tells that they were edited. */
#pragma once

#include "graphics/path.h"
#include "page/outline.h"

/* `transform` leads from the path's space to that of `box`, the shape's own, in points. */
void path_record_add(struct arena *arena, struct outline_shape *shape, const struct path *path,
                     struct matrix transform, struct box box);

/* Finds the first point that is more than `slack` from where it was. Paths in boxes of different sizes are
 * not compared, as points follow the size by rules of their own. */
bool path_record_find_edit(const struct path_record *old, const struct path_record *new, double slack,
                           struct point *old_place, struct point *new_place);
