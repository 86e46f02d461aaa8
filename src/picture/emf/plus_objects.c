/* EMF+ brushes, pens, paths, images and fonts ([MS-EMFPLUS] 2.2.1). Each starts with a version. */
#include "picture/emf/plus.h"

#include "base/number.h"
#include "effects/gradient.h"
#include "image/image.h"
#include "picture/emf/gdi.h"
#include "picture/picture.h"

enum { HAS_PATH = 1, HAS_TRANSFORM = 2, HAS_COLORS = 4, HAS_FACTORS = 8 | 16, MOST_STOPS = 256 };

/* 2.2.2.21 and 2.2.2.22: 7 bits in one byte, or 15 in two. */
static double take_difference(struct bytes *data)
{
    int first = bytes_u8(take_bytes(data, 1), 0);
    if (!(first & 0x80))
        return first & 0x40 ? first - 0x80 : first;
    int value = (first & 0x7f) << 8 | bytes_u8(take_bytes(data, 1), 0);
    return value & 0x4000 ? value - 0x8000 : value;
}

const struct point *plus_take_points(struct arena *arena, struct bytes *data, unsigned flags, size_t *count)
{
    *count = fit_count(*data, *count, flags & PLUS_RELATIVE ? 2 : flags & PLUS_COMPRESSED ? 4 : 8);
    struct point *points = ARENA_ARRAY(arena, struct point, *count), last = {0};
    *count = points ? *count : 0;
    for (size_t i = 0; i < *count; i++) {
        if (flags & PLUS_RELATIVE) {
            last.x += take_difference(data);
            last.y += take_difference(data);
        }
        points[i] = flags & PLUS_RELATIVE
                        ? last
                        : take_point(data, flags & PLUS_COMPRESSED ? COORDINATE_16 : COORDINATE_FLOAT);
    }
    return points;
}

struct path *plus_read_path(struct arena *arena, struct bytes data)
{
    enum { START = 0, BEZIER = 3, CLOSES = 0x80, RUNS = 0x1000 };
    size_t count = bytes_u32(data, 4), run = 0, held = 0;
    unsigned flags = bytes_u32(data, 8), type = 0;
    data = bytes_from(data, 12);
    const struct point *points = plus_take_points(arena, &data, flags, &count);
    struct path *path = path_create(arena);
    for (size_t i = 0; path && i < count; i++) {
        if (!run) {
            run = flags & RUNS ? bytes_u8(take_bytes(&data, 1), 0) & 63 : 1;
            type = bytes_u8(take_bytes(&data, 1), 0);
        }
        run -= run > 0;
        if ((type & 7) != BEZIER)
            ((type & 7) == START ? path_move : path_line)(path, points[i]), held = 0;
        else if (++held == 3)
            path_curve(path, points[i - 2], points[i - 1], points[i]), held = 0;
        if (type & CLOSES)
            path_close(path);
    }
    return path;
}

/* Preset colours, or factors that blend the two colours, or just those two. */
static struct ramp read_ramp(struct bytes *data, uint32_t flags, struct color from, struct color to,
                             struct gradient_stop stops[MOST_STOPS])
{
    size_t stated = flags & (HAS_COLORS | HAS_FACTORS) ? take_u32(data) : 0, count = 0;
    struct bytes positions = take_bytes(data, stated * 4), values = take_bytes(data, stated * 4);
    for (; count < MOST_STOPS && values.size; count++) {
        stops[count].offset = take_float(&positions);
        stops[count].color = flags & HAS_COLORS ? color_from_argb(take_u32(&values))
                                                : color_mix(from, to, take_float(&values));
    }
    if (count < 2) {
        stops[0] = (struct gradient_stop){0, from};
        stops[1] = (struct gradient_stop){1, to};
    }
    return (struct ramp){stops, count < 2 ? 2 : count};
}

static struct paint read_linear_brush(struct arena *arena, struct bytes data)
{
    struct gradient_stop stops[MOST_STOPS];
    uint32_t flags = take_u32(&data), wrap = take_u32(&data);
    struct box box = take_rectangle(&data, COORDINATE_FLOAT);
    struct color from = color_from_argb(take_u32(&data)), to = color_from_argb(take_u32(&data));
    take_bytes(&data, 8);
    struct matrix transform = flags & HAS_TRANSFORM ? take_matrix(&data) : MATRIX_IDENTITY;
    struct ramp ramp = read_ramp(&data, flags, from, to, stops);
    return paint_gradient(arena, PAINT_LINEAR,
                          (struct gradient){matrix_then(matrix_onto_box(box), transform),
                                            {0, 0},
                                            wrap == 4  ? SPREAD_PAD
                                            : wrap & 1 ? SPREAD_REFLECT
                                                       : SPREAD_REPEAT,
                                            ramp.stops,
                                            ramp.count});
}

