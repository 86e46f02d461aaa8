/* Counting connections, and choosing which one to end. */
#include "clients.h"

#include "result.h"

#include <stdlib.h>
#include <sys/socket.h>

struct client {
    int socket;
    _Atomic double since;
    atomic_bool is_sleeping;
    bool is_listed;
    LIST_ENTRY(client) link;
};

static void unlist(struct clients *clients, struct client *client)
{
    LIST_REMOVE(client, link);
    client->is_listed = false;
    clients->count--;
}

/* The socket is still open, since a client leaves the list before that is closed. */
static void displace_slowest(struct clients *clients)
{
    struct client *slowest = NULL;
    for (struct client *client = LIST_FIRST(&clients->all); client; client = LIST_NEXT(client, link))
        if (!client->is_sleeping && (!slowest || client->since < slowest->since))
            slowest = client;

    if (slowest) {
        shutdown(slowest->socket, SHUT_RDWR);
        unlist(clients, slowest);
    }
}

static struct client *admit(struct clients *clients, struct MHD_Connection *connection)
{
    struct client *client = malloc(sizeof *client);
    if (!client)
        return NULL;
    int socket = MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd;
    *client = (struct client){.socket = socket, .since = clock_now(), .is_listed = true};

    pthread_mutex_lock(&clients->lock);
    if (clients->count >= clients->limit / 4 * 3)
        displace_slowest(clients);
    LIST_INSERT_HEAD(&clients->all, client, link);
    clients->count++;
    pthread_mutex_unlock(&clients->lock);
    return client;
}

void clients_notice(void *user, struct MHD_Connection *connection, void **own,
                    enum MHD_ConnectionNotificationCode code)
{
    struct clients *clients = user;
    if (code == MHD_CONNECTION_NOTIFY_STARTED) {
        *own = admit(clients, connection);
        return;
    }

    struct client *client = *own;
    pthread_mutex_lock(&clients->lock);
    if (client && client->is_listed)
        unlist(clients, client);
    pthread_mutex_unlock(&clients->lock);
    free(client);
}

static struct client *client_of(struct MHD_Connection *connection)
{
    return MHD_get_connection_info(connection, MHD_CONNECTION_INFO_SOCKET_CONTEXT)->socket_context;
}

void client_renew(struct MHD_Connection *connection)
{
    struct client *client = client_of(connection);
    if (client)
        client->since = clock_now();
}

bool clients_may_sleep(const struct clients *clients)
{
    return clients->sleeping < clients->limit / 2;
}

void client_set_sleeping(struct clients *clients, struct MHD_Connection *connection, bool is_sleeping)
{
    struct client *client = client_of(connection);
    if (!client || client->is_sleeping == is_sleeping)
        return;

    client->since = clock_now();
    client->is_sleeping = is_sleeping;
    if (is_sleeping)
        clients->sleeping++;
    else
        clients->sleeping--;
}
