/* Numbers as people write them: with groups, either decimal mark, a currency or a percent sign. */
#pragma once

#include "data/convert.h"

enum { LONGEST_VALUE = 80 };

/* A number taken apart, before it is known which mark is the decimal one. */
struct number_text {
    char digits[LONGEST_VALUE]; /* With marks: a point, a comma, or a space for any other. */
    size_t length;
    const char *exponent; /* From its letter, or NULL. */
    bool is_negative, is_percent, has_currency;
};

/* False if the text is no number. */
bool number_text_scan(const char *text, struct number_text *spelling);

/* HABIT_POINT, HABIT_COMMA, both or neither: the decimal marks with which it can be read. */
unsigned number_text_possible_marks(const struct number_text *spelling);

double number_text_value(const struct number_text *spelling, char decimal);
