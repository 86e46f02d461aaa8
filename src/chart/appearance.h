/* The colours, fills and lines of a chart's parts. */
#pragma once

#include "chart/model.h"

/* How something is filled and outlined. */
struct appearance {
    const struct xml *fill;
    struct color color; /* Stands for phClr in the fill. */
    struct dml_line line;
    const struct xml *effects; /* The properties that have them. */
};

#define WHOLE_SERIES SIZE_MAX

/* A role is the name of an entry of a chart style ([MS-ODRAWXML] 2.8), such as "gridlineMajor".
 */
void chart_load_style(struct chart *chart);
struct color chart_color(const struct chart *chart, size_t index, size_t count);
struct appearance chart_appearance(const struct chart *chart, const char *role, const struct xml *owner,
                                   struct color color);
struct appearance chart_plain_appearance(const struct chart *chart, const char *role,
                                         const struct xml *owner);
void appearance_override(const struct chart *chart, struct appearance *appearance, const struct xml *owner);
struct appearance point_appearance(const struct chart *chart, const struct series *series, size_t index,
                                   const char *role);
struct appearance point_appearance_in(const struct chart *chart, const struct series *series, size_t index,
                                      const char *role, struct color color);
struct color point_color(const struct chart *chart, const struct series *series, size_t index);
struct paint appearance_paint(const struct chart *chart, const struct appearance *appearance, struct box box);

/* These take NULL for the path. */
void chart_paint(const struct chart *chart, struct node *parent, const struct path *path,
                 const struct appearance *appearance);
void chart_stroke(const struct chart *chart, struct node *parent, const struct path *path,
                  const struct appearance *appearance);
void chart_paint_box(const struct chart *chart, struct node *parent, struct box box,
                     const struct appearance *appearance);
void chart_stroke_line(const struct chart *chart, struct node *parent, struct point from, struct point to,
                       const struct appearance *appearance);

/* Colours that stand for values: of one band of a surface, and of a map's region. */
struct appearance band_appearance(const struct chart *chart, const struct plot *plot, size_t band);
struct color map_color(const struct chart *chart, const struct series *series, double value);
