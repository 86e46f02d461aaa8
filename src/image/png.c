/* PNG: decoded by libpng. Encoded with libdeflate, which is several times as fast as libpng's zlib. */
#include "base/number.h"
#include "base/system/library.h"
#include "image/decoders.h"

#include <libdeflate.h>
#include <png.h>

#define PNG_FUNCTIONS(X) X(png_image_begin_read_from_memory) X(png_image_finish_read) X(png_image_free)

struct png {
    PNG_FUNCTIONS(LIBRARY_MEMBER)
};

LIBRARY_DEFINE(png_library, struct png, SONAME_PNG16, PNG_FUNCTIONS);

bool png_decode(struct image *image, struct color *pixels)
{
    const struct png *library = context_service(image->arena->context, &png_library);
    png_image png = {.version = PNG_IMAGE_VERSION};
    if (!library ||
        !library->png_image_begin_read_from_memory(&png, image->encoded.data, image->encoded.size))
        return false;
    png.format = PNG_FORMAT_RGBA;
    png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
    bool ok = png.width == (uint32_t)image->width && png.height == (uint32_t)image->height &&
              library->png_image_finish_read(&png, NULL, pixels, 0, NULL);
    library->png_image_free(&png);
    return ok;
}

static void put_u32(uint8_t *at, uint32_t value)
{
    for (int i = 0; i < 4; i++)
        at[i] = (uint8_t)(value >> (24 - 8 * i));
}

static void write_chunk(struct buffer *out, const char *type, const void *data, size_t size)
{
    uint8_t length[4], check[4];
    uint32_t sum = libdeflate_crc32(0, type, 4);
    put_u32(length, (uint32_t)size);
    if (size)
        sum = libdeflate_crc32(sum, data, size);
    put_u32(check, sum);
    buffer_append(out, length, 4);
    buffer_append(out, type, 4);
    buffer_append(out, data, size);
    buffer_append(out, check, 4);
}

static void write_header(struct buffer *out, int width, int height, int channels, double dpi)
{
    enum { BITS_PER_CHANNEL = 8, TYPE_RGB = 2, TYPE_RGBA = 6, PER_METRE = 1 };
    uint8_t header[13] = {[8] = BITS_PER_CHANNEL, [9] = channels == 4 ? TYPE_RGBA : TYPE_RGB};
    uint8_t density[9] = {[8] = PER_METRE};
    put_u32(header, (uint32_t)width);
    put_u32(header + 4, (uint32_t)height);
    put_u32(density, (uint32_t)to_int(round(dpi / 0.0254)));
    memcpy(density + 4, density, 4);
    buffer_string(out, "\x89PNG\r\n\x1a\n");
    write_chunk(out, "IHDR", header, sizeof header);
    if (dpi > 0)
        write_chunk(out, "pHYs", density, sizeof density);
}

/* Each row as its difference from the one above, which suits drawings: most of it is zeros. */
static void filter_rows(uint8_t *rows, size_t stride, int height)
{
    enum { FILTER_NONE = 0, FILTER_UP = 2 };
    for (int y = height - 1; y > 0; y--) {
        uint8_t *restrict row = rows + (size_t)y * stride;
        const uint8_t *restrict above = row - stride;
        for (size_t i = 1; i < stride; i++)
            row[i] = (uint8_t)(row[i] - above[i]);
        row[0] = FILTER_UP;
    }
    rows[0] = FILTER_NONE;
}

bool png_encode(struct buffer *out, int width, int height, int channels, double dpi,
                void (*read_row)(const void *source, int y, uint8_t *row), const void *source)
{
    size_t stride = 1 + (size_t)width * (size_t)channels;
    size_t size = stride * (size_t)height;
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(2);
    if (!compressor)
        return fail_memory(out->context);

    size_t room = libdeflate_zlib_compress_bound(compressor, size);
    uint8_t *rows = context_resize(out->context, NULL, size);
    uint8_t *packed = context_resize(out->context, NULL, room);
    if (rows && packed) {
        for (int y = 0; y < height; y++)
            read_row(source, y, rows + (size_t)y * stride + 1);
        filter_rows(rows, stride, height);
        write_header(out, width, height, channels, dpi);
        write_chunk(out, "IDAT", packed, libdeflate_zlib_compress(compressor, rows, size, packed, room));
        write_chunk(out, "IEND", NULL, 0);
    }

    context_free(out->context, rows);
    context_free(out->context, packed);
    libdeflate_free_compressor(compressor);
    return context_ok(out->context);
}
