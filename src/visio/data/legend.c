/* The legend of --color-by. It is a group of ordinary shapes, so it is saved with the drawing. */
#include "visio/data/refresh.h"

#include "base/number.h"
#include "base/strings.h"
#include "visio/model/geometry.h"
#include "visio/recalc/edit.h"

/* In points, on a page of about the size of A4. */
static const double FONT_SIZE = 10, LINE_HEIGHT = 16, SWATCH = 11, PADDING = 8, MARGIN = 10;

enum { LONGEST_LABEL = 40 };

struct legend {
    struct visio *document;
    struct visio_page *page;
    struct sheet *group;
    double zoom; /* For a large page. */
    double unit; /* A point of the legend, in the drawing's inches. */
};

static void set(const struct legend *legend, struct sheet *shape, struct address address, struct value value)
{
    visio_write_value(legend->document, legend->page, shape, address, value, true);
}

static void add_outline(const struct legend *legend, struct sheet *shape)
{
    static const struct point corners[] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}};
    for (uint32_t i = 0; i < COUNT_OF(corners); i++) {
        struct row *row =
            address_claim_row(legend->document, shape, ROW_ADDRESS(N_Geometry, i + 1, N_X), NO_NAME);
        if (row)
            row->type = i ? N_RelLineTo : N_RelMoveTo;
        set(legend, shape, ROW_ADDRESS(N_Geometry, i + 1, N_X), value_number(corners[i].x));
        set(legend, shape, ROW_ADDRESS(N_Geometry, i + 1, N_Y), value_number(corners[i].y));
    }
}

/* The box is in the legend's points, with y upwards. */
static struct sheet *add_box(const struct legend *legend, const char *name, struct box box)
{
    const struct {
        name_id name;
        double value;
    } cells[] = {{N_PinX, box.left},          {N_PinY, box.top}, {N_Width, box_width(box)},
                 {N_Height, box_height(box)}, {N_LocPinX},       {N_LocPinY}};
    struct sheet *shape = visio_add_shape(legend->document, legend->page, legend->group, name);
    for (size_t i = 0; shape && i < COUNT_OF(cells); i++)
        set(legend, shape, ADDRESS(cells[i].name), value_number(cells[i].value * legend->unit));
    return shape;
}

static void paint(const struct legend *legend, struct sheet *shape, struct color color)
{
    if (!shape)
        return;
    add_outline(legend, shape);
    set(legend, shape, ADDRESS(N_FillForegnd), value_color(color));
    set(legend, shape, ADDRESS(N_FillPattern), value_number(1));
    set(legend, shape, ADDRESS(N_FillGradientEnabled), value_number(0));
    set(legend, shape, ADDRESS(N_LineColor), value_color(color_mix(color, COLOR_BLACK, 0.2)));
    set(legend, shape, ADDRESS(N_LinePattern), value_number(1));
    set(legend, shape, ADDRESS(N_LineWeight), value_number(0.5 * legend->zoom / 72));
    set(legend, shape, ADDRESS(N_Rounding), value_number(2 * legend->zoom / 72));
    set(legend, shape, ADDRESS(N_ShdwPattern), value_number(0));
}

/* A generous guess, as a share of the font's size. */
static double letter_width(uint32_t code)
{
    enum { FIRST_EAST_ASIAN = 0x1100 };
    if (code >= FIRST_EAST_ASIAN)
        return 1.05;
    if (code >= 'a' && code <= 'z' && code != 'm' && code != 'w')
        return 0.58;
    return 0.75;
}

/* On one line, and not too long. *width gets a generous guess of it, in points. */
static const char *shorten(struct arena *arena, const char *text, double *width)
{
    enum { ELLIPSIS = 0x2026 };
    struct buffer line = {.context = arena->context};
    size_t length = strlen(text);
    size_t at = 0;
    *width = 0;

    for (int count = 0; at < length && count < LONGEST_LABEL; count++) {
        uint32_t code = utf8_next(text, length, &at);
        if (count + 1 == LONGEST_LABEL && at < length)
            code = ELLIPSIS;
        else if (code < ' ')
            code = ' ';
        buffer_code_point(&line, code);
        *width += FONT_SIZE * letter_width(code);
    }
    return string_or(buffer_finish(&line, arena), "");
}

static void add_label(const struct legend *legend, struct box box, const char *text, bool is_bold)
{
    static const name_id zeros[] = {N_LeftMargin, N_RightMargin, N_TopMargin, N_BottomMargin};
    struct sheet *shape = add_box(legend, NULL, box);
    if (!shape)
        return;
    for (size_t i = 0; i < COUNT_OF(zeros); i++)
        set(legend, shape, ADDRESS(zeros[i]), value_number(0));
    set(legend, shape, ADDRESS(N_VerticalAlign), value_number(1));
    set(legend, shape, ROW_ADDRESS(N_Paragraph, 0, N_HorzAlign), value_number(0));
    set(legend, shape, ROW_ADDRESS(N_Character, 0, N_Size), value_number(FONT_SIZE * legend->zoom / 72));
    set(legend, shape, ROW_ADDRESS(N_Character, 0, N_Color), value_color(color_from_rgb(0x1f2937)));
    set(legend, shape, ROW_ADDRESS(N_Character, 0, N_Style), value_number(is_bold));
    visio_write_text(legend->document, legend->page, shape,
                     shorten(legend->document->arena, text, &(double){0}));
}

