/* The files of --state-dir: one for each drawing, at the drawing's own path with ".state" after it. */
#pragma once

#include "worker.h"

/* NULL if there is none, or one that can't be used, which is logged. */
struct state *state_file_load(const struct worker *worker);

/* A failure is logged, and leaves the old file whole. */
void state_file_save(const struct worker *worker, struct body state);
