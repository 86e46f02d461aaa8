/* Effects ([MS-VSDX] 2.2.7.3). */
#include "support/drawing.h"

/* Red, from (72, 72) to (216, 144) on the page. */
#define BODY(cells) AT(1, 2, 2, 1) TEXT_CELL(FillForegnd, "#ff0000") CELL(LinePattern, 0) cells RECTANGLE
#define BOX_WITH(cells) SHAPE(1, BODY(cells))
#define SHADOW(type) CELL(ShdwPattern, 1) TEXT_CELL(ShdwForegnd, "#0000ff") CELL(ShapeShdwType, type)
#define FALLING CELL(ShapeShdwOffsetX, 0.25) CELL(ShapeShdwOffsetY, -0.5)

static struct box first_bounds(const char *shapes)
{
    return see_shapes(shapes).paths.items[0].bounds;
}

TEST(a_shadow_lies_behind_by_its_offset)
{
    struct seen seen = see_shapes(BOX_WITH(SHADOW(1) FALLING));
    assert_box(seen.paths.items[0].bounds, 90, 108, 234, 180);
    assert_rgb(seen.paths.items[0].painted.fill.color, 0x0000ff);
}

TEST(the_default_shadow_is_the_pages)
{
    struct seen seen =
        see_drawing(.pages = {{BOX_WITH(SHADOW(0) FALLING), CELL(ShdwOffsetX, -1) CELL(ShdwScaleFactor, 0.5)}});
    assert_box(seen.paths.items[0].bounds, 36, 90, 108, 126);
}

TEST(a_shadow_falls_the_same_way_from_a_flipped_shape)
{
    assert_box(first_bounds(BOX_WITH(SHADOW(1) FALLING CELL(FlipY, 1))), 90, 180, 234, 252);
}

TEST(an_oblique_shadow_leans_from_the_foot)
{
    assert_box(first_bounds(BOX_WITH(SHADOW(2) CELL(ShapeShdwObliqueAngle, 0.5235988))), 72, 144 - 62.354, 252, 144);
}

TEST(a_blurred_shadow_is_half_as_strong_at_its_edge)
{
    const struct page *page = see_shapes(BOX_WITH(SHADOW(1) FALLING CELL(ShapeShdwBlur, 0.15))).page;
    assert_within(pixel_at(page, 160, 180).red, 128, 12);
}

TEST(an_inner_shadow_stays_inside)
{
    const struct page *page = see_shapes(BOX_WITH(SHADOW(3) FALLING)).page;
    assert_rgb(pixel_at(page, 80, 80), 0x0000ff);
    assert_rgb(pixel_at(page, 200, 130), 0xff0000);
    assert_rgb(pixel_at(page, 220, 150), 0xffffff);
}

/* clang-format off */
TEST(a_group_casts_one_shadow_for_its_members)
{
    struct seen seen = see_shapes(SHAPE(1,
        AT(0, 0, 4, 4) SHADOW(1) FALLING "<Shapes>" SHAPE(2, BODY(SHADOW(1) CELL(ShapeShdwShow, 1))) "</Shapes>"));
    assert_int_equal(seen.paths.count, 2);
    assert_box(seen.paths.items[0].bounds, 90, 108, 234, 180);
}
/* clang-format on */

TEST(a_glow_surrounds_the_shape_and_fades)
{
    const struct page *page = see_shapes(BOX_WITH(CELL(GlowSize, 0.25) TEXT_CELL(GlowColor, "#0000ff"))).page;
    assert_true(pixel_at(page, 144, 70).red < 40);
    assert_true(pixel_at(page, 144, 48).red > 245);
    assert_rgb(pixel_at(page, 144, 75), 0xff0000);
}

TEST(soft_edges_fade_inwards)
{
    const struct page *page = see_shapes(BOX_WITH(CELL(SoftEdgesSize, 0.15))).page;
    assert_true(pixel_at(page, 144, 73).green > 230);
    assert_true(pixel_at(page, 144, 108).green < 5);
}

TEST(a_reflection_hangs_below_and_fades)
{
    const struct page *page =
        see_shapes(BOX_WITH(CELL(ReflectionSize, 0.5) CELL(ReflectionTrans, 0.5) CELL(ReflectionDist, 0.125))).page;
    assert_rgb(pixel_at(page, 144, 149), 0xffffff);
    assert_within(pixel_at(page, 144, 153 + 18).green, 255 * 0.75, 8);
    assert_rgb(pixel_at(page, 144, 192), 0xffffff);
}

TEST(a_bevel_is_lit_from_above_unless_the_light_is_turned)
{
    /* Three Point gives slopes of 45 degrees 1.098 above and 0.511 below, and the face 1.044. */
#define BEVEL CELL(BevelTopType, 5) CELL(BevelTopWidth, 0.2) CELL(BevelTopHeight, 0.2) CELL(BevelMaterialType, 1)
#define GREY(cells) SHAPE(1, AT(1, 2, 2, 1) TEXT_CELL(FillForegnd, "#808080") BEVEL cells RECTANGLE)
    const struct page *page = see_shapes(GREY("")).page;
    assert_within(pixel_at(page, 144, 79).red, 128 * 1.098, 3);
    assert_within(pixel_at(page, 144, 137).red, 128 * 0.511, 3);
    assert_within(pixel_at(page, 144, 108).red, 128 * 1.044, 2);
    assert_within(pixel_at(see_shapes(GREY(CELL(BevelLightingAngle, 180))).page, 144, 79).red, 128 * 0.511, 3);
    assert_within(pixel_at(see_shapes(GREY(CELL(BevelLightingAngle, 90))).page, 79, 108).red, 128 * 1.098, 3);
}

