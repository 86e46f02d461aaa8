/* The device context's state, and its lines and shapes. */
#include "picture/emf/gdi.h"

#include "base/number.h"
#include "effects/gradient.h"
#include "image/image.h"

enum { COUNTERCLOCKWISE = 1, MOST_OBJECTS = 65536 };
enum {
    MIX_BLACK = 1,
    MIX_NOT = 6,
    MIX_XOR = 7,
    MIX_AND = 9,
    MIX_NOT_XOR = 10,
    MIX_NOTHING = 11,
    MIX_COPY = 13,
    MIX_OR = 15,
    MIX_WHITE = 16
};

void gdi_init(struct gdi *gdi, struct surface *surface)
{
    *gdi = (struct gdi){
        .surface = surface, .arena = surface->arena, .pixels_per_mm = {96 / 25.4, 96 / 25.4}, .pixel = 1};
    gdi->state = (struct gdi_state){.world = MATRIX_IDENTITY,
                                    .map_mode = MAP_TEXT,
                                    .window_extent = {1, 1},
                                    .viewport_extent = {1, 1},
                                    .pen = {.color = COLOR_BLACK},
                                    .brush = {.color = COLOR_WHITE},
                                    .font = {.family = "Arial", .height = 16, .weight = 400},
                                    .text_color = COLOR_BLACK,
                                    .background = COLOR_WHITE,
                                    .background_mode = BACKGROUND_OPAQUE,
                                    .mix_mode = MIX_COPY,
                                    .arc_direction = COUNTERCLOCKWISE,
                                    .miter_limit = 10};
}

struct matrix gdi_transform(const struct gdi *gdi)
{
    static const double millimetres[] = {[2] = 0.1, 0.01, 0.254, 0.0254, 25.4 / 1440};
    const struct gdi_state *state = &gdi->state;
    struct point scale = {1, 1};
    if (state->map_mode > MAP_TEXT && state->map_mode < MAP_ISOTROPIC)
        scale = POINT(millimetres[state->map_mode] * gdi->pixels_per_mm.x,
                      -millimetres[state->map_mode] * gdi->pixels_per_mm.y);
    else if (state->map_mode >= MAP_ISOTROPIC && state->window_extent.x != 0 && state->window_extent.y != 0)
        scale = POINT(state->viewport_extent.x / state->window_extent.x,
                      state->viewport_extent.y / state->window_extent.y);
    if (state->map_mode == MAP_ISOTROPIC) {
        double smaller = fmin(fabs(scale.x), fabs(scale.y));
        scale = POINT(copysign(smaller, scale.x), copysign(smaller, scale.y));
    }
    return matrix_then(state->world,
                       (struct matrix){scale.x, 0, 0, scale.y,
                                       state->viewport_origin.x - state->window_origin.x * scale.x,
                                       state->viewport_origin.y - state->window_origin.y * scale.y});
}

void gdi_save(struct gdi *gdi)
{
    (void)ARRAY_PUSH(gdi->arena, gdi->saved, gdi->state);
}

void gdi_restore(struct gdi *gdi, int which)
{
    int64_t level = which < 0 ? (int64_t)gdi->saved.count + which : (int64_t)which - 1;
    if (level >= 0 && level < (int64_t)gdi->saved.count) {
        gdi->saved.count = (size_t)level;
        gdi->state = gdi->saved.items[level];
    }
}

void gdi_store(struct gdi *gdi, size_t index, struct gdi_object object)
{
    if (index >= MOST_OBJECTS)
        return;
    while (gdi->objects.count <= index)
        if (!ARRAY_PUSH(gdi->arena, gdi->objects, (struct gdi_object){0}))
            return;
    gdi->objects.items[index] = object;
}

struct gdi_object gdi_object_at(const struct gdi *gdi, size_t index)
{
    if (index >= gdi->objects.count)
        return (struct gdi_object){0};
    return gdi->objects.items[index];
}

void gdi_select(struct gdi *gdi, size_t index)
{
    struct gdi_object object = gdi_object_at(gdi, index);
    if (object.kind == OBJECT_PEN)
        gdi->state.pen = object.pen;
    else if (object.kind == OBJECT_BRUSH)
        gdi->state.brush = object.brush;
    else if (object.kind == OBJECT_FONT)
        gdi->state.font = object.font;
    else if (object.kind == OBJECT_REGION)
        gdi_clip(gdi, COMBINE_REPLACE, object.region);
}

