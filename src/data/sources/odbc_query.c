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
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* clang-format off */
#define ODBC_FUNCTIONS(X) \
    X(SQLAllocHandle) X(SQLFreeHandle) X(SQLSetEnvAttr) X(SQLSetConnectAttr) X(SQLSetStmtAttr) \
    X(SQLDriverConnect) X(SQLDisconnect) X(SQLEndTran) X(SQLGetInfo) X(SQLExecDirect) X(SQLNumResultCols) \
    X(SQLMoreResults) X(SQLDescribeCol) X(SQLFetch) X(SQLGetData) X(SQLGetDiagRec)
/* clang-format on */

struct odbc {
    ODBC_FUNCTIONS(LIBRARY_MEMBER)
};

LIBRARY_DEFINE(odbc_library, struct odbc, SONAME_ODBC, ODBC_FUNCTIONS);

/* The thread's own. It may outlast the context, so it is not from the context's allocator. */
struct errand {
    struct odbc library;
    struct odbc_request request;
    FILE *out;
    SQLHANDLE environment, connection, statement;
    uint8_t kinds[MOST_COLUMNS];
    char *room; /* For the query of a table. */
    char texts[];
};

/* False once the reader has left. */
static bool send_message(struct errand *errand, enum odbc_kind kind, const void *data, size_t size)
{
    const struct odbc_message message = {(uint16_t)kind, (uint16_t)size};
    return fwrite(&message, sizeof message, 1, errand->out) && fwrite(data, 1, size, errand->out) == size;
}

/* ODBC passes small settings in pointers. */
static SQLPOINTER setting(size_t number)
{
    SQLPOINTER pointer;
    memcpy(&pointer, &number, sizeof pointer);
    return pointer;
}

static bool check(struct errand *errand, SQLRETURN status, SQLSMALLINT kind, SQLHANDLE handle,
                  const char *what)
{
    if (SQL_SUCCEEDED(status) || status == SQL_NO_DATA)
        return true;
    char state[6] = "", cause[1000] = "ODBC gives no cause", text[ODBC_LONGEST_MESSAGE];
    errand->library.SQLGetDiagRec(kind, handle, 1, (SQLCHAR *)state, &(SQLINTEGER){0}, (SQLCHAR *)cause,
                                  sizeof cause, &(SQLSMALLINT){0});
    snprintf(text, sizeof text, "%s: %s [%s]", what, cause, state);
    send_message(errand, ODBC_FAULT, text, strlen(text));
    return false;
}

static bool check_statement(struct errand *errand, SQLRETURN status)
{
    return check(errand, status, SQL_HANDLE_STMT, errand->statement, "the query failed");
}

static bool execute(struct errand *errand, const char *query)
{
    return check_statement(errand,
                           errand->library.SQLExecDirect(errand->statement, (SQLCHAR *)query, SQL_NTS));
}

static bool connect_to_database(struct errand *errand)
{
    static const char what[] = "can't connect";
    const struct odbc *library = &errand->library;
    if (!check(errand, library->SQLAllocHandle(SQL_HANDLE_ENV, NULL, &errand->environment), SQL_HANDLE_ENV,
               NULL, what) ||
        !check(errand,
               library->SQLSetEnvAttr(errand->environment, SQL_ATTR_ODBC_VERSION, setting(SQL_OV_ODBC3), 0),
               SQL_HANDLE_ENV, errand->environment, what) ||
        !check(errand, library->SQLAllocHandle(SQL_HANDLE_DBC, errand->environment, &errand->connection),
               SQL_HANDLE_ENV, errand->environment, what))
        return false;
    library->SQLSetConnectAttr(errand->connection, SQL_ATTR_LOGIN_TIMEOUT, setting(errand->request.seconds),
                               0);
    library->SQLSetConnectAttr(errand->connection, SQL_ATTR_ACCESS_MODE, setting(SQL_MODE_READ_ONLY), 0);
    SQLRETURN status =
        library->SQLDriverConnect(errand->connection, NULL, (SQLCHAR *)errand->request.connection, SQL_NTS,
                                  NULL, 0, NULL, SQL_DRIVER_NOPROMPT);
    return check(errand, status, SQL_HANDLE_DBC, errand->connection, what);
}

