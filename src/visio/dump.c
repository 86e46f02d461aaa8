/* A line for each cell that a sheet has or inherits: its value, its formula, and where the value comes from.
 * The order is that of the names, so that the dumps of two files can be compared. */
#include "visio/dump.h"

#include "base/number.h"
#include "base/strings.h"
#include "formula/value.h"
#include "visio/model/address.h"
#include "visio/model/look.h"

#include <stdlib.h>

struct named_cell {
    struct address address;
    const char *section, *name;
};

struct dump {
    struct look look; /* Of the sheet in hand. */
    struct buffer *out;
    struct arena scratch; /* Cleared for each sheet. */
    struct table seen;
    ARRAY(struct named_cell) cells;
};

static void write_quoted(struct buffer *out, const char *text)
{
    buffer_string(out, " \"");
    buffer_one_line(out, string_or(text, ""));
    buffer_char(out, '"');
}

static void note_cell(void *user, struct address address, const struct cell *cell)
{
    struct dump *dump = user;
    const struct visio *document = dump->look.document;
    (void)cell;
    if (!address_cell(dump->look.sheet, address) || table_get(&dump->seen, &address, sizeof address))
        return;
    table_put(&dump->seen, &dump->scratch, &address, sizeof address, dump);

    struct buffer name = {.context = document->context};
    address_print(&name, document, dump->look.sheet, address);
    struct named_cell named = {
        .address = address,
        .section = names_spelling(&document->names, address.section),
        .name = string_or(buffer_finish(&name, &dump->scratch), ""),
    };
    (void)ARRAY_PUSH(&dump->scratch, dump->cells, named);
}

/* A section's own cells come before its rows. */
static uint32_t row_order(struct address address)
{
    return address.row == NO_ID ? 0 : address.row + 1;
}

static int compare_cells(const void *a, const void *b)
{
    const struct named_cell *first = a;
    const struct named_cell *second = b;
    int order = strcmp(first->section, second->section);
    if (!order)
        order = compare_ids(first->address.section_index, second->address.section_index);
    if (!order)
        order = compare_ids(row_order(first->address), row_order(second->address));
    if (!order)
        order = strcmp(first->name, second->name);
    return order;
}

static void gather_cells(struct dump *dump)
{
    const struct sheet *sheet = dump->look.sheet;
    arena_clear(&dump->scratch);
    dump->seen = (struct table){0};
    memset(&dump->cells, 0, sizeof dump->cells);

    sheet_visit_cells(sheet, true, note_cell, dump);
    for (enum style_kind kind = 0; kind < STYLE_NONE; kind++)
        for (const struct sheet *above = sheet_inherits_from(sheet, kind); above;
             above = sheet_inherits_from(above, kind))
            sheet_visit_cells(above, false, note_cell, dump);
    if (dump->cells.count)
        qsort(dump->cells.items, dump->cells.count, sizeof *dump->cells.items, compare_cells);
}

/* A row of text formats that a master or a style lacks is modelled on its first row. */
static bool holds(const struct sheet *sheet, struct address address, const struct cell *cell)
{
    if (address_own_cell(sheet, address) == cell)
        return true;
    address.row = 0;
    return address_own_cell(sheet, address) == cell;
}

static void write_origin(struct dump *dump, struct address address, const struct cell *cell)
{
    const struct sheet *sheet = dump->look.sheet;
    const struct visio_page *master = NULL;
    while (sheet && !holds(sheet, address, cell)) {
        const struct sheet *next = address_next_sheet(sheet, address);
        master = next == sheet->base ? sheet->master : NULL;
        sheet = next;
    }

    if (sheet == dump->look.sheet) {
        buffer_string(dump->out, "own");
    } else if (sheet && master) {
        buffer_string(dump->out, "master");
        write_quoted(dump->out, master->name);
        buffer_printf(dump->out, " shape %u", sheet->id);
    } else if (sheet) {
        buffer_printf(dump->out, "style %u", sheet->id);
        write_quoted(dump->out, string_or(sheet->universal_name, sheet->name));
    } else {
        buffer_string(dump->out, "inherited");
    }
}

static void write_themed_value(struct dump *dump, struct address address)
{
    struct themed value = theme_value(&dump->look, address.section, address.row, address.name);
    switch (value.kind) {
    case THEMED_NOTHING:
        buffer_string(dump->out, " (none)");
        break;
    case THEMED_NUMBER:
        buffer_char(dump->out, ' ');
        buffer_number(dump->out, value.number, 9);
        break;
    case THEMED_COLOR:
        buffer_printf(dump->out, " #%06x", color_rgb(value.color));
        break;
    case THEMED_TEXT:
        write_quoted(dump->out, value.text);
        break;
    }
}

