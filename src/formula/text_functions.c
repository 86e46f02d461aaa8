/* Functions of strings. Positions count characters, from 1. */
#include "base/number.h"
#include "base/strings.h"
#include "base/unicode.h"
#include "formula/formula.h"
#include "formula/locale.h"

static uint32_t next_letter(const char **text)
{
    size_t length = 0;
    uint32_t code = utf8_next(*text, strnlen(*text, 4), &length);
    *text += length;
    return code;
}

/* A negative count skips them all. */
static const char *skip_letters(const char *text, double count)
{
    int left = to_int(count);
    while (*text && left != 0) {
        next_letter(&text);
        if (left > 0)
            left--;
    }
    return text;
}

static double count_letters(const char *text, const char *end)
{
    size_t count = 0;
    for (; text < end; count++)
        next_letter(&text);
    return (double)count;
}

static struct value slice(const struct call *call, const char *start, const char *end)
{
    struct buffer out = call_buffer(call);
    buffer_append(&out, start, (size_t)(end - start));
    return call_finish(call, &out);
}

/* Where the part ends if the text starts with it; otherwise NULL. */
static const char *match(const struct call *call, const char *text, const char *part, bool ignores_case)
{
    while (*part) {
        if (!*text)
            return NULL;
        uint32_t a = next_letter(&text), b = next_letter(&part);
        if (a != b && !(ignores_case && unicode_fold(call->evaluation->scratch->context, a) ==
                                            unicode_fold(call->evaluation->scratch->context, b)))
            return NULL;
    }
    return text;
}

static const char *search(const struct call *call, const char *text, const char *part, bool ignores_case)
{
    if (!ignores_case)
        return strstr(text, part);

    struct evaluation *evaluation = call->evaluation;
    uint64_t cost = 1 + strlen(part) / 16;
    for (; *text; next_letter(&text)) {
        evaluation->steps += cost;
        if (evaluation->steps > evaluation->scratch->context->limits[LIMIT_FORMULA_STEPS])
            break;
        if (match(call, text, part, true))
            return text;
    }
    return NULL;
}

struct value text_join(const struct call *call)
{
    struct buffer out = call_buffer(call);
    buffer_string(&out, call_text(call, 0));
    buffer_string(&out, call_text(call, 1));
    return call_finish(call, &out);
}

struct value text_length(const struct call *call)
{
    return value_number(count_letters(call_text(call, 0), strchr(call_text(call, 0), '\0')));
}

struct value text_end(const struct call *call)
{
    const char *text = call_text(call, 0);
    double count = call_number(call, 1, 1);
    if (call->function == FUNCTION_LEFT || count < 0)
        return slice(call, text, skip_letters(text, count));
    return value_string(skip_letters(text, fmax(0, text_length(call).number - count)));
}

struct value text_middle(const struct call *call)
{
    double place = call->arguments[1].number;
    if (place == 0)
        return value_error(ERROR_VALUE);
    const char *start = skip_letters(call_text(call, 0), place - 1);
    return slice(call, start, skip_letters(start, call->arguments[2].number));
}

struct value text_replace(const struct call *call)
{
    const char *text = call_text(call, 0), *start = skip_letters(text, call->arguments[1].number - 1);
    struct buffer out = call_buffer(call);
    buffer_append(&out, text, (size_t)(start - text));
    buffer_string(&out, call_text(call, 3));
    buffer_string(&out, skip_letters(start, call->arguments[2].number));
    return call_finish(call, &out);
}

struct value text_repeat(const struct call *call)
{
    struct buffer out = call_buffer(call);
    for (int left = to_int(call->arguments[1].number);
         left > 0 && *call_text(call, 0) && string_is_within_limit(&out); left--)
        buffer_string(&out, call_text(call, 0));
    return call_finish(call, &out);
}

struct value text_find(const struct call *call)
{
    const char *part = call_text(call, 0), *text = call_text(call, 1);
    double place = call_number(call, 2, 1);
    if (place < 1)
        return value_error(ERROR_VALUE);
    const char *found = skip_letters(text, place - 1);
    if (*part)
        found = search(call, found, part, call_number(call, 3, 0) != 0);
    if (!found)
        return value_error(ERROR_VALUE);
    return value_number(count_letters(text, found) + 1);
}

struct value text_substitute(const struct call *call)
{
    const char *text = call_text(call, 0), *part = call_text(call, 1);
    bool ignores_case = call_number(call, 4, 0) != 0;
    struct buffer out = call_buffer(call);
    if (call_number(call, 3, 1) == 0)
        return value_error(ERROR_VALUE);

