/* Masters, styles and themes ([MS-VSDX] 2.2.5.4 and 2.2.7.4). */
#include "support/drawing.h"

#define INSTANCE(attributes, content) "<Shape ID='1' Master='1' " attributes ">" content "</Shape>"
#define RED_BOX SHAPE(5, AT(1, 1, 2, 1) CELL(FillForegnd, 2) RECTANGLE "<Text>master</Text>")
#define PAIR \
    SHAPE(5, AT(0, 0, 4, 4) "<Shapes>" SHAPE(6, AT(0, 0, 1, 1) RECTANGLE) \
                 SHAPE(7, AT(2, 0, 1, 1) RECTANGLE) "</Shapes>")

static struct color fill_of(struct seen seen)
{
    return seen.paths.items[0].painted.fill.color;
}

TEST(an_instance_inherits_what_it_does_not_state)
{
    struct seen seen = see_drawing(.masters = {{RED_BOX}}, .pages = {{INSTANCE("", CELL(Width, 1))}});
    assert_box(seen.paths.items[0].bounds, 72, 144, 144, 216);
    assert_rgb(fill_of(seen), 0xff0000);
    assert_string_equal(seen.text, "master");
}

TEST(rows_merge_cell_by_cell_and_can_be_deleted)
{
    struct seen seen =
        see_drawing(.masters = {{RED_BOX}},
                    .pages = {
                        {INSTANCE("", GEOMETRY("<Row IX='3'>" CELL(Y, 2) "</Row><Row IX='4' Del='1'/>"))}});
    assert_box(seen.paths.items[0].bounds, 72, 72, 216, 216);
    assert_int_equal(seen.paths.items[0].painted.path->segments.count, 4);
}

TEST(a_deleted_section_and_an_empty_text_hide_the_masters)
{
    struct seen seen =
        see_drawing(.masters = {{RED_BOX}},
                    .pages = {{INSTANCE("", "<Section N='Geometry' IX='0' Del='1'/><Text/>")}});
    assert_int_equal(seen.paths.count + seen.runs.count, 0);
}

TEST(subshapes_are_inherited_unless_deleted)
{
    assert_int_equal(see_drawing(.masters = {{PAIR}}, .pages = {{INSTANCE("", "")}}).paths.count, 2);
    struct seen seen =
        see_drawing(.masters = {{PAIR}},
                    .pages = {{INSTANCE("", "<Shapes><Shape ID='2' MasterShape='6' Del='1'/></Shapes>")}});
    assert_int_equal(seen.paths.count, 1);
    assert_near(seen.paths.items[0].bounds.left, 144);
}

TEST(a_master_of_several_shapes_gives_subshapes)
{
    struct seen seen = see_drawing(.masters = {{RED_BOX SHAPE(6, AT(0, 0, 1, 1) RECTANGLE)}},
                                   .pages = {{INSTANCE("", AT(1, 0, 3, 2))}});
    assert_int_equal(seen.paths.count, 2);
    assert_near(seen.paths.items[1].bounds.left, 72);
}

TEST(an_instance_whose_master_is_missing_is_named_and_still_drawn)
{
    assert_int_equal(see_shapes(INSTANCE("", AT(1, 1, 1, 1) RECTANGLE)).paths.count, 1);
    assert_contains(harness.warnings, "shape 1: its master 1 is missing");
}

/* clang-format off */
TEST(each_kind_of_cell_follows_its_own_style)
{
    struct seen seen = see_drawing(
        .styles =
            "<StyleSheet ID='1'>" CELL(LineColor, 4) CELL(FillForegnd, 4) "</StyleSheet>"
            "<StyleSheet ID='2' FillStyle='3'>" CELL(LineColor, 5) "</StyleSheet>"
            "<StyleSheet ID='3'>" CELL(FillForegnd, 24) "</StyleSheet>",
        .document = "<Colors><ColorEntry IX='24' RGB='#123456'/></Colors>",
        .pages = {{"<Shape ID='1' LineStyle='1' FillStyle='2'>" AT(1, 1, 1, 1) RECTANGLE "</Shape>"}});
    assert_rgb(seen.paths.items[0].painted.stroke->paint.color, 0x0000ff);
    assert_rgb(fill_of(seen), 0x123456);
}
/* clang-format on */

TEST(a_style_applied_to_an_instance_beats_its_master)
{
    assert_rgb(
        fill_of(see_drawing(
                .styles = "<StyleSheet ID='1'>" CELL(FillForegnd, 4) "</StyleSheet>",
                .masters = {{RED_BOX}},
                .pages = {{INSTANCE("FillStyle='1'", "")}})),
        0x0000ff);
}

TEST(circles_of_styles_and_masters_end_in_warnings)
{
    struct seen seen =
        see_drawing(.styles = "<StyleSheet ID='1' FillStyle='2'/><StyleSheet ID='2' FillStyle='1'/>",
                    .masters = {{INSTANCE("FillStyle='1'", AT(1, 1, 1, 1) RECTANGLE)}},
                    .pages = {{INSTANCE("", "")}});
    assert_int_equal(seen.paths.count, 1);
    assert_contains(harness.warnings, "style 2 inherits from itself");
    assert_contains(harness.warnings, "master \"Master-1\" inherits from itself");
}

#define RGB(slot, value) "<" slot "><srgbClr val='" value "'/></" slot ">"
#define PLACEHOLDER(transforms) "<solidFill><schemeClr val='phClr'>" transforms "</schemeClr></solidFill>"

