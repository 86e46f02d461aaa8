/* Making a drawing's next state. Each source is taken by itself, so one that fails holds back no other. */
#include "history.h"
#include "lost_rows.h"
#include "state_file.h"

#include "result.h"
#include "text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

struct refresh {
    struct worker *worker;
    limn_sources *sources;
    const struct state *earlier; /* May be NULL. */
    bool is_same_drawing;        /* As the one that the earlier state was made for. */
    bool has_data;
    FILE *out;
};

/* One source's turn. */
struct turn {
    size_t index;
    struct planned_source planned;
    struct part recording;
    struct kept_source kept;

    /* What `kept` may come to point to. */
    struct body snapshot, warnings, notes;
    char *matched;
    char fault[MESSAGE_SIZE];
};

struct message_streams {
    FILE *warnings, *notes;
};

static void note_warning(void *user, limn_severity severity, const char *message)
{
    const struct message_streams *streams = user;
    FILE *stream = severity == LIMN_SEVERITY_WARNING ? streams->warnings : streams->notes;
    if (stream)
        fprintf(stream, "%s\n", message);
}

/* Messages are gathered while these are set. They come again at every refresh, so only new ones are logged.
 */
static struct message_streams gathered;

/* Rows that match no shape are usual. Beside a lost row they may be its misspelling, so then the page has
 * them. */
static void follow_matches(struct turn *turn, const char *report)
{
    const char *earlier = turn->kept.matched;
    turn->matched = lost_rows_remember(earlier, report);
    fflush(gathered.notes);
    if (lost_rows_tell(earlier, report, turn->planned.name, gathered.warnings))
        fputs(turn->notes.data, gathered.warnings);
}

static bool take_recording(const struct refresh *refresh, struct turn *turn, limn_document *document,
                           limn_refresh_result *result)
{
    FILE *snapshot = body_open(&turn->snapshot);
    struct body report = {0};
    FILE *report_stream = body_open(&report);
    const limn_refresh_options options = {.size = sizeof options,
                                          .report = turn->planned.is_linked ? NULL : write_to_stream,
                                          .report_user = report_stream,
                                          .json = true,
                                          .linked_rows_only = true,
                                          .snapshot = write_to_stream,
                                          .snapshot_user = snapshot};
    struct body rows = turn->recording.body;

    gathered =
        (struct message_streams){.warnings = body_open(&turn->warnings), .notes = body_open(&turn->notes)};
    limn_status status = limn_document_refresh_recorded(document, refresh->sources, turn->index, rows.data,
                                                        rows.size, &options, result);
    fclose(report_stream);
    if (status == LIMN_OK && !turn->planned.is_linked)
        follow_matches(turn, report.data);
    free(report.data);

    fclose(gathered.warnings);
    fclose(gathered.notes);
    gathered = (struct message_streams){0};
    fclose(snapshot);

    if (status != LIMN_OK)
        snprintf(turn->fault, sizeof turn->fault, "%s",
                 limn_context_error(refresh->worker->session->context));
    return status == LIMN_OK;
}

static void renew(const struct refresh *refresh, struct turn *turn, limn_document *document)
{
    struct kept_source *kept = &turn->kept;
    /* A join is made anew each time, and so is all in a drawing that was saved since. */
    bool builds_on_last = turn->planned.is_linked && refresh->is_same_drawing;
    if (builds_on_last && !history_replay(refresh->worker, document, kept))
        builds_on_last = false;

    limn_refresh_result result = {.size = sizeof result};
    if (!take_recording(refresh, turn, document, &result))
        return;

    /* To a join, every row that matches a shape is a changed one. */
    if (turn->planned.is_for_any && result.rows_changed == 0) {
        if (refresh->is_same_drawing && kept->snapshot_count > 0)
            snprintf(turn->fault, sizeof turn->fault, "%s: none of its rows matches a shape any more",
                     turn->planned.name);
        else
            *kept = (struct kept_source){.identity = kept->identity, .fault = "", .warnings = ""};
        return;
    }

    if (!builds_on_last)
        kept->snapshot_count = 0;
    history_add(refresh->worker, document, kept, turn->snapshot);
    kept->read_at = turn->recording.made_at;
    kept->changed_at = turn->recording.changed_at;
    kept->matched = turn->matched;
    kept->notes = turn->notes.data;
    kept->warnings = turn->warnings.data;
}

