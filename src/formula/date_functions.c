/* Functions of dates and times. */
#include "base/number.h"
#include "formula/date.h"
#include "formula/formula.h"

struct value date_make(const struct call *call)
{
    int first = to_int(call->arguments[0].number);
    int second = to_int(call->arguments[1].number);
    int third = to_int(call->arguments[2].number);
    if (call->function == FUNCTION_TIME)
        return value_measure(fmod(first * 3600.0 + second * 60.0 + third, 86400) / 86400, UNIT_DATE);
    if (second != (int16_t)second || third != (int16_t)third)
        return value_error(ERROR_VALUE);
    if (first < 0 || first > 9999)
        return value_error(ERROR_NUMBER);

    struct date date = {.year = first, .month = second, .day = third};
    if (date.year < 30)
        date.year += 2000;
    else if (date.year <= 100)
        date.year += 1900;
    double days = date_join(date);
    if (days < date_join((struct date){.year = 1899, .month = 1, .day = 1}))
        return value_error(ERROR_NUMBER);
    return value_measure(days, UNIT_DATE);
}

static bool read_date(const struct call *call, double *days)
{
    struct evaluation *evaluation = call->evaluation;
    struct value given = call->arguments[0], number;
    if (given.kind == VALUE_STRING) {
        const char *language = evaluation->format.language;
        if (call_has(call, 1))
            language = formula_convert(evaluation, call->arguments[1], 's').text;
        return date_parse(evaluation->scratch->context, given.text, language, days);
    }
    *days = given.number;
    return value_to_number(given, &number);
}

struct value date_part(const struct call *call)
{
    double days;
    if (!read_date(call, &days))
        return value_error(ERROR_VALUE);
    struct date date = date_split(days);
    switch (call->function) {
    case FUNCTION_DATETIME:
        return value_measure(days, UNIT_DATE);
    case FUNCTION_DATEVALUE:
        return value_measure(trunc(days), UNIT_DATE);
    case FUNCTION_TIMEVALUE:
        return value_measure(fabs(days - trunc(days)), UNIT_DATE);
    case FUNCTION_YEAR:
        return value_number(date.year);
    case FUNCTION_MONTH:
        return value_number(date.month);
    case FUNCTION_DAY:
        return value_number(date.day);
    case FUNCTION_DAYOFYEAR:
        return value_number(date.day_of_year);
    case FUNCTION_WEEKDAY:
        return value_number(date.weekday);
    case FUNCTION_HOUR:
        return value_number(date.hour);
    case FUNCTION_MINUTE:
        return value_number(date.minute);
    default:
        return value_number(date.second);
    }
}
