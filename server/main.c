/* limn-serve, which `limn serve` starts: listening, and stopping well. */
#include "heap.h"
#include "jobs.h"
#include "listing.h"
#include "paths.h"
#include "server.h"
#include "worker/worker.h"

#include "viewer.h"

#include <errno.h>
#include <netdb.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

enum { IDLE_SECONDS = 60, MOST_CONNECTIONS = 10000, MOST_ATTEMPTS = 512 };

static char **own_arguments;

static bool check_state_folder(struct session *session, const char *path)
{
    if (!path)
        return true;

    make_parent_folders(path);
    mkdir(path, 0700); /* It will hold the sources' data. */
    if (access(path, R_OK | W_OK | X_OK) != 0)
        return session_fail(session, "--state-dir %s: %s", path, strerror(errno));
    if (!is_folder(path))
        return session_fail(session, "--state-dir %s: it is no folder", path);
    return true;
}

static bool check_sources(struct session *session, const struct settings *settings)
{
    if (!settings->sources)
        return true;

    struct listing listing = {0};
    listing_read(session, settings, &listing);
    bool ok = session_check(session, listing_check_sources(session, settings, &listing));
    listing_release(&listing);
    return ok;
}

static bool is_port(const char *text)
{
    bool is_number = *text && !text[strspn(text, "0123456789")];
    return is_number && strtoul(text, NULL, 10) <= UINT16_MAX;
}

/* "127.0.0.1:8080" or "[::1]:8080"; with a port alone, loopback. */
static struct addrinfo *find_address(struct session *session, const char *text)
{
    char host[NI_MAXHOST] = "127.0.0.1";
    const char *port = text;
    const char *colon = strrchr(text, ':');
    if (colon) {
        int length = (int)(colon - text);
        port = colon + 1;
        if (*text == '[' && colon[-1] == ']')
            snprintf(host, sizeof host, "%.*s", length - 2, text + 1);
        else if (length > 0)
            snprintf(host, sizeof host, "%.*s", length, text);
    }

    const struct addrinfo hints = {.ai_socktype = SOCK_STREAM};
    struct addrinfo *address = NULL;
    if (!is_port(port) || getaddrinfo(host, port, &hints, &address) != 0)
        session_fail(session, "--listen takes ADDRESS:PORT, not \"%s\"", text);
    return address;
}

static bool is_loopback(const struct addrinfo *address)
{
    if (address->ai_family == AF_INET) {
        const struct sockaddr_in *ipv4 = (const void *)address->ai_addr;
        return ntohl(ipv4->sin_addr.s_addr) >> IN_CLASSA_NSHIFT == IN_LOOPBACKNET;
    }
    const struct sockaddr_in6 *ipv6 = (const void *)address->ai_addr;
    return IN6_IS_ADDR_LOOPBACK(&ipv6->sin6_addr);
}

static bool listen_at(int listener, const struct addrinfo *address)
{
    const int yes = 1;
    if (setsockopt(listener, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes) != 0)
        return false;
    if (bind(listener, address->ai_addr, address->ai_addrlen) != 0)
        return false;
    return listen(listener, SOMAXCONN) == 0;
}

