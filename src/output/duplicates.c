/* Hashing a scene from its leaves up. */
#include "output/duplicates.h"

enum { FEWEST_SEGMENTS = 100 };

struct finder {
    struct duplicates *duplicates;
    struct arena *arena;
};

static void stir(struct duplicate *duplicate, const void *data, size_t size)
{
    const uint64_t both[] = {duplicate->hash, hash_bytes(data, size)};
    duplicate->hash = hash_bytes(both, sizeof both);
}

#define STIR(duplicate, ...) \
    stir(duplicate, (const double[]){__VA_ARGS__}, sizeof((const double[]){__VA_ARGS__}))

static void stir_path(struct duplicate *duplicate, const struct path *path, enum fill_rule rule)
{
    if (!path)
        return;
    ARRAY_EACH (at, path->segments)
        STIR(duplicate, at->verb, rule, at->to.x, at->to.y, at->control[0].x, at->control[0].y,
             at->control[1].x, at->control[1].y);
    duplicate->segments += path->segments.count;
}

static bool stir_paint(struct duplicate *duplicate, struct paint paint)
{
    STIR(duplicate, paint.kind, color_rgb(paint.color), paint.color.alpha);
    if (paint.kind == PAINT_LINEAR || paint.kind == PAINT_RADIAL) {
        const struct gradient *gradient = paint.gradient;
        stir(duplicate, &gradient->transform, sizeof gradient->transform);
        STIR(duplicate, gradient->focus.x, gradient->focus.y, gradient->spread);
        for (const struct gradient_stop *stop = gradient->stops;
             stop < gradient->stops + gradient->stop_count; stop++)
            STIR(duplicate, stop->offset, color_rgb(stop->color), stop->color.alpha);
    }
    return paint.kind != PAINT_PATTERN;
}

static bool stir_painted(struct duplicate *duplicate, const struct painted_path *painted)
{
    const struct stroke *stroke = painted->stroke;
    stir_path(duplicate, painted->path, painted->rule);
    if (stroke) {
        STIR(duplicate, stroke->width, stroke->cap, stroke->join, stroke->miter_limit, stroke->dash_offset);
        stir(duplicate, stroke->dashes, stroke->dash_count * sizeof *stroke->dashes);
    }
    return stir_paint(duplicate, painted->fill) && (!stroke || stir_paint(duplicate, stroke->paint));
}

static struct duplicate *visit(struct finder *finder, const struct group *group);

/* Mixes the node into the hash. False if it is of a kind that is not shared. */
static bool stir_node(struct finder *finder, struct duplicate *duplicate, const struct node *node)
{
    if (node->kind == NODE_PATH)
        return stir_painted(duplicate, &node->path);
    if (node->kind == NODE_IMAGE) {
        stir(duplicate, &node->image.image, sizeof(void *));
        stir(duplicate, &node->image.box, sizeof node->image.box);
    }
    if (node->kind == NODE_TEXT)
        return false;
    if (node->kind == NODE_IMAGE || !node->group.first || node->group.is_hidden)
        return true;

    const struct duplicate *inner = visit(finder, &node->group);
    const struct effects *effects = &node->group.effects;
    if (!inner || effects->has_tint || effects->blur > 0 || effects->mask || effects->blend)
        return false;
    stir(duplicate, &inner->hash, sizeof inner->hash);
    stir(duplicate, &node->group.transform, sizeof node->group.transform);
    STIR(duplicate, effects->transparency);
    stir_path(duplicate, node->group.clip, node->group.clip_rule);
    duplicate->segments += inner->segments;
    return true;
}

/* The content that is known by the group's hash. NULL if it can't be shared. */
static struct duplicate *hash_content(struct finder *finder, const struct group *group)
{
    struct duplicate own = {0};
    bool is_plain = true;
    for (const struct node *child = group->first; child && context_tick(finder->arena->context);
         child = child->next)
        if (!stir_node(finder, &own, child))
            is_plain = false;
    if (!is_plain)
        return NULL;

    struct table *by_hash = &finder->duplicates->by_hash;
    struct duplicate *duplicate = table_get_number(by_hash, own.hash);
    if (!duplicate) {
        duplicate = arena_copy(finder->arena, &own, sizeof own);
        table_put_number(by_hash, finder->arena, own.hash, duplicate);
    }
    return duplicate;
}

static struct duplicate *visit(struct finder *finder, const struct group *group)
{
    struct table *by_content = &finder->duplicates->by_content;
    struct duplicate *duplicate = table_get_number(by_content, (uintptr_t)group->first);
    if (!duplicate)
        duplicate = hash_content(finder, group);

    if (duplicate && duplicate->segments >= FEWEST_SEGMENTS) {
        duplicate->count++;
        table_put_number(by_content, finder->arena, (uintptr_t)group->first, duplicate);
    }
    return duplicate;
}

void duplicates_find(struct duplicates *duplicates, struct arena *arena, const struct node *scene)
{
    struct finder finder = {.duplicates = duplicates, .arena = arena};
    visit(&finder, &scene->group);
}

const struct duplicate *duplicates_get(const struct duplicates *duplicates, const struct group *group)
{
    const struct duplicate *duplicate = table_get_number(&duplicates->by_content, (uintptr_t)group->first);
    return duplicate && duplicate->count > 1 ? duplicate : NULL;
}
