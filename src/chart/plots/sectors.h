/* Points and sectors of a circle. Angles run clockwise from the top. */
#pragma once

#include "chart/model.h"

struct point polar(struct point center, double radius, double angle);
struct path *sector_path(const struct chart *chart, struct point center, double inner, double outer,
                         double from, double sweep);
void sector_add_arc(struct path *path, struct point center, double radius, double from, double sweep);
