/* Recordsets: the rows that a drawing's shapes are linked to ([MS-VSDX] 2.2.10, [MS-VGSFF] 2.2.4).
 *
 * A reader lists them in its `read_recordsets` method. refresh.h gives them new rows, and the reader's
 * `apply_refresh` method carries those to the shapes. */
#pragma once

#include "base/table.h"
#include "data/ledger.h"
#include "page/page.h"

struct column {
    const char *name;  /* As the source has it. */
    const char *item;  /* The name of the shape data that it fills. */
    const char *label; /* May be NULL, as may the language. */
    const char *language;
    enum datum_type type;
    enum unit unit; /* That of the source's plain numbers. */
    int degree, currency;
    bool is_key;
    bool has_words; /* In a join: some cells are not of the type, and stay texts. */
};

/* Links a shape to a record. */
struct binding {
    uint32_t record;
    int page; /* Its number. */
    const char *shape;
    bool is_fallback; /* In a join: it counts only if the shape's other keys find no row. */
};

/* What the drawing says of its source. Nothing here is opened. Each may be NULL. */
struct connection {
    const char *string, *file, *query;
};

struct recordset {
    const char *id, *name; /* Never NULL. */
    struct connection connection;
    ARRAY(struct column) columns;
    ARRAY(struct binding) bindings;
    bool is_by_order;    /* Rows are known by their place, not by a key. */
    bool is_chart;       /* Takes a whole table, whatever its columns, and needs no source. */
    bool is_disabled;    /* For refresh. */
    bool overwrites_all; /* Also what a person typed into a shape. */
    double interval;     /* Seconds between refreshes, or 0. */

    /* A refresh replaces these four. The rows are in the source's order. */
    struct arena arena;
    struct records records;            /* Those that shapes are linked to, in the arena. */
    struct ledger unlinked;            /* The others, with marks for the linked ones among them. */
    const struct outline_table *table; /* A chart's, in place of records. NULL until it is refreshed. */
    uint32_t next_id;
    const char *refreshed; /* ISO 8601, or NULL. */
    bool is_changed;       /* Since the file was read. */
};

struct recordsets {
    ARRAY(struct recordset *) list;
    struct table rowless; /* See rowless.h. */
};

/* Read on first use. Never NULL: after a failure, and for a format without any, the list is empty. */
const struct recordsets *drawing_recordsets(struct drawing *drawing);

/* Adds an empty one, in the drawing's arena. */
struct recordset *recordsets_add(struct recordsets *recordsets, struct drawing *drawing);

/* These free the records. The second takes NULL. */
void recordset_release(struct recordset *recordset);
void recordsets_release(struct recordsets *recordsets);

static inline size_t recordset_row_count(const struct recordset *recordset)
{
    return recordset->records.count + recordset->unlinked.count;
}

/* A record of empty values, which the caller adds to a list. */
struct record *record_create(struct arena *arena, const struct recordset *recordset, uint32_t id);

/* With its texts. */
struct record *record_copy(struct arena *arena, const struct recordset *recordset,
                           const struct record *record);

static inline size_t record_place(const struct record *record)
{
    if (record->place)
        return record->place;
    return record->id;
}

/* The record's key for people: its values, or its number. */
const char *record_key(struct arena *arena, const struct recordset *recordset, const struct record *record);

/* The type for Visio's number of it, as in a DataType attribute or a Type cell. */
enum datum_type datum_type_from_code(int code);
int datum_type_code(enum datum_type type);

bool value_is_empty(struct value value);

/* Whether two values of a column are the same to a person. */
bool values_match(struct value a, struct value b);

/* As a file stores it: a number in the column's unit, a date in ISO 8601. */
void column_print(struct buffer *out, const struct column *column, struct value value);
