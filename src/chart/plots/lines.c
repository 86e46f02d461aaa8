/* Lines, scatter plots, stock charts, areas and bubbles. */
#include "chart/plots/plots.h"

#include "chart/analysis.h"
#include "chart/appearance.h"
#include "chart/coordinates.h"
#include "chart/data_labels.h"
#include "chart/markers.h"
#include "chart/plots/solids.h"
#include "chart/range.h"
#include "effects/gradient.h"

#include <stdlib.h>

enum { MANY_POINTS = 5000 };

/* Of the points that fall within so narrow a strip, only the first, the extremes and the last are seen. */
static const double STRIP = 0.25;

struct run {
    struct point *items;
    size_t count;
};

static struct node *clip_to_plot(const struct chart *chart)
{
    return scene_add_clipped(chart->marks, box_expand(chart->inner, 1.5));
}

static bool is_inside(const struct chart *chart, struct point point)
{
    return !box_is_empty(box_intersect(box_expand(chart->inner, 0.01), box_between(point, point)));
}

static void thin_out(struct run *run)
{
    size_t kept = 0;
    for (size_t first = 0, end = 0; first < run->count; first = end) {
        size_t low = first;
        size_t high = first;
        for (; end < run->count && fabs(run->items[end].x - run->items[first].x) < STRIP; end++) {
            if (run->items[end].y < run->items[low].y)
                low = end;
            if (run->items[end].y > run->items[high].y)
                high = end;
        }

        size_t picked[] = {first, low, high, end - 1};
        if (high < low) {
            picked[1] = high;
            picked[2] = low;
        }

        for (size_t i = 0; i < COUNT_OF(picked); i++)
            if (!i || picked[i] != picked[i - 1])
                run->items[kept++] = run->items[picked[i]];
    }
    run->count = kept;
}

/* The Catmull-Rom curve from one point of the run to the next. */
static void add_piece(struct path *path, const struct run *run, size_t to, bool is_smooth)
{
    struct point from = run->items[to - 1];
    struct point end = run->items[to];
    if (!is_smooth) {
        path_line(path, end);
        return;
    }

    /* A tangent is a sixth of the chord between a point's neighbours, or a third of the piece at an end. */
    struct point before = from;
    struct point after = end;
    double leaving_parts = 3;
    double arriving_parts = 3;
    if (to > 1) {
        before = run->items[to - 2];
        leaving_parts = 6;
    }

    if (to + 1 < run->count) {
        after = run->items[to + 1];
        arriving_parts = 6;
    }

    double most = point_distance(from, end) / 2;
    struct point leaving =
        point_scale(point_direction(before, end), fmin(point_distance(before, end) / leaving_parts, most));
    struct point arriving =
        point_scale(point_direction(from, after), fmin(point_distance(from, after) / arriving_parts, most));
    path_curve(path, point_add(from, leaving), point_subtract(end, arriving), end);
}

/* A blank breaks the line if the chart says so. #N/A does only where it counts as a blank (2.33). */
static bool breaks_line(const struct chart *chart, const struct series *series, size_t index)
{
    const struct xml *option = xml_child(dml_extension(chart->xml, "dataDisplayOptions16"), "dispNaAsBlank");
    return (!series->values.texts[index] || xml_boolean(option, "val", false)) &&
           !chart_is(chart->xml, "dispBlanksAs", "span");
}

/* A point's own formatting is that of the piece which leads to it. */
static void draw_run(const struct chart *chart, struct node *parent, const struct series *series,
                     struct run run, const size_t *indices)
{
    bool is_dense = run.count > MANY_POINTS;
    bool is_smooth = !is_dense && !chart->is_modern && chart_flag(series->xml, "smooth", !chart->is_2007);
    if (is_dense)
        thin_out(&run);
    for (size_t first = 1, end = 1; first < run.count; first = end) {
        struct path *path = path_create(chart->arena);
        bool is_own = !is_dense && (series->plot->varies_colors ||
                                    xml_child(table_get_number(&series->points, indices[first]), "spPr"));
        struct appearance appearance =
            point_appearance(chart, series, is_own ? indices[first] : WHOLE_SERIES, "dataPointLine");
        if (!path)
            return;
        if (is_dense) /* Round joins would be most of the work, and unseen. */
            appearance.line.stroke.join = JOIN_BEVEL;
        path_move(path, run.items[first - 1]);
        do
            add_piece(path, &run, end++, is_smooth);
        while (!is_own && end < run.count &&
               (is_dense || !xml_child(table_get_number(&series->points, indices[end]), "spPr")));
        chart_stroke(chart, parent, path, &appearance);
    }
}

