/* Setting, measuring and drawing the text of a chart. */
#pragma once

#include "chart/model.h"

struct lettering {
    struct chain runs;
    struct dml_style style;
    double angle; /* NAN if it is automatic. */
};

/* `inherited` may be NULL. */
struct lettering chart_lettering(const struct chart *chart, const char *role, const struct xml *owner,
                                 const struct xml *inherited);

/* Centred lines that wrap at the width, which may be INFINITY. */
struct label label_set(const struct chart *chart, const struct lettering *lettering, const char *text,
                       double width);
struct dml_text chart_read_text(const struct chart *chart, struct text_source source);
struct label label_set_text(const struct chart *chart, struct dml_text *text, double width);

/* One line, cut short with an ellipsis if need be. */
struct label label_shorten(const struct chart *chart, const struct lettering *lettering, const char *text,
                           double width);
double label_longest_word(const struct chart *chart, const struct lettering *lettering, const char *text);
struct point label_extent(const struct label *label); /* Once it is turned. */
struct box label_box(const struct label *label, struct point center);
void label_draw(const struct chart *chart, struct node *parent, const struct label *label,
                struct point center);

/* The centre of a label that lies beyond the point, in a unit direction. */
struct point label_beyond(const struct label *label, struct point from, struct point way, double gap);
