/* A connection that sleeps until something is done. */
#pragma once

#include "result.h"

#include <microhttpd.h>

struct waiter {
    struct MHD_Connection *connection;
    bool may_sleep;         /* False while too many others do. */
    struct result **result; /* Gets a job's result, or NULL if memory ran out. May be NULL. */
    struct waiter *next;
};

/* Both are called with the lock that guards the list. */
static inline void waiter_sleep(struct waiter **list, struct waiter *waiter)
{
    waiter->next = *list;
    *list = waiter;
    MHD_suspend_connection(waiter->connection);
}

static inline void waiters_wake(struct waiter **list, struct result *result)
{
    while (*list) {
        struct waiter *waiter = *list;
        *list = waiter->next;
        if (waiter->result)
            *waiter->result = result_hold(result);
        MHD_resume_connection(waiter->connection);
    }
}
