/* A tree of slots, a list of them from the last used to the least, and a queue for the threads that run
 * jobs. */
#include "cache.h"

#include <pthread.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>
#include <sys/queue.h>

/* A slot is in the list of the idle, in the queue, or with the thread that runs its job. */
struct slot {
    struct job *job; /* Only as long as its words. */
    struct result *result;
    TAILQ_ENTRY(slot) link;
    bool is_idle, is_private;
    struct job_input input;
    struct waiter *waiters;
};

struct cache {
    const struct launcher *launcher;
    pthread_mutex_t lock;
    pthread_cond_t has_work;
    void *tree;
    TAILQ_HEAD(slots, slot) idle, queue;
    struct cache_figures figures;
    bool is_closed;
    pthread_t *threads;
    size_t thread_count;
};

static int compare(const void *a, const void *b)
{
    const struct job *first = ((const struct slot *)a)->job;
    const struct job *second = ((const struct slot *)b)->job;
    if (first->length != second->length)
        return first->length < second->length ? -1 : 1;
    return memcmp(first, second, job_size(first));
}

static size_t size_of(const struct slot *slot)
{
    return sizeof *slot + job_size(slot->job) + result_size(slot->result);
}

static void discard(struct cache *cache, struct slot *slot)
{
    if (!slot->is_private)
        tdelete(slot, &cache->tree, compare);
    cache->figures.entries--;
    result_release(slot->result);
    free(slot->job);
    free(slot);
}

static void take_from_idle(struct cache *cache, struct slot *slot)
{
    TAILQ_REMOVE(&cache->idle, slot, link);
    cache->figures.bytes -= size_of(slot);
    slot->is_idle = false;
}

static void trim(struct cache *cache, size_t bytes)
{
    while (cache->figures.bytes > bytes) {
        struct slot *oldest = TAILQ_LAST(&cache->idle, slots);
        take_from_idle(cache, oldest);
        discard(cache, oldest);
    }
}

static void count_job(struct cache_figures *figures, enum job_kind kind, bool has_failed)
{
    if (kind == JOB_REFRESH) {
        figures->refreshes++;
        if (has_failed)
            figures->refresh_failures++;
    } else if (kind != JOB_PLAN) {
        figures->jobs++;
        if (has_failed)
            figures->job_failures++;
    }
}

static void finish(struct cache *cache, struct slot *slot, struct result *result)
{
    count_job(&cache->figures, slot->job->kind, !result_is_good(result));
    result_release(slot->result);
    slot->result = result;

    waiters_wake(&slot->waiters, result);

    size_t room = megabytes(cache->launcher->settings->cache_size);
    if (!result || slot->is_private || size_of(slot) > room) {
        discard(cache, slot);
        return;
    }
    trim(cache, room - size_of(slot));
    TAILQ_INSERT_HEAD(&cache->idle, slot, link);
    cache->figures.bytes += size_of(slot);
    slot->is_idle = true;
}

static void *run_jobs(void *user)
{
    struct cache *cache = user;
    pthread_mutex_lock(&cache->lock);
    while (!cache->is_closed || !TAILQ_EMPTY(&cache->queue)) {
        struct slot *slot = TAILQ_FIRST(&cache->queue);
        if (!slot) {
            pthread_cond_wait(&cache->has_work, &cache->lock);
            continue;
        }
        TAILQ_REMOVE(&cache->queue, slot, link);
        cache->figures.queued--;
        cache->figures.running++;
        pthread_mutex_unlock(&cache->lock);
        struct result *result = launcher_run(cache->launcher, slot->job, &slot->input, NULL);
        pthread_mutex_lock(&cache->lock);
        cache->figures.running--;
        finish(cache, slot, result);
    }
    pthread_mutex_unlock(&cache->lock);
    return NULL;
}

static struct slot *add_slot(struct cache *cache, const struct job *job, bool is_private)
{
    struct slot *slot = malloc(sizeof *slot);
    void *key = malloc(job_size(job));
    if (slot && key) {
        memcpy(key, job, job_size(job));
        *slot = (struct slot){.job = key, .is_private = is_private};
        if (is_private || tsearch(slot, &cache->tree, compare)) {
            cache->figures.entries++;
            return slot;
        }
    }
    free(slot);
    free(key);
    return NULL;
}

