/* Telling pictures apart without decoding them. */
#include "picture/digest.h"

#include <inttypes.h>

static const char *make_digest(struct stored_picture picture, struct arena *lasting)
{
    struct arena scratch = {.context = lasting->context};
    struct bytes bytes;
    const char *digest = NULL;

    if (picture.load(picture.origin, &scratch, &bytes)) {
        uint64_t hash = hash_bytes(bytes.data, bytes.size);
        digest = arena_printf(lasting, "%zu bytes (%016" PRIx64 ")", bytes.size, hash);
    } else if (context_recover(lasting->context, "the picture \"%.80s\" is not compared", picture.name)) {
        digest = "unreadable";
    }

    arena_release(&scratch);
    return digest;
}

void picture_add_stored_digest(struct arena *arena, struct outline_shape *shape,
                               struct stored_picture picture, struct table *pictures, struct arena *lasting)
{
    if (!picture.origin)
        return;
    const char *key = arena_printf(arena, "/digest/%s", picture.name);
    if (!key)
        return;

    const char *digest = table_get_string(pictures, key);
    if (!digest) {
        digest = make_digest(picture, lasting);
        if (digest)
            table_put_string(pictures, lasting, key, (void *)digest);
    }
    outline_add_style(arena, shape, "picture", digest);
}

void picture_add_digest(struct arena *arena, struct outline_shape *shape, struct part *part,
                        struct table *pictures, struct arena *lasting)
{
    picture_add_stored_digest(arena, shape, stored_picture_in_part(part), pictures, lasting);
}
