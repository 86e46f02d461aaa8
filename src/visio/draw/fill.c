/* The paints of fills and lines: colours, hatches and gradients ([MS-VSDX] 2.2.7.1). */
#include "visio/draw/draw.h"

#include "base/number.h"
#include "effects/gradient.h"

/* Values of FillPattern, and of FillGradientDir. */
enum { FIRST_HATCH = 2, FIRST_SHADING = 25, LAST_SHADING = 40 };
enum { RECTANGULAR_FROM_CENTER = 10, PATH_GRADIENT = 13 };

enum { MOST_STOPS = 32, HATCH_SIDE_POINTS = 6 };

/* FillPattern 2 to 24, as the hatches of Windows that they look like. */
static const uint8_t hatches[] = {3,  4,  5,  2,  0,  1,  13, 12, 9,  8,  7, 29,
                                  28, 20, 21, 49, 46, 25, 24, 18, 19, 48, 10};

/* FillGradientDir 1 to 12, in shares of the shape's box from its top left corner. A radius of 0 is
 * rectangular. */
static const struct direction {
    struct point center;
    double radius;
} directions[] = {
    [1] = {{1, 1}, 1.4}, {{0, 1}, 1.4}, {{0.5, 0.5}, 0.73}, {{0.5, 1}, 1.1}, {{0.5, 0}, 1.1}, {{1, 0}, 1.4},
    {{0, 0}, 1.4},       {{1, 1}},      {{0, 1}},           {{0.5, 0.5}},    {{1, 0}},        {{0, 0}},
};

/* FillPattern 25 to 40: gradients from the foreground colour to the background's. */
static const struct shading {
    int direction, degrees;
    bool is_mirrored;
} shadings[] = {
    {0, 0}, {0, 0, true}, {0, 180}, {0, 90}, {0, 90, true}, {0, 270}, {12}, {11},
    {9},    {8},          {10},     {7},     {6},           {2},      {1},  {3},
};

static struct paint linear_paint(struct arena *arena, struct ramp ramp, double angle, struct matrix box)
{
    struct matrix turn = matrix_about(matrix_rotate(angle), POINT(0.5, 0.5));
    return paint_gradient(arena, PAINT_LINEAR,
                          (struct gradient){.transform = matrix_then(turn, box),
                                            .stops = ramp.stops,
                                            .stop_count = ramp.count});
}

/* Maps the unit square onto what a gradient spans, in the figure's space. */
static struct matrix gradient_box(struct figure *figure, const struct path *path, double margin)
{
    const struct figure *owner = figure;
    while (owner->parent && look_number(&figure->look, N_UseGroupGradient) != 0)
        owner = owner->parent;

    struct matrix from_page;
    struct matrix to_frame = MATRIX_IDENTITY;
    struct matrix from_frame = MATRIX_IDENTITY;
    if (matrix_invert(figure->to_page, &from_page)) {
        if (owner != figure)
            return matrix_then(matrix_onto_box(owner->box), matrix_then(owner->to_page, from_page));
        if (look_number(&figure->look, N_RotateGradientWithShape) == 0) {
            to_frame = figure->to_page;
            from_frame = from_page;
        }
    }
    return matrix_then(matrix_onto_box(box_expand(path_bounds(path, to_frame), margin)), from_frame);
}

static struct paint gradient_paint(struct figure *figure, const struct path *path, double margin,
                                   struct ramp ramp, int direction, double angle)
{
    struct arena *arena = figure->canvas->arena;
    struct matrix box = gradient_box(figure, path, margin);
    if (direction == PATH_GRADIENT)
        return paint_outward(arena, ramp, matrix_apply(box, POINT(0.5, 0.5)), path);
    if (direction <= 0 || (size_t)direction >= COUNT_OF(directions))
        return linear_paint(arena, ramp, angle, box);

    struct direction from = directions[direction];
    if (from.radius > 0) {
        struct matrix circle = {from.radius, 0, 0, from.radius, from.center.x, from.center.y};
        return paint_radial(arena, ramp, matrix_then(circle, box));
    }

    struct path frame = {.arena = arena};
    path_rectangle(&frame, BOX(0, 0, 1, 1));
    path_transform(&frame, box);
    return paint_outward(arena, ramp, matrix_apply(box, from.center), &frame);
}

