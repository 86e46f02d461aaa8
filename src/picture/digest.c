/* Telling pictures apart without decoding them. */
#include "picture/digest.h"

#include <inttypes.h>

void picture_add_digest(struct arena *arena, struct outline_shape *shape, struct part *part,
                        struct table *pictures, struct arena *lasting)
{
    const char *key = part ? arena_printf(arena, "/digest/%s", part->name) : NULL;
    const char *digest = table_get_string(pictures, key);
    if (key && !digest) {
        struct buffer bytes = {.context = arena->context};
        if (part_read(part, &bytes))
            digest = arena_printf(lasting, "%zu bytes (%016" PRIx64 ")", bytes.size,
                                  hash_bytes(bytes.data, bytes.size));
        else if (context_recover(arena->context, "the picture \"%.80s\" is not compared", part->name))
            digest = "unreadable";
        buffer_release(&bytes);
        if (digest)
            table_put_string(pictures, lasting, key, (void *)digest);
    }
    outline_add_style(arena, shape, "picture", digest);
}
