/* EMF+ ([MS-EMFPLUS]): the GDI+ records inside an EMF's comments. */
#pragma once

#include "base/buffer.h"
#include "picture/emf/cursor.h"
#include "picture/surface.h"
#include "text/layout.h"

enum plus_kind {
    PLUS_NOTHING,
    PLUS_BRUSH,
    PLUS_PEN,
    PLUS_PATH,
    PLUS_REGION,
    PLUS_IMAGE,
    PLUS_FONT,
    PLUS_FORMAT
};

/* Lengths are in world units unless `unit` names another (2.1.1.32). */
struct plus_object {
    enum plus_kind kind;
    uint32_t unit;
    union {
        struct paint brush;
        struct stroke pen; /* Its dashes are in widths. */
        const struct path *path;
        struct bytes region, format;
        const struct picture *image;
        struct text_style font;
    };
};

struct plus_state {
    uint32_t id; /* Under which it was saved. */
    struct matrix world, container;
    double page_scale; /* Pixels to a page unit. */
    const struct clip *clip, *container_clip;
};

struct plus {
    struct surface *surface;
    struct arena *arena;
    bool has_started, lends_device;
    double dpi;
    struct plus_state state;
    ARRAY(struct plus_state) saved;
    struct plus_object objects[64];
    ARRAY(struct bytes) pieces; /* Of an object that spans records. */
    size_t pieces_size;
};

enum { PLUS_RELATIVE = 0x800, PLUS_COMPRESSED = 0x4000, PLUS_COLOR = 0x8000 };

/* clang-format off */
enum plus_record {
    PLUS_HEADER = 0x4001, PLUS_GET_DC = 0x4004, PLUS_OBJECT = 0x4008, PLUS_CLEAR, PLUS_FILL_RECTS,
    PLUS_DRAW_RECTS, PLUS_FILL_POLYGON, PLUS_DRAW_LINES, PLUS_FILL_ELLIPSE, PLUS_DRAW_ELLIPSE,
    PLUS_FILL_PIE, PLUS_DRAW_PIE, PLUS_DRAW_ARC, PLUS_FILL_REGION, PLUS_FILL_PATH, PLUS_DRAW_PATH,
    PLUS_FILL_CLOSED_CURVE, PLUS_DRAW_CLOSED_CURVE, PLUS_DRAW_CURVE, PLUS_DRAW_BEZIERS, PLUS_DRAW_IMAGE,
    PLUS_DRAW_IMAGE_POINTS, PLUS_DRAW_STRING, PLUS_SAVE = 0x4025, PLUS_RESTORE, PLUS_BEGIN_CONTAINER,
    PLUS_BEGIN_PLAIN_CONTAINER, PLUS_END_CONTAINER, PLUS_SET_WORLD, PLUS_RESET_WORLD, PLUS_MULTIPLY_WORLD,
    PLUS_TRANSLATE_WORLD, PLUS_SCALE_WORLD, PLUS_ROTATE_WORLD, PLUS_SET_PAGE, PLUS_RESET_CLIP,
    PLUS_CLIP_RECT, PLUS_CLIP_PATH, PLUS_CLIP_REGION, PLUS_OFFSET_CLIP, PLUS_DRAW_DRIVER_STRING,
};
/* clang-format on */

/* plus.c */
void plus_play(struct plus *plus, struct bytes records);
struct matrix plus_transform(const struct plus *plus);
double plus_world_length(const struct plus *plus, double length, uint32_t unit);

/* The object of that number if it is of that kind, and otherwise an empty one. */
const struct plus_object *plus_find(const struct plus *plus, uint32_t id, enum plus_kind kind);

/* Narrows the clip to a region object's area. */
const struct clip *plus_clip_to_region(struct plus *plus, const struct clip *clip, enum combine mode,
                                       struct bytes region);

/* plus_objects.c */
struct plus_object plus_read_object(struct plus *plus, enum plus_kind kind, struct bytes data);
struct path *plus_read_path(struct arena *arena, struct bytes data);

/* In the form that a record's flags give. *count is cut to what there is. */
const struct point *plus_take_points(struct arena *arena, struct bytes *data, unsigned flags, size_t *count);

/* plus_drawing.c */
void plus_draw(struct plus *plus, enum plus_record type, unsigned flags, struct bytes data);
