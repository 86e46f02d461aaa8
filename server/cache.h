/* Results by their jobs, bounded in bytes. However many ask for the same thing, it is made once. */
#pragma once

#include "launcher.h"
#include "waiter.h"

struct cache_figures {
    uint64_t hits, misses, refreshes, refresh_failures, jobs, job_failures, bytes, entries, queued, running;
};

enum lookup { LOOKUP_FOUND, LOOKUP_WAITING, LOOKUP_BUSY };

struct cache *cache_create(const struct launcher *launcher);

/* Finishes the jobs that it has, and takes no more. */
void cache_close(struct cache *cache);
void cache_destroy(struct cache *cache);

/* Gives the waiter a fresh result, or else suspends its connection until there is one. The input is only
 * borrowed. A result that `is_private` is not kept. */
enum lookup cache_get(struct cache *cache, const struct job *job, const struct job_input *input,
                      bool is_private, struct waiter *waiter);

struct cache_figures cache_figures(struct cache *cache);
