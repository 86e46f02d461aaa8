/* Clips as nested groups. */
#include "picture/surface.h"

#include "picture/picture.h"

enum { DEEPEST_CLIP = 24 };

bool surface_start(struct surface *surface, struct box frame)
{
    struct matrix to_unit;
    if (!matrix_invert(matrix_onto_box(frame), &to_unit))
        return fail(surface->arena->context, FAILURE_DAMAGED, "the metafile has no size");
    surface->frame = box_between(POINT(frame.left, frame.top), POINT(frame.right, frame.bottom));
    surface->open_group = surface->root = scene_create(surface->arena, to_unit);
    return surface->root != NULL;
}

static struct node *open_clips(struct surface *surface, const struct clip *clip)
{
    if (!clip)
        return surface->root;
    struct node *group = scene_add_group(open_clips(surface, clip->outer), MATRIX_IDENTITY);
    if (group) {
        group->group.clip = clip->path;
        group->group.clip_rule = clip->rule;
    }
    return group;
}

struct node *surface_target(struct surface *surface, const struct clip *clip)
{
    if (clip != surface->open_clip) {
        surface->open_clip = clip;
        surface->open_group = open_clips(surface, clip);
    }
    return surface->open_group;
}

/* The innermost clip matters most, so past the deepest level it takes the place of the one before. */
static const struct clip *narrow(struct surface *surface, const struct clip *outer, const struct path *path,
                                 enum fill_rule rule)
{
    if (outer && outer->depth >= DEEPEST_CLIP)
        outer = outer->outer;
    if (!path)
        return outer;

    struct clip clip = {.outer = outer, .path = path, .rule = rule, .depth = 1};
    if (outer)
        clip.depth = outer->depth + 1;
    return arena_copy(surface->arena, &clip, sizeof clip);
}

static const struct path *joined(struct surface *surface, const struct path *first, const struct path *second)
{
    struct path *both = path_create(surface->arena);
    if (both && first)
        path_append(both, first, MATRIX_IDENTITY);
    else if (both)
        path_rectangle(both,
                       box_expand(surface->frame, box_width(surface->frame) + box_height(surface->frame)));
    if (both && second)
        path_append(both, second, MATRIX_IDENTITY);
    return both;
}

const struct clip *clip_combine(struct surface *surface, const struct clip *clip, enum combine mode,
                                const struct path *path, enum fill_rule rule)
{
    switch (mode) {
    case COMBINE_INTERSECT:
        return narrow(surface, clip, path, rule);
    case COMBINE_UNION:
        if (!clip || !path)
            return NULL;
        return narrow(surface, clip->outer, joined(surface, clip->path, path), FILL_NONZERO);
    case COMBINE_XOR:
        if (!clip)
            return narrow(surface, NULL, joined(surface, NULL, path), FILL_EVEN_ODD);
        return narrow(surface, clip->outer, joined(surface, clip->path, path), FILL_EVEN_ODD);
    case COMBINE_EXCLUDE:
        return narrow(surface, clip, joined(surface, NULL, path), FILL_EVEN_ODD);
    case COMBINE_COMPLEMENT:
        return narrow(surface, narrow(surface, NULL, path, rule),
                      joined(surface, NULL, clip ? clip->path : joined(surface, NULL, NULL)), FILL_EVEN_ODD);
    default:
        return narrow(surface, NULL, path, rule);
    }
}

const struct clip *clip_moved(struct surface *surface, const struct clip *clip, struct point offset)
{
    if (!clip)
        return NULL;
    struct path *path = path_create(surface->arena);
    if (!path)
        return NULL;
    path_append(path, clip->path, matrix_translate(offset.x, offset.y));
    return narrow(surface, clip_moved(surface, clip->outer, offset), path, clip->rule);
}

void surface_draw_picture(struct node *target, const struct picture *picture, struct box whole,
                          struct box source, struct matrix transform)
{
    struct matrix to_unit;
    if (!picture || !matrix_invert(matrix_onto_box(source), &to_unit))
        return;
    struct node *group = scene_add_group(target, matrix_then(to_unit, transform));
    source = box_between(POINT(source.left, source.top), POINT(source.right, source.bottom));
    bool is_cut = source.left > whole.left || source.top > whole.top || source.right < whole.right ||
                  source.bottom < whole.bottom;
    if (is_cut)
        group = scene_add_clipped(group, source);
    picture_draw(group, picture, whole);
}
