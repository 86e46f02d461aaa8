/* Pages, backgrounds, layers, stencils, text blocks and pictures. */
#include "image/image.h"
#include "support/drawing.h"
#include "text/font.h"

#define SAYS(words) SHAPE(1, AT(1, 1, 2, 1) "<Text>" words "</Text>")
#define ON_LAYERS(list) SHAPE(1, AT(1, 1, 2, 1) TEXT_CELL(LayerMember, list) RECTANGLE)
#define LAYER(index, cells) ROW_AT(index, TEXT_CELL(Name, "L" #index) cells)

TEST(a_background_can_have_a_background)
{
    struct seen seen = see_drawing(.pages = {{SAYS("front"), .attributes = "BackPage='2'"},
                                             {SAYS("middle"), .attributes = "Background='1' BackPage='3'"},
                                             {SAYS("back"), .attributes = "Background='1'"}});
    assert_string_equal(seen.text, "back|middle|front");
}

/* clang-format off */
TEST(a_circle_of_backgrounds_ends_in_a_warning)
{
    assert_string_equal(
        see_drawing(
            .pages = {{SAYS("a"), .attributes = "BackPage='2'"}, {SAYS("b"), .attributes = "BackPage='1'"}}).text,
        "b|a");
    assert_contains(harness.warnings, "is its own background");
}

TEST(a_shape_shows_while_any_of_its_layers_does)
{
    const char *layers = SECTION(Layer, LAYER(0, CELL(Visible, 0)) LAYER(1, CELL(Visible, 1)));
    assert_int_equal(see_drawing(.pages = {{ON_LAYERS("0"), layers}}).paths.count, 0);
    assert_int_equal(see_drawing(.pages = {{ON_LAYERS("0;1"), layers}}).paths.count, 1);
}

TEST(layers_colour_a_shape_if_they_agree)
{
    const char *layers = SECTION(Layer, LAYER(0, CELL(Color, 2)) LAYER(1, CELL(Color, 2)) LAYER(2, CELL(Color, 3)));
    assert_rgb(see_drawing(.pages = {{ON_LAYERS("0;1"), layers}}).paths.items[0].painted.stroke->paint.color, 0xff0000);
    assert_rgb(see_drawing(.pages = {{ON_LAYERS("0;2"), layers}}).paths.items[0].painted.stroke->paint.color, 0);
}

TEST(a_master_whose_shapes_lie_off_its_page_is_not_blank)
{
    struct seen seen =
        see_drawing(.kind = "stencil", .masters = {{SHAPE(1, AT(-20, 30, 2, 1) CELL(FillForegnd, 2) RECTANGLE)}});
    assert_within(seen.page->width, 144, 6);
    assert_rgb(pixel_at(seen.page, seen.page->width / 2, seen.page->height / 2), 0xff0000);
}

TEST(text_in_a_scaled_master_keeps_its_size)
{
    struct seen seen = see_drawing(.kind = "stencil",
        .masters = {
            {SHAPE(1, AT(0, 0, 96, 48) RECTANGLE "<Text>desk</Text>"), CELL(PageScale, 1) CELL(DrawingScale, 48)}});
    assert_near(box_width(seen.paths.items[0].bounds), 144);
    assert_near(seen.runs.items[0].run.size * matrix_expansion(seen.runs.items[0].transform), 12);
}

TEST(a_baseline_is_three_tenths_of_the_size_below_the_middle)
{
    assert_near(see_shapes(SAYS("a")).runs.items[0].origin.y, 180 + 3.6);
    /* The end of a paragraph has a size too. */
    assert_near(
        see_shapes(SHAPE(1,
            AT(1, 1, 2, 1)
            SECTION(Character, ROW_AT(0, ) ROW_AT(1, CELL(Size, 0.5)))
            "<Text>a<cp IX='1'/>\n</Text>")).runs.items[0].origin.y,
        180 + 10.8);
}

TEST(text_of_no_size_is_drawn_at_twelve_points)
{
    assert_near(
        see_shapes(SHAPE(1,
            AT(1, 1, 2, 1) SECTION(Character, ROW_AT(0, CELL(Size, 0))) "<Text>a</Text>")).runs.items[0].run.size,
        12);
}

