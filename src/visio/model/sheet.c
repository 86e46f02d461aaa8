/* Looking cells up along their chains of inheritance ([MS-VSDX] 2.2.5.4). The chains have no circles. */
#include "visio/model/sheet.h"

const struct cell *cells_find(struct cells cells, name_id name)
{
    for (size_t low = 0, high = cells.count; low < high;) {
        size_t middle = (low + high) / 2;
        if (cells.items[middle].name == name)
            return &cells.items[middle];
        if (cells.items[middle].name < name)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

const struct sheet *sheet_inherits_from(const struct sheet *sheet, enum style_kind kind)
{
    if (kind != STYLE_NONE && sheet->styles[kind])
        return sheet->styles[kind];
    return sheet->base;
}

const struct sheet *sheet_next_for_cell(const struct sheet *sheet, name_id name)
{
    /* A style applied to an instance replaces its master's format, and nothing else. */
    if (sheet->base && name_ignores_applied_style(name))
        return sheet->base;
    return sheet_inherits_from(sheet, name_style(name));
}

const struct cell *sheet_cell(const struct sheet *sheet, name_id name)
{
    for (; sheet; sheet = sheet_next_for_cell(sheet, name)) {
        const struct cell *cell = cells_find(sheet->cells, name);
        if (cell)
            return cell;
    }
    return NULL;
}

int section_compare(const struct section *a, const struct section *b)
{
    if (a->name != b->name)
        return compare_ids(a->name, b->name);
    return compare_ids(a->index, b->index);
}

const struct section *sheet_section(const struct sheet *sheet, name_id name, uint32_t index)
{
    if (!sheet)
        return NULL;

    const struct section wanted = {.name = name, .index = index};
    for (size_t low = 0, high = sheet->sections.count; low < high;) {
        size_t middle = (low + high) / 2;
        const struct section *section = sheet->sections.items[middle];
        int order = section_compare(section, &wanted);
        if (!order)
            return section->is_deleted ? NULL : section;
        if (order < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

const struct cell *section_cell(const struct section *section, name_id name)
{
    const struct cell *cell = NULL;
    for (; section && !cell; section = section->base)
        cell = cells_find(section->cells, name);
    return cell;
}

const struct cell *row_cell(const struct row *row, name_id name)
{
    const struct cell *cell = NULL;
    for (; row && !cell; row = row->base)
        cell = cells_find(row->cells, name);
    return cell;
}

static const struct row *find_row(const struct section *section, uint32_t index)
{
    if (!section)
        return NULL;
    /* Most sections number their rows from 0 without a gap. */
    if (index < section->rows.count && section->rows.items[index]->index == index)
        return section->rows.items[index];

    for (size_t low = 0, high = section->rows.count; low < high;) {
        size_t middle = (low + high) / 2;
        const struct row *row = section->rows.items[middle];
        if (row->index == index)
            return row;
        if (row->index < index)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

static const struct row *unless_deleted(const struct row *row)
{
    return row && !row->is_deleted ? row : NULL;
}

const struct row *section_row(const struct section *section, uint32_t index)
{
    return unless_deleted(find_row(section, index));
}

const struct row *section_named_row(const struct section *section, name_id name)
{
    enum { FEW = 8 };
    if (!section || !name)
        return NULL;
    size_t count = section->rows.count;

    /* Names are numbered as they are met, so the search starts where a long section mostly has it. */
    size_t place = 0;
    if (count > FEW) {
        name_id before_last = section->rows.items[count - 1]->name - name;
        place = count - 1 - before_last;
    }

    for (size_t tried = 0; tried < count; tried++, place++) {
        if (place >= count)
            place = 0;
        if (section->rows.items[place]->name == name)
            return unless_deleted(section->rows.items[place]);
    }
    return NULL;
}

/* The row if the sheet itself has it, deleted or not. */
static const struct row *own_row(const struct sheet *sheet, name_id name, uint32_t index)
{
    const struct row *row = find_row(sheet_section(sheet, name, 0), index);
    if (!row || row == find_row(sheet_section(sheet->base, name, 0), index))
        return NULL;
    return row;
}

const struct row *sheet_styled_row(const struct sheet *sheet, name_id section, uint32_t index)
{
    for (; sheet; sheet = sheet_inherits_from(sheet, name_style(section))) {
        const struct row *row = own_row(sheet, section, index);
        if (row)
            return unless_deleted(row);
    }
    return NULL;
}

const struct cell *sheet_styled_cell(const struct sheet *sheet, name_id section, uint32_t index, name_id name)
{
    enum style_kind kind = name_style(section);
    for (const struct sheet *first = sheet; sheet; sheet = sheet_inherits_from(sheet, kind)) {
        /* A row of text formats that a master or a style lacks is modelled on its first row. */
        if (kind == STYLE_TEXT && sheet != first && !find_row(sheet_section(sheet, section, 0), index))
            index = 0;
        const struct row *row = own_row(sheet, section, index);
        if (!row)
            continue;
        const struct cell *cell = cells_find(row->cells, name);
        if (cell)
            return cell;
    }
    return NULL;
}

const struct sheet_text *sheet_text(const struct sheet *sheet)
{
    for (; sheet; sheet = sheet->base)
        if (sheet->text)
            return sheet->text;
    return NULL;
}

const struct foreign *sheet_foreign(const struct sheet *sheet)
{
    for (; sheet; sheet = sheet->base)
        if (sheet->foreign)
            return sheet->foreign;
    return NULL;
}
