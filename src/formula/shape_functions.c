/* Functions of points, lines and curves that need nothing but their arguments. */
#include "base/number.h"
#include "formula/formula.h"
#include "graphics/geometry.h"

struct value shape_point(const struct call *call)
{
    struct value first = call->arguments[0];
    if (call->function == FUNCTION_PNT) {
        struct value point = value_point(first.number, call->arguments[1].number);
        point.sheet = first.sheet;
        if (!point.sheet)
            point.sheet = call->arguments[1].sheet;
        return point;
    }
    if (first.kind != VALUE_POINT)
        return formula_convert(call->evaluation, first, 'n');
    if (call->function == FUNCTION_PNTX)
        return value_measure(first.number, UNIT_DRAWING);
    return value_measure(first.y, UNIT_DRAWING);
}

struct value shape_curve(const struct call *call)
{
    struct buffer out = call_buffer(call);
    buffer_string(&out, function_descriptions[call->function].name);
    for (size_t i = 0; i < call->count; i++) {
        buffer_string(&out, i ? ", " : "(");
        value_print(&out, value_number(call->arguments[i].number));
    }
    buffer_char(&out, ')');
    struct value curve = value_string(buffer_finish(&out, call->evaluation->scratch));
    curve.kind = VALUE_GEOMETRY;
    return curve;
}

struct value shape_intersect(const struct call *call)
{
    const struct value *given = call->arguments;
    struct point first = {given[0].number, given[1].number}, second = {given[3].number, given[4].number};
    struct point along = {cos(given[2].number), sin(given[2].number)};
    struct point across = {cos(given[5].number), sin(given[5].number)};
    double turn = point_cross(along, across);
    if (fabs(turn) < 1e-12)
        return value_error(ERROR_DIVISION);
    struct point meeting =
        point_add(first, point_scale(along, point_cross(point_subtract(second, first), across) / turn));

    enum unit unit = UNIT_NONE;
    for (size_t i = 0; i < call->count && !unit; i++) {
        bool is_angle = i % 3 == 2;
        if (!is_angle)
            unit = given[i].unit;
    }
    if (call->function == FUNCTION_INTERSECTX)
        return value_measure(meeting.x, unit);
    return value_measure(meeting.y, unit);
}

struct value shape_magnitude(const struct call *call)
{
    const struct value *given = call->arguments;
    if (given[1].dimension > 1 || given[3].dimension > 1)
        return value_error(ERROR_DIMENSION);
    return value_number(hypot(given[0].number * given[1].number, given[2].number * given[3].number));
}

static double normal_angle(double angle)
{
    return angle - floor(angle / (2 * M_PI) + 1e-12) * 2 * M_PI;
}

struct value shape_gravity(const struct call *call)
{
    double angle = normal_angle(call->arguments[0].number);
    double first = normal_angle(call_number(call, 1, M_PI_2));
    double second = normal_angle(call_number(call, 2, 3 * M_PI_2));
    bool turns = angle > fmin(first, second) + 1e-9 && angle <= fmax(first, second) + 1e-9;
    return value_measure(turns ? M_PI : 0, UNIT_ANGLE);
}

struct value shape_sector(const struct call *call)
{
    enum { CENTER, RIGHT, TOP, LEFT, BOTTOM };
    double x = call->arguments[2].number, y = call->arguments[3].number;
    double sideways = fabs(x * call->arguments[1].number) - fabs(y * call->arguments[0].number);
    if (fabs(x) < 1e-9 && fabs(y) < 1e-9)
        return value_number(CENTER);
    bool is_beside = sideways > 0;
    if (fabs(sideways) < 1e-9) /* On a diagonal, the last argument decides. */
        is_beside = call_number(call, 4, 0) == 0;
    if (is_beside)
        return value_number(x > 0 ? RIGHT : LEFT);
    return value_number(y > 0 ? TOP : BOTTOM);
}

/* Visio writes these into an elliptical arc to stretch it with its shape. They take the angle and the ratio
 * of its axes, the shape's size when it was drawn, and its size now. */
struct value shape_ellipse(const struct call *call)
{
    const struct value *given = call->arguments;
    double angle = given[0].number, ratio = given[1].number;
    double x = 1, y = 1;
    if (given[2].number != 0)
        x = given[4].number / given[2].number;
    if (given[3].number != 0)
        y = given[5].number / given[3].number;

    struct point major = {ratio * cos(angle) * x, ratio * sin(angle) * y};
    struct point minor = {-sin(angle) * x, cos(angle) * y};
    if (call->function == FUNCTION__ELLIPSE_ECC) {
        struct point axis = {cos(given[6].number), sin(given[6].number)};
        double along = hypot(point_dot(major, axis), point_dot(minor, axis));
        double across = hypot(point_cross(major, axis), point_cross(minor, axis));
        if (across > 0 && along > 0)
            return value_number(along / across);
        return value_number(1);
    }

    double shear = 2 * (major.x * major.y + minor.x * minor.y);
    double spread = major.x * major.x + minor.x * minor.x - major.y * major.y - minor.y * minor.y;
    if (ratio == 1)
        return value_measure(0, UNIT_ANGLE);
    if (fabs(x - y) < 1e-9 * fabs(x))
        return value_measure(angle, UNIT_ANGLE);
    double axis = atan2(shear, spread) / 2; /* The longer one. */
    if (axis > 1e-12)
        axis -= M_PI;
    return value_measure(axis, UNIT_ANGLE);
}
