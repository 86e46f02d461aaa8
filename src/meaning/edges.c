/* Edges: from glue where there is some, and otherwise from what a connector's ends touch. */
#include "meaning/graph.h"

#include "base/number.h"

/* In points. */
static const double EXACT = 0.35;
static const double NEAR = 7;
static const double SHORTEST = 3.5;

/* A connector's end, with what it meets. */
struct landing {
    struct item *item;
    bool is_inferred;
};

struct join {
    struct landing begin, end;
};

static double distance_to_rim(struct box box, struct point point)
{
    double inside =
        fmin(fmin(point.x - box.left, box.right - point.x), fmin(point.y - box.top, box.bottom - point.y));
    return inside > 0 ? inside : box_distance(box, point);
}

static double distance_to_port(const struct outline_shape *shape, struct point point)
{
    double least = INFINITY;
    ARRAY_EACH (port, shape->ports)
        least = fmin(least, point_distance(*port, point));
    return least;
}

/* Glue to a whole shape lands in the middle of a side. */
static double distance_to_midpoint(struct box box, struct point point)
{
    struct point offset = point_subtract(point, box_center(box));
    return fmin(hypot(fabs(offset.x) - box_width(box) / 2, offset.y),
                hypot(fabs(offset.y) - box_height(box) / 2, offset.x));
}

static double distance_to_route(const struct connector *line, struct point point)
{
    const struct point ends[] = {line->begin.place, line->end.place};
    const struct point *corners = ends;
    size_t count = COUNT_OF(ends);
    if (line->route.count > 1) {
        corners = line->route.items;
        count = line->route.count;
    }

    double least = INFINITY;
    for (size_t i = 1; i < count; i++) {
        struct point along = point_subtract(corners[i], corners[i - 1]);
        double share = point_dot(point_subtract(point, corners[i - 1]), along) / point_dot(along, along);
        least = fmin(least, point_distance(point, point_mix(corners[i - 1], corners[i], clamp(share, 0, 1))));
    }
    return least;
}

/* A place on the line a little way in from the end. */
static struct point step_back(const struct connector *line, bool at_end)
{
    struct point tip = at_end ? line->end.place : line->begin.place;
    struct point towards = at_end ? line->begin.place : line->end.place;
    for (size_t i = 0; i < line->route.count; i++) {
        struct point corner = line->route.items[at_end ? line->route.count - 1 - i : i];
        if (point_distance(corner, tip) > 1) {
            towards = corner;
            break;
        }
    }
    return point_add(tip, point_scale(point_direction(tip, towards), 3));
}

/* Where two connectors only end at the same place, neither is the other's target. */
static double misfit_on_line(const struct item *item, struct point tip)
{
    const struct connector *line = item->shape->connector;
    if (distance_to_port(item->shape, tip) < EXACT)
        return 6;
    bool is_at_end = fmin(point_distance(tip, line->begin.place), point_distance(tip, line->end.place)) < 1;
    if (!is_at_end && distance_to_route(line, tip) < 1)
        return 24;
    return INFINITY;
}

/* How the tip lies on a shape that is no line. Lower is likelier; INFINITY rules the item out. The steps
 * follow how sure each sign is. */
static double misfit_of_place(const struct item *item, struct point tip)
{
    const struct outline_shape *shape = item->shape;
    struct box box = shape->bounds;
    double rim = distance_to_rim(box, tip);
    bool is_inside = box_distance(box, tip) == 0;
    bool is_at_midpoint = distance_to_midpoint(box, tip) < EXACT;
    bool is_group_without_frame =
        item->node == item && item->descendants && item->members.count == 1 && !item->label;

    if (distance_to_port(shape, tip) < EXACT)
        return 0;
    if (is_group_without_frame)
        return is_at_midpoint ? 5 : INFINITY;
    if (is_at_midpoint)
        return 2;
    if (point_distance(box_center(box), tip) < EXACT && shape->kind != KIND_TEXT && item->node->label)
        return 4; /* As programs draw them: from centre to centre. */
    if (rim < EXACT)
        return 7;
    if (rim < NEAR)
        return 10 + rim;
    if (is_inside && fmin(box_width(box), box_height(box)) < 100 && rim < 25)
        return 20;
    if (!is_inside && shape->text && box_distance(shape->text_bounds, tip) < NEAR)
        return 18;
    return INFINITY;
}

