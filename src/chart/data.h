/* A chart's data as a table, out and in. */
#pragma once

#include "chart/model.h"

struct outline_table *chart_table(const struct chart *chart);
void chart_replace_data(struct chart *chart, const struct outline_table *table);
