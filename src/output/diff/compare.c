/* Pairing pages, and listing what changed on each. */
#include "output/diff/aspects.h"

#include "base/number.h"
#include "base/strings.h"
#include "page/path_record.h"

/* Less than this, in points, is rounding. */
static const double SLACK = 0.1;

struct comparison {
    struct diff *diff;
    struct page_diff *result;
    struct page pages[2];
    struct graph graphs[2];
    struct matching matching;
    struct arena scratch;
    struct change subject; /* What the next changes are about. */
};

static void report(struct comparison *comparison, enum change_kind kind, const char *field, const char *old,
                   const char *new)
{
    struct arena *arena = &comparison->diff->arena;
    struct change change = comparison->subject;
    change.kind = kind;
    change.name = arena_string(arena, change.name);
    change.field = arena_string(arena, field);
    for (int side = OLD; side <= NEW; side++) {
        change.values[side] = arena_string(arena, side == OLD ? old : new);
        change.ids[side] = arena_string(arena, change.ids[side]);
    }
    comparison->diff->count += ARRAY_PUSH(arena, comparison->result->changes, change);
}

static const char *name_item(struct arena *arena, const struct item *item)
{
    const char *words = item->text ? item->text : item->node->label;
    if (words)
        return arena_printf(arena, "\"%s\"", text_shorten(arena, words, 60));
    const char *kind =
        string_or(item_master(arena, item), string_or(item->shape->name, shape_kind_name(item->shape->kind)));
    const char *id = string_or(item->shape->id, "");
    return string_equal(kind, "shape") ? arena_printf(arena, "#%s", id)
                                       : arena_printf(arena, "%s #%s", text_shorten(arena, kind, 60), id);
}

static const char *name_edge(struct arena *arena, const struct edge *edge)
{
    static const char *const arrows[] = {
        [DIRECTION_NONE] = "--", [DIRECTION_FORWARD] = "->", [DIRECTION_BOTH] = "<->"};
    return edge ? arena_printf(arena, "%s %s %s", string_or(name_item(arena, edge->from), ""),
                               arrows[edge->direction], string_or(name_item(arena, edge->to), ""))
                : NULL;
}

static const struct path *trace_route(struct arena *arena, const struct item *item)
{
    const struct connector *line = item && item->edge ? item->shape->connector : NULL;
    struct path *route = line ? path_create(arena) : NULL;
    if (!route)
        return NULL;
    path_move(route, line->route.count > 1 ? line->route.items[0] : line->begin.place);
    for (size_t i = 1; i < line->route.count; i++)
        path_line(route, line->route.items[i]);
    if (line->route.count < 2)
        path_line(route, line->end.place);
    return route;
}

static void set_subject(struct comparison *comparison, const struct item *old, const struct item *new)
{
    const struct item *item = new ? new : old;
    arena_clear(&comparison->scratch);
    comparison->subject = (struct change){
        .subject = item->edge ? SUBJECT_EDGE : SUBJECT_SHAPE,
        .name =
            item->edge ? name_edge(&comparison->scratch, item->edge) : name_item(&comparison->scratch, item),
        .ids = {old ? old->shape->id : NULL, new ? new->shape->id : NULL},
        .bounds = {old ? old->shape->bounds : BOX_EMPTY, new ? new->shape->bounds : BOX_EMPTY},
        .routes = {trace_route(&comparison->diff->arena, old), trace_route(&comparison->diff->arena, new)}};
}

static const char *pair_text(struct arena *arena, const char *between, struct point pair)
{
    char x[NUMBER_SIZE], y[NUMBER_SIZE];
    number_print(x, pair.x, 1);
    number_print(y, pair.y, 1);
    return arena_printf(arena, "%s%s%s pt", x, between, y);
}

static void compare_pairs(struct comparison *comparison, enum change_kind kind, struct point old,
                          struct point new)
{
    const char *between = kind == CHANGE_RESIZED ? " x " : ", ";
    if (point_distance(old, new) > SLACK)
        report(comparison, kind, NULL, pair_text(&comparison->scratch, between, old),
               pair_text(&comparison->scratch, between, new));
}

