/* SVG's transforms, basic shapes and path data. */
#include "base/number.h"
#include "base/strings.h"
#include "picture/svg/svg.h"

static const char SEPARATORS[] = " ,\t\r\n";

size_t svg_numbers(const char **text, double *numbers, size_t most)
{
    size_t count = 0;
    for (const char *end;
         *text && count < most && (end = number_scan(*text + strspn(*text, SEPARATORS), &numbers[count]));
         count++) {
        numbers[count] = clamp(numbers[count], -1e9, 1e9);
        *text = end;
    }
    return count;
}

struct matrix svg_read_transform(const char *text)
{
    struct matrix whole = MATRIX_IDENTITY;
    while (text && strchr(text, '(')) {
        const char *name = text + strspn(text, ") ,\t\r\n");
        double n[6] = {0};
        text = strchr(text, '(') + 1;
        size_t count = svg_numbers(&text, n, COUNT_OF(n));
        const struct {
            const char *name;
            struct matrix matrix;
        } kinds[] = {{"matrix", {n[0], n[1], n[2], n[3], n[4], n[5]}},
                     {"translate", matrix_translate(n[0], n[1])},
                     {"scale", matrix_scale(n[0], n[count > 1])},
                     {"rotate", matrix_about(matrix_rotate(radians(n[0])), POINT(n[1], n[2]))},
                     {"skewX", {1, 0, tan(radians(n[0])), 1}},
                     {"skewY", {1, tan(radians(n[0])), 0, 1}}};
        for (size_t i = 0; i < COUNT_OF(kinds); i++)
            whole = string_starts_with(name, kinds[i].name) ? matrix_then(kinds[i].matrix, whole) : whole;
    }
    return whole;
}

/* From the arc's ends to its centre (SVG 1.1, F.6.5). */
static void add_arc(struct path *path, struct point radii, double angle, bool is_large, bool is_clockwise,
                    struct point to)
{
    struct matrix ellipse = matrix_then(matrix_scale(fabs(radii.x), fabs(radii.y)), matrix_rotate(angle)),
                  to_circle;
    if (!matrix_invert(ellipse, &to_circle) || point_distance(path_current(path), to) == 0) {
        path_line(path, to);
        return;
    }
    struct point first = matrix_apply(to_circle, path_current(path)), last = matrix_apply(to_circle, to),
                 way = point_direction(first, last);
    double half = point_distance(first, last) / 2, radius = fmax(half, 1),
           rise = sqrt(radius * radius - half * half) * (is_large == is_clockwise ? -1 : 1);
    struct point center = point_add(point_mix(first, last, 0.5), POINT(-way.y * rise, way.x * rise));
    double sweep = 2 * asin(half / radius);
    path_arc(path, matrix_then((struct matrix){radius, 0, 0, radius, center.x, center.y}, ellipse),
             atan2(first.y - center.y, first.x - center.x),
             (is_large ? 2 * M_PI - sweep : sweep) * (is_clockwise ? 1 : -1));
}

/* An arc's two flags are single digits, which need nothing between them. */
static bool read_operands(const char **text, char command, double numbers[7])
{
    static const char commands[] = "mlhvcsqtaz", counts[] = {2, 2, 1, 1, 6, 4, 4, 2, 7, 0};
    const char *known = command ? strchr(commands, command) : NULL;
    for (int i = 0; known && i < counts[known - commands]; i++) {
        *text += strspn(*text, SEPARATORS);
        if (command == 'a' && (i == 3 || i == 4) && ascii_digit(**text))
            numbers[i] = *(*text)++ - '0';
        else if (!svg_numbers(text, &numbers[i], 1))
            return false;
    }
    return known != NULL;
}

