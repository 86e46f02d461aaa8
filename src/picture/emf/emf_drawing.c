/* The EMF records that draw: lines and shapes, text, bitmaps and gradients ([MS-EMF] 2.3.1 and 2.3.5). */
#include "picture/emf/emf.h"

#include "base/number.h"
#include "effects/gradient.h"
#include "image/image.h"

enum { SOURCE_COPY = 0x00cc0020, AFTER_BOUNDS = 24 };

struct image *emf_bitmap(struct gdi *gdi, struct bytes record, size_t at, bool has_alpha)
{
    return gdi_open_bitmap(gdi, bytes_slice(record, bytes_u32(record, at), bytes_u32(record, at + 4)),
                           bytes_slice(record, bytes_u32(record, at + 8), bytes_u32(record, at + 12)),
                           has_alpha);
}

struct path *emf_region(struct arena *arena, struct bytes data)
{
    struct path *path = path_create(arena);
    struct bytes boxes = bytes_from(data, 32);
    for (size_t count = fit_count(boxes, bytes_u32(data, 8), 16); path && count; count--)
        path_rectangle(path, take_corners(&boxes, COORDINATE_32));
    return path;
}

static void draw_poly(struct gdi *gdi, enum emf_record type, struct bytes fields, enum coordinate coordinate)
{
    static const enum poly kinds[] = {POLY_BEZIER, POLY_GON, POLY_LINE, POLY_BEZIER_TO, POLY_LINE_TO};
    size_t count = take_u32(&fields);
    if (type < EMF_POLY_POLYLINE) {
        gdi_poly(gdi, kinds[type - EMF_POLY_BEZIER], fields, count, coordinate);
        return;
    }
    take_u32(&fields);
    struct bytes counts = take_bytes(&fields, count * 4);
    gdi_poly_poly(gdi, type == EMF_POLY_POLYGON, counts, 4, fields, coordinate);
}

static void draw_mixed_poly(struct gdi *gdi, struct bytes fields, enum coordinate coordinate)
{
    enum { CLOSES = 1, BEZIER = 4, MOVE = 6 };
    size_t count = take_u32(&fields), held = 0;
    struct bytes points = take_bytes(&fields, count * (coordinate == COORDINATE_16 ? 4 : 8));
    struct path *path = path_create(gdi->arena);
    struct point control[2];
    if (path)
        path_move(path, gdi->state.position);
    for (size_t i = 0; path && points.size; i++) {
        struct point point = take_point(&points, coordinate);
        unsigned kind = bytes_u8(fields, i) & MOVE;
        if (kind == BEZIER && held < 2)
            control[held++] = point;
        else if (kind == BEZIER)
            path_curve(path, control[0], control[1], point), held = 0;
        else
            (kind == MOVE ? path_move : path_line)(path, point);
        if (bytes_u8(fields, i) & CLOSES)
            path_close(path);
    }
    gdi_draw(gdi, path, false, (bytes_u8(fields, 0) & MOVE) != MOVE);
}

static void draw_angle_arc(struct gdi *gdi, struct bytes fields)
{
    struct point center = take_point(&fields, COORDINATE_32);
    double radius = take_u32(&fields), start = -radians(take_float(&fields)),
           sweep = -radians(take_float(&fields));
    struct matrix circle = {radius, 0, 0, radius, center.x, center.y};
    struct path *path = path_create(gdi->arena);
    if (!path)
        return;
    path_move(path, gdi->state.position);
    path_line(path, matrix_apply(circle, POINT(cos(start), sin(start))));
    path_arc(path, circle, start, sweep);
    gdi_draw(gdi, path, false, true);
}

static void draw_text(struct gdi *gdi, enum emf_record type, struct bytes record)
{
    enum { NO_BOX = 0x100, SMALL_CHARACTERS = 0x200, PAIRS = 0x2000 };
    bool is_small = type == EMF_SMALL_TEXT_OUT;
    struct bytes fields = bytes_from(record, is_small ? 8 : 36);
    struct gdi_text text = {take_point(&fields, COORDINATE_32), .is_wide = type == EMF_TEXT_OUT_WIDE,
                            .advance_kind = COORDINATE_32};
    size_t count = take_u32(&fields), offset = is_small ? 0 : take_u32(&fields);
    text.options = take_u32(&fields);
    take_bytes(&fields, is_small ? 12 : 0);
    if (!(text.options & NO_BOX))
        text.box = take_corners(&fields, COORDINATE_32);
    if (is_small) {
        text.is_wide = !(text.options & SMALL_CHARACTERS);
        text.characters = bytes_slice(fields, 0, count << text.is_wide);
    } else {
        size_t advances = take_u32(&fields);
        text.characters = bytes_slice(record, offset, count << text.is_wide);
        text.advances = bytes_slice(record, advances, advances ? count * (text.options & PAIRS ? 8 : 4) : 0);
    }
    gdi_draw_text(gdi, &text);
}

