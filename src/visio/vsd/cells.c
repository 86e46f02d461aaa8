/* The cells of one row: which are its own, with what formulas, and which it inherits. */
#include "visio/vsd/reader.h"

#include "base/strings.h"

#include <math.h>

static const struct vsd_named_layout *name_layout(struct vsd *file, const struct vsd_record *record)
{
    if (!vsd_is_row(record))
        return NULL;
    struct vsd_named_layout *named = &file->layouts[record->type - VSD_FIRST_ROW];
    if (named->layout)
        return named;

    const struct vsd_layout *layout = vsd_find_layout(record->type);
    if (!layout)
        return NULL;
    struct names *names = &file->document->names;
    named->cell_names = ARENA_ARRAY(file->document->arena, name_id, layout->field_count);
    if (!named->cell_names)
        return NULL;

    for (size_t i = 0; i < layout->field_count; i++)
        named->cell_names[i] = names_intern(names, layout->fields[i].name, strlen(layout->fields[i].name));
    if (layout->row_type)
        named->row_type = names_intern(names, layout->row_type, strlen(layout->row_type));
    named->layout = layout;
    return named;
}

/* Blocks. Each is its length, its kind, its cell's number, and its data. */

struct block {
    unsigned kind, number;
    struct bytes data;
};

/* Takes the first block off. False if there is none, or it makes no sense. */
static bool take_block(int version, struct bytes *blocks, struct block *block)
{
    size_t length_size = vsd_id_size(version);
    size_t header_size = length_size + 2;
    size_t length = vsd_count_at(version, *blocks, 0);
    if (length < header_size || length > blocks->size)
        return false;

    block->kind = bytes_u8(*blocks, length_size);
    block->number = bytes_u8(*blocks, length_size + 1);
    block->data = bytes_slice(*blocks, header_size, length - header_size);
    if (block->kind < BLOCK_ERROR || block->kind > BLOCK_LAST)
        return false;
    *blocks = bytes_from(*blocks, length);
    return true;
}

/* For a layout of unknown size: the first place after its values from which blocks fill the rest exactly. */
static size_t find_fixed_size(int version, const struct vsd_layout *layout, struct bytes data)
{
    enum { LARGEST = 160 };
    size_t size = 0;
    for (size_t i = 0; i < layout->field_count; i++) {
        int end = layout->fields[i].offsets[vsd_generation(version)] + 1;
        if ((size_t)end > size)
            size = (size_t)end;
    }

    for (; size < data.size && size < LARGEST; size++) {
        struct bytes rest = bytes_from(data, size);
        struct block block;
        while (take_block(version, &rest, &block))
            continue;
        if (!rest.size)
            return size;
    }
    return data.size;
}

bool vsd_split_row(struct vsd *file, const struct vsd_record *record, struct vsd_row_parts *parts)
{
    *parts = (struct vsd_row_parts){.named = name_layout(file, record)};
    if (!parts->named)
        return false;
    const struct vsd_layout *layout = parts->named->layout;
    enum vsd_generation generation = vsd_generation(file->version);

    size_t size = layout->sizes[generation];
    if (!size)
        size = find_fixed_size(file->version, layout, record->data);
    if (size > record->data.size)
        size = record->data.size;
    parts->values = bytes_slice(record->data, 0, size);
    parts->blocks = bytes_from(record->data, size);

    /* Up to version 5 there is no mask, and a constant is a formula like any other. */
    size_t mask_size = layout->mask_size;
    if (generation == IN_VERSION_6 && layout->mask_size_in_6)
        mask_size = layout->mask_size_in_6;
    if (generation != UP_TO_VERSION_5 && size > mask_size)
        parts->mask = bytes_from(parts->values, size - mask_size);

    struct bytes rest = parts->blocks;
    struct block block;
    while (take_block(file->version, &rest, &block))
        if (block.kind != BLOCK_DEPENDENTS && block.number < VSD_CELL_NUMBERS)
            parts->cells_with_blocks |= (uint64_t)1 << block.number;
    return true;
}

struct bytes vsd_find_block(const struct vsd *file, const struct vsd_row_parts *parts, enum vsd_block kind,
                            unsigned number)
{
    if (!(parts->cells_with_blocks >> number & 1))
        return (struct bytes){0};
    struct bytes rest = parts->blocks;
    struct block block;
    while (take_block(file->version, &rest, &block))
        if (block.kind == kind && block.number == number)
            return block.data;
    return (struct bytes){0};
}

