/* Where the plot goes. The margins are measured from Office's own pictures of charts. */
#include "chart/layout.h"

#include "chart/appearance.h"
#include "chart/axis.h"
#include "chart/coordinates.h"
#include "chart/data_table.h"
#include "chart/label.h"
#include "chart/number_format.h"
#include "chart/range.h"
#include "chart/ticks.h"
#include "chart/titles.h"
#include "chart/view.h"

enum { PASSES = 3, MOST_AXES = 8 };

static double plot_margin(const struct chart *chart)
{
    return chart->is_modern ? 6.4 : 11;
}

static double label_margin(const struct chart *chart)
{
    return chart->is_modern ? 6 : 6.5;
}

static struct box at_least_a_point(struct box box)
{
    return BOX(box.left, box.top, fmax(box.right, box.left + 1), fmax(box.bottom, box.top + 1));
}

void chart_place_plot(struct chart *chart, bool is_round)
{
    struct box box = box_expand(chart->room, -plot_margin(chart));
    bool is_manual = chart_manual_box(chart, chart->area, &box);
    struct point center = box_center(box = at_least_a_point(box));
    double radius = fmin(box_width(box), box_height(box)) / 2;
    chart->room = is_manual ? BOX_EMPTY : box;
    chart->inner = is_round ? box_expand(box_between(center, center), radius) : box;
    struct appearance appearance = {.line = DML_NO_LINE};
    appearance_override(chart, &appearance,
                        chart->is_modern ? xml_find(chart->area, "plotAreaRegion/plotSurface") : chart->area);
    chart_paint_box(chart, chart->back, chart->inner, &appearance);
}

/* Bubbles stay inside the plot, so the axes span their rims too. */
static void span_bubbles(const struct chart *chart, const struct plot *plot)
{
    double largest = plot_largest_bubble(plot);
    ARRAY_EACH (series, plot->series)
        for (size_t i = 0; i < series->values.count; i++)
            for (int side = 0; side < 2 && !isnan(series->tops[i]); side++) {
                struct axis *axis = side ? plot->y : plot->x;
                double value = side ? series->tops[i] : series->xs[i];
                double reach = bubble_radius(chart, plot, range_number(&series->sizes, i), largest) *
                               (axis->scale.max - axis->scale.min) / fabs(axis->to - axis->from);
                axis_include(axis, value + reach);
                axis_include(axis, value - reach);
            }
}

static void lay_out_axes(struct chart *chart)
{
    struct box box = chart->inner;
    ARRAY_EACH (entry, chart->axes) {
        struct axis *axis = *entry;
        double ends[] = {axis->is_vertical ? box.bottom : box.left, axis->is_vertical ? box.top : box.right};
        axis->from = ends[axis->is_reversed];
        axis->to = ends[!axis->is_reversed];
        if (axis->is_used)
            axis_lay_out(chart, axis, fabs(ends[1] - ends[0]));
    }
    if (chart->plots.items[0]->is_solid)
        chart_choose_view(chart);
    ARRAY_EACH (entry, chart->axes) {
        struct axis *axis = *entry;
        if (axis->is_used && chart->view.depth > 0)
            axis_lay_out(chart, axis, axis_seen_length(chart, axis));
        if (axis->kind != AXIS_VALUE && !axis->is_vertical && chart_measure_table(chart).y > 0)
            axis->ticks.count = 0;
    }
}

/* Widens the margins for what the axis' labels need beyond the plot: beside it, and past its ends. */
static void make_room(const struct chart *chart, const struct axis *axis, double margins[4], bool is_tight)
{
    const double edges[] = {chart->inner.left, chart->inner.top, chart->inner.right, chart->inner.bottom};
    enum edge edge = axis_edge(axis);
    if (!axis->ticks.count)
        return;
    /* The newer charts set two value axes further in than one. */
    double margin =
        label_margin(chart) * (chart->is_modern && chart->plots.count > 1 && axis->is_vertical ? 2 : 1);
    margins[edge] = fmax(margins[edge], (is_tight ? 0 : margin) + axis_depth(chart, axis) -
                                            fabs(axis_label_base(axis) - edges[edge]));
    ARRAY_EACH (tick, axis->ticks) {
        struct point extent = label_extent(&tick->label);
        double place = axis_place(axis, tick->value),
               angle = axis->is_vertical || fabs(tick->label.angle) > 1.5 ? 0 : tick->label.angle;
        for (int side = axis->is_vertical; side < 4; side += 2) {
            double share = angle == 0 ? 0.5 : (angle < 0) == (side == EDGE_LEFT) ? 0.9 : 0.1;
            double past = (axis->is_vertical ? extent.y : extent.x) * share - fabs(place - edges[side]);
            if (past > 0)
                margins[side] = fmax(margins[side], past + (is_tight            ? 0
                                                            : axis->is_vertical ? 5
                                                            : side == EDGE_LEFT ? label_margin(chart)
                                                                                : plot_margin(chart)));
        }
    }
}

