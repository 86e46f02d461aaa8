/* Reading a chart's plots, series and axes from either format. */
#pragma once

#include "chart/model.h"

void chart_read_classic(struct chart *chart);
void chart_read_modern(struct chart *chart);

/* Puts the parent's children of that name into the table, each under the index of the point that it formats.
 */
void chart_index(struct chart *chart, struct table *table, const struct xml *parent, const char *name);
