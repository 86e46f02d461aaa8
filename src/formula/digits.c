/* Digit placeholders, literals and unit labels. */
#include "formula/digits.h"

#include "base/number.h"
#include "base/strings.h"
#include "formula/locale.h"

#include <stdlib.h>

enum { MOST_PLACES = 30 };

static bool is_placeholder(char c)
{
    return c == '#' || c == '0';
}

bool digits_start(const char *picture)
{
    return is_placeholder(picture[0]) || (picture[0] == '.' && is_placeholder(picture[1]));
}

/* From the numerator's placeholders on: "#/4" has quarters, "#/#4" reduces them, "#/##" takes the nearest. */
static const char *scan_fraction(const char *picture, struct digits *digits)
{
    const char *slash = picture + strspn(picture, "#0");
    if (*slash != '/' || !(slash[1] == '#' || ascii_digit(slash[1])))
        return NULL;
    size_t places = strspn(slash + 1, "#0");
    const char *end = slash + 1 + places;
    int stated = 0;
    for (; ascii_digit(*end); end++)
        if (stated < 10000)
            stated = stated * 10 + (*end - '0');

    digits->is_reduced = places > 0;
    digits->is_nearest = !stated;
    if (stated)
        digits->denominator = stated;
    else if (places == 1)
        digits->denominator = 9;
    else if (places == 2)
        digits->denominator = 99;
    else
        digits->denominator = 999;
    return end;
}

static void add_place(int *places)
{
    if (*places < MOST_PLACES)
        ++*places;
}

static const char *scan_whole_part(const char *picture, struct digits *digits)
{
    for (; is_placeholder(*picture) || (*picture == ',' && picture[1] != ' '); picture++) {
        if (*picture == ',') {
            digits->thousands++;
            continue;
        }
        if (digits->thousands)
            digits->is_grouped = true;
        digits->thousands = 0;
        add_place(&digits->most_whole);
        if (*picture == '0' || digits->least_whole)
            add_place(&digits->least_whole);
    }
    return picture;
}

static const char *scan_decimals(const char *picture, struct digits *digits)
{
    if (*picture != '.' || !is_placeholder(picture[1]))
        return picture;
    for (picture++; is_placeholder(*picture); picture++) {
        add_place(&digits->most_decimals);
        if (*picture == '0')
            digits->least_decimals = digits->most_decimals;
    }
    return picture;
}

static const char *scan_exponent(const char *picture, struct digits *digits)
{
    if (ascii_lower(*picture) != 'e')
        return picture;
    const char *at = picture + 1;
    if (*at == '+' || *at == '-')
        at++;
    if (!is_placeholder(*at))
        return picture;

    digits->exponent = *picture;
    digits->signs_exponent = picture[1] == '+';
    for (; is_placeholder(*at); at++)
        if (*at == '0')
            add_place(&digits->least_exponent);
    return at;
}

const char *digits_scan(const char *picture, struct digits *digits)
{
    *digits = (struct digits){0};
    const char *end = scan_fraction(picture, digits);
    if (end) {
        digits->is_improper = true;
        return end;
    }

    picture = scan_whole_part(picture, digits);
    if (*picture == ' ' && is_placeholder(picture[1])) {
        end = scan_fraction(picture + 1, digits);
        if (end)
            return end;
    }
    return scan_exponent(scan_decimals(picture, digits), digits);
}

static int choose_denominator(const struct digits *digits, double number)
{
    int best = digits->denominator;
    for (int tried = best - 1; digits->is_nearest && tried > 0; tried--)
        if (fabs(round(number * tried) / tried - number) <=
            fabs(round(number * best) / best - number) + 1e-12)
            best = tried;
    return best;
}

double digits_round(const struct digits *digits, double number)
{
    double steps = pow(10, digits->most_decimals - 3 * digits->thousands);
    if (digits->denominator)
        steps = choose_denominator(digits, number);
    if (digits->exponent || !(fabs(number * steps) < 1e15))
        return number;
    /* A half that binary fractions put just below still rounds up. */
    return round(number * steps * (1 + 4e-16)) / steps;
}

static void print_fraction(struct buffer *out, const struct digits *digits, double number)
{
    int below = choose_denominator(digits, number);
    double above = round(number * below);
    double whole = 0;
    if (!digits->is_improper)
        whole = floor(above / below);
    above -= whole * below;
    for (int factor = 2; digits->is_reduced && factor <= below; factor++) {
        while (below % factor == 0 && fmod(above, factor) == 0) {
            below /= factor;
            above /= factor;
        }
    }

    bool shows_whole = whole > 0 || digits->least_whole || above == 0;
    if (shows_whole)
        buffer_number(out, whole, 0);
    if (above != 0) {
        if (shows_whole)
            buffer_char(out, ' ');
        buffer_number(out, above, 0);
        buffer_printf(out, "/%d", below);
    }
}

