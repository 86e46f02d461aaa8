/* Each refresh builds on the last, as if the drawing were saved after each. Not every format can be saved, so
 * the snapshots are applied again one after another, and those that leave no trace are dropped. */
#pragma once

#include "worker.h"

/* These return false after a failure, which is in the verdict. */
bool history_apply_state(struct worker *worker, limn_document *document, const struct state *state);
bool history_replay(struct worker *worker, limn_document *document, const struct kept_source *source);

/* Adds the snapshot that `document` has just been refreshed with, after the source's others. */
void history_add(struct worker *worker, limn_document *document, struct kept_source *source,
                 struct body snapshot);
