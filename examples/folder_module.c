/* A source of data as a module: each file in a folder is a row, with its name in the drawing's first column
 * and its first line in the second. A sensor or a cron job can then update a shape with `echo`.
 *
 *     cc -shared -fPIC folder_module.c $(pkg-config --cflags limn) -o folder.so
 *     limn render plan.vsdx --data module:folder.so --select /var/lib/rooms -o plan.svg */
#include <limn.h>

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>

static bool add_pair(limn_rows *rows, const char *first, const char *second)
{
    const limn_field fields[] = {
        {.type = LIMN_FIELD_TEXT, .text = first},
        {.type = LIMN_FIELD_TEXT, .text = second},
    };
    return rows->add(rows, fields, 2);
}

static bool add_file(limn_rows *rows, const char *folder, const char *name)
{
    char path[4096], line[256] = "";
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "r");
    if (!file)
        return rows->refuse(rows, strerror(errno));
    if (fgets(line, sizeof line, file))
        line[strcspn(line, "\n")] = '\0';
    fclose(file);
    return add_pair(rows, name, line);
}

bool limn_module_rows(void *user, limn_rows *rows)
{
    (void)user;
    const char *path = rows->select ? rows->select : ".";
    DIR *folder = opendir(path);
    if (!folder)
        return rows->refuse(rows, strerror(errno));

    const char *second_column = rows->column_count > 1 ? rows->columns[1] : "Value";
    bool ok = add_pair(rows, rows->columns[0], second_column);
    while (ok) {
        const struct dirent *entry = readdir(folder);
        if (!entry)
            break;
        if (entry->d_name[0] != '.')
            ok = add_file(rows, path, entry->d_name);
    }
    closedir(folder);
    return ok;
}
