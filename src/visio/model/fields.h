/* Text fields and shape data, shown in their format pictures ([MS-VSDX] 2.2.8.4 and 2.2.3.6). */
#pragma once

#include "formula/format.h"
#include "visio/model/look.h"

/* A shape data row's Type cell. */
enum property_type {
    PROPERTY_STRING,
    PROPERTY_FIXED_LIST,
    PROPERTY_NUMBER,
    PROPERTY_BOOLEAN,
    PROPERTY_VARIABLE_LIST,
    PROPERTY_DATE,
    PROPERTY_DURATION,
    PROPERTY_CURRENCY
};

/* The value of a row of the Property section, in the kind that its Type cell asks for where it can be.
 * VALUE_MISSING if it was never filled in. Its text lasts as long as the sheet. */
struct value property_value(const struct look *look, const struct row *row);

/* The same as Visio shows it. Never NULL. */
const char *property_text(const struct look *look, const struct row *row, struct arena *arena);

/* The sheet's language and calendar, and its page's unit. */
struct format_options sheet_format_options(const struct look *look);

/* What one piece of the sheet's text shows. Never NULL. */
const char *piece_text(struct look *look, const struct text_piece *piece, struct arena *arena);
