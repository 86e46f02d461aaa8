/* Fonts whose characters are pictures or Greek letters under Latin codes. */
#pragma once

#include "base/arena.h"

#include <stdint.h>

/* A table of the Unicode for the codes 32 to 255 of that font; NULL for an ordinary font. */
const uint16_t *symbol_table(const char *family);

/* Takes the plain code, or the one at U+F000 above it. What has no equivalent is a bullet. */
uint32_t symbol_to_unicode(const uint16_t *table, uint32_t code);

/* Office keeps a symbol in ordinary text at U+F000 above its code, and names its font apart. Gives the text
 * with Unicode in their place; the text itself if the family is an ordinary one. */
const char *symbols_replace(struct arena *arena, const char *text, const char *family);
