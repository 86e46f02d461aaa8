/* Taking a written number apart. */
#include "data/number_text.h"

#include "base/number.h"
#include "base/strings.h"

#include <stdio.h>

static const char *skip_currency(const char *at, struct number_text *spelling)
{
    static const char *const signs[] = {"$",      "US$",    "R$",     "\u20ac", "\u00a3",  "\u00a5", "\u20b9",
                                        "\u20bd", "\u20a9", "\u20ba", "kr",     "z\u0142", NULL};
    at = text_skip_spaces(at);
    size_t size = text_prefix_length(at, signs);
    if (!size && strspn(at, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == 3 && !ascii_digit(at[3]) &&
        currency_find(at) >= 0)
        size = 3;
    if (size)
        spelling->has_currency = true;
    return text_skip_spaces(at + size);
}

static const char *skip_sign(const char *at, struct number_text *spelling)
{
    static const char *const minuses[] = {"-", "\u2212", "\u2013", NULL};
    size_t size = text_prefix_length(at, minuses);
    if (size)
        spelling->is_negative = true;
    else if (*at == '+')
        size = 1;
    return at + size;
}

static const char *spell_digits(const char *at, struct number_text *spelling)
{
    static const char *const apostrophes[] = {"'", "\u2019", NULL};
    while (spelling->length + 1 < sizeof spelling->digits) {
        if (ascii_digit(*at) || *at == '.' || *at == ',') {
            spelling->digits[spelling->length++] = *at++;
            continue;
        }
        size_t size = text_space_length(at) + text_prefix_length(at, apostrophes);
        if (!size || !ascii_digit(at[size]))
            break;
        spelling->digits[spelling->length++] = ' ';
        at += size;
    }
    return at;
}

static const char *spell_exponent(const char *at, struct number_text *spelling)
{
    if (ascii_lower(*at) != 'e')
        return at;
    const char *digits = at + 1;
    if (*digits == '+' || *digits == '-')
        digits++;
    if (!ascii_digit(*digits))
        return at;
    spelling->exponent = at;
    return digits + strspn(digits, "0123456789");
}

bool number_text_scan(const char *text, struct number_text *spelling)
{
    const char *at = text_skip_spaces(text);
    bool is_bracketed = *at == '('; /* As accountants write a negative amount. */
    *spelling = (struct number_text){.is_negative = is_bracketed};
    if (!ascii_digit(*at)) {
        if (is_bracketed)
            at++;
        at = skip_currency(skip_sign(at, spelling), spelling);
        if (spelling->has_currency)
            at = skip_sign(at, spelling);
    }

    at = spell_exponent(spell_digits(at, spelling), spelling);

    if (*at) {
        at = skip_currency(at, spelling);
        spelling->is_percent = *at == '%';
        if (spelling->is_percent)
            at++;
        if (*at == '-' && !spelling->is_negative && !at[1])
            at = skip_sign(at, spelling);
    }
    if (is_bracketed) {
        if (*at != ')')
            return false;
        at++;
    }
    return strpbrk(spelling->digits, "0123456789") && !*text_skip_spaces(at);
}

/* Whether the marks before the decimal one group the digits in threes, or in India's twos. */
static bool is_possible(const struct number_text *spelling, char decimal)
{
    const char *digits = spelling->digits;
    const char *end = strchrnul(digits, decimal);
    size_t first = strspn(digits, "0123456789");
    if (*end && strpbrk(end + 1, "., "))
        return false;
    if (digits + first != end && (first < 1 || first > 3 || *digits == '0' || spelling->exponent))
        return false;
    for (const char *at = digits + first; at < end;) {
        size_t group = strspn(at + 1, "0123456789");
        if (*at != digits[first] || (group != 3 && (group != 2 || at + 3 == end || *at != ',')))
            return false;
        at += 1 + group;
    }
    return true;
}

unsigned number_text_possible_marks(const struct number_text *spelling)
{
    unsigned marks = 0;
    if (is_possible(spelling, '.'))
        marks |= HABIT_POINT;
    if (is_possible(spelling, ','))
        marks |= HABIT_COMMA;
    return marks;
}

double number_text_value(const struct number_text *spelling, char decimal)
{
    char plain[2 * LONGEST_VALUE] = "0";
    size_t length = 1;
    for (const char *at = spelling->digits; *at; at++) {
        if (ascii_digit(*at))
            plain[length++] = *at;
        else if (*at == decimal && at[1])
            plain[length++] = '.';
    }
    (void)snprintf(plain + length, sizeof plain - length, "%.8s", string_or(spelling->exponent, ""));
    double number = NAN;
    number_scan(plain, &number);
    if (spelling->is_negative)
        number = -number;
    if (spelling->is_percent)
        number /= 100;
    return number;
}
