/* The XML files of Visio 2002 to 2010: .vdx, .vsx and .vtx. */
#pragma once

#include "page/page.h"

bool vdx_recognize(struct bytes bytes);

/* Nothing in the file says whether it is a template, so the name's extension does. It may be NULL. The arena
 * must outlast the drawing. */
struct drawing *vdx_open(struct bytes bytes, const char *name, struct arena *arena);
