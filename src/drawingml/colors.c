/* Reading colours, and applying their transforms in order. */
#include "drawingml/colors.h"

#include "base/number.h"
#include "base/strings.h"
#include "graphics/color_names.h"

enum model { MODEL_LINEAR, MODEL_HSL, MODEL_ALPHA };
enum operation { SET, MULTIPLY, ADD, TINT, COMPLEMENT, INVERT, GRAY };
enum { ALL = -1 };

static const struct transform {
    const char *name;
    enum model model;
    int channel;
    enum operation operation;
} transforms[] = {
    {"tint", MODEL_LINEAR, ALL, TINT},
    {"shade", MODEL_LINEAR, ALL, MULTIPLY},
    {"inv", MODEL_LINEAR, ALL, INVERT},
    {"gray", MODEL_LINEAR, ALL, GRAY},
    {"comp", MODEL_HSL, 0, COMPLEMENT},
    {"alpha", MODEL_ALPHA, 0, SET},
    {"alphaMod", MODEL_ALPHA, 0, MULTIPLY},
    {"alphaOff", MODEL_ALPHA, 0, ADD},
    {"hue", MODEL_HSL, 0, SET},
    {"hueMod", MODEL_HSL, 0, MULTIPLY},
    {"hueOff", MODEL_HSL, 0, ADD},
    {"sat", MODEL_HSL, 1, SET},
    {"satMod", MODEL_HSL, 1, MULTIPLY},
    {"satOff", MODEL_HSL, 1, ADD},
    {"lum", MODEL_HSL, 2, SET},
    {"lumMod", MODEL_HSL, 2, MULTIPLY},
    {"lumOff", MODEL_HSL, 2, ADD},
    {"red", MODEL_LINEAR, 0, SET},
    {"redMod", MODEL_LINEAR, 0, MULTIPLY},
    {"redOff", MODEL_LINEAR, 0, ADD},
    {"green", MODEL_LINEAR, 1, SET},
    {"greenMod", MODEL_LINEAR, 1, MULTIPLY},
    {"greenOff", MODEL_LINEAR, 1, ADD},
    {"blue", MODEL_LINEAR, 2, SET},
    {"blueMod", MODEL_LINEAR, 2, MULTIPLY},
    {"blueOff", MODEL_LINEAR, 2, ADD},
};

static double to_linear(double share)
{
    if (share <= 0.04045)
        return share / 12.92;
    return pow((share + 0.055) / 1.055, 2.4);
}

static double from_linear(double light)
{
    light = clamp(light, 0, 1);
    if (light <= 0.0031308)
        return light * 12.92;
    return 1.055 * pow(light, 1 / 2.4) - 0.055;
}

/* Transitional files write 50000 where strict ones write 50%. */
static double percentage(const struct xml *element, const char *name)
{
    double value = 0;
    const char *end = number_scan(string_or(xml_get(element, name), ""), &value);
    return end && *end == '%' ? value / 100 : value / 100000;
}

static void operate(double values[3], const struct transform *transform, double amount)
{
    double gray = 0.2126 * values[0] + 0.7152 * values[1] + 0.0722 * values[2];
    for (int i = 0; i < 3; i++) {
        const double results[] = {[SET] = amount,
                                  [MULTIPLY] = values[i] * amount,
                                  [ADD] = values[i] + amount,
                                  [TINT] = mix(1, values[i], amount),
                                  [COMPLEMENT] = values[i] + 0.5,
                                  [INVERT] = 1 - values[i],
                                  [GRAY] = gray};
        if (transform->channel == ALL || transform->channel == i)
            values[i] = results[transform->operation];
    }
}

