/* Responses and their headers. */
#include "server.h"
#include "text.h"

#include "viewer.h"

#include <jansson.h>

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define INERT_POLICY "default-src 'none'; style-src 'unsafe-inline'; img-src 'self' data:; font-src data:"

const char *request_header(const struct request *request, const char *name)
{
    const char *value = MHD_lookup_connection_value(request->connection, MHD_HEADER_KIND, name);
    if (!value)
        return "";
    return value;
}

static bool add_header(struct MHD_Response *response, const char *name, const char *value)
{
    return MHD_add_response_header(response, name, value) == MHD_YES;
}

/* What a client needs in order to do better next time. */
static bool add_advice(const struct request *request, unsigned status, struct MHD_Response *response)
{
    switch (status) {
    case MHD_HTTP_UNAUTHORIZED:
        return add_header(response, "WWW-Authenticate", "Basic realm=\"limn\"");
    case MHD_HTTP_SERVICE_UNAVAILABLE:
        return add_header(response, "Retry-After", "1");
    case MHD_HTTP_METHOD_NOT_ALLOWED:
        return add_header(response, "Allow", request->is_read_only ? "POST" : "GET, HEAD");
    default:
        return true;
    }
}

static bool add_headers(const struct request *request, unsigned status, const char *media_type,
                        struct MHD_Response *response)
{
    const struct server *server = request->server;
    const char *origin = server->settings->origin;
    bool is_viewer = status < MHD_HTTP_BAD_REQUEST && request->job.kind == JOB_RENDER &&
                     request->job.format == LIMN_FORMAT_HTML;
    const struct {
        const char *name, *value;
    } headers[] = {
        {"Content-Type", media_type},
        {"Cache-Control", server->token ? "private, no-cache" : "no-cache"},
        {"Content-Security-Policy", is_viewer ? VIEWER_POLICY : INERT_POLICY},
        {"X-Content-Type-Options", "nosniff"},
        {"Referrer-Policy", "no-referrer"},
        {"Access-Control-Allow-Origin", origin},
        {"Access-Control-Expose-Headers", origin ? "ETag, Limn-Age, Limn-Refresh" : NULL},
    };
    for (size_t i = 0; i < COUNT_OF(headers); i++)
        if (headers[i].value && !add_header(response, headers[i].name, headers[i].value))
            return false;

    if (!add_advice(request, status, response))
        return false;
    if (server->is_stopping)
        return add_header(response, "Connection", "close");
    return true;
}

/* Takes over the response, which may be NULL. */
static enum MHD_Result send_response(struct request *request, unsigned status, const char *media_type,
                                     struct MHD_Response *response)
{
    request->server->answers[status / 100 % STATUS_CLASSES]++;
    if (!response)
        return MHD_NO;

    enum MHD_Result sent = MHD_NO;
    if (add_headers(request, status, media_type, response))
        sent = MHD_queue_response(request->connection, status, response);
    MHD_destroy_response(response);
    return sent;
}

static struct MHD_Response *text_response(const char *text)
{
    if (!text)
        return NULL;
    return MHD_create_response_from_buffer(strlen(text), (void *)text, MHD_RESPMEM_MUST_COPY);
}

enum MHD_Result answer_text(struct request *request, const char *media_type, const char *text)
{
    return send_response(request, MHD_HTTP_OK, media_type, text_response(text));
}

static enum MHD_Result answer_error_page(struct request *request, unsigned status, const char *message)
{
    char *text = NULL;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    if (!out)
        return MHD_NO;
    error_page_write(out, message);

    struct MHD_Response *response = NULL;
    if (fclose(out) == 0)
        response = text_response(text);
    free(text);
    return send_response(request, status, "text/html; charset=utf-8", response);
}

enum MHD_Result answer_error(struct request *request, unsigned status, const char *message)
{
    if (request->job.is_live && strstr(request_header(request, "Accept"), "text/html"))
        return answer_error_page(request, status, message);

    json_t *words = json_string(message); /* NULL unless it is UTF-8. */
    if (!words)
        words = json_string(MHD_get_reason_phrase_for(status));
    json_t *body = json_pack("{s:{s:i,s:o}}", "error", "status", (int)status, "message", words);
    char *text = json_dumps(body, 0);
    enum MHD_Result sent = send_response(request, status, "application/json", text_response(text));
    free(text);
    json_decref(body);
    return sent;
}

enum MHD_Result answer_preflight(struct request *request)
{
    struct MHD_Response *response = text_response("");
    if (response)
        MHD_add_response_header(response, "Access-Control-Allow-Headers",
                                "Authorization, Content-Type, If-None-Match");
    return send_response(request, MHD_HTTP_NO_CONTENT, NULL, response);
}

