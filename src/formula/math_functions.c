/* Arithmetic on numbers with units ([MS-VGSFF] 2.5.4). */
#include "base/number.h"
#include "base/strings.h"
#include "formula/formula.h"

static struct value with_number(struct value value, double number)
{
    value.number = number;
    return value;
}

static struct value raised(double number, enum unit unit, double dimension)
{
    if (fabs(dimension) > 100)
        return value_error(ERROR_DIMENSION);
    if (!unit || dimension == 0 || dimension != trunc(dimension))
        return value_number(number);
    if (unit_is_area(unit) && dimension != 2)
        unit = UNIT_DRAWING;
    return (struct value){.kind = VALUE_NUMBER,
                          .unit = (uint8_t)unit,
                          .dimension = (int8_t)to_int(dimension),
                          .number = number};
}

static bool has_money(struct value a, struct value b)
{
    return a.kind == VALUE_CURRENCY || b.kind == VALUE_CURRENCY;
}

static struct value money(struct value a, struct value b, double amount)
{
    if (a.kind != VALUE_CURRENCY || (a.code == CURRENCY_NONE && b.kind == VALUE_CURRENCY))
        return value_currency(amount, b.code);
    if (b.kind == VALUE_CURRENCY && b.code != a.code && b.code != CURRENCY_NONE)
        return value_error(ERROR_VALUE);
    return value_currency(amount, a.code);
}

struct value math_add(const struct call *call)
{
    struct value a = call->arguments[0], b = call->arguments[1];
    /* Visio adds 1 to a text background's colour, 0 to any colour, and THEMERESTORE() to anything. */
    if (!call->evaluation->is_web && (a.kind == VALUE_COLOR || b.kind == VALUE_MISSING))
        return a;
    bool is_zero = value_is_numeric(a) && a.kind != VALUE_CURRENCY && a.number == 0;
    if (!call->evaluation->is_web && b.kind == VALUE_COLOR && is_zero)
        return b;

    a = formula_convert(call->evaluation, a, 'm');
    b = formula_convert(call->evaluation, b, 'm');
    if (a.kind == VALUE_ERROR || b.kind == VALUE_ERROR)
        return value_error(ERROR_VALUE);

    bool is_sum = call->function == FUNCTION__ADD;
    double number = is_sum ? a.number + b.number : a.number - b.number;
    if (has_money(a, b))
        return money(a, b, number);
    if (value_is_date(b) && (is_sum || value_is_date(a)))
        return value_measure(number, is_sum ? UNIT_DATE : UNIT_DURATION);
    if (!a.unit)
        return raised(number, b.unit, b.dimension);
    if (b.unit && b.dimension != a.dimension)
        a.dimension = 1;
    if (a.unit == UNIT_DRAWING && b.unit)
        return raised(number, b.unit, a.dimension);
    return raised(number, a.unit, a.dimension);
}

/* A percentage only scales the other factor. */
static int dimension_of(struct value value)
{
    return value.unit == UNIT_PERCENT ? 0 : value.dimension;
}

struct value math_multiply(const struct call *call)
{
    struct value a = call->arguments[0], b = call->arguments[1];
    double number = a.number * b.number;
    if (has_money(a, b))
        return money(a, b, number);
    if (a.unit == UNIT_PERCENT && b.unit == UNIT_PERCENT)
        return with_number(a, number);
    return raised(number, dimension_of(a) ? a.unit : b.unit, dimension_of(a) + dimension_of(b));
}

struct value math_divide(const struct call *call)
{
    struct value a = call->arguments[0], b = call->arguments[1];
    if (b.number == 0)
        return value_error(ERROR_DIVISION);
    double number = a.number / b.number;
    if (has_money(a, b))
        return money(a, b, number);
    if (!a.unit || !b.unit || (a.unit == UNIT_PERCENT && b.unit == UNIT_PERCENT))
        return with_number(a.unit ? a : b, number);
    return raised(number, dimension_of(a) ? a.unit : b.unit, dimension_of(a) - dimension_of(b));
}

struct value math_power(const struct call *call)
{
    struct value base = call->arguments[0];
    double exponent = call->arguments[1].number;
    if (base.number == 0 && exponent <= 0)
        return value_error(exponent == 0 ? ERROR_NUMBER : ERROR_DIVISION);
    if (base.number < 0 && exponent != trunc(exponent))
        return value_error(ERROR_DIMENSION);
    double dimension = base.dimension * exponent;
    if (base.unit == UNIT_PERCENT)
        dimension = 1;
    return raised(pow(base.number, exponent), base.unit, dimension);
}

