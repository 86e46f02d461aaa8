/* Visio's format pictures for numbers, money and strings, and the choice among the kinds of picture. */
#include "formula/digits.h"

#include "base/number.h"
#include "base/strings.h"
#include "formula/locale.h"

/* The pictures that FIELDPICTURE() stands for. */
static const char *const numbered_pictures[] = {"0.####",
                                                "0.#### u",
                                                "0",
                                                "0 u",
                                                "0.0",
                                                "0.0 u",
                                                "0.00",
                                                "0.00 u",
                                                "0.000",
                                                "0.000 u",
                                                "<,FEET/INCH>0.000 u",
                                                "<,rad>0.#### u",
                                                "<,deg>0.# u",
                                                "<,FEET/INCH># #/# u",
                                                "<,FEET/INCH># #/## u",
                                                "0 #/#",
                                                "0 #/# u",
                                                "0 #/##",
                                                "0 #/## u",
                                                [20] = "ddddd",
                                                "dddddd",
                                                "M/d/yy",
                                                "MM/dd/yy",
                                                "MMM d, yyyy",
                                                "MMMM d, yyyy",
                                                "d/M/yy",
                                                "dd/MM/yy",
                                                "d MMM, yyyy",
                                                "d MMMM, yyyy",
                                                "T",
                                                "h:mm",
                                                "hh:mm",
                                                "H:mm",
                                                "HH:mm",
                                                "h:mm tt",
                                                "hh:mm tt",
                                                "@",
                                                "@-",
                                                "@+",
                                                [200] = "ddddd",
                                                "dddddd",
                                                "MMMM d, yyyy",
                                                "M/d/yy",
                                                "yyyy-MM-dd",
                                                "d-MMM-yy",
                                                "M.d.yyyy",
                                                "MMM. d, yy",
                                                "d MMMM yyyy",
                                                "MMMM yy",
                                                "MMM-yy",
                                                "ddddd TT",
                                                "ddddd T",
                                                "h:mm tt",
                                                "h:mm:ss tt",
                                                "HH:mm",
                                                "HH:mm:ss"};

/* The number in "esc(3)" or "{<201>}", or -1. */
static int picture_number(const char *picture)
{
    double number = -1;
    if (string_starts_with(picture, "esc("))
        number_scan(picture + strlen("esc("), &number);
    else if (string_starts_with(picture, "{<"))
        number_scan(picture + strlen("{<"), &number);
    return to_int(number);
}

static const char *numbered_picture(int number, struct buffer *out, const char *language)
{
    enum { LONG_DATE = 202 };
    if (number == LONG_DATE && locale_find(out->context, language)->date_order == DAY_FIRST)
        return "d MMMM yyyy";
    if ((size_t)number >= COUNT_OF(numbered_pictures))
        return "";
    return string_or(numbered_pictures[number], "");
}

static void format_string(struct buffer *out, const char *text, const char *picture)
{
    if (!picture_has(picture, "@"))
        picture = "@";
    while (*picture) {
        if (*picture != '@') {
            picture = picture_literal(out, picture);
        } else if (picture[1] == '+' || picture[1] == '-') {
            locale_change_case(out, text, picture[1] == '+' ? LETTERS_UPPER : LETTERS_LOWER);
            picture += 2;
        } else {
            buffer_string(out, text);
            picture++;
        }
    }
}

/* "<mm,in>" before a picture: the unit of a bare number, and the one to show it in. */
static const char *convert_units(struct value *value, const char *picture)
{
    if (*picture != '<')
        return picture;
    const char *comma = strchrnul(picture, ',');
    const char *end = strchr(comma, '>');
    if (!end)
        return picture;

    enum unit from = unit_find(picture + 1, (size_t)(comma - picture - 1));
    enum unit to = unit_find(comma + 1, (size_t)(end - comma - 1));
    if (!value->unit && (from || to))
        *value = value_measure(value->number * unit_factor(from, 1), from ? from : to);
    if (to)
        value->unit = (uint8_t)to;
    return end + 1;
}

/* The next label's placeholder, with the spaces before it. */
static const char *format_label(struct buffer *out, struct value value, double number, const char *picture,
                                const char *language)
{
    size_t spaces = strspn(picture, " ");
    size_t letters = strspn(picture + spaces, "uU");
    size_t start = out->size;
    buffer_append(out, picture, spaces);
    if (!letters)
        return picture + spaces;

    enum label_form form = LABEL_UNIVERSAL;
    if (letters == 1)
        form = LABEL_SHORT;
    else if (letters == 2)
        form = LABEL_LONG;
    print_label(out, value, number, form, picture[spaces] == 'U', language);
    if (out->size == start + spaces)
        out->size = start;
    return picture + spaces + letters;
}

