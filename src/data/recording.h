/* Recordings: every row that a source gave, so that one reading can serve many drawings.
 *
 * A snapshot has only the rows of one drawing, and may be stored. A recording has all, and is never stored.
 */
#pragma once

#include "data/source.h"

/* Equal where reading gives the same rows. `recordset` is NULL for a source that has `match`. */
const char *recording_key(struct arena *arena, const struct source *source,
                          const struct recordset *recordset);

/* Reads the source. One that has `match` needs the recordset that a join makes up. */
bool recording_write(const struct source *source, const struct recordset *recordset, struct buffer *out);

/* Makes `source` give the recording's rows in place of its own. They are kept in `rows`, which starts empty.
 */
bool recording_load(struct source *source, struct ledger *rows, struct bytes bytes);
