/* ICU's formatting library is loaded on first use; US English numbers need none of it. */
#include "formula/locale.h"

#include "base/number.h"
#include "base/strings.h"
#include "base/system/library.h"
#include "base/table.h"
#include "base/unicode.h"
#include "formula/date.h"

#include <stdio.h>
#include <unicode/ucal.h>
#include <unicode/udat.h>
#include <unicode/unum.h>

/* clang-format off */
#define ICU_FUNCTIONS(X) \
    VERSIONED(X, udat_open) VERSIONED(X, udat_close) VERSIONED(X, udat_format) \
    VERSIONED(X, udat_applyPattern) VERSIONED(X, udat_toPattern) VERSIONED(X, udat_getSymbols) \
    VERSIONED(X, unum_open) VERSIONED(X, unum_close) VERSIONED(X, unum_getSymbol) VERSIONED(X, unum_toPattern)
/* clang-format on */

struct icu {
    ICU_FUNCTIONS(LIBRARY_MEMBER)
};

LIBRARY_DEFINE(icu_library, struct icu, SONAME_ICUI18N, ICU_FUNCTIONS);

enum { WIDE_SIZE = 512, MOST_LOCALES = 256, NARROW_NO_BREAK_SPACE = 0x202f };

/* Visio's number for that calendar ([MS-VGSFF] 2.5.10.1), and the years by which it is ahead. */
enum { KOREAN_CALENDAR = 6, KOREAN_ERA_YEARS = 2333 };

struct locales {
    struct arena arena;
    struct table by_language, formatters;
    /* Kept apart, because the library's service may stop before this one. */
    void (*close)(UDateFormat *formatter);
};

static const struct locale english = {.name = "en_US",
                                      .decimal = ".",
                                      .group = ",",
                                      .currency = "USD",
                                      .currency_sign = "$",
                                      .date_order = MONTH_FIRST,
                                      .date_separator = "/",
                                      .short_date = "M/d/y",
                                      .long_date = "EEEE, MMMM d, y",
                                      .short_time = "h:mm a",
                                      .long_time = "h:mm:ss a"};

static bool start(void *state, const void *data, struct context *context)
{
    (void)data;
    ((struct locales *)state)->arena.context = context;
    return true;
}

static void stop(void *state)
{
    struct locales *locales = state;
    for (size_t i = 0; i < locales->formatters.capacity; i++)
        if (locales->formatters.entries[i].value)
            locales->close(locales->formatters.entries[i].value);
    arena_release(&locales->arena);
}

static const struct service_kind locales_kind = {sizeof(struct locales), start, stop};

/* Windows has plain spaces where ICU has narrow ones, which few fonts hold. */
static void append_wide(struct buffer *out, const UChar *text, int32_t length, UErrorCode status)
{
    for (int32_t at = 0; U_SUCCESS(status) && at < length;) {
        UChar32 code;
        U16_NEXT(text, at, length, code);
        if (code == NARROW_NO_BREAK_SPACE)
            code = ' ';
        buffer_code_point(out, (uint32_t)code);
    }
}

static const char *keep_wide(struct arena *arena, const UChar *text, int32_t length, UErrorCode status)
{
    struct buffer out = {.context = arena->context};
    append_wide(&out, text, length, status);
    return string_or(buffer_finish(&out, arena), "");
}

static const char *read_symbol(const struct icu *icu, struct arena *arena, UNumberFormat *format,
                               UNumberFormatSymbol symbol)
{
    UChar wide[WIDE_SIZE];
    UErrorCode status = U_ZERO_ERROR;
    int32_t length = icu->unum_getSymbol(format, symbol, wide, WIDE_SIZE, &status);
    return keep_wide(arena, wide, length, status);
}

static void read_numbers(const struct icu *icu, struct arena *arena, struct locale *locale)
{
    UChar wide[WIDE_SIZE];
    UErrorCode status = U_ZERO_ERROR;
    UNumberFormat *format = icu->unum_open(UNUM_CURRENCY, NULL, 0, locale->name, NULL, &status);
    if (!format)
        return;
    locale->decimal = read_symbol(icu, arena, format, UNUM_DECIMAL_SEPARATOR_SYMBOL);
    locale->group = read_symbol(icu, arena, format, UNUM_GROUPING_SEPARATOR_SYMBOL);
    locale->currency = read_symbol(icu, arena, format, UNUM_INTL_CURRENCY_SYMBOL);
    locale->currency_sign = read_symbol(icu, arena, format, UNUM_CURRENCY_SYMBOL);
    locale->currency_follows = icu->unum_toPattern(format, false, wide, WIDE_SIZE, &status) > 0 &&
                               U_SUCCESS(status) && wide[0] == '#';
    icu->unum_close(format);
}

