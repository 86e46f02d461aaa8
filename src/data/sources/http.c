/* HTTP through libcurl. */
#include "data/sources/http.h"

#include "base/number.h"
#include "base/strings.h"
#include "base/system/library.h"
#include "data/convert.h"
#include "data/sources/connection.h"
#include "data/sources/jansson.h"
#include "data/sources/json_table.h"
#include "data/sources/link_header.h"

#include <poll.h>
#include <signal.h>
#include <stdlib.h>

#define CURL_DISABLE_TYPECHECK
#include <curl/curl.h>
#undef curl_easy_setopt
#undef curl_easy_getinfo

/* clang-format off */
#define CURL_FUNCTIONS(X) \
    X(curl_global_init) X(curl_easy_init) X(curl_easy_cleanup) X(curl_easy_setopt) X(curl_easy_getinfo) \
    X(curl_easy_perform) X(curl_easy_strerror) X(curl_slist_append) X(curl_slist_free_all) \
    X(curl_easy_header) X(curl_url) X(curl_url_cleanup) X(curl_url_set) X(curl_url_get) X(curl_free)
/* clang-format on */

struct curl {
    CURL_FUNCTIONS(LIBRARY_MEMBER)
};

LIBRARY_DEFINE(curl_library, struct curl, SONAME_CURL, CURL_FUNCTIONS);

struct http {
    struct reading *reading;
    const struct curl *library;
    CURL *handle;
    struct curl_slist *headers;
    char error[CURL_ERROR_SIZE];
    sigset_t signals; /* Those that were blocked before. */

    const char *first_url;
    struct table visited; /* The addresses of the pages so far. */
    size_t size;          /* Of all answers so far. */
    bool has_token, has_answered_challenge;
};

static sigset_t broken_pipe(void)
{
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, SIGPIPE);
    return set;
}

/* libcurl-thread(3): TLS can raise SIGPIPE, which would end the program. */
static void hold_off_broken_pipe(struct http *http)
{
    const sigset_t set = broken_pipe();
    pthread_sigmask(SIG_BLOCK, &set, &http->signals);
}

static void restore_signals(struct http *http)
{
    const sigset_t set = broken_pipe();
    if (!sigismember(&http->signals, SIGPIPE))
        sigtimedwait(&set, NULL, &(struct timespec){0});
    pthread_sigmask(SIG_SETMASK, &http->signals, NULL);
}

static size_t take_body(char *data, size_t size, size_t count, void *body)
{
    if (!input_append(body, data, size * count))
        return 0;
    return size * count;
}

static int must_stop(void *reading, curl_off_t to_get, curl_off_t got, curl_off_t to_send, curl_off_t sent)
{
    (void)to_get, (void)got, (void)to_send, (void)sent;
    return reading_seconds_left(reading) == 0;
}

/* People paste addresses as a browser shows them. */
static const char *encode_spaces(struct arena *arena, const char *url)
{
    struct buffer out = {.context = arena->context};
    for (const char *at = url; *at; at++) {
        unsigned char byte = (unsigned char)*at;
        if (byte <= ' ' || byte >= 0x80)
            buffer_printf(&out, "%%%02X", byte);
        else
            buffer_char(&out, *at);
    }
    return string_or(buffer_finish(&out, arena), "");
}

/* curl copies a text, which can fail. */
static bool set_text(struct http *http, CURLoption option, const char *text)
{
    CURLcode code = http->library->curl_easy_setopt(http->handle, option, text);
    if (code == CURLE_OUT_OF_MEMORY)
        return fail_memory(http->reading->context);
    if (code == CURLE_OK)
        return true;
    return fail(http->reading->context, FAILURE_UNSUPPORTED,
                "this needs libcurl 7.85 or later, with HTTPS and cookies: %s",
                http->library->curl_easy_strerror(code));
}