static struct box reach_of(const struct sheet *shape)
{
    struct box own =
        box_between(POINT(0, 0), POINT(sheet_number(shape, N_Width, 0), sheet_number(shape, N_Height, 0)));
    struct box reach = box_transform(own, shape_to_page(shape));
    ARRAY_EACH (part, shape->children)
        if (!(*part)->is_deleted)
            reach = box_union(reach, reach_of(*part));
    return reach;
}

static bool is_free(const struct legend *legend, struct box box)
{
    box = box_expand(BOX(box.left * legend->unit, box.top * legend->unit, box.right * legend->unit,
                         box.bottom * legend->unit),
                     MARGIN / 2 * legend->unit);
    ARRAY_EACH (shape, legend->page->shapes)
        if (!(*shape)->is_deleted && (*shape)->type != SHAPE_GUIDE &&
            !box_is_empty(box_intersect(box, reach_of(*shape))))
            return false;
    return true;
}

/* A free corner; or else a new strip to the right of the page. */
static struct box find_place(const struct legend *legend, struct point size)
{
    struct sheet *paper = legend->page->sheet;
    double right = sheet_number(paper, N_PageWidth, 0) / legend->unit - MARGIN;
    double top = sheet_number(paper, N_PageHeight, 0) / legend->unit - MARGIN;
    const struct point corners[] = {
        {right - size.x, top - size.y}, {right - size.x, MARGIN}, {MARGIN, MARGIN}, {MARGIN, top - size.y}};
    for (size_t i = 0; i < COUNT_OF(corners) && size.x + MARGIN <= right && size.y + MARGIN <= top; i++)
        if (is_free(legend, box_between(corners[i], point_add(corners[i], size))))
            return box_between(corners[i], point_add(corners[i], size));
    struct point corner = {right + 2 * MARGIN, fmax(top - size.y, MARGIN)};
    set(legend, paper, ADDRESS(N_PageWidth), value_number((corner.x + size.x + MARGIN) * legend->unit));
    if (size.y + MARGIN > top)
        set(legend, paper, ADDRESS(N_PageHeight), value_number((size.y + 2 * MARGIN) * legend->unit));
    return box_between(corner, point_add(corner, size));
}

void visio_add_legend(struct visio *document, struct visio_page *page, const struct refresh *refresh)
{
    const char *title = string_or(refresh->color_column->label, refresh->color_column->name);
    const char *name = string_or(arena_printf(document->arena, LEGEND_NAME "%s", title), "");
    double scale = visio_page_scale(page);
    double area = sheet_number(page->sheet, N_PageWidth, 0) * sheet_number(page->sheet, N_PageHeight, 0) *
                  scale * scale;
    /* In steps, so that a page that was widened for its legend gets one of the same size again. */
    struct legend legend = {
        .document = document, .page = page, .zoom = clamp(floor(2 * sqrt(area) / 700) / 2, 1, 100)};
    legend.unit = legend.zoom / scale;
    ARRAY_EACH (shape, page->shapes)
        if (string_equal((*shape)->universal_name, name))
            visio_remove_shape(*shape);

    double width;
    shorten(document->arena, title, &width);
    ARRAY_EACH (entry, refresh->legend) {
        double own;
        shorten(document->arena, entry->label, &own);
        width = fmax(width, own + LINE_HEIGHT);
    }
    struct point size = {width + 2 * PADDING,
                         (double)(refresh->legend.count + 1) * LINE_HEIGHT + PADDING * 1.5};
    legend.group = add_box(&legend, name, find_place(&legend, size));
    if (!legend.group)
        return;

    paint(&legend, add_box(&legend, NULL, BOX(0, 0, size.x, size.y)), COLOR_WHITE);
    double y = size.y - PADDING * 0.75 - LINE_HEIGHT;
    double gap = (LINE_HEIGHT - SWATCH) / 2;
    add_label(&legend, BOX(PADDING, y, size.x, y + LINE_HEIGHT), title, true);
    ARRAY_EACH (entry, refresh->legend) {
        y -= LINE_HEIGHT;
        paint(&legend, add_box(&legend, NULL, BOX(PADDING, y + gap, PADDING + SWATCH, y + gap + SWATCH)),
              entry->color);
        add_label(&legend, BOX(PADDING + LINE_HEIGHT, y, size.x, y + LINE_HEIGHT), entry->label, false);
    }
}
