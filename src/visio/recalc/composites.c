/* The members of the cells that stand for a shape's text, place, path or quick style. */
#include "visio/recalc/graph.h"

bool address_is_composite(struct address address)
{
    if (address.section)
        return address.section == N_Geometry && address.name == N_Path;
    return address.name == N_TheText || address.name == N_EventXFMod || address.name == N_TheQuickStyle;
}

/* The names end with NO_NAME. `place` gives their section and row. */
static void read_cells(struct dependency_graph *graph, struct live_sheet *sheet, struct address place,
                       const name_id *names)
{
    for (; *names; names++) {
        place.name = *names;
        graph_read(graph, sheet, place);
    }
}

static void read_text(struct dependency_graph *graph, struct live_sheet *sheet)
{
    static const name_id margins[] = {N_LeftMargin, N_RightMargin, N_TopMargin, N_BottomMargin, NO_NAME};
    static const name_id character[] = {N_Font, N_Letterspace, N_Style, N_Case,
                                        N_Pos,  N_FontScale,   N_Size,  NO_NAME};
    static const name_id paragraph[] = {N_IndFirst, N_IndLeft, N_IndRight, N_SpLine,
                                        N_SpBefore, N_SpAfter, NO_NAME};
    static const name_id field[] = {N_Value, N_Format, NO_NAME};

    read_cells(graph, sheet, ADDRESS(NO_NAME), margins);
    const struct sheet_text *text = sheet_text(sheet->sheet);
    if (!text || !text->count) {
        graph_read(graph, sheet, ROW_ADDRESS(N_Character, 0, N_Size));
        return;
    }

    const struct text_piece *last = NULL;
    ARRAY_EACH (piece, *text) {
        if (!last || last->character_row != piece->character_row)
            read_cells(graph, sheet, ROW_ADDRESS(N_Character, piece->character_row, NO_NAME), character);
        if (!last || last->paragraph_row != piece->paragraph_row)
            read_cells(graph, sheet, ROW_ADDRESS(N_Paragraph, piece->paragraph_row, NO_NAME), paragraph);
        if (piece->field_row != NO_ID)
            read_cells(graph, sheet, ROW_ADDRESS(N_Field, piece->field_row, NO_NAME), field);
        last = piece;
    }
}

static void read_path(struct dependency_graph *graph, struct live_sheet *sheet, struct address address)
{
    static const name_id names[] = {N_X, N_Y, N_A, N_B, N_C, N_D, N_E};
    const struct section *section = sheet_section(sheet->sheet, N_Geometry, address.section_index);
    graph_read(graph, sheet, ADDRESS(N_Width));
    graph_read(graph, sheet, ADDRESS(N_Height));
    if (!section)
        return;

    ARRAY_EACH (row, section->rows)
        for (size_t i = 0; i < COUNT_OF(names); i++) {
            address.row = (*row)->index;
            address.name = names[i];
            if (row_cell(*row, names[i]))
                graph_read(graph, sheet, address);
        }
}

static void read_quick_style(struct dependency_graph *graph, struct live_sheet *sheet)
{
    static const name_id names[] = {N_QuickStyleLineColor,
                                    N_QuickStyleLineMatrix,
                                    N_QuickStyleFillColor,
                                    N_QuickStyleFillMatrix,
                                    N_QuickStyleShadowColor,
                                    N_QuickStyleEffectsMatrix,
                                    N_QuickStyleType,
                                    N_QuickStyleVariation,
                                    N_ColorSchemeIndex,
                                    N_EffectSchemeIndex,
                                    N_ConnectorSchemeIndex,
                                    N_FontSchemeIndex,
                                    N_ThemeIndex,
                                    N_VariationColorIndex,
                                    N_VariationStyleIndex,
                                    N_EmbellishmentIndex,
                                    N_QuickStyleFontColor,
                                    N_QuickStyleFontMatrix,
                                    NO_NAME};
    read_cells(graph, sheet, ADDRESS(NO_NAME), names);
    if (live_is_shape(sheet))
        graph_read(graph, live_parent(graph, sheet), ADDRESS(N_TheQuickStyle));
    sheet->look.quick.is_known = false;
}

static void read_placement(struct dependency_graph *graph, struct live_sheet *sheet)
{
    static const name_id names[] = {N_PinX,    N_PinY,  N_Width, N_Height, N_LocPinX,
                                    N_LocPinY, N_Angle, N_FlipX, N_FlipY,  NO_NAME};
    read_cells(graph, sheet, ADDRESS(NO_NAME), names);
    if (sheet->sheet->parent)
        graph_read(graph, live_parent(graph, sheet), ADDRESS(N_EventXFMod));
}

void composite_read_members(struct dependency_graph *graph, struct live_cell *cell)
{
    switch (cell->address.name) {
    case N_TheText:
        read_text(graph, cell->sheet);
        break;
    case N_Path:
        read_path(graph, cell->sheet, cell->address);
        break;
    case N_TheQuickStyle:
        read_quick_style(graph, cell->sheet);
        break;
    default:
        read_placement(graph, cell->sheet);
    }
}
