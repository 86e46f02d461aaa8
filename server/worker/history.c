/* Applying snapshots, and finding out which of them still matter. */
#include "history.h"

#include "result.h"
#include "text.h"

#include <stdlib.h>
#include <string.h>

/* Takes over the sources. A drawing that was saved since a snapshot may no longer fit it, which the refresh
 * that followed has reported. It has given the warnings too. */
static bool refresh_quietly(struct worker *worker, limn_document *document, limn_sources *sources)
{
    const limn_refresh_options options = {.size = sizeof options, .linked_rows_only = true};
    bool was_quiet = worker->session->is_quiet;
    worker->session->is_quiet = true;
    limn_status status = limn_document_refresh(document, sources, &options, NULL);
    worker->session->is_quiet = was_quiet;

    bool ok = status == LIMN_ERROR_NOT_FOUND || status == LIMN_ERROR_ARGUMENT || worker_check(worker, status);
    limn_sources_destroy(sources);
    return ok;
}

/* Applies them in one refresh. */
static bool apply_together(struct worker *worker, limn_document *document, const struct body *snapshots,
                           size_t count)
{
    limn_sources *sources;
    if (count == 0)
        return true;
    if (!worker_check(worker, limn_sources_create(worker->session->context, &sources)))
        return false;

    for (size_t i = 0; i < count; i++) {
        if (!worker_check(worker, limn_sources_add_snapshot(sources, snapshots[i].data, snapshots[i].size))) {
            limn_sources_destroy(sources);
            return false;
        }
    }
    return refresh_quietly(worker, document, sources);
}

static bool apply_in_turn(struct worker *worker, limn_document *document, const struct body *snapshots,
                          size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!apply_together(worker, document, &snapshots[i], 1))
            return false;
    return true;
}

bool history_replay(struct worker *worker, limn_document *document, const struct kept_source *source)
{
    return apply_in_turn(worker, document, source->snapshots, source->snapshot_count);
}

static bool lacks_data(const struct state *state)
{
    for (size_t i = 0; i < state->source_count; i++)
        if (state->sources[i].needs_data)
            return true;
    return false;
}

/* A state has its sources in the order in which the library lists them. Whatever goes wrong here is wrong
 * with the source too, and the page says so already. */
static void turn_grey(struct worker *worker, limn_document *document, const struct state *state)
{
    const limn_refresh_options options = {
        .size = sizeof options, .linked_rows_only = true, .without_data = true};
    limn_sources *sources = worker_load_sources(worker);
    for (size_t i = 0; sources && i < state->source_count; i++)
        if (state->sources[i].needs_data)
            limn_document_refresh_recorded(document, sources, i, NULL, 0, &options, NULL);
    limn_sources_destroy(sources);
}

bool history_apply_state(struct worker *worker, limn_document *document, const struct state *state)
{
    if (lacks_data(state))
        turn_grey(worker, document, state);

    struct body *newest = calloc(state->source_count + 1, sizeof *newest);
    if (!newest)
        return worker_conclude(worker, 503, "the drawing's data can't be read into memory");

    bool ok = true;
    size_t count = 0;
    for (size_t i = 0; ok && i < state->source_count; i++) {
        const struct kept_source *source = &state->sources[i];
        if (source->snapshot_count == 0)
            continue;
        ok = apply_in_turn(worker, document, source->snapshots, source->snapshot_count - 1);
        newest[count++] = source->snapshots[source->snapshot_count - 1];
    }

    if (ok)
        ok = apply_together(worker, document, newest, count);
    free(newest);
    return ok;
}

/* Stands for all the text, data and places of the shapes. All zero after a failure. */
static struct stamp digest_of_shapes(limn_document *document)
{
    const limn_extract_options options = {.size = sizeof options, .format = LIMN_EXTRACT_JSON};
    struct body extract = {0};
    FILE *stream = body_open(&extract);
    limn_status status = limn_document_extract(document, &options, write_to_stream, stream);
    fclose(stream);

    struct stamp digest = {0};
    if (status == LIMN_OK)
        digest = digest_of(extract);
    free(extract.data);
    return digest;
}

static void remove_snapshot(struct kept_source *source, size_t index)
{
    source->snapshot_count--;
    memmove(&source->snapshots[index], &source->snapshots[index + 1],
            (source->snapshot_count - index) * sizeof *source->snapshots);
}

static void remove_if_traceless(struct worker *worker, struct kept_source *source, size_t index,
                                struct stamp wanted)
{
    struct kept_source without = *source;
    remove_snapshot(&without, index);
    limn_document *document = worker_open(worker, worker->drawing, NULL);
    if (document && history_replay(worker, document, &without) &&
        stamp_equal(digest_of_shapes(document), wanted))
        *source = without;
    limn_document_close(document);
}

void history_add(struct worker *worker, limn_document *document, struct kept_source *source,
                 struct body snapshot)
{
    if (source->snapshot_count == MOST_SNAPSHOTS) {
        log_line("%s: the oldest of %d refreshes that still show is forgotten; `limn refresh -o` saves the "
                 "data in the drawing",
                 job_word(worker->job, WORD_NAME, NULL), MOST_SNAPSHOTS);
        remove_snapshot(source, 0);
    }
    source->snapshots[source->snapshot_count++] = snapshot;
    if (source->snapshot_count == 1)
        return;

    /* To bound the work, only two are tried: the one before, which is mostly of no more use, and an older
     * one. */
    bool was_quiet = worker->session->is_quiet;
    worker->session->is_quiet = true;
    struct stamp wanted = digest_of_shapes(document);
    size_t older_count = source->snapshot_count - 2;
    remove_if_traceless(worker, source, older_count, wanted);
    if (older_count > 0)
        remove_if_traceless(worker, source, digest_of(snapshot).modified % older_count, wanted);
    worker->session->is_quiet = was_quiet;
}
