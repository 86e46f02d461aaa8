/* A pivot chart's field buttons ([MS-ODRAWXML] 2.7.3.4 and 2.22.3.10), which its pivot table names. */
#include "chart/pivot.h"

#include "chart/appearance.h"
#include "chart/label.h"
#include "chart/titles.h"
#include "chart/workbook_cells.h"

enum { MOST_BUTTONS = 32 };
static const double HEIGHT = 15;
static const double GAP = 3;
static const double PADDING = 4;
static const double ARROW = 10;

/* The pivot table of a source such as "[Book.xlsx]Sheet1!PivotTable1". */
static struct sourced find_table(struct chart *chart)
{
    const char *source = xml_text(xml_find(chart->space, "pivotSource/name"));
    const char *name = strrchr(source, '!');
    if (strchr(source, ']'))
        source = strchr(source, ']') + 1;
    struct part *sheet = NULL;
    if (name > source)
        sheet = chart_find_sheet(chart, arena_substring(chart->arena, source, (size_t)(name - source)));
    if (!sheet)
        return (struct sourced){0};

    ARRAY_EACH (relationship, part_relationships(sheet)->list) {
        const struct xml *table = NULL;
        if (string_equal(relationship->kind, "pivotTable"))
            table = dml_tree(&chart->dml, relationship->part);
        if (string_equal(xml_get(table, "name"), name + 1))
            return (struct sourced){.xml = table, .part = relationship->part};
    }
    return (struct sourced){0};
}

/* The field of several values has a negative index. It and the values' own have nothing to choose from. */
static struct button name_field(const struct xml *table, const struct xml *cache, const struct xml *field)
{
    int index = xml_integer(field, xml_is(field, "field") ? "x" : "fld", -1);
    const char *name = xml_get(xml_child_at(xml_child(cache, "cacheFields"), index), "name");
    name = string_or(xml_get(xml_child_at(xml_child(table, "pivotFields"), index), "name"), name);
    if (xml_is(field, "dataField"))
        return (struct button){.name = string_or(xml_get(field, "name"), name)};
    if (index < 0)
        return (struct button){.name = string_or(xml_get(table, "dataCaption"), "Values")};
    return (struct button){.name = name, .has_arrow = true};
}

static double button_width(const struct button *button)
{
    double width = button->label.width + 2 * PADDING;
    if (button->has_arrow)
        width += ARROW;
    return width;
}

static void draw_button(const struct chart *chart, const struct button *button, struct point corner)
{
    struct box box = box_between(corner, point_add(corner, POINT(button_width(button), HEIGHT)));
    struct point tip = {box.right - PADDING - 3, box_center(box).y + 1.5};
    struct path *arrow = NULL;
    if (button->has_arrow)
        arrow = path_create(chart->arena);

    struct appearance appearance = {.line = DML_NO_LINE};
    appearance_override(chart, &appearance,
                        dml_parse(&chart->dml,
                                  "<button><spPr><solidFill><srgbClr val='D9D9D9'/></solidFill><ln>"
                                  "<solidFill><srgbClr val='A6A6A6'/></solidFill></ln></spPr></button>"));
    chart_paint_box(chart, chart->front, box, &appearance);
    label_draw(chart, chart->front, &button->label,
               POINT(box.left + PADDING + button->label.width / 2, box_center(box).y));
    if (arrow) {
        path_polygon(arrow, (struct point[]){tip, {tip.x - 3, tip.y - 3}, {tip.x + 3, tip.y - 3}}, 3);
        scene_add_fill(chart->front, arrow, paint_solid(color_from_rgb(0x404040)));
    }
}

static void add_button(const struct chart *chart, struct buttons *buttons, struct button button)
{
    struct lettering lettering = {
        .style = {{dml_theme_font(&chart->dml, "+mn-lt"), .size = 9, .paint = paint_solid(COLOR_BLACK)}}};
    button.label = label_shorten(chart, &lettering, button.name, box_width(chart->box) / 3);
    if (button.name && buttons->list.count < MOST_BUTTONS)
        (void)ARRAY_PUSH(chart->arena, buttons->list, button);
}

/* Those that would pass the limit are left out. */
static void draw_row(struct chart *chart, const struct buttons *buttons, enum edge edge, double limit)
{
    struct point corner = {GAP, chart->room.top + GAP};
    if (edge == EDGE_BOTTOM)
        corner.y = chart->room.bottom - GAP - HEIGHT;
    ARRAY_EACH (button, buttons->list) {
        if (corner.x + button_width(button) <= limit)
            draw_button(chart, button, corner);
        corner.x += button_width(button) + GAP;
    }
    if (buttons->list.count)
        chart_take_room(chart, edge, HEIGHT + GAP);
}

/* Expanding and collapsing is offered where the categories have levels. Gives the buttons' left edge. */
static double draw_level_buttons(const struct chart *chart, const struct buttons *categories)
{
    struct buttons levels = {0};
    double left = chart->box.right;
    if (categories->list.count > 1 &&
        chart_flag(dml_extension(chart->space, "pivotOptions16"), "showExpandCollapseFieldButtons", false)) {
        add_button(chart, &levels, (struct button){.name = "−"});
        add_button(chart, &levels, (struct button){.name = "+"});
    }

    ARRAY_EACH (button, levels.list) {
        left -= button_width(button) + GAP;
        draw_button(chart, button, POINT(left, chart->room.bottom - GAP - HEIGHT));
    }
    return left;
}

void chart_draw_buttons(struct chart *chart)
{
    enum { FILTERS, VALUES, CATEGORIES, SERIES, ZONES };
    static const struct {
        const char *option, *fields;
    } zones[] = {{"dropZoneFilter", "pageFields"},
                 {"dropZoneData", "dataFields"},
                 {"dropZoneCategories", "rowFields"},
                 {"dropZoneSeries", "colFields"}};
    const struct xml *options = dml_extension(chart->space, "pivotOptions");
    if (!chart_flag(options, "dropZonesVisible", false))
        return;

    struct sourced table = find_table(chart);
    const struct xml *cache = dml_tree(&chart->dml, part_follow_kind(table.part, "pivotCacheDefinition"));
    struct buttons buttons[ZONES] = {0};
    for (int zone = 0; zone < ZONES; zone++)
        if (chart_flag(options, zones[zone].option, false))
            XML_EACH (field, xml_child(table.xml, zones[zone].fields))
                add_button(chart, &buttons[zone], name_field(table.xml, cache, field));

    draw_row(chart, &buttons[FILTERS], EDGE_TOP, chart->box.right);
    draw_row(chart, &buttons[VALUES], EDGE_TOP, chart->box.right);
    draw_row(chart, &buttons[CATEGORIES], EDGE_BOTTOM, draw_level_buttons(chart, &buttons[CATEGORIES]));
    chart->series_buttons = buttons[SERIES];
}

struct point chart_measure_series_buttons(const struct chart *chart)
{
    struct point size = {0};
    ARRAY_EACH (button, chart->series_buttons.list)
        size = POINT(fmax(size.x, button_width(button)), size.y + HEIGHT + GAP);
    return size;
}

void chart_draw_series_buttons(const struct chart *chart, struct point corner)
{
    ARRAY_EACH (button, chart->series_buttons.list) {
        draw_button(chart, button, corner);
        corner.y += HEIGHT + GAP;
    }
}
