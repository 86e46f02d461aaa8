/* The EMF records that draw: lines and shapes, text, bitmaps and gradients ([MS-EMF] 2.3.1 and 2.3.5). */
#include "picture/emf/emf.h"

#include "base/number.h"
#include "effects/gradient.h"
#include "image/image.h"

enum { SOURCE_COPY = 0x00cc0020, AFTER_BOUNDS = 24 };
enum { TEXT_WITHOUT_BOX = 0x100, TEXT_SMALL_CHARACTERS = 0x200 };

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

static void draw_poly(struct gdi *gdi, enum poly kind, struct bytes fields, enum coordinate coordinate)
{
    size_t count = take_u32(&fields);
    gdi_poly(gdi, kind, fields, count, coordinate);
}

static void draw_poly_poly(struct gdi *gdi, bool is_closed, struct bytes fields, enum coordinate coordinate)
{
    size_t count = take_u32(&fields);
    take_u32(&fields); /* The points of all figures together. */
    struct bytes counts = take_bytes(&fields, count * 4);
    gdi_poly_poly(gdi, is_closed, counts, 4, fields, coordinate);
}

static void draw_mixed_poly(struct gdi *gdi, struct bytes fields, enum coordinate coordinate)
{
    enum { CLOSES = 1, BEZIER = 4, MOVE = 6 };
    size_t count = take_u32(&fields);
    size_t held = 0;
    struct bytes points = take_bytes(&fields, count * point_size(coordinate));
    struct path *path = path_create(gdi->arena);
    struct point control[2];
    if (path)
        path_move(path, gdi->state.position);

    for (size_t i = 0; path && points.size; i++) {
        struct point point = take_point(&points, coordinate);
        unsigned kind = bytes_u8(fields, i) & MOVE;
        if (kind != BEZIER) {
            path_move_or_line(path, kind == MOVE, point);
        } else if (held < 2) {
            control[held++] = point;
        } else {
            path_curve(path, control[0], control[1], point);
            held = 0;
        }
        if (bytes_u8(fields, i) & CLOSES)
            path_close(path);
    }
    gdi_draw(gdi, path, false, (bytes_u8(fields, 0) & MOVE) != MOVE);
}

static void draw_angle_arc(struct gdi *gdi, struct bytes fields)
{
    struct point center = take_point(&fields, COORDINATE_32);
    double radius = take_u32(&fields);
    double start = -radians(take_float(&fields));
    double sweep = -radians(take_float(&fields));
    struct matrix circle = {radius, 0, 0, radius, center.x, center.y};
    struct path *path = path_create(gdi->arena);
    if (!path)
        return;
    path_move(path, gdi->state.position);
    path_line(path, matrix_apply(circle, POINT(cos(start), sin(start))));
    path_arc(path, circle, start, sweep);
    gdi_draw(gdi, path, false, true);
}

/* EMR_EXTTEXTOUTA and EMR_EXTTEXTOUTW. */
static void draw_text(struct gdi *gdi, struct bytes record, bool is_wide)
{
    struct bytes fields = bytes_from(record, 36);
    struct gdi_text text = {
        .at = take_point(&fields, COORDINATE_32), .is_wide = is_wide, .advance_kind = COORDINATE_32};
    size_t count = take_u32(&fields);
    size_t characters_at = take_u32(&fields);
    text.options = take_u32(&fields);
    if (!(text.options & TEXT_WITHOUT_BOX))
        text.box = take_corners(&fields, COORDINATE_32);
    size_t advances_at = take_u32(&fields);

    text.characters = bytes_slice(record, characters_at, is_wide ? 2 * count : count);
    size_t advance_size = text.options & TEXT_PAIRS ? 8 : 4;
    if (advances_at)
        text.advances = bytes_slice(record, advances_at, count * advance_size);
    gdi_draw_text(gdi, &text);
}

static void draw_small_text(struct gdi *gdi, struct bytes fields)
{
    struct gdi_text text = {.at = take_point(&fields, COORDINATE_32), .advance_kind = COORDINATE_32};
    size_t count = take_u32(&fields);
    text.options = take_u32(&fields);
    take_bytes(&fields, 12); /* The graphics mode and two scales. */
    if (!(text.options & TEXT_WITHOUT_BOX))
        text.box = take_corners(&fields, COORDINATE_32);

    text.is_wide = !(text.options & TEXT_SMALL_CHARACTERS);
    text.characters = bytes_slice(fields, 0, text.is_wide ? 2 * count : count);
    gdi_draw_text(gdi, &text);
}

/* AlphaBlend's pixels are premultiplied; TransparentBlt's are transparent where they have one colour. */
static void settle_alpha(struct image *image, enum emf_record type, struct color key)
{
    struct color *pixels = NULL;
    if (image)
        pixels = image_pixels(image);
    for (size_t i = 0; pixels && i < (size_t)image->width * (size_t)image->height; i++) {
        struct color *p = &pixels[i];
        if (type == EMF_TRANSPARENT_BLT)
            p->alpha = color_rgb(*p) == color_rgb(key) ? 0 : 255;
        else
            *p = color_unpremultiply(*p);
    }
}