/* The same for any item. `behind` is a place on the line just before its tip. */
static double misfit(const struct item *item, struct point tip, struct point behind)
{
    if (item->shape->connector)
        return misfit_on_line(item, tip);
    double cost = misfit_of_place(item, tip);
    if (cost == INFINITY)
        return cost;

    struct box box = item->shape->bounds;
    bool comes_from_inside = box_distance(box_expand(box, -EXACT), behind) == 0;
    if (comes_from_inside && distance_to_rim(box, tip) < NEAR)
        cost += 3;
    if (!item->node->label)
        cost += 0.5;
    return cost + 0.2 * (1 - 1 / (1 + box_area(box) / 1e4)); /* Among equals, the smaller one. */
}

static struct landing land(struct graph *graph, const struct item *via, bool at_end)
{
    const struct connector *line = via->shape->connector;
    const struct connector_end *end = at_end ? &line->end : &line->begin;
    struct landing landing = {.item = graph_find(graph, end->glued_to)};
    bool is_stub = hypot(box_width(via->shape->bounds), box_height(via->shape->bounds)) < SHORTEST;
    if (landing.item || via->symbol != via || via->shape->is_hidden || is_stub)
        return landing;

    /* A plain line is mostly a rule or a part of a picture, so it has to meet its shapes exactly. */
    double least = shape_is_meant_to_join(via->shape) ? INFINITY : 5;
    struct point behind = step_back(line, at_end);
    grid_find(&graph->grid, box_expand(box_between(end->place, end->place), NEAR));
    ARRAY_EACH (found, graph->grid.found) {
        struct item *item = *found;
        bool is_stroke_of_icon = item->shape->connector && item->symbol != item && !item->shape->ports.count;
        if (item->node == via->node || is_stroke_of_icon)
            continue;
        double own = misfit(item, end->place, behind);
        if (own < least || (own == least && landing.item && item->index > landing.item->index)) {
            landing = (struct landing){.item = item, .is_inferred = true};
            least = own;
        }
    }
    return landing;
}

static bool is_reversed(const struct item *via)
{
    return via->shape->connector->begin.has_arrow && !via->shape->connector->end.has_arrow;
}

/* Where the line's arrow points to, or else where it comes from. */
static struct landing landing_of(const struct join *joins, const struct item *via, bool is_head)
{
    const struct join *join = &joins[via->index];
    bool is_end = is_head != is_reversed(via);
    return is_end ? join->end : join->begin;
}

/* A branch leaves from where its trunk does, and one that runs into another line arrives where that does. */
static struct landing follow_trunks(const struct join *joins, struct landing landing, bool is_head)
{
    enum { MOST_TRUNKS = 16 };
    struct landing at = landing;
    for (int i = 0; i < MOST_TRUNKS; i++) {
        const struct item *trunk = at.item->node;
        if (!shape_is_meant_to_join(trunk->shape))
            return at;
        struct landing next = landing_of(joins, trunk, is_head);
        if (!next.item)
            return at;
        at.item = next.item;
    }
    return landing;
}

static struct edge *add_edge(struct graph *graph, struct edge edge)
{
    struct edge *kept = arena_copy(graph->arena, &edge, sizeof edge);
    if (!kept || !ARRAY_PUSH(graph->arena, graph->edges, kept))
        return NULL;
    kept->from = edge.from_part->node;
    kept->to = edge.to_part->node;
    if (!edge.is_mounting) {
        kept->from->edge_count++;
        kept->to->edge_count++;
    }
    return kept;
}

