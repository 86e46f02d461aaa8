/* A header is a list of <ADDRESS>; NAME=VALUE; NAME="VALUE", with commas between its items. */
#include "data/sources/link_header.h"

#include "base/strings.h"

/* A relation may have several types, with spaces between them. */
static bool names_next(const char *types, const char *end)
{
    while (types < end) {
        types += strspn(types, " \t\"");
        size_t length = strcspn(types, " \t\";,");
        if (types < end && length == strlen("next") && string_starts_with_folded(types, "next"))
            return true;
        if (!length)
            break;
        types += length;
    }
    return false;
}

static const char *skip_value(const char *at)
{
    if (*at != '"')
        return at + strcspn(at, ";,");
    for (at++; *at && *at != '"'; at++)
        if (*at == '\\' && at[1])
            at++;
    return at + strcspn(at, ";,");
}

const char *link_header_find_next(struct arena *arena, const char *header)
{
    for (const char *at = strchr(header, '<'); at; at = strchr(at, '<')) {
        const char *address = at + 1;
        at = strchr(address, '>');
        if (!at)
            break;
        size_t length = (size_t)(at - address);

        at += strcspn(at, ";,");
        while (*at == ';') {
            const char *name = at + 1 + strspn(at + 1, " \t");
            bool is_relation =
                strcspn(name, "=;, \t") == strlen("rel") && string_starts_with_folded(name, "rel");
            const char *value = name + strcspn(name, "=;,");
            value += strspn(value, "= \t");
            at = skip_value(value);
            if (is_relation && names_next(value, at))
                return arena_substring(arena, address, length);
        }
    }
    return NULL;
}
