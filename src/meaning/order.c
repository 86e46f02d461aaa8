/* Reading order: along the flow where there is one, and otherwise by the layout. */
#include "meaning/graph.h"

#include "base/strings.h"

#include <stdlib.h>

#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

static bool says_something(const struct item *node)
{
    ARRAY_EACH (member, node->members) {
        const struct outline_shape *shape = (*member)->shape;
        if (shape->table || shape->links.count || shape->comments.count || shape->alternative_text ||
            shape->alternative_title || (shape->text && !shape->is_text_hidden))
            return true;
        ARRAY_EACH (datum, shape->data)
            if (!string_empty(datum->formatted) && !datum->is_hidden && !shape->is_part)
                return true;
    }
    return false;
}

/* A frame without a title passes its contents on to what it is in. */
static void choose_nodes(struct graph *graph)
{
    enum { DEEPEST = 24, MOST_FRAMES = 1000 };
    ARRAY_EACH (item, *graph) {
        item->matters |= item->node == item && (item->edge_count || (!item->edge && says_something(item)));
        if (item->target && item->node == item && says_something(item))
            item->target->matters = true;
    }
    ARRAY_EACH (item, *graph) {
        for (int i = 0;
             item->container && !(item->container->matters && item->container->node == item->container); i++)
            item->container = i < MOST_FRAMES ? item->container->container : NULL;
        if (item->matters)
            (void)ARRAY_PUSH(graph->arena, graph->order, item);
    }
    ARRAY_EACH (node, graph->order) {
        int depth = 0;
        for (const struct item *above = (*node)->container; above && depth <= DEEPEST;
             above = above->container)
            depth++;
        (*node)->order = depth > DEEPEST;
    }
    ARRAY_EACH (node, graph->order)
        if ((*node)->order)
            (*node)->container = NULL;
}

static double finite_or_zero(double value)
{
    return isfinite(value) ? value : 0;
}

static int compare_tops(const void *a, const void *b)
{
    const struct item *first = *(struct item *const *)a, *second = *(struct item *const *)b;
    int order = COMPARE(finite_or_zero(first->shape->bounds.top), finite_or_zero(second->shape->bounds.top));
    return order ? order : COMPARE(first->index, second->index);
}

static int compare_lefts(const void *a, const void *b)
{
    const struct item *first = *(struct item *const *)a, *second = *(struct item *const *)b;
    int order =
        COMPARE(finite_or_zero(first->shape->bounds.left), finite_or_zero(second->shape->bounds.left));
    return order ? order : compare_tops(a, b);
}

/* In rows. A row takes whatever starts above the middle of all that is in it. */
static void sort_by_layout(struct items nodes)
{
    qsort(nodes.items, nodes.count, sizeof(void *), compare_tops);
    for (size_t start = 0, end; start < nodes.count; start = end) {
        double middle = box_center(nodes.items[start]->shape->bounds).y;
        for (end = start + 1; end < nodes.count && nodes.items[end]->shape->bounds.top < middle; end++)
            middle = fmin(middle, box_center(nodes.items[end]->shape->bounds).y);
        qsort(nodes.items + start, end - start, sizeof(void *), compare_lefts);
    }
    for (size_t i = 0; i < nodes.count; i++)
        nodes.items[i]->order = i;
}

static int compare_edges(const void *a, const void *b)
{
    const struct edge *first = *(struct edge *const *)a, *second = *(struct edge *const *)b;
    const size_t keys[][2] = {
        {first->from->order, second->from->order},
        {first->to->order, second->to->order},
        {first->via ? first->via->index : 0, second->via ? second->via->index : 0},
        {first->from_part->index, second->from_part->index},
        {first->to_part->index, second->to_part->index},
    };
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (keys[i][0] != keys[i][1])
            return COMPARE(keys[i][0], keys[i][1]);
    return 0;
}

static void sort_edges(struct graph *graph)
{
    if (graph->edges.count)
        qsort(graph->edges.items, graph->edges.count, sizeof(void *), compare_edges);
}

struct stop {
    struct items next;
    size_t taken;
    int visit;
    bool is_reached, is_start;
};

struct walk {
    struct stop *stops; /* By place in the layout. */
    struct item **stack, **finished;
    size_t left;
    int visit;
};

/* Depth first. Filling `finished` from its end puts every step before those that follow it. */
static void walk_from(struct walk *walk, struct item *start)
{
    size_t depth = 0;
    for (struct item *node = start; node || depth;) {
        if (node && walk->stops[node->order].visit != walk->visit) {
            walk->stops[node->order].visit = walk->visit;
            walk->stops[node->order].taken = 0;
            walk->stack[depth++] = node;
        }
        if (!depth)
            return;
        struct stop *stop = &walk->stops[walk->stack[depth - 1]->order];
        node = stop->taken < stop->next.count ? stop->next.items[stop->next.count - ++stop->taken] : NULL;
        if (!node)
            walk->finished[--walk->left] = walk->stack[--depth];
    }
}

static void sort_by_flow(struct graph *graph)
{
    struct items nodes = graph->order;
    struct walk walk = {ARENA_ARRAY(graph->arena, struct stop, nodes.count),
                        arena_allocate(graph->arena, nodes.count, sizeof(void *)),
                        arena_allocate(graph->arena, nodes.count, sizeof(void *)), nodes.count, 1};
    if (!context_ok(graph->arena->context))
        return;
    ARRAY_EACH (edge, graph->edges)
        if ((*edge)->direction == DIRECTION_FORWARD && (*edge)->from != (*edge)->to) {
            (void)ARRAY_PUSH(graph->arena, walk.stops[(*edge)->from->order].next, (*edge)->to);
            walk.stops[(*edge)->to->order].is_reached = true;
        }
    /* A flow starts where nothing leads; one that is all loop starts at its top. */
    for (int takes_loops = 0; takes_loops < 2; takes_loops++)
        for (size_t i = 0; i < nodes.count; i++)
            if (!walk.stops[i].visit && (takes_loops || !walk.stops[i].is_reached)) {
                walk.stops[i].is_start = true;
                walk_from(&walk, nodes.items[i]);
            }
    walk.left = nodes.count, walk.visit = 2;
    for (size_t i = nodes.count; i-- > 0;)
        if (walk.stops[i].is_start)
            walk_from(&walk, nodes.items[i]);
    for (size_t i = 0; i < nodes.count; i++)
        (nodes.items[i] = walk.finished[i])->order = i;
}

void graph_find_order(struct graph *graph)
{
    choose_nodes(graph);
    if (!graph->order.count || !context_ok(graph->arena->context))
        return;
    sort_by_layout(graph->order);
    sort_edges(graph);
    sort_by_flow(graph);
    sort_edges(graph);
    ARRAY_EACH (item, graph->order) {
        struct item *node = *item, *target = node->target;
        if (target && (node->edge_count || !target->matters))
            target = NULL;
        struct items *list = target            ? &target->callouts
                             : node->container ? &node->container->contents
                                               : &graph->top;
        (void)ARRAY_PUSH(graph->arena, *list, node);
    }
}
