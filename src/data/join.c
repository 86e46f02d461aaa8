/* Joining rows to shapes that were never linked, by their text, their name or an item of their data. */
#include "data/refresh.h"

#include "base/strings.h"
#include "data/convert.h"
#include "data/header.h"

struct join {
    struct recordset *recordset;
    struct arena *arena; /* The recordset's. */
    const char *by;      /* "text", "name", "id" or "Prop.NAME" */
    int page;
    struct table by_key;
    struct buffer key;
};

/* The words of a group are often those of one of its parts. */
static const char *find_text(const struct outline_shape *shape)
{
    const char *text = NULL;
    if (!shape->is_text_hidden)
        text = shape->text;
    for (size_t i = 0; !text && i < shape->shapes.count; i++)
        if (shape->shapes.items[i]->is_part && !shape->shapes.items[i]->is_decoration)
            text = find_text(shape->shapes.items[i]);
    return text;
}

static const char *find_key(const struct join *join, const struct outline_shape *shape)
{
    if (string_equal_folded(join->by, "text"))
        return find_text(shape);
    if (string_equal_folded(join->by, "name"))
        return shape->name;
    if (string_equal_folded(join->by, "id"))
        return shape->id;
    const char *name = join->by + strlen("Prop.");
    ARRAY_EACH (datum, shape->data) {
        if (!string_equal_folded(datum->name, name) && !string_equal_folded(datum->label, name))
            continue;
        if (datum->text || isnan(datum->number))
            return datum->text;
        struct buffer number = {.context = join->arena->context};
        column_print(&number, &(struct column){0}, value_number(datum->number));
        return buffer_finish(&number, join->arena);
    }
    return NULL;
}

static void bind_shape(struct join *join, const char *text, const struct outline_shape *shape)
{
    struct recordset *recordset = join->recordset;
    join->key.size = 0;
    text_normalize(&join->key, text, true);
    if (!join->key.size)
        return;
    struct table_entry *entry = table_enter(&join->by_key, join->arena, join->key.data, join->key.size);
    if (!entry)
        return;

    struct record *record = entry->value;
    if (!record) {
        record = record_create(join->arena, recordset, recordset->next_id++);
        if (!record)
            return;
        entry->value = record;
        record->has_only_key = true;
        record->values[0] = value_string(entry->key);
        (void)ARRAY_PUSH(join->arena, recordset->records, record);
    }
    struct binding binding = {
        .record = record->id, .page = join->page, .shape = arena_string(join->arena, shape->id)};
    (void)ARRAY_PUSH(join->arena, recordset->bindings, binding);
}

static void bind_shapes(struct join *join, const struct outline_shape *parent)
{
    ARRAY_EACH (item, parent->shapes) {
        const struct outline_shape *shape = *item;
        if (shape->is_decoration || string_starts_with(string_or(shape->name, ""), LEGEND_NAME))
            continue;
        const char *text = NULL;
        if (!shape->is_part || !string_equal_folded(join->by, "text"))
            text = find_key(join, shape);
        if (text && shape->id) {
            bind_shape(join, text, shape);
            /* A name often has a line of detail below it. */
            if (strchr(text, '\n') && string_equal_folded(join->by, "text"))
                bind_shape(join, string_or(arena_substring(join->arena, text, strcspn(text, "\n")), ""),
                           shape);
        }
        bind_shapes(join, shape);
    }
}

bool join_prepare(struct drawing *drawing, const struct source *source, struct recordset *recordset)
{
    struct context *context = drawing->context;
    const char *equals = strrchr(source->match, '=');
    *recordset = (struct recordset){.id = "",
                                    .name = source->match,
                                    .overwrites_all = true,
                                    .arena = {.context = context},
                                    .unlinked = ledger_empty(context),
                                    .next_id = 1};
    struct join join = {
        .recordset = recordset, .arena = &recordset->arena, .by = "text", .key = {.context = context}};
    const char *name = source->match;
    if (equals) {
        join.by = equals + 1;
        name = arena_substring(join.arena, source->match, (size_t)(equals - source->match));
    }
    if (!string_equal_folded(join.by, "text") && !string_equal_folded(join.by, "name") &&
        !string_equal_folded(join.by, "id") && !string_starts_with_folded(join.by, "Prop."))
        return fail(context, FAILURE_ARGUMENT,
                    "--match takes COLUMN=text, COLUMN=name, COLUMN=id or COLUMN=Prop.NAME, not \"%s\"",
                    source->match);

    (void)ARRAY_PUSH(join.arena, recordset->columns, (struct column){.name = name, .is_key = true});
    for (size_t i = 0; i < drawing->pages.count && context_progress(context, i, drawing->pages.count); i++) {
        struct page page;
        join.page = (int)i + 1;
        if (page_build(drawing, i, &(struct page_request){.wants_details = true}, &page))
            bind_shapes(&join, &page.outline.root);
        page_release(&page);
    }
    buffer_release(&join.key);
    return context_ok(context);
}

/* A row's name is made of letters, digits and underscores. */
static const char *name_item(struct arena *arena, const char *heading)
{
    struct buffer name = {.context = arena->context};
    if (ascii_digit(*heading))
        buffer_char(&name, '_');
    for (const char *at = heading; *at; at++) {
        bool is_letter = (ascii_lower(*at) >= 'a' && ascii_lower(*at) <= 'z') || (unsigned char)*at >= 0x80;
        if (is_letter || ascii_digit(*at))
            buffer_char(&name, *at);
        else
            buffer_char(&name, '_');
    }
    return buffer_finish(&name, arena);
}

bool join_add_columns(struct reading *reading, struct recordset *recordset, const struct value *cells,
                      size_t count)
{
    struct arena *arena = &recordset->arena;
    struct recordset key = *recordset;
    struct table items = {0};
    key.columns.count = 1;
    for (size_t i = 0; i < count && context_ok(arena->context); i++) {
        const char *heading = arena_string(arena, header_text(reading, cells[i]));
        if (!heading)
            continue;
        const char *item = name_item(arena, heading);
        while (table_get_string(&items, item))
            item = arena_printf(arena, "%s_", item);
        if (!item || !table_put_string(&items, reading->arena, item, recordset))
            continue;
        struct column column = {.name = heading, .item = item, .label = heading};
        column.is_key = !recordset->columns.items[0].item && recordset_find_column(&key, heading);
        if (column.is_key)
            recordset->columns.items[0] = column;
        else
            (void)ARRAY_PUSH(arena, recordset->columns, column);
    }
    return context_ok(arena->context);
}

void join_find_types(struct refresh *refresh)
{
    static const enum datum_type choices[] = {DATUM_NUMBER, DATUM_BOOLEAN, DATUM_DATE};
    for (size_t i = 1; i < refresh->recordset->columns.count; i++) {
        struct column *column = &refresh->recordset->columns.items[i];
        unsigned types = ~0U;
        bool is_percent = true;
        for (size_t at = 0; at < refresh->records.count && types != 1U << DATUM_TEXT; at++) {
            struct value cell = refresh->records.items[at]->values[i];
            unsigned own = cell_possible_types(refresh->arena.context, cell);
            bool has_percent_sign =
                cell.unit == UNIT_PERCENT || (cell.kind == VALUE_STRING && strchr(cell.text, '%'));
            if (own != ~0U && !has_percent_sign)
                is_percent = false;
            types &= own;
        }
        for (size_t at = 0; at < COUNT_OF(choices) && types != ~0U; at++)
            if (types & 1U << choices[at])
                column->type = choices[at];
        if (column->type == DATUM_NUMBER && is_percent)
            column->unit = UNIT_PERCENT;
    }
}
