/* The members of the cells that stand for a shape's text, place, path or quick style. */
#include "visio/recalc/graph.h"

bool address_is_composite(struct address address)
{
    return address.section ? address.name == N_Path && address.section == N_Geometry
                           : address.name >= N_TheText && address.name <= N_TheQuickStyle;
}

static void read_range(struct dependency_graph *graph, struct live_sheet *sheet, struct address address,
                       name_id last)
{
    for (; address.name <= last; address.name++)
        graph_read(graph, sheet, address);
}

static void read_text(struct dependency_graph *graph, struct live_sheet *sheet)
{
    const struct sheet_text *text = sheet_text(sheet->sheet);
    const struct text_piece *last = NULL;
    read_range(graph, sheet, ADDRESS(N_LeftMargin), N_BottomMargin);
    for (size_t i = 0; text && i < text->count; last = &text->items[i++]) {
        const struct text_piece *piece = &text->items[i];
        if (!last || last->character_row != piece->character_row) {
            graph_read(graph, sheet, ROW_ADDRESS(N_Character, piece->character_row, N_Font));
            graph_read(graph, sheet, ROW_ADDRESS(N_Character, piece->character_row, N_Letterspace));
            read_range(graph, sheet, ROW_ADDRESS(N_Character, piece->character_row, N_Style), N_Size);
        }
        if (!last || last->paragraph_row != piece->paragraph_row)
            read_range(graph, sheet, ROW_ADDRESS(N_Paragraph, piece->paragraph_row, N_IndFirst), N_SpAfter);
        if (piece->field_row != NO_ID)
            read_range(graph, sheet, ROW_ADDRESS(N_Field, piece->field_row, N_Value), N_Format);
    }
    if (!last)
        graph_read(graph, sheet, ROW_ADDRESS(N_Character, 0, N_Size));
}

static void read_path(struct dependency_graph *graph, struct live_sheet *sheet, struct address address)
{
    const struct section *section = sheet_section(sheet->sheet, N_Geometry, address.section_index);
    read_range(graph, sheet, ADDRESS(N_Width), N_Height);
    for (size_t i = 0; section && i < section->rows.count; i++)
        for (name_id name = N_X; name <= N_E; name++)
            if (row_cell(section->rows.items[i], name))
                graph_read(graph, sheet,
                           (struct address){N_Geometry, section->index, section->rows.items[i]->index, name});
}

static void read_quick_style(struct dependency_graph *graph, struct live_sheet *sheet)
{
    read_range(graph, sheet, ADDRESS(N_QuickStyleLineColor), N_QuickStyleLineMatrix);
    read_range(graph, sheet, ADDRESS(N_QuickStyleFillColor), N_EmbellishmentIndex);
    read_range(graph, sheet, ADDRESS(N_QuickStyleFontColor), N_QuickStyleFontMatrix);
    if (sheet->page && sheet->page->sheet != sheet->sheet)
        graph_read(graph, live_parent(graph, sheet), ADDRESS(N_TheQuickStyle));
    sheet->look.quick.is_known = false;
}

void composite_read_members(struct dependency_graph *graph, struct live_cell *cell)
{
    struct live_sheet *sheet = cell->sheet;
    if (cell->address.name == N_TheText) {
        read_text(graph, sheet);
    } else if (cell->address.name == N_Path) {
        read_path(graph, sheet, cell->address);
    } else if (cell->address.name == N_TheQuickStyle) {
        read_quick_style(graph, sheet);
    } else {
        read_range(graph, sheet, ADDRESS(N_PinX), N_FlipY);
        if (sheet->sheet->parent)
            graph_read(graph, live_sheet(graph, sheet->page, sheet->sheet->parent), ADDRESS(N_EventXFMod));
    }
}
