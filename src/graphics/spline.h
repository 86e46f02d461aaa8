/* Rational B-splines as paths. */
#pragma once

#include "graphics/path.h"

struct spline_point {
    struct point at;
    double knot, weight;
};

/* Each control point has the knot at which its influence starts; the last knot fills the rest of the vector.
 */
struct spline {
    ARRAY(struct spline_point) points;
    int degree;
    double last_knot;
};

/* The path should already be at the first control point. */
void spline_trace(const struct spline *spline, struct path *path);