static const char *find_token(struct reading *reading)
{
    if (!reading->source->token_command)
        return reading_expand(reading, reading->source->token);

    const char *file = reading->context->file;
    struct input output = input_empty(reading->context);
    struct buffer text = {.context = reading->context};
    reading->context->file = arena_printf(reading->arena, "%s: its \"tokenCommand\"", string_or(file, ""));
    if (command_run(reading, reading->source->token_command, &output) &&
        input_text(&output, "UTF-8", &text) && !text.data[strspn(text.data, " \t\r\n")])
        (void)fail(reading->context, FAILURE_READ, "it prints no token");
    reading->context->file = file;
    input_close(&output);
    return buffer_finish(&text, reading->arena);
}

/* curl sends it to the first host only, and as it is: a line break would start another header. */
static void set_token(struct http *http)
{
    struct reading *reading = http->reading;
    size_t length;
    const char *token = text_without_spaces(string_or(find_token(reading), ""), &length);
    if (!length)
        return;
    token = arena_substring(reading->arena, token, length);
    if (!token || !ARRAY_PUSH(reading->arena, reading->secrets, token))
        return;

    if (strpbrk(token, "\r\n"))
        (void)fail(reading->context, FAILURE_ARGUMENT, "its token has a line break in it");
    http->library->curl_easy_setopt(http->handle, CURLOPT_HTTPAUTH, CURLAUTH_BEARER);
    set_text(http, CURLOPT_XOAUTH2_BEARER, token);
    http->has_token = true;
}

static bool prepare(struct http *http, const char *agent)
{
    const struct curl *library = http->library;
    const char *authorities = getenv("SSL_CERT_FILE");
    CURL *handle = http->handle;
    set_token(http);
    /* A secure address never leads to a plain one. */
    set_text(http, CURLOPT_PROTOCOLS_STR,
             string_starts_with_folded(http->reading->location, "https") ? "https" : "http,https");
    if (!string_empty(authorities))
        set_text(http, CURLOPT_CAINFO, authorities);
    /* Sharing links set a cookie as they redirect. The empty name reads no file. */
    set_text(http, CURLOPT_COOKIEFILE, "");
    set_text(http, CURLOPT_USERAGENT, agent);
    set_text(http, CURLOPT_ACCEPT_ENCODING, "");
    library->curl_easy_setopt(handle, CURLOPT_FOLLOWLOCATION, 1L);
    library->curl_easy_setopt(handle, CURLOPT_MAXREDIRS, 5L);
    library->curl_easy_setopt(handle, CURLOPT_NOSIGNAL, 1L);
    library->curl_easy_setopt(handle, CURLOPT_HTTPHEADER, http->headers);
    library->curl_easy_setopt(handle, CURLOPT_ERRORBUFFER, http->error);
    library->curl_easy_setopt(handle, CURLOPT_WRITEFUNCTION, take_body);
    library->curl_easy_setopt(handle, CURLOPT_XFERINFOFUNCTION, must_stop);
    library->curl_easy_setopt(handle, CURLOPT_XFERINFODATA, http->reading);
    library->curl_easy_setopt(handle, CURLOPT_NOPROGRESS, 0L);
    return context_ok(http->reading->context);
}

/* Starting curl is safe on any thread since 7.84. It is never stopped, since it is never unloaded. */
struct http *http_open(struct reading *reading, const char *agent, const char *accept)
{
    const struct curl *library = context_service(reading->context, &curl_library);
    const char *header = arena_printf(reading->arena, "Accept: %s", accept);
    struct http *http = ARENA_NEW(reading->arena, struct http);
    if (!library || !header || !http)
        return NULL;
    if (library->curl_global_init(CURL_GLOBAL_DEFAULT) != CURLE_OK) {
        (void)fail(reading->context, FAILURE_READ, "libcurl doesn't start");
        return NULL;
    }
    *http = (struct http){.reading = reading,
                          .library = library,
                          .handle = library->curl_easy_init(),
                          .headers = library->curl_slist_append(NULL, header)};
    reading->is_remote = true;
    hold_off_broken_pipe(http);
    if (!http->handle || !http->headers)
        (void)fail_memory(reading->context);
    else if (prepare(http, agent))
        return http;
    http_close(http);
    return NULL;
}

void http_close(struct http *http)
{
    if (!http)
        return;
    http->library->curl_easy_cleanup(http->handle);
    http->library->curl_slist_free_all(http->headers);
    restore_signals(http);
}

