/* The model of a web drawing. A page is finished XAML; beside it are its shapes' data, and the formulas that
 * say how the XAML changes with that data. */
#pragma once

#include "dashboard/dashboard.h"
#include "formula/formula.h"
#include "vdw/vdw.h"

/* The XAML's unit is a pixel, 96 to the inch. */
#define POINTS_PER_PIXEL 0.75

/* Formulas are evaluated twice, and only what differs is changed in the XAML. */
enum moment { AS_SAVED, AS_NOW, MOMENT_COUNT };

/* One item of shape data (2.4.8.2.3). */
struct vdw_item {
    const struct xml *element; /* NULL for one that a join has added. */
    const char *name;
    enum datum_type type;
    struct value values[MOMENT_COUNT]; /* A number is in the item's own unit. */
    bool is_changed;
    const char *spelling; /* Of a joined value, as its table wrote it; or NULL. */
};

struct vdw_shape {
    const struct xml *info;
    ARRAY(struct vdw_item) items;
    bool has_color; /* From --color-by. */
    struct shape_paint paint;
};

struct vdw_page {
    struct part *graphic;
    const char *id;

    bool has_shapes; /* The rest is read on first use. */
    const struct xml *info;
    ARRAY(struct vdw_shape *) shapes;
    struct table shapes_by_name;
    bool is_changed;
    ARRAY(struct overlay) overlays; /* Halos, legends and labels. */
    double own_width;               /* Before a legend widened it; or 0. */
};

struct vdw {
    struct drawing drawing;
    struct context *context;
    struct arena *arena;
    struct package *package;
    struct format_options format;
    ARRAY(struct vdw_page) pages;
    struct table fonts; /* By URI. */
    ARRAY(struct font *) embedded_fonts;
    struct table pictures;              /* By part. */
    const struct xml *graphics, *icons; /* DataGraphic.xml and DataGraphicDefinition.xml, once read. */
    struct table bound_rows;            /* By BindingID. */
    struct compiler compiler;
};

/* document.c */

/* The part of that name, in whatever folder; NULL if there is none. */
struct part *vdw_find_part(const struct vdw *document, const char *name);

/* The page's ShapeInfo, ShapeOutline or ShapeTextBinding part, or NULL. */
struct part *vdw_page_part(const struct vdw *document, const struct vdw_page *page, const char *kind);

/* A shape's id is its name without the underscore, as in the drawing that it was published from. */
static inline const char *vdw_shape_id(const char *name)
{
    return name + (*name == '_');
}

/* shapes.c */

bool vdw_read_shapes(struct vdw *document, struct vdw_page *page);
struct vdw_item *vdw_shape_find_item(const struct vdw_shape *shape, const char *name);

/* The item's number as a measure in the unit of that token type. */
struct value vdw_item_measure(const struct vdw_item *item, enum moment moment, int code, int dimension);

/* Fills in what ShapeInfo says of the shape. */
void vdw_shape_describe(struct vdw *document, const struct vdw_shape *shape, bool wants_details,
                        struct arena *arena, struct outline_shape *outline);

/* data.c */

bool vdw_read_recordsets(struct drawing *drawing, struct recordsets *recordsets);
bool vdw_apply_refresh(struct drawing *drawing, struct refresh *refreshes, size_t count);

/* draw.c */

bool vdw_build_page(struct drawing *drawing, size_t index, const struct page_request *request,
                    struct page *page);
