/* From a request to its jobs. docs/openapi.json describes the routes. */
#include "server.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char busy[] = "the server is busy; try again";

static const struct route {
    const char *path; /* With a slash after it and a drawing's path, or alone for an upload. */
    enum job_kind kind;
    int format;
    bool is_live;
} routes[] = {
    {"/view", JOB_RENDER, LIMN_FORMAT_HTML, .is_live = true},
    {"/render", JOB_RENDER, LIMN_FORMAT_SVG},
    {"/extract", JOB_EXTRACT, LIMN_EXTRACT_JSON},
    {"/info", JOB_INFO},
};

/* A zero would cut a path short, so it becomes a character that no name has. */
size_t route_unescape(void *server, struct MHD_Connection *connection, char *text)
{
    (void)server;
    (void)connection;
    size_t length = MHD_http_unescape(text);
    for (size_t i = 0; i < length; i++)
        if (text[i] == '\0')
            text[i] = '\x7f';
    return length;
}

struct query {
    struct job *job;
    char message[MESSAGE_SIZE];
};

static enum MHD_Result add_field(void *user, enum MHD_ValueKind kind, const char *name, const char *value)
{
    (void)kind;
    struct query *query = user;
    if (!value)
        value = "";
    if (*name && !job_add_field(query->job, name, value, query->message))
        return MHD_NO;
    return MHD_YES;
}

static enum lookup ask(struct request *request, const struct job *job, struct result **result)
{
    request->waiter = (struct waiter){.connection = request->connection, .result = result};
    return cache_get(request->server->cache, job, request->source, !request->is_read_only, &request->waiter);
}

/* A drawing with sources is refreshed once, and every picture of it is made with that snapshot. */
static enum lookup ask_refresh(struct request *request)
{
    struct job job;
    memset(&job, 0, offsetof(struct job, words));
    job.kind = JOB_REFRESH;
    const char *name = job_word(&request->job, WORD_NAME, NULL);
    job_add_word(&job, WORD_NAME, name, strlen(name));
    request->has_asked_refresh = true;
    return ask(request, &job, &request->refreshed);
}

static enum lookup ask_job(struct request *request)
{
    struct result *good = request->refreshed;
    if (good && good->status != MHD_HTTP_OK)
        good = good->last_good;
    if (good && good->plain.size) {
        request->source.snapshot = good;
        request->job.snapshot = good->digest;
    }

    request->job.input = request->source.stamp;
    request->has_asked_job = true;
    return ask(request, &request->job, &request->made);
}

static enum MHD_Result go_on(struct request *request)
{
    bool refreshes =
        request->server->settings->sources && request->is_read_only && request->job.kind != JOB_INDEX;
    if (refreshes && !request->has_asked_refresh && ask_refresh(request) == LOOKUP_WAITING)
        return MHD_YES;
    if ((request->refreshed || !refreshes) && !request->has_asked_job && ask_job(request) == LOOKUP_WAITING)
        return MHD_YES;

    if (!request->made)
        return answer_error(request, MHD_HTTP_SERVICE_UNAVAILABLE, busy);
    return answer_result(request, job_media_type(&request->job), request->made);
}

static enum MHD_Result refuse_upload(struct request *request)
{
    switch (request->refusal) {
    case MHD_HTTP_CONTENT_TOO_LARGE:
        return answer_error(request, request->refusal,
                            "the upload is too large; --max-upload raises the limit");
    case MHD_HTTP_BAD_REQUEST:
        return answer_error(request, request->refusal, "the form is damaged, or has several files");
    default:
        return answer_error(request, request->refusal, busy);
    }
}

static bool open_named(struct request *request, const char *name)
{
    if (!job_add_word(&request->job, WORD_NAME, name, strlen(name)))
        return false;
    request->source.descriptor = open_drawing(request->server->settings, name, &request->source.stamp);
    return request->source.descriptor >= 0;
}

/* `name` is NULL for an upload. */
static enum MHD_Result begin_job(struct request *request, const struct route *route, const char *name)
{
    struct job *job = &request->job;
    job->kind = route->kind;
    job->format = route->format;
    job->is_live = route->is_live;
    if (name && !open_named(request, name))
        return answer_error(request, MHD_HTTP_NOT_FOUND, "there is no such drawing");

