/* Writing beside the target and renaming, so that a failure or a kill leaves the old file whole. */
#include "output.h"

#include "unfinished.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* With its last slash. */
static int folder_length(const char *path)
{
    return (int)(path_file_name(path) - path);
}

/* Where a file that isn't there yet will be: `path`, or the end of the symbolic links that start there. */
static char *future_place(const char *path)
{
    enum { MOST_LINKS = 40 };
    char *place = strdup(path);
    for (int i = 0; place && i < MOST_LINKS; i++) {
        char link[PATH_MAX];
        ssize_t length = readlink(place, link, sizeof link);
        if (length <= 0)
            break;

        int kept_length = *link == '/' ? 0 : folder_length(place);
        char *next;
        if (asprintf(&next, "%.*s%.*s", kept_length, place, (int)length, link) < 0)
            next = NULL;
        free(place);
        place = next;
    }
    return place;
}

/* `old` is the file that will be replaced, or NULL. */
static void set_permissions(int descriptor, const struct stat *old)
{
    if (!old) {
        mode_t mask = umask(0);
        umask(mask);
        fchmod(descriptor, 0666 & ~mask);
        return;
    }

    /* Only root can keep the owner, but any member can keep the group. */
    if (fchown(descriptor, old->st_uid, old->st_gid) != 0 && fchown(descriptor, (uid_t)-1, old->st_gid) != 0)
        errno = 0;
    fchmod(descriptor, old->st_mode & 0777);
}

static FILE *open_temporary(struct output *output, const struct stat *old)
{
    if (old)
        output->target = realpath(output->path, NULL);
    else
        output->target = future_place(output->path);
    if (!output->target)
        return NULL;
    if (asprintf(&output->temporary, "%.*s.limn-XXXXXX", folder_length(output->target), output->target) < 0) {
        output->temporary = NULL;
        return NULL;
    }

    unfinished_catch_signals();
    int descriptor = mkostemp(output->temporary, O_CLOEXEC);
    if (descriptor < 0)
        return NULL;
    unfinished_set(output->temporary);
    set_permissions(descriptor, old);

    FILE *stream = fdopen(descriptor, "wb");
    if (!stream)
        close(descriptor);
    return stream;
}

static void release(struct output *output)
{
    if (output->temporary && unfinished_path() == output->temporary)
        unlink(output->temporary);
    unfinished_set(NULL);
    free(output->target);
    free(output->temporary);
    free(output->held);
}

static bool report(struct session *session, const struct output *output)
{
    const char *name = strcmp(output->path, "-") == 0 ? "standard output" : output->path;
    return session_fail(session, "%s: %s", name, strerror(output->error));
}

static FILE *open_stream(struct output *output)
{
    if (strcmp(output->path, "-") == 0)
        return open_memstream(&output->held, &output->held_size);

    struct stat old;
    if (stat(output->path, &old) != 0) {
        /* Such as links that loop, or that the system refuses to follow. */
        if (errno != ENOENT)
            return NULL;
        return open_temporary(output, NULL);
    }

    if (!S_ISREG(old.st_mode))
        return open_memstream(&output->held, &output->held_size);
    return open_temporary(output, &old);
}

bool output_open(struct session *session, struct output *output, const char *path)
{
    *output = (struct output){.path = path};
    if (strcmp(path, "/dev/stdout") == 0)
        output->path = "-";

    output->stream = open_stream(output);
    if (output->stream)
        return true;

    output->error = errno;
    release(output);
    return report(session, output);
}

static bool check(struct output *output, bool ok)
{
    if (!ok && !output->error)
        output->error = errno ? errno : EIO;
    return ok;
}

bool output_write(void *user, const void *data, size_t size)
{
    struct output *output = user;
    return check(output, fwrite(data, 1, size, output->stream) == size);
}

/* A new name outlasts a crash only once its folder is on the disk. Not every file system can tell. */
static void sync_folder(char *path)
{
    int folder = open(dirname(path), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder >= 0) {
        fsync(folder);
        close(folder);
    }
}

static void rename_into_place(struct output *output)
{
    if (check(output, rename(output->temporary, output->target) == 0))
        unfinished_set(NULL);
    if (!output->error && output->is_durable)
        sync_folder(output->target);
}

static void deliver(struct output *output)
{
    if (output->temporary) {
        rename_into_place(output);
        return;
    }

    if (strcmp(output->path, "-") == 0) {
        check(output, fwrite(output->held, 1, output->held_size, stdout) == output->held_size);
        check(output, fflush(stdout) == 0);
        return;
    }

    FILE *stream = fopen(output->path, "wb");
    if (!check(output, stream != NULL))
        return;
    check(output, fwrite(output->held, 1, output->held_size, stream) == output->held_size);
    check(output, fclose(stream) == 0);
}

bool output_close(struct session *session, struct output *output, limn_status status)
{
    if (status == LIMN_OK && output->is_durable && output->temporary)
        check(output, fflush(output->stream) == 0 && fsync(fileno(output->stream)) == 0);
    check(output, fclose(output->stream) == 0);
    if (status == LIMN_OK && !output->error)
        deliver(output);
    release(output);

    if (output->error)
        return report(session, output);
    return session_check(session, status);
}

void output_drop(struct output *output)
{
    fclose(output->stream);
    release(output);
}
