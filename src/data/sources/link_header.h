/* HTTP's Link header (RFC 8288). */
#pragma once

#include "base/arena.h"

/* The address whose relation is "next", as it is written; or NULL. */
const char *link_header_find_next(struct arena *arena, const char *header);