static void draw_blit(struct gdi *gdi, enum emf_record type, struct bytes record)
{
    struct bytes fields = bytes_from(record, AFTER_BOUNDS);
    struct bytes extent = bytes_from(record, 100);
    struct bytes key = bytes_from(record, 40);
    struct box destination = take_rectangle(&fields, COORDINATE_32);
    uint32_t operation = take_u32(&fields);
    struct point corner = take_point(&fields, COORDINATE_32);
    struct point size;
    if (type == EMF_BIT_BLT)
        size = POINT(box_width(destination), box_height(destination));
    else
        size = take_point(&extent, COORDINATE_32);

    struct image *image = emf_bitmap(gdi, record, 84, type == EMF_ALPHA_BLEND && operation >> 24);
    uint32_t raster_operation = operation;
    if (type == EMF_ALPHA_BLEND || type == EMF_TRANSPARENT_BLT) { /* These have other things in that field. */
        settle_alpha(image, type, take_color(&key));
        raster_operation = SOURCE_COPY;
    }

    struct box source = BOX(corner.x, corner.y, corner.x + size.x, corner.y + size.y);
    struct node *node = gdi_blit(gdi, image, source, destination, raster_operation);
    if (node && type == EMF_ALPHA_BLEND)
        node->group.effects.transparency = 1 - (operation >> 16 & 0xff) / 255.0;
}

static void draw_dibits(struct gdi *gdi, enum emf_record type, struct bytes record)
{
    struct bytes fields = bytes_from(record, AFTER_BOUNDS);
    struct bytes extent = bytes_from(record, 72);
    struct point corner = take_point(&fields, COORDINATE_32);
    struct box source = take_rectangle(&fields, COORDINATE_32);
    struct point size;
    if (type == EMF_SET_DIBITS)
        size = POINT(box_width(source), box_height(source));
    else
        size = take_point(&extent, COORDINATE_32);

    struct image *image = emf_bitmap(gdi, record, 48, false);
    bool is_bottom_up = (int32_t)bytes_u32(record, (size_t)bytes_u32(record, 48) + 8) > 0;
    if (image && is_bottom_up)
        source = BOX(source.left, image->height - source.bottom, source.right, image->height - source.top);
    uint32_t operation = SOURCE_COPY;
    if (type == EMF_STRETCH_DIBITS)
        operation = bytes_u32(record, 68);
    gdi_blit(gdi, image, source, BOX(corner.x, corner.y, corner.x + size.x, corner.y + size.y), operation);
}

/* A triangle's three colours become a linear gradient from its first corner to the middle of the far side. */
static void draw_gradients(struct gdi *gdi, struct bytes fields)
{
    enum { HORIZONTAL, VERTICAL, TRIANGLES };
    size_t vertex_count = take_u32(&fields);
    size_t count = take_u32(&fields);
    uint32_t mode = take_u32(&fields);
    struct bytes vertices = take_bytes(&fields, vertex_count * 16);
    struct node *group = scene_add_group(surface_target(gdi->surface, gdi->state.clip), gdi_transform(gdi));
    int corner_count = mode == TRIANGLES ? 3 : 2;

    for (; count && fields.size; count--) {
        struct path *path = path_create(gdi->arena);
        if (!path)
            return;
        struct point p[3] = {0};
        struct gradient_stop stops[3] = {0};
        for (int i = 0; i < corner_count; i++) {
            struct bytes vertex = bytes_slice(vertices, (size_t)take_u32(&fields) * 16, 16);
            p[i] = take_point(&vertex, COORDINATE_32);
            stops[i] = (struct gradient_stop){
                i, {bytes_u8(vertex, 1), bytes_u8(vertex, 3), bytes_u8(vertex, 5), 255}};
        }

        struct point end;
        if (mode == TRIANGLES) {
            end = point_mix(p[1], p[2], 0.5);
            stops[1].color = color_mix(stops[1].color, stops[2].color, 0.5);
            path_polygon(path, p, 3);
        } else {
            if (mode == HORIZONTAL)
                end = POINT(p[1].x, p[0].y);
            else
                end = POINT(p[0].x, p[1].y);
            path_rectangle(path, box_between(p[0], p[1]));
        }
        scene_add_fill(group, path,
                       paint_linear(gdi->arena, (struct ramp){.stops = stops, .count = 2}, p[0], end));
    }
}

static void fill_region(struct gdi *gdi, size_t brush_index, struct bytes region)
{
    struct gdi_object object = gdi_object_at(gdi, brush_index);
    const struct brush *brush = &gdi->state.brush;
    if (object.kind == OBJECT_BRUSH)
        brush = &object.brush;
    struct node *group = scene_add_group(surface_target(gdi->surface, gdi->state.clip), gdi_transform(gdi));
    scene_add_path(group, emf_region(gdi->arena, region), gdi_brush_paint(gdi, brush), FILL_NONZERO, NULL);
}

