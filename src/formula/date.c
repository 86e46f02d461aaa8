/* The Gregorian calendar, and reading dates from text. */
#include "formula/date.h"
#include "base/system/clock.h"
#include "base/system/environment.h"

#include "base/number.h"
#include "base/strings.h"
#include "formula/locale.h"

#include <stdio.h>
#include <stdlib.h>

enum { DAY = 86400, DAYS_BEFORE_1970 = 25569, FIRST_DAY = -657434, LAST_DAY = 2958465 };

/* Before its first day, a date's fraction still counts forwards from midnight. */
double date_to_unix(double days)
{
    days = clamp(days, FIRST_DAY, LAST_DAY + 0.99999);
    return round((trunc(days) + fabs(days - trunc(days)) - DAYS_BEFORE_1970) * DAY);
}

double date_from_unix(double seconds)
{
    double whole = floor(seconds / DAY), time = (seconds - whole * DAY) / DAY;
    whole += DAYS_BEFORE_1970;
    if (whole < 0)
        return whole - time;
    return whole + time;
}

double date_join(struct date date)
{
    struct tm parts = {.tm_year = date.year - 1900,
                       .tm_mon = date.month - 1,
                       .tm_mday = date.day,
                       .tm_hour = date.hour,
                       .tm_min = date.minute,
                       .tm_sec = date.second};
    return date_from_unix(calendar_join(parts));
}

struct date date_split(double days)
{
    struct tm parts = calendar_split(date_to_unix(days));
    return (struct date){.year = parts.tm_year + 1900,
                         .month = parts.tm_mon + 1,
                         .day = parts.tm_mday,
                         .hour = parts.tm_hour,
                         .minute = parts.tm_min,
                         .second = parts.tm_sec,
                         .weekday = (parts.tm_wday + 6) % 7 + 1,
                         .day_of_year = parts.tm_yday + 1};
}

double date_now(void)
{
    double fixed;
    if (number_parse(environment_get("SOURCE_DATE_EPOCH"), &fixed))
        return date_from_unix(fixed);
    return date_from_unix(clock_local_seconds());
}

double date_now_in_utc(void)
{
    return date_from_unix(number_or(environment_get("SOURCE_DATE_EPOCH"), clock_utc_seconds()));
}

void date_print_iso(char out[DATE_TEXT_SIZE], double days)
{
    struct date date = date_split(days);
    snprintf(out, DATE_TEXT_SIZE, "%04d-%02d-%02dT%02d:%02d:%02d", date.year, date.month, date.day, date.hour,
             date.minute, date.second);
}

/* What a text holds, before its numbers are given their meaning. */
struct pieces {
    int numbers[3], count;
    bool starts_with_year;
    int month; /* If it is named. */
    int time[3];
    bool has_time;
    int noon; /* 0 for AM, 12 for PM, or -1. */
};

static const char *scan_integer(const char *text, int *number)
{
    for (*number = 0; ascii_digit(*text); text++)
        if (*number < 100000)
            *number = *number * 10 + (*text - '0');
    return text;
}

/* What follows ISO 8601's seconds, a fraction and a zone, is left out. */
static const char *scan_time(const char *text, struct pieces *pieces)
{
    pieces->has_time = true;
    text = scan_integer(text, &pieces->time[0]);
    for (int i = 1; i < 3 && *text == ':' && ascii_digit(text[1]); i++)
        text = scan_integer(text + 1, &pieces->time[i]);
    text += strspn(text, "0123456789.+-:Z");
    /* SQL Server and Git put a space before the zone. */
    if (*text == ' ' && (text[1] == '+' || text[1] == '-') && ascii_digit(text[2]))
        text += 2 + strspn(text + 2, "0123456789:");
    return text;
}

static const char *scan_word(struct context *context, const char *text, const char *language,
                             struct pieces *pieces)
{
    static const char *const passed_over[] = {"t", "st", "nd", "rd", "th", "of", "de", "utc", "gmt"};
    char word[64];
    size_t length = strcspn(text, "0123456789 ,./-");
    if (length >= sizeof word)
        return NULL;
    memcpy(word, text, length);
    word[length] = '\0';

