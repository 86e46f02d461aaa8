/* Loading and starting libxml2. */
#include "xml/libxml.h"

#include "base/system/lock.h"

LIBRARY_DEFINE(xml_library, struct libxml, SONAME_XML2, LIBXML_FUNCTIONS);

const struct libxml *libxml_get(struct context *context)
{
    const struct libxml *library = context_service(context, &xml_library);
    if (library)
        call_under_lock(library->xmlInitParser);
    return library;
}

struct libxml_handler libxml_swap_handler(const struct libxml *library, struct libxml_handler handler)
{
    struct libxml_handler old = {.report = *library->__xmlStructuredError(),
                                 .user = *library->__xmlStructuredErrorContext()};
    library->xmlSetStructuredErrorFunc(handler.user, handler.report);
    return old;
}
