/* The 45 built-in line ends. Each is made of a few parts, measured from the line's end backwards along it,
 * in a unit that grows with the size cell and the line's weight. */
#include "visio/draw/draw.h"

#include "base/number.h"
#include "graphics/path_edit.h"

enum form {
    END_OF_PARTS,
    VEE,
    TRIANGLE,
    NOTCHED,
    BULGING,
    CURVED_VEE,
    CURVED_NOTCHED,
    CIRCLE,
    SQUARE,
    DIAMOND,
    BAR,
    SLASH,
    FORK
};

struct arrow_part {
    enum form form;
    double at, length;
    bool is_filled;
};

static const struct arrow {
    double setback;
    struct arrow_part parts[4];
} arrows[] = {
    [1] = {0, {{VEE, 0, 1}}},
    [2] = {1, {{TRIANGLE, 0, 1, true}}},
    [3] = {0, {{VEE, 0, 2}}},
    [4] = {2, {{TRIANGLE, 0, 2, true}}},
    [5] = {1.75, {{NOTCHED, 0, 2, true}}},
    [6] = {2.25, {{BULGING, 0, 2, true}}},
    [7] = {0, {{CURVED_VEE, 0, 1.9}}},
    [8] = {1.65, {{CURVED_NOTCHED, 0, 1.95, true}}},
    [9] = {0, {{SLASH, -1, 2}}},
    [10] = {0.75, {{CIRCLE, -0.75, 1.5, true}}},
    [11] = {0.75, {{SQUARE, -0.75, 1.5, true}}},
    [12] = {0, {{VEE, 0, 3}}},
    [13] = {3, {{TRIANGLE, 0, 3, true}}},
    [14] = {3, {{TRIANGLE, 0, 3}}},
    [15] = {1, {{TRIANGLE, 0, 1}}},
    [16] = {2, {{TRIANGLE, 0, 2}}},
    [17] = {1.75, {{NOTCHED, 0, 2}}},
    [18] = {2.25, {{BULGING, 0, 2}}},
    [19] = {1.65, {{CURVED_NOTCHED, 0, 1.95}}},
    [20] = {0.75, {{CIRCLE, -0.75, 1.5}}},
    [21] = {0.75, {{SQUARE, -0.75, 1.5}}},
    [22] = {4.5, {{DIAMOND, 0, 4.5}}},
    [23] = {0, {{SLASH, 2.5, -1}}},
    [24] = {0, {{BAR, 1.5}}},
    [25] = {0, {{BAR, 1.5}, {BAR, 2.25}}},
    [26] = {0, {{BAR, 1.5}, {BAR, 2.25}, {BAR, 3}}},
    [27] = {0, {{FORK, 0, 1.5}}},
    [28] = {0, {{FORK, 0, 1.5}, {BAR, 2.25}}},
    [29] = {3, {{FORK, 0, 1.5}, {CIRCLE, 1.5, 1.5}}},
    [30] = {3.75, {{BAR, 1.5}, {FORK, 0, -2.25}, {CIRCLE, 2.25, 1.5}}},
    [31] = {1.5, {{CIRCLE, 0, 1.5}, {BAR, 2.25}}},
    [32] = {1.5, {{CIRCLE, 0, 1.5}, {BAR, 2.25}, {BAR, 3}}},
    [33] = {1.5, {{CIRCLE, 0, 1.5}, {BAR, 2.25}, {BAR, 3}, {BAR, 3.75}}},
    [34] = {4.5, {{CIRCLE, 0, 1.5}, {DIAMOND, 1.5, 3}}},
    [35] = {1.5, {{CIRCLE, 0, 1.5, true}, {BAR, 2.25}}},
    [36] = {1.5, {{CIRCLE, 0, 1.5, true}, {BAR, 2.25}, {BAR, 3}}},
    [37] = {1.5, {{CIRCLE, 0, 1.5, true}, {BAR, 2.25}, {BAR, 3}, {BAR, 3.75}}},
    [38] = {4.5, {{CIRCLE, 0, 1.5, true}, {DIAMOND, 1.5, 3}}},
    [39] = {4, {{TRIANGLE, 0, 2, true}, {TRIANGLE, 2, 2, true}}},
    [40] = {4, {{TRIANGLE, 0, 2}, {TRIANGLE, 2, 2}}},
    [41] = {1.5, {{CIRCLE, 0, 1.5}}},
    [42] = {1.5, {{CIRCLE, 0, 1.5, true}}},
    [43] = {0, {{VEE, 0, 2}, {VEE, 2, 2}}},
    [44] = {0, {{VEE, 0, 2}, {BAR, 3}}},
    [45] = {0, {{VEE, 0, 2}, {VEE, 2, 2}, {BAR, 5}}},
};

