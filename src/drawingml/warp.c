/* WordArt's warps (ECMA-376 part 1, 20.1.9.19). Their curves are modelled on how the presets appear. */
#include "drawingml/paint.h"
#include "drawingml/text.h"
#include "graphics/path_edit.h"
#include "text/outlines.h"

/* How an edge goes from its first height, at 0, to its second, at 1. The last four go round the box.
 */
enum profile {
    RAMP,
    SWOOP,
    PEAK,
    PLATEAU,
    BULGE,
    ROUND,
    WAVE,
    DOUBLE_WAVE,
    UPRIGHT,
    ARCH_UP,
    ARCH_DOWN,
    CIRCLE,
    BUTTON
};

/* A height in the box: a constant, and a multiple of the adjustment. */
struct height {
    double constant, adjusted;
};

// clang-format off
#define TOP {0, 0}
#define BOTTOM {1, 0}
#define DOWN {0, 1} /* From the top, by the adjustment. */
#define UP {1, -1}

/* The first forty are in the order of VML's shape types. */
static const struct warp {
    const char *name;
    enum profile profile;
    double adjustment; /* A share of the box; or for those that go round it, the angle at which they start. */
    struct height top[2], bottom[2];
    double hole; /* The share of the radius that poured text leaves free; 0 for text that keeps its size. */
    int bends;   /* Of the lines between the top and the bottom. */
} warps[] = {
    {"textPlain", RAMP, 0, {TOP, TOP}, {BOTTOM, BOTTOM}},
    {"textStop", PLATEAU, 0.25, {DOWN, TOP}, {UP, BOTTOM}},
    {"textTriangle", PEAK, 0.5, {DOWN, TOP}, {BOTTOM, BOTTOM}},
    {"textTriangleInverted", PEAK, 0.5, {TOP, TOP}, {DOWN, BOTTOM}},
    {"textChevron", PEAK, 0.25, {DOWN, TOP}, {BOTTOM, UP}},
    {"textChevronInverted", PEAK, 0.75, {TOP, UP}, {DOWN, BOTTOM}},
    {"textRingInside", ROUND, 0.6, {{0.5, -0.5}, TOP}, {{0.5, 0.5}, DOWN}},
    {"textRingOutside", ROUND, 0.6, {{0.5, -0.5}, UP}, {{0.5, 0.5}, BOTTOM}},
    {"textArchUp", ARCH_UP, 180},
    {"textArchDown", ARCH_DOWN, 0},
    {"textCircle", CIRCLE, 180},
    {"textButton", BUTTON, 180},
    {"textArchUpPour", ARCH_UP, 180, .hole = 0.5},
    {"textArchDownPour", ARCH_DOWN, 0, .hole = 0.25},
    {"textCirclePour", CIRCLE, 180, .hole = 0.5},
    {"textButtonPour", BUTTON, 180, .hole = 0.5},
    {"textCurveUp", SWOOP, 0.46, {DOWN, TOP}, {BOTTOM, UP}},
    {"textCurveDown", SWOOP, 0.46, {TOP, DOWN}, {UP, BOTTOM}},
    {"textCascadeUp", RAMP, 0.444, {{0.25, -0.25}, TOP}, {BOTTOM, DOWN}},
    {"textCascadeDown", RAMP, 0.444, {TOP, {0.25, -0.25}}, {DOWN, BOTTOM}},
    {"textWave1", WAVE, 0.125, {DOWN, TOP}, {UP, {1, -2}}},
    {"textWave2", WAVE, 0.125, {DOWN, {0, 2}}, {UP, BOTTOM}},
    {"textDoubleWave1", DOUBLE_WAVE, 0.0625, {DOWN, TOP}, {UP, {1, -2}}},
    {"textWave4", DOUBLE_WAVE, 0.0625, {DOWN, {0, 2}}, {UP, BOTTOM}},
    {"textInflate", BULGE, 0.1875, {DOWN, TOP}, {UP, BOTTOM}},
    {"textDeflate", BULGE, 0.1875, {TOP, DOWN}, {BOTTOM, UP}},
    {"textInflateBottom", BULGE, 0.6, {TOP, TOP}, {DOWN, BOTTOM}},
    {"textDeflateBottom", BULGE, 0.5, {TOP, TOP}, {BOTTOM, DOWN}},
    {"textInflateTop", BULGE, 0.4, {DOWN, TOP}, {BOTTOM, BOTTOM}},
    {"textDeflateTop", BULGE, 0.469, {TOP, DOWN}, {BOTTOM, BOTTOM}},
    {"textDeflateInflate", BULGE, 0.35, {TOP, TOP}, {BOTTOM, BOTTOM}, .bends = 1},
    {"textDeflateInflateDeflate", BULGE, 0.25, {TOP, TOP}, {BOTTOM, BOTTOM}, .bends = 2},
    {"textFadeRight", RAMP, 0.333, {TOP, DOWN}, {BOTTOM, UP}},
    {"textFadeLeft", RAMP, 0.333, {DOWN, TOP}, {UP, BOTTOM}},
    {"textFadeUp", UPRIGHT, 0.333, {DOWN, TOP}, {UP, BOTTOM}},
    {"textFadeDown", UPRIGHT, 0.333, {TOP, DOWN}, {BOTTOM, UP}},
    {"textSlantUp", RAMP, 0.556, {DOWN, TOP}, {BOTTOM, UP}},
    {"textSlantDown", RAMP, 0.444, {TOP, UP}, {DOWN, BOTTOM}},
    {"textCanUp", ROUND, 0.857, {UP, TOP}, {BOTTOM, DOWN}},
    {"textCanDown", ROUND, 0.143, {TOP, DOWN}, {UP, BOTTOM}},
};
// clang-format on

