/* Fitting the plot into the room that the title and the legend leave. */
#pragma once

#include "chart/model.h"

void chart_place_plot(struct chart *chart, bool is_round);
void chart_place_axes(struct chart *chart);
