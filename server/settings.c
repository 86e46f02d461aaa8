/* The options of limn serve. */
#include "settings.h"

#include "jobs.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool set_seconds(struct session *session, void *setting, const char *value)
{
    return read_number(session, "a time in seconds", value, 0.05, 86400, setting);
}

static bool set_size(struct session *session, void *setting, const char *value)
{
    return read_number(session, "a size in megabytes", value, 0, 1000000, setting);
}

static bool set_count(struct session *session, void *setting, const char *value)
{
    return read_number(session, "a count", value, 1, 1000, setting);
}

#define AT(member) offsetof(struct settings, member)

static const struct flag flags[] = {
    {"listen", 0, "ADDRESS:PORT", "127.0.0.1:8080 by default; port 0 takes a free one", AT(listen),
     set_string},
    {"sources", 0, "FILE", "refresh the drawings from the sources that FILE lists", AT(sources), set_string},
    {"min-interval", 0, "SECONDS", "query no source more often than this; 5 by default", AT(least_interval),
     set_seconds},
    {"wait", 0, "SECONDS", "how long a request waits for new data; 2 by default", AT(wait), set_seconds},
    {"state-dir", 0, "DIR", "keep the last good data there, for the next start", AT(state_folder),
     set_string},
    {"poll", 0, "SECONDS", "how often a viewer asks for news; 2 by default", AT(poll), set_seconds},
    {"token-file", 0, "FILE", "require the token in FILE; or set LIMN_SERVE_TOKEN", AT(token_file),
     set_string},
    {"allow-origin", 0, "ORIGIN", "let the scripts of that site read the answers", AT(origin), set_string},
    {"allow-host", 0, "NAME,...",
     "the names that requests may use, besides addresses and localhost; * for any", AT(hosts), set_string},
    {"cache", 0, "MB", "the most that is kept; 256 by default", AT(cache_size), set_size},
    {"max-upload", 0, "MB", "the largest upload; 50 by default, and 0 refuses all", AT(upload_size),
     set_size},
    {"timeout", 0, "SECONDS", "the longest that a worker may take; 60 by default", AT(timeout), set_seconds},
    {"memory", 0, "MB", "a worker's address space; 2048 by default, and 0 for no limit", AT(worker_memory),
     set_size},
    {"jobs", 'j', "N", "workers at once; by default two for each core", AT(jobs), set_count},
    {"queue", 0, "N", "jobs that may wait before the answer is 503; 64 by default", AT(queue), set_count},
    {0},
};

bool settings_read(struct session *session, int count, char **arguments, struct settings *settings)
{
    *settings = (struct settings){.listen = "127.0.0.1:8080",
                                  .least_interval = 5,
                                  .wait = 2,
                                  .poll = 2,
                                  .timeout = 60,
                                  .cache_size = 256,
                                  .upload_size = 50,
                                  .worker_memory = 2048,
                                  .jobs = 2 * jobs_available(),
                                  .queue = 64,
                                  .folder_descriptor = -1};

    /* The pictures that strangers ask for are smaller than those of the command. */
    if (!session_check(session, limn_context_set_limit(session->context, "output-pixels", 50000000)))
        return false;
    const struct flag_group groups[] = {{flags, settings}, {0}};
    if (!parse_arguments(session, count, arguments, groups, 1, 1))
        return false;

    settings->folder = realpath(session->files[0], NULL);
    if (settings->folder)
        settings->folder_descriptor = open(settings->folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (settings->folder_descriptor < 0)
        return session_fail(session, "%s: %s", session->files[0], strerror(errno));
    return true;
}

void settings_release(struct settings *settings)
{
    free(settings->folder);
    if (settings->folder_descriptor >= 0)
        close(settings->folder_descriptor);
}