struct dated_point {
    double x;
    size_t index;
};

static int compare_dates(const void *a, const void *b)
{
    const struct dated_point *first = a;
    const struct dated_point *second = b;
    if (first->x != second->x)
        return first->x < second->x ? -1 : 1;
    return first->index < second->index ? -1 : 1;
}

/* The points in the order in which they are joined: a date axis sorts them. NULL when memory runs out. */
static struct dated_point *order_points(const struct chart *chart, const struct series *series)
{
    size_t count = series->values.count;
    struct dated_point *points = ARENA_ARRAY(chart->arena, struct dated_point, count + 1);
    if (!points)
        return NULL;
    for (size_t i = 0; i < count; i++)
        points[i] = (struct dated_point){.x = isnan(series->xs[i]) ? INFINITY : series->xs[i], .index = i};
    points[count].index = count;

    if (series->plot->x && series->plot->x->kind == AXIS_DATE)
        qsort(points, count, sizeof *points, compare_dates);
    return points;
}

static void draw_line(const struct chart *chart, const struct series *series)
{
    struct run run = {.items = ARENA_ARRAY(chart->arena, struct point, series->values.count + 1)};
    size_t *indices = ARENA_ARRAY(chart->arena, size_t, series->values.count + 1);
    struct node *parent = clip_to_plot(chart);
    const struct dated_point *order = order_points(chart, series);
    for (size_t place = 0; run.items && indices && order && place <= series->values.count; place++) {
        size_t i = order[place].index;
        if (i < series->values.count && !isnan(series->tops[i])) {
            indices[run.count] = i;
            run.items[run.count++] = plot_point(series->plot, series->xs[i], series->tops[i]);
        } else if (i == series->values.count || breaks_line(chart, series, i)) {
            draw_run(chart, parent, series, run, indices);
            run.count = 0;
        }
    }
}

static void draw_points(struct chart *chart, const struct series *series)
{
    bool is_bare = chart->is_modern ||
                   (chart_is(xml_child(series->xml, "marker"), "symbol", "none") && !series->points.count);
    struct table covered = {0};
    for (size_t i = 0; i < series->values.count && context_tick(chart->arena->context); i++) {
        struct point at = plot_point(series->plot, series->xs[i], series->tops[i]);
        uint64_t cell = (uint64_t)to_int(at.x) << 32 | (uint32_t)to_int(at.y);
        if (isnan(series->tops[i]) || !is_inside(chart, at) || table_get_number(&covered, cell))
            continue;
        if (series->values.count > MANY_POINTS && !is_bare)
            table_put_number(&covered, chart->arena, cell, chart);
        double radius = 0;
        if (!is_bare)
            radius =
                point_draw_marker(chart, point_node(chart, chart->marks, series, i), series, i, at, INFINITY);
        if (radius == 0)
            point_add_target(chart, series, i, at);
        point_draw_label(chart, series, i,
                         (struct spot){.base = at, .end = at, .position = "r", .radius = radius});
    }
}

static double top_at(const struct series *series, size_t index)
{
    if (index >= series->values.count)
        return NAN;
    return series->tops[index];
}

/* What joins the series at each category: drop lines, high-low lines, and bars from the first to the last. */
static void draw_spans(const struct chart *chart, const struct plot *plot)
{
    const struct xml *drops = xml_child(plot->xml, "dropLines");
    const struct xml *ranges = xml_child(plot->xml, "hiLowLines");
    const struct xml *bars = xml_child(plot->xml, "upDownBars");
    const struct series *first = plot->series.items;
    const struct series *last = ARRAY_LAST(plot->series);
    if (!drops && !ranges && !bars)
        return;

    struct node *parent = clip_to_plot(chart);
    struct appearance drop = chart_plain_appearance(chart, "dropLine", drops);
    struct appearance range = chart_plain_appearance(chart, "hiLoLine", ranges);
    struct appearance rises = chart_plain_appearance(chart, "upBar", xml_child(bars, "upBars"));
    struct appearance falls = chart_plain_appearance(chart, "downBar", xml_child(bars, "downBars"));
    double half = 0.5 / (1 + clamp(chart_number(bars, "gapWidth", 150), 0, 500) / 100);

    for (size_t i = 0; i < first->values.count && context_tick(chart->arena->context); i++) {
        double low = NAN;
        double high = NAN;
        double x = first->xs[i];
        double close = top_at(last, i);
        ARRAY_EACH (series, plot->series) {
            low = fmin(low, top_at(series, i));
            high = fmax(high, top_at(series, i));
        }

        if (drops && !isnan(low))
            chart_stroke_line(chart, parent, plot_point(plot, x, fmin(low, axis_crossing(plot->x))),
                              plot_point(plot, x, fmax(high, axis_crossing(plot->x))), &drop);
        if (ranges && !isnan(low))
            chart_stroke_line(chart, parent, plot_point(plot, x, low), plot_point(plot, x, high), &range);
        if (bars && !isnan(first->tops[i] + close))
            chart_paint_box(
                chart, parent,
                box_between(plot_point(plot, x - half, first->tops[i]), plot_point(plot, x + half, close)),
                close >= first->tops[i] ? &rises : &falls);
    }
}

