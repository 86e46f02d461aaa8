/* A join is made anew each time, so only the server can tell that a shape had a row and has lost it. */
#pragma once

#include <stdbool.h>
#include <stdio.h>

/* `earlier` is what this gave last time, or NULL: a JSON object with the key of each shape that has ever had
 * a row, by "PAGE/ID". `report` is the JSON report of a refresh. The caller frees the result, which is NULL
 * if memory runs out. */
char *lost_rows_remember(const char *earlier, const char *report);

/* Writes a line that names those of the earlier shapes that have no row now. False if there are none. */
bool lost_rows_tell(const char *earlier, const char *report, const char *source_name, FILE *out);