static enum direction direction_of(const struct connector *line)
{
    if (line->begin.has_arrow && line->end.has_arrow)
        return DIRECTION_BOTH;
    if (line->begin.has_arrow || line->end.has_arrow)
        return DIRECTION_FORWARD;
    return DIRECTION_NONE;
}

static void add_connector(struct graph *graph, const struct join *joins, struct item *via)
{
    const struct connector *line = via->shape->connector;
    struct landing from = follow_trunks(joins, landing_of(joins, via, false), false);
    struct landing to = follow_trunks(joins, landing_of(joins, via, true), true);
    bool is_inferred = from.is_inferred || to.is_inferred;

    if (is_inferred && from.item->node == to.item->node && !(line->is_routed && line->route.count > 2))
        return;
    if (is_inferred && !shape_is_meant_to_join(via->shape) &&
        (from.item->shape->connector || to.item->shape->connector))
        return;

    enum direction direction = direction_of(line);
    bool is_mounting = from.item->node == to.item->node && !line->is_routed && direction == DIRECTION_NONE;
    struct edge *edge =
        add_edge(graph, (struct edge){.from_part = from.item,
                                      .to_part = to.item,
                                      .via = via,
                                      .label = via->symbol == via ? via->label : via->shape->text,
                                      .direction = direction,
                                      .is_inferred = is_inferred,
                                      .is_mounting = is_mounting});
    via->edge = is_mounting ? NULL : edge;
    if (is_mounting && via->node == via && via->shape->master) {
        struct item *rack = from.item->node;
        via->matters = true;
        rack->matters = true;
        if (box_area(rack->shape->bounds) > box_area(via->shape->bounds))
            via->container = rack;
    }
}

/* "Yes" and "No" are often loose texts beside their lines. */
static void label_edge_with(struct graph *graph, struct item *text)
{
    enum { LONGEST_LABEL = 60 };
    struct box box = text->shape->bounds;
    struct item *best = NULL;
    double least = fmin(box_height(box), 24) / 2 + 8;
    if (strlen(text->label) > LONGEST_LABEL)
        return;
    grid_find(&graph->grid, box_expand(box, 8));
    ARRAY_EACH (found, graph->grid.found) {
        struct item *via = *found;
        if (!via->edge)
            continue;
        double distance = distance_to_route(via->shape->connector, box_center(box));
        if (distance < least) {
            best = via;
            least = distance;
        }
    }

    if (best && best->node == best && !best->label) {
        graph_adopt(graph, best, text);
        best->edge->label = best->label;
    }
}

void graph_find_edges(struct graph *graph)
{
    struct join *joins = ARENA_ARRAY(graph->arena, struct join, graph->count);
    if (!joins)
        return;
    ARRAY_EACH (item, *graph)
        if (item->shape->connector && context_tick(graph->arena->context))
            joins[item->index] =
                (struct join){.begin = land(graph, item, false), .end = land(graph, item, true)};
    ARRAY_EACH (item, *graph)
        if (joins[item->index].begin.item && joins[item->index].end.item)
            add_connector(graph, joins, item);

    ARRAY_EACH (stated, graph->page->outline.edges) {
        struct edge edge = {.from_part = graph_find(graph, stated->from),
                            .to_part = graph_find(graph, stated->to),
                            .label = stated->label,
                            .direction = stated->is_undirected ? DIRECTION_NONE : DIRECTION_FORWARD};
        if (edge.from_part && edge.to_part && edge.from_part->node != edge.to_part->node)
            add_edge(graph, edge);
    }

    ARRAY_EACH (item, *graph)
        if (item->node == item && item->shape->kind == KIND_TEXT && item->label && !item->edge_count &&
            !item->shape->is_hidden && context_tick(graph->arena->context))
            label_edge_with(graph, item);
}
