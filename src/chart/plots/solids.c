/* Bars, ribbons and areas with depth. */
#include "chart/plots/solids.h"

#include "chart/appearance.h"
#include "chart/coordinates.h"
#include "chart/data_labels.h"
#include "chart/markers.h"
#include "chart/plots/sectors.h"
#include "chart/view.h"

enum { ROUND_SIDES = 24 };

/* How wide a cone or a pyramid is at a value: it narrows to the end of its stack, or of the axis. */
static double taper(const struct series *series, size_t index, const char *shape, double value)
{
    const struct plot *plot = series->plot;
    const struct series *last = series;
    if (plot_is_stacked(plot) && index < ARRAY_LAST(plot->series)->values.count)
        last = ARRAY_LAST(plot->series);
    if (!string_starts_with(shape, "cone") && !string_starts_with(shape, "pyramid"))
        return 1;

    double tip;
    if (string_ends_with(shape, "ToMax"))
        tip = plot->y->request.most;
    else
        tip = last->tops[index];
    return clamp(1 - value / tip, 0, 1);
}

void chart_add_bar(struct chart *chart, const struct series *series, size_t index, struct box box,
                   const struct appearance *appearance)
{
    const struct plot *plot = series->plot;
    const char *shape =
        string_or(chart_option(series->xml, "shape"), string_or(chart_option(plot->xml, "shape"), "box"));
    size_t sides = 4;
    if (string_equal(shape, "cylinder") || string_starts_with(shape, "cone"))
        sides = ROUND_SIDES;

    struct depth_point ends[2][ROUND_SIDES];
    struct point middle = box_center(box);
    double front;
    double back;
    double reach = sides == 4 ? M_SQRT1_2 : 0.5;
    series_depth(chart, series, &front, &back);

    for (int end = 0; end < 2; end++) {
        double value;
        if (end)
            value = series->tops[index];
        else
            value = series->bases[index];
        double size = reach * taper(series, index, shape, value);
        double along = axis_place(plot->y, clamp(value, plot->y->scale.min, plot->y->scale.max));
        for (size_t i = 0; i < sides; i++) {
            struct point way = polar(POINT(0, 0), size, 2 * M_PI * ((double)i + 0.5) / (double)sides);
            struct point at = POINT(middle.x + way.x * box_width(box), along);
            if (plot->is_horizontal)
                at = POINT(along, middle.y + way.x * box_height(box));
            ends[end][i] = (struct depth_point){at, (front + back) / 2 + way.y * (back - front)};
        }
    }

    /* Bars are sorted by where they stand, and those of one stack by their height. */
    struct point foot;
    if (plot->is_horizontal)
        foot = POINT(middle.x * 1e-3, middle.y);
    else
        foot = POINT(middle.x, middle.y * 1e-3);

    struct depth_point anchor = {foot, (front + back) / 2};
    struct face face = {.appearance = *appearance, .title = point_title(chart, series, index)};
    size_t first = chart->faces.count;
    for (size_t i = 0; i < sides; i++)
        chart_add_face(chart,
                       (struct depth_point[]){ends[0][i], ends[0][(i + 1) % sides], ends[1][(i + 1) % sides],
                                              ends[1][i]},
                       4, face, anchor);

    for (size_t i = first; sides > 4 && i < chart->faces.count; i++)
        chart->faces.items[i].appearance.line = DML_NO_LINE;
    /* Of the two ends, only the one that is nearer can be seen. */
    bool is_top_nearer;
    if (plot->is_horizontal)
        is_top_nearer = (ends[1][0].at.x > ends[0][0].at.x) == (sin(chart->view.turn) >= 0);
    else
        is_top_nearer = (ends[1][0].at.y < ends[0][0].at.y) == (chart->view.tilt >= 0);

    first = chart->faces.count;
    chart_add_face(chart, is_top_nearer ? ends[1] : ends[0], sides, face, anchor);
    if (first < chart->faces.count)
        chart->faces.items[first].distance -= 1e-6 * (box_width(box) + box_height(box) + back - front);
}

static struct point point_within(const struct series *series, size_t index, const double *values)
{
    const struct scale *scale = &series->plot->y->scale;
    return plot_point(series->plot, series->xs[index], clamp(values[index], scale->min, scale->max));
}

void chart_add_ribbon(struct chart *chart, const struct series *series)
{
    struct face face = {.appearance = point_appearance(chart, series, WHOLE_SERIES, "dataPoint")};
    size_t count = 0;
    size_t *shown = ARENA_ARRAY(chart->arena, size_t, series->values.count + 1);
    struct depth_point *outline = ARENA_ARRAY(chart->arena, struct depth_point, 2 * series->values.count + 1);
    double front, back;
    series_depth(chart, series, &front, &back);
    for (size_t i = 0; shown && outline && i < series->values.count; i++)
        if (!isnan(series->tops[i]))
            shown[count++] = i;

    /* Rows are sorted by their depth, and the layers of a stack from the bottom up. */
    struct point layer = {chart->view.center.x, -0.01 * (double)(series - series->plot->series.items)};
    for (size_t i = 0; i < count && context_tick(chart->arena->context); i++) {
        struct point top = point_within(series, shown[i], series->tops);
        struct point base = point_within(series, shown[i], series->bases);
        struct point next = base;
        if (i + 1 < count)
            next = point_within(series, shown[i + 1], series->tops);
        outline[i] = (struct depth_point){top, front};
        outline[2 * count - 1 - i] = (struct depth_point){base, front};
        if (i + 1 < count || series->plot->kind == PLOT_AREA)
            chart_add_face(chart,
                           (struct depth_point[]){{top, front}, {top, back}, {next, back}, {next, front}}, 4,
                           face, (struct depth_point){layer, (front + back) / 2});

        point_add_target(chart, series, shown[i], chart_project(chart, top, front));
        point_draw_label(chart, series, shown[i],
                         (struct spot){.base = chart_project(chart, base, front),
                                       .end = chart_project(chart, top, front),
                                       .position = series->plot->kind == PLOT_AREA ? "ctr" : "t"});
    }
    if (series->plot->kind == PLOT_AREA && count)
        chart_add_face(chart, outline, 2 * count, face, (struct depth_point){layer, front});
}