static bool accepts_gzip(const struct request *request)
{
    const char *at = strcasestr(request_header(request, "Accept-Encoding"), "gzip");
    if (!at)
        return false;
    at += strlen("gzip") + strspn(at + strlen("gzip"), " ;");
    return strncmp(at, "q=", 2) != 0 || strtod(at + 2, NULL) > 0;
}

/* How old the data is, and why, if its source has failed. */
static void tell_of_refresh(const struct result *refreshed, struct MHD_Response *response)
{
    char text[MESSAGE_SIZE + 1] = ""; /* nginx has room for 4 KB of headers. */
    const struct result *good = refreshed;
    if (refreshed->status != MHD_HTTP_OK)
        good = refreshed->last_good;
    if (good && good->plain.size) {
        snprintf(text, sizeof text, "%.0f", clock_now() - good->made);
        MHD_add_response_header(response, "Limn-Age", text);
    }
    /* A 304 only adds to the headers that a browser has kept, so success is stated too. */
    FILE *state = fmemopen(text, sizeof text - 1, "w");
    if (state) {
        fputs(good == refreshed ? "ok" : "failed: ", state);
        put_encoded(state, refreshed->message, " .,:;/()'_-");
        fclose(state);
        MHD_add_response_header(response, "Limn-Refresh", text);
    }
}

enum MHD_Result answer_result(struct request *request, const char *media_type, struct result *result)
{
    if (result->status != MHD_HTTP_OK)
        return answer_error(request, result->status, result->message);

    bool is_packed = result->packed.size && accepts_gzip(request);
    struct body body = is_packed ? result->packed : result->plain;
    char tag[64];
    snprintf(tag, sizeof tag, "\"%" PRIx64 "-%08" PRIx64 "%08" PRIx64 "%s\"", result->digest.size,
             result->digest.modified, result->digest.changed, is_packed ? "-gzip" : "");
    const char *known = request_header(request, "If-None-Match");
    bool is_known = request->is_read_only && (strstr(known, tag) || strcmp(known, "*") == 0);

    struct MHD_Response *response =
        MHD_create_response_from_buffer_with_free_callback_cls(body.size, body.data, result_release, result);
    if (!response)
        return MHD_NO;
    result_hold(result);
    MHD_add_response_header(response, "ETag", tag);
    MHD_add_response_header(response, "Vary", "Accept-Encoding");
    if (is_packed)
        MHD_add_response_header(response, "Content-Encoding", "gzip");
    if (request->refreshed)
        tell_of_refresh(request->refreshed, response);

    unsigned status = is_known ? MHD_HTTP_NOT_MODIFIED : MHD_HTTP_OK;
    return send_response(request, status, media_type, response);
}

enum MHD_Result answer_metrics(struct request *request)
{
    struct cache_figures figures = cache_figures(request->server->cache);
    const struct {
        const char *name, *help;
        uint64_t value;
    } metrics[] = {
        {"cache_hits_total", "Look-ups that found a fresh result.", figures.hits},
        {"cache_misses_total", "Look-ups that had to wait, or were refused.", figures.misses},
        {"jobs_total", "Pictures, extracts, summaries and lists made.", figures.jobs},
        {"job_failures_total", "Those that ended in an error.", figures.job_failures},
        {"refreshes_total", "Drawings refreshed from their sources.", figures.refreshes},
        {"refresh_failures_total", "Those that ended in an error.", figures.refresh_failures},
        {"cache_bytes", "The size of what is kept.", figures.bytes},
        {"cache_entries", "Results kept or under way.", figures.entries},
        {"jobs_queued", "Jobs that wait for a worker.", figures.queued},
        {"jobs_running", "Workers at work.", figures.running},
    };
    char text[4096];
    FILE *out = fmemopen(text, sizeof text, "w");
    if (!out)
        return MHD_NO;

    for (size_t i = 0; i < COUNT_OF(metrics); i++) {
        const char *name = metrics[i].name;
        const char *type = strstr(name, "_total") ? "counter" : "gauge"; /* Prometheus's convention. */
        fprintf(out, "# HELP limn_%s %s\n", name, metrics[i].help);
        fprintf(out, "# TYPE limn_%s %s\n", name, type);
        fprintf(out, "limn_%s %" PRIu64 "\n", name, metrics[i].value);
    }

    fputs("# HELP limn_responses_total Responses, by their class.\n# TYPE limn_responses_total counter\n",
          out);
    for (int hundreds = 2; hundreds < STATUS_CLASSES; hundreds++)
        fprintf(out, "limn_responses_total{status=\"%dxx\"} %" PRIu64 "\n", hundreds,
                (uint64_t)request->server->answers[hundreds]);
    fclose(out);
    return answer_text(request, "text/plain; version=0.0.4", text);
}
