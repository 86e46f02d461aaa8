/* What a job came to. It never changes once it is made, and is shared by counting. */
#pragma once

#include "job.h"
#include "state.h"

#include <stdatomic.h>

struct result {
    atomic_int holders;
    uint64_t serial; /* No other result has it. */
    unsigned status;
    char *message;
    struct body plain, packed; /* The second is gzip, where that helps. */
    struct stamp digest;       /* Of the plain body. */
    struct state *state;       /* Of a refresh that succeeded. */

    struct stamp input, data;   /* Its job's. */
    double made, expires;       /* On the monotonic clock. */
    double made_at, changed_at; /* In seconds since 1970. */
    struct watched *watched;
    size_t watched_count;
};

double clock_now(void);
double clock_since_1970(void);

/* Differs whenever the bytes do. */
struct stamp digest_of(struct body body);

/* Takes over the body. NULL when memory runs out. */
struct result *result_make(const struct job *job, const struct verdict *verdict, struct body body);

/* These take NULL. */
struct result *result_hold(struct result *result);
void result_release(void *held);
size_t result_size(const struct result *result);
bool result_is_good(const struct result *result);

/* False once its time is up, or a file that it watches has changed. */
bool result_is_fresh(const struct result *result);
