/* Drawing a scene with cairo, for PNG and PDF. */
#pragma once

#include "base/table.h"
#include "output/duplicates.h"
#include "output/raster/cairo_library.h"

/* What is kept from one page to the next. */
struct paint_box {
    const struct cairo *cairo;
    struct arena arena, scratch;
    struct table faces;    /* By font. */
    struct table pictures; /* By image or duplicate; they last for one page. */
    size_t form_count;
    size_t most_pixels;           /* In one picture of the page. */
    struct duplicates duplicates; /* Of the page in hand, if it is to share them. */
};

struct painter {
    struct paint_box *box;
    const struct cairo *cairo;
    cairo_t *canvas;
    bool is_vector; /* Otherwise the device's unit is a pixel. */
    bool is_in_form;
};

bool paint_box_open(struct paint_box *box, struct context *context);

/* Asked before a PDF gets a picture. cairo 1.16 makes copies of it, and crashes if there is no memory for
 * one. */
bool paint_box_has_room(struct paint_box *box, int width, int height);

void paint_box_forget_pictures(struct paint_box *box);
void paint_box_close(struct paint_box *box);

/* Draws the node onto the surface. `transform` leads from its parent's space to the surface's. */
bool paint_scene(struct paint_box *box, cairo_surface_t *surface, bool is_vector, const struct node *node,
                 struct matrix transform);

/* The rest is for the painter's own files. */

static inline cairo_matrix_t to_cairo(struct matrix m)
{
    return (cairo_matrix_t){m.a, m.b, m.c, m.d, m.e, m.f};
}

struct matrix painter_transform(const struct painter *painter);
void painter_draw_children(struct painter *painter, const struct group *group);
void painter_draw_path(struct painter *painter, const struct painted_path *painted);

/* painter_sources.c */
void painter_set_paint(struct painter *painter, struct paint paint);
void painter_draw_image(struct painter *painter, const struct placed_image *placed);

/* Draws the group's children as a form, which a PDF holds once. False if they have no duplicate. */
bool painter_draw_form(struct painter *painter, const struct group *group);

/* Takes over the surface. `transform` leads from its pixels to the current space. NULL if that is flat. */
cairo_pattern_t *painter_pattern(struct painter *painter, cairo_surface_t *surface, struct matrix transform);

/* painter_text.c */
void painter_draw_run(struct painter *painter, const struct glyph_run *run);

/* painter_effects.c: the group's transform and clip are already in force. */
void painter_draw_with_effects(struct painter *painter, const struct group *group);

/* cairo fails a whole document for one noncharacter or stray byte. Gives the text itself if it has none, or
 * else a copy with U+FFFD in their place. */
const char *text_for_cairo(struct arena *arena, const char *text);
