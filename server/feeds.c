/* A connection that hangs often stays so after its source is well again, and a slow source has to be allowed
 * to finish. So the first attempt runs until its time is up, and beside it a second one is started over and
 * over. */
#include "feeds.h"

#include <math.h>
#include <pthread.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>
#include <sys/queue.h>

enum { UNUSED_FEED_SECONDS = 3600, MOST_TROUBLES_TOLD = 5 };

/* Of --wait. A source that is known to be silent is unlikely to answer now. */
static const double SHARE_OF_WAIT_FOR_RETRY = 0.125;

struct attempt {
    struct feeds *feeds;
    struct feed *feed; /* NULL once its answer is no longer wanted. */
    struct job job;
    struct job_input input;
    double start, awaited_until;
    bool is_late;
    struct waiter *waiters;
};

struct feed {
    char key[KEY_SIZE]; /* First, so that a key can stand for a feed in the tree. */
    char name[SOURCE_NAME_SIZE];
    struct result *rows;    /* Of the last attempt that succeeded. */
    struct result *outcome; /* Of the last that ended. */
    struct attempt *first, *retry;
    double last_start, last_duration, last_asked;
    bool lacks_room; /* An attempt was due, and could not be made. */
    LIST_ENTRY(feed) link;
};

struct feeds {
    const struct launcher *launcher;
    pthread_mutex_t lock;
    pthread_cond_t has_ended_attempt;
    void *tree;
    LIST_HEAD(, feed) all;
    size_t most_attempts;
    struct feed_figures figures;
    bool is_closed;
};

static int compare_keys(const void *a, const void *b)
{
    return strcmp(a, b);
}

static struct feed *find_feed(struct feeds *feeds, const char *key)
{
    struct feed **found = tfind(key, &feeds->tree, compare_keys);
    if (!found)
        return NULL;
    return *found;
}

static struct feed *add_feed(struct feeds *feeds, const struct planned_source *source)
{
    struct feed *feed = calloc(1, sizeof *feed);
    if (!feed)
        return NULL;
    memcpy(feed->key, source->key, sizeof feed->key);
    memcpy(feed->name, source->name, sizeof feed->name);
    if (!tsearch(feed, &feeds->tree, compare_keys)) {
        free(feed);
        return NULL;
    }
    LIST_INSERT_HEAD(&feeds->all, feed, link);
    return feed;
}

/* The drawings' states still have the last good data. */
static void remove_unused(struct feeds *feeds, double last_asked_before)
{
    struct feed *next;
    for (struct feed *feed = LIST_FIRST(&feeds->all); feed; feed = next) {
        next = LIST_NEXT(feed, link);
        if (feed->first || feed->last_asked >= last_asked_before)
            continue;

        tdelete(feed, &feeds->tree, compare_keys);
        LIST_REMOVE(feed, link);
        result_release(feed->rows);
        result_release(feed->outcome);
        free(feed);
    }
}

/* Takes the attempt from its feed. Its thread notices, and ends its worker. Takes NULL. */
static void dismiss(struct attempt *attempt)
{
    if (!attempt)
        return;

    struct feed *feed = attempt->feed;
    if (feed->first == attempt)
        feed->first = feed->retry;
    feed->retry = NULL;
    attempt->feed = NULL;
    waiters_wake(&attempt->waiters, NULL);
}

/* Takes over the result, which is NULL if memory or descriptors ran out. */
static void take_outcome(struct attempt *attempt, struct result *result)
{
    struct feed *feed = attempt->feed;
    struct feed_figures *figures = &attempt->feeds->figures;
    figures->fetches++;
    result_release(feed->outcome);
    feed->outcome = result;
    feed->lacks_room = !result;
    dismiss(attempt);
    if (!result_is_good(result)) {
        figures->failures++;
        return;
    }

    result_release(feed->rows);
    feed->rows = result_hold(result);
    feed->last_duration = clock_now() - attempt->start;
    dismiss(feed->first);
}

static bool is_wanted(void *user)
{
    struct attempt *attempt = user;
    pthread_mutex_lock(&attempt->feeds->lock);
    if (clock_now() >= attempt->awaited_until) {
        attempt->is_late = true;
        waiters_wake(&attempt->waiters, NULL);
    }
    bool has_feed = attempt->feed != NULL;
    pthread_mutex_unlock(&attempt->feeds->lock);
    return has_feed;
}

