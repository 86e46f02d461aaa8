/* Pages as one HTML file that holds the viewer (docs/viewer.md). */
#pragma once

#include "output/svg/svg.h"

/* `poll` is the seconds after which the viewer fetches its own address again, or 0. */
void html_open(const char *title, double poll, struct buffer *out);

/* The page was built with its scene, its details and its hidden shapes. */
bool html_add_page(struct page *page, enum svg_text text, bool is_first, struct buffer *out);

void html_close(struct buffer *out);
