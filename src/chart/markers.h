/* What stands for one point: its marker, its key and its tooltip. */
#pragma once

#include "chart/model.h"

/* Gives the marker's radius; 0 if there is none. `most` limits its size. */
double point_draw_marker(const struct chart *chart, struct node *parent, const struct series *series,
                         size_t index, struct point center, double most);
const struct path *marker_path(const struct chart *chart, const char *symbol, struct point center,
                               double size);

/* The sample of a series or a point that stands beside its name. */
void chart_draw_key(const struct chart *chart, const struct series *series, size_t index, struct box box);

/* The text of a point's tooltip; NULL if it has none. */
const char *point_title(const struct chart *chart, const struct series *series, size_t index);

/* A group for one point, whose tooltip gives its value. */
struct node *point_node(const struct chart *chart, struct node *parent, const struct series *series,
                        size_t index);

/* Gives a point that has no mark of its own something unseen to point at. */
void point_add_target(const struct chart *chart, const struct series *series, size_t index, struct point at);
