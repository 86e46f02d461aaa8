/* Finding a library's functions. */
#include "base/system/library.h"

#include "base/strings.h"

#include <dlfcn.h>

static bool load_functions(char *members, const struct library *library, struct context *context)
{
    /* Never unloaded: these libraries keep caches of their own, which other contexts may be using. */
    void *handle = dlopen(library->soname, RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE);
    if (!handle)
        return fail(context, FAILURE_UNSUPPORTED, "this needs %s, which is not installed", library->soname);

    for (size_t i = 0; library->functions[i].name && context_ok(context); i++) {
        const char *name = library->functions[i].name;
        void *address = dlsym(handle, name);
        if (!address)
            (void)fail(context, FAILURE_UNSUPPORTED, "%s lacks %s", library->soname, name);
        memcpy(members + i * sizeof address, &address, sizeof address);
    }
    dlclose(handle);
    return context_ok(context);
}

static void copy_linked_functions(char *members, const struct library *library)
{
    for (size_t i = 0; library->functions[i].name; i++) {
        void (*address)(void) = library->functions[i].address;
        memcpy(members + i * sizeof address, &address, sizeof address);
    }
}

bool library_load(void *members, const void *description, struct context *context)
{
    const struct library *library = description;
    switch (library->mode) {
    case LIBRARY_LOADED:
        return load_functions(members, library, context);
    case LIBRARY_LINKED:
        copy_linked_functions(members, library);
        return context_ok(context);
    default:
        return fail(context, FAILURE_UNSUPPORTED, "this needs %s, which was left out of this build of limn",
                    library->soname);
    }
}

void *library_find_in_module(struct context *context, const char *path, const char *function)
{
    void *module = dlopen(path, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
    void *address = NULL;
    if (module)
        address = dlsym(module, function);
    if (!address)
        (void)fail(context, FAILURE_READ, "%s", string_or(dlerror(), "it can't be loaded"));
    if (module)
        dlclose(module);
    return address;
}
