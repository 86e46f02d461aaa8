/* InkML as Office writes it ([MS-ODRAWXML] 2.11, 2.21 and 2.30). Lengths are in points. */
#pragma once

#include "graphics/color.h"
#include "graphics/geometry.h"
#include "xml/xml_tree.h"

struct ink_brush {
    double width, height;
    struct color color;
    bool is_rectangle, is_highlighter, ignores_pressure, fits_curve;
    const char *effect; /* "rainbow", "pencil"; or NULL. */
};

struct ink_point {
    struct point place;
    double pressure; /* From 0 to 1; a half if the pen has none. */
    double time;     /* In seconds, from any start. */
};

struct ink_stroke {
    ARRAY(struct ink_point) points;
    struct ink_brush brush;
    bool has_pressure;
    bool is_written; /* In the replay it grows as its points' times say. */
    /* In the replay of ink actions, in seconds. A stroke that is never erased ends at INFINITY. */
    double start, end;
};

struct ink {
    ARRAY(struct ink_stroke *) strokes;
    const char *words; /* What handwriting recognition made of it, or NULL. */
};

/* The root is an inkml:ink or an iact:actions. */
bool inkml_read(struct arena *arena, const struct xml *root, struct ink *ink);