struct value math_root(const struct call *call)
{
    struct value square = call->arguments[0];
    if (square.number < 0)
        return value_error(ERROR_NUMBER);
    /* Visio's own stencils take roots of lengths. */
    if (square.dimension % 2 && call->evaluation->is_web)
        return value_error(ERROR_DIMENSION);
    return raised(sqrt(square.number), square.unit, ceil(square.dimension / 2.0));
}

/* The whole number that a quotient is meant to be, if only rounding errors keep it from that. */
static double settle(double number)
{
    if (fabs(number - round(number)) < 1e-9)
        return round(number);
    return number;
}

/* The ShapeSheet rounds a measure in the unit that it is shown in; a web drawing in inches. */
static double rounding_unit(const struct call *call)
{
    struct value value = call->arguments[0];
    if (call->evaluation->is_web || value.unit == UNIT_PERCENT)
        return 1;
    return unit_factor(value.unit, value.dimension);
}

/* Functions whose result keeps the argument's unit. */
struct value math_measure(const struct call *call)
{
    struct value value = call->arguments[0];
    switch (call->function) {
    case FUNCTION_ABS:
        return with_number(value, fabs(value.number));
    case FUNCTION_INT:
        return with_number(value, floor(settle(value.number)));
    case FUNCTION_INTUP:
        return with_number(value, ceil(settle(value.number)));
    case FUNCTION_LN:
        return with_number(value, log(value.number));
    case FUNCTION_LOG10:
        return with_number(value, log10(value.number));
    case FUNCTION__PCT:
        return value_measure(value.number / 100, UNIT_PERCENT);
    case FUNCTION__UMINUS:
        return with_number(value, -value.number);
    default:
        return value;
    }
}

struct value math_plain(const struct call *call)
{
    static double (*const functions[FUNCTION_COUNT])(double) = {
        [FUNCTION_COS] = cos,   [FUNCTION_COSH] = cosh, [FUNCTION_SIN] = sin,
        [FUNCTION_SINH] = sinh, [FUNCTION_TAN] = tan,   [FUNCTION_TANH] = tanh};
    return value_number(functions[call->function](call->arguments[0].number));
}

static double within_a_turn(double angle)
{
    double turns = settle(angle / (2 * M_PI));
    if (turns == floor(turns))
        return 0;
    return angle - floor(turns) * 2 * M_PI;
}

struct value math_angle(const struct call *call)
{
    double x = call->arguments[0].number, other = call_number(call, 1, 0);
    enum unit unit = call->arguments[0].unit;
    switch (call->function) {
    case FUNCTION_ACOS:
    case FUNCTION_ASIN:
        x = settle(x);
        if (fabs(x) > 1)
            return value_error(ERROR_VALUE);
        if (call->function == FUNCTION_ACOS)
            return value_measure(acos(x), UNIT_ANGLE);
        return value_measure(asin(x), UNIT_ANGLE);
    case FUNCTION_ATAN:
        return value_measure(atan(x), UNIT_ANGLE);
    case FUNCTION_ATAN2: /* Rounding errors must not turn half a turn into minus a half. */
        if (fabs(x) < 1e-12)
            x = 0;
        return value_measure(atan2(x, other + 0), UNIT_ANGLE);
    case FUNCTION_DEG:
        return value_measure(x, UNIT_DEGREE);
    case FUNCTION_RAD:
        if (!unit_is_angle(unit))
            x = radians(x);
        return value_measure(x, UNIT_RADIAN);
    default:
        if (!unit_is_angle(unit))
            unit = UNIT_ANGLE;
        return value_measure(within_a_turn(x), unit);
    }
}

struct value math_multiple(const struct call *call)
{
    double number = call->arguments[0].number;
    bool is_ceiling = call->function == FUNCTION_CEILING;
    double step = call_number(call, 1, is_ceiling && number < 0 ? -1 : 1);
    if (!call_has(call, 1) || !call->arguments[1].unit)
        step *= rounding_unit(call);
    if (number == 0 || step == 0)
        return with_number(call->arguments[0], 0);
    if (call_has(call, 1) && (number < 0) != (step < 0))
        return value_error(ERROR_NUMBER);

    double steps = settle(number / step);
    if (is_ceiling)
        return with_number(call->arguments[0], ceil(steps) * step);
    return with_number(call->arguments[0], floor(steps) * step);
}

static double to_whole(const struct call *call, double number)
{
    number = settle(2 * number) / 2;
    if (call->function == FUNCTION_ROUND)
        return round(number);
    return trunc(number);
}

