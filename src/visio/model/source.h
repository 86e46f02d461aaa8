/* A Visio source: all that the model knows of the file that it came from.
 *
 * A container's reader fills in the styles and the lists of pages and masters when it opens the file. The
 * rest is asked for through these methods, each thing on its first use. */
#pragma once

#include "picture/stored_picture.h"

struct foreign;
struct recordsets;
struct visio;
struct visio_page;

/* The document's settings that few runs need. */
struct visio_settings {
    bool protects_shapes; /* Then LockSelect holds. */
};

/* What shows a picture or an embedded object. One that the file lacks has no origin. */
struct foreign_pictures {
    struct stored_picture preferred;
    struct stored_picture fallback; /* For a preferred one that can't be decoded. */
};

/* A failure is left in the document's context. All methods but the first two may be NULL. */
struct visio_source_methods {
    /* Reads the page's shapes and connects, through a builder. */
    bool (*load_page)(struct visio *document, struct visio_page *page);

    struct foreign_pictures (*find_pictures)(struct visio *document, const struct foreign *foreign);

    /* If it is an embedded object, appends the object itself, which is a compound file. For converting. */
    void (*read_object)(struct visio *document, const struct foreign *foreign, struct buffer *out);

    /* Calls visio_add_theme() for each theme. */
    void (*load_themes)(struct visio *document);

    /* Calls visio_add_comment() for each comment. */
    void (*load_comments)(struct visio *document);

    void (*load_settings)(struct visio *document, struct visio_settings *settings);

    bool (*read_recordsets)(struct visio *document, struct recordsets *recordsets);

    /* Appends the file as it was read, with the model's changes. Without it the model is written whole. */
    bool (*save)(struct visio *document, struct buffer *out);
};

/* A reader's own state starts with this. */
struct visio_source {
    const struct visio_source_methods *methods;
};
