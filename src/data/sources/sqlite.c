/* Queries of an SQLite database, which is opened for reading only. */
#include "base/number.h"
#include "base/strings.h"
#include "base/system/file.h"
#include "base/system/library.h"
#include "data/sources/input.h"

#include <sqlite3.h>
#include <sys/stat.h>

/* clang-format off */
#define SQLITE_FUNCTIONS(X) \
    X(sqlite3_open_v2) X(sqlite3_close) X(sqlite3_deserialize) X(sqlite3_errmsg) X(sqlite3_busy_timeout) \
    X(sqlite3_set_authorizer) X(sqlite3_progress_handler) X(sqlite3_prepare_v2) X(sqlite3_step) \
    X(sqlite3_finalize) X(sqlite3_column_count) X(sqlite3_column_name) X(sqlite3_column_type) \
    X(sqlite3_column_double) X(sqlite3_column_text) X(sqlite3_errcode) X(sqlite3_db_config) \
    X(sqlite3_column_bytes) X(sqlite3_exec)
/* clang-format on */

struct sqlite {
    SQLITE_FUNCTIONS(LIBRARY_MEMBER)
};

LIBRARY_DEFINE(sqlite_library, struct sqlite, SONAME_SQLITE3, SQLITE_FUNCTIONS);

struct database {
    struct reading *reading;
    const struct sqlite *library;
    sqlite3 *handle;
    size_t size;      /* Of all the text so far, since a query can give more than the file holds. */
    bool is_unlocked; /* Nothing keeps a writer from changing it while it is read. */
};

static bool fail_from_database(const struct database *database)
{
    return fail(database->reading->context, FAILURE_READ, "%s",
                database->library->sqlite3_errmsg(database->handle));
}

/* Being read-only doesn't stop ATTACH or VACUUM INTO from reaching other files. */
static int allow_reading(void *user, int action, const char *first, const char *second, const char *name,
                         const char *view)
{
    (void)user, (void)second, (void)name, (void)view;
    /* SQLite asks for these itself as it opens a virtual table, such as json_each or a full-text index. */
    if ((action == SQLITE_UPDATE && string_equal(first, "sqlite_master")) ||
        (action == SQLITE_PRAGMA && string_equal(first, "data_version")))
        return SQLITE_OK;
    if (action == SQLITE_SELECT || action == SQLITE_READ || action == SQLITE_FUNCTION ||
        action == SQLITE_RECURSIVE)
        return SQLITE_OK;
    return SQLITE_DENY;
}

static int must_stop(void *reading)
{
    return !reading_goes_on(reading);
}

static struct value read_cell(struct database *database, sqlite3_stmt *statement, int column)
{
    const struct sqlite *library = database->library;
    int type = library->sqlite3_column_type(statement, column);
    if (type == SQLITE_INTEGER || type == SQLITE_FLOAT) {
        double number = library->sqlite3_column_double(statement, column);
        /* A long id would lose its last digits as a number. */
        if (type == SQLITE_FLOAT || fabs(number) < 9e15)
            return value_number(number);
    }
    if (type == SQLITE_BLOB || type == SQLITE_NULL)
        return value_missing();
    const unsigned char *text = library->sqlite3_column_text(statement, column);
    if (!text && library->sqlite3_errcode(database->handle) == SQLITE_NOMEM)
        (void)fail_memory(database->reading->context);
    database->size += (size_t)library->sqlite3_column_bytes(statement, column);
    within_limit(database->reading->context, LIMIT_SOURCE_SIZE, database->size);
    return value_string((const char *)text);
}

/* NULL unless the database has just one table. */
static const char *find_only_table(const struct database *database)
{
    static const char query[] =
        "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT GLOB 'sqlite_*'";
    const struct sqlite *library = database->library;
    sqlite3_stmt *statement = NULL;
    const char *name = NULL;
    int status = library->sqlite3_prepare_v2(database->handle, query, -1, &statement, NULL);
    if (status == SQLITE_OK)
        status = library->sqlite3_step(statement);
    if (status == SQLITE_ROW) {
        name =
            arena_string(database->reading->arena, (const char *)library->sqlite3_column_text(statement, 0));
        status = library->sqlite3_step(statement);
        if (status != SQLITE_DONE)
            name = NULL;
    }
    if (status != SQLITE_ROW && status != SQLITE_DONE)
        fail_from_database(database);
    library->sqlite3_finalize(statement);
    return name;
}

static void run_query(struct database *database, const char *query)
{
    const struct sqlite *library = database->library;
    struct reading *reading = database->reading;
    sqlite3_stmt *statement = NULL, *second = NULL;
    int status = library->sqlite3_prepare_v2(database->handle, query, -1, &statement, &query);
    if (status == SQLITE_OK)
        status = library->sqlite3_prepare_v2(database->handle, query, -1, &second, NULL);
    if (second) /* SQLite would pass over it without a word. */
        (void)fail(reading->context, FAILURE_ARGUMENT, "the query has several statements");
    library->sqlite3_finalize(second);
    int count = library->sqlite3_column_count(statement);
    struct value *cells = ARENA_ARRAY(reading->arena, struct value, (size_t)count);
    for (int i = 0; cells && i < count; i++)
        cells[i] = value_string(library->sqlite3_column_name(statement, i));
    if (status == SQLITE_OK && statement && reading_add_row(reading, cells, (size_t)count)) {
        reading->line = 0;
        while (context_ok(reading->context)) {
            status = library->sqlite3_step(statement);
            if (status != SQLITE_ROW)
                break;
            for (int i = 0; i < count; i++)
                cells[i] = read_cell(database, statement, i);
            reading_add_row(reading, cells, (size_t)count);
        }
    }
    if (status != SQLITE_DONE && status != SQLITE_OK)
        fail_from_database(database);
    library->sqlite3_finalize(statement);
}

