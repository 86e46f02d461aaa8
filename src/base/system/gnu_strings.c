/* The GNU string functions in standard C. */
#include "base/system/gnu_strings.h"

#include "base/strings.h"

void *plain_memmem(const void *data, size_t size, const void *wanted, size_t wanted_size)
{
    const char *bytes = data;
    for (size_t at = 0; at + wanted_size <= size; at++)
        if (memcmp(bytes + at, wanted, wanted_size) == 0)
            return (void *)(bytes + at);
    return NULL;
}

char *plain_strcasestr(const char *text, const char *wanted)
{
    while (!string_starts_with_folded(text, wanted)) {
        if (!*text)
            return NULL;
        text++;
    }
    return (char *)text;
}

char *plain_strchrnul(const char *text, int wanted)
{
    while (*text && *text != (char)wanted)
        text++;
    return (char *)text;
}
