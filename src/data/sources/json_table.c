/* Tables in JSON: a list of objects, a list of lists whose first is the header, objects one after another
 * (JSON Lines), or Prometheus's answer. Jansson reads only whole values, so the brackets round the rows are
 * followed here, and it is given one row at a time. */
#include "data/sources/json_table.h"

#include "base/number.h"
#include "base/strings.h"
#include "data/sources/jansson.h"

struct json_table {
    struct reading *reading;
    struct bytes text;
    size_t at, next_pause;
    size_t list_count, list_start; /* Of the lists that could be the rows; where the last one is. */
    size_t empty_list_count;
    bool has_lines;
    size_t page_count;

    /* What the members round the rows say. */
    struct page_sequel sequel;
    bool is_prometheus;
    const char *status, *error;

    struct json_document row;
    struct table places; /* From a column's name to its place. */
    ARRAY(struct value) names, cells;
    struct buffer name;
    struct ledger rows; /* Any object may bring a new column, so they wait until the header is known. */
    bool has_passed_lists;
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
            if (!depth) { /* Another page may follow without a space. */
                at++;
                break;
            }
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

/* Passes a member's name and its colon. The name lasts until the row is taken. NULL after a failure. */
static const char *pass_name(struct json_table *table)
{
    if (!load_value(table))
        return NULL;
    const char *name = table->row.library->json_string_value(table->row.root);
    if (!name)
        fail_here(table);
    if (!name || !pass(table, ':'))
        return NULL;
    return arena_string(&table->reading->row_arena, name);
}

/* Whether the item is the one that the path starts with. `name` is NULL for one in a list. */
static bool is_on_path(const char *name, size_t index, const char *path)
{
    size_t length = strcspn(path, "/");
    double number;
    if (!name)
        return number_scan(path, &number) == path + length && number == (double)index;
    return strncmp(name, path, length) == 0 && !name[length];
}

static bool is_address(const char *text)
{
    return text && (string_starts_with_folded(text, "http") || strpbrk(text, "?") || *text == '/');
}

/* Takes a member that tells of a next page: by its address, or by a mere cursor or flag. */
static void take_sequel(struct json_table *table, const char *name, json_t *value)
{
    const struct json_document *document = &table->row;
    if (json_is_object(value))
        value = json_document_find(document, value, "href");
    const char *text = document->library->json_string_value(value);
    if (!value || json_is_null(value) || json_is_false(value) || (text && !*text))
        return;
    table->sequel.sign = arena_string(table->reading->arena, name);
    if (is_address(text))
        table->sequel.address = arena_string(table->reading->arena, text);
}

static void take_prometheus_warnings(struct json_table *table, const json_t *list)
{
    const struct jansson *library = table->row.library;
    for (size_t i = 0; table->is_prometheus && i < library->json_array_size(list); i++)
        warn(table->reading->context, "Prometheus warns: %.300s",
             string_or(library->json_string_value(library->json_array_get(list, i)), ""));
}

/* Looks at a member beside the rows. Its value is the text from `start` to where the table stands. */
static void take_envelope(struct json_table *table, const char *name, size_t start)
{
    enum { LARGEST = 1 << 16 };
    static const char *const sequels[] = {
        "next",        "@odata.nextLink", "odata.nextLink", "nextLink",      "__next",
        "next_page",   "next_page_url",   "nextRecordsUrl", "nextPageToken", "next_page_token",
        "next_cursor", "nextCursor",      "has_more",       "hasMore"};
    static const char *const holders[] = {"links", "_links", "paging", "pagination", "meta"};
    static const char *const of_prometheus[] = {"status", "error", "resultType", "warnings"};
    bool is_sequel = STRING_INDEX(name, sequels, -1) >= 0;
    bool is_holder = STRING_INDEX(name, holders, -1) >= 0;
    if ((!is_sequel && !is_holder && STRING_INDEX(name, of_prometheus, -1) < 0) ||
        table->at - start > LARGEST || !context_ok(table->reading->context))
        return;
    table->at = start;
    json_t *value = load_value(table);
    if (!value)
        return;

    const char *text = arena_string(table->reading->arena, table->row.library->json_string_value(value));
    if (is_sequel)
        take_sequel(table, name, value);
    for (size_t i = 0; is_holder && i < COUNT_OF(sequels); i++)
        take_sequel(table, sequels[i], table->row.library->json_object_get(value, sequels[i]));

    if (string_equal(name, "status"))
        table->status = text;
    else if (string_equal(name, "error"))
        table->error = text;
    else if (string_equal(name, "resultType"))
        table->is_prometheus = string_equal(text, "vector") || string_equal(text, "matrix");
    else if (string_equal(name, "warnings"))
        take_prometheus_warnings(table, value);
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
        } else if (first == ']') {
            table->empty_list_count++;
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
        const char *name = NULL;
        if (opening == '{')
            name = pass_name(table);
        size_t value_start = table->at;
        if (!*path)
            find_rows(table, path, depth + 1);
        else if (is_on_path(name, i, path))
            find_rows(table, path + strcspn(path, "/"), depth);
        else
            skip_value(table);
        if (name)
            take_envelope(table, name, value_start);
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

/* A list of plain values is one text, with semicolons between them. */
static struct value read_cell(struct json_table *table, json_t *value)
{
    const struct jansson *library = table->row.library;
    struct arena *arena = &table->reading->row_arena;
    if (!json_is_array(value))
        return json_document_cell(&table->row, arena, value);

    struct buffer text = {.context = arena->context};
    for (size_t i = 0; i < library->json_array_size(value); i++) {
        struct value item = json_document_cell(&table->row, arena, library->json_array_get(value, i));
        if (text.size && !value_is_empty(item))
            buffer_string(&text, "; ");
        column_print(&text, &(struct column){0}, item);
    }
    return value_string(buffer_finish(&text, arena));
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
                *cell = read_cell(table, value);
        }
        table->name.size = start;
    }
}

