/* What is known about the fonts that drawings name and free systems lack. */
#pragma once

#include <stdint.h>

enum font_class { FONT_SANS, FONT_SERIF, FONT_MONO };

enum { WIDTHS_FIRST = 32, WIDTHS_COUNT = 95 };

/* Typographic ascents, as shares of the height: Calibri's, Arial's, and that of Windows' older Asian fonts.
 */
#define USUAL_ASCENT 0.75
#define ARIAL_ASCENT (1491.0 / 1922)
#define ASIAN_ASCENT (220.0 / 256)

struct stand_in {
    const char *family;
    const char *preferred;  /* Tried first. */
    enum font_class class;  /* Decides when that one is missing too. */
    double stretch;         /* The font's average width over that of the preferred one; 0 means the same. */
    const uint16_t *widths; /* The font's own advances for ASCII, in thousandths of an em. */
    const uint16_t *bold_widths;
    int weight;    /* 0 means regular. */
    double ascent; /* See struct typeface. 0 means the usual. */
};

/* NULL for a family of which nothing is known. */
const struct stand_in *stand_in_find(const char *family);

/* Families to try in turn; the list ends with NULL. */
const char *const *stand_ins_for_class(enum font_class class);
const char *const *stand_ins_for_character(uint32_t code, const char *language, enum font_class class);
