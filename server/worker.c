/* A worker process: the only place where a drawing is opened. It does one job and ends. */
#include "changes.h"
#include "job.h"
#include "output.h"

#include <fcntl.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

enum { LARGEST_OUTPUT = 512 << 20, USUAL_INTERVAL = 60 };

struct worker {
    struct session *session;
    const struct settings *settings;
    const struct job *job;
    struct verdict *verdict;
    limn_document *document;
    FILE *out;
};

static bool write_out(void *user, const void *data, size_t size)
{
    return fwrite(data, 1, size, user) == size;
}

static bool conclude(struct worker *worker, unsigned status, const char *message)
{
    worker->verdict->status = status;
    snprintf(worker->verdict->message, MESSAGE_SIZE, "%s", message);
    return status == 200;
}

static bool check(struct worker *worker, limn_status status)
{
    static const unsigned statuses[] = {[LIMN_OK] = 200,
                                        [LIMN_ERROR_MEMORY] = 413,
                                        [LIMN_ERROR_ARGUMENT] = 400,
                                        [LIMN_ERROR_READ] = 500,
                                        [LIMN_ERROR_WRITE] = 413,
                                        [LIMN_ERROR_UNSUPPORTED] = 415,
                                        [LIMN_ERROR_DAMAGED] = 422,
                                        [LIMN_ERROR_ENCRYPTED] = 422,
                                        [LIMN_ERROR_LIMIT] = 413,
                                        [LIMN_ERROR_CANCELLED] = 503,
                                        [LIMN_ERROR_NOT_FOUND] = 404};
    unsigned http_status = 500;
    if ((size_t)status < COUNT_OF(statuses))
        http_status = statuses[status];
    return conclude(worker, http_status, limn_context_error(worker->session->context));
}

static bool read_input(struct worker *worker, int descriptor, struct body *body)
{
    if (body_read(descriptor, body))
        return true;
    return conclude(worker, 503, "the drawing can't be read into memory");
}

/* A drawing that was saved since the snapshot may no longer fit it, and then shows the data stored in it. The
 * refresh has given its warnings already. */
static bool apply_snapshot(struct worker *worker, struct body snapshot)
{
    const limn_refresh_options options = {.size = sizeof options, .linked_rows_only = true};
    limn_sources *sources;
    if (!check(worker, limn_sources_create(worker->session->context, &sources)))
        return false;

    bool was_quiet = worker->session->is_quiet;
    worker->session->is_quiet = true;
    bool ok = check(worker, limn_sources_add_snapshot(sources, snapshot.data, snapshot.size));
    if (ok) {
        limn_status status = limn_document_refresh(worker->document, sources, &options, NULL);
        if (status != LIMN_ERROR_NOT_FOUND && status != LIMN_ERROR_ARGUMENT)
            ok = check(worker, status);
    }
    worker->session->is_quiet = was_quiet;
    limn_sources_destroy(sources);
    return ok;
}

static bool open_input(struct worker *worker)
{
    struct body drawing;
    const char *name = job_word(worker->job, WORD_NAME, NULL);
    bool ok = read_input(worker, INPUT_DESCRIPTOR, &drawing);
    if (ok)
        ok = check(worker, limn_document_open_memory(worker->session->context, drawing.data, drawing.size,
                                                     name, &worker->document));
    free(drawing.data);
    return ok;
}

static bool take_data(struct worker *worker)
{
    struct body snapshot;
    bool ok = read_input(worker, SNAPSHOT_DESCRIPTOR, &snapshot);
    if (ok && snapshot.size)
        ok = apply_snapshot(worker, snapshot);
    free(snapshot.data);
    return ok;
}

static bool open_drawing_with_data(struct worker *worker)
{
    if (!open_input(worker) || !take_data(worker))
        return false;

    const struct job *job = worker->job;
    for (const char *at = job_word(job, WORD_SET, NULL); at; at = job_word(job, WORD_SET, at))
        if (!check(worker, changes_assign(worker->document, at, false)))
            return false;
    return true;
}

static bool find_page(struct worker *worker, int all, int *page)
{
    const char *name = job_word(worker->job, WORD_PAGE, NULL);
    if (!name) {
        *page = LIMN_PAGE_DEFAULT;
        return true;
    }
    if (strcmp(name, "all") == 0) {
        *page = all;
        return true;
    }
    return check(worker, limn_document_find_page(worker->document, name, page));
}

static void render(struct worker *worker)
{
    static limn_layer_choice layers[WORDS_SIZE / 2];
    const struct job *job = worker->job;
    limn_render_options options = {
        .size = sizeof options,
        .format = (limn_format)job->format,
        .dpi = job->dpi,
        .width = job->width,
        .text = job->text,
        .layers = layers,
        .crop = job->crop,
    };
    if (job->is_live)
        options.poll = worker->settings->poll;

    for (const char *at = job_word(job, WORD_LAYER_OFF, NULL); at; at = job_word(job, WORD_LAYER_OFF, at))
        layers[options.layer_count++] = (limn_layer_choice){.name = at, .is_on = false};
    for (const char *at = job_word(job, WORD_LAYER_ON, NULL); at; at = job_word(job, WORD_LAYER_ON, at))
        layers[options.layer_count++] = (limn_layer_choice){.name = at, .is_on = true};

    if (find_page(worker, LIMN_PAGE_ALL, &options.page))
        check(worker, limn_document_render(worker->document, &options, write_out, worker->out));
}

