/* A path is opened a step at a time, so no link that appears meanwhile can lead out of the folder. */
#include "files.h"

#include "inputs.h"
#include "paths.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static uint64_t nanoseconds(struct timespec time)
{
    return (uint64_t)time.tv_sec * 1000000000 + (uint64_t)time.tv_nsec;
}

struct stamp stamp_of(const struct stat *status)
{
    return (struct stamp){
        .device = status->st_dev,
        .inode = status->st_ino,
        .size = (uint64_t)status->st_size,
        .modified = nanoseconds(status->st_mtim),
        .changed = nanoseconds(status->st_ctim),
    };
}

struct stamp stamp_at(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return (struct stamp){0};

    const char *dash = strrchr(path, '-');
    if (!dash || strcmp(dash, LOG_SUFFIX) != 0)
        return stamp_of(&status);

    /* Merely reading a database makes an empty log, or changes the log's status. */
    if (status.st_size == 0)
        return (struct stamp){0};
    return (struct stamp){.size = (uint64_t)status.st_size, .modified = nanoseconds(status.st_mtim)};
}

bool stamp_equal(struct stamp a, struct stamp b)
{
    return memcmp(&a, &b, sizeof a) == 0;
}

/* Refusing hidden names refuses ".." too. */
static bool is_allowed(const char *path)
{
    if (*path == '/' || *path == '.' || strstr(path, "/.") || strstr(path, "//"))
        return false;
    return has_drawing_name(path_file_name(path));
}

static int open_without_links(int folder, const char *path)
{
    char name[NAME_MAX + 1];
    size_t length = strcspn(path, "/");
    if (length > NAME_MAX)
        return -1;
    snprintf(name, sizeof name, "%.*s", (int)length, path);

    const int flags = O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC;
    if (!path[length])
        return openat(folder, name, flags);

    int descriptor = openat(folder, name, flags | O_DIRECTORY);
    if (descriptor < 0)
        return -1;
    int inner = open_without_links(descriptor, path + length + 1);
    close(descriptor);
    return inner;
}

static int open_through_links(const struct settings *settings, const char *path)
{
    char whole[PATH_MAX], real[PATH_MAX];
    if ((size_t)snprintf(whole, sizeof whole, "%s/%s", settings->folder, path) >= sizeof whole)
        return -1;
    if (!realpath(whole, real))
        return -1;

    size_t length = strcmp(settings->folder, "/") == 0 ? 0 : strlen(settings->folder);
    if (strncmp(real, settings->folder, length) != 0 || real[length] != '/')
        return -1;
    return open_without_links(settings->folder_descriptor, real + length + 1);
}

int open_drawing(const struct settings *settings, const char *path, struct stamp *stamp)
{
    if (!is_allowed(path))
        return -1;
    int descriptor = open_without_links(settings->folder_descriptor, path);
    if (descriptor < 0 && (errno == ELOOP || errno == ENOTDIR))
        descriptor = open_through_links(settings, path);
    if (descriptor < 0)
        return -1;

    struct stat status;
    if (fstat(descriptor, &status) != 0 || !S_ISREG(status.st_mode)) {
        close(descriptor);
        return -1;
    }
    *stamp = stamp_of(&status);
    return descriptor;
}
