/* The file is a row of records, each a head and a text. New ones are appended, and overrule older ones. */
#include "catalog.h"

#include "history.h"
#include "result.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    CATALOG_DESCRIPTOR = INPUT_DESCRIPTOR,
    SECONDS_FOR_A_PAGE = 3,
    SECONDS_FOR_A_FILE = 10,
    SPARE_RECORDS = 1000
};

struct record_head {
    struct stamp stamp; /* First, so that a stamp can stand for a record in the tree. */
    uint32_t content, has_text;
    uint64_t text_size; /* With its zero. */
};

static struct record_head head_of(const char *record)
{
    struct record_head head;
    memcpy(&head, record, sizeof head);
    return head;
}

static int compare_stamps(const void *a, const void *b)
{
    return memcmp(a, b, sizeof(struct stamp));
}

static void set_lock(short type)
{
    struct flock whole = {.l_type = type, .l_whence = SEEK_SET};
    while (fcntl(CATALOG_DESCRIPTOR, F_SETLKW, &whole) != 0 && errno == EINTR)
        continue;
}

/* Returns the size of the whole records. A worker may have been ended in the middle of one. */
static size_t index_records(struct catalog *catalog, size_t *count)
{
    size_t at = 0;
    while (catalog->records.size - at > sizeof(struct record_head)) {
        const char *record = catalog->records.data + at;
        uint64_t text_size = head_of(record).text_size;
        if (text_size == 0 || text_size > catalog->records.size - at - sizeof(struct record_head))
            break;

        const char **place = tsearch(record, &catalog->tree, compare_stamps);
        if (place)
            *place = record;
        at += sizeof(struct record_head) + text_size;
        (*count)++;
    }
    return at;
}

void catalog_open(struct catalog *catalog, struct worker *worker, const struct listing *listing)
{
    *catalog = (struct catalog){
        .worker = worker, .deadline = clock_now() + fmin(SECONDS_FOR_A_PAGE, worker->settings->timeout / 2)};
    set_lock(F_WRLCK);
    size_t count = 0;
    size_t size = 0;
    if (body_read(CATALOG_DESCRIPTOR, &catalog->records))
        size = index_records(catalog, &count);

    /* When most records are of files that have changed since, the catalogue starts afresh. */
    if (count > 4 * listing->count + SPARE_RECORDS)
        size = 0;
    if (ftruncate(CATALOG_DESCRIPTOR, (off_t)size) != 0)
        session_fail(worker->session, "the catalogue can't be kept: %s", strerror(errno));
    set_lock(F_UNLCK);
}

static void keep_nothing(void *record)
{
    (void)record;
}

void catalog_close(struct catalog *catalog)
{
    tdestroy(catalog->tree, keep_nothing);
    free(catalog->records.data);
    free(catalog->last.data);
}

static enum content read_content(struct worker *worker, const struct listed *file, const struct state *state,
                                 FILE *text)
{
    struct stamp stamp;
    struct body bytes;
    int descriptor = open_drawing(worker->settings, file->path, &stamp);
    if (descriptor < 0 || !body_read(descriptor, &bytes))
        return CONTENT_UNREADABLE;
    limn_document *document = worker_open(worker, bytes, file->path);
    if (!document)
        return CONTENT_UNREADABLE;
    if (limn_document_page_count(document) == 0)
        return CONTENT_NO_PAGES;
    if (!text)
        return CONTENT_PAGES;

    const limn_extract_options options = {.size = sizeof options, .format = LIMN_EXTRACT_TEXT};
    if (state && !history_apply_state(worker, document, state))
        return CONTENT_UNREADABLE;
    if (limn_document_extract(document, &options, write_to_stream, text) != LIMN_OK)
        return CONTENT_UNREADABLE;
    return CONTENT_PAGES;
}

/* In a process of its own, so that no file can take the front page down. That also frees all that it took. */
static enum content read_apart(struct worker *worker, const struct listed *file, bool wants_text,
                               const struct state *state, FILE *text)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return CONTENT_UNKNOWN;
    pid_t child = fork();
    if (child == 0) {
        alarm(SECONDS_FOR_A_FILE);
        worker->session->is_quiet = true;
        FILE *out = wants_text ? fdopen(ends[1], "w") : NULL;
        enum content content = read_content(worker, file, state, out);
        if (out)
            fclose(out);
        _exit((int)content);
    }

    close(ends[1]);
    char piece[16384];
    for (ssize_t count = read(ends[0], piece, sizeof piece); count > 0;
         count = read(ends[0], piece, sizeof piece))
        fwrite(piece, 1, (size_t)count, text);
    close(ends[0]);

    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) < 0)
        return CONTENT_UNKNOWN;
    if (!WIFEXITED(status) || WEXITSTATUS(status) > CONTENT_PAGES)
        return CONTENT_UNREADABLE;
    return (enum content)WEXITSTATUS(status);
}

static void make_record(struct catalog *catalog, const struct listed *file, struct stamp stamp,
                        bool wants_text, const struct state *state)
{
    struct record_head head = {.stamp = stamp, .has_text = wants_text};
    free(catalog->last.data);
    FILE *record = body_open(&catalog->last);
    fwrite(&head, sizeof head, 1, record);
    head.content = read_apart(catalog->worker, file, wants_text, state, record);
    fputc('\0', record);
    fclose(record);

    head.text_size = catalog->last.size - sizeof head;
    memcpy(catalog->last.data, &head, sizeof head);
}

static void append_record(struct body record)
{
    set_lock(F_WRLCK);
    off_t end = lseek(CATALOG_DESCRIPTOR, 0, SEEK_END);
    if (!write_all(CATALOG_DESCRIPTOR, record.data, record.size) && ftruncate(CATALOG_DESCRIPTOR, end) != 0)
        errno = 0; /* The next worker cuts off what is incomplete. */
    set_lock(F_UNLCK);
}

static struct catalog_entry entry_of(const char *record)
{
    struct record_head head = head_of(record);
    struct catalog_entry entry = {.content = (enum content)head.content};
    if (head.has_text)
        entry.text = record + sizeof head;
    return entry;
}

/* A drawing with live data has a record for each state of that. */
static struct stamp stamp_with_state(struct stamp stamp, const struct state *state)
{
    for (size_t i = 0; state && i < state->source_count; i++)
        stamp.changed += (uint64_t)(state->sources[i].read_at * 1000);
    return stamp;
}

struct catalog_entry catalog_look_up(struct catalog *catalog, const struct listed *file, bool wants_text,
                                     const struct state *state)
{
    struct stamp stamp = stamp_with_state(file->stamp, state);
    const char **found = tfind(&stamp, &catalog->tree, compare_stamps);
    if (found && (!wants_text || head_of(*found).has_text))
        return entry_of(*found);
    if (clock_now() > catalog->deadline)
        return (struct catalog_entry){.content = CONTENT_UNKNOWN};

    make_record(catalog, file, stamp, wants_text, state);
    struct catalog_entry entry = entry_of(catalog->last.data);
    if (entry.content != CONTENT_UNKNOWN)
        append_record(catalog->last);
    return entry;
}
