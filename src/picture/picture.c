/* Opening and placing pictures. */
#include "picture/picture.h"

#include "image/image.h"
#include "picture/surface.h"
#include "picture/svg/svg.h"

static const double POINTS_PER_PIXEL = 0.75; /* At 96 pixels to the inch. */

typedef bool player(struct surface *surface, struct bytes bytes, struct point *size);

/* NULL unless it is a vector picture. */
static player *find_player(struct bytes bytes)
{
    if (emf_recognize(bytes))
        return emf_play;
    if (svg_recognize(bytes))
        return svg_play;
    if (wmf_recognize(bytes))
        return wmf_play;
    return NULL;
}

static const struct picture *open_nested(struct arena *arena, struct bytes bytes, int nesting)
{
    struct picture picture;
    player *play = find_player(bytes);
    if (play) {
        struct surface surface = {.arena = arena, .nesting = nesting};
        struct point size;
        if (!within_limit(arena->context, LIMIT_NESTING, (uint64_t)nesting) || !play(&surface, bytes, &size))
            return NULL;
        picture = (struct picture){.scene = surface.root, .width = size.x, .height = size.y};
    } else {
        struct image *image = image_open(arena, bytes);
        if (!image)
            return NULL;
        picture = (struct picture){.image = image,
                                   .width = image->width * POINTS_PER_PIXEL,
                                   .height = image->height * POINTS_PER_PIXEL};
    }

    if (!context_ok(arena->context))
        return NULL;
    return arena_copy(arena, &picture, sizeof picture);
}

const struct picture *picture_open(struct arena *arena, struct bytes bytes)
{
    return open_nested(arena, bytes, 0);
}

const struct picture *surface_open_picture(struct surface *surface, struct bytes bytes)
{
    const struct picture *picture = open_nested(surface->arena, bytes, surface->nesting + 1);
    if (!picture)
        context_recover(surface->arena->context, "can't draw a picture inside a metafile");
    return picture;
}

static void add_adjusted(struct node *parent, const struct node *node, const struct adjustment *adjustment)
{
    struct arena *arena = scene_arena(parent);
    struct node *copy = arena_copy(arena, node, sizeof *node);
    if (!copy)
        return;

    copy->next = NULL;
    scene_attach(parent, copy);
    if (node->kind == NODE_GROUP) {
        copy->group.arena = arena;
        copy->group.first = NULL;
        copy->group.last = NULL;
        for (const struct node *child = node->group.first; child; child = child->next)
            add_adjusted(copy, child, adjustment);
    } else if (node->kind == NODE_IMAGE) {
        copy->image.image = image_adjust(arena, node->image.image, adjustment);
    } else if (node->kind == NODE_PATH) {
        struct stroke *stroke = NULL;
        if (node->path.stroke)
            stroke = arena_copy(arena, node->path.stroke, sizeof *stroke);
        copy->path.fill.color = adjust_color(adjustment, node->path.fill.color);
        copy->path.stroke = stroke;
        if (stroke)
            stroke->paint.color = adjust_color(adjustment, stroke->paint.color);
    } else {
        struct glyph_run *runs = arena_copy(arena, node->text.items, node->text.count * sizeof *runs);
        copy->text = (struct text){.items = runs, .count = runs ? node->text.count : 0};
        for (size_t i = 0; runs && i < node->text.count; i++)
            runs[i].paint.color = adjust_color(adjustment, runs[i].paint.color);
    }
}

struct picture picture_adjust(struct arena *arena, const struct picture *picture,
                              const struct adjustment *adjustment)
{
    struct picture adjusted = *picture;

    if (picture->image) {
        adjusted.image = image_adjust(arena, picture->image, adjustment);
    } else if (adjustment_changes(adjustment)) {
        struct node *root = scene_create(arena, MATRIX_IDENTITY);
        if (!root)
            return adjusted;
        add_adjusted(root, picture->scene, adjustment);
        adjusted.scene = root;
    }
    return adjusted;
}

void picture_draw(struct node *parent, const struct picture *picture, struct box box)
{
    if (picture->image) {
        scene_add_image(parent, picture->image, box);
        return;
    }

    struct node *frame = scene_add_group(parent, matrix_onto_box(box));
    if (frame)
        frame->group.is_picture = true;
    scene_add_copy(frame, picture->scene);
}
