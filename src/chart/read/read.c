/* What reading the two formats shares. */
#include "chart/read/read.h"

void chart_index(struct chart *chart, struct table *table, const struct xml *parent, const char *name)
{
    XML_EACH_NAMED (element, parent, name)
        table_put_number(table, chart->arena, (uint64_t)to_int(chart_number(element, "idx", 0)),
                         (void *)element);
}
