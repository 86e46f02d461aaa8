/* Open addressing with linear probing. */
#include "base/table.h"

static uint64_t stir(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * 0x9e3779b97f4a7c15ULL;
    return hash ^ hash >> 29;
}

uint64_t hash_bytes(const void *data, size_t length)
{
    const uint8_t *at = data;
    uint64_t hash = length;
    uint64_t word = 0;
    for (; length >= sizeof word; at += sizeof word, length -= sizeof word) {
        memcpy(&word, at, sizeof word);
        hash = stir(hash, word);
    }
    for (word = 0; length; length--)
        word = word << 8 | *at++;
    return stir(stir(hash, word), 0);
}

static struct table_entry *probe(const struct table *table, const void *key, size_t length, uint64_t hash)
{
    for (size_t i = hash;; i++) {
        struct table_entry *entry = &table->entries[i & (table->capacity - 1)];
        if (!entry->key ||
            (entry->hash == hash && entry->length == length && memcmp(entry->key, key, length) == 0))
            return entry;
    }
}

static bool grow(struct table *table, struct arena *arena)
{
    struct table grown = {.count = table->count, .capacity = table->capacity ? table->capacity * 2 : 16};
    grown.entries = ARENA_ARRAY(arena, struct table_entry, grown.capacity);
    if (!grown.entries)
        return false;
    for (size_t i = 0; i < table->capacity; i++) {
        const struct table_entry *entry = &table->entries[i];
        if (entry->key)
            *probe(&grown, entry->key, entry->length, entry->hash) = *entry;
    }
    *table = grown;
    return true;
}

void *table_get(const struct table *table, const void *key, size_t length)
{
    if (!table->count)
        return NULL;
    return probe(table, key, length, hash_bytes(key, length))->value;
}

struct table_entry *table_enter(struct table *table, struct arena *arena, const void *key, size_t length)
{
    if (table->count * 3 >= table->capacity * 2 && !grow(table, arena))
        return NULL;
    uint64_t hash = hash_bytes(key, length);
    struct table_entry *entry = probe(table, key, length, hash);
    if (entry->key)
        return entry;
    *entry = (struct table_entry){.key = arena_substring(arena, key, length), .length = length, .hash = hash};
    if (!entry->key)
        return NULL;
    table->count++;
    return entry;
}

bool table_put(struct table *table, struct arena *arena, const void *key, size_t length, void *value)
{
    struct table_entry *entry = table_enter(table, arena, key, length);
    if (entry)
        entry->value = value;
    return entry != NULL;
}

const char *table_intern(struct table *table, struct arena *arena, const char *text, size_t length)
{
    const struct table_entry *entry = table_enter(table, arena, text, length);
    if (!entry)
        return NULL;
    return entry->key;
}
