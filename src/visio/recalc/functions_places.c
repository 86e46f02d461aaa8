/* The functions of coordinates, bounds and paths. */
#include "base/number.h"
#include "graphics/path_edit.h"
#include "visio/model/geometry.h"
#include "visio/recalc/graph.h"

/* A shape whose coordinates are meant; NULL for the page's. */
static const struct sheet *space_of(const struct live_sheet *sheet)
{
    return sheet && live_is_shape(sheet) ? sheet->sheet : NULL;
}

static bool is_within(const struct sheet *shape, const struct sheet *group)
{
    while (shape && shape != group)
        shape = shape->parent;
    return shape == group;
}

static void read_placement(struct dependency_graph *graph, const struct sheet *shape, bool turns_only)
{
    if (!turns_only) {
        graph_read(graph, shape->live, ADDRESS(N_PinX));
        graph_read(graph, shape->live, ADDRESS(N_PinY));
        if (!sheet_cell(shape, N_LocPinX)) { /* Then the pin is in the middle. */
            graph_read(graph, shape->live, ADDRESS(N_Width));
            graph_read(graph, shape->live, ADDRESS(N_Height));
        }
        graph_read(graph, shape->live, ADDRESS(N_LocPinX));
        graph_read(graph, shape->live, ADDRESS(N_LocPinY));
    }
    graph_read(graph, shape->live, ADDRESS(N_Angle));
    graph_read(graph, shape->live, ADDRESS(N_FlipX));
    graph_read(graph, shape->live, ADDRESS(N_FlipY));
}

/* Reads no more than it must: the groups above `top` may well depend on the cell being evaluated. */
static struct matrix up_to(struct dependency_graph *graph, const struct sheet *shape, const struct sheet *top,
                           bool turns_only)
{
    struct matrix transform = MATRIX_IDENTITY;
    for (; shape != top; shape = shape->parent) {
        read_placement(graph, shape, turns_only);
        transform = matrix_then(transform, shape_to_parent(shape));
    }
    return transform;
}

static struct matrix between(struct dependency_graph *graph, const struct sheet *from, const struct sheet *to,
                             bool turns_only)
{
    const struct sheet *common = from;
    while (!is_within(to, common))
        common = common->parent;
    struct matrix down = MATRIX_IDENTITY;
    matrix_invert(up_to(graph, to, common, turns_only), &down);
    return matrix_then(up_to(graph, from, common, turns_only), down);
}

struct value evaluate_coordinate_function(const struct call *call)
{
    enum function function = call->function;
    struct value given = call->arguments[0];
    struct live_sheet *source = given.sheet ? given.sheet : call->sheet;
    struct live_sheet *target = call->sheet;
    if (call->count > 1) {
        source = call->arguments[1].sheet;
        target = call->arguments[2].sheet;
    }
    if (!source || !target)
        return value_error(ERROR_REFERENCE);

    const struct sheet *to = space_of(target);
    if (to && (function == FUNCTION_PAR || function == FUNCTION_LOCTOPAR || function == FUNCTION_ANGLETOPAR))
        to = to->parent;
    bool is_angle = function == FUNCTION_ANGLETOLOC || function == FUNCTION_ANGLETOPAR;
    struct matrix transform = between(graph_of(call), space_of(source), to, is_angle);
    if (is_angle) {
        struct point direction = matrix_apply_vector(transform, POINT(cos(given.number), sin(given.number)));
        if (fabs(direction.y) < 1e-12) /* Rounding must not choose between 180 and -180 degrees. */
            direction.y = 0;
        return value_measure(atan2(direction.y, direction.x), UNIT_ANGLE);
    }

    struct point point =
        matrix_apply(transform, POINT(given.number, given.kind == VALUE_POINT ? given.y : given.number));
    struct value result = value_point(point.x, point.y);
    result.sheet = NULL;
    if (to)
        result.sheet = to->live;
    else if (target->page)
        result.sheet = live_sheet(graph_of(call), target->page, target->page->sheet);
    return result;
}

