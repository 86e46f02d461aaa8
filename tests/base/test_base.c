/* Numbers, tables, colours, paths and escaping. */
#include "base/table.h"
#include "graphics/path_edit.h"
#include "support/harness.h"

#include <stdio.h>
#include <stdlib.h>

TEST(numbers_read_as_strtod_reads_them)
{
    uint64_t seed = 1;
    for (int i = 0; i < 20000; i++) {
        char text[64];
        snprintf(text, sizeof text, "%.*g", 1 + i % 17, (random_share(&seed) - 0.5) * pow(10, i % 60 - 30));
        assert_true(number_or(text, NAN) == strtod(text, NULL));
    }
}

TEST(exact_numbers_come_back)
{
    uint64_t seed = 2;
    for (int i = 0; i < 5000; i++) {
        char text[NUMBER_SIZE];
        double value = (random_share(&seed) - 0.5) * pow(10, i % 80 - 40);
        number_print_exact(text, value);
        assert_true(number_or(text, NAN) == value);
    }
}

TEST(what_is_no_number_is_refused)
{
    static const char *const texts[] = {"", ".", "-", "1x", "NaN", "inf", "1e999", "1 2"};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        assert_true(number_or(texts[i], -7) == -7);
}

TEST(rounded_numbers_are_short)
{
    static const struct {
        double value;
        const char *text;
    } cases[] = {{1.5, "1.5"}, {-0.0001, "0"}, {0.0125, "0.013"}, {100, "100"}, {-2.9999, "-3"}, {NAN, "0"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char text[NUMBER_SIZE];
        number_print(text, cases[i].value, 3);
        assert_string_equal(text, cases[i].text);
    }
}

TEST(a_table_keeps_everything_as_it_grows)
{
    static char values[1000];
    struct table table = {0};
    for (size_t i = 0; i < sizeof values; i++)
        table_put_number(&table, harness.arena, i * 4096, &values[i]);
    for (size_t i = 0; i < sizeof values; i++)
        assert_ptr_equal(table_get_number(&table, i * 4096), &values[i]);
    assert_null(table_get_number(&table, 1));
}

TEST(colours_survive_hsl)
{
    uint64_t seed = 3;
    for (int i = 0; i < 5000; i++) {
        uint32_t rgb = (uint32_t)(random_share(&seed) * 0x1000000);
        assert_rgb(color_from_hsl(color_to_hsl(color_from_rgb(rgb))), rgb);
    }
}

TEST(a_turned_ellipse_has_tight_bounds)
{
    struct path path = {.arena = harness.arena};
    path_ellipse(&path, matrix_then(matrix_scale(4, 3), matrix_rotate(M_PI_4)));
    double reach = sqrt((16 + 9) / 2.0);
    assert_box(path_bounds(&path, MATRIX_IDENTITY), -reach, -reach, reach, reach);
}

TEST(a_cut_keeps_the_length_asked_for)
{
    struct path path = {.arena = harness.arena}, cut = path;
    path_ellipse(&path, matrix_scale(10, 10));
    path_cut(&path, 5, 40, &cut);
    assert_within(path_length(&cut), 35, 0.05);
}

TEST(markup_and_bad_bytes_stay_text)
{
    struct buffer out = {.context = harness.context};
    const char text[] = "<a b=\"c\">&\x01\xff";
    buffer_xml(&out, text, sizeof text - 1);
    assert_string_equal(buffer_finish(&out, harness.arena), "&lt;a b=&quot;c&quot;&gt;&amp;\ufffd");
}

TEST(only_harmless_links_are_safe)
{
    static const char *const safe[] = {"https://example.org/a:b", "MAILTO:a@example.org", "other.vsdx",
                                       "a/b:c"};
    static const char *const unsafe[] = {"javascript:x", " javascript:x", "java\nscript:x",
                                         "file:///x", "//host/x", "\\\\host\\x",
                                         "C:\\x", "data:x", ""};
    for (size_t i = 0; i < COUNT_OF(safe); i++)
        assert_true(link_is_safe(safe[i]));
    for (size_t i = 0; i < COUNT_OF(unsafe); i++)
        assert_false(link_is_safe(unsafe[i]));
}

RUN_TESTS(CASE(numbers_read_as_strtod_reads_them), CASE(exact_numbers_come_back),
          CASE(what_is_no_number_is_refused), CASE(rounded_numbers_are_short),
          CASE(a_table_keeps_everything_as_it_grows), CASE(colours_survive_hsl),
          CASE(a_turned_ellipse_has_tight_bounds), CASE(a_cut_keeps_the_length_asked_for),
          CASE(markup_and_bad_bytes_stay_text), CASE(only_harmless_links_are_safe))