/* clang-format off */
static const char theme[] =
    "<clrScheme>"
      RGB("accent1", "5B9BD5") RGB("accent2", "ED7D31")
      "<extLst>"
        "<ext><schemeID schemeEnum='33'/></ext>"
        "<ext><variationClrSchemeLst>"
          "<variationClrScheme>" RGB("varColor1", "112233") "</variationClrScheme>"
          "<variationClrScheme monotone='1'>"
            RGB("varColor1", "445566") RGB("varColor2", "778899")
          "</variationClrScheme>"
        "</variationClrSchemeLst></ext>"
      "</extLst>"
    "</clrScheme>"
    "<fmtScheme>"
      "<fillStyleLst>" PLACEHOLDER("") PLACEHOLDER("<shade val='50000'/>") "</fillStyleLst>"
      "<lnStyleLst><ln w='12700'>" PLACEHOLDER("") "</ln></lnStyleLst>"
    "</fmtScheme>"
    "<extLst><ext>"
      "<fmtConnectorScheme><lnStyleLst><ln w='38100'>" PLACEHOLDER("") "</ln></lnStyleLst></fmtConnectorScheme>"
    "</ext></extLst>";
/* clang-format on */

static struct seen see_themed(const char *cells, const char *page_cells)
{
#define THEMED_BOX SHAPE(1, AT(1, 1, 1, 1) CELL(FillForegnd, Themed) CELL(LineWeight, Themed) "%s" RECTANGLE)
    return see_drawing(.theme = theme, .styles = "<StyleSheet ID='0'>" CELL(FillForegnd, 1) "</StyleSheet>",
                       .pages = {{arena_printf(harness.arena, THEMED_BOX, cells), page_cells}});
}

#define THEMED_PAGE CELL(ColorSchemeIndex, 33) CELL(EffectSchemeIndex, 33) CELL(ConnectorSchemeIndex, 33)

TEST(a_quick_style_picks_a_colour_and_a_matrix)
{
    assert_rgb(fill_of(see_themed(CELL(QuickStyleFillColor, 3) CELL(QuickStyleFillMatrix, 1), THEMED_PAGE)),
               0xed7d31);
    /* Office's own value for this shade of this blue. */
    assert_rgb(fill_of(see_themed(CELL(QuickStyleFillColor, 2) CELL(QuickStyleFillMatrix, 2), THEMED_PAGE)),
               0x41719c);
}

TEST(the_page_chooses_the_variant)
{
    assert_rgb(fill_of(
                   see_themed(CELL(VariationColorIndex, 65534), THEMED_PAGE CELL(VariationColorIndex, 1))),
               0x445566);
}

TEST(a_variant_in_one_colour_keeps_its_others_for_those_who_ask)
{
    const char *page = THEMED_PAGE CELL(VariationColorIndex, 1);
    assert_rgb(fill_of(see_themed(CELL(QuickStyleFillColor, 101), page)), 0x445566);
    assert_rgb(fill_of(see_themed(CELL(QuickStyleFillColor, 201), page)), 0x778899);
}

TEST(a_connector_takes_the_connector_scheme)
{
    assert_near(see_themed(CELL(BeginX, 0), THEMED_PAGE).paths.items[0].painted.stroke->width, 3);
    assert_near(see_themed("", THEMED_PAGE).paths.items[0].painted.stroke->width, 1);
    assert_near(see_themed(CELL(QuickStyleType, 3), THEMED_PAGE).paths.items[0].painted.stroke->width, 3);
}

/* clang-format off */
TEST(a_shape_takes_the_theme_of_its_group)
{
    struct seen seen = see_drawing(.theme = theme,
        .pages = {{SHAPE(2,
            THEMED_PAGE
            "<Shapes>"
              SHAPE(1,
                  AT(1, 1, 1, 1) CELL(FillForegnd, Themed) CELL(QuickStyleFillColor, 3)
                  CELL(QuickStyleFillMatrix, 1) RECTANGLE)
            "</Shapes>")}});
    assert_rgb(fill_of(seen), 0xed7d31);
}
/* clang-format on */

TEST(without_a_theme_the_root_style_decides)
{
    assert_rgb(fill_of(see_themed(CELL(QuickStyleFillColor, 3), "")), 0xffffff);
}

RUN_TESTS(CASE(an_instance_inherits_what_it_does_not_state),
          CASE(rows_merge_cell_by_cell_and_can_be_deleted),
          CASE(a_deleted_section_and_an_empty_text_hide_the_masters),
          CASE(subshapes_are_inherited_unless_deleted),
          CASE(a_master_of_several_shapes_gives_subshapes),
          CASE(an_instance_whose_master_is_missing_is_named_and_still_drawn),
          CASE(each_kind_of_cell_follows_its_own_style),
          CASE(a_style_applied_to_an_instance_beats_its_master),
          CASE(circles_of_styles_and_masters_end_in_warnings),
          CASE(a_quick_style_picks_a_colour_and_a_matrix),
          CASE(the_page_chooses_the_variant),
          CASE(a_variant_in_one_colour_keeps_its_others_for_those_who_ask),
          CASE(a_connector_takes_the_connector_scheme),
          CASE(a_shape_takes_the_theme_of_its_group),
          CASE(without_a_theme_the_root_style_decides))
