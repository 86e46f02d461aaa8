/* The labels of --label: their words, and for each the place on or beside its shape where it hides least. */
#include "dashboard/planner.h"

#include "base/number.h"
#include "base/strings.h"
#include "formula/format.h"
#include "text/layout.h"

/* In points, on a page of about the size of A4. */
static const double FONT_SIZE = 10, GAP = 2;

/* ---- The words ---- */

/* As the shape shows the column's item, which may have a format of its own. */
static const char *find_formatted(const struct outline_shape *shape, const struct column *column)
{
    ARRAY_EACH (datum, shape->data)
        if (string_equal_folded(datum->name, column->item) ||
            string_equal_folded(datum->label, string_or(column->label, column->name)))
            return datum->formatted;
    return NULL;
}

/* A measurement such as 0.9333333333 is cut to four digits, or to its whole part. */
static const char *round_long_number(struct arena *arena, const char *text)
{
    enum { MOST_DECIMALS = 4, DIGITS = 4 };
    double number;
    const char *point = strchr(text, '.');
    if (!point || strspn(point + 1, "0123456789") <= MOST_DECIMALS || !number_parse(text, &number))
        return text;
    char digits[NUMBER_SIZE];
    if (fabs(number) >= 1000 && fabs(number) < 1e15)
        number_print(digits, number, 0);
    else if (fabs(number) >= 1e-6 && fabs(number) < 1)
        number_print(digits, number, to_int(fmin(DIGITS - 1 - floor(log10(fabs(number))), 9)));
    else
        number_print_digits(digits, number, DIGITS);
    return string_or(arena_string(arena, digits), "");
}

static const char *show_value(struct arena *arena, const struct outline_shape *shape,
                              const struct column *column, struct value value)
{
    if (value_is_empty(value))
        return NULL;
    const char *text = find_formatted(shape, column);
    if (!text) {
        struct buffer out = {.context = arena->context};
        format_value(&out, value, "", &(struct format_options){.language = column->language});
        text = string_or(buffer_finish(&out, arena), "");
    }
    if (value.kind != VALUE_STRING)
        text = round_long_number(arena, text);
    return overlay_shorten(arena, text);
}

/* `places` has, for each item, the place of its label plus 1. */
static void add_line(struct planner *planner, size_t *places, const struct item *item, const char *line)
{
    size_t *place = &places[item->index];
    if (*place) {
        struct label *label = &planner->labels.items[*place - 1];
        label->text = string_or(arena_printf(planner->arena, "%s\n%s", label->text, line), "");
    } else if (ARRAY_PUSH(planner->arena, planner->labels, (struct label){.item = item, .text = line})) {
        *place = planner->labels.count;
    }
}

static void collect(struct planner *planner, size_t *places, const struct refresh *refresh)
{
    ARRAY_EACH (binding, refresh->recordset->bindings) {
        const struct record *record = refresh_find(refresh, binding);
        const struct item *item = graph_find(&planner->graph, binding->shape);
        if (binding->page != planner->dashboard->page.number || !record || !item || item->shape->is_hidden)
            continue;

        ARRAY_EACH (each, refresh->label_columns) {
            const struct column *column = *each;
            const char *line = show_value(planner->arena, item->shape, column,
                                          record->values[column - refresh->recordset->columns.items]);
            if (line && refresh->label_columns.count > 1)
                line = arena_printf(planner->arena, "%s: %s",
                                    overlay_shorten(planner->arena, string_or(column->label, column->name)),
                                    line);
            if (line)
                add_line(planner, places, planner_find_bearer(item), line);
        }
    }
}

void planner_collect_labels(struct planner *planner, const struct refresh *refreshes, size_t count)
{
    size_t *places = ARENA_ARRAY(planner->arena, size_t, planner->graph.count);
    size_t labelling = 0;
    for (const struct refresh *refresh = refreshes; places && refresh < refreshes + count; refresh++) {
        if (!refresh->label_columns.count)
            continue;
        collect(planner, places, refresh);
        labelling += refresh->label_columns.count;
        planner->label_title =
            string_or(refresh->label_columns.items[0]->label, refresh->label_columns.items[0]->name);
    }
    if (labelling != 1 || !planner->labels.count)
        planner->label_title = NULL;
}

/* ---- What is on the page ---- */

enum ink_kind { INK_TEXT, INK_NEAR_TEXT, INK_AREA, INK_LINE };

struct ink {
    struct box box;
    enum ink_kind kind;
};

