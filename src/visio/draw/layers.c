/* Layers ([MS-VSDX] 2.2.2.6). */
#include "visio/draw/draw.h"

#include "base/number.h"
#include "base/strings.h"

static bool is_on(const struct canvas *canvas, const struct row *row)
{
    const struct page_request *request = canvas->request;
    bool is_on = row_number(row, N_Visible, 1) != 0;
    if (request->is_for_print && row_number(row, N_Print, 1) == 0)
        is_on = false;

    for (size_t i = 0; i < request->layer_count; i++) {
        struct layer_choice *choice = &request->layers[i];
        if (string_equal_folded(choice->name, cell_text(row_cell(row, N_Name))) ||
            string_equal_folded(choice->name, cell_text(row_cell(row, N_NameUniv)))) {
            is_on = choice->is_on;
            choice->was_found = true;
        }
    }
    return is_on;
}

bool layers_read(struct canvas *canvas)
{
    const struct section *section = sheet_section(canvas->page->sheet, N_Layer, 0);
    if (!section)
        return true;
    canvas->layer_rows = arena_allocate(canvas->arena, section->rows.count, sizeof(void *));
    if (!canvas->layer_rows)
        return false;

    ARRAY_EACH (item, section->rows) {
        const struct row *row = *item;
        struct layer layer = {
            .name = string_or(cell_text(row_cell(row, N_Name)), cell_text(row_cell(row, N_NameUniv))),
            .is_visible = is_on(canvas, row),
            .is_printed = row_number(row, N_Print, 1) != 0,
            .is_locked = row_number(row, N_Lock, 0) != 0,
        };
        canvas->layer_rows[canvas->outline->layers.count] = row;
        if (!row->is_deleted && !ARRAY_PUSH(canvas->arena, canvas->outline->layers, layer))
            return false;
    }
    return true;
}

static bool color_of(const struct visio *document, const struct row *row, struct color *color)
{
    enum { NO_COLOR = 255 };
    const struct cell *cell = row_cell(row, N_Color);
    if (cell && cell->is_number && cell->number != NO_COLOR)
        *color = visio_indexed_color(document, to_int(cell->number));
    else if (!color_parse(cell_text(cell), color))
        return false;
    *color = color_fade(*color, 1 - row_number(row, N_ColorTrans, 0));
    return true;
}

bool layers_apply(struct figure *figure, struct outline_shape *shape)
{
    const struct canvas *canvas = figure->canvas;
    if (!canvas->layer_rows)
        return true;

    size_t count = 0;
    bool is_any_on = false;
    bool share_color = true;
    double index;
    const char *at = number_scan(cell_text(sheet_cell(figure->sheet, N_LayerMember)), &index);
    for (; at; at = number_scan(at + strspn(at, "; "), &index))
        for (size_t i = 0; i < canvas->outline->layers.count; i++) {
            if (canvas->layer_rows[i]->index != index)
                continue;
            if (canvas->outline->layers.items[i].is_visible)
                is_any_on = true;

            struct color color = {0};
            bool has_color = color_of(canvas->document, canvas->layer_rows[i], &color);
            if (!has_color || (count && color_rgb(color) != color_rgb(figure->layer_color)))
                share_color = false;
            figure->layer_color = color;

            count++;
            if (shape)
                (void)ARRAY_PUSH(canvas->arena, shape->layers, i);
        }

    /* A shape on layers of different colours keeps its own. */
    figure->has_layer_color = count && share_color;
    return is_any_on || !count;
}