/* Earlier releases named a series' labels as members of "metric", and a source that says so keeps those
 * names. */
static bool names_metric(const struct reading *reading)
{
    ARRAY_EACH (column, reading->recordset->columns)
        if (string_starts_with_folded(column->name, "metric."))
            return true;
    return string_starts_with_folded(string_or(reading->source->color_by, ""), "metric.");
}

/* {"metric": {LABEL: TEXT}, "value": [TIME, "NUMBER"]}, or with a list of such "values", of which the last
 * counts. */
static void take_series(struct json_table *table)
{
    const struct json_document *row = &table->row;
    table->name.size = 0;
    if (names_metric(table->reading)) {
        buffer_string(&table->name, "metric");
        take_members(table, json_document_find(row, row->root, "metric"), 1);
    } else {
        take_members(table, json_document_find(row, row->root, "metric"), 0);
    }

    json_t *sample = json_document_find(row, row->root, "value");
    const json_t *samples = json_document_find(row, row->root, "values");
    if (samples)
        sample = row->library->json_array_get(samples, row->library->json_array_size(samples) - 1);
    const char *text = row->library->json_string_value(row->library->json_array_get(sample, 1));

    table->name.size = 0;
    buffer_string(&table->name, "value");
    struct value *cell = find_cell(table);
    double number;
    if (cell && number_parse(text, &number))
        *cell = value_number(number);
    else if (cell && !string_equal(text, "NaN"))
        *cell = value_string(text);
    table->name.size = 0;
}

static void read_objects(struct json_table *table)
{
    for (size_t i = 0; next_row(table, i); i++) {
        ARRAY_EACH (cell, table->cells)
            *cell = value_missing();
        arena_clear(&table->reading->row_arena);
        if (table->is_prometheus)
            take_series(table);
        else
            take_members(table, table->row.root, 0);
        ledger_add(&table->rows, &(struct record){.values = table->cells.items}, table->cells.count);
        within_limit(table->reading->context, LIMIT_SOURCE_ROWS, table->rows.count);
    }
}

