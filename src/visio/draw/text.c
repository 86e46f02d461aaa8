/* Reading a shape's character, paragraph and tab formats, and placing its text block. */
#include "visio/draw/text.h"

#include "base/number.h"
#include "base/strings.h"
#include "visio/draw/draw.h"
#include "visio/model/fields.h"

#include <stdio.h>

struct reader {
    struct look *look;
    const struct color *color;
    struct arena *arena;
    struct text_block *block;
    struct table styles; /* By row. */
    bool in_paragraph;
};

static double character(struct reader *reader, uint32_t row, name_id name)
{
    return look_row_number(reader->look, N_Character, row, name);
}

/* A size that is negative is a share of another. */
static double size_or_share(double value, double other)
{
    return value > 0 ? value * 72 : value < 0 ? -value * other : other;
}

static const struct text_style *read_style(struct reader *reader, uint32_t row)
{
    enum { BOLD = 1, ITALIC = 2, UNDERLINE = 4, SMALL_CAPITALS = 8 };
    struct look *look = reader->look;
    struct text_style *style = table_get_number(&reader->styles, row);
    if (style || !(style = ARENA_NEW(reader->arena, struct text_style)))
        return style;
    int flags = to_int(character(reader, row, N_Style)), letter_case = to_int(character(reader, row, N_Case));
    int position = to_int(character(reader, row, N_Pos));
    double size = character(reader, row, N_Size) * 72;
    size = size > 0 ? size : 12; /* As Visio draws the rows that other programs leave without a size. */
    *style = (struct text_style){
        .family = look_row_font(look, N_Character, row, N_Font),
        .asian_family = look_row_font(look, N_Character, row, N_AsianFont),
        .complex_family = look_row_font(look, N_Character, row, N_ComplexScriptFont),
        .language = cell_text(sheet_styled_cell(look->sheet, N_Character, row, N_LangID)),
        .size = size,
        .complex_size = size_or_share(character(reader, row, N_ComplexScriptSize), size),
        .bold = flags & BOLD,
        .italic = flags & ITALIC,
        .small_capitals = flags & SMALL_CAPITALS,
        .letter_case = letter_case == 1   ? CASE_UPPER
                       : letter_case == 2 ? CASE_INITIAL
                                          : CASE_AS_TYPED,
        .position = position == 1   ? POSITION_SUPERSCRIPT
                    : position == 2 ? POSITION_SUBSCRIPT
                                    : POSITION_NORMAL,
        .underlines = character(reader, row, N_DblUnderline) != 0 ? 2 : (flags & UNDERLINE) != 0,
        .strikes = character(reader, row, N_DoubleStrikethrough) != 0
                       ? 2
                       : character(reader, row, N_Strikethru) != 0,
        .overlines = character(reader, row, N_Overline) != 0,
        .letter_spacing = character(reader, row, N_Letterspace) * 72,
        .stretch = clamp(character(reader, row, N_FontScale), 0, 6),
        .paint = paint_solid(reader->color ? *reader->color
                                           : look_row_color(look, N_Character, row, N_Color, N_ColorTrans)),
    };
    style->author_lacked_family =
        style->family && table_get_string(&look->document->lacked_fonts, style->family);
    return table_put_number(&reader->styles, reader->arena, row, style) ? style : NULL;
}

static void read_tabs(struct reader *reader, uint32_t row, struct paragraph *paragraph)
{
    enum { MOST_TABS = 60 };
    const struct names *names = &reader->look->document->names;
    ARRAY(struct tab_stop) stops = {0};
    for (int i = 0; i < MOST_TABS; i++) {
        char position[24], alignment[24];
        (void)snprintf(position, sizeof position, "Position%d", i);
        (void)snprintf(alignment, sizeof alignment, "Alignment%d", i);
        const struct cell *cell =
            sheet_styled_cell(reader->look->sheet, N_Tabs, row, names_find(names, position));
        if (!cell && i)
            break;
        double kind =
            cell_number(sheet_styled_cell(reader->look->sheet, N_Tabs, row, names_find(names, alignment)), 0);
        if (cell)
            (void)ARRAY_PUSH(reader->arena, stops,
                             (struct tab_stop){cell->number * 72, (enum tab_kind)clamp(kind, 0, TAB_COMMA)});
    }
    paragraph->tabs = stops.items;
    paragraph->tab_count = stops.count;
}

