/* A series' categories as a tree, each level sorted by size. */
#pragma once

#include "chart/model.h"

struct branch {
    const char *name;
    double value;
    size_t index; /* As data points count: parents before their children, in the order of the data. */
    size_t color; /* That of its top level. */
    int height;   /* The levels below it. */
    ARRAY(struct branch *) children;
    struct table by_name;
};

struct branch *chart_build_tree(const struct chart *chart, const struct series *series);
