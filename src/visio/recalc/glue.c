/* Taking connectors along when the shapes that they are glued to move. Finding a new route is Visio's own
 * business: here an end keeps its place on its shape, and the route keeps its bends. */
#include "base/number.h"
#include "base/strings.h"
#include "visio/model/geometry.h"
#include "visio/recalc/graph.h"

static struct point point_at(const struct sheet *sheet, name_id x)
{
    return POINT(sheet_number(sheet, x, 0), sheet_number(sheet, x + 1, 0));
}

static struct placement placement_of(const struct sheet *shape)
{
    return (struct placement){shape_to_parent(shape), shape_to_page(shape), point_at(shape, N_Width),
                              point_at(shape, N_BeginX), point_at(shape, N_EndX)};
}

void glue_note_placement(struct dependency_graph *graph, struct live_sheet *sheet)
{
    if (sheet->moved_in == graph->pass ||
        (!sheet->before && !(sheet->before = ARENA_NEW(graph->arena, struct placement))))
        return;
    *sheet->before = placement_of(sheet->sheet);
    sheet->moved_in = graph->pass;
    if (sheet_is_one_dimensional(sheet->sheet))
        (void)ARRAY_PUSH(graph->arena, graph->moved, sheet);
}

static struct placement placement_before(const struct dependency_graph *graph, const struct live_sheet *sheet)
{
    return sheet->moved_in == graph->pass ? *sheet->before : placement_of(sheet->sheet);
}

static struct matrix inverse(struct matrix matrix)
{
    struct matrix result = MATRIX_IDENTITY;
    matrix_invert(matrix, &result);
    return result;
}

/* The trigger's formula is _XFTRIGGER(Sheet.5!EventXFMod). */
static struct live_sheet *find_glued(struct dependency_graph *graph, struct value trigger)
{
    const struct visio_page *master;
    struct address address;
    struct live_sheet *connector = trigger.sheet;
    const char *text =
        scope_locate(graph, trigger, &address) ? address_formula(connector->sheet, address, &master) : NULL;
    const struct formula *formula = text ? formula_from_infix(&graph->compiler, text) : NULL;
    return formula && formula->count && formula->items->operation == OP_SHEET
               ? scope_find_sheet(graph, connector, master, formula->items->reference->name)
               : NULL;
}

struct value evaluate_walking_glue(const struct call *call)
{
    struct dependency_graph *graph = graph_of(call);
    struct live_sheet *connector = call->sheet,
                      *glued = call->count ? find_glued(graph, call->arguments[0]) : NULL;
    name_id name = graph->host_address.name;
    if (!glued || glued == connector || name < N_BeginX || name > N_EndY)
        return leave_to_visio(call);
    graph_read(graph, glued, ADDRESS(N_EventXFMod));
    struct placement own = placement_before(graph, connector), old = placement_before(graph, glued);
    struct placement now = placement_of(glued->sheet);
    struct matrix stretch = matrix_scale(old.size.x == 0 ? 1 : now.size.x / old.size.x,
                                         old.size.y == 0 ? 1 : now.size.y / old.size.y);
    const struct matrix steps[] = {inverse(own.to_parent),
                                   own.to_page,
                                   inverse(old.to_page),
                                   stretch,
                                   now.to_page,
                                   inverse(shape_to_page(connector->sheet->parent))};
    struct point end = name < N_EndX ? own.begin : own.end;
    for (size_t i = 0; i < COUNT_OF(steps); i++)
        end = matrix_apply(steps[i], end);
    return value_point(end.x, end.y);
}

/* A route is the first geometry of a one-dimensional shape, if it ends at the shape's end. Where a formula
 * keeps it there, the shape has to be one that Visio routes: an arrow's constants are its design. */
