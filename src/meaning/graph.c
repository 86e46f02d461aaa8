/* Telling which shapes are one thing, and naming those things. */
#include "meaning/graph.h"

#include "base/buffer.h"
#include "base/number.h"
#include "base/strings.h"

#include <stdlib.h>

enum { LONGEST_NAME = 100 };

static void list_items(struct graph *graph, const struct outline_shape *group, struct item *parent)
{
    ARRAY_EACH (shape, group->shapes) {
        struct item *item = &graph->items[graph->count];
        *item = (struct item){
            .shape = *shape,
            .index = graph->count,
            .parent = parent,
            .is_decoration = (*shape)->is_decoration || (parent && parent->is_decoration),
        };
        graph->count++;
        if ((*shape)->id && !graph_find(graph, (*shape)->id))
            table_put_string(&graph->by_id, graph->arena, (*shape)->id, item);
        list_items(graph, *shape, item);
        item->descendants = graph->count - item->index - 1;
    }
}

bool shape_is_meant_to_join(const struct outline_shape *shape)
{
    const struct connector *line = shape->connector;
    return line && !shape->is_part &&
           (line->is_routed || line->begin.has_arrow || line->end.has_arrow ||
            (line->begin.glued_to && line->end.glued_to));
}

static bool shows_text(const struct item *item)
{
    return !string_empty(item->shape->text) && !item->shape->is_text_hidden && !item->is_decoration;
}

/* A group with one label at most and no diagram inside is an icon, perhaps with its caption. */
static bool is_one_thing(const struct item *group)
{
    size_t labels = 0;
    const struct item *labelled = NULL;
    for (const struct item *item = group; item <= group + group->descendants; item++) {
        const struct outline_shape *shape = item->shape;
        if (shape->kind == KIND_DIAGRAM || shape->table ||
            (item != group && (shape_is_meant_to_join(shape) || shape->kind == KIND_CONTAINER) &&
             !shape->is_part && !item->is_decoration))
            return false;
        const struct item *whole = item;
        while (whole != group && whole->shape->is_part)
            whole = whole->parent;
        if (shows_text(item) && whole != labelled) {
            labels++;
            labelled = whole;
        }
        if (labels > 1)
            return false;
    }
    return true;
}

static void find_symbols(struct graph *graph)
{
    struct item *whole = NULL;
    for (struct item *item = graph->items; item < graph->items + graph->count; item++) {
        if (whole && item > whole + whole->descendants)
            whole = NULL;
        bool is_part = item->parent && (item->shape->is_part || item->is_decoration);
        if (whole)
            item->symbol = whole;
        else if (is_part)
            item->symbol = item->parent->symbol;
        else
            item->symbol = item;
        item->node = item->symbol;

        if (!whole && !is_part && item->descendants && is_one_thing(item))
            whole = item;
        (void)ARRAY_PUSH(graph->arena, item->symbol->members, item);
    }
}

static int compare_text_places(const void *a, const void *b)
{
    enum { BAND_POINTS = 4 }; /* Texts whose tops are in one band count as level. */
    const struct item *first = *(struct item *const *)a;
    const struct item *second = *(struct item *const *)b;
    int first_band = to_int(first->shape->text_bounds.top / BAND_POINTS);
    int second_band = to_int(second->shape->text_bounds.top / BAND_POINTS);
    if (first_band != second_band)
        return first_band < second_band ? -1 : 1;
    return compare_sizes(first->index, second->index);
}

/* From the top down. A shadow or an outline is often a second shape with the same words. */
static void gather_text(struct graph *graph, struct item *symbol)
{
    struct buffer text = {.context = graph->arena->context};
    const char *last = NULL;
    struct items shown = {0};
    ARRAY_EACH (member, symbol->members)
        if (shows_text(*member) && (!(*member)->shape->is_hidden || symbol->shape->is_hidden))
            (void)ARRAY_PUSH(graph->arena, shown, *member);
    if (shown.count > 1)
        qsort(shown.items, shown.count, sizeof(void *), compare_text_places);

    ARRAY_EACH (member, shown) {
        if (string_equal((*member)->shape->text, last))
            continue;
        if (last)
            buffer_char(&text, '\n');
        last = (*member)->shape->text;
        buffer_string(&text, last);
    }
    if (last)
        symbol->text = buffer_finish(&text, graph->arena);
    symbol->label = symbol->text;
}

/* Text often hangs below a shape, and connection points below the text. */
static struct box find_reach(const struct outline_shape *shape)
{
    struct box reach = box_union(shape->bounds, shape->text_bounds);
    ARRAY_EACH (port, shape->ports)
        reach = box_include(reach, *port);
    return reach;
}

