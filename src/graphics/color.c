/* Colour conversions. */
#include "graphics/color.h"

#include "base/number.h"
#include "base/strings.h"

uint8_t color_channel(double share)
{
    return (uint8_t)lround(clamp(share, 0, 1) * 255);
}

bool color_parse(const char *text, struct color *color)
{
    if (!text)
        return false;
    if (*text == '#')
        text++;
    uint32_t rgb = 0;
    for (int i = 0; i < 6; i++) {
        int digit = ascii_hex(text[i]);
        if (digit < 0)
            return false;
        rgb = rgb << 4 | (uint32_t)digit;
    }

    if (text[6])
        return false;
    *color = color_from_rgb(rgb);
    return true;
}

struct color color_unpremultiply(struct color color)
{
    if (color.alpha == 0 || color.alpha == 255)
        return color;
    double alpha = color.alpha;
    return (struct color){color_channel(color.red / alpha), color_channel(color.green / alpha),
                          color_channel(color.blue / alpha), color.alpha};
}

struct color color_fade(struct color color, double opacity)
{
    color.alpha = color_channel(color.alpha / 255.0 * opacity);
    return color;
}

struct color color_mix(struct color from, struct color to, double share)
{
    return (struct color){color_channel(mix(from.red, to.red, share) / 255),
                          color_channel(mix(from.green, to.green, share) / 255),
                          color_channel(mix(from.blue, to.blue, share) / 255),
                          color_channel(mix(from.alpha, to.alpha, share) / 255)};
}

struct hsl hsl_from_shares(double red, double green, double blue)
{
    double high = fmax(red, fmax(green, blue));
    double low = fmin(red, fmin(green, blue));
    double range = high - low;
    struct hsl hsl = {.luminance = (high + low) / 2};
    if (range <= 0)
        return hsl;

    double sixths;
    if (high == red)
        sixths = (green - blue) / range;
    else if (high == green)
        sixths = (blue - red) / range + 2;
    else
        sixths = (red - green) / range + 4;
    if (sixths < 0)
        sixths += 6;
    hsl.hue = sixths / 6;
    hsl.saturation = range / (1 - fabs(high + low - 1));
    return hsl;
}

struct hsl color_to_hsl(struct color color)
{
    return hsl_from_shares(color.red / 255.0, color.green / 255.0, color.blue / 255.0);
}

void hsl_to_shares(struct hsl hsl, double shares[3])
{
    static const double offsets[] = {0, 8, 4};
    double luminance = clamp(hsl.luminance, 0, 1);
    double reach = fmax(hsl.saturation, 0) * fmin(luminance, 1 - luminance);
    for (int i = 0; i < 3; i++) {
        double twelfths = fmod(offsets[i] + (hsl.hue - floor(hsl.hue)) * 12, 12);
        shares[i] = clamp(luminance - reach * clamp(fmin(twelfths - 3, 9 - twelfths), -1, 1), 0, 1);
    }
}

struct color color_from_hsl(struct hsl hsl)
{
    double shares[3];
    hsl_to_shares(hsl, shares);
    return (struct color){color_channel(shares[0]), color_channel(shares[1]), color_channel(shares[2]), 255};
}
