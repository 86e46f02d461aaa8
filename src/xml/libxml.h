/* libxml2, loaded on first use. */
#pragma once

#include "base/system/library.h"

#include <libxml/parser.h>

/* clang-format off */
#define LIBXML_FUNCTIONS(X) \
    X(xmlInitParser) X(xmlCreateIOParserCtxt) X(xmlCtxtUseOptions) X(xmlParseDocument) X(xmlStopParser) \
    X(xmlFreeParserCtxt) X(xmlReadMemory) X(xmlDocDumpMemoryEnc) X(xmlFreeDoc) X(xmlMemGet) \
    X(xmlSetStructuredErrorFunc) X(__xmlStructuredError) X(__xmlStructuredErrorContext)
/* clang-format on */

struct libxml {
    LIBXML_FUNCTIONS(LIBRARY_MEMBER)
};

/* NULL after a failure. */
const struct libxml *libxml_get(struct context *context);

/* libxml2 tells a fault of an encoding to the thread's handler, not the parser's, and without one prints it.
 */
struct libxml_handler {
    xmlStructuredErrorFunc report;
    void *user;
};

/* Returns the thread's old handler, which may be the calling program's: put it back. */
struct libxml_handler libxml_swap_handler(const struct libxml *library, struct libxml_handler handler);

#if LIBXML_VERSION >= 21200
typedef const xmlError libxml_error;
#else
typedef xmlError libxml_error;
#endif
