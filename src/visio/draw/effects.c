/* Effects ([MS-VSDX] 2.2.7.3): reading their cells, and putting them round a shape's body. */
#include "visio/draw/draw.h"

#include "base/number.h"
#include "effects/decorate.h"
#include "effects/solid.h"

enum { SHADOW_OF_PAGE, SHADOW_SIMPLE, SHADOW_OBLIQUE, SHADOW_INNER };
enum { SHOW_FOR_MEMBERS, SHOW_AT_TOP_LEVEL, SHOW_ALWAYS };
enum { PERSPECTIVE_VIEW = 2, FIRST_OBLIQUE_VIEW = 3, LAST_OBLIQUE_VIEW = 6 };

/* In points. Visio draws no glow or soft edge that is larger than it lets a user choose. */
static const double LARGEST_GLOW = 150, LARGEST_SOFT_EDGE = 100;

static bool is_within(double size, double largest)
{
    return size > 0 && size <= largest;
}

static bool has_shadow(struct figure *figure, unsigned taken)
{
    if (look_integer(&figure->look, N_ShdwPattern) <= 0)
        return false;
    int show = look_integer(&figure->look, N_ShapeShdwShow);
    return !(taken & EFFECT_SHADOW) && !(show == SHOW_AT_TOP_LEVEL && figure->parent);
}

/* Visio stores angles in radians, but documents this one in degrees, which is how other programs write it. */
static double read_field_of_view(struct look *look)
{
    double angle = look_number(look, N_Perspective);
    return angle > 2 * M_PI ? radians(angle) : angle;
}

static struct camera read_camera(struct figure *figure)
{
    static const struct point sides[] = {{-1, -1}, {1, -1}, {-1, 1}, {1, 1}};
    struct look *look = &figure->look;
    int view = look_integer(look, N_RotationType);
    struct point center = box_center(figure->box);
    struct camera camera =
        view >= FIRST_OBLIQUE_VIEW && view <= LAST_OBLIQUE_VIEW
            ? camera_oblique(center, sides[view - FIRST_OBLIQUE_VIEW])
            : camera_turned(center, (struct turn){look_number(look, N_RotationXAngle),
                                                  look_number(look, N_RotationYAngle),
                                                  look_number(look, N_RotationZAngle),
                                                  view == PERSPECTIVE_VIEW ? read_field_of_view(look) : 0});
    camera.lift = figure_length(figure, N_DistanceFromGround);
    return camera;
}

static bool is_turned(struct look *look)
{
    int view = look_integer(look, N_RotationType);
    return look_number(look, N_RotationXAngle) != 0 || look_number(look, N_RotationYAngle) != 0 ||
           look_number(look, N_RotationZAngle) != 0 ||
           (view >= PERSPECTIVE_VIEW && view <= LAST_OBLIQUE_VIEW);
}

void effects_find(struct figure *figure)
{
    struct look *look = &figure->look;
    unsigned taken = figure->parent ? figure->parent->member_effects : 0;
    figure->member_effects = taken;
    if (look_number(look, N_SketchEnabled) != 0 && look_number(look, N_SketchAmount) > 0) {
        figure->is_sketched = true; /* That rules out all the others (2.2.7.3.6). */
        return;
    }
    unsigned own =
        (is_within(figure_length(figure, N_GlowSize), LARGEST_GLOW) ? EFFECT_GLOW : 0) |
        (is_within(figure_length(figure, N_SoftEdgesSize), LARGEST_SOFT_EDGE) ? EFFECT_SOFT_EDGES : 0) |
        (look_number(look, N_ReflectionSize) > 0 ? EFFECT_REFLECTION : 0) |
        (is_turned(look) ? EFFECT_TURN : 0);
    figure->effects =
        (own & ~taken) | (has_shadow(figure, taken) ? EFFECT_SHADOW : 0) |
        (look_integer(look, N_BevelTopType) > 0 || look_number(look, N_BevelDepthSize) > 0 ? EFFECT_BEVEL
                                                                                           : 0);
    figure->member_effects |= own;
    if (figure->effects & EFFECT_SHADOW && look_integer(look, N_ShapeShdwShow) != SHOW_ALWAYS)
        figure->member_effects |= EFFECT_SHADOW;
}

void draw_turned(struct figure *figure, const struct node *flat, struct node *parent)
{
    struct camera camera = read_camera(figure);
    scene_attach(parent, camera_view(&camera, flat));
}