TEST(margins_and_alignment_place_the_text)
{
    struct seen seen = see_shapes(SHAPE(1,
        AT(1, 1, 2, 1) CELL(LeftMargin, 0.25) CELL(TopMargin, 0.125) CELL(VerticalAlign, 0)
        SECTION(Paragraph, ROW_AT(0, CELL(HorzAlign, 0)))
        "<Text>a</Text>"));
    assert_near(seen.runs.items[0].origin.x, 90);
    assert_near(seen.runs.items[0].origin.y, 144 + 9 + 10.8);
}

TEST(an_alignment_that_visio_lacks_is_left)
{
    assert_near(
        see_shapes(SHAPE(1,
            AT(1, 1, 2, 1)
            SECTION(Paragraph, ROW_AT(0, CELL(HorzAlign, 8)))
            "<Text>a b</Text>")).runs.items[0].origin.x,
        72);
}

TEST(text_is_never_mirrored)
{
    assert_near(see_shapes(SHAPE(1, AT(2, 1, 2, 1) CELL(FlipX, 1) "<Text>a</Text>")).runs.items[0].transform.a, 1);
}

TEST(segoe_ui_keeps_its_own_widths_in_any_stand_in)
{
    struct seen seen = see_shapes(
        SHAPE(1, AT(1, 1, 2, 1) SECTION(Character, ROW_AT(0, TEXT_CELL(Font, "Segoe UI"))) "<Text>Wi0</Text>"));
    assert_near(seen.runs.items[0].run.width, (0.934 + 0.242 + 0.539) * 12);
}

TEST(an_unknown_choice_gives_way_to_its_fallback)
{
    struct seen seen = see_shapes(
        "<mc:AlternateContent xmlns:mc='http://schemas.openxmlformats.org/markup-compatibility/2006' "
        "xmlns:x='urn:later'>"
          "<mc:Choice Requires='x'>" SAYS("new") "</mc:Choice>"
          "<mc:Fallback>" SAYS("old") "</mc:Fallback>"
        "</mc:AlternateContent>");
    assert_string_equal(seen.text, "old");
}

#define PICTURE(cells) \
    SHAPE(1, \
        AT(1, 1, 2, 1) CELL(LinePattern, 0) CELL(FillPattern, 0) cells "<ForeignData><Rel r:id='i'/></ForeignData>")
#define IMAGE_AT(target) \
    "<Relationship Id='i' Type='http://schemas.openxmlformats.org/officeDocument/2006/relationships/image' Target='" \
    target "'/>"

/* Two pixels: dark red, then blue. */
static struct test_part two_pixels(void)
{
    struct image *image = image_create(harness.arena, 2, 1);
    struct buffer png = {.context = harness.context};
    image->pixels[0] = color_from_rgb(0x800000);
    image->pixels[1] = color_from_rgb(0x0000ff);
    image_encode(image, &png);
    size_t size = png.size;
    return (struct test_part){"visio/pages/i.png", buffer_finish(&png, harness.arena), size};
}

static const struct page *show_picture(const char *shape)
{
    return see_drawing(.pages = {{shape, .relationships = IMAGE_AT("i.png")}}, .parts = {two_pixels()}).page;
}

TEST(a_picture_is_cropped_to_its_shape)
{
    const struct page *page = show_picture(PICTURE(CELL(ImgOffsetX, -6) CELL(ImgWidth, 8)));
    assert_rgb(pixel_at(page, 144, 180), 0x0000ff);
    assert_rgb(pixel_at(page, 60, 180), 0xffffff);
}

TEST(a_picture_is_cut_to_its_clipping_path)
{
    const struct page *page = show_picture(PICTURE(
        TEXT_CELL(ClippingPath, "Geometry1.Path")
        GEOMETRY(ROW(Ellipse, 1, XY(1, 0.5) CELL(A, 2) CELL(B, 0.5) CELL(C, 1) CELL(D, 1)))));
    assert_rgb(pixel_at(page, 80, 180), 0x800000);
    assert_rgb(pixel_at(page, 80, 148), 0xffffff);
}

