/* Making a chart's plots and axes, and asking about them and their settings. */
#include "chart/model.h"

const char *chart_option(const struct xml *owner, const char *name)
{
    const struct xml *child = xml_child(owner, name);
    return child ? string_or(xml_get(child, "val"), "") : xml_get(owner, name);
}

double chart_number(const struct xml *owner, const char *name, double otherwise)
{
    double value;
    return number_scan(string_or(chart_option(owner, name), ""), &value) ? clamp(value, -1e150, 1e150)
                                                                         : otherwise;
}

bool chart_flag(const struct xml *owner, const char *name, bool otherwise)
{
    const struct xml *child = xml_child(owner, name);
    return child ? xml_boolean(child, "val", true) : xml_boolean(owner, name, otherwise);
}

bool chart_is(const struct xml *owner, const char *name, const char *value)
{
    return string_equal(chart_option(owner, name), value);
}

struct plot *chart_add_plot(struct chart *chart, const struct xml *element, enum plot_kind kind)
{
    struct plot *plot = arena_copy(chart->arena, &(struct plot){element, kind}, sizeof *plot);
    return plot && ARRAY_PUSH(chart->arena, chart->plots, plot) ? plot : NULL;
}

static double read_unit(const struct xml *axis)
{
    static const char *const names[] = {
        "",         "hundreds",    "thousands",       "tenThousands", "hundredThousands",
        "millions", "tenMillions", "hundredMillions", "billions",     "trillions"};
    static const double sizes[] = {1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e12};
    const struct xml *units = xml_child(axis, "dispUnits");
    const char *name = units ? chart_option(units, "builtInUnit") : xml_get(xml_child(axis, "units"), "unit");
    return fmax(chart_number(units, "custUnit", sizes[STRING_INDEX(name, names, 0)]), 1e-100);
}

struct axis *chart_add_axis(struct chart *chart, const struct xml *element, enum axis_kind kind)
{
    const struct xml *scaling = xml_child(element, chart->is_modern ? "valScaling" : "scaling");
    const struct xml *steps = chart->is_modern ? scaling : element, *format = xml_child(element, "numFmt");
    double base = chart_number(scaling, "logBase", 0);
    struct axis axis = {
        element,
        chart_option(element, chart->is_modern ? "id" : "axId"),
        kind,
        .is_hidden = !element || (chart->is_modern ? chart_flag(element, "hidden", false)
                                                   : chart_flag(element, "delete", !chart->is_2007)),
        .is_reversed = chart_is(scaling, "orientation", "maxMin"),
        .format = xml_boolean(format, "sourceLinked", false) ? NULL : xml_get(format, "formatCode"),
        .unit = read_unit(element),
        .request = {INFINITY, -INFINITY, chart_number(scaling, "min", NAN), chart_number(scaling, "max", NAN),
                    chart_number(steps, "majorUnit", NAN), chart_number(steps, "minorUnit", NAN),
                    base >= 2 && kind == AXIS_VALUE ? fmin(base, 1000) : 0, chart->is_modern},
    };
    struct axis *kept = arena_copy(chart->arena, &axis, sizeof axis);
    return kept && ARRAY_PUSH(chart->arena, chart->axes, kept) ? kept : NULL;
}

struct axis *chart_find_axis(const struct chart *chart, const char *id)
{
    ARRAY_EACH (axis, chart->axes)
        if (string_equal((*axis)->id, id))
            return *axis;
    return NULL;
}

const char *plot_name(const struct plot *plot)
{
    static const char *const names[PLOT_KIND_COUNT] = {
        [PLOT_AREA] = "area",         [PLOT_BAR] = "column",
        [PLOT_COLUMNS] = "histogram", [PLOT_WATERFALL] = "waterfall",
        [PLOT_FUNNEL] = "funnel",     [PLOT_BOXES] = "box-and-whisker",
        [PLOT_SURFACE] = "surface",   [PLOT_STOCK] = "stock",
        [PLOT_LINE] = "line",         [PLOT_PARETO] = "pareto",
        [PLOT_SCATTER] = "scatter",   [PLOT_BUBBLE] = "bubble",
        [PLOT_RADAR] = "radar",       [PLOT_PIE] = "pie",
        [PLOT_DOUGHNUT] = "doughnut", [PLOT_OF_PIE] = "pie-of-pie",
        [PLOT_TREEMAP] = "treemap",   [PLOT_SUNBURST] = "sunburst",
        [PLOT_MAP] = "map",
    };
    if (plot->kind == PLOT_BAR && plot->is_horizontal)
        return "bar";
    return names[plot->kind];
}

bool plot_is_pie(const struct plot *plot)
{
    return plot->kind == PLOT_PIE || plot->kind == PLOT_DOUGHNUT || plot->kind == PLOT_OF_PIE;
}

bool plot_is_hierarchy(const struct plot *plot)
{
    return plot->kind == PLOT_TREEMAP || plot->kind == PLOT_SUNBURST;
}

bool plot_has_axes(const struct plot *plot)
{
    return !plot_is_pie(plot) && !plot_is_hierarchy(plot) && plot->kind != PLOT_MAP;
}

bool plot_is_cartesian(const struct plot *plot)
{
    return plot_has_axes(plot) && plot->kind != PLOT_RADAR;
}

bool plot_is_stacked(const struct plot *plot)
{
    return plot->grouping == GROUPING_STACKED || plot->grouping == GROUPING_PERCENT;
}

bool series_is_line(const struct series *series)
{
    const struct plot *plot = series->plot;
    if (plot->is_solid)
        return false;

    switch (plot->kind) {
    case PLOT_STOCK:
    case PLOT_LINE:
    case PLOT_PARETO:
    case PLOT_SCATTER:
        return true;
    case PLOT_RADAR:
        return !chart_is(plot->xml, "radarStyle", "filled");
    default:
        return false;
    }
}

bool series_is_total(const struct series *series, size_t index)
{
    XML_EACH (total, xml_find(series->xml, "layoutPr/subtotals"))
        if (xml_number(total, "val", -1) == (double)index)
            return true;
    return false;
}

bool axis_has_labels(const struct axis *axis)
{
    return !axis->is_hidden && (xml_is(axis->xml, "axis") ? xml_child(axis->xml, "tickLabels") != NULL
                                                          : !chart_is(axis->xml, "tickLblPos", "none"));
}

bool range_create(struct chart *chart, struct range *column, size_t count)
{
    *column = (struct range){0};
    if (!within_limit(chart->arena->context, LIMIT_CHART_CELLS, chart->dml.sheet->chart_cells += count))
        return false;
    column->numbers = ARENA_ARRAY(chart->arena, double, count + 1);
    column->texts = ARENA_ARRAY(chart->arena, const char *, count + 1);
    column->count = column->numbers && column->texts ? count : 0;
    for (size_t i = 0; i < column->count; i++)
        column->numbers[i] = NAN;
    return column->numbers && column->texts;
}