/* AlphaBlend's pixels are premultiplied; TransparentBlt's are transparent where they have one colour. */
static void settle_alpha(struct image *image, enum emf_record type, struct color key)
{
    struct color *pixels = image ? image_pixels(image) : NULL;
    for (size_t i = 0; pixels && i < (size_t)image->width * (size_t)image->height; i++) {
        struct color *p = &pixels[i];
        if (type == EMF_TRANSPARENT_BLT)
            p->alpha = color_rgb(*p) == color_rgb(key) ? 0 : 255;
        else if (p->alpha && p->alpha < 255)
            *p = (struct color){color_channel((double)p->red / p->alpha),
                                color_channel((double)p->green / p->alpha),
                                color_channel((double)p->blue / p->alpha), p->alpha};
    }
}

static void draw_blit(struct gdi *gdi, enum emf_record type, struct bytes record)
{
    struct bytes fields = bytes_from(record, AFTER_BOUNDS), extent = bytes_from(record, 100),
                 key = bytes_from(record, 40);
    struct box destination = take_rectangle(&fields, COORDINATE_32);
    uint32_t operation = take_u32(&fields);
    struct point corner = take_point(&fields, COORDINATE_32);
    struct point size = type == EMF_BIT_BLT ? POINT(box_width(destination), box_height(destination))
                                            : take_point(&extent, COORDINATE_32);
    struct image *image = emf_bitmap(gdi, record, 84, type == EMF_ALPHA_BLEND && operation >> 24);
    if (type >= EMF_ALPHA_BLEND)
        settle_alpha(image, type, take_color(&key));
    struct node *node = gdi_blit(gdi, image, BOX(corner.x, corner.y, corner.x + size.x, corner.y + size.y),
                                 destination, type >= EMF_ALPHA_BLEND ? SOURCE_COPY : operation);
    if (node && type == EMF_ALPHA_BLEND)
        node->group.effects.transparency = 1 - (operation >> 16 & 0xff) / 255.0;
}

static void draw_dibits(struct gdi *gdi, enum emf_record type, struct bytes record)
{
    struct bytes fields = bytes_from(record, AFTER_BOUNDS), extent = bytes_from(record, 72);
    struct point corner = take_point(&fields, COORDINATE_32);
    struct box source = take_rectangle(&fields, COORDINATE_32);
    struct point size = type == EMF_SET_DIBITS ? POINT(box_width(source), box_height(source))
                                               : take_point(&extent, COORDINATE_32);
    struct image *image = emf_bitmap(gdi, record, 48, false);
    bool is_bottom_up = (int32_t)bytes_u32(record, (size_t)bytes_u32(record, 48) + 8) > 0;
    if (image && is_bottom_up)
        source = BOX(source.left, image->height - source.bottom, source.right, image->height - source.top);
    gdi_blit(gdi, image, source, BOX(corner.x, corner.y, corner.x + size.x, corner.y + size.y),
             type == EMF_SET_DIBITS ? SOURCE_COPY : bytes_u32(record, 68));
}

/* A triangle's three colours become a linear gradient from its first corner to the middle of the far side. */
static void draw_gradients(struct gdi *gdi, struct bytes fields)
{
    enum { HORIZONTAL, VERTICAL, TRIANGLES };
    size_t vertex_count = take_u32(&fields), count = take_u32(&fields);
    uint32_t mode = take_u32(&fields);
    struct bytes vertices = take_bytes(&fields, vertex_count * 16);
    struct node *group = scene_add_group(surface_target(gdi->surface, gdi->state.clip), gdi_transform(gdi));
    for (struct path *path; count-- && fields.size && (path = path_create(gdi->arena));) {
        struct point p[3] = {0};
        struct gradient_stop stops[3] = {0};
        for (int i = 0; i < (mode == TRIANGLES ? 3 : 2); i++) {
            struct bytes vertex = bytes_slice(vertices, (size_t)take_u32(&fields) * 16, 16);
            p[i] = take_point(&vertex, COORDINATE_32);
            stops[i] = (struct gradient_stop){
                i, {bytes_u8(vertex, 1), bytes_u8(vertex, 3), bytes_u8(vertex, 5), 255}};
        }
        struct point end = mode == TRIANGLES    ? point_mix(p[1], p[2], 0.5)
                           : mode == HORIZONTAL ? POINT(p[1].x, p[0].y)
                                                : POINT(p[0].x, p[1].y);
        if (mode == TRIANGLES) {
            stops[1].color = color_mix(stops[1].color, stops[2].color, 0.5);
            path_polygon(path, p, 3);
        } else {
            path_rectangle(path, box_between(p[0], p[1]));
        }
        scene_add_fill(group, path, paint_linear(gdi->arena, (struct ramp){stops, 2}, p[0], end));
    }
}

