/* Charts with depth. */
#pragma once

#include "chart/appearance.h"

/* A point of the flat plot and a distance behind it. */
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

/* How far behind the front of the plot the series' row starts and ends. */
void series_depth(const struct chart *chart, const struct series *series, double *front, double *back);
