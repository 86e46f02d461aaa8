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
    const struct sheet *style = kind == STYLE_NONE ? NULL : sheet->styles[kind];
    return style ? style : sheet->base;
}

const struct cell *sheet_cell(const struct sheet *sheet, name_id name)
{
    /* A style applied to an instance replaces its master's format, and nothing else. */
    bool is_format = name < N_LayerMember;
    while (sheet) {
        const struct cell *cell = cells_find(sheet->cells, name);
        if (cell)
            return cell;
        sheet = sheet->base && !is_format ? sheet->base : sheet_inherits_from(sheet, name_style(name));
    }
    return NULL;
}

int section_compare(const struct section *a, const struct section *b)
{
    if (a->name != b->name)
        return a->name < b->name ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

const struct section *sheet_section(const struct sheet *sheet, name_id name, uint32_t index)
{
    const struct section wanted = {.name = name, .index = index};
    for (size_t low = 0, high = sheet ? sheet->sections.count : 0; low < high;) {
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
    /* Most sections number their rows from 0 without a gap. */
    if (section && index < section->rows.count && section->rows.items[index]->index == index)
        return section->rows.items[index];
    for (size_t low = 0, high = section ? section->rows.count : 0; low < high;) {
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

const struct row *section_row(const struct section *section, uint32_t index)
{
    const struct row *row = find_row(section, index);
    return row && !row->is_deleted ? row : NULL;
}

const struct row *section_named_row(const struct section *section, name_id name)
{
    enum { FEW = 8 };
    size_t count = section && name ? section->rows.count : 0;
    /* Names are numbered as they are met, so the search starts where a long section mostly has it. */
    size_t place = count > FEW ? count - 1 - (name_id)(section->rows.items[count - 1]->name - name) : 0;
    for (size_t tried = 0; tried < count; tried++, place++) {
        place = place < count ? place : 0;
        if (section->rows.items[place]->name == name)
            return section->rows.items[place]->is_deleted ? NULL : section->rows.items[place];
    }
    return NULL;
}

/* The row if the sheet itself has it, deleted or not. */
static const struct row *own_row(const struct sheet *sheet, name_id name, uint32_t index)
{
    const struct row *row = find_row(sheet_section(sheet, name, 0), index);
    return row && row != find_row(sheet_section(sheet->base, name, 0), index) ? row : NULL;
}

const struct row *sheet_styled_row(const struct sheet *sheet, name_id section, uint32_t index)
{
    for (; sheet; sheet = sheet_inherits_from(sheet, name_style(section))) {
        const struct row *row = own_row(sheet, section, index);
        if (row)
            return row->is_deleted ? NULL : row;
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
        const struct cell *cell = row ? cells_find(row->cells, name) : NULL;
        if (cell)
            return cell;
    }
    return NULL;
}

const struct sheet_text *sheet_text(const struct sheet *sheet)
{
    while (sheet && !sheet->text)
        sheet = sheet->base;
    return sheet ? sheet->text : NULL;
}

const struct foreign *sheet_foreign(const struct sheet *sheet)
{
    while (sheet && !sheet->foreign)
        sheet = sheet->base;
    return sheet ? sheet->foreign : NULL;
}
