/* Putting a drawing's or a visitor's text into addresses and markup. */
#pragma once

#include <stdio.h>

/* Percent-encodes all but letters, digits and the characters given. */
void put_encoded(FILE *out, const char *text, const char *kept);

void put_html(FILE *out, const char *text);

/* Writes "../" for each slash in the path, which leads from there to where the path starts. */
void put_way_up(FILE *out, const char *path);

/* Writes one line to the server's log, whatever the texts hold. */
void log_line(const char *format, ...) __attribute__((format(printf, 1, 2)));
