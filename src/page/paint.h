/* What fills a path or a glyph, and how a line is drawn. */
#pragma once

#include "graphics/color.h"
#include "graphics/geometry.h"

#include <stddef.h>

struct gradient_stop {
    double offset; /* From 0 to 1, never falling. */
    struct color color;
};

enum spread { SPREAD_PAD, SPREAD_REPEAT, SPREAD_REFLECT };

/* In its own space a linear gradient runs from x = 0 to x = 1, and a radial one from the focus out to the
 * unit circle. */
struct gradient {
    struct matrix transform; /* From that space to the painted node's. */
    struct point focus;
    enum spread spread;
    const struct gradient_stop *stops;
    size_t stop_count;
};

/* The part of `tile` between (0, 0) and (width, height), repeated. */
struct pattern {
    struct matrix transform; /* From the tile's space to the painted node's. */
    double width, height;
    const struct node *tile;
};

enum paint_kind { PAINT_NONE, PAINT_SOLID, PAINT_LINEAR, PAINT_RADIAL, PAINT_PATTERN };

struct paint {
    enum paint_kind kind;
    struct color color; /* Of a gradient or a pattern: one colour that can stand for it. */
    union {
        const struct gradient *gradient;
        const struct pattern *pattern;
    };
};

#define PAINT_NOTHING ((struct paint){.kind = PAINT_NONE})

static inline struct paint paint_solid(struct color color)
{
    return (struct paint){.kind = color.alpha ? PAINT_SOLID : PAINT_NONE, .color = color};
}

enum line_cap { CAP_BUTT, CAP_ROUND, CAP_SQUARE };
enum line_join { JOIN_MITER, JOIN_ROUND, JOIN_BEVEL };
enum fill_rule { FILL_NONZERO, FILL_EVEN_ODD };

struct stroke {
    struct paint paint;
    double width;
    enum line_cap cap;
    enum line_join join;
    double miter_limit;   /* 0 means 4. */
    const double *dashes; /* Lengths on and off in turn, in the node's units. */
    size_t dash_count;
    double dash_offset;
    bool keeps_a_pixel; /* In a picture of pixels it takes most of one, so that it doesn't fade. */
};
