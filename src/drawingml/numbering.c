/* The labels of numbered paragraphs (ECMA-376 part 1, 20.1.10.61). */
#include "drawingml/text.h"

static void append_roman(struct buffer *out, int number)
{
    static const char *const numerals[] = {"M",  "CM", "D",  "CD", "C",  "XC", "L",
                                           "XL", "X",  "IX", "V",  "IV", "I"};
    static const int values[] = {1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1};
    for (size_t i = 0; i < COUNT_OF(values); i++)
        for (; number >= values[i]; number -= values[i])
            buffer_string(out, numerals[i]);
}

/* For the numbers from 1 to 10. */
static uint32_t circled_number(const char *scheme, int number)
{
    enum { CIRCLED_ONE = 0x2460, NEGATIVE_CIRCLED_ONE = 0x2776 };
    uint32_t one = strstr(scheme, "Black") ? NEGATIVE_CIRCLED_ONE : CIRCLED_ONE;
    return one + (uint32_t)number - 1;
}

const char *dml_number_label(struct arena *arena, const char *scheme, int number)
{
    struct buffer out = {.context = arena->context};
    number = to_int(clamp(number, 1, 32767));
    if (string_ends_with(scheme, "ParenBoth"))
        buffer_char(&out, '(');
    if (string_starts_with(scheme, "roman"))
        append_roman(&out, number);
    else if (string_starts_with(scheme, "alpha"))
        for (int i = 0; i <= (number - 1) / 26 && i < 30; i++)
            buffer_char(&out, (char)('A' + (number - 1) % 26));
    else if (string_starts_with(scheme, "circleNum") && number <= 10)
        buffer_code_point(&out, circled_number(scheme, number));
    else
        buffer_printf(&out, "%d", number);

    for (size_t i = 0; strstr(scheme, "Lc") && i < out.size; i++)
        out.data[i] = ascii_lower(out.data[i]);
    if (strstr(scheme, "Paren"))
        buffer_char(&out, ')');
    else if (strstr(scheme, "Period"))
        buffer_char(&out, '.');
    else if (strstr(scheme, "Minus"))
        buffer_char(&out, '-');
    return buffer_finish(&out, arena);
}
