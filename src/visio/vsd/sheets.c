/* A sheet's sections and rows, as a .vsdx would list them: without those that only repeat the master's. */
#include "visio/vsd/reader.h"

#include "base/strings.h"

#include <stdio.h>

struct vsd_reader vsd_reader_begin(struct vsd *file, struct visio_page *page)
{
    return (struct vsd_reader){
        .file = file,
        .context = file->document->context,
        .builder = builder_begin(file->document, page),
        .text = {.context = file->document->context},
    };
}

bool vsd_reader_finish(struct vsd_reader *reader, const char *place)
{
    if (reader->lost_formulas && context_ok(reader->context))
        note(reader->context, "%s: formulas that can't be decoded, and keep their values: %zu", place,
             reader->lost_formulas);
    buffer_release(&reader->text);
    builder_release(&reader->builder);
    return context_ok(reader->context);
}

static name_id intern(struct vsd_reader *reader, const char *name)
{
    if (!name)
        return NO_NAME;
    return names_intern(&reader->file->document->names, name, strlen(name));
}

static void add_cells(struct vsd_reader *reader, const struct vsd_cells *cells)
{
    ARRAY_EACH (cell, *cells)
        builder_add_cell(&reader->builder, cell);
}

/* A section is opened when the first thing that goes into it is met. */
struct section_writer {
    struct vsd_reader *reader;
    name_id name;
    uint32_t index;
    const struct section *base;
    bool is_open;
};

static bool open_section(struct section_writer *writer)
{
    if (!writer->is_open)
        writer->is_open = builder_open_section(&writer->reader->builder, writer->name, writer->index, false);
    return writer->is_open;
}

static bool open_row(struct section_writer *writer, const struct row *head)
{
    return open_section(writer) && builder_open_row(&writer->reader->builder, head);
}

/* Tab stops. A row has a count, and then for each stop its position, its alignment and its leader. */

static void add_tab_cell(struct vsd_reader *reader, const char *stem, size_t stop, struct vsd_value value)
{
    char name[32];
    snprintf(name, sizeof name, "%s%zu", stem, stop);
    struct cell cell = {.name = intern(reader, name)};
    vsd_store_value(reader, value, &cell);
    builder_add_cell(&reader->builder, &cell);
}

static void add_tabs_row(struct section_writer *writer, const struct vsd_row *row)
{
    enum { STOP_SIZE = 11, ALIGNMENT_AT = 9 };
    struct vsd_reader *reader = writer->reader;
    size_t count_at = vsd_id_size(reader->file->version);
    size_t count = bytes_u8(row->record->data, count_at);
    if (!open_row(writer, &(struct row){.index = row->index}))
        return;

    for (size_t i = 0; i < count; i++) {
        struct bytes stop = bytes_slice(row->record->data, count_at + 1 + i * STOP_SIZE, STOP_SIZE);
        if (!stop.size)
            break;
        add_tab_cell(reader, "Position", i, vsd_read_measure(stop));
        add_tab_cell(reader, "Alignment", i,
                     (struct vsd_value){.kind = VSD_NUMBER, .number = bytes_u8(stop, ALIGNMENT_AT)});
    }
    builder_close(&reader->builder);
}

/* Other rows. */

static void add_format_from_text(struct vsd_reader *reader, const struct vsd_row *row,
                                 struct vsd_cells *cells)
{
    ARRAY_EACH (cell, *cells)
        if (cell->name == N_Format)
            return;
    int number = vsd_format_in_text(reader, row->id);
    if (number < 0)
        return;

    struct cell *format = &cells->items[cells->count];
    *format = (struct cell){.name = N_Format};
    vsd_store_value(reader, vsd_field_picture(reader, (unsigned)number), format);
    cells->count++;
}

static void add_row(struct section_writer *writer, const struct vsd_row *row)
{
    struct vsd_reader *reader = writer->reader;
    struct vsd_row_parts parts;
    if (!vsd_split_row(reader->file, row->record, &parts))
        return;

    struct row head = {.name = intern(reader, row->name), .type = parts.named->row_type, .index = row->index};
    struct vsd_place place = {.section = writer->name, .row_index = row->index, .has_moved = row->has_moved};
    if (head.name)
        place.base_row = section_named_row(writer->base, head.name);
    else
        place.base_row = section_row(writer->base, head.index);

    /* The formulas of a master's row name the master's shapes, so only its values are taken. */
    if (!row->is_own)
        parts.cells_with_blocks = 0;

    struct vsd_cells cells;
    vsd_read_cells(reader, &parts, &place, &cells);
    if (writer->name == N_Field)
        add_format_from_text(reader, row, &cells);
    bool repeats_master = place.base_row && place.base_row->type == head.type && !cells.count;
    if (repeats_master || !open_row(writer, &head))
        return;
    add_cells(reader, &cells);
    builder_close(&reader->builder);
}

