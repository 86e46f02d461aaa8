/* Choosing an installed font for the one that a drawing names. */
#pragma once

#include "text/font.h"
#include "text/stand_ins.h"

/* A font that was asked for, and the one that draws it. */
struct typeface {
    const char *family;
    bool bold, italic;
    struct font *font;
    bool is_stand_in;
    enum font_class class;
    double stretch;         /* Brings the stand-in to the width of the font asked for. */
    const uint16_t *widths; /* See struct stand_in. NULL if the font's own advances are right. */
    double
        ascent; /* Of the font asked for: the share of its typographic height that is above the baseline. */
};

struct fonts;

/* The context's fonts. The system's are listed when the first one is needed. */
struct fonts *fonts_get(struct context *context);

bool fonts_add_directory(struct fonts *fonts, const char *path);

/* Adds the faces of a font file, which is copied. */
bool fonts_add_memory(struct fonts *fonts, struct bytes file);

/* Keeps fontconfig, and with it every folder of fonts, out of the listing. Call it before the first choice.
 */
void fonts_use_memory_only(struct fonts *fonts);

/* Draws `family` with `replacement`, even if the first is installed. */
bool fonts_map(struct fonts *fonts, const char *family, const char *replacement);

/* The result lasts as long as the context. Fails only if no font at all is installed. */
const struct typeface *fonts_choose(struct fonts *fonts, const char *family, bool bold, bool italic);

/* For a font that the file's author lacked, and saw as Calibri: so it is drawn, unless installed or mapped.
 */
const struct typeface *fonts_choose_lacked(struct fonts *fonts, const char *family, bool bold, bool italic);

/* A typeface like the one given whose font has the character; the one given if there is none. */
const struct typeface *fonts_fall_back(struct fonts *fonts, const struct typeface *typeface, uint32_t code,
                                       const char *language);
