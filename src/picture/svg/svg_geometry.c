/* SVG's transforms, basic shapes and path data. */
#include "base/number.h"
#include "base/strings.h"
#include "graphics/path_data.h"
#include "picture/svg/svg.h"

static const char SEPARATORS[] = " ,\t\r\n";

size_t svg_numbers(const char **text, double *numbers, size_t most)
{
    size_t count = 0;
    while (*text && count < most) {
        const char *end = number_scan(*text + strspn(*text, SEPARATORS), &numbers[count]);
        if (!end)
            break;
        numbers[count] = clamp(numbers[count], -1e9, 1e9);
        *text = end;
        count++;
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
                     {"scale", matrix_scale(n[0], count > 1 ? n[1] : n[0])},
                     {"rotate", matrix_about(matrix_rotate(radians(n[0])), POINT(n[1], n[2]))},
                     {"skewX", {1, 0, tan(radians(n[0])), 1}},
                     {"skewY", {1, tan(radians(n[0])), 0, 1}}};
        for (size_t i = 0; i < COUNT_OF(kinds); i++)
            if (string_starts_with(name, kinds[i].name))
                whole = matrix_then(kinds[i].matrix, whole);
    }
    return whole;
}

static void trace_data(const char *text, char command, struct path *path)
{
    struct path_reader reader = {
        .text = text, .dialect = PATH_DIALECT_SVG, .command = command, .must_move = !path->segments.count};
    struct primitive primitive;
    while (context_tick(path->arena->context)) {
        reader.last.to = path_current(path);
        if (!path_reader_next(&reader, &primitive))
            return;
        primitive_trace(&primitive, path);
    }
}

static struct point read_pair(const struct svg *svg, const struct xml *element, const char *x, const char *y)
{
    return POINT(svg_measure(xml_get(element, x), svg->viewport.x, 0),
                 svg_measure(xml_get(element, y), svg->viewport.y, 0));
}

static void trace_rectangle(const struct svg *svg, const struct xml *element, struct path *path)
{
    struct point corner = read_pair(svg, element, "x", "y");
    struct point size = read_pair(svg, element, "width", "height");
    /* Either radius stands for both. */
    const char *x_radius = xml_get(element, "rx") ? "rx" : "ry";
    const char *y_radius = xml_get(element, "ry") ? "ry" : "rx";
    struct point radii = read_pair(svg, element, x_radius, y_radius);
    if (!(size.x > 0 && size.y > 0))
        return;
    if (!(radii.x > 0 && radii.y > 0)) {
        path_rectangle(path, box_between(corner, point_add(corner, size)));
        return;
    }

    radii = POINT(fmin(radii.x, size.x / 2), fmin(radii.y, size.y / 2));
    const struct point centers[] = {{size.x - radii.x, size.y - radii.y},
                                    {radii.x, size.y - radii.y},
                                    {radii.x, radii.y},
                                    {size.x - radii.x, radii.y}};
    for (int i = 0; i < 4; i++) {
        struct matrix ellipse = {radii.x, 0, 0, radii.y, corner.x + centers[i].x, corner.y + centers[i].y};
        path_move_or_line(path, i == 0, matrix_apply(ellipse, POINT(cos(i * M_PI / 2), sin(i * M_PI / 2))));
        path_arc(path, ellipse, i * M_PI / 2, M_PI / 2);
    }
    path_close(path);
}

void svg_trace(const struct svg *svg, const struct xml *element, struct path *path)
{
    bool is_circle = xml_is(element, "circle");
    struct point center = read_pair(svg, element, "cx", "cy");
    struct point radii = read_pair(svg, element, "rx", "ry");
    if (is_circle)
        radii = read_pair(svg, element, "r", "r");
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
