/* What the operator asked for. The server and each of its workers read the same command line. */
#pragma once

#include "options.h"

struct settings {
    const char *listen, *sources, *token_file, *origin, *hosts, *state_folder;
    double least_interval, wait, poll, timeout;    /* In seconds. */
    double cache_size, upload_size, worker_memory; /* In megabytes. */
    double jobs, queue;

    char *folder; /* Its real path. */
    int folder_descriptor;
};

/* False if the server should not run: help was shown, or a mistake reported. */
bool settings_read(struct session *session, int count, char **arguments, struct settings *settings);
void settings_release(struct settings *settings);

static inline size_t megabytes(double count)
{
    return (size_t)(count * 1024 * 1024);
}
