/* What stands for one point: its marker, its key and its tooltip. */
#include "chart/markers.h"

#include "chart/appearance.h"
#include "chart/range.h"

/* A longer series has tooltips on an even sample of its points. */
enum { MOST_TITLES = 5000, SAMPLED_TITLES = 1000 };

/* In the order in which series take them. Corners are in halves of the marker's size. */
static const struct symbol {
    const char *name;
    size_t count;
    bool is_strokes; /* Pairs of corners are lines. */
    struct point corners[6];
} symbols[] = {
    {"diamond", 4, false, {{0, -1}, {1, 0}, {0, 1}, {-1, 0}}},
    {"square", 4, false, {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}}},
    {"triangle", 3, false, {{0, -1}, {1, 1}, {-1, 1}}},
    {"x", 4, true, {{-1, -1}, {1, 1}, {1, -1}, {-1, 1}}},
    {"star", 6, true, {{-1, -1}, {1, 1}, {1, -1}, {-1, 1}, {0, -1}, {0, 1}}},
    {"circle"},
    {"plus", 4, true, {{-1, 0}, {1, 0}, {0, -1}, {0, 1}}},
    {"dot", 4, false, {{0, -0.2}, {1, -0.2}, {1, 0.2}, {0, 0.2}}},
    {"dash", 4, false, {{-1, -0.2}, {1, -0.2}, {1, 0.2}, {-1, 0.2}}},
};

const struct path *marker_path(const struct chart *chart, const char *symbol, struct point center,
                               double size)
{
    enum { SQUARE = 1 };
    const struct symbol *found = &symbols[SQUARE];
    struct path *path = path_create(chart->arena);
    if (!path)
        return NULL;

    for (size_t i = 0; i < COUNT_OF(symbols); i++)
        if (string_equal(symbol, symbols[i].name))
            found = &symbols[i];
    if (!found->count)
        path_ellipse(path, MATRIX_IDENTITY);
    else if (!found->is_strokes)
        path_polygon(path, found->corners, found->count);

    for (size_t i = 0; found->is_strokes && i < found->count; i += 2) {
        path_move(path, found->corners[i]);
        path_line(path, found->corners[i + 1]);
    }
    path_transform(path, (struct matrix){size / 2, 0, 0, size / 2, center.x, center.y});
    return path;
}

double point_draw_marker(const struct chart *chart, struct node *parent, const struct series *series,
                         size_t index, struct point center, double most)
{
    const struct xml *general = xml_child(series->xml, "marker");
    const struct xml *point = table_get_number(&series->points, index);
    const struct xml *own = xml_child(point, "marker");
    const char *symbol =
        string_or(chart_option(own, "symbol"), string_or(chart_option(general, "symbol"), "auto"));
    if (chart->is_modern || string_equal(symbol, "none") ||
        chart_is(series->plot->xml, "radarStyle", "filled"))
        return 0;

    if (string_equal(symbol, "auto")) {
        size_t turn = series->index;
        if (series->plot->varies_colors && index != WHOLE_SERIES)
            turn = index;
        symbol = symbols[turn % COUNT_OF(symbols)].name;
    }

    double size = fmin(clamp(chart_number(own, "size", chart_number(general, "size", 7)), 2, 72), most);
    struct appearance appearance =
        chart_appearance(chart, "dataPointMarker", general, point_color(chart, series, index));
    appearance_override(chart, &appearance, own);
    chart_paint(chart, parent, marker_path(chart, symbol, center, size), &appearance);
    return size / 2;
}

void chart_draw_key(const struct chart *chart, const struct series *series, size_t index, struct box box)
{
    struct point center = box_center(box);
    const char *role = series_is_line(series) ? "dataPointLine" : "dataPoint";
    struct appearance appearance = point_appearance(chart, series, index, role);
    appearance.line.stroke.width = fmin(appearance.line.stroke.width, box_height(box) * 0.6);
    if (series_is_line(series)) {
        chart_stroke_line(chart, chart->front, POINT(box.left, center.y), POINT(box.right, center.y),
                          &appearance);
        point_draw_marker(chart, chart->front, series, index, center, box_height(box) * 1.15);
    } else if (series->plot->kind == PLOT_BUBBLE) {
        chart_paint(chart, chart->front, marker_path(chart, "circle", center, box_height(box)), &appearance);
    } else {
        chart_paint_box(chart, chart->front, box, &appearance);
    }
}

const char *point_title(const struct chart *chart, const struct series *series, size_t index)
{
    if (series->values.count > MOST_TITLES && index % (series->values.count / SAMPLED_TITLES))
        return NULL;
    const char *category = range_text(chart, &series->categories, index);
    const struct range *shown = series->values.count ? &series->values : &series->captions;
    const char *value = range_text(chart, shown, index);
    if (!*category)
        return arena_printf(chart->arena, "%s: %s", series->name, value);
    return arena_printf(chart->arena, "%s, %s: %s", series->name, category, value);
}

struct node *point_node(const struct chart *chart, struct node *parent, const struct series *series,
                        size_t index)
{
    const char *title = point_title(chart, series, index);
    if (!title)
        return parent;
    struct node *node = scene_add_group(parent, MATRIX_IDENTITY);
    if (node)
        node->group.title = title;
    return node;
}

void point_add_target(const struct chart *chart, const struct series *series, size_t index, struct point at)
{
    struct node *node = point_node(chart, chart->front, series, index);
    if (node != chart->front)
        scene_add_fill(node, marker_path(chart, "square", at, 6), (struct paint){.kind = PAINT_SOLID});
}
