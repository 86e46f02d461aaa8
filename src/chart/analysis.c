/* Trend lines and error bars (ECMA-376 part 1, 21.2.2.211 and 21.2.2.55). */
#include "chart/analysis.h"

#include "chart/appearance.h"
#include "chart/coordinates.h"
#include "chart/label.h"
#include "chart/number_format.h"
#include "chart/range.h"
#include "chart/statistics.h"
#include "chart/titles.h"

enum { TREND_STEPS = 100, MOVING_AVERAGE = TREND_POWER + 1 };

static int trend_type(const struct xml *element)
{
    static const char *const types[] = {"linear", "poly", "exp", "log", "power", "movingAvg"};
    return STRING_INDEX(chart_option(element, "trendlineType"), types, TREND_LINEAR);
}

static size_t period_of(const struct xml *element)
{
    return (size_t)to_int(clamp(chart_number(element, "period", 2), 2, 255));
}

const char *trend_name(const struct chart *chart, const struct series *series, const struct xml *trend)
{
    static const char *const names[] = {"Linear", "Poly.", "Expon.", "Log.", "Power"};
    if (xml_child(trend, "name"))
        return xml_text(xml_child(trend, "name"));
    if (trend_type(trend) == MOVING_AVERAGE)
        return arena_printf(chart->arena, "%zu per. Mov. Avg. (%s)", period_of(trend), series->name);
    return arena_printf(chart->arena, "%s (%s)", names[trend_type(trend)], series->name);
}

/* A fitted line, from end to end. To the fit, categories count from 1. */
struct fitted {
    struct trend trend;
    double from, to, shift;
};

static bool fit(const struct chart *chart, const struct series *series, const struct xml *element,
                struct fitted *fitted)
{
    int type = trend_type(element);
    double *xs = ARENA_ARRAY(chart->arena, double, series->values.count + 1);
    double shift = series->plot->x->kind == AXIS_CATEGORY ? 1 : 0;
    if (!xs || type == MOVING_AVERAGE)
        return false;

    for (size_t i = 0; i < series->values.count; i++)
        xs[i] = series->xs[i] + shift;
    struct moments span = statistics_moments(xs, series->values.count);
    struct trend trend = {
        .kind = (enum trend_kind)type, .degree = 1, .intercept = chart_number(element, "intercept", NAN)};
    if (type == TREND_POLYNOMIAL)
        trend.degree = to_int(clamp(chart_number(element, "order", 2), 2, MOST_DEGREE));
    *fitted = (struct fitted){
        .trend = trend,
        .from = span.least - clamp(chart_number(element, "backward", 0), 0, 1e6),
        .to = span.most + clamp(chart_number(element, "forward", 0), 0, 1e6),
        .shift = shift,
    };
    return trend_fit(&fitted->trend, xs, series->values.numbers, series->values.count);
}

/* Up to five significant digits, and at most four decimals. */
static const char *factor_format(double size)
{
    if (size >= 1e4)
        return "0";
    if (size >= 1e3)
        return "0.#";
    if (size >= 100)
        return "0.##";
    if (size >= 10)
        return "0.###";
    if (size >= 1e-4 || size == 0)
        return "0.####";
    return "0E+00";
}

static void add_term(const struct chart *chart, struct buffer *out, double factor, const char *after,
                     bool is_first)
{
    const char *sign = is_first ? "" : " + ";
    if (factor < 0)
        sign = is_first ? "-" : " - ";
    double size = fabs(factor);
    buffer_printf(out, "%s%s%s", sign, chart_format(chart, size, factor_format(size), NULL), after);
}

