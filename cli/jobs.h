/* Sharing tasks out among processes. Each starts as a copy of the session, with its open documents. */
#pragma once

#include "session.h"

/* The processors that this process may use. */
int jobs_available(void);

/* Runs the task once for each index below `count`, in up to `jobs` processes, this one among them. A task
 * leaves its results in files and in the session's messages, flags and tally. */
void jobs_run(struct session *session, int jobs, size_t count,
              void (*task)(struct session *session, void *user, size_t index), void *user);

/* For the flag --jobs; the setting is an int. */
bool set_jobs(struct session *session, void *setting, const char *value);