    struct query query = {.job = job};
    MHD_get_connection_values(request->connection, MHD_GET_ARGUMENT_KIND, add_field, &query);
    if (*query.message)
        return answer_error(request, MHD_HTTP_BAD_REQUEST, query.message);

    request->is_begun = true;
    if (name)
        return go_on(request);
    upload_begin(request);
    if (request->refusal)
        return refuse_upload(request);
    return MHD_YES;
}

static enum MHD_Result answer_health(struct request *request)
{
    if (request->server->is_stopping)
        return answer_error(request, MHD_HTTP_SERVICE_UNAVAILABLE, "the server is stopping");
    return answer_text(request, "text/plain", "ok\n");
}

/* `name` gets the drawing's path, or NULL for an upload. */
static const struct route *find_route(const char *path, const char **name)
{
    for (const struct route *route = routes; route < routes + COUNT_OF(routes); route++) {
        size_t length = strlen(route->path);
        if (strncmp(path, route->path, length) != 0)
            continue;
        if (path[length] == '/') {
            *name = path + length + 1;
            return route;
        }
        if (!path[length] && !route->is_live) {
            *name = NULL;
            return route;
        }
    }
    return NULL;
}

static enum MHD_Result begin(struct request *request, const char *path, const char *method)
{
    static const char wrong_method[] = "this address doesn't take that method";
    struct server *server = request->server;
    if (request->is_read_only && strcmp(path, "/healthz") == 0)
        return answer_health(request);
    if (!is_for_this_host(request))
        return answer_error(request, MHD_HTTP_FORBIDDEN,
                            "the server doesn't go by this name; --allow-host NAME lets it");
    if (server->settings->origin && strcmp(method, "OPTIONS") == 0)
        return answer_preflight(request);
    if (!is_authorized(request))
        return answer_error(request, MHD_HTTP_UNAUTHORIZED, "this server requires its token");

    const char *name = NULL;
    const struct route *route = find_route(path, &name);
    bool is_allowed = request->is_read_only;
    if (route && !name)
        is_allowed = strcmp(method, "POST") == 0;
    if (!is_allowed)
        return answer_error(request, MHD_HTTP_METHOD_NOT_ALLOWED, wrong_method);

    if (route)
        return begin_job(request, route, name);
    if (strcmp(path, "/metrics") == 0)
        return answer_metrics(request);
    if (strcmp(path, "/viewer.js") == 0)
        return answer_result(request, "text/javascript; charset=utf-8", server->script);
    if (strcmp(path, "/") != 0)
        return answer_error(request, MHD_HTTP_NOT_FOUND, "there is no such address");
    request->is_begun = true;
    return go_on(request);
}

static struct request *make_request(struct server *server, struct MHD_Connection *connection,
                                    const char *method)
{
    struct request *request = malloc(sizeof *request);
    if (!request)
        return NULL;

    memset(request, 0, offsetof(struct request, job.words));
    request->server = server;
    request->connection = connection;
    request->source.descriptor = -1;
    request->is_read_only = strcmp(method, "GET") == 0 || strcmp(method, "HEAD") == 0;
    server->open_requests++;
    return request;
}

enum MHD_Result route_request(void *user, struct MHD_Connection *connection, const char *path,
                              const char *method, const char *version, const char *data, size_t *size,
                              void **state)
{
    (void)version;
    struct request *request = *state;
    if (!request) {
        request = make_request(user, connection, method);
        *state = request;
        if (!request)
            return MHD_NO;
        /* An answer in this first call closes the connection, which suits only a refused upload. */
        if (request->is_read_only)
            return MHD_YES;
        return begin(request, path, method);
    }

    if (*size) {
        if (!request->is_read_only)
            upload_take(request, data, *size);
        *size = 0;
        return MHD_YES;
    }

    upload_end(request);
    if (request->refusal)
        return refuse_upload(request);
    if (request->is_begun)
        return go_on(request);
    return begin(request, path, method);
}

void route_finish(void *user, struct MHD_Connection *connection, void **state,
                  enum MHD_RequestTerminationCode code)
{
    (void)connection;
    (void)code;
    struct server *server = user;
    struct request *request = *state;
    if (!request)
        return;
    upload_end(request);
    if (request->source.descriptor >= 0)
        close(request->source.descriptor);
    result_release(request->refreshed);
    result_release(request->made);
    server->uploaded_bytes -= request->uploaded;
    server->open_requests--;
    free(request);
    *state = NULL;
}
