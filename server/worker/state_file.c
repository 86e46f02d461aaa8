/* Reading and replacing a state's file. */
#include "state_file.h"

#include "output.h"
#include "text.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { STATE_PATH_SIZE = 2 * PATH_MAX + 16 };

static bool find_path(const struct worker *worker, char path[STATE_PATH_SIZE])
{
    const char *folder = worker->settings->state_folder;
    if (folder)
        snprintf(path, STATE_PATH_SIZE, "%s/%s.state", folder, job_word(worker->job, WORD_NAME, NULL));
    return folder != NULL;
}

/* The caller frees the data either way. */
static bool read_file(const char *path, struct body *body)
{
    *body = (struct body){0};
    int descriptor = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    bool ok = body_read(descriptor, body);
    close(descriptor);
    return ok;
}

static bool is_of_other_version(struct body body)
{
    return body_starts_with(body, STATE_FORMAT_NAME) && !body_starts_with(body, STATE_SIGNATURE);
}

struct state *state_file_load(const struct worker *worker)
{
    char path[STATE_PATH_SIZE];
    if (!find_path(worker, path))
        return NULL;

    struct body body;
    struct state *state = NULL;
    if (!read_file(path, &body)) {
        if (errno != ENOENT)
            log_line("%s: %s", path, strerror(errno));
    } else if (is_of_other_version(body)) {
        log_line("%s: a later release wrote it, so it is neither used nor replaced", path);
    } else {
        state = state_parse(body);
        if (!state)
            log_line("%s: it is damaged, so its data is not used", path);
    }
    free(body.data);
    return state;
}

void state_file_save(const struct worker *worker, struct body state)
{
    char path[STATE_PATH_SIZE];
    if (!find_path(worker, path))
        return;

    struct body old;
    bool is_to_stay = read_file(path, &old) && is_of_other_version(old);
    free(old.data);
    if (is_to_stay)
        return;

    struct output output;
    make_parent_folders(path);
    if (!output_open(worker->session, &output, path))
        return;
    output.is_durable = true;
    output_write(&output, state.data, state.size);
    output_close(worker->session, &output, LIMN_OK);
}
