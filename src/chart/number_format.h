/* Excel's number formats. */
#pragma once

#include "chart/model.h"

/* `color`, which may be NULL, takes that of "[Red]". */
const char *chart_format(const struct chart *chart, double number, const char *format, struct color *color);
