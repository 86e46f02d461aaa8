/* Bytes that are written once and read again: in memory while they are few, then in a file without a name. */
#pragma once

#include "base/buffer.h"

/* Where no temporary file can be made, it all stays in memory. */
struct spool {
    struct buffer tail; /* What follows the bytes in the file. */
    size_t filed;
    int descriptor;
    enum { SPOOL_SMALL, SPOOL_FILED, SPOOL_WITHOUT_FILE } state;
    struct spool_cache *cache;
    void *mapping;
};

static inline struct spool spool_empty(struct context *context)
{
    return (struct spool){.tail = {.context = context}};
}

static inline size_t spool_size(const struct spool *spool)
{
    return spool->filed + spool->tail.size;
}

/* Leaves it empty. */
void spool_release(struct spool *spool);

/* Fits a buffer's sink. */
bool spool_append(void *spool, const void *data, size_t size);

/* Fails unless all of the range is there. */
bool spool_read(struct spool *spool, size_t offset, void *room, size_t size);

bool spool_copy(struct spool *spool, struct buffer *out);

/* All of it at one address, after which nothing may be appended. Empty after a failure. */
struct bytes spool_map(struct spool *spool);

/* Gives back the memory that reading the mapped bytes has taken. They stay readable. */
void spool_shed(struct spool *spool);