struct bender {
    const struct warp *warp;
    enum profile profile;
    double adjustment, hole;
    struct box box, ink;
    double baseline;
    struct path arc; /* That text of its own size stands on. */
    double length;
};

static bool goes_round(enum profile profile)
{
    return profile == ARCH_UP || profile == ARCH_DOWN || profile == CIRCLE || profile == BUTTON;
}

const char *dml_warp_name(size_t index)
{
    return warps[index < COUNT_OF(warps) ? index : 0].name;
}

static const struct warp *find_warp(const struct xml *element)
{
    for (size_t i = 0; element && i < COUNT_OF(warps); i++)
        if (string_equal(xml_get(element, "prst"), warps[i].name))
            return &warps[i];
    return NULL;
}

bool dml_is_warp(const struct xml *element)
{
    return find_warp(element) != NULL;
}

static double edge_at(const struct height ends[2], double adjustment, double share)
{
    return mix(ends[0].constant + ends[0].adjusted * adjustment,
               ends[1].constant + ends[1].adjusted * adjustment, share);
}

/* From and to the unit square. */
static struct point between_edges(const struct bender *bender, struct point at)
{
    const struct warp *warp = bender->warp;
    if (bender->profile == UPRIGHT)
        at = POINT(at.y, at.x);
    double off_center = fmin(fabs(2 * at.x - 1), 1);
    double bulge = 1 - off_center * off_center;
    const double shares[] = {[RAMP] = at.x,
                             [SWOOP] = at.x * at.x,
                             [PEAK] = 1 - off_center,
                             [PLATEAU] = fmin(1.5 - 1.5 * off_center, 1),
                             [BULGE] = bulge,
                             [ROUND] = sqrt(bulge),
                             [WAVE] = sin(2 * M_PI * at.x),
                             [DOUBLE_WAVE] = sin(4 * M_PI * at.x),
                             [UPRIGHT] = at.x};
    double share = shares[bender->profile];
    at.y += share * (bender->adjustment - 1.0 / (warp->bends + 1)) * sin(warp->bends * M_PI * at.y);
    at.y = mix(edge_at(warp->top, bender->adjustment, share),
               edge_at(warp->bottom, bender->adjustment, share), at.y);
    if (bender->profile == UPRIGHT)
        return POINT(at.y, at.x);
    return at;
}

/* On the box's ellipse, or at a share of its radius. Angles run clockwise from the right. */
static struct point on_arc(const struct bender *bender, double along, double radius)
{
    double from = bender->adjustment;
    double to = 540 - from;
    if (bender->profile == CIRCLE) {
        to = 720 - from;
    } else if (bender->profile == ARCH_DOWN) {
        to = bender->adjustment;
        if (to > 270)
            to -= 360;
        from = 180 - to;
    }

    double angle = radians(mix(from, to, along));
    return matrix_apply(matrix_onto_box(bender->box),
                        POINT((1 + radius * cos(angle)) / 2, (1 + radius * sin(angle)) / 2));
}

static struct point bend(const struct bender *bender, struct point point)
{
    struct box ink = bender->ink;
    struct point share = {(point.x - ink.left) / box_width(ink), (point.y - ink.top) / box_height(ink)};
    struct point way;
    if (!goes_round(bender->profile))
        return matrix_apply(matrix_onto_box(bender->box), between_edges(bender, share));
    if (bender->profile == BUTTON) { /* Its middle line is straight. */
        double most = 1;
        if (bender->hole > 0)
            most = box_height(bender->box) / 4 / box_height(ink);
        double fit = fmin(box_width(bender->box) / box_width(ink), most);
        return point_add(box_center(bender->box), point_scale(point_subtract(point, box_center(ink)), fit));
    }
    if (bender->hole > 0) {
        double inwards = bender->profile == ARCH_DOWN ? 1 - share.y : share.y;
        return on_arc(bender, share.x, mix(1, bender->hole, inwards));
    }

    double scale = fmin(bender->length / box_width(ink), 1);
    struct point foot =
        path_point_at(&bender->arc, bender->length / 2 + (point.x - box_center(ink).x) * scale, &way);
    return point_add(foot, point_scale(POINT(-way.y, way.x), (point.y - bender->baseline) * scale));
}