static void *run_attempt(void *user)
{
    struct attempt *attempt = user;
    struct feeds *feeds = attempt->feeds;
    const struct supervisor supervisor = {.is_wanted = is_wanted, .user = attempt};
    struct result *result = launcher_run(feeds->launcher, &attempt->job, &attempt->input, &supervisor);

    pthread_mutex_lock(&feeds->lock);
    if (attempt->feed)
        take_outcome(attempt, result);
    else
        result_release(result);
    free(attempt);
    remove_unused(feeds, clock_now() - UNUSED_FEED_SECONDS);
    feeds->figures.running--;
    pthread_cond_signal(&feeds->has_ended_attempt);
    pthread_mutex_unlock(&feeds->lock);
    return NULL;
}

static bool start_attempt(struct feeds *feeds, struct feed *feed, const char *name, int descriptor)
{
    struct attempt *attempt = malloc(sizeof *attempt);
    if (!attempt)
        return false;
    double wait = feeds->launcher->settings->wait;
    if (feed->first)
        wait *= SHARE_OF_WAIT_FOR_RETRY;
    double now = clock_now();
    *attempt = (struct attempt){.feeds = feeds, .feed = feed, .start = now, .awaited_until = now + wait};
    job_begin(&attempt->job, JOB_FETCH, name);
    job_add_word(&attempt->job, WORD_KEY, feed->key, strlen(feed->key));

    pthread_t thread;
    const struct job_input input = {.descriptor = descriptor, .old_descriptor = -1};
    if (!job_input_copy(&attempt->input, &input) ||
        pthread_create(&thread, NULL, run_attempt, attempt) != 0) {
        job_input_release(&attempt->input);
        free(attempt);
        return false;
    }
    pthread_detach(thread);

    dismiss(feed->retry);
    if (feed->first)
        feed->retry = attempt;
    else
        feed->first = attempt;
    feed->last_start = now;
    feeds->figures.running++;
    return true;
}

static bool is_due(const struct feed *feed, const struct planned_source *source)
{
    if (!feed->outcome || !result_is_fresh(feed->outcome))
        return true;
    return source->interval > 0 && clock_now() - feed->outcome->made >= source->interval;
}

static bool is_retry_due(const struct feeds *feeds, const struct feed *feed)
{
    const struct settings *settings = feeds->launcher->settings;
    double patience = fmax(fmax(settings->least_interval, settings->wait), 2 * feed->last_duration);
    /* A quarter of the attempts is kept for the sources that are well. */
    bool has_room = feeds->figures.running < feeds->most_attempts / 4 * 3;
    return has_room && clock_now() - feed->last_start >= patience;
}

static void prompt(struct feeds *feeds, struct feed *feed, const struct planned_source *source,
                   const char *name, int descriptor)
{
    feed->last_asked = clock_now();
    if (feed->first) {
        if (is_retry_due(feeds, feed))
            start_attempt(feeds, feed, name, descriptor);
    } else if (is_due(feed, source)) {
        feed->lacks_room = true;
        if (feeds->figures.running < feeds->most_attempts && start_attempt(feeds, feed, name, descriptor))
            feed->lacks_room = false;
    }
}

void feeds_prompt(struct feeds *feeds, const struct planned_source *source, const char *name, int descriptor)
{
    pthread_mutex_lock(&feeds->lock);
    struct feed *feed = find_feed(feeds, source->key);
    if (!feed)
        feed = add_feed(feeds, source);
    if (feed && !feeds->is_closed)
        prompt(feeds, feed, source, name, descriptor);
    pthread_mutex_unlock(&feeds->lock);
}

/* Takes NULL. */
static bool is_worth_awaiting(const struct attempt *attempt, double asked)
{
    return attempt && !attempt->is_late && attempt->start <= asked;
}

