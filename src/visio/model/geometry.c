/* Turning the rows of a Geometry section into a path. */
#include "visio/model/geometry.h"

#include "base/number.h"
#include "base/strings.h"
#include "graphics/spline.h"

struct tracer {
    struct path *path;
    struct point size;
    double reach;
    struct point pen; /* Closing a subpath moves the path's own current point. */
    const struct row *const *next, *const *end;
};

struct matrix shape_to_parent(const struct sheet *shape)
{
    struct matrix from_pin =
        matrix_translate(-sheet_number(shape, N_LocPinX, sheet_number(shape, N_Width, 0) / 2),
                         -sheet_number(shape, N_LocPinY, sheet_number(shape, N_Height, 0) / 2));
    struct matrix flip = matrix_scale(sheet_number(shape, N_FlipX, 0) != 0 ? -1 : 1,
                                      sheet_number(shape, N_FlipY, 0) != 0 ? -1 : 1);
    struct matrix turned =
        matrix_then(matrix_then(from_pin, flip), matrix_rotate(sheet_number(shape, N_Angle, 0)));
    return matrix_then(turned,
                       matrix_translate(sheet_number(shape, N_PinX, 0), sheet_number(shape, N_PinY, 0)));
}

bool shape_is_routed(const struct sheet *shape)
{
    enum { ROUTABLE = 2 };
    return to_int(sheet_number(shape, N_ObjType, 0)) & ROUTABLE;
}

struct matrix shape_to_page(const struct sheet *shape)
{
    struct matrix transform = MATRIX_IDENTITY;
    for (; shape; shape = shape->parent)
        transform = matrix_then(transform, shape_to_parent(shape));
    return transform;
}

static struct point point_of(const struct tracer *tracer, const struct row *row, name_id x, name_id y)
{
    name_id type = row->type;
    bool is_relative = type == N_RelMoveTo || type == N_RelLineTo || type == N_RelEllipticalArcTo ||
                       type == N_RelCubBezTo || type == N_RelQuadBezTo;
    struct point unit = is_relative ? tracer->size : POINT(1, 1);
    return POINT(row_number(row, x, 0) * unit.x, row_number(row, y, 0) * unit.y);
}

static void trace_arc(struct tracer *tracer, const struct row *row, struct point to)
{
    struct point along = point_direction(tracer->pen, to);
    struct point bow = point_scale(POINT(along.y, -along.x), row_number(row, N_A, 0));
    path_arc_through(tracer->path, tracer->pen, point_add(point_mix(tracer->pen, to, 0.5), bow), to,
                     MATRIX_IDENTITY);
}

static void trace_elliptical_arc(struct tracer *tracer, const struct row *row, struct point to)
{
    struct matrix squash =
        matrix_then(matrix_rotate(-row_number(row, N_C, 0)), matrix_scale(1, row_number(row, N_D, 1)));
    path_arc_through(tracer->path, tracer->pen, point_of(tracer, row, N_A, N_B), to, squash);
}

bool geometry_next_argument(const char **text, double *value)
{
    const char *at = *text ? *text + strcspn(*text, "(,") : "";
    if (*at)
        at += 1 + strspn(at + 1, " ");
    return (*text = number_scan(at, value)) != NULL;
}

static bool next_point(const char **text, struct point unit, struct point *point)
{
    if (!geometry_next_argument(text, &point->x) || !geometry_next_argument(text, &point->y))
        return false;
    *point = POINT(point->x * unit.x, point->y * unit.y);
    return true;
}

/* Two flags say whether the points are in the shape's coordinates or in shares of its size. */
static struct point next_unit(const struct tracer *tracer, const char **text)
{
    struct point is_local = {0};
    next_point(text, POINT(1, 1), &is_local);
    return POINT(is_local.x != 0 ? 1 : tracer->size.x, is_local.y != 0 ? 1 : tracer->size.y);
}

static const char *list_in(const struct row *row, name_id name)
{
    const struct cell *cell = row_cell(row, name);
    return cell && !strchr(cell->text, '(') && cell->formula ? cell->formula : cell_text(cell);
}

static void trace_polyline(struct tracer *tracer, const struct row *row, struct point to)
{
    const char *text = list_in(row, N_A);
    struct point unit = next_unit(tracer, &text);
    for (struct point point; next_point(&text, unit, &point);)
        path_line(tracer->path, point);
    path_line(tracer->path, to);
}

