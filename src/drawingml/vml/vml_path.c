/* A VML shape's formulas and path (ECMA-376 part 4, 19.1.2.4 and 19.1.2.14). */
#include "drawingml/vml/vml.h"

enum { MOST_FORMULAS = 128, MOST_OPERANDS = 8, SPAN = 1000000 };

/* Angles are in 65536ths of a degree. */
static const double RADIAN = 65536 * 180 / M_PI;

struct tracer {
    struct vml_shape shape;
    struct box space; /* The coordinates that the shape's box spans. */
    struct point size;
    double results[MOST_FORMULAS];
    struct path path;
    bool is_filled, is_stroked;
};

static double named_value(const struct tracer *tracer, const char *name, size_t length)
{
    struct point middle = box_center(tracer->space);
    struct point size = tracer->size;
    const struct {
        const char *name;
        double value;
    } values[] = {{"width", box_width(tracer->space)},
                  {"height", box_height(tracer->space)},
                  {"xcenter", middle.x},
                  {"ycenter", middle.y},
                  {"pixelWidth", size.x / 0.75},
                  {"pixelHeight", size.y / 0.75},
                  {"emuWidth", size.x * EMUS_PER_POINT},
                  {"emuHeight", size.y * EMUS_PER_POINT},
                  {"emuWidth2", size.x * EMUS_PER_POINT / 2},
                  {"emuHeight2", size.y * EMUS_PER_POINT / 2},
                  {"pixelLineWidth", 1},
                  {"lineDrawn", 1}};
    for (size_t i = 0; i < COUNT_OF(values); i++)
        if (strlen(values[i].name) == length && string_starts_with_folded(name, values[i].name))
            return values[i].value;
    return 0;
}

/* A number, "@" and a formula's place, or "#" and an adjustment's. What is left out is 0. */
static double read_value(const struct tracer *tracer, const char **at)
{
    char sign = **at;
    double value = 0;
    if (sign == '@' || sign == '#' || sign == '-')
        ++*at;
    for (; ascii_digit(**at); ++*at)
        value = fmin(value * 10 + (**at - '0'), 1e12);

    int place = to_int(fmin(value, MOST_FORMULAS - 1));
    if (sign == '#')
        return vml_length(vml_item(xml_get(tracer->shape.xml, "adj"), place), 1,
                          vml_length(vml_item(xml_get(tracer->shape.type, "adj"), place), 1, 0));
    if (sign == '@')
        return tracer->results[place];
    if (sign == '-')
        return -value;
    return value;
}

static double evaluate(const struct tracer *tracer, const char *formula)
{
    double operands[3] = {0};
    const char *at = formula + strcspn(formula, " ");
    for (size_t i = 0; i < COUNT_OF(operands); i++) {
        at += strspn(at, " ");
        if (*at > '@')
            operands[i] = named_value(tracer, at, strcspn(at, " "));
        else
            operands[i] = read_value(tracer, &at);
        at += strcspn(at, " ");
    }

    double a = operands[0];
    double b = operands[1];
    double c = operands[2];
    const struct {
        const char *name;
        double value;
    } results[] = {{"val ", a},
                   {"sum ", a + b - c},
                   {"prod", c != 0 ? a * b / c : 0},
                   {"mid ", (a + b) / 2},
                   {"abs ", fabs(a)},
                   {"min ", fmin(a, b)},
                   {"max ", fmax(a, b)},
                   {"if ", a > 0 ? b : c},
                   {"mod ", hypot(hypot(a, b), c)},
                   {"atan2 ", atan2(b, a) * RADIAN},
                   {"sin ", a * sin(b / RADIAN)},
                   {"cos ", a * cos(b / RADIAN)},
                   {"tan ", a * tan(b / RADIAN)},
                   {"cosatan2 ", a * cos(atan2(c, b))},
                   {"sinatan2 ", a * sin(atan2(c, b))},
                   {"sqrt ", sqrt(fabs(a))},
                   {"sumangle ", a + (b - c) * 65536},
                   {"ellipse ", b != 0 ? c * sqrt(fmax(1 - a * a / (b * b), 0)) : 0}};
    for (size_t i = 0; i < COUNT_OF(results); i++)
        if (string_starts_with(formula, results[i].name))
            return clamp(results[i].value, -1e12, 1e12);
    return 0;
}

