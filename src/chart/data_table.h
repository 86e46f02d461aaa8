/* The table of values under a plot. */
#pragma once

#include "chart/model.h"

/* The size that the table needs left of the plot and below it. */
struct point chart_measure_table(const struct chart *chart);
void chart_draw_table(const struct chart *chart);
