/* What the files that answer requests share. */
#pragma once

#include "clients.h"
#include "feeds.h"
#include "live.h"
#include "states.h"
#include "token.h"

enum { STATUS_CLASSES = 6 };

struct server {
    const struct settings *settings;
    struct stamp sources_at_start;
    struct cache *cache;
    struct feeds *feeds;
    struct states *states;
    struct clients clients;
    struct token token;
    struct result *script;
    int catalog; /* A file in memory, which the workers of the front page keep up. */
    bool is_on_loopback;
    atomic_bool is_stopping;
    atomic_size_t open_requests, uploaded_bytes;
    atomic_uint_fast64_t answers[STATUS_CLASSES];
};

/* A request is handled in several calls: as its body comes, and after each thing that it waited for. */
struct request {
    struct server *server;
    struct MHD_Connection *connection;
    const char *path;
    struct waiter waiter;
    bool is_read_only;    /* GET or HEAD. */
    bool is_for_programs; /* Its address is one of the API's. */
    bool is_begun;
    struct job_input input;
    struct upload *upload; /* Or NULL. */
    struct live live;
    struct result *made;
    bool has_asked_job;
    struct job job; /* Last, since its words need no zeroing. */
};

/* routes.c: libmicrohttpd's callbacks. */
enum MHD_Result route_request(void *user, struct MHD_Connection *connection, const char *path,
                              const char *method, const char *version, const char *data, size_t *size,
                              void **state);
void route_finish(void *user, struct MHD_Connection *connection, void **state,
                  enum MHD_RequestTerminationCode code);
size_t route_unescape(void *server, struct MHD_Connection *connection, char *text);

/* The request's waiter, ready to put a job's result in `result`. */
static inline struct waiter *request_waiter(struct request *request, struct result **result)
{
    request->waiter = (struct waiter){
        .connection = request->connection,
        .may_sleep = clients_may_sleep(&request->server->clients),
        .result = result,
    };
    return &request->waiter;
}

static inline enum lookup request_ask(struct request *request, const struct job *job,
                                      const struct job_input *input, struct result **result)
{
    return cache_get(request->server->cache, job, input, !request->is_read_only,
                     request_waiter(request, result));
}

/* access.c */
bool is_authorized(const struct request *request);
bool is_for_this_host(const struct request *request);

/* upload.c. Once an upload is refused, the rest of it is passed over. */
struct refusal {
    unsigned status; /* 0 if there is none. */
    const char *message;
};

struct refusal upload_begin(struct request *request);
void upload_take(struct request *request, const char *data, size_t size);
struct refusal upload_end(struct request *request);
void upload_release(struct request *request);

/* answers.c */
#define BUSY_MESSAGE "the server is busy; try again"

const char *request_header(const struct request *request, const char *name);
enum MHD_Result answer_error(struct request *request, unsigned status, const char *message);
enum MHD_Result answer_text(struct request *request, const char *media_type, const char *text);
enum MHD_Result answer_result(struct request *request, const char *media_type, struct result *result);
enum MHD_Result answer_preflight(struct request *request);

/* metrics.c */
enum MHD_Result answer_metrics(struct request *request);
