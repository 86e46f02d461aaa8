/* Looking functions up, and those that only choose, compare or pass values on. */
#include "base/number.h"
#include "base/strings.h"
#include "formula/formula.h"

#include <stdlib.h>

#define FUNCTION_DESCRIPTION(name, signature, implementation) {#name, signature, implementation},

const struct function_description function_descriptions[FUNCTION_COUNT] = {FUNCTIONS(FUNCTION_DESCRIPTION)};

static int compare_names(const void *name, const void *description)
{
    return strcmp(name, ((const struct function_description *)description)->name);
}

enum function function_find(const char *name, size_t length)
{
    char upper[32] = "";
    for (size_t i = 0; i < length && length < sizeof upper; i++)
        upper[i] = ascii_upper(name[i]);
    const struct function_description *found =
        bsearch(upper, function_descriptions, FUNCTION_COUNT, sizeof *found, compare_names);
    if (!found)
        return FUNCTION_COUNT;
    return (enum function)(found - function_descriptions);
}

size_t function_fewest(enum function function)
{
    return strcspn(function_descriptions[function].signature, "|*");
}

bool function_takes(enum function function, size_t count)
{
    const char *signature = function_descriptions[function].signature;
    size_t most = strlen(signature);
    if (strchr(signature, '|'))
        most--;
    return count >= function_fewest(function) && (strchr(signature, '*') || count <= most);
}

struct value ask_host(const struct call *call)
{
    return call->evaluation->host->run_function(call);
}

struct value leave_to_visio(const struct call *call)
{
    call->evaluation->left_to_visio = function_descriptions[call->function].name;
    return value_number(0);
}

/* GUARD and its kin matter when a cell is written, not when it is read. A font is known by its name. */
struct value give_argument(const struct call *call)
{
    if (!call_has(call, 0) || call_number(call, 2, 0) != 0)
        return value_number(0);
    return call->arguments[0];
}

struct value give_constant(const struct call *call)
{
    enum { PATTERN_OF_A_MASTER = 254, VISIO_VERSION = 16 };
    switch (call->function) {
    case FUNCTION_NA:
        return value_error(ERROR_ABSENT);
    case FUNCTION_REF:
        return value_error(ERROR_REFERENCE);
    case FUNCTION_NOW:
        return value_measure(call->evaluation->now, UNIT_DATE);
    case FUNCTION_PI:
        return value_number(M_PI);
    case FUNCTION_USE:
        return value_number(PATTERN_OF_A_MASTER);
    case FUNCTION_VERSION:
        return value_number(VISIO_VERSION);
    case FUNCTION_DEPENDSON:
        return value_boolean(false);
    default:
        return value_missing();
    }
}

struct value logic_all(const struct call *call)
{
    size_t truths = 0;
    for (size_t i = 0; i < call->count; i++)
        if (call->arguments[i].number != 0)
            truths++;

    switch (call->function) {
    case FUNCTION_AND:
        return value_boolean(truths == call->count);
    case FUNCTION_OR:
        return value_boolean(truths > 0);
    default:
        return value_boolean(truths == 0);
    }
}

/* An IF in infix notation is compiled to jumps, and never comes here. */
struct value logic_choose(const struct call *call)
{
    size_t choice = (call->arguments[0].number != 0) == (call->function == FUNCTION_IF) ? 1 : 2;
    if (!call_has(call, choice))
        return value_boolean(false);
    return call->arguments[choice];
}

struct value logic_bits(const struct call *call)
{
    uint16_t a = (uint16_t)to_int(call_number(call, 0, 0));
    uint16_t b = (uint16_t)to_int(call_number(call, 1, 0));
    switch (call->function) {
    case FUNCTION_BITAND:
        return value_number(a & b);
    case FUNCTION_BITOR:
        return value_number(a | b);
    case FUNCTION_BITXOR:
        return value_number(a ^ b);
    default:
        return value_number(a ^ UINT16_MAX);
    }
}

struct value logic_error(const struct call *call)
{
    int error = ERROR_NONE;
    if (call->arguments[0].kind == VALUE_ERROR)
        error = call->arguments[0].code;

    switch (call->function) {
    case FUNCTION_IFERROR:
        return call->arguments[error ? 1 : 0];
    case FUNCTION_ISERR:
        return value_boolean(error && error != ERROR_ABSENT);
    case FUNCTION_ISERRNA:
        return value_boolean(error == ERROR_ABSENT);
    case FUNCTION_ISERRVALUE:
        return value_boolean(error == ERROR_VALUE);
    default:
        return value_boolean(error);
    }
}

/* The operators of formulas are the fuzzy comparisons (_FLT), which pass over a billionth. The others (_ELT)
 * are exact. */
struct value logic_compare(const struct call *call)
{
    static const struct comparison {
        bool is_fuzzy, if_less, if_equal, if_greater;
    } comparisons[FUNCTION_COUNT] = {
        [FUNCTION__EEQ] = {.if_equal = true},
        [FUNCTION__ENE] = {.if_less = true, .if_greater = true},
        [FUNCTION__ELT] = {.if_less = true},
        [FUNCTION__ELE] = {.if_less = true, .if_equal = true},
        [FUNCTION__EGT] = {.if_greater = true},
        [FUNCTION__EGE] = {.if_equal = true, .if_greater = true},
        [FUNCTION__FEQ] = {.is_fuzzy = true, .if_equal = true},
        [FUNCTION__FNE] = {.is_fuzzy = true, .if_less = true, .if_greater = true},
        [FUNCTION__FLT] = {.is_fuzzy = true, .if_less = true},
        [FUNCTION__FLE] = {.is_fuzzy = true, .if_less = true, .if_equal = true},
        [FUNCTION__FGT] = {.is_fuzzy = true, .if_greater = true},
        [FUNCTION__FGE] = {.is_fuzzy = true, .if_equal = true, .if_greater = true},
    };
    const struct comparison *comparison = &comparisons[call->function];
    double tolerance = comparison->is_fuzzy ? 1e-9 : 0;
    double difference = call->arguments[0].number - call->arguments[1].number;
    if (fabs(difference) <= tolerance)
        return value_boolean(comparison->if_equal);
    if (difference > 0)
        return value_boolean(comparison->if_greater);
    return value_boolean(comparison->if_less);
}
