/* Pictures that are parts of a package. */
#include "picture/stored_picture.h"

#include "package/package.h"

static bool load_part(void *part, struct arena *arena, struct bytes *bytes)
{
    return part_load(part, arena, bytes);
}

struct stored_picture stored_picture_in_part(struct part *part)
{
    if (!part)
        return (struct stored_picture){0};
    return (struct stored_picture){.origin = part, .name = part->name, .load = load_part};
}
