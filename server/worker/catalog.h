/* What the front page knows of the files' contents. Its workers share it through a file in memory, so each
 * file is opened once, and again only when it changes. */
#pragma once

#include "listing.h"
#include "worker.h"

enum content {
    CONTENT_UNKNOWN, /* There was no time for it yet. */
    CONTENT_UNREADABLE,
    CONTENT_NO_PAGES, /* Such as a workbook without drawings. */
    CONTENT_PAGES,
};

struct catalog_entry {
    enum content content;
    const char *text; /* With the shapes' data. NULL unless it was asked for. */
};

struct catalog {
    struct worker *worker;
    double deadline; /* No more files are opened after it. */
    struct body records;
    void *tree;       /* Of the records, by their stamps. */
    struct body last; /* The record that was made last. */
};

void catalog_open(struct catalog *catalog, struct worker *worker, const struct listing *listing);
void catalog_close(struct catalog *catalog);

/* The text is good until the next call. `state`, which may be NULL, gives the drawing its live data. */
struct catalog_entry catalog_look_up(struct catalog *catalog, const struct listed *file, bool wants_text,
                                     const struct state *state);
