/* An entry is its size, which is 0 for a mark; a head; and the values, each of which starts with its kind.
 * The numbers are in this machine's byte order. */
#include "data/ledger.h"

struct head {
    uint64_t place, line;
    uint32_t id;
    uint16_t width, flags;
};

enum { HAS_ONLY_KEY = 1, IS_CHANGED = 2, IS_ADDED = 4, IS_GONE = 8 };

void ledger_release(struct ledger *ledger)
{
    spool_release(&ledger->spool);
    buffer_release(&ledger->entry);
    ledger->count = 0;
}

static void put_record(struct buffer *out, const struct record *record, size_t width)
{
    struct head head = {
        .place = record->place, .line = record->line, .id = record->id, .width = (uint16_t)width};
    if (record->has_only_key)
        head.flags |= HAS_ONLY_KEY;
    if (record->is_changed)
        head.flags |= IS_CHANGED;
    if (record->is_added)
        head.flags |= IS_ADDED;
    if (record->is_gone)
        head.flags |= IS_GONE;

    buffer_append(out, &head, sizeof head);
    for (size_t i = 0; i < width; i++) {
        const struct value *value = &record->values[i];
        buffer_char(out, (char)value->kind);
        if (value->kind == VALUE_STRING) {
            buffer_append(out, value->text, strlen(value->text) + 1);
        } else if (value->kind != VALUE_MISSING) {
            buffer_append(out, (uint8_t[]){value->unit, (uint8_t)value->dimension, value->code}, 3);
            buffer_append(out, &value->number, sizeof value->number);
        }
    }
}

static bool put_entry(struct ledger *ledger)
{
    uint32_t size = (uint32_t)ledger->entry.size;
    if (size != ledger->entry.size)
        return fail(ledger->entry.context, FAILURE_UNSUPPORTED, "a row has over 4 GB");
    return spool_append(&ledger->spool, &size, sizeof size) &&
           spool_append(&ledger->spool, ledger->entry.data, size);
}

bool ledger_add(struct ledger *ledger, const struct record *record, size_t width)
{
    ledger->entry.size = 0;
    put_record(&ledger->entry, record, width);
    if (record->is_changed)
        put_record(&ledger->entry, record->before, width);
    ledger->count++;
    return put_entry(ledger);
}

bool ledger_mark(struct ledger *ledger)
{
    ledger->entry.size = 0;
    return put_entry(ledger);
}

/* Moves past the value. A snapshot comes from outside, so nothing is taken for granted. */
static bool take_value(struct bytes *rest, struct value *value)
{
    *value = (struct value){.kind = bytes_u8(*rest, 0)};
    size_t size = 4 + sizeof value->number;
    if (value->kind == VALUE_MISSING) {
        size = 1;
    } else if (value->kind == VALUE_STRING) {
        value->text = (const char *)rest->data + 1;
        size = strnlen(value->text, rest->size - 1) + 2;
    }
    if (size > rest->size || (value->kind != VALUE_STRING && !value_is_numeric(*value)))
        return false;
    if (value->kind != VALUE_STRING && value->kind != VALUE_MISSING) {
        value->unit = rest->data[1];
        value->dimension = (int8_t)rest->data[2];
        value->code = rest->data[3];
        memcpy(&value->number, rest->data + 4, sizeof value->number);
    }
    *rest = bytes_from(*rest, size);
    return value->unit == unit_from_code(value->unit);
}

/* Takes the record, or as the second what it was before. */
static bool take_record(struct ledger_reader *reader, struct bytes *rest, bool is_second)
{
    struct head head;
    if (rest->size < sizeof head)
        return false;
    memcpy(&head, rest->data, sizeof head);
    *rest = bytes_from(*rest, sizeof head);
    if (!is_second)
        reader->width = head.width;
    struct value *values = (void *)buffer_reserve(&reader->values, 2 * reader->width * sizeof *values);
    if (!values)
        return false;

    struct record *record = &reader->records[0];
    if (is_second) {
        record = &reader->records[1];
        values += reader->width;
    }
    *record = (struct record){.id = head.id,
                              .values = values,
                              .has_only_key = head.flags & HAS_ONLY_KEY,
                              .place = (size_t)head.place,
                              .line = (size_t)head.line,
                              .is_changed = head.flags & IS_CHANGED && !is_second,
                              .is_added = head.flags & IS_ADDED,
                              .is_gone = head.flags & IS_GONE};
    if (record->is_changed)
        record->before = &reader->records[1];
    for (size_t i = 0; i < reader->width; i++)
        if (!take_value(rest, &values[i]))
            return false;
    return true;
}

static bool take_entry(struct ledger_reader *reader, size_t size)
{
    struct spool *spool = &reader->ledger->spool;
    if (size > spool_size(spool))
        return false;
    char *room = buffer_reserve(&reader->entry, size);
    if (!room || !spool_read(spool, reader->offset, room, size))
        return false;

    struct bytes rest = {(const uint8_t *)room, size};
    if (!take_record(reader, &rest, false))
        return false;
    if (reader->records[0].is_changed)
        return take_record(reader, &rest, true);
    return true;
}

static const struct record *read_entry(struct ledger_reader *reader, size_t size)
{
    if (!take_entry(reader, size)) {
        (void)fail(reader->entry.context, FAILURE_DAMAGED, "it is damaged or cut short");
        return NULL;
    }
    reader->offset += size;
    return &reader->records[0];
}

const struct record *ledger_next(struct ledger_reader *reader)
{
    struct spool *spool = &reader->ledger->spool;
    uint32_t size = 0;
    reader->entry.context = reader->values.context = spool->tail.context;
    reader->start = reader->offset;
    if (!context_tick(spool->tail.context))
        return NULL;
    if (reader->offset < spool_size(spool)) {
        if (!spool_read(spool, reader->offset, &size, sizeof size))
            return NULL;
        reader->offset += sizeof size;
    }

    reader->is_held = size == 0;
    if (!reader->is_held)
        return read_entry(reader, size);
    if (!reader->held || reader->held_count >= reader->held->count)
        return NULL;
    return reader->held->items[reader->held_count++];
}

void ledger_close(struct ledger_reader *reader)
{
    buffer_release(&reader->entry);
    buffer_release(&reader->values);
}
