/* What the steps of dashboard_plan() share. */
#pragma once

#include "dashboard/dashboard.h"
#include "meaning/graph.h"

struct legend {
    const char *title;
    ARRAY(struct legend_entry) entries;
    bool has_lines, has_areas, has_no_data;
};

struct label {
    const struct item *item;

    const char *text;
};

struct planner {
    struct dashboard *dashboard;
    struct arena *arena;
    struct graph graph;
    size_t *paint_places;     /* For each item, the place of its paint plus 1; or 0. */
    struct writing *writings; /* For each item. */
    ARRAY(struct legend) legends;
    ARRAY(struct label) labels;
    struct items candidates; /* The shapes that a row has, or could have, given a label. */
    struct table twins;      /* From an item's index to the item whose label serves for both. */
    const char *label_title; /* The name of the one column that labels show without naming it; or NULL. */
};

/* bearers.c */
void planner_survey_words(struct planner *planner, const struct refresh *refreshes, size_t count);

/* The item that shows the data of this one: a text's box or icon, or else itself. It needs the survey. */
const struct item *planner_find_bearer(const struct planner *planner, const struct item *item);

/* A text that is no part of a symbol. */
bool item_is_loose_text(const struct item *item);

/* plan.c */

/* A shape with two ends that has a body, such as a server in a rack. It is no line. */
bool item_is_unit(const struct item *item);
bool item_is_line(const struct item *item);
bool item_is_icon(const struct item *item);

/* legend.c */
void planner_place_legends(struct planner *planner);

/* On one line, and cut short with an ellipsis if it is long. */
const char *overlay_shorten(struct arena *arena, const char *text);

/* labels.c */
void planner_collect_labels(struct planner *planner, const struct refresh *refreshes, size_t count);
void planner_place_labels(struct planner *planner);
