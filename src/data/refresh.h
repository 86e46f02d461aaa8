/* Refreshing a recordset ([MS-VSDX] 2.2.10.3): fetching its rows, and telling them from the old ones.
 *
 * Nothing changes while rows are fetched. Once all sources have answered, the drawing's `apply_refresh`
 * method writes the values to the shapes, and then the recordsets take the new rows. */
#pragma once

#include "data/color_rules.h"
#include "data/source.h"

struct duplicate {
    const char *key;
    size_t line, first_line;
};

struct unmatched_row {
    const char *key;
    size_t line;
};

struct legend_entry {
    const char *label;
    struct shade shade; /* All zero for an entry without a colour. */
};

struct refresh {
    struct recordset *recordset; /* Still with its old records. */
    const struct source *source;
    bool is_join;        /* The recordset is made up for --match: shapes get the data items that they lack. */
    bool is_by_ends;     /* The join is to connectors, by the shapes at their ends. */
    bool has_no_data;    /* Nothing is read: see refresh_without_data(). */
    bool keeps_unlinked; /* Otherwise rows that no shape is linked to are passed over. */
    struct ledger *snapshot; /* May be NULL. */

    /* In a join: gives the label of the shape data that holds most of the unmatched keys, or NULL. */
    const char *(*suggest_item)(struct refresh *refresh);
    struct drawing *drawing;

    struct arena arena;     /* Becomes the recordset's. */
    struct records records; /* The linked ones in order, and then those that are gone but kept. */
    struct ledger unlinked;
    struct outline_table *table; /* For a chart, in place of records. */
    struct table by_id;
    bool *has_column; /* Whether the source has it. The others keep their values. */
    uint32_t next_id;
    double time; /* A date. */

    /* For the report. */
    struct ledger gone; /* Of the old ones. */
    ARRAY(struct duplicate) duplicates;
    size_t row_count, changed_count, added_count, duplicate_count, orphan_count;
    ARRAY(struct unmatched_row) unmatched; /* The first of a join's rows that match no shape. */
    size_t unmatched_count;
    ARRAY(struct binding) stale; /* From `apply_refresh`: shapes with an earlier join's data and no row. */
    size_t changed_shape_count;  /* This and the next are counted by `apply_refresh`. */
    size_t kept_item_count;      /* Guarded, or typed in by a person. */

    /* With --color-by. */
    const struct column *color_column;
    const char *color_title; /* NULL if nothing is coloured. */
    struct table shades;     /* From a record's id to a struct shade. */
    ARRAY(struct legend_entry) legend;

    ARRAY(const struct column *) label_columns;
};

/* The refresh comes with the members above its arena, and that arena's context. */
bool refresh_fetch(struct refresh *refresh);

/* In place of refresh_fetch(), for a source that colours: all its shapes get the colour of no data. Such a
 * refresh is applied, and not committed. */
void refresh_without_data(struct refresh *refresh);

void refresh_release(struct refresh *refresh);

/* The new record for a binding. NULL if its row is gone. */
const struct record *refresh_find(const struct refresh *refresh, const struct binding *binding);

/* Gives the recordset its new records. */
void refresh_commit(struct refresh *refresh);

/* join_columns.c: once the header is known, a join's recordset gets its other columns; and their types once
 * the rows are. */
bool join_add_columns(struct reading *reading, struct recordset *recordset, const struct value *cells,
                      size_t count);
void join_find_types(struct refresh *refresh, bool keeps_texts);

/* Drops the fallback bindings of the shapes that have a row by a better key. */
void join_settle_bindings(struct refresh *refresh);

/* whole_table.c: refresh_fetch() for a chart. */
void refresh_fetch_table(struct refresh *refresh, struct arena *scratch);

/* colors.c */
bool refresh_choose_colors(struct refresh *refresh);

/* report.c: comes before refresh_commit(). */
void refresh_report(const struct drawing *drawing, struct refresh *refreshes, size_t count, bool as_json,
                    struct buffer *out);
