/* The server starts itself again for each job, and hands over the job, the inputs and the output as
 * descriptors. */
#include "launcher.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

/* A worker holds the writing end of a pipe, whose closing tells that it has ended. */
enum {
    EXCHANGE,
    INPUT,
    SNAPSHOT,
    OUTPUT,
    LIFELINE,
    HANDED_COUNT,
    FIRST_SPARE = EXCHANGE_DESCRIPTOR + HANDED_COUNT
};

bool launcher_start(struct launcher *launcher, const struct settings *settings, char **arguments)
{
    static char mark[] = WORKER_VARIABLE "=1";
    size_t count = 0;
    while (environ[count])
        count++;
    *launcher = (struct launcher){
        .settings = settings, .arguments = arguments, .environment = calloc(count + 2, sizeof(void *))};
    if (!launcher->environment)
        return false;

    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (strncmp(environ[i], "LIMN_SERVE_TOKEN=", strlen("LIMN_SERVE_TOKEN=")) != 0)
            launcher->environment[kept++] = environ[i];
    launcher->environment[kept] = mark;
    return true;
}

void launcher_stop(struct launcher *launcher)
{
    free(launcher->environment);
}

/* Takes over the descriptor, and gives one that handing the others over can't overwrite. */
static int move_aside(int descriptor)
{
    if (descriptor < 0)
        return -1;
    int moved = fcntl(descriptor, F_DUPFD_CLOEXEC, FIRST_SPARE);
    close(descriptor);
    return moved;
}

/* A file in memory, with the body of the result if there is one. */
static int make_file(const char *name, const struct result *result)
{
    int descriptor = move_aside(memfd_create(name, MFD_CLOEXEC));
    if (descriptor < 0 || !result || write_all(descriptor, result->plain.data, result->plain.size))
        return descriptor;
    close(descriptor);
    return -1;
}

static int start_worker(const struct launcher *launcher, const int handed[HANDED_COUNT], pid_t *worker)
{
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    sigset_t none;
    sigemptyset(&none);
    int error = posix_spawn_file_actions_init(&actions);
    if (error)
        return error;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &none);
    /* A group of its own keeps it from the terminal's signals, and lets its children be ended with it. */
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETPGROUP);
    error = posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    for (int i = 0; i < HANDED_COUNT && !error; i++) {
        if (handed[i] < 0)
            error = EMFILE;
        else
            error = posix_spawn_file_actions_adddup2(&actions, handed[i], EXCHANGE_DESCRIPTOR + i);
    }

    if (!error)
        error = posix_spawn(worker, "/proc/self/exe", &actions, &attributes, launcher->arguments,
                            launcher->environment);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

/* Puts in the verdict what the worker couldn't say itself. */
static void wait_for(pid_t worker, int lifeline, double timeout, struct verdict *verdict)
{
    struct pollfd end = {.fd = lifeline, .events = POLLIN};
    int ready;
    do
        ready = poll(&end, 1, (int)(timeout * 1000));
    while (ready < 0 && errno == EINTR);

    int status = 0;
    kill(-worker, SIGKILL);
    while (waitpid(worker, &status, 0) < 0 && errno == EINTR)
        continue;
    if (ready > 0 && WIFEXITED(status) && verdict->status >= 200 && verdict->status < 600)
        return;

    if (ready == 0) {
        verdict->status = 504;
        snprintf(verdict->message, MESSAGE_SIZE,
                 "the work took more than %g seconds; --timeout raises the limit", timeout);
    } else {
        verdict->status = 500;
        snprintf(verdict->message, MESSAGE_SIZE, "the worker for this drawing crashed");
    }
}

static void log_failure(const struct job *job, const struct verdict *verdict)
{
    const char *name = job_word(job, WORD_NAME, NULL);
    if (!name)
        name = job->kind == JOB_INDEX ? "the list" : "an upload";
    const char *outcome = job->kind == JOB_REFRESH ? "not refreshed" : "failed";

    char line[2 * MESSAGE_SIZE];
    snprintf(line, sizeof line, "%.500s: %s: %.*s", name, outcome, MESSAGE_SIZE - 1, verdict->message);
    for (char *c = line; *c; c++)
        if (iscntrl((unsigned char)*c))
            *c = ' ';
    fprintf(stderr, "limn: %s\n", line);
}

static struct result *run_with(const struct launcher *launcher, const struct job *job,
                               struct exchange *exchange, int handed[HANDED_COUNT], int lifeline,
                               struct stamp input)
{
    struct verdict *verdict = &exchange->verdict;
    enum job_kind kind = job->kind;
    struct body body = {0};
    pid_t worker;
    int error = start_worker(launcher, handed, &worker);
    close(handed[LIFELINE]);
    handed[LIFELINE] = -1;
    if (!error)
        wait_for(worker, lifeline, launcher->settings->timeout, verdict);
    if (error || (verdict->status == 200 && !body_read(handed[OUTPUT], &body))) {
        verdict->status = 503;
        snprintf(verdict->message, MESSAGE_SIZE, "the server is short of memory, processes or descriptors");
    }
    /* What may go better next time is tried again, but not at once. */
    if (verdict->status >= 500 || (kind == JOB_REFRESH && verdict->status != 200)) {
        verdict->lifetime = launcher->settings->least_interval;
        log_failure(job, verdict);
    }
    return result_make(verdict, body, input, kind != JOB_REFRESH);
}

/* Opens what the worker gets; one that can't be opened is -1. Returns the lifeline's reading end. */
static int open_handed(int handed[HANDED_COUNT], struct source source)
{
    handed[EXCHANGE] = make_file("job", NULL);
    if (source.descriptor < 0)
        handed[INPUT] = make_file("input", NULL);
    else
        handed[INPUT] = fcntl(source.descriptor, F_DUPFD_CLOEXEC, FIRST_SPARE);
    handed[SNAPSHOT] = make_file("snapshot", source.snapshot);
    handed[OUTPUT] = make_file("output", NULL);

    int ends[2];
    handed[LIFELINE] = -1;
    if (pipe2(ends, O_CLOEXEC) != 0)
        return -1;
    handed[LIFELINE] = move_aside(ends[1]);
    return ends[0];
}

struct result *launcher_run(const struct launcher *launcher, const struct job *job, struct source source)
{
    int handed[HANDED_COUNT];
    int lifeline = open_handed(handed, source);
    struct exchange *exchange = MAP_FAILED;
    if (ftruncate(handed[EXCHANGE], sizeof *exchange) == 0)
        exchange = mmap(NULL, sizeof *exchange, PROT_READ | PROT_WRITE, MAP_SHARED, handed[EXCHANGE], 0);

    struct result *result = NULL;
    if (exchange != MAP_FAILED) {
        memcpy(&exchange->job, job, job_size(job));
        result = run_with(launcher, job, exchange, handed, lifeline, source.stamp);
        munmap(exchange, sizeof *exchange);
    }

    for (int i = 0; i < HANDED_COUNT; i++)
        if (handed[i] >= 0)
            close(handed[i]);
    if (lifeline >= 0)
        close(lifeline);
    return result;
}
