/* A scene's nodes may be shared, or belong to the drawing, so the dark scene is a copy. */
#include "page/dark.h"

#include "base/table.h"

#include <stdlib.h>

struct darkener {
    struct arena *arena;
    struct table copies; /* Of gradients and patterns, by the original. */
};

/* With the weights of a screen's colours (ITU-R BT.709). */
static double luma(struct color color)
{
    return (0.2126 * color.red + 0.7152 * color.green + 0.0722 * color.blue) / 255;
}

/* By how light it looks, and not by HSL, in which yellow and blue are alike. So contrast is kept. */
static struct color darken_color(struct color color)
{
    const double lightest = 0.92;        /* What black becomes. */
    const double most_for_pastel = 0.26; /* Light text is still easy to read on this. */
    double own = luma(color);
    double wanted = lightest - own * (lightest - luma(DARK_PAPER));
    if (wanted >= own)
        return color_mix(color, (struct color){255, 255, 255, color.alpha}, (wanted - own) / (1 - own));

    /* A pale colour would be lost in the background, so it stays a little lighter, and keeps all the strength
     * that there is room for. */
    double least = fmin(fmin(color.red, color.green), color.blue) / 255;
    double chroma = fmax(fmax(color.red, color.green), color.blue) / 255 - least;
    wanted = fmax(wanted, fmin(wanted + chroma / 2, most_for_pastel));
    double strength = chroma > 0 ? fmin(1, wanted / (own - least)) : 0;

    return (struct color){color_channel(wanted + (color.red / 255.0 - own) * strength),
                          color_channel(wanted + (color.green / 255.0 - own) * strength),
                          color_channel(wanted + (color.blue / 255.0 - own) * strength), color.alpha};
}

static void add_darkened(struct darkener *darkener, struct node *parent, const struct node *node);

static const struct gradient *darken_gradient(struct darkener *darkener, const struct gradient *gradient)
{
    struct gradient copy = *gradient;
    struct gradient_stop *stops = arena_copy(darkener->arena, copy.stops, copy.stop_count * sizeof *stops);
    if (!stops)
        return gradient;
    for (size_t i = 0; i < copy.stop_count; i++)
        stops[i].color = darken_color(stops[i].color);
    copy.stops = stops;

    const struct gradient *kept = arena_copy(darkener->arena, &copy, sizeof copy);
    return kept ? kept : gradient;
}

static const struct pattern *darken_pattern(struct darkener *darkener, const struct pattern *pattern)
{
    struct pattern *copy = table_get_number(&darkener->copies, (uintptr_t)pattern);
    if (copy)
        return copy;
    copy = arena_copy(darkener->arena, pattern, sizeof *pattern);
    struct node *tile = scene_create(darkener->arena, MATRIX_IDENTITY);
    if (!copy || !tile)
        return pattern;

    add_darkened(darkener, tile, pattern->tile);
    copy->tile = tile;
    table_put_number(&darkener->copies, darkener->arena, (uintptr_t)pattern, copy);
    return copy;
}

static struct paint darken_paint(struct darkener *darkener, struct paint paint)
{
    paint.color = darken_color(paint.color);
    if (paint.kind == PAINT_LINEAR || paint.kind == PAINT_RADIAL)
        paint.gradient = darken_gradient(darkener, paint.gradient);
    else if (paint.kind == PAINT_PATTERN)
        paint.pattern = darken_pattern(darkener, paint.pattern);
    return paint;
}

static bool is_grey(struct paint paint)
{
    enum { MOST_DIFFERENCE = 16 };
    struct color color = paint.color;
    if (paint.kind == PAINT_NONE)
        return true;
    return abs(color.red - color.green) <= MOST_DIFFERENCE &&
           abs(color.green - color.blue) <= MOST_DIFFERENCE;
}