/* With the year in full, as Windows has it. */
static const char *read_pattern(const struct icu *icu, struct arena *arena, const char *name,
                                UDateFormatStyle time, UDateFormatStyle date)
{
    UChar wide[WIDE_SIZE];
    UErrorCode status = U_ZERO_ERROR;
    UDateFormat *format = icu->udat_open(time, date, name, u"UTC", -1, NULL, 0, &status);
    int32_t length = 0;
    if (format)
        length = icu->udat_toPattern(format, false, wide, WIDE_SIZE, &status);

    int32_t kept = 0;
    for (int32_t i = 0; U_SUCCESS(status) && i < length; i++)
        if (wide[i] != 'y' || !kept || wide[kept - 1] != 'y')
            wide[kept++] = wide[i];
    if (format)
        icu->udat_close(format);
    return keep_wide(arena, wide, kept, status);
}

static void read_dates(const struct icu *icu, struct arena *arena, struct locale *locale)
{
    locale->short_date = read_pattern(icu, arena, locale->name, UDAT_NONE, UDAT_SHORT);
    locale->long_date = read_pattern(icu, arena, locale->name, UDAT_NONE, UDAT_FULL);
    locale->short_time = read_pattern(icu, arena, locale->name, UDAT_SHORT, UDAT_NONE);
    locale->long_time = read_pattern(icu, arena, locale->name, UDAT_MEDIUM, UDAT_NONE);

    const char *first = strpbrk(locale->short_date, "dMy");
    if (!first || *first == 'M')
        locale->date_order = MONTH_FIRST;
    else if (*first == 'd')
        locale->date_order = DAY_FIRST;
    else
        locale->date_order = YEAR_FIRST;

    const char *separator = strpbrk(locale->short_date, "/.-");
    if (!separator || *separator == '/')
        locale->date_separator = "/";
    else if (*separator == '.')
        locale->date_separator = ".";
    else
        locale->date_separator = "-";
}

static const struct locale *read_locale(struct locales *locales, const char *language)
{
    char name[ULOC_FULLNAME_CAPACITY] = "";
    UErrorCode status = U_ZERO_ERROR;
    const struct unicode *unicode = unicode_get(locales->arena.context);
    if (!unicode)
        return NULL;
    if (ascii_digit(*language))
        unicode->uloc_getLocaleForLCID((uint32_t)to_int(number_or(language, 0)), name, sizeof name - 1,
                                       &status);
    else
        unicode->uloc_forLanguageTag(language, name, sizeof name - 1, NULL, &status);
    name[strcspn(name, "@")] = '\0';
    /* For a language that it lacks, ICU would take the machine's. */
    if (U_FAILURE(status) || !*name || !*unicode->uloc_getISO3Language(name))
        return &english;
    const struct icu *icu = context_service(locales->arena.context, &icu_library);
    if (!icu)
        return NULL;

    struct locale locale = english;
    locale.name = arena_printf(&locales->arena, "%s@numbers=latn;calendar=gregorian", name);
    if (!locale.name)
        return NULL;
    read_numbers(icu, &locales->arena, &locale);
    read_dates(icu, &locales->arena, &locale);
    return arena_copy(&locales->arena, &locale, sizeof locale);
}

const struct locale *locale_find(struct context *context, const char *language)
{
    if (string_empty(language) || string_equal(language, "en-US") || string_equal(language, "1033") ||
        string_equal(language, "0"))
        return &english;
    struct locales *locales = context_service(context, &locales_kind);
    if (!locales)
        return &english;

    const struct locale *locale = table_get_string(&locales->by_language, language);
    if (!locale && locales->by_language.count < MOST_LOCALES) {
        locale = read_locale(locales, language);
        if (locale)
            table_put_string(&locales->by_language, &locales->arena, language, (void *)locale);
    }
    return locale ? locale : &english;
}

static UDateFormat *find_formatter(struct context *context, const struct icu *icu, const char *language,
                                   int calendar)
{
    static const char *const calendars[] = {"gregorian", "islamic-tbla", "hebrew",
                                            "roc",       "japanese",     "buddhist",
                                            "dangi",     "indian",       [13] = "islamic-umalqura"};
    static const char *const own_languages[COUNT_OF(calendars)] = {[8] = "ar", "ar", "en-US", "fr", "ar"};
    if ((size_t)calendar >= COUNT_OF(calendars) || calendar == KOREAN_CALENDAR)
        calendar = 0;
    const struct locale *locale = locale_find(context, string_or(own_languages[calendar], language));
    struct locales *locales = context_service(context, &locales_kind);
    if (!locales)
        return NULL;

    char name[2 * ULOC_FULLNAME_CAPACITY];
    snprintf(name, sizeof name, "%.*s@numbers=latn;calendar=%s", (int)strcspn(locale->name, "@"),
             locale->name, string_or(calendars[calendar], calendars[0]));
    struct table_entry *entry = table_enter(&locales->formatters, &locales->arena, name, strlen(name));
    if (!entry)
        return NULL;
    if (!entry->value) {
        UErrorCode status = U_ZERO_ERROR;
        locales->close = icu->udat_close;
        entry->value = icu->udat_open(UDAT_PATTERN, UDAT_PATTERN, name, u"UTC", -1, u"y", -1, &status);
    }
    return entry->value;
}

