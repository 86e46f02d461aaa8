/* The Visio model as a drawing: one table of methods, whichever container filled it. */
#pragma once

#include "visio/model/document.h"

/* What a container's reader says of its file. */
struct visio_file_type {
    const char *format; /* "vsdx" */
    const char *kind;   /* "Visio drawing" */
    bool is_stencil;
};

/* An empty model. The reader adds the styles, masters and pages through a builder, and then calls
 * visio_link_document(). The source and the arena must outlast the drawing. NULL when memory runs out. */
struct visio *visio_create(struct arena *arena, struct visio_source *source,
                           const struct visio_file_type *type);

/* NULL if it is no Visio drawing. */
struct visio *visio_from_drawing(struct drawing *drawing);
