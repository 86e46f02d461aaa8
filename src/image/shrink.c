/* Making a picture smaller. */
#include "image/image.h"

struct span {
    size_t first, end;
};

/* The pixels of `from` that number `at` of `to` covers. */
static struct span covered(int at, int to, int from)
{
    return (struct span){.first = (size_t)at * (size_t)from / (size_t)to,
                         .end = ((size_t)at + 1) * (size_t)from / (size_t)to};
}

/* A transparent pixel's colour counts for nothing. */
static struct color mean_of(const struct image *image, struct span across, struct span down)
{
    double red = 0, green = 0, blue = 0, alpha = 0;
    for (size_t y = down.first; y < down.end; y++)
        for (size_t x = across.first; x < across.end; x++) {
            struct color pixel = image->pixels[y * (size_t)image->width + x];
            red += pixel.red * pixel.alpha;
            green += pixel.green * pixel.alpha;
            blue += pixel.blue * pixel.alpha;
            alpha += pixel.alpha;
        }
    if (alpha == 0)
        return (struct color){0};

    double count = (double)((across.end - across.first) * (down.end - down.first));
    return (struct color){color_channel(red / alpha / 255), color_channel(green / alpha / 255),
                          color_channel(blue / alpha / 255), color_channel(alpha / count / 255)};
}

struct image *image_shrink(struct arena *arena, struct image *image, int width, int height)
{
    if (!image_pixels(image))
        return NULL;
    struct image *small = image_create(arena, width, height);
    if (!small)
        return NULL;

    for (int y = 0; y < height && context_tick(arena->context); y++)
        for (int x = 0; x < width; x++)
            small->pixels[(size_t)y * (size_t)width + (size_t)x] =
                mean_of(image, covered(x, width, image->width), covered(y, height, image->height));
    return small;
}