struct placer {
    struct planner *planner;
    struct grid grid;
    struct table routes; /* From a connector's outline shape to its flattened path. */

    /* Of the label that is being placed. */
    struct box own; /* Its shape, with the halo. */
    bool may_cover_own;
    struct point size;
    struct box best;
    double least_cost;
    int tried;
};

static void add_ink(struct placer *placer, struct box box, enum ink_kind kind)
{
    struct ink *ink =
        arena_copy(placer->planner->arena, &(struct ink){.box = box, .kind = kind}, sizeof *ink);
    if (ink && !box_is_empty(box))
        grid_add(&placer->grid, box, ink);
}

/* A slanted line is cut into pieces, whose boxes lie close to it. */
static void add_stroke(struct placer *placer, struct point from, struct point to)
{
    const double piece_length = 6, most_pieces = 64;
    double slant = fmin(fabs(to.x - from.x), fabs(to.y - from.y));
    int pieces = to_int(clamp(ceil(slant / piece_length), 1, most_pieces));
    for (int i = 0; i < pieces; i++) {
        struct box box = box_between(point_mix(from, to, (double)i / pieces),
                                     point_mix(from, to, (double)(i + 1) / pieces));
        add_ink(placer, box_expand(box, 1), INK_LINE);
    }
}

static void add_path(struct placer *placer, const struct painted_path *painted, struct matrix to_page,
                     const struct outline_shape *owner)
{
    const double smallest_traced = 30;
    struct arena *arena = placer->planner->arena;
    struct box box = path_bounds(painted->path, to_page);
    bool is_area = painted->fill.kind != PAINT_NONE || path_is_closed(painted->path);
    if (is_area)
        add_ink(placer, box, INK_AREA);
    if (!painted->stroke || (is_area && fmax(box_width(box), box_height(box)) < smallest_traced))
        return;

    struct path *flat = path_create(arena);
    if (!flat)
        return;
    path_flatten(painted->path, 0.5, flat);
    path_transform(flat, to_page);
    for (size_t i = 1; i < flat->segments.count; i++)
        if (flat->segments.items[i].verb != VERB_MOVE)
            add_stroke(placer, flat->segments.items[i - 1].to, flat->segments.items[i].to);
    if (!is_area && !table_get_number(&placer->routes, (uintptr_t)owner))
        table_put_number(&placer->routes, arena, (uintptr_t)owner, flat);
}

static void add_text(struct placer *placer, const struct text *text, struct matrix to_page)
{
    const double ascent = 0.78, descent = 0.2; /* Of usual letters, as shares of the size. */
    ARRAY_EACH (run, *text) {
        struct box box = BOX(run->origin.x, run->origin.y - ascent * run->size, run->origin.x + run->width,
                             run->origin.y + descent * run->size);
        box = box_transform(box, to_page);
        add_ink(placer, box, INK_TEXT);
        add_ink(placer, box_expand(box, GAP * placer->planner->dashboard->zoom), INK_NEAR_TEXT);
    }
}

static void add_scene(struct placer *placer, const struct group *group, struct matrix outer,
                      const struct outline_shape *owner)
{
    if (group->is_decoration || group->is_hidden)
        return;
    struct matrix to_page = matrix_then(group->transform, outer);
    if (group->shape)
        owner = group->shape;
    for (const struct node *node = group->first; node && context_tick(group->arena->context);
         node = node->next) {
        switch (node->kind) {
        case NODE_GROUP:
            add_scene(placer, &node->group, to_page, owner);
            break;
        case NODE_PATH:
            add_path(placer, &node->path, to_page, owner);
            break;
        case NODE_TEXT:
            add_text(placer, &node->text, to_page);
            break;
        case NODE_IMAGE:
            add_ink(placer, box_transform(node->image.box, to_page), INK_AREA);
            break;
        }
    }
}

/* ---- Choosing a place ---- */

/* What it costs to hide all of a label's area of this. */
static const double COST_OF_TEXT = 400, COST_OF_NEIGHBOR = 150, COST_OF_LINE = 40, COST_OF_OWN_DETAIL = 0.01;
static const double COST_NEAR_TEXT = 30;

/* For each point between a label and its shape, since one that strays seems to be a neighbour's. */
static const double COST_OF_DISTANCE = 0.6;

