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

static struct stamp digest_of(struct body body)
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

struct result *result_make(const struct verdict *verdict, struct body body, struct stamp input, bool packs)
{
    struct result *result = malloc(sizeof *result);
    if (!result) {
        free(body.data);
        return NULL;
    }

    *result = (struct result){
        .holders = 1,
        .plain = body,
        .digest = digest_of(body),
        .input = input,
        .made = clock_now(),
        .expires = INFINITY,
    };
    if (packs)
        result->packed = pack(body);
    if (!copy_verdict(result, verdict)) {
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
    result_release(result->last_good);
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
    return sizeof *result + strlen(result->message) + result->plain.size + result->packed.size +
           result->watched_count * sizeof(struct watched) + result_size(result->last_good);
}

bool result_is_fresh(const struct result *result, struct stamp input)
{
    if (!stamp_equal(result->input, input) || clock_now() >= result->expires)
        return false;
    for (size_t i = 0; i < result->watched_count; i++)
        if (!stamp_equal(result->watched[i].stamp, stamp_at(result->watched[i].path)))
            return false;
    return true;
}
