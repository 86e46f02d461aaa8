/* A drawing's state: the last good data of each of its sources. It is also the file of --state-dir, whose
 * format docs/server.md promises. */
#pragma once

#include "body.h"

#include <stdio.h>

#define STATE_FORMAT_NAME "limn state "
#define STATE_SIGNATURE STATE_FORMAT_NAME "1\n"

enum { MOST_SNAPSHOTS = 64 };

struct kept_source {
    const char *identity;
    bool needs_data;      /* Without any, its shapes are drawn grey. */
    double read_at;       /* Of the last snapshot, in seconds since 1970. */
    double changed_at;    /* Of the file that it was read from, if there is one; otherwise the same. */
    const char *matched;  /* Of a join: see worker/lost_rows.h. May be NULL. */
    const char *notes;    /* Of the last snapshot, for the log. May be NULL. */
    const char *fault;    /* Why newer rows were of no use; or empty. */
    const char *warnings; /* Of the last snapshot, one on each line; or empty. */

    /* The last has the data. Those before it have left something in the drawing that still shows. */
    struct body snapshots[MOST_SNAPSHOTS];
    size_t snapshot_count;
};

struct state {
    const char *drawing; /* Its path in the folder. */
    const char *content; /* The digest of the file to which the snapshots were applied. */
    struct kept_source *sources;
    size_t source_count;
    char *bytes; /* All that the others point to. */
};

/* NULL if the bytes are damaged or of another version, or if memory runs out. */
struct state *state_parse(struct body body);

/* These take NULL. */
void state_free(struct state *state);
const struct kept_source *state_find(const struct state *state, const char *identity);

/* Of the sources that have a say in how the drawing looks. */
size_t state_count_concerned(const struct state *state);

/* Whether the drawing looks the same without it. */
bool state_is_empty(const struct state *state);

/* Writing: the head, each source, and the end. The stream is one of open_memstream(), which fills `written`.
 */
void state_write_head(FILE *out, const char *drawing, const char *content);
void state_write_source(FILE *out, const struct kept_source *source);
void state_write_end(FILE *out, const struct body *written);
