/* The functions that draw each kind of plot, once its place and its axes are laid out. */
#pragma once

#include "chart/model.h"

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
