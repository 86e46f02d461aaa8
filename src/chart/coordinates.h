/* From values to places on the chart, which are in points from its top left corner. */
#pragma once

#include "chart/model.h"

void axis_include(struct axis *axis, double value); /* Makes the axis span the value. */
double axis_place(const struct axis *axis, double value);
double axis_crossing(const struct axis *axis); /* The value on the crossed axis at which this one lies. */
struct point plot_point(const struct plot *plot, double x, double y);

/* A date axis counts its base unit: days, months or years. These go from a serial date to that, and back. */
double date_position(const struct chart *chart, const struct axis *axis, double serial);
double axis_date(const struct chart *chart, const struct axis *axis, double value);

/* Where the series' bar lies across its category, in categories. */
void bar_span(const struct series *series, double *offset, double *width);

double bubble_radius(const struct chart *chart, const struct plot *plot, double size, double largest);
double plot_largest_bubble(const struct plot *plot);