/* Cells. */

/* The codes are those of Excel's errors, plus 0x20. */
static enum value_error read_error(struct bytes block)
{
    switch (bytes_u8(block, 1)) {
    case 0x27:
        return ERROR_DIVISION;
    case 0x2f:
        return ERROR_VALUE;
    case 0x37:
        return ERROR_REFERENCE;
    case 0x44:
        return ERROR_NUMBER;
    case 0x4a:
        return ERROR_ABSENT;
    default:
        return ERROR_NONE;
    }
}

static const struct cell *find_inherited(const struct vsd_reader *reader, const struct vsd_place *place,
                                         name_id name)
{
    if (!reader->heir)
        return NULL;
    if (!place->section)
        return sheet_cell(reader->heir, name);
    if (place->is_section_itself)
        return section_cell(place->base_section, name);
    if (place->section == N_Character || place->section == N_Paragraph)
        return sheet_styled_cell(reader->heir, place->section, place->row_index, name);
    return row_cell(place->base_row, name);
}

static bool has_value(const struct vsd_reader *reader, const struct cell *cell, struct vsd_value value)
{
    /* The cell's number has been through its sixteen digits. */
    const double PRECISION = 1e-15;
    if (value.kind == VSD_NUMBER)
        return cell->is_number && fabs(cell->number - value.number) <= fabs(value.number) * PRECISION;

    size_t length = reader->text.size;
    return strlen(cell->text) == length && (!length || memcmp(cell->text, reader->text.data, length) == 0);
}

static void set_formula(struct vsd_reader *reader, struct bytes tokens, struct cell *cell)
{
    if (vsd_is_constant(reader->file, tokens))
        return;
    if (vsd_decode_formula(reader, tokens))
        builder_set_formula(&reader->builder, cell, reader->text.data, reader->text.size);
    else
        reader->lost_formulas++;
}

/* False if a .vsdx would leave the cell out. */
static bool read_cell(struct vsd_reader *reader, const struct vsd_row_parts *parts,
                      const struct vsd_field *field, const struct vsd_place *place, struct cell *cell)
{
    struct bytes tokens = vsd_find_block(reader->file, parts, BLOCK_FORMULA, field->number);
    bool is_constant = bytes_u8(parts->mask, field->number / 8) >> field->number % 8 & 1;
    bool is_own = tokens.size || is_constant || place->has_moved;
    const struct cell *inherited = is_own ? NULL : find_inherited(reader, place, cell->name);

    struct vsd_value value = vsd_read_value(reader, parts, field);
    bool is_unset_string = value.kind == VSD_UNKNOWN && field->storage == STORED_STRING && !tokens.size;
    if (is_unset_string && !inherited && place->section && !place->base_row &&
        !parts->named->layout->is_in_styles) {
        cell->formula_state = FORMULA_NONE;
        return true;
    }
    if (value.kind == VSD_UNKNOWN) {
        return false;
    }
    if (inherited && has_value(reader, inherited, value))
        return false;
    vsd_store_value(reader, value, cell);
    cell->error = (uint8_t)read_error(vsd_find_block(reader->file, parts, BLOCK_ERROR, field->number));

    bool inherits_from_style = !reader->heir && !reader->is_root_style && parts->named->layout->is_in_styles;
    if (tokens.size)
        set_formula(reader, tokens, cell);
    else if (inherited || (!is_own && inherits_from_style))
        cell->formula_state = FORMULA_INHERITED;
    else if (!is_own)
        cell->formula_state = FORMULA_NONE;
    vsd_keep_themed_value(reader, place, cell);
    return true;
}

void vsd_read_cells(struct vsd_reader *reader, const struct vsd_row_parts *parts,
                    const struct vsd_place *place, struct vsd_cells *cells)
{
    const struct vsd_layout *layout = parts->named->layout;
    cells->count = 0;
    for (size_t i = 0; i < layout->field_count && i < VSD_MOST_CELLS; i++) {
        struct cell *cell = &cells->items[cells->count];
        *cell = (struct cell){.name = parts->named->cell_names[i], .text = ""};
        if (read_cell(reader, parts, &layout->fields[i], place, cell))
            cells->count++;
    }
}
