/* Enhanced metafiles ([MS-EMF]): the header, and the records that change the state. */
#include "picture/emf/emf.h"

#include "image/image.h"
#include "picture/emf/plus.h"

bool emf_recognize(struct bytes bytes)
{
    return bytes_u32(bytes, 0) == 1 && bytes_match(bytes, 40, " EMF", 4);
}

static struct pen read_extended_pen(struct gdi *gdi, struct bytes fields)
{
    enum { GEOMETRIC = 0x10000, NULL_PEN = 5 };
    struct pen pen = {.style = take_u32(&fields)};
    pen.width = take_u32(&fields);
    if (!(pen.style & GEOMETRIC))
        pen.width = 0;
    if (take_u32(&fields) == BRUSH_NULL)
        pen.style = NULL_PEN;
    pen.color = take_color(&fields);
    take_u32(&fields);
    size_t count = take_u32(&fields);
    count = fit_count(fields, count < 16 ? count : 16, 4);
    double *dashes = ARENA_ARRAY(gdi->arena, double, count);
    while (dashes && pen.dash_count < count)
        dashes[pen.dash_count++] = take_u32(&fields);
    pen.dashes = dashes;
    return pen;
}

/* A one-bit pattern takes the text colour for its 0s, and the background colour for its 1s. */
static struct image *read_pattern(struct gdi *gdi, struct bytes record, bool is_mono)
{
    struct bytes header = bytes_slice(record, bytes_u32(record, 16), 40),
                 bits = bytes_slice(record, bytes_u32(record, 24), bytes_u32(record, 28));
    if (!is_mono || !header.size)
        return emf_bitmap(gdi, record, 16, false);
    struct color ink = gdi->state.text_color, paper = gdi->state.background;
    uint8_t colored[48] = {[40] = ink.blue, ink.green, ink.red, 0, paper.blue, paper.green, paper.red};
    memcpy(colored, header.data, header.size);
    return bytes_u32(header, 16) ? NULL
                                 : gdi_open_bitmap(gdi, (struct bytes){colored, sizeof colored},
                                                   bits.size ? bits : header, false);
}

static struct gdi_object read_object(struct gdi *gdi, enum emf_record type, struct bytes record)
{
    struct bytes fields = bytes_from(record, 12), color = bytes_from(fields, type == EMF_CREATE_PEN ? 12 : 4);
    switch (type) {
    case EMF_CREATE_PEN:
        return (struct gdi_object){
            OBJECT_PEN, .pen = {bytes_u32(fields, 0), (int32_t)bytes_u32(fields, 4), take_color(&color)}};
    case EMF_CREATE_EXTENDED_PEN:
        return (struct gdi_object){OBJECT_PEN, .pen = read_extended_pen(gdi, bytes_from(fields, 16))};
    case EMF_CREATE_BRUSH:
        return (struct gdi_object){OBJECT_BRUSH,
                                   .brush = {bytes_u32(fields, 0), bytes_u32(fields, 8), take_color(&color)}};
    case EMF_CREATE_FONT:
        return (struct gdi_object){
            OBJECT_FONT, .font = {gdi_decode(gdi->arena, bytes_slice(fields, 28, 64), true, 0),
                                  (int32_t)bytes_u32(fields, 0), (int32_t)bytes_u32(fields, 4),
                                  (int32_t)bytes_u32(fields, 8), bytes_u16(fields, 16), bytes_u8(fields, 23),
                                  bytes_u8(fields, 20), bytes_u8(fields, 21), bytes_u8(fields, 22)}};
    default:
        return (struct gdi_object){
            OBJECT_BRUSH,
            .brush = {BRUSH_BITMAP, .bitmap = read_pattern(gdi, record, type == EMF_CREATE_MONO_BRUSH)}};
    }
}

/* 2.1.31 */
static void select_object(struct gdi *gdi, uint32_t index)
{
    enum { NULL_BRUSH = 5, WHITE_PEN, BLACK_PEN, NULL_PEN };
    static const uint32_t greys[] = {0xffffff, 0xc0c0c0, 0x808080, 0x404040, 0, 0};
    uint32_t stock = index & INT32_MAX;
    if (stock == index)
        gdi_select(gdi, index);
    else if (stock <= NULL_BRUSH)
        gdi->state.brush = (struct brush){stock == NULL_BRUSH ? BRUSH_NULL : BRUSH_SOLID,
                                          .color = color_from_rgb(greys[stock])};
    else if (stock <= NULL_PEN)
        gdi->state.pen =
            (struct pen){stock == NULL_PEN ? 5 : 0, .color = stock == WHITE_PEN ? COLOR_WHITE : COLOR_BLACK};
}

