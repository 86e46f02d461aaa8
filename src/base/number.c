/* Decimal text to doubles and back. */
#include "base/number.h"

#include "base/context.h"
#include "base/strings.h"

#include <float.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static const double powers_of_ten[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
                                       1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

static double scale_by_ten(uint64_t digits, int exponent)
{
    if ((size_t)abs(exponent) < COUNT_OF(powers_of_ten)) {
        double power = powers_of_ten[abs(exponent)];
        if (digits < 1ULL << 53) {
            if (exponent < 0)
                return (double)digits / power;
            return (double)digits * power;
        }
        /* Visio writes 16 and 17 digits. Wider arithmetic settles all of them but the near ties. */
        long double wide = exponent < 0 ? (long double)digits / power : (long double)digits * power;
        if ((double)(wide * (1 + 2 * LDBL_EPSILON)) == (double)(wide * (1 - 2 * LDBL_EPSILON)))
            return (double)wide;
    }

    /* With no decimal point in it, the text means the same in every locale. */
    char text[NUMBER_SIZE];
    (void)snprintf(text, sizeof text, "%" PRIu64 "e%d", digits, exponent);
    return strtod(text, NULL);
}

static const char *past_sign(const char *text)
{
    if (*text == '-' || *text == '+')
        return text + 1;
    return text;
}

static const char *scan_exponent(const char *text, int *exponent)
{
    if (*text != 'e' && *text != 'E')
        return text;
    const char *at = past_sign(text + 1);
    if (!ascii_digit(*at))
        return text;
    int value = 0;
    for (; ascii_digit(*at); at++) {
        if (value < 10000)
            value = value * 10 + (*at - '0');
    }
    *exponent += text[1] == '-' ? -value : value;
    return at;
}

const char *number_scan(const char *text, double *value)
{
    const uint64_t full = 1000000000000000000ULL;
    const char *at = past_sign(text);
    if (!ascii_digit(at[0]) && !(at[0] == '.' && ascii_digit(at[1])))
        return NULL;

    uint64_t digits = 0;
    int exponent = 0;
    for (; ascii_digit(*at); at++)
        if (digits < full)
            digits = digits * 10 + (uint64_t)(*at - '0');
        else if (exponent < 10000)
            exponent++;
    if (*at == '.')
        for (at++; ascii_digit(*at); at++)
            if (digits < full && exponent > -10000) {
                digits = digits * 10 + (uint64_t)(*at - '0');
                exponent--;
            }
    at = scan_exponent(at, &exponent);
    double magnitude = scale_by_ten(digits, exponent);
    if (!isfinite(magnitude))
        return NULL;
    *value = *text == '-' ? -magnitude : magnitude;
    return at;
}

bool number_parse(const char *text, double *value)
{
    if (!text)
        return false;
    while (ascii_space(*text))
        text++;
    double scanned;
    text = number_scan(text, &scanned);
    if (!text)
        return false;

    while (ascii_space(*text))
        text++;
    if (*text)
        return false;
    *value = scanned;
    return true;
}

double number_or(const char *text, double otherwise)
{
    number_parse(text, &otherwise);
    return otherwise;
}

size_t number_print(char out[NUMBER_SIZE], double value, int decimals)
{
    double magnitude = 0;
    if (!isnan(value))
        magnitude = fmin(fabs(value), 1e18);
    while (decimals > 0 && magnitude * powers_of_ten[decimals] > 1e18)
        decimals--;
    uint64_t digits = (uint64_t)(magnitude * powers_of_ten[decimals] + 0.5);
    for (; decimals > 0 && digits % 10 == 0; decimals--)
        digits /= 10;

    size_t length = 0;
    if (value < 0 && digits)
        out[length++] = '-';
    char reversed[NUMBER_SIZE];
    int count = 0;
    for (; digits || count <= decimals; digits /= 10)
        reversed[count++] = (char)('0' + digits % 10);

    while (count > 0) {
        if (count == decimals)
            out[length++] = '.';
        count--;
        out[length++] = reversed[count];
    }
    out[length] = '\0';
    return length;
}

/* Without printf, which is slow: scales a fraction by a power of ten that a double holds exactly, and rounds
 * with the product's error taken into account. 0 if the number is too small or too large for that. */
static size_t print_fraction(char out[NUMBER_SIZE], double value, int digits)
{
    double magnitude = fabs(value);
    double scale = 1;
    double limit = 1;
    int decimals = 0;
    for (int i = 1; i < digits; i++)
        limit *= 10;
    if (magnitude < 1e-4 || magnitude * 10 >= limit)
        return 0;

    for (; magnitude * scale < limit; decimals++)
        scale *= 10;
    double product = magnitude * scale;
    double whole = floor(product);
    uint64_t rest =
        (uint64_t)((int64_t)whole + (int64_t)floor(product - whole + fma(magnitude, scale, -product) + 0.5));

    for (; decimals && rest % 10 == 0; decimals--)
        rest /= 10;
    char reversed[NUMBER_SIZE];
    size_t count = 0;
    size_t length = 0;
    for (int place = 0; rest || place <= decimals; place++, rest /= 10) {
        if (place && place == decimals)
            reversed[count++] = '.';
        reversed[count++] = (char)('0' + rest % 10);
    }

    if (value < 0)
        out[length++] = '-';
    while (count)
        out[length++] = reversed[--count];
    out[length] = '\0';
    return length;
}

size_t number_print_digits(char out[NUMBER_SIZE], double value, int digits)
{
    if (!isfinite(value) || (fabs(value) < 1e15 && value == trunc(value)))
        return number_print(out, value, 0);
    size_t length = print_fraction(out, value, digits);
    if (length)
        return length;

    char local[NUMBER_SIZE];
    (void)snprintf(local, sizeof local, "%.*g", digits, value);
    for (const char *c = local; *c; c++)
        if (ascii_digit(*c) || *c == '-' || *c == '+' || *c == 'e')
            out[length++] = *c;
        else if (length && out[length - 1] != '.') /* The locale's decimal mark, of any length. */
            out[length++] = '.';
    out[length] = '\0';
    return length;
}

size_t number_print_exact(char out[NUMBER_SIZE], double value)
{
    size_t length = number_print_digits(out, value, 15);
    for (int digits = 16; digits <= 17 && isfinite(value) && number_or(out, 0) != value; digits++)
        length = number_print_digits(out, value, digits);
    return length;
}

int compare_numbers(const void *a, const void *b)
{
    double first = *(const double *)a;
    double second = *(const double *)b;
    if (first < second)
        return -1;
    if (first > second)
        return 1;
    return 0;
}
