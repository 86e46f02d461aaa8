/* Looking a drawing over for what is wrong or will go wrong. */
#pragma once

#include "package/package.h"
#include "page/page.h"

/* `package` may be NULL. `faults` gets the number of warnings and errors. */
bool check_write(struct drawing *drawing, struct package *package, bool as_json, struct buffer *out,
                 size_t *faults);
