/* Colour functions. Hue, saturation and luminance are whole numbers up to 240, as in Windows. */
#include "base/number.h"
#include "formula/formula.h"

enum { FULL = 240, HUE_OF_GREY = 160 };

struct windows_hsl {
    int hue, saturation, luminance;
};

static struct color color_of(const struct call *call, size_t index)
{
    return color_from_rgb((uint32_t)to_int(call->arguments[index].number));
}

static int nearest(double share, double full)
{
    return to_int(share * full + 0.5 + 1e-9);
}

static struct windows_hsl to_windows_hsl(struct color color)
{
    struct hsl hsl = color_to_hsl(color);
    struct windows_hsl steps = {.hue = nearest(hsl.hue, FULL),
                                .saturation = nearest(hsl.saturation, FULL),
                                .luminance = nearest(hsl.luminance, FULL)};
    if (hsl.saturation == 0)
        steps.hue = HUE_OF_GREY;
    return steps;
}

/* A channel rises over a sixth of the hues, stays high for two, falls over one, and stays low. */
static uint8_t channel(int low, int high, int hue)
{
    enum { SIXTH = FULL / 6 };
    hue = (hue + FULL) % FULL;
    int rise = hue;
    if (hue >= FULL / 2)
        rise = 4 * SIXTH - hue;
    rise = to_int(clamp(rise, 0, SIXTH));
    return (uint8_t)(((low + ((high - low) * rise + SIXTH / 2) / SIXTH) * 255 + FULL / 2) / FULL);
}

/* The rounding at each step is what gives the colours that Visio stores. */
static struct value from_steps(double any_hue, double any_saturation, double any_luminance)
{
    int hue = to_int(clamp(any_hue, 0, FULL));
    int saturation = to_int(clamp(any_saturation, 0, FULL));
    int luminance = to_int(clamp(any_luminance, 0, FULL));

    int product = (luminance * saturation + FULL / 2) / FULL;
    int high = luminance + product;
    if (luminance > FULL / 2)
        high = luminance + saturation - product;
    int low = 2 * luminance - high;
    return value_color((struct color){channel(low, high, hue + FULL / 3), channel(low, high, hue),
                                      channel(low, high, hue - FULL / 3)});
}

struct value color_make(const struct call *call)
{
    const struct value *given = call->arguments;
    if (call->function == FUNCTION_HSL)
        return from_steps(given[0].number, given[1].number, given[2].number);
    return value_color((struct color){(uint8_t)to_int(given[0].number), (uint8_t)to_int(given[1].number),
                                      (uint8_t)to_int(given[2].number)});
}

struct value color_part(const struct call *call)
{
    struct color color = color_of(call, 0);
    struct windows_hsl steps = to_windows_hsl(color);
    struct windows_hsl other = {0};
    if (call->count > 1)
        other = to_windows_hsl(color_of(call, 1));

    switch (call->function) {
    case FUNCTION_RED:
        return value_number(color.red);
    case FUNCTION_GREEN:
        return value_number(color.green);
    case FUNCTION_BLUE:
        return value_number(color.blue);
    case FUNCTION_HUE:
    case FUNCTION_HUEDIFF:
        return value_number(steps.hue - other.hue);
    case FUNCTION_SAT:
    case FUNCTION_SATDIFF:
        return value_number(steps.saturation - other.saturation);
    default:
        return value_number(steps.luminance - other.luminance);
    }
}

/* Within 100 steps of the end that it moves to, the amount is a percentage of what is left. */
static double shifted(int from, double amount)
{
    int room = amount > 0 ? FULL - from : from;
    return from + trunc(amount * fmin(room, 100) / 100);
}

struct value color_shift(const struct call *call)
{
    struct windows_hsl steps = to_windows_hsl(color_of(call, 0));
    double amount = call->arguments[1].number;
    if (call->function != FUNCTION_TINT)
        amount = -amount;

    if (call->function == FUNCTION_TONE)
        return from_steps(steps.hue, shifted(steps.saturation, amount), steps.luminance);
    return from_steps(steps.hue, steps.saturation, shifted(steps.luminance, amount));
}

struct value color_scale(const struct call *call)
{
    struct hsl hsl = color_to_hsl(color_of(call, 0));
    double share = clamp(call->arguments[1].number / 100, -1, 1);
    if (call->function == FUNCTION_MSOSHADE)
        share = -share;
    double goal = share > 0 ? 1 : 0;
    hsl.luminance = mix(hsl.luminance, goal, fabs(share));

    double shares[3];
    hsl_to_shares(hsl, shares);
    /* Office works in 16 bits, and keeps the upper 8. */
    uint32_t rgb = 0;
    for (size_t i = 0; i < COUNT_OF(shares); i++)
        rgb = rgb << 8 | (uint32_t)to_int(clamp(shares[i], 0, 1) * 0xff00 + 0.5) >> 8;
    return value_color(color_from_rgb(rgb));
}

struct value color_blend(const struct call *call)
{
    double share = call->arguments[2].number;
    if (share < 0 || share > 1)
        return value_error(ERROR_VALUE);
    return value_color(color_mix(color_of(call, 0), color_of(call, 1), share));
}