static void draw_rectangle(struct gdi *gdi, enum emf_record type, struct bytes fields)
{
    struct box box = take_corners(&fields, COORDINATE_32);
    struct point corner = take_point(&fields, COORDINATE_32);
    if (type == EMF_ELLIPSE)
        corner = POINT(INFINITY, INFINITY);
    gdi_rectangle(gdi, box, corner);
}

static void draw_arc(struct gdi *gdi, enum arc kind, struct bytes fields)
{
    struct box box = take_corners(&fields, COORDINATE_32);
    struct point start = take_point(&fields, COORDINATE_32);
    struct point end = take_point(&fields, COORDINATE_32);
    gdi_arc(gdi, kind, box, start, end);
}

static void draw_pixel(struct gdi *gdi, struct bytes fields)
{
    struct point at = take_point(&fields, COORDINATE_32);
    gdi_fill_box(gdi, BOX(at.x, at.y, at.x + 1, at.y + 1), paint_solid(take_color(&fields)));
}

/* The records that hold a list of points, each in two sizes. False for any other. */
static bool draw_points(struct gdi *gdi, enum emf_record type, struct bytes fields)
{
    bool is_small = type >= EMF_POLY_BEZIER_16 && type <= EMF_POLY_DRAW_16;
    enum coordinate coordinate = is_small ? COORDINATE_16 : COORDINATE_32;
    switch (type) {
    case EMF_POLY_BEZIER:
    case EMF_POLY_BEZIER_16:
        draw_poly(gdi, POLY_BEZIER, fields, coordinate);
        return true;
    case EMF_POLYGON:
    case EMF_POLYGON_16:
        draw_poly(gdi, POLY_GON, fields, coordinate);
        return true;
    case EMF_POLYLINE:
    case EMF_POLYLINE_16:
        draw_poly(gdi, POLY_LINE, fields, coordinate);
        return true;
    case EMF_POLY_BEZIER_TO:
    case EMF_POLY_BEZIER_TO_16:
        draw_poly(gdi, POLY_BEZIER_TO, fields, coordinate);
        return true;
    case EMF_POLYLINE_TO:
    case EMF_POLYLINE_TO_16:
        draw_poly(gdi, POLY_LINE_TO, fields, coordinate);
        return true;
    case EMF_POLY_POLYLINE:
    case EMF_POLY_POLYLINE_16:
        draw_poly_poly(gdi, false, fields, coordinate);
        return true;
    case EMF_POLY_POLYGON:
    case EMF_POLY_POLYGON_16:
        draw_poly_poly(gdi, true, fields, coordinate);
        return true;
    case EMF_POLY_DRAW:
    case EMF_POLY_DRAW_16:
        draw_mixed_poly(gdi, fields, coordinate);
        return true;
    default:
        return false;
    }
}

void emf_draw(struct gdi *gdi, enum emf_record type, struct bytes record)
{
    struct bytes fields = bytes_from(record, 8);
    struct bytes after_bounds = bytes_from(record, AFTER_BOUNDS);
    if (draw_points(gdi, type, after_bounds))
        return;

    switch (type) {
    case EMF_MOVE_TO:
        gdi_move(gdi, take_point(&fields, COORDINATE_32));
        break;
    case EMF_LINE_TO:
        gdi_line(gdi, take_point(&fields, COORDINATE_32));
        break;
    case EMF_ELLIPSE:
    case EMF_RECTANGLE:
    case EMF_ROUND_RECT:
        draw_rectangle(gdi, type, fields);
        break;
    case EMF_ARC:
        draw_arc(gdi, ARC_OPEN, fields);
        break;
    case EMF_CHORD:
        draw_arc(gdi, ARC_CHORD, fields);
        break;
    case EMF_PIE:
        draw_arc(gdi, ARC_PIE, fields);
        break;
    case EMF_ARC_TO:
        draw_arc(gdi, ARC_TO, fields);
        break;
    case EMF_ANGLE_ARC:
        draw_angle_arc(gdi, fields);
        break;
    case EMF_SET_PIXEL:
        draw_pixel(gdi, fields);
        break;
    case EMF_TEXT_OUT_NARROW:
    case EMF_TEXT_OUT_WIDE:
        draw_text(gdi, record, type == EMF_TEXT_OUT_WIDE);
        break;
    case EMF_SMALL_TEXT_OUT:
        draw_small_text(gdi, fields);
        break;
    case EMF_BIT_BLT:
    case EMF_STRETCH_BLT:
    case EMF_ALPHA_BLEND:
    case EMF_TRANSPARENT_BLT:
        draw_blit(gdi, type, record);
        break;
    case EMF_SET_DIBITS:
    case EMF_STRETCH_DIBITS:
        draw_dibits(gdi, type, record);
        break;
    case EMF_FILL_REGION:
        fill_region(gdi, bytes_u32(record, 28), bytes_from(record, 32));
        break;
    case EMF_PAINT_REGION: /* Object 0 is reserved, so this takes the selected brush. */
        fill_region(gdi, 0, bytes_from(record, 28));
        break;
    case EMF_GRADIENT_FILL:
        draw_gradients(gdi, after_bounds);
        break;
    default:
        break;
    }
}
