/* The six kinds of .vsdx package, which differ in their document part's content type. */
#pragma once

#include "package/package.h"
#include "visio/drawing.h"

struct vsdx_type {
    const char *content_type;
    struct visio_file_type file_type;
    bool may_have_macros;
};

/* By its format's name, such as "vssx", in either case. NULL if there is none. */
const struct vsdx_type *vsdx_type_named(const char *format);

/* A part of an unknown type counts as a drawing. */
const struct vsdx_type *vsdx_type_of_part(const struct part *part);

/* The type that keeps the document what it is: a drawing, a stencil or a template. */
const struct vsdx_type *vsdx_type_of_document(const struct visio *document);

/* Appends a copy of a saved package as another type. Macros that the type can't have are left out, with a
 * warning. */
bool vsdx_change_type(struct bytes saved, const struct vsdx_type *type, struct buffer *out);
