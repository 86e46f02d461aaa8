/* Format pictures made from examples. Each guess is tried, and counts only if it gives the very text. */
#include "data/spelling.h"

#include "base/number.h"
#include "base/strings.h"
#include "data/convert.h"

struct search {
    struct arena *arena;
    struct value value;
    const char *text;
    size_t length;
    struct buffer shown;
    struct spelling_format found;
};

static bool try_format(struct search *search, const char *picture, const char *language)
{
    if (!picture)
        return false;
    search->shown.size = 0;
    format_value(&search->shown, search->value, picture, &(struct format_options){.language = language});
    if (!search->length || search->shown.size != search->length ||
        memcmp(search->shown.data, search->text, search->length) != 0)
        return false;
    search->found = (struct spelling_format){.picture = picture, .language = language};
    return true;
}

static void append_literal(struct buffer *picture, const char *start, const char *end)
{
    if (start < end && *start == '-') /* The sign comes by itself. */
        start++;
    if (end - start == 1 && *start == '%')
        buffer_char(picture, '%');
    else if (start < end)
        buffer_printf(picture, "\"%.*s\"", (int)(end - start), start);
}

static const char *make_number_picture(const struct search *search, char decimal, char group)
{
    const char *end = search->text + search->length;
    const char *first = search->text + strcspn(search->text, "0123456789");
    const char *last = first + strspn(first, "0123456789.,");
    const char *mark = memchr(first, decimal, (size_t)(last - first));

    struct buffer picture = {.context = search->arena->context};
    append_literal(&picture, search->text, first);
    buffer_string(&picture, memchr(first, group, (size_t)(last - first)) ? "#,##0" : "0");
    if (mark) {
        buffer_char(&picture, '.');
        for (const char *at = mark + 1; at < last; at++)
            buffer_char(&picture, '0');
    }

    if (last < end && ascii_lower(*last) == 'e' && strchr("+-0123456789", last[1])) {
        buffer_char(&picture, *last++);
        if (!ascii_digit(*last))
            buffer_char(&picture, *last++);
        for (; ascii_digit(*last); last++)
            buffer_char(&picture, '0');
    }
    append_literal(&picture, last, end);
    return buffer_finish(&picture, search->arena);
}

static void find_number_format(struct search *search)
{
    if (!try_format(search, make_number_picture(search, '.', ','), NULL) && strpbrk(search->text, ".,"))
        try_format(search, make_number_picture(search, ',', '.'), "de-DE");
}

static void find_date_format(struct search *search)
{
    static const char *const days[] = {"yyyy-MM-dd",  "dd.MM.yyyy", "d.M.yyyy",     "dd/MM/yyyy",
                                       "d/M/yyyy",    "MM/dd/yyyy", "M/d/yyyy",     "dd/MM/yy",
                                       "M/d/yy",      "MM/dd/yy",   "dd-MM-yyyy",   "yyyy/MM/dd",
                                       "d MMMM yyyy", "d MMM yyyy", "MMMM d, yyyy", "MMM d, yyyy"};
    static const char *const times[] = {" HH:mm:ss", " HH:mm",   "'T'HH:mm:ss", "'T'HH:mm:ss'Z'",
                                        "'T'HH:mm",  " h:mm tt", " h:mm:ss tt", " H:mm"};
    bool has_time = memchr(search->text, ':', search->length) != NULL;
    for (size_t i = 0; i < COUNT_OF(days); i++) {
        if (!has_time && try_format(search, days[i], NULL))
            return;
        for (size_t k = 0; has_time && k < COUNT_OF(times); k++)
            if (try_format(search, arena_printf(search->arena, "%s%s", days[i], times[k]), NULL))
                return;
    }
    /* With a fraction of a second or a zone, it comes nearest to this. */
    if (strspn(search->text, "0123456789") == 4 && has_time)
        search->found.picture = "yyyy-MM-dd HH:mm:ss";
}

const char *spelling_of_unit(enum unit unit)
{
    switch (unit) {
    case UNIT_HOUR:
        return "h";
    case UNIT_MINUTE:
        return "min";
    case UNIT_SECOND:
        return "s";
    default:
        return unit_describe(unit)->label;
    }
}

struct spelling_format spelling_find_format(struct arena *arena, struct value value, struct value cell,
                                            struct spelling_format last)
{
    struct search search = {
        .arena = arena, .value = value, .shown = {.context = arena->context}, .found = {.picture = ""}};
    char digits[NUMBER_SIZE];
    if (value.kind == VALUE_STRING || value.kind == VALUE_MISSING)
        return search.found;
    if (unit_is_duration(value.unit)) {
        search.found.picture =
            string_or(arena_printf(arena, "0.##\" %s\"", spelling_of_unit(value.unit)), "");
        return search.found;
    }
    if (cell.kind == VALUE_STRING) {
        search.text = text_without_spaces(cell.text, &search.length);
    } else if (cell.kind == VALUE_NUMBER && !cell.unit) {
        search.text = digits;
        search.length = number_print_digits(digits, cell.number, 15);
    } else {
        return search.found;
    }

    if (!try_format(&search, last.picture, last.language) && !try_format(&search, "", NULL)) {
        if (value.kind == VALUE_BOOLEAN)
            try_format(&search, "@-", NULL);
        else if (value_is_date(value))
            find_date_format(&search);
        else
            find_number_format(&search);
    }
    buffer_release(&search.shown);
    return search.found;
}
