/* One query through ODBC, on a thread of its own. Drivers pass over their time-outs, or wait for ever for a
 * server that has gone silent, so the reader has to be able to leave. The thread shares nothing with it but a
 * pipe. */
#pragma once

#include "base/context.h"

#include <pthread.h>

struct odbc_request {
    const char *connection;
    const char *query, *table; /* One of them is NULL. */
    bool needs_transaction;
    unsigned seconds; /* Not 0, which ODBC takes for no limit. */
};

enum odbc_kind {
    ODBC_NAME,   /* Of a column, in UTF-8. */
    ODBC_PART,   /* Of a cell, in UTF-16, which is the same in every locale. */
    ODBC_TEXT,   /* The last part of a cell; empty for NULL. */
    ODBC_NUMBER, /* The same in a column of numbers. */
    ODBC_TRUTH,  /* One byte, or none. */
    ODBC_ROW,    /* Follows the names, and each row's cells. */
    ODBC_FAULT,  /* Its cause, in UTF-8. */
    ODBC_END,
};

enum { ODBC_LONGEST_MESSAGE = 4096 };

/* What comes through the pipe, each followed by `size` bytes. */
struct odbc_message {
    uint16_t kind, size;
};

struct odbc_query {
    int pipe;
    pthread_t thread;
};

bool odbc_query_start(struct odbc_query *query, struct context *context, struct odbc_request request);

/* A thread that is stuck in its driver is left behind, and cleans up when the driver returns. */
void odbc_query_leave(struct odbc_query *query);
