/* Reading a whole file. */
#include "base/system/file.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

enum { PIECE_SIZE = 512 << 10 };

bool fail_from_errno(struct context *context)
{
    char cause[128];
    return fail(context, FAILURE_READ, "%s", strerror_r(errno, cause, sizeof cause));
}

static bool read_all(int descriptor, struct buffer *contents)
{
    struct context *context = contents->context;
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return fail_from_errno(context);
    size_t expected = S_ISREG(status.st_mode) ? (size_t)status.st_size : 0;
    if (!within_limit(context, LIMIT_FILE_SIZE, expected) ||
        !buffer_reserve(contents, contents->sink ? PIECE_SIZE : expected + 1))
        return false;
    for (size_t total = contents->size;;) {
        char *room = buffer_reserve(contents, 1);
        if (!room)
            return false;
        ssize_t count = read(descriptor, room, contents->capacity - contents->size);
        if (count == 0)
            return true;
        if (count < 0 && errno != EINTR)
            return fail_from_errno(context);
        contents->size += count > 0 ? (size_t)count : 0;
        total += count > 0 ? (size_t)count : 0;
        if (!within_limit(context, LIMIT_FILE_SIZE, total))
            return false;
        if (expected && count == (ssize_t)expected) /* There was room for more, so that was all. */
            return true;
    }
}

bool file_read(const char *path, struct buffer *contents)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return fail_from_errno(contents->context);
    bool ok = read_all(descriptor, contents);
    close(descriptor);
    return ok;
}

bool file_read_at(struct context *context, int descriptor, size_t offset, void *room, size_t size)
{
    for (size_t done = 0; done < size && context_ok(context);) {
        ssize_t count = pread(descriptor, (char *)room + done, size - done, (off_t)(offset + done));
        if (count > 0)
            done += (size_t)count;
        else if (count == 0)
            (void)fail(context, FAILURE_READ, "it was cut short while it was being read");
        else if (errno != EINTR)
            fail_from_errno(context);
    }
    return context_ok(context);
}
