/* Tables in JSON: a list of objects, a list of lists whose first is the header, or objects one after another
 * (JSON Lines). Jansson reads only whole
 * values, so the brackets round the rows are followed here, and it is given one row at a time. */
#include "base/number.h"
#include "base/strings.h"
#include "data/sources/jansson.h"

struct json_table {
    struct reading *reading;
    struct bytes text;
    size_t at, next_pause;
    size_t list_count, list_start; /* Of the lists that could be the rows; where the last one is. */
    bool has_lines;

    struct json_document row;
    struct table places; /* From a column's name to its place. */
    ARRAY(struct value) names, cells;
    struct buffer name;
};

/* The next character that is no space; 0 at the end, and after a failure. */
static char peek(struct json_table *table)
{
    while (ascii_space((char)bytes_u8(table->text, table->at)))
        table->at++;
    if (!context_ok(table->reading->context))
        return '\0';
    return (char)bytes_u8(table->text, table->at);
}

static bool fail_here(struct json_table *table)
{
    return json_fail_at(table->reading->context, table->text, table->at + 1, table->at >= table->text.size,
                        "a comma, a colon, a bracket or a value is expected");
}

static bool pass(struct json_table *table, char mark)
{
    if (peek(table) != mark)
        return fail_here(table);
    table->at++;
    return true;
}

static void skip_value(struct json_table *table)
{
    enum { PAUSE_EVERY = 1 << 20 };
    peek(table);
    const uint8_t *text = table->text.data;
    size_t start = table->at, at = start, depth = 0;
    bool is_quoted = false;
    for (; at < table->text.size; at++) {
        uint8_t c = text[at];
        if (at >= table->next_pause) {
            table->next_pause = at + PAUSE_EVERY;
            if (!reading_goes_on(table->reading))
                break;
        }
        if (is_quoted) {
            if (c == '\\')
                at++;
            is_quoted = c != '"';
        } else if (!depth && (c == ',' || c == ':' || c == ']' || c == '}' || ascii_space((char)c))) {
            break;
        } else if (c == '"') {
            is_quoted = true;
        } else if (c == '[' || c == '{') {
            depth++;
        } else if (c == ']' || c == '}') {
            depth--;
        }
    }

    table->at = at;
    if (table->at > table->text.size)
        table->at = table->text.size;
    if (at == start || depth || is_quoted)
        fail_here(table);
}

/* Reads the value into table->row. */
static json_t *load_value(struct json_table *table)
{
    peek(table);
    size_t start = table->at;
    skip_value(table);
    json_document_release(&table->row);
    if (context_ok(table->reading->context))
        json_document_load(&table->row, table->reading->context, table->text, start, table->at - start);
    return table->row.root;
}

/* Steps into a list or an object, or to its next item. False after the last. */
static bool next_item(struct json_table *table, size_t index, char closing)
{
    if (index == 0)
        table->at++;
    if (peek(table) == closing) {
        table->at++;
        return false;
    }
    if (index > 0 && !pass(table, ','))
        return false;
    return context_tick(table->reading->context);
}

static bool next_row(struct json_table *table, size_t index)
{
    if (table->has_lines) {
        peek(table);
        if (table->at >= table->text.size || !context_tick(table->reading->context))
            return false;
    } else if (!next_item(table, index, ']')) {
        return false;
    }
    return load_value(table) != NULL;
}

/* Whether the item is the one that the path starts with. Passes a member's name. */
static bool is_on_path(struct json_table *table, bool is_list, size_t index, const char *path)
{
    size_t length = strcspn(path, "/");
    double number;
    if (is_list)
        return number_scan(path, &number) == path + length && number == (double)index;

    if (!load_value(table))
        return false;
    const char *name = table->row.library->json_string_value(table->row.root);
    if (!name)
        return fail_here(table);
    if (!pass(table, ':'))
        return false;
    return strncmp(name, path, length) == 0 && !name[length];
}

/* Follows the path, and from its end looks for lists of rows through a few levels of objects. */
static void find_rows(struct json_table *table, const char *path, int depth)
{
    enum { DEEPEST = 3 };
    char opening = peek(table);
    size_t start = table->at;
    path += strspn(path, "/");
    if (opening == '[' && !*path) {
        table->at++;
        char first = peek(table);
        if (first == '{' || first == '[' || (first == ']' && !depth)) {
            table->list_count++;
            table->list_start = start;
        }
        table->at = start;
    }

    bool goes_inside = opening == '{' && depth != DEEPEST;
    if (*path)
        goes_inside = opening == '[' || opening == '{';
    if (!goes_inside) {
        skip_value(table);
        return;
    }
    for (size_t i = 0; next_item(table, i, opening == '[' ? ']' : '}'); i++) {
        bool is_wanted = is_on_path(table, opening == '[', i, path);
        if (!*path)
            find_rows(table, path, depth + 1);
        else if (is_wanted)
            find_rows(table, path + strcspn(path, "/"), depth);
        else
            skip_value(table);
    }
}