/* The status, or 0 after a failure. */
static long perform(struct http *http, struct input *body)
{
    const struct curl *library = http->library;
    long status = 0;
    double left = reading_seconds_left(http->reading);
    if (left == 0)
        return 0;
    input_close(body);
    library->curl_easy_setopt(http->handle, CURLOPT_WRITEDATA, body);
    library->curl_easy_setopt(http->handle, CURLOPT_TIMEOUT_MS, to_int(1000 * left) + 20L);
    CURLcode code = library->curl_easy_perform(http->handle);
    if (code == CURLE_OK)
        library->curl_easy_getinfo(http->handle, CURLINFO_RESPONSE_CODE, &status);
    else if (reading_seconds_left(http->reading) > 0)
        (void)fail(http->reading->context, FAILURE_READ, "%s%s",
                   code == CURLE_PARTIAL_FILE ? "it is cut short: " : "",
                   string_or(http->error, library->curl_easy_strerror(code)));
    return status;
}

static bool wait_to_retry(struct http *http, long status, int attempt)
{
    enum { MOST_ATTEMPTS = 6 };
    struct reading *reading = http->reading;
    curl_off_t asked = 0;
    http->library->curl_easy_getinfo(http->handle, CURLINFO_RETRY_AFTER, &asked);
    double wait = 0.25 * (1 << attempt);
    if (asked > 0)
        wait = (double)asked;
    double left = reading_seconds_left(reading);
    if (attempt + 1 >= MOST_ATTEMPTS || wait >= left)
        return fail(reading->context, FAILURE_READ, "the server is busy (status %ld)%s", status,
                    wait >= left ? ", for longer than --timeout allows" : "");
    const double until = left - wait;
    while (left > until) {
        poll(NULL, 0, to_int(1000 * fmin(left - until, 0.1)) + 1);
        left = reading_seconds_left(reading);
    }
    return context_ok(reading->context);
}

/* In lower case, or NULL. A media type's parameters are written as a connection string's (RFC 9110, 8.3). */
static const char *find_charset(struct http *http)
{
    struct arena *arena = http->reading->arena;
    const char *type = NULL;
    http->library->curl_easy_getinfo(http->handle, CURLINFO_CONTENT_TYPE, &type);
    char *charset = arena_string(arena, connection_get(arena, type, "charset"));
    for (char *c = charset; c && *c; c++)
        *c = ascii_lower(*c);
    return charset;
}

/* ---- Addresses ---- */

/* One part of a parsed address, or NULL. */
static const char *url_part(const struct http *http, CURLU *url, CURLUPart part, unsigned flags)
{
    char *text = NULL;
    http->library->curl_url_get(url, part, &text, flags);
    const char *copy = arena_string(http->reading->arena, text);
    http->library->curl_free(text);
    return copy;
}

static bool have_one_origin(const struct http *http, CURLU *a, CURLU *b)
{
    static const CURLUPart parts[] = {CURLUPART_SCHEME, CURLUPART_HOST, CURLUPART_PORT};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        if (!string_equal_folded(url_part(http, a, parts[i], CURLU_DEFAULT_PORT),
                                 url_part(http, b, parts[i], CURLU_DEFAULT_PORT)))
            return false;
    return true;
}

static const char *resolve(struct http *http, CURLU *first, CURLU *next, const char *link)
{
    const struct curl *library = http->library;
    struct context *context = http->reading->context;
    const char *last = NULL;
    library->curl_easy_getinfo(http->handle, CURLINFO_EFFECTIVE_URL, &last);
    if (library->curl_url_set(first, CURLUPART_URL, http->first_url, 0) != CURLUE_OK ||
        library->curl_url_set(next, CURLUPART_URL, string_or(last, http->first_url), 0) != CURLUE_OK ||
        library->curl_url_set(next, CURLUPART_URL, encode_spaces(http->reading->arena, link), 0) !=
            CURLUE_OK) {
        (void)fail(context, FAILURE_READ, "the link to its next page is no address");
        return NULL;
    }
    if (!have_one_origin(http, first, next)) {
        (void)fail(context, FAILURE_READ, "its next page is on another server");
        return NULL;
    }

    library->curl_url_set(next, CURLUPART_USER, url_part(http, first, CURLUPART_USER, 0), 0);
    library->curl_url_set(next, CURLUPART_PASSWORD, url_part(http, first, CURLUPART_PASSWORD, 0), 0);
    library->curl_url_set(next, CURLUPART_FRAGMENT, NULL, 0);
    return url_part(http, next, CURLUPART_URL, 0);
}

