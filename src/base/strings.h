/* Comparing strings and walking UTF-8, without the C locale. Where a string may be NULL, it equals nothing.
 */
#pragma once

#include "base/system/gnu_strings.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

static inline bool string_equal(const char *a, const char *b)
{
    return a && b && *a == *b && strcmp(a, b) == 0;
}

static inline bool string_empty(const char *text)
{
    return !text || !*text;
}

static inline const char *string_or(const char *text, const char *otherwise)
{
    return string_empty(text) ? otherwise : text;
}

static inline char ascii_lower(char c)
{
    if (c >= 'A' && c <= 'Z')
        return (char)(c - 'A' + 'a');
    return c;
}

static inline char ascii_upper(char c)
{
    if (c >= 'a' && c <= 'z')
        return (char)(c - 'a' + 'A');
    return c;
}

static inline bool ascii_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool ascii_space(char c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

/* 0 to 15, or -1. */
int ascii_hex(char c);

/* "Folded" ignores the case of ASCII letters. */
bool string_equal_folded(const char *a, const char *b);
bool string_starts_with(const char *text, const char *prefix);
bool string_starts_with_folded(const char *text, const char *prefix);
bool string_ends_with(const char *text, const char *suffix);

/* The place of the text among the names, or `otherwise`. */
int string_index(const char *text, const char *const *names, size_t count, int otherwise);
#define STRING_INDEX(text, names, otherwise) \
    string_index(text, names, sizeof(names) / sizeof((names)[0]), otherwise)

/* The code point at *at, which moves past it. Ill-formed bytes read as U+FFFD. */
uint32_t utf8_next(const char *text, size_t length, size_t *at);
size_t utf8_encode(uint32_t code, char out[4]);