static struct point size_of(struct box box)
{
    return POINT(box_width(box), box_height(box));
}

static struct point shift_of(const struct comparison *comparison, const struct item *new)
{
    const struct item *old = new ? comparison->matching.partners[NEW][new->symbol->index] : NULL;
    return old ? point_subtract(box_center(new->symbol->shape->bounds), box_center(old->shape->bounds))
               : POINT(0, 0);
}

/* A page that grows at the top takes all its shapes down with it. */
static struct point page_shift(const struct comparison *comparison)
{
    return POINT(0, comparison->pages[NEW].height - comparison->pages[OLD].height);
}

static bool has_changed_place(const struct comparison *comparison, const struct item *new)
{
    const struct item *old = comparison->matching.partners[NEW][new->symbol->index];
    return !old || point_length(shift_of(comparison, new)) > SLACK ||
           point_distance(size_of(old->shape->bounds), size_of(new->symbol->shape->bounds)) > SLACK;
}

static bool stayed(double old_low, double old_high, double new_low, double new_high)
{
    return fabs(old_low - new_low) < SLACK || fabs(old_high - new_high) < SLACK ||
           fabs(old_low + old_high - new_low - new_high) < 2 * SLACK;
}

static void compare_places(struct comparison *comparison, const struct item *old, const struct item *new)
{
    struct box from = old->shape->bounds, to = new->shape->bounds;
    double turn = remainder(new->shape->angle - old->shape->angle, 2 * M_PI);
    if (new->edge && (has_changed_place(comparison, new->edge->from_part) ||
                      has_changed_place(comparison, new->edge->to_part)))
        return;
    if (fabs(turn) > 1e-3 && !new->shape->connector) {
        char texts[2][NUMBER_SIZE];
        number_print(texts[OLD], old->shape->angle * 180 / M_PI, 1);
        number_print(texts[NEW], new->shape->angle * 180 / M_PI, 1);
        report(comparison, CHANGE_ROTATED, NULL, texts[OLD], texts[NEW]);
    } else {
        compare_pairs(comparison, CHANGE_RESIZED, size_of(from), size_of(to));
    }
    /* Dragging one side, or the group or the page that a shape is in, is no move of its own. */
    struct point shift = shift_of(comparison, new);
    if (!(stayed(from.left, from.right, to.left, to.right) &&
          stayed(from.top, from.bottom, to.top, to.bottom)) &&
        point_distance(shift, shift_of(comparison, new->parent)) > SLACK &&
        point_distance(shift, page_shift(comparison)) > SLACK)
        compare_pairs(comparison, CHANGE_MOVED, POINT(from.left, from.top), POINT(to.left, to.top));
}

static void compare_aspects(struct comparison *comparison, const struct item *old, const struct item *new)
{
    struct aspects sides[2] = {{&comparison->scratch}, {&comparison->scratch}};
    for (int side = OLD; side <= NEW; side++)
        aspects_read(&sides[side], comparison->diff->drawings[side], &comparison->graphs[side],
                     side == OLD ? old : new);
    ARRAY_EACH (item, sides[NEW].list) {
        const struct aspect *now = *item, *before = table_get_string(&sides[OLD].by_key, now->key);
        bool shows = !before || !string_equal(before->shown, now->shown);
        /* Text that is new brings its font along. */
        if (before ? !string_equal(before->value, now->value)
                   : now->kind != CHANGE_RESTYLED || !old->text == !new->text)
            report(comparison, now->kind, now->name,
                   !before ? NULL
                   : shows ? before->shown
                           : before->value,
                   shows ? now->shown : now->value);
    }
    ARRAY_EACH (item, sides[OLD].list)
        if (!table_get_string(&sides[NEW].by_key, (*item)->key) &&
            ((*item)->kind != CHANGE_RESTYLED || !old->text == !new->text))
            report(comparison, (*item)->kind, (*item)->name, (*item)->shown, NULL);
}

