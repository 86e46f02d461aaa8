/* DrawingML colours (ECMA-376 part 1, 20.1.2.3): a base colour and its transforms. */
#pragma once

#include "graphics/color.h"
#include "xml/xml_tree.h"

/* What a colour's name means where it is used. Every member may be missing. */
struct color_scope {
    const struct xml *scheme; /* a:clrScheme */
    const struct xml *map;    /* The element whose attributes map bg1, tx1 and the rest onto the scheme. */
    struct color placeholder; /* phClr */
};

/* Reads the colour element that is a child of `holder`, such as a:solidFill. False if there is none. */
bool drawingml_color(const struct xml *holder, const struct color_scope *scope, struct color *color);

/* The same for the colour element itself. */
bool drawingml_color_element(const struct xml *element, const struct color_scope *scope, struct color *color);

/* A colour of the scheme by its name, such as "accent1" or "tx1". */
bool drawingml_scheme_color(const char *name, const struct color_scope *scope, struct color *color);

/* The colour after the transforms that are children of `holder`. */
struct color drawingml_transformed(struct color color, const struct xml *holder);

/* A tint towards white for an amount up to 1, and a shade towards black for one down to -1. */
struct color drawingml_lighten(struct color color, double amount);
