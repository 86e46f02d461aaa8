/* The drawings in the served folder, in the order in which people look for them. */
#pragma once

#include "files.h"

struct listed {
    char *path; /* In the folder. */
    struct stamp stamp;
};

/* A folder's own drawings stand together, before those of the folders in it. "plan 9" comes before "Plan 10".
 */
struct listing {
    struct listed *items;
    size_t count;
};

/* What can't be read is left out, and logged. */
void listing_read(struct session *session, const struct settings *settings, struct listing *listing);
void listing_release(struct listing *listing);

/* Loads the sources file, and warns of each source whose `drawing` is not in the listing. */
limn_status listing_check_sources(struct session *session, const struct settings *settings,
                                  const struct listing *listing);

/* Of the path's folder, without its last slash. */
size_t folder_length(const char *path);
