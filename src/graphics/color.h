/* Colours: sRGB with straight alpha, and the hue-saturation-luminance model. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct color {
    uint8_t red, green, blue, alpha;
};

/* Each from 0 to 1; the hue is a share of a turn. */
struct hsl {
    double hue, saturation, luminance;
};

#define COLOR_BLACK ((struct color){0, 0, 0, 255})
#define COLOR_WHITE ((struct color){255, 255, 255, 255})

/* From and to 0xRRGGBB. */
static inline struct color color_from_rgb(uint32_t rgb)
{
    return (struct color){(uint8_t)(rgb >> 16), (uint8_t)(rgb >> 8), (uint8_t)rgb, 255};
}

static inline struct color color_from_argb(uint32_t argb)
{
    struct color color = color_from_rgb(argb);
    color.alpha = (uint8_t)(argb >> 24);
    return color;
}

static inline uint32_t color_rgb(struct color color)
{
    return (uint32_t)color.red << 16 | (uint32_t)color.green << 8 | color.blue;
}

/* A channel from a share between 0 and 1. */
uint8_t color_channel(double share);

/* Reads RRGGBB, with or without a # before it. */
bool color_parse(const char *text, struct color *color);

/* Multiplies the alpha. */
/* From channels that were multiplied by the opacity. */
struct color color_unpremultiply(struct color color);

struct color color_fade(struct color color, double opacity);
struct color color_mix(struct color from, struct color to, double share);

/* How light the colour looks, from 0 to 1. */
static inline double color_lightness(struct color color)
{
    return (0.299 * color.red + 0.587 * color.green + 0.114 * color.blue) / 255;
}

struct hsl color_to_hsl(struct color color);
struct hsl hsl_from_shares(double red, double green, double blue);
void hsl_to_shares(struct hsl hsl, double shares[3]);
struct color color_from_hsl(struct hsl hsl);
