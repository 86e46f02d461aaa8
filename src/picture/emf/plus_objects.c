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
    if (!(first & 0x80)) {
        if (first & 0x40)
            return first - 0x80;
        return first;
    }
    int value = (first & 0x7f) << 8 | bytes_u8(take_bytes(data, 1), 0);
    if (value & 0x4000)
        return value - 0x8000;
    return value;
}

const struct point *plus_take_points(struct arena *arena, struct bytes *data, unsigned flags, size_t *count)
{
    enum { SMALLEST_DIFFERENCE_PAIR = 2 };
    bool is_relative = flags & PLUS_RELATIVE;
    enum coordinate coordinate = flags & PLUS_COMPRESSED ? COORDINATE_16 : COORDINATE_FLOAT;
    *count = fit_count(*data, *count, is_relative ? SMALLEST_DIFFERENCE_PAIR : point_size(coordinate));
    struct point *points = ARENA_ARRAY(arena, struct point, *count);
    if (!points)
        *count = 0;

    struct point last = {0};
    for (size_t i = 0; i < *count; i++) {
        if (is_relative) {
            last.x += take_difference(data);
            last.y += take_difference(data);
        } else {
            last = take_point(data, coordinate);
        }
        points[i] = last;
    }
    return points;
}

struct path *plus_read_path(struct arena *arena, struct bytes data)
{
    enum { START = 0, BEZIER = 3, TYPE_MASK = 7, CLOSES = 0x80, RUNS = 0x1000 };
    size_t count = bytes_u32(data, 4);
    size_t run = 0;
    size_t held = 0;
    unsigned flags = bytes_u32(data, 8);
    unsigned type = 0;
    data = bytes_from(data, 12);
    const struct point *points = plus_take_points(arena, &data, flags, &count);
    struct path *path = path_create(arena);

    for (size_t i = 0; path && i < count; i++) {
        if (!run) {
            if (flags & RUNS)
                run = bytes_u8(take_bytes(&data, 1), 0) & 63;
            else
                run = 1;
            type = bytes_u8(take_bytes(&data, 1), 0);
        }
        if (run > 0)
            run--;

        if ((type & TYPE_MASK) != BEZIER) {
            path_move_or_line(path, (type & TYPE_MASK) == START, points[i]);
            held = 0;
        } else if (held < 2) {
            held++;
        } else {
            path_curve(path, points[i - 2], points[i - 1], points[i]);
            held = 0;
        }
        if (type & CLOSES)
            path_close(path);
    }
    return path;
}

/* Preset colours, or factors that blend the two colours, or just those two. */
static struct ramp read_ramp(struct bytes *data, uint32_t flags, struct color from, struct color to,
                             struct gradient_stop stops[MOST_STOPS])
{
    size_t stated = 0;
    if (flags & (HAS_COLORS | HAS_FACTORS))
        stated = take_u32(data);
    size_t count = 0;
    struct bytes positions = take_bytes(data, stated * 4);
    struct bytes values = take_bytes(data, stated * 4);

    for (; count < MOST_STOPS && values.size; count++) {
        stops[count].offset = take_float(&positions);
        if (flags & HAS_COLORS)
            stops[count].color = color_from_argb(take_u32(&values));
        else
            stops[count].color = color_mix(from, to, take_float(&values));
    }

    if (count < 2) {
        stops[0] = (struct gradient_stop){0, from};
        stops[1] = (struct gradient_stop){1, to};
        count = 2;
    }
    return (struct ramp){.stops = stops, .count = count};
}

/* From a WrapMode. */
static enum spread spread_of(uint32_t wrap)
{
    enum { FLIPS_X = 1, CLAMP = 4 };
    if (wrap == CLAMP)
        return SPREAD_PAD;
    if (wrap & FLIPS_X)
        return SPREAD_REFLECT;
    return SPREAD_REPEAT;
}

static struct paint read_linear_brush(struct arena *arena, struct bytes data)
{
    struct gradient_stop stops[MOST_STOPS];
    uint32_t flags = take_u32(&data);
    uint32_t wrap = take_u32(&data);
    struct box box = take_rectangle(&data, COORDINATE_FLOAT);
    struct color from = color_from_argb(take_u32(&data));
    struct color to = color_from_argb(take_u32(&data));
    take_bytes(&data, 8);
    struct matrix transform = MATRIX_IDENTITY;
    if (flags & HAS_TRANSFORM)
        transform = take_matrix(&data);

