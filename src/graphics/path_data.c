/* Reading path data (SVG 1.1, 8.3), and arcs that are given by their ends. */
#include "graphics/path_data.h"

#include "base/number.h"
#include "base/strings.h"

enum { MOST_OPERANDS = 7, LARGE_ARC_OPERAND = 3, SWEEP_OPERAND = 4, NO_COMMAND = -1 };

static const double LARGEST_SVG_NUMBER = 1e9;

static void skip_separators(struct path_reader *reader)
{
    reader->text += strspn(reader->text, ", \t\r\n");
}

static int operand_count(const struct path_reader *reader, char letter)
{
    switch (letter) {
    case 'z':
        return 0;
    case 'h':
    case 'v':
        return 1;
    case 'm':
    case 'l':
    case 't':
        return 2;
    case 's':
    case 'q':
        return 4;
    case 'c':
        return 6;
    case 'a':
        return MOST_OPERANDS;
    case 'f':
        return reader->dialect == PATH_DIALECT_XAML ? 1 : NO_COMMAND;
    default:
        return NO_COMMAND;
    }
}

static bool read_operand(struct path_reader *reader, bool is_flag, double *number)
{
    bool is_svg = reader->dialect == PATH_DIALECT_SVG;
    skip_separators(reader);
    if (is_svg && is_flag && ascii_digit(*reader->text)) {
        *number = *reader->text - '0';
        reader->text++;
        return true;
    }

    const char *end = number_scan(reader->text, number);
    if (!end)
        return false;

    reader->text = end;
    if (is_svg)
        *number = clamp(*number, -LARGEST_SVG_NUMBER, LARGEST_SVG_NUMBER);
    return true;
}

/* Reads a letter, if there is one, into reader->command, and then that command's numbers. */
static bool read_command(struct path_reader *reader, double numbers[MOST_OPERANDS])
{
    skip_separators(reader);
    if (!*reader->text)
        return false;

    bool has_letter = operand_count(reader, ascii_lower(*reader->text)) != NO_COMMAND;
    if (has_letter) {
        reader->command = *reader->text;
        reader->text++;
    }

    char letter = ascii_lower(reader->command);
    bool can_repeat = letter && letter != 'z' && letter != 'f';
    if (!has_letter && !can_repeat)
        return false;

    int count = operand_count(reader, letter);
    for (int i = 0; i < count; i++) {
        bool is_flag = letter == 'a' && (i == LARGE_ARC_OPERAND || i == SWEEP_OPERAND);
        if (!read_operand(reader, is_flag, &numbers[i]))
            return false;
    }
    return true;
}

/* A smooth curve's first control point mirrors the last one of a curve of its kind. */
static struct point mirrored_control(const struct primitive *last, char kind)
{
    if (last->letter != kind)
        return last->to;
    return point_mix(last->control[kind == 'C' ? 1 : 0], last->to, 2);
}

static struct primitive make_primitive(const struct path_reader *reader, const double numbers[MOST_OPERANDS])
{
    const struct primitive *last = &reader->last;
    char letter = ascii_lower(reader->command);
    bool is_relative = letter == reader->command;
    struct point origin = POINT(0, 0);
    if (is_relative)
        origin = last->to;
    struct point first = point_add(origin, POINT(numbers[0], numbers[1]));
    struct point second = point_add(origin, POINT(numbers[2], numbers[3]));
    struct point third = point_add(origin, POINT(numbers[4], numbers[5]));
    if (letter == 'm' || reader->must_move)
        return (struct primitive){.letter = 'M', .to = first};

    switch (letter) {
    case 'l':
        return (struct primitive){.letter = 'L', .to = first};
    case 'h':
        return (struct primitive){.letter = 'L', .to = {first.x, last->to.y}};
    case 'v':
        return (struct primitive){.letter = 'L', .to = {last->to.x, origin.y + numbers[0]}};
    case 'c':
        return (struct primitive){.letter = 'C', .to = third, .control = {first, second}};
    case 's':
        return (struct primitive){
            .letter = 'C', .to = second, .control = {mirrored_control(last, 'C'), first}};
    case 'q':
        return (struct primitive){.letter = 'Q', .to = second, .control = {first}};
    case 't':
        return (struct primitive){.letter = 'Q', .to = first, .control = {mirrored_control(last, 'Q')}};
    case 'a':
        return (struct primitive){.letter = 'A',
                                  .to = point_add(origin, POINT(numbers[5], numbers[6])),
                                  .radii = {numbers[0], numbers[1]},
                                  .angle = radians(numbers[2]),
                                  .is_large = numbers[LARGE_ARC_OPERAND] != 0,
                                  .is_clockwise = numbers[SWEEP_OPERAND] != 0};
    default:
        return (struct primitive){.letter = 'Z', .to = reader->start};
    }
}

bool path_reader_next(struct path_reader *reader, struct primitive *primitive)
{
    double numbers[MOST_OPERANDS] = {0};
    for (;;) {
        if (!read_command(reader, numbers))
            return false;
        if (ascii_lower(reader->command) != 'f')
            break;
        reader->is_nonzero = numbers[0] != 0;
    }

    *primitive = make_primitive(reader, numbers);
    reader->last = *primitive;
    reader->must_move = false;
    if (primitive->letter == 'M')
        reader->start = primitive->to;

    /* More points after a move are lines. */
    if (reader->command == 'm')
        reader->command = 'l';
    else if (reader->command == 'M')
        reader->command = 'L';
    return true;
}

/* From the arc's ends to its centre (SVG 1.1, F.6.5). In the space where the ellipse is the unit circle, the
 * centre lies on the chord's bisector. */
static void trace_arc(const struct primitive *arc, struct path *path)
{
    struct matrix ellipse =
        matrix_then(matrix_scale(fabs(arc->radii.x), fabs(arc->radii.y)), matrix_rotate(arc->angle));
    struct matrix to_circle;
    struct point from = path_current(path);
    if (!matrix_invert(ellipse, &to_circle) || point_distance(from, arc->to) == 0) {
        path_line(path, arc->to);
        return;
    }

    struct point first = matrix_apply(to_circle, from);
    struct point last = matrix_apply(to_circle, arc->to);
    struct point along = point_direction(first, last);
    double half = point_distance(first, last) / 2;
    double radius = fmax(1, half); /* Radii that are too small grow. */
    double offset = sqrt(radius * radius - half * half);
    if (arc->is_large == arc->is_clockwise)
        offset = -offset;
    struct point center =
        point_add(point_mix(first, last, 0.5), point_scale(POINT(-along.y, along.x), offset));

    double sweep = 2 * asin(clamp(half / radius, 0, 1));
    if (arc->is_large)
        sweep = 2 * M_PI - sweep;
    if (!arc->is_clockwise)
        sweep = -sweep;

    struct matrix circle = {radius, 0, 0, radius, center.x, center.y};
    path_arc(path, matrix_then(circle, ellipse), atan2(first.y - center.y, first.x - center.x), sweep);
}

void primitive_trace(const struct primitive *primitive, struct path *path)
{
    if (!path->segments.count && primitive->letter != 'M')
        path_move(path, POINT(0, 0));

    switch (primitive->letter) {
    case 'M':
        path_move(path, primitive->to);
        break;
    case 'L':
        path_line(path, primitive->to);
        break;
    case 'C':
        path_curve(path, primitive->control[0], primitive->control[1], primitive->to);
        break;
    case 'Q':
        path_quadratic(path, primitive->control[0], primitive->to);
        break;
    case 'A':
        trace_arc(primitive, path);
        break;
    default:
        path_close(path);
        break;
    }
}