static bool fill_grid(struct graph *graph)
{
    struct box extent = BOX_EMPTY;
    ARRAY_EACH (item, *graph)
        extent = box_union(extent, item->shape->bounds);
    if (!grid_init(&graph->grid, graph->arena, extent, graph->count))
        return false;
    ARRAY_EACH (item, *graph)
        if (!item->shape->is_hidden && !item->is_decoration &&
            (item->symbol == item || item->shape->ports.count || item->shape->text ||
             !item->parent->shape->is_part))
            grid_add(&graph->grid, find_reach(item->shape), item);
    return context_ok(graph->arena->context);
}

void graph_adopt(struct graph *graph, struct item *node, struct item *caption)
{
    node->label = caption->label;
    ARRAY_EACH (member, caption->members) {
        (*member)->node = node;
        (void)ARRAY_PUSH(graph->arena, node->members, *member);
    }
}

const char *text_shorten(struct arena *arena, const char *text, size_t most)
{
    struct buffer line = {.context = arena->context};
    for (const char *at = string_or(text, ""); *at; at++) {
        if (line.size >= most && (*at & 0xc0) != 0x80) {
            buffer_string(&line, "\u2026");
            break;
        }
        if ((unsigned char)*at > ' ')
            buffer_char(&line, *at);
        else if (line.size && line.data[line.size - 1] != ' ')
            buffer_char(&line, ' ');
    }
    return string_or(buffer_finish(&line, arena), "");
}

static const char *without_number(struct arena *arena, const char *name)
{
    const char *dot = name ? strrchr(name, '.') : NULL;
    if (!dot || dot == name)
        return name;
    const char *number = dot + 1;
    if (!*number || number[strspn(number, "0123456789")])
        return name;
    return arena_substring(arena, name, (size_t)(dot - name));
}

const char *item_master(struct arena *arena, const struct item *item)
{
    const char *master = item->shape->master;
    for (size_t i = 0; !master && i < item->members.count; i++)
        master = item->members.items[i]->shape->master;
    return without_number(arena, master);
}

/* An untitled group is known by what is in it. */
static const char *first_words(const struct item *group)
{
    for (const struct item *item = group; item <= group + group->descendants; item++)
        if (item->label)
            return item->label;
    return NULL;
}

static const char *plain_name(struct arena *arena, const struct item *node)
{
    const struct outline_shape *shape = node->shape;
    /* A class or a table goes by its heading. */
    const char *label = node->label;
    if (label && strlen(label) > LONGEST_NAME && *label != '\n')
        label = arena_substring(arena, label, strcspn(label, "\n"));

    const char *names[] = {label,
                           shape->table ? shape->table->title : NULL,
                           shape->alternative_title,
                           item_master(arena, node),
                           first_words(node),
                           without_number(arena, shape->name)};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (!string_empty(names[i]) && !string_equal(names[i], "Sheet"))
            return text_shorten(arena, names[i], LONGEST_NAME);
    return shape_kind_name(shape->kind);
}

/* Where two ends of edges would read the same, their ids tell them apart. */
static void name_nodes(struct graph *graph)
{
    struct table seen = {0};
    struct table repeated = {0};
    ARRAY_EACH (node, graph->order) {
        const char *name = plain_name(graph->arena, *node);
        (*node)->name = name;
        if (!(*node)->edge_count)
            continue;
        if (table_get_string(&seen, name))
            table_put_string(&repeated, graph->arena, name, *node);
        else
            table_put_string(&seen, graph->arena, name, *node);
    }

    ARRAY_EACH (node, graph->order)
        if ((*node)->edge_count && table_get_string(&repeated, (*node)->name))
            (*node)->name =
                arena_printf(graph->arena, "%s #%s", (*node)->name, string_or((*node)->shape->id, ""));
}

bool graph_build(struct page *page, struct graph *graph)
{
    void (*const steps[])(struct graph *) = {graph_find_nesting, graph_find_edges, graph_find_order,
                                             name_nodes};
    struct context *context = page->arena.context;
    *graph = (struct graph){
        .arena = &page->arena,
        .page = page,
        .items = ARENA_ARRAY(&page->arena, struct item, outline_count_shapes(&page->outline.root)),
    };
    if (!graph->items)
        return false;

    list_items(graph, &page->outline.root, NULL);
    find_symbols(graph);
    ARRAY_EACH (item, *graph)
        if (item->symbol == item)
            gather_text(graph, item);
    fill_grid(graph);
    for (size_t i = 0; i < COUNT_OF(steps) && context_ok(context); i++)
        steps[i](graph);
    return context_ok(context);
}
