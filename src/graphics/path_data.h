/* Path data, the small language of SVG's `d` attribute and of XAML's geometries, such as "M0 0 L5 5 Z". */
#pragma once

#include "graphics/path.h"

/* One command of a path, in absolute coordinates. */
struct primitive {
    char letter; /* M, L, C, Q, A or Z */
    struct point to, control[2];
    struct point radii; /* The rest are an arc's. */
    double angle;
    bool is_large, is_clockwise;
};

/* XAML adds the command F. SVG lets an arc's flags run into the next number. */
enum path_dialect { PATH_DIALECT_SVG, PATH_DIALECT_XAML };

/* Ready for use as (struct path_reader){.text = text, .dialect = dialect}. */
struct path_reader {
    const char *text; /* What is left to read. */
    enum path_dialect dialect;
    char command;          /* What numbers mean when no letter comes before them. */
    bool must_move;        /* The next command, whatever it is, moves to its first point. */
    struct primitive last; /* Relative coordinates count from its end. */
    struct point start;    /* Of the subpath. */
    bool is_nonzero;       /* XAML's F has asked for that fill rule. */
};

/* False at the end of the data, and at a fault. */
bool path_reader_next(struct path_reader *reader, struct primitive *primitive);

void primitive_trace(const struct primitive *primitive, struct path *path);
