/* Measuring and drawing an axis that is laid out. */
#pragma once

#include "chart/titles.h"

enum edge axis_edge(const struct axis *axis);    /* That its labels face. */
double axis_label_base(const struct axis *axis); /* Where its labels start from, across it. */
double axis_depth(const struct chart *chart, const struct axis *axis); /* Of its labels, with their gap. */
double axis_seen_length(const struct chart *chart, const struct axis *axis);
void axis_draw_grid(const struct chart *chart, const struct axis *axis);
void axis_draw(const struct chart *chart, const struct axis *axis);