void gdi_clip(struct gdi *gdi, enum combine mode, const struct path *path)
{
    struct path *placed = NULL;
    if (path)
        placed = path_create(gdi->arena);
    if (placed)
        path_append(placed, path, gdi_transform(gdi));
    if (mode == COMBINE_REPLACE)
        gdi->state.clip =
            clip_combine(gdi->surface, gdi->state.meta_clip, COMBINE_INTERSECT, placed, FILL_NONZERO);
    else
        gdi->state.clip = clip_combine(gdi->surface, gdi->state.clip, mode, placed, FILL_NONZERO);
}

void gdi_clip_box(struct gdi *gdi, enum combine mode, struct box box)
{
    struct path path = {.arena = gdi->arena};
    path_rectangle(&path, box);
    gdi_clip(gdi, mode, &path);
}

enum fill_rule gdi_fill_rule(const struct gdi *gdi)
{
    return gdi->state.fill_mode == POLYGON_WINDING ? FILL_NONZERO : FILL_EVEN_ODD;
}

struct paint gdi_brush_paint(struct gdi *gdi, const struct brush *brush)
{
    const struct gdi_state *state = &gdi->state;
    if (brush->style == BRUSH_HATCHED) {
        struct color background = {0};
        if (state->background_mode == BACKGROUND_OPAQUE)
            background = state->background;
        return paint_hatch(gdi->arena, windows_hatch(brush->hatch), brush->color, background, 8 * gdi->pixel);
    }

    if (brush->style == BRUSH_BITMAP && brush->bitmap) {
        struct node *tile = scene_create(gdi->arena, MATRIX_IDENTITY);
        struct box box = BOX(0, 0, brush->bitmap->width, brush->bitmap->height);
        scene_add_image(tile, brush->bitmap, box);
        return paint_pattern(gdi->arena, (struct pattern){.transform = matrix_scale(gdi->pixel, gdi->pixel),
                                                          .width = box.right,
                                                          .height = box.bottom,
                                                          .tile = tile});
    }

    if (brush->style != BRUSH_SOLID)
        return PAINT_NOTHING;
    return paint_solid(brush->color);
}

static void set_dashes(struct gdi *gdi, double unit, struct stroke *stroke)
{

    static const double cosmetic[][6] = {
        [1] = {18, 6}, {3, 3}, {9, 6, 3, 6}, {9, 3, 3, 3, 3, 3}, [8] = {1, 1}};
    static const double geometric[][6] = {
        [1] = {3, 1}, {1, 1}, {3, 1, 1, 1}, {3, 1, 1, 1, 1, 1}, [8] = {1, 1}};
    const struct pen *pen = &gdi->state.pen;
    size_t style = pen->style & PEN_STYLE_MASK;
    if (style >= COUNT_OF(cosmetic))
        return;

    const double *lengths = pen->dashes;
    size_t count = pen->dash_count;
    double scale = stroke->width;
    if (style != PEN_USER_STYLE) {
        lengths = pen->style & PEN_GEOMETRIC ? geometric[style] : cosmetic[style];
        count = 0;
        while (count < COUNT_OF(cosmetic[0]) && lengths[count] > 0)
            count++;
    } else if (pen->width > 0) {
        scale = unit;
    }
    if (!count)
        return;

    double *dashes = ARENA_ARRAY(gdi->arena, double, count);
    for (size_t i = 0; dashes && i < count; i++)
        dashes[stroke->dash_count++] = lengths[i] * scale;
    stroke->dashes = dashes;
    if (style != PEN_USER_STYLE)
        stroke->cap = CAP_BUTT;
}

static struct stroke pen_stroke(struct gdi *gdi)
{

    static const enum line_cap caps[] = {CAP_ROUND, CAP_SQUARE, CAP_BUTT, CAP_BUTT};
    static const enum line_join joins[] = {JOIN_ROUND, JOIN_BEVEL, JOIN_MITER, JOIN_MITER};
    const struct pen *pen = &gdi->state.pen;
    double unit = matrix_expansion(gdi_transform(gdi));
    struct stroke stroke = {.width = gdi->pixel,
                            .cap = caps[pen->style >> 8 & 3],
                            .join = joins[pen->style >> 12 & 3],
                            .miter_limit = gdi->state.miter_limit};
    if ((pen->style & PEN_STYLE_MASK) != PEN_NULL)
        stroke.paint = paint_solid(pen->color);
    if (pen->width > 0)
        stroke.width = pen->width * unit;
    set_dashes(gdi, unit, &stroke);
    return stroke;
}

