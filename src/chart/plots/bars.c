/* Bars and columns, and the kinds that are made of them: histograms, waterfalls, funnels and boxes. */
#include "chart/plots/plots.h"

#include "chart/analysis.h"
#include "chart/appearance.h"
#include "chart/coordinates.h"
#include "chart/data_labels.h"
#include "chart/label.h"
#include "chart/markers.h"
#include "chart/number_format.h"
#include "chart/plots/solids.h"
#include "chart/statistics.h"
#include "chart/view.h"

static double within_scale(const struct axis *axis, double value)
{
    return clamp(value, axis->scale.min, axis->scale.max);
}

/* `from` and `to` are opposite corners: at the base and at the top. */
static void find_corners(const struct series *series, size_t index, struct point *from, struct point *to)
{
    const struct plot *plot = series->plot;
    double offset;
    double width;
    double base = series->bases[index];
    bar_span(series, &offset, &width);
    if (plot->kind == PLOT_BAR && base == 0 && plot->x->crossed == plot->y)
        base = axis_crossing(plot->x);
    *from = plot_point(plot, within_scale(plot->x, series->xs[index] + offset), within_scale(plot->y, base));
    *to = plot_point(plot, within_scale(plot->x, series->xs[index] + offset + width),
                     within_scale(plot->y, series->tops[index]));
}

/* A bar below zero may be white, or have a fill of its own ([MS-ODRAWXML] 2.7). */
static struct appearance bar_appearance(const struct chart *chart, const struct series *series, size_t index)
{
    struct appearance appearance = point_appearance(chart, series, index, "dataPoint");
    const struct xml *point = table_get_number(&series->points, index);
    const struct xml *inverted = dml_extension(series->xml, "invertSolidFillFmt");
    if (chart->is_modern || !(series->values.numbers[index] < 0) ||
        !chart_flag(point, "invertIfNegative", chart_flag(series->xml, "invertIfNegative", !chart->is_2007)))
        return appearance;
    appearance.fill = dml_parse(&chart->dml, "<solidFill><srgbClr val='FFFFFF'/></solidFill>");
    if (!inverted && appearance.line.stroke.paint.kind == PAINT_NONE)
        appearance.line.stroke.paint = paint_solid(COLOR_BLACK);
    appearance_override(chart, &appearance, inverted);
    return appearance;
}

static void draw_bar(struct chart *chart, const struct series *series, size_t index)
{
    const struct plot *plot = series->plot;
    struct point from, to;
    find_corners(series, index, &from, &to);
    struct box box = box_between(from, to);
    struct appearance appearance = bar_appearance(chart, series, index);
    double front = 0;
    double back = 0;
    if (plot->kind == PLOT_COLUMNS && box_width(box) > 3 && plot->gap == 0)
        box = BOX(box.left + 0.375, box.top, box.right - 0.375, box.bottom);
    if (plot->is_solid && chart->view.depth > 0) {
        chart_add_bar(chart, series, index, box, &appearance);
        series_depth(chart, series, &front, &back);
    } else {
        chart_paint_box(chart, point_node(chart, chart->marks, series, index), box, &appearance);
    }

    /* A bar of no length still has a direction, for its label. */
    struct point middle = box_center(box);
    struct point base = POINT(middle.x, from.y);
    struct point end = POINT(middle.x, to.y - 1e-3);
    if (plot->is_horizontal) {
        base = POINT(from.x, middle.y);
        end = POINT(to.x + 1e-3, middle.y);
    }

    const char *position = "outEnd";
    double end_depth = (front + back) / 2;
    if (plot_is_stacked(plot) || plot->kind == PLOT_FUNNEL) {
        position = "ctr";
        end_depth = front;
    }

    point_draw_label(chart, series, index,
                     (struct spot){.base = chart_project(chart, base, front),
                                   .end = chart_project(chart, end, end_depth),
                                   .position = position});
}

/* From the top of each bar to the next: level in a waterfall, and to the next one's top in a stack. */
static void join_bars(const struct chart *chart, const struct series *series)
{
    const struct plot *plot = series->plot;
    const struct xml *lines = xml_child(plot->xml, "serLines");
    bool is_joined = lines != NULL;
    if (plot->kind == PLOT_WATERFALL)
        is_joined = xml_boolean(xml_find(series->xml, "layoutPr/visibility"), "connectorLines", true);
    if (!is_joined)
        return;

    struct appearance appearance = chart_plain_appearance(chart, "seriesLine", lines);
    double offset, width;
    bar_span(series, &offset, &width);
    for (size_t i = 1; i < series->values.count; i++) {
        if (isnan(series->tops[i - 1]) || isnan(series->tops[i]))
            continue;
        double from = within_scale(plot->y, series->tops[i - 1]);
        double to = from;
        if (lines)
            to = within_scale(plot->y, series->tops[i]);
        chart_stroke_line(chart, chart->marks, plot_point(plot, series->xs[i - 1] + offset + width, from),
                          plot_point(plot, series->xs[i] + offset, to), &appearance);
    }
}

