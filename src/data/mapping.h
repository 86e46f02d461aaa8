/* The operator's list of sources, and which of a drawing's recordsets each is for. */
#pragma once

#include "data/source.h"

struct mapping {
    struct arena arena;
    ARRAY(struct source *) sources;
    struct ledger snapshots;
};

/* Checks the settings, and adds a copy. */
bool mapping_add(struct mapping *mapping, const struct source *source);

/* Adds the sources of a file (docs/sources.md): all of them, or none. */
bool mapping_load(struct mapping *mapping, const char *path);

/* Whether the source's `drawing`, if it has one, fits the path. */
bool mapping_is_for_drawing(const struct source *source, const char *name);

/* A recordset, or NULL for a source that has `match`; and its source. */
struct assignment {
    struct recordset *recordset;
    const struct source *source;
};

struct assignments {
    ARRAY(struct assignment) list;
};

/* Pairs the drawing's recordsets with the first source that fits each. `name` is the drawing's path, or NULL.
 * With `complains`, what is left unpaired is a warning, or a failure if nothing is paired. */
bool mapping_assign(const struct mapping *mapping, struct drawing *drawing, const char *name, bool complains,
                    struct arena *arena, struct assignments *assignments);
