/* A table in JSON, which may come in several pages. */
#pragma once

#include "data/sources/input.h"

/* NULL after a failure. */
struct json_table *json_table_open(struct reading *reading);

/* What a page says of the one after it. */
struct page_sequel {
    const char *address; /* Perhaps a relative one. NULL if it has none. */
    const char *sign;    /* The name of the member that shows that there are more rows; or NULL. */
};

bool json_table_add_page(struct json_table *table, struct input *input, struct page_sequel *sequel);

/* Passes the rows on, unless something has failed, and frees the table. Takes NULL. */
bool json_table_close(struct json_table *table);
