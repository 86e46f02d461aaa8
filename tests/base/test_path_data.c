/* Path data in SVG's and XAML's dialects. */
#include "graphics/path_data.h"
#include "support/harness.h"

/* Each command's letter and end. */
static const char *commands_of(const char *text, enum path_dialect dialect)
{
    struct path_reader reader = {.text = text, .dialect = dialect};
    struct primitive primitive;
    const char *all = "";
    while (path_reader_next(&reader, &primitive))
        all = arena_printf(harness.arena, "%s%c%g,%g", all, primitive.letter, primitive.to.x, primitive.to.y);
    return all;
}

static struct box bounds_of(const char *text)
{
    struct path_reader reader = {.text = text};
    struct path path = {.arena = harness.arena};
    struct primitive primitive;
    while (path_reader_next(&reader, &primitive))
        primitive_trace(&primitive, &path);
    return path_bounds(&path, MATRIX_IDENTITY);
}

TEST(both_dialects_share_their_commands)
{
    const char *text = "m1,1 2-1 h2 V4 q1 1 2 0 t2 0 z l1 1 L5";
    const char *expected = "M1,1L3,0L5,0L5,4Q7,4Q9,4Z1,1L2,2";
    assert_string_equal(commands_of(text, PATH_DIALECT_SVG), expected);
    assert_string_equal(commands_of(text, PATH_DIALECT_XAML), expected);
}

TEST(each_dialect_has_its_own_rules)
{
    assert_string_equal(commands_of("M0 0A1 1 0 012 3", PATH_DIALECT_SVG), "M0,0A2,3");
    assert_string_equal(commands_of("M0 0A1 1 0 012 3", PATH_DIALECT_XAML), "M0,0");
    assert_string_equal(commands_of("F1 M2 3", PATH_DIALECT_SVG), "");
    assert_string_equal(commands_of("F1 M2 3", PATH_DIALECT_XAML), "M2,3");
}

TEST(an_arc_takes_the_side_and_the_size_that_its_flags_say)
{
    assert_box(bounds_of("M0 0 A10 10 0 0 1 10 10"), 0, 0, 10, 10);
    assert_box(bounds_of("M0 0 A10 10 0 1 1 10 10"), 0, -10, 20, 10);
    assert_box(bounds_of("M0 0 A10 10 0 1 0 10 10"), -10, 0, 10, 20);
    assert_box(bounds_of("M0 0 A1 1 0 0 1 20 0"), 0, -10, 20, 0);
}

RUN_TESTS(CASE(both_dialects_share_their_commands),
          CASE(each_dialect_has_its_own_rules),
          CASE(an_arc_takes_the_side_and_the_size_that_its_flags_say))
