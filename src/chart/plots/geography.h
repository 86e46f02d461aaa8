/* The regions that a map chart caches ([MS-ODRAWXML] 2.24.3.36). */
#pragma once

#include "graphics/path.h"
#include "xml/xml_tree.h"

/* The cx:clear element of a cx:geoCache, unpacked if need be. NULL if there is none. */
const struct xml *geography_open(struct arena *arena, const struct xml *cache);

/* Appends the rings of a pcaRings attribute, with longitudes as x and latitudes as y. */
void geography_trace(const char *rings, struct path *path);