const char *http_follow(struct http *http, const char *link)
{
    struct context *context = http->reading->context;
    CURLU *first = http->library->curl_url();
    CURLU *next = http->library->curl_url();
    const char *url = NULL;
    if (first && next)
        url = resolve(http, first, next, link);
    http->library->curl_url_cleanup(first);
    http->library->curl_url_cleanup(next);

    if (!url)
        (void)fail_memory(context);
    else if (table_get_string(&http->visited, url))
        (void)fail(context, FAILURE_READ, "its pages lead in a circle");
    return context_ok(context) ? url : NULL;
}

void http_append_encoded(struct buffer *url, const char *text)
{
    for (const char *at = text; *at; at++) {
        if (ascii_digit(*at) || *at == '-' || (ascii_lower(*at) >= 'a' && ascii_lower(*at) <= 'z'))
            buffer_char(url, *at);
        else
            buffer_printf(url, "%%%02X", (unsigned char)*at);
    }
}

/* ---- Requests ---- */

void http_wait_for_challenge(struct http *http)
{
    if (!http->has_token)
        http->library->curl_easy_setopt(http->handle, CURLOPT_HTTPAUTH,
                                        CURLAUTH_NTLM | CURLAUTH_DIGEST | CURLAUTH_BASIC);
}

static bool has_password(const char *url)
{
    const char *scheme_end = strstr(url, "://");
    return scheme_end && memchr(scheme_end + 3, '@', strcspn(scheme_end + 3, "/?"));
}

/* After status 401: chooses a way to sign in among those that the server offers. False if there is none to
 * try. NTLM takes the address's password, and Negotiate the user's Kerberos ticket. */
static bool answer_challenge(struct http *http)
{
    long offered = 0;
    if (http->has_token || http->has_answered_challenge)
        return false;
    http->has_answered_challenge = true;
    http->library->curl_easy_getinfo(http->handle, CURLINFO_HTTPAUTH_AVAIL, &offered);

    unsigned long way = CURLAUTH_BASIC;
    if (has_password(http->first_url) && (unsigned long)offered & CURLAUTH_NTLM)
        way = CURLAUTH_NTLM;
    else if (has_password(http->first_url) && (unsigned long)offered & CURLAUTH_DIGEST)
        way = CURLAUTH_DIGEST;
    else if ((unsigned long)offered & CURLAUTH_NEGOTIATE)
        way = CURLAUTH_NEGOTIATE;
    else if (!has_password(http->first_url))
        return false;

    if (!has_password(http->first_url)) /* curl signs in only if there is a user, even an empty one. */
        set_text(http, CURLOPT_USERPWD, ":");
    return http->library->curl_easy_setopt(http->handle, CURLOPT_HTTPAUTH, way) == CURLE_OK;
}

const char *http_find_in_body(struct reading *reading, struct input *body, const char *const *paths,
                              size_t count)
{
    struct json_document answer = {0};
    const char *words = NULL;
    char start[1];
    if (BYTES_START_WITH(input_read(body, 0, start, sizeof start), "{") &&
        json_document_parse(&answer, body, "UTF-8"))
        for (size_t i = 0; i < count && !words; i++)
            words = arena_string(reading->arena, answer.library->json_string_value(
                                                     json_document_find(&answer, answer.root, paths[i])));
    json_document_release(&answer);
    return words;
}