/* A Gregorian date in digits is the same in every language, and not worth loading ICU for. */
static bool format_in_digits(struct buffer *out, const char *pattern, double days)
{
    static const char letters[] = "yMdHhms";
    if (pattern[strspn(pattern, "yMdHhms/.-: ")] || strstr(pattern, "MMM"))
        return false;
    struct date date = date_split(days);
    const int values[] = {date.year,   date.month, date.day, date.hour, (date.hour + 11) % 12 + 1,
                          date.minute, date.second};
    while (*pattern) {
        const char *letter = strchr(letters, *pattern);
        if (!letter) {
            buffer_char(out, *pattern++);
            continue;
        }
        int count = (int)strspn(pattern, (char[]){*letter, '\0'});
        int value = values[letter - letters];
        if (*letter == 'y' && count == 2)
            value %= 100;
        buffer_printf(out, "%0*d", count, value);
        pattern += count;
    }
    return true;
}

void locale_format_date(struct buffer *out, const char *language, int calendar, const char *pattern,
                        double days)
{

    if (!calendar && format_in_digits(out, pattern, days))
        return;
    const struct icu *icu = context_service(out->context, &icu_library);
    if (!icu)
        return;
    UDateFormat *format = find_formatter(out->context, icu, language, calendar);
    const struct unicode *unicode = unicode_get(out->context);
    if (!format || !unicode)
        return;

    UChar wide[WIDE_SIZE];
    UErrorCode status = U_ZERO_ERROR;
    int32_t length = 0;
    unicode->u_strFromUTF8Lenient(wide, WIDE_SIZE, &length, pattern, -1, &status);
    if (U_FAILURE(status))
        return;
    icu->udat_applyPattern(format, false, wide, length);
    length = icu->udat_format(format, date_to_unix(days) * 1000, wide, WIDE_SIZE, NULL, &status);
    /* Windows's Korean calendar is the Gregorian one with other year numbers; ICU's is lunar. */
    if (calendar == KOREAN_CALENDAR && U_SUCCESS(status) && length < WIDE_SIZE) {
        char digits[NUMBER_SIZE];
        UChar year[NUMBER_SIZE];
        number_print(digits, date_split(days).year, 0);
        UChar *found = unicode->u_strstr(wide, unicode->u_uastrcpy(year, digits));
        number_print(digits, date_split(days).year + KOREAN_ERA_YEARS, 0);
        if (found && (size_t)unicode->u_strlen(year) == strlen(digits))
            unicode->u_charsToUChars(digits, found, unicode->u_strlen(year));
    }
    append_wide(out, wide, length, status);
}

static int find_english_name(const char *word)
{
    static const char *const names[] = {"january",  "february", "march",    "april",     "may",
                                        "june",     "july",     "august",   "september", "october",
                                        "november", "december", "monday",   "tuesday",   "wednesday",
                                        "thursday", "friday",   "saturday", "sunday"};
    for (int i = 0; strlen(word) >= 3 && i < (int)COUNT_OF(names); i++)
        if (string_starts_with_folded(names[i], word))
            return i < 12 ? i + 1 : 0;
    return -1;
}

int locale_find_name(struct context *context, const char *language, const char *word)
{
    /* ICU numbers the weekdays from 1. */
    static const struct {
        UDateFormatSymbolType type;
        int count;
        bool is_month;
    } kinds[] = {{UDAT_MONTHS, 12, true},
                 {UDAT_SHORT_MONTHS, 12, true},
                 {UDAT_WEEKDAYS, 8, false},
                 {UDAT_SHORT_WEEKDAYS, 8, false}};
    if (locale_find(context, language) == &english)
        return find_english_name(word);
    const struct icu *icu = context_service(context, &icu_library);
    if (!icu)
        return find_english_name(word);
    UDateFormat *format = find_formatter(context, icu, language, 0);
    const struct unicode *unicode = unicode_get(context);
    if (!format || !unicode)
        return find_english_name(word);

    UChar wanted[WIDE_SIZE], name[WIDE_SIZE];
    UErrorCode status = U_ZERO_ERROR;
    int32_t wanted_length = 0;
    unicode->u_strFromUTF8Lenient(wanted, WIDE_SIZE, &wanted_length, word, -1, &status);
    for (size_t kind = 0; U_SUCCESS(status) && kind < COUNT_OF(kinds); kind++) {
        for (int i = 0; i < kinds[kind].count; i++) {
            int32_t length = icu->udat_getSymbols(format, kinds[kind].type, i, name, WIDE_SIZE, &status);
            if (U_SUCCESS(status) && length > 0 && name[length - 1] == '.')
                length--;
            if (length > 0 && !unicode->u_strCaseCompare(name, length, wanted, wanted_length, 0, &status) &&
                U_SUCCESS(status))
                return kinds[kind].is_month ? i + 1 : 0;
        }
    }
    return find_english_name(word);
}

