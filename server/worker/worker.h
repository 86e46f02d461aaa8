/* A worker process: the only place where a drawing is opened or a source is read. It does one job and ends.
 */
#pragma once

#include "job.h"
#include "state.h"

struct part {
    struct body body; /* Empty for a result that isn't there. */
    double made_at, changed_at;
};

struct worker {
    struct session *session;
    const struct settings *settings;
    const struct job *job;
    struct verdict *verdict;
    FILE *out;
    struct body drawing; /* The file's bytes. */
    struct part *parts;
    size_t part_count;
};

/* worker.c: does the job that its descriptors hold. */
void worker_run(struct session *session, const struct settings *settings);

/* Both set the verdict, and return whether it is good. */
bool worker_conclude(struct worker *worker, unsigned status, const char *message);
bool worker_check(struct worker *worker, limn_status status);

/* NULL after a failure, which is in the verdict. `name` may be NULL. */
limn_document *worker_open(struct worker *worker, struct body bytes, const char *name);

/* A limn_write_function; `user` is a FILE. */
bool write_to_stream(void *user, const void *data, size_t size);

/* outputs.c: rendering, extracting, summing up, checking and comparing. */
void output_job(struct worker *worker);

/* sources.c */
void plan_job(struct worker *worker);
void fetch_job(struct worker *worker);

/* NULL after a failure, which is in the verdict. */
limn_sources *worker_load_sources(struct worker *worker);

/* refresh.c */
void refresh_job(struct worker *worker);

/* front_page.c */
void front_page_job(struct worker *worker);
