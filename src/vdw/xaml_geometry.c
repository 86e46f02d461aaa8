/* XAML's geometry: the path mini-language, and the elements that say the same at length. */
#include "base/buffer.h"
#include "base/number.h"
#include "base/strings.h"
#include "vdw/xaml.h"

struct primitives xaml_primitives(struct arena *arena, const char *data)
{
    struct primitives all = {0};
    struct path_reader reader = {.text = string_or(data, ""), .dialect = PATH_DIALECT_XAML};
    struct primitive primitive;
    while (path_reader_next(&reader, &primitive))
        if (!within_limit(arena->context, LIMIT_PATH_POINTS, all.count) || !ARRAY_PUSH(arena, all, primitive))
            break;
    all.rule = reader.is_nonzero ? FILL_NONZERO : FILL_EVEN_ODD;
    return all;
}

static enum fill_rule trace_data(const char *data, struct path *path)
{
    struct primitives all = xaml_primitives(path->arena, data);
    ARRAY_EACH (primitive, all)
        primitive_trace(primitive, path);
    return all.rule;
}

/* A segment's element is turned into the mini-language. */
static void spell_segment(const struct xml *segment, struct buffer *out)
{
    static const char *const points[] = {"Point1", "Point2", "Point3", "Point", "Points"};
    if (xml_is(segment, "ArcSegment"))
        buffer_printf(out, " A%s %s %d %d", string_or(xml_get(segment, "Size"), "0 0"),
                      string_or(xml_get(segment, "RotationAngle"), "0"),
                      string_equal_folded(xml_get(segment, "IsLargeArc"), "true"),
                      string_equal_folded(xml_get(segment, "SweepDirection"), "Clockwise"));
    else if (strstr(segment->name, "Quadratic")) /* QuadraticBezierSegment, or its Poly form. */
        buffer_string(out, " Q");
    else if (strstr(segment->name, "Bezier"))
        buffer_string(out, " C");
    else
        buffer_string(out, " L");
    for (size_t i = 0; i < COUNT_OF(points); i++)
        buffer_printf(out, " %s", string_or(xml_get(segment, points[i]), ""));
}

static void trace_figures(const struct xml *geometry, struct path *path)
{
    struct buffer out = {.context = path->arena->context};
    buffer_string(&out, string_or(xml_get(geometry, "Figures"), ""));
    for (const struct xml *figure = xaml_content(geometry, "Figures"); figure; figure = figure->next) {
        if (xaml_is_property(figure))
            continue;
        buffer_printf(&out, " M%s", string_or(xml_get(figure, "StartPoint"), "0 0"));
        for (const struct xml *segment = xaml_content(figure, "Segments"); segment; segment = segment->next)
            spell_segment(segment, &out);
        if (string_equal_folded(xml_get(figure, "IsClosed"), "true"))
            buffer_string(&out, " Z");
    }
    trace_data(buffer_finish(&out, path->arena), path);
}

void path_rounded_rectangle(struct path *path, struct box box, struct point radii)
{
    radii = POINT(clamp(radii.x, 0, box_width(box) / 2), clamp(radii.y, 0, box_height(box) / 2));
    if (!(radii.x > 0 && radii.y > 0)) {
        path_rectangle(path, box);
        return;
    }

    const struct point centers[] = {{box.right - radii.x, box.bottom - radii.y},
                                    {box.left + radii.x, box.bottom - radii.y},
                                    {box.left + radii.x, box.top + radii.y},
                                    {box.right - radii.x, box.top + radii.y}};
    for (size_t i = 0; i < COUNT_OF(centers); i++) {
        struct matrix corner = {radii.x, 0, 0, radii.y, centers[i].x, centers[i].y};
        double angle = (double)i * M_PI_2;
        path_move_or_line(path, i == 0, matrix_apply(corner, POINT(cos(angle), sin(angle))));
        path_arc(path, corner, angle, M_PI_2);
    }
    path_close(path);
}

static void trace_geometry(const struct xml *geometry, struct path *whole)
{
    struct path path = {.arena = whole->arena};
    struct point radii = {xml_number(geometry, "RadiusX", 0), xml_number(geometry, "RadiusY", 0)};
    struct point center = xaml_point(geometry, "Center", POINT(0, 0));
    double box[4];
    if (xml_is(geometry, "GeometryGroup")) {
        for (const struct xml *child = xaml_content(geometry, "Children"); child; child = child->next)
            trace_geometry(child, &path);
    } else if (xml_is(geometry, "PathGeometry")) {
        trace_figures(geometry, &path);
    } else if (xml_is(geometry, "EllipseGeometry")) {
        path_ellipse(&path, (struct matrix){radii.x, 0, 0, radii.y, center.x, center.y});
    } else if (xml_is(geometry, "LineGeometry")) {
        path_move(&path, xaml_point(geometry, "StartPoint", POINT(0, 0)));
        path_line(&path, xaml_point(geometry, "EndPoint", POINT(0, 0)));
    } else if (xaml_numbers(xml_get(geometry, "Rect"), box, 4)) {
        path_rounded_rectangle(&path, BOX(box[0], box[1], box[0] + box[2], box[1] + box[3]), radii);
    }
    path_append(whole, &path, xaml_transform(geometry, "Transform"));
}

bool xaml_geometry(const struct xml *element, const char *name, struct path *path, enum fill_rule *rule)
{
    const struct xml *geometry = xml_first(xaml_property(element, name));
    if (geometry) {
        *rule = string_equal_folded(xml_get(geometry, "FillRule"), "Nonzero") ? FILL_NONZERO : FILL_EVEN_ODD;
        trace_geometry(geometry, path);
    } else {
        *rule = trace_data(xml_get(element, name), path);
    }
    return geometry || xml_get(element, name);
}