static struct paint read_path_brush(struct arena *arena, struct bytes data)
{
    struct gradient_stop stops[MOST_STOPS];
    uint32_t flags = take_u32(&data);
    take_u32(&data);
    struct color middle = color_from_argb(take_u32(&data));
    struct point center = take_point(&data, COORDINATE_FLOAT);
    struct color rim = color_from_argb(bytes_u32(take_bytes(&data, (size_t)take_u32(&data) * 4), 0));
    size_t size = take_u32(&data);
    struct path *outline =
        flags & HAS_PATH ? plus_read_path(arena, take_bytes(&data, size)) : path_create(arena);
    if (!outline)
        return PAINT_NOTHING;
    if (!(flags & HAS_PATH)) {
        const struct point *corners = plus_take_points(arena, &data, 0, &size);
        path_polygon(outline, corners, size);
    }
    path_close(outline);
    struct matrix transform = flags & HAS_TRANSFORM ? take_matrix(&data) : MATRIX_IDENTITY;
    struct ramp ramp = read_ramp(&data, flags, rim, middle, stops);
    for (size_t i = 0; i < ramp.count; i++)
        stops[i].offset = 1 - stops[i].offset;
    path_transform(outline, transform);
    return paint_outward(arena, ramp, matrix_apply(transform, center), outline);
}

/* 2.2.2.2: rows from the top. */
static struct image *read_pixels(struct arena *arena, struct bytes data)
{
    enum { INDEXED = 0x10000, ALPHA = 0x40000, PREMULTIPLIED = 0x80000 };
    int width = (int32_t)bytes_u32(data, 0), height = (int32_t)bytes_u32(data, 4);
    size_t stride = bytes_u32(data, 8), format = bytes_u32(data, 12), depth = format >> 8 & 0xff;
    data = bytes_from(data, 20);
    struct bytes palette = format & INDEXED
                               ? bytes_from(take_bytes(&data, 8 + 4 * (size_t)bytes_u32(data, 4)), 8)
                               : (struct bytes){0};
    if (!depth || depth > 32 || (format & INDEXED && (depth > 8 || 8 % depth)) || !stride || width <= 0 ||
        (size_t)width * depth > stride * 8 || height <= 0 || data.size / stride < (size_t)height) {
        (void)fail(arena->context, FAILURE_DAMAGED, "a bitmap is damaged");
        return NULL;
    }
    struct image *image = image_create(arena, width, height);
    for (size_t i = 0; image && i < (size_t)width * (size_t)height; i++) {
        size_t bit = i % (size_t)width * depth;
        uint32_t pixel = bytes_u32(data, i / (size_t)width * stride + bit / 8);
        if (format & INDEXED)
            pixel = bytes_u32(palette,
                              4 * (size_t)((pixel & 255) >> (8 - depth - bit % 8) & ((1U << depth) - 1)));
        else if (depth == 16)
            pixel = (format & 0xff) == 6 ? (pixel & 0xf800) << 8 | (pixel & 0x7e0) << 5 | (pixel & 31) << 3
                                         : (pixel & 0x7c00) << 9 | (pixel & 0x3e0) << 6 | (pixel & 31) << 3;
        struct color p = format & INDEXED || (format & ALPHA && depth == 32) ? color_from_argb(pixel)
                                                                             : color_from_rgb(pixel);
        double alpha = format & PREMULTIPLIED && p.alpha ? p.alpha : 255;
        image->pixels[i] = (struct color){color_channel(p.red / alpha), color_channel(p.green / alpha),
                                          color_channel(p.blue / alpha), p.alpha};
    }
    return image;
}

static const struct picture *read_image(struct plus *plus, struct bytes data)
{
    enum { METAFILE = 2, COMPRESSED = 1, PLACEABLE_WMF = 2 };
    if (bytes_u32(data, 4) == METAFILE) {
        struct bytes file = bytes_from(data, 16);
        /* GDI+ pads the placeable header by two bytes, so it is left out. */
        return surface_open_picture(plus->surface,
                                    bytes_u32(data, 8) == PLACEABLE_WMF && wmf_recognize(bytes_from(file, 24))
                                        ? bytes_from(file, 24)
                                        : file);
    }
    if (bytes_u32(data, 24) == COMPRESSED)
        return surface_open_picture(plus->surface, bytes_from(data, 28));
    struct picture picture = {read_pixels(plus->arena, bytes_from(data, 8))};
    context_recover(plus->arena->context, "can't draw a part of a metafile");
    return picture.image ? arena_copy(plus->arena, &picture, sizeof picture) : NULL;
}

static struct paint read_texture_brush(struct plus *plus, struct bytes data)
{
    uint32_t flags = take_u32(&data);
    take_u32(&data);
    struct matrix transform = flags & HAS_TRANSFORM ? take_matrix(&data) : MATRIX_IDENTITY;
    const struct picture *picture = read_image(plus, data);
    struct node *tile = picture ? scene_create(plus->arena, MATRIX_IDENTITY) : NULL;
    if (!tile)
        return PAINT_NOTHING;
    struct box box = picture->image ? BOX(0, 0, picture->image->width, picture->image->height)
                                    : BOX(0, 0, picture->width / 0.75, picture->height / 0.75);
    picture_draw(tile, picture, box);
    return paint_pattern(plus->arena, (struct pattern){transform, box.right, box.bottom, tile});
}

