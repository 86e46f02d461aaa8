/* Placing and drawing a shape's text block. */
#include "visio/draw/draw.h"

#include "base/number.h"
#include "visio/model/text_block.h"

/* From the text block, with its top left corner at the origin, to the figure (2.2.8.5.1). Text is never
 * mirrored. */
static struct matrix place_block(const struct figure *figure, struct point *size)
{
    const struct sheet *sheet = figure->sheet;
    double scale = figure->canvas->scale;
    double width = sheet_number(sheet, N_Width, 0);
    double height = sheet_number(sheet, N_Height, 0);
    struct point own = {sheet_number(sheet, N_TxtWidth, width), sheet_number(sheet, N_TxtHeight, height)};
    struct point center = {own.x / 2 - sheet_number(sheet, N_TxtLocPinX, own.x / 2),
                           own.y / 2 - sheet_number(sheet, N_TxtLocPinY, own.y / 2)};
    *size = POINT(fabs(own.x) * scale, fabs(own.y) * scale);
    const struct matrix steps[] = {
        matrix_scale(figure->flip_x ? -1 : 1, figure->flip_y ? -1 : 1),
        matrix_translate(center.x * scale, -center.y * scale),
        matrix_rotate(-sheet_number(sheet, N_TxtAngle, 0)),
        matrix_translate(sheet_number(sheet, N_TxtPinX, width / 2) * scale,
                         -sheet_number(sheet, N_TxtPinY, height / 2) * scale),
    };
    struct matrix transform = matrix_translate(-size->x / 2, -size->y / 2);
    for (size_t i = 0; i < COUNT_OF(steps); i++)
        transform = matrix_then(transform, steps[i]);
    return transform;
}

static void draw_background(struct figure *figure, const struct text_layout *layout, struct node *parent)
{
    /* As a number, the cell holds a colour's index plus one. */
    const struct cell *cell = sheet_cell(figure->sheet, N_TextBkgnd);
    struct color color;
    if (cell && cell->is_number && cell->number > 0 && cell->number != 255)
        color = visio_indexed_color(figure->canvas->document, to_int(cell->number - 1));
    else if (!color_parse(cell_text(cell), &color))
        return;
    struct box box = BOX_EMPTY;
    ARRAY_EACH (line, layout->lines)
        if (line->right > line->left)
            box = box_union(box, BOX(line->left, 0, line->right, layout->height));
    if (!box_is_empty(box))
        scene_add_rectangle(parent, box,
                            paint_solid(color_fade(color, 1 - look_number(&figure->look, N_TextBkgndTrans))));
}

void draw_text(struct figure *figure, struct node *parent)
{
    struct arena *arena = figure->canvas->arena;
    if (!parent || !sheet_text(figure->sheet) || look_number(&figure->look, N_HideText) != 0)
        return;
    struct text_block block;
    const struct color *color = figure->has_layer_color ? &figure->layer_color : NULL;
    if (!text_read_block(&figure->look, color, arena, &block))
        return;

    struct point size;
    struct matrix transform = place_block(figure, &size);
    struct box inner =
        BOX(figure_length(figure, N_LeftMargin), figure_length(figure, N_TopMargin),
            size.x - figure_length(figure, N_RightMargin), size.y - figure_length(figure, N_BottomMargin));
    if (block.is_vertical) {
        transform = matrix_then(matrix_rotate(M_PI_2), transform);
        inner = BOX(inner.top, -inner.right, inner.bottom, -inner.left);
    }

    struct text_layout layout;
    block.width = box_width(inner);
    if (!text_lay_out(arena, &block, &layout))
        return;
    double top = mix(inner.top, inner.bottom - layout.height,
                     clamp(look_number(&figure->look, N_VerticalAlign), 0, 2) / 2);
    struct node *node = scene_add_group(parent, matrix_then(matrix_translate(inner.left, top), transform));
    draw_background(figure, &layout, node);
    text_draw(node, layout.lines.items, layout.lines.count);
}
