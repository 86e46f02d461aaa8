/* Listing a drawing's sources, and reading one. */
#include "worker.h"

#include "paths.h"

#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { USUAL_INTERVAL = 60 };

/* Files are stamped before they are read, so a change in between is seen next time. */
static void watch(struct verdict *verdict, const char *path, const char *suffix)
{
    struct watched *watched = &verdict->watched[verdict->watched_count++];
    snprintf(watched->path, sizeof watched->path, "%s%s", path, suffix);
    watched->stamp = stamp_at(watched->path);
}

limn_sources *worker_load_sources(struct worker *worker)
{
    limn_sources *sources;
    watch(worker->verdict, worker->settings->sources, "");
    if (!worker_check(worker, limn_sources_create(worker->session->context, &sources)))
        return NULL;
    if (limn_sources_load(sources, worker->settings->sources) == LIMN_OK)
        return sources;

    /* The cause may quote the file, so only the operator is told. */
    session_fail(worker->session, "%s", limn_context_error(worker->session->context));
    worker_conclude(worker, 500, "the sources file can't be used; the server's log says why");
    limn_sources_destroy(sources);
    return NULL;
}

/* An .odc file merely says where the data is. */
static bool changes_only_with_file(const limn_source_info *info)
{
    if (!info->path)
        return false;
    const char *extension = path_extension(info->path);
    return !extension || strcasecmp(extension, "odc") != 0;
}

static double choose_interval(const struct settings *settings, const limn_source_info *info)
{
    if (info->interval > 0)
        return fmax(info->interval, settings->least_interval);
    if (changes_only_with_file(info))
        return 0;
    return fmax(USUAL_INTERVAL, settings->least_interval);
}

/* It is stored in --state-dir, so it is made of nothing that a later release may compute in another way.
 * Sources that would have the same one are told apart by their order. */
static void identify(struct planned_source *source, const limn_source_info *info, struct body earlier)
{
    const char *kind = info->match ? "match" : "recordset";
    const char *target = info->match ? info->match : info->recordset;
    int length =
        snprintf(source->identity, sizeof source->identity, "%s %.255s\n%s\n", kind, target, source->name);

    const struct planned_source *others = (const void *)earlier.data;
    size_t number = 1;
    for (size_t i = 0; i < earlier.size / sizeof *others; i++)
        if (strncmp(others[i].identity, source->identity, (size_t)length) == 0)
            number++;
    snprintf(source->identity + length, sizeof source->identity - (size_t)length, "%zu", number);
}

static void write_plan(struct worker *worker, limn_document *document, limn_sources *sources)
{
    struct body plan = {0};
    FILE *stream = body_open(&plan);
    limn_source_info info = {.size = sizeof info};
    for (size_t i = 0;; i++) {
        limn_status status = limn_document_source_info(document, sources, i, &info);
        if (status == LIMN_ERROR_NOT_FOUND || !worker_check(worker, status))
            break;

        struct planned_source source = {
            .interval = choose_interval(worker->settings, &info),
            .max_age = info.max_age,
            .is_linked = !info.match,
            .is_for_any = info.match && !info.drawing,
        };
        snprintf(source.key, sizeof source.key, "%s", info.key);
        snprintf(source.name, sizeof source.name, "%s", info.name);
        identify(&source, &info, plan);
        fwrite(&source, sizeof source, 1, stream);
        fflush(stream);
    }

    fclose(stream);
    fwrite(plan.data, 1, plan.size, worker->out);
    free(plan.data);
}

static bool is_sqlite(const char *path)
{
    static const char signature[] = "SQLite format 3";
    char start[sizeof signature];
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode)) /* Opening a pipe would disturb its writer. */
        return false;

    int descriptor = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    bool is_read = pread(descriptor, start, sizeof start, 0) == sizeof start;
    close(descriptor);
    return is_read && memcmp(start, signature, sizeof start) == 0;
}

/* A database's latest changes may be in its log. */
static void note_last_change(struct verdict *verdict, size_t first_watched)
{
    const double nanoseconds_in_second = 1e9;
    for (size_t i = first_watched; i < verdict->watched_count; i++) {
        double modified = (double)verdict->watched[i].stamp.modified / nanoseconds_in_second;
        verdict->changed_at = fmax(verdict->changed_at, modified);
    }
}

static void record(struct worker *worker, limn_document *document, limn_sources *sources)
{
    const char *key = job_word(worker->job, WORD_KEY, NULL);
    limn_source_info info = {.size = sizeof info};
    for (size_t i = 0; limn_document_source_info(document, sources, i, &info) == LIMN_OK; i++) {
        if (strcmp(info.key, key) != 0)
            continue;

        size_t first_watched = worker->verdict->watched_count;
        if (info.path)
            watch(worker->verdict, info.path, "");
        if (info.path && is_sqlite(info.path))
            watch(worker->verdict, info.path, LOG_SUFFIX);
        if (changes_only_with_file(&info))
            note_last_change(worker->verdict, first_watched);

        worker->session->is_verbose = true; /* A command's standard error comes as a note. */
        worker_check(worker, limn_document_record_source(document, sources, i, write_to_stream, worker->out));
        return;
    }
    worker_conclude(worker, 409, "the drawing or the sources file has just changed");
}

static void run_with_sources(struct worker *worker,
                             void (*task)(struct worker *worker, limn_document *document,
                                          limn_sources *sources))
{
    limn_sources *sources = worker_load_sources(worker);
    if (!sources)
        return;

    limn_document *document = worker_open(worker, worker->drawing, job_word(worker->job, WORD_NAME, NULL));
    if (document)
        task(worker, document, sources);
    limn_document_close(document);
    limn_sources_destroy(sources);
}

void plan_job(struct worker *worker)
{
    run_with_sources(worker, write_plan);
}

void fetch_job(struct worker *worker)
{
    run_with_sources(worker, record);
}
