/* The binary container of Visio 2010 and before: .vsd, .vss and .vst. docs/old-formats.md describes it. */
#pragma once

#include "package/compound.h"
#include "page/page.h"

/* The stream of a compound file that holds the drawing. */
#define VSD_STREAM "VisioDocument"

/* The compound file must have that stream. The arena must outlast the drawing, and the file need not. */
struct drawing *vsd_open(const struct compound *compound, struct arena *arena);
