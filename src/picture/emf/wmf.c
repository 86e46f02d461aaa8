/* Windows metafiles ([MS-WMF]). Most records hold their numbers in reverse: y before x. */
#include "picture/emf/gdi.h"

#include "base/buffer.h"
#include "image/image.h"

enum { PLACEABLE_SIZE = 22, HEADER_SIZE = 18 };

/* In points, for a file that doesn't say how large it is. */
static const double LARGEST_UNSTATED_SIZE = 288;

/* The low byte of a record's function (2.1.1.1). */
/* clang-format off */
enum record {
    SET_BK_COLOR = 0x01, SET_BK_MODE = 0x02, SET_ROP2 = 0x04, SET_POLY_FILL_MODE = 0x06,
    SET_TEXT_COLOR = 0x09, SET_WINDOW_ORG = 0x0b, SET_WINDOW_EXT = 0x0c, OFFSET_WINDOW_ORG = 0x0f,
    SCALE_WINDOW_EXT = 0x10, LINE_TO = 0x13, MOVE_TO = 0x14, EXCLUDE_CLIP_RECT = 0x15,
    INTERSECT_CLIP_RECT = 0x16, ARC = 0x17, ELLIPSE = 0x18, PIE = 0x1a, RECTANGLE = 0x1b,
    ROUND_RECT = 0x1c, PAT_BLT = 0x1d, SAVE_DC = 0x1e, SET_PIXEL = 0x1f, TEXT_OUT = 0x21, POLYGON = 0x24,
    POLYLINE = 0x25, ESCAPE = 0x26, RESTORE_DC = 0x27, FILL_REGION = 0x28, PAINT_REGION = 0x2b,
    SELECT_CLIP_REGION = 0x2c, SELECT_OBJECT = 0x2d, SET_TEXT_ALIGN = 0x2e, CHORD = 0x30,
    EXT_TEXT_OUT = 0x32, POLY_POLYGON = 0x38, DIB_BIT_BLT = 0x40, DIB_STRETCH_BLT = 0x41,
    DIB_CREATE_PATTERN_BRUSH = 0x42, STRETCH_DIB = 0x43, DELETE_OBJECT = 0xf0, CREATE_PALETTE = 0xf7,
    CREATE_PATTERN_BRUSH = 0xf9, CREATE_PEN = 0xfa, CREATE_FONT = 0xfb, CREATE_BRUSH = 0xfc,
    CREATE_REGION = 0xff,
};
/* clang-format on */

static bool is_placeable(struct bytes bytes)
{
    return bytes_u32(bytes, 0) == 0x9ac6cdd7;
}

bool wmf_recognize(struct bytes bytes)
{
    return is_placeable(bytes) ||
           ((bytes_u16(bytes, 0) == 1 || bytes_u16(bytes, 0) == 2) && bytes_u16(bytes, 2) == HEADER_SIZE / 2);
}

static bool next_record(struct bytes *records, unsigned *function, struct bytes *fields)
{
    size_t size = (size_t)bytes_u32(*records, 0) * 2;
    *function = bytes_u16(*records, 4);
    *fields = bytes_from(take_bytes(records, size), 6);
    return size >= 6 && *function && (fields->size || size == 6);
}

static struct point take_reversed(struct bytes *fields)
{
    struct point point = take_point(fields, COORDINATE_16);
    return POINT(point.y, point.x);
}

static struct box take_reversed_corners(struct bytes *fields)
{
    struct box box = take_corners(fields, COORDINATE_16);
    return BOX(box.bottom, box.right, box.top, box.left);
}

static struct box take_reversed_rectangle(struct bytes *fields)
{
    struct box box = take_reversed_corners(fields);
    return BOX(box.left, box.top, box.left + box.right, box.top + box.bottom);
}

/* 2.2.1.5: bands of spans. */
static const struct path *read_region(struct arena *arena, struct bytes fields)
{
    struct path *path = path_create(arena);
    for (fields = bytes_from(fields, 22); path && fields.size; take_u16(&fields)) {
        size_t count = take_u16(&fields) / 2U;
        struct point band = take_point(&fields, COORDINATE_16);
        while (count-- && fields.size) {
            struct point span = take_point(&fields, COORDINATE_16);
            path_rectangle(path, BOX(span.x, band.x, span.y, band.y));
        }
    }
    return path;
}

