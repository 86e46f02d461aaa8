/* Keeping the way in which a table wrote a value, such as 1.10 or 25.03.2024, once it is a number or a date.
 */
#pragma once

#include "formula/format.h"

struct spelling_format {
    const char *picture;  /* Empty for the general one. */
    const char *language; /* NULL unless the picture needs one. */
};

/* The format that shows the value as its cell had it; or the general one, if none does. `last`, which starts
 * as all zeros, is the answer for the cell above, and is tried first. */
struct spelling_format spelling_find_format(struct arena *arena, struct value value, struct value cell,
                                            struct spelling_format last);

/* As people write it: "h", where Visio has "eh." for elapsed hours. */
const char *spelling_of_unit(enum unit unit);
