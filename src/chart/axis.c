/* Drawing an axis: its gridlines, its line, its tick marks and its labels. */
#include "chart/axis.h"

#include "chart/appearance.h"
#include "chart/coordinates.h"
#include "chart/label.h"
#include "chart/range.h"
#include "chart/ticks.h"
#include "chart/titles.h"
#include "chart/view.h"

static struct point axis_point(const struct axis *axis, double along, double across)
{
    if (axis->is_vertical)
        return POINT(across, along);
    return POINT(along, across);
}

/* The upright axis stands at the edge of the walls that is furthest to the left. */
static struct point axis_seen(const struct chart *chart, const struct axis *axis, double along, double across)
{
    double z = 0;
    if (axis->is_vertical && chart_is_seen_from_left(chart))
        z = chart->view.depth;
    return chart_project(chart, axis_point(axis, along, across), z);
}

static bool has_labels_high(const struct axis *axis)
{
    return chart_is(axis->xml, "tickLblPos", "high") ||
           (!chart_is(axis->xml, "tickLblPos", "low") && axis_crossing(axis) >= axis->crossed->scale.max);
}

enum edge axis_edge(const struct axis *axis)
{
    bool is_far = has_labels_high(axis) != axis->crossed->is_reversed;
    if (axis->is_vertical)
        return is_far ? EDGE_RIGHT : EDGE_LEFT;
    return is_far ? EDGE_TOP : EDGE_BOTTOM;
}

double axis_label_base(const struct axis *axis)
{
    if (chart_is(axis->xml, "tickLblPos", "low"))
        return axis->crossed->from;
    if (has_labels_high(axis))
        return axis->crossed->to;
    return axis_place(axis->crossed, axis_crossing(axis));
}

static const struct range *outer_levels(const struct axis *axis)
{
    if (axis->kind != AXIS_CATEGORY || !axis->ticks.count || chart_flag(axis->xml, "noMultiLvlLbl", false))
        return NULL;
    return axis->categories->outer;
}

double axis_depth(const struct chart *chart, const struct axis *axis)
{
    double depth = 0;
    if (axis->ticks.count)
        depth = axis_gap(chart, axis) + axis->thickness;
    for (const struct range *level = outer_levels(axis); level; level = level->outer)
        depth += axis_gap(chart, axis) + axis->line_height;
    return depth;
}

static void draw_gridlines(const struct chart *chart, const struct axis *axis, bool is_minor)
{
    const struct xml *element = xml_child(axis->xml, is_minor ? "minorGridlines" : "majorGridlines");
    struct path *path = NULL;
    if (element)
        path = path_create(chart->arena);
    if (!path)
        return;

    struct appearance appearance =
        chart_plain_appearance(chart, is_minor ? "gridlineMinor" : "gridlineMajor", element);
    double near = chart->inner.bottom;
    double far = chart->inner.top;
    if (axis->is_vertical && chart_is_seen_from_left(chart)) {
        near = chart->inner.right;
        far = chart->inner.left;
    } else if (axis->is_vertical) {
        near = chart->inner.left;
        far = chart->inner.right;
    }

    for (int i = 0; !isnan(scale_step(&axis->scale, is_minor, i)); i++) {
        double along = axis_place(axis, scale_step(&axis->scale, is_minor, i));
        path_move(path, chart_project(chart, axis_point(axis, along, near), 0));
        if (chart->view.depth > 0)
            path_line(path, chart_project(chart, axis_point(axis, along, near), chart->view.depth));
        path_line(path, chart_project(chart, axis_point(axis, along, far), chart->view.depth));
    }
    chart_stroke(chart, chart->back, path, &appearance);
}

void axis_draw_grid(const struct chart *chart, const struct axis *axis)
{
    draw_gridlines(chart, axis, true);
    draw_gridlines(chart, axis, false);
}

static struct point outwards(const struct axis *axis)
{
    static const struct point ways[] = {
        [EDGE_LEFT] = {-1, 0}, [EDGE_TOP] = {0, -1}, [EDGE_RIGHT] = {1, 0}, [EDGE_BOTTOM] = {0, 1}};
    return ways[axis_edge(axis)];
}

enum tick_mark { TICK_NONE, TICK_OUT, TICK_IN, TICK_CROSS };

static enum tick_mark read_tick_mark(const struct chart *chart, const struct axis *axis, bool is_minor)
{
    static const char *const names[] = {
        [TICK_NONE] = "none", [TICK_OUT] = "out", [TICK_IN] = "in", [TICK_CROSS] = "cross"};
    if (chart->is_modern) {
        const struct xml *marks = xml_child(axis->xml, is_minor ? "minorTickMarks" : "majorTickMarks");
        return STRING_INDEX(xml_get(marks, "type"), names, TICK_NONE);
    }

