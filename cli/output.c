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
#include <sys/xattr.h>
#include <unistd.h>

enum { MOST_PROTECTED = 1024 };

/* The run's sources of data. */
static struct protected_file {
    dev_t device;
    ino_t inode;
} protected_files[MOST_PROTECTED];
static size_t protected_count;

static bool is_protected(const struct stat *file)
{
    for (size_t i = 0; i < protected_count; i++)
        if (protected_files[i].device == file->st_dev && protected_files[i].inode == file->st_ino)
            return true;
    return false;
}

void output_protect(const char *path)
{
    struct stat file;
    if (protected_count < MOST_PROTECTED && stat(path, &file) == 0 && S_ISREG(file.st_mode) &&
        !is_protected(&file))
        protected_files[protected_count++] =
            (struct protected_file){.device = file.st_dev, .inode = file.st_ino};
}

/* Renaming would replace even a file that can't be written, so that is checked here. */
static bool may_replace(struct session *session, const char *path)
{
    struct stat old;
    if (strcmp(path, "-") == 0 || stat(path, &old) != 0 || !S_ISREG(old.st_mode))
        return true;
    if (is_protected(&old))
        return session_fail(session, "%s: it is a source of this run's data, so it is not replaced", path);
    if (!(old.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)) || (access(path, W_OK) != 0 && errno == EACCES))
        return session_fail(session, "%s: it is read-only, so it is not replaced", path);
    return true;
}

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

#define ACCESS_LIST "system.posix_acl_access"

/* False if the access control list can't be copied. Another attribute may be one that only root can set. */
static bool copy_attributes(const char *path, int descriptor)
{
    static char names[XATTR_LIST_MAX], value[XATTR_SIZE_MAX];
    fremovexattr(descriptor, ACCESS_LIST); /* The folder may have given it one. */
    ssize_t length = listxattr(path, names, sizeof names);
    for (const char *name = names; length > 0 && name < names + length; name += strlen(name) + 1) {
        ssize_t size = getxattr(path, name, value, sizeof value);
        bool is_copied = size >= 0 && fsetxattr(descriptor, name, value, (size_t)size, 0) == 0;
        if (!is_copied && strcmp(name, ACCESS_LIST) == 0)
            return false;
    }
    return true;
}

/* Nobody gets access to the new file who had none to the old one. */
static bool copy_permissions(const char *path, const struct stat *old, int descriptor)
{
    /* Only root can keep the owner, but any member can keep the group. */
    bool keeps_group =
        fchown(descriptor, old->st_uid, old->st_gid) == 0 || fchown(descriptor, (uid_t)-1, old->st_gid) == 0;
    if (!copy_attributes(path, descriptor))
        return false;

    mode_t mode = old->st_mode & 0777;
    if (!keeps_group) /* The new group's members were among the others. */
        mode &= ~(mode_t)S_IRWXG | (mode & S_IRWXO) << 3;
    fchmod(descriptor, mode);
    return true;
}

static void name_descriptor(char name[32], int descriptor)
{
    snprintf(name, 32, "/proc/self/fd/%d", descriptor);
}

/* A file without a name can't be left behind, however the process ends. -1 where the system has none, or no
 * /proc to give it a name by. */
static int open_unnamed(const struct output *output, mode_t mode)
{
    char folder[PATH_MAX], name[32];
    snprintf(folder, sizeof folder, "%.*s.", folder_length(output->target), output->target);
    int descriptor = open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, mode);
    name_descriptor(name, descriptor);
    if (descriptor >= 0 && access(name, F_OK) != 0) {
        close(descriptor);
        return -1;
    }
    return descriptor;
}

static int open_named(struct output *output, mode_t mode)
{
    int descriptor = mkostemp(output->temporary, O_CLOEXEC);
    if (descriptor < 0)
        return -1;
    unfinished_set(output->temporary);
    mode_t mask = umask(0);
    umask(mask);
    fchmod(descriptor, mode & ~mask);
    return descriptor;
}

/* `old` is the file that will be replaced, or NULL. */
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
    mode_t mode = old ? 0600 : 0666;
    int descriptor = open_unnamed(output, mode);
    output->is_unnamed = descriptor >= 0;
    if (descriptor < 0)
        descriptor = open_named(output, mode);
    if (descriptor < 0)
        return NULL;

    FILE *stream = NULL;
    if (!old || copy_permissions(output->target, old, descriptor))
        stream = fdopen(descriptor, "wb");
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

    if (!may_replace(session, output->path))
        return false;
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

/* A link can't replace a file, so the whole file has a temporary name for the moment before it is renamed. */
static void give_name(struct output *output)
{
    char source[32];
    char *ending = output->temporary + strlen(output->temporary) - strlen("XXXXXX");
    name_descriptor(source, fileno(output->stream));
    int result = -1;
    errno = EEXIST;
    for (unsigned attempt = 0; result != 0 && errno == EEXIST && attempt < 100; attempt++) {
        snprintf(ending, sizeof "XXXXXX", "%06x", ((unsigned)getpid() + attempt * 0x10001U) & 0xffffffU);
        result = linkat(AT_FDCWD, source, AT_FDCWD, output->temporary, AT_SYMLINK_FOLLOW);
    }
    if (check(output, result == 0))
        unfinished_set(output->temporary);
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
    /* The sources may have been read after the output was opened. */
    if (status == LIMN_OK && !may_replace(session, output->path)) {
        output_drop(output);
        return false;
    }

    if (status == LIMN_OK && output->temporary) {
        check(output, fflush(output->stream) == 0);
        if (output->is_durable)
            check(output, fsync(fileno(output->stream)) == 0);
        if (output->is_unnamed && !output->error)
            give_name(output);
    }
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