/* 2.2.1.2 */
static struct logical_font read_font(struct arena *arena, struct bytes fields)
{
    int charset = bytes_u8(fields, 13);
    int name_charset = charset == SYMBOL_CHARSET ? 0 : charset;
    return (struct logical_font){.family = gdi_decode(arena, bytes_from(fields, 18), false, name_charset),
                                 .height = (int16_t)bytes_u16(fields, 0),
                                 .width = (int16_t)bytes_u16(fields, 2),
                                 .escapement = (int16_t)bytes_u16(fields, 4),
                                 .weight = bytes_u16(fields, 8),
                                 .charset = charset,
                                 .italic = bytes_u8(fields, 10),
                                 .underline = bytes_u8(fields, 11),
                                 .strike = bytes_u8(fields, 12)};
}

static struct gdi_object read_object(struct gdi *gdi, enum record record, struct bytes fields)
{
    struct bytes color = bytes_from(fields, record == CREATE_PEN ? 6 : 2);
    switch (record) {
    case CREATE_PEN:
        return (struct gdi_object){.kind = OBJECT_PEN,
                                   .pen = {.style = bytes_u16(fields, 0),
                                           .width = (int16_t)bytes_u16(fields, 2),
                                           .color = take_color(&color)}};
    case CREATE_BRUSH:
        return (struct gdi_object){.kind = OBJECT_BRUSH,
                                   .brush = {.style = bytes_u16(fields, 0),
                                             .hatch = bytes_u16(fields, 6),
                                             .color = take_color(&color)}};
    case DIB_CREATE_PATTERN_BRUSH:
        return (struct gdi_object){
            .kind = OBJECT_BRUSH,
            .brush = {.style = BRUSH_BITMAP,
                      .bitmap = gdi_open_bitmap(gdi, bytes_from(fields, 4), (struct bytes){0}, false)}};
    case CREATE_PATTERN_BRUSH: /* A bitmap in the recording device's own format: grey stands for it. */
        return (struct gdi_object){.kind = OBJECT_BRUSH, .brush = {.color = color_from_rgb(0xc0c0c0)}};
    case CREATE_FONT:
        return (struct gdi_object){.kind = OBJECT_FONT, .font = read_font(gdi->arena, fields)};
    case CREATE_REGION:
        return (struct gdi_object){.kind = OBJECT_REGION, .region = read_region(gdi->arena, fields)};
    default:
        return (struct gdi_object){.kind = OBJECT_OTHER};
    }
}

/* An object takes the lowest free number (3.1.4.1). */
static void create_object(struct gdi *gdi, enum record record, struct bytes fields)
{
    size_t index = 0;
    while (gdi_object_at(gdi, index).kind != OBJECT_FREE)
        index++;
    gdi_store(gdi, index, read_object(gdi, record, fields));
}

static void draw_text(struct gdi *gdi, enum record record, struct bytes fields)
{
    struct gdi_text text = {0};
    if (record == EXT_TEXT_OUT)
        text.at = take_reversed(&fields);
    size_t length = take_u16(&fields);
    if (record == EXT_TEXT_OUT)
        text.options = take_u16(&fields);
    if (text.options & (TEXT_OPAQUE | TEXT_CLIPPED))
        text.box = take_corners(&fields, COORDINATE_16);
    text.characters = bytes_slice(fields, 0, length);
    take_bytes(&fields, length + (length & 1));
    if (record == TEXT_OUT)
        text.at = take_reversed(&fields);
    else
        text.advances = bytes_slice(fields, 0, 2 * length);
    gdi_draw_text(gdi, &text);
}

static void draw_bitmap(struct gdi *gdi, unsigned function, struct bytes fields)
{
    enum record record = function & 0xff;
    bool lacks_bitmap = record != STRETCH_DIB && fields.size == (size_t)(function >> 8) * 2;
    uint32_t operation = take_u32(&fields);
    if (record == STRETCH_DIB)
        take_u16(&fields); /* How the colour table is used. */
    struct point size = {0};
    if (record != DIB_BIT_BLT)
        size = take_reversed(&fields);

    struct point corner = take_reversed(&fields);
    if (lacks_bitmap)
        take_u16(&fields); /* Reserved. */
    struct box destination = take_reversed_rectangle(&fields);
    if (record == DIB_BIT_BLT)
        size = POINT(box_width(destination), box_height(destination));
    struct image *image = gdi_open_bitmap(gdi, fields, (struct bytes){0}, false);
    if (image && record == STRETCH_DIB && (int32_t)bytes_u32(fields, 8) > 0)
        corner.y = image->height - corner.y - size.y;
    gdi_blit(gdi, image, BOX(corner.x, corner.y, corner.x + size.x, corner.y + size.y), destination,
             operation);
}

