/* Carrying new rows to the shapes' data ([MS-VSDX] 2.2.10.3). */
#include "visio/data/refresh.h"

#include "base/number.h"
#include "base/strings.h"
#include "visio/model/fields.h"
#include "visio/recalc/edit.h"

/* One linked shape. */
struct target {
    struct visio *document;
    struct refresh *refresh;
    struct visio_page *page;
    struct sheet *shape;
    const struct record *record;
};

static bool is_data_linked(const struct target *target, const struct row *row)
{
    name_id name = names_find(&target->document->names, "DataLinked");
    return name && row_number(row, name, 0) != 0;
}

/* 2.2.10.2.1 maps a column to the item of its name. Where a shape had an item with the column's label before
 * it was linked, Visio uses that one. */
static const struct row *find_item(const struct target *target, const struct column *column)
{
    const struct names *names = &target->document->names;
    const struct section *section = sheet_section(target->shape, N_Property, 0);
    const struct row *exact = section_named_row(section, names_find(names, column->item));
    if (exact || !section)
        return exact;

    ARRAY_EACH (item, section->rows) {
        const struct row *row = *item;
        if (row->is_deleted)
            continue;
        const char *own = names_spelling(names, row->name);
        if (string_equal_folded(own, column->item))
            return row;

        const char *label = cell_text(row_cell(row, N_Label));
        bool is_alike = string_equal_folded(own, column->name) ||
                        string_equal_folded(label, string_or(column->label, column->name));
        if (is_alike && (target->refresh->is_join || is_data_linked(target, row)))
            return row;
    }
    return NULL;
}

static enum write_result write_item(const struct target *target, uint32_t row, name_id cell,
                                    struct value value)
{
    return visio_write_value(target->document, target->page, target->shape,
                             ROW_ADDRESS(N_Property, row, cell), value, false);
}

static enum write_result add_item(const struct target *target, const struct column *column,
                                  struct value value)
{
    uint32_t row = visio_ensure_row(target->document, target->shape, N_Property, column->item);
    if (row == NO_ID)
        return WRITE_FAILED;
    write_item(target, row, N_Label, value_string(column->label));
    write_item(target, row, N_Type, value_number(datum_type_code(column->type)));
    write_item(target, row, N_Value, value_is_empty(value) ? value_string("") : value);
    return WRITE_CHANGED;
}

/* A text in an item of numbers becomes a number, and the other way round a number is left for formulas. */
static struct value fit_to_item(const struct row *row, struct value value)
{
    enum datum_type type = datum_type_from_code(to_int(row_number(row, N_Type, 0)));
    struct value number;
    if (value_is_empty(value))
        return value_string("");
    if (value.kind == VALUE_STRING && type != DATUM_TEXT && type != DATUM_DATE &&
        value_to_number(value, &number))
        return number;
    return value;
}

static bool holds(const struct target *target, const struct row *row, struct value value)
{
    struct look look = {.document = target->document, .page = target->page, .sheet = target->shape};
    struct value held = property_value(&look, row);
    struct value number;
    if (held.kind == VALUE_STRING && value.kind != VALUE_STRING && !value_is_empty(held) &&
        value_to_number(held, &number))
        held = number;
    return values_match(held, fit_to_item(row, value));
}

static enum write_result refresh_item(const struct target *target, size_t index)
{
    const struct recordset *recordset = target->refresh->recordset;
    const struct column *column = &recordset->columns.items[index];
    const struct record *before = target->record->before;
    const struct row *row = find_item(target, column);
    struct value value = target->record->values[index];
    if (!row)
        return target->refresh->is_join ? add_item(target, column, value) : WRITE_SAME;
    if (holds(target, row, value))
        return WRITE_SAME;
    /* Visio unlinks an item when a person types into it. */
    if (!recordset->overwrites_all && before && !before->has_only_key) {
        if (values_match(before->values[index], value))
            return WRITE_SAME;
        const struct visio_page *master;
        if (!is_data_linked(target, row) && !holds(target, row, before->values[index]) &&
            !address_formula(target->shape, ROW_ADDRESS(N_Property, row->index, N_Value), &master))
            return WRITE_GUARDED;
    }
    return write_item(target, row->index, N_Value, fit_to_item(row, value));
}

/* Whether the shape changed. It is updated "when the data in the rows change", so a row that is the same
 * leaves even what a person typed. */
static bool refresh_shape(const struct target *target)
{
    struct refresh *refresh = target->refresh;
    if (!target->record || !target->record->is_changed)
        return false;

    bool has_changed = false;
    for (size_t i = 0; i < refresh->recordset->columns.count; i++) {
        if (!refresh->has_column[i])
            continue;
        enum write_result result = refresh_item(target, i);
        if (result == WRITE_CHANGED)
            has_changed = true;
        else if (result == WRITE_GUARDED)
            refresh->kept_item_count++;
    }
    return has_changed;
}

static void apply(struct visio *document, struct refresh *refresh)
{
    bool *has_colors = ARENA_ARRAY(&refresh->arena, bool, document->drawing.pages.count);
    struct table changed = {0};
    ARRAY_EACH (binding, refresh->recordset->bindings) {
        struct visio_page *page = visio_page_at(document, (size_t)binding->page - 1);
        struct target target = {
            .document = document,
            .refresh = refresh,
            .page = page,
            .shape = visio_find_shape(page, (uint32_t)to_int(number_or(binding->shape, -1))),
            .record = refresh_find(refresh, binding),
        };
        const struct color *color = table_get_number(&refresh->colors, binding->record);
        if (!context_tick(document->context))
            return;
        if (!target.shape || target.shape->is_deleted)
            continue;

        bool has_changed = refresh_shape(&target);
        if (color) {
            if (visio_color_shape(document, page, target.shape, *color))
                has_changed = true;
            has_colors[binding->page - 1] = true;
        }
        if (has_changed)
            table_put_number(&changed, &refresh->arena, (uintptr_t)target.shape, target.shape);
    }

    refresh->changed_shape_count = changed.count;
    for (size_t i = 0; i < document->drawing.pages.count && context_ok(document->context); i++)
        if (has_colors[i] && visio_update(document))
            visio_add_legend(document, visio_page_at(document, i), refresh);
}

bool visio_apply_refresh(struct drawing *drawing, struct refresh *refreshes, size_t count)
{
    struct visio *document = (struct visio *)drawing;
    for (size_t i = 0; i < count && visio_start_editing(document); i++)
        apply(document, &refreshes[i]);
    return context_ok(document->context) && visio_recalculate(document, false);
}