static void read_bullet(struct reader *reader, uint32_t row, const struct text_style *first,
                        struct paragraph *paragraph)
{
    static const char *const bullets[] = {"",       "\u25cf", "\u25c6", "\u25aa",
                                          "\u2751", "\u2756", "\u27a2", "\u2713"};
    struct look *look = reader->look;
    int kind = to_int(look_row_number(look, N_Paragraph, row, N_Bullet));
    const char *own = cell_text(sheet_styled_cell(look->sheet, N_Paragraph, row, N_BulletStr));
    struct text_style *style = kind > 0 ? ARENA_NEW(reader->arena, struct text_style) : NULL;
    if (!style)
        return;
    const char *text = string_or(own, bullets[(size_t)kind < COUNT_OF(bullets) ? kind : 1]);
    *style = (struct text_style){
        .family =
            *own ? string_or(look_row_font(look, N_Paragraph, row, N_BulletFont), first->family) : "Arial",
        .size = size_or_share(look_row_number(look, N_Paragraph, row, N_BulletFontSize), first->size) *
                (*own || kind != 1 ? 1 : 0.8),
        .paint = first->paint};
    double gap = look_row_number(look, N_Paragraph, row, N_TextPosAfterBullet) * 72;
    paragraph->bullet = (struct text_span){text, strlen(text), style};
    paragraph->bullet_gap = gap > 0 || paragraph->first_indent < 0 ? gap : 18;
}

static bool start_paragraph(struct reader *reader, const struct text_piece *piece,
                            const struct text_style *style)
{
    static const name_id cells[] = {N_IndLeft, N_IndRight, N_IndFirst, N_SpBefore, N_SpAfter};
    struct look *look = reader->look;
    uint32_t row = piece->paragraph_row;
    int alignment = to_int(look_row_number(look, N_Paragraph, row, N_HorzAlign));
    struct paragraph paragraph = {
        .alignment = alignment > 0 && alignment <= ALIGN_DISTRIBUTE ? (enum alignment)alignment : ALIGN_LEFT,
        .right_to_left = look_row_number(look, N_Paragraph, row, N_Flags) != 0};
    double *lengths[] = {&paragraph.start_indent, &paragraph.end_indent, &paragraph.first_indent,
                         &paragraph.space_before, &paragraph.space_after};
    for (size_t i = 0; i < COUNT_OF(cells); i++)
        *lengths[i] = look_row_number(look, N_Paragraph, row, cells[i]) * 72;
    double spacing = look_row_number(look, N_Paragraph, row, N_SpLine);
    paragraph.line_height = spacing * 72;
    paragraph.line_factor = (spacing < 0 ? -spacing : 1) / 1.2;
    read_bullet(reader, row, style, &paragraph);
    return reader->in_paragraph = ARRAY_PUSH(reader->arena, reader->block->paragraphs, paragraph);
}

static bool read_piece(struct reader *reader, const struct text_piece *piece)
{
    const struct text_style *style = read_style(reader, piece->character_row);
    for (const char *text = piece_text(reader->look, piece, reader->arena); style && *text;) {
        if (!reader->in_paragraph && !start_paragraph(reader, piece, style))
            return false;
        struct paragraph *paragraph = ARRAY_LAST(reader->block->paragraphs);
        size_t length = strcspn(text, "\r\n");
        if (!paragraph->tabs && memchr(text, '\t', length))
            read_tabs(reader, piece->tabs_row, paragraph);
        if (!ARRAY_PUSH(reader->arena, paragraph->spans, (struct text_span){text, length, style}))
            return false;
        text += length;
        reader->in_paragraph = !*text;
        text += string_starts_with(text, "\r\n") ? 2 : *text != '\0';
    }
    return style != NULL;
}

bool text_read_block(struct look *look, const struct color *color, struct arena *arena,
                     struct text_block *block)
{
    const struct sheet_text *text = sheet_text(look->sheet);
    struct reader reader = {look, color, arena, block};
    if (!text || !text->count)
        return false;
    *block = (struct text_block){.is_vertical = look_integer(look, N_TextDirection) == 1,
                                 .tab_interval = look_number(look, N_DefaultTabStop) * 72};
    ARRAY_EACH (piece, *text)
        if (!read_piece(&reader, piece))
            return false;
    return block->paragraphs.count > 0;
}

/* From the text block, with its top left corner at the origin, to the figure (2.2.8.5.1). Text is never
 * mirrored. */
static struct matrix place_block(const struct figure *figure, struct point *size)
{
    const struct sheet *sheet = figure->sheet;
    double scale = figure->canvas->scale, width = sheet_number(sheet, N_Width, 0),
           height = sheet_number(sheet, N_Height, 0);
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
    struct text_block block;
    struct text_layout layout;
    if (!parent || !sheet_text(figure->sheet) || look_number(&figure->look, N_HideText) != 0 ||
        !text_read_block(&figure->look, figure->has_layer_color ? &figure->layer_color : NULL, arena, &block))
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
    block.width = box_width(inner);
    if (!text_lay_out(arena, &block, &layout))
        return;
    double top = mix(inner.top, inner.bottom - layout.height,
                     clamp(look_number(&figure->look, N_VerticalAlign), 0, 2) / 2);
    struct node *node = scene_add_group(parent, matrix_then(matrix_translate(inner.left, top), transform));
    draw_background(figure, &layout, node);
    text_draw(node, layout.lines.items, layout.lines.count);
}
