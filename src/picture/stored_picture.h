/* A picture that lies in a file, and has not been read yet. */
#pragma once

#include "base/buffer.h"

struct stored_picture {
    void *origin;     /* What the file's reader finds it by. NULL if there is no picture. */
    const char *name; /* Unique in the file. Messages give it. */
    bool (*load)(void *origin, struct arena *arena, struct bytes *bytes);
};

struct part;

/* The picture that a part of a package holds. The part may be NULL. */
struct stored_picture stored_picture_in_part(struct part *part);
