/* A feed is a source as the server follows it: its last good rows, and its attempts at newer ones. All
 * drawings that share the source share the feed. Attempts have workers of their own, so one that hangs holds
 * up nothing. */
#pragma once

#include "launcher.h"
#include "waiter.h"

struct feeds *feeds_create(const struct launcher *launcher, size_t most_attempts);

/* Ends the attempts under way, and starts no more. */
void feeds_close(struct feeds *feeds);
void feeds_destroy(struct feeds *feeds);

/* Starts an attempt if one is due. The source is one of the drawing that has this name and descriptor. */
void feeds_prompt(struct feeds *feeds, const struct planned_source *source, const char *name, int descriptor);

/* If an attempt that began by `asked` may still answer soon, suspends the waiter and returns true. */
bool feeds_await(struct feeds *feeds, const struct planned_source *source, double asked,
                 struct waiter *waiter);

struct feed_news {
    struct result *rows;        /* Held for the caller. NULL if the source has never answered. */
    char trouble[MESSAGE_SIZE]; /* Why they may be out of date; or empty. */
    double silence;             /* In seconds, if the only trouble is that an answer is late; or 0. */
};

void feeds_read(struct feeds *feeds, const struct planned_source *source, struct feed_news *news);

/* Adds to a job for the front page how many feeds are in trouble, and the troubles of the first few. */
void feeds_tell_troubles(struct feeds *feeds, struct job *job);

struct feed_figures {
    uint64_t fetches, failures, running, bytes;
};

struct feed_figures feeds_figures(struct feeds *feeds);
