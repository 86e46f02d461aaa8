/* The picture that an embedded object keeps of itself. */
#pragma once

#include "base/buffer.h"

/* `object` is a compound file. The preview is a metafile or a bitmap, and lies in the arena. */
bool ole_read_preview(struct arena *arena, struct bytes object, struct bytes *preview);
