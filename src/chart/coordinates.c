/* Where values lie along the axes, and how much room bars and bubbles take there. */
#include "chart/coordinates.h"

#include "formula/date.h"

void axis_include(struct axis *axis, double value)
{
    if (isfinite(value) && (value > 0 || !(axis->request.log_base > 1))) {
        axis->request.least = fmin(axis->request.least, value);
        axis->request.most = fmax(axis->request.most, value);
    }
}

double date_position(const struct chart *chart, const struct axis *axis, double serial)
{
    if (axis->time_unit == TIME_DAYS || isnan(serial))
        return floor(clamp(serial, -1e7, 1e7)) + 0 * serial;
    struct date date = date_split(serial + 1462 * chart->counts_from_1904);
    return axis->time_unit == TIME_YEARS ? date.year : date.year * 12 + date.month - 1;
}

double axis_date(const struct chart *chart, const struct axis *axis, double value)
{
    int months = to_int(clamp(axis->time_unit == TIME_YEARS ? value * 12 : value, 0, 12e4));
    return axis->time_unit == TIME_DAYS
               ? value
               : date_join((struct date){months / 12, months % 12 + 1, 1}) - 1462 * chart->counts_from_1904;
}

double axis_place(const struct axis *axis, double value)
{
    return mix(axis->from, axis->to, scale_share(&axis->scale, value));
}

struct point plot_point(const struct plot *plot, double x, double y)
{
    return plot->is_horizontal ? POINT(axis_place(plot->y, y), axis_place(plot->x, x))
                               : POINT(axis_place(plot->x, x), axis_place(plot->y, y));
}

double axis_crossing(const struct axis *axis)
{
    const struct axis *other = axis->crossed;
    double value = chart_number(axis->xml, "crossesAt", NAN);
    if (xml_is(axis->xml, "axis"))
        return axis->is_secondary ? other->scale.max : other->scale.min;
    if (chart_is(axis->xml, "crosses", "max"))
        return other->scale.max;
    if (chart_is(axis->xml, "crosses", "min") || (isnan(value) && other->kind != AXIS_VALUE))
        return other->scale.min;
    /* The file counts categories from 1. */
    value = other->kind == AXIS_CATEGORY ? value - 1 - other->is_between / 2.0 : isnan(value) ? 0 : value;
    return clamp(value, other->scale.min, other->scale.max);
}

void bar_span(const struct series *series, double *offset, double *width)
{
    const struct plot *plot = series->plot;
    double step = 1 - plot->overlap, all = 1 + (double)(plot->series.count - 1) * step;
    /* A classic gap is measured in bars, and a newer one in whole clusters. */
    *width = plot->kind == PLOT_BAR ? 1 / (all + plot->gap) : 1 / (all * (1 + plot->gap));
    *offset = ((double)(series - plot->series.items) * step - all / 2) * *width;
}

double plot_largest_bubble(const struct plot *plot)
{
    double largest = 0;
    ARRAY_EACH (series, plot->series)
        for (size_t i = 0; i < series->sizes.count; i++)
            largest = fmax(largest, fabs(series->sizes.numbers[i]));
    return largest;
}

/* The largest is about a quarter of the plot's shorter side across. */
double bubble_radius(const struct chart *chart, const struct plot *plot, double size, double largest)
{
    double share = largest > 0 ? fabs(size) / largest : 1;
    if (isnan(share) || (size < 0 && !chart_flag(plot->xml, "showNegBubbles", false)))
        return 0;
    return 0.132 * fmin(box_width(chart->inner), box_height(chart->inner)) *
           clamp(chart_number(plot->xml, "bubbleScale", 100), 0, 300) / 100 *
           (chart_is(plot->xml, "sizeRepresents", "w") ? share : sqrt(share));
}