static void log_news(const struct refresh *refresh, const struct kept_source *now,
                     const struct kept_source *before)
{
    const char *name = job_word(refresh->worker->job, WORD_NAME, NULL);
    if (*now->fault && strcmp(now->fault, before->fault) != 0)
        log_line("%s: not refreshed: %s", name, now->fault);
    if (*now->warnings && strcmp(now->warnings, before->warnings) != 0)
        log_line("warning: %s: %s", name, now->warnings);
    if (now->notes && *now->notes && (!before->notes || strcmp(now->notes, before->notes) != 0))
        log_line("note: %s: %s", name, now->notes);
}

static struct kept_source find_earlier(const struct refresh *refresh, const char *identity)
{
    const struct kept_source *found = state_find(refresh->earlier, identity);
    if (!found)
        return (struct kept_source){.identity = identity, .fault = "", .warnings = ""};

    struct kept_source kept = *found;
    if (!refresh->is_same_drawing)
        kept.matched = NULL;
    if (!refresh->is_same_drawing && kept.snapshot_count > 1) {
        kept.snapshots[0] = kept.snapshots[kept.snapshot_count - 1];
        kept.snapshot_count = 1;
    }
    return kept;
}

static bool is_as_planned(const struct refresh *refresh, const struct turn *turn, limn_document *document)
{
    limn_source_info info = {.size = sizeof info};
    if (limn_document_source_info(document, refresh->sources, turn->index, &info) == LIMN_OK &&
        strcmp(info.key, turn->planned.key) == 0)
        return true;
    return worker_conclude(refresh->worker, 409, "the drawing or the sources file has just changed");
}

static bool update_source(const struct refresh *refresh, struct turn *turn)
{
    struct worker *worker = refresh->worker;
    if (turn->recording.body.size == 0)
        return true;

    limn_document *document = worker_open(worker, worker->drawing, job_word(worker->job, WORD_NAME, NULL));
    bool ok = document && is_as_planned(refresh, turn, document);
    if (ok)
        renew(refresh, turn, document);
    limn_document_close(document);
    return ok;
}

static bool take_turn(struct refresh *refresh, size_t index)
{
    const struct part *parts = refresh->worker->parts;
    struct turn turn = {.index = index, .recording = parts[FIRST_RECORDING_PART + index]};
    memcpy(&turn.planned, parts[PART_PLAN].body.data + index * sizeof turn.planned, sizeof turn.planned);
    const struct kept_source before = find_earlier(refresh, turn.planned.identity);
    turn.kept = before;

    bool ok = update_source(refresh, &turn);
    turn.kept.fault = turn.fault;
    turn.kept.needs_data = turn.kept.snapshot_count == 0 && !turn.planned.is_for_any;
    if (turn.kept.snapshot_count > 0)
        refresh->has_data = true;
    log_news(refresh, &turn.kept, &before);
    state_write_source(refresh->out, &turn.kept);

    free(turn.snapshot.data);
    free(turn.warnings.data);
    free(turn.notes.data);
    free(turn.matched);
    return ok;
}

static void write_next_state(struct refresh *refresh)
{
    struct worker *worker = refresh->worker;
    struct stamp digest = digest_of(worker->drawing);
    char content[64];
    snprintf(content, sizeof content, "%" PRIu64 "-%08" PRIx64, digest.size, digest.modified);
    refresh->is_same_drawing = refresh->earlier && strcmp(refresh->earlier->content, content) == 0;

    struct body next = {0};
    refresh->out = body_open(&next);
    state_write_head(refresh->out, job_word(worker->job, WORD_NAME, NULL), content);
    bool ok = true;
    for (size_t i = 0; ok && FIRST_RECORDING_PART + i < worker->part_count; i++)
        ok = take_turn(refresh, i);
    state_write_end(refresh->out, &next);
    if (fclose(refresh->out) != 0)
        ok = worker_conclude(worker, 503, "the drawing's data doesn't fit into memory");

    if (ok) {
        worker_conclude(worker, 200, "");
        fwrite(next.data, 1, next.size, worker->out);
        if (refresh->has_data)
            state_file_save(worker, next);
    }
    free(next.data);
}

void refresh_job(struct worker *worker)
{
    limn_context_set_message_handler(worker->session->context, note_warning, &gathered);
    limn_sources *sources = worker_load_sources(worker);
    if (!sources)
        return;

    struct state *earlier = state_parse(worker->parts[PART_STATE].body);
    if (!earlier)
        earlier = state_file_load(worker);
    struct refresh refresh = {.worker = worker, .sources = sources, .earlier = earlier};
    write_next_state(&refresh);

    state_free(earlier);
    limn_sources_destroy(sources);
}
