/* Brightness, contrast, gamma, blur and sharpening. */
#include "image/adjust.h"

#include "base/number.h"
#include "image/blur.h"

bool adjustment_changes(const struct adjustment *adjustment)
{
    return adjustment->brightness != 0 || adjustment->contrast != 0 ||
           (adjustment->gamma > 0 && adjustment->gamma != 1) || adjustment->blur > 0 ||
           adjustment->sharpen > 0;
}

/* Half of the brightness is added before the contrast and half after it, as Office does. */
static uint8_t adjust_channel(const struct adjustment *adjustment, int channel)
{
    double contrast = clamp(adjustment->contrast, -1, 0.995);
    double half = adjustment->brightness / 2;
    double gain = contrast > 0 ? 1 / (1 - contrast) : 1 + contrast;
    double share = (channel / 255.0 + half - 0.5) * gain + 0.5 + half;
    if (adjustment->gamma > 0)
        share = pow(clamp(share, 0, 1), 1 / adjustment->gamma);
    return color_channel(share);
}

struct color adjust_color(const struct adjustment *adjustment, struct color color)
{
    return (struct color){adjust_channel(adjustment, color.red), adjust_channel(adjustment, color.green),
                          adjust_channel(adjustment, color.blue), color.alpha};
}

/* Moves each colour towards its blurred self, or away from it for a negative share. */
static void soften(struct image *image, double deviation, double share)
{
    struct arena scratch = {.context = image->arena->context};
    struct image *soft = image_copy(&scratch, image);
    size_t count = (size_t)image->width * (size_t)image->height;
    for (size_t i = 0; soft && i < count; i++) {
        struct color *p = &soft->pixels[i];
        *p = (struct color){(uint8_t)(p->red * p->alpha / 255), (uint8_t)(p->green * p->alpha / 255),
                            (uint8_t)(p->blue * p->alpha / 255), p->alpha};
    }

    if (soft &&
        blur_pixels(scratch.context, &soft->pixels->red, image->width, image->height, fmin(deviation, 12)))
        for (size_t i = 0; i < count; i++) {
            struct color p = soft->pixels[i];
            double alpha = p.alpha ? p.alpha : 1;
            struct color blurred = {color_channel(p.red / alpha), color_channel(p.green / alpha),
                                    color_channel(p.blue / alpha), image->pixels[i].alpha};
            image->pixels[i] = color_mix(image->pixels[i], blurred, share);
        }
    arena_release(&scratch);
}

struct image *image_adjust(struct arena *arena, struct image *image, const struct adjustment *adjustment)
{
    if (!adjustment_changes(adjustment))
        return image;
    struct image *copy = image_copy(arena, image);
    if (!copy)
        return image;

    uint8_t tones[256];
    for (int i = 0; i < 256; i++)
        tones[i] = adjust_channel(adjustment, i);
    for (struct color *p = copy->pixels, *end = p + (size_t)copy->width * (size_t)copy->height; p < end; p++)
        *p = (struct color){tones[p->red], tones[p->green], tones[p->blue], p->alpha};
    if (adjustment->blur > 0)
        soften(copy, adjustment->blur, 1);
    if (adjustment->sharpen > 0)
        soften(copy, 1, -2 * fmin(adjustment->sharpen, 1));
    return copy;
}
