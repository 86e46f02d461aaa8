/* New paths from old ones. Each function appends its result to `out`. */
#pragma once

#include "graphics/path.h"

double path_length(const struct path *path);

/* Of the polygon through the segments' ends: positive if it runs clockwise on a page. */
double path_area(const struct path *path);

/* By the even-odd rule, for a path without curves. */
bool path_contains(const struct path *flat, struct point point);

/* The point at that distance along the path, and the unit direction there. */
struct point path_point_at(const struct path *path, double distance, struct point *direction);

/* The part of one subpath between two distances along it. */
void path_cut(const struct path *subpath, double from, double to, struct path *out);

/* Replaces corners with arcs of the radius, or smaller ones where the sides are short. */
void path_round_corners(const struct path *path, double radius, struct path *out);

/* A line that runs beside the path: to the right of its direction on a page, for a positive distance. */
void path_offset(const struct path *path, double distance, struct path *out);
