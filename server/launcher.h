/* Running a job in a process of its own. */
#pragma once

#include "result.h"

/* What a job reads. */
struct job_input {
    int descriptor, old_descriptor; /* Of drawings, or -1. */
    struct result **parts;          /* Results of other jobs. Any of them may be NULL. */
    size_t part_count;
};

#define NO_JOB_INPUT ((struct job_input){.descriptor = -1, .old_descriptor = -1})

/* Makes one that has descriptors and holds of its own. */
bool job_input_copy(struct job_input *copy, const struct job_input *input);

/* Leaves it empty. */
void job_input_release(struct job_input *input);

struct launcher {
    const struct settings *settings;
    char **arguments, **environment;
};

/* `arguments` are the server's own, from its name on, and have to last. */
bool launcher_start(struct launcher *launcher, const struct settings *settings, char **arguments);
void launcher_stop(struct launcher *launcher);

/* Is asked many times a second whether the job is still wanted. */
struct supervisor {
    bool (*is_wanted)(void *user);
    void *user;
};

/* Releases the input. A crash or a time-out is a result too. NULL when memory runs out, or if the job is no
 * longer wanted. `supervisor` may be NULL. */
struct result *launcher_run(const struct launcher *launcher, const struct job *job, struct job_input *input,
                            const struct supervisor *supervisor);
