/* A separable convolution in fixed point. Callers keep the deviation small by lowering the resolution. */
#include "image/blur.h"

#include "base/number.h"

#include <stdlib.h>
#include <string.h>

enum { LARGEST_RADIUS = 96, ONE = 256 };

struct kernel {
    int radius;
    uint16_t weights[LARGEST_RADIUS + 1]; /* From the centre outwards; both sides add up to ONE. */
};

static void make_kernel(struct kernel *kernel, double deviation)
{
    kernel->radius = to_int(clamp(ceil(deviation * 2.6), 1, LARGEST_RADIUS));
    double scale = 1 / (deviation * M_SQRT2);
    double whole = erf((kernel->radius + 0.5) * scale);
    int inside = 0;
    for (int i = 0; i <= kernel->radius; i++) {
        int reached = to_int(round(erf((i + 0.5) * scale) / whole * ONE / 2));
        kernel->weights[i] = (uint16_t)((reached - inside) * (i ? 1 : 2));
        inside = reached;
    }
}

static void add_weighted(uint16_t *restrict sums, const uint8_t *restrict bytes, size_t count,
                         uint16_t weight)
{
    for (size_t i = 0; i < count; i++)
        sums[i] = (uint16_t)(sums[i] + bytes[i] * weight);
}

static void store(uint8_t *restrict bytes, uint16_t *restrict sums, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        bytes[i] = (uint8_t)((sums[i] + ONE / 2) / ONE);
        sums[i] = 0;
    }
}

bool blur_pixels(struct context *context, uint8_t *pixels, int width, int height, double deviation)
{
    if (!(deviation > 0.1))
        return true;
    struct kernel kernel;
    make_kernel(&kernel, deviation);
    size_t stride = (size_t)width * 4;
    uint16_t *sums = context_allocate(context, stride * sizeof *sums);
    uint8_t *across = context_resize(context, NULL, stride * (size_t)height);

    for (int y = 0; sums && across && y < height; y++) {
        for (int k = -kernel.radius; k <= kernel.radius; k++) {
            size_t shift = (size_t)abs(k) * 4;
            const uint8_t *row = pixels + (size_t)y * stride;
            if (shift >= stride)
                continue;
            if (k < 0)
                add_weighted(sums + shift, row, stride - shift, kernel.weights[-k]);
            else
                add_weighted(sums, row + shift, stride - shift, kernel.weights[k]);
        }
        store(across + (size_t)y * stride, sums, stride);
    }

    for (int y = 0; sums && across && y < height; y++) {
        for (int k = -kernel.radius; k <= kernel.radius; k++)
            if (y + k >= 0 && y + k < height)
                add_weighted(sums, across + (size_t)(y + k) * stride, stride, kernel.weights[abs(k)]);
        store(pixels + (size_t)y * stride, sums, stride);
    }

    context_free(context, sums);
    context_free(context, across);
    return context_ok(context);
}