bool http_get(struct http *http, const char *url, struct input *body,
              const char *(*find_complaint)(struct reading *reading, struct input *body))
{
    enum { UNAUTHORIZED = 401, TOO_MANY_REQUESTS = 429, UNAVAILABLE = 503 };
    url = encode_spaces(http->reading->arena, url);
    if (!http->first_url)
        http->first_url = url;
    table_put_string(&http->visited, http->reading->arena, url, http);
    set_text(http, CURLOPT_URL, url);

    long status = perform(http, body);
    if (status == UNAUTHORIZED && answer_challenge(http))
        status = perform(http, body);
    for (int attempt = 0; status == TOO_MANY_REQUESTS || status == UNAVAILABLE; attempt++) {
        if (!wait_to_retry(http, status, attempt))
            return false;
        status = perform(http, body);
    }

    /* 203 is the same from a proxy that has changed it, as by packing it. */
    if (status != 200 && status != 203) {
        const char *words = NULL;
        if (status && find_complaint)
            words = find_complaint(http->reading, body);
        return fail(http->reading->context, FAILURE_READ, "the server answers with status %ld%s%s%.300s",
                    status, status == 401 || status == 403 ? ": it wants another \"token\" or password" : "",
                    words ? ": " : "", string_or(words, ""));
    }
    body->charset = find_charset(http);
    http->size += body->size;
    return context_ok(http->reading->context) &&
           within_limit(http->reading->context, LIMIT_SOURCE_SIZE, http->size);
}

static const char *find_link_to_next(struct http *http)
{
    struct curl_header *header;
    const char *next = NULL;
    for (size_t i = 0; !next && http->library->curl_easy_header(http->handle, "Link", i, CURLH_HEADER, -1,
                                                                &header) == CURLHE_OK;
         i++)
        next = link_header_find_next(http->reading->arena, header->value);
    return next;
}

/* `body` has the first page. */
static void read_json_pages(struct http *http, struct input *body)
{
    struct reading *reading = http->reading;
    struct json_table *table = json_table_open(reading);
    struct page_sequel sequel;
    while (table && json_table_add_page(table, body, &sequel)) {
        const char *link = string_or(find_link_to_next(http), sequel.address);
        if (!link && sequel.sign)
            warn(reading->context,
                 "it has more pages, as its \"%s\" shows, but gives no address for them, so their rows are "
                 "missing",
                 sequel.sign);
        if (!link)
            break;
        const char *url = http_follow(http, link);
        if (!url || !http_get(http, url, body, NULL))
            break;
    }
    json_table_close(table);
}

static bool read_address(struct reading *reading, const char *url,
                         const char *(*find_complaint)(struct reading *reading, struct input *body))
{
    struct input body = input_empty(reading->context);
    struct http *http = http_open(reading, "limn", "*/*");
    if (http && http_get(http, url, &body, find_complaint)) {
        if (input_is_json(&body))
            read_json_pages(http, &body);
        else if (find_link_to_next(http))
            (void)fail(reading->context, FAILURE_UNSUPPORTED,
                       "it is one page of several, and only pages of JSON are followed");
        else
            input_read_rows(reading, &body);
    }
    http_close(http);
    input_close(&body);
    return context_ok(reading->context);
}

bool http_read(struct reading *reading)
{
    return read_address(reading, reading->location, NULL);
}

static const char *find_prometheus_error(struct reading *reading, struct input *body)
{
    return http_find_in_body(reading, body, (const char *[]){"error"}, 1);
}

/* An instant query of Prometheus's HTTP API. */
bool prometheus_read(struct reading *reading)
{
    static const char path[] = "/api/v1/query";
    const char *query = string_or(reading->source->query, reading->select);
    if (!query || !string_starts_with_folded(reading->location, "http"))
        return fail(reading->context, FAILURE_ARGUMENT,
                    "it takes a server and a query, as in prometheus:http://localhost:9090#up");

    struct buffer url = {.context = reading->context};
    buffer_string(&url, reading->location);
    if (string_ends_with(reading->location, "/") && url.size)
        url.size--;
    if (!string_ends_with(reading->location, path))
        buffer_string(&url, path);
    buffer_string(&url, "?query=");
    http_append_encoded(&url, query);
    reading->select = NULL;
    return read_address(reading, string_or(buffer_finish(&url, reading->arena), ""), find_prometheus_error);
}
