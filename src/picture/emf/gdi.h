/* The Windows device context that WMF and EMF records act on. Numbers are those of [MS-WMF] 2.1. */
#pragma once

#include "picture/emf/cursor.h"
#include "picture/surface.h"
#include "text/layout.h"

struct pen {
    uint32_t style;
    double width; /* 0 is one pixel, whatever the mapping. */
    struct color color;
    const double *dashes;
    size_t dash_count;
};

enum brush_style { BRUSH_SOLID, BRUSH_NULL, BRUSH_HATCHED, BRUSH_BITMAP };

struct brush {
    uint32_t style, hatch;
    struct color color;
    struct image *bitmap;
};

struct logical_font {
    const char *family;
    double height, width;
    double escapement; /* In tenths of a degree. */
    int weight, charset;
    bool italic, underline, strike;
};

struct gdi_object {
    enum { OBJECT_FREE, OBJECT_PEN, OBJECT_BRUSH, OBJECT_FONT, OBJECT_REGION, OBJECT_OTHER } kind;
    union {
        struct pen pen;
        struct brush brush;
        struct logical_font font;
        const struct path *region;
    };
};

enum { PEN_NULL = 5, PEN_USER_STYLE = 7, PEN_STYLE_MASK = 15, PEN_GEOMETRIC = 0x10000 };
enum { BACKGROUND_OPAQUE = 2 };
enum { POLYGON_WINDING = 2 };
enum { SYMBOL_CHARSET = 2 };
enum { TEXT_OPAQUE = 2, TEXT_CLIPPED = 4, TEXT_GLYPHS = 0x10, TEXT_PAIRS = 0x2000 };
enum { MAP_TEXT = 1, MAP_ISOTROPIC = 7, MAP_ANISOTROPIC = 8 };

struct gdi_state {
    struct matrix world;
    uint32_t map_mode;
    struct point window_origin, window_extent, viewport_origin, viewport_extent;
    struct pen pen;
    struct brush brush;
    struct logical_font font;
    struct color text_color, background;
    uint32_t background_mode, fill_mode, mix_mode, text_alignment, arc_direction;
    double miter_limit;
    struct point position;
    const struct clip *clip, *meta_clip;
};

/* The last bitmaps drawn, which the next one may complete into a picture with transparent parts. */
struct blit {
    struct node *node;
    struct image *image;
    uint32_t operation;
    struct box destination;
};

struct gdi {
    struct surface *surface;
    struct arena *arena;
    struct point pixels_per_mm;
    double pixel; /* The width of a cosmetic pen, on the surface. */
    struct gdi_state state;
    ARRAY(struct gdi_state) saved;
    ARRAY(struct gdi_object) objects;
    struct path *path; /* On the surface. */
    bool is_recording;
    struct blit blits[2];
    struct paint inverted; /* A brush that was XORed in, and will be XORed out again. */
};

void gdi_init(struct gdi *gdi, struct surface *surface);

/* From logical units to the surface's. */
struct matrix gdi_transform(const struct gdi *gdi);

void gdi_save(struct gdi *gdi);
void gdi_restore(struct gdi *gdi, int which);

void gdi_store(struct gdi *gdi, size_t index, struct gdi_object object);
void gdi_select(struct gdi *gdi, size_t index);
struct gdi_object gdi_object_at(const struct gdi *gdi, size_t index);

/* The path is in logical units, and NULL for everything. */
void gdi_clip(struct gdi *gdi, enum combine mode, const struct path *path);
void gdi_clip_box(struct gdi *gdi, enum combine mode, struct box box);

enum fill_rule gdi_fill_rule(const struct gdi *gdi);
struct paint gdi_brush_paint(struct gdi *gdi, const struct brush *brush);

/* Draws a path that is already on the surface. */
void gdi_paint(struct gdi *gdi, const struct path *path, bool fills, bool strokes);

/* These take logical units, and add to the open path bracket if there is one. */

enum poly { POLY_LINE, POLY_GON, POLY_BEZIER, POLY_LINE_TO, POLY_BEZIER_TO };
enum arc { ARC_OPEN, ARC_CHORD, ARC_PIE, ARC_TO };

void gdi_draw(struct gdi *gdi, struct path *path, bool fills, bool continues);
void gdi_move(struct gdi *gdi, struct point to);
void gdi_line(struct gdi *gdi, struct point to);
void gdi_poly(struct gdi *gdi, enum poly kind, struct bytes points, size_t count, enum coordinate coordinate);

/* `counts` has one of `count_size` bytes for each figure. */
void gdi_poly_poly(struct gdi *gdi, bool is_closed, struct bytes counts, size_t count_size,
                   struct bytes points, enum coordinate coordinate);

/* A corner as large as the box makes an ellipse. */
void gdi_rectangle(struct gdi *gdi, struct box box, struct point corner);
void gdi_arc(struct gdi *gdi, enum arc kind, struct box box, struct point start, struct point end);
void gdi_fill_box(struct gdi *gdi, struct box box, struct paint paint);

/* gdi_bitmap.c. `image` may be NULL; `source` is in its pixels from the top left. Returns what was added. */
struct node *gdi_blit(struct gdi *gdi, struct image *image, struct box source, struct box destination,
                      uint32_t operation);

/* NULL, after a warning, if it is damaged. */
struct image *gdi_open_bitmap(struct gdi *gdi, struct bytes header, struct bytes bits, bool has_alpha);

/* gdi_text.c */

struct gdi_text {
    struct point at;
    uint32_t options;
    struct box box;
    struct bytes characters;
    bool is_wide;
    struct bytes advances; /* One for each unit of the characters, or none. */
    enum coordinate advance_kind;
};

void gdi_draw_text(struct gdi *gdi, const struct gdi_text *text);

/* UTF-16, or bytes in a GDI character set, up to the first zero. Never NULL. */
const char *gdi_decode(struct arena *arena, struct bytes bytes, bool is_wide, int charset);

/* Warns, once for a picture, unless the glyphs' numbers are sure to be read as the right characters.
 * False if they are sure to be read as wrong ones. */
bool gdi_check_glyphs(struct surface *surface, const char *family, struct bytes units);

/* UTF-16, or the glyph numbers that stand in its place. */
const char *gdi_decode_glyphs(struct arena *arena, struct bytes units, bool are_glyphs);
