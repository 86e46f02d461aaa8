/* Loading cairo. */
#include "output/raster/cairo_library.h"

#include "base/system/library.h"

#define CAIRO_ENTRY(function) LIBRARY_ENTRY(SONAME_CAIRO_MODE)(cairo_##function)

const struct cairo *load_cairo(struct context *context)
{
    static const struct library_function functions[] = {CAIRO_FUNCTIONS(CAIRO_ENTRY){NULL}};
    static const struct library library = {
        .soname = SONAME_CAIRO, .mode = SONAME_CAIRO_MODE, .functions = functions};
    static const struct service_kind kind = {
        .size = sizeof(struct cairo), .start = library_load, .data = &library};
    return context_service(context, &kind);
}

bool check_cairo(struct context *context, const struct cairo *cairo, cairo_status_t status)
{
    if (status == CAIRO_STATUS_NO_MEMORY)
        return fail_memory(context);
    if (status != CAIRO_STATUS_SUCCESS)
        return fail(context, FAILURE_WRITE, "drawing failed: %s", cairo->status_to_string(status));
    return context_ok(context);
}