static void trace_data(const char *text, char command, struct path *path)
{
    struct point control = {0};
    char previous = 0;
    while (*(text += strspn(text, SEPARATORS)) && context_tick(path->arena->context)) {
        double n[7] = {0};
        if (!ascii_digit(*text) && !strchr("+-.", *text))
            command = *text++;
        else if (previous == 'z')
            return;
        char kind = ascii_lower(command);
        if (!read_operands(&text, kind, n))
            return;
        struct point at = path->segments.count ? path_current(path) : POINT(0, 0),
                     origin = kind == command ? at : POINT(0, 0);
        struct point a = point_add(origin, POINT(n[0], n[1])), b = point_add(origin, POINT(n[2], n[3]));
        struct point mirrored =
            previous && strchr(kind == 's' ? "cs" : "qt", previous) ? point_mix(control, at, 2) : at;
        if (kind == 'm' || !path->segments.count)
            path_move(path, a);
        else if (kind == 'l' || kind == 'h' || kind == 'v')
            path_line(path, kind == 'l' ? a : kind == 'h' ? POINT(a.x, at.y) : POINT(at.x, origin.y + n[0]));
        else if (kind == 'c')
            path_curve(path, a, control = b, point_add(origin, POINT(n[4], n[5])));
        else if (kind == 's')
            path_curve(path, mirrored, control = a, b);
        else if (kind == 'q' || kind == 't')
            path_quadratic(path, control = kind == 'q' ? a : mirrored, kind == 'q' ? b : a);
        else if (kind == 'a')
            add_arc(path, POINT(n[0], n[1]), radians(n[2]), n[3] != 0, n[4] != 0,
                    point_add(origin, POINT(n[5], n[6])));
        else
            path_close(path);
        previous = kind;
        command = (char)(command - (kind == 'm')); /* More points after a move are lines. */
    }
}

static struct point read_pair(const struct svg *svg, const struct xml *element, const char *x, const char *y)
{
    return POINT(svg_measure(xml_get(element, x), svg->viewport.x, 0),
                 svg_measure(xml_get(element, y), svg->viewport.y, 0));
}

static void trace_rectangle(const struct svg *svg, const struct xml *element, struct path *path)
{
    struct point corner = read_pair(svg, element, "x", "y"),
                 size = read_pair(svg, element, "width", "height");
    struct point radii =
        read_pair(svg, element, xml_get(element, "rx") ? "rx" : "ry", xml_get(element, "ry") ? "ry" : "rx");
    if (!(size.x > 0 && size.y > 0))
        return;
    if (!(radii.x > 0 && radii.y > 0)) {
        path_rectangle(path, box_between(corner, point_add(corner, size)));
        return;
    }
    radii = POINT(fmin(radii.x, size.x / 2), fmin(radii.y, size.y / 2));
    for (int i = 0; i < 4; i++) {
        struct matrix ellipse = {radii.x,
                                 0,
                                 0,
                                 radii.y,
                                 corner.x + (i % 3 ? radii.x : size.x - radii.x),
                                 corner.y + (i < 2 ? size.y - radii.y : radii.y)};
        (i ? path_line : path_move)(path, matrix_apply(ellipse, POINT(cos(i * M_PI / 2), sin(i * M_PI / 2))));
        path_arc(path, ellipse, i * M_PI / 2, M_PI / 2);
    }
    path_close(path);
}

void svg_trace(const struct svg *svg, const struct xml *element, struct path *path)
{
    bool is_circle = xml_is(element, "circle");
    struct point center = read_pair(svg, element, "cx", "cy"),
                 radii = read_pair(svg, element, is_circle ? "r" : "rx", is_circle ? "r" : "ry");
    if (xml_is(element, "path")) {
        trace_data(string_or(xml_get(element, "d"), ""), 0, path);
    } else if (xml_is(element, "polygon") || xml_is(element, "polyline")) {
        trace_data(string_or(xml_get(element, "points"), ""), 'M', path);
        if (xml_is(element, "polygon") && path->segments.count)
            path_close(path);
    } else if (xml_is(element, "rect")) {
        trace_rectangle(svg, element, path);
    } else if (xml_is(element, "line")) {
        path_move(path, read_pair(svg, element, "x1", "y1"));
        path_line(path, read_pair(svg, element, "x2", "y2"));
    } else if ((is_circle || xml_is(element, "ellipse")) && radii.x > 0 && radii.y > 0) {
        path_ellipse(path, (struct matrix){radii.x, 0, 0, radii.y, center.x, center.y});
    }
}
