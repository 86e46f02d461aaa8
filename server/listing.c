/* Walking the folder, and sorting. */
#include "listing.h"

#include "inputs.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

size_t folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    if (!slash)
        return 0;
    return (size_t)(slash - path);
}

/* Compares the runs of digits at the two places by their values, and moves past them. */
static int compare_numbers(const char **first, const char **second)
{
    const char *one = *first + strspn(*first, "0");
    const char *other = *second + strspn(*second, "0");
    size_t one_length = strspn(one, "0123456789");
    size_t other_length = strspn(other, "0123456789");
    *first = one + one_length;
    *second = other + other_length;

    if (one_length != other_length)
        return one_length < other_length ? -1 : 1;
    return memcmp(one, other, one_length);
}

/* A name comes before the longer ones that start with it. */
static int rank_of(char character)
{
    switch (character) {
    case '/':
        return 1;
    case '.':
        return 2;
    default:
        return tolower((unsigned char)character);
    }
}

/* No run of digits crosses an end. */
static int compare_naturally(const char *first, const char *first_end, const char *second,
                             const char *second_end)
{
    while (first < first_end && second < second_end) {
        int order;
        if (isdigit((unsigned char)*first) && isdigit((unsigned char)*second)) {
            order = compare_numbers(&first, &second);
        } else {
            order = rank_of(*first) - rank_of(*second);
            first++;
            second++;
        }
        if (order != 0)
            return order;
    }

    if (first < first_end)
        return 1;
    return second < second_end ? -1 : 0;
}

static int compare_listed(const void *a, const void *b)
{
    const char *first = ((const struct listed *)a)->path;
    const char *second = ((const struct listed *)b)->path;
    size_t one = folder_length(first);
    size_t other = folder_length(second);

    int order = compare_naturally(first, first + one, second, second + other);
    if (order == 0) /* Folders that differ only in case or in zeros stay apart. */
        order = strncmp(first, second, one > other ? one : other);
    if (order == 0)
        order =
            compare_naturally(first + one, first + strlen(first), second + other, second + strlen(second));
    if (order == 0)
        order = strcmp(first, second);
    return order;
}

void listing_read(struct session *session, const struct settings *settings, struct listing *listing)
{
    struct inputs inputs = {0};
    bool had_failed = session->has_failed;
    inputs_add_tree(session, &inputs, settings->folder);
    session->has_failed = had_failed;

    listing->items = calloc(inputs.count + 1, sizeof *listing->items);
    for (size_t i = 0; listing->items && i < inputs.count; i++) {
        const char *path = inputs.items[i].path + strlen(settings->folder);
        path += strspn(path, "/");
        struct listed listed;
        int descriptor = open_drawing(settings, path, &listed.stamp);
        if (descriptor < 0)
            continue;

        close(descriptor);
        listed.path = strdup(path);
        if (listed.path)
            listing->items[listing->count++] = listed;
    }
    inputs_release(&inputs);

    if (listing->count)
        qsort(listing->items, listing->count, sizeof *listing->items, compare_listed);
}

void listing_release(struct listing *listing)
{
    for (size_t i = 0; i < listing->count; i++)
        free(listing->items[i].path);
    free(listing->items);
}

limn_status listing_check_sources(struct session *session, const struct settings *settings,
                                  const struct listing *listing)
{
    const char **paths = calloc(listing->count + 1, sizeof(void *));
    if (!paths)
        return LIMN_ERROR_MEMORY;
    for (size_t i = 0; i < listing->count; i++)
        paths[i] = listing->items[i].path;

    limn_sources *sources = NULL;
    limn_status status = limn_sources_create(session->context, &sources);
    if (status == LIMN_OK)
        status = limn_sources_load(sources, settings->sources);
    if (status == LIMN_OK)
        status = limn_sources_check_drawings(sources, paths, listing->count);
    limn_sources_destroy(sources);
    free(paths);
    return status;
}
