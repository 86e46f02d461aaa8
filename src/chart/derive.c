/* From what a chart says to what it shows: stacks, running totals, bins and boxes, and the axes' spans. */
#include "chart/derive.h"

#include "chart/analysis.h"
#include "chart/coordinates.h"
#include "chart/number_format.h"
#include "chart/range.h"
#include "chart/statistics.h"

/* Numbers the distinct categories in the order in which they come, and names them in `names`. */
static size_t *group_categories(struct chart *chart, const struct series *series, struct range *names)
{
    struct table seen = {0};
    size_t *groups = ARENA_ARRAY(chart->arena, size_t, series->values.count + 1), count = 0;
    if (!groups || !range_create(chart, names, series->values.count))
        return NULL;
    for (size_t i = 0; i < series->values.count; i++) {
        const char *name = series->categories.count ? range_text(chart, &series->categories, i) : "1";
        const size_t *earlier = table_get_string(&seen, name);
        groups[i] = earlier ? *earlier : count++;
        names->texts[groups[i]] = name;
        table_put_string(&seen, chart->arena, name, &groups[i]);
    }
    names->count = count;
    return groups;
}

static void sum_categories(struct chart *chart, struct series *series)
{
    struct range names, sums;
    const size_t *groups = group_categories(chart, series, &names);
    if (!groups || !range_create(chart, &sums, names.count))
        return;
    for (size_t i = 0; i < series->values.count; i++)
        if (!isnan(series->values.numbers[i]))
            sums.numbers[groups[i]] =
                series->values.numbers[i] + (isnan(sums.numbers[groups[i]]) ? 0 : sums.numbers[groups[i]]);
    sums.format = series->values.format;
    series->categories = names;
    series->values = sums;
}

static const char *name_bin(const struct chart *chart, const struct bins *bins, size_t index,
                            bool is_closed_left, const char *format)
{
    struct bin bin = bins->items[index];
    const char *from = chart_format(chart, bin.from, format, NULL),
               *to = chart_format(chart, bin.to, format, NULL);
    if (isinf(bin.from))
        return arena_printf(chart->arena, "%s %s", is_closed_left ? "<" : "≤", to);
    if (isinf(bin.to))
        return arena_printf(chart->arena, "%s %s", is_closed_left ? "≥" : ">", from);
    return arena_printf(chart->arena, "%c%s, %s%c", is_closed_left || !index ? '[' : '(', from, to,
                        is_closed_left && index + 1 < bins->count ? ')' : ']');
}

static void count_bins(struct chart *chart, struct series *series, const struct xml *element)
{
    struct binning binning = {chart_number(element, "binSize", NAN), chart_number(element, "binCount", NAN),
                              chart_number(element, "underflow", NAN), chart_number(element, "overflow", NAN),
                              chart_is(element, "intervalClosed", "l")};
    struct moments moments = statistics_moments(series->values.numbers, series->values.count);
    binning.underflow =
        chart_is(element, "underflow", "auto") ? moments.mean - 3 * moments.deviation : binning.underflow;
    binning.overflow =
        chart_is(element, "overflow", "auto") ? moments.mean + 3 * moments.deviation : binning.overflow;
    struct bins bins = statistics_bins(chart->arena, series->values.numbers, series->values.count, binning);
    const char *format = string_or(series->plot->x->format, series->values.format);
    if (!range_create(chart, &series->categories, bins.count) ||
        !range_create(chart, &series->values, bins.count))
        return;
    for (size_t i = 0; i < bins.count; i++) {
        series->categories.texts[i] = name_bin(chart, &bins, i, binning.is_closed_left, format);
        series->values.numbers[i] = bins.items[i].count;
    }
}

/* Sorts the columns, and gives the line their running share of the whole. */
static void accumulate(struct chart *chart, struct series *line, struct series *columns)
{
    size_t count = columns->values.count;
    struct ranked *ranks = ARENA_ARRAY(chart->arena, struct ranked, count + 1);
    double total = 0, sum = 0;
    if (!ranks || !range_create(chart, &line->values, count) ||
        !range_create(chart, &line->categories, count))
        return;
    for (size_t i = 0; i < count; i++)
        total += (ranks[i] = (struct ranked){fmax(columns->values.numbers[i], 0), i}).value;
    statistics_rank(ranks, count);
    for (size_t i = 0; i < count; i++) {
        line->categories.texts[i] = range_text(chart, &columns->categories, ranks[i].index);
        line->values.numbers[i] = (sum += columns->values.numbers[i] = ranks[i].value) / total;
    }
    line->values.format = "0%";
    line->plot->y->request.is_percent = true;
    columns->categories = line->categories;
}