    for (int place = 1; *part && string_is_within_limit(&out); place++) {
        const char *found = search(call, text, part, ignores_case);
        if (!found)
            break;
        const char *end = match(call, found, part, ignores_case);
        if (!end)
            break;
        if (call_number(call, 3, place) == place) {
            buffer_append(&out, text, (size_t)(found - text));
            buffer_string(&out, call_text(call, 2));
        } else {
            buffer_append(&out, text, (size_t)(end - text));
        }
        text = end;
    }
    buffer_string(&out, text);
    return call_finish(call, &out);
}

static const char *item_end(const char *item, const char *delimiter)
{
    const char *end = strstr(item, delimiter);
    if (!end)
        return item + strlen(item);
    return end;
}

struct value text_index(const struct call *call)
{
    const char *item = call_text(call, 1), *delimiter = string_or(call_text(call, 2), ";");
    int index = to_int(call->arguments[0].number);
    for (; index > 0; index--) {
        item = item_end(item, delimiter);
        if (!*item)
            break;
        item += strlen(delimiter);
    }
    if (index != 0)
        return value_string(call_text(call, 3));
    return slice(call, item, item_end(item, delimiter));
}

struct value text_lookup(const struct call *call)
{
    const char *item = call_text(call, 1), *delimiter = string_or(call_text(call, 2), ";");
    if (string_equal(delimiter, "\r\n") && !strchr(item, '\r')) /* Reading XML has made line feeds of them. */
        delimiter = "\n";
    const char *key = call_text(call, 0) + strspn(call_text(call, 0), " ");
    for (int index = 0;; index++) {
        const char *end = item_end(item, delimiter);
        while (item < end && *item == ' ')
            item++;
        const char *rest = match(call, item, key, true);
        if (rest && rest <= end && rest + strspn(rest, " ") >= end)
            return value_number(index);
        if (!*end)
            return value_number(-1);
        item = end + strlen(delimiter);
    }
}

struct value text_same(const struct call *call)
{
    enum { IGNORE_CASE = 1, ALL_FLAGS = 0x31111 };
    bool is_extended = call->function == FUNCTION_STRSAMEEX;
    int flags = to_int(call_number(call, is_extended ? 3 : 2, 0));

    /* The ShapeSheet has 2 and 4 for the flags that web drawings call 0x10 and 0x100. */
    enum { SHEET_MARKS = 2, SHEET_SYMBOLS = 4, WEB_MARKS = 0x10, WEB_SYMBOLS = 0x100 };
    if (is_extended && !call->evaluation->is_web) {
        if (flags & SHEET_MARKS)
            flags = (flags & ~SHEET_MARKS) | WEB_MARKS;
        if (flags & SHEET_SYMBOLS)
            flags = (flags & ~SHEET_SYMBOLS) | WEB_SYMBOLS;
    }
    if (flags & ~ALL_FLAGS)
        return value_boolean(false);
    if (flags > IGNORE_CASE)
        return value_boolean(locale_texts_same(call->evaluation->scratch, call_text(call, 0),
                                               call_text(call, 1), (unsigned)flags));
    const char *rest = match(call, call_text(call, 0), call_text(call, 1), flags);
    return value_boolean(rest && !*rest);
}

struct value text_case(const struct call *call)
{
    struct buffer out = call_buffer(call);
    locale_change_case(&out, call_text(call, 0),
                       call->function == FUNCTION_UPPER ? LETTERS_UPPER : LETTERS_LOWER);
    return call_finish(call, &out);
}

struct value text_trim(const struct call *call)
{
    enum { MONGOLIAN_VOWEL_SEPARATOR = 0x180e };
    struct buffer out = call_buffer(call);
    bool has_gap = false;
    for (const char *text = call_text(call, 0); *text;) {
        uint32_t code = next_letter(&text);
        bool is_space = unicode_is_space(code) || code == MONGOLIAN_VOWEL_SEPARATOR;
        if (!is_space && has_gap && out.size)
            buffer_char(&out, ' ');
        if (!is_space)
            buffer_code_point(&out, code);
        has_gap = is_space;
    }
    return call_finish(call, &out);
}

struct value text_character(const struct call *call)
{
    int code = to_int(call->arguments[0].number);
    char text[8] = "";
    UErrorCode status = U_ZERO_ERROR;
    int last = call->function == FUNCTION_CHAR ? UINT8_MAX : UINT16_MAX;
    if (code < 1 || code > last || U_IS_SURROGATE(code))
        return value_error(ERROR_VALUE);

