/* Trend lines and error bars. */
#pragma once

#include "chart/model.h"

void chart_span_analysis(struct chart *chart, const struct series *series);
void chart_draw_analysis(struct chart *chart, struct node *parent, const struct series *series);
const char *trend_name(const struct chart *chart, const struct series *series, const struct xml *trend);
