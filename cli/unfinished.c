/* Leaving no temporary file behind. */
#include "unfinished.h"

#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <unistd.h>

static const char *volatile unfinished;

void unfinished_set(const char *path)
{
    unfinished = path;
}

const char *unfinished_path(void)
{
    return unfinished;
}

void unfinished_remove(void)
{
    if (unfinished)
        unlink(unfinished);
}

static void remove_and_end(int signal)
{
    unfinished_remove();
    raise(signal);
}

static void catch_unless_handled(int signal)
{
    const struct sigaction action = {.sa_handler = remove_and_end, .sa_flags = (int)SA_RESETHAND};
    struct sigaction old;
    if (sigaction(signal, NULL, &old) == 0 && old.sa_handler == SIG_DFL)
        sigaction(signal, &action, NULL);
}

void unfinished_catch_signals(void)
{
    static bool is_done;
    if (is_done)
        return;

    catch_unless_handled(SIGINT);
    catch_unless_handled(SIGTERM);
    catch_unless_handled(SIGHUP);
    is_done = true;
}
