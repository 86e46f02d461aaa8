/* Moments, quartiles, bins and least squares. */
#include "chart/statistics.h"

#include "base/number.h"

#include <stdlib.h>

enum { MOST_BINS = 10000 };

struct moments statistics_moments(const double *values, size_t count)
{
    struct moments moments = {.count = 0, .least = INFINITY, .most = -INFINITY};
    double squares = 0;
    for (size_t i = 0; i < count; i++) {
        if (isnan(values[i]))
            continue;
        double step = values[i] - moments.mean;
        moments.mean += step / (double)++moments.count;
        squares += step * (values[i] - moments.mean);
        moments.least = fmin(moments.least, values[i]);
        moments.most = fmax(moments.most, values[i]);
    }

    if (moments.count > 1)
        moments.deviation = sqrt(squares / (double)(moments.count - 1));
    else
        moments.deviation = 0;
    return moments;
}

/* As Excel's QUARTILE.INC and QUARTILE.EXC. */
static double quantile(const double *sorted, size_t count, double share, bool is_inclusive)
{
    double last = (double)count - 1;
    double place;
    if (is_inclusive)
        place = share * last;
    else
        place = share * (last + 2) - 1;
    place = clamp(place, 0, last);
    return mix(sorted[to_int(floor(place))], sorted[to_int(ceil(place))], place - floor(place));
}

struct quartiles statistics_quartiles(double *values, size_t count, bool is_inclusive)
{
    if (!count)
        return (struct quartiles){0};

    qsort(values, count, sizeof *values, compare_numbers);
    struct quartiles box = {
        .first = quantile(values, count, 0.25, is_inclusive),
        .median = quantile(values, count, 0.5, is_inclusive),
        .third = quantile(values, count, 0.75, is_inclusive),
        .mean = statistics_moments(values, count).mean,
        .sorted = values,
        .count = count,
    };
    double reach = 1.5 * (box.third - box.first);
    box.low = box.first;
    box.high = box.third;

    for (size_t i = 0; i < count; i++)
        if (values[i] >= box.first - reach && values[i] <= box.third + reach) {
            box.low = fmin(box.low, values[i]);
            box.high = fmax(box.high, values[i]);
        }
    return box;
}

/* Scott's rule, to two significant digits. */
static double automatic_width(struct moments moments)
{
    double width = 3.5 * moments.deviation / cbrt((double)moments.count);
    double unit = pow(10, floor(log10(width)) - 1);
    if (width > 0)
        return round(width / unit) * unit;
    return 1;
}

struct bins statistics_bins(struct arena *arena, const double *values, size_t count, struct binning binning)
{
    const double slack = 1e-9;
    struct moments moments = statistics_moments(values, count);
    bool has_under = binning.underflow >= moments.least && binning.underflow < moments.most;
    double low = has_under ? binning.underflow : moments.least;
    bool has_over = binning.overflow <= moments.most && binning.overflow > low;
    double high = has_over ? binning.overflow : moments.most;
    int under_count = has_under ? 1 : 0;
    int over_count = has_over ? 1 : 0;

    double width = automatic_width(moments);
    if (binning.width > 0)
        width = binning.width;
    else if (binning.count >= 1 && high > low)
        width = (high - low) / fmax(floor(binning.count) - under_count - over_count, 1);

    width = fmax(width, (high - low) / MOST_BINS);
    int inner = to_int(clamp(ceil((high - low) / width - slack), 1, MOST_BINS));
    if (!moments.count)
        return (struct bins){0};

    struct bins bins = {.count = (size_t)inner + (size_t)under_count + (size_t)over_count};
    bins.items = ARENA_ARRAY(arena, struct bin, bins.count);
    if (!bins.items)
        return (struct bins){0};

    /* The underflow, if there is one, is first[-1]. */
    struct bin *first = bins.items + under_count;
    if (has_under)
        first[-1] = (struct bin){.from = -INFINITY, .to = low};
    for (int i = 0; i < inner; i++)
        first[i] = (struct bin){
            .from = low + i * width,
            .to = fmin(low + (i + 1) * width, has_over ? high : INFINITY),
        };

    if (has_over)
        first[inner] = (struct bin){.from = high, .to = INFINITY};

    for (size_t i = 0; i < count; i++) {
        if (isnan(values[i]))
            continue;
        double place = (values[i] - low) / width;
        bool is_over = values[i] > high || (binning.is_closed_left && values[i] == high);
        if (has_over && is_over)
            first[inner].count++;
        else if (binning.is_closed_left)
            first[to_int(clamp(floor(place + slack), -under_count, inner - 1))].count++;
        else
            first[to_int(clamp(ceil(place - slack) - 1, -under_count, inner - 1))].count++;
    }
    return bins;
}

static double straight_x(const struct trend *trend, double x)
{
    if (trend->kind == TREND_LOGARITHMIC || trend->kind == TREND_POWER)
        return log(x);
    return x;
}