static double weigh(const struct placer *placer, const struct ink *ink)
{
    if (ink->kind == INK_TEXT)
        return COST_OF_TEXT;
    if (ink->kind == INK_NEAR_TEXT)
        return COST_NEAR_TEXT;
    double shared = box_area(box_intersect(ink->box, box_expand(placer->own, 2)));
    bool is_own = shared > 0.95 * box_area(ink->box);
    if (is_own && placer->may_cover_own)
        return COST_OF_OWN_DETAIL;
    if (ink->kind == INK_LINE)
        return COST_OF_LINE;
    bool is_ground = !is_own && shared >= 0.9 * box_area(placer->own); /* The shape stands on it. */
    return is_ground ? 0 : COST_OF_NEIGHBOR;
}

/* Each place costs a little more than the one before it. */
static void try_place(struct placer *placer, struct point center)
{
    const struct dashboard *dashboard = placer->planner->dashboard;
    struct point half = point_scale(placer->size, 0.5);
    struct box box = box_between(point_subtract(center, half), point_add(center, half));
    double area = box_area(box);
    struct box own = placer->own;
    double across = fmax(fmax(own.left - box.right, box.left - own.right), 0);
    double down = fmax(fmax(own.top - box.bottom, box.top - own.bottom), 0);
    double cost = 0.1 * placer->tried++ + COST_OF_DISTANCE * (across + down) / dashboard->zoom;
    if (across > 0 && down > 0) /* Off a corner it is farther than that from a round shape. */
        cost += COST_OF_DISTANCE * FONT_SIZE;
    if (cost >= placer->least_cost)
        return;

    cost += COST_OF_TEXT *
            (1 - box_area(box_intersect(box, BOX(0, 0, dashboard->width, dashboard->page.height))) / area);
    grid_find(&placer->grid, box);
    ARRAY_EACH (found, placer->grid.found) {
        const struct ink *ink = *found;
        cost += weigh(placer, ink) * box_area(box_intersect(box, ink->box)) / area;
    }
    if (cost < placer->least_cost) {
        placer->least_cost = cost;
        placer->best = box;
    }
}

/* Round the middle of the box, at these distances. */
static void try_ring(struct placer *placer, struct point reach)
{
    static const struct point directions[] = {{0, 1},  {0, -1}, {1, 0},   {-1, 0},
                                              {1, -1}, {1, 1},  {-1, -1}, {-1, 1}};
    struct point center = box_center(placer->own);
    for (size_t i = 0; i < COUNT_OF(directions); i++)
        try_place(placer, POINT(center.x + directions[i].x * reach.x, center.y + directions[i].y * reach.y));
}

static void try_around_shape(struct placer *placer)
{
    enum { RINGS = 7 };
    double gap = GAP * placer->planner->dashboard->zoom;
    struct point half = {box_width(placer->own) / 2, box_height(placer->own) / 2};
    struct point label = point_scale(placer->size, 0.5);
    struct point center = box_center(placer->own);

    struct point inside = {half.x - label.x - gap, half.y - label.y - 1.5 * gap};
    if (placer->may_cover_own && inside.x > 0 && inside.y > 0) {
        /* In a room it is safer near the middle, away from the neighbours' labels. */
        double nearer = fmin(inside.y, 3 * placer->size.y);
        try_place(placer, POINT(center.x, center.y + nearer));
        try_place(placer, POINT(center.x, center.y - nearer));
        try_ring(placer, inside);
    }
    if (placer->may_cover_own) {
        try_place(placer, POINT(center.x, placer->own.bottom + label.y / 4));
        try_place(placer, POINT(center.x, placer->own.top - label.y / 4));
    }

    /* Farther out it passes a caption. */
    struct point beside = {half.x + label.x + gap, half.y + label.y + gap};
    for (int ring = 0; ring < RINGS; ring++)
        try_ring(placer, POINT(beside.x + 2.5 * gap * ring, beside.y + 2.5 * gap * ring));
}

static struct point point_along(const struct path *route, double share)
{
    const struct segment *corners = route->segments.items;
    double left = 0;
    for (size_t i = 1; i < route->segments.count; i++)
        left += share * point_distance(corners[i - 1].to, corners[i].to);
    for (size_t i = 1; i < route->segments.count; i++) {
        double length = point_distance(corners[i - 1].to, corners[i].to);
        if (length > 0 && left <= length)
            return point_mix(corners[i - 1].to, corners[i].to, left / length);
        left -= length;
    }
    return path_current(route);
}

