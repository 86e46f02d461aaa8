/* From a source's cells to a column's values, however people write numbers and dates. */
#pragma once

#include "data/cell_text.h"
#include "data/source.h"

/* Signs of how a table writes what can be read in two ways: 1.234, and 01/02/2024. */
enum habit {
    HABIT_POINT = 1,
    HABIT_COMMA = 2,
    HABIT_DAY_FIRST = 4,
    HABIT_MONTH_FIRST = 8,
    HABIT_YEAR_FIRST = 16
};

enum {
    HABITS_OF_NUMBERS = HABIT_POINT | HABIT_COMMA,
    HABITS_OF_DATES = HABIT_DAY_FIRST | HABIT_MONTH_FIRST | HABIT_YEAR_FIRST,
};

/* Those that the text shows beyond doubt. */
unsigned habits_shown(const char *text);

/* The same with those that are known already. It is quick where the text can add nothing to them. */
unsigned habits_add(unsigned known, const char *text);

/* The habits to read a column by: those that the operator names, else the column's, else the table's. */
unsigned habits_settle(const struct reading *reading, unsigned of_column, unsigned of_table);

/* A text that is not of the column's type gives a warning and an empty value; one that is ambiguous fails.
 * The value's text is the cell's, or in the reading's arena for the row. */
struct value convert_cell(struct reading *reading, const struct column *column, unsigned habits, size_t line,
                          struct value cell);

struct value date_from_serial(const struct reading *reading, double serial);

/* How far the time in the text is ahead of UTC, in days. NAN if it names no zone. */
double text_time_zone(const char *text);

#define ANY_TYPE (~0U)

/* The types that the cell could be of, as bits: 1 << DATUM_NUMBER. ANY_TYPE if it is empty. */
unsigned cell_possible_types(struct context *context, struct value cell);

/* Whether it is empty, or a usual way to say that there is no value, such as "n/a". */
bool text_means_nothing(const char *text);

/* Reads a number or a date that can't be meant in another way, without a word if it is none. */
bool text_read_plainly(struct context *context, const char *text, struct value *value);
