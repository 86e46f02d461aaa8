/* A shape's text as paragraphs for the layout engine ([MS-VSDX] 2.2.8). */
#pragma once

#include "text/layout.h"
#include "visio/model/look.h"

/* Fills all of the block but its width. `color`, unless NULL, replaces the text's own. False if there is no
 * text, or on failure. */
bool text_read_block(struct look *look, const struct color *color, struct arena *arena,
                     struct text_block *block);
