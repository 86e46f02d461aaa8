/* Choosing the part of a page that is shown. */
#include "page/framing.h"

/* Isolating some shapes. */

struct choice {
    struct arena *arena;
    const struct table *shapes;
};

static bool is_chosen(const struct choice *choice, const struct outline_shape *shape)
{
    return table_get_number(choice->shapes, (uintptr_t)shape) != NULL;
}

/* Adds a copy of the group with only what leads to a chosen shape, unless nothing does. */
static void add_chosen(const struct choice *choice, struct node *parent, const struct node *node)
{
    if (node->kind != NODE_GROUP)
        return;
    struct node copy = {.kind = NODE_GROUP, .group = node->group};
    copy.group.arena = choice->arena;

    if (!node->group.shape || !is_chosen(choice, node->group.shape)) {
        copy.group.first = NULL;
        copy.group.last = NULL;
        for (const struct node *child = node->group.first; child; child = child->next)
            add_chosen(choice, &copy, child);
    }

    struct node *kept = copy.group.first ? arena_copy(choice->arena, &copy, sizeof copy) : NULL;
    if (kept)
        scene_attach(parent, kept);
}

/* So that a PDF has no links for them. */
static void drop_other_links(const struct choice *choice, struct outline_shape *shape)
{
    if (!is_chosen(choice, shape))
        shape->links.count = 0;
    ARRAY_EACH (child, shape->shapes)
        drop_other_links(choice, *child);
}

void page_isolate_shapes(struct page *page, const struct table *shapes)
{
    struct choice choice = {.arena = &page->arena, .shapes = shapes};
    struct node *root = scene_create(&page->arena, MATRIX_IDENTITY);
    if (!root)
        return;
    add_chosen(&choice, root, page->scene);
    page->scene = root;
    page->background_count = 0;
    drop_other_links(&choice, &page->outline.root);
}

/* The page's edges. */

static bool lies_outside(const struct page *page, struct box box)
{
    return !box_is_empty(box) &&
           (box.right < 0 || box.bottom < 0 || box.left > page->width || box.top > page->height);
}

static size_t count_outside(const struct page *page, const struct node *group, struct matrix outer)
{
    struct matrix transform = matrix_then(group->group.transform, outer);
    size_t count = 0;
    for (const struct node *node = group->group.first; node; node = node->next) {
        if (node->kind != NODE_GROUP || node->group.is_hidden)
            continue;
        if (!node->group.shape)
            count += count_outside(page, node, transform);
        else if (lies_outside(page, node->group.shape->bounds) &&
                 lies_outside(page, scene_bounds(node, transform)))
            count++;
    }
    return count;
}

size_t page_count_outside(const struct page *page)
{
    return count_outside(page, page->scene, MATRIX_IDENTITY);
}

void page_hold_all(struct page *page)
{
    /* A frame along the page's edge is no reason to grow. */
    const double slack = 2;
    struct box paper = BOX(0, 0, page->width, page->height);
    struct box ink = scene_bounds(page->scene, MATRIX_IDENTITY);
    if (box_is_empty(ink))
        return;
    if (ink.left < -slack || ink.top < -slack || ink.right > paper.right + slack ||
        ink.bottom > paper.bottom + slack)
        page_frame(page, box_union(paper, ink));
}

void page_add_margin(struct page *page, double margin)
{
    /* What overflows the page stays cut off, and doesn't show in the margin. */
    struct box paper = BOX(0, 0, page->width, page->height);
    struct node *root = scene_create(&page->arena, MATRIX_IDENTITY);
    struct node *inside = scene_add_clipped(root, paper);
    if (!inside)
        return;
    scene_attach(inside, page->scene);
    page->scene = root;
    page_frame(page, box_expand(paper, margin));
}

void page_add_background(struct page *page, struct color color)
{
    /* It reaches past the edges, since a picture's size is rounded to whole pixels. */
    struct node *root = scene_create(&page->arena, MATRIX_IDENTITY);
    if (!root)
        return;
    scene_add_rectangle(root, BOX(-page->width, -page->height, 2 * page->width, 2 * page->height),
                        paint_solid(color));
    scene_attach(root, page->scene);
    page->scene = root;
}