static bool has_only_greys(const struct node *node)
{
    switch (node->kind) {
    case NODE_GROUP:
        for (const struct node *child = node->group.first; child; child = child->next)
            if (!has_only_greys(child))
                return false;
        return true;
    case NODE_PATH:
        return is_grey(node->path.fill) && (!node->path.stroke || is_grey(node->path.stroke->paint));
    case NODE_TEXT:
        ARRAY_EACH (run, node->text)
            if (!is_grey(run->paint))
                return false;
        return true;
    default:
        return false;
    }
}

static void darken_group(struct darkener *darkener, struct node *copy, const struct node *node)
{
    /* A shadow stays dark. */
    const struct group *group = &node->group;
    if (group->effects.has_tint || (group->is_picture && !has_only_greys(node)))
        return;

    if (group->effects.blend == BLEND_MULTIPLY)
        copy->group.effects.blend = BLEND_SCREEN;
    copy->group.arena = darkener->arena;
    copy->group.first = NULL;
    copy->group.last = NULL;
    for (const struct node *child = group->first; child; child = child->next)
        add_darkened(darkener, copy, child);
}

static void darken_path(struct darkener *darkener, struct painted_path *painted)
{
    painted->fill = darken_paint(darkener, painted->fill);
    if (!painted->stroke)
        return;
    struct stroke *stroke = arena_copy(darkener->arena, painted->stroke, sizeof *stroke);
    if (stroke)
        stroke->paint = darken_paint(darkener, stroke->paint);
    painted->stroke = stroke;
}

static void darken_text(struct darkener *darkener, struct text *text)
{
    struct glyph_run *runs = arena_copy(darkener->arena, text->items, text->count * sizeof *runs);
    if (!runs)
        return;
    for (size_t i = 0; i < text->count; i++)
        runs[i].paint = darken_paint(darkener, runs[i].paint);
    text->items = runs;
}

static void add_darkened(struct darkener *darkener, struct node *parent, const struct node *node)
{
    struct node *copy = arena_copy(darkener->arena, node, sizeof *node);
    if (!copy || !context_tick(darkener->arena->context))
        return;
    copy->next = NULL;
    scene_attach(parent, copy);

    if (node->kind == NODE_GROUP)
        darken_group(darkener, copy, node);
    else if (node->kind == NODE_PATH)
        darken_path(darkener, &copy->path);
    else if (node->kind == NODE_TEXT)
        darken_text(darkener, &copy->text);
}

static bool covers(const struct page *page, const struct node *node, struct matrix transform)
{
    const double most = 0.8; /* Of the page's area. */
    struct box box = scene_bounds(node, transform);
    double across = fmin(box.right, page->width) - fmax(box.left, 0);
    double down = fmin(box.bottom, page->height) - fmax(box.top, 0);
    return across > 0 && down > 0 && across * down >= most * page->width * page->height;
}

/* The last fill or picture that covers the page decides. */
static void judge_background(const struct page *page, const struct node *node, struct matrix transform,
                             enum darkening *verdict)
{
    const double dark_lightness = 0.35;
    if (node->kind == NODE_GROUP) {
        const struct group *group = &node->group;
        if (group->is_hidden || group->effects.has_tint || group->effects.transparency > 0.5)
            return;
        for (const struct node *child = group->first; child; child = child->next)
            judge_background(page, child, matrix_then(group->transform, transform), verdict);
    } else if (node->kind == NODE_IMAGE && covers(page, node, transform)) {
        *verdict = LIES_ON_PICTURE;
    } else if (node->kind == NODE_PATH && node->path.fill.kind != PAINT_NONE) {
        struct color color = node->path.fill.color;
        if (color.alpha > 127 && covers(page, node, transform))
            *verdict = color_lightness(color) < dark_lightness ? WAS_DARK : DARKENED;
    }
}

enum darkening page_darken(struct page *page)
{
    enum darkening verdict = DARKENED;
    judge_background(page, page->scene, MATRIX_IDENTITY, &verdict);
    if (verdict != DARKENED)
        return verdict;

    struct darkener darkener = {.arena = &page->arena};
    struct node *root = scene_create(&page->arena, MATRIX_IDENTITY);
    if (root) {
        add_darkened(&darkener, root, page->scene);
        page->scene = root;
    }
    return DARKENED;
}
