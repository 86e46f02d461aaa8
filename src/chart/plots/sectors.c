/* Points and sectors of a circle. */
#include "chart/plots/sectors.h"

struct point polar(struct point center, double radius, double angle)
{
    return POINT(center.x + radius * sin(angle), center.y - radius * cos(angle));
}

void sector_add_arc(struct path *path, struct point center, double radius, double from, double sweep)
{
    path_arc(path, (struct matrix){radius, 0, 0, radius, center.x, center.y}, from - M_PI / 2, sweep);
}

struct path *sector_path(const struct chart *chart, struct point center, double inner, double outer,
                         double from, double sweep)
{
    struct path *path = path_create(chart->arena);
    if (!path)
        return NULL;

    path_move(path, polar(center, outer, from));
    sector_add_arc(path, center, outer, from, sweep);
    if (sweep < 2 * M_PI - 1e-9)
        path_line(path, polar(center, inner, from + sweep));
    else
        path_move(path, polar(center, inner, from + sweep));

    if (inner > 0)
        sector_add_arc(path, center, inner, from + sweep, -sweep);
    path_close(path);
    return path;
}
