/* The cells that a formula names, in the workbook that holds the chart or that it embeds. */
#pragma once

#include "chart/model.h"

struct range chart_read_cells(struct chart *chart, const char *formula, bool has_levels, bool is_by_row);
struct part *chart_find_sheet(struct chart *chart, const char *name);
void chart_close_cells(struct chart *chart);
