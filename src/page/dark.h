/* Recolouring a page for a dark background. */
#pragma once

#include "page/page.h"

/* What white becomes. */
#define DARK_PAPER color_from_rgb(0x1f1f1f)

enum darkening {
    DARKENED,
    WAS_DARK,       /* It is left as it is: its own background is dark. */
    LIES_ON_PICTURE /* It is left as it is: its text has to stay readable on a picture that covers it. */
};

/* Light colours become dark and dark ones light, and each keeps its hue. Pictures stay as they are, unless
 * they are drawn in greys alone, as an equation is. */
enum darkening page_darken(struct page *page);