static bool has_stop(struct look *look, name_id section, uint32_t row)
{
    const struct cell *position = sheet_styled_cell(look->sheet, section, row, N_GradientStopPosition);
    if (!position || !sheet_styled_row(look->sheet, section, row))
        return false;

    /* An imported picture's first stop has a colour, and leaves its position of 0 to the theme. */
    const struct cell *color = sheet_styled_cell(look->sheet, section, row, N_GradientStopColor);
    if (row == 0 && color && !color->is_themed)
        return true;
    return !position->is_themed ||
           theme_value(look, section, row, N_GradientStopPosition).kind != THEMED_NOTHING;
}

/* Empty unless the cell `enabled` turns the gradient on. */
static struct ramp read_ramp(struct look *look, name_id enabled, name_id section,
                             struct gradient_stop stops[MOST_STOPS])
{
    struct ramp ramp = {.stops = stops};
    if (look_number(look, enabled) == 0)
        return ramp;

    for (uint32_t row = 0; row < MOST_STOPS; row++) {
        if (!has_stop(look, section, row))
            continue;
        stops[ramp.count].offset = look_row_number(look, section, row, N_GradientStopPosition);
        stops[ramp.count].color =
            look_row_color(look, section, row, N_GradientStopColor, N_GradientStopColorTrans);
        ramp.count++;
    }
    return ramp;
}

static struct paint shading_paint(struct figure *figure, const struct shading *shading, struct color front,
                                  struct color back)
{
    const struct gradient_stop plain[] = {{0, front}, {1, back}};
    const struct gradient_stop mirrored[] = {{0, back}, {0.5, front}, {1, back}};
    struct ramp ramp = {.stops = plain, .count = COUNT_OF(plain)};
    if (shading->is_mirrored)
        ramp = (struct ramp){.stops = mirrored, .count = COUNT_OF(mirrored)};
    return gradient_paint(figure, figure->filled, 0, ramp, shading->direction, radians(shading->degrees));
}

/* Hatches keep to the page, however the shape is turned. */
static struct paint hatch_paint(struct figure *figure, int pattern, struct color front, struct color back)
{
    struct arena *arena = figure->canvas->arena;
    struct matrix from_page = MATRIX_IDENTITY;
    matrix_invert(figure->to_page, &from_page);
    const uint8_t *rows = windows_hatch(hatches[pattern - FIRST_HATCH]);
    return paint_transformed(arena, paint_hatch(arena, rows, front, back, HATCH_SIDE_POINTS), from_page);
}

struct paint fill_paint(struct figure *figure)
{
    struct look *look = &figure->look;
    if (!figure->filled || !figure->filled->segments.count)
        return PAINT_NOTHING;
    int pattern = look_integer(look, N_FillPattern);
    if (pattern <= 0)
        return PAINT_NOTHING;
    if (figure->has_layer_color)
        return paint_solid(color_fade(COLOR_WHITE, figure->layer_color.alpha / 255.0));

    struct gradient_stop stops[MOST_STOPS];
    struct ramp ramp = read_ramp(look, N_FillGradientEnabled, N_FillGradient, stops);
    if (ramp.count > 1)
        return gradient_paint(figure, figure->filled, 0, ramp, look_integer(look, N_FillGradientDir),
                              look_number(look, N_FillGradientAngle));

    struct color front = pattern_color(figure->canvas, look_color(look, N_FillForegnd, N_FillForegndTrans));
    struct paint custom;
    if (pattern == CUSTOM_PATTERN &&
        custom_fill(figure, front, look_color(look, N_FillBkgnd, N_FillBkgndTrans), &custom))
        return custom;
    if (pattern < FIRST_HATCH || pattern > LAST_SHADING)
        return paint_solid(front);

    struct color back = look_color(look, N_FillBkgnd, N_FillBkgndTrans);
    if (pattern < FIRST_SHADING)
        return hatch_paint(figure, pattern, front, back);
    return shading_paint(figure, &shadings[pattern - FIRST_SHADING], front, back);
}

struct paint line_paint(struct figure *figure)
{
    struct look *look = &figure->look;
    if (figure->has_layer_color)
        return paint_solid(figure->layer_color);

    struct gradient_stop stops[MOST_STOPS];
    struct ramp ramp = read_ramp(look, N_LineGradientEnabled, N_LineGradient, stops);
    if (ramp.count < 2)
        return paint_solid(pattern_color(figure->canvas, look_color(look, N_LineColor, N_LineColorTrans)));

    int direction = look_integer(look, N_LineGradientDir);
    if (direction == PATH_GRADIENT)
        direction = RECTANGULAR_FROM_CENTER;
    return gradient_paint(figure, figure->stroked, figure_length(figure, N_LineWeight) / 2, ramp, direction,
                          look_number(look, N_LineGradientAngle));
}
