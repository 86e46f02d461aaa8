/* The old formats name a language by Windows' number for it, and the model by its tag. */
#pragma once

#include "base/arena.h"

/* "de-AT" for 3079. NULL for a number that names no language, such as 0. */
const char *language_tag(struct arena *arena, uint32_t lcid);