static void fit_plot(struct chart *chart)
{
    struct box room = chart->room;
    bool is_manual = chart_manual_box(chart, chart->area, &room);
    bool is_exact =
        is_manual && chart_is(xml_find(chart->area, "layout/manualLayout"), "layoutTarget", "inner");
    double least = is_manual ? 0 : plot_margin(chart);
    chart->inner = at_least_a_point(box_expand(room, -least));
    for (int pass = 0; pass < PASSES; pass++) {
        struct point table = chart_measure_table(chart);
        double margins[] = {fmax(least, table.x + label_margin(chart) * !is_manual), least, least,
                            fmax(least, table.y + label_margin(chart) * !is_manual)};
        lay_out_axes(chart);
        ARRAY_EACH (plot, chart->plots)
            if (!pass && (*plot)->kind == PLOT_BUBBLE)
                span_bubbles(chart, *plot);
        ARRAY_EACH (axis, chart->axes)
            if ((*axis)->is_used)
                make_room(chart, *axis, margins, is_manual);
        if (!is_exact)
            chart->inner = at_least_a_point(BOX(room.left + margins[0], room.top + margins[1],
                                                room.right - margins[2], room.bottom - margins[3]));
    }
    lay_out_axes(chart);
}

struct axis_title {
    const struct xml *xml;
    struct label label;
    enum edge edge;
    double across;
};

static struct axis_title reserve_title(struct chart *chart, const struct axis *axis,
                                       const struct xml *element, const char *otherwise)
{
    struct axis_title title = {
        element, chart_set_title(chart, element, "axisTitle", otherwise, axis->is_vertical ? -M_PI / 2 : 0),
        axis_edge(axis)};
    const double edges[] = {chart->room.left, chart->room.top, chart->room.right, chart->room.bottom};
    double thickness = axis->is_vertical ? label_extent(&title.label).x : label_extent(&title.label).y;
    title.across = edges[title.edge] +
                   (title.edge < EDGE_RIGHT ? 1 : -1) * ((chart->is_modern ? 6.5 : 12.5) + thickness / 2);
    chart_take_room(chart, title.edge, thickness + (chart->is_modern ? 6.5 : 9));
    return title;
}

static const char *name_unit(const struct chart *chart, double unit)
{
    return unit == 1e2    ? "Hundreds"
           : unit == 1e3  ? "Thousands"
           : unit == 1e6  ? "Millions"
           : unit == 1e9  ? "Billions"
           : unit == 1e12 ? "Trillions"
                          : arena_printf(chart->arena, "x %s", chart_format(chart, unit, NULL, NULL));
}

/* A surface that is seen from above has its series up the side, and its values as colours alone. */
static void use_series_axis(struct chart *chart, struct plot *plot)
{
    struct range *names = ARENA_NEW(chart->arena, struct range);
    if (!names || !range_create(chart, names, plot->series.count) ||
        (!plot->z && !(plot->z = chart_add_axis(chart, NULL, AXIS_SERIES))))
        return;
    for (size_t i = 0; i < names->count; i++) {
        names->texts[i] = plot->series.items[i].name;
        axis_include(plot->z, (double)i);
    }
    plot->y->scale = scale_choose(&plot->y->request, 10);
    plot->y->is_used = false;
    plot->z->categories = names;
    plot->z->is_used = plot->z->is_vertical = true;
    plot->z->crossed = plot->x;
    plot->x->crossed = plot->z;
}

void chart_place_axes(struct chart *chart)
{
    struct axis_title titles[2 * MOST_AXES];
    size_t count = 0;
    if (chart->plots.items[0]->kind == PLOT_SURFACE && !chart->plots.items[0]->is_solid)
        use_series_axis(chart, chart->plots.items[0]);
    chart->inner = at_least_a_point(chart->room);
    lay_out_axes(chart);
    ARRAY_EACH (entry, chart->axes) {
        const struct axis *axis = *entry;
        const struct xml *title = xml_child(axis->xml, "title"),
                         *units = xml_find(axis->xml,
                                           chart->is_modern ? "units/unitsLabel" : "dispUnits/dispUnitsLbl");
        if (axis->is_used && title && count < COUNT_OF(titles))
            titles[count++] = reserve_title(chart, axis, title, "Axis Title");
        if (axis->is_used && units && count < COUNT_OF(titles))
            titles[count++] = reserve_title(chart, axis, units, name_unit(chart, axis->unit));
    }
    fit_plot(chart);
    struct point center = box_center(chart->inner);
    for (const struct axis_title *title = titles; title < titles + count; title++)
        chart_place_title(chart, title->xml, "axisTitle", &title->label,
                          title->edge % 2 ? POINT(center.x, title->across) : POINT(title->across, center.y));
    if (chart->plots.items[0]->is_solid) {
        chart_draw_walls(chart);
    } else {
        bool is_clear =
            chart->dml.background.kind != PAINT_NONE && chart->style_number <= 32 && !chart->is_modern;
        struct appearance appearance = chart_plain_appearance(
            chart, is_clear ? "" : "plotArea",
            chart->is_modern ? xml_find(chart->area, "plotAreaRegion/plotSurface") : chart->area);
        chart_paint_box(chart, chart->back, chart->inner, &appearance);
    }
    ARRAY_EACH (axis, chart->axes)
        if ((*axis)->is_used)
            axis_draw_grid(chart, *axis);
    chart_draw_table(chart);
}