/* False if there are no more before the next command. */
static bool read_operands(const struct tracer *tracer, const char **at, double *values, int count)
{
    *at += strspn(*at, " \t\r\n");
    if (!**at || !strchr("0123456789,@#-", **at))
        return false;
    for (int i = 0; i < count; i++) {
        values[i] = read_value(tracer, at);
        *at += strspn(*at, " \t\r\n");
        if (**at == ',')
            ++*at;
        *at += strspn(*at, " \t\r\n");
    }
    return true;
}

static void add_arc(struct path *path, struct matrix ellipse, double start, double sweep, bool is_joined)
{
    if (is_joined && path->segments.count)
        path_line(path, matrix_apply(ellipse, POINT(cos(start), sin(start))));
    else
        path_move(path, matrix_apply(ellipse, POINT(cos(start), sin(start))));
    path_arc(path, ellipse, start, clamp(sweep, -2 * M_PI, 2 * M_PI));
}

/* Part of the ellipse in a box, between the rays through two points. */
static void add_boxed_arc(struct path *path, const double *values, bool is_clockwise, bool is_joined)
{
    struct box box = box_between(POINT(values[0], values[1]), POINT(values[2], values[3]));
    struct point center = box_center(box);
    struct point radii = {box_width(box) / 2, box_height(box) / 2};
    double start = atan2((values[5] - center.y) * radii.x, (values[4] - center.x) * radii.y);
    double sweep = atan2((values[7] - center.y) * radii.x, (values[6] - center.x) * radii.y) - start;
    if (is_clockwise && sweep <= 0)
        sweep += 2 * M_PI;
    else if (!is_clockwise && sweep >= 0)
        sweep -= 2 * M_PI;
    add_arc(path, (struct matrix){radii.x, 0, 0, radii.y, center.x, center.y}, start, sweep, is_joined);
}

/* In the order of `commands`. */
enum command {
    NO_FILL,
    NO_STROKE,
    ANGLES_TO,
    ANGLES,
    ARC_TO,
    ARC,
    CLOCKWISE_TO,
    CLOCKWISE,
    QUADRANT_X,
    QUADRANT_Y,
    QUADRATIC,
    MOVE,
    LINE,
    CURVE,
    MOVE_BY,
    LINE_BY,
    CURVE_BY,
    CLOSE,
    END
};

static const struct {
    const char *name;
    int operands;
} commands[] = {{"nf"},    {"ns"},    {"ae", 6}, {"al", 6}, {"at", 8}, {"ar", 8}, {"wa", 8},
                {"wr", 8}, {"qx", 2}, {"qy", 2}, {"qb", 4}, {"m", 2},  {"l", 2},  {"c", 6},
                {"t", 2},  {"r", 2},  {"v", 6},  {"x"},     {"e"}};

/* A command whose operands are points. */
static void trace_points(struct path *path, enum command command, const double *values)
{
    const double bulge = 0.5523; /* Of a quarter of a circle, as a cubic. */
    struct point from = path_current(path);
    struct point base = POINT(0, 0);
    if (command == MOVE_BY || command == LINE_BY || command == CURVE_BY)
        base = from;

    struct point points[3];
    for (size_t i = 0; i < COUNT_OF(points); i++)
        points[i] = point_add(base, POINT(values[2 * i], values[2 * i + 1]));

    if (command == MOVE || command == MOVE_BY || !path->segments.count) {
        path_move(path, points[0]);
    } else if (command == QUADRANT_X || command == QUADRANT_Y) {
        struct point corner = POINT(from.x, points[0].y);
        if (command == QUADRANT_X)
            corner = POINT(points[0].x, from.y);
        path_curve(path, point_mix(from, corner, bulge), point_mix(points[0], corner, bulge), points[0]);
    } else if (command == QUADRATIC) {
        path_quadratic(path, points[0], points[1]);
    } else if (command == LINE || command == LINE_BY) {
        path_line(path, points[0]);
    } else {
        path_curve(path, points[0], points[1], points[2]);
    }
}

static void trace_step(struct path *path, enum command command, const double *values)
{
    switch (command) {
    case ANGLES_TO:
    case ANGLES:
        add_arc(path, (struct matrix){values[2], 0, 0, -values[3], values[0], values[1]}, values[4] / RADIAN,
                values[5] / RADIAN, command == ANGLES_TO);
        break;
    case ARC_TO:
    case ARC:
        add_boxed_arc(path, values, false, command == ARC_TO);
        break;
    case CLOCKWISE_TO:
    case CLOCKWISE:
        add_boxed_arc(path, values, true, command == CLOCKWISE_TO);
        break;
    default:
        trace_points(path, command, values);
    }
}