    enum tick_mark otherwise = TICK_CROSS;
    if (chart->is_2007)
        otherwise = is_minor ? TICK_NONE : TICK_OUT;
    const char *name = chart_option(axis->xml, is_minor ? "minorTickMark" : "majorTickMark");
    return STRING_INDEX(name, names, otherwise);
}

static void add_tick_marks(const struct chart *chart, const struct axis *axis, bool is_minor, double across,
                           struct path *path)
{
    /* In heights of a line of the labels. */
    const double major_length = 0.27;
    const double minor_length = 0.2;
    enum tick_mark kind = read_tick_mark(chart, axis, is_minor);
    if (kind == TICK_NONE)
        return;

    double length = is_minor ? minor_length : major_length;
    struct point mark = point_scale(outwards(axis), axis->line_height * length);
    for (int i = 0; !isnan(scale_step(&axis->scale, is_minor, i)); i++) {
        struct point at =
            axis_seen(chart, axis, axis_place(axis, scale_step(&axis->scale, is_minor, i)), across);
        struct point outer = at;
        struct point inner = at;
        if (kind != TICK_IN)
            outer = point_add(at, mark);
        if (kind != TICK_OUT)
            inner = point_subtract(at, mark);
        path_move(path, outer);
        path_line(path, inner);
    }
}

/* Each outer category stands under the middle of its members, with a line on either side. */
static void draw_outer_levels(const struct chart *chart, const struct axis *axis, struct path *lines)
{
    struct lettering lettering = chart_lettering(chart, "categoryAxis", axis->xml, NULL);
    double base = axis_label_base(axis);
    double gap = axis_gap(chart, axis);
    double depth = gap + axis->thickness;
    double sign = outwards(axis).x + outwards(axis).y;
    lettering.angle = axis->is_vertical ? -M_PI / 2 : 0;

    for (const struct range *level = outer_levels(axis); level; level = level->outer) {
        depth += gap + axis->line_height;
        for (size_t first = 0, end = 1; first < level->count && context_tick(chart->arena->context);
             first = end++) {
            while (end < level->count &&
                   (!level->texts[end] ||
                    (chart->is_modern && string_equal(level->texts[end], level->texts[first]))))
                end++;
            double ends[] = {axis_place(axis, fmax((double)first - 0.5, axis->scale.min)),
                             axis_place(axis, fmin((double)end - 0.5, axis->scale.max))};
            struct label label =
                label_shorten(chart, &lettering, range_text(chart, level, first), fabs(ends[1] - ends[0]));
            label_draw(chart, chart->front, &label,
                       axis_seen(chart, axis, (ends[0] + ends[1]) / 2,
                                 base + sign * (depth - axis->line_height / 2)));
            for (int i = 0; i < 2; i++) {
                path_move(lines, axis_seen(chart, axis, ends[i], base));
                path_line(lines, axis_seen(chart, axis, ends[i], base + sign * depth));
            }
        }
    }
}

static void draw_labels(const struct chart *chart, const struct axis *axis)
{
    struct point way = outwards(axis);
    ARRAY_EACH (tick, axis->ticks) {
        struct point at = axis_seen(chart, axis, axis_place(axis, tick->value), axis_label_base(axis));
        struct point center = label_beyond(&tick->label, at, way, axis_gap(chart, axis));
        /* A slanted label ends at its tick. */
        if (!axis->is_vertical && tick->label.angle != 0)
            center.x += copysign(tick->label.width / 2 * cos(tick->label.angle), tick->label.angle * way.y);
        label_draw(chart, chart->front, &tick->label, center);
    }
}

double axis_seen_length(const struct chart *chart, const struct axis *axis)
{
    double base = axis_label_base(axis);
    return point_distance(axis_seen(chart, axis, axis->from, base), axis_seen(chart, axis, axis->to, base));
}

void axis_draw(const struct chart *chart, const struct axis *axis)
{
    struct path *path = NULL;
    if (!axis->is_hidden)
        path = path_create(chart->arena);
    if (!path)
        return;

    const char *role = axis->kind == AXIS_VALUE ? "valueAxis" : "categoryAxis";
    struct appearance appearance = chart_plain_appearance(chart, role, axis->xml);
    /* A newer value axis whose style has no line has that of the categories. */
    if (chart->is_modern && !xml_find(chart->style, "valueAxis/spPr"))
        appearance = chart_plain_appearance(chart, "categoryAxis", axis->xml);
    double across = axis_place(axis->crossed, axis_crossing(axis));
    path_move(path, axis_seen(chart, axis, axis->from, across));
    path_line(path, axis_seen(chart, axis, axis->to, across));
    add_tick_marks(chart, axis, false, across, path);
    add_tick_marks(chart, axis, true, across, path);
    draw_outer_levels(chart, axis, path);
    chart_stroke(chart, chart->is_modern ? chart->back : chart->marks, path, &appearance);
    draw_labels(chart, axis);
}
