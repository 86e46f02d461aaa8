/* What the files of the SVG writer share. */
#pragma once

#include "base/table.h"
#include "output/svg/svg.h"

struct svg_writer {
    struct buffer *out;
    const struct svg_options *options;
    const char *prefix;
    struct arena arena;
    struct buffer scratch;
    struct matrix transform; /* From the current space to the page's. */
    int decimals;            /* Enough for coordinates in the current space. */
    unsigned last_id;
    struct table defined; /* From a gradient, pattern, picture or path to its id. */
    ARRAY(struct svg_font *) fonts;
    const struct page *page;
    bool in_link;
};

/* svg.c */
void svg_write_node(struct svg_writer *writer, const struct node *node);

/* svg_prefix.c: letters that follow from what the scene shows, so that several pictures in one HTML page
 * don't take each other's gradients and fonts. */
const char *svg_unique_prefix(struct arena *arena, const struct node *scene);

/* svg_values.c: these write a space, the name and the quoted value. */
void svg_number(struct svg_writer *writer, const char *name, double value, int decimals);
void svg_length(struct svg_writer *writer, const char *name, double value);
void svg_string(struct svg_writer *writer, const char *name, const char *value);
void svg_matrix(struct svg_writer *writer, const char *name, struct matrix matrix);
void svg_box(struct svg_writer *writer, struct box box);
void svg_color(struct svg_writer *writer, const char *name, const char *opacity_name, struct color color);
void svg_lengths(struct svg_writer *writer, const char *name, const double *values, size_t count);
void svg_path_data(struct svg_writer *writer, const struct path *path);
void svg_reference(struct svg_writer *writer, const char *name, unsigned id);

/* Writes `<element id="..."` with a new id, and returns that. */
unsigned svg_open_definition(struct svg_writer *writer, const char *element);

/* Enters a space inside the current one. Returns the outer one, for svg_leave(). */
struct matrix svg_enter(struct svg_writer *writer, struct matrix transform);
void svg_leave(struct svg_writer *writer, struct matrix outer);

/* svg_paint.c: a paint is defined before the element that uses it starts. */
void svg_define_paint(struct svg_writer *writer, struct paint paint);
void svg_fill(struct svg_writer *writer, struct paint paint);
void svg_write_path(struct svg_writer *writer, const struct painted_path *painted);
void svg_write_image(struct svg_writer *writer, const struct placed_image *placed);

/* svg_text.c */
void svg_write_text(struct svg_writer *writer, const struct text *text);
void svg_embed_fonts(struct svg_writer *writer);