/* What a pen or a brush paints with under the mix mode. */
static struct paint mixed_paint(const struct gdi *gdi, struct paint paint, uint32_t mode)
{
    if (paint.kind == PAINT_NONE)
        return paint;
    if (gdi->inverted.kind != PAINT_NONE)
        return gdi->inverted;
    if (mode == MIX_BLACK)
        return paint_solid(COLOR_BLACK);
    if (mode == MIX_WHITE || mode == MIX_NOT)
        return paint_solid(COLOR_WHITE);
    return paint;
}

void gdi_paint(struct gdi *gdi, const struct path *path, bool fills, bool strokes)
{
    static const enum blend blends[MIX_WHITE + 1] = {[MIX_NOT] = BLEND_DIFFERENCE,
                                                     [MIX_XOR] = BLEND_DIFFERENCE,
                                                     [MIX_AND] = BLEND_MULTIPLY,
                                                     [MIX_NOT_XOR] = BLEND_MULTIPLY,
                                                     [MIX_OR] = BLEND_SCREEN};
    uint32_t mode = gdi->state.mix_mode <= MIX_WHITE ? gdi->state.mix_mode : MIX_COPY;
    struct paint fill = PAINT_NOTHING;
    if (fills)
        fill = gdi_brush_paint(gdi, &gdi->state.brush);

    struct stroke stroke = {0};
    if (strokes)
        stroke = pen_stroke(gdi);
    struct node *target = NULL;
    if (mode != MIX_NOTHING)
        target = surface_target(gdi->surface, gdi->state.clip);
    fill = mixed_paint(gdi, fill, mode);
    stroke.paint = mixed_paint(gdi, stroke.paint, mode);

    if (blends[mode] && gdi->inverted.kind == PAINT_NONE) {
        target = scene_add_group(target, MATRIX_IDENTITY);
        if (target)
            target->group.effects.blend = blends[mode];
    }
    scene_add_path(target, path, fill, gdi_fill_rule(gdi), &stroke);
}

void gdi_draw(struct gdi *gdi, struct path *path, bool fills, bool continues)
{
    if (!path || !path->segments.count)
        return;
    if (continues)
        gdi->state.position = path_current(path);
    path_transform(path, gdi_transform(gdi));
    if (!gdi->is_recording || !gdi->path) {
        gdi_paint(gdi, path, fills, true);
        return;
    }

    bool joins = continues && gdi->path->segments.count && !path_is_closed(gdi->path);
    size_t first = joins ? 1 : 0; /* A figure that goes on needs no move. */
    for (size_t i = first; i < path->segments.count; i++)
        path_add(gdi->path, path->segments.items[i]);
}

void gdi_move(struct gdi *gdi, struct point to)
{
    gdi->state.position = to;
    if (gdi->is_recording && gdi->path)
        path_move(gdi->path, matrix_apply(gdi_transform(gdi), to));
}

void gdi_line(struct gdi *gdi, struct point to)
{
    struct path *path = path_create(gdi->arena);
    if (!path)
        return;
    path_move(path, gdi->state.position);
    path_line(path, to);
    gdi_draw(gdi, path, false, true);
}

static bool starts_at_position(enum poly kind)
{
    return kind == POLY_LINE_TO || kind == POLY_BEZIER_TO;
}

static void trace_poly(struct path *path, enum poly kind, struct bytes *points, size_t count,
                       enum coordinate coordinate)
{
    bool is_curved = kind == POLY_BEZIER || kind == POLY_BEZIER_TO;
    count = fit_count(*points, count, point_size(coordinate));
    struct point control[2] = {0};
    size_t first = starts_at_position(kind) ? 1 : 0; /* The position is point 0. */
    for (size_t i = first; i < first + count; i++) {
        struct point point = take_point(points, coordinate);
        if (!i)
            path_move(path, point);
        else if (!is_curved)
            path_line(path, point);
        else if (i % 3)
            control[i % 3 - 1] = point;
        else
            path_curve(path, control[0], control[1], point);
    }
    if (kind == POLY_GON && count)
        path_close(path);
}

