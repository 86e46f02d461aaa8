/* Reading and writing all of something, in as many steps as it takes. */
#include "body.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool body_read(int descriptor, struct body *body)
{
    struct stat status;
    *body = (struct body){0};
    if (fstat(descriptor, &status) != 0)
        return false;
    size_t size = (size_t)status.st_size;
    body->data = malloc(size + 1);
    if (!body->data)
        return false;

    for (;;) {
        ssize_t count = pread(descriptor, body->data + body->size, size - body->size, (off_t)body->size);
        if (count == 0)
            return true;
        if (count > 0)
            body->size += (size_t)count;
        else if (errno != EINTR)
            return false;
    }
}

FILE *body_open(struct body *body)
{
    FILE *stream = open_memstream(&body->data, &body->size);
    if (!stream)
        abort();
    return stream;
}

bool body_starts_with(struct body body, const char *start)
{
    size_t length = strlen(start);
    return body.size >= length && memcmp(body.data, start, length) == 0;
}

bool write_all(int descriptor, const char *data, size_t size)
{
    for (size_t done = 0; done < size;) {
        ssize_t count = write(descriptor, data + done, size - done);
        if (count >= 0)
            done += (size_t)count;
        else if (errno != EINTR)
            return false;
    }
    return true;
}
