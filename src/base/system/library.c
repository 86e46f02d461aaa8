/* Loading a system library's functions. */
#include "base/system/library.h"

#include <dlfcn.h>
#include <string.h>

bool library_load(void *members, const void *description, struct context *context)
{
    const struct library *library = description;
    /* Never unloaded: these libraries keep caches of their own, which other contexts may be using. */
    void *handle = dlopen(library->soname, RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE);
    if (!handle)
        return fail(context, FAILURE_UNSUPPORTED, "this needs %s, which is not installed", library->soname);
    for (size_t i = 0; library->functions[i] && context_ok(context); i++) {
        void *function = dlsym(handle, library->functions[i]);
        if (!function)
            (void)fail(context, FAILURE_UNSUPPORTED, "%s lacks %s", library->soname, library->functions[i]);
        memcpy((char *)members + i * sizeof function, &function, sizeof function);
    }
    dlclose(handle);
    return context_ok(context);
}