static const struct section *find_route(const struct live_sheet *sheet)
{
    const struct section *section = sheet_section(sheet->sheet, N_Geometry, 0);
    const struct row *last = NULL;
    const struct visio_page *master;
    for (size_t i = 0; section && i < section->rows.count; i++)
        last = section->rows.items[i]->is_deleted ? last : section->rows.items[i];
    if (!last || last->type == N_RelLineTo)
        return NULL;
    if (address_formula(sheet->sheet, ROW_ADDRESS(N_Geometry, last->index, N_X), &master))
        return shape_is_routed(sheet->sheet) ? section : NULL;
    struct point end =
        matrix_apply(sheet->before->to_parent, POINT(row_number(last, N_X, 0), row_number(last, N_Y, 0)));
    return point_distance(end, sheet->before->end) < 1e-4 ? section : NULL;
}

/* On one axis: what was level with an end stays so, and the rest keeps its share of the way between them. */
static double follow(double place, double begin, double end, double new_begin, double new_end, bool is_late)
{
    double share = fabs(end - begin) < 1e-6 ? is_late : clamp((place - begin) / (end - begin), 0, 1);
    return place + mix(new_begin - begin, new_end - end, share);
}

/* A connector whose ends have moved. */
struct stretch {
    struct dependency_graph *graph;
    struct live_sheet *sheet;
    struct placement old, now;
};

static struct point follow_ends(const struct stretch *stretch, struct point point, bool is_late)
{
    const struct placement *old = &stretch->old, *now = &stretch->now;
    point = matrix_apply(old->to_parent, point);
    point = POINT(follow(point.x, old->begin.x, old->end.x, now->begin.x, now->end.x, is_late),
                  follow(point.y, old->begin.y, old->end.y, now->begin.y, now->end.y, is_late));
    return matrix_apply(inverse(now->to_parent), point);
}

static void move_point(const struct stretch *stretch, struct address x, bool is_late)
{
    const struct visio_page *master;
    struct live_sheet *sheet = stretch->sheet;
    struct address y = {x.section, x.section_index, x.row, x.name + 1};
    struct point point = follow_ends(
        stretch,
        POINT(cell_number(address_cell(sheet->sheet, x), 0), cell_number(address_cell(sheet->sheet, y), 0)),
        is_late);
    if (!address_formula(sheet->sheet, x, &master))
        visio_write_value(stretch->graph->document, sheet->page, sheet->sheet, x, value_number(point.x),
                          true);
    if (!address_formula(sheet->sheet, y, &master))
        visio_write_value(stretch->graph->document, sheet->page, sheet->sheet, y, value_number(point.y),
                          true);
}

/* A curve's control points, if they are constants. After the last knot and the degree come two flags that say
 * whether the points are in inches or in shares of the size, then x, y, knot and weight for each. */
static void move_curve(const struct stretch *stretch, struct address address)
{
    enum { HEAD = 4, EACH = 4, MOST = HEAD + 64 * EACH };
    const struct visio_page *master;
    struct live_sheet *sheet = stretch->sheet;
    const char *text = address_formula(sheet->sheet, address, &master);
    double numbers[MOST];
    size_t count = 0;
    if (!string_starts_with(text, "NURBS(") ||
        !string_equal(text + 6 + strspn(text + 6, "0123456789.,-+eE "), ")"))
        return;
    while (count < MOST && geometry_next_argument(&text, &numbers[count]))
        count++;
    if (count < HEAD || count == MOST || count % EACH)
        return;
    struct point unit = {numbers[2] != 0 ? 1 : stretch->old.size.x,
                         numbers[3] != 0 ? 1 : stretch->old.size.y};
    numbers[2] = numbers[3] = 1;
    for (size_t i = HEAD; i < count; i += EACH) {
        struct point point =
            follow_ends(stretch, POINT(numbers[i] * unit.x, numbers[i + 1] * unit.y), 2 * i > count);
        numbers[i] = point.x, numbers[i + 1] = point.y;
    }
    struct buffer out = {.context = stretch->graph->context};
    for (size_t i = 0; i < count; i++) {
        buffer_string(&out, i ? "," : "NURBS(");
        buffer_number(&out, numbers[i], 9);
    }
    buffer_char(&out, ')');
    if ((text = buffer_finish(&out, stretch->graph->arena)))
        visio_write_formula(stretch->graph->document, sheet->page, sheet->sheet, address, text, true);
}

