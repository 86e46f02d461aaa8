/* A snapshot is a line that names the format, and a ledger of rows as they came. So they take the same way
 * again, and what was found in them (columns, types, spellings) is found again. */
#include "data/snapshot.h"

#include "base/strings.h"

/* Version 2 has more settings for each source, and is otherwise the same. */
#define SIGNATURE "limn snapshot 2\n"
#define SIGNATURE_1 "limn snapshot 1\n"

/* In the place of a record's id. */
enum { STARTS_SOURCE = 1, USES_DECIMAL_POINT = 2, COUNTS_FROM_1904 = 4, KEEPS_TEXTS = 8 };

/* The values of a record that starts a source. Nothing tells where the rows came from. */
enum { TIME, RECORDSET, MATCH, COLOR_BY, DECIMAL, DATE_ORDER, COLORS, LABEL, UNMATCHED, SETTING_COUNT };
enum { SETTING_COUNT_OF_VERSION_1 = COLORS };

void snapshot_add_source(struct ledger *snapshot, const struct source *source,
                         const struct recordset *recordset, double time)
{
    struct value settings[] = {[TIME] = value_number(time),
                               [RECORDSET] = value_string(recordset ? recordset->id : NULL),
                               [MATCH] = value_string(source->match),
                               [COLOR_BY] = value_string(source->color_by),
                               [DECIMAL] = value_string(source->decimal),
                               [DATE_ORDER] = value_string(source->date_order),
                               [COLORS] = value_string(source->colors),
                               [LABEL] = value_string(source->label),
                               [UNMATCHED] = value_string(source->unmatched)};
    ledger_add(snapshot, &(struct record){.id = STARTS_SOURCE, .values = settings}, SETTING_COUNT);
}

void snapshot_add_row(struct ledger *snapshot, const struct reading *reading, size_t place,
                      const struct value *cells, size_t count)
{
    uint32_t flags = 0;
    if (reading->uses_decimal_point)
        flags |= USES_DECIMAL_POINT;
    if (reading->counts_from_1904)
        flags |= COUNTS_FROM_1904;
    if (reading->keeps_texts)
        flags |= KEEPS_TEXTS;
    ledger_add(
        snapshot,
        &(struct record){.id = flags, .values = (struct value *)cells, .place = place, .line = reading->line},
        count);
}

void snapshot_write(struct ledger *snapshot, struct buffer *out)
{
    ledger_mark(snapshot); /* Shows that it is whole. */
    buffer_string(out, SIGNATURE);
    spool_copy(&snapshot->spool, out);
}

/* Where a source's rows are. */
struct stretch {
    struct ledger *ledger;
    size_t start, end;
};

static bool replay(struct reading *reading)
{
    const struct stretch *stretch = reading->source->user;
    struct ledger_reader reader = {.ledger = stretch->ledger, .offset = stretch->start};
    while (reader.offset < stretch->end) {
        const struct record *row = ledger_next(&reader);
        if (!row)
            break;
        reading->uses_decimal_point = row->id & USES_DECIMAL_POINT;
        reading->counts_from_1904 = row->id & COUNTS_FROM_1904;
        reading->keeps_texts = row->id & KEEPS_TEXTS;
        reading->line = row->line - 1;
        reading->place = row->place;
        size_t width = reader.width;
        if (width > MOST_COLUMNS)
            width = MOST_COLUMNS;
        if (within_limit(reading->context, LIMIT_SOURCE_ROWS, row->place))
            reading_add_row(reading, row->values, width);
    }
    ledger_close(&reader);
    return context_ok(reading->context);
}

static const char *text_of(struct value value)
{
    if (value.kind != VALUE_STRING)
        return NULL;
    return value.text;
}

/* Like the sources of a file, it may be for a recordset that the drawing lacks. */
static struct stretch *add_source(struct mapping *mapping, const struct value *stored, size_t count,
                                  size_t start)
{
    struct value settings[SETTING_COUNT] = {0};
    memcpy(settings, stored, count * sizeof *settings);
    struct stretch *stretch = arena_copy(
        &mapping->arena, &(struct stretch){.ledger = &mapping->snapshots, .start = start, .end = start},
        sizeof *stretch);
    struct source source = {.location = "the snapshot",
                            .recordset = text_of(settings[RECORDSET]),
                            .match = text_of(settings[MATCH]),
                            .color_by = text_of(settings[COLOR_BY]),
                            .decimal = text_of(settings[DECIMAL]),
                            .date_order = text_of(settings[DATE_ORDER]),
                            .colors = text_of(settings[COLORS]),
                            .label = text_of(settings[LABEL]),
                            .unmatched = text_of(settings[UNMATCHED]),
                            .folder = "",
                            .read = replay,
                            .user = stretch,
                            .time = settings[TIME].number};
    if (!stretch || !mapping_add(mapping, &source))
        return NULL;
    return stretch;
}

bool snapshot_load(struct mapping *mapping, struct bytes bytes)
{
    struct context *context = mapping->arena.context;
    struct ledger_reader reader = {.ledger = &mapping->snapshots,
                                   .offset = spool_size(&mapping->snapshots.spool)};
    struct stretch *stretch = NULL;
    size_t count = mapping->sources.count;
    size_t setting_count = SETTING_COUNT;
    if (BYTES_START_WITH(bytes, SIGNATURE_1))
        setting_count = SETTING_COUNT_OF_VERSION_1;
    else if (!BYTES_START_WITH(bytes, SIGNATURE))
        return fail(context, FAILURE_UNSUPPORTED, "it is no snapshot that this release of limn reads");
    bytes = bytes_from(bytes, strlen(SIGNATURE));
    spool_append(&mapping->snapshots.spool, bytes.data, bytes.size);
    LEDGER_EACH (record, &reader)
        if (record->id & STARTS_SOURCE && reader.width == setting_count)
            stretch = add_source(mapping, record->values, setting_count, reader.offset);
        else if (stretch)
            stretch->end = reader.offset;
    if (reader.offset == reader.start) /* There was no mark to end it. */
        (void)fail(context, FAILURE_DAMAGED, "it is damaged or cut short");
    ledger_close(&reader);
    if (!context_ok(context))
        mapping->sources.count = count;
    return context_ok(context);
}
