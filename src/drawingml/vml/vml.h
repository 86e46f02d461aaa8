/* VML, the drawings of Office before DrawingML (ECMA-376 part 4, 19). They are translated, and then drawn
 * like any others. */
#pragma once

#include "drawingml/scope.h"

/* A shape and the v:shapetype that it takes after, which may be NULL. */
struct vml_shape {
    const struct xml *xml, *type;
};

/* vml_values.c */
const char *vml_get(struct vml_shape shape, const char *name);
const char *vml_child_get(struct vml_shape shape, const char *child, const char *name);
bool vml_flag(const char *text, bool otherwise);

/* What follows "name:" in the element's style, up to the style's end. NULL if it is not there. */
const char *vml_style(const struct xml *element, const char *name);

/* In points. A bare number counts `unit`s; "32768f" and "50%" are a half. */
double vml_length(const char *text, double unit, double otherwise);

/* The item at that place in a list with commas. NULL past its end. */
const char *vml_item(const char *list, int index);

/* The coordinates that the shape's box spans. Never empty. */
struct box vml_space(struct vml_shape shape);

/* vml_path.c: appends an a:path, of which `space` fills the shape. */
void vml_write_path(struct buffer *out, const struct path *path, struct box space, bool is_filled,
                    bool is_stroked);

/* Appends an a:custGeom for the shape's own path. */
void vml_write_geometry(struct arena *arena, struct buffer *out, struct vml_shape shape, struct point size);

/* vml_paint.c: these append a fill, an a:ln and an a:effectLst. */
void vml_write_fill(struct buffer *out, struct vml_shape shape);
void vml_write_line(struct buffer *out, struct vml_shape shape);
void vml_write_shadow(struct buffer *out, struct vml_shape shape);

double vml_line_width(struct vml_shape shape);

/* vml.c */
bool vml_is_shape(const struct xml *element);

/* Adds the shape types at or below the element, by their ids. */
void vml_index_types(struct arena *arena, struct table *types, const struct xml *element);

/* In points, or in the units of the shape's group. */
struct frame vml_frame(struct arena *arena, const struct xml *element);

const struct xml *vml_translate(struct arena *arena, const struct table *types, const struct xml *element);
const struct xml *vml_translate_fill(struct arena *arena, const struct xml *element);