TEST(a_picture_takes_transparency_brightness_contrast_and_gamma)
{
    assert_within(pixel_at(show_picture(PICTURE(CELL(Transparency, 0.5))), 80, 180).green, 128, 1);
    assert_rgb(pixel_at(show_picture(PICTURE(CELL(Brightness, 1))), 80, 180), 0xffffff);
    assert_within(pixel_at(show_picture(PICTURE(CELL(Contrast, 0))), 80, 180).green, 128, 1);
    assert_within(pixel_at(show_picture(PICTURE(CELL(Gamma, 2))), 80, 180).red, 181, 1);
}

TEST(an_embedded_object_shows_its_stored_picture)
{
    struct seen seen = see_drawing(
        .pages = {{PICTURE(), .relationships = IMAGE_AT("object.bin")}},
        .parts = {two_pixels(),
            {"visio/pages/object.bin", "opaque"},
            {"visio/pages/_rels/object.bin.rels", "<Relationships>" IMAGE_AT("i.png") "</Relationships>"}});
    assert_box(seen.images.items[0].bounds, 72, 144, 216, 216);
    assert_string_equal(harness.warnings, "");
}

TEST(a_missing_picture_is_named_and_the_rest_is_drawn)
{
    assert_string_equal(see_shapes(PICTURE("<Text>caption</Text>")).text, "caption");
    assert_contains(harness.warnings, "shape 1: can't draw: its picture is not in the file");
}

TEST(a_font_that_the_author_lacked_is_drawn_as_calibri)
{
#define IN_FONT(name, flags) \
    see_drawing( \
        .document = "<FaceNames><FaceName NameU='" name "' Flags='" #flags "'/></FaceNames>", \
        .pages = {{SHAPE(1, \
            AT(1, 1, 2, 1) \
            SECTION(Character, ROW_AT(0, TEXT_CELL(Font, name))) \
            "<Text>a</Text>")}}).runs.items[0].run.font->family
    const char *calibri = IN_FONT("Calibri", 325);
    assert_string_equal(IN_FONT("Helvetica", 326), calibri);
    assert_string_not_equal(IN_FONT("Helvetica", 325), calibri);
    assert_string_equal(IN_FONT("DejaVu Sans", 326), "DejaVu Sans");
}

TEST(an_empty_part_of_properties_is_no_fault)
{
    see_drawing(.pages = {{""}}, .parts = {
        {"_rels/.rels",
         "<Relationships>"
           "<Relationship Id='a' Type='http://schemas.microsoft.com/visio/2010/relationships/document' "
           "Target='visio/document.xml'/>"
           "<Relationship Id='b' Type='x/extended-properties' Target='app.xml'/>"
         "</Relationships>"},
        {"app.xml", ""},
    });
    assert_string_equal(harness.warnings, "");
}
/* clang-format on */

RUN_TESTS(CASE(a_background_can_have_a_background),
          CASE(a_circle_of_backgrounds_ends_in_a_warning),
          CASE(a_shape_shows_while_any_of_its_layers_does),
          CASE(layers_colour_a_shape_if_they_agree),
          CASE(a_master_whose_shapes_lie_off_its_page_is_not_blank),
          CASE(text_in_a_scaled_master_keeps_its_size),
          CASE(a_baseline_is_three_tenths_of_the_size_below_the_middle),
          CASE(text_of_no_size_is_drawn_at_twelve_points),
          CASE(margins_and_alignment_place_the_text),
          CASE(an_alignment_that_visio_lacks_is_left),
          CASE(text_is_never_mirrored),
          CASE(segoe_ui_keeps_its_own_widths_in_any_stand_in),
          CASE(an_unknown_choice_gives_way_to_its_fallback),
          CASE(a_picture_is_cropped_to_its_shape),
          CASE(a_picture_is_cut_to_its_clipping_path),
          CASE(a_picture_takes_transparency_brightness_contrast_and_gamma),
          CASE(an_embedded_object_shows_its_stored_picture),
          CASE(a_missing_picture_is_named_and_the_rest_is_drawn),
          CASE(a_font_that_the_author_lacked_is_drawn_as_calibri),
          CASE(an_empty_part_of_properties_is_no_fault))