/* Queues the job, in the slot if there is one. NULL if there is no room. */
static struct slot *enqueue(struct cache *cache, struct slot *slot, const struct job *job,
                            const struct job_input *input, bool is_private)
{
    const struct settings *settings = cache->launcher->settings;
    double taken = (double)(cache->figures.queued + cache->figures.running);
    if (cache->is_closed || taken >= settings->queue + settings->jobs)
        return NULL;
    struct job_input own;
    if (!job_input_copy(&own, input))
        return NULL;

    if (slot)
        take_from_idle(cache, slot);
    else
        slot = add_slot(cache, job, is_private);
    if (!slot) {
        job_input_release(&own);
        return NULL;
    }

    slot->input = own;
    TAILQ_INSERT_TAIL(&cache->queue, slot, link);
    cache->figures.queued++;
    pthread_cond_signal(&cache->has_work);
    return slot;
}

static struct slot *find_slot(struct cache *cache, const struct job *job)
{
    const struct slot key = {.job = (struct job *)job};
    struct slot **found = tfind(&key, &cache->tree, compare);
    if (!found)
        return NULL;
    return *found;
}

static enum lookup look_up(struct cache *cache, const struct job *job, const struct job_input *input,
                           bool is_private, struct waiter *waiter)
{
    struct slot *slot = NULL;
    if (!is_private)
        slot = find_slot(cache, job);

    if (slot && slot->is_idle && result_is_fresh(slot->result)) {
        TAILQ_REMOVE(&cache->idle, slot, link);
        TAILQ_INSERT_HEAD(&cache->idle, slot, link);
        *waiter->result = result_hold(slot->result);
        return LOOKUP_FOUND;
    }
    if (!waiter->may_sleep)
        return LOOKUP_BUSY;

    if (!slot || slot->is_idle)
        slot = enqueue(cache, slot, job, input, is_private);
    if (!slot)
        return LOOKUP_BUSY;
    waiter_sleep(&slot->waiters, waiter);
    return LOOKUP_WAITING;
}

enum lookup cache_get(struct cache *cache, const struct job *job, const struct job_input *input,
                      bool is_private, struct waiter *waiter)
{
    pthread_mutex_lock(&cache->lock);
    enum lookup lookup = look_up(cache, job, input, is_private, waiter);
    if (lookup == LOOKUP_FOUND)
        cache->figures.hits++;
    else
        cache->figures.misses++;
    pthread_mutex_unlock(&cache->lock);
    return lookup;
}

struct cache_figures cache_figures(struct cache *cache)
{
    pthread_mutex_lock(&cache->lock);
    struct cache_figures figures = cache->figures;
    pthread_mutex_unlock(&cache->lock);
    return figures;
}

struct cache *cache_create(const struct launcher *launcher)
{
    size_t wanted = (size_t)launcher->settings->jobs;
    struct cache *cache = malloc(sizeof *cache);
    if (!cache)
        return NULL;
    *cache = (struct cache){.launcher = launcher,
                            .lock = PTHREAD_MUTEX_INITIALIZER,
                            .has_work = PTHREAD_COND_INITIALIZER,
                            .threads = calloc(wanted, sizeof(pthread_t))};
    TAILQ_INIT(&cache->idle);
    TAILQ_INIT(&cache->queue);

    while (cache->threads && cache->thread_count < wanted) {
        if (pthread_create(&cache->threads[cache->thread_count], NULL, run_jobs, cache) != 0)
            break;
        cache->thread_count++;
    }
    if (cache->thread_count)
        return cache;
    cache_destroy(cache);
    return NULL;
}

void cache_close(struct cache *cache)
{
    pthread_mutex_lock(&cache->lock);
    cache->is_closed = true;
    pthread_cond_broadcast(&cache->has_work);
    pthread_mutex_unlock(&cache->lock);
    while (cache->thread_count)
        pthread_join(cache->threads[--cache->thread_count], NULL);
}

void cache_destroy(struct cache *cache)
{
    if (!cache)
        return;
    cache_close(cache);
    trim(cache, 0);
    free(cache->threads);
    free(cache);
}
