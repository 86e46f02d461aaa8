/* The server starts itself again for each job, and hands over the job, the inputs and the output as
 * descriptors. */
#include "launcher.h"

#include "text.h"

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
    OLD_INPUT,
    PARTS,
    OUTPUT,
    LIFELINE,
    HANDED_COUNT,
    FIRST_SPARE = EXCHANGE_DESCRIPTOR + HANDED_COUNT
};

static bool copy_descriptor(int *copy, int descriptor)
{
    if (descriptor < 0)
        return true;
    *copy = fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
    return *copy >= 0;
}

bool job_input_copy(struct job_input *copy, const struct job_input *input)
{
    *copy = NO_JOB_INPUT;
    copy->parts = calloc(input->part_count + 1, sizeof(void *));
    if (!copy->parts || !copy_descriptor(&copy->descriptor, input->descriptor) ||
        !copy_descriptor(&copy->old_descriptor, input->old_descriptor)) {
        job_input_release(copy);
        return false;
    }

    copy->part_count = input->part_count;
    for (size_t i = 0; i < input->part_count; i++)
        copy->parts[i] = result_hold(input->parts[i]);
    return true;
}

void job_input_release(struct job_input *input)
{
    if (input->descriptor >= 0)
        close(input->descriptor);
    if (input->old_descriptor >= 0)
        close(input->old_descriptor);
    for (size_t i = 0; i < input->part_count; i++)
        result_release(input->parts[i]);
    free(input->parts);
    *input = NO_JOB_INPUT;
}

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

/* An empty file in memory. */
static int make_file(const char *name)
{
    return move_aside(memfd_create(name, MFD_CLOEXEC));
}

static int hand_over_drawing(int descriptor)
{
    if (descriptor < 0)
        return make_file("input");
    return fcntl(descriptor, F_DUPFD_CLOEXEC, FIRST_SPARE);
}

static bool write_part(int descriptor, const struct result *part)
{
    struct part_head head = {0};
    if (part)
        head = (struct part_head){
            .size = part->plain.size, .made_at = part->made_at, .changed_at = part->changed_at};
    if (!write_all(descriptor, (const char *)&head, sizeof head))
        return false;
    return !part || write_all(descriptor, part->plain.data, part->plain.size);
}

