/* The rows of an .xlsx workbook, by sheet, range, named range or table. */
#include "base/strings.h"
#include "data/sources/input.h"
#include "data/sources/xlsx_cells.h"
#include "formula/date.h"

struct workbook {
    struct reading *reading;
    struct part *part;
    const struct xml *tree;
    ARRAY(struct number_style) styles;
    struct sheet_range range;
    ARRAY(struct value) cells; /* Of the row that is being read. */
};

static struct value read_cell(const struct workbook *workbook, const struct xlsx_cell *cell)
{
    struct reading *reading = workbook->reading;
    double date;
    if (cell->type == XLSX_DATE && date_parse(reading->context, cell->text, NULL, &date))
        return value_measure(date, UNIT_DATE);
    if (cell->type == XLSX_BOOLEAN)
        return value_boolean(cell->number != 0);
    if (cell->type != XLSX_NUMBER)
        return value_string(arena_string(&reading->row_arena, cell->text));
    if (cell->style >= workbook->styles.count)
        return value_number(cell->number);
    return number_style_apply(reading, workbook->styles.items[cell->style], cell->number,
                              &reading->row_arena);
}

static void take_cell(void *user, const struct xlsx_cell *cell)
{
    struct workbook *workbook = user;
    struct value value = read_cell(workbook, cell);
    size_t index = cell->column - workbook->range.left;
    if (value_is_empty(value))
        return;
    while (workbook->cells.count <= index)
        if (!ARRAY_PUSH(workbook->reading->arena, workbook->cells, value_missing()))
            return;
    workbook->cells.items[index] = value;
}

static void end_row(void *user, size_t row)
{
    struct workbook *workbook = user;
    workbook->reading->line = row - 1;
    reading_add_row(workbook->reading, workbook->cells.items, workbook->cells.count);
    workbook->cells.count = 0;
}

static void go_on(void *user)
{
    reading_goes_on(((struct workbook *)user)->reading);
}

static struct part *sheet_part(const struct workbook *workbook, const struct xml *sheet)
{
    return part_follow(workbook->part, xml_get_qualified(sheet, "id"));
}

/* Turns the name of a table or of a named range into its sheet and cells. */
static void resolve_name(struct workbook *workbook)
{
    struct arena *arena = workbook->reading->arena;
    const char *name = workbook->range.name;
    if (!name || xlsx_find_sheet(workbook->part, workbook->tree, name))
        return;
    if (xlsx_find_name(workbook->tree, name))
        workbook->range = sheet_range_parse(arena, xlsx_find_name(workbook->tree, name));
    XML_EACH (sheet, xml_child(workbook->tree, "sheets")) {
        struct part *part = sheet_part(workbook, sheet);
        for (size_t i = 0; part && i < part_relationships(part)->list.count; i++) {
            const struct relationship *link = &part_relationships(part)->list.items[i];
            if (!string_equal(link->kind, "table"))
                continue;
            const struct xml *table = part_tree(link->part, arena, NULL);
            if (!string_equal_folded(xml_get(table, "displayName"), name) &&
                !string_equal_folded(xml_get(table, "name"), name))
                continue;
            workbook->range = sheet_range_parse(arena, string_or(xml_get(table, "ref"), ""));
            workbook->range.name = xml_get(sheet, "name");
            if (xml_integer(table, "totalsRowCount", 0) > 0)
                workbook->range.bottom--;
        }
    }
}

static bool read_workbook(struct workbook *workbook)
{
    static const struct xlsx_handler handler = {.take_cell = take_cell, .end_row = end_row, .go_on = go_on};
    struct reading *reading = workbook->reading;
    if (!xml_is(workbook->tree, "workbook"))
        return fail(reading->context, FAILURE_UNSUPPORTED, "it is a ZIP file, but no .xlsx workbook");
    const struct xml *sheets = xml_child(workbook->tree, "sheets");
    ARRAY(const char *) names = {0};
    size_t index;
    XML_EACH (sheet, sheets)
        (void)ARRAY_PUSH(reading->arena, names, string_or(xml_get(sheet, "name"), ""));
    workbook->range = sheet_range_wanted(reading);
    resolve_name(workbook);
    if (!context_ok(reading->context) ||
        !sheet_range_find_sheet(reading, workbook->range, names.items, names.count, &index))
        return false;
    struct part *sheet = sheet_part(workbook, xml_child_at(sheets, (int)index));
    if (!sheet)
        return fail(reading->context, FAILURE_DAMAGED, "the sheet \"%s\" is missing from the file",
                    names.items[index]);
    reading->counts_from_1904 = xml_boolean(xml_child(workbook->tree, "workbookPr"), "date1904", false);
    struct xlsx_formats formats = xlsx_read_formats(reading->arena, workbook->part);
    ARRAY_EACH (format, formats.list)
        (void)ARRAY_PUSH(reading->arena, workbook->styles, number_style_read(format->id, format->code));
    struct xlsx_strings strings;
    if (xlsx_read_strings(&strings, reading->context, workbook->part, &handler, workbook))
        xlsx_scan(sheet, &strings, workbook->range, &handler, workbook);
    xlsx_release_strings(&strings);
    return context_ok(reading->context);
}

bool xlsx_read(struct reading *reading, struct input *input)
{
    struct context *context = reading->context;
    struct package *package = package_open(context, input_map(reading, input));
    if (!package)
        return false;
    struct workbook workbook = {.reading = reading,
                                .part = part_follow_kind(&package->root, "officeDocument")};
    workbook.tree = part_tree(workbook.part, reading->arena, NULL);
    read_workbook(&workbook);
    package_close(package);
    return context_ok(context);
}