/* In SPANs of the space. */
static struct point place(struct box space, struct point point)
{
    return POINT(SPAN * (point.x - space.left) / fmax(box_width(space), 1e-9),
                 SPAN * (point.y - space.top) / fmax(box_height(space), 1e-9));
}

static void write_point(struct buffer *out, struct point point)
{
    buffer_printf(out, "<pt x='%d' y='%d'/>", to_int(point.x), to_int(point.y));
}

void vml_write_path(struct buffer *out, const struct path *path, struct box space, bool is_filled,
                    bool is_stroked)
{
    static const char *const names[] = {"moveTo", "lnTo", "cubicBezTo", "close"};
    buffer_printf(out, "<path w='%d' h='%d' fill='%s' stroke='%d'>", SPAN, SPAN, is_filled ? "norm" : "none",
                  is_stroked);
    ARRAY_EACH (segment, path->segments) {
        buffer_printf(out, "<%s>", names[segment->verb]);
        if (segment->verb == VERB_CURVE) {
            write_point(out, place(space, segment->control[0]));
            write_point(out, place(space, segment->control[1]));
        }
        write_point(out, place(space, segment->to));
        buffer_printf(out, "</%s>", names[segment->verb]);
    }
    buffer_string(out, "</path>");
}

static void end_path(struct tracer *tracer, struct buffer *out)
{
    vml_write_path(out, &tracer->path, tracer->space, tracer->is_filled, tracer->is_stroked);
    tracer->path.segments.count = 0;
    tracer->is_filled = true;
    tracer->is_stroked = true;
}

static void trace(struct tracer *tracer, const char *at, struct buffer *out)
{
    while (*at && context_tick(out->context)) {
        size_t command = 0;
        while (command < COUNT_OF(commands) && !string_starts_with(at, commands[command].name))
            command++;
        if (command == COUNT_OF(commands)) {
            at++;
            continue;
        }

        at += strlen(commands[command].name);
        if (command == NO_FILL)
            tracer->is_filled = false;
        if (command == NO_STROKE)
            tracer->is_stroked = false;
        if (command == CLOSE && tracer->path.segments.count)
            path_close(&tracer->path);
        if (command == END)
            end_path(tracer, out);

        double values[MOST_OPERANDS] = {0};
        for (int count = 0; commands[command].operands > 0; count++) {
            if (!read_operands(tracer, &at, values, commands[command].operands) && count)
                break;
            trace_step(&tracer->path, (enum command)command, values);
            /* Quadrants start across and down in turn. */
            if (command == QUADRANT_X)
                command = QUADRANT_Y;
            else if (command == QUADRANT_Y)
                command = QUADRANT_X;
        }
    }
    end_path(tracer, out);
}

void vml_write_geometry(struct arena *arena, struct buffer *out, struct vml_shape shape, struct point size)
{
    struct tracer tracer = {
        .shape = shape,
        .space = vml_space(shape),
        .size = size,
        .path = {.arena = arena},
        .is_filled = true,
        .is_stroked = true,
    };
    const struct xml *formulas = xml_child(shape.xml, "formulas");
    if (!formulas)
        formulas = xml_child(shape.type, "formulas");

    size_t count = 0;
    XML_EACH (formula, formulas)
        if (count < MOST_FORMULAS)
            tracer.results[count++] = evaluate(&tracer, string_or(xml_get(formula, "eqn"), ""));

    buffer_string(out, "<custGeom>");
    const char *text = vml_child_get(shape, "path", "textboxrect");
    double sides[4];
    if (text && read_operands(&tracer, &text, sides, 4)) {
        struct point from = place(tracer.space, POINT(sides[0], sides[1]));
        struct point to = place(tracer.space, POINT(sides[2], sides[3]));
        buffer_string(out, "<gdLst>");
        const double edges[] = {from.x, from.y, to.x, to.y};
        const char *const lengths[] = {"w", "h", "w", "h"};
        for (int i = 0; i < 4; i++)
            buffer_printf(out, "<gd name='side%d' fmla='*/ %s %d %d'/>", i, lengths[i], to_int(edges[i]),
                          SPAN);
        buffer_string(out, "</gdLst><rect l='side0' t='side1' r='side2' b='side3'/>");
    }

    buffer_string(out, "<pathLst>");
    trace(&tracer, string_or(vml_get(shape, "path"), string_or(vml_child_get(shape, "path", "v"), "")), out);
    buffer_string(out, "</pathLst></custGeom>");
}