static void print_decimal(struct buffer *out, const struct digits *digits, double number,
                          const char *language)
{
    char text[NUMBER_SIZE];
    number_print(text, number * (1 + 4e-16), to_int(fmin(digits->most_decimals, 9)));
    const char *whole = text;
    if (*text == '0' && (text[1] || digits->least_whole || digits->least_decimals))
        whole++;

    int count = (int)strcspn(whole, ".");
    for (int place = to_int(fmax(count, digits->least_whole)); place > 0; place--) {
        if (place > count)
            buffer_char(out, '0');
        else
            buffer_char(out, whole[count - place]);
        if (digits->is_grouped && place > 1 && place % 3 == 1)
            buffer_string(out, locale_find(out->context, language)->group);
    }

    const char *decimals = whole + count;
    if (*decimals == '.')
        decimals++;
    if (*decimals || digits->least_decimals)
        buffer_printf(out, "%s%s", locale_find(out->context, language)->decimal, decimals);
    for (int place = (int)strlen(decimals); place < digits->least_decimals; place++)
        buffer_char(out, '0');
}

static void print_scientific(struct buffer *out, const struct digits *digits, double number,
                             const char *language)
{
    int places = 1;
    if (digits->exponent && digits->most_whole > 1)
        places = digits->most_whole;
    int power = 0;
    if (number > 0)
        power = to_int(floor(log10(fmin(number, 1e308)))) - places + 1;
    if (number / pow(10, power) + 0.5 / pow(10, digits->most_decimals) >= pow(10, places))
        power++;
    print_decimal(out, digits, number / pow(10, power), language);

    buffer_char(out, digits->exponent == 'E' ? 'E' : 'e');
    if (power < 0)
        buffer_char(out, '-');
    else if (digits->signs_exponent)
        buffer_char(out, '+');
    buffer_printf(out, "%0*d", digits->least_exponent, abs(power));
}

void digits_print(struct buffer *out, const struct digits *digits, double number, const char *language)
{
    number = fabs(number) / pow(1000, digits->thousands);
    if (digits->denominator)
        print_fraction(out, digits, number);
    else if (digits->exponent || number >= 1e18)
        print_scientific(out, digits, number, language);
    else
        print_decimal(out, digits, number, language);
}

const char *picture_literal(struct buffer *out, const char *picture)
{
    const char *close = NULL;
    if (*picture == '"' || *picture == '\'')
        close = strchr(picture + 1, *picture);
    if (close) {
        if (out)
            buffer_append(out, picture + 1, (size_t)(close - picture - 1));
        return close + 1;
    }

    if (*picture == '\\' && picture[1])
        picture++;
    if (out)
        buffer_char(out, *picture);
    return picture + 1;
}

bool picture_has(const char *picture, const char *characters)
{
    while (*picture && !strchr(characters, *picture))
        picture = picture_literal(NULL, picture);
    return *picture != '\0';
}

enum unit shown_unit(enum unit unit, const struct format_options *options)
{
    enum unit drawing = options->drawing_unit;
    switch (unit) {
    case UNIT_DRAWING:
    case UNIT_PAGE:
        if (!drawing || drawing == UNIT_DRAWING || drawing == UNIT_PAGE)
            return UNIT_INCH;
        return drawing;
    case UNIT_TYPE:
        return UNIT_POINT;
    case UNIT_ANGLE:
        return UNIT_DEGREE;
    case UNIT_DURATION:
        return UNIT_DAY;
    default:
        return unit;
    }
}

static void print_currency(struct buffer *out, int id, enum label_form form, const char *language)
{
    const struct locale *locale = locale_find(out->context, language);
    char own[4];
    currency_letters(id, own);
    const char *letters = id == CURRENCY_LOCAL ? locale->currency : own;
    if (id == CURRENCY_NONE)
        return;
    if (form == LABEL_LONG)
        locale_name_currency(out, language, letters, true);
    else if (form == LABEL_SHORT && string_equal(letters, locale->currency))
        buffer_string(out, locale->currency_sign);
    else
        buffer_string(out, letters);
}

void print_label(struct buffer *out, struct value value, double number, enum label_form form, bool is_upper,
                 const char *language)
{
    const struct unit_description *unit = unit_describe(value.unit);
    bool is_raised = value.unit && value.dimension != 1 && !unit_is_area(value.unit);
    size_t start = out->size;
    if (value.kind == VALUE_CURRENCY) {
        print_currency(out, value.code, form, language);
        return;
    }

    bool is_square = is_raised && value.dimension == 2 && form != LABEL_UNIVERSAL;
    if (is_square) /* It has no long form. */
        buffer_printf(out, "sq. %s", unit->label);
    else if (form == LABEL_SHORT)
        buffer_string(out, unit->label);
    else if (form == LABEL_UNIVERSAL)
        buffer_string(out, unit->universal);
    else if (fabs(number) == 1)
        buffer_string(out, unit->singular);
    else
        buffer_string(out, unit->plural);
    if (is_raised && !is_square)
        buffer_printf(out, "^%d", value.dimension);

    for (size_t i = start; i < out->size; i++) {
        if (is_upper)
            out->data[i] = ascii_upper(out->data[i]);
        else
            out->data[i] = ascii_lower(out->data[i]);
    }
}
