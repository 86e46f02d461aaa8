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

const char *sheet_cell_name(struct arena *arena, const char *sheet, size_t row, size_t column)
{
    char letters[16] = "";
    size_t start = sizeof letters - 1;
    for (; column > 0 && start > 0; column = (column - 1) / 26)
        letters[--start] = (char)('A' + (column - 1) % 26);
    return string_or(arena_printf(arena, "%s!%s%zu", sheet, letters + start, row), "");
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

/* The number of visible worksheets with the header, or with `takes_any` of all of them. *first is the first.
 */
static size_t count_candidates(const struct sheet_list *list, bool takes_any, size_t *first)
{
    size_t count = 0;
    for (size_t i = 0; i < list->sheets.count; i++) {
        const struct sheet_entry *entry = &list->sheets.items[i];
        if (entry->is_hidden || !entry->has_cells || !(takes_any || list->has_header(list->user, i)))
            continue;
        if (!count)
            *first = i;
        count++;
    }
    return count;
}

static bool guess_sheet(struct reading *reading, struct sheet_range range, const struct sheet_list *list,
                        size_t *sheet)
{
    *sheet = 0;
    size_t visible = count_candidates(list, true, sheet);
    if (visible == 1 || list->sheets.count == 1)
        return true;

    size_t fitting = count_candidates(list, false, sheet);
    if (range.name)
        return fitting == 1;
    if (fitting > 1)
        warn(reading->context,
             "%zu of its sheets have the columns; \"%s\" is read, and --select names another", fitting,
             list->sheets.items[*sheet].name);
    return list->sheets.count > 0;
}

bool sheet_range_find_sheet(struct reading *reading, struct sheet_range range, const struct sheet_list *list,
                            size_t *sheet)
{
    for (*sheet = 0; *sheet < list->sheets.count; ++*sheet)
        if (string_equal_folded(list->sheets.items[*sheet].name, range.name))
            return true;
    if ((!range.name || range.is_suggested) && guess_sheet(reading, range, list, sheet))
        return context_ok(reading->context);

    struct buffer names = {.context = reading->context};
    ARRAY_EACH (entry, list->sheets)
        buffer_printf(&names, "%s\"%s\"", names.size ? ", " : "", entry->name);
    const char *known = string_or(buffer_finish(&names, reading->arena), "none");
    return fail(reading->context, FAILURE_NOT_FOUND,
                "it has no sheet, range or table \"%s\": its sheets are %.400s; name one with --select",
                string_or(range.name, ""), known);
}

/* The built-in formats, ECMA-376 part 1, 18.8.30. Those from 27 to 36 and from 50 to 58 are East Asian dates.
 */
static struct number_style built_in_style(int id)
{
    enum { ELAPSED_HOURS = 46 };
    if (id == ELAPSED_HOURS)
        return (struct number_style){.elapsed_unit = UNIT_HOUR};
    return (struct number_style){.is_date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || id == 45 ||
                                            id == 47 || (id >= 50 && id <= 58),
                                 .is_percent = id == 9 || id == 10};
}

static enum unit find_elapsed_unit(char letter)
{
    switch (ascii_lower(letter)) {
    case 'h':
        return UNIT_HOUR;
    case 'm':
        return UNIT_MINUTE;
    default:
        return UNIT_SECOND;
    }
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
            return (struct number_style){.elapsed_unit = find_elapsed_unit(at[1])};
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
    /* A linked drawing's columns have units of their own. */
    if (style.elapsed_unit && reading->source->match)
        return value_measure(number, style.elapsed_unit);
    /* What shows as 007 is meant as that. */
    if (style.least_digits > 1 && number >= 0 && number < 1e15 && number == floor(number))
        return value_string(arena_printf(arena, "%0*lld", style.least_digits, llround(number)));
    if (style.is_percent)
        return value_measure(number, UNIT_PERCENT);
    return value_number(number);
}
