/* Reading, printing and taming numbers, without the C locale. */
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

enum { NUMBER_SIZE = 40 };

/* Reads a finite decimal number at the start of the text. Returns where it ends, or NULL. */
const char *number_scan(const char *text, double *value);

/* True if the whole text, spaces aside, is a number. */
bool number_parse(const char *text, double *value);
double number_or(const char *text, double otherwise);

/* Rounded to at most 9 decimals, without trailing zeros or an exponent. Returns the length. */
size_t number_print(char out[NUMBER_SIZE], double value, int decimals);

/* With at most that many significant digits, up to 17, and an exponent where one is needed. */
size_t number_print_digits(char out[NUMBER_SIZE], double value, int digits);

/* The shortest text that reads back as the same number. Returns the length. */
size_t number_print_exact(char out[NUMBER_SIZE], double value);

/* For qsort, over doubles. */
int compare_numbers(const void *a, const void *b);

/* NaN becomes `low`. */
static inline double clamp(double value, double low, double high)
{
    if (value > high)
        return high;
    if (value >= low)
        return value;
    return low;
}

/* A conversion that is defined for every double: it truncates and saturates, and NaN is 0. */
static inline int to_int(double value)
{
    if (isnan(value))
        return 0;
    return (int)clamp(value, -2147483647.0, 2147483647.0);
}

static inline double mix(double from, double to, double share)
{
    return from + (to - from) * share;
}

static inline double radians(double degrees)
{
    return degrees * (M_PI / 180);
}
