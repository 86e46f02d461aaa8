/* The open connections. When they near their limit, each new one displaces the one that has kept the server
 * waiting longest, so slow clients can't shut out /healthz or anybody else. */
#pragma once

#include <microhttpd.h>

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <sys/queue.h>

struct clients {
    pthread_mutex_t lock;
    LIST_HEAD(, client) all;
    size_t count, limit;
    atomic_size_t sleeping;
};

/* libmicrohttpd's callback for connections. `user` is the clients. */
void clients_notice(void *user, struct MHD_Connection *connection, void **own,
                    enum MHD_ConnectionNotificationCode code);

/* A request has begun or been answered, so the client's time starts again. */
void client_renew(struct MHD_Connection *connection);

/* A connection that sleeps waits for the server, and is never displaced. So only some may. */
bool clients_may_sleep(const struct clients *clients);
void client_set_sleeping(struct clients *clients, struct MHD_Connection *connection, bool is_sleeping);
