/* Text fields and shape data. */
#include "visio/model/fields.h"

#include "base/number.h"
#include "base/strings.h"
#include "formula/date.h"
#include "visio/model/address.h"
#include "visio/model/stored.h"

struct format_options sheet_format_options(const struct look *look)
{
    const struct cell *scale = sheet_cell(look->page->sheet, N_DrawingScale);
    return (struct format_options){
        .language = cell_text(sheet_cell(look->sheet, N_LangID)),
        .calendar = to_int(sheet_number(look->sheet, N_Calendar, 0)),
        .drawing_unit = cell_value(look->document, scale, CELL_X).unit,
    };
}

static const char *format_row(struct value value, const char *picture, const struct row *row,
                              struct format_options options, struct arena *arena)
{
    struct buffer out = {.context = arena->context};
    options.language = string_or(cell_text(row_cell(row, N_LangID)), options.language);
    options.calendar = to_int(row_number(row, N_Calendar, options.calendar));
    format_value(&out, value, picture, &options);
    return string_or(buffer_finish(&out, arena), "");
}

static bool was_never_filled_in(const struct cell *cell)
{
    if (!cell)
        return true;
    bool is_blank = !*cell->text || string_equal(cell->text, "0");
    return is_blank && cell->formula_state == FORMULA_NONE && !cell->unit;
}

struct value property_value(const struct look *look, const struct row *row)
{
    const struct cell *cell = row_cell(row, N_Value);
    if (was_never_filled_in(cell))
        return (struct value){.kind = VALUE_MISSING};

    struct value value = cell_value(look->document, cell, CELL_ANY);
    int type = to_int(row_number(row, N_Type, PROPERTY_STRING));
    double days;
    if (type == PROPERTY_DATE && value.kind == VALUE_STRING &&
        date_parse(look->document->context, value.text, cell_text(row_cell(row, N_LangID)), &days))
        return value_measure(days, UNIT_DATE);

    struct value number;
    if (!value_to_number(value, &number))
        return value;
    switch (type) {
    case PROPERTY_NUMBER:
        return number;
    case PROPERTY_BOOLEAN:
        return value_boolean(number.number != 0);
    case PROPERTY_DATE:
        return value_measure(number.number, UNIT_DATE);
    case PROPERTY_DURATION:
        return number.unit ? number : value_measure(number.number, UNIT_DURATION);
    case PROPERTY_CURRENCY:
        return value_currency(number.number, number.code);
    default:
        return value;
    }
}

const char *property_text(const struct look *look, const struct row *row, struct arena *arena)
{
    int type = to_int(row_number(row, N_Type, PROPERTY_STRING));
    /* A list's Format cell holds its choices. */
    bool is_list = type == PROPERTY_FIXED_LIST || type == PROPERTY_VARIABLE_LIST;
    const char *picture = is_list ? "" : cell_text(row_cell(row, N_Format));
    return format_row(property_value(look, row), picture, row, sheet_format_options(look), arena);
}

/* Whether the text that the file stores for a field was made from this cell's value. */
static bool is_as_shown(const struct row *row, const struct row *shown, name_id name)
{
    const struct cell *cell = row_cell(row, name);
    return !(cell && cell->is_changed) && string_equal(cell_text(cell), cell_text(row_cell(shown, name)));
}

/* On a background, the fields of a page's number and name show those of the page in front. Otherwise
 * VALUE_MISSING. */
static struct value value_for_foreground(const struct look *look, uint32_t row)
{
    const struct value missing = {.kind = VALUE_MISSING};
    const struct visio_page *front = look->foreground;
    if (!front || front == look->page || front->is_background)
        return missing;

    const struct visio_page *master;
    const char *formula = address_formula(look->sheet, ROW_ADDRESS(N_Field, row, N_Value), &master);
    if (string_equal_folded(formula, "PAGENUMBER()"))
        return value_number(visio_page_number(look->document, front));
    if (string_equal_folded(formula, "PAGENAME()"))
        return value_string(front->name);
    return missing;
}

const char *piece_text(struct look *look, const struct text_piece *piece, struct arena *arena)
{
    if (piece->field_row == NO_ID)
        return piece->text;
    const struct sheet *owner = look->sheet;
    while (!owner->text)
        owner = owner->base;
    const struct row *row = section_row(sheet_section(look->sheet, N_Field, 0), piece->field_row);
    const struct row *shown = section_row(sheet_section(owner, N_Field, 0), piece->field_row);
    const struct cell *cell = row_cell(row, N_Value);
    if (!cell)
        return piece->text;

    struct value value = value_for_foreground(look, piece->field_row);
    if (value.kind == VALUE_MISSING) {
        if (*piece->text && is_as_shown(row, shown, N_Value) && is_as_shown(row, shown, N_Format))
            return piece->text;
        value = cell_value(look->document, cell, CELL_ANY);
    }

    struct format_options options = sheet_format_options(look);
    options.language =
        string_or(cell_text(sheet_styled_cell(look->sheet, N_Character, piece->character_row, N_LangID)),
                  options.language);
    return format_row(value, cell_text(row_cell(row, N_Format)), row, options, arena);
}