static void stretch_route(struct dependency_graph *graph, struct live_sheet *sheet)
{
    struct stretch stretch = {graph, sheet, *sheet->before, placement_of(sheet->sheet)};
    const struct section *route = find_route(sheet);
    if (!route || point_distance(stretch.old.begin, stretch.now.begin) +
                          point_distance(stretch.old.end, stretch.now.end) <
                      1e-9)
        return;
    struct rows rows = route->rows;
    size_t count = 0, place = 0;
    ARRAY_EACH (row, rows)
        count += !(*row)->is_deleted;
    ARRAY_EACH (row, rows)
        if (!(*row)->is_deleted) {
            bool is_late = 2 * place++ >= count;
            move_point(&stretch, ROW_ADDRESS(N_Geometry, (*row)->index, N_X), is_late);
            if ((*row)->type == N_EllipticalArcTo)
                move_point(&stretch, ROW_ADDRESS(N_Geometry, (*row)->index, N_A), is_late);
            else if ((*row)->type == N_NURBSTo)
                move_curve(&stretch, ROW_ADDRESS(N_Geometry, (*row)->index, N_E));
        }
    if (section_row(sheet_section(sheet->sheet, N_Control, 0), 0)) /* It holds the label. */
        move_point(&stretch, ROW_ADDRESS(N_Control, 0, N_X), false);
}

void glue_stretch_routes(struct dependency_graph *graph, bool is_wanted)
{
    size_t count = graph->moved.count;
    for (size_t i = 0; is_wanted && i < count; i++)
        if (graph->moved.items[i]->moved_in != graph->pass)
            stretch_route(graph, graph->moved.items[i]);
    if (count)
        memmove(graph->moved.items, graph->moved.items + count,
                (graph->moved.count -= count) * sizeof(void *));
}

static bool is_bare_zero(const struct sheet *shape, name_id name)
{
    const struct cell *cell = cells_find(shape->cells, name);
    return cell && cell->formula_state == FORMULA_ABSENT && !cell->unit && !cell->is_changed &&
           string_equal(cell->text, "0");
}

/* When Visio breaks glue that runs in a circle, as between two walls, it may save the loose end as (0, 0) and
 * all that follows from it as before. The shape is shown by its pin, width and angle, which tell the end. */
void glue_restore_lost_end(struct dependency_graph *graph, struct live_sheet *sheet)
{
    const struct sheet *shape = sheet->sheet;
    for (name_id x = N_BeginX; x <= N_EndX; x += N_EndX - N_BeginX) {
        if (!is_bare_zero(shape, x) || !is_bare_zero(shape, x + 1))
            continue;
        double angle = sheet_number(shape, N_Angle, 0),
               reach = sheet_number(shape, N_Width, 0) / (x == N_EndX ? 2 : -2);
        struct point pin = point_at(shape, N_PinX), half = {reach * cos(angle), reach * sin(angle)},
                     end = point_add(pin, half);
        if (point_distance(point_subtract(pin, half), point_at(shape, N_BeginX + N_EndX - x)) > 1e-6 ||
            hypot(end.x, end.y) < 1e-6)
            continue;
        struct live_cell *cell = live_cell(graph, sheet, ADDRESS(x));
        if (cell)
            warn(graph->context,
                 "%s: the end was saved as (0, 0); it is put back where the shape's pin, width and angle "
                 "have it",
                 graph_cell_name(graph, cell));
        visio_write_value(graph->document, sheet->page, sheet->sheet, ADDRESS(x), value_number(end.x), true);
        visio_write_value(graph->document, sheet->page, sheet->sheet, ADDRESS(x + 1), value_number(end.y),
                          true);
    }
}
