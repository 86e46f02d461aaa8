/* Responses and their headers. */
#include "pages.h"
#include "paths.h"
#include "server.h"
#include "text.h"

#include "site.h"

#include "viewer.h"

#include <jansson.h>

#include <inttypes.h>
#include <math.h>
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

static const char *find_policy(const struct request *request, unsigned status)
{
    if (status >= MHD_HTTP_BAD_REQUEST || !request->is_begun)
        return INERT_POLICY;
    if (request->job.kind == JOB_INDEX)
        return FRONT_POLICY;
    return job_gives_viewer(&request->job) ? VIEWER_POLICY : INERT_POLICY;
}

static bool add_headers(const struct request *request, unsigned status, const char *media_type,
                        struct MHD_Response *response)
{
    const struct server *server = request->server;
    const char *origin = server->settings->origin;

    const struct {
        const char *name, *value;
    } headers[] = {
        {"Content-Type", media_type},
        {"Cache-Control", server->token.is_required ? "private, no-cache" : "no-cache"},
        {"Content-Security-Policy", find_policy(request, status)},
        {"X-Content-Type-Options", "nosniff"},
        {"Referrer-Policy", "no-referrer"},
        {"Access-Control-Allow-Origin", origin},
        {"Access-Control-Expose-Headers",
         origin ? "ETag, Limn-Age, Limn-Data-Age, Limn-Refresh, Limn-Waiting, Limn-Warnings" : NULL},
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
    error_page_write(out, request->path, status, message);

    struct MHD_Response *response = NULL;
    if (fclose(out) == 0)
        response = text_response(text);
    free(text);
    return send_response(request, status, "text/html; charset=utf-8", response);
}

/* Some HTTP libraries accept text/html by default. Only a browser that opens a page names XHTML too. */
static bool wants_page(const struct request *request)
{
    const char *accepted = request_header(request, "Accept");
    if (request->is_for_programs)
        return strstr(accepted, "application/xhtml+xml") != NULL;
    return strstr(accepted, "text/html") != NULL;
}

enum MHD_Result answer_error(struct request *request, unsigned status, const char *message)
{
    if (wants_page(request))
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

/* A header of `start` and the percent-encoded text. nginx has room for 4 KB of headers, so it may be cut
 * short. */
static void add_encoded(struct MHD_Response *response, const char *name, const char *start, const char *text,
                        const char *kept)
{
    char value[MESSAGE_SIZE + 1] = "";
    FILE *out = fmemopen(value, sizeof value - 1, "w");
    if (!out)
        return;
    fputs(start, out);
    put_encoded(out, text, kept);
    fclose(out);
    add_header(response, name, value);
}

static void add_seconds(struct MHD_Response *response, const char *name, double seconds)
{
    char value[32];
    snprintf(value, sizeof value, "%.0f", fmax(seconds, 0));
    add_header(response, name, value);
}

/* A 304 only adds to the headers that a browser has kept, so it is stated too that all is well. */
static void tell_of_data(const struct freshness *freshness, struct MHD_Response *response)
{
    static const char readable[] = " .,:;/()'_-";
    if (freshness->read_at > 0)
        add_seconds(response, "Limn-Age", clock_since_1970() - freshness->read_at);
    if (freshness->changed_at > 0)
        add_seconds(response, "Limn-Data-Age", clock_since_1970() - freshness->changed_at);
    else
        add_header(response, "Limn-Data-Age", "none");
    add_seconds(response, "Limn-Waiting", ceil(freshness->silence));

    if (*freshness->trouble)
        add_encoded(response, "Limn-Refresh", "failed: ", freshness->trouble, readable);
    else
        add_header(response, "Limn-Refresh", "ok");

    if (*freshness->warnings)
        add_encoded(response, "Limn-Warnings", "", freshness->warnings, readable);
    else
        add_header(response, "Limn-Warnings", "none");
}

/* The file is saved under the drawing's own name, with the extension of its new format (RFC 6266). */
static void name_file(const struct job *job, struct MHD_Response *response)
{
    const char *name = job_word(job, WORD_UPLOAD_NAME, NULL);
    if (!name && !job->is_download)
        return;
    if (!name)
        name = job_word(job, WORD_NAME, NULL);
    if (!name)
        name = "drawing";

    name = path_file_name(name);
    const char *extension = path_extension(name);
    size_t stem_length = strlen(name);
    if (extension)
        stem_length -= strlen(extension) + 1;

    char file_name[2 * NAME_MAX];
    const char *addition = job->kind == JOB_DIFF ? "-changes" : "";
    snprintf(file_name, sizeof file_name, "%.*s%s.%s", (int)stem_length, name, addition,
             job_file_type(job).extension);
    const char *start = job->is_download ? "attachment; filename*=UTF-8''" : "inline; filename*=UTF-8''";
    add_encoded(response, "Content-Disposition", start, file_name, "._-");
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
    if (request->live.step == LIVE_DONE)
        tell_of_data(&request->live.freshness, response);
    name_file(&request->job, response);

    unsigned status = is_known ? MHD_HTTP_NOT_MODIFIED : MHD_HTTP_OK;
    return send_response(request, status, media_type, response);
}
