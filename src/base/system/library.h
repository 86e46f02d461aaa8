/* System libraries that are loaded on first use, because linking them would slow every start.
 *
 *     #define GIF_FUNCTIONS(X) X(DGifOpen) X(DGifSlurp)
 *     struct gif { GIF_FUNCTIONS(LIBRARY_MEMBER) };
 *     LIBRARY_DEFINE(gif_library, struct gif, SONAME_GIF, GIF_FUNCTIONS);
 *
 *     const struct gif *gif = context_service(context, &gif_library);
 *
 * The build finds each SONAME_ macro from the library's development package. */
#pragma once

#include "base/context.h"

#include "sonames.h"

struct library {
    const char *soname;
    const char *const *functions; /* Ends with NULL. */
};

#define LIBRARY_MEMBER(function) __typeof__(function) *(function);
#define LIBRARY_NAME(function) #function,

#define LIBRARY_DEFINE(name, type, soname, FUNCTIONS) \
    static const char *const name##_functions[] = {FUNCTIONS(LIBRARY_NAME) NULL}; \
    static const struct library name##_description = {soname, name##_functions}; \
    static const struct service_kind name = {sizeof(type), library_load, NULL, &name##_description}

bool library_load(void *members, const void *library, struct context *context);
