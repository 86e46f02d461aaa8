/* The steps: list the drawing's sources, prompt their feeds, wait a little for those, and apply what they
 * have. */
#include "server.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char LOST_SOURCE[] = "this drawing has lost a source: the sources file no longer has it";

static const char *name_of(const struct request *request)
{
    return job_word(&request->job, WORD_NAME, NULL);
}

static size_t source_count(const struct live *live)
{
    if (!result_is_good(live->plan))
        return 0;
    return live->plan->plain.size / sizeof(struct planned_source);
}

static const struct planned_source *source_at(const struct live *live, size_t index)
{
    const struct planned_source *sources = (const void *)live->plan->plain.data;
    return &sources[index];
}

static const struct kept_source *find_kept(const struct live *live, const struct planned_source *source)
{
    if (!live->current)
        return NULL;
    return state_find(live->current->state, source->identity);
}

/* A source for any drawing concerns only those that it has matched. */
static bool is_concerned(const struct live *live, const struct planned_source *source)
{
    const struct kept_source *kept = find_kept(live, source);
    return !source->is_for_any || (kept && kept->snapshot_count > 0);
}

static size_t most_sources(const struct request *request)
{
    return states_most_sources(request->server->states, name_of(request), request->job.input);
}

static enum lookup plan(struct request *request)
{
    struct job job;
    job_begin(&job, JOB_PLAN, name_of(request));
    job.input = request->job.input;
    return request_ask(request, &job, &request->input, &request->live.plan);
}

static enum lookup prompt_feeds(struct request *request)
{
    struct live *live = &request->live;
    if (!live->plan)
        return LOOKUP_BUSY;

    bool has_no_sources = result_is_good(live->plan) && source_count(live) == 0;
    if (!has_no_sources || most_sources(request) > 0)
        live->current = states_get(request->server->states, name_of(request));
    for (size_t i = 0; i < source_count(live); i++)
        feeds_prompt(request->server->feeds, source_at(live, i), name_of(request), request->input.descriptor);
    live->asked = clock_now();
    return LOOKUP_FOUND;
}

static enum lookup await_feeds(struct request *request)
{
    struct live *live = &request->live;
    for (size_t i = 0; i < source_count(live); i++) {
        const struct planned_source *source = source_at(live, i);
        bool is_known_stranger = find_kept(live, source) && !is_concerned(live, source);
        if (is_known_stranger && source->interval > 0)
            continue;

        struct waiter *waiter = request_waiter(request, NULL);
        if (!waiter->may_sleep)
            break;
        if (feeds_await(request->server->feeds, source, live->asked, waiter))
            return LOOKUP_WAITING;
    }
    return LOOKUP_FOUND;
}

static enum lookup ask_refresh(struct request *request, struct stamp data)
{
    struct live *live = &request->live;
    struct job job;
    job_begin(&job, JOB_REFRESH, name_of(request));
    job.input = request->job.input;
    job.data = data;
    if (live->current)
        job.earlier = live->current->digest;

    struct job_input input = request->input;
    input.part_count = FIRST_RECORDING_PART + source_count(live);
    input.parts = calloc(input.part_count, sizeof(void *));
    if (!input.parts)
        return LOOKUP_BUSY;
    input.parts[PART_STATE] = live->current;
    input.parts[PART_PLAN] = live->plan;
    for (size_t i = 0; i < source_count(live); i++)
        input.parts[FIRST_RECORDING_PART + i] = live->news[i].rows;

    enum lookup lookup = request_ask(request, &job, &input, &live->refreshed);
    free(input.parts);
    return lookup;
}

static enum lookup refresh(struct request *request)
{
    struct live *live = &request->live;
    size_t count = source_count(live);
    if (count == 0)
        return LOOKUP_FOUND;
    live->news = calloc(count, sizeof *live->news);
    if (!live->news)
        return LOOKUP_BUSY;

    /* Serial numbers only grow, so their sum changes whenever a recording does. */
    struct stamp data = {.inode = live->plan->serial};
    for (size_t i = 0; i < count; i++) {
        feeds_read(request->server->feeds, source_at(live, i), &live->news[i]);
        if (live->news[i].rows)
            data.changed += live->news[i].rows->serial;
    }

    /* Another request may have refreshed the drawing while this one waited. */
    result_release(live->current);
    live->current = states_get(request->server->states, name_of(request));
    if (live->current && stamp_equal(live->current->input, request->job.input) &&
        stamp_equal(live->current->data, data)) {
        live->refreshed = result_hold(live->current);
        return LOOKUP_FOUND;
    }
    return ask_refresh(request, data);
}

/* The age that is told is that of the oldest data in trouble. A failure is told before a mere delay. */
static void add_trouble(struct freshness *freshness, const char *trouble, double silence, double read_at)
{
    bool is_first = !*freshness->trouble;
    if (is_first || read_at < freshness->read_at)
        freshness->read_at = read_at;
    if (is_first || (freshness->silence > 0 && silence == 0)) {
        snprintf(freshness->trouble, sizeof freshness->trouble, "%s", trouble);
        freshness->silence = silence;
    }
}