TEST(a_turn_in_space_foreshortens_the_shape_and_its_text)
{
    assert_box(first_bounds(BOX_WITH(CELL(RotationYAngle, 1.0471976))), 72, 90, 216, 126);
    assert_near(see_shapes(BOX_WITH(CELL(RotationXAngle, 1.0471976) "<Text>a</Text>")).runs.items[0].transform.a, 0.5);
    assert_near(
        see_shapes(BOX_WITH(CELL(RotationXAngle, 1) CELL(KeepTextFlat, 1) "<Text>a</Text>")).runs.items[0].transform.a,
        1);
}

/* clang-format off */
TEST(a_rig_gives_the_face_the_colour_of_its_lights)
{
    /* Sunset's three lights in front, each by the cosine of its angle: 0.864, 0.697 and 0.539. */
    struct color face = pixel_at(
        see_shapes(
            SHAPE(1, AT(1, 2, 2, 1) TEXT_CELL(FillForegnd, "#ffffff") BEVEL CELL(BevelLightingType, 9) RECTANGLE)).page,
        144, 108);
    assert_within(face.red, 255 * 0.864, 2);
    assert_within(face.green, 255 * 0.697, 2);
    assert_within(face.blue, 255 * 0.539, 2);
}
/* clang-format on */

TEST(in_perspective_the_near_side_is_larger)
{
    /* A right angle of view puts the eye 453 points away. The right side comes 72 sin 60 nearer. */
#define PERSPECTIVE(angle) CELL(RotationType, 2) CELL(RotationXAngle, 1.0471976) CELL(Perspective, angle)
    const double near = 453 / (453 - 62.354), far = 453 / (453 + 62.354);
    assert_box(
        first_bounds(BOX_WITH(PERSPECTIVE(1.5707963))),
        144 - 36 * far, 108 - 36 * near, 144 + 36 * near, 108 + 36 * near);
    assert_near(first_bounds(BOX_WITH(PERSPECTIVE(90))).right, 144 + 36 * near);
    struct seen seen = see_shapes(BOX_WITH(PERSPECTIVE(90) "<Text>a</Text>"));
    assert_int_equal(seen.runs.count, 1);
    assert_within(seen.runs.items[0].transform.a, 0.5, 0.01);
    assert_rgb(pixel_at(seen.page, 183, 69), 0xff0000);
    assert_rgb(pixel_at(seen.page, 115, 74), 0xffffff);
}

/* clang-format off */
TEST(depth_and_a_bottom_bevel_show_from_the_side)
{
    /* Seen edge on: 36 points of depth, then a bevel that narrows by 18 each side over 36 more. */
#define SOLID CELL(RotationXAngle, 1.5707) CELL(BevelDepthSize, 0.5) TEXT_CELL(BevelDepthColor, "#0000ff")
    const struct page *page = see_shapes(
        BOX_WITH(SOLID CELL(BevelBottomType, 5) CELL(BevelBottomWidth, 0.25) CELL(BevelBottomHeight, 0.5))).page;
    assert_true(pixel_at(page, 162, 75).blue > 100 && pixel_at(page, 162, 75).red < 40);
    assert_true(pixel_at(page, 198, 84).red > 50 && pixel_at(page, 198, 84).blue < 50);
    assert_rgb(pixel_at(page, 198, 77), 0xffffff);
    assert_rgb(pixel_at(page, 219, 108), 0xffffff);
    assert_rgb(pixel_at(see_shapes(BOX_WITH(SOLID)).page, 198, 108), 0xffffff);
}
/* clang-format on */

TEST(a_sketch_follows_its_seed_and_rules_out_other_effects)
{
#define SKETCH(seed) \
    BOX_WITH( \
        SHADOW(1) FALLING CELL(SketchEnabled, 1) CELL(SketchAmount, 5) \
            CELL(SketchFillChange, 0.5) CELL(SketchSeed, seed))
    struct seen seen = see_shapes(SKETCH(1));
    ARRAY_EACH (path, seen.paths)
        assert_rgb(path->painted.fill.color, 0xff0000);
    double height = box_height(ARRAY_LAST(seen.paths)->bounds);
    assert_true(height > 72);
    seen = see_shapes(SKETCH(1));
    assert_true(box_height(ARRAY_LAST(seen.paths)->bounds) == height);
    seen = see_shapes(SKETCH(2));
    assert_true(box_height(ARRAY_LAST(seen.paths)->bounds) != height);
}

RUN_TESTS(CASE(a_shadow_lies_behind_by_its_offset),
          CASE(the_default_shadow_is_the_pages),
          CASE(a_shadow_falls_the_same_way_from_a_flipped_shape),
          CASE(an_oblique_shadow_leans_from_the_foot),
          CASE(a_blurred_shadow_is_half_as_strong_at_its_edge),
          CASE(an_inner_shadow_stays_inside),
          CASE(a_group_casts_one_shadow_for_its_members),
          CASE(a_glow_surrounds_the_shape_and_fades),
          CASE(soft_edges_fade_inwards),
          CASE(a_reflection_hangs_below_and_fades),
          CASE(a_bevel_is_lit_from_above_unless_the_light_is_turned),
          CASE(a_turn_in_space_foreshortens_the_shape_and_its_text),
          CASE(a_rig_gives_the_face_the_colour_of_its_lights),
          CASE(in_perspective_the_near_side_is_larger),
          CASE(depth_and_a_bottom_bevel_show_from_the_side),
          CASE(a_sketch_follows_its_seed_and_rules_out_other_effects))