/* A shadow is cast on the page, however the shape is turned. */
static struct shadow read_shadow(struct figure *figure, const struct node *body, int *type)
{
    static const name_id own[] = {N_ShapeShdwType, N_ShapeShdwOffsetX, N_ShapeShdwOffsetY,
                                  N_ShapeShdwObliqueAngle, N_ShapeShdwScaleFactor};
    static const name_id of_page[] = {N_ShdwType, N_ShdwOffsetX, N_ShdwOffsetY, N_ShdwObliqueAngle,
                                      N_ShdwScaleFactor};
    struct look *look = &figure->look;
    bool is_own = look_integer(look, N_ShapeShdwType) != SHADOW_OF_PAGE;
    double values[COUNT_OF(own)];
    for (size_t i = 0; i < COUNT_OF(own); i++)
        values[i] = is_own ? look_number(look, own[i]) : sheet_number(look->page->sheet, of_page[i], 0);
    *type = to_int(values[0]);
    double scale = values[4] > 0 ? values[4] : 1;
    struct matrix cast = matrix_translate(values[1] * 72, -values[2] * 72), from_page = MATRIX_IDENTITY;
    if (*type == SHADOW_OBLIQUE) {
        struct box box = scene_bounds(body, figure->to_page);
        struct matrix lean = {1, 0, -scale * sin(values[3]), scale * cos(values[3]), 0, 0};
        cast = matrix_then(matrix_about(lean, POINT(box.left, box.bottom)), cast);
    } else if (*type != SHADOW_INNER && scale != 1) {
        struct point center = matrix_apply(figure->to_page, box_center(figure->box));
        cast = matrix_then(matrix_about(matrix_scale(scale, scale), center), cast);
    }
    matrix_invert(figure->to_page, &from_page);
    return (struct shadow){look_color(look, N_ShdwForegnd, N_ShdwForegndTrans),
                           matrix_then(matrix_then(figure->to_page, cast), from_page),
                           .blur_radius = figure_length(figure, N_ShapeShdwBlur), .leaves_out_text = true};
}

static struct solid read_solid(struct figure *figure)
{
    struct look *look = &figure->look;
    struct paint fill = figure->filled && figure->filled->segments.count ? fill_paint(figure) : PAINT_NOTHING;
    /* The colour 1, which every file starts with, stands for the fill's. */
    const struct cell *own = sheet_cell(figure->sheet, N_BevelDepthColor);
    bool has_side_color = own && !own->is_themed && cell_number(own, 0) != 1;
    return (struct solid){
        fill.kind != PAINT_NONE ? figure->filled : NULL,
        fill.color,
        has_side_color ? look_color(look, N_BevelDepthColor, NO_NAME) : fill.color,
        {look_integer(look, N_BevelTopType), figure_length(figure, N_BevelTopWidth),
         figure_length(figure, N_BevelTopHeight)},
        {look_integer(look, N_BevelBottomType), figure_length(figure, N_BevelBottomWidth),
         figure_length(figure, N_BevelBottomHeight)},
        figure_length(figure, N_BevelDepthSize),
        {look_integer(look, N_BevelLightingType), look_integer(look, N_BevelMaterialType),
         matrix_then(figure->to_page, matrix_rotate(radians(look_number(look, N_BevelLightingAngle))))}};
}

void draw_bevel(struct figure *figure, struct node *parent)
{
    struct solid solid = read_solid(figure);
    solid_shade_face(parent, &solid);
    scene_add_stroke(parent, figure->filled,
                     &(struct stroke){paint_solid(look_color(&figure->look, N_BevelContourColor, NO_NAME)),
                                      figure_length(figure, N_BevelContourSize), CAP_ROUND, JOIN_ROUND});
}

static struct node *turn_body(struct figure *figure, const struct node *body)
{
    struct solid solid = read_solid(figure);
    struct camera camera = read_camera(figure);
    return solid_view(&solid, &camera, body);
}

void draw_with_effects(struct figure *figure, struct node *body, struct node *parent)
{
    struct look *look = &figure->look;
    if (!body)
        return;
    if (figure->effects & EFFECT_SOFT_EDGES)
        decorate_soft_edges(body, figure_length(figure, N_SoftEdgesSize));
    int type = SHADOW_SIMPLE;
    struct shadow shadow =
        figure->effects & EFFECT_SHADOW ? read_shadow(figure, body, &type) : (struct shadow){0};
    if (type == SHADOW_INNER)
        decorate_inner_shadow(body, figure->filled, shadow);
    if (figure->effects & EFFECT_TURN && !(body = turn_body(figure, body)))
        return;
    if (figure->effects & EFFECT_REFLECTION)
        decorate_reflection(parent, body, figure->to_page,
                            (struct reflection){1 - look_number(look, N_ReflectionTrans),
                                                look_number(look, N_ReflectionSize),
                                                figure_length(figure, N_ReflectionDist),
                                                figure_length(figure, N_ReflectionBlur)});
    /* Members that show their own shadows are no part of the group's. */
    shadow.leaves_out_members = !(figure->member_effects & EFFECT_SHADOW);
    if (type != SHADOW_INNER)
        decorate_shadow(parent, body, shadow);
    if (figure->effects & EFFECT_GLOW)
        decorate_glow(parent, body, look_color(look, N_GlowColor, N_GlowColorTrans),
                      figure_length(figure, N_GlowSize));
    scene_attach(parent, body);
}

void sketch_figure(struct figure *figure, const struct path **filled, const struct path **stroked)
{
    /* A change of 100% bows a side by about a quarter of its length. */
    struct look *look = &figure->look;
    uint64_t seed = (uint32_t)look_integer(look, N_SketchSeed);
    *filled = decorate_sketch(figure->canvas->arena, *filled,
                              clamp(look_number(look, N_SketchFillChange), 0, 1) / 4, seed + 1);
    *stroked = decorate_sketch(figure->canvas->arena, *stroked,
                               clamp(look_number(look, N_SketchLineChange), 0, 1) / 4, seed);
}