    const struct unicode *unicode = NULL;
    if (call->function == FUNCTION_CHAR && code >= 0x80)
        unicode = unicode_get(call->evaluation->scratch->context);
    if (unicode)
        unicode->ucnv_convert("UTF-8", "windows-1252", text, sizeof text, &(char){(char)code}, 1, &status);
    else
        utf8_encode((uint32_t)code, text);
    return slice(call, text, strchr(text, '\0'));
}

/* Each character of the text holds one or two bytes in the first argument's character set. */
struct value text_rewiden(const struct call *call)
{
    const char *text = call_text(call, 2);
    const struct unicode *unicode = unicode_get(call->evaluation->scratch->context);
    struct buffer narrow = call_buffer(call), out = call_buffer(call);
    UErrorCode status = U_ZERO_ERROR;
    while (*text) {
        uint32_t code = next_letter(&text);
        if (code > UINT8_MAX)
            buffer_char(&narrow, (char)(code >> 8));
        buffer_char(&narrow, (char)code);
    }

    char *space = NULL;
    if (unicode && narrow.size && string_is_within_limit(&narrow))
        space = buffer_reserve(&out, 3 * narrow.size);
    if (space)
        out.size = (size_t)unicode->ucnv_convert(
            "UTF-8", unicode_charset_name(to_int(call->arguments[0].number)), space,
            to_int(3.0 * (double)narrow.size), narrow.data, to_int((double)narrow.size), &status);
    if (U_FAILURE(status))
        out.size = 0;
    buffer_release(&narrow);
    return call_finish(call, &out);
}

/* Formulas are kept in their universal form, whatever the language of those who wrote them. */
struct value text_separator(const struct call *call)
{
    return value_string(call->function == FUNCTION_LISTSEP ? "," : ".");
}

struct value text_language(const struct call *call)
{
    return value_number(locale_number(call->evaluation->scratch->context, call_text(call, 0)));
}

struct value text_picture(const struct call *call)
{
    enum { PLAIN_STRING = 37 };
    int number = to_int(call->arguments[0].number);
    if (number == PLAIN_STRING)
        return value_string("@");
    if (number < 200)
        return value_string(arena_printf(call->evaluation->scratch, "esc(%d)", number));
    return value_string(arena_printf(call->evaluation->scratch, "{<%d>}", number));
}

/* One of the unit that the argument names, such as "mm" or "sq ft". Without a unit if it names none. */
static struct value unit_argument(const struct call *call, size_t index)
{
    if (!call_has(call, index))
        return value_number(1);
    struct value given = call->arguments[index];
    enum unit unit = given.unit;
    if (given.kind == VALUE_STRING)
        unit = unit_find(given.text, strlen(given.text));
    else if (!given.unit && !call->evaluation->is_web)
        unit = unit_from_code(to_int(given.number));

    if (!unit && given.kind == VALUE_STRING) {
        struct value square = {0};
        value_scan(string_or(arena_printf(call->evaluation->scratch, "1 %s", given.text), ""), &square);
        if (square.unit)
            return square;
    }
    return value_measure(unit_factor(unit, 1), unit);
}

/* [MS-VGSFF] 2.5.4.43. Its units and its language are arguments, whatever the format says of them. */
static void format_for_web(struct buffer *out, const struct call *call, struct value value,
                           const struct format_options *options)
{
    struct web_format format;
    struct value number;
    web_format_parse(call->evaluation->scratch, call_text(call, 1), &format, &(struct format_options){0});
    format.unit = UNIT_NONE;
    if (value.kind == VALUE_STRING && format.format && strstr(format.format, "{0:") &&
        value_to_number(value, &number))
        value = number;
    if (value.kind != VALUE_MISSING)
        format_web_value(out, value, &format, options);
}

struct value text_format(const struct call *call)
{
    struct value value = call->arguments[0], number;
    struct format_options options = call->evaluation->format;
    struct buffer out = call_buffer(call);
    struct value from = unit_argument(call, 2), to = unit_argument(call, 3);
    if (from.unit && !value.unit && value_to_number(value, &number) && number.kind == VALUE_NUMBER) {
        from.number *= number.number;
        value = number.unit ? number : from;
    }
    if (to.unit && value.kind == VALUE_NUMBER) {
        value.unit = to.unit;
        if (!value.dimension)
            value.dimension = to.dimension;
    }

    if (call_has(call, 4))
        options.language = formula_convert(call->evaluation, call->arguments[4], 's').text;
    options.calendar = to_int(call_number(call, 5, options.calendar));
    if (!call->evaluation->is_web)
        format_value(&out, value, call_text(call, 1), &options);
    else
        format_for_web(&out, call, value, &options);
    return call_finish(call, &out);
}
