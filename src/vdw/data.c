/* Recordsets, and carrying their new rows to the shapes' data ([MS-VGSFF] 2.2.4, 2.2.5.1, 2.4.4 and 2.4.5).
 *
 * The file stores no rows. Those that shapes are bound to are put together from the shapes' data. */
#include "base/number.h"
#include "base/strings.h"
#include "formula/date.h"
#include "vdw/document.h"

/* From ADO's number for it (2.4.5.2.5). */
static enum datum_type column_type(int code)
{
    static const uint8_t numbers[] = {2, 3, 4, 5, 14, 16, 17, 18, 19, 20, 21, 131, 139};
    static const uint8_t dates[] = {7, 64, 133, 134, 135};
    enum { CURRENCY = 6, BOOLEAN = 11 };
    if (code < 0 || code > UINT8_MAX)
        return DATUM_TEXT;
    if (memchr(numbers, code, sizeof numbers))
        return DATUM_NUMBER;
    if (memchr(dates, code, sizeof dates))
        return DATUM_DATE;
    if (code == CURRENCY)
        return DATUM_CURRENCY;
    if (code == BOOLEAN)
        return DATUM_BOOLEAN;
    return DATUM_TEXT;
}

/* The value as that type, where it can be. An empty one is an empty string. */
static struct value convert(struct vdw *document, struct value value, enum datum_type type)
{
    struct value number;
    double days;
    if (value_is_empty(value))
        return value_string("");
    if (type == DATUM_TEXT) {
        struct evaluation evaluation = {
            .scratch = document->arena, .format = document->format, .is_web = true};
        if (value.kind == VALUE_STRING)
            return value;
        return formula_convert(&evaluation, value, 's');
    }
    if (type == DATUM_DATE && value.kind == VALUE_STRING &&
        date_parse(document->context, value.text, document->format.language, &days))
        return value_measure(days, UNIT_DATE);
    if (!value_to_number(value, &number))
        return value;
    if (type == DATUM_BOOLEAN)
        return value_boolean(number.number != 0);
    if (type == DATUM_CURRENCY)
        return value_currency(number.number, number.code);
    return value_measure(number.number, type == DATUM_DATE ? UNIT_DATE : UNIT_NONE);
}

static const struct xml *find_by(const struct xml *parent, const char *attribute, const char *value)
{
    XML_EACH (child, parent)
        if (string_equal(xml_get(child, attribute), value))
            return child;
    return NULL;
}

static struct column *find_column(const struct recordset *recordset, const char *name)
{
    ARRAY_EACH (column, recordset->columns)
        if (string_equal_folded(column->name, name))
            return column;
    return NULL;
}

struct reader {
    struct vdw *document;
    struct table rows; /* By BindingID. */
};

struct bound_row {
    struct recordset *recordset;
    struct record *record; /* Only while the file is read: a refresh replaces it. */
    uint32_t id;
};

static void read_binding(struct reader *reader, struct recordset *recordset, const struct xml *binding,
                         const struct xml *keys, struct table *by_key)
{
    struct arena *arena = reader->document->arena;
    struct record *record = record_create(&recordset->arena, recordset, recordset->next_id);
    struct buffer identity = {.context = arena->context};
    if (!record)
        return;

    record->place = (size_t)to_int(fmax(0, xml_number(binding, "Row", 0)));
    buffer_printf(&identity, "%zu", record->place);
    const struct xml *key = xml_first(keys);
    for (const struct xml *part = xml_first(xml_child(binding, "PrimaryKeys")); part && key;
         part = part->next, key = key->next) {
        const struct column *column = find_column(recordset, xml_get(key, "Key"));
        struct value value = value_string(xml_get(part, "Value"));
        if (column)
            record->values[column - recordset->columns.items] =
                convert(reader->document, value, column->type);
        buffer_printf(&identity, "\n%s", value.text);
    }

    /* Several bindings may name one row. */
    struct table_entry *entry = table_enter(by_key, arena, identity.data, identity.size);
    if (entry && !entry->value && ARRAY_PUSH(&recordset->arena, recordset->records, record)) {
        entry->value =
            arena_copy(arena, &(struct bound_row){.recordset = recordset, .record = record, .id = record->id},
                       sizeof(struct bound_row));
        recordset->next_id++;
    }

    if (entry)
        table_put_string(&reader->rows, arena, string_or(xml_get(binding, "BindingID"), ""), entry->value);
    buffer_release(&identity);
}