void plot_draw_lines(struct chart *chart, const struct plot *plot)
{
    if (chart->view.depth > 0) {
        ARRAY_EACH (series, plot->series)
            chart_add_ribbon(chart, series);
        return;
    }
    draw_spans(chart, plot);
    ARRAY_EACH (series, plot->series) {
        draw_line(chart, series);
        chart_draw_analysis(chart, clip_to_plot(chart), series);
        draw_points(chart, series);
    }
}

static void draw_area(struct chart *chart, const struct series *series)
{
    const struct plot *plot = series->plot;
    struct run run = {.items = ARENA_ARRAY(chart->arena, struct point, 2 * series->values.count + 1)};
    struct path *path = path_create(chart->arena);
    if (!run.items || !path)
        return;

    for (size_t step = 0; step < 2 * series->values.count; step++) {
        bool is_top = step < series->values.count;
        size_t i;
        if (is_top)
            i = step;
        else
            i = 2 * series->values.count - 1 - step;

        double base;
        if (plot_is_stacked(plot) && series != plot->series.items)
            base = series->bases[i];
        else
            base = axis_crossing(plot->x);
        if (isnan(series->tops[i]))
            continue;

        struct point at = plot_point(plot, series->xs[i], is_top ? series->tops[i] : base);
        run.items[run.count++] = at;
        if (!is_top)
            continue;

        point_add_target(chart, series, i, at);
        point_draw_label(
            chart, series, i,
            (struct spot){.base = plot_point(plot, series->xs[i], base), .end = at, .position = "ctr"});
    }

    if (run.count > MANY_POINTS)
        thin_out(&run);
    if (run.count)
        path_polygon(path, run.items, run.count);
    struct appearance appearance = point_appearance(chart, series, WHOLE_SERIES, "dataPoint");
    struct node *node = clip_to_plot(chart);
    chart_paint(chart, node, path, &appearance);
    chart_draw_analysis(chart, node, series);
}

void plot_draw_areas(struct chart *chart, const struct plot *plot)
{
    ARRAY_EACH (series, plot->series) {
        if (chart->view.depth > 0)
            chart_add_ribbon(chart, series);
        else
            draw_area(chart, series);
    }
    if (!(chart->view.depth > 0))
        draw_spans(chart, plot);
}

void plot_draw_bubbles(struct chart *chart, const struct plot *plot)
{
    static const struct gradient_stop shine[] = {
        {0, {255, 255, 255, 170}}, {0.45, {255, 255, 255, 0}}, {0.46, {0, 0, 0, 0}}, {1, {0, 0, 0, 110}}};
    double largest = plot_largest_bubble(plot);
    struct node *parent = clip_to_plot(chart);
    ARRAY_EACH (series, plot->series) {
        for (size_t i = 0; i < series->values.count && context_tick(chart->arena->context); i++) {
            double radius = bubble_radius(chart, plot, range_number(&series->sizes, i), largest);
            if (isnan(series->tops[i]) || !(radius > 0))
                continue;

            struct point at = plot_point(plot, series->xs[i], series->tops[i]);
            struct appearance appearance = point_appearance(chart, series, i, "dataPoint");
            struct node *node = point_node(chart, parent, series, i);
            const struct path *circle = marker_path(chart, "circle", at, 2 * radius);
            chart_paint(chart, node, circle, &appearance);
            if (chart_flag(series->xml, "bubble3D", false))
                scene_add_fill(node, circle,
                               paint_radial(chart->arena,
                                            (struct ramp){.stops = shine, .count = COUNT_OF(shine)},
                                            (struct matrix){1.4 * radius, 0, 0, 1.4 * radius,
                                                            at.x - radius / 4, at.y - radius / 3}));
            point_draw_label(chart, series, i,
                             (struct spot){.base = at, .end = at, .position = "r", .radius = radius});
        }
        chart_draw_analysis(chart, parent, series);
    }
}
