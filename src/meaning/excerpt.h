/* A part of a page that a person asks for by name: a shape, with all that they would say belongs to it. */
#pragma once

#include "meaning/graph.h"

/* By its id, its name or, failing those, its label. `count` is how many are called so; the first is given.
 * NULL if there is none. */
const struct item *excerpt_find(const struct graph *graph, const char *name, size_t *count);

/* The item with its captions, what it contains, and the connectors between those. The table's keys are the
 * addresses of their struct outline_shape. */
struct table excerpt_shapes(const struct graph *graph, const struct item *item);
