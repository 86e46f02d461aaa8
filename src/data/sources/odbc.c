/* The rows of a query through ODBC. */
#include "base/number.h"
#include "base/strings.h"
#include "base/unicode.h"
#include "data/source.h"
#include "data/sources/connection.h"
#include "data/sources/odbc_query.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

struct result {
    struct reading *reading;
    struct odbc_query query;
    char received[4 * ODBC_LONGEST_MESSAGE];
    size_t start, end;
    struct buffer cell;
    ARRAY(struct value) cells;
    bool has_header;
    size_t size; /* Of all the text so far. */
};

/* The next bytes, until the next call. NULL after a failure. */
static const char *receive(struct result *result, size_t size)
{
    struct context *context = result->reading->context;
    while (result->end - result->start < size && reading_seconds_left(result->reading) > 0) {
        result->end -= result->start;
        memmove(result->received, result->received + result->start, result->end);
        result->start = 0;
        if (poll(&(struct pollfd){result->query.pipe, POLLIN}, 1, 100) <= 0)
            continue;
        ssize_t count =
            read(result->query.pipe, result->received + result->end, sizeof result->received - result->end);
        if (count > 0)
            result->end += (size_t)count;
        else if (count == 0 || errno != EINTR)
            (void)fail(context, FAILURE_READ, "the query's rows are cut short");
    }
    if (!context_ok(context))
        return NULL;

    const char *data = result->received + result->start;
    result->start += size;
    return data;
}

static struct value read_cell(struct result *result, enum odbc_kind kind)
{
    struct reading *reading = result->reading;
    if (!result->cell.size)
        return value_string("");
    if (kind == ODBC_TRUTH)
        return value_boolean(*result->cell.data != 0);
    int32_t count = to_int((double)result->cell.size / 2), room = to_int(3.0 * count + 1);
    char *text = arena_allocate(&reading->row_arena, (size_t)room, 1);
    const struct unicode *unicode = unicode_get(reading->context);
    if (!text || !unicode)
        return value_string("");
    unicode->u_strToUTF8WithSub(text, room, NULL, (const UChar *)(void *)result->cell.data, count, 0xfffd,
                                NULL, &(UErrorCode){U_ZERO_ERROR});
    double number;
    if (kind == ODBC_NUMBER && number_parse(text, &number) && fabs(number) < 9e15)
        return value_number(number);
    return value_string(text);
}

static void take_message(struct result *result, struct odbc_message message, const char *data)
{
    struct reading *reading = result->reading;
    if (message.kind == ODBC_FAULT) {
        if (reading_seconds_left(reading) > 0)
            (void)fail(reading->context, FAILURE_READ, "%.*s", message.size, data);
    } else if (message.kind == ODBC_NAME) {
        (void)ARRAY_PUSH(reading->arena, result->cells,
                         value_string(arena_substring(reading->arena, data, message.size)));
    } else if (message.kind == ODBC_ROW) {
        reading_add_row(reading, result->cells.items, result->cells.count);
        if (!result->has_header)
            reading->line--;
        result->has_header = true;
        result->cells.count = 0;
    } else {
        result->size += message.size / 2;
        if (!within_limit(reading->context, LIMIT_SOURCE_SIZE, result->size))
            return;
        buffer_append(&result->cell, data, message.size);
        if (message.kind == ODBC_PART)
            return;
        (void)ARRAY_PUSH(reading->arena, result->cells, read_cell(result, message.kind));
        result->cell.size = 0;
    }
}

static void read_rows(struct result *result)
{
    struct odbc_message message;
    for (;;) {
        const char *head = receive(result, sizeof message);
        if (!head)
            return;
        memcpy(&message, head, sizeof message);
        if (message.kind == ODBC_END)
            return;
        const char *data = receive(result, message.size);
        if (!data)
            return;
        take_message(result, message, data);
    }
}

bool odbc_read(struct reading *reading)
{
    static const char *const secret_keys[] = {"PWD", "Password"};
    struct context *context = reading->context;
    struct odbc_request request = {.connection = reading->location};
    if (reading->select && !reading->source->query)
        request.table = reading->select;
    else
        request.query = reading_query(reading);
    /* The operator's own query needs no guard, and some drivers have no transactions. */
    request.needs_transaction = !reading->source->query && !request.table;
    request.seconds = (unsigned)to_int(fmax(ceil(reading_seconds_left(reading)), 1));

    struct result result = {.reading = reading, .cell = {.context = context}};
    for (size_t i = 0; i < COUNT_OF(secret_keys); i++)
        (void)ARRAY_PUSH(reading->arena, reading->secrets,
                         string_or(connection_get(reading->arena, reading->location, secret_keys[i]), ""));
    reading->uses_decimal_point = true;
    if (context_ok(context) && odbc_query_start(&result.query, context, request)) {
        read_rows(&result);
        odbc_query_leave(&result.query);
    }
    buffer_release(&result.cell);
    return context_ok(context);
}
