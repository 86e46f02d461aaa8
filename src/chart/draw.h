/* The steps of drawing a chart. All is in points from the chart's top left corner. */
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

/* appearance.c. A role is the name of an entry of a chart style ([MS-ODRAWXML] 2.8), such as "gridlineMajor".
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

/* A group for one point, whose tooltip gives its value. */
struct node *point_node(const struct chart *chart, struct node *parent, const struct series *series,
                        size_t index);

/* Gives a point that has no mark of its own something unseen to point at. */
void point_add_target(const struct chart *chart, const struct series *series, size_t index, struct point at);

/* label.c */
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

/* titles.c */
enum edge { EDGE_LEFT, EDGE_TOP, EDGE_RIGHT, EDGE_BOTTOM };
void chart_take_room(struct chart *chart, enum edge edge, double amount);
bool chart_manual_box(const struct chart *chart, const struct xml *owner, struct box *box);
const char *chart_title_text(struct chart *chart);
void chart_draw_title(struct chart *chart);

/* An axis' title takes its room first, and is drawn when the plot's place is known. */
struct label chart_set_title(struct chart *chart, const struct xml *title, const char *role,
                             const char *otherwise, double angle);
void chart_place_title(struct chart *chart, const struct xml *title, const char *role,
                       const struct label *label, struct point center);

/* pivot.c: the field buttons. Those of the series are left for the legend. */
void chart_draw_buttons(struct chart *chart);
struct point chart_measure_series_buttons(const struct chart *chart);
void chart_draw_series_buttons(const struct chart *chart, struct point corner);

/* legend.c */
void chart_draw_legend(struct chart *chart);
bool series_is_line(const struct series *series);
void chart_draw_key(const struct chart *chart, const struct series *series, size_t index, struct box box);

/* ticks.c: chooses the axis' scale and labels for its length. */
void axis_lay_out(struct chart *chart, struct axis *axis, double length);
bool axis_has_labels(const struct axis *axis);
double axis_place(const struct axis *axis, double value);
double axis_crossing(const struct axis *axis); /* The value on the crossed axis at which this one lies. */
void axis_include(struct axis *axis, double value);
double axis_gap(const struct chart *chart, const struct axis *axis); /* Between it and its labels. */
struct point plot_point(const struct plot *plot, double x, double y);

/* axis.c */
enum edge axis_edge(const struct axis *axis);    /* That its labels face. */
double axis_label_base(const struct axis *axis); /* Where its labels start from, across it. */
double axis_depth(const struct chart *chart, const struct axis *axis); /* Of its labels, with their gap. */
double axis_seen_length(const struct chart *chart, const struct axis *axis);
void axis_draw_grid(const struct chart *chart, const struct axis *axis);
void axis_draw(const struct chart *chart, const struct axis *axis);

/* layout.c */
void chart_place_plot(struct chart *chart, bool is_round);
void chart_place_axes(struct chart *chart);

/* data_table.c: the size that the table needs left of the plot and below it. */
struct point chart_measure_table(const struct chart *chart);
void chart_draw_table(const struct chart *chart);

/* data_labels.c */
struct spot {
    struct point base, end; /* Of a bar or a slice; the same for a point. */
    const char *position;   /* Where the label goes unless the file says. */
    double radius;          /* Of a marker. */
    double breadth;         /* Of a slice, at its end. */
};

bool point_has_label(const struct series *series, size_t index);
struct lettering point_lettering(const struct chart *chart, const struct series *series, size_t index);

/* `category` and `value` override the series' own, unless they are NULL and NAN. */
const char *point_text(const struct chart *chart, const struct series *series, size_t index,
                       const char *category, double value);
void point_draw_label(struct chart *chart, const struct series *series, size_t index, struct spot spot);

/* markers.c. Gives the marker's radius; 0 if there is none. `most` limits its size. */
double point_draw_marker(const struct chart *chart, struct node *parent, const struct series *series,
                         size_t index, struct point center, double most);
