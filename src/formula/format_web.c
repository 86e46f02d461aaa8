/* The .NET format strings of web drawings ([MS-VGSFF] 2.5.4.43 and 2.5.10.3). */
#include "formula/digits.h"

#include "base/number.h"
#include "base/strings.h"
#include "formula/locale.h"

static const char *standard_date(const char *format)
{
    static const char *const standards[][2] = {{"d", "ddddd"},
                                               {"D", "dddddd"},
                                               {"f", "dddddd TT"},
                                               {"F", "dddddd T"},
                                               {"g", "ddddd TT"},
                                               {"G", "ddddd T"},
                                               {"m", "MMMM d"},
                                               {"M", "MMMM d"},
                                               {"s", "yyyy-MM-dd'T'HH:mm:ss"},
                                               {"t", "TT"},
                                               {"u", "yyyy-MM-dd HH:mm:ss'Z'"},
                                               {"U", "dddddd T"},
                                               {"y", "MMMM yyyy"},
                                               {"Y", "MMMM yyyy"},
                                               {"", "c"}};
    for (size_t i = 0; i < COUNT_OF(standards); i++)
        if (strcmp(format, standards[i][0]) == 0)
            return standards[i][1];
    if (*format == '%')
        return format + 1;
    return format;
}

static void print_currency_sign(struct buffer *out, int id, const char *language)
{
    char letters[4];
    currency_letters(id, letters);
    if (id == CURRENCY_LOCAL)
        buffer_string(out, locale_find(out->context, language)->currency_sign);
    else if (id != CURRENCY_NONE)
        locale_name_currency(out, language, letters, false);
}

/* The precision of a format such as "N2". */
static int read_precision(const char *format, int otherwise)
{
    return to_int(clamp(number_or(format + 1, otherwise), 0, 30));
}

static struct digits standard_digits(const char *format)
{
    struct digits digits = {.least_whole = 1, .most_whole = 1};
    switch (ascii_lower(*format)) {
    case '\0':
    case 'g':
        digits.most_decimals = 9;
        return digits;
    case 'd':
        return (struct digits){.least_whole = read_precision(format, 1)};
    case 'e':
        digits.least_decimals = read_precision(format, 6);
        digits.exponent = *format;
        digits.signs_exponent = true;
        digits.least_exponent = 3;
        break;
    default:
        digits.least_decimals = read_precision(format, 2);
        digits.is_grouped = ascii_lower(*format) != 'f';
    }
    digits.most_decimals = digits.least_decimals;
    return digits;
}

/* A letter and a precision, such as "N2". */
static bool format_standard(struct buffer *out, double number, const char *format, int currency,
                            const char *language)
{
    char letter = ascii_lower(*format);
    if (letter && (!strchr("cdefgnp", letter) || format[1 + strspn(format + 1, "0123456789")]))
        return false;
    struct digits digits = standard_digits(format);
    if (letter == 'p')
        number *= 100;

    bool sign_follows = letter == 'c' && locale_find(out->context, language)->currency_follows;
    if (digits_round(&digits, number) < 0)
        buffer_char(out, '-');
    if (letter == 'c' && !sign_follows)
        print_currency_sign(out, currency, language);
    digits_print(out, &digits, number, language);
    if (letter == 'p')
        buffer_string(out, " %");
    if (sign_follows) {
        buffer_char(out, ' ');
        print_currency_sign(out, currency, language);
    }
    return true;
}

/* Of "positive;negative;zero". A negative number's own section gives its sign. */
static const char *choose_section(const char *format, double *number)
{
    int section = 0;
    if (*number < 0)
        section = 1;
    else if (*number == 0)
        section = 2;

    const char *at = format;
    for (; section > 0; section--, at++) {
        while (*at && *at != ';')
            at = picture_literal(NULL, at);
        if (!*at)
            return format;
    }
    if (!*at || *at == ';')
        return format;
    *number = fabs(*number);
    return at;
}

static void format_custom(struct buffer *out, double number, const char *format, const char *language)
{
    format = choose_section(format, &number);
    if (picture_has(format, "%"))
        number *= 100;
    if (number < 0)
        buffer_char(out, '-');

    bool has_digits = false;
    while (*format && *format != ';') {
        struct digits digits;
        if (!digits_start(format)) {
            format = picture_literal(out, format);
            continue;
        }
        format = digits_scan(format, &digits);
        if (!has_digits &&
            (digits.least_whole || digits.least_decimals || digits_round(&digits, number) != 0))
            digits_print(out, &digits, number, language);
        has_digits = true;
    }
}

