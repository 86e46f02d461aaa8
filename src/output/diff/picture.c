/* The new drawing with its changes marked: green for what is added, amber for what is changed, and a red,
 * faded copy of what is removed. */
#include "output/diff/diff.h"

#include "base/strings.h"

enum { GREEN = 0x16a34a, AMBER = 0xf59e0b, RED = 0xdc2626 };

/* In square points. A tint on a container would hide the marks inside it. */
static const double LARGEST_TINTED = 200 * 200;

struct marked_drawing {
    struct drawing drawing;
    struct diff *diff;
    struct page old; /* Lasts until the next page is built, since that scene shares its nodes. */
};

static void mark(struct node *parent, struct box box, uint32_t rgb, bool is_past)
{
    static const double dashes[] = {4, 3};
    if (!parent || box_is_empty(box))
        return;
    struct path *frame = path_create(scene_arena(parent));
    if (!frame)
        return;
    path_rectangle(frame, box_expand(box, 3));

    struct color color = color_from_rgb(rgb);
    struct stroke stroke = {.paint = paint_solid(color), .width = 1.75};
    struct paint tint = paint_solid(color_fade(color, 0.14));
    if (is_past) {
        stroke.width = 1;
        stroke.dashes = dashes;
        stroke.dash_count = COUNT_OF(dashes);
        tint = paint_solid(color_fade(color, 0.05));
    }
    if (box_area(box) > LARGEST_TINTED)
        tint = PAINT_NOTHING;
    scene_add_path(parent, frame, tint, FILL_EVEN_ODD, &stroke);
}

/* An edge is marked along its line. */
static void mark_side(struct node *parent, const struct change *change, int side, uint32_t rgb)
{
    if (!change->routes[side])
        mark(parent, change->bounds[side], rgb, side == OLD);
    else if (side == NEW || change->kind == CHANGE_REMOVED)
        scene_add_stroke(
            parent, change->routes[side],
            &(struct stroke){.paint = paint_solid(color_fade(color_from_rgb(rgb), 0.4)), .width = 7});
}

/* Copies the groups of the shapes that are `removed`, each under the transforms that it had. */
static void copy_removed(const struct node *node, struct matrix transform, struct table *removed,
                         struct node *ghosts)
{
    for (; node; node = node->next) {
        if (node->kind != NODE_GROUP)
            continue;
        if (node->group.shape && table_get_string(removed, node->group.shape->id))
            scene_add_copy(scene_add_group(ghosts, transform), node);
        else
            copy_removed(node->group.first, matrix_then(node->group.transform, transform), removed, ghosts);
    }
}

static void release_old(struct drawing *drawing)
{
    struct marked_drawing *marked = (struct marked_drawing *)drawing;
    page_release(&marked->old);
}

static void add_ghosts(struct marked_drawing *marked, const struct page_diff *result,
                       const struct page_request *request, struct page *page)
{
    struct table removed = {0};
    ARRAY_EACH (change, result->changes)
        if (change->kind == CHANGE_REMOVED && change->ids[OLD])
            table_put_string(&removed, &page->arena, change->ids[OLD], marked);
    if (!removed.count)
        return;

    struct node *ghosts = scene_add_group(page->scene, MATRIX_IDENTITY);
    if (!ghosts ||
        !page_build(marked->diff->drawings[OLD], (size_t)result->numbers[OLD] - 1, request, &marked->old))
        return;
    ghosts->group.effects.transparency = 0.6;
    copy_removed(marked->old.scene, MATRIX_IDENTITY, &removed, ghosts);
}

static uint32_t color_of(enum change_kind kind)
{
    switch (kind) {
    case CHANGE_ADDED:
        return GREEN;
    case CHANGE_REMOVED:
        return RED;
    default:
        return AMBER;
    }
}

static void add_marks(const struct page_diff *result, struct page *page)
{
    struct node *marks = scene_add_group(page->scene, MATRIX_IDENTITY);
    const char *previous = NULL;
    ARRAY_EACH (change, result->changes) {
        bool is_whole = change->kind == CHANGE_ADDED || change->kind == CHANGE_REMOVED;
        uint32_t color = color_of(change->kind);
        if (change->subject == SUBJECT_PAGE && is_whole)
            mark(marks, BOX(5, 5, page->width - 5, page->height - 5), color, false);
        if (change->kind == CHANGE_REMOVED || change->kind == CHANGE_MOVED || change->kind == CHANGE_RESIZED)
            mark_side(marks, change, OLD, color);
        if (!string_equal(change->ids[NEW], previous))
            mark_side(marks, change, NEW, color);
        previous = change->ids[NEW];
    }
}

static bool build_page(struct drawing *drawing, size_t index, const struct page_request *request,
                       struct page *page)
{
    struct marked_drawing *marked = (struct marked_drawing *)drawing;
    const struct page_diff *result = &marked->diff->pages.items[index];
    int side = page_diff_side(result);
    struct drawing *source = marked->diff->drawings[side];
    release_old(drawing);
    if (!source->methods->build_page(source, (size_t)result->numbers[side] - 1, request, page))
        return false;
    add_ghosts(marked, result, request, page);
    add_marks(result, page);
    return context_ok(drawing->context);
}

struct drawing *diff_picture(struct diff *diff)
{
    static const struct drawing_methods methods = {.build_page = build_page, .close = release_old};
    struct arena *arena = &diff->arena;
    struct marked_drawing *marked = ARENA_NEW(arena, struct marked_drawing);
    const struct drawing *model = diff->drawings[diff->drawings[NEW] ? NEW : OLD];
    if (!marked)
        return NULL;
    *marked = (struct marked_drawing){
        .drawing = {.methods = &methods,
                    .context = arena->context,
                    .arena = arena,
                    .format = model->format,
                    .kind = model->kind},
        .diff = diff,
        .old.arena.context = arena->context,
    };

    bool has_foreground = false;
    ARRAY_EACH (page, diff->pages) {
        int side = page_diff_side(page);
        struct page_entry entry = diff->drawings[side]->pages.items[page->numbers[side] - 1];
        if (diff->count)
            entry.is_published = page->changes.count > 0;
        if (!ARRAY_PUSH(arena, marked->drawing.pages, entry))
            return NULL;
        if (entry.is_published && !entry.is_background)
            has_foreground = true;
    }

    ARRAY_EACH (entry, marked->drawing.pages)
        if (entry->is_background && has_foreground)
            entry->is_published = false;
    return &marked->drawing;
}