/* A tip at x = 0 with two barbs, and perhaps a back that bows by that much. */
static void trace_head(struct path *path, double length, bool has_curved_sides, bool has_back, double bow)
{
    double half = has_curved_sides && has_back ? 1.1 : 1;
    path_move(path, POINT(length, -half));
    if (has_curved_sides) {
        path_quadratic(path, POINT(length * 0.65, 0), POINT(0, 0));
        path_quadratic(path, POINT(length * 0.65, 0), POINT(length, half));
    } else {
        path_line(path, POINT(0, 0));
        path_line(path, POINT(length, half));
    }
    if (bow != 0)
        path_quadratic(path, POINT(length + 2 * bow, 0), POINT(length, -half));
    if (has_back)
        path_close(path);
}

static void trace_stroke(struct path *path, struct point from, struct point to)
{
    path_move(path, from);
    path_line(path, to);
}

static void trace_part(struct path *path, enum form form, double length)
{
    double half = length / 2;
    switch (form) {
    case CIRCLE:
        path_ellipse(path, (struct matrix){half, 0, 0, half, half, 0});
        break;
    case SQUARE:
        path_rectangle(path, BOX(0, -half, length, half));
        break;
    case DIAMOND:
        path_polygon(path, (struct point[]){{0, 0}, {half, -half / 2}, {length, 0}, {half, half / 2}}, 4);
        break;
    case BAR:
        trace_stroke(path, POINT(0, -0.75), POINT(0, 0.75));
        break;
    case SLASH:
        trace_stroke(path, POINT(0, 1), POINT(length, -1));
        break;
    case FORK: /* With a negative length, only its middle prong. */
        for (int side = length > 0 ? -1 : 0; side <= (length > 0); side++)
            trace_stroke(path, POINT(0, 0.75 * side), POINT(fabs(length), 0));
        break;
    default:
        trace_head(path, length, form == CURVED_VEE || form == CURVED_NOTCHED,
                   form != VEE && form != CURVED_VEE,
                   form == BULGING          ? 0.25
                   : form == NOTCHED        ? -0.25
                   : form == CURVED_NOTCHED ? -0.3
                                            : 0);
    }
}

double draw_arrow(struct figure *figure, const struct path *subpath, bool at_end, const struct stroke *stroke,
                  struct node *parent)
{
    static const double sizes[] = {1.44, 1.8, 2.52, 3.24, 3.96, 9, 18};
    int type = look_integer(&figure->look, at_end ? N_EndArrow : N_BeginArrow);
    int size = to_int(clamp(look_number(&figure->look, at_end ? N_EndArrowSize : N_BeginArrowSize), 0, 6));
    if (type <= 0 || ((size_t)type >= COUNT_OF(arrows) && type != CUSTOM_PATTERN))
        return 0;
    const struct arrow *arrow = &arrows[type == CUSTOM_PATTERN ? 0 : type];
    double unit = sizes[size] + stroke->width, length = path_length(subpath), setback = arrow->setback * unit;

    /* The head spans a chord of the line, so that on a curve the line still meets its back. */
    struct point along, tip = path_point_at(subpath, at_end ? length : 0, &along), ignored;
    struct point back = at_end ? point_scale(along, -1) : along;
    if (type == CUSTOM_PATTERN)
        return draw_custom_end(figure, at_end, tip, back, stroke, parent);
    const struct segment *outer = at_end ? ARRAY_LAST(subpath->segments) : &subpath->segments.items[1];
    if (outer->verb == VERB_CURVE && setback > 0 && setback < length)
        back = point_direction(tip, path_point_at(subpath, at_end ? length - setback : setback, &ignored));
    struct matrix place = {back.x * unit, back.y * unit, -back.y * unit, back.x * unit, tip.x, tip.y};

    struct stroke pen = {stroke->paint, stroke->width, CAP_ROUND, JOIN_ROUND};
    for (const struct arrow_part *part = arrow->parts;
         part < arrow->parts + COUNT_OF(arrow->parts) && part->form; part++) {
        struct path *path = path_create(figure->canvas->arena);
        if (!path)
            break;
        trace_part(path, part->form, part->length);
        path_transform(path, matrix_then(matrix_translate(part->at, 0), place));
        scene_add_path(parent, path, part->is_filled ? pen.paint : PAINT_NOTHING, FILL_EVEN_ODD,
                       part->is_filled ? NULL : &pen);
    }
    /* Under a filled head the line goes on a little, so that no gap shows between them. */
    return arrow->parts[0].is_filled ? fmax(setback - 0.36, 0) : setback;
}