/* Shows the feet of feet and inches, and leaves the inches in *value and *number. */
static void format_whole_part(struct buffer *out, struct value *value, double *number,
                              const struct digits *digits, const char *rest, const char *language)
{
    const struct unit_description *unit = unit_describe(value->unit);
    double parts = round(unit->size / unit_factor(unit->part, 1));
    double total = digits_round(digits, fabs(*number) * parts), whole = floor(total / parts);
    if (whole > 0 || digits->least_whole) {
        buffer_number(out, whole, 0);
        const char *after = format_label(out, value_measure(0, unit->whole), whole, rest, language);
        if (after == rest || (*rest == ' ' && after[-1] != ' '))
            buffer_char(out, ' ');
    }
    *value = value_measure(0, unit->part);
    *number = total - whole * parts;
}

static bool rounds_to_zero(const char *picture, double number)
{
    struct digits digits = GENERAL_DIGITS;
    while (*picture && !digits_start(picture))
        picture = picture_literal(NULL, picture);
    if (*picture)
        digits_scan(picture, &digits);
    return digits_round(&digits, number) == 0;
}

static void format_number(struct buffer *out, struct value value, const char *picture,
                          const struct format_options *options)
{
    const char *language = options->language;
    picture = convert_units(&value, picture);
    value.unit = (uint8_t)shown_unit(value.unit, options);
    if (unit_describe(value.unit)->whole && value.dimension != 1)
        value.unit = (uint8_t)unit_describe(value.unit)->whole;

    double number = value.number / unit_factor(value.unit, value.dimension);
    if (value.unit != UNIT_PERCENT && picture_has(picture, "%"))
        number *= 100;
    double smallest_parts = number;
    if (unit_describe(value.unit)->whole)
        smallest_parts *= 12;
    if (number < 0 && !rounds_to_zero(picture, smallest_parts))
        buffer_char(out, '-');

    bool has_digits = false;
    while (*picture) {
        struct digits digits = GENERAL_DIGITS;
        if (digits_start(picture) || *picture == '@') {
            if (*picture == '@')
                picture++;
            else
                picture = digits_scan(picture, &digits);
            if (!has_digits && unit_describe(value.unit)->whole)
                format_whole_part(out, &value, &number, &digits, picture, language);
            if (!has_digits)
                digits_print(out, &digits, number, language);
            number = digits_round(&digits, number);
            has_digits = true;
        } else if (*picture == ' ' || ascii_lower(*picture) == 'u') {
            picture = format_label(out, value, number, picture, language);
        } else if (*picture == '$') {
            buffer_string(out, locale_find(out->context, language)->currency_sign);
            picture++;
        } else {
            picture = picture_literal(out, picture);
        }
    }
}

/* Four decimals would show 0.00004 as 0. What is smaller than this is the error of a calculation. */
static bool needs_more_decimals(struct value value)
{
    return value.kind == VALUE_NUMBER && !value.unit && fabs(value.number) < 1e-3 &&
           fabs(value.number) >= 1e-12;
}

static const char *general_picture(struct context *context, struct value value, const char *language)
{
    if (needs_more_decimals(value))
        return "0.###############";
    if (value_is_date(value))
        return "c";
    if (value.kind != VALUE_CURRENCY)
        return value.unit == UNIT_PERCENT ? "0.####u" : "0.#### u";

    const struct locale *locale = locale_find(context, language);
    bool is_local = value.code == CURRENCY_LOCAL || value.code == currency_find(locale->currency);
    return is_local && !locale->currency_follows ? "U#,##0.00" : "#,##0.00 U";
}

void format_value(struct buffer *out, struct value value, const char *picture,
                  const struct format_options *options)
{
    int number = picture_number(picture);
    bool is_general = number == 0 || number == 1 || !*picture || string_equal_folded(picture, "General");
    if (number >= 0)
        picture = numbered_picture(number, out, options->language);
    bool shows_digits = picture_has(picture, "#0") && !string_starts_with(picture, "{{");
    bool shows_text = picture_has(picture, "@");

    if (value.kind == VALUE_STRING) {
        format_string(out, value.text, picture);
    } else if (value.kind == VALUE_MISSING) {
        format_string(out, "", picture);
    } else if (value.kind == VALUE_BOOLEAN && (is_general || !shows_digits)) {
        format_string(out, value.number != 0 ? "TRUE" : "FALSE", picture);
    } else if (!value_is_numeric(value)) {
        value_print(out, value);
    } else if (!is_general && !shows_digits && picture_has(picture, "[")) {
        format_duration(out, value.number, picture);
    } else if (!is_general && !shows_digits && !shows_text && picture_has(picture, "cCdDwMygeEnNhHmstT")) {
        if (unit_is_duration(value.unit))
            format_duration(out, value.number, picture);
        else
            format_date(out, value.number, picture, options);
    } else if (value_is_date(value) && (is_general || !shows_digits)) {
        format_date(out, value.number, "c", options);
    } else {
        bool is_plain = value.kind == VALUE_NUMBER && value.unit != UNIT_PERCENT && number >= 0;
        bool keeps_picture = is_general ? is_plain : shows_digits;
        if (!keeps_picture)
            picture = general_picture(out->context, value, options->language);
        format_number(out, value, picture, options);
    }
}
