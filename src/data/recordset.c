/* The life of recordsets, and their values. */
#include "data/recordset.h"

#include "base/number.h"
#include "base/strings.h"
#include "formula/date.h"

#include <float.h>

const struct recordsets *drawing_recordsets(struct drawing *drawing)
{
    static const struct recordsets none;
    if (!drawing->recordsets && drawing->methods->read_recordsets) {
        struct recordsets *recordsets = ARENA_NEW(drawing->arena, struct recordsets);
        if (recordsets && drawing->methods->read_recordsets(drawing, recordsets))
            drawing->recordsets = recordsets;
        else
            recordsets_release(recordsets);
    }
    if (!drawing->recordsets)
        return &none;
    return drawing->recordsets;
}

struct recordset *recordsets_add(struct recordsets *recordsets, struct drawing *drawing)
{
    struct recordset empty = {.id = "",
                              .name = "",
                              .arena = {.context = drawing->context},
                              .unlinked = ledger_empty(drawing->context),
                              .next_id = 1};
    struct recordset *recordset = arena_copy(drawing->arena, &empty, sizeof empty);
    if (!recordset || !ARRAY_PUSH(drawing->arena, recordsets->list, recordset))
        return NULL;
    return recordset;
}

void recordset_release(struct recordset *recordset)
{
    arena_release(&recordset->arena);
    ledger_release(&recordset->unlinked);
    recordset->records = (struct records){0};
}

void recordsets_release(struct recordsets *recordsets)
{
    for (size_t i = 0; recordsets && i < recordsets->list.count; i++)
        recordset_release(recordsets->list.items[i]);
}

struct record *record_create(struct arena *arena, const struct recordset *recordset, uint32_t id)
{
    struct record *record = ARENA_NEW(arena, struct record);
    struct value *values = ARENA_ARRAY(arena, struct value, recordset->columns.count);
    if (!record || !values)
        return NULL;
    *record = (struct record){.id = id, .values = values};
    return record;
}

struct record *record_copy(struct arena *arena, const struct recordset *recordset,
                           const struct record *record)
{
    struct record *copy = arena_copy(arena, record, sizeof *record);
    size_t count = recordset->columns.count;
    struct value *values = arena_copy(arena, record->values, count * sizeof *values);
    if (!copy || !values)
        return NULL;
    copy->values = values;
    for (size_t i = 0; i < count; i++)
        if (copy->values[i].kind == VALUE_STRING)
            copy->values[i] = value_string(arena_string(arena, copy->values[i].text));
    return copy;
}

const char *record_key(struct arena *arena, const struct recordset *recordset, const struct record *record)
{
    struct buffer key = {.context = arena->context};
    if (recordset->is_by_order)
        buffer_printf(&key, "%zu", record_place(record));
    for (size_t i = 0, count = 0; i < recordset->columns.count && !recordset->is_by_order; i++)
        if (recordset->columns.items[i].is_key) {
            buffer_string(&key, count++ ? ", " : "");
            column_print(&key, &recordset->columns.items[i], record->values[i]);
        }
    return string_or(buffer_finish(&key, arena), "");
}

static const enum datum_type types[] = {DATUM_TEXT, DATUM_TEXT, DATUM_NUMBER,   DATUM_BOOLEAN,
                                        DATUM_TEXT, DATUM_DATE, DATUM_DURATION, DATUM_CURRENCY};

enum datum_type datum_type_from_code(int code)
{
    if ((size_t)code >= COUNT_OF(types))
        return DATUM_TEXT;
    return types[code];
}

int datum_type_code(enum datum_type type)
{
    int code = 0;
    while (types[code] != type)
        code++;
    return code;
}

bool value_is_empty(struct value value)
{
    return value.kind == VALUE_MISSING || (value.kind == VALUE_STRING && !*value.text);
}

/* ADO stores a tab in a way that XML reads as a space. */
static bool texts_match(const char *a, const char *b)
{
    while (*a && (*a == *b || (*a == ' ' && *b == '\t') || (*a == '\t' && *b == ' '))) {
        a++;
        b++;
    }
    return !*a && !*b;
}

bool values_match(struct value a, struct value b)
{
    if (value_is_empty(a) || value_is_empty(b))
        return value_is_empty(a) && value_is_empty(b);
    if (a.kind == VALUE_STRING || b.kind == VALUE_STRING)
        return a.kind == b.kind && texts_match(a.text, b.text);
    /* Dates are stored to the second, and numbers to fifteen digits. */
    double tolerance = 32 * DBL_EPSILON * fabs(a.number);
    if (value_is_date(a))
        tolerance = 0.6 / 86400;
    return fabs(a.number - b.number) <= tolerance;
}

void column_print(struct buffer *out, const struct column *column, struct value value)
{
    char text[DATE_TEXT_SIZE];
    if (value_is_empty(value))
        return;

    if (value.kind == VALUE_STRING) {
        buffer_string(out, value.text);
    } else if (value.kind == VALUE_BOOLEAN) {
        buffer_string(out, value.number != 0 ? "True" : "False");
    } else if (value_is_date(value)) {
        date_print_iso(text, value.number);
        buffer_string(out, text);
    } else {
        number_print_exact(text, value.number / unit_factor(column->unit, column->degree));
        buffer_string(out, text);
    }
}
