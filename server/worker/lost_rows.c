/* Comparing the shapes that a join has matched with those that it matched before. */
#include "lost_rows.h"

#include <jansson.h>

enum { MOST_NAMED = 5, LONGEST_NAME = 60 };

static json_t *read_matched(const char *report)
{
    json_t *matched = json_object();
    json_t *root = json_loads(report, 0, NULL);
    json_t *list = json_object_get(json_array_get(json_object_get(root, "recordsets"), 0), "matched");
    for (size_t i = 0; i < json_array_size(list); i++) {
        const json_t *entry = json_array_get(list, i);
        const char *shape = json_string_value(json_object_get(entry, "shape"));
        if (!shape)
            continue;

        char place[256];
        snprintf(place, sizeof place, "%.0f/%s", json_number_value(json_object_get(entry, "page")), shape);
        json_object_set(matched, place, json_object_get(entry, "key"));
    }
    json_decref(root);
    return matched;
}

char *lost_rows_remember(const char *earlier, const char *report)
{
    json_t *all = read_matched(report);
    json_t *before = json_loads(earlier, 0, NULL);
    json_object_update_missing(all, before);

    char *text = json_dumps(all, JSON_COMPACT | JSON_SORT_KEYS);
    json_decref(before);
    json_decref(all);
    return text;
}

/* An object whose names are the keys, so one that several shapes share comes once. */
static json_t *find_lost_keys(const char *earlier, const char *report)
{
    json_t *lost = json_object();
    json_t *now = read_matched(report);
    json_t *before = json_loads(earlier, 0, NULL);
    for (void *at = json_object_iter(before); at; at = json_object_iter_next(before, at))
        if (!json_object_get(now, json_object_iter_key(at)))
            json_object_set_new(lost, json_string_value(json_object_iter_value(at)), json_null());
    json_decref(before);
    json_decref(now);
    return lost;
}

bool lost_rows_tell(const char *earlier, const char *report, const char *source_name, FILE *out)
{
    json_t *lost = find_lost_keys(earlier, report);
    size_t count = json_object_size(lost);
    if (count == 0) {
        json_decref(lost);
        return false;
    }

    fprintf(out, "%s: the row is gone for ", source_name);
    void *at = json_object_iter(lost);
    for (size_t i = 0; at && i < MOST_NAMED; i++) {
        fprintf(out, "%s\"%.*s\"", i > 0 ? ", " : "", LONGEST_NAME, json_object_iter_key(at));
        at = json_object_iter_next(lost, at);
    }
    if (count > MOST_NAMED)
        fprintf(out, " and %zu more", count - MOST_NAMED);
    fputs("; any values shown there are those saved in the drawing\n", out);
    json_decref(lost);
    return true;
}
