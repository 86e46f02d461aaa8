/* Reading and writing ADO's XML rowsets. */
#include "data/rowset.h"

#include "base/number.h"
#include "base/strings.h"
#include "data/convert.h"
#include "data/sources/input.h"
#include "package/streams.h"

#define ROW_ID "_Visio_RowID_"

struct rowset {
    struct reading *reading;
    struct table places; /* From an attribute's name to its struct field. */
    ARRAY(struct value) cells;
};

struct field {
    size_t place;
};

/* A name that XML doesn't allow is in rs:name, and the attribute is then c0, c1... */
static void add_field(struct rowset *rowset, const struct xml_tag *tag)
{
    struct arena *arena = rowset->reading->arena;
    const struct xml_attribute *own = NULL, *shown = NULL;
    for (size_t i = 0; i < tag->attribute_count; i++) {
        const struct xml_attribute *attribute = &tag->attributes[i];
        if (!string_equal(attribute->name, "name"))
            continue;
        if (attribute->space)
            shown = attribute;
        else
            own = attribute;
    }
    if (!own || rowset->reading->line || rowset->cells.count >= MOST_COLUMNS)
        return;

    if (!shown)
        shown = own;
    table_put(&rowset->places, arena, own->value, own->length,
              arena_copy(arena, &(struct field){rowset->cells.count}, sizeof(struct field)));
    (void)ARRAY_PUSH(arena, rowset->cells, value_string(arena_substring(arena, shown->value, shown->length)));
}

static void add_row(struct rowset *rowset, const struct xml_tag *tag)
{
    ARRAY_EACH (cell, rowset->cells)
        *cell = value_missing();
    for (size_t i = 0; i < tag->attribute_count; i++) {
        const struct xml_attribute *attribute = &tag->attributes[i];
        const struct field *field = table_get_string(&rowset->places, attribute->name);
        if (field)
            rowset->cells.items[field->place] = value_string(
                arena_substring(&rowset->reading->row_arena, attribute->value, attribute->length));
    }
    reading_add_row(rowset->reading, rowset->cells.items, rowset->cells.count);
}

static bool start_element(void *user, const struct xml_tag *tag)
{
    struct rowset *rowset = user;
    if (string_equal(tag->name, "row") && rowset->reading->line)
        add_row(rowset, tag);
    else if (string_equal(tag->name, "AttributeType"))
        add_field(rowset, tag);
    else if (string_equal(tag->name, "data") && !rowset->reading->line)
        reading_add_row(rowset->reading, rowset->cells.items, rowset->cells.count);
    return !string_equal(tag->name, "delete") && !string_equal(tag->name, "original");
}

/* Gives the header and then the rows, as text. */
static const struct xml_handler handler = {.start = start_element};

struct place_in_input {
    struct input *input;
    size_t offset;
};

static size_t read_piece(void *user, char *room, size_t size)
{
    struct place_in_input *place = user;
    size = input_read(place->input, place->offset, room, size).size;
    place->offset += size;
    return size;
}

bool rowset_read(struct reading *reading, struct input *input)
{
    reading->uses_decimal_point = true;
    return xml_parse_stream(reading->context, "the rowset",
                            (struct xml_stream){read_piece, &(struct place_in_input){input}}, &handler,
                            &(struct rowset){reading});
}

struct loading {
    struct reading reading;
    struct recordset *recordset;
    const struct table *linked;
    const struct column **columns; /* By place. */
    size_t id_place;
};

static bool load_header(struct loading *loading, const struct value *cells, size_t count)
{
    struct arena *arena = loading->reading.arena;
    struct table by_name = {0};
    ARRAY_EACH (column, loading->recordset->columns)
        table_put_string(&by_name, arena, column->name, column);
    loading->columns = arena_allocate(arena, count, sizeof(void *));
    for (size_t i = 0; loading->columns && i < count; i++) {
        loading->columns[i] = table_get_string(&by_name, cells[i].text);
        if (string_equal(cells[i].text, ROW_ID))
            loading->id_place = i;
    }
    return context_ok(arena->context);
}

static bool load_row(struct reading *reading, const struct value *cells, size_t count)
{
    struct loading *loading = (struct loading *)reading;
    struct recordset *recordset = loading->recordset;
    if (reading->line == 1)
        return load_header(loading, cells, count);

    double id = (double)reading->line - 1;
    if (loading->id_place < count && cells[loading->id_place].kind == VALUE_STRING)
        id = number_or(cells[loading->id_place].text, 0);
    struct record *record = record_create(&reading->row_arena, recordset, (uint32_t)to_int(id));
    if (!record)
        return false;
    for (size_t i = 0; i < count; i++)
        if (loading->columns[i])
            record->values[loading->columns[i] - recordset->columns.items] = convert_cell(
                reading, loading->columns[i], HABIT_POINT | HABIT_MONTH_FIRST, reading->line, cells[i]);
    record->place = reading->line - 1;
    if (record->id >= recordset->next_id)
        recordset->next_id = record->id + 1;

    if (!table_get_number(loading->linked, record->id)) {
        if (!ledger_add(&recordset->unlinked, record, recordset->columns.count))
            return false;
        /* Empty rows of many columns take far more room in the ledger than in the part. */
        return within_limit(reading->context, LIMIT_SOURCE_SIZE, spool_size(&recordset->unlinked.spool));
    }
    record = record_copy(&recordset->arena, recordset, record);
    if (!record || !ARRAY_PUSH(&recordset->arena, recordset->records, record))
        return false;
    return ledger_mark(&recordset->unlinked);
}

