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
    double *xs = ARENA_ARRAY(chart->arena, double, series->values.count + 1),
           shift = series->plot->x->kind == AXIS_CATEGORY;
    if (!xs || type == MOVING_AVERAGE)
        return false;
    for (size_t i = 0; i < series->values.count; i++)
        xs[i] = series->xs[i] + shift;
    struct moments span = statistics_moments(xs, series->values.count);
    *fitted = (struct fitted){
        {(enum trend_kind)type,
         type == TREND_POLYNOMIAL ? to_int(clamp(chart_number(element, "order", 2), 2, MOST_DEGREE)) : 1,
         chart_number(element, "intercept", NAN)},
        span.least - clamp(chart_number(element, "backward", 0), 0, 1e6),
        span.most + clamp(chart_number(element, "forward", 0), 0, 1e6),
        shift};
    return trend_fit(&fitted->trend, xs, series->values.numbers, series->values.count);
}

static void add_term(const struct chart *chart, struct buffer *out, double factor, const char *after,
                     bool is_first)
{
    const char *format = fabs(factor) >= 1e4                   ? "0"
                         : fabs(factor) >= 1e3                 ? "0.#"
                         : fabs(factor) >= 100                 ? "0.##"
                         : fabs(factor) >= 10                  ? "0.###"
                         : fabs(factor) >= 1e-4 || factor == 0 ? "0.####"
                                                               : "0E+00";
    buffer_printf(out, "%s%s%s",
                  is_first     ? (factor < 0 ? "-" : "")
                  : factor < 0 ? " - "
                               : " + ",
                  chart_format(chart, fabs(factor), format, NULL), after);
}

static void write_equation(const struct chart *chart, const struct trend *trend, struct buffer *out)
{
    static const char *const powers[] = {"", "x", "x²", "x³", "x⁴", "x⁵", "x⁶"};
    buffer_string(out, "y = ");
    if (trend->kind == TREND_EXPONENTIAL || trend->kind == TREND_POWER) {
        add_term(chart, out, exp(trend_coefficient(trend, 0)), trend->kind == TREND_POWER ? "x^" : "e^",
                 true);
        add_term(chart, out, trend_coefficient(trend, 1), trend->kind == TREND_POWER ? "" : "x", true);
        return;
    }
    for (int i = trend->degree; i >= 0; i--)
        add_term(chart, out, trend_coefficient(trend, i),
                 i && trend->kind == TREND_LOGARITHMIC ? "ln(x)" : powers[i], i == trend->degree);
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

static void trace_average(const struct series *series, size_t period, struct path *path)
{
    for (size_t i = period - 1; i < series->values.count; i++) {
        struct moments window = statistics_moments(series->values.numbers + i + 1 - period, period);
        if (window.count && !isnan(series->xs[i]))
            (path->segments.count ? path_line
                                  : path_move)(path, plot_point(series->plot, series->xs[i], window.mean));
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
            double x = mix(fitted.from, fitted.to, (double)i / TREND_STEPS), y = trend_at(&fitted.trend, x);
            if (isfinite(y))
                (path->segments.count ? path_line : path_move)(path,
                                                               plot_point(series->plot, x - fitted.shift, y));
        }
        label_trend(chart, element, &fitted.trend, path_current(path));
    }
    chart_stroke(chart, parent, path, &appearance);
}

struct errors {
    const struct xml *xml;
    bool is_across;
    const double *values;
    struct moments moments;
    struct range custom[2];
};

static struct errors read_errors(struct chart *chart, const struct series *series, const struct xml *element)
{
    bool is_across = chart_is(element, "errDir", "x") && series->plot->x->kind == AXIS_VALUE;
    const double *values = is_across ? series->xs : series->tops;
    return (struct errors){
        element,
        is_across,
        values,
        statistics_moments(values, series->values.count),
        {range_read(chart, xml_child(element, "minus")), range_read(chart, xml_child(element, "plus"))}};
}

/* Where the bar of a point ends, on the side below (0) or above (1). NAN if it has none there. */
static double error_end(const struct errors *errors, size_t index, int side)
{
    static const char *const types[] = {"fixedVal", "percentage", "stdDev", "stdErr", "cust"};
    const struct range *custom = &errors->custom[side];
    double amount = chart_number(errors->xml, "val", 1), value = errors->values[index];
    const double lengths[] = {amount, fabs(value) * amount / 100, amount * errors->moments.deviation,
                              errors->moments.deviation / sqrt((double)errors->moments.count),
                              range_number(custom, custom->count == 1 ? 0 : index)};
    int type = STRING_INDEX(chart_option(errors->xml, "errValType"), types, 0);
    if (chart_is(errors->xml, "errBarType", side ? "minus" : "plus"))
        return NAN;
    return (type == 2 ? errors->moments.mean : value) + (side ? lengths[type] : -lengths[type]);
}

static void draw_errors(struct chart *chart, struct node *parent, const struct series *series,
                        const struct xml *element)
{
    struct errors errors = read_errors(chart, series, element);
    struct appearance appearance = chart_plain_appearance(chart, "errorBar", element);
    struct path *path = path_create(chart->arena);
    double offset = 0, width = 0;
    if (series->plot->kind == PLOT_BAR)
        bar_span(series, &offset, &width);
    struct point cap = errors.is_across != series->plot->is_horizontal ? POINT(0, 2.25) : POINT(2.25, 0);
    for (size_t i = 0; path && i < series->values.count; i++)
        for (int side = 0; side < 2; side++) {
            double x = series->xs[i] + offset + width / 2, y = series->tops[i],
                   end = error_end(&errors, i, side);
            double start = chart_is(element, "errValType", "stdDev")
                               ? errors.moments.mean
                               : errors.values[i] + (errors.is_across ? offset + width / 2 : 0);
            if (isnan(y + end))
                continue;
            struct point to =
                plot_point(series->plot, errors.is_across ? end : x, errors.is_across ? y : end);
            path_move(path,
                      plot_point(series->plot, errors.is_across ? start : x, errors.is_across ? y : start));
            path_line(path, to);
            if (!chart_flag(element, "noEndCap", false)) {
                path_move(path, point_subtract(to, cap));
                path_line(path, point_add(to, cap));
            }
        }
    chart_stroke(chart, parent, path, &appearance);
}

void chart_span_analysis(struct chart *chart, const struct series *series)
{
    struct fitted fitted;
    XML_EACH_NAMED (element, series->xml, "trendline")
        for (int side = fit(chart, series, element, &fitted) ? 0 : 2; side < 2; side++) {
            double x = side ? fitted.to : fitted.from;
            axis_include(series->plot->x,
                         series->plot->x->kind == AXIS_VALUE ? x : fmax(floor(x) - fitted.shift, 0));
            axis_include(series->plot->y,
                         clamp(trend_at(&fitted.trend, x), -1e150, 1e150) + 0 * trend_at(&fitted.trend, x));
        }
    XML_EACH_NAMED (element, series->xml, "errBars") {
        struct errors errors = read_errors(chart, series, element);
        for (size_t i = 0; i < 2 * series->values.count; i++)
            axis_include(errors.is_across ? series->plot->x : series->plot->y,
                         error_end(&errors, i / 2, (int)(i % 2)));
    }
}

void chart_draw_analysis(struct chart *chart, struct node *parent, const struct series *series)
{
    XML_EACH_NAMED (element, series->xml, "errBars")
        draw_errors(chart, parent, series, element);
    XML_EACH_NAMED (element, series->xml, "trendline")
        draw_trend(chart, parent, series, element);
}