static void fill_region(struct gdi *gdi, enum emf_record type, struct bytes record)
{
    struct gdi_object object = gdi_object_at(gdi, type == EMF_FILL_REGION ? bytes_u32(record, 28) : 0);
    scene_add_path(scene_add_group(surface_target(gdi->surface, gdi->state.clip), gdi_transform(gdi)),
                   emf_region(gdi->arena, bytes_from(record, type == EMF_FILL_REGION ? 32 : 28)),
                   gdi_brush_paint(gdi, object.kind == OBJECT_BRUSH ? &object.brush : &gdi->state.brush),
                   FILL_NONZERO, NULL);
}

static void draw_figure(struct gdi *gdi, enum emf_record type, struct bytes fields)
{
    struct box box = take_corners(&fields, COORDINATE_32);
    struct point first = take_point(&fields, COORDINATE_32), second = take_point(&fields, COORDINATE_32);
    if (type <= EMF_ROUND_RECT)
        gdi_rectangle(gdi, box, type == EMF_ELLIPSE ? POINT(INFINITY, INFINITY) : first);
    else
        gdi_arc(gdi, type == EMF_ARC_TO ? ARC_TO : (enum arc)(type - EMF_ARC), box, first, second);
}

void emf_draw(struct gdi *gdi, enum emf_record type, struct bytes record)
{
    struct bytes fields = bytes_from(record, 8), bounded = bytes_from(record, AFTER_BOUNDS);
    if (type >= EMF_POLY_BEZIER && type <= EMF_POLY_POLYGON) {
        draw_poly(gdi, type, bounded, COORDINATE_32);
    } else if (type >= EMF_POLY_BEZIER_16 && type <= EMF_POLY_POLYGON_16) {
        draw_poly(gdi, type - EMF_POLY_BEZIER_16 + EMF_POLY_BEZIER, bounded, COORDINATE_16);
    } else if (type == EMF_POLY_DRAW || type == EMF_POLY_DRAW_16) {
        draw_mixed_poly(gdi, bounded, type == EMF_POLY_DRAW ? COORDINATE_32 : COORDINATE_16);
    } else if (type == EMF_MOVE_TO || type == EMF_LINE_TO) {
        (type == EMF_MOVE_TO ? gdi_move : gdi_line)(gdi, take_point(&fields, COORDINATE_32));
    } else if ((type >= EMF_ELLIPSE && type <= EMF_PIE) || type == EMF_ARC_TO) {
        draw_figure(gdi, type, fields);
    } else if (type == EMF_ANGLE_ARC) {
        draw_angle_arc(gdi, fields);
    } else if (type == EMF_SET_PIXEL) {
        struct point at = take_point(&fields, COORDINATE_32);
        gdi_fill_box(gdi, BOX(at.x, at.y, at.x + 1, at.y + 1), paint_solid(take_color(&fields)));
    } else if (type == EMF_TEXT_OUT_NARROW || type == EMF_TEXT_OUT_WIDE || type == EMF_SMALL_TEXT_OUT) {
        draw_text(gdi, type, record);
    } else if (type == EMF_BIT_BLT || type == EMF_STRETCH_BLT || type == EMF_ALPHA_BLEND ||
               type == EMF_TRANSPARENT_BLT) {
        draw_blit(gdi, type, record);
    } else if (type == EMF_SET_DIBITS || type == EMF_STRETCH_DIBITS) {
        draw_dibits(gdi, type, record);
    } else if (type == EMF_FILL_REGION || type == EMF_PAINT_REGION) {
        fill_region(gdi, type, record);
    } else if (type == EMF_GRADIENT_FILL) {
        draw_gradients(gdi, bounded);
    }
}