static void pass_objects_on(struct json_table *table)
{
    struct reading *reading = table->reading;
    if (!table->rows.count) {
        (void)fail(reading->context, FAILURE_DAMAGED, "it has no rows");
        return;
    }
    reading_add_row(reading, table->names.items, table->names.count);
    reading->line = 0;
    struct ledger_reader reader = {.ledger = &table->rows};
    LEDGER_EACH (row, &reader)
        reading_add_row(reading, row->values, reader.width);
    ledger_close(&reader);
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

/* As "gh api --paginate --slurp" writes: a list of pages, each a list of objects. */
static void read_list_of_pages(struct json_table *table)
{
    for (size_t i = 0; next_item(table, i, ']'); i++) {
        if (peek(table) == '[')
            read_objects(table);
        else
            fail_here(table);
    }
}

static void read_list(struct json_table *table)
{
    table->at = table->list_start + 1;
    bool has_lists = peek(table) == '[';
    table->at++;
    bool has_pages = has_lists && peek(table) == '{';
    table->at = table->list_start;
    table->next_pause = table->list_start;
    if (has_pages) {
        read_list_of_pages(table);
    } else if (has_lists) {
        table->has_passed_lists = true;
        read_lists(table);
    } else {
        read_objects(table);
    }
}

/* Reads the value at which the table stands, or if it is the first of JSON Lines, all of them. */
static void read_page(struct json_table *table, bool is_first)
{
    struct reading *reading = table->reading;
    char opening = peek(table);
    size_t start = table->at;

    if (opening != '{' && opening != '[')
        json_fail_at(reading->context, table->text, start + 1, false,
                     is_first ? "it has to start with a bracket" : "more follows its end");
    table->list_count = 0;
    table->empty_list_count = 0;
    table->sequel = (struct page_sequel){0};
    table->status = NULL;
    find_rows(table, string_or(reading->select, ""), 0);
    bool has_second_object = peek(table) == '{';
    size_t end = table->at;

    bool has_lists = table->list_count || table->empty_list_count;
    bool is_page = has_lists && (table->page_count || table->sequel.sign || table->is_prometheus);
    table->page_count++;
    if (string_equal(table->status, "error") && table->error && !table->list_count && !has_second_object) {
        (void)fail(reading->context, FAILURE_READ, "it holds an error: %.300s", table->error);
    } else if (opening == '{' && !reading->select && !is_page && (has_second_object || !table->list_count)) {
        table->has_lines = true;
        table->sequel = (struct page_sequel){0};
        table->at = start;
        table->next_pause = start;
        read_objects(table);
        table->has_lines = false;
    } else if (table->list_count == 1) {
        read_list(table);
        table->at = end;
    } else if (!is_first && !has_lists) {
        json_fail_at(reading->context, table->text, start + 1, false, "more follows its end");
    } else if (table->list_count || !is_page) {
        (void)fail(reading->context, FAILURE_NOT_FOUND,
                   "it has %s of rows%s%s; name one with --select, as in data/items",
                   table->list_count ? "several lists" : "no list", reading->select ? " at " : "",
                   string_or(reading->select, ""));
    }
}

struct json_table *json_table_open(struct reading *reading)
{
    struct json_table table = {
        .reading = reading, .name = {.context = reading->context}, .rows = ledger_empty(reading->context)};
    reading->uses_decimal_point = true;
    reading->keeps_texts = true;
    return arena_copy(reading->arena, &table, sizeof table);
}

bool json_table_add_page(struct json_table *table, struct input *input, struct page_sequel *sequel)
{
    struct reading *reading = table->reading;
    struct input text = input_empty(reading->context);
    table->at = 0;
    table->next_pause = 0;
    if (input_decode(input, reading->source->encoding, spool_append, &text.held))
        table->text = input_map(reading, &text);
    for (bool is_first = true; context_ok(reading->context); is_first = false) {
        read_page(table, is_first);
        peek(table);
        if (table->at >= table->text.size)
            break;
    }

    reading->mapped = NULL;
    input_close(&text);
    *sequel = table->sequel;
    return context_ok(reading->context);
}

bool json_table_close(struct json_table *table)
{
    if (!table)
        return false;
    if (context_ok(table->reading->context) && !table->has_passed_lists)
        pass_objects_on(table);
    json_document_release(&table->row);
    buffer_release(&table->name);
    ledger_release(&table->rows);
    return context_ok(table->reading->context);
}

bool json_read(struct reading *reading, struct input *input)
{
    struct json_table *table = json_table_open(reading);
    struct page_sequel sequel;
    if (table && json_table_add_page(table, input, &sequel) && sequel.sign)
        warn(reading->context,
             "it is one page of several, as its \"%s\" shows, and the other pages' rows are missing",
             sequel.sign);
    return json_table_close(table);
}
