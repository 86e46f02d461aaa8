/* The ShapeSheet's notation. The functions that web drawings share are tested in test_postfix.c. */
#include "formula/calculator.h"

#include <stdlib.h>

#define CHECK(...) \
    do { \
        static const char *const rows[][2] = {__VA_ARGS__}; \
        check_rows(rows, COUNT_OF(rows), false); \
    } while (0)

TEST(operators_bind_as_the_reference_says)
{
    CHECK({"1+2*3", "7"}, {"2^3^2", "64"}, {"-2^2", "4"}, {"8/4/2", "1"}, {"1+1&2", "\"22\""},
          {"1<2=2<3", "TRUE"}, {"5 _GT_ 2", "TRUE"}, {"(25+25)%", "50%"}, {"2*5&\" cents\"", "\"10 cents\""},
          {"5*\"2\"", "10"}, {"5*\"sheep\"", "0"}, {"=0.1+0.2=0.3", "TRUE"}, {"MAX(1;2)", "2"});
}

TEST(units_follow_the_arithmetic)
{
    CHECK({"1 in + 2.54 cm", "2 in"}, {"3 ft * 3 ft", "9 ft^2"}, {"SQRT(9 m^2)", "3 m"}, {"1 m / 50 cm", "2"},
          {"50% * 4 mm", "2 mm"}, {"1/16 in", "0.0625 in"}, {"1 1/2 in", "1.5 in"}, {"1 ew + 7 ed", "2 ew"},
          {"DATE(2020,3,1)-DATE(2020,2,1)", "29 DE"}, {"CEILING(12.2 mm,1)", "13 mm"},
          {"CY(2,\"EUR\")*3", "CY(6,\"EUR\")"}, {"CY(2,\"EUR\")+CY(1,\"USD\")", "#VALUE!"});
    assert_near(calculate("3 ft 6 in", false).number, 42);
}

TEST(errors_pass_through_all_but_their_tests)
{
    CHECK({"1+1/0", "#DIV/0!"}, {"IF(NA(),1,2)", "#N/A"}, {"IFERROR(IF(REF(),1,2),3)", "3"},
          {"IF(TRUE,1,1/0)", "1"}, {"IF(0,1)", "FALSE"}, {"Sheet.9!Width", "#REF!"});
}

TEST(functions_of_the_shapesheet_alone)
{
    CHECK({"GUARD(2)", "2"},
          {"THEMEGUARD(RGB(1,2,3)+1)", "RGB(1,2,3)"},
          {"USERUI(1,2,3)", "3"},
          {"GRAVITY(100 deg)", "ATAN2(0,-1)"},
          {"GRAVITY(100 deg,110 deg,290 deg)", "0 DA"},
          {"RECTSECT(2,1,0,1,0)", "2"}, {"RECTSECT(2,2,-1,-1,0)", "3"}, {"RECTSECT(2,2,-1,-1,1)", "4"},
          {"PNTY(PNT(1,2))", "2 DL"}, {"REPT(\"*\",3)", "\"***\""},
          {"UNICHAR(8364)", "\"\u20ac\""},
          {"LANGUAGE(\"es-ES\")", "3082"},
          {"RED(RGB(1,2,3))+GREEN(RGB(1,2,3))*BLUE(RGB(1,2,3))", "7"},
          {"USE(\"Rails\")", "254"},
          {"FORMAT(0.5,\"0.00\")", "\"0.50\""},
          {"FORMATEX(9216,\"0 uu\",\"sq in\",\"sq ft\")", "\"64 sq. ft.\""},
          {"FORMATEX(2,\"0\",\"hectare\",\"sq m\")", "\"20000\""},
          {"FORMATEX(5.5,\"0.00 u\",\"cm\",\"ft\")", "\"0.18 ft.\""},
          {"SETATREF(1,1/0)", "1"}, {"DEPENDSON(1/0)", "FALSE"}, {"_MOD(-7,3)", "-1"}, {"MODULUS(-7,3)", "2"},
          {"_ELLIPSE_ECC(0,1,1,1,3,1,0)", "3"},
          {"_ELLIPSE_ECC(0,2,1,1,3,0,0)", "1"},
          {"REWIDEN(204,0,\"\u00c4\u00e0\")", "\"\u0414\u0430\""},
          {"REWIDEN(128,0,\"a\"&UNICHAR(33440))", "\"a\u3042\""},
          {"\"Calibri\"+THEMERESTORE(0)", "FONT(\"Calibri\")"});
    assert_string_equal(calculate("POLYLINE(0,0,1/2,1 in)", false).text, "POLYLINE(0, 0, 0.5, 1)");
}