static void extract(struct worker *worker)
{
    limn_extract_options options = {.size = sizeof options,
                                    .format = (limn_extract_format)worker->job->format};
    if (find_page(worker, LIMN_PAGE_DEFAULT, &options.page))
        check(worker, limn_document_extract(worker->document, &options, write_out, worker->out));
}

static bool watch(struct verdict *verdict, const char *path, const char *suffix)
{
    if (verdict->watched_count == MOST_WATCHED)
        return false;
    struct watched *watched = &verdict->watched[verdict->watched_count++];
    snprintf(watched->path, sizeof watched->path, "%s%s", path, suffix);
    watched->stamp = stamp_at(watched->path);
    return true;
}

static bool is_sqlite(const char *path)
{
    static const char signature[] = "SQLite format 3";
    char start[sizeof signature];
    int descriptor = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    bool is_read = pread(descriptor, start, sizeof start, 0) == sizeof start;
    close(descriptor);
    return is_read && memcmp(start, signature, sizeof start) == 0;
}

/* False unless the data can change only with the files. An .odc file merely says where it is. */
static bool watch_source(struct verdict *verdict, const char *path)
{
    if (!path || !watch(verdict, path, ""))
        return false;
    if (is_sqlite(path) && !watch(verdict, path, LOG_SUFFIX))
        return false;

    const char *extension = path_extension(path);
    return !extension || strcasecmp(extension, "odc") != 0;
}

/* Files are stamped before they are read, so a change in between is seen next time. */
static size_t plan_next_refresh(struct worker *worker, limn_sources *sources)
{
    limn_source_info info = {.size = sizeof info};
    double shortest = INFINITY;
    size_t count = 0;
    for (; limn_document_source_info(worker->document, sources, count, &info) == LIMN_OK; count++) {
        bool is_watched = watch_source(worker->verdict, info.path);
        if (info.interval > 0)
            shortest = fmin(shortest, info.interval);
        else if (!is_watched)
            shortest = fmin(shortest, USUAL_INTERVAL);
    }

    if (isfinite(shortest))
        worker->verdict->lifetime = fmax(shortest, worker->settings->least_interval);
    return count;
}

/* Writes a snapshot of the drawing's data, or nothing if no source is for it. */
static void refresh(struct worker *worker)
{
    limn_sources *sources = NULL;
    const limn_refresh_options options = {.size = sizeof options,
                                          .linked_rows_only = true,
                                          .snapshot = write_out,
                                          .snapshot_user = worker->out};
    watch(worker->verdict, worker->settings->sources, "");
    if (check(worker, limn_sources_create(worker->session->context, &sources)) &&
        limn_sources_load(sources, worker->settings->sources) != LIMN_OK) {
        /* The cause may quote the file, so only the operator is told. */
        session_fail(worker->session, "%s", limn_context_error(worker->session->context));
        conclude(worker, 500, "the sources file can't be used; the server's log says why");
    } else if (sources && plan_next_refresh(worker, sources)) {
        check(worker, limn_document_refresh(worker->document, sources, &options, NULL));
    }
    limn_sources_destroy(sources);
}

static void summarize(struct worker *worker)
{
    const limn_info_options options = {.size = sizeof options, .json = true, .hides_connections = true};
    check(worker, limn_document_info(worker->document, &options, write_out, worker->out));
}

static void confine(const struct settings *settings)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    for (int descriptor = EXCHANGE_DESCRIPTOR; descriptor <= LIFELINE_DESCRIPTOR; descriptor++)
        fcntl(descriptor, F_SETFD, FD_CLOEXEC); /* A source's command has no business with them. */
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){LARGEST_OUTPUT, LARGEST_OUTPUT});
#ifndef __SANITIZE_ADDRESS__ /* It reserves terabytes. */
    rlim_t memory = megabytes(settings->worker_memory);
    if (memory)
        setrlimit(RLIMIT_AS, &(struct rlimit){memory, memory});
#else
    (void)settings;
#endif
}

void worker_run(struct session *session, const struct settings *settings)
{
    static void (*const tasks[])(struct worker * worker) = {
        [JOB_REFRESH] = refresh, [JOB_RENDER] = render, [JOB_EXTRACT] = extract, [JOB_INFO] = summarize};
    confine(settings);
    struct exchange *exchange =
        mmap(NULL, sizeof *exchange, PROT_READ | PROT_WRITE, MAP_SHARED, EXCHANGE_DESCRIPTOR, 0);
    FILE *out = fdopen(OUTPUT_DESCRIPTOR, "wb");
    if (exchange == MAP_FAILED || !out) {
        session_fail(session, "a worker was started without a job");
        return;
    }
    const struct job *job = &exchange->job;
    struct worker worker = {
        .session = session, .settings = settings, .job = job, .verdict = &exchange->verdict, .out = out};
    if (job->kind == JOB_INDEX) {
        index_write(session, settings, out);
        exchange->verdict = (struct verdict){.status = 200, .lifetime = 1};
    } else if (open_drawing_with_data(&worker)) {
        tasks[job->kind](&worker);
    }
    limn_document_close(worker.document);
    if (fclose(out) != 0 && exchange->verdict.status == 200)
        exchange->verdict.status = 0;
    munmap(exchange, sizeof *exchange);
}
