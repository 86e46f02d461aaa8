/* The comments on pages and shapes ([MS-VSDX] 2.2.9). */
#pragma once

#include "visio/model/document.h"

struct visio_comment {
    const char *shape_id; /* NULL for a comment on the page. */
    struct comment comment;
};

struct visio_comments {
    ARRAY(struct visio_comment) list;
};

/* For a source. The strings must last as long as the document. */
void visio_add_comment(struct visio *document, uint32_t page_id, struct visio_comment comment);

/* A source's load_comments() for the old formats. There a comment is a row of its page's Annotation section,
 * and its author a row of the document's Reviewer section. */
void visio_add_annotations(struct visio *document);

/* NULL if the page has none. */
const struct visio_comments *visio_page_comments(struct visio *document, const struct visio_page *page);