static void write_equation(const struct chart *chart, const struct trend *trend, struct buffer *out)
{
    static const char *const powers[] = {"", "x", "x²", "x³", "x⁴", "x⁵", "x⁶"};
    buffer_string(out, "y = ");
    if (trend->kind == TREND_EXPONENTIAL || trend->kind == TREND_POWER) {
        bool is_power = trend->kind == TREND_POWER;
        add_term(chart, out, exp(trend_coefficient(trend, 0)), is_power ? "x^" : "e^", true);
        add_term(chart, out, trend_coefficient(trend, 1), is_power ? "" : "x", true);
        return;
    }

    for (int i = trend->degree; i >= 0; i--) {
        const char *variable = powers[i];
        if (i && trend->kind == TREND_LOGARITHMIC)
            variable = "ln(x)";
        add_term(chart, out, trend_coefficient(trend, i), variable, i == trend->degree);
    }
}

static void label_trend(struct chart *chart, const struct xml *element, const struct trend *trend,
                        struct point end)
{
    const struct xml *holder = xml_child(element, "trendlineLbl");
    struct buffer out = {.context = chart->arena->context};
    if (chart_flag(element, "dispEq", false))
        write_equation(chart, trend, &out);
    if (chart_flag(element, "dispRSqr", false))
        buffer_printf(&out, "%sR² = %s", out.size ? "\n" : "",
                      chart_format(chart, trend->r_squared, "0.####", NULL));

    struct lettering lettering = chart_lettering(chart, "trendlineLabel", holder, NULL);
    struct label label = label_set(chart, &lettering, buffer_finish(&out, chart->arena), INFINITY);
    if (label.width > 0)
        chart_place_title(
            chart, holder, "trendlineLabel", &label,
            POINT(end.x - label.width / 2 - 3, fmax(end.y, chart->inner.top) - label.height / 2));
}

static void extend_trace(struct path *path, struct point to)
{
    if (path->segments.count)
        path_line(path, to);
    else
        path_move(path, to);
}

static void trace_average(const struct series *series, size_t period, struct path *path)
{
    for (size_t i = period - 1; i < series->values.count; i++) {
        struct moments window = statistics_moments(series->values.numbers + i + 1 - period, period);
        if (window.count && !isnan(series->xs[i]))
            extend_trace(path, plot_point(series->plot, series->xs[i], window.mean));
    }
}

static void draw_trend(struct chart *chart, struct node *parent, const struct series *series,
                       const struct xml *element)
{
    struct appearance appearance = chart_plain_appearance(chart, "trendline", element);
    struct path *path = path_create(chart->arena);
    struct fitted fitted;
    if (path && trend_type(element) == MOVING_AVERAGE) {
        trace_average(series, period_of(element), path);
    } else if (path && fit(chart, series, element, &fitted)) {
        for (int i = 0; i <= TREND_STEPS; i++) {
            double x = mix(fitted.from, fitted.to, (double)i / TREND_STEPS);
            double y = trend_at(&fitted.trend, x);
            if (isfinite(y))
                extend_trace(path, plot_point(series->plot, x - fitted.shift, y));
        }
        label_trend(chart, element, &fitted.trend, path_current(path));
    }
    chart_stroke(chart, parent, path, &appearance);
}

enum error_side { ERROR_MINUS, ERROR_PLUS, ERROR_SIDES };

struct errors {
    const struct xml *xml;
    bool is_across;
    const double *values;
    struct moments moments;
    struct range custom[ERROR_SIDES];
};

static struct errors read_errors(struct chart *chart, const struct series *series, const struct xml *element)
{
    bool is_across = chart_is(element, "errDir", "x") && series->plot->x->kind == AXIS_VALUE;
    const double *values = is_across ? series->xs : series->tops;
    return (struct errors){
        .xml = element,
        .is_across = is_across,
        .values = values,
        .moments = statistics_moments(values, series->values.count),
        .custom = {range_read(chart, xml_child(element, "minus")),
                   range_read(chart, xml_child(element, "plus"))},
    };
}

/* How far a point's bar reaches to one side. */
static double error_length(const struct errors *errors, size_t index, enum error_side side)
{
    const struct range *custom = &errors->custom[side];
    const char *type = chart_option(errors->xml, "errValType");
    double amount = chart_number(errors->xml, "val", 1);
    if (string_equal(type, "percentage"))
        return fabs(errors->values[index]) * amount / 100;
    if (string_equal(type, "stdDev"))
        return amount * errors->moments.deviation;
    if (string_equal(type, "stdErr"))
        return errors->moments.deviation / sqrt((double)errors->moments.count);
    if (string_equal(type, "cust"))
        return range_number(custom, custom->count == 1 ? 0 : index);
    return amount;
}