bool rowset_load(struct recordset *recordset, struct part *part, const struct table *linked)
{
    static const struct source plain;
    struct arena scratch = {.context = recordset->arena.context};
    struct loading loading = {.reading = reading_begin(&scratch, &plain, recordset, load_row),
                              .recordset = recordset,
                              .linked = linked,
                              .id_place = SIZE_MAX};
    loading.reading.uses_decimal_point = true;
    bool ok = part_parse_in_pieces(part, &handler, &(struct rowset){&loading.reading});
    reading_end(&loading.reading);
    arena_release(&scratch);
    return ok;
}

static void write_field(struct buffer *out, size_t place, const char *name, const char *type, size_t length)
{
    buffer_printf(out, "<s:AttributeType name=\"c%zu\" rs:name=\"", place);
    buffer_xml(out, name, strlen(name));
    buffer_printf(
        out,
        "\" rs:number=\"%zu\" rs:nullable=\"true\" rs:maydefer=\"true\" rs:write=\"true\">"
        "<s:datatype dt:type=\"%s\" dt:maxLength=\"%zu\" rs:precision=\"0\"%s/></s:AttributeType>\n",
        place + 1, type, length, string_equal(type, "string") ? "" : " rs:fixedlength=\"true\"");
}

/* The length of each column's longest text. */
static void measure_texts(struct recordset *recordset, size_t *lengths)
{
    struct ledger_reader reader = {.ledger = &recordset->unlinked, .held = &recordset->records};
    LEDGER_EACH (record, &reader)
        for (size_t i = 0; i < recordset->columns.count; i++)
            if (record->values[i].kind == VALUE_STRING && strlen(record->values[i].text) > lengths[i])
                lengths[i] = strlen(record->values[i].text);
    ledger_close(&reader);
}

static void write_schema(struct recordset *recordset, struct buffer *out)
{
    static const struct {
        const char *name;
        size_t length;
    } types[] = {
        [DATUM_TEXT] = {"string", 255},  [DATUM_NUMBER] = {"float", 8},   [DATUM_BOOLEAN] = {"boolean", 2},
        [DATUM_DATE] = {"dateTime", 16}, [DATUM_DURATION] = {"float", 8}, [DATUM_CURRENCY] = {"float", 8}};
    size_t *lengths = context_allocate(out->context, recordset->columns.count * sizeof *lengths);
    if (!lengths)
        return;
    measure_texts(recordset, lengths);
    buffer_string(out, "<s:Schema id=\"RowsetSchema\"><s:ElementType name=\"row\" content=\"eltOnly\" "
                       "rs:updatable=\"true\">\n");
    write_field(out, 0, ROW_ID, "int", 4);
    for (size_t i = 0; i < recordset->columns.count; i++) {
        const struct column *column = &recordset->columns.items[i];
        size_t length = types[column->type].length;
        if (lengths[i] > length)
            length = lengths[i];
        write_field(out, i + 1, column->name, types[column->type].name, length);
    }
    buffer_string(out, "<s:extends type=\"rs:rowbase\"/></s:ElementType></s:Schema>\n");
    context_free(out->context, lengths);
}

static void write_row(const struct recordset *recordset, const struct record *record, struct buffer *text,
                      struct buffer *out)
{
    buffer_string(out, "<z:row c0=\"");
    buffer_number(out, record->id, 0);
    for (size_t i = 0; i < recordset->columns.count; i++) {
        text->size = 0;
        column_print(text, &recordset->columns.items[i], record->values[i]);
        if (!text->size)
            continue;
        buffer_string(out, "\" c");
        buffer_number(out, (double)i + 1, 0);
        buffer_string(out, "=\"");
        buffer_xml(out, text->data, text->size);
    }
    buffer_string(out, "\"/>\n");
}

static void write_rowset(void *user, struct buffer *out)
{
    struct recordset *recordset = user;
    struct ledger_reader reader = {.ledger = &recordset->unlinked, .held = &recordset->records};
    struct buffer text = {.context = out->context};
    buffer_string(out, "<xml xmlns:s=\"uuid:BDC6E3F0-6DA3-11d1-A2A3-00AA00C14882\" "
                       "xmlns:dt=\"uuid:C2F41010-65B3-11d1-A29F-00AA00C14882\" "
                       "xmlns:rs=\"urn:schemas-microsoft-com:rowset\" xmlns:z=\"#RowsetSchema\">\n");
    write_schema(recordset, out);
    buffer_string(out, "<rs:data>\n");
    size_t place = 1;
    LEDGER_EACH (record, &reader) {
        /* Empty rows hold the places of those that were not kept. */
        for (; recordset->is_by_order && place < record->place; place++)
            buffer_printf(out, "<z:row c0=\"%u\"/>\n", recordset->next_id++);
        write_row(recordset, record, &text, out);
        place++;
    }
    buffer_string(out, "</rs:data>\n</xml>\n");
    ledger_close(&reader);
    buffer_release(&text);
}

bool rowset_save(struct recordset *recordset, struct part *part)
{
    return part_replace_in_pieces(part, write_rowset, recordset);
}
