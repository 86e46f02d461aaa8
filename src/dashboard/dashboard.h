/* A page as a dashboard: which shapes take which colour, and where labels and legends stand.
 *
 * The plan is made from the page's outline, whatever the file's format. A reader's `apply_refresh` method
 * carries it out. Places are in points from the page's top left corner. */
#pragma once

#include "data/refresh.h"

/* The names of what a dashboard adds to a drawing, or how they start. */
#define LEGEND_NAME "limn legend of "
#define LABELS_NAME "limn labels"
#define HALO_NAME "limn halo"

#define OVERLAY_FONT "Calibri"

bool name_is_of_dashboard(const char *name);

enum paint_method {
    PAINT_BODY, /* The fill of the shape, or of its main parts. */
    PAINT_LINE, /* The line of a connector. */
    PAINT_HALO, /* A tile behind an icon, which keeps its own colours. */
};

struct shape_paint {
    const char *shape; /* Its id. */
    enum paint_method method;
    struct shade shade;
    bool has_no_data;
    bool is_text;       /* Its words may reach beyond its box. */
    bool covers_others; /* It is drawn over shapes that stand in it, so they have to show through. */
    struct box halo;
};

/* A box with rounded corners, a text, or both; or a leader line. */
struct overlay {
    struct box box;
    struct color fill, edge; /* Without alpha, there is no box. */
    double edge_width, radius;
    const char *text; /* May be NULL. Its lines are centred between the top and the bottom. */
    double text_size;
    bool is_bold, is_centered;
    bool is_leader; /* A line from one corner of the box to the opposite one. */
    bool rises;     /* The leader starts at the bottom left corner, and not at the top left. */
};

struct overlay_group {
    const char *name;
    struct box box;
    ARRAY(struct overlay) overlays;
};

struct dashboard {
    struct page page; /* As it was before. Its arena has all that follows. */
    double zoom;      /* By which lines and letters grow on a large page. */
    double width;     /* Of the page, which grows if a legend finds no room. */
    ARRAY(struct shape_paint) paints;
    ARRAY(struct overlay_group) groups; /* Legends and labels. */
};

/* The colour of overlays' text. */
#define OVERLAY_INK ((struct color){0x1f, 0x29, 0x37, 255})

bool refresh_colors_page(const struct refresh *refresh, const struct drawing *drawing, size_t page);
bool refresh_labels_page(const struct refresh *refresh, size_t page);

/* The shapes have their new data, and the page has lost the overlays that these refreshes replace. Release
 * the dashboard whether this succeeds or not. */
bool dashboard_plan(struct drawing *drawing, size_t index, struct refresh *refreshes, size_t count,
                    struct dashboard *dashboard);
void dashboard_release(struct dashboard *dashboard);

/* The tile of a halo. */
struct overlay dashboard_halo(const struct dashboard *dashboard, const struct shape_paint *paint);
