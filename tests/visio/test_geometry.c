/* Transforms and geometry rows ([MS-VSDX] 2.2.3.2). */
#include "graphics/path_edit.h"
#include "support/drawing.h"

#define FROM_ORIGIN(rows) SHAPE(1, AT(1, 1, 2, 1) GEOMETRY(ROW(MoveTo, 1, XY(0, 0)) rows))

static struct box bounds_of(const char *shapes)
{
    return see_shapes(shapes).paths.items[0].bounds;
}

TEST(a_rectangle_is_placed_by_its_pin)
{
    assert_box(bounds_of(SHAPE(1, AT(1, 1, 2, 1) RECTANGLE)), 72, 144, 216, 216);
}

TEST(a_shape_flips_and_then_turns_anticlockwise)
{
    assert_box(bounds_of(SHAPE(1, AT(2, 2, 2, 1) CELL(FlipX, 1) CELL(Angle, 1.5707963268) RECTANGLE)), 72,
               144, 144, 288);
}

TEST(a_flipped_shape_inside_a_turned_group)
{
    assert_box(bounds_of(SHAPE(1,
                               AT(2, 1, 2, 2) CELL(Angle, 1.5707963268) "<Shapes>" SHAPE(
                                   2, AT(1, 1, 1, 0.5) CELL(FlipY, 1) RECTANGLE) "</Shapes>")),
               72, 72, 108, 144);
}

TEST(the_drawing_scale_shrinks_shapes_but_not_lines)
{
    struct seen seen = see_drawing(.pages = {{SHAPE(1, AT(1, 1, 2, 1) CELL(LineWeight, 0.1) RECTANGLE),
                                              CELL(PageScale, 1) CELL(DrawingScale, 2)}});
    assert_near(seen.page->width, 144);
    assert_box(seen.paths.items[0].bounds, 36, 72, 108, 108);
    assert_near(seen.paths.items[0].painted.stroke->width, 7.2);
}

TEST(an_arc_bows_to_the_right_of_its_way)
{
    assert_box(bounds_of(FROM_ORIGIN(ROW(ArcTo, 2, XY(2, 0) CELL(A, 0.5)))), 72, 216, 216, 252);
}

TEST(an_elliptical_arc_passes_through_its_control_point)
{
    assert_box(bounds_of(FROM_ORIGIN(
                   ROW(EllipticalArcTo, 2, XY(2, 0) CELL(A, 1) CELL(B, 0.5) CELL(C, 0) CELL(D, 2)))),
               72, 180, 216, 216);
}

TEST(an_ellipse_row)
{
    assert_box(bounds_of(
                   SHAPE(1, AT(1, 1, 2, 1)
                                GEOMETRY(ROW(Ellipse, 1, XY(1, 0.5) CELL(A, 2) CELL(B, 0.5) CELL(C, 1) CELL(D, 1))))),
               72, 144, 216, 216);
}

TEST(relative_curves_scale_with_the_shape)
{
    assert_box(bounds_of(FROM_ORIGIN(
                   ROW(RelCubBezTo, 2, XY(1, 0) CELL(A, 0) CELL(B, 1) CELL(C, 1) CELL(D, 1)))),
               72, 162, 216, 216);
    assert_box(bounds_of(FROM_ORIGIN(ROW(RelQuadBezTo, 2, XY(1, 0) CELL(A, 0.5) CELL(B, 1)))), 72, 180, 216,
               216);
}

TEST(a_polyline_mixes_shares_and_inches)
{
    assert_box(
        bounds_of(FROM_ORIGIN(ROW(PolylineTo, 2, XY(0, 1) TEXT_CELL(A, "POLYLINE(0, 1, 0.5,0, 1,2)")))), 72,
        72, 216, 216);
}

TEST(a_rational_nurbs_is_a_true_quarter_circle)
{
    struct seen seen =
        see_shapes(FROM_ORIGIN(ROW(NURBSTo, 2,
                                   XY(1, 1) CELL(A, 0) CELL(B, 1) CELL(C, 0) CELL(D, 1) TEXT_CELL(
                                       E, "NURBS(1, 2, 1, 1, 1,0,0,0.70710678)"))));
    assert_within(path_length(seen.paths.items[0].painted.path), 72 * M_PI_2, 0.03);
}

TEST(a_spline_of_one_span_is_a_bezier_curve)
{
    assert_box(
        bounds_of(FROM_ORIGIN(
            ROW(SplineStart, 2, XY(0, 1) CELL(A, 0) CELL(B, 0) CELL(C, 1) CELL(D, 3))
                ROW(SplineKnot, 3, XY(2, 1) CELL(A, 0))
                    ROW(SplineKnot, 4, XY(2, 0) CELL(A, 0)))),
        72, 162, 216, 216);
}