static void find_boxes(struct chart *chart, struct series *series)
{
    struct range names, medians;
    const size_t *groups = group_categories(chart, series, &names);
    ARRAY(double) *members = groups ? arena_allocate(chart->arena, names.count + 1, sizeof *members) : NULL;
    if (!members || !range_create(chart, &medians, names.count) ||
        !(series->boxes = ARENA_ARRAY(chart->arena, struct quartiles, names.count + 1)))
        return;
    for (size_t i = 0; i < series->values.count; i++)
        if (!isnan(series->values.numbers[i]) &&
            ARRAY_PUSH(chart->arena, members[groups[i]], series->values.numbers[i]))
            axis_include(series->plot->y, series->values.numbers[i]);
    bool is_inclusive = chart_is(xml_find(series->xml, "layoutPr/statistics"), "quartileMethod", "inclusive");
    for (size_t i = 0; i < names.count; i++) {
        series->boxes[i] = statistics_quartiles(members[i].items, members[i].count, is_inclusive);
        medians.numbers[i] = members[i].count ? series->boxes[i].median : NAN;
    }
    medians.format = series->values.format;
    series->categories = names;
    series->values = medians;
}

static void summarize(struct chart *chart, struct series *series)
{
    const struct xml *options = xml_child(series->xml, "layoutPr");
    struct plot *first = chart->plots.items[0];
    if (series->plot->kind == PLOT_COLUMNS && xml_child(options, "aggregation"))
        sum_categories(chart, series);
    else if (series->plot->kind == PLOT_COLUMNS && xml_child(options, "binning"))
        count_bins(chart, series, xml_child(options, "binning"));
    else if (series->plot->kind == PLOT_BOXES)
        find_boxes(chart, series);
    else if (series->plot->kind == PLOT_PARETO && first->kind == PLOT_COLUMNS && first->series.count)
        accumulate(chart, series, first->series.items);
}

static void start_dates(const struct chart *chart, struct axis *axis)
{
    static const char *const units[] = {"days", "months", "years"};
    double closest = INFINITY;
    for (size_t i = 1; i < axis->categories->count; i++)
        closest = fmin(closest, fabs(axis->categories->numbers[i] - axis->categories->numbers[i - 1]));
    axis->time_unit =
        STRING_INDEX(chart_option(axis->xml, "baseTimeUnit"), units, (closest >= 28) + (closest >= 365));
    axis->request.min = date_position(chart, axis, axis->request.min);
    axis->request.max = date_position(chart, axis, axis->request.max);
}

static void join_axes(struct chart *chart, struct plot *plot)
{
    const struct plot *first = chart->plots.items[0];
    struct axis *x = plot->x, *y = plot->y;
    /* A secondary axis that is deleted leaves its series on the primary one. */
    if (!chart->is_modern && first->y && y->is_hidden && y != first->y &&
        first->is_horizontal == plot->is_horizontal && !first->y->is_hidden)
        y = plot->y = first->y;
    y->is_secondary = first->y && y != first->y;
    x->is_secondary = first->x && x != first->x;
    x->is_vertical = plot->is_horizontal;
    y->is_vertical = !plot->is_horizontal;
    x->crossed = x->crossed ? x->crossed : y;
    y->crossed = y->crossed ? y->crossed : x;
    y->request.is_flush = plot->is_solid;
    y->request.is_percent |= plot->grouping == GROUPING_PERCENT;
    y->format =
        string_or(y->format, plot->grouping == GROUPING_PERCENT ? "0%" : plot->series.items[0].values.format);
    if (!x->is_used) {
        x->categories = &plot->series.items[0].categories;
        x->format = string_or(x->format, x->categories->format);
        x->kind = x->kind == AXIS_DATE && (!x->categories->is_numeric || plot->kind == PLOT_RADAR)
                      ? AXIS_CATEGORY
                      : x->kind;
        if (x->kind == AXIS_DATE)
            start_dates(chart, x);
    }
    x->is_used = y->is_used = true;
}

