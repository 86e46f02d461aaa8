/* The calls to ODBC, in a read-only transaction that is rolled back. */
#include "data/sources/odbc_query.h"

#include "base/strings.h"
#include "base/system/file.h"
#include "base/system/library.h"
#include "data/source.h"

#include <fcntl.h>
#include <signal.h>
#include <sql.h>
#include <sqlext.h>
#include <sqlucode.h>
#include <stdio.h>
#include <stdlib.h>
#include <unicode/utf16.h>
#include <unistd.h>

/* clang-format off */
#define ODBC_FUNCTIONS(X) \
    X(SQLAllocHandle) X(SQLFreeHandle) X(SQLSetEnvAttr) X(SQLSetConnectAttr) X(SQLSetStmtAttr) \
    X(SQLDriverConnectW) X(SQLDisconnect) X(SQLEndTran) X(SQLGetInfo) X(SQLExecDirectW) X(SQLNumResultCols) \
    X(SQLMoreResults) X(SQLDescribeColW) X(SQLFetch) X(SQLGetData) X(SQLGetDiagRecW) \
    X(SQLDriverConnect) X(SQLExecDirect) X(SQLDescribeCol) X(SQLGetDiagRec) X(SQLNativeSqlW)
/* clang-format on */

struct odbc {
    ODBC_FUNCTIONS(LIBRARY_MEMBER)
};

LIBRARY_DEFINE(odbc_library, struct odbc, SONAME_ODBC, ODBC_FUNCTIONS);

/* The thread's own. It may outlast the context, so it is not from the context's allocator. */
struct worker {
    struct odbc library;
    struct odbc_request request;
    FILE *out;
    SQLHANDLE environment, connection, statement;
    bool is_narrow; /* The driver has no wide calls. */
    uint8_t kinds[MOST_COLUMNS];
    char *room; /* For the query of a table. */
    char texts[];
};

/* False once the reader has left. */
static bool send_message(struct worker *worker, enum odbc_kind kind, const void *data, size_t size)
{
    const struct odbc_message message = {(uint16_t)kind, (uint16_t)size};
    return fwrite(&message, sizeof message, 1, worker->out) && fwrite(data, 1, size, worker->out) == size;
}

/* A Unicode driver takes the narrow calls' text in a code page of its choice, so text goes through the wide
 * ones, in UTF-16. The caller frees the result. NULL if memory runs out. */
static SQLWCHAR *widen(const char *text)
{
    size_t length = strlen(text);
    SQLWCHAR *wide = calloc(length + 1, sizeof *wide);
    size_t count = 0;
    for (size_t at = 0; wide && at < length;) {
        uint32_t code = utf8_next(text, length, &at);
        if (U_IS_BMP(code)) {
            wide[count++] = (SQLWCHAR)code;
        } else {
            wide[count++] = U16_LEAD(code);
            wide[count++] = U16_TRAIL(code);
        }
    }
    return wide;
}

enum { LONGEST_WIDE_TEXT = 1000, LONGEST_NARROW_TEXT = 3 * LONGEST_WIDE_TEXT };

/* The wide text ends with a zero, within LONGEST_WIDE_TEXT. */
static void narrow(const SQLWCHAR *wide, char text[LONGEST_NARROW_TEXT])
{
    for (; *wide; wide++) {
        uint32_t code = *wide;
        if (U16_IS_LEAD(code) && U16_IS_TRAIL(wide[1])) {
            wide++;
            code = (uint32_t)U16_GET_SUPPLEMENTARY(code, *wide);
        }
        text += utf8_encode(code, text);
    }
    *text = '\0';
}

/* ODBC passes small settings in pointers. */
static SQLPOINTER setting(size_t number)
{
    SQLPOINTER pointer;
    memcpy(&pointer, &number, sizeof pointer);
    return pointer;
}

static bool check(struct worker *worker, SQLRETURN status, SQLSMALLINT kind, SQLHANDLE handle,
                  const char *what)
{
    if (SQL_SUCCEEDED(status) || status == SQL_NO_DATA)
        return true;
    SQLWCHAR wide_state[6] = {0}, wide_cause[LONGEST_WIDE_TEXT] = {0};
    char state[LONGEST_NARROW_TEXT], cause[LONGEST_NARROW_TEXT], text[ODBC_LONGEST_MESSAGE];
    worker->library.SQLGetDiagRecW(kind, handle, 1, wide_state, &(SQLINTEGER){0}, wide_cause,
                                   LONGEST_WIDE_TEXT - 1, &(SQLSMALLINT){0});
    narrow(wide_state, state);
    narrow(wide_cause, cause);
    if (worker->is_narrow)
        worker->library.SQLGetDiagRec(kind, handle, 1, (SQLCHAR *)state, &(SQLINTEGER){0}, (SQLCHAR *)cause,
                                      sizeof cause, &(SQLSMALLINT){0});
    snprintf(text, sizeof text, "%.100s: %s [%.5s]", what, string_or(cause, "ODBC gives no cause"), state);
    send_message(worker, ODBC_FAULT, text, strlen(text));
    return false;
}

