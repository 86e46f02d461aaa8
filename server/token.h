/* The token that requests need. One from a file follows the file. */
#pragma once

#include "files.h"

#include <pthread.h>

struct token {
    pthread_mutex_t lock;
    bool is_required;
    const char *path; /* Or NULL. */
    struct stamp stamp;
    char *text; /* NULL while the file is missing or empty. Then nobody is let in. */
};

/* False after a failure, which is reported. Release it even so. */
bool token_start(struct session *session, const struct settings *settings, struct token *token);
void token_release(struct token *token);

bool token_matches(struct token *token, const char *given);
