/* What a formula computes ([MS-VSDX] 2.2.11.2.2.2, [MS-VGSFF] 2.5.6). */
#pragma once

#include "base/buffer.h"
#include "formula/units.h"
#include "graphics/color.h"

enum value_kind {
    VALUE_MISSING, /* An argument that was left out. */
    VALUE_NUMBER,  /* With a unit: a length, an angle, a percentage, a duration or a date too. */
    VALUE_BOOLEAN,
    VALUE_CURRENCY,
    VALUE_STRING,
    VALUE_COLOR,
    VALUE_POINT,
    VALUE_GEOMETRY,  /* NURBS(...) or POLYLINE(...), as text. */
    VALUE_REFERENCE, /* To a sheet, or to a cell in it. */
    VALUE_ERROR,
};

enum value_error {
    ERROR_NONE,
    ERROR_DIMENSION,
    ERROR_DIVISION,
    ERROR_VALUE,
    ERROR_REFERENCE,
    ERROR_NUMBER,
    ERROR_ABSENT
};

struct value {
    uint8_t kind; /* enum value_kind */
    uint8_t unit; /* enum unit */
    int8_t dimension;
    uint8_t code; /* A currency's id, or an enum value_error. */
    /* The error of the cell that it was read from. Such a cell gives its last good value to all but the
     * functions that look for errors ([MS-VSDX] 2.2.11.2.2.2). */
    uint8_t error_state;
    /* In inches, radians or days; a date counts from 30 December 1899. A colour is 0xRRGGBB. A point's x. */
    double number;
    union {
        const char *text; /* Of a string or a geometry; it belongs to whoever made the value. */
        double y;
        const struct reference *reference; /* NULL for the sheet itself. */
    };
    void *sheet; /* Where it was read, which gives a point its coordinates. The evaluator's host knows the
                    type. */
};

static inline struct value value_missing(void)
{
    return (struct value){.kind = VALUE_MISSING};
}

static inline struct value value_number(double number)
{
    return (struct value){.kind = VALUE_NUMBER, .number = number};
}

/* The number is in internal units, whatever unit it is shown in. */
static inline struct value value_measure(double number, enum unit unit)
{
    struct value value = {.kind = VALUE_NUMBER, .unit = (uint8_t)unit, .number = number};
    if (unit_is_area(unit))
        value.dimension = 2;
    else if (unit != UNIT_NONE)
        value.dimension = 1;
    return value;
}

static inline struct value value_boolean(bool truth)
{
    return (struct value){.kind = VALUE_BOOLEAN, .number = truth};
}

static inline struct value value_currency(double amount, int id)
{
    return (struct value){.kind = VALUE_CURRENCY, .code = (uint8_t)id, .number = amount};
}

/* NULL, as after a failed allocation, is the empty string. */
static inline struct value value_string(const char *text)
{
    return (struct value){.kind = VALUE_STRING, .text = text ? text : ""};
}

static inline struct value value_color(struct color color)
{
    return (struct value){.kind = VALUE_COLOR, .number = color_rgb(color)};
}

static inline struct value value_point(double x, double y)
{
    return (struct value){.kind = VALUE_POINT, .number = x, .y = y};
}

static inline struct value value_error(enum value_error error)
{
    return (struct value){.kind = VALUE_ERROR, .code = (uint8_t)error};
}

static inline bool value_is_date(struct value value)
{
    return value.kind == VALUE_NUMBER && value.unit == UNIT_DATE;
}

/* Whether it has an amount that a format can show in digits. A missing value counts as 0. */
static inline bool value_is_numeric(struct value value)
{
    return value.kind == VALUE_MISSING || value.kind == VALUE_NUMBER || value.kind == VALUE_BOOLEAN ||
           value.kind == VALUE_CURRENCY;
}

/* Such as "#REF!". */
const char *error_spelling(enum value_error error);

/* The error whose spelling starts the text, or ERROR_NONE. */
enum value_error error_find(const char *text);

/* Reads a number with its unit, such as "5 mm", "40%", "3 ft 2 in" or "9M^2", at the start of the text.
 * Returns where it ends, or NULL. */
const char *value_scan(const char *text, struct value *value);

/* A number or a currency for the value; false for what is none, such as the string "sheep". */
bool value_to_number(struct value value, struct value *number);

/* Appends the value as a formula that gives it. */
void value_print(struct buffer *out, struct value value);

/* Of the same kind and content. Numbers may differ by a billionth, as those that Visio stores do. */
bool value_same(struct value a, struct value b);
