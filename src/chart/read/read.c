/* What reading the two formats shares. */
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

void chart_index(struct chart *chart, struct table *table, const struct xml *parent, const char *name)
{
    XML_EACH_NAMED (element, parent, name)
        table_put_number(table, chart->arena, (uint64_t)to_int(chart_number(element, "idx", 0)),
                         (void *)element);
}