/* The value of the next item of that name in the shape's style, from `*at` on. NULL if there is none. */
static const char *next_style(const struct outline_shape *shape, const char *name, size_t *at)
{
    while (*at < shape->style.count)
        if (string_equal(shape->style.items[(*at)++].name, name))
            return shape->style.items[*at - 1].value;
    return NULL;
}

static bool find_path_edit(const struct outline_shape *old, const struct outline_shape *new,
                           struct point places[2])
{
    /* A change in one of these is reported already, and says more. */
    static const char *const causes[] = {"geometry", "outline points"};
    for (size_t i = 0; i < COUNT_OF(causes); i++)
        if (!string_equal(string_or(next_style(old, causes[i], &(size_t){0}), ""),
                          string_or(next_style(new, causes[i], &(size_t){0}), "")))
            return false;
    size_t at[2] = {0};
    for (;;) {
        const char *before = next_style(old, STYLE_PATH, &at[OLD]),
                   *now = next_style(new, STYLE_PATH, &at[NEW]);
        if (!before || !now)
            return false;
        if (path_record_find_edit(before, now, SLACK, places))
            return true;
    }
}

/* The first item from `part` on that belongs to the symbol's own drawing, or NULL. */
static const struct item *next_part(const struct item *symbol, const struct item *part)
{
    for (; part <= symbol + symbol->descendants; part++)
        if (part == symbol || (part->symbol == symbol && !part->is_decoration))
            return part;
    return NULL;
}

/* Reports the first point that has moved within a symbol, or within one of its parts. */
static void compare_paths(struct comparison *comparison, const struct item *old, const struct item *new)
{
    struct point places[2];
    /* A connector of another size was resized, or has followed the shapes that it joins. */
    if (new->shape->connector &&
        point_distance(size_of(old->shape->bounds), size_of(new->shape->bounds)) > SLACK)
        return;
    for (const struct item *from = old, *to = new; from &&to;
         from = next_part(old, from + 1), to = next_part(new, to + 1))
        if (find_path_edit(from->shape, to->shape, places)) {
            report(comparison, CHANGE_RESTYLED, to == new ? "outline" : "outline of its parts",
                   pair_text(&comparison->scratch, ", ", places[OLD]),
                   pair_text(&comparison->scratch, ", ", places[NEW]));
            return;
        }
}

static bool is_same_edge(const struct comparison *comparison, const struct edge *old, const struct edge *new)
{
    struct item *const *partners = comparison->matching.partners[OLD];
    if (!old || !new)
        return old == new;
    const struct item *from = partners[old->from_part->symbol->index],
                      *to = partners[old->to_part->symbol->index];
    return old->direction == new->direction &&
           ((from == new->from_part->symbol &&to == new->to_part->symbol) ||
            (new->direction != DIRECTION_FORWARD &&to == new->from_part->symbol &&from ==
             new->to_part->symbol));
}

static void compare_symbols(struct comparison *comparison, const struct item *old, const struct item *new)
{
    set_subject(comparison, old, new);
    if (!old || !new) {
        const struct item *item = old ? old : new;
        const char *label = item->edge ? item->text : NULL;
        report(comparison, old ? CHANGE_REMOVED : CHANGE_ADDED, NULL, old ? label : NULL, new ? label : NULL);
        return;
    }
    if (!string_equal(string_or(old->text, ""), string_or(new->text, "")))
        report(comparison, CHANGE_RELABELLED, NULL, old->text, new->text);
    /* What a loose line seems to join can change because something else did. */
    bool is_guess = (!old->edge || old->edge->is_inferred) && (!new->edge || new->edge->is_inferred);
    if (is_same_edge(comparison, old->edge, new->edge) || (is_guess && !has_changed_place(comparison, new)))
        compare_places(comparison, old, new);
    else
        report(comparison, CHANGE_RECONNECTED, NULL, name_edge(&comparison->scratch, old->edge),
               name_edge(&comparison->scratch, new->edge));
    compare_aspects(comparison, old, new);
    compare_paths(comparison, old, new);
}