static void apply(const struct transform *transform, const struct xml *element, double shares[4])
{
    bool is_angle = transform->model == MODEL_HSL && !transform->channel && transform->operation != MULTIPLY;
    double amount;
    if (is_angle)
        amount = xml_number(element, "val", 0) / 21600000;
    else
        amount = percentage(element, "val");

    if (transform->model == MODEL_ALPHA) {
        double values[3] = {shares[3]};
        operate(values, transform, amount);
        shares[3] = clamp(values[0], 0, 1);
    } else if (transform->model == MODEL_HSL) {
        struct hsl hsl = hsl_from_shares(shares[0], shares[1], shares[2]);
        double values[] = {hsl.hue, hsl.saturation, hsl.luminance};
        operate(values, transform, amount);
        hsl_to_shares((struct hsl){.hue = values[0], .saturation = values[1], .luminance = values[2]},
                      shares);
    } else {
        double values[] = {to_linear(shares[0]), to_linear(shares[1]), to_linear(shares[2])};
        operate(values, transform, amount);
        for (int i = 0; i < 3; i++)
            shares[i] = from_linear(values[i]);
    }
}

bool drawingml_scheme_color(const char *name, const struct color_scope *scope, struct color *color)
{
    static const char *const aliases[] = {"tx1", "bg1", "tx2", "bg2"};
    static const char *const slots[] = {"dk1", "lt1", "dk2", "lt2"};
    if (string_equal(name, "phClr")) {
        *color = scope->placeholder;
        return true;
    }

    if (name)
        name = string_or(xml_get(scope->map, name), name);
    int alias = STRING_INDEX(name, aliases, -1);
    if (alias >= 0)
        name = slots[alias];
    return drawingml_color(xml_child(scope->scheme, name), &(struct color_scope){0}, color);
}

static bool base_color(const struct xml *element, const struct color_scope *scope, struct color *color)
{
    const char *value = xml_get(element, "val");
    if (xml_is(element, "srgbClr"))
        return color_parse(value, color);
    if (xml_is(element, "styleClr")) /* [MS-ODRAWXML] 2.8: that of the series being drawn. */
        return drawingml_scheme_color("phClr", scope, color);
    if (xml_is(element, "schemeClr"))
        return drawingml_scheme_color(value, scope, color);

    if (xml_is(element, "sysClr") || xml_is(element, "prstClr")) {
        if (!color_parse(xml_get(element, "lastClr"), color) && !color_from_name(value, color))
            *color = COLOR_BLACK;
    } else if (xml_is(element, "scrgbClr")) {
        *color = (struct color){color_channel(from_linear(percentage(element, "r"))),
                                color_channel(from_linear(percentage(element, "g"))),
                                color_channel(from_linear(percentage(element, "b"))), 255};
    } else if (xml_is(element, "hslClr")) {
        *color = color_from_hsl((struct hsl){.hue = xml_number(element, "hue", 0) / 21600000,
                                             .saturation = percentage(element, "sat"),
                                             .luminance = percentage(element, "lum")});
    } else {
        return false;
    }
    return true;
}

static struct color from_shares(const double shares[4])
{
    return (struct color){color_channel(shares[0]), color_channel(shares[1]), color_channel(shares[2]),
                          color_channel(shares[3])};
}

struct color drawingml_transformed(struct color color, const struct xml *holder)
{
    double shares[] = {color.red / 255.0, color.green / 255.0, color.blue / 255.0, color.alpha / 255.0};
    XML_EACH (child, holder)
        for (size_t i = 0; i < COUNT_OF(transforms); i++)
            if (xml_is(child, transforms[i].name))
                apply(&transforms[i], child, shares);
    return from_shares(shares);
}

struct color drawingml_lighten(struct color color, double amount)
{
    double shares[] = {color.red / 255.0, color.green / 255.0, color.blue / 255.0, color.alpha / 255.0};
    for (int i = 0; i < 3; i++)
        shares[i] = from_linear(mix(to_linear(shares[i]), amount > 0 ? 1 : 0, fabs(amount)));
    return from_shares(shares);
}

bool drawingml_color_element(const struct xml *element, const struct color_scope *scope, struct color *color)
{
    if (!base_color(element, scope, color))
        return false;
    *color = drawingml_transformed(*color, element);
    return true;
}

bool drawingml_color(const struct xml *holder, const struct color_scope *scope, struct color *color)
{
    XML_EACH (child, holder)
        if (drawingml_color_element(child, scope, color))
            return true;
    return false;
}
