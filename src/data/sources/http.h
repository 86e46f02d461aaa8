/* Fetching over HTTP and HTTPS. */
#pragma once

#include "data/sources/input.h"

/* Keeps its connection and its cookies from one request to the next. NULL after a failure. */
struct http *http_open(struct reading *reading, const char *agent, const char *accept);

/* A password is then sent only in the way that the server asks for, and not at once in the clear. */
void http_wait_for_challenge(struct http *http);

/* The address of the page after the one that was last fetched, from a link that may be relative. It gets the
 * token and the password, so it has to be on the server of the first request, and not one that has been read.
 * NULL after a failure. */
const char *http_follow(struct http *http, const char *link);

/* Every byte but letters, digits and hyphens as %XX. */
void http_append_encoded(struct buffer *url, const char *text);

/* The first of the texts at these paths in a body of JSON, or NULL. */
const char *http_find_in_body(struct reading *reading, struct input *body, const char *const *paths,
                              size_t count);

/* Takes NULL. */
void http_close(struct http *http);

/* Puts the body in an empty input. Sends the source's token, and waits while the server is busy.
 * `find_complaint`, which may be NULL and give NULL, takes the server's own words from the body of a refusal.
 */
bool http_get(struct http *http, const char *url, struct input *body,
              const char *(*find_complaint)(struct reading *reading, struct input *body));
