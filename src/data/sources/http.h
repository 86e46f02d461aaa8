/* Fetching over HTTP and HTTPS. */
#pragma once

#include "data/sources/input.h"

/* Keeps its connection and its cookies from one request to the next. NULL after a failure. */
struct http *http_open(struct reading *reading, const char *agent, const char *accept);

/* Takes NULL. */
void http_close(struct http *http);

/* Puts the body in an empty input. Sends the source's token, and waits while the server is busy.
 * `find_complaint`, which may be NULL and give NULL, takes the server's own words from the body of a refusal.
 */
bool http_get(struct http *http, const char *url, struct input *body,
              const char *(*find_complaint)(struct reading *reading, struct input *body));