/* Whether the first page can be read. */
static bool is_readable(const struct database *database)
{
    return database->library->sqlite3_exec(database->handle, "PRAGMA schema_version", NULL, NULL, NULL) ==
           SQLITE_OK;
}

/* A database with a write-ahead log needs two files beside it, which can't be made in a folder that is not
 * writable (sqlite.org/wal.html, section 5). Without a log, it is read as an immutable file. With one, the
 * log's index is kept in memory. */
static void reopen_without_locks(struct database *database, const char *path)
{
    const struct sqlite *library = database->library;
    struct arena *arena = database->reading->arena;
    bool has_log = file_size(string_or(arena_printf(arena, "%s-wal", path), "")) > 0;
    struct buffer address = {.context = arena->context};
    buffer_string(&address, "file:");
    for (const char *at = path; *at; at++)
        buffer_printf(&address, "%%%02X", (unsigned char)*at);
    buffer_string(&address, has_log ? "?vfs=unix-none" : "?immutable=1");

    library->sqlite3_close(database->handle);
    library->sqlite3_open_v2(string_or(buffer_finish(&address, arena), ":memory:"), &database->handle,
                             SQLITE_OPEN_READONLY | SQLITE_OPEN_URI, NULL);
    library->sqlite3_exec(database->handle, "PRAGMA locking_mode = EXCLUSIVE", NULL, NULL, NULL);
    database->is_unlocked = true;
}

static bool open_database(struct database *database, struct input *input)
{
    const struct sqlite *library = database->library;
    struct reading *reading = database->reading;
    bool is_file = input->descriptor >= 0;
    const char *path = reading->location;
    if (!is_file)
        path = ":memory:";
    else if (string_equal(path, "-"))
        path = "/dev/stdin";
    else if (*path != '/') /* A name that starts with "file:" would be taken for an address. */
        path = string_or(arena_printf(reading->arena, "./%s", path), "");
    if (library->sqlite3_open_v2(path, &database->handle, SQLITE_OPEN_READONLY, NULL) != SQLITE_OK)
        return fail_from_database(database);

    if (is_file && !is_readable(database)) {
        int code = library->sqlite3_errcode(database->handle);
        if (code == SQLITE_CANTOPEN || code == SQLITE_READONLY)
            reopen_without_locks(database, path);
    }

    struct bytes bytes = {0};
    if (!is_file)
        bytes = input_map(reading, input);
    unsigned char *copy = (unsigned char *)bytes.data;
    if (bytes.size > 20) /* These bytes ask for a write-ahead log, which a copy can't have. */
        copy[18] = copy[19] = 1;
    if (copy &&
        library->sqlite3_deserialize(database->handle, "main", copy, (sqlite3_int64)bytes.size,
                                     (sqlite3_int64)bytes.size, SQLITE_DESERIALIZE_READONLY) != SQLITE_OK)
        return fail_from_database(database);
    library->sqlite3_busy_timeout(database->handle, to_int(1000 * reading_seconds_left(reading)));
    /* As its documentation asks for a database from elsewhere. */
    library->sqlite3_db_config(database->handle, SQLITE_DBCONFIG_DEFENSIVE, 1, (int *)NULL);
    library->sqlite3_db_config(database->handle, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, (int *)NULL);
    library->sqlite3_set_authorizer(database->handle, allow_reading, NULL);
    library->sqlite3_progress_handler(database->handle, 100000, must_stop, reading);
    return context_ok(reading->context);
}

static bool compiles(const struct database *database, const char *query)
{
    sqlite3_stmt *statement = NULL;
    int status = database->library->sqlite3_prepare_v2(database->handle, query, -1, &statement, NULL);
    database->library->sqlite3_finalize(statement);
    return status == SQLITE_OK;
}

/* A full stop is a part of the table's name, as after ".import health.csv", unless there is no such table. */
static const char *find_query(struct database *database)
{
    struct reading *reading = database->reading;
    if (!reading->select && !(reading->source->trusts_query && reading->recordset->connection.query))
        reading->select = find_only_table(database);
    if (reading->source->query || !reading->select || !strchr(reading->select, '.'))
        return reading_query(reading);

    struct buffer whole = {.context = reading->context};
    buffer_string(&whole, "SELECT * FROM \"");
    for (const char *at = reading->select; *at; at++) {
        if (*at == '"')
            buffer_char(&whole, '"');
        buffer_char(&whole, *at);
    }
    buffer_char(&whole, '"');
    const char *query = buffer_finish(&whole, reading->arena);
    if (query && compiles(database, query))
        return query;
    return reading_query(reading);
}

static struct timespec time_of_change(const struct input *input)
{
    struct stat status = {0};
    if (input->descriptor >= 0)
        fstat(input->descriptor, &status);
    return status.st_mtim;
}

bool sqlite_read(struct reading *reading, struct input *input)
{
    struct database database = {.reading = reading,
                                .library = context_service(reading->context, &sqlite_library)};
    if (!database.library)
        return false;
    reading->uses_decimal_point = true;
    struct timespec before = time_of_change(input);
    if (open_database(&database, input)) {
        const char *query = find_query(&database);
        if (query)
            run_query(&database, query);
    }

    struct timespec after = time_of_change(input);
    if (database.is_unlocked && (before.tv_sec != after.tv_sec || before.tv_nsec != after.tv_nsec))
        (void)fail(reading->context, FAILURE_READ, "it was changed while it was read; try again");
    database.library->sqlite3_close(database.handle);
    return context_ok(reading->context);
}
