/* The newest state of each drawing that has sources. Unlike the cache, it forgets nothing: the last good data
 * can't be made again. */
#pragma once

#include "launcher.h"

struct states *states_create(void);
void states_destroy(struct states *states);

/* The result of the drawing's last refresh, held for the caller; or NULL. */
struct result *states_get(struct states *states, const char *name);
void states_put(struct states *states, const char *name, struct result *refreshed);

/* Makes all that have data the parts of an input that has none. */
void states_list(struct states *states, struct job_input *input);

/* The most sources that the drawing has had while this server ran, and while its file was as it is now. */
size_t states_most_sources(struct states *states, const char *name, struct stamp file);