/* psqlODBC holds all of a result in memory unless it is told to use a cursor. */
static void ask_for_a_cursor(struct errand *errand)
{
    enum { USE_DECLARE_FETCH = 65539, FETCH_SIZE = 65541, ROWS_AT_A_TIME = 4096 };
    char driver[64] = "";
    errand->library.SQLGetInfo(errand->connection, SQL_DRIVER_NAME, driver, sizeof driver, NULL);
    if (!string_starts_with_folded(driver, "psqlodbc"))
        return;
    errand->library.SQLSetConnectAttr(errand->connection, USE_DECLARE_FETCH, setting(1), SQL_IS_UINTEGER);
    errand->library.SQLSetConnectAttr(errand->connection, FETCH_SIZE, setting(ROWS_AT_A_TIME),
                                      SQL_IS_UINTEGER);
}

/* Most drivers take the access mode as a mere hint, so the databases that can are told in SQL too. */
static bool begin_transaction(struct errand *errand)
{
    static const char *const enforcers[] = {"PostgreSQL", "MySQL", "MariaDB", "Oracle"};
    const struct odbc *library = &errand->library;
    char product[64] = "";
    library->SQLGetInfo(errand->connection, SQL_DBMS_NAME, product, sizeof product, NULL);
    /* For all but logging in and queries, which have their own. A driver need not know it. */
    library->SQLSetConnectAttr(errand->connection, SQL_ATTR_CONNECTION_TIMEOUT,
                               setting(errand->request.seconds), 0);
    ask_for_a_cursor(errand);
    SQLRETURN status =
        library->SQLSetConnectAttr(errand->connection, SQL_ATTR_AUTOCOMMIT, setting(SQL_AUTOCOMMIT_OFF), 0);
    if ((errand->request.needs_transaction &&
         !check(errand, status, SQL_HANDLE_DBC, errand->connection, "can't begin a transaction")) ||
        !check(errand, library->SQLAllocHandle(SQL_HANDLE_STMT, errand->connection, &errand->statement),
               SQL_HANDLE_DBC, errand->connection, "can't begin a query"))
        return false;
    library->SQLSetStmtAttr(errand->statement, SQL_ATTR_QUERY_TIMEOUT, setting(errand->request.seconds), 0);
    return STRING_INDEX(product, enforcers, -1) < 0 || execute(errand, "SET TRANSACTION READ ONLY");
}

