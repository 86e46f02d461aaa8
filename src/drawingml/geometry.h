/* Preset and custom geometry (ECMA-376 part 1, 20.1.9), in a shape's own box. */
#pragma once

#include "drawingml/scope.h"

struct dml_path {
    const struct path *path;
    bool is_filled, is_stroked;
    double shade; /* Lightens the fill if positive, and darkens it if negative. */
};

struct dml_geometry {
    ARRAY(struct dml_path) paths;
    struct box text_box;
};

/* `element` is an a:prstGeom or an a:custGeom; NULL gives a rectangle. */
struct dml_geometry dml_geometry(const struct dml_scope *dml, const struct xml *element, double width,
                                 double height);