    struct ramp ramp = read_ramp(&data, flags, from, to, stops);
    return paint_gradient(arena, PAINT_LINEAR,
                          (struct gradient){.transform = matrix_then(matrix_onto_box(box), transform),
                                            .spread = spread_of(wrap),
                                            .stops = ramp.stops,
                                            .stop_count = ramp.count});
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
    struct path *outline;
    if (flags & HAS_PATH)
        outline = plus_read_path(arena, take_bytes(&data, size));
    else
        outline = path_create(arena);
    if (!outline)
        return PAINT_NOTHING;
    if (!(flags & HAS_PATH)) {
        const struct point *corners = plus_take_points(arena, &data, 0, &size);
        path_polygon(outline, corners, size);
    }

    path_close(outline);
    struct matrix transform = MATRIX_IDENTITY;
    if (flags & HAS_TRANSFORM)
        transform = take_matrix(&data);
    struct ramp ramp = read_ramp(&data, flags, rim, middle, stops);
    for (size_t i = 0; i < ramp.count; i++)
        stops[i].offset = 1 - stops[i].offset;
    path_transform(outline, transform);
    return paint_outward(arena, ramp, matrix_apply(transform, center), outline);
}

/* 2.2.2.2: rows from the top. */
static struct image *read_pixels(struct arena *arena, struct bytes data)
{
    enum { RGB_565 = 6, INDEXED = 0x10000, ALPHA = 0x40000, PREMULTIPLIED = 0x80000 };
    int width = (int32_t)bytes_u32(data, 0);
    int height = (int32_t)bytes_u32(data, 4);
    size_t stride = bytes_u32(data, 8);
    size_t format = bytes_u32(data, 12);
    size_t depth = format >> 8 & 0xff;
    data = bytes_from(data, 20);
    struct bytes palette = {0};
    if (format & INDEXED)
        palette = bytes_from(take_bytes(&data, 8 + 4 * (size_t)bytes_u32(data, 4)), 8);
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
        else if (depth == 16 && (format & 0xff) == RGB_565)
            pixel = (pixel & 0xf800) << 8 | (pixel & 0x7e0) << 5 | (pixel & 31) << 3;
        else if (depth == 16)
            pixel = (pixel & 0x7c00) << 9 | (pixel & 0x3e0) << 6 | (pixel & 31) << 3;
        struct color p;
        if (format & INDEXED || (format & ALPHA && depth == 32))
            p = color_from_argb(pixel);
        else
            p = color_from_rgb(pixel);
        image->pixels[i] = format & PREMULTIPLIED ? color_unpremultiply(p) : p;
    }
    return image;
}

static const struct picture *read_image(struct plus *plus, struct bytes data)
{
    enum { METAFILE = 2, COMPRESSED = 1, PLACEABLE_WMF = 2 };
    if (bytes_u32(data, 4) == METAFILE) {
        struct bytes file = bytes_from(data, 16);
        /* GDI+ pads the placeable header by two bytes, so it is left out. */
        if (bytes_u32(data, 8) == PLACEABLE_WMF && wmf_recognize(bytes_from(file, 24)))
            file = bytes_from(file, 24);
        return surface_open_picture(plus->surface, file);
    }

    if (bytes_u32(data, 24) == COMPRESSED)
        return surface_open_picture(plus->surface, bytes_from(data, 28));
    struct picture picture = {.image = read_pixels(plus->arena, bytes_from(data, 8))};
    context_recover(plus->arena->context, "can't draw a part of a metafile");
    if (!picture.image)
        return NULL;
    return arena_copy(plus->arena, &picture, sizeof picture);
}

static struct paint read_texture_brush(struct plus *plus, struct bytes data)
{
    uint32_t flags = take_u32(&data);
    take_u32(&data);
    struct matrix transform = MATRIX_IDENTITY;
    if (flags & HAS_TRANSFORM)
        transform = take_matrix(&data);
    const struct picture *picture = read_image(plus, data);
    if (!picture)
        return PAINT_NOTHING;

    struct node *tile = scene_create(plus->arena, MATRIX_IDENTITY);
    if (!tile)
        return PAINT_NOTHING;

