/* An axis' scale and labels: as many as there is room for, wrapped, slanted or thinned out. */
#include "chart/ticks.h"

#include "chart/coordinates.h"
#include "chart/label.h"
#include "chart/number_format.h"
#include "chart/range.h"
#include "formula/date.h"

double axis_gap(const struct chart *chart, const struct axis *axis)
{
    double offset =
        axis->kind == AXIS_VALUE ? 1 : clamp(chart_number(axis->xml, "lblOffset", 100), 0, 1000) / 100;
    return axis->line_height *
           ((axis->is_vertical && !chart->is_modern ? 0.765 : 0.55) + 0.45 * (offset - 1));
}

static void add_tick(struct chart *chart, struct axis *axis, double value, struct label label)
{
    (void)ARRAY_PUSH(chart->arena, axis->ticks, (struct tick){value, label});
}

static double label_values(struct chart *chart, struct axis *axis, const struct lettering *lettering,
                           double most_steps)
{
    double widest = 0;
    axis->scale = scale_choose(&axis->request, most_steps);
    axis->ticks.count = 0;
    for (int i = 0; i <= MOST_STEPS && axis_has_labels(axis) && !isnan(scale_step(&axis->scale, false, i));
         i++) {
        double value = scale_step(&axis->scale, false, i);
        struct lettering colored = *lettering;
        const char *text =
            chart_format(chart, value / axis->unit, axis->format, &colored.style.text.paint.color);
        struct label label = label_set(chart, &colored, text, INFINITY);
        widest = fmax(widest, fabs(label.angle) > 0.3 ? label.height : label.width);
        add_tick(chart, axis, value, label);
    }
    return widest;
}

static void lay_out_values(struct chart *chart, struct axis *axis, const struct lettering *lettering,
                           double length)
{
    double most_steps = length / (axis->line_height * (axis->is_vertical ? 1.15 : 1.75));
    double widest = label_values(chart, axis, lettering, most_steps);
    if (!axis->is_vertical && widest > 0)
        label_values(chart, axis, lettering, fmin(most_steps, length / (widest + axis->line_height / 2)));
}

/* A cache may have lost its cells' format, but a date axis still shows dates. */
static const char *date_format(const struct axis *axis)
{
    const char *formats[] = {axis->format, xml_get(xml_child(axis->xml, "numFmt"), "formatCode")};
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (formats[i] && !string_equal_folded(formats[i], "General"))
            return formats[i];
    return "m/d/yyyy";
}

static const char *category_text(const struct chart *chart, const struct axis *axis, double value)
{
    size_t index = (size_t)to_int(value);
    if (axis->kind == AXIS_DATE)
        return chart_format(chart, axis_date(chart, axis, value), date_format(axis), NULL);
    if (!axis->categories->count)
        return chart_format(chart, value + 1, NULL, NULL);
    double number = range_number(axis->categories, index);
    return isnan(number) ? range_text(chart, axis->categories, index)
                         : chart_format(chart, number, axis->format, NULL);
}

/* The step from label to label that the file fixes, or else the least that is `wanted` or more. */
static double choose_step(const struct axis *axis, double wanted)
{
    static const char *const units[] = {"days", "months", "years"};
    static const double days[] = {1, 30.4375, 365.25},
                        usual[] = {1, 2, 7, 14, 30.4375, 60.875, 91.3125, 182.625, 365.25};
    double least = ceil((axis->scale.max - axis->scale.min) / (2 * MOST_STEPS));
    wanted = fmax(ceil(wanted - 1e-6), fmax(least, 1));
    if (axis->kind != AXIS_DATE)
        return fmax(floor(chart_number(axis->xml, "tickLblSkip", wanted)), fmax(least, 1));
    double fixed = axis->request.major *
                   days[STRING_INDEX(chart_option(axis->xml, "majorTimeUnit"), units, (int)axis->time_unit)] /
                   days[axis->time_unit];
    if (fixed >= 1)
        return fixed * ceil(wanted / fixed);
    for (size_t i = 0; axis->time_unit == TIME_DAYS && i < COUNT_OF(usual); i++)
        if (usual[i] >= wanted)
            return usual[i];
    return wanted;
}