static void try_along_route(struct placer *placer, const struct path *route)
{
    static const double shares[] = {0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8};
    double gap = GAP * placer->planner->dashboard->zoom;
    for (size_t i = 0; i < COUNT_OF(shares); i++) {
        struct point place = point_along(route, shares[i]);
        double side = fmax(placer->size.x, placer->size.y) / 2;
        placer->own = box_expand(box_between(place, place), side + 3 * gap);
        try_place(placer, place);
    }
    for (size_t i = 0; i < COUNT_OF(shares); i++) {
        struct point place = point_along(route, shares[i]);
        placer->own = box_between(place, place);
        try_ring(placer, POINT(placer->size.x / 2 + gap, placer->size.y / 2 + gap));
    }
}

static struct point measure(struct arena *arena, const char *text, double size)
{
    struct text_style style = {
        .family = OVERLAY_FONT, .size = size, .bold = true, .paint = paint_solid(OVERLAY_INK)};
    struct point extent = {0, 0.25 * size};
    for (const char *at = text; *at; at += strspn(at, "\n")) {
        size_t length = strcspn(at, "\n");
        struct text_layout layout;
        if (text_lay_out_line(arena, string_or(arena_substring(arena, at, length), ""), &style, &layout))
            extent.x = fmax(extent.x, layout.width);
        extent.y += 1.2 * size;
        at += length;
    }
    extent.x += 0.9 * size;
    return extent;
}

static struct overlay place_label(struct placer *placer, const struct label *label)
{
    struct planner *planner = placer->planner;
    const struct dashboard *dashboard = planner->dashboard;
    struct overlay overlay = {.fill = COLOR_WHITE,
                              .edge = color_from_rgb(0x6b7280),
                              .edge_width = 0.75 * dashboard->zoom,
                              .radius = 3 * dashboard->zoom,
                              .text = label->text,
                              .text_size = FONT_SIZE * dashboard->zoom,
                              .is_bold = true,
                              .is_centered = true};
    placer->own = label->item->shape->bounds;
    size_t paint_place = planner->paint_places[label->item->index];
    if (paint_place) {
        const struct shape_paint *paint = &dashboard->paints.items[paint_place - 1];
        overlay.edge = paint->shade.line;
        if (paint->method == PAINT_HALO)
            placer->own = paint->halo;
    }

    placer->may_cover_own = !item_is_icon(label->item);
    placer->size = measure(planner->arena, label->text, overlay.text_size);
    placer->best = box_between(box_center(placer->own), point_add(box_center(placer->own), placer->size));
    placer->least_cost = INFINITY;
    placer->tried = 0;
    const struct path *route = table_get_number(&placer->routes, (uintptr_t)label->item->shape);
    if (route && item_is_line(label->item))
        try_along_route(placer, route);
    else
        try_around_shape(placer);

    overlay.box = placer->best;
    add_ink(placer, box_expand(overlay.box, 1), INK_TEXT);
    return overlay;
}

void planner_place_labels(struct planner *planner)
{
    const double cost_of_covering = 55; /* About a tenth of a label over text, or a third over a neighbour. */
    struct dashboard *dashboard = planner->dashboard;
    struct placer placer = {.planner = planner};
    if (!planner->labels.count ||
        !grid_init(&placer.grid, planner->arena, BOX(0, 0, dashboard->width, dashboard->page.height),
                   8 * planner->graph.count))
        return;
    add_scene(&placer, &dashboard->page.scene->group, MATRIX_IDENTITY, NULL);
    ARRAY_EACH (legend, dashboard->groups)
        add_ink(&placer, legend->box, INK_TEXT);
    ARRAY_EACH (paint, dashboard->paints)
        if (paint->method == PAINT_HALO)
            add_ink(&placer, paint->halo, INK_AREA);

    struct overlay_group group = {.name = LABELS_NAME, .box = BOX_EMPTY};
    size_t crowded = 0;
    ARRAY_EACH (label, planner->labels) {
        if (box_is_empty(label->item->shape->bounds) || !context_tick(planner->arena->context))
            continue;
        struct overlay overlay = place_label(&placer, label);
        if (placer.least_cost > cost_of_covering)
            crowded++;
        group.box = box_union(group.box, overlay.box);
        (void)ARRAY_PUSH(planner->arena, group.overlays, overlay);
    }

    if (group.overlays.count)
        (void)ARRAY_PUSH(planner->arena, dashboard->groups, group);
    if (crowded)
        warn(planner->arena->context,
             "page \"%s\" has no free room for %zu of its labels, which cover something",
             dashboard->page.name, crowded);
}
