/* The arithmetic behind histograms, boxes and trend lines. Values that are NAN are left out. */
#pragma once

#include "base/arena.h"

struct moments {
    size_t count;
    double least, most, mean;
    double deviation; /* Of a sample. */
};

struct moments statistics_moments(const double *values, size_t count);

struct quartiles {
    double first, median, third, mean;
    double low, high; /* The whiskers' ends: the furthest values within one and a half boxes of the box. */
    const double *sorted;
    size_t count;
};

/* Sorts the values, of which none may be NAN. */
struct quartiles statistics_quartiles(double *values, size_t count, bool is_inclusive);

/* NAN for what is automatic or absent. */
struct binning {
    double width, count, underflow, overflow;
    bool is_closed_left;
};

struct bin {
    double from, to; /* Infinite for the underflow and the overflow. */
    double count;
};

struct bins {
    struct bin *items;
    size_t count;
};

struct bins statistics_bins(struct arena *arena, const double *values, size_t count, struct binning binning);

enum trend_kind { TREND_LINEAR, TREND_POLYNOMIAL, TREND_EXPONENTIAL, TREND_LOGARITHMIC, TREND_POWER };
enum { MOST_DEGREE = 6 };

/* A polynomial in x, or in ln x, that gives y, or ln y. */
struct trend {
    enum trend_kind kind;
    int degree;
    double intercept; /* NAN unless it is fixed. */

    /* Fitted. For precision the terms are those of (x - origin) / unit. */
    double terms[MOST_DEGREE + 1], origin, unit;
    double r_squared;
};

/* By least squares. False if there are too few points. */
bool trend_fit(struct trend *trend, const double *xs, const double *ys, size_t count);
double trend_at(const struct trend *trend, double x);
double trend_coefficient(const struct trend *trend, int power);

struct ranked {
    double value;
    size_t index;
};

/* Sorts from the largest value down, and keeps the order of equals. */
void statistics_rank(struct ranked *items, size_t count);
