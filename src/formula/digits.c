/* Digit placeholders, literals and unit labels. */
#include "formula/digits.h"

#include "base/number.h"
#include "base/strings.h"
#include "formula/locale.h"

#include <float.h>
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

/* A number that is not negative, in decimal: 0.DIGITS times ten to the power of `point`. Rounding is done on
 * these digits, because binary arithmetic would add digits that the number never had. */
struct decimal {
    char digits[NUMBER_SIZE];
    int count; /* Without zeros at the end; so 0 for zero. */
    int point;
};

static void trim_zeros(struct decimal *decimal)
{
    while (decimal->count > 0 && decimal->digits[decimal->count - 1] == '0')
        decimal->count--;
    if (!decimal->count)
        decimal->point = 0;
}

/* The shortest digits that stand for the number. */
static struct decimal to_decimal(double number)
{
    char text[NUMBER_SIZE];
    number_print_exact(text, fmin(number, DBL_MAX));
    struct decimal decimal = {.point = (int)strcspn(text, ".e")};
    const char *at = text;
    for (; *at && *at != 'e'; at++) {
        if (*at == '0' && !decimal.count)
            decimal.point--;
        else if (ascii_digit(*at))
            decimal.digits[decimal.count++] = *at;
    }
    if (*at)
        decimal.point += to_int(number_or(at + 1, 0));
    trim_zeros(&decimal);
    return decimal;
}

/* A half rounds up. */
static void keep_digits(struct decimal *decimal, int kept)
{
    if (kept >= decimal->count)
        return;
    bool goes_up = kept >= 0 && decimal->digits[kept] >= '5';
    decimal->count = to_int(fmax(kept, 0));
    if (goes_up) {
        while (decimal->count > 0 && decimal->digits[decimal->count - 1] == '9')
            decimal->count--;
        if (decimal->count > 0) {
            decimal->digits[decimal->count - 1]++;
        } else {
            decimal->digits[decimal->count++] = '1';
            decimal->point++;
        }
    }
    trim_zeros(decimal);
}

/* The last two of a double's seventeen digits may be the error of a calculation: 0.145 * 100 is 14.5, and
 * rounds to 15. */
static void round_decimal(struct decimal *decimal, int decimals)
{
    enum { SOUND_DIGITS = 15, MOST_DIGITS_BEFORE_AN_ERROR = 12 };
    if (decimal->point + decimals <= MOST_DIGITS_BEFORE_AN_ERROR)
        keep_digits(decimal, SOUND_DIGITS);
    keep_digits(decimal, decimal->point + decimals);
}

static char digit_at(const struct decimal *decimal, int place)
{
    if (place < 0 || place >= decimal->count)
        return '0';
    return decimal->digits[place];
}

static void print_decimal(struct buffer *out, const struct digits *digits, struct decimal decimal,
                          const char *language)
{
    round_decimal(&decimal, digits->most_decimals);
    int decimals = to_int(fmax(decimal.count - decimal.point, digits->least_decimals));
    int places = to_int(fmax(decimal.point, digits->least_whole));
    if (!places && !decimals)
        places = 1;

    for (int place = places; place > 0; place--) {
        buffer_char(out, digit_at(&decimal, decimal.point - place));
        if (digits->is_grouped && place > 1 && place % 3 == 1)
            buffer_string(out, locale_find(out->context, language)->group);
    }
    if (decimals)
        buffer_string(out, locale_find(out->context, language)->decimal);
    for (int place = 0; place < decimals; place++)
        buffer_char(out, digit_at(&decimal, decimal.point + place));
}

static void print_scientific(struct buffer *out, const struct digits *digits, struct decimal decimal,
                             const char *language)
{
    int places = 1;
    if (digits->exponent && digits->most_whole > 1)
        places = digits->most_whole;
    int power = 0;
    if (decimal.count) {
        power = decimal.point - places;
        decimal.point = places;
        round_decimal(&decimal, digits->most_decimals);
        power += decimal.point - places;
        decimal.point = places;
    }
    print_decimal(out, digits, decimal, language);

    buffer_char(out, digits->exponent == 'E' ? 'E' : 'e');
    if (power < 0)
        buffer_char(out, '-');
    else if (digits->signs_exponent)
        buffer_char(out, '+');
    buffer_printf(out, "%0*d", digits->least_exponent, abs(power));
}

void digits_print(struct buffer *out, const struct digits *digits, double number, const char *language)
{
    enum { MOST_WHOLE_PLACES = 18 };
    if (digits->denominator) {
        print_fraction(out, digits, fabs(number) / pow(1000, digits->thousands));
        return;
    }

    struct decimal decimal = to_decimal(fabs(number));
    if (decimal.count)
        decimal.point -= 3 * digits->thousands;
    if (digits->exponent || decimal.point > MOST_WHOLE_PLACES)
        print_scientific(out, digits, decimal, language);
    else
        print_decimal(out, digits, decimal, language);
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
