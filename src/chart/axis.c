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
    return axis->is_vertical ? POINT(across, along) : POINT(along, across);
}

/* The upright axis stands at the edge of the walls that is furthest to the left. */
static struct point axis_seen(const struct chart *chart, const struct axis *axis, double along, double across)
{
    return chart_project(chart, axis_point(axis, along, across),
                         axis->is_vertical && chart_is_seen_from_left(chart) ? chart->view.depth : 0);
}

static bool has_labels_high(const struct axis *axis)
{
    return chart_is(axis->xml, "tickLblPos", "high") ||
           (!chart_is(axis->xml, "tickLblPos", "low") && axis_crossing(axis) >= axis->crossed->scale.max);
}

enum edge axis_edge(const struct axis *axis)
{
    bool is_far = has_labels_high(axis) != axis->crossed->is_reversed;
    return axis->is_vertical ? (is_far ? EDGE_RIGHT : EDGE_LEFT) : is_far ? EDGE_TOP : EDGE_BOTTOM;
}

double axis_label_base(const struct axis *axis)
{
    return chart_is(axis->xml, "tickLblPos", "low") ? axis->crossed->from
           : has_labels_high(axis)                  ? axis->crossed->to
                                                    : axis_place(axis->crossed, axis_crossing(axis));
}

static const struct range *outer_levels(const struct axis *axis)
{
    return axis->kind == AXIS_CATEGORY && axis->ticks.count && !chart_flag(axis->xml, "noMultiLvlLbl", false)
               ? axis->categories->outer
               : NULL;
}

double axis_depth(const struct chart *chart, const struct axis *axis)
{
    double depth = axis->ticks.count ? axis_gap(chart, axis) + axis->thickness : 0;
    for (const struct range *level = outer_levels(axis); level; level = level->outer)
        depth += axis_gap(chart, axis) + axis->line_height;
    return depth;
}

static void draw_gridlines(const struct chart *chart, const struct axis *axis, bool is_minor)
{
    const struct xml *element = xml_child(axis->xml, is_minor ? "minorGridlines" : "majorGridlines");
    struct path *path = element ? path_create(chart->arena) : NULL;
    if (!path)
        return;
    struct appearance appearance =
        chart_plain_appearance(chart, is_minor ? "gridlineMinor" : "gridlineMajor", element);
    double sides[] = {chart->inner.left, chart->inner.right},
           near = axis->is_vertical ? sides[chart_is_seen_from_left(chart)] : chart->inner.bottom,
           far = axis->is_vertical ? sides[!chart_is_seen_from_left(chart)] : chart->inner.top;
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
    static const struct point ways[] = {{-1, 0}, {0, -1}, {1, 0}, {0, 1}};
    return ways[axis_edge(axis)];
}

static void add_tick_marks(const struct chart *chart, const struct axis *axis, bool is_minor, double across,
                           struct path *path)
{
    static const char *const kinds[] = {"none", "out", "in", "cross"};
    enum { OUT = 1, IN = 2 };
    const char *kind =
        chart->is_modern
            ? xml_get(xml_child(axis->xml, is_minor ? "minorTickMarks" : "majorTickMarks"), "type")
            : chart_option(axis->xml, is_minor ? "minorTickMark" : "majorTickMark");
    int sides = STRING_INDEX(kind, kinds,
                             chart->is_modern  ? 0
                             : !chart->is_2007 ? OUT | IN
                             : is_minor        ? 0
                                               : OUT);
    struct point mark = point_scale(outwards(axis), axis->line_height * (is_minor ? 0.2 : 0.27));
    for (int i = 0; sides && !isnan(scale_step(&axis->scale, is_minor, i)); i++) {
        struct point at =
            axis_seen(chart, axis, axis_place(axis, scale_step(&axis->scale, is_minor, i)), across);
        path_move(path, sides & OUT ? point_add(at, mark) : at);
        path_line(path, sides & IN ? point_subtract(at, mark) : at);
    }
}

/* Each outer category stands under the middle of its members, with a line on either side. */
static void draw_outer_levels(const struct chart *chart, const struct axis *axis, struct path *lines)
{
    struct lettering lettering = chart_lettering(chart, "categoryAxis", axis->xml, NULL);
    double base = axis_label_base(axis), gap = axis_gap(chart, axis), depth = gap + axis->thickness,
           sign = outwards(axis).x + outwards(axis).y;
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
    struct path *path = axis->is_hidden ? NULL : path_create(chart->arena);
    if (!path)
        return;
    struct appearance appearance =
        chart_plain_appearance(chart, axis->kind == AXIS_VALUE ? "valueAxis" : "categoryAxis", axis->xml);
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
