/* A table by page and shape. */
#include "data/rowless.h"

#include "data/refresh.h"

#include <stdio.h>

enum { PLACE_SIZE = 256 };

static void mark(struct drawing *drawing, const struct binding *binding, const char *values)
{
    struct table *table = &drawing->recordsets->rowless;
    char place[PLACE_SIZE];
    snprintf(place, sizeof place, "%d/%s", binding->page, binding->shape);
    if (!values && !table_get_string(table, place))
        return;

    struct table_entry *entry = table_enter(table, drawing->arena, place, strlen(place));
    if (entry)
        entry->value = (void *)values;
}

void rowless_note(struct drawing *drawing, const struct refresh *refreshes, size_t count)
{
    if (count > 0 && !drawing->recordsets)
        drawing->recordsets = ARENA_NEW(drawing->arena, struct recordsets);
    if (!drawing->recordsets)
        return;

    /* A join offers itself to every shape that has a key, so a row from any source makes up for it. */
    for (size_t i = 0; i < count; i++)
        ARRAY_EACH (binding, refreshes[i].recordset->bindings)
            if (refreshes[i].is_join && !refresh_find(&refreshes[i], binding))
                mark(drawing, binding, "saved");
    for (size_t i = 0; i < count; i++)
        ARRAY_EACH (binding, refreshes[i].recordset->bindings)
            if (refresh_find(&refreshes[i], binding))
                mark(drawing, binding, NULL);
    for (size_t i = 0; i < count; i++)
        ARRAY_EACH (binding, refreshes[i].recordset->bindings)
            if (!refreshes[i].is_join && !refresh_find(&refreshes[i], binding))
                mark(drawing, binding, "last");
}

const char *rowless_find(const struct drawing *drawing, int page, const char *shape)
{
    if (!drawing->recordsets || !shape)
        return NULL;
    char place[PLACE_SIZE];
    snprintf(place, sizeof place, "%d/%s", page, shape);
    return table_get_string(&drawing->recordsets->rowless, place);
}
