/* What the files that draw a page's XAML share. */
#pragma once

#include "vdw/update.h"
#include "vdw/xaml.h"

/* One page being built. */
struct stage {
    struct vdw *document;
    struct vdw_page *page;
    const struct page_request *request;
    struct arena *arena;
    struct update *update; /* NULL while the data is as it was saved. */
    struct table shapes;   /* The outline's, by id. */
    struct table areas;    /* From a shape's id to the path of its polygons in ShapeOutline, in points. */
    struct table callouts; /* The names of the canvases that are items of data graphics. */
    struct box last_line;  /* Of text, in its own space. */
};

/* The canvas being drawn. */
struct vdw_place {
    struct stage *stage;
    struct node *group; /* NULL if no scene is wanted. */
    struct matrix to_page;
    struct outline_shape *shape;     /* The nearest that it is part of. */
    const struct bound_sheet *sheet; /* The formulas that govern its elements, or NULL. */
    const struct shape_paint *paint; /* From --color-by, or NULL. */
    struct path *figures;            /* Gathers the outline of the symbol, on the page, for diff. Or NULL. */
    bool is_shadow, has_moved;       /* The second by new data. */
};

/* draw.c */

/* The place inside an element, with its transform, clip and opacity. `given` may replace its own. */
struct vdw_place place_enter(const struct vdw_place *outer, const struct xml *element,
                             const struct matrix *given);

/* brushes.c */

/* The element's Fill, Stroke or the like, for something with those bounds. */
struct paint vdw_read_brush(struct stage *stage, const struct xml *element, const char *name,
                            struct box bounds);

/* The same without the Opacity of 0 by which a line or a fill is switched off. */
struct paint vdw_read_opaque_brush(struct stage *stage, const struct xml *element, const char *name,
                                   struct box bounds);

/* Notes the picture of that name in the shape's style. */
void vdw_describe_picture(const struct vdw_place *place, const char *name);

/* By a name in the XAML. NULL, after a warning, if it can't be read. */
const struct picture *vdw_find_picture(struct stage *stage, const char *name);

/* Draws the picture into the box as the element's Stretch says. */
void vdw_draw_picture(struct node *parent, const struct picture *picture, const struct xml *element,
                      const char *default_stretch, struct box box);

/* The paint with the changes that the sheet's formulas make. */
struct paint update_fill(const struct vdw_place *place, struct paint saved, struct box bounds);
struct paint update_line(const struct vdw_place *place, struct paint saved);

/* figures.c: Path, Rectangle, Ellipse, Line, Polygon and Polyline. */
void vdw_draw_figure(const struct vdw_place *outer, const struct xml *element);

/* glyphs.c */

/* Draws the Glyphs element and those after it that continue its line. Returns the last of them. */
const struct xml *vdw_draw_glyphs(const struct vdw_place *outer, const struct xml *first);

/* Adds a line, or the rest of one, to the shape's text. */
void place_add_text(const struct vdw_place *place, const char *text, struct box bounds);

/* text_blocks.c */

void vdw_draw_text_block(const struct vdw_place *outer, const struct xml *block);

/* Draws a canvas's text anew if its formulas have changed it. False if its saved glyphs still hold. */
bool vdw_draw_updated_text(const struct vdw_place *outer, const struct xml *canvas);

/* The size in inches of a text in the format of a text model (2.3.4.5.2). A width of 0 doesn't wrap. */
struct point text_model_measure(struct arena *arena, const struct xml *block, const char *text, double width);

void vdw_draw_overlays(struct stage *stage, struct page *page);

/* fonts.c */

struct vdw_font {
    const char *family;
    bool bold, italic;
    struct font *embedded; /* Or NULL. */
};

/* Never NULL. */
const struct vdw_font *vdw_find_font(struct vdw *document, struct part *base, const char *uri);