/* Edges without a connector are known by their ends. */
static void compare_stated_edges(struct comparison *comparison)
{
    struct arena *arena = &comparison->pages[NEW].arena;
    struct table present[2] = {0};
    for (int round = 0; round < 4; round++) {
        int side = round % 2;
        ARRAY_EACH (item, comparison->graphs[side].edges) {
            const struct edge *edge = *item;
            const struct item *ends[] = {edge->from_part->symbol, edge->to_part->symbol};
            for (size_t i = 0; side == OLD && i < COUNT_OF(ends); i++)
                ends[i] = comparison->matching.partners[OLD][ends[i]->index];
            if (!edge->via && round < 2) {
                table_put(&present[side], arena, ends, sizeof ends, comparison);
            } else if (!edge->via && !table_get(&present[!side], ends, sizeof ends)) {
                comparison->subject = (struct change){
                    .subject = SUBJECT_EDGE, name_edge(arena, edge), .bounds = {BOX_EMPTY, BOX_EMPTY}};
                report(comparison, side == OLD ? CHANGE_REMOVED : CHANGE_ADDED, NULL, NULL, NULL);
            }
        }
    }
}

static void compare_contents(struct comparison *comparison)
{
    const struct page *old = &comparison->pages[OLD], *new = &comparison->pages[NEW];
    if (!string_equal(string_or(old->name, ""), string_or(new->name, "")))
        report(comparison, CHANGE_RENAMED, NULL, old->name, new->name);
    compare_pairs(comparison, CHANGE_RESIZED, POINT(old->width, old->height), POINT(new->width, new->height));
    if (!string_equal(string_or(old->outline.root.text, ""), string_or(new->outline.root.text, "")))
        report(comparison, CHANGE_CHANGED, "notes", old->outline.root.text, new->outline.root.text);
    compare_aspects(comparison, &(struct item){&old->outline.root}, &(struct item){&new->outline.root});
    for (int wants_edges = 0; wants_edges < 2; wants_edges++) {
        ARRAY_EACH (item, comparison->graphs[OLD])
            if (item->symbol == item && (item->edge != NULL) == wants_edges &&
                !comparison->matching.partners[OLD][item->index])
                compare_symbols(comparison, item, NULL);
        ARRAY_EACH (item, comparison->graphs[NEW])
            if (item->symbol == item && (item->edge != NULL) == wants_edges &&
                context_tick(comparison->scratch.context))
                compare_symbols(comparison, comparison->matching.partners[NEW][item->index], item);
    }
    compare_stated_edges(comparison);
}

static bool open_comparison(struct comparison *comparison, struct diff *diff, const int numbers[2])
{
    const struct page_request request = {.wants_details = true, .wants_style = true};
    *comparison = (struct comparison){diff, .scratch = {.context = diff->arena.context}};
    for (int side = OLD; side <= NEW; side++) {
        diff->arena.context->file = diff->names[side];
        if (!page_build(diff->drawings[side], (size_t)numbers[side] - 1, &request,
                        &comparison->pages[side]) ||
            !graph_build(&comparison->pages[side], &comparison->graphs[side]))
            return false;
    }
    return diff_match(comparison->graphs, &comparison->matching);
}

static void close_comparison(struct comparison *comparison)
{
    for (int side = OLD; side <= NEW; side++)
        if (comparison->pages[side].arena.context)
            page_release(&comparison->pages[side]);
    arena_release(&comparison->scratch);
}

static size_t page_count(const struct diff *diff, int side)
{
    return diff->drawings[side] ? diff->drawings[side]->pages.count : 0;
}

