/* Making and keeping results. */
#include "result.h"

#include <libdeflate.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

double clock_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

double clock_since_1970(void)
{
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* Empty unless gzip saves a tenth. */
static struct body pack(struct body plain)
{
    enum { SMALLEST_PACKED = 512, LEVEL = 4 };
    if (plain.size < SMALLEST_PACKED)
        return (struct body){0};

    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(LEVEL);
    size_t room = plain.size / 10 * 9;
    char *scratch = malloc(room);
    size_t size = 0;
    if (compressor && scratch)
        size = libdeflate_gzip_compress(compressor, plain.data, plain.size, scratch, room);

    struct body packed = {0};
    if (size)
        packed.data = malloc(size);
    if (packed.data) {
        memcpy(packed.data, scratch, size);
        packed.size = size;
    }
    free(scratch);
    libdeflate_free_compressor(compressor);
    return packed;
}

struct stamp digest_of(struct body body)
{
    return (struct stamp){
        .size = body.size,
        .modified = libdeflate_crc32(0, body.data, body.size),
        .changed = libdeflate_adler32(1, body.data, body.size),
    };
}

/* The worker has read a stranger's file, so nothing that it says is trusted to end or to be in range. */
static bool copy_verdict(struct result *result, const struct verdict *verdict)
{
    result->status = verdict->status;
    result->changed_at = result->made_at;
    if (verdict->changed_at > 0 && verdict->changed_at < result->made_at)
        result->changed_at = verdict->changed_at;
    if (verdict->lifetime > 0)
        result->expires = result->made + verdict->lifetime;
    result->message = strndup(verdict->message, MESSAGE_SIZE - 1);
    if (!result->message)
        return false;

    size_t count = verdict->watched_count;
    if (count == 0 || count > MOST_WATCHED)
        return true;
    result->watched = calloc(count, sizeof *result->watched);
    if (!result->watched)
        return false;
    result->watched_count = count;
    for (size_t i = 0; i < count; i++) {
        result->watched[i] = verdict->watched[i];
        result->watched[i].path[PATH_MAX - 1] = '\0';
    }
    return true;
}

static void end_plan_strings(struct body plan)
{
    struct planned_source *sources = (void *)plan.data;
    for (size_t i = 0; i < plan.size / sizeof *sources; i++) {
        sources[i].key[sizeof sources[i].key - 1] = '\0';
        sources[i].name[sizeof sources[i].name - 1] = '\0';
        sources[i].identity[sizeof sources[i].identity - 1] = '\0';
    }
}

/* Readies the body for those who will use it. */
static bool prepare_body(struct result *result, enum job_kind kind)
{
    switch (kind) {
    case JOB_PLAN:
        end_plan_strings(result->plain);
        return true;
    case JOB_FETCH:
        return true;
    case JOB_REFRESH:
        result->state = state_parse(result->plain);
        return result->state || !result_is_good(result);
    default:
        result->packed = pack(result->plain);
        return true;
    }
}

struct result *result_make(const struct job *job, const struct verdict *verdict, struct body body)
{
    static atomic_uint_fast64_t made_count;
    struct result *result = malloc(sizeof *result);
    if (!result) {
        free(body.data);
        return NULL;
    }

    *result = (struct result){
        .holders = 1,
        .serial = atomic_fetch_add(&made_count, 1) + 1,
        .plain = body,
        .digest = digest_of(body),
        .input = job->input,
        .data = job->data,
        .made = clock_now(),
        .expires = INFINITY,
        .made_at = clock_since_1970(),
    };
    if (!copy_verdict(result, verdict) || !prepare_body(result, job->kind)) {
        result_release(result);
        return NULL;
    }
    return result;
}

struct result *result_hold(struct result *result)
{
    if (result)
        result->holders++;
    return result;
}

void result_release(void *held)
{
    struct result *result = held;
    if (!result || --result->holders > 0)
        return;
    state_free(result->state);
    free(result->message);
    free(result->plain.data);
    free(result->packed.data);
    free(result->watched);
    free(result);
}

size_t result_size(const struct result *result)
{
    if (!result)
        return 0;

    size_t size = sizeof *result + strlen(result->message) + result->plain.size + result->packed.size;
    size += result->watched_count * sizeof(struct watched);
    if (result->state)
        size += result->plain.size + result->state->source_count * sizeof(struct kept_source);
    return size;
}

bool result_is_good(const struct result *result)
{
    return result && result->status == 200;
}

bool result_is_fresh(const struct result *result)
{
    if (clock_now() >= result->expires)
        return false;
    for (size_t i = 0; i < result->watched_count; i++)
        if (!stamp_equal(result->watched[i].stamp, stamp_at(result->watched[i].path)))
            return false;
    return true;
}
