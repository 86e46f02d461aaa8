/* Reading environment variables. */
#include "base/system/environment.h"

#include <stdlib.h>
#include <unistd.h>

const char *environment_get(const char *name)
{
    return getenv(name);
}

const char *environment_get_trusted(const char *name)
{
#ifdef LACKS_SECURE_GETENV
    if (getuid() != geteuid() || getgid() != getegid())
        return NULL;
    return getenv(name);
#else
    return secure_getenv(name);
#endif
}
