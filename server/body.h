/* Bytes in memory, and to and from descriptors. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

struct body {
    char *data;
    size_t size;
};

/* Reads a whole file, which is not mapped because it may be cut short meanwhile. The caller frees the data,
 * whether this succeeds or not. */
bool body_read(int descriptor, struct body *body);

/* A stream that fills the body, with a zero after it, by the time it is flushed or closed. Only for workers:
 * when memory runs out, it ends the process. */
FILE *body_open(struct body *body);

bool body_starts_with(struct body body, const char *start);

bool write_all(int descriptor, const char *data, size_t size);
