/* A recording is a line that names the format, and a ledger of the rows with what their reader said of each.
 */
#include "data/recording.h"

#include "base/strings.h"

#include <inttypes.h>

#define SIGNATURE "limn recording\n"

/* In the place of a record's id. */
enum { USES_DECIMAL_POINT = 1, COUNTS_FROM_1904 = 2, IS_DELIMITED = 4, IS_UNENDED = 8, KEEPS_TEXTS = 16 };

/* Other settings choose the drawings, or say what becomes of the rows. */
static bool affects_reading(const struct source *source, const char *setting)
{
    static const char *const for_choosing[] = {"drawing", "recordset", "connection"};
    static const char *const for_showing[] = {"colorBy", "colors", "label", "unmatched"};
    const char *location = string_or(source->location, "");
    if (STRING_INDEX(setting, for_choosing, -1) >= 0)
        return false;

    /* Only the columns that are wanted are asked of SharePoint. A variable may stand for any kind of source.
     */
    if (string_starts_with_folded(location, "sharepoint:") || string_starts_with(location, "${"))
        return true;
    /* The operator's own code is told the key column. */
    if (string_equal(setting, "match"))
        return source->read || string_starts_with_folded(location, "command:");
    return STRING_INDEX(setting, for_showing, -1) < 0;
}

static void add_to_key(struct buffer *key, const char *text)
{
    buffer_string(key, string_or(text, ""));
    buffer_char(key, '\0');
}

const char *recording_key(struct arena *arena, const struct source *source, const struct recordset *recordset)
{
    struct buffer key = {.context = arena->context};
#define X(member, name) \
    if (affects_reading(source, name)) \
        add_to_key(&key, source->member);
    SOURCE_SETTINGS(X)
#undef X
    add_to_key(&key, source->folder);
    add_to_key(&key, source->match ? "join" : "link");
    buffer_append(&key, &source->timeout, sizeof source->timeout);
    buffer_append(&key, &source->trusts_query, sizeof source->trusts_query);
    buffer_append(&key, (const void *)&source->user, sizeof source->user);
    uint64_t of_source = hash_bytes(key.data, key.size);

    /* A recordset's name, query and connection may pick the sheet, the table or the list. */
    if (recordset) {
        add_to_key(&key, recordset->is_chart ? "chart" : "shapes");
        add_to_key(&key, recordset->name);
        add_to_key(&key, recordset->connection.string);
        add_to_key(&key, recordset->connection.query);
        ARRAY_EACH (column, recordset->columns)
            add_to_key(&key, column->name);
    }

    /* The operator's part has a digest of its own, so no drawing can make its key equal that of another
     * source. */
    const char *digests =
        arena_printf(arena, "%016" PRIx64 "%016" PRIx64, of_source, hash_bytes(key.data, key.size));
    buffer_release(&key);
    return digests;
}

struct recorder {
    struct reading reading; /* First, so that it leads back to the rest. */
    struct ledger rows;
};

static bool record_row(struct reading *reading, const struct value *cells, size_t count)
{
    struct recorder *recorder = (struct recorder *)reading;
    struct record row = {.values = (struct value *)cells, .place = reading->place, .line = reading->line};
    if (reading->uses_decimal_point)
        row.id |= USES_DECIMAL_POINT;
    if (reading->counts_from_1904)
        row.id |= COUNTS_FROM_1904;
    if (reading->is_delimited)
        row.id |= IS_DELIMITED;
    if (reading->is_unended)
        row.id |= IS_UNENDED;
    if (reading->keeps_texts)
        row.id |= KEEPS_TEXTS;
    return ledger_add(&recorder->rows, &row, count);
}

bool recording_write(const struct source *source, const struct recordset *recordset, struct buffer *out)
{
    struct arena scratch = {.context = out->context};
    struct recorder recorder = {.reading = reading_begin(&scratch, source, recordset, record_row),
                                .rows = ledger_empty(out->context)};
    if (source_read(&recorder.reading)) {
        ledger_mark(&recorder.rows); /* Shows that it is whole. */
        buffer_string(out, SIGNATURE);
        spool_copy(&recorder.rows.spool, out);
    }

    reading_end(&recorder.reading);
    ledger_release(&recorder.rows);
    arena_release(&scratch);
    return context_ok(out->context);
}

static bool play_back(struct reading *reading)
{
    struct ledger_reader reader = {.ledger = reading->source->user};
    for (const struct record *row = ledger_next(&reader); row; row = ledger_next(&reader)) {
        reading->uses_decimal_point = row->id & USES_DECIMAL_POINT;
        reading->counts_from_1904 = row->id & COUNTS_FROM_1904;
        reading->is_delimited = row->id & IS_DELIMITED;
        reading->is_unended = row->id & IS_UNENDED;
        reading->keeps_texts = row->id & KEEPS_TEXTS;
        reading->line = row->line - 1;
        reading->place = row->place;
        if (reader.width > MOST_COLUMNS)
            (void)fail(reading->context, FAILURE_DAMAGED, "its recording is damaged");
        else if (within_limit(reading->context, LIMIT_SOURCE_ROWS, row->place))
            reading_add_row(reading, row->values, reader.width);
    }

    bool has_end_mark = reader.offset != reader.start;
    if (!has_end_mark)
        (void)fail(reading->context, FAILURE_DAMAGED, "its recording is cut short");
    ledger_close(&reader);
    return context_ok(reading->context);
}

bool recording_load(struct source *source, struct ledger *rows, struct bytes bytes)
{
    if (!BYTES_START_WITH(bytes, SIGNATURE))
        return fail(rows->entry.context, FAILURE_UNSUPPORTED, "it was given no recording of a source");

    bytes = bytes_from(bytes, strlen(SIGNATURE));
    source->read = play_back;
    source->user = rows;
    return spool_append(&rows->spool, bytes.data, bytes.size);
}