/* The share of their labels and places that two pages have in common. */
static double likeness(struct diff *diff, const int numbers[2])
{
    struct comparison comparison;
    size_t symbols = 0, alike = 0;
    if (open_comparison(&comparison, diff, numbers))
        for (int side = OLD; side <= NEW; side++)
            ARRAY_EACH (item, comparison.graphs[side]) {
                const struct item *partner = comparison.matching.partners[side][item->index];
                symbols += item->symbol == item;
                alike += partner && string_equal(string_or(partner->text, ""), string_or(item->text, ""));
            }
    close_comparison(&comparison);
    return symbols ? (double)alike / (double)symbols : 1;
}

static bool is_named_alike(const struct page_entry *old, const struct page_entry *new, int round)
{
    return round ? string_equal(old->universal_name, new->universal_name)
                 : string_equal(old->name, new->name);
}

static void pair_pages(struct diff *diff, bool *is_taken)
{
    enum { MOST_TRIALS = 200 };
    size_t old_count = page_count(diff, OLD), trials = 0;
    for (int round = 0; round < 3; round++)
        ARRAY_EACH (page, diff->pages) {
            const struct page_entry *entry = &diff->drawings[NEW]->pages.items[page->numbers[NEW] - 1];
            /* Pages seldom move far, so the search starts at the same place. */
            for (size_t step = 0;
                 step < old_count && !page->numbers[OLD] && context_tick(diff->arena.context); step++) {
                size_t at = ((size_t)page->numbers[NEW] - 1 + step) % old_count;
                bool is_same =
                    !is_taken[at] &&
                    (round < 2 ? is_named_alike(&diff->drawings[OLD]->pages.items[at], entry, round)
                               : trials++ < MOST_TRIALS &&
                                     likeness(diff, (int[]){(int)at + 1, page->numbers[NEW]}) >= 0.5);
                if (is_same)
                    page->numbers[OLD] = (int)at + 1, is_taken[at] = true;
            }
        }
}

static void compare_page(struct diff *diff, struct page_diff *page, int previous)
{
    struct comparison comparison = {diff, .scratch = {.context = diff->arena.context}};
    bool is_in_both = page->numbers[OLD] && page->numbers[NEW];
    if (!is_in_both || open_comparison(&comparison, diff, page->numbers)) {
        comparison.result = page;
        comparison.subject =
            (struct change){.subject = SUBJECT_PAGE, page->name, .bounds = {BOX_EMPTY, BOX_EMPTY}};
        if (is_in_both && page->numbers[OLD] < previous)
            report(&comparison, CHANGE_REORDERED, NULL,
                   arena_printf(&comparison.scratch, "%d", page->numbers[OLD]),
                   arena_printf(&comparison.scratch, "%d", page->numbers[NEW]));
        if (is_in_both)
            compare_contents(&comparison);
        else
            report(&comparison, page->numbers[NEW] ? CHANGE_ADDED : CHANGE_REMOVED, NULL, NULL, NULL);
    }
    close_comparison(&comparison);
}

bool diff_compare(struct diff *diff)
{
    struct arena *arena = &diff->arena;
    bool *is_taken = ARENA_ARRAY(arena, bool, page_count(diff, OLD));
    for (size_t i = 0; i < page_count(diff, NEW); i++)
        (void)ARRAY_PUSH(arena, diff->pages,
                         (struct page_diff){{0, (int)i + 1}, diff->drawings[NEW]->pages.items[i].name});
    if (!context_ok(arena->context))
        return false;
    pair_pages(diff, is_taken);
    for (size_t i = 0; i < page_count(diff, OLD); i++)
        if (!is_taken[i])
            (void)ARRAY_PUSH(arena, diff->pages,
                             (struct page_diff){{(int)i + 1, 0}, diff->drawings[OLD]->pages.items[i].name});
    int previous = 0;
    for (size_t i = 0; i < diff->pages.count && context_progress(arena->context, i, diff->pages.count); i++) {
        struct page_diff *page = &diff->pages.items[i];
        compare_page(diff, page, previous);
        previous = page->numbers[OLD] ? page->numbers[OLD] : previous;
    }
    return context_ok(arena->context);
}
