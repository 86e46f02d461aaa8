/* What `limn info` and `limn check` say of a drawing's recordsets. No password is ever shown. */
#pragma once

#include "base/json.h"
#include "page/findings.h"
#include "page/page.h"

void recordsets_write_text(struct drawing *drawing, bool hides_connections, struct arena *scratch,
                           struct buffer *out);
void recordsets_write_json(struct drawing *drawing, bool hides_connections, struct arena *scratch,
                           struct json *json);
void recordsets_check(struct drawing *drawing, struct findings *findings);
