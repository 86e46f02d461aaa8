/* The markers of points. */
#include "chart/draw.h"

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
    const struct symbol *found = &symbols[1];
    struct path *path = path_create(chart->arena);
    if (!path)
        return NULL;
    for (size_t i = 0; i < COUNT_OF(symbols); i++)
        found = string_equal(symbol, symbols[i].name) ? &symbols[i] : found;
    if (!found->count)
        path_ellipse(path, MATRIX_IDENTITY);
    else if (!found->is_strokes)
        path_polygon(path, found->corners, found->count);
    for (size_t i = 0; found->is_strokes && i < found->count; i++)
        (i % 2 ? path_line : path_move)(path, found->corners[i]);
    path_transform(path, (struct matrix){size / 2, 0, 0, size / 2, center.x, center.y});
    return path;
}

double point_draw_marker(const struct chart *chart, struct node *parent, const struct series *series,
                         size_t index, struct point center, double most)
{
    const struct xml *general = xml_child(series->xml, "marker"),
                     *point = table_get_number(&series->points, index), *own = xml_child(point, "marker");
    const char *symbol =
        string_or(chart_option(own, "symbol"), string_or(chart_option(general, "symbol"), "auto"));
    if (chart->is_modern || string_equal(symbol, "none") ||
        chart_is(series->plot->xml, "radarStyle", "filled"))
        return 0;
    if (string_equal(symbol, "auto"))
        symbol = symbols[(series->plot->varies_colors && index != WHOLE_SERIES ? index : series->index) %
                         COUNT_OF(symbols)]
                     .name;
    double size = fmin(clamp(chart_number(own, "size", chart_number(general, "size", 7)), 2, 72), most);
    struct appearance appearance =
        chart_appearance(chart, "dataPointMarker", general, point_color(chart, series, index));
    appearance_override(chart, &appearance, own);
    chart_paint(chart, parent, marker_path(chart, symbol, center, size), &appearance);
    return size / 2;
}
