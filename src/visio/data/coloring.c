/* Giving a shape the colour of its row. */
#include "visio/data/refresh.h"

#include "visio/model/geometry.h"
#include "visio/model/look.h"
#include "visio/recalc/edit.h"

struct coloring {
    struct visio *document;
    struct visio_page *page;
    struct color color;
    bool has_changed;
};

static void set(struct coloring *coloring, struct sheet *shape, struct address address, struct value value)
{
    if (visio_write_value(coloring->document, coloring->page, shape, address, value, true) == WRITE_CHANGED)
        coloring->has_changed = true;
}

static bool is_data_graphic(const struct coloring *coloring, const struct sheet *shape)
{
    static const char *const signs[] = {"visDGCalloutItem", "msvCalloutType"};
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        name_id name = names_find(&coloring->document->names, signs[i]);
        if (name && section_named_row(sheet_section(shape, N_User, 0), name))
            return true;
    }
    return false;
}

/* 0 unless it has a fill to colour. A part that is only there for its text has none. */
static double filled_area(const struct coloring *coloring, const struct sheet *shape, bool is_part)
{
    struct look look = {.document = coloring->document, .page = coloring->page, .sheet = shape};
    if (is_part && (!look_integer(&look, N_FillPattern) || look_number(&look, N_FillForegndTrans) > 0.6))
        return 0;
    ARRAY_EACH (section, shape->sections)
        if (section_is_shown_geometry(*section) && (*section)->rows.count &&
            cell_number(section_cell(*section, N_NoFill), 0) == 0 &&
            ((*section)->rows.count > 2 || !sheet_is_one_dimensional(shape)))
            return fabs(sheet_number(shape, N_Width, 0) * sheet_number(shape, N_Height, 0));
    return 0;
}

static double largest_area(const struct coloring *coloring, const struct sheet *shape, bool is_part)
{
    double largest = filled_area(coloring, shape, is_part || shape->children.count);
    ARRAY_EACH (part, shape->children)
        if (!(*part)->is_deleted && !is_data_graphic(coloring, *part))
            largest = fmax(largest, largest_area(coloring, *part, true));
    return largest;
}

/* The colours are light, so light text would vanish on them. */
static void darken_text(struct coloring *coloring, struct sheet *shape)
{
    struct look look = {.document = coloring->document, .page = coloring->page, .sheet = shape};
    const struct sheet_text *text = sheet_text(shape);
    for (size_t i = 0; text && i < text->count; i++) {
        uint32_t row = text->items[i].character_row;
        struct color color = look_row_color(&look, N_Character, row, N_Color, NO_NAME);
        if (color_to_hsl(color).luminance > 0.45)
            set(coloring, shape, ROW_ADDRESS(N_Character, row, N_Color),
                value_color(color_from_rgb(0x1f2937)));
    }
}

/* In a group, the large parts take the colour, and its details keep theirs. */
static void fill(struct coloring *coloring, struct sheet *shape, double least_area, bool is_part)
{
    if (filled_area(coloring, shape, is_part || shape->children.count) >= least_area) {
        set(coloring, shape, ADDRESS(N_FillForegnd), value_color(coloring->color));
        set(coloring, shape, ADDRESS(N_FillForegndTrans), value_number(0));
        set(coloring, shape, ADDRESS(N_FillPattern), value_number(1));
        set(coloring, shape, ADDRESS(N_FillGradientEnabled), value_number(0));
    }
    darken_text(coloring, shape);
    ARRAY_EACH (part, shape->children)
        if (!(*part)->is_deleted && !is_data_graphic(coloring, *part))
            fill(coloring, *part, least_area, true);
}

bool visio_color_shape(struct visio *document, struct visio_page *page, struct sheet *shape,
                       struct color color)
{
    struct coloring coloring = {.document = document, .page = page, .color = color};
    double area = largest_area(&coloring, shape, false);
    if (area > 0) {
        fill(&coloring, shape, area / 2, false);
    } else {
        /* A line, a picture or an outline shows the colour on its line and behind its text. */
        set(&coloring, shape, ADDRESS(N_LineColor), value_color(color));
        set(&coloring, shape, ADDRESS(N_TextBkgnd), value_color(color));
        darken_text(&coloring, shape);
    }
    return coloring.has_changed;
}