struct value evaluate_bounds_function(const struct call *call)
{
    const struct sheet *shape = space_of(call->sheet);
    if (!shape)
        return value_error(ERROR_REFERENCE);
    struct point size = {graph_read(graph_of(call), call->sheet, ADDRESS(N_Width)).number,
                         graph_read(graph_of(call), call->sheet, ADDRESS(N_Height)).number};
    /* With y upwards, a box's `top` is its lower edge. */
    struct box box =
        box_transform(box_between(POINT(0, 0), size), up_to(graph_of(call), shape, shape->parent, false));
    struct point pin = {sheet_number(shape, N_PinX, 0), sheet_number(shape, N_PinY, 0)};
    const double edges[] = {box.left, box.right, box.bottom, box.top};
    const double distances[] = {
        box_width(box),     box_height(box), pin.x - box.left,          box.right - pin.x,
        box.bottom - pin.y, pin.y - box.top, pin.x - box_center(box).x, pin.y - box_center(box).y};

    size_t index = (size_t)to_int(call->arguments[0].number);
    if (call->function == FUNCTION_BOUNDINGBOXRECT && index < COUNT_OF(edges))
        return value_measure(edges[index], UNIT_DRAWING);
    if (call->function == FUNCTION_BOUNDINGBOXDIST && index < COUNT_OF(distances))
        return value_measure(distances[index], UNIT_DRAWING);
    return value_error(ERROR_VALUE);
}

/* The path as far as `count` rows draw it. */
static struct path trace_rows(const struct call *call, struct section section, size_t count)
{
    struct path path = {.arena = call->evaluation->scratch};
    section.rows.count = count;
    geometry_trace(((struct live_sheet *)call->arguments[0].sheet)->sheet, &section, 1, &path);
    call->evaluation->steps += 8 * path.segments.count;
    return path;
}

/* Each row that draws is a segment. Gives how far along the path each of them ends, after a first 0. */
static size_t measure_segments(const struct call *call, const struct section *section, double **ends)
{
    enum { MOST_ROWS = 500 };
    size_t count = 0;
    *ends = ARENA_ARRAY(call->evaluation->scratch, double, MOST_ROWS + 1);
    for (size_t i = 0; *ends && i < section->rows.count && i < MOST_ROWS; i++) {
        const struct row *row = section->rows.items[i];
        if (!row->is_deleted && row->type != N_MoveTo && row->type != N_RelMoveTo) {
            struct path path = trace_rows(call, *section, i + 1);
            count++;
            (*ends)[count] = path_length(&path);
        }
    }
    return count;
}

/* Visio shares a path's travel out among its segments by their chords. Gives the travel, from 0 to 1, at a
 * distance along the path, or the other way round. */
static double convert_travel(const struct path *path, double amount, bool is_distance)
{
    double chords = 0;
    ARRAY_EACH (segment, path->segments)
        if (segment->verb != VERB_MOVE)
            chords += point_distance(segment[-1].to, segment->to);
    if (chords == 0)
        return 0;

    double passed = 0;
    double result = 0;
    ARRAY_EACH (segment, path->segments) {
        if (segment->verb == VERB_MOVE)
            continue;
        double length = segment_length(segment[-1].to, segment);
        double share = point_distance(segment[-1].to, segment->to) / chords;
        double from = is_distance ? length : share;
        double to = is_distance ? share : length;
        if (from > 0)
            result += to * clamp((amount - passed) / from, 0, 1);
        passed += from;
    }
    return result;
}

static struct value nearest_on_path(const struct call *call, const struct path *path)
{
    struct point point = {call->arguments[1].number, call->arguments[2].number};
    struct path flat = {.arena = call->evaluation->scratch};
    path_flatten(path, 1e-5 * (1 + path_length(path)), &flat);

