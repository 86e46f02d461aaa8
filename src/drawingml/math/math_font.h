/* The glyphs and measures of equations. Office sets them in Cambria Math. Where that isn't installed, letters
 * come from Cambria's stand-in at Cambria Math's widths, and whatever stretches from another OpenType math
 * font. */
#pragma once

#include "drawingml/math/equation.h"

#include <hb-ot.h>

/* Something set, with its origin at the left end of its baseline. */
struct math_box {
    struct node *node;
    double width, ascent, descent;
    double slant; /* The italic correction, which is not in the width. */
};

struct math_font {
    struct arena *arena;
    struct font *font; /* Has a MATH table. NULL if no such font is installed. */
    bool is_cambria;
};

struct math_font math_font_choose(struct arena *arena);

/* In ems, or as a share for those that are percentages. */
double math_constant(const struct math_font *font, hb_ot_math_constant_t constant);

struct math_box math_letter(const struct math_font *font, uint32_t code, struct math_variant variant,
                            double size, struct paint paint);

/* The character grown to the length, downwards or across. */
struct math_box math_stretched(const struct math_font *font, uint32_t code, double length, bool is_across,
                               double size, struct paint paint);
