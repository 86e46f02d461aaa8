/* SVG pictures, read into a scene. Only shapes, paints, clips, text and embedded pictures get through, so
 * scripts, links and outside references never reach the output. librsvg can only draw into cairo, which would
 * make pixels of them in SVG output. */
#pragma once

#include "base/table.h"
#include "picture/surface.h"
#include "xml/xml_tree.h"

/* A rule of a style sheet: one simple selector, and its declarations. */
struct svg_rule {
    const char *selector, *declarations;
};

struct svg {
    struct surface *surface;
    struct arena *arena;
    struct table elements; /* By id. */
    ARRAY(struct svg_rule) rules;
    struct point viewport;
    size_t count; /* Of the elements drawn, which references multiply. */
};

/* An element, and those that it inherits from. */
struct svg_scope {
    const struct xml *element;
    const struct svg_scope *parent;
    int depth;
};

/* svg.c */
bool svg_recognize(struct bytes bytes);
bool svg_play(struct surface *surface, struct bytes bytes, struct point *size);

/* svg_style.c */
void svg_read_sheet(struct svg *svg, const char *text);
const char *svg_own(const struct svg *svg, const struct xml *element, const char *name);
const char *svg_inherited(const struct svg *svg, const struct svg_scope *scope, const char *name,
                          const char *otherwise);
const struct xml *svg_follow(const struct svg *svg, const char *reference); /* "#id" or "url(#id)" */
const char *svg_address(const struct xml *element);
double svg_measure(const char *text, double whole, double otherwise);

/* `name` is "fill" or "stroke", and `box` is round what is painted. */
struct paint svg_read_paint(const struct svg *svg, const struct svg_scope *scope, const char *name,
                            struct box box);
struct stroke svg_read_stroke(const struct svg *svg, const struct svg_scope *scope, struct box box);

/* svg_geometry.c. Reads up to `most` numbers, and moves *text past them. */
size_t svg_numbers(const char **text, double *numbers, size_t most);
struct matrix svg_read_transform(const char *text);
void svg_trace(const struct svg *svg, const struct xml *element, struct path *path);