    double travelled = 0;
    double best = 0;
    double least = INFINITY; /* Its sign tells the side. */
    for (size_t i = 1; i < flat.segments.count; i++) {
        struct point from = flat.segments.items[i - 1].to;
        struct point to = flat.segments.items[i].to;
        double length = point_distance(from, to);
        if (flat.segments.items[i].verb == VERB_MOVE || length == 0)
            continue;
        struct point direction = point_direction(from, to);
        struct point offset = point_subtract(point, from);
        double along = clamp(point_dot(offset, direction), 0, length);
        double distance = point_distance(offset, point_scale(direction, along));
        if (distance < fabs(least) - 1e-12) {
            least = copysign(distance, point_cross(direction, offset));
            best = travelled + along;
        }
        travelled += length;
    }
    if (call->function == FUNCTION_DISTTOPATH)
        return value_measure(least, UNIT_DRAWING);
    return value_number(convert_travel(path, best, true));
}

static struct value along_path(const struct call *call, const struct path *path, double from, double to)
{
    struct point direction = {1, 0};
    if (call->function == FUNCTION_PATHLENGTH)
        return value_measure(to - from, UNIT_DRAWING);
    double travel = mix(convert_travel(path, from, true), convert_travel(path, to, true),
                        clamp(call->arguments[1].number, 0, 1));
    struct point point = path_point_at(path, convert_travel(path, travel, false), &direction);
    if (call->function == FUNCTION_ANGLEALONGPATH)
        return value_measure(atan2(direction.y, direction.x), UNIT_ANGLE);
    double offset = call_number(call, 2, 0);
    struct value result = value_point(point.x - direction.y * offset, point.y + direction.x * offset);
    result.sheet = call->arguments[0].sheet;
    return result;
}

/* The place of the argument that chooses one segment. */
static size_t segment_argument(enum function function)
{
    switch (function) {
    case FUNCTION_PATHLENGTH:
        return 1;
    case FUNCTION_ANGLEALONGPATH:
        return 2;
    default:
        return 3;
    }
}

struct value evaluate_path_function(const struct call *call)
{
    struct live_sheet *sheet = call->arguments[0].sheet;
    struct address address;
    if (!scope_locate(graph_of(call), call->arguments[0], &address) || address.section != N_Geometry)
        return value_error(ERROR_REFERENCE);
    graph_read(
        graph_of(call), sheet,
        (struct address){
            .section = N_Geometry, .section_index = address.section_index, .row = NO_ID, .name = N_Path});
    const struct section *section = sheet_section(sheet->sheet, N_Geometry, address.section_index);
    struct path path = trace_rows(call, *section, section->rows.count);
    enum function function = call->function;
    if (!path.segments.count)
        return value_error(ERROR_REFERENCE);

    struct path rounded = {.arena = path.arena};
    double radius = graph_read(graph_of(call), sheet, ADDRESS(N_Rounding)).number;
    if (radius > 0)
        path_round_corners(&path, radius, &rounded);
    const struct path *drawn = radius > 0 ? &rounded : &path;
    if (function == FUNCTION_NEARESTPOINTONPATH || function == FUNCTION_DISTTOPATH)
        return nearest_on_path(call, drawn);

    size_t segment = (size_t)to_int(call_number(call, segment_argument(function), 0));
    if (!segment && function != FUNCTION_SEGMENTCOUNT && function != FUNCTION_PATHSEGMENT)
        return along_path(call, drawn, 0, path_length(drawn));
    double *ends;
    size_t count = measure_segments(call, section, &ends);
    if (function == FUNCTION_SEGMENTCOUNT)
        return value_number((double)count);
    if (function == FUNCTION_PATHSEGMENT) {
        for (segment = 1; segment < count && ends[segment] < call->arguments[1].number * ends[count];)
            segment++;
        return value_number((double)segment);
    }
    if (segment > count)
        return value_error(ERROR_REFERENCE);
    return along_path(call, &path, ends[segment - 1], ends[segment]);
}
