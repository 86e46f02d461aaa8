/* Passing a sheet's rows on as a person reads them: a merged cell's value holds for each of its rows, and a
 * header of several rows is one. */
#pragma once

#include "data/sources/workbook.h"

struct merge {
    struct sheet_range area;
    struct value value; /* Of its top left cell, once that has come. */
};

struct merges {
    struct merge *items;
    size_t count, capacity;
};

/* Ready for use with its first three members set. */
struct sheet_rows {
    struct reading *reading;
    size_t left; /* The column of a row's first cell. */
    struct merges merges;

    bool has_begun;
    size_t next_merge;
    ARRAY(struct merge *) open_merges;
    ARRAY(struct value) cells;

    /* The upper rows of the header, while its last one is awaited. */
    bool has_header;
    size_t rows_seen;
    ARRAY(struct value) upper;
    size_t upper_row, header_bottom, key_place;
};

/* Rows come in order, and count from 1. */
bool sheet_rows_add(struct sheet_rows *rows, size_t row, const struct value *cells, size_t count);
bool sheet_rows_finish(struct sheet_rows *rows);
