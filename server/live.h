/* Bringing a request's drawing up to date, as far as that can be done soon, and knowing how far that was. */
#pragma once

#include "cache.h"

enum live_step { LIVE_PLANNING, LIVE_PROMPTING, LIVE_AWAITING, LIVE_REFRESHING, LIVE_CONCLUDING, LIVE_DONE };

/* What the headers say of the data. */
struct freshness {
    char trouble[MESSAGE_SIZE];  /* Why it may be out of date; or empty. */
    char warnings[MESSAGE_SIZE]; /* One on each line. */
    double read_at;              /* In seconds since 1970; 0 if there is none. */
    double changed_at;           /* Of the oldest data, likewise. A file's is as old as the file. */
    double silence;              /* In seconds, if the only trouble is that a source is late; or 0. */
};

struct live {
    enum live_step step;
    double asked;
    struct result *plan;
    struct feed_news *news;   /* One for each source of the plan. */
    struct result *refreshed; /* Of the job that it waited for, whether that went well or not. */
    struct result *current;   /* Has the state to draw with. May be NULL. */
    struct freshness freshness;
};

struct request;

/* To be called again after each LOOKUP_WAITING. */
enum lookup live_advance(struct request *request);
void live_release(struct live *live);