void plot_draw_bars(struct chart *chart, const struct plot *plot)
{
    ARRAY_EACH (series, plot->series) {
        join_bars(chart, series);
        for (size_t i = 0; i < series->values.count && context_tick(chart->arena->context); i++)
            if (!isnan(series->tops[i]) && series->xs[i] == within_scale(plot->x, series->xs[i]))
                draw_bar(chart, series, i);
    }
    ARRAY_EACH (series, plot->series)
        chart_draw_analysis(chart, chart->marks, series);
}

static void label_value(const struct chart *chart, const struct series *series, size_t index, double x,
                        double value)
{
    if (!point_has_label(series, index))
        return;
    struct lettering lettering = point_lettering(chart, series, index);
    struct label label =
        label_set(chart, &lettering, point_text(chart, series, index, NULL, value), INFINITY);
    label_draw(chart, chart->front, &label,
               label_beyond(&label, plot_point(series->plot, x, value), POINT(1, 0), 3));
}

/* A box's value is its median, to which its tooltip adds the rest. */
static struct node *box_node(const struct chart *chart, const struct series *series, size_t index)
{
    const struct quartiles *box = &series->boxes[index];
    const char *format = series->values.format;
    struct node *node = point_node(chart, chart->marks, series, index);
    if (node && node->group.title)
        node->group.title = arena_printf(
            chart->arena, "%s (quartiles %s and %s, whiskers %s and %s)", node->group.title,
            chart_format(chart, box->first, format, NULL), chart_format(chart, box->third, format, NULL),
            chart_format(chart, box->low, format, NULL), chart_format(chart, box->high, format, NULL));
    return node;
}

static void draw_box(const struct chart *chart, const struct series *series, size_t index, double left,
                     double width)
{
    const struct plot *plot = series->plot;
    const struct quartiles *box = &series->boxes[index];
    const struct xml *shown = xml_find(series->xml, "layoutPr/visibility");
    struct node *node = box_node(chart, series, index);
    struct appearance appearance = point_appearance(chart, series, index, "dataPoint");
    double middle = left + width / 2;
    if (!xml_find(series->xml, "spPr/ln"))
        appearance.line.stroke.paint =
            paint_solid(drawingml_lighten(point_color(chart, series, index), -0.35));
    chart_paint_box(
        chart, node,
        box_between(plot_point(plot, left, box->first), plot_point(plot, left + width, box->third)),
        &appearance);
    chart_stroke_line(chart, node, plot_point(plot, left, box->median),
                      plot_point(plot, left + width, box->median), &appearance);

    const double ends[] = {box->low, box->high};
    const double edges[] = {box->first, box->third};
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        chart_stroke_line(chart, node, plot_point(plot, middle, edges[i]), plot_point(plot, middle, ends[i]),
                          &appearance);
        chart_stroke_line(chart, node, plot_point(plot, middle - width / 10, ends[i]),
                          plot_point(plot, middle + width / 10, ends[i]), &appearance);
        label_value(chart, series, index, middle + width / 10, ends[i]);
        label_value(chart, series, index, left + width, edges[i]);
    }

    label_value(chart, series, index, left + width, box->median);
    for (size_t i = 0; i < box->count; i++) {
        bool is_outlier = box->sorted[i] < box->low || box->sorted[i] > box->high;
        if (xml_boolean(shown, is_outlier ? "outliers" : "nonoutliers", true))
            chart_paint(chart, node,
                        marker_path(chart, "circle", plot_point(plot, middle, box->sorted[i]), 3),
                        &appearance);
    }

    if (xml_boolean(shown, "meanMarker", true))
        chart_stroke(chart, node, marker_path(chart, "x", plot_point(plot, middle, box->mean), 6),
                     &appearance);
    if (xml_boolean(shown, "meanLine", false) && index && box[-1].count)
        chart_stroke_line(chart, node, plot_point(plot, middle - 1, box[-1].mean),
                          plot_point(plot, middle, box->mean), &appearance);
}

void plot_draw_boxes(struct chart *chart, const struct plot *plot)
{
    ARRAY_EACH (series, plot->series) {
        double offset, width;
        bar_span(series, &offset, &width);
        for (size_t i = 0; series->boxes && i < series->values.count && context_tick(chart->arena->context);
             i++)
            if (series->boxes[i].count)
                draw_box(chart, series, i, (double)i + offset, width);
    }
}
