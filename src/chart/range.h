/* The cells of a series or a title, from the chart's cache or else from its workbook. */
#pragma once

#include "chart/model.h"

/* `holder` is a c:val, a cx:numDim or their like. */
struct range range_read(struct chart *chart, const struct xml *holder);
const char *chart_read_name(struct chart *chart, const struct xml *holder); /* Of a c:tx or cx:tx. */
const char *range_text(const struct chart *chart, const struct range *column, size_t index); /* Never NULL. */

/* The name of a category. Categories that the chart doesn't name are numbered from 1. */
const char *range_category(const struct chart *chart, const struct range *categories, size_t index);

static inline double range_number(const struct range *column, size_t index)
{
    if (index >= column->count)
        return NAN;
    return column->numbers[index];
}