/* The value of the label so many steps along; NAN past the end. Steps of months keep to the calendar. */
static double step_value(const struct chart *chart, const struct axis *axis, double step, int count)
{
    double first = ceil(axis->scale.min), value = first + round(count * step), months = step / 30.4375;
    if (axis->kind == AXIS_DATE && axis->time_unit == TIME_DAYS && months == floor(months)) {
        struct date date = date_split(first + 1462 * chart->counts_from_1904);
        date.month += to_int(clamp(count * months, 0, 1e5));
        value = date_join(date) - 1462 * chart->counts_from_1904;
    }
    return value <= axis->scale.max && value <= fmax(axis->request.most, axis->request.max) &&
                   count <= 2 * MOST_STEPS
               ? value
               : NAN;
}

/* Labels lie flat if their words fit. Otherwise they slant, or stand upright where slanted ones would touch.
 */
static double choose_angle(const struct chart *chart, const struct axis *axis,
                           const struct lettering *lettering, double slot, double *step)
{
    double word = 0, angle = lettering->angle, height = axis->line_height;
    *step = choose_step(axis, height / slot);
    for (int i = 0; !isnan(step_value(chart, axis, *step, i)); i++)
        word = fmax(word, label_longest_word(chart, lettering,
                                             category_text(chart, axis, step_value(chart, axis, *step, i))));
    if (axis->is_vertical)
        return isnan(angle) ? 0 : angle;
    double fixed_slot = slot * choose_step(axis, 1);
    if (isnan(angle))
        angle = word + 1 <= fixed_slot || word < 1.5 * height            ? 0
                : fixed_slot >= 1.3 * height && !axis->categories->outer ? -M_PI / 4
                                                                         : -M_PI / 2;
    *step = choose_step(axis, (angle == 0 ? word + 1 : fmin(height / fabs(sin(angle)) * 0.9, word + height)) /
                                  slot);
    return angle;
}

static void lay_out_categories(struct chart *chart, struct axis *axis, struct lettering lettering,
                               double length)
{
    bool has_data = axis->request.least <= axis->request.most, is_dated = axis->kind == AXIS_DATE;
    double first = is_dated && !isnan(axis->request.min) ? axis->request.min
                   : has_data                            ? axis->request.least
                                                         : 0;
    double last = fmax(is_dated && !isnan(axis->request.max) ? axis->request.max : axis->request.most, first);
    double margin = axis->is_between || last == first ? 0.5 : 0;
    axis->scale = (struct scale){first - margin, last + margin};
    double slot = length / (axis->scale.max - axis->scale.min), step;
    lettering.angle = choose_angle(chart, axis, &lettering, slot, &step);
    axis->scale.major = is_dated ? step
                                 : fmax(floor(chart_number(axis->xml, "tickMarkSkip", 1)),
                                        ceil((last - first + 1) / MOST_STEPS));
    axis->scale.minor = axis->scale.major / 2;
    axis->ticks.count = 0;
    for (int i = 0; axis_has_labels(axis) && !isnan(step_value(chart, axis, step, i)); i++) {
        double value = step_value(chart, axis, step, i),
               widest = axis->is_vertical ? box_width(chart->box) * 0.45 : slot * step;
        const char *text = category_text(chart, axis, value);
        struct label label = label_set(chart, &lettering, text, widest);
        if (lettering.angle != 0)
            label = label_shorten(chart, &lettering, text,
                                  box_height(chart->box) * 0.4 / fmax(fabs(sin(lettering.angle)), 0.5));
        else if (label.height >
                 fmax(axis->is_vertical ? slot * step : box_height(chart->box) / 3, axis->line_height))
            label = label_shorten(chart, &lettering, text, widest);
        add_tick(chart, axis, value, label);
    }
}

void axis_lay_out(struct chart *chart, struct axis *axis, double length)
{
    struct lettering lettering =
        chart_lettering(chart, axis->kind == AXIS_VALUE ? "valueAxis" : "categoryAxis", axis->xml, NULL);
    axis->line_height = label_set(chart, &lettering, "0", INFINITY).height;
    length = fmax(length, 1);
    if (axis->kind == AXIS_VALUE)
        lay_out_values(chart, axis, &lettering, length);
    else
        lay_out_categories(chart, axis, lettering, length);
    axis->thickness = 0;
    ARRAY_EACH (tick, axis->ticks)
        axis->thickness = fmax(axis->thickness, axis->is_vertical ? label_extent(&tick->label).x
                                                                  : label_extent(&tick->label).y);
}
