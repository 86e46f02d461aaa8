/* A shape's place and its paths ([MS-VSDX] 2.2.3.2), in the drawing's own inches, with y upwards. */
#pragma once

#include "graphics/path.h"
#include "visio/model/sheet.h"

/* From the shape's coordinates to its parent's. */
struct matrix shape_to_parent(const struct sheet *shape);

/* From the shape's coordinates to the page's. */
struct matrix shape_to_page(const struct sheet *shape);

/* Whether it is a connector whose route Visio finds. */
bool shape_is_routed(const struct sheet *shape);

/* Appends a Geometry section's path. A subpath that ends where it starts is closed. An infinite line reaches
 * `reach` to either side. */
void geometry_trace(const struct sheet *shape, const struct section *section, double reach,
                    struct path *path);

/* Reads the next argument of a POLYLINE() or NURBS() value. */
bool geometry_next_argument(const char **text, double *value);