static int open_listener(struct session *session, struct server *server)
{
    const char *text = server->settings->listen;
    struct addrinfo *address = find_address(session, text);
    if (!address)
        return -1;
    server->is_on_loopback = is_loopback(address);
    int listener = socket(address->ai_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    if (listener < 0 || !listen_at(listener, address)) {
        session_fail(session, "can't listen on %s: %s", text, strerror(errno));
        if (listener >= 0)
            close(listener);
        listener = -1;
    }
    freeaddrinfo(address);
    return listener;
}

static void announce(struct session *session, int listener)
{
    struct sockaddr_storage address = {0};
    socklen_t size = sizeof address;
    char host[NI_MAXHOST], port[NI_MAXSERV];
    if (getsockname(listener, (struct sockaddr *)&address, &size) != 0)
        return;
    if (getnameinfo((struct sockaddr *)&address, size, host, sizeof host, port, sizeof port,
                    NI_NUMERICHOST | NI_NUMERICSERV) != 0)
        return;

    if (address.ss_family == AF_INET6)
        session_tell(session, "serving %s at http://[%s]:%s/", session->files[0], host, port);
    else
        session_tell(session, "serving %s at http://%s:%s/", session->files[0], host, port);
}

/* So many of the descriptors that the process may have, but no more than `most`. */
static size_t share_of_descriptors(size_t divisor, size_t most)
{
    struct rlimit files = {.rlim_cur = 1024, .rlim_max = 1024};
    getrlimit(RLIMIT_NOFILE, &files);
    files.rlim_cur = files.rlim_max;
    setrlimit(RLIMIT_NOFILE, &files);
    if (files.rlim_max / divisor < most)
        return files.rlim_max / divisor;
    return most;
}

/* Takes no new connection, and gives the requests under way the time that a job may take. */
static void drain(struct server *server, struct MHD_Daemon *daemon)
{
    server->is_stopping = true;
    int listener = MHD_quiesce_daemon(daemon);
    shutdown(listener, SHUT_RDWR);
    double deadline = clock_now() + server->settings->timeout;
    do
        nanosleep(&(struct timespec){.tv_nsec = 20000000}, NULL);
    while (server->open_requests && clock_now() < deadline);
    feeds_close(server->feeds);
    cache_close(server->cache);
    MHD_stop_daemon(daemon);
    close(listener);
}

/* Meanwhile the sources file is checked whenever it changes. A bad one is no reason to stop, or to end badly.
 */
static void await_stop(struct session *session, const struct server *server, const sigset_t *stops)
{
    const struct settings *settings = server->settings;
    struct stamp checked = server->sources_at_start;
    while (sigtimedwait(stops, NULL, &(struct timespec){.tv_sec = 1}) < 0) {
        /* Opening a pipe would wait for a writer, and no stop would be heard. */
        struct stat status;
        if (!settings->sources || stat(settings->sources, &status) != 0 || !S_ISREG(status.st_mode))
            continue;

        struct stamp now = stamp_at(settings->sources);
        if (stamp_equal(now, checked))
            continue;

        checked = now;
        check_sources(session, settings);
        session->has_failed = false;
    }
}

static void serve(struct session *session, struct server *server, const sigset_t *stops)
{
    int listener = open_listener(session, server);
    if (listener < 0)
        return;
    struct MHD_Daemon *daemon = MHD_start_daemon(
        MHD_USE_AUTO_INTERNAL_THREAD | MHD_ALLOW_SUSPEND_RESUME | MHD_USE_TURBO, 0, NULL, NULL, route_request,
        server, MHD_OPTION_LISTEN_SOCKET, listener, MHD_OPTION_THREAD_POOL_SIZE, (unsigned)jobs_available(),
        MHD_OPTION_CONNECTION_LIMIT, (unsigned)server->clients.limit, MHD_OPTION_NOTIFY_CONNECTION,
        clients_notice, &server->clients, MHD_OPTION_CONNECTION_TIMEOUT, (unsigned)IDLE_SECONDS,
        MHD_OPTION_NOTIFY_COMPLETED, route_finish, server, MHD_OPTION_UNESCAPE_CALLBACK, route_unescape,
        server, MHD_OPTION_END);
    if (!daemon) {
        session_fail(session, "the HTTP server could not be started");
        return;
    }
    announce(session, listener);
    await_stop(session, server, stops);
    drain(server, daemon);
}

/* NULL when memory runs out. */
static struct result *make_script(void)
{
    char *script = strdup(VIEWER_SCRIPT);
    if (!script)
        return NULL;
    const struct body body = {.data = script, .size = strlen(script)};
    return result_make(&(struct job){.kind = JOB_RENDER}, &(struct verdict){.status = MHD_HTTP_OK}, body);
}

static bool make_parts(struct server *server, struct launcher *launcher)
{
    /* A connection may hold three descriptors, and an attempt at a source holds two. Workers need the rest.
     */
    server->clients = (struct clients){.lock = PTHREAD_MUTEX_INITIALIZER,
                                       .limit = share_of_descriptors(4, MOST_CONNECTIONS)};
    size_t most_attempts = share_of_descriptors(7, MOST_ATTEMPTS);
    if (!launcher_start(launcher, server->settings, own_arguments))
        return false;

    server->script = make_script();
    server->catalog = memfd_create("catalog", MFD_CLOEXEC);
    server->cache = cache_create(launcher);
    server->feeds = feeds_create(launcher, most_attempts);
    server->states = states_create();
    return server->script && server->catalog >= 0 && server->cache && server->feeds && server->states;
}

static void run_server(struct session *session, const struct settings *settings)
{
    sigset_t stops;
    sigemptyset(&stops);
    sigaddset(&stops, SIGINT);
    sigaddset(&stops, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &stops, NULL);

    struct launcher launcher = {0};
    struct server server = {.settings = settings, .catalog = -1};
    if (settings->sources)
        server.sources_at_start = stamp_at(settings->sources);
    if (token_start(session, settings, &server.token) && check_sources(session, settings) &&
        check_state_folder(session, settings->state_folder)) {
        if (make_parts(&server, &launcher))
            serve(session, &server, &stops);
        else
            session_fail(session, "out of memory");
    }

    feeds_destroy(server.feeds);
    cache_destroy(server.cache);
    states_destroy(server.states);
    launcher_stop(&launcher);
    result_release(server.script);
    token_release(&server.token);
    if (server.catalog >= 0)
        close(server.catalog);
}

static int run(struct session *session, int count, char **arguments)
{
    /* Reading the options rearranges them, and the workers need them as they came. */
    char **copy = calloc((size_t)count + 1, sizeof(void *));
    if (!copy) {
        session_fail(session, "out of memory");
        return EXIT_DONE;
    }
    memcpy(copy, arguments, (size_t)count * sizeof(void *));

    struct settings settings;
    limn_context_set_progress_handler(session->context, NULL, NULL);
    if (settings_read(session, count, copy, &settings)) {
        if (getenv(WORKER_VARIABLE))
            worker_run(session, &settings);
        else
            run_server(session, &settings);
    }
    settings_release(&settings);
    free(copy);
    return EXIT_DONE;
}

int main(int count, char **arguments)
{
    static const struct command command = {
        .name = "serve",
        .operands = "DIR",
        .summary = "Show a folder's drawings in browsers, and keep them live",
        .examples = "  limn serve drawings/\n"
                    "  limn serve drawings/ --sources sources.json --listen 127.0.0.1:9000\n",
        .run = run,
    };
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    if (getenv(WORKER_VARIABLE))
        heap_prepare();
    own_arguments = arguments;

    struct session session;
    int status = EXIT_TROUBLE;
    if (session_start(&session, &command))
        status = run(&session, count - 1, arguments + 1);
    session_exit(&session, status);
}