static void modify_world(struct gdi_state *state, struct bytes fields, bool sets)
{
    enum { IDENTITY = 1, LEFT, RIGHT };
    struct matrix matrix = take_matrix(&fields);
    uint32_t mode = sets ? 0 : take_u32(&fields);
    state->world = mode == IDENTITY ? MATRIX_IDENTITY
                   : mode == LEFT   ? matrix_then(matrix, state->world)
                   : mode == RIGHT  ? matrix_then(state->world, matrix)
                                    : matrix;
}

/* The path is on the surface. NULL resets the clip. */
static void select_clip(struct gdi *gdi, uint32_t region_mode, const struct path *path, enum fill_rule rule)
{
    enum { COPY = 5 };
    static const enum combine modes[] = {
        [1] = COMBINE_INTERSECT, COMBINE_UNION, COMBINE_XOR, COMBINE_EXCLUDE, COMBINE_INTERSECT};
    if (region_mode && region_mode <= COPY)
        gdi->state.clip =
            clip_combine(gdi->surface, region_mode == COPY ? gdi->state.meta_clip : gdi->state.clip,
                         modes[region_mode], path, rule);
}

static bool play_path_or_clip(struct gdi *gdi, enum emf_record type, struct bytes fields)
{
    switch (type) {
    case EMF_BEGIN_PATH:
    case EMF_ABORT_PATH:
        gdi->is_recording = type == EMF_BEGIN_PATH;
        gdi->path = gdi->is_recording ? path_create(gdi->arena) : NULL;
        return true;
    case EMF_END_PATH:
        gdi->is_recording = false;
        return true;
    case EMF_CLOSE_FIGURE:
        if (gdi->is_recording && gdi->path)
            path_close(gdi->path);
        return true;
    case EMF_FILL_PATH:
    case EMF_STROKE_AND_FILL_PATH:
    case EMF_STROKE_PATH:
        gdi_paint(gdi, gdi->path, type != EMF_STROKE_PATH, type != EMF_FILL_PATH);
        gdi->path = NULL;
        return true;
    case EMF_SELECT_CLIP_PATH:
        select_clip(gdi, take_u32(&fields), gdi->path,
                    gdi->state.fill_mode == 2 ? FILL_NONZERO : FILL_EVEN_ODD);
        gdi->path = NULL;
        return true;
    case EMF_SELECT_CLIP_REGION:
        select_clip(gdi, bytes_u32(fields, 4),
                    bytes_u32(fields, 0) ? emf_region(gdi->arena, bytes_from(fields, 8)) : NULL,
                    FILL_NONZERO);
        return true;
    case EMF_EXCLUDE_CLIP_RECT:
    case EMF_INTERSECT_CLIP_RECT:
        gdi_clip_box(gdi, type == EMF_EXCLUDE_CLIP_RECT ? COMBINE_EXCLUDE : COMBINE_INTERSECT,
                     take_corners(&fields, COORDINATE_32));
        return true;
    case EMF_OFFSET_CLIP:
        gdi->state.clip =
            clip_moved(gdi->surface, gdi->state.clip,
                       matrix_apply_vector(gdi_transform(gdi), take_point(&fields, COORDINATE_32)));
        return true;
    case EMF_SET_META_REGION:
        gdi->state.meta_clip = gdi->state.clip;
        return true;
    default:
        return false;
    }
}

static void scale_extent(struct point *extent, struct bytes fields)
{
    struct box ratio = take_corners(&fields, COORDINATE_32);
    if (ratio.top != 0 && ratio.bottom != 0)
        *extent = POINT(extent->x * ratio.left / ratio.top, extent->y * ratio.right / ratio.bottom);
}