static void trace_nurbs(struct tracer *tracer, const struct row *row, struct point to)
{
    const char *text = list_in(row, N_E);
    struct arena scratch = {.context = tracer->path->arena->context};
    struct spline spline = {0};
    double degree = 1;
    geometry_next_argument(&text, &spline.last_knot);
    geometry_next_argument(&text, &degree);
    spline.degree = to_int(degree);
    struct point unit = next_unit(tracer, &text);
    struct spline_point point = {tracer->pen, row_number(row, N_C, 0), row_number(row, N_D, 1)};
    while (ARRAY_PUSH(&scratch, spline.points, point) && next_point(&text, unit, &point.at) &&
           geometry_next_argument(&text, &point.knot) && geometry_next_argument(&text, &point.weight))
        continue;
    if (ARRAY_PUSH(&scratch, spline.points,
                   (struct spline_point){to, row_number(row, N_A, 0), row_number(row, N_B, 1)}))
        spline_trace(&spline, tracer->path);
    arena_release(&scratch);
}

/* Takes the SplineKnot rows that follow too. Returns the last control point. */
static struct point trace_spline(struct tracer *tracer, const struct row *row, struct point to)
{
    struct arena scratch = {.context = tracer->path->arena->context};
    struct spline spline = {.degree = to_int(row_number(row, N_D, 3)), .last_knot = row_number(row, N_C, 0)};
    (void)ARRAY_PUSH(&scratch, spline.points, (struct spline_point){tracer->pen, row_number(row, N_B, 0), 1});
    (void)ARRAY_PUSH(&scratch, spline.points, (struct spline_point){to, row_number(row, N_A, 0), 1});
    for (;
         tracer->next < tracer->end && ((*tracer->next)->type == N_SplineKnot || (*tracer->next)->is_deleted);
         tracer->next++)
        if (!(row = *tracer->next)->is_deleted) {
            to = point_of(tracer, row, N_X, N_Y);
            (void)ARRAY_PUSH(&scratch, spline.points, (struct spline_point){to, row_number(row, N_A, 0), 1});
        }
    spline_trace(&spline, tracer->path);
    arena_release(&scratch);
    return to;
}

static void close_if_round(struct path *path)
{
    size_t count = path->segments.count;
    struct segment *last = count > 2 ? ARRAY_LAST(path->segments) : NULL;
    if (!last || last->verb == VERB_MOVE || last->verb == VERB_CLOSE ||
        point_distance(last->to, path->start) > 1e-5)
        return;
    if (last->verb == VERB_LINE && last[-1].verb != VERB_MOVE)
        path->segments.count--;
    else
        last->to = path->start;
    path_close(path);
}

static void trace_row(struct tracer *tracer, const struct row *row)
{
    struct path *path = tracer->path;
    struct point to = point_of(tracer, row, N_X, N_Y), first, second;
    switch (row->type) {
    case N_MoveTo:
    case N_RelMoveTo:
        close_if_round(path);
        path_move(path, to);
        break;
    case N_ArcTo:
        trace_arc(tracer, row, to);
        break;
    case N_EllipticalArcTo:
    case N_RelEllipticalArcTo:
        trace_elliptical_arc(tracer, row, to);
        break;
    case N_RelCubBezTo:
        path_curve(path, point_of(tracer, row, N_A, N_B), point_of(tracer, row, N_C, N_D), to);
        break;
    case N_RelQuadBezTo:
        path_quadratic(path, point_of(tracer, row, N_A, N_B), to);
        break;
    case N_PolylineTo:
        trace_polyline(tracer, row, to);
        break;
    case N_NURBSTo:
        trace_nurbs(tracer, row, to);
        break;
    case N_SplineStart:
        to = trace_spline(tracer, row, to);
        break;
    case N_Ellipse:
        first = point_subtract(point_of(tracer, row, N_A, N_B), to);
        second = point_subtract(point_of(tracer, row, N_C, N_D), to);
        path_ellipse(path, (struct matrix){first.x, first.y, second.x, second.y, to.x, to.y});
        break;
    case N_InfiniteLine:
        first = point_scale(point_direction(to, point_of(tracer, row, N_A, N_B)), tracer->reach);
        path_move(path, point_subtract(to, first));
        path_line(path, point_add(to, first));
        break;
    case N_LineTo:
    case N_RelLineTo:
    case N_SplineKnot: /* One without a SplineStart. */
        path_line(path, to);
        break;
    default:
        return;
    }
    tracer->pen = to;
}

void geometry_trace(const struct sheet *shape, const struct section *section, double reach, struct path *path)
{
    if (!section->rows.count)
        return;
    struct tracer tracer = {path,
                            {sheet_number(shape, N_Width, 0), sheet_number(shape, N_Height, 0)},
                            reach,
                            .next = section->rows.items,
                            .end = section->rows.items + section->rows.count};
    path_move(path, tracer.pen);
    while (tracer.next < tracer.end) {
        const struct row *row = *tracer.next++;
        if (!row->is_deleted && row->type)
            trace_row(&tracer, row);
    }
    close_if_round(path);
    if (path->segments.count && ARRAY_LAST(path->segments)->verb == VERB_MOVE)
        path->segments.count--;
}
