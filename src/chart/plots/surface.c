/* Surfaces, in bands of value: in space, or from above as contours. */
#include "chart/plots/plots.h"

#include "chart/appearance.h"
#include "chart/coordinates.h"
#include "chart/markers.h"
#include "chart/view.h"

enum { MOST_CORNERS = 8, MOST_TARGETS = 10000 };

/* In categories, series and values. */
struct vertex {
    double x, row, value;
};

struct patch {
    struct vertex corners[MOST_CORNERS];
    size_t count;
};

/* The part of the patch that is above the level, or below it for a negative `side`. */
static struct patch cut(const struct patch *patch, double level, double side)
{
    struct patch kept = {0};
    for (size_t i = 0; i < patch->count && kept.count + 2 <= MOST_CORNERS; i++) {
        struct vertex from = patch->corners[i];
        struct vertex to = patch->corners[(i + 1) % patch->count];
        double share = (level - from.value) / (to.value - from.value);
        if ((from.value - level) * side >= 0)
            kept.corners[kept.count++] = from;
        if (share > 0 && share < 1)
            kept.corners[kept.count++] =
                (struct vertex){mix(from.x, to.x, share), mix(from.row, to.row, share), level};
    }
    return kept;
}

static struct depth_point locate(const struct chart *chart, const struct plot *plot, struct vertex vertex)
{
    if (!(chart->view.depth > 0))
        return (struct depth_point){{axis_place(plot->x, vertex.x), axis_place(plot->z, vertex.row)}};
    return (struct depth_point){plot_point(plot, vertex.x, vertex.value),
                                chart->view.depth * vertex.row / (double)(plot->series.count - 1)};
}

static void add_triangle(struct chart *chart, const struct plot *plot, struct patch triangle)
{
    const struct scale *scale = &plot->y->scale;
    struct vertex middle = {(triangle.corners[0].x + triangle.corners[1].x + triangle.corners[2].x) / 3,
                            (triangle.corners[0].row + triangle.corners[1].row + triangle.corners[2].row) / 3,
                            scale->min};
    for (int band = 0; !isnan(scale_step(scale, false, band)) && scale_step(scale, false, band) < scale->max;
         band++) {
        struct patch above = cut(&triangle, scale_step(scale, false, band), 1);
        struct patch piece = cut(&above, fmin(scale_step(scale, false, band + 1), scale->max), -1);
        struct depth_point corners[MOST_CORNERS];
        for (size_t i = 0; i < piece.count; i++)
            corners[i] = locate(chart, plot, piece.corners[i]);
        if (piece.count >= 3)
            chart_add_face(chart, corners, piece.count,
                           (struct face){.appearance = band_appearance(chart, plot, (size_t)band)},
                           locate(chart, plot, middle));
    }
}

/* A blank counts as zero. */
static double height_at(const struct series *series, size_t index)
{
    if (isnan(series->tops[index]))
        return 0;
    return series->tops[index];
}

void plot_draw_surface(struct chart *chart, const struct plot *plot)
{
    if (!(chart->view.depth > 0) && !(plot->z && plot->z->is_used))
        return;

    ARRAY_EACH (series, plot->series)
        for (size_t i = 0; i < series->values.count && plot->series.count > 1; i++) {
            struct depth_point place = locate(
                chart, plot,
                (struct vertex){series->xs[i], (double)(series - plot->series.items), series->tops[i]});
            if (!isnan(series->tops[i]) && series->values.count * plot->series.count <= MOST_TARGETS)
                point_add_target(chart, series, i, chart_project(chart, place.at, place.z));
        }

    for (size_t row = 1; row < plot->series.count; row++) {
        const struct series *near = &plot->series.items[row - 1];
        const struct series *far = near + 1;
        for (size_t i = 1;
             i < near->values.count && i < far->values.count && context_tick(chart->arena->context); i++) {
            struct vertex near_left = {near->xs[i - 1], (double)(row - 1), height_at(near, i - 1)};
            struct vertex near_right = {near->xs[i], (double)(row - 1), height_at(near, i)};
            struct vertex far_left = {near->xs[i - 1], (double)row, height_at(far, i - 1)};
            struct vertex far_right = {near->xs[i], (double)row, height_at(far, i)};
            add_triangle(chart, plot,
                         (struct patch){.corners = {near_left, near_right, far_right}, .count = 3});
            add_triangle(chart, plot,
                         (struct patch){.corners = {near_left, far_right, far_left}, .count = 3});
        }
    }
}
