/* Libraries that only some runs need. The build decides for each whether it is loaded on first use, which
 * keeps every start quick, or linked, or left out (docs/install.md). The code that uses it is the same in all
 * three:
 *
 *     #define GIF_FUNCTIONS(X) X(DGifOpen) X(DGifSlurp)
 *     struct gif { GIF_FUNCTIONS(LIBRARY_MEMBER) };
 *     LIBRARY_DEFINE(gif_library, struct gif, SONAME_GIF, GIF_FUNCTIONS);
 *
 *     const struct gif *gif = context_service(context, &gif_library);
 *
 * For each library the build writes SONAME_X, which names it, and SONAME_X_MODE into sonames.h. */
#pragma once

#include "base/context.h"

#include "sonames.h"

#define LIBRARY_LOADED 0
#define LIBRARY_LINKED 1
#define LIBRARY_LEFT_OUT 2

struct library_function {
    const char *name;
    void (*address)(void); /* Only in a library that is linked. */
};

struct library {
    const char *soname;
    int mode;
    const struct library_function *functions; /* Ends with one that has no name. */
};

#define LIBRARY_MEMBER(function) __typeof__(function) *(function);

/* A function's entry, by the number of the mode. Only a linked library's functions are named to the linker.
 */
#define LIBRARY_ENTRY_0(function) {#function, NULL},
#define LIBRARY_ENTRY_1(function) {#function, (void (*)(void))(function)},
#define LIBRARY_ENTRY_2(function)
#define LIBRARY_ENTRY_NUMBERED(number) LIBRARY_ENTRY_##number
#define LIBRARY_ENTRY(mode) LIBRARY_ENTRY_NUMBERED(mode)

#define LIBRARY_DEFINE(name, type, soname, FUNCTIONS) \
    static const struct library_function name##_functions[] = { \
        FUNCTIONS(LIBRARY_ENTRY(soname##_MODE)){NULL}}; \
    static const struct library name##_description = {soname, soname##_MODE, name##_functions}; \
    static const struct service_kind name = { \
        .size = sizeof(type), .start = library_load, .data = &name##_description}

/* Fills `members`, a structure of LIBRARY_MEMBERs. Fits a service's `start`. */
bool library_load(void *members, const void *library, struct context *context);

/* A function of a shared object that the operator named, which stays loaded. NULL after a failure. */
void *library_find_in_module(struct context *context, const char *path, const char *function);