static bool is_logarithm(const struct trend *trend)
{
    return trend->kind == TREND_EXPONENTIAL || trend->kind == TREND_POWER;
}

static double polynomial(const struct trend *trend, double x)
{
    double sum = 0;
    for (int i = trend->degree; i >= 0; i--)
        sum = sum * (x - trend->origin) / trend->unit + trend->terms[i];
    return sum;
}

/* The normal equations are positive definite, so they need no pivoting. */
static bool solve(double rows[][MOST_DEGREE + 2], int first, int last, double *terms)
{
    for (int i = first; i <= last; i++) {
        if (!(rows[i][i] > 1e-12))
            return false;
        for (int row = first; row <= last; row++)
            for (int column = last + 1; row != i && column >= i; column--)
                rows[row][column] -= rows[i][column] * rows[row][i] / rows[i][i];
    }
    for (int i = first; i <= last; i++)
        terms[i] = rows[i][last + 1] / rows[i][i];
    return true;
}

static double straight_y(const struct trend *trend, double y)
{
    if (is_logarithm(trend))
        return log(y);
    return y;
}

/* A point in the space in which the trend is a polynomial. */
struct sample {
    double x, y;
    double near; /* x about the trend's origin, in its unit. */
};

/* False if the point has no place in that space. */
static bool take_sample(const struct trend *trend, double x, double y, struct sample *sample)
{
    sample->x = straight_x(trend, x);
    sample->y = straight_y(trend, y);
    sample->near = (sample->x - trend->origin) / trend->unit;
    return isfinite(sample->near) && isfinite(sample->y);
}

/* Adds a point to the normal equations, whose last column is their right side. */
static void add_sample(const struct trend *trend, struct sample sample, double rows[][MOST_DEGREE + 2])
{
    for (int row = 0; row <= trend->degree; row++) {
        for (int column = 0; column <= trend->degree; column++)
            rows[row][column] += pow(sample.near, row) * pow(sample.near, column);
        rows[row][trend->degree + 1] += pow(sample.near, row) * (sample.y - trend->terms[0]);
    }
}

static double r_squared(const struct trend *trend, const double *xs, const double *ys, size_t count,
                        double mean)
{
    double squares = 0;
    double residue = 0;
    for (size_t i = 0; i < count; i++) {
        struct sample sample;
        if (!take_sample(trend, xs[i], ys[i], &sample))
            continue;
        squares += pow(sample.y - mean, 2);
        residue += pow(sample.y - polynomial(trend, sample.x), 2);
    }
    return squares > 0 ? 1 - residue / squares : 1;
}

bool trend_fit(struct trend *trend, const double *xs, const double *ys, size_t count)
{
    double intercept = straight_y(trend, trend->intercept);
    bool is_fixed = isfinite(intercept);
    trend->terms[0] = is_fixed ? intercept : 0;
    trend->origin = 0;
    trend->unit = 1;
    if (trend->kind != TREND_LOGARITHMIC && trend->kind != TREND_POWER) {
        struct moments spread = statistics_moments(xs, count);
        if (!is_fixed)
            trend->origin = spread.mean;
        trend->unit = fmax(fabs(spread.most - trend->origin), fabs(spread.least - trend->origin));
    }

    double rows[MOST_DEGREE + 1][MOST_DEGREE + 2] = {{0}};
    double sum = 0;
    double used = 0;
    for (size_t i = 0; i < count; i++) {
        struct sample sample;
        if (!take_sample(trend, xs[i], ys[i], &sample))
            continue;
        add_sample(trend, sample, rows);
        sum += sample.y;
        used++;
    }

    int first_free_term = is_fixed ? 1 : 0;
    if (!solve(rows, first_free_term, trend->degree, trend->terms))
        return false;
    trend->r_squared = r_squared(trend, xs, ys, count, sum / used);
    return true;
}

double trend_at(const struct trend *trend, double x)
{
    double y = polynomial(trend, straight_x(trend, x));
    if (is_logarithm(trend))
        return exp(y);
    return y;
}

double trend_coefficient(const struct trend *trend, int power)
{
    double sum = 0;
    double choices = 1;
    for (int i = power; i <= trend->degree; i++) {
        sum += trend->terms[i] / pow(trend->unit, i) * choices * pow(-trend->origin, i - power);
        choices *= (i + 1.0) / (i + 1 - power);
    }
    return sum;
}

static int compare_falling(const void *a, const void *b)
{
    const struct ranked *first = a;
    const struct ranked *second = b;
    if (first->value != second->value)
        return first->value < second->value ? 1 : -1;
    return (first->index > second->index) - (first->index < second->index);
}

void statistics_rank(struct ranked *items, size_t count)
{
    if (count)
        qsort(items, count, sizeof *items, compare_falling);
}