/* The cell of the column that table->name names, which is added if it is new. NULL if there is no room. */
static struct value *find_cell(struct json_table *table)
{
    struct arena *arena = table->reading->arena;
    const struct buffer *name = &table->name;
    if (!name->size)
        return NULL;
    const size_t *place = table_get(&table->places, name->data, name->size);
    if (place)
        return &table->cells.items[*place];
    if (table->names.count == MOST_COLUMNS)
        return NULL;

    size_t *added = arena_copy(arena, &table->names.count, sizeof *added);
    struct value heading = value_string(arena_substring(arena, name->data, name->size));
    if (!ARRAY_PUSH(arena, table->cells, value_missing()) || !ARRAY_PUSH(arena, table->names, heading) ||
        !table_put(&table->places, arena, name->data, name->size, added))
        return NULL;
    return ARRAY_LAST(table->cells);
}

/* The members of an object inside are columns too: {"cpu": {"load": 1}} has "cpu.load". */
static void take_members(struct json_table *table, json_t *object, int depth)
{
    enum { DEEPEST = 4 };
    const struct jansson *library = table->row.library;
    size_t start = table->name.size;
    JSON_EACH_MEMBER (member, library, object) {
        json_t *value = library->json_object_iter_value(member);
        if (depth)
            buffer_char(&table->name, '.');
        buffer_string(&table->name, library->json_object_iter_key(member));
        if (json_is_object(value) && depth < DEEPEST) {
            take_members(table, value, depth + 1);
        } else {
            struct value *cell = find_cell(table);
            if (cell)
                *cell = json_document_cell(&table->row, &table->reading->row_arena, value);
        }
        table->name.size = start;
    }
}

/* Any row may bring a new column, so the rows wait until the header is known. Without a row nothing shows
 * that the key is there, so the recordset's columns stand for it. */
static void read_objects(struct json_table *table)
{
    struct reading *reading = table->reading;
    struct ledger rows = ledger_empty(reading->context);
    for (size_t i = 0; next_row(table, i); i++) {
        ARRAY_EACH (cell, table->cells)
            *cell = value_missing();
        arena_clear(&reading->row_arena);
        take_members(table, table->row.root, 0);
        ledger_add(&rows, &(struct record){.values = table->cells.items}, table->cells.count);
    }
    for (size_t i = 0; !rows.count && i < reading->recordset->columns.count; i++)
        (void)ARRAY_PUSH(reading->arena, table->names,
                         value_string(reading->recordset->columns.items[i].name));
    reading_add_row(reading, table->names.items, table->names.count);
    reading->line = 0;
    struct ledger_reader reader = {.ledger = &rows};
    LEDGER_EACH (row, &reader)
        reading_add_row(reading, row->values, reader.width);
    ledger_close(&reader);
    ledger_release(&rows);
}

static void read_lists(struct json_table *table)
{
    struct reading *reading = table->reading;
    for (size_t i = 0; next_row(table, i); i++) {
        const struct json_document *row = &table->row;
        table->cells.count = 0;
        for (size_t at = 0; at < row->library->json_array_size(row->root) && at < MOST_COLUMNS; at++)
            (void)ARRAY_PUSH(
                reading->arena, table->cells,
                json_document_cell(row, &reading->row_arena, row->library->json_array_get(row->root, at)));
        reading_add_row(reading, table->cells.items, table->cells.count);
    }
}

static void read_table(struct json_table *table)
{
    struct reading *reading = table->reading;
    char opening = peek(table);
    if (opening != '{' && opening != '[')
        json_fail_at(reading->context, table->text, table->at + 1, false, "it has to start with a bracket");
    find_rows(table, string_or(reading->select, ""), 0);
    table->has_lines = (peek(table) == '{' || !table->list_count) && opening == '{' && !reading->select;
    if (table->has_lines) {
        table->at = table->next_pause = 0;
        read_objects(table);
        return;
    }
    if (table->at < table->text.size)
        json_fail_at(reading->context, table->text, table->at + 1, false, "more follows its end");
    if (table->list_count != 1) {
        (void)fail(reading->context, FAILURE_NOT_FOUND,
                   "it has %s of rows%s%s; name one with --select, as in data/items",
                   table->list_count ? "several lists" : "no list", reading->select ? " at " : "",
                   string_or(reading->select, ""));
        return;
    }
    table->at = table->list_start + 1;
    bool has_lists = peek(table) == '[';
    table->at = table->next_pause = table->list_start;
    if (has_lists)
        read_lists(table);
    else
        read_objects(table);
}

bool json_read(struct reading *reading, struct input *input)
{
    struct json_table table = {.reading = reading, .name = {.context = reading->context}};
    struct input text = input_empty(reading->context);
    reading->uses_decimal_point = true;
    if (input_decode(input, reading->source->encoding, spool_append, &text.held))
        table.text = input_map(reading, &text);
    if (context_ok(reading->context))
        read_table(&table);
    reading->mapped = NULL;
    input_close(&text);
    json_document_release(&table.row);
    buffer_release(&table.name);
    return context_ok(reading->context);
}
