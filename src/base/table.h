/* A hash table from bytes to pointers, in an arena. It is empty when zeroed. */
#pragma once

#include "base/arena.h"

#include <string.h>

struct table_entry {
    const char *key; /* The table's own copy, with a zero after it. */
    size_t length;
    uint64_t hash;
    void *value;
};

struct table {
    struct table_entry *entries;
    size_t count, capacity;
};

uint64_t hash_bytes(const void *data, size_t length);

/* The key's value, or NULL. */
void *table_get(const struct table *table, const void *key, size_t length);

/* The key's entry, made with a NULL value if it is new. It is good until the next call. */
struct table_entry *table_enter(struct table *table, struct arena *arena, const void *key, size_t length);

bool table_put(struct table *table, struct arena *arena, const void *key, size_t length, void *value);

static inline void *table_get_string(const struct table *table, const char *key)
{
    if (!key)
        return NULL;
    return table_get(table, key, strlen(key));
}

static inline bool table_put_string(struct table *table, struct arena *arena, const char *key, void *value)
{
    return table_put(table, arena, key, strlen(key), value);
}

static inline void *table_get_number(const struct table *table, uint64_t key)
{
    return table_get(table, &key, sizeof key);
}

static inline bool table_put_number(struct table *table, struct arena *arena, uint64_t key, void *value)
{
    return table_put(table, arena, &key, sizeof key, value);
}

/* One lasting copy of each distinct string. */
const char *table_intern(struct table *table, struct arena *arena, const char *text, size_t length);