/* From drawings that Visio saved. */
TEST(colors_are_those_that_visio_stores)
{
    CHECK({"TINT(RGB(255,255,255),-36)", "RGB(217,217,217)"}, {"SHADE(RGB(192,80,70),-28)", "RGB(207,121,114)"},
          {"MSOTINT(RGB(255,255,255),-50)", "RGB(127,127,127)"}, {"LUM(SHADE(HSL(0,0,83),71))", "25"});
}

TEST(a_slip_is_named)
{
    static const char *const rows[][2] = {{"1+", "expected a value at its end"},
                                          {"(1", "a closing bracket"},
                                          {"1 2 3", "an operator at \"2 3\""},
                                          {"\"open", "closing quote"},
                                          {"SINE(1)", "there is no function SINE"},
                                          {"SIN(1,2)", "SIN can't take 2 arguments"}};
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        assert_contains(calculate(rows[i][0], false).text, rows[i][1]);
}

TEST(the_table_is_in_order)
{
    for (int i = 0; i < FUNCTION_COUNT; i++)
        assert_int_equal(function_find(function_descriptions[i].name, strlen(function_descriptions[i].name)), i);
}

static int pick(uint64_t *seed, int count)
{
    return to_int(random_share(seed) * count);
}

static struct value random_value(uint64_t *seed)
{
    double number = (random_share(seed) - 0.5) * pow(10, pick(seed, 9) - 4);
    struct value measure = value_measure(number, unit_from_code(UNIT_DURATION + pick(seed, 44)));
    const struct value values[] = {measure,
                                   measure,
                                   value_measure(number, UNIT_PERCENT),
                                   value_boolean(number > 0),
                                   value_currency(number, 10 + pick(seed, 30)),
                                   value_string(&"a \"b\", (c)\n"[pick(seed, 11)]),
                                   value_color(color_from_rgb((uint32_t)pick(seed, 1 << 24))),
                                   value_point(number, -number),
                                   value_error(1 + pick(seed, 6))};
    return values[pick(seed, COUNT_OF(values))];
}

TEST(a_printed_value_parses_to_itself)
{
    uint64_t seed = 4;
    for (int i = 0; i < 3000; i++) {
        struct buffer out = {.context = harness.context};
        struct value value = random_value(&seed);
        value_print(&out, value);
        const char *text = buffer_finish(&out, harness.arena);
        struct value again = calculate(text, false);
        if (!value_same(value, again) || value.unit != again.unit)
            fail_msg("%s came back as %s", text, printed(again));
    }
}

/* Prints a random sum with no more brackets than it needs, and works its value out apart. */
static double random_sum(uint64_t *seed, struct buffer *out, int depth, int least_precedence)
{
    int sign = pick(seed, 3), precedence = sign == 2 ? 2 : 1, digit = pick(seed, 9) - 4;
    if (!depth) {
        buffer_printf(out, "%d", digit);
        return digit;
    }
    buffer_string(out, precedence < least_precedence ? "(" : " ");
    double left = random_sum(seed, out, pick(seed, depth), precedence);
    buffer_char(out, "+-*"[sign]);
    double right = random_sum(seed, out, depth - 1, precedence + 1);
    buffer_string(out, precedence < least_precedence ? ")" : " ");
    return sign == 0 ? left + right : sign == 1 ? left - right
                                                : left * right;
}

TEST(a_printed_sum_has_its_value)
{
    uint64_t seed = 5;
    for (int i = 0; i < 1000; i++) {
        struct buffer out = {.context = harness.context};
        double expected = random_sum(&seed, &out, 5, 0);
        assert_near(calculate(buffer_finish(&out, harness.arena), false).number, expected);
    }
}

static const char *respelt(const char *text)
{
    return formula_print(&(struct compiler){harness.arena}, text, NULL, NULL);
}

TEST(a_formula_is_printed_as_visio_stores_it)
{
    static const char *const rows[][2] = {
        {" = max( 25 mm ; Width ) * ( 1 + 5 % )", "MAX(25MM,Width)*(1+5%)"},
        {"if(true, \"a \"\"b\"\" ; c\", Sheet.2 ! User.A _GE_ .5)", "IF(TRUE,\"a \"\"b\"\" ; c\",Sheet.2!User.A>=.5)"},
        {"setatref(Pages[Floor 1]!ThePage!PageWidth, 1 + 2, )", "SETATREF(Pages[Floor 1]!ThePage!PageWidth,1+2,)"},
        {"1/16 in", "1/16IN"},
        {"1 / 16 in", "1/ 16IN"},
        {"2 m ^ 3", "2M^ 3"},
        {"1 ft 9 in", "1FT 9IN"},
        {"1 + sine(2)", "1 + sine(2)"}};
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        assert_string_equal(respelt(rows[i][0]), rows[i][1]);
}