static double point_x(const struct chart *chart, const struct series *series, size_t index)
{
    const struct axis *axis = series->plot->x;
    if (axis && axis->kind == AXIS_VALUE)
        return series->categories.is_numeric ? range_number(&series->categories, index) : (double)index + 1;
    return axis && axis->kind == AXIS_DATE ? date_position(chart, axis, range_number(axis->categories, index))
                                           : (double)index;
}

/* What lies under each category's next point, upwards and downwards, and the magnitude of them all. */
struct stack {
    double above, below, whole;
};

static void place_points(struct chart *chart, struct series *series, struct stack *stacks)
{
    const struct plot *plot = series->plot;
    bool is_stacked = plot->grouping >= GROUPING_STACKED,
         is_line = plot->kind == PLOT_LINE || plot->kind == PLOT_SCATTER;
    bool zeroes_blanks =
        plot->kind == PLOT_AREA || (is_line && (is_stacked || chart_is(chart->xml, "dispBlanksAs", "zero")));
    double running = 0;
    for (size_t i = 0; i < series->values.count; i++) {
        double value = series->values.numbers[i], base = 0;
        bool is_absent = string_equal(series->values.texts[i], "#N/A");
        if (isnan(value) && !is_absent && (zeroes_blanks || (is_line && series->values.texts[i])))
            value = 0;
        series->total += fmax(fabs(value), 0);
        if (is_stacked && !isnan(value)) {
            double *sum = value < 0 && plot->kind == PLOT_BAR ? &stacks[i].below : &stacks[i].above;
            value /= plot->grouping == GROUPING_PERCENT && stacks[i].whole > 0 ? stacks[i].whole : 1;
            base = *sum;
            *sum += value;
        } else if (plot->kind == PLOT_WATERFALL && !isnan(value)) {
            base = series_is_total(series, i) ? 0 : running;
            running = base + value;
        } else if (plot->kind == PLOT_FUNNEL) {
            value = value > 0 ? value : NAN;
            base = -value / 2;
        }
        series->xs[i] = point_x(chart, series, i);
        series->bases[i] = base;
        series->tops[i] = isnan(series->xs[i]) ? NAN : base + value;
        if (plot->x) {
            axis_include(plot->x, series->xs[i]);
            axis_include(plot->y, series->tops[i]);
            axis_include(plot->y, is_stacked || plot->kind == PLOT_WATERFALL ? base : NAN);
        }
    }
}

static void derive_plot(struct chart *chart, struct plot *plot)
{
    size_t count = 0;
    ARRAY_EACH (series, plot->series)
        count = series->values.count > count ? series->values.count : count;
    struct stack *stacks =
        ARENA_ARRAY(chart->arena, struct stack, plot->grouping >= GROUPING_STACKED ? count + 1 : 1);
    if (plot->x)
        join_axes(chart, plot);
    ARRAY_EACH (series, plot->series)
        for (size_t i = 0; stacks && plot->grouping == GROUPING_PERCENT && i < series->values.count; i++)
            stacks[i].whole += fmax(fabs(series->values.numbers[i]), 0);
    ARRAY_EACH (series, plot->series) {
        if (!stacks || !(series->xs = ARENA_ARRAY(chart->arena, double, 3 * series->values.count + 1)))
            return;
        series->bases = series->xs + series->values.count;
        series->tops = series->bases + series->values.count;
        place_points(chart, series, stacks);
        if (plot->x && !chart->is_modern)
            chart_span_analysis(chart, series);
    }
    if (plot->kind == PLOT_FUNNEL && plot->y->request.most > 0) {
        plot->y->request.max = plot->y->request.most;
        plot->y->request.min = -plot->y->request.most;
    }
}

void chart_derive(struct chart *chart)
{
    EACH_SERIES(series, chart)
    {
        summarize(chart, series);
        chart->series_count++;
        chart->color_count = series->index < chart->color_count ? chart->color_count : series->index + 1;
    }
    ARRAY_EACH (plot, chart->plots) {
        enum plot_kind kind = (*plot)->kind;
        (*plot)->varies_colors &=
            kind >= PLOT_PIE || (chart->series_count == 1 && kind != PLOT_AREA && kind != PLOT_SURFACE &&
                                 !chart_is((*plot)->xml, "radarStyle", "filled"));
        if ((*plot)->series.count && context_ok(chart->arena->context))
            derive_plot(chart, *plot);
    }
}