static void read_recordset(struct reader *reader, struct recordset *recordset, const struct xml *element,
                           const struct xml *connections, const struct xml *bindings)
{
    struct arena *arena = reader->document->arena;
    const struct xml *keys = xml_child(element, "PrimaryKeys");
    const struct xml *connection = find_by(connections, "ID", xml_get(element, "ConnectionID"));
    struct table by_key = {0};
    recordset->id = string_or(xml_get(element, "ID"), "");
    recordset->name = string_or(arena_printf(arena, "Recordset %s", recordset->id), "");
    recordset->connection = (struct connection){
        .string = xml_get(connection, "ConnectionString"),
        .file = string_or(xml_get(connection, "Filename"), xml_get(connection, "FileName")),
        .query = xml_get(element, "Command"),
    };
    recordset->is_by_order = !xml_first(keys) || xml_boolean(element, "RowOrder", false);
    recordset->overwrites_all = true;
    recordset->next_id = 1;

    XML_EACH_NAMED (column, xml_child(element, "DataColumns"), "DataColumn") {
        const char *name = string_or(xml_get(column, "Name"), "");
        (void)ARRAY_PUSH(arena, recordset->columns,
                         (struct column){.name = name,
                                         .item = name,
                                         .label = xml_get(column, "DisplayName"),
                                         .language = reader->document->format.language,
                                         .type = column_type(xml_integer(column, "Type", 0)),
                                         .is_key = !recordset->is_by_order && find_by(keys, "Key", name)});
    }

    XML_EACH_NAMED (binding, xml_child(find_by(bindings, "RecordsetID", recordset->id), "Bindings"),
                    "Binding")
        read_binding(reader, recordset, binding, keys, &by_key);
}

/* The row that the item is bound to, or NULL. */
static const struct bound_row *row_of(const struct table *rows, const struct vdw_item *item)
{
    return table_get_string(rows, xml_get(item->element, "BindingID"));
}

static void bind_shape(struct reader *reader, const struct vdw_shape *shape, int page)
{
    const char *id = vdw_shape_id(xml_get(shape->info, "Name"));
    ARRAY_EACH (item, shape->items) {
        const struct bound_row *row = row_of(&reader->rows, item);
        const struct column *column = NULL;
        if (row)
            column = find_column(row->recordset, item->name);
        if (!column)
            continue;

        struct recordset *recordset = row->recordset;
        struct value value = convert(reader->document, item->values[AS_SAVED], column->type);
        if (!column->is_key)
            row->record->values[column - recordset->columns.items] = value;
        const struct binding *last = NULL;
        if (recordset->bindings.count)
            last = ARRAY_LAST(recordset->bindings);
        if (!last || last->shape != id || last->record != row->record->id)
            (void)ARRAY_PUSH(reader->document->arena, recordset->bindings,
                             (struct binding){.record = row->record->id, .page = page, .shape = id});
    }
}

bool vdw_read_recordsets(struct drawing *drawing, struct recordsets *recordsets)
{
    struct vdw *document = (struct vdw *)drawing;
    struct reader reader = {.document = document};
    const struct xml *root = part_tree(vdw_find_part(document, "DataConnection.xml"), document->arena, NULL);
    const struct xml *bindings = part_tree(vdw_find_part(document, "DataBinding.xml"), document->arena, NULL);
    XML_EACH_NAMED (element, xml_child(root, "DataRecordsets"), "DataRecordset") {
        struct recordset *recordset = recordsets_add(recordsets, drawing);
        if (recordset)
            read_recordset(&reader, recordset, element, xml_child(root, "DataConnections"), bindings);
    }

    for (size_t i = 0; reader.rows.count && i < document->pages.count; i++)
        if (vdw_read_shapes(document, &document->pages.items[i]))
            ARRAY_EACH (shape, document->pages.items[i].shapes)
                bind_shape(&reader, *shape, (int)i + 1);

    ARRAY_EACH (recordset, recordsets->list)
        ARRAY_EACH (record, (*recordset)->records)
            for (size_t i = 0; i < (*recordset)->columns.count; i++)
                (*record)->has_only_key |= (*record)->values[i].kind == VALUE_MISSING;
    document->bound_rows = reader.rows;
    return context_ok(document->context);
}

/* The file keeps six decimals, and 0 for a number that the source lacks. */
static bool is_as_saved(const struct vdw_item *item, struct value value)
{
    struct value saved = item->values[AS_SAVED];
    if (saved.kind == VALUE_STRING || (value.kind == VALUE_STRING && *value.text))
        return values_match(saved, value);
    return fabs(saved.number - value.number) <= (value_is_date(saved) ? 0.6 / 86400 : 5.001e-7);
}