static struct paint read_brush(struct plus *plus, struct bytes data)
{
    enum { SOLID, HATCH, TEXTURE, PATH, LINEAR };
    uint32_t type = bytes_u32(data, 4);
    data = bytes_from(data, 8);
    switch (type) {
    case HATCH:
        return paint_hatch(plus->arena, windows_hatch(bytes_u32(data, 0)),
                           color_from_argb(bytes_u32(data, 4)), color_from_argb(bytes_u32(data, 8)),
                           8 / fmax(matrix_expansion(plus_transform(plus)), 1e-6));
    case TEXTURE:
        return read_texture_brush(plus, data);
    case PATH:
        return read_path_brush(plus->arena, data);
    case LINEAR:
        return read_linear_brush(plus->arena, data);
    default:
        return paint_solid(color_from_argb(take_u32(&data)));
    }
}

/* 2.2.2.34: each flag, from the lowest, announces one more field. */
static struct plus_object read_pen(struct plus *plus, struct bytes data)
{
    enum field {
        TRANSFORM,
        START_CAP,
        END_CAP,
        JOIN,
        MITER,
        STYLE,
        DASH_CAP,
        DASH_OFFSET,
        DASHES,
        ALIGNMENT,
        COMPOUND,
        CUSTOM_START,
        CUSTOM_END,
        FIELDS
    };
    static const double styles[][6] = {[1] = {3, 1}, {1, 1}, {3, 1, 1, 1}, {3, 1, 1, 1, 1, 1}};
    static const enum line_join joins[] = {JOIN_MITER, JOIN_BEVEL, JOIN_ROUND, JOIN_MITER};
    uint32_t flags = bytes_u32(data, 8);
    struct plus_object object = {PLUS_PEN, bytes_u32(data, 12)};
    struct bytes fields[FIELDS] = {0};
    data = bytes_from(data, 16);
    double width = take_float(&data);
    for (enum field i = 0; i < FIELDS; i++)
        if (flags >> i & 1)
            fields[i] = take_bytes(&data, i == TRANSFORM                 ? 24
                                          : i == DASHES || i == COMPOUND ? 4 * (size_t)take_u32(&data)
                                          : i >= CUSTOM_START            ? take_u32(&data)
                                                                         : 4);
    uint32_t cap = bytes_u32(fields[START_CAP], 0), style = bytes_u32(fields[STYLE], 0);
    size_t count = fields[DASHES].size                 ? fields[DASHES].size / 4
                   : style && style < COUNT_OF(styles) ? (style < 3 ? 2 : 2 * style - 2)
                                                       : 0;
    double *dashes = count <= 32 ? ARENA_ARRAY(plus->arena, double, count) : NULL;
    for (size_t i = 0; dashes && i < count; i++)
        dashes[i] = fields[DASHES].size ? take_float(&fields[DASHES]) : styles[style][i];
    object.pen = (struct stroke){
        read_brush(plus, data),
        fields[TRANSFORM].size ? width * matrix_expansion(take_matrix(&fields[TRANSFORM])) : width,
        count || !cap ? CAP_BUTT
        : cap == 1    ? CAP_SQUARE
                      : CAP_ROUND,
        joins[bytes_u32(fields[JOIN], 0) & 3],
        fields[MITER].size ? take_float(&fields[MITER]) : 10,
        dashes,
        dashes ? count : 0,
        take_float(&fields[DASH_OFFSET])};
    return object;
}

static struct plus_object read_font(struct arena *arena, struct bytes data)
{
    struct bytes size = bytes_from(data, 4);
    uint32_t style = bytes_u32(data, 12);
    return (struct plus_object){
        PLUS_FONT, bytes_u32(data, 8),
        .font = {gdi_decode(arena, bytes_slice(data, 24, 2 * (size_t)bytes_u32(data, 20)), true, 0),
                 .size = take_float(&size), .bold = style & 1, .italic = style & 2,
                 .underlines = (style & 4) != 0, .strikes = (style & 8) != 0}};
}

struct plus_object plus_read_object(struct plus *plus, enum plus_kind kind, struct bytes data)
{
    switch (kind) {
    case PLUS_BRUSH:
        return (struct plus_object){kind, .brush = read_brush(plus, data)};
    case PLUS_PEN:
        return read_pen(plus, data);
    case PLUS_PATH: /* Its fill mode is one of its flags. */
        return (struct plus_object){kind, bytes_u32(data, 8), .path = plus_read_path(plus->arena, data)};
    case PLUS_IMAGE:
        return (struct plus_object){kind, .image = read_image(plus, data)};
    case PLUS_FONT:
        return read_font(plus->arena, data);
    default:
        return (struct plus_object){kind, .region = data};
    }
}
