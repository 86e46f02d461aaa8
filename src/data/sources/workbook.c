/* Ranges as Excel and its drivers' queries write them, and number formats. */
#include "data/sources/workbook.h"

#include "base/number.h"
#include "base/strings.h"
#include "data/convert.h"
#include "data/sources/connection.h"

static const struct sheet_range everything = {.top = 1, .left = 1, .bottom = SIZE_MAX, .right = MOST_COLUMNS};

const char *sheet_range_scan_cell(const char *text, size_t *column, size_t *row)
{
    *column = *row = 0;
    if (*text == '$')
        text++;
    for (int i = 0; i < 3 && ascii_lower(*text) >= 'a' && ascii_lower(*text) <= 'z'; i++)
        *column = *column * 26 + (size_t)(ascii_lower(*text++) - 'a' + 1);
    if (*text == '$')
        text++;
    for (int i = 0; i < 9 && ascii_digit(*text); i++)
        *row = *row * 10 + (size_t)(*text++ - '0');
    return text;
}

static bool scan_bounds(const char *text, struct sheet_range *range)
{
    size_t left, top, right, bottom;
    const char *colon = sheet_range_scan_cell(text, &left, &top);
    if (*colon != ':' || *sheet_range_scan_cell(colon + 1, &right, &bottom) || !(left || top))
        return false;

    if (top)
        range->top = top;
    if (left)
        range->left = left;
    if (bottom)
        range->bottom = bottom;
    if (right && right < MOST_COLUMNS)
        range->right = right;
    return true;
}

static const char *unquote(struct arena *arena, const char *text, size_t length)
{
    struct buffer name = {.context = arena->context};
    bool is_quoted = length >= 2 && *text == '\'' && text[length - 1] == '\'';
    if (is_quoted) {
        text++;
        length -= 2;
    }
    for (size_t i = 0; i < length; i++) {
        buffer_char(&name, text[i]);
        if (is_quoted && text[i] == '\'')
            i++;
    }
    if (name.size && name.data[name.size - 1] == '$')
        name.size--;
    return buffer_finish(&name, arena);
}

struct sheet_range sheet_range_parse(struct arena *arena, const char *text)
{
    struct sheet_range range = everything;
    if (scan_bounds(text, &range))
        return range;

    const char *mark = strrchr(text, '!');
    if (!mark)
        mark = strchr(text, '$');
    size_t length = strlen(text);
    if (mark && scan_bounds(mark + 1, &range))
        length = (size_t)(mark - text);
    range.name = unquote(arena, text, length);
    return range;
}

/* What follows FROM in a query such as: select * from `Sheet1$` */
static const char *find_table(struct arena *arena, const char *query)
{
    while (*query && !string_starts_with_folded(query, " from "))
        query++;
    if (!*query)
        return NULL;
    query += strlen(" from ");
    query += strspn(query, " ");

    const char *endings = " ;";
    if (*query && strchr("`[\"", *query)) {
        query++;
        endings = "`]\"";
    }
    size_t length = strcspn(query, endings);
    if (!length)
        return NULL;
    return arena_substring(arena, query, length);
}

struct sheet_range sheet_range_wanted(struct reading *reading)
{
    struct arena *arena = reading->arena;
    if (reading->select)
        return sheet_range_parse(arena, reading->select);
    const char *query = string_or(reading->recordset->connection.query, "");
    const char *sheet = connection_get(arena, query, "SheetName");
    const char *table = connection_get(arena, query, "RangeName");
    if (!table && !sheet)
        table = find_table(arena, query);

    struct sheet_range range = everything;
    if (table)
        range = sheet_range_parse(arena, table);
    if (!range.name && !reading->source->match && !reading->recordset->is_chart)
        range.name = string_or(sheet, string_or(reading->recordset->name, NULL));
    range.is_suggested = true;
    return range;
}

bool sheet_range_find_sheet(struct reading *reading, struct sheet_range range, const char *const *names,
                            size_t count, size_t *sheet)
{
    struct buffer list = {.context = reading->context};
    for (*sheet = 0; *sheet < count; ++*sheet)
        if (!range.name || string_equal_folded(names[*sheet], range.name) ||
            (count == 1 && range.is_suggested))
            return true;
    for (size_t i = 0; i < count; i++)
        buffer_printf(&list, "%s\"%s\"", i ? ", " : "", names[i]);
    const char *known = string_or(buffer_finish(&list, reading->arena), "none");
    return fail(reading->context, FAILURE_NOT_FOUND,
                "it has no sheet, range or table \"%s\": its sheets are %.400s; name one with --select",
                string_or(range.name, ""), known);
}

/* The built-in formats, ECMA-376 part 1, 18.8.30. Those from 27 to 36 and from 50 to 58 are East Asian dates.
 */
static struct number_style built_in_style(int id)
{
    return (struct number_style){.is_date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || id == 45 ||
                                            id == 47 || (id >= 50 && id <= 58),
                                 .is_percent = id == 9 || id == 10};
}

struct number_style number_style_read(int id, const char *code)
{
    if (!code)
        return built_in_style(id);
    struct number_style style = {0};
    if (string_equal_folded(code, "General"))
        return style;
    if (!code[strspn(code, "0")])
        style.least_digits = to_int(fmin((double)strlen(code), 30));

    for (const char *at = code; *at; at++) {
        if (*at == '[' && at[1] && strchr("hms", ascii_lower(at[1])) && strchr("hms]", ascii_lower(at[2])))
            return (struct number_style){0}; /* Elapsed time. */
        if (*at == '"')
            at = strchrnul(at + 1, '"');
        else if (*at == '[')
            at = strchrnul(at + 1, ']');
        else if (strchr("\\_*", *at))
            at++;
        else if (strchr("ymdhs", ascii_lower(*at)))
            style.is_date = true;
        else if (*at == '%')
            style.is_percent = true;
        if (!*at)
            break;
    }
    return style;
}

struct value number_style_apply(const struct reading *reading, struct number_style style, double number,
                                struct arena *arena)
{
    if (style.is_date)
        return date_from_serial(reading, number);
    /* What shows as 007 is meant as that. */
    if (style.least_digits > 1 && number >= 0 && number < 1e15 && number == floor(number))
        return value_string(arena_printf(arena, "%0*lld", style.least_digits, llround(number)));
    if (style.is_percent)
        return value_measure(number, UNIT_PERCENT);
    return value_number(number);
}