static bool write_item(struct vdw *document, struct vdw_item *item, struct value value)
{
    struct value old = item->values[AS_NOW];
    value = convert(document, value, item->type);
    item->is_changed = !item->element || !is_as_saved(item, value);
    if (value.kind == VALUE_STRING)
        value = value_string(arena_string(document->arena, value.text));
    if (value.kind == VALUE_CURRENCY)
        value.code = item->values[AS_SAVED].code;
    if (item->is_changed)
        item->values[AS_NOW] = value;
    else
        item->values[AS_NOW] = item->values[AS_SAVED];
    return !value_same(old, item->values[AS_NOW]);
}

static bool refresh_shape(struct vdw *document, const struct refresh *refresh, struct vdw_shape *shape,
                          const struct record *record)
{
    bool has_changed = false;
    for (size_t i = 0; i < refresh->recordset->columns.count; i++) {
        const struct column *column = &refresh->recordset->columns.items[i];
        struct vdw_item *item = NULL;
        if (refresh->has_column[i])
            item = vdw_shape_find_item(shape, column->name);
        if (!item && refresh->is_join && refresh->has_column[i] &&
            ARRAY_PUSH(document->arena, shape->items,
                       (struct vdw_item){.element = NULL,
                                         .name = string_or(arena_string(document->arena, column->name), ""),
                                         .type = column->type}))
            item = ARRAY_LAST(shape->items);

        if (item && refresh->is_join) {
            item->spelling = NULL;
            if (record->cells[i].kind == VALUE_STRING && record->values[i].kind == VALUE_NUMBER)
                item->spelling = arena_string(document->arena, record->cells[i].text);
        }

        const struct bound_row *row = NULL;
        if (item)
            row = row_of(&document->bound_rows, item);
        if (item &&
            (refresh->is_join || (row && row->recordset == refresh->recordset && row->id == record->id)))
            has_changed |= write_item(document, item, record->values[i]);
    }
    return has_changed;
}

static void apply(struct vdw *document, struct refresh *refresh)
{
    ARRAY_EACH (binding, refresh->recordset->bindings) {
        struct vdw_page *page = &document->pages.items[binding->page - 1];
        struct vdw_shape *shape = table_get_string(&page->shapes_by_name, binding->shape);
        const struct record *record = refresh_find(refresh, binding);
        if (shape && record && context_tick(document->context) &&
            refresh_shape(document, refresh, shape, record)) {
            page->is_changed = true;
            refresh->changed_shape_count++;
        }
    }
}

static void keep_overlay(struct vdw *document, struct vdw_page *page, struct overlay overlay)
{
    overlay.text = arena_string(document->arena, overlay.text);
    (void)ARRAY_PUSH(document->arena, page->overlays, overlay);
}

static void keep_plan(struct vdw *document, struct vdw_page *page, const struct dashboard *dashboard)
{
    ARRAY_EACH (paint, dashboard->paints) {
        struct vdw_shape *shape = table_get_string(&page->shapes_by_name, paint->shape);
        if (shape && paint->method != PAINT_HALO) {
            shape->has_color = true;
            shape->paint = *paint;
            shape->paint.shape = NULL;
            continue;
        }
        /* Overlays lie over the finished page, so a halo is a ring there. */
        struct overlay ring = dashboard_halo(dashboard, paint);
        ring.fill.alpha = 0;
        ring.edge_width *= 2.5;
        if (paint->method == PAINT_HALO)
            keep_overlay(document, page, ring);
    }
    ARRAY_EACH (group, dashboard->groups)
        ARRAY_EACH (overlay, group->overlays)
            keep_overlay(document, page, *overlay);
}

static void make_dashboard(struct vdw *document, size_t index, struct refresh *refreshes, size_t count)
{
    struct vdw_page *page = &document->pages.items[index];
    struct page_entry *entry = &document->drawing.pages.items[index];
    bool is_wanted = false;
    for (size_t i = 0; i < count; i++)
        if (refresh_colors_page(&refreshes[i], &document->drawing, index) ||
            refresh_labels_page(&refreshes[i], index))
            is_wanted = true;
    if (!is_wanted)
        return;

    page->overlays.count = 0;
    ARRAY_EACH (shape, page->shapes)
        (*shape)->has_color = false;
    if (page->own_width > 0)
        entry->width = page->own_width;
    page->own_width = entry->width;

    struct dashboard dashboard;
    if (dashboard_plan(&document->drawing, index, refreshes, count, &dashboard)) {
        keep_plan(document, page, &dashboard);
        entry->width = dashboard.width;
    }
    dashboard_release(&dashboard);
}

bool vdw_apply_refresh(struct drawing *drawing, struct refresh *refreshes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        apply((struct vdw *)drawing, &refreshes[i]);
    for (size_t i = 0; i < drawing->pages.count && context_ok(drawing->context); i++)
        make_dashboard((struct vdw *)drawing, i, refreshes, count);
    return context_ok(drawing->context);
}