static int hand_over_parts(const struct job_input *input)
{
    int descriptor = make_file("parts");
    for (size_t i = 0; descriptor >= 0 && i < input->part_count; i++) {
        if (!write_part(descriptor, input->parts[i])) {
            close(descriptor);
            return -1;
        }
    }
    return descriptor;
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

/* One worker, from its start to its result. */
struct run {
    const struct launcher *launcher;
    const struct supervisor *supervisor;
    int handed[HANDED_COUNT]; /* -1 where one can't be opened, and once it is closed. */
    int lifeline;             /* Its reading end. */
    struct verdict *verdict;
};

enum ending { ENDED_ITSELF, TIMED_OUT, UNWANTED };

static enum ending await_end(const struct run *run)
{
    enum { GLANCE_MILLISECONDS = 50 };
    const struct supervisor *supervisor = run->supervisor;
    double deadline = clock_now() + run->launcher->settings->timeout;
    while (clock_now() < deadline) {
        struct pollfd end = {.fd = run->lifeline, .events = POLLIN};
        if (poll(&end, 1, GLANCE_MILLISECONDS) > 0)
            return ENDED_ITSELF;
        if (supervisor && !supervisor->is_wanted(supervisor->user))
            return UNWANTED;
    }
    return TIMED_OUT;
}

/* Puts in the verdict what the worker couldn't say itself. */
static enum ending wait_for(const struct run *run, pid_t worker)
{
    enum ending ending = await_end(run);
    int status = 0;
    kill(-worker, SIGKILL);
    while (waitpid(worker, &status, 0) < 0 && errno == EINTR)
        continue;

    struct verdict *verdict = run->verdict;
    if (ending == TIMED_OUT) {
        verdict->status = 504;
        snprintf(verdict->message, MESSAGE_SIZE,
                 "the work took more than %g seconds; --timeout raises the limit",
                 run->launcher->settings->timeout);
    } else if (!WIFEXITED(status) || verdict->status < 200 || verdict->status >= 600) {
        verdict->status = 500;
        snprintf(verdict->message, MESSAGE_SIZE, "the worker for this drawing crashed");
    }
    return ending;
}

static bool is_about_data(const struct job *job)
{
    return job->kind == JOB_FETCH || job->kind == JOB_REFRESH;
}

static void log_failure(const struct job *job, const struct verdict *verdict)
{
    const char *name = job_word(job, WORD_NAME, NULL);
    if (!name)
        name = job->kind == JOB_INDEX ? "the list" : "an upload";
    const char *outcome = is_about_data(job) ? "not refreshed" : "failed";
    log_line("%.500s: %s: %.*s", name, outcome, MESSAGE_SIZE - 1, verdict->message);
}

/* The end of what a command wrote to its standard error follows its exit status, and may hold anything. */
static void hide_standard_error(char message[MESSAGE_SIZE])
{
    message[MESSAGE_SIZE - 1] = '\0';
    char *ending = strstr(message, "ended with status ");
    if (!ending)
        ending = strstr(message, "ended with signal ");
    if (ending)
        ending[strcspn(ending, ":")] = '\0';
}

/* A worker may hang for long, and meanwhile the server keeps only what it will read from. */
static void close_inputs(struct run *run)
{
    for (int i = 0; i < HANDED_COUNT; i++) {
        if (i != OUTPUT && run->handed[i] >= 0) {
            close(run->handed[i]);
            run->handed[i] = -1;
        }
    }
}

static struct result *run_worker(struct run *run, const struct job *job)
{
    pid_t worker;
    int error = start_worker(run->launcher, run->handed, &worker);
    close_inputs(run);
    if (!error && wait_for(run, worker) == UNWANTED)
        return NULL;

    struct verdict *verdict = run->verdict;
    struct body body = {0};
    if (error || (verdict->status == 200 && !body_read(run->handed[OUTPUT], &body))) {
        verdict->status = 503;
        snprintf(verdict->message, MESSAGE_SIZE, "the server is short of memory, processes or descriptors");
    }

    /* What may go better next time is tried again, but not at once. */
    if (verdict->status >= 500 || (is_about_data(job) && verdict->status != 200)) {
        verdict->lifetime = run->launcher->settings->least_interval;
        log_failure(job, verdict);
    }
    if (job->kind == JOB_FETCH)
        hide_standard_error(verdict->message);
    return result_make(job, verdict, body);
}

static void open_descriptors(struct run *run, const struct job_input *input)
{
    run->handed[EXCHANGE] = make_file("job");
    run->handed[INPUT] = hand_over_drawing(input->descriptor);
    run->handed[OLD_INPUT] = hand_over_drawing(input->old_descriptor);
    run->handed[PARTS] = hand_over_parts(input);
    run->handed[OUTPUT] = make_file("output");
    run->handed[LIFELINE] = -1;

    int ends[2];
    if (pipe2(ends, O_CLOEXEC) == 0) {
        run->lifeline = ends[0];
        run->handed[LIFELINE] = move_aside(ends[1]);
    }
}

struct result *launcher_run(const struct launcher *launcher, const struct job *job, struct job_input *input,
                            const struct supervisor *supervisor)
{
    struct run run = {.launcher = launcher, .supervisor = supervisor, .lifeline = -1};
    open_descriptors(&run, input);
    job_input_release(input);

    struct exchange *exchange = MAP_FAILED;
    if (ftruncate(run.handed[EXCHANGE], sizeof *exchange) == 0)
        exchange = mmap(NULL, sizeof *exchange, PROT_READ | PROT_WRITE, MAP_SHARED, run.handed[EXCHANGE], 0);

    struct result *result = NULL;
    if (exchange != MAP_FAILED) {
        memcpy(&exchange->job, job, job_size(job));
        run.verdict = &exchange->verdict;
        result = run_worker(&run, job);
        munmap(exchange, sizeof *exchange);
    }

    close_inputs(&run);
    if (run.handed[OUTPUT] >= 0)
        close(run.handed[OUTPUT]);
    if (run.lifeline >= 0)
        close(run.lifeline);
    return result;
}