static bool check_statement(struct worker *worker, SQLRETURN status)
{
    return check(worker, status, SQL_HANDLE_STMT, worker->statement, "the query failed");
}

static bool execute(struct worker *worker, const char *query)
{
    if (worker->is_narrow)
        return check_statement(worker,
                               worker->library.SQLExecDirect(worker->statement, (SQLCHAR *)query, SQL_NTS));
    SQLWCHAR *wide = widen(query);
    SQLRETURN status = worker->library.SQLExecDirectW(worker->statement, wide, SQL_NTS);
    free(wide);
    return check_statement(worker, status);
}

static bool is_ascii(const char *text)
{
    while (*text && (unsigned char)*text < 0x80)
        text++;
    return !*text;
}

/* For a driver without wide calls, unixODBC makes Latin-1 of the text. That shows when a statement is handed
 * back; such a driver then gets UTF-8 through the narrow calls. */
static bool has_narrow_driver(const struct worker *worker)
{
    SQLWCHAR probe[] = u"SELECT '\u65e5'";
    SQLWCHAR echo[4 * COUNT_OF(probe)] = {0};
    SQLINTEGER length;
    SQLRETURN status =
        worker->library.SQLNativeSqlW(worker->connection, probe, SQL_NTS, echo, COUNT_OF(echo) / 2, &length);
    return !SQL_SUCCEEDED(status) || memcmp(probe, echo, sizeof probe) != 0;
}

/* The kind of driver is known only once it is connected. */
static SQLRETURN sign_in(struct worker *worker)
{
    const struct odbc *library = &worker->library;
    SQLWCHAR *string = widen(worker->request.connection);
    if (!string)
        return SQL_ERROR;
    SQLRETURN status = library->SQLDriverConnectW(worker->connection, NULL, string, SQL_NTS, NULL, 0, NULL,
                                                  SQL_DRIVER_NOPROMPT);
    free(string);
    worker->is_narrow = SQL_SUCCEEDED(status) && has_narrow_driver(worker);
    if (is_ascii(worker->request.connection) || (SQL_SUCCEEDED(status) && !worker->is_narrow))
        return status;

    if (SQL_SUCCEEDED(status))
        library->SQLDisconnect(worker->connection);
    worker->is_narrow = true;
    return library->SQLDriverConnect(worker->connection, NULL, (SQLCHAR *)worker->request.connection, SQL_NTS,
                                     NULL, 0, NULL, SQL_DRIVER_NOPROMPT);
}

static bool connect_to_database(struct worker *worker)
{
    static const char what[] = "can't connect";
    const struct odbc *library = &worker->library;
    if (!check(worker, library->SQLAllocHandle(SQL_HANDLE_ENV, NULL, &worker->environment), SQL_HANDLE_ENV,
               NULL, what) ||
        !check(worker,
               library->SQLSetEnvAttr(worker->environment, SQL_ATTR_ODBC_VERSION, setting(SQL_OV_ODBC3), 0),
               SQL_HANDLE_ENV, worker->environment, what) ||
        !check(worker, library->SQLAllocHandle(SQL_HANDLE_DBC, worker->environment, &worker->connection),
               SQL_HANDLE_ENV, worker->environment, what))
        return false;
    library->SQLSetConnectAttr(worker->connection, SQL_ATTR_LOGIN_TIMEOUT, setting(worker->request.seconds),
                               0);
    library->SQLSetConnectAttr(worker->connection, SQL_ATTR_ACCESS_MODE, setting(SQL_MODE_READ_ONLY), 0);

    return check(worker, sign_in(worker), SQL_HANDLE_DBC, worker->connection, what);
}

