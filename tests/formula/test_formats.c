/* Format pictures, by the examples of Visio's reference. */
#include "formula/calculator.h"

#include <stdio.h>

TEST(pictures_show_values)
{
    static const struct {
        const char *value, *picture, *shown, *language;
    } rows[] = {
        {"1234.5", "#,##0.00", "1,234.50"},
        {"1234.5", "#,##0.00", "1.234,50", "de-DE"},
        {"-0.25", "0.0#", "-0.25"},
        {"2 in", "0.0 u", "2.0 in."},
        {"25.4 mm", "0 uu", "25 millimeters"},
        {"1.75", "# #/4", "1 3/4"},
        {"50%", "0%", "50%"},
        {"12345", "0.00E+00", "1.23E+04"},
        {"\"Pump\"", "@+", "PUMP"},
        {"CY(1234.5,\"USD\")", "$#,##0.00", "$1,234.50"},
        {"DATE(2024,2,29)", "dddd, MMMM d, yyyy", "Thursday, February 29, 2024"},
        {"DATE(2024,2,29)", "d MMMM yyyy", "29 f\u00e9vrier 2024", "fr-FR"},
        {"DATE(2024,2,29)+TIME(13,5,0)", "HH:mm", "13:05"},
        {"1.5 ed", "[h]:mm", "36:00"},
    };
    int wrong = 0;
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        struct buffer out = {.context = harness.context};
        format_value(&out,
                     calculate(rows[i].value, false),
                     rows[i].picture,
                     &(struct format_options){rows[i].language});
        const char *shown = buffer_finish(&out, harness.arena);
        if (!string_equal(shown, rows[i].shown))
            wrong++, print_error("%s as %s is %s\n", rows[i].value, rows[i].picture, shown);
    }
    assert_int_equal(wrong, 0);
}

TEST(a_date_is_shown_in_its_calendar)
{
    enum { THAI_BUDDHIST = 5 };
    struct buffer out = {.context = harness.context};
    format_value(&out,
                 calculate("DATE(2024,2,29)", false),
                 "yyyy",
                 &(struct format_options){.calendar = THAI_BUDDHIST});
    assert_string_equal(buffer_finish(&out, harness.arena), "2567");
}

TEST(significant_digits_are_those_of_printf)
{
    uint64_t seed = 3;
    for (int i = 0; i < 20000; i++) {
        char own[NUMBER_SIZE], theirs[NUMBER_SIZE];
        double number = (random_share(&seed) - 0.5) / 3 * pow(10, i % 14 - 6);
        number_print_digits(own, number, 15 + i % 3);
        (void)snprintf(theirs, sizeof theirs, "%.*g", 15 + i % 3, number);
        assert_string_equal(own, theirs);
    }
}

RUN_TESTS(CASE(significant_digits_are_those_of_printf),
          CASE(pictures_show_values),
          CASE(a_date_is_shown_in_its_calendar))
