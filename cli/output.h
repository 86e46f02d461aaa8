/* An output that appears whole or not at all. */
#pragma once

#include "paths.h"
#include "session.h"

struct output {
    const char *path; /* "-" is standard output. */
    FILE *stream;
    char *target, *temporary; /* Of a regular file. */
    bool is_unnamed;          /* The temporary file gets its name only when it is whole. */
    char *held;               /* What waits for standard output, a device or a pipe. */
    size_t held_size;
    int error;
    bool is_durable; /* Set after opening: reach the disk before replacing the old file. */
};

bool output_open(struct session *session, struct output *output, const char *path);

/* From now on no output may replace this file, which is a source of data. */
void output_protect(const char *path);

/* A limn_write_function; `user` is the output. */
bool output_write(void *user, const void *data, size_t size);

/* Puts the output in place if `status` is LIMN_OK. Otherwise drops it, and reports why. */
bool output_close(struct session *session, struct output *output, limn_status status);

/* Drops it without a word. */
void output_drop(struct output *output);