const struct path *marker_path(const struct chart *chart, const char *symbol, struct point center,
                               double size);

/* analysis.c: trend lines and error bars. */
void chart_span_analysis(struct chart *chart, const struct series *series);
void chart_draw_analysis(struct chart *chart, struct node *parent, const struct series *series);
const char *trend_name(const struct chart *chart, const struct series *series, const struct xml *trend);

/* view.c: depth. A place is a point of the flat plot and a distance behind it. */
struct depth_point {
    struct point at;
    double z;
};

struct face {
    const struct path *path;
    struct appearance appearance;
    double distance, light;
    const char *title;
    size_t order;
};

void chart_choose_view(struct chart *chart);
struct point chart_project(const struct chart *chart, struct point point, double z);
bool chart_is_seen_from_left(const struct chart *chart); /* Then its side wall is on the right. */
double chart_eye_distance(const struct chart *chart);    /* In radii of what is seen. */
void chart_draw_walls(const struct chart *chart);

/* Faces are drawn from back to front by their `anchor`, which the faces of one solid share. */
void chart_add_face(struct chart *chart, const struct depth_point *corners, size_t count, struct face face,
                    struct depth_point anchor);
void chart_draw_faces(struct chart *chart);

/* solids.c */
void series_depth(const struct chart *chart, const struct series *series, double *front, double *back);
void chart_add_bar(struct chart *chart, const struct series *series, size_t index, struct box box,
                   const struct appearance *appearance);
void chart_add_ribbon(struct chart *chart, const struct series *series);
const char *point_title(const struct chart *chart, const struct series *series, size_t index);

/* surface.c */
struct appearance band_appearance(const struct chart *chart, const struct plot *plot, size_t band);

/* bars.c: where the series' bar lies across its category, in categories. */
void bar_span(const struct series *series, double *offset, double *width);

/* pie.c: angles run clockwise from the top. */
struct point polar(struct point center, double radius, double angle);
struct path *sector_path(const struct chart *chart, struct point center, double inner, double outer,
                         double from, double sweep);

/* derive.c: sorts from the largest value down, and keeps the order of equals. */
struct ranked {
    double value;
    size_t index;
};

void chart_rank(struct ranked *items, size_t count);

/* hierarchy.c: the categories as a tree, each level sorted by size. */
struct branch {
    const char *name;
    double value;
    size_t index; /* As data points count: parents before their children, in the order of the data. */
    size_t color; /* That of its top level. */
    int height;   /* The levels below it. */
    ARRAY(struct branch *) children;
    struct table by_name;
};

struct branch *chart_grow_tree(const struct chart *chart, const struct series *series);

/* map.c */
struct color map_color(const struct chart *chart, const struct series *series, double value);

/* One for each kind of plot. */
void plot_draw_areas(struct chart *chart, const struct plot *plot);
void plot_draw_bars(struct chart *chart, const struct plot *plot);
void plot_draw_boxes(struct chart *chart, const struct plot *plot);
void plot_draw_bubbles(struct chart *chart, const struct plot *plot);
void plot_draw_lines(struct chart *chart, const struct plot *plot);
void plot_draw_map(struct chart *chart, const struct plot *plot);
void plot_draw_of_pie(struct chart *chart, const struct plot *plot);
void plot_draw_pie(struct chart *chart, const struct plot *plot);
void plot_draw_radar(struct chart *chart, const struct plot *plot);
void plot_draw_sunburst(struct chart *chart, const struct plot *plot);
void plot_draw_surface(struct chart *chart, const struct plot *plot);
void plot_draw_treemap(struct chart *chart, const struct plot *plot);

/* lines.c */
double bubble_radius(const struct chart *chart, const struct plot *plot, double size, double largest);
double plot_largest_bubble(const struct plot *plot);

/* chart.c */
const char *plot_name(const struct plot *plot);
