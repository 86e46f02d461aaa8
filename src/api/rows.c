/* Rows that come from the caller's own code, or from a module that it names. */
#include "api/rows.h"

#include "base/strings.h"
#include "base/system/library.h"

struct call {
    limn_rows rows;
    struct reading *reading;
    ARRAY(struct value) cells;
};

static struct value to_value(const limn_field *cell)
{
    switch (cell->type) {
    case LIMN_FIELD_TEXT:
        return value_string(cell->text);
    case LIMN_FIELD_NUMBER:
        return value_number(cell->number);
    case LIMN_FIELD_BOOLEAN:
        return value_boolean(cell->number != 0);
    default:
        return (struct value){.kind = VALUE_MISSING};
    }
}

static bool add_row(limn_rows *rows, const limn_field *cells, size_t count)
{
    struct call *call = (struct call *)rows;
    call->cells.count = 0;
    for (size_t i = 0; cells && i < count && i < MOST_COLUMNS; i++)
        (void)ARRAY_PUSH(call->reading->arena, call->cells, to_value(&cells[i]));
    return reading_add_row(call->reading, call->cells.items, call->cells.count);
}

static bool take_failure(limn_rows *rows, const char *message)
{
    return fail(((struct call *)rows)->reading->context, FAILURE_READ, "%s", string_or(message, "it failed"));
}

static bool call_function(struct reading *reading, limn_rows_function function, void *user)
{
    const struct recordset *recordset = reading->recordset;
    const struct source *source = reading->source;
    const char **columns = ARENA_ARRAY(reading->arena, const char *, recordset->columns.count);
    if (!columns)
        return false;
    for (size_t i = 0; i < recordset->columns.count; i++)
        columns[i] = recordset->columns.items[i].name;

    const char *trusted_query = source->trusts_query ? recordset->connection.query : NULL;
    struct call call = {.reading = reading};
    call.rows = (limn_rows){
        .size = sizeof call.rows,
        .recordset = recordset->name,
        .select = reading->select,
        .query = string_or(source->query, trusted_query),
        .columns = columns,
        .column_count = recordset->columns.count,
        .add = add_row,
        .refuse = take_failure,
    };
    reading->uses_decimal_point = true;
    if (!function(user, &call.rows))
        return take_failure(&call.rows, NULL);
    return true;
}

bool rows_read_from_caller(struct reading *reading)
{
    const struct rows_function *own = reading->source->user;
    return call_function(reading, own->function, own->user);
}

bool rows_read_from_module(struct reading *reading)
{
    const char *path = reading->location + strlen(MODULE_PREFIX);
    /* With a slash in it, so that the system's libraries are not searched. */
    if (*path != '/')
        path = arena_printf(reading->arena, "%s%s", string_or(reading->source->folder, "./"), path);
    if (!path)
        return false;
    void *symbol = library_find_in_module(reading->context, path, "limn_module_rows");
    if (!symbol)
        return false;

    limn_rows_function function;
    memcpy(&function, &symbol, sizeof function);
    call_function(reading, function, NULL);
    return context_ok(reading->context);
}
