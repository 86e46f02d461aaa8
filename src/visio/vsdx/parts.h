/* What the files of the .vsdx container share. A page's origin, and a picture's, is its part. */
#pragma once

#include "package/package.h"
#include "visio/model/document.h"

struct vsdx {
    struct visio_source source;
    struct package *package;
    struct part *document_part;
    struct part *pages_part, *masters_part; /* The lists. Either may be NULL. */
    const struct xml *tree;                 /* See vsdx_tree(). */
};

static inline struct vsdx *vsdx_of(const struct visio *document)
{
    return (struct vsdx *)document->source;
}

/* open.c: the document part, for the settings that few runs need. Read on first use. */
const struct xml *vsdx_tree(struct visio *document);

/* parse.c: reads the document part, a list of pages or masters, or the shapes of `page`. */
bool vsdx_parse(struct visio *document, struct part *part, struct visio_page *page);

/* recordsets.c */
bool vsdx_read_recordsets(struct visio *document, struct recordsets *recordsets);

/* Replaces the parts of the recordsets that were refreshed. */
bool vsdx_save_recordsets(struct visio *document);

/* save.c: appends the package with its changes. */
bool vsdx_save(struct visio *document, struct buffer *out);