void locale_name_currency(struct buffer *out, const char *language, const char *letters, bool in_full)
{
    const struct unicode *unicode = unicode_get(out->context);
    if (!unicode)
        return;
    UChar code[4] = {0};
    UErrorCode status = U_ZERO_ERROR;
    int32_t length = 0;
    unicode->u_charsToUChars(letters, code, (int32_t)strnlen(letters, 3));
    const UChar *name =
        unicode->ucurr_getName(code, locale_find(out->context, language)->name,
                               in_full ? UCURR_LONG_NAME : UCURR_SYMBOL_NAME, NULL, &length, &status);
    append_wide(out, name, length, status);
}

void locale_change_case(struct buffer *out, const char *text, enum letter_case letter_case)
{
    const struct unicode *unicode = unicode_get(out->context);
    if (!unicode)
        return;
    __typeof__(ucasemap_utf8ToUpper) *const changes[] = {
        unicode->ucasemap_utf8ToUpper, unicode->ucasemap_utf8ToLower, unicode->ucasemap_utf8FoldCase};
    size_t length = strnlen(text, INT32_MAX / 4), room = 3 * length + 1;
    UErrorCode status = U_ZERO_ERROR;
    UCaseMap *map = unicode->ucasemap_open("", 0, &status);
    if (!map)
        return;

    char *changed = buffer_reserve(out, room);
    if (changed) {
        int32_t size = changes[letter_case](map, changed, (int32_t)room, text, (int32_t)length, &status);
        if (U_SUCCESS(status))
            out->size += (size_t)size;
    }
    unicode->ucasemap_close(map);
}

/* The text, decomposed, without what the flags ignore. */
static const char *comparable(struct arena *scratch, const char *text, unsigned flags)
{
    enum { CASE = 1, MARKS = 0x10, SYMBOLS = 0x100, KANA = 0x10000, WIDTH = 0x20000 };
    enum { FIRST_KATAKANA = 0x30a1, LAST_KATAKANA = 0x30f6, TO_HIRAGANA = 0x60 };
    struct buffer out = {.context = scratch->context};
    UErrorCode status = U_ZERO_ERROR;
    const struct unicode *unicode = unicode_get(scratch->context);
    if (!unicode)
        return text;
    const UNormalizer2 *form = unicode->unorm2_getNFDInstance(&status);
    if (flags & WIDTH)
        form = unicode->unorm2_getNFKDInstance(&status);

    for (size_t at = 0, length = strlen(text); U_SUCCESS(status) && at < length;) {
        UChar parts[32];
        UChar32 whole = (UChar32)utf8_next(text, length, &at);
        int32_t count = unicode->unorm2_getDecomposition(form, whole, parts, COUNT_OF(parts), &status);
        for (int32_t i = 0; i == 0 || i < count; i++) {
            UChar32 code = count > 0 ? parts[i] : whole;
            bool is_mark = unicode->u_charType(code) == U_NON_SPACING_MARK;
            if (is_mark && flags & MARKS)
                continue;
            if (!is_mark && flags & SYMBOLS && !unicode->u_isalnum(code))
                continue;
            if (flags & KANA && code >= FIRST_KATAKANA && code <= LAST_KATAKANA)
                code -= TO_HIRAGANA;
            if (flags & CASE)
                code = unicode->u_foldCase(code, 0);
            buffer_code_point(&out, (uint32_t)code);
        }
    }
    return string_or(buffer_finish(&out, scratch), "");
}

bool locale_texts_same(struct arena *scratch, const char *a, const char *b, unsigned flags)
{
    return strcmp(comparable(scratch, a, flags), comparable(scratch, b, flags)) == 0;
}

double locale_number(struct context *context, const char *language)
{
    char name[ULOC_FULLNAME_CAPACITY] = "";
    UErrorCode status = U_ZERO_ERROR;
    const struct unicode *unicode = NULL;
    if (!ascii_digit(*language))
        unicode = unicode_get(context);
    if (!unicode)
        return number_or(language, 0);
    unicode->uloc_forLanguageTag(language, name, sizeof name - 1, NULL, &status);
    return unicode->uloc_getLCID(name);
}
