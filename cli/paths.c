/* Taking paths apart, and comparing files. */
#include "paths.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

const char *path_extension(const char *path)
{
    const char *dot = strrchr(path, '.');
    if (!dot || strchr(dot, '/') || !dot[1])
        return NULL;
    return dot + 1;
}

const char *path_file_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    if (!slash)
        return path;
    return slash + 1;
}

char *relative_address(const char *from, const char *to)
{

    size_t shared = 0;
    for (size_t i = 0; from[i] && from[i] == to[i]; i++)
        if (from[i] == '/')
            shared = i + 1;

    char *address = NULL;
    size_t size;
    FILE *stream = open_memstream(&address, &size);
    if (!stream)
        return NULL;
    for (const char *at = from + shared; *at; at++)
        if (*at == '/')
            fputs("../", stream);
    for (const unsigned char *at = (const unsigned char *)to + shared; *at; at++) {
        if (*at < 0x80 && (isalnum(*at) || strchr("-._~/", *at)))
            fputc(*at, stream);
        else
            fprintf(stream, "%%%02X", *at);
    }

    if (fclose(stream) != 0)
        return NULL;
    return address;
}

bool is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool is_same_file(const char *a, const char *b)
{
    struct stat first, second;
    if (stat(a, &first) != 0 || stat(b, &second) != 0)
        return false;
    return S_ISREG(first.st_mode) && first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

bool is_newer(const char *a, const char *b)
{
    struct stat first, second;
    if (stat(a, &first) != 0 || stat(b, &second) != 0)
        return false;
    if (!S_ISREG(first.st_mode) || !S_ISREG(second.st_mode))
        return false;

    if (first.st_mtim.tv_sec != second.st_mtim.tv_sec)
        return first.st_mtim.tv_sec > second.st_mtim.tv_sec;
    return first.st_mtim.tv_nsec > second.st_mtim.tv_nsec;
}

void make_parent_folders(const char *path)
{
    if (!*path)
        return;
    char *copy = strdup(path);
    if (!copy)
        return;

    for (char *slash = strchr(copy + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(copy, 0777);
        *slash = '/';
    }
    free(copy);
}
