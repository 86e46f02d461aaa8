/* Titles, and the room that things take at the edges of a chart. */
#pragma once

#include "chart/model.h"

enum edge { EDGE_LEFT, EDGE_TOP, EDGE_RIGHT, EDGE_BOTTOM };

static inline bool edge_is_horizontal(enum edge edge)
{
    return edge == EDGE_TOP || edge == EDGE_BOTTOM;
}

double edge_position(struct box box, enum edge edge);
void chart_take_room(struct chart *chart, enum edge edge, double amount);
bool chart_manual_box(const struct chart *chart, const struct xml *owner, struct box *box);
const char *chart_title_text(struct chart *chart);
void chart_draw_title(struct chart *chart);

/* An axis' title takes its room first, and is drawn when the plot's place is known. */
struct label chart_set_title(struct chart *chart, const struct xml *title, const char *role,
                             const char *otherwise, double angle);
void chart_place_title(struct chart *chart, const struct xml *title, const char *role,
                       const struct label *label, struct point center);
