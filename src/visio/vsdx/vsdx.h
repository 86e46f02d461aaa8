/* The .vsdx container and its kin ([MS-VSDX]). */
#pragma once

#include "package/package.h"
#include "page/page.h"

/* NULL if the package has no Visio document. */
struct part *vsdx_find_document(struct package *package);

/* The package and the arena must outlast the drawing. */
struct drawing *vsdx_open(struct package *package, struct arena *arena);
