/* A pivot chart's field buttons. Those of the series are left for the legend to draw. */
#pragma once

#include "chart/model.h"

void chart_draw_buttons(struct chart *chart);
struct point chart_measure_series_buttons(const struct chart *chart);
void chart_draw_series_buttons(const struct chart *chart, struct point corner);