/* The item between braces: "0:format" or "1". */
static void format_item(struct buffer *out, struct value value, const char *item,
                        const struct web_format *format, const char *language)
{
    double number = value.number / unit_factor(value.unit, value.dimension);
    const char *pattern = strchrnul(item, ':');
    if (*pattern)
        pattern++;
    int currency = format->currency;
    if (value.kind == VALUE_CURRENCY)
        currency = value.code;
    if (value.unit == UNIT_PERCENT && (picture_has(pattern, "%") || ascii_lower(*pattern) == 'p'))
        number = value.number;
    if (*item == '1') {
        if (format->unit_label > 0 && format->unit_label <= 6)
            print_label(out, value, number, (enum label_form)((format->unit_label - 1) % 3 + 1),
                        format->unit_label <= 3, language);
    } else if (!value_is_numeric(value) || (value.kind == VALUE_BOOLEAN && !*pattern)) {
        format_value(out, value, "", &(struct format_options){0});
    } else if (!format_standard(out, number, pattern, currency, language)) {
        format_custom(out, number, pattern, language);
    }
}

static const char *general_format(struct value value)
{
    if (value.kind == VALUE_STRING || unit_is_duration(value.unit))
        return "{0} {1}";
    if (fabs(value.number) < 1e15)
        return "{0:0.####} {1}";
    return "{0:0.####e0} {1}";
}

static void format_composite(struct buffer *out, struct value value, const struct web_format *format,
                             const char *language)
{
    const char *at = string_or(format->format, general_format(value));
    while (*at) {
        char item[256];
        size_t length = 0;
        if (*at == '{' && at[1] != '{')
            length = strcspn(at + 1, "}");
        if (!length || length >= sizeof item || !at[length + 1]) {
            buffer_char(out, *at);
            if (string_starts_with(at, "{{") || string_starts_with(at, "}}"))
                at++;
            at++;
            continue;
        }

        size_t before = out->size;
        memcpy(item, at + 1, length);
        item[length] = '\0';
        format_item(out, value, item, format, language);
        at += length + 2;
        /* Without a unit, the space in front of it goes too. */
        if (*item == '1' && !*at && out->size == before && before && out->data[before - 1] == ' ')
            out->size--;
    }
}

void format_web_value(struct buffer *out, struct value value, const struct web_format *format,
                      const struct format_options *options)
{
    struct buffer text = {.context = out->context};
    if (value_is_date(value)) {
        const char *picture = string_or(format->format, "");
        if (*picture == '{')
            picture = "";
        format_date(&text, value.number, standard_date(picture), options);
    } else {
        if (value.kind == VALUE_NUMBER && format->unit && format->unit != UNIT_DATE) {
            if (!value.unit)
                value.dimension = 1;
            value.unit = (uint8_t)format->unit;
        }
        enum unit unit = shown_unit(value.unit, options);
        if (unit_describe(unit)->whole)
            unit = unit_describe(unit)->whole;
        value.unit = (uint8_t)unit;
        format_composite(&text, value, format, options->language);
    }
    buffer_char(&text, '\0');

    enum { TO_UPPER_CASE = 1, TO_LOWER_CASE = 2 };
    if (context_ok(out->context)) {
        if (format->action == TO_UPPER_CASE)
            locale_change_case(out, text.data, LETTERS_UPPER);
        else if (format->action == TO_LOWER_CASE)
            locale_change_case(out, text.data, LETTERS_LOWER);
        else
            buffer_string(out, text.data);
    }
    buffer_release(&text);
}

void web_format_parse(struct arena *arena, const char *text, struct web_format *format,
                      struct format_options *options)
{
    enum { ACTION, LABEL, CURRENCY, UNIT, LANGUAGE, CALENDAR, FIELD_COUNT };
    double fields[FIELD_COUNT] = {0};
    /* The formatting may have an at sign of its own. */
    const char *end = strchr(text, '\0');
    while (end > text && (ascii_digit(end[-1]) || end[-1] == '@'))
        end--;
    end = strchrnul(end, '@');
    const char *at = end;
    for (size_t i = 0; i < FIELD_COUNT && *at; i++, at = strchrnul(at + 1, '@'))
        number_scan(at + 1, &fields[i]);

    *format = (struct web_format){.format = arena_substring(arena, text, (size_t)(end - text)),
                                  .action = to_int(fields[ACTION]),
                                  .unit_label = to_int(fields[LABEL]),
                                  .currency = to_int(fields[CURRENCY]),
                                  .unit = unit_from_code(to_int(fields[UNIT]))};
    if (fields[LANGUAGE] > 0) {
        options->language = arena_printf(arena, "%d", to_int(fields[LANGUAGE]));
        options->calendar = to_int(fields[CALENDAR]);
    }
}
