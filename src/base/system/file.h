/* Reading a file that the operator named. */
#pragma once

#include "base/buffer.h"

/* Appends the whole file, which may be a pipe, within the file-size limit. A failure gives the cause alone:
 * the path is the caller's to name, through context->file. */
bool file_read(const char *path, struct buffer *contents);

/* Fails unless all of the range is there. */
bool file_read_at(struct context *context, int descriptor, size_t offset, void *room, size_t size);

/* A failure to read, with errno's words. */
bool fail_from_errno(struct context *context);