static void fill_region(struct gdi *gdi, size_t index, const struct brush *brush)
{
    struct gdi_object object = gdi_object_at(gdi, index);
    if (object.kind == OBJECT_REGION)
        scene_add_path(scene_add_group(surface_target(gdi->surface, gdi->state.clip), gdi_transform(gdi)),
                       object.region, gdi_brush_paint(gdi, brush), FILL_NONZERO, NULL);
}

static void draw_arc(struct gdi *gdi, enum arc kind, struct bytes fields)
{
    struct point end = take_reversed(&fields);
    struct point start = take_reversed(&fields);
    gdi_arc(gdi, kind, take_reversed_corners(&fields), start, end);
}

static void draw_pixel(struct gdi *gdi, struct bytes fields)
{
    struct color color = take_color(&fields);
    struct point at = take_reversed(&fields);
    gdi_fill_box(gdi, BOX(at.x, at.y, at.x + 1, at.y + 1), paint_solid(color));
}

static void draw_polygons(struct gdi *gdi, struct bytes fields)
{
    size_t counts_size = 2 * (size_t)bytes_u16(fields, 0);
    gdi_poly_poly(gdi, true, bytes_slice(fields, 2, counts_size), 2, bytes_from(fields, 2 + counts_size),
                  COORDINATE_16);
}

static void play_drawing(struct gdi *gdi, unsigned function, struct bytes fields)
{
    enum record record = function & 0xff;
    switch (record) {
    case MOVE_TO:
        gdi_move(gdi, take_reversed(&fields));
        break;
    case LINE_TO:
        gdi_line(gdi, take_reversed(&fields));
        break;
    case POLYGON:
        gdi_poly(gdi, POLY_GON, bytes_from(fields, 2), bytes_u16(fields, 0), COORDINATE_16);
        break;
    case POLYLINE:
        gdi_poly(gdi, POLY_LINE, bytes_from(fields, 2), bytes_u16(fields, 0), COORDINATE_16);
        break;
    case POLY_POLYGON:
        draw_polygons(gdi, fields);
        break;
    case RECTANGLE:
        gdi_rectangle(gdi, take_reversed_corners(&fields), POINT(0, 0));
        break;
    case ELLIPSE:
        gdi_rectangle(gdi, take_reversed_corners(&fields), POINT(INFINITY, INFINITY));
        break;
    case ROUND_RECT: {
        struct point corner = take_reversed(&fields);
        gdi_rectangle(gdi, take_reversed_corners(&fields), corner);
        break;
    }
    case ARC:
        draw_arc(gdi, ARC_OPEN, fields);
        break;
    case PIE:
        draw_arc(gdi, ARC_PIE, fields);
        break;
    case CHORD:
        draw_arc(gdi, ARC_CHORD, fields);
        break;
    case SET_PIXEL:
        draw_pixel(gdi, fields);
        break;
    case PAT_BLT: {
        uint32_t operation = take_u32(&fields);
        gdi_blit(gdi, NULL, BOX_EMPTY, take_reversed_rectangle(&fields), operation);
        break;
    }
    case FILL_REGION:
    case PAINT_REGION: {
        struct gdi_object object = gdi_object_at(gdi, bytes_u16(fields, 2));
        bool names_brush = record == FILL_REGION && object.kind == OBJECT_BRUSH;
        fill_region(gdi, bytes_u16(fields, 0), names_brush ? &object.brush : &gdi->state.brush);
        break;
    }
    case TEXT_OUT:
    case EXT_TEXT_OUT:
        draw_text(gdi, record, fields);
        break;
    case DIB_BIT_BLT:
    case DIB_STRETCH_BLT:
    case STRETCH_DIB:
        draw_bitmap(gdi, function, fields);
        break;
    default:
        if (record == DIB_CREATE_PATTERN_BRUSH || record >= CREATE_PALETTE)
            create_object(gdi, record, fields);
    }
}

static void scale_window(struct gdi_state *state, struct bytes fields)
{
    struct box ratio = take_reversed_corners(&fields);
    if (ratio.top != 0 && ratio.bottom != 0)
        state->window_extent = POINT(state->window_extent.x * ratio.left / ratio.top,
                                     state->window_extent.y * ratio.right / ratio.bottom);
}