static void add_age(struct freshness *freshness, const struct kept_source *kept)
{
    if (kept->snapshot_count && (freshness->changed_at == 0 || kept->changed_at < freshness->changed_at))
        freshness->changed_at = kept->changed_at;
}

/* A source that is no file can only grow old by failing, and that is told by itself. */
static void judge_age(struct freshness *freshness, const struct kept_source *kept,
                      const struct planned_source *source)
{
    bool is_dated = kept->snapshot_count > 0 && kept->changed_at < kept->read_at;
    if (!is_dated || source->max_age <= 0 || clock_since_1970() - kept->changed_at <= source->max_age)
        return;

    char trouble[MESSAGE_SIZE];
    snprintf(trouble, sizeof trouble, "%s: it has not changed for more than %g seconds", source->name,
             source->max_age);
    add_trouble(freshness, trouble, 0, kept->read_at);
}

static void judge_source(struct freshness *freshness, const struct kept_source *kept,
                         const struct feed_news *news)
{
    add_age(freshness, kept);
    size_t length = strlen(freshness->warnings);
    snprintf(freshness->warnings + length, sizeof freshness->warnings - length, "%s", kept->warnings);

    if (*news->trouble)
        add_trouble(freshness, news->trouble, news->silence, kept->read_at);
    else if (*kept->fault)
        add_trouble(freshness, kept->fault, 0, kept->read_at);
    else if (!news->rows)
        add_trouble(freshness, "a source has not been read yet", 0, kept->read_at);
    else if (!*freshness->trouble)
        freshness->read_at = fmax(freshness->read_at, kept->read_at);
}

/* The drawing is shown with the state that it had. */
static void judge_failure(struct live *live, const char *cause)
{
    add_trouble(&live->freshness, cause, 0, 0);
    for (size_t i = 0; live->current && i < live->current->state->source_count; i++) {
        const struct kept_source *kept = &live->current->state->sources[i];
        add_age(&live->freshness, kept);
        if (kept->snapshot_count && (live->freshness.read_at == 0 || kept->read_at < live->freshness.read_at))
            live->freshness.read_at = kept->read_at;
    }
}

static enum lookup conclude(struct request *request)
{
    struct live *live = &request->live;
    if (!result_is_good(live->plan)) {
        judge_failure(live, live->plan->message);
        return LOOKUP_FOUND;
    }
    if (source_count(live) == 0) {
        if (live->current)
            judge_failure(live, LOST_SOURCE);
        return LOOKUP_FOUND;
    }
    if (!live->refreshed)
        return LOOKUP_BUSY;
    if (!result_is_good(live->refreshed)) {
        judge_failure(live, live->refreshed->message);
        return LOOKUP_FOUND;
    }

    if (live->refreshed != live->current) {
        states_put(request->server->states, name_of(request), live->refreshed);
        result_release(live->current);
        live->current = result_hold(live->refreshed);
    }
    for (size_t i = 0; i < source_count(live); i++) {
        const struct kept_source *kept = find_kept(live, source_at(live, i));
        if (!kept || !is_concerned(live, source_at(live, i)))
            continue;
        judge_source(&live->freshness, kept, &live->news[i]);
        judge_age(&live->freshness, kept, source_at(live, i));
    }

    /* What the lost one gave is now as the drawing stores it, and that has no known age. */
    if (state_count_concerned(live->current->state) < most_sources(request)) {
        add_trouble(&live->freshness, LOST_SOURCE, 0, 0);
        live->freshness.changed_at = 0;
    }
    return LOOKUP_FOUND;
}

static enum lookup take_step(struct request *request)
{
    struct live *live = &request->live;
    switch (live->step) {
    case LIVE_PLANNING:
        live->step = LIVE_PROMPTING;
        return plan(request);
    case LIVE_PROMPTING:
        live->step = LIVE_AWAITING;
        return prompt_feeds(request);
    case LIVE_AWAITING:
        if (await_feeds(request) == LOOKUP_WAITING)
            return LOOKUP_WAITING;
        live->step = LIVE_REFRESHING;
        return LOOKUP_FOUND;
    case LIVE_REFRESHING:
        live->step = LIVE_CONCLUDING;
        return refresh(request);
    default:
        live->step = LIVE_DONE;
        return conclude(request);
    }
}

enum lookup live_advance(struct request *request)
{
    enum lookup lookup = LOOKUP_FOUND;
    while (lookup == LOOKUP_FOUND && request->live.step != LIVE_DONE)
        lookup = take_step(request);
    return lookup;
}

void live_release(struct live *live)
{
    for (size_t i = 0; live->news && i < source_count(live); i++)
        result_release(live->news[i].rows);
    free(live->news);
    result_release(live->plan);
    result_release(live->refreshed);
    result_release(live->current);
}