    if (string_equal_folded(word, "am") || string_equal_folded(word, "pm")) {
        pieces->noon = string_equal_folded(word, "pm") ? 12 : 0;
        if (!pieces->has_time && pieces->count) {
            pieces->count--;
            pieces->time[0] = pieces->numbers[pieces->count];
            pieces->has_time = true;
        }
        return text + length;
    }
    for (size_t i = 0; i < COUNT_OF(passed_over); i++)
        if (string_equal_folded(word, passed_over[i]))
            return text + length;

    int month = locale_find_name(context, language, word);
    if (month < 0)
        return NULL;
    if (month > 0)
        pieces->month = month;
    return text + length;
}

static bool scan_pieces(struct context *context, const char *text, const char *language,
                        struct pieces *pieces)
{
    while (text) {
        text += strspn(text, " ,./-");
        if (!*text)
            break;
        size_t digits = strspn(text, "0123456789");
        if (!digits) {
            text = scan_word(context, text, language, pieces);
        } else if (text[digits] == ':' && !pieces->has_time) {
            text = scan_time(text, pieces);
        } else if (pieces->count < 3) {
            if (!pieces->count && digits > 2)
                pieces->starts_with_year = true;
            text = scan_integer(text, &pieces->numbers[pieces->count++]);
        } else {
            return false;
        }
    }
    return text != NULL;
}

/* As in "5 May 2016", "2016 May 5", "May 2016" and "May 5". */
static bool arrange_around_month(const struct pieces *pieces, struct date *date)
{
    const int *numbers = pieces->numbers;
    *date = (struct date){.month = pieces->month};
    if (pieces->starts_with_year) {
        date->year = numbers[0];
        date->day = pieces->count > 1 ? numbers[1] : 1;
    } else {
        date->day = numbers[0];
        date->year = numbers[1];
        if (pieces->count == 1)
            date->year = date_split(date_now()).year;
    }
    return pieces->count == 1 || pieces->count == 2;
}

static bool arrange(struct context *context, const struct pieces *pieces, const char *language,
                    struct date *date)
{
    if (pieces->month)
        return arrange_around_month(pieces, date);

    const int *numbers = pieces->numbers;
    enum date_order order = YEAR_FIRST;
    if (!pieces->starts_with_year)
        order = locale_find(context, language)->date_order;
    if (order == YEAR_FIRST)
        *date = (struct date){.year = numbers[0], .month = numbers[1], .day = numbers[2]};
    else if (numbers[0] > 12 || (order == DAY_FIRST && numbers[1] <= 12))
        *date = (struct date){.year = numbers[2], .month = numbers[1], .day = numbers[0]};
    else
        *date = (struct date){.year = numbers[2], .month = numbers[0], .day = numbers[1]};
    return pieces->count == 3;
}

bool date_parse(struct context *context, const char *text, const char *language, double *days)
{
    struct pieces pieces = {.noon = -1};
    struct date date = {.year = 1899, .month = 12, .day = 30};
    if (!strpbrk(text, "0123456789") || !scan_pieces(context, text, language, &pieces))
        return false;
    if ((pieces.count || pieces.month || !pieces.has_time) && !arrange(context, &pieces, language, &date))
        return false;

    if (pieces.starts_with_year &&
        date.year < 100) /* It is written in full, as 0001, and is before all dates. */
        return false;
    if (date.year < 30)
        date.year += 2000;
    else if (date.year < 100)
        date.year += 1900;
    date.hour = pieces.time[0];
    if (pieces.noon >= 0 && date.hour <= 12)
        date.hour = date.hour % 12 + pieces.noon;
    date.minute = pieces.time[1];
    date.second = pieces.time[2];
    *days = date_join(date);

    /* A date that doesn't exist, such as 30 February, has carried over. */
    struct date check = date_split(*days);
    return check.year == date.year && check.month == date.month && check.day == date.day &&
           check.hour == date.hour && check.minute == date.minute;
}
