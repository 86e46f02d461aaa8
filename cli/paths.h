/* Questions about paths, and about the files that they name. */
#pragma once

#include <stdbool.h>

/* The extension of a path, without its dot; NULL if it has none. */
const char *path_extension(const char *path);

/* What follows the last slash. */
const char *path_file_name(const char *path);

/* The address by which a link in the file `from` leads to the file `to`, where the two paths differ in a
 * page's number alone. The caller frees it. NULL when memory runs out. */
char *relative_address(const char *from, const char *to);

bool is_folder(const char *path);
bool is_same_file(const char *a, const char *b);

/* True if `a` is a file that was changed after `b`. */
bool is_newer(const char *a, const char *b);

/* A failure shows when the path is opened. */
void make_parent_folders(const char *path);