/* psqlODBC holds all of a result in memory unless it is told to use a cursor. */
static void ask_for_a_cursor(struct worker *worker)
{
    enum { USE_DECLARE_FETCH = 65539, FETCH_SIZE = 65541, ROWS_AT_A_TIME = 4096 };
    char driver[64] = "";
    worker->library.SQLGetInfo(worker->connection, SQL_DRIVER_NAME, driver, sizeof driver, NULL);
    if (!string_starts_with_folded(driver, "psqlodbc"))
        return;
    worker->library.SQLSetConnectAttr(worker->connection, USE_DECLARE_FETCH, setting(1), SQL_IS_UINTEGER);
    worker->library.SQLSetConnectAttr(worker->connection, FETCH_SIZE, setting(ROWS_AT_A_TIME),
                                      SQL_IS_UINTEGER);
}

/* Most drivers take the access mode as a mere hint, so the databases that can are told in SQL too. */
static bool begin_transaction(struct worker *worker)
{
    static const char *const enforcers[] = {"PostgreSQL", "MySQL", "MariaDB", "Oracle"};
    const struct odbc *library = &worker->library;
    char product[64] = "";
    library->SQLGetInfo(worker->connection, SQL_DBMS_NAME, product, sizeof product, NULL);
    /* For all but logging in and queries, which have their own. A driver need not know it. */
    library->SQLSetConnectAttr(worker->connection, SQL_ATTR_CONNECTION_TIMEOUT,
                               setting(worker->request.seconds), 0);
    ask_for_a_cursor(worker);
    SQLRETURN status =
        library->SQLSetConnectAttr(worker->connection, SQL_ATTR_AUTOCOMMIT, setting(SQL_AUTOCOMMIT_OFF), 0);
    if ((worker->request.needs_transaction &&
         !check(worker, status, SQL_HANDLE_DBC, worker->connection, "can't begin a transaction")) ||
        !check(worker, library->SQLAllocHandle(SQL_HANDLE_STMT, worker->connection, &worker->statement),
               SQL_HANDLE_DBC, worker->connection, "can't begin a query"))
        return false;
    library->SQLSetStmtAttr(worker->statement, SQL_ATTR_QUERY_TIMEOUT, setting(worker->request.seconds), 0);
    if (STRING_INDEX(product, enforcers, -1) < 0)
        return true;
    return execute(worker, "SET TRANSACTION READ ONLY");
}

/* MySQL and Access put names in backticks. */
static const char *query_of_table(struct worker *worker)
{
    char quote[8] = "";
    worker->library.SQLGetInfo(worker->connection, SQL_IDENTIFIER_QUOTE_CHAR, quote, sizeof quote, NULL);
    return select_all(worker->room, worker->request.table, *string_or(quote, "\""));
}

static enum odbc_kind kind_of(SQLSMALLINT type)
{
    static const SQLSMALLINT numbers[] = {SQL_NUMERIC, SQL_DECIMAL, SQL_INTEGER, SQL_SMALLINT, SQL_FLOAT,
                                          SQL_REAL,    SQL_DOUBLE,  SQL_TINYINT, SQL_BIGINT};
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        if (type == numbers[i])
            return ODBC_NUMBER;
    return type == SQL_BIT ? ODBC_TRUTH : ODBC_TEXT;
}

static bool send_name(struct worker *worker, SQLUSMALLINT column)
{
    const struct odbc *library = &worker->library;
    char name[LONGEST_NARROW_TEXT] = "";
    SQLSMALLINT type = 0, length, decimals, is_nullable;
    SQLULEN size;
    SQLRETURN status;
    if (worker->is_narrow) {
        status = library->SQLDescribeCol(worker->statement, column, (SQLCHAR *)name, sizeof name, &length,
                                         &type, &size, &decimals, &is_nullable);
    } else {
        SQLWCHAR wide[LONGEST_WIDE_TEXT] = {0};
        status = library->SQLDescribeColW(worker->statement, column, wide, LONGEST_WIDE_TEXT - 1, &length,
                                          &type, &size, &decimals, &is_nullable);
        narrow(wide, name);
    }
    worker->kinds[column - 1] = (uint8_t)kind_of(type);
    return check_statement(worker, status) && send_message(worker, ODBC_NAME, name, strlen(name));
}

static bool send_cell(struct worker *worker, SQLUSMALLINT column)
{
    SQLWCHAR piece[ODBC_LONGEST_MESSAGE / sizeof(SQLWCHAR)];
    enum odbc_kind kind = worker->kinds[column - 1];
    for (;;) {
        SQLLEN length = SQL_NULL_DATA;
        SQLRETURN status = worker->library.SQLGetData(worker->statement, column,
                                                      kind == ODBC_TRUTH ? SQL_C_BIT : SQL_C_WCHAR, piece,
                                                      sizeof piece, &length);
        if (!check_statement(worker, status))
            return false;
        if (status == SQL_NO_DATA || length == SQL_NULL_DATA)
            length = 0;
        if (length != SQL_NO_TOTAL && length < (SQLLEN)sizeof piece)
            return send_message(worker, kind, piece, length < 0 ? 0 : (size_t)length);
        if (!send_message(worker, ODBC_PART, piece, sizeof piece - sizeof *piece))
            return false;
    }
}