bool feeds_await(struct feeds *feeds, const struct planned_source *source, double asked,
                 struct waiter *waiter)
{
    struct attempt *awaited = NULL;
    pthread_mutex_lock(&feeds->lock);
    const struct feed *feed = find_feed(feeds, source->key);
    if (feed && is_worth_awaiting(feed->first, asked))
        awaited = feed->first;
    else if (feed && is_worth_awaiting(feed->retry, asked))
        awaited = feed->retry;
    if (awaited)
        waiter_sleep(&awaited->waiters, waiter);
    pthread_mutex_unlock(&feeds->lock);
    return awaited != NULL;
}

/* Takes NULL, for a feed that could not be made. */
static void describe_trouble(const struct feed *feed, struct feed_news *news)
{
    news->trouble[0] = '\0';
    news->silence = 0;
    if (!feed || feed->lacks_room) {
        snprintf(news->trouble, MESSAGE_SIZE, "the server is too busy to read a source");
    } else if (feed->outcome && feed->outcome->status == MHD_HTTP_GATEWAY_TIMEOUT) {
        snprintf(news->trouble, MESSAGE_SIZE, "%s: no answer: %s", feed->name, feed->outcome->message);
    } else if (feed->outcome && !result_is_good(feed->outcome)) {
        snprintf(news->trouble, MESSAGE_SIZE, "%s", feed->outcome->message);
    } else if (feed->first && feed->first->is_late) {
        news->silence = clock_now() - feed->first->start;
        snprintf(news->trouble, MESSAGE_SIZE, "%s: it has not answered yet", feed->name);
    }
}

void feeds_read(struct feeds *feeds, const struct planned_source *source, struct feed_news *news)
{
    pthread_mutex_lock(&feeds->lock);
    const struct feed *feed = find_feed(feeds, source->key);
    news->rows = NULL;
    if (feed)
        news->rows = result_hold(feed->rows);
    describe_trouble(feed, news);
    pthread_mutex_unlock(&feeds->lock);
}

void feeds_tell_troubles(struct feeds *feeds, struct job *job)
{
    enum { RECENT_SECONDS = 60 };
    size_t count = 0;
    pthread_mutex_lock(&feeds->lock);
    for (const struct feed *feed = LIST_FIRST(&feeds->all); feed; feed = LIST_NEXT(feed, link)) {
        struct feed_news news;
        describe_trouble(feed, &news);
        /* A source that nobody has asked for lately may well have recovered. */
        if (!*news.trouble || clock_now() - feed->last_asked > RECENT_SECONDS)
            continue;
        if (count < MOST_TROUBLES_TOLD)
            job_add_word(job, WORD_TROUBLE, news.trouble, strlen(news.trouble));
        count++;
    }
    pthread_mutex_unlock(&feeds->lock);

    char digits[32];
    snprintf(digits, sizeof digits, "%zu", count);
    job_add_word(job, WORD_TROUBLE_COUNT, digits, strlen(digits));
}

struct feed_figures feeds_figures(struct feeds *feeds)
{
    pthread_mutex_lock(&feeds->lock);
    struct feed_figures figures = feeds->figures;
    for (const struct feed *feed = LIST_FIRST(&feeds->all); feed; feed = LIST_NEXT(feed, link))
        figures.bytes += result_size(feed->rows);
    pthread_mutex_unlock(&feeds->lock);
    return figures;
}

struct feeds *feeds_create(const struct launcher *launcher, size_t most_attempts)
{
    struct feeds *feeds = malloc(sizeof *feeds);
    if (feeds)
        *feeds = (struct feeds){
            .launcher = launcher,
            .lock = PTHREAD_MUTEX_INITIALIZER,
            .has_ended_attempt = PTHREAD_COND_INITIALIZER,
            .most_attempts = most_attempts,
        };
    return feeds;
}

void feeds_close(struct feeds *feeds)
{
    pthread_mutex_lock(&feeds->lock);
    feeds->is_closed = true;
    for (struct feed *feed = LIST_FIRST(&feeds->all); feed; feed = LIST_NEXT(feed, link)) {
        dismiss(feed->retry);
        dismiss(feed->first);
    }
    while (feeds->figures.running)
        pthread_cond_wait(&feeds->has_ended_attempt, &feeds->lock);
    pthread_mutex_unlock(&feeds->lock);
}

void feeds_destroy(struct feeds *feeds)
{
    if (!feeds)
        return;
    feeds_close(feeds);
    remove_unused(feeds, INFINITY);
    free(feeds);
}