void gdi_poly(struct gdi *gdi, enum poly kind, struct bytes points, size_t count, enum coordinate coordinate)
{
    struct path *path = path_create(gdi->arena);
    if (!path)
        return;
    if (starts_at_position(kind))
        path_move(path, gdi->state.position);
    trace_poly(path, kind, &points, count, coordinate);
    gdi_draw(gdi, path, kind == POLY_GON, starts_at_position(kind));
}

void gdi_poly_poly(struct gdi *gdi, bool is_closed, struct bytes counts, size_t count_size,
                   struct bytes points, enum coordinate coordinate)
{
    struct path *path = path_create(gdi->arena);
    enum poly kind = is_closed ? POLY_GON : POLY_LINE;
    while (path && counts.size) {
        size_t count = count_size == 2 ? take_u16(&counts) : take_u32(&counts);
        trace_poly(path, kind, &points, count, coordinate);
    }
    gdi_draw(gdi, path, is_closed, false);
}

void gdi_rectangle(struct gdi *gdi, struct box box, struct point corner)
{
    struct path *path = path_create(gdi->arena);
    if (!path)
        return;

    box = box_between(POINT(box.left, box.top), POINT(box.right, box.bottom));
    struct point radius = {fmin(fabs(corner.x), box_width(box)) / 2,
                           fmin(fabs(corner.y), box_height(box)) / 2};
    if (!(radius.x > 0 && radius.y > 0))
        path_rectangle(path, box);
    struct box inner = {box.left + radius.x, box.top + radius.y, box.right - radius.x, box.bottom - radius.y};
    const struct point centers[] = {{inner.right, inner.bottom},
                                    {inner.left, inner.bottom},
                                    {inner.left, inner.top},
                                    {inner.right, inner.top}};

    for (int quarter = 0; quarter < 4 && radius.x > 0 && radius.y > 0; quarter++) {
        struct matrix ellipse = {radius.x, 0, 0, radius.y, centers[quarter].x, centers[quarter].y};
        struct point start = matrix_apply(ellipse, POINT(cos(quarter * M_PI_2), sin(quarter * M_PI_2)));
        path_move_or_line(path, quarter == 0, start);
        path_arc(path, ellipse, quarter * M_PI_2, M_PI_2);
    }
    path_close(path);
    gdi_draw(gdi, path, true, false);
}

void gdi_arc(struct gdi *gdi, enum arc kind, struct box box, struct point start, struct point end)
{
    struct point center = box_center(box);
    struct matrix ellipse = {fabs(box_width(box)) / 2, 0, 0, fabs(box_height(box)) / 2, center.x, center.y};
    struct matrix to_circle;
    struct path *path = path_create(gdi->arena);
    if (!path || !matrix_invert(ellipse, &to_circle))
        return;

    start = matrix_apply(to_circle, start);
    end = matrix_apply(to_circle, end);
    double first = atan2(start.y, start.x);
    double sweep = atan2(end.y, end.x) - first;
    bool is_flipped = matrix_determinant(gdi_transform(gdi)) * matrix_determinant(gdi->state.world) < 0;
    double sense = (gdi->state.arc_direction == COUNTERCLOCKWISE) != is_flipped ? -1 : 1;
    if (!(sweep * sense > 0))
        sweep += sense * 2 * M_PI;

    if (kind == ARC_PIE)
        path_move(path, center);
    else if (kind == ARC_TO)
        path_move(path, gdi->state.position);
    path_move_or_line(path, !path->segments.count, matrix_apply(ellipse, POINT(cos(first), sin(first))));
    path_arc(path, ellipse, first, sweep);
    if (kind == ARC_PIE || kind == ARC_CHORD)
        path_close(path);
    gdi_draw(gdi, path, kind == ARC_PIE || kind == ARC_CHORD, kind == ARC_TO);
}

void gdi_fill_box(struct gdi *gdi, struct box box, struct paint paint)
{
    struct path *path = path_create(gdi->arena);
    if (!path)
        return;
    path_rectangle(path, box);
    path_transform(path, gdi_transform(gdi));
    scene_add_fill(surface_target(gdi->surface, gdi->state.clip), path, paint);
}
