/* A page as SVG. */
#pragma once

#include "base/buffer.h"
#include "page/page.h"

enum svg_text {
    SVG_TEXT_EMBEDDED, /* Text, with subsets of its fonts. */
    SVG_TEXT_SYSTEM,   /* Text that names its fonts. */
    SVG_TEXT_OUTLINES,
};

struct svg_options {
    enum svg_text text;
    double width;          /* In CSS pixels; 0 keeps the page's real size. */
    const char *id_prefix; /* What its ids start with. NULL for one that follows from what the page shows. */
    const char *const
        *page_addresses; /* Where links to the drawing's pages lead, by index; NULL for no link. */
    size_t page_count;
    bool is_inline; /* Leaves out the XML declaration, and lets links lead to other pages. */
};

bool svg_write(const struct page *page, const struct svg_options *options, struct buffer *out);
