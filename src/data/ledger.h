/* Records that are not held in memory: written one after another, and read back one at a time. */
#pragma once

#include "base/system/spool.h"
#include "formula/value.h"

struct record {
    uint32_t id;
    /* One for each column, VALUE_MISSING where it is empty. Numbers are in internal units. */
    struct value *values;
    bool has_only_key; /* The file doesn't store its other values. */
    size_t place;      /* Among the source's rows, from 1; or 0, if the id tells it. */

    /* Set by a refresh. */
    const struct record *before; /* A ledger keeps it only with a record that is changed. */
    const struct value *cells;   /* As the source gave them; or NULL. A ledger doesn't keep them. */
    size_t line;                 /* Its number in the source. */
    bool is_changed, is_added;
    bool is_gone; /* It is kept with its old values, so that its links are there when it comes back. */
};

struct records {
    struct record **items;
    size_t count, capacity;
};

struct ledger {
    struct spool spool;
    size_t count; /* Without the marks. */
    struct buffer entry;
};

static inline struct ledger ledger_empty(struct context *context)
{
    return (struct ledger){.spool = spool_empty(context), .entry = {.context = context}};
}

void ledger_release(struct ledger *ledger);

/* The record has `width` values. */
bool ledger_add(struct ledger *ledger, const struct record *record, size_t width);

/* Holds the place of a record that is in memory. */
bool ledger_mark(struct ledger *ledger);

/* Reads a ledger with the records of `held` in the places of its marks, and the rest of those after it. */
struct ledger_reader {
    struct ledger *ledger;
    const struct records *held; /* May be NULL. */
    size_t offset;              /* Of the next entry. It may be set to one that an entry had. */

    /* Of the last record. */
    size_t start, width;
    bool is_held;
    size_t held_count; /* With this one. */

    struct record records[2];
    struct buffer entry, values;
};

/* NULL at the end, and after a failure. A record that is not held lasts until the next call. */
const struct record *ledger_next(struct ledger_reader *reader);

/* Runs with `item` pointing at each of the reader's records. */
#define LEDGER_EACH(item, reader) \
    for (const struct record *item = ledger_next(reader); (item); (item) = ledger_next(reader))

void ledger_close(struct ledger_reader *reader);