/* The mapping mode and the viewport belong to whoever plays the file, so their records are ignored. */
static void play_record(struct gdi *gdi, unsigned function, struct bytes fields)
{
    struct gdi_state *state = &gdi->state;
    switch (function & 0xff) {
    case SET_BK_MODE:
        state->background_mode = take_u16(&fields);
        break;
    case SET_ROP2:
        state->mix_mode = take_u16(&fields);
        break;
    case SET_POLY_FILL_MODE:
        state->fill_mode = take_u16(&fields);
        break;
    case SET_TEXT_ALIGN:
        state->text_alignment = take_u16(&fields);
        break;
    case SET_BK_COLOR:
        state->background = take_color(&fields);
        break;
    case SET_TEXT_COLOR:
        state->text_color = take_color(&fields);
        break;
    case SET_WINDOW_ORG:
        state->window_origin = take_reversed(&fields);
        break;
    case SET_WINDOW_EXT:
        state->window_extent = take_reversed(&fields);
        break;
    case OFFSET_WINDOW_ORG:
        state->window_origin = point_add(state->window_origin, take_reversed(&fields));
        break;
    case SCALE_WINDOW_EXT:
        scale_window(state, fields);
        break;
    case SAVE_DC:
        gdi_save(gdi);
        break;
    case RESTORE_DC:
        gdi_restore(gdi, (int16_t)take_u16(&fields));
        break;
    case EXCLUDE_CLIP_RECT:
        gdi_clip_box(gdi, COMBINE_EXCLUDE, take_reversed_corners(&fields));
        break;
    case INTERSECT_CLIP_RECT:
        gdi_clip_box(gdi, COMBINE_INTERSECT, take_reversed_corners(&fields));
        break;
    case SELECT_CLIP_REGION:
        if (gdi_object_at(gdi, bytes_u16(fields, 0)).kind == OBJECT_REGION)
            gdi_select(gdi, take_u16(&fields));
        else
            gdi_clip(gdi, COMBINE_REPLACE, NULL);
        break;
    case SELECT_OBJECT:
        gdi_select(gdi, take_u16(&fields));
        break;
    case DELETE_OBJECT:
        gdi_store(gdi, take_u16(&fields), (struct gdi_object){.kind = OBJECT_FREE});
        break;
    default:
        play_drawing(gdi, function, fields);
        break;
    }
}

/* Finds the first window, and the EMF that a converted file carries in its comments (2.3.6.25). */
static void survey(struct bytes records, struct point *origin, struct point *extent, struct buffer *emf)
{
    bool has_origin = false;
    bool has_extent = false;
    unsigned function;
    struct bytes fields;
    while (next_record(&records, &function, &fields)) {
        enum record record = function & 0xff;
        if (record == SET_WINDOW_ORG && !has_origin) {
            *origin = take_reversed(&fields);
            has_origin = true;
        } else if (record == SET_WINDOW_EXT && !has_extent) {
            *extent = take_reversed(&fields);
            has_extent = true;
        } else if (record == ESCAPE && bytes_match(fields, 4, "WMFC", 4)) {
            struct bytes piece = bytes_slice(fields, 38, bytes_u32(fields, 26));
            buffer_append(emf, piece.data, piece.size);
        }
    }
}

bool wmf_play(struct surface *surface, struct bytes bytes, struct point *size)
{
    struct bytes records = bytes_from(bytes, HEADER_SIZE);
    struct box stated = {0};
    double per_inch = 0;
    if (is_placeable(bytes)) {
        struct bytes header = bytes_from(bytes, 6);
        stated = take_corners(&header, COORDINATE_16);
        per_inch = bytes_u16(header, 0);
        records = bytes_from(bytes, HEADER_SIZE + PLACEABLE_SIZE);
    }

    struct point origin = {stated.left, stated.top};
    struct point extent = {box_width(stated), box_height(stated)};
    struct buffer emf = {.context = surface->arena->context};
    survey(records, &origin, &extent, &emf);
    struct bytes inner = {.size = emf.size};
    inner.data = (const uint8_t *)buffer_finish(&emf, surface->arena);
    if (inner.data && emf_recognize(inner))
        return emf_play(surface, inner, size);

    if (per_inch > 0 && box_width(stated) * box_height(stated) != 0)
        *size = point_scale(POINT(fabs(box_width(stated)), fabs(box_height(stated))), 72 / per_inch);
    else
        *size = point_scale(POINT(fabs(extent.x), fabs(extent.y)),
                            LARGEST_UNSTATED_SIZE /
                                fmax(fmax(fabs(extent.x), fabs(extent.y)), LARGEST_UNSTATED_SIZE));
    struct gdi gdi;
    gdi_init(&gdi, surface);
    gdi.pixel = 0.75;
    gdi.state.map_mode = MAP_ANISOTROPIC;
    gdi.state.window_origin = origin;
    gdi.state.window_extent = extent;
    gdi.state.viewport_extent = *size;
    if (!surface_start(surface, BOX(0, 0, size->x, size->y)))
        return false;

    unsigned function;
    struct bytes fields;
    while (next_record(&records, &function, &fields) && context_tick(surface->arena->context))
        play_record(&gdi, function, fields);
    return context_ok(surface->arena->context);
}
