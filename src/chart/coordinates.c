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
    if (isnan(serial))
        return NAN;
    if (axis->time_unit == TIME_DAYS) {
        if (isinf(serial))
            return NAN;
        return floor(clamp(serial, -1e7, 1e7));
    }

    struct date date = date_split(serial + chart_epoch(chart));
    if (axis->time_unit == TIME_YEARS)
        return date.year;
    return date.year * 12 + date.month - 1;
}

double axis_date(const struct chart *chart, const struct axis *axis, double value)
{
    int months = to_int(clamp(axis->time_unit == TIME_YEARS ? value * 12 : value, 0, 12e4));
    if (axis->time_unit == TIME_DAYS)
        return value;
    return date_join((struct date){.year = months / 12, .month = months % 12 + 1, .day = 1}) -
           chart_epoch(chart);
}

double axis_place(const struct axis *axis, double value)
{
    return mix(axis->from, axis->to, scale_share(&axis->scale, value));
}

struct point plot_point(const struct plot *plot, double x, double y)
{
    if (plot->is_horizontal)
        return POINT(axis_place(plot->y, y), axis_place(plot->x, x));
    return POINT(axis_place(plot->x, x), axis_place(plot->y, y));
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
    if (other->kind == AXIS_CATEGORY)
        value = value - 1 - (other->is_between ? 0.5 : 0);
    else if (isnan(value))
        value = 0;
    return clamp(value, other->scale.min, other->scale.max);
}

void bar_span(const struct series *series, double *offset, double *width)
{
    const struct plot *plot = series->plot;
    double step = 1 - plot->overlap;
    double all = 1 + (double)(plot->series.count - 1) * step;
    /* A classic gap is measured in bars, and a newer one in whole clusters. */
    if (plot->kind == PLOT_BAR)
        *width = 1 / (all + plot->gap);
    else
        *width = 1 / (all * (1 + plot->gap));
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
    double share = 1;
    if (largest > 0)
        share = fabs(size) / largest;
    if (isnan(share) || (size < 0 && !chart_flag(plot->xml, "showNegBubbles", false)))
        return 0;
    const double largest_radius = 0.132;
    if (!chart_is(plot->xml, "sizeRepresents", "w"))
        share = sqrt(share);
    return largest_radius * fmin(box_width(chart->inner), box_height(chart->inner)) *
           clamp(chart_number(plot->xml, "bubbleScale", 100), 0, 300) / 100 * share;
}
