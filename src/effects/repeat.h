/* Repeating a picture along a line. */
#pragma once

#include "page/scene.h"

enum repeat_kind {
    REPEAT_BENT,       /* Copies end to end, bent to follow the line. */
    REPEAT_RIGID,      /* Copies end to end, each on a chord of the line. */
    REPEAT_STRETCHED,  /* One copy, as long as the line and bent to follow it. */
    REPEAT_AT_CORNERS, /* A copy at the start of each segment. */
};

/* The tile's x axis, from 0 to `length`, lies on the line. False, with nothing added, if the copies would be
 * too many to see. */
bool repeat_along(struct node *parent, const struct path *line, const struct node *tile, double length,
                  enum repeat_kind kind);