/* Straight strokes are cut short, so that they bend too. */
static void bend_path(const struct bender *bender, const struct path *path, struct path *bent)
{
    struct point from = {0};
    ARRAY_EACH (segment, path->segments) {
        int steps = 0;
        if (segment->verb != VERB_MOVE)
            steps = to_int(clamp(ceil(fabs(segment->to.x - from.x) * 100 / box_width(bender->ink)), 1, 100));
        if (!steps)
            path_move(bent, bend(bender, segment->to));
        for (int i = 1; i <= steps && context_tick(bent->arena->context); i++) {
            if (segment->verb != VERB_CURVE) {
                path_line(bent, bend(bender, point_mix(from, segment->to, (double)i / steps)));
                continue;
            }
            struct segment piece = segment_piece(from, segment, (i - 1.0) / steps, (double)i / steps);
            path_curve(bent, bend(bender, piece.control[0]), bend(bender, piece.control[1]),
                       bend(bender, piece.to));
        }

        if (segment->verb == VERB_CLOSE)
            path_close(bent);
        from = segment->to;
    }
}

/* Fits the lines' ink to the warp, and draws them. */
static void draw_bent(const struct dml_scope *dml, struct node *parent, struct bender bender,
                      const struct text_line *lines, size_t count)
{
    enum { ARC_STEPS = 180 };
    struct path letters = {.arena = dml->arena};
    for (size_t i = 0; i < count; i++)
        ARRAY_EACH (run, lines[i].runs)
            run_append_outlines(&run->glyphs, &letters);

    bender.ink = path_bounds(&letters, MATRIX_IDENTITY);
    if (!(box_width(bender.ink) > 0 && box_height(bender.ink) > 0))
        return;

    if (bender.profile == ARCH_DOWN)
        bender.baseline = lines[count - 1].baseline;
    else
        bender.baseline = lines[0].baseline;
    for (int i = 0; goes_round(bender.profile) && i <= ARC_STEPS; i++) {
        if (i)
            path_line(&bender.arc, on_arc(&bender, (double)i / ARC_STEPS, 1));
        else
            path_move(&bender.arc, on_arc(&bender, (double)i / ARC_STEPS, 1));
    }

    bender.length = path_length(&bender.arc);
    for (size_t i = 0; i < count && context_ok(dml->arena->context); i++)
        ARRAY_EACH (run, lines[i].runs) {
            const struct dml_style *style = (const struct dml_style *)run->style;
            struct path *bent = path_create(dml->arena);
            struct dml_line line = DML_NO_LINE;
            if (!bent)
                return;
            letters.segments.count = 0;
            run_append_outlines(&run->glyphs, &letters);
            bend_path(&bender, &letters, bent);
            struct paint paint = run->glyphs.paint;
            if (style->gradient)
                paint = dml_paint(dml, style->gradient, bender.box, NULL);
            scene_add_fill(parent, bent, paint);
            dml_read_line(dml, style->outline, bender.box, &line);
            dml_stroke(parent, bent, &line);
        }
}

static double read_adjustment(const struct xml *guide, double unit, double otherwise)
{
    const char *formula = xml_get(guide, "fmla");
    if (formula && string_starts_with(formula, "val "))
        return number_or(formula + 4, otherwise * unit) / unit;
    return otherwise;
}

void dml_draw_warped(const struct dml_scope *dml, struct node *parent, const struct text_layout *layout,
                     const struct xml *element, struct box box)
{
    const struct warp *warp = find_warp(element);
    const struct xml *first = xml_find(element, "avLst/gd");
    struct bender bender = {.warp = warp, .profile = warp->profile, .box = box, .arc = {.arena = dml->arena}};
    if (goes_round(warp->profile))
        bender.adjustment = clamp(read_adjustment(first, 6e4, warp->adjustment), 0, 360);
    else
        bender.adjustment = clamp(read_adjustment(first, 1e5, warp->adjustment), 0, 1);

    const struct xml *second = NULL;
    if (first)
        second = first->next;
    if (warp->hole > 0)
        bender.hole = clamp(read_adjustment(second, 1e5, warp->hole), 0.01, 0.99);
    if (warp->profile != BUTTON) {
        draw_bent(dml, parent, bender, layout->lines.items, layout->lines.count);
        return;
    }

    /* A button's first line is arched over it, the second is straight, and the rest are arched under it. */
    static const enum profile profiles[] = {ARCH_UP, BUTTON, ARCH_DOWN};
    for (size_t i = 0; i < layout->lines.count && i < COUNT_OF(profiles); i++) {
        struct bender part = bender;
        size_t count = 1;
        part.profile = profiles[i];
        if (part.profile == ARCH_DOWN) {
            part.adjustment = fmod(bender.adjustment + 180, 360);
            count = layout->lines.count - i;
        }
        draw_bent(dml, parent, part, &layout->lines.items[i], count);
    }
}