    struct box box;
    if (picture->image)
        box = BOX(0, 0, picture->image->width, picture->image->height);
    else
        box = BOX(0, 0, picture->width / 0.75, picture->height / 0.75);
    picture_draw(tile, picture, box);
    return paint_pattern(
        plus->arena,
        (struct pattern){.transform = transform, .width = box.right, .height = box.bottom, .tile = tile});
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

/* 2.2.2.34: each of a pen's flags, from the lowest, announces one more field. */
enum pen_field {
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
    PEN_FIELD_COUNT
};

static struct bytes take_pen_field(struct bytes *data, enum pen_field field)
{
    switch (field) {
    case TRANSFORM:
        return take_bytes(data, 6 * sizeof(float));
    case DASHES:
    case COMPOUND:
        return take_bytes(data, sizeof(float) * take_u32(data));
    case CUSTOM_START:
    case CUSTOM_END:
        return take_bytes(data, take_u32(data));
    default:
        return take_bytes(data, 4);
    }
}

/* A list of lengths, or else a style's. */
static void read_dashes(struct arena *arena, struct bytes list, uint32_t style, struct stroke *pen)
{
    enum { MOST_DASHES = 32 };
    static const struct {
        size_t count;
        double lengths[6];
    } styles[] = {{0}, {2, {3, 1}}, {2, {1, 1}}, {4, {3, 1, 1, 1}}, {6, {3, 1, 1, 1, 1, 1}}};
    size_t count = list.size / sizeof(float);
    if (!list.size && style < COUNT_OF(styles))
        count = styles[style].count;
    if (count)
        pen->cap = CAP_BUTT;
    if (count > MOST_DASHES)
        return;

    double *dashes = ARENA_ARRAY(arena, double, count);
    if (!dashes)
        return;

    for (size_t i = 0; i < count; i++) {
        if (list.size)
            dashes[i] = take_float(&list);
        else
            dashes[i] = styles[style].lengths[i];
    }
    pen->dashes = dashes;
    pen->dash_count = count;
}

static enum line_cap cap_of(uint32_t cap)
{
    enum { FLAT, SQUARE };
    if (cap == FLAT)
        return CAP_BUTT;
    if (cap == SQUARE)
        return CAP_SQUARE;
    return CAP_ROUND;
}

static struct plus_object read_pen(struct plus *plus, struct bytes data)
{
    static const enum line_join joins[] = {JOIN_MITER, JOIN_BEVEL, JOIN_ROUND, JOIN_MITER};
    uint32_t flags = bytes_u32(data, 8);
    uint32_t unit = bytes_u32(data, 12);
    data = bytes_from(data, 16);
    struct stroke pen = {.width = take_float(&data), .miter_limit = 10};
    struct bytes fields[PEN_FIELD_COUNT] = {0};

    for (enum pen_field field = 0; field < PEN_FIELD_COUNT; field++)
        if (flags >> field & 1)
            fields[field] = take_pen_field(&data, field);

    if (fields[TRANSFORM].size)
        pen.width *= matrix_expansion(take_matrix(&fields[TRANSFORM]));
    if (fields[MITER].size)
        pen.miter_limit = take_float(&fields[MITER]);
    pen.cap = cap_of(bytes_u32(fields[START_CAP], 0));
    pen.join = joins[bytes_u32(fields[JOIN], 0) & 3];
    pen.dash_offset = take_float(&fields[DASH_OFFSET]);
    read_dashes(plus->arena, fields[DASHES], bytes_u32(fields[STYLE], 0), &pen);
    pen.paint = read_brush(plus, data);
    return (struct plus_object){.kind = PLUS_PEN, .unit = unit, .pen = pen};
}

static struct plus_object read_font(struct arena *arena, struct bytes data)
{
    struct bytes size = bytes_from(data, 4);
    enum { BOLD = 1, ITALIC = 2, UNDERLINE = 4, STRIKE = 8 };
    uint32_t style = bytes_u32(data, 12);
    return (struct plus_object){
        .kind = PLUS_FONT,
        .unit = bytes_u32(data, 8),
        .font = {.family = gdi_decode(arena, bytes_slice(data, 24, 2 * (size_t)bytes_u32(data, 20)), true, 0),
                 .size = take_float(&size),
                 .bold = style & BOLD,
                 .italic = style & ITALIC,
                 .underlines = (style & UNDERLINE) != 0,
                 .strikes = (style & STRIKE) != 0}};
}

struct plus_object plus_read_object(struct plus *plus, enum plus_kind kind, struct bytes data)
{
    switch (kind) {
    case PLUS_BRUSH:
        return (struct plus_object){.kind = kind, .brush = read_brush(plus, data)};
    case PLUS_PEN:
        return read_pen(plus, data);
    case PLUS_PATH: /* Its fill mode is one of its flags. */
        return (struct plus_object){
            .kind = kind, .unit = bytes_u32(data, 8), .path = plus_read_path(plus->arena, data)};
    case PLUS_IMAGE:
        return (struct plus_object){.kind = kind, .image = read_image(plus, data)};
    case PLUS_FONT:
        return read_font(plus->arena, data);
    default:
        return (struct plus_object){.kind = kind, .region = data};
    }
}
