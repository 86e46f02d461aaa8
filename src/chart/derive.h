/* Working out stacks, bins and totals, and what the axes have to span. */
#pragma once

#include "chart/model.h"

void chart_derive(struct chart *chart);
