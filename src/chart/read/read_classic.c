/* Reading a classic chart's plots, series and axes (ECMA-376 part 1, 21.2). */
#include "chart/read/read.h"

#include "chart/range.h"
#include "chart/workbook_cells.h"

#include <stdlib.h>

static const struct {
    const char *name;
    enum plot_kind kind;
} plot_elements[] = {
    {"areaChart", PLOT_AREA},         {"area3DChart", PLOT_AREA},   {"barChart", PLOT_BAR},
    {"bar3DChart", PLOT_BAR},         {"bubbleChart", PLOT_BUBBLE}, {"doughnutChart", PLOT_DOUGHNUT},
    {"lineChart", PLOT_LINE},         {"line3DChart", PLOT_LINE},   {"ofPieChart", PLOT_OF_PIE},
    {"pieChart", PLOT_PIE},           {"pie3DChart", PLOT_PIE},     {"radarChart", PLOT_RADAR},
    {"scatterChart", PLOT_SCATTER},   {"stockChart", PLOT_STOCK},   {"surfaceChart", PLOT_SURFACE},
    {"surface3DChart", PLOT_SURFACE},
};

static const struct xml *either(const struct xml *parent, const char *first, const char *second)
{
    if (xml_child(parent, first))
        return xml_child(parent, first);
    return xml_child(parent, second);
}

/* Series and categories that are filtered out stand in extensions ([MS-ODRAWXML] 2.6), and stay unread. */
static void read_series(struct chart *chart, struct plot *plot, const struct xml *element)
{
    struct series series = {
        .xml = element,
        .plot = plot,
        .index = (size_t)to_int(clamp(chart_number(element, "idx", 0), 0, 1e6)),
        .order = chart_number(element, "order", 0),
        .name = chart_read_name(chart, xml_child(element, "tx")),
        .categories = range_read(chart, either(element, "cat", "xVal")),
        .values = range_read(chart, either(element, "val", "yVal")),
        .sizes = range_read(chart, xml_child(element, "bubbleSize")),
        .captions = range_read(chart, dml_extension(element, "datalabelsRange")),
    };
    chart_index(chart, &series.points, element, "dPt");
    chart_index(chart, &series.labels, xml_child(element, "dLbls"), "dLbl");
    (void)ARRAY_PUSH(chart->arena, plot->series, series);
}

static int compare_order(const void *a, const void *b)
{
    const struct series *first = a;
    const struct series *second = b;
    if (first->order != second->order)
        return compare_numbers(&first->order, &second->order);
    return (first->index > second->index) - (first->index < second->index);
}

static void find_axes(struct chart *chart, struct plot *plot)
{
    bool has_values_across = plot->kind == PLOT_SCATTER || plot->kind == PLOT_BUBBLE;
    XML_EACH_NAMED (reference, plot->xml, "axId") {
        struct axis *axis = chart_find_axis(chart, xml_get(reference, "val"));
        if (axis && axis->kind == AXIS_SERIES)
            plot->z = axis;
        else if (axis && !plot->x && (axis->kind != AXIS_VALUE || has_values_across))
            plot->x = axis;
        else if (axis && axis->kind == AXIS_VALUE && axis != plot->x)
            plot->y = axis;
    }

    if (!plot->x)
        plot->x = chart_add_axis(chart, NULL, has_values_across ? AXIS_VALUE : AXIS_CATEGORY);
    if (!plot->y)
        plot->y = chart_add_axis(chart, NULL, AXIS_VALUE);
    if (!plot->x || !plot->y)
        return;

    const char *crossing = chart_option(plot->y->xml, "crossBetween");
    bool is_between = plot->kind == PLOT_LINE || plot->kind == PLOT_STOCK;
    if (crossing)
        is_between = string_equal(crossing, "between");
    if (is_between || plot->kind == PLOT_BAR)
        plot->x->is_between = true;
}

static void read_plot(struct chart *chart, const struct xml *element, enum plot_kind kind)
{
    static const char *const groupings[] = {"clustered", "standard", "stacked", "percentStacked"};
    struct plot *plot = NULL;
    if (xml_child(element, "ser"))
        plot = chart_add_plot(chart, element, kind);
    if (!plot)
        return;

    XML_EACH_NAMED (series, element, "ser")
        read_series(chart, plot, series);
    if (plot->series.count)
        qsort(plot->series.items, plot->series.count, sizeof *plot->series.items, compare_order);
    plot->grouping = STRING_INDEX(chart_option(element, "grouping"), groupings,
                                  kind == PLOT_BAR ? GROUPING_CLUSTERED : GROUPING_STANDARD);
    plot->is_horizontal = chart_is(element, "barDir", "bar");
    plot->is_solid = strstr(element->name, "3D") != NULL;
    plot->varies_colors = chart_flag(element, "varyColors", !chart->is_2007);
    plot->gap = clamp(chart_number(element, "gapWidth", 150), 0, 500) / 100;
    if (plot->is_solid)
        plot->overlap = plot->grouping == GROUPING_CLUSTERED ? 0 : 1;
    else
        plot->overlap = clamp(chart_number(element, "overlap", 0), -100, 100) / 100;
    if (plot_has_axes(plot))
        find_axes(chart, plot);
}

void chart_read_classic(struct chart *chart)
{
    static const char *const axes[] = {
        [AXIS_CATEGORY] = "catAx", [AXIS_DATE] = "dateAx", [AXIS_VALUE] = "valAx", [AXIS_SERIES] = "serAx"};
    double style = chart_number(chart->space, "style", 2);
    if (style > 100) /* Office 2010 numbers the same styles from 101. */
        style -= 100;
    chart->style_number = to_int(clamp(style, 1, 48));
    chart->counts_from_1904 =
        chart_flag(chart->space, "date1904", false) || chart_workbook_counts_from_1904(chart);
    XML_EACH (element, chart->area)
        if (STRING_INDEX(element->name, axes, -1) >= 0)
            chart_add_axis(chart, element, STRING_INDEX(element->name, axes, 0));

    XML_EACH (element, chart->area)
        for (size_t i = 0; i < COUNT_OF(plot_elements); i++)
            if (xml_is(element, plot_elements[i].name))
                read_plot(chart, element, plot_elements[i].kind);
}