#define PICK(seed, ...) \
    ((const char *const[]){__VA_ARGS__})[pick(seed, sizeof((const char *const[]){__VA_ARGS__}) / sizeof(char *))]

/* As a person might type it. */
static void random_formula(uint64_t *seed, struct buffer *out, int depth)
{
    const char *form;
    if (depth)
        form = PICK(seed, "@ $ @", "@$@", "@ $@", "( @ )", "-@", "(@)%", "if(@,@;@)", "If (@ , @)", "Max(@; @)",
                    "setatref(Width,@)", "Sheet.2!hascategory(@)", "formatex(@,@,,)");
    else
        form = PICK(seed, "2", "0.50", "1e-3", "16 in", "3mm", "2 m^2", "3 ft 6 in ", "1 1/2 in", "45 deg", "5' ",
                    "2 sq in", "7%", "true", "PI( )", "\"a\"\";b\"", "#N/A", "User.A", "'Desk 4' !Char.Size[2]",
                    "IsThemed");
    for (; *form; form++)
        if (*form == '@')
            random_formula(seed, out, pick(seed, depth));
        else if (*form == '$')
            buffer_string(out, PICK(seed, "+", "-", "*", "/", " / ", " ^ ", "&", "=", "<>", "<", ">=",
                                    " _LT_ ", " _NE_ "));
        else
            buffer_char(out, *form);
}

static bool is_same_instruction(const struct instruction *a, const struct instruction *b)
{
    if (a->operation != b->operation ||
        a->is_qualified != b->is_qualified ||
        a->function != b->function ||
        a->operand != b->operand)
        return false;
    return a->operation == OP_VALUE ? value_same(*a->value, *b->value) &&
                                          a->value->unit == b->value->unit &&
                                          a->value->dimension == b->value->dimension
                                    : a->reference == b->reference;
}

TEST(a_printed_formula_parses_to_the_same_code)
{
    struct compiler compiler = {harness.arena};
    uint64_t seed = 8;
    for (int i = 0; i < 5000; i++) {
        struct buffer out = {.context = harness.context};
        random_formula(&seed, &out, 4);
        const char *typed = buffer_finish(&out, harness.arena), *text = respelt(typed);
        const struct formula *first = formula_from_infix(&compiler, typed);
        const struct formula *second = formula_from_infix(&compiler, text);
        bool is_same = !first->problem && first->count == second->count && string_equal(respelt(text), text);
        for (size_t at = 0; is_same && at < first->count; at++)
            is_same = is_same_instruction(&first->items[at], &second->items[at]);
        if (!is_same)
            fail_msg("%s was printed as %s", typed, text);
    }
}

TEST(any_function_takes_any_values)
{
    uint64_t seed = 6;
    for (int i = 0; i < 30 * FUNCTION_COUNT; i++) {
        struct buffer out = {.context = harness.context};
        buffer_printf(&out, "%s(", function_descriptions[i % FUNCTION_COUNT].name);
        for (size_t left = function_fewest(i % FUNCTION_COUNT) + (size_t)pick(&seed, 3); left > 0; left--) {
            if (pick(&seed, 8))
                value_print(&out, pick(&seed, 5) ? random_value(&seed) : value_number(pick(&seed, 2) ? 1e300 : -2e9));
            buffer_string(&out, left > 1 ? "," : "");
        }
        buffer_char(&out, ')');
        struct value result = calculate(buffer_finish(&out, harness.arena), false);
        assert_true(result.kind != VALUE_NUMBER || isfinite(result.number));
        assert_true(context_ok(harness.context) || harness.context->failure == FAILURE_LIMIT);
        harness.context->failure = FAILURE_NONE;
    }
}

RUN_TESTS(CASE(operators_bind_as_the_reference_says),
          CASE(units_follow_the_arithmetic),
          CASE(errors_pass_through_all_but_their_tests),
          CASE(functions_of_the_shapesheet_alone),
          CASE(colors_are_those_that_visio_stores),
          CASE(a_slip_is_named),
          CASE(the_table_is_in_order),
          CASE(a_printed_value_parses_to_itself),
          CASE(a_printed_sum_has_its_value),
          CASE(a_formula_is_printed_as_visio_stores_it),
          CASE(a_printed_formula_parses_to_the_same_code),
          CASE(any_function_takes_any_values))
