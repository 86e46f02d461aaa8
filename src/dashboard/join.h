/* Joining rows to shapes that were never linked. */
#pragma once

#include "data/refresh.h"

/* Makes up the refresh's recordset from its source's `match`. The records are the shapes' keys. */
bool join_prepare(struct drawing *drawing, struct refresh *refresh);
