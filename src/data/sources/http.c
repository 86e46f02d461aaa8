/* HTTP through libcurl. */
#include "data/sources/http.h"

#include "base/number.h"
#include "base/strings.h"
#include "base/system/library.h"
#include "data/convert.h"
#include "data/sources/connection.h"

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
    X(curl_easy_perform) X(curl_easy_strerror) X(curl_slist_append) X(curl_slist_free_all)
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

/* curl sends it to the first host only, and as it is: a line break would start another header. */
static void set_token(struct http *http)
{
    struct reading *reading = http->reading;
    size_t length;
    const char *token =
        text_without_spaces(string_or(reading_expand(reading, reading->source->token), ""), &length);
    if (!length)
        return;
    token = arena_substring(reading->arena, token, length);
    if (!token || !ARRAY_PUSH(reading->arena, reading->secrets, token))
        return;

    if (strpbrk(token, "\r\n"))
        (void)fail(reading->context, FAILURE_ARGUMENT, "its token has a line break in it");
    http->library->curl_easy_setopt(http->handle, CURLOPT_HTTPAUTH, CURLAUTH_BEARER);
    set_text(http, CURLOPT_XOAUTH2_BEARER, token);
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

bool http_get(struct http *http, const char *url, struct input *body,
              const char *(*find_complaint)(struct reading *reading, struct input *body))
{
    enum { TOO_MANY_REQUESTS = 429, UNAVAILABLE = 503 };
    set_text(http, CURLOPT_URL, encode_spaces(http->reading->arena, url));
    long status = perform(http, body);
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
    return context_ok(http->reading->context);
}

bool http_read(struct reading *reading)
{
    struct input body = input_empty(reading->context);
    struct http *http = http_open(reading, "limn", "*/*");
    bool ok = http && http_get(http, reading->location, &body, NULL);
    http_close(http);
    ok = ok && input_read_rows(reading, &body);
    input_close(&body);
    return ok;
}