/* MySQL and Access put names in backticks. */
static const char *query_of_table(struct errand *errand)
{
    char quote[8] = "";
    errand->library.SQLGetInfo(errand->connection, SQL_IDENTIFIER_QUOTE_CHAR, quote, sizeof quote, NULL);
    return select_all(errand->room, errand->request.table, *string_or(quote, "\""));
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

static bool send_name(struct errand *errand, SQLUSMALLINT column)
{
    char name[512] = "";
    SQLSMALLINT type = 0;
    SQLRETURN status = errand->library.SQLDescribeCol(errand->statement, column, (SQLCHAR *)name, sizeof name,
                                                      &(SQLSMALLINT){0}, &type, &(SQLULEN){0},
                                                      &(SQLSMALLINT){0}, &(SQLSMALLINT){0});
    errand->kinds[column - 1] = (uint8_t)kind_of(type);
    return check_statement(errand, status) && send_message(errand, ODBC_NAME, name, strlen(name));
}

static bool send_cell(struct errand *errand, SQLUSMALLINT column)
{
    SQLWCHAR piece[ODBC_LONGEST_MESSAGE / sizeof(SQLWCHAR)];
    enum odbc_kind kind = errand->kinds[column - 1];
    for (;;) {
        SQLLEN length = SQL_NULL_DATA;
        SQLRETURN status = errand->library.SQLGetData(errand->statement, column,
                                                      kind == ODBC_TRUTH ? SQL_C_BIT : SQL_C_WCHAR, piece,
                                                      sizeof piece, &length);
        if (!check_statement(errand, status))
            return false;
        if (length != SQL_NO_TOTAL && length < (SQLLEN)sizeof piece)
            return send_message(errand, kind, piece,
                                status == SQL_NO_DATA || length < 0 ? 0 : (size_t)length);
        if (!send_message(errand, ODBC_PART, piece, sizeof piece - sizeof *piece))
            return false;
    }
}

static bool send_row(struct errand *errand, int count,
                     bool (*send)(struct errand *errand, SQLUSMALLINT column))
{
    for (int column = 1; column <= count && column <= MOST_COLUMNS; column++)
        if (!send(errand, (SQLUSMALLINT)column))
            return false;
    return send_message(errand, ODBC_ROW, "", 0);
}

static void send_rows(struct errand *errand)
{
    SQLSMALLINT count = 0;
    SQLRETURN status;
    /* A procedure may report on other statements before it gives its rows. */
    while (check_statement(errand, errand->library.SQLNumResultCols(errand->statement, &count)) && count <= 0)
        if ((status = errand->library.SQLMoreResults(errand->statement)) == SQL_NO_DATA ||
            !check_statement(errand, status))
            return;
    for (bool ok = count > 0 && send_row(errand, count, send_name);
         ok && (status = errand->library.SQLFetch(errand->statement)) != SQL_NO_DATA;)
        ok = check_statement(errand, status) && send_row(errand, count, send_cell);
}

static void disconnect(struct errand *errand)
{
    const struct odbc *library = &errand->library;
    if (errand->statement)
        library->SQLFreeHandle(SQL_HANDLE_STMT, errand->statement);
    if (errand->connection) {
        library->SQLEndTran(SQL_HANDLE_DBC, errand->connection, SQL_ROLLBACK);
        library->SQLDisconnect(errand->connection);
        library->SQLFreeHandle(SQL_HANDLE_DBC, errand->connection);
    }
    if (errand->environment)
        library->SQLFreeHandle(SQL_HANDLE_ENV, errand->environment);
}

static void *run(void *user)
{
    struct errand *errand = user;
    if (connect_to_database(errand) && begin_transaction(errand) &&
        execute(errand, errand->request.table ? query_of_table(errand) : errand->request.query))
        send_rows(errand);
    send_message(errand, ODBC_END, "", 0);
    fclose(errand->out);
    disconnect(errand);
    free(errand);
    return NULL;
}

static struct errand *make_errand(const struct odbc *library, struct odbc_request request)
{
    const char *text = request.table ? request.table : request.query;
    size_t room = request.table ? select_all_size(text) : 0;
    struct errand *errand = calloc(1, sizeof *errand + strlen(request.connection) + strlen(text) + 2 + room);
    if (!errand)
        return NULL;
    char *second = stpcpy(errand->texts, request.connection) + 1;
    errand->room = stpcpy(second, text) + 1;
    request.connection = errand->texts;
    *(request.table ? &request.table : &request.query) = second;
    errand->request = request;
    errand->library = *library;
    return errand;
}

/* The thread takes no signal, so a pipe or a socket that breaks is a mere error there. */
static bool start_thread(pthread_t *thread, struct errand *errand)
{
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    int error = pthread_create(thread, NULL, run, errand);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return !error;
}

bool odbc_query_start(struct odbc_query *query, struct context *context, struct odbc_request request)
{
    const struct odbc *library = context_service(context, &odbc_library);
    int ends[2];
    if (!library || pipe2(ends, O_CLOEXEC) != 0)
        return library && fail_from_errno(context);
    struct errand *errand = make_errand(library, request);
    FILE *out = errand ? errand->out = fdopen(ends[1], "w") : NULL;
    query->pipe = ends[0];
    if (out && start_thread(&query->thread, errand))
        return true;
    (void)(out ? fclose(out) : close(ends[1]));
    close(ends[0]);
    free(errand);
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
