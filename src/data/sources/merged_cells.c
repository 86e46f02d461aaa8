/* Merged cells in the rows and in the header of a sheet. */
#include "data/sources/merged_cells.h"

#include "base/strings.h"
#include "data/header.h"

#include <stdlib.h>

static int compare_tops(const void *a, const void *b)
{
    size_t first = ((const struct merge *)a)->area.top;
    size_t second = ((const struct merge *)b)->area.top;
    if (first == second)
        return 0;
    return first < second ? -1 : 1;
}

static struct value keep(struct arena *arena, struct value value)
{
    if (value.kind == VALUE_STRING)
        return value_string(arena_string(arena, value.text));
    return value;
}

/* NULL if the column is not among those that are read. */
static struct value *claim_cell(struct sheet_rows *rows, size_t column)
{
    if (column < rows->left || column - rows->left >= MOST_COLUMNS)
        return NULL;
    while (rows->cells.count <= column - rows->left)
        if (!ARRAY_PUSH(rows->reading->arena, rows->cells, value_missing()))
            return NULL;
    return &rows->cells.items[column - rows->left];
}

static void fill_down(struct sheet_rows *rows, size_t row)
{
    struct arena *arena = rows->reading->arena;
    for (; rows->next_merge < rows->merges.count && rows->merges.items[rows->next_merge].area.top <= row;
         rows->next_merge++)
        (void)ARRAY_PUSH(arena, rows->open_merges, &rows->merges.items[rows->next_merge]);

    size_t kept = 0;
    for (size_t i = 0; i < rows->open_merges.count; i++) {
        struct merge *merge = rows->open_merges.items[i];
        if (merge->area.bottom < row)
            continue;
        rows->open_merges.items[kept++] = merge;
        struct value *cell = claim_cell(rows, merge->area.left);
        if (cell && merge->area.top == row)
            merge->value = keep(arena, *cell);
        else if (cell)
            *cell = merge->value;
    }
    rows->open_merges.count = kept;
}

static bool pass_on(struct sheet_rows *rows, size_t row, const struct value *cells, size_t count)
{
    rows->reading->line = row - 1;
    return reading_add_row(rows->reading, cells, count);
}

/* If merged cells start in this row of the header, more of the header may follow. A heading over several
 * columns is copied to each. */
static bool hold_upper_header(struct sheet_rows *rows, size_t row)
{
    bool has_merge = false;
    ARRAY_EACH (open, rows->open_merges) {
        const struct merge *merge = *open;
        if (merge->area.top != row)
            continue;
        has_merge = true;
        if (merge->area.bottom > rows->header_bottom)
            rows->header_bottom = merge->area.bottom;
        for (size_t column = merge->area.left + 1; column <= merge->area.right && claim_cell(rows, column);
             column++)
            *claim_cell(rows, column) = merge->value;
    }

    for (size_t i = 0; has_merge && i < rows->cells.count; i++)
        (void)ARRAY_PUSH(rows->reading->arena, rows->upper, keep(rows->reading->arena, rows->cells.items[i]));
    rows->upper_row = row;
    return has_merge;
}

/* It was the whole header after all, so a wide heading names only its first column. */
static bool release_upper_header(struct sheet_rows *rows)
{
    size_t count = rows->upper.count;
    for (size_t i = count; i > 1; i--)
        if (values_match(rows->upper.items[i - 1], rows->upper.items[i - 2]))
            rows->upper.items[i - 1] = value_missing();
    rows->upper.count = 0;
    return pass_on(rows, rows->upper_row, rows->upper.items, count);
}

/* A column has its lowest heading. Where that is not its alone, the one above goes in front: "Q1 Load". */
static bool pass_joined_header(struct sheet_rows *rows, size_t row)
{
    struct reading *reading = rows->reading;
    struct table seen = {0}, repeated = {0};
    ARRAY_EACH (cell, rows->cells) {
        const char *text = header_text(reading, *cell);
        if (table_get_string(&seen, text))
            table_put_string(&repeated, reading->arena, text, rows);
        else if (text)
            table_put_string(&seen, reading->arena, text, rows);
    }

    for (size_t i = 0; i < rows->upper.count && claim_cell(rows, rows->left + i); i++) {
        struct value *cell = &rows->cells.items[i];
        const char *upper = header_text(reading, rows->upper.items[i]);
        const char *lower = header_text(reading, *cell);
        if (!lower)
            *cell = rows->upper.items[i];
        else if (upper && table_get_string(&repeated, lower))
            *cell = value_string(arena_printf(reading->arena, "%s %s", upper, lower));
    }
    rows->upper.count = 0;
    return pass_on(rows, row, rows->cells.items, rows->cells.count);
}

bool sheet_rows_add(struct sheet_rows *rows, size_t row, const struct value *cells, size_t count)
{
    if (!rows->merges.count)
        return pass_on(rows, row, cells, count);
    if (!rows->has_begun)
        qsort(rows->merges.items, rows->merges.count, sizeof *rows->merges.items, compare_tops);
    rows->has_begun = true;
    rows->cells.count = 0;
    for (size_t i = 0; i < count; i++)
        (void)ARRAY_PUSH(rows->reading->arena, rows->cells, cells[i]);
    fill_down(rows, row);

    if (rows->upper.count) {
        bool lacks_key =
            rows->key_place >= rows->cells.count || value_is_empty(rows->cells.items[rows->key_place]);
        if (row < rows->header_bottom)
            return true;
        if (row == rows->header_bottom || (row == rows->upper_row + 1 && lacks_key))
            return pass_joined_header(rows, row);
        release_upper_header(rows);
    } else if (!rows->has_header && count && rows->rows_seen < MOST_ROWS_ABOVE_HEADER) {
        rows->rows_seen++;
        rows->key_place = header_find_key(rows->reading, rows->cells.items, rows->cells.count);
        rows->has_header = rows->key_place != NO_PLACE;
        if (rows->has_header && hold_upper_header(rows, row))
            return true;
    }
    return pass_on(rows, row, rows->cells.items, rows->cells.count);
}

bool sheet_rows_finish(struct sheet_rows *rows)
{
    if (rows->upper.count)
        release_upper_header(rows);
    return context_ok(rows->reading->context);
}
