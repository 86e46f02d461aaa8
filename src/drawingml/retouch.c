/* Corrections, background removal and artistic effects ([MS-ODRAWXML] 2.3), for a picture whose result the
 * file doesn't store. The specification names the effects without defining them, so these only imitate them.
 */
#include "drawingml/paint.h"
#include "image/adjust.h"

static const struct artistic {
    const char *name;
    double blur;  /* The standard deviation, in thousandths of the picture's width. */
    int shades;   /* Of each channel; 0 keeps them all. */
    double grain; /* The strength of noise. */
    double edges; /* Darkens edges, or lights them if it is negative. */
    double gray;  /* The share of colour that is lost. */
    double paper; /* Fades towards white, or towards black if it is negative. */
} artistics[] = {
    {"artisticBlur", 6},
    {"artisticCement", 1, 0, 0.35},
    {"artisticChalkSketch", 1, 0, 0.15, -3, 1, -0.4},
    {"artisticCrisscrossEtching", 1, 0, 0.3, 1, 1},
    {"artisticCutout", 3, 3},
    {"artisticFilmGrain", 0, 0, 0.2},
    {"artisticGlass", 3, 0, 0.1},
    {"artisticGlowDiffused", 2, 0, 0.05, 0, 0, 0.2},
    {"artisticGlowEdges", 1, 0, 0, -5, 0, -0.9},
    {"artisticLightScreen", 4, 6},
    {"artisticLineDrawing", 0, 0, 0.2, 2, 0, 0.4},
    {"artisticMarker", 2, 4, 0, 1},
    {"artisticMosiaicBubbles", 5, 8},
    {"artisticPaintBrush", 3, 8},
    {"artisticPaintStrokes", 2, 10, 0.05},
    {"artisticPastelsSmooth", 2, 0, 0.1, 0, 0, 0.1},
    {"artisticPencilGrayscale", 0, 0, 0.15, 3, 1, 0.5},
    {"artisticPencilSketch", 0, 0, 0.05, 4, 0.7, 0.8},
    {"artisticPhotocopy", 1, 2, 0, 3, 1, 0.3},
    {"artisticPlasticWrap", 2, 0, 0, -2},
    {"artisticTexturizer", 0, 0, 0.12},
    {"artisticWatercolorSponge", 3, 6, 0.12},
};

static uint8_t finish_channel(const struct artistic *effect, uint8_t channel, double offset)
{
    double share = channel / 255.0;
    if (effect->shades)
        share = round(share * (effect->shades - 1)) / (effect->shades - 1);
    return color_channel(mix(share, effect->paper > 0 ? 1 : 0, fabs(effect->paper)) + offset);
}

static void apply_artistic(struct arena *arena, struct image *image, const struct artistic *effect,
                           const struct xml *element)
{
    double blur = effect->blur * xml_number(element, "radius", 10) / 10 * image->width / 1000;
    const struct color *soft = image_adjust(arena, image, &(struct adjustment){.blur = blur})->pixels;
    size_t width = (size_t)image->width;
    size_t count = width * (size_t)image->height;
    for (size_t i = 0; i < count; i++) {
        double light = color_lightness(soft[i]);
        size_t right = (i + 1) % width ? i + 1 : i;
        size_t below = i + width < count ? i + width : i;
        double edge = hypot(color_lightness(soft[right]) - light, color_lightness(soft[below]) - light);
        double offset =
            effect->grain * ((double)(hash_bytes(&i, sizeof i) % 256) / 255 - 0.5) - effect->edges * edge;
        struct color color = color_mix(soft[i], color_mix(COLOR_BLACK, COLOR_WHITE, light), effect->gray);
        color = (struct color){finish_channel(effect, color.red, offset),
                               finish_channel(effect, color.green, offset),
                               finish_channel(effect, color.blue, offset), soft[i].alpha};
        image->pixels[i] = color_mix(color, image->pixels[i], clamp(dml_share(element, "trans", 0), 0, 1));
    }
}