TEST(an_infinite_line_crosses_the_page)
{
    struct box box =
        bounds_of(SHAPE(1, AT(1, 1, 1, 1) GEOMETRY(ROW(InfiniteLine, 1, XY(0, 0) CELL(A, 1) CELL(B, 0)))));
    assert_true(box.left < 0 && box.right > 288);
    assert_near(box.top, 216);
}

TEST(rounding_replaces_corners_with_arcs)
{
    struct seen seen = see_shapes(SHAPE(1, AT(1, 1, 2, 1) CELL(Rounding, 0.25) RECTANGLE));
    assert_within(path_length(seen.paths.items[0].painted.path), 432 - 8 * 18 + 2 * M_PI * 18, 0.1);
}

TEST(a_second_geometry_makes_a_hole)
{
    struct seen seen = see_shapes(
        SHAPE(1, AT(1, 1, 2, 2) CELL(FillForegnd, 2) RECTANGLE "<Section N='Geometry' IX='1'>" ROW(
                     Ellipse, 1, XY(1, 1) CELL(A, 1.5) CELL(B, 1) CELL(C, 1) CELL(D, 1.5)) "</Section>"));
    assert_rgb(pixel_at(seen.page, 144, 144), 0xffffff);
    assert_rgb(pixel_at(seen.page, 80, 144), 0xff0000);
}

TEST(an_open_path_is_not_filled)
{
    struct seen seen = see_shapes(FROM_ORIGIN(ROW(LineTo, 2, XY(1, 0)) ROW(LineTo, 3, XY(1, 1))));
    assert_int_equal(seen.paths.count, 1);
    assert_int_equal(seen.paths.items[0].painted.fill.kind, PAINT_NONE);
}

/* clang-format off */
TEST(an_open_path_is_filled_if_its_section_says_so)
{
    struct seen seen = see_shapes(SHAPE(1,
        AT(1, 1, 2, 1)
        GEOMETRY(CELL(NoFill, 0) ROW(MoveTo, 1, XY(0, 0)) ROW(LineTo, 2, XY(1, 0)) ROW(LineTo, 3, XY(1, 1)))));
    assert_int_equal(seen.paths.items[0].painted.fill.kind, PAINT_SOLID);
}
/* clang-format on */

TEST(a_group_is_drawn_by_its_display_mode)
{
#define GROUP(mode) \
    SHAPE(1, AT(0, 0, 2, 2) CELL(DisplayMode, mode) RECTANGLE \
          "<Shapes>" SHAPE(2, AT(0, 0, 1, 1) RECTANGLE) "</Shapes>")
    assert_int_equal(see_shapes(GROUP(0)).paths.count, 1);
    assert_near(bounds_of(GROUP(1)).right, 144);
    assert_near(bounds_of(GROUP(2)).right, 72);
}

/* clang-format off */
TEST(the_fill_of_an_open_path_goes_on_across_a_move)
{
    struct seen seen = see_shapes(SHAPE(1,
        AT(1, 1, 2, 1) TEXT_CELL(FillForegnd, "#ff0000")
        GEOMETRY(
            CELL(NoFill, 0) ROW(MoveTo, 1, XY(0, 0)) ROW(LineTo, 2, XY(2, 0))
            ROW(MoveTo, 3, XY(2, 1)) ROW(LineTo, 4, XY(0, 1)))));
    assert_rgb(pixel_at(seen.page, 144, 180), 0xff0000);
    assert_rgb(pixel_at(seen.page, 216.6, 180), 0xffffff);
}
/* clang-format on */

TEST(a_row_of_an_unknown_type_is_passed_over)
{
    assert_box(bounds_of(FROM_ORIGIN(ROW(LineTo, 2, XY(1, 0)) ROW(Geometry, 3, XY(2, 1)))), 72, 216, 144, 216);
}

RUN_TESTS(CASE(a_rectangle_is_placed_by_its_pin),
          CASE(a_shape_flips_and_then_turns_anticlockwise),
          CASE(a_flipped_shape_inside_a_turned_group),
          CASE(the_drawing_scale_shrinks_shapes_but_not_lines),
          CASE(an_arc_bows_to_the_right_of_its_way),
          CASE(an_elliptical_arc_passes_through_its_control_point),
          CASE(an_ellipse_row),
          CASE(relative_curves_scale_with_the_shape),
          CASE(a_polyline_mixes_shares_and_inches),
          CASE(a_rational_nurbs_is_a_true_quarter_circle),
          CASE(a_spline_of_one_span_is_a_bezier_curve),
          CASE(an_infinite_line_crosses_the_page),
          CASE(rounding_replaces_corners_with_arcs),
          CASE(a_second_geometry_makes_a_hole),
          CASE(an_open_path_is_not_filled),
          CASE(an_open_path_is_filled_if_its_section_says_so),
          CASE(a_group_is_drawn_by_its_display_mode),
          CASE(the_fill_of_an_open_path_goes_on_across_a_move),
          CASE(a_row_of_an_unknown_type_is_passed_over))
