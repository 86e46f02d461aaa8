/* From a request to its jobs. docs/openapi.json describes the routes. */
#include "server.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>

static const char wrong_method[] = "this address doesn't take that method";
static const char no_drawing[] = "there is no such drawing";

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
    {"/check", JOB_CHECK, REPORT_JSON},
    {"/diff", JOB_DIFF, REPORT_JSON},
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
    char message[MESSAGE_SIZE]; /* Empty unless a field is wrong. */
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

static void read_query(struct request *request, struct query *query)
{
    query->job = &request->job;
    query->message[0] = '\0';
    MHD_get_connection_values(request->connection, MHD_GET_ARGUMENT_KIND, add_field, query);
}

/* Checking and comparing are about the files as they are saved. */
static bool takes_live_data(const struct request *request)
{
    enum job_kind kind = request->job.kind;
    bool shows_data = kind == JOB_RENDER || kind == JOB_EXTRACT || kind == JOB_INFO;
    return shows_data && request->is_read_only && request->server->settings->sources;
}

static enum lookup ask_job(struct request *request)
{
    struct job_input input = request->input;
    struct result *current = request->live.current;
    if (current && !state_is_empty(current->state)) {
        input.parts = &current;
        input.part_count = 1;
        request->job.data = current->digest;
    }

    request->has_asked_job = true;
    return request_ask(request, &request->job, &input, &request->made);
}

static enum MHD_Result go_on(struct request *request)
{
    enum lookup lookup = LOOKUP_FOUND;
    if (takes_live_data(request))
        lookup = live_advance(request);
    if (lookup == LOOKUP_FOUND && !request->has_asked_job)
        lookup = ask_job(request);

    client_set_sleeping(&request->server->clients, request->connection, lookup == LOOKUP_WAITING);
    if (lookup == LOOKUP_WAITING)
        return MHD_YES;

    job_input_release(&request->input); /* The client may be slow to take the answer. */
    if (!request->made)
        return answer_error(request, MHD_HTTP_SERVICE_UNAVAILABLE, BUSY_MESSAGE);
    return answer_result(request, job_file_type(&request->job).media_type, request->made);
}

static enum MHD_Result begin_upload(struct request *request)
{
    struct refusal refusal = upload_begin(request);
    if (refusal.status)
        return answer_error(request, refusal.status, refusal.message);
    return MHD_YES;
}

static enum MHD_Result end_upload(struct request *request)
{
    struct refusal refusal = upload_end(request);
    if (refusal.status)
        return answer_error(request, refusal.status, refusal.message);
    request->is_begun = true;
    return go_on(request);
}

static bool open_named(struct request *request, const char *name)
{
    /* The drawing's other jobs add a source's key to its name. */
    if (strlen(name) >= PATH_MAX || !job_add_word(&request->job, WORD_NAME, name, strlen(name)))
        return false;
    request->input.descriptor = open_drawing(request->server->settings, name, &request->job.input);
    return request->input.descriptor >= 0;
}

/* `name` is NULL for an upload. */
static enum MHD_Result begin_job(struct request *request, const struct route *route, const char *name)
{
    struct job *job = &request->job;
    job->kind = route->kind;
    job->format = route->format;
    job->is_live = route->is_live;
    if (name && !open_named(request, name))
        return answer_error(request, MHD_HTTP_NOT_FOUND, no_drawing);

    struct query query;
    read_query(request, &query);
    if (*query.message)
        return answer_error(request, MHD_HTTP_BAD_REQUEST, query.message);
    if (!name)
        return begin_upload(request);

    if (job->kind == JOB_DIFF) {
        const char *old_name = job_word(job, WORD_OLD_NAME, NULL);
        if (!old_name)
            return answer_error(request, MHD_HTTP_BAD_REQUEST, "name the drawing to compare with: ?old=PATH");
        request->input.old_descriptor = open_drawing(request->server->settings, old_name, &job->earlier);
        if (request->input.old_descriptor < 0)
            return answer_error(request, MHD_HTTP_NOT_FOUND, no_drawing);
    }
    request->is_begun = true;
    return go_on(request);
}

static enum MHD_Result begin_front_page(struct request *request)
{
    struct server *server = request->server;
    struct query query;
    request->job.kind = JOB_INDEX;
    read_query(request, &query);
    if (*query.message)
        return answer_error(request, MHD_HTTP_BAD_REQUEST, query.message);

    feeds_tell_troubles(server->feeds, &request->job);
    if (job_word(&request->job, WORD_QUERY, NULL))
        states_list(server->states, &request->input);
    request->input.descriptor = fcntl(server->catalog, F_DUPFD_CLOEXEC, 0);
    request->is_begun = true;
    return go_on(request);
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

static enum MHD_Result begin(struct request *request, const char *method)
{
    struct server *server = request->server;
    const char *path = request->path;
    const char *name = NULL;
    const struct route *route = find_route(path, &name);
    request->is_for_programs = route && !route->is_live;

    if (request->is_read_only && strcmp(path, "/healthz") == 0)
        return answer_health(request);
    if (!is_for_this_host(request))
        return answer_error(request, MHD_HTTP_FORBIDDEN,
                            "the server doesn't go by this name; --allow-host NAME lets it");
    if (server->settings->origin && strcmp(method, "OPTIONS") == 0)
        return answer_preflight(request);
    if (!is_authorized(request))
        return answer_error(request, MHD_HTTP_UNAUTHORIZED, "this server requires its token");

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
    if (strcmp(path, "/") == 0)
        return begin_front_page(request);
    return answer_error(request, MHD_HTTP_NOT_FOUND, "there is no such address");
}

static struct request *make_request(struct server *server, struct MHD_Connection *connection,
                                    const char *path, const char *method)
{
    struct request *request = malloc(sizeof *request);
    if (!request)
        return NULL;

    memset(request, 0, offsetof(struct request, job.words));
    request->server = server;
    request->connection = connection;
    request->path = path;
    request->input = NO_JOB_INPUT;
    request->is_read_only = strcmp(method, "GET") == 0 || strcmp(method, "HEAD") == 0;
    server->open_requests++;
    client_renew(connection);
    return request;
}

enum MHD_Result route_request(void *user, struct MHD_Connection *connection, const char *path,
                              const char *method, const char *version, const char *data, size_t *size,
                              void **state)
{
    (void)version;
    struct request *request = *state;
    if (!request) {
        request = make_request(user, connection, path, method);
        *state = request;
        if (!request)
            return MHD_NO;
        /* An answer in this first call closes the connection, which suits only a refused upload. */
        if (request->is_read_only)
            return MHD_YES;
        return begin(request, method);
    }

    if (*size) {
        if (request->upload)
            upload_take(request, data, *size);
        *size = 0;
        return MHD_YES;
    }

    if (request->is_begun)
        return go_on(request);
    if (request->upload)
        return end_upload(request);
    return begin(request, method);
}

void route_finish(void *user, struct MHD_Connection *connection, void **state,
                  enum MHD_RequestTerminationCode code)
{
    (void)code;
    struct server *server = user;
    struct request *request = *state;
    if (!request)
        return;

    client_set_sleeping(&server->clients, connection, false);
    upload_release(request);
    job_input_release(&request->input);
    live_release(&request->live);
    result_release(request->made);
    server->open_requests--;
    free(request);
    *state = NULL;
}