static void write_cell(struct dump *dump, const struct named_cell *named, int depth)
{
    struct buffer *out = dump->out;
    const struct names *names = &dump->look.document->names;
    const struct sheet *sheet = dump->look.sheet;
    struct address address = named->address;
    const struct cell *cell = address_cell(sheet, address);

    buffer_printf(out, "%*s", 2 * depth, "");
    buffer_one_line(out, named->name);
    buffer_string(out, " = ");
    buffer_one_line(out, cell->text);
    if (cell->is_themed)
        write_themed_value(dump, address);
    if (cell->unit) {
        buffer_char(out, ' ');
        buffer_one_line(out, names_spelling(names, cell->unit));
    }
    if (cell->error)
        buffer_printf(out, " %s", error_spelling(cell->error));

    const struct row *row = section_row(sheet_section(sheet, N_Geometry, address.section_index), address.row);
    if (address.section == N_Geometry && address.name == N_X && row) {
        buffer_string(out, "  in ");
        buffer_one_line(out, names_spelling(names, row->type));
    }

    const struct visio_page *master;
    const char *formula = address_formula(sheet, address, &master);
    if (formula) {
        buffer_string(out, "  formula ");
        buffer_one_line(out, formula);
    }

    buffer_string(out, "  [");
    write_origin(dump, address, cell);
    buffer_string(out, "]\n");
}

static void write_cells(struct dump *dump, const struct sheet *sheet, int depth)
{
    dump->look = (struct look){.document = dump->look.document, .page = dump->look.page, .sheet = sheet};
    gather_cells(dump);
    ARRAY_EACH (cell, dump->cells)
        write_cell(dump, cell, depth);
}

static void write_text(struct buffer *out, const struct sheet *shape, int depth)
{
    const struct sheet_text *text = sheet_text(shape);
    if (!text)
        return;
    ARRAY_EACH (piece, *text) {
        buffer_printf(out, "%*stext", 2 * depth, "");
        write_quoted(out, piece->text);
        buffer_printf(out, " in character row %u, paragraph row %u", piece->character_row,
                      piece->paragraph_row);
        if (piece->field_row != NO_ID)
            buffer_printf(out, ", field row %u", piece->field_row);
        buffer_string(out, shape->text ? "  [own]\n" : "  [master]\n");
    }
}

static void write_shape(struct dump *dump, const struct sheet *shape, int depth)
{
    struct buffer *out = dump->out;
    if (shape->is_deleted || !context_progress(out->context, out->context->done, out->context->total))
        return;

    buffer_printf(out, "%*sshape %u", 2 * depth, "", shape->id);
    if (shape->name || shape->universal_name)
        write_quoted(out, string_or(shape->name, shape->universal_name));
    if (shape->master) {
        buffer_string(out, " of master");
        write_quoted(out, shape->master->name);
    }
    if (sheet_foreign(shape))
        buffer_string(out, " with a picture");
    buffer_char(out, '\n');

    write_cells(dump, shape, depth + 1);
    write_text(out, shape, depth + 1);
    ARRAY_EACH (child, shape->children)
        write_shape(dump, *child, depth + 1);
}

static void write_whole_page(struct dump *dump, const struct visio_page *page)
{
    write_cells(dump, page->sheet, 1);
    ARRAY_EACH (shape, page->shapes)
        write_shape(dump, *shape, 1);
    ARRAY_EACH (connect, page->connects) {
        buffer_printf(dump->out, "  connect from shape %u", connect->from);
        write_quoted(dump->out, connect->from_cell);
        buffer_printf(dump->out, " to shape %u", connect->to);
        write_quoted(dump->out, connect->to_cell);
        buffer_char(dump->out, '\n');
    }
}

bool visio_dump_cells(struct drawing *drawing, size_t index, const char *shape, struct buffer *out)
{
    struct visio *document = (struct visio *)drawing;
    struct visio_page *page = visio_page_at(document, index);
    if (!visio_load_page(document, page))
        return false;
    const struct sheet *chosen = NULL;
    if (shape) {
        chosen = visio_find_shape(page, (uint32_t)to_int(number_or(shape, -1)));
        if (!chosen)
            return false;
    }

    buffer_printf(out, "page %zu", index + 1);
    write_quoted(out, page->name);
    buffer_char(out, '\n');

    struct dump dump = {
        .look = {.document = document, .page = page}, .out = out, .scratch = {.context = out->context}};
    if (chosen)
        write_shape(&dump, chosen, 1);
    else
        write_whole_page(&dump, page);
    arena_release(&dump.scratch);
    return true;
}