static void play_record(struct gdi *gdi, enum emf_record type, struct bytes record)
{
    struct gdi_state *state = &gdi->state;
    struct bytes fields = bytes_from(record, 8);
    struct point *points[] = {&state->window_extent, &state->window_origin, &state->viewport_extent,
                              &state->viewport_origin};
    uint32_t *modes[] = {&state->map_mode, &state->background_mode, &state->fill_mode, &state->mix_mode};
    if (type >= EMF_SET_WINDOW_EXT && type <= EMF_SET_VIEWPORT_ORG)
        *points[type - EMF_SET_WINDOW_EXT] = take_point(&fields, COORDINATE_32);
    else if (type >= EMF_SET_MAP_MODE && type <= EMF_SET_ROP2)
        *modes[type - EMF_SET_MAP_MODE] = take_u32(&fields);
    else if (type == EMF_SET_TEXT_ALIGN || type == EMF_SET_ARC_DIRECTION)
        *(type == EMF_SET_TEXT_ALIGN ? &state->text_alignment : &state->arc_direction) = take_u32(&fields);
    else if (type == EMF_SET_TEXT_COLOR || type == EMF_SET_BK_COLOR)
        *(type == EMF_SET_TEXT_COLOR ? &state->text_color : &state->background) = take_color(&fields);
    else if (type == EMF_SET_MITER_LIMIT) /* Writers disagree on whether this is an integer. */
        state->miter_limit = bytes_u32(fields, 0) < 0x10000 ? take_u32(&fields) : take_float(&fields);
    else if (type == EMF_SCALE_VIEWPORT_EXT || type == EMF_SCALE_WINDOW_EXT)
        scale_extent(type == EMF_SCALE_WINDOW_EXT ? &state->window_extent : &state->viewport_extent, fields);
    else if (type == EMF_SAVE_DC)
        gdi_save(gdi);
    else if (type == EMF_RESTORE_DC)
        gdi_restore(gdi, (int32_t)take_u32(&fields));
    else if (type == EMF_SET_WORLD || type == EMF_MODIFY_WORLD)
        modify_world(state, fields, type == EMF_SET_WORLD);
    else if (type == EMF_SELECT_OBJECT)
        select_object(gdi, take_u32(&fields));
    else if (type == EMF_DELETE_OBJECT)
        gdi_store(gdi, take_u32(&fields), (struct gdi_object){OBJECT_FREE});
    else if (type == EMF_CREATE_PEN || type == EMF_CREATE_BRUSH || type == EMF_CREATE_FONT ||
             (type >= EMF_CREATE_MONO_BRUSH && type <= EMF_CREATE_EXTENDED_PEN))
        gdi_store(gdi, bytes_u32(fields, 0), read_object(gdi, type, record));
    else if (!play_path_or_clip(gdi, type, fields))
        emf_draw(gdi, type, record);
}

/* The frame is in hundredths of a millimetre, and the surface in the recording device's pixels. */
static bool read_header(struct gdi *gdi, struct bytes bytes, struct point *size)
{
    struct bytes fields = bytes_from(bytes, 8), device = bytes_from(bytes, 72);
    struct box bounds = take_corners(&fields, COORDINATE_32), frame = take_corners(&fields, COORDINATE_32);
    struct point pixels = take_point(&device, COORDINATE_32),
                 millimetres = take_point(&device, COORDINATE_32);
    if (pixels.x > 0 && pixels.y > 0 && millimetres.x > 0 && millimetres.y > 0)
        gdi->pixels_per_mm = POINT(pixels.x / millimetres.x, pixels.y / millimetres.y);
    frame = box_transform(frame, matrix_scale(gdi->pixels_per_mm.x / 100, gdi->pixels_per_mm.y / 100));
    if (!(box_width(frame) > 0 && box_height(frame) > 0))
        frame = BOX(bounds.left, bounds.top, bounds.right + 1, bounds.bottom + 1);
    *size = point_scale(
        POINT(box_width(frame) / gdi->pixels_per_mm.x, box_height(frame) / gdi->pixels_per_mm.y), 72 / 25.4);
    gdi->pixel =
        fmax(1, gdi->pixels_per_mm.x * 25.4 / 200); /* A printer's own dots would be too fine to see. */
    return surface_start(gdi->surface, frame);
}

bool emf_play(struct surface *surface, struct bytes bytes, struct point *size)
{
    struct gdi gdi;
    struct plus plus = {.surface = surface, .arena = surface->arena};
    gdi_init(&gdi, surface);
    if (!read_header(&gdi, bytes, size))
        return false;
    while (bytes_u32(bytes, 4) >= 8 && bytes_u32(bytes, 0) != EMF_END &&
           context_tick(surface->arena->context)) {
        struct bytes record = take_bytes(&bytes, bytes_u32(bytes, 4));
        enum emf_record type = (enum emf_record)bytes_u32(record, 0);
        if (!record.size)
            warn(surface->arena->context, "a metafile is cut short; what there is of it is drawn");
        /* Where there are EMF+ records, the others repeat them, unless EMF+ has lent out the device (1.3.1).
         */
        if (type == EMF_COMMENT && bytes_match(record, 12, "EMF+", 4))
            plus_play(&plus, bytes_from(record, 16));
        else if (!plus.has_started || plus.lends_device)
            play_record(&gdi, type, record);
    }
    return context_ok(surface->arena->context);
}
