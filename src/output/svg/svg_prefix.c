/* A digest of all in a scene that the SVG gives an id or a name: paints, clips, filters, pictures, shared
 * paths and the characters of fonts. */
#include "output/svg/svg_writer.h"

#include "image/image.h"

struct digest {
    struct arena *arena;
    uint64_t value;
    struct table seen; /* Patterns and pictures, which many nodes may share. */
};

static void add_bytes(struct digest *digest, const void *data, size_t size)
{
    enum { ODD_FACTOR = 1000003 };
    if (size)
        digest->value = digest->value * ODD_FACTOR + hash_bytes(data, size);
}

static bool is_new(struct digest *digest, const void *thing)
{
    if (table_get_number(&digest->seen, (uintptr_t)thing))
        return false;
    return table_put_number(&digest->seen, digest->arena, (uintptr_t)thing, digest);
}

static void add_node(struct digest *digest, const struct node *node);

static void add_paint(struct digest *digest, struct paint paint)
{
    if (paint.kind == PAINT_NONE)
        return;
    add_bytes(digest, &paint.color, sizeof paint.color);
    if (paint.kind == PAINT_PATTERN && is_new(digest, paint.pattern)) {
        add_bytes(digest, &paint.pattern->transform, sizeof(struct matrix));
        add_node(digest, paint.pattern->tile);
    } else if (paint.kind == PAINT_LINEAR || paint.kind == PAINT_RADIAL) {
        add_bytes(digest, &paint.gradient->transform, sizeof(struct matrix));
        for (size_t i = 0; i < paint.gradient->stop_count; i++) {
            add_bytes(digest, &paint.gradient->stops[i].offset, sizeof(double));
            add_bytes(digest, &paint.gradient->stops[i].color, sizeof(struct color));
        }
    }
}

/* Some of its points are enough to tell it from another. */
static void add_path(struct digest *digest, const struct path *path)
{
    enum { SAMPLES = 4 };
    size_t count = path->segments.count;
    digest->value += count;
    for (size_t i = 0; i < count; i += count / SAMPLES + 1)
        add_bytes(digest, &path->segments.items[i].to, sizeof(struct point));
}

static void add_group(struct digest *digest, const struct group *group)
{
    add_bytes(digest, &group->transform, sizeof group->transform);
    add_bytes(digest, &group->effects.blur, sizeof group->effects.blur);
    add_bytes(digest, &group->effects.tint, sizeof group->effects.tint);
    if (group->clip)
        add_path(digest, group->clip);
    if (group->effects.mask)
        add_node(digest, group->effects.mask);
    for (const struct node *child = group->first; child && context_tick(digest->arena->context);
         child = child->next)
        add_node(digest, child);
}

static void add_image(struct digest *digest, const struct image *image)
{
    if (!is_new(digest, image))
        return;
    if (image->format == IMAGE_PIXELS && image->pixels)
        add_bytes(digest, image->pixels, (size_t)image->width * (size_t)image->height * sizeof(struct color));
    else
        add_bytes(digest, image->encoded.data, image->encoded.size);
}

static void add_node(struct digest *digest, const struct node *node)
{
    switch (node->kind) {
    case NODE_GROUP:
        add_group(digest, &node->group);
        break;
    case NODE_PATH:
        add_path(digest, node->path.path);
        add_paint(digest, node->path.fill);
        if (node->path.stroke)
            add_paint(digest, node->path.stroke->paint);
        break;
    case NODE_TEXT:
        ARRAY_EACH (run, node->text) {
            add_bytes(digest, run->text, strlen(run->text));
            add_bytes(digest, &run->width, sizeof run->width);
            add_paint(digest, run->paint);
        }
        break;
    case NODE_IMAGE:
        add_image(digest, node->image.image);
        break;
    }
}

const char *svg_unique_prefix(struct arena *arena, const struct node *scene)
{
    enum { LENGTH = 6, LETTERS = 26 };
    struct digest digest = {.arena = arena};
    add_node(&digest, scene);

    char prefix[LENGTH];
    for (size_t i = 0; i < LENGTH; i++) {
        prefix[i] = (char)('a' + digest.value % LETTERS);
        digest.value /= LETTERS;
    }
    const char *kept = arena_substring(arena, prefix, LENGTH);
    return kept ? kept : "d";
}
