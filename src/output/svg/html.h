/* Pages as one HTML file that holds the viewer (docs/viewer.md). */
#pragma once

#include "output/svg/svg.h"

struct html_options {
    const char *title;
    double poll;       /* The seconds after which the viewer fetches its own address again, or 0. */
    const char *home;  /* The address of the server's front page, or NULL. */
    const char *about; /* A text for the panel, or NULL. */
};

void html_open(const struct html_options *options, struct buffer *out);

/* The page was built with its scene, its details and its hidden shapes. */
bool html_add_page(const struct drawing *drawing, struct page *page, enum svg_text text, bool is_first,
                   struct buffer *out);

void html_close(struct buffer *out);