struct value math_round(const struct call *call)
{
    struct value value = call->arguments[0];
    double digits = call_number(call, 1, 0);
    if (digits < -308 || digits > 15)
        return value;

    double scale = pow(10, fabs(digits));
    if (digits < 0)
        return with_number(value, to_whole(call, value.number / scale) * scale);
    return with_number(value, to_whole(call, value.number * scale) / scale);
}

/* MODULUS has the divisor's sign, and _MOD the number's. */
struct value math_modulus(const struct call *call)
{
    double number = call->arguments[0].number, divisor = call->arguments[1].number;
    if (divisor == 0)
        return value_error(ERROR_DIVISION);
    double quotient = settle(number / divisor);
    double times = trunc(quotient);
    if (call->function == FUNCTION_MODULUS)
        times = floor(quotient);
    return with_number(call->arguments[0], number - times * divisor);
}

struct value math_sign(const struct call *call)
{
    double number = call->arguments[0].number, fuzz = fabs(call_number(call, 1, 1e-9));
    if (number > fuzz)
        return value_number(1);
    if (number < -fuzz)
        return value_number(-1);
    return value_number(0);
}

struct value math_extreme(const struct call *call)
{
    struct value best = call->arguments[0];
    for (const struct value *next = call->arguments + 1; next < call->arguments + call->count; next++) {
        if (call->function == FUNCTION_MAX && next->number > best.number)
            best = *next;
        if (call->function == FUNCTION_MIN && next->number < best.number)
            best = *next;
    }
    return best;
}

struct value math_sum(const struct call *call)
{
    struct value sum = value_number(0);
    for (const struct value *next = call->arguments; next < call->arguments + call->count; next++) {
        double total = sum.number + next->number;
        if (!sum.unit)
            sum = *next;
        sum.number = total;
    }
    return sum;
}

/* Whether the number lies in one of BOUND's ranges, or strictly inside one. */
static bool is_in_a_range(const struct call *call, double number, bool strictly)
{
    for (const struct value *range = call->arguments + 2; range < call->arguments + call->count; range += 3) {
        double low = fmin(range[1].number, range[2].number), high = fmax(range[1].number, range[2].number);
        bool is_ignored = range->number != 0;
        if (is_ignored || (strictly && (number == low || number == high)))
            continue;
        if (number >= low && number <= high)
            return true;
    }
    return false;
}

struct value math_bound(const struct call *call)
{
    enum { INCLUSIVE, EXCLUSIVE, DISABLED };
    struct value value = formula_convert(call->evaluation, call->arguments[0], 'n');
    int type = to_int(call->arguments[1].number);
    if (type < INCLUSIVE || type > DISABLED || (call->count - 2) % 3 || value.kind == VALUE_ERROR ||
        (call->arguments[0].kind == VALUE_POINT && call->evaluation->is_web))
        return value_error(ERROR_VALUE);

    double best = value.number;
    double least = INFINITY;
    bool must_move = type != DISABLED && is_in_a_range(call, best, type == EXCLUSIVE) == (type == EXCLUSIVE);
    call->evaluation->steps += call->count * call->count / 16;
    for (size_t i = 2; must_move && i < call->count && call->count < 1000; i++) {
        double end = call->arguments[i].number, distance = fabs(end - value.number);
        if (i % 3 == 2 || call->arguments[i - (i + 1) % 3].number != 0)
            continue;
        bool is_better = distance < least;
        if (type == EXCLUSIVE)
            is_better = distance <= least && !is_in_a_range(call, end, true);
        if (is_better) {
            best = end;
            least = distance;
        }
    }

    if (unit_is_angle(value.unit) && call->evaluation->is_web)
        best = within_a_turn(best);
    return with_number(value, best);
}

struct value math_currency(const struct call *call)
{
    int code = to_int(call_number(call, 1, 0));
    if (call_has(call, 1) && call->arguments[1].kind == VALUE_STRING)
        code = currency_find(call->arguments[1].text);

    struct value amount = value_number(0);
    if ((call->count && !value_to_number(call->arguments[0], &amount)) || code < 0 || code > UINT8_MAX ||
        fabs(amount.number) > 922337203685477.0)
        return value_error(ERROR_VALUE);
    return value_currency(amount.number, code);
}

/* From the evaluation's seed, so that the same input gives the same output. */
struct value math_random(const struct call *call)
{
    uint64_t *seed = &call->evaluation->seed;
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return value_number(ldexp((double)(*seed >> 11), -53));
}
