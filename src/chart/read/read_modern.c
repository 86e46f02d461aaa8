/* Reading the charts of 2016 ([MS-ODRAWXML] 2.24). */
#include "chart/read/read.h"

#include "chart/range.h"

static const char *const layouts[] = {
    [PLOT_COLUMNS] = "clusteredColumn", [PLOT_WATERFALL] = "waterfall", [PLOT_FUNNEL] = "funnel",
    [PLOT_BOXES] = "boxWhisker",        [PLOT_PARETO] = "paretoLine",   [PLOT_TREEMAP] = "treemap",
    [PLOT_SUNBURST] = "sunburst",       [PLOT_MAP] = "regionMap"};

static struct axis *first_axis(struct chart *chart, enum axis_kind kind)
{
    ARRAY_EACH (axis, chart->axes)
        if ((*axis)->kind == kind)
            return *axis;
    return chart_add_axis(chart, NULL, kind);
}

static struct plot *find_plot(struct chart *chart, const struct xml *series, enum plot_kind kind)
{
    ARRAY_EACH (plot, chart->plots)
        if ((*plot)->kind == kind) {
            if (kind != PLOT_BOXES)
                return NULL;
            return *plot;
        } /* The other kinds show their first series alone. */

    struct plot *plot = chart_add_plot(chart, series, kind);
    if (!plot || !plot_has_axes(plot))
        return plot;

    plot->x = first_axis(chart, AXIS_CATEGORY);
    XML_EACH_NAMED (reference, series, "axisId") {
        struct axis *axis = chart_find_axis(chart, xml_get(reference, "val"));
        if (axis && axis->kind == AXIS_VALUE)
            plot->y = axis;
    }

    if (!plot->y && kind == PLOT_PARETO)
        plot->y = chart_add_axis(chart, NULL, AXIS_VALUE);
    else if (!plot->y)
        plot->y = first_axis(chart, AXIS_VALUE);
    if (!plot->x || !plot->y)
        return NULL;

    plot->x->is_between = true;
    plot->is_horizontal = kind == PLOT_FUNNEL;
    plot->x->is_reversed = kind == PLOT_FUNNEL;
    plot->gap = clamp(chart_number(xml_child(plot->x->xml, "catScaling"), "gapWidth", 0.33), 0, 5);
    plot->overlap = -0.1;
    return plot;
}

static void read_data(struct chart *chart, struct series *series)
{
    XML_EACH_NAMED (data, xml_child(chart->space, "chartData"), "data") {
        if (!chart_is(series->xml, "dataId", xml_get(data, "id")))
            continue;
        XML_EACH (dimension, data) {
            if (xml_is(dimension, "numDim"))
                series->values = range_read(chart, dimension);
            else if (xml_is(dimension, "strDim") && chart_is(dimension, "type", "colorStr"))
                series->captions = range_read(chart, dimension);
            else if (xml_is(dimension, "strDim"))
                series->categories = range_read(chart, dimension);
        }
    }
}

void chart_read_modern(struct chart *chart)
{
    size_t count = 0;
    chart->style_number = 2;
    XML_EACH_NAMED (axis, chart->area, "axis")
        chart_add_axis(chart, axis, xml_child(axis, "catScaling") ? AXIS_CATEGORY : AXIS_VALUE);

    XML_EACH_NAMED (element, xml_child(chart->area, "plotAreaRegion"), "series") {
        int kind = STRING_INDEX(xml_get(element, "layoutId"), layouts, -1);
        if (kind < 0)
            (void)fail(chart->arena->context, FAILURE_UNSUPPORTED,
                       "limn doesn't draw charts of the kind \"%s\"",
                       string_or(xml_get(element, "layoutId"), ""));

        struct plot *plot = NULL;
        if (kind >= 0 && !xml_boolean(element, "hidden", false))
            plot = find_plot(chart, element, (enum plot_kind)kind);
        struct series series = {
            .xml = element,
            .plot = plot,
            .index = (size_t)to_int(clamp(xml_number(element, "formatIdx", (double)count++), 0, 1e6)),
        };
        if (!plot)
            continue;

        series.name = chart_read_name(chart, xml_child(element, "tx"));
        read_data(chart, &series);
        chart_index(chart, &series.points, element, "dataPt");
        chart_index(chart, &series.labels, xml_child(element, "dataLabels"), "dataLabel");
        chart_index(chart, &series.labels, xml_child(element, "dataLabels"), "dataLabelHidden");
        (void)ARRAY_PUSH(chart->arena, plot->series, series);
    }
}
