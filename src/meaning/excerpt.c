/* Finding a shape by what it is called, and gathering what belongs to it. */
#include "meaning/excerpt.h"

#include "base/strings.h"

/* Whatever their case, and however their lines are broken. */
static bool reads_as(const char *text, const char *name)
{
    if (!text)
        return false;
    for (;; text++, name++) {
        while (ascii_space(*text))
            text++;
        while (ascii_space(*name))
            name++;
        if (ascii_lower(*text) != ascii_lower(*name))
            return false;
        if (!*text)
            return true;
    }
}

/* Each gives the item that the name means by way of this one, or NULL. */

static const struct item *by_id(const struct item *item, const char *name)
{
    return string_equal(item->shape->id, name) ? item : NULL;
}

static const struct item *by_name(const struct item *item, const char *name)
{
    return string_equal_folded(item->shape->name, name) ? item : NULL;
}

static const struct item *by_label(const struct item *item, const char *name)
{
    const struct outline_table *table = item->shape->table;
    bool is_called = reads_as(item->label, name) || (table && reads_as(table->title, name));
    return item->node == item && is_called ? item : NULL;
}

/* One line of a symbol, such as a class's name, stands for the whole. */
static const struct item *by_own_text(const struct item *item, const char *name)
{
    return reads_as(item->shape->text, name) ? item->node : NULL;
}

const struct item *excerpt_find(const struct graph *graph, const char *name, size_t *count)
{
    static const struct item *(*const ways[])(const struct item *, const char *) = {by_id, by_name, by_label,
                                                                                    by_own_text};
    const struct item *first = NULL;
    *count = 0;

    for (size_t way = 0; way < COUNT_OF(ways) && !first; way++)
        for (size_t i = 0; i < graph->count; i++) {
            const struct item *found = ways[way](&graph->items[i], name);
            if (!found || found == first)
                continue;
            if (!first)
                first = found;
            (*count)++;
        }
    return first;
}

struct gathering {
    const struct graph *graph;
    struct table shapes;
};

static bool has(const struct gathering *gathering, const struct item *item)
{
    return item && table_get_number(&gathering->shapes, (uintptr_t)item->shape);
}

static void add_with_descendants(struct gathering *gathering, const struct item *item)
{
    for (size_t i = 0; i <= item->descendants; i++)
        table_put_number(&gathering->shapes, gathering->graph->arena, (uintptr_t)item[i].shape, (void *)item);
}

static void add_with_captions(struct gathering *gathering, const struct item *item)
{
    add_with_descendants(gathering, item);
    ARRAY_EACH (member, item->members)
        if (!has(gathering, *member))
            add_with_descendants(gathering, *member);
}

static bool lies_in(struct box inner, struct box outer)
{
    return !box_is_empty(inner) && inner.left >= outer.left && inner.right <= outer.right &&
           inner.top >= outer.top && inner.bottom <= outer.bottom;
}

/* A container also holds what has no label, and so is not among its contents. */
static bool is_contained(const struct gathering *gathering, const struct item *item, const struct item *whole)
{
    if (item->edge)
        return false; /* Its ends decide. */
    if (has(gathering, item->container))
        return true;
    bool is_container =
        whole->contents.count || whole->shape->kind == KIND_CONTAINER || whole->shape->kind == KIND_LANE;
    return is_container && item->index > whole->index && lies_in(item->shape->bounds, whole->shape->bounds);
}

struct table excerpt_shapes(const struct graph *graph, const struct item *item)
{
    struct gathering gathering = {.graph = graph};
    add_with_captions(&gathering, item);

    size_t known = 0;
    while (gathering.shapes.count > known && context_tick(graph->arena->context)) {
        known = gathering.shapes.count;
        for (size_t i = 0; i < graph->count; i++)
            if (!has(&gathering, &graph->items[i]) && is_contained(&gathering, &graph->items[i], item))
                add_with_captions(&gathering, &graph->items[i]);
    }

    ARRAY_EACH (edge, graph->edges)
        if ((*edge)->via && has(&gathering, (*edge)->from) && has(&gathering, (*edge)->to))
            add_with_captions(&gathering, (*edge)->via);
    return gathering.shapes;
}