static bool send_row(struct worker *worker, int count,
                     bool (*send)(struct worker *worker, SQLUSMALLINT column))
{
    for (int column = 1; column <= count && column <= MOST_COLUMNS; column++)
        if (!send(worker, (SQLUSMALLINT)column))
            return false;
    return send_message(worker, ODBC_ROW, "", 0);
}

/* The number of columns of the first result that has any, or 0. A procedure may report on other statements
 * before it gives its rows. */
static int find_result(struct worker *worker)
{
    for (;;) {
        SQLSMALLINT count = 0;
        if (!check_statement(worker, worker->library.SQLNumResultCols(worker->statement, &count)))
            return 0;
        if (count > 0)
            return count;
        SQLRETURN status = worker->library.SQLMoreResults(worker->statement);
        if (status == SQL_NO_DATA || !check_statement(worker, status))
            return 0;
    }
}

static void send_rows(struct worker *worker)
{
    int count = find_result(worker);
    if (!count || !send_row(worker, count, send_name))
        return;
    for (;;) {
        SQLRETURN status = worker->library.SQLFetch(worker->statement);
        if (status == SQL_NO_DATA || !check_statement(worker, status) || !send_row(worker, count, send_cell))
            return;
    }
}

static void disconnect(struct worker *worker)
{
    const struct odbc *library = &worker->library;
    if (worker->statement)
        library->SQLFreeHandle(SQL_HANDLE_STMT, worker->statement);
    if (worker->connection) {
        library->SQLEndTran(SQL_HANDLE_DBC, worker->connection, SQL_ROLLBACK);
        library->SQLDisconnect(worker->connection);
        library->SQLFreeHandle(SQL_HANDLE_DBC, worker->connection);
    }
    if (worker->environment)
        library->SQLFreeHandle(SQL_HANDLE_ENV, worker->environment);
}

static void *run(void *user)
{
    struct worker *worker = user;
    if (connect_to_database(worker) && begin_transaction(worker)) {
        const char *query = worker->request.query;
        if (worker->request.table)
            query = query_of_table(worker);
        if (execute(worker, query))
            send_rows(worker);
    }
    send_message(worker, ODBC_END, "", 0);
    fclose(worker->out);
    disconnect(worker);
    free(worker);
    return NULL;
}

static struct worker *make_worker(const struct odbc *library, struct odbc_request request)
{
    const char *text = request.query;
    size_t room = 0;
    if (request.table) {
        text = request.table;
        room = select_all_size(text);
    }
    struct worker *worker = calloc(1, sizeof *worker + strlen(request.connection) + strlen(text) + 2 + room);
    if (!worker)
        return NULL;
    char *second = stpcpy(worker->texts, request.connection) + 1;
    worker->room = stpcpy(second, text) + 1;
    request.connection = worker->texts;
    if (request.table)
        request.table = second;
    else
        request.query = second;
    worker->request = request;
    worker->library = *library;
    return worker;
}

/* The thread takes no signal, so a pipe or a socket that breaks is a mere error there. */
static bool start_thread(pthread_t *thread, struct worker *worker)
{
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    int error = pthread_create(thread, NULL, run, worker);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return !error;
}

bool odbc_query_start(struct odbc_query *query, struct context *context, struct odbc_request request)
{
    const struct odbc *library = context_service(context, &odbc_library);
    int ends[2];
    if (!library)
        return false;
    if (pipe2(ends, O_CLOEXEC) != 0)
        return fail_from_errno(context);
    query->pipe = ends[0];

    struct worker *worker = make_worker(library, request);
    if (worker)
        worker->out = fdopen(ends[1], "w");
    if (worker && worker->out) {
        if (start_thread(&query->thread, worker))
            return true;
        fclose(worker->out);
    } else {
        close(ends[1]);
    }
    close(ends[0]);
    free(worker);
    return fail_memory(context);
}

void odbc_query_leave(struct odbc_query *query)
{
    struct timespec limit;
    close(query->pipe);
    clock_gettime(CLOCK_REALTIME, &limit);
    limit.tv_sec++;
    if (pthread_timedjoin_np(query->thread, NULL, &limit) != 0)
        pthread_detach(query->thread);
}