/* Where the bar of a point ends on one side. NAN if it has none there. */
static double error_end(const struct errors *errors, size_t index, enum error_side side)
{
    double start = errors->values[index];
    if (chart_is(errors->xml, "errValType", "stdDev"))
        start = errors->moments.mean;

    if (side == ERROR_PLUS && !chart_is(errors->xml, "errBarType", "minus"))
        return start + error_length(errors, index, side);
    if (side == ERROR_MINUS && !chart_is(errors->xml, "errBarType", "plus"))
        return start - error_length(errors, index, side);
    return NAN;
}

static void draw_errors(struct chart *chart, struct node *parent, const struct series *series,
                        const struct xml *element)
{
    struct errors errors = read_errors(chart, series, element);
    struct appearance appearance = chart_plain_appearance(chart, "errorBar", element);
    struct path *path = path_create(chart->arena);
    double offset = 0;
    double width = 0;
    if (series->plot->kind == PLOT_BAR)
        bar_span(series, &offset, &width);

    struct point cap;
    if (errors.is_across != series->plot->is_horizontal)
        cap = POINT(0, 2.25);
    else
        cap = POINT(2.25, 0);

    for (size_t i = 0; path && i < series->values.count; i++)
        for (enum error_side side = ERROR_MINUS; side < ERROR_SIDES; side++) {
            double x = series->xs[i] + offset + width / 2;
            double y = series->tops[i];
            double end = error_end(&errors, i, side);
            if (isnan(y + end))
                continue;

            double start = errors.values[i];
            if (chart_is(element, "errValType", "stdDev"))
                start = errors.moments.mean;
            else if (errors.is_across)
                start += offset + width / 2;

            struct point from;
            struct point to;
            if (errors.is_across) {
                from = plot_point(series->plot, start, y);
                to = plot_point(series->plot, end, y);
            } else {
                from = plot_point(series->plot, x, start);
                to = plot_point(series->plot, x, end);
            }

            path_move(path, from);
            path_line(path, to);
            if (!chart_flag(element, "noEndCap", false)) {
                path_move(path, point_subtract(to, cap));
                path_line(path, point_add(to, cap));
            }
        }
    chart_stroke(chart, parent, path, &appearance);
}

static void span_trend_end(const struct plot *plot, const struct fitted *fitted, double x)
{
    if (plot->x->kind == AXIS_VALUE)
        axis_include(plot->x, x);
    else
        axis_include(plot->x, fmax(floor(x) - fitted->shift, 0));

    double y = trend_at(&fitted->trend, x);
    if (isfinite(y))
        axis_include(plot->y, clamp(y, -LARGEST_VALUE, LARGEST_VALUE));
}

void chart_span_analysis(struct chart *chart, const struct series *series)
{
    XML_EACH_NAMED (element, series->xml, "trendline") {
        struct fitted fitted;
        if (fit(chart, series, element, &fitted)) {
            span_trend_end(series->plot, &fitted, fitted.from);
            span_trend_end(series->plot, &fitted, fitted.to);
        }
    }

    XML_EACH_NAMED (element, series->xml, "errBars") {
        struct errors errors = read_errors(chart, series, element);
        struct axis *axis = errors.is_across ? series->plot->x : series->plot->y;
        for (size_t i = 0; i < series->values.count; i++) {
            axis_include(axis, error_end(&errors, i, ERROR_MINUS));
            axis_include(axis, error_end(&errors, i, ERROR_PLUS));
        }
    }
}

void chart_draw_analysis(struct chart *chart, struct node *parent, const struct series *series)
{
    XML_EACH_NAMED (element, series->xml, "errBars")
        draw_errors(chart, parent, series, element);
    XML_EACH_NAMED (element, series->xml, "trendline")
        draw_trend(chart, parent, series, element);
}
