/* The plain pages that a browser gets: errors and reports. Their addresses are relative, so they work under
 * any prefix. */
#pragma once

#include <stdio.h>

/* All up to the body, with the site's styles. */
void page_write_head(FILE *out, const char *title);

/* `path` is the request's. */
void error_page_write(FILE *out, const char *path, unsigned status, const char *message);

/* What `limn check` says. `home` is the address of the front page. */
void findings_page_write(FILE *out, const char *home, const char *name, const char *findings);
