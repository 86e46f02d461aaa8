/* The shapes that the last refresh found no row for. The viewer says so beside their values. */
#pragma once

#include "page/page.h"

struct refresh;

/* Comes before refresh_commit(). */
void rowless_note(struct drawing *drawing, const struct refresh *refreshes, size_t count);

/* What the values of such a shape are: "saved" in the drawing, or the "last" that its link gave. NULL for
 * any other shape. */
const char *rowless_find(const struct drawing *drawing, int page, const char *shape);
