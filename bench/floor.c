/* The least that drawing a Visio file can cost: inflating and scanning the XML that its pages need. */
#include "base/strings.h"
#include "base/system/file.h"
#include "package/package.h"

#include <stdio.h>

static bool start(void *user, const struct xml_tag *tag)
{
    (void)user;
    (void)tag;
    return true;
}

static void end(void *user)
{
    (void)user;
}

static void scan(struct part *part, struct table *seen, bool follows)
{
    static const char *const kinds[] = {"document", "pages", "page", "master", "theme", "masters"};
    const struct relationships *relationships = part_relationships(part);
    ARRAY_EACH (relationship, relationships->list) {
        struct part *next = relationship->part;
        if (!follows || !next || STRING_INDEX(relationship->kind, kinds, -1) < 0 ||
            table_get_number(seen, (uintptr_t)next))
            continue;
        table_put_number(seen, &part->package->arena, (uintptr_t)next, next);
        part_parse(next, &(struct xml_handler){.start = start, .end = end}, NULL);
        scan(next, seen, !string_equal(relationship->kind, "masters"));
    }
}

int main(int count, char **arguments)
{
    if (count != 2) {
        (void)fputs("usage: floor FILE\n", stderr);
        return 2;
    }

    struct context context;
    context_init(&context);
    struct buffer bytes = {.context = &context};
    struct package *package = NULL;
    if (file_read(arguments[1], &bytes))
        package = package_open(&context, buffer_bytes(&bytes));
    if (package)
        scan(&package->root, &(struct table){0}, true);

    bool ok = package && context_ok(&context);
    if (!ok)
        (void)fprintf(stderr, "%s\n", context.message);
    package_close(package);
    buffer_release(&bytes);
    context_release(&context);
    return ok ? 0 : 2;
}
