/* Taking up a job, and what all jobs share. */
#include "worker.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>

enum { LARGEST_OUTPUT = 512 << 20 };

bool write_to_stream(void *user, const void *data, size_t size)
{
    return fwrite(data, 1, size, user) == size;
}

bool worker_conclude(struct worker *worker, unsigned status, const char *message)
{
    worker->verdict->status = status;
    snprintf(worker->verdict->message, MESSAGE_SIZE, "%s", message);
    return status == 200;
}

bool worker_check(struct worker *worker, limn_status status)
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
    return worker_conclude(worker, http_status, limn_context_error(worker->session->context));
}

limn_document *worker_open(struct worker *worker, struct body bytes, const char *name)
{
    limn_document *document;
    worker_check(
        worker, limn_document_open_memory(worker->session->context, bytes.data, bytes.size, name, &document));
    return document;
}

static bool split_parts(struct worker *worker, struct body all)
{
    size_t at = 0;
    while (at < all.size) {
        struct part *grown = reallocarray(worker->parts, worker->part_count + 1, sizeof *grown);
        if (!grown)
            return false;
        worker->parts = grown;

        struct part_head head;
        memcpy(&head, all.data + at, sizeof head);
        at += sizeof head;
        grown[worker->part_count++] = (struct part){.body = {.data = all.data + at, .size = head.size},
                                                    .made_at = head.made_at,
                                                    .changed_at = head.changed_at};
        at += head.size;
    }
    return true;
}

static bool read_inputs(struct worker *worker, struct body *parts)
{
    if (worker->job->kind != JOB_INDEX && !body_read(INPUT_DESCRIPTOR, &worker->drawing))
        return false;
    if (!body_read(PARTS_DESCRIPTOR, parts))
        return false;
    return split_parts(worker, *parts);
}

static void do_job(struct worker *worker)
{
    switch (worker->job->kind) {
    case JOB_INDEX:
        front_page_job(worker);
        break;
    case JOB_PLAN:
        plan_job(worker);
        break;
    case JOB_FETCH:
        fetch_job(worker);
        break;
    case JOB_REFRESH:
        refresh_job(worker);
        break;
    default:
        output_job(worker);
        break;
    }
}

static void set_limit(int resource, rlim_t value)
{
    setrlimit(resource, &(struct rlimit){.rlim_cur = value, .rlim_max = value});
}

static void confine(const struct settings *settings)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    for (int descriptor = EXCHANGE_DESCRIPTOR; descriptor <= LIFELINE_DESCRIPTOR; descriptor++)
        fcntl(descriptor, F_SETFD, FD_CLOEXEC); /* A source's command has no business with them. */

    set_limit(RLIMIT_CORE, 0);
    set_limit(RLIMIT_FSIZE, LARGEST_OUTPUT);
#ifndef __SANITIZE_ADDRESS__ /* It reserves terabytes. */
    if (settings->worker_memory > 0)
        set_limit(RLIMIT_AS, megabytes(settings->worker_memory));
#else
    (void)settings;
#endif
}

void worker_run(struct session *session, const struct settings *settings)
{
    confine(settings);
    struct exchange *exchange =
        mmap(NULL, sizeof *exchange, PROT_READ | PROT_WRITE, MAP_SHARED, EXCHANGE_DESCRIPTOR, 0);
    FILE *out = fdopen(OUTPUT_DESCRIPTOR, "wb");
    if (exchange == MAP_FAILED || !out) {
        session_fail(session, "a worker was started without a job");
        return;
    }

    /* The server sees the verdict only once the job is done, so a crash can't leave a good one. */
    static struct verdict verdict;
    struct worker worker = {
        .session = session, .settings = settings, .job = &exchange->job, .verdict = &verdict, .out = out};
    struct body parts = {0};
    if (read_inputs(&worker, &parts))
        do_job(&worker);
    else
        worker_conclude(&worker, 503, "the drawing can't be read into memory");

    if (fclose(out) != 0 && verdict.status == 200)
        verdict.status = 0;
    exchange->verdict = verdict;
    munmap(exchange, sizeof *exchange);
    free(worker.drawing.data);
    free(worker.parts);
    free(parts.data);
}
