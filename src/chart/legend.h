/* The legend. */
#pragma once

#include "chart/model.h"

void chart_draw_legend(struct chart *chart);