static void add_geometry_flags(struct section_writer *writer, const struct vsd_record *record)
{
    struct vsd_row_parts parts;
    if (!vsd_split_row(writer->reader->file, record, &parts))
        return;
    struct vsd_place place = {.section = N_Geometry, .base_section = writer->base, .is_section_itself = true};
    struct vsd_cells cells;
    vsd_read_cells(writer->reader, &parts, &place, &cells);
    if (cells.count && open_section(writer))
        add_cells(writer->reader, &cells);
}

/* A numbered section lists all of its rows, so one of the master's that it lacks was deleted. */
static void add_deleted_rows(struct section_writer *writer, const struct vsd_section *section)
{
    size_t next = 0;
    ARRAY_EACH (inherited, section->base->rows) {
        while (next < section->rows.count && section->rows.items[next].index < inherited->index)
            next++;
        if (next < section->rows.count && section->rows.items[next].index == inherited->index)
            continue;

        struct row head = {.index = inherited->index, .is_deleted = true};
        head.name = intern(writer->reader, inherited->name);
        const struct row *base_row = section_row(writer->base, inherited->index);
        if (base_row)
            head.type = base_row->type;
        if (open_row(writer, &head))
            builder_close(&writer->reader->builder);
    }
}

/* An instance's index has the names of the rows that it inherits too, so one that it lacks was deleted. */
static void add_deleted_names(struct section_writer *writer, const struct vsd_section *section)
{
    struct vsd_reader *reader = writer->reader;
    struct table listed = {0};
    for (size_t i = 0; i < vsd_name_count(reader->file, section->name_index); i++) {
        const char *name = vsd_name_entry(reader->file, section->name_index, i).universal_name;
        if (name)
            table_put_string(&listed, &reader->builder.scratch, name, writer);
    }

    ARRAY_EACH (inherited, section->base->rows) {
        if (table_get_string(&listed, inherited->name))
            continue;
        struct row head = {.name = intern(reader, inherited->name), .index = NO_ID, .is_deleted = true};
        if (open_row(writer, &head))
            builder_close(&reader->builder);
    }
}

/* An instance has either none of its master's Geometry sections, or all that it has not deleted. */
static void add_deleted_geometry(struct vsd_reader *reader)
{
    const struct vsd_sheet *sheet = reader->sheet;
    if (!sheet->base || !sheet->geometry_count)
        return;
    for (uint32_t index = sheet->geometry_count; index < sheet->base->geometry_count; index++)
        if (builder_open_section(&reader->builder, N_Geometry, index, true))
            builder_close(&reader->builder);
}

static void add_section(struct vsd_reader *reader, const struct vsd_section *section)
{
    struct section_writer writer = {
        .reader = reader,
        .name = intern(reader, section->list->section),
        .index = section->index,
    };
    if (reader->heir)
        writer.base = sheet_section(reader->heir->base, writer.name, writer.index);

    if (section->flags)
        add_geometry_flags(&writer, section->flags);
    ARRAY_EACH (row, section->rows) {
        if (!row->is_own && !row->has_moved)
            continue;
        if (!context_tick(reader->context))
            break;
        if (writer.name == N_Tabs)
            add_tabs_row(&writer, row);
        else
            add_row(&writer, row);
    }
    if (section->base && !section->is_named && (section->rows.count || section->flags))
        add_deleted_rows(&writer, section);
    if (section->base && section->name_index && reader->file->version >= VSD_VERSION_6)
        add_deleted_names(&writer, section);

    if (writer.is_open)
        builder_close(&reader->builder);
}

void vsd_add_sheet_cells(struct vsd_reader *reader)
{
    const struct vsd_record *list = vsd_child_of_type(reader->sheet->record, VSD_CELLS_LIST);
    bool was_met[VSD_ROW_TYPE_COUNT] = {0};
    for (size_t i = 0; list && i < list->children.count; i++) {
        const struct vsd_record *record = list->children.items[i];
        struct vsd_row_parts parts;
        if (!vsd_split_row(reader->file, record, &parts) || !parts.named->layout->reference_row ||
            was_met[record->type - VSD_FIRST_ROW])
            continue;
        was_met[record->type - VSD_FIRST_ROW] = true;

        struct vsd_cells cells;
        vsd_read_cells(reader, &parts, &(struct vsd_place){0}, &cells);
        add_cells(reader, &cells);
    }

    ARRAY_EACH (section, reader->sheet->sections)
        add_section(reader, section);
    add_deleted_geometry(reader);
}
