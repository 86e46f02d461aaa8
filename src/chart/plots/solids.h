/* Bars, ribbons and areas with depth, as faces for the view to sort and draw. */
#pragma once

#include "chart/appearance.h"

void chart_add_bar(struct chart *chart, const struct series *series, size_t index, struct box box,
                   const struct appearance *appearance);
void chart_add_ribbon(struct chart *chart, const struct series *series);