static size_t color_bin(struct color color)
{
    return (size_t)(color.red >> 5 << 6 | color.green >> 5 << 3 | color.blue >> 5);
}

static void vote_along(const struct image *image, const struct xml *mark, double votes[])
{
    struct point from = {dml_share(mark, "x1", 0), dml_share(mark, "y1", 0)};
    struct point to = {dml_share(mark, "x2", 0), dml_share(mark, "y2", 0)};
    for (int step = 0; step <= 32; step++) {
        struct point at = point_mix(from, to, step / 32.0);
        size_t place = (size_t)to_int(clamp(at.y, 0, 1) * (image->height - 1)) * (size_t)image->width +
                       (size_t)to_int(clamp(at.x, 0, 1) * (image->width - 1));
        votes[color_bin(image->pixels[place])] = xml_is(mark, "foregroundMark") ? 1 : -1;
    }
}

/* What is outside the marquee goes, and with it the colours that are commoner there than inside. */
static void remove_background(struct image *image, const struct xml *element)
{
    struct box kept = {dml_share(element, "l", 0) * image->width, dml_share(element, "t", 0) * image->height,
                       dml_share(element, "r", 1) * image->width, dml_share(element, "b", 1) * image->height};
    double votes[512] = {0};
    double inside = fmax(box_width(kept) * box_height(kept), 1);
    double outside = fmax((double)image->width * image->height - inside, 1);
    struct color *pixel = image->pixels;

    for (int y = 0; y < image->height; y++)
        for (int x = 0; x < image->width; x++, pixel++) {
            bool is_inside = x >= kept.left && x < kept.right && y >= kept.top && y < kept.bottom;
            votes[color_bin(*pixel)] += is_inside ? 1 / inside : -1 / outside;
            if (!is_inside)
                pixel->alpha = 0;
        }

    XML_EACH (mark, element)
        vote_along(image, mark, votes);
    while (pixel-- > image->pixels)
        if (!(votes[color_bin(*pixel)] > 0))
            pixel->alpha = 0;
}

static void correct_colors(struct image *image, const struct xml *element)
{
    double saturation = dml_share(element, "sat", 1);
    double warmth = clamp(log(fmax(xml_number(element, "colorTemp", 6500), 1) / 6500) / 4, -0.4, 0.4);
    for (size_t i = 0; i < (size_t)image->width * (size_t)image->height; i++) {
        struct color *p = &image->pixels[i];
        double light = color_lightness(*p);
        *p = (struct color){color_channel(mix(light, p->red / 255.0, saturation) * (1 + warmth)),
                            color_channel(mix(light, p->green / 255.0, saturation)),
                            color_channel(mix(light, p->blue / 255.0, saturation) * (1 - warmth)), p->alpha};
    }
}

struct image *dml_retouch(struct arena *arena, struct image *original, const struct xml *layer)
{
    struct image *image = image_copy(arena, original);
    if (!image)
        return original;

    XML_EACH (holder, layer) {
        const struct xml *element = NULL;
        if (xml_boolean(holder, "visible", true) && context_tick(arena->context))
            element = xml_first(holder);
        double amount = dml_share(element, "amount", 0);
        for (size_t i = 0; i < COUNT_OF(artistics); i++)
            if (xml_is(element, artistics[i].name))
                apply_artistic(arena, image, &artistics[i], element);

        if (xml_is(element, "backgroundRemoval"))
            remove_background(image, element);
        if (xml_is(element, "saturation") || xml_is(element, "colorTemperature"))
            correct_colors(image, element);
        image = image_adjust(arena, image,
                             &(struct adjustment){.brightness = dml_share(element, "bright", 0),
                                                  .contrast = dml_share(element, "contrast", 0),
                                                  .blur = -3 * amount,
                                                  .sharpen = amount});
    }
    return image ? image : original;
}
