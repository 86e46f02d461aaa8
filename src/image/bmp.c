/* Device-independent bitmaps ([MS-WMF] 2.2.2.9), as .bmp files and inside metafiles. */
#include "image/decoders.h"

enum { FILE_HEADER = 14, CORE_HEADER = 12, INFO_HEADER = 40 };
enum { UNCOMPRESSED, RUNS_OF_8, RUNS_OF_4, BIT_FIELDS, HOLDS_JPEG, HOLDS_PNG };

struct bitmap {
    int width, height;
    bool is_top_down;
    unsigned depth, compression;
    uint32_t masks[4]; /* Red, green, blue, alpha. */
    struct bytes palette, bits;
    size_t palette_step;
};

static void read_masks(struct bytes header, bool has_alpha, struct bitmap *bitmap)
{
    static const uint32_t of_16[] = {0x7c00, 0x03e0, 0x001f};
    static const uint32_t of_32[] = {0xff0000, 0xff00, 0xff};
    for (size_t i = 0; i < 3; i++) {
        if (bitmap->compression == BIT_FIELDS)
            bitmap->masks[i] = bytes_u32(header, INFO_HEADER + 4 * i);
        else if (bitmap->depth == 16)
            bitmap->masks[i] = of_16[i];
        else
            bitmap->masks[i] = of_32[i];
    }

    if (bitmap->compression == BIT_FIELDS && bytes_u32(header, 0) >= INFO_HEADER + 16)
        bitmap->masks[3] = bytes_u32(header, INFO_HEADER + 12);
    if (has_alpha && bitmap->depth == 32)
        bitmap->masks[3] = 0xff000000;
}

/* 2.2.2.2 */
static struct bitmap read_core_header(struct bytes header)
{
    return (struct bitmap){.width = bytes_u16(header, 4),
                           .height = bytes_u16(header, 6),
                           .depth = bytes_u16(header, 10),
                           .compression = UNCOMPRESSED,
                           .palette_step = 3};
}

/* 2.2.2.3 */
static struct bitmap read_info_header(struct bytes header)
{
    return (struct bitmap){.width = (int32_t)bytes_u32(header, 4),
                           .height = (int32_t)bytes_u32(header, 8),
                           .depth = bytes_u16(header, 14),
                           .compression = bytes_u32(header, 16),
                           .palette_step = 4};
}

static bool read_header(struct bytes header, struct bytes bits, bool has_alpha, struct bitmap *bitmap)
{
    size_t size = bytes_u32(header, 0);
    bool is_core = size == CORE_HEADER;
    if (is_core)
        *bitmap = read_core_header(header);
    else
        *bitmap = read_info_header(header);
    if (size < CORE_HEADER || size > header.size || bitmap->height == INT32_MIN)
        return false;
    if (bitmap->height < 0) {
        bitmap->height = -bitmap->height;
        bitmap->is_top_down = true;
    }

    read_masks(header, has_alpha, bitmap);
    if (bitmap->compression == BIT_FIELDS && size == INFO_HEADER)
        size += 3 * sizeof(uint32_t); /* The masks follow the header. */
    size_t colors = 0;
    if (!is_core)
        colors = bytes_u32(header, 32);
    if (!colors && bitmap->depth && bitmap->depth <= 8)
        colors = (size_t)1 << bitmap->depth;
    bitmap->palette = bytes_from(header, size);
    if (bits.size)
        bitmap->bits = bits;
    else
        bitmap->bits = bytes_from(header, size + colors * bitmap->palette_step);
    return true;
}

static struct color palette_color(const struct bitmap *bitmap, unsigned index)
{
    return color_from_rgb(bytes_u32(bitmap->palette, index * bitmap->palette_step));
}

static uint8_t masked(uint32_t pixel, uint32_t mask, uint8_t otherwise)
{
    if (!mask)
        return otherwise;
    return (uint8_t)((uint64_t)(pixel & mask) * 255 / mask);
}

static struct color *row_of(const struct bitmap *bitmap, struct color *pixels, int y)
{
    if (!bitmap->is_top_down)
        y = bitmap->height - 1 - y;
    return pixels + (size_t)y * (size_t)bitmap->width;
}

static bool read_rows(const struct bitmap *bitmap, struct color *pixels)
{
    unsigned depth = bitmap->depth;
    size_t stride = ((size_t)bitmap->width * depth + 31) / 32 * 4;
    const uint32_t *masks = bitmap->masks;
    if (!depth || depth > 32 || (depth != 24 && (depth & (depth - 1))) ||
        bitmap->bits.size / stride + 1 < (size_t)bitmap->height)
        return false;

    for (int y = 0; y < bitmap->height; y++) {
        struct bytes bytes = bytes_from(bitmap->bits, (size_t)y * stride);
        struct color *row = row_of(bitmap, pixels, y);
        size_t plain = depth == 24 && bytes.size >= stride ? (size_t)bitmap->width : 0; /* The usual kind. */
        for (size_t x = 0; x < plain; x++)
            row[x] = (struct color){bytes.data[3 * x + 2], bytes.data[3 * x + 1], bytes.data[3 * x], 255};
        for (size_t x = plain, bit = 0; x < (size_t)bitmap->width; x++, bit += depth) {
            uint32_t pixel = bytes_u32(bytes, bit / 8);
            if (depth <= 8)
                row[x] = palette_color(bitmap, (pixel & 255) >> (8 - depth - bit % 8) & ((1U << depth) - 1));
            else if (bitmap->compression == UNCOMPRESSED && depth >= 24 && !masks[3])
                row[x] = color_from_rgb(pixel);
            else
                row[x] = (struct color){masked(pixel, masks[0], 0), masked(pixel, masks[1], 0),
                                        masked(pixel, masks[2], 0), masked(pixel, masks[3], 255)};
        }
    }
    return true;
}

/* The run's pixel number `i` is the whole byte, or one of its halves in turn. */
static void put_run_pixel(const struct bitmap *bitmap, struct color *row, size_t x, unsigned i, unsigned byte)
{
    unsigned index = byte;
    if (bitmap->compression == RUNS_OF_4)
        index = i % 2 ? byte & 15 : byte >> 4;
    if (x < (size_t)bitmap->width)
        row[x] = palette_color(bitmap, index);
}

/* 3.1.6: pairs of a count and a value; a count of 0 escapes. */
static bool read_runs(const struct bitmap *bitmap, struct color *pixels)
{
    enum { END_OF_LINE, END_OF_BITMAP, JUMP };
    struct bytes bits = bitmap->bits;
    unsigned per_byte = bitmap->compression == RUNS_OF_4 ? 2 : 1;
    size_t at = 0;
    size_t x = 0;
    size_t y = 0;

    while (at + 1 < bits.size && y < (size_t)bitmap->height) {
        unsigned count = bits.data[at];
        unsigned value = bits.data[at + 1];
        struct color *row = row_of(bitmap, pixels, (int)y);
        at += 2;

        if (count) {
            for (unsigned i = 0; i < count; i++)
                put_run_pixel(bitmap, row, x + i, i, value);
            x += count;
        } else if (value == END_OF_BITMAP) {
            break;
        } else if (value == END_OF_LINE) {
            x = 0;
            y++;
        } else if (value == JUMP) {
            x += bytes_u8(bits, at);
            y += bytes_u8(bits, at + 1);
            at += 2;
        } else { /* That many pixels follow as they are, padded to an even number of bytes. */
            for (unsigned i = 0; i < value; i++)
                put_run_pixel(bitmap, row, x + i, i, bytes_u8(bits, at + i / per_byte));
            x += value;
            unsigned size = (value + per_byte - 1) / per_byte;
            at += size + size % 2;
        }
    }
    return true;
}

static bool read_pixels(const struct bitmap *bitmap, struct color *pixels)
{
    if (bitmap->compression == RUNS_OF_8 || bitmap->compression == RUNS_OF_4)
        return read_runs(bitmap, pixels);
    if (bitmap->compression == UNCOMPRESSED || bitmap->compression == BIT_FIELDS)
        return read_rows(bitmap, pixels);
    return false;
}

static bool read_file_header(struct bytes file, struct bitmap *bitmap)
{
    if (!BYTES_START_WITH(file, "BM"))
        return read_header(file, (struct bytes){0}, false, bitmap);
    uint32_t offset = bytes_u32(file, 10);
    struct bytes bits = {0};
    if (offset > FILE_HEADER)
        bits = bytes_from(file, offset);
    return read_header(bytes_from(file, FILE_HEADER), bits, false, bitmap);
}

bool bmp_measure(struct image *image)
{
    struct bitmap bitmap;
    if (!read_file_header(image->encoded, &bitmap))
        return false;
    image->width = bitmap.width;
    image->height = bitmap.height;
    return true;
}

/* The fourth byte of a plain 32-bit pixel is spare, and most programs leave it 0. Visio keeps the opacity
 * there. */
static bool uses_fourth_byte(const struct bitmap *bitmap)
{
    if (bitmap->depth != 32 || bitmap->compression != UNCOMPRESSED)
        return false;
    size_t size = (size_t)bitmap->width * (size_t)bitmap->height * sizeof(uint32_t);
    for (size_t at = 3; at < size && at < bitmap->bits.size; at += sizeof(uint32_t))
        if (bitmap->bits.data[at])
            return true;
    return false;
}

/* Visio multiplies the colours by the opacity. A channel above its opacity shows a program that doesn't. */
static void undo_premultiplying(struct color *pixels, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        struct color pixel = pixels[i];
        if (pixel.red > pixel.alpha || pixel.green > pixel.alpha || pixel.blue > pixel.alpha)
            return;
    }
    for (size_t i = 0; i < count; i++)
        pixels[i] = color_unpremultiply(pixels[i]);
}

bool bmp_decode(struct image *image, struct color *pixels)
{
    struct bitmap bitmap;
    if (!read_file_header(image->encoded, &bitmap))
        return false;
    bool has_opacity = uses_fourth_byte(&bitmap);
    if (has_opacity)
        bitmap.masks[3] = 0xff000000;
    if (!read_pixels(&bitmap, pixels))
        return false;

    if (has_opacity)
        undo_premultiplying(pixels, (size_t)bitmap.width * (size_t)bitmap.height);
    return true;
}

struct image *image_open_dib(struct arena *arena, struct bytes header, struct bytes bits, bool has_alpha)
{
    struct bitmap bitmap;
    if (read_header(header, bits, has_alpha, &bitmap)) {
        if (bitmap.compression == HOLDS_JPEG || bitmap.compression == HOLDS_PNG)
            return image_open(arena, bitmap.bits);
        struct image *image = image_create(arena, bitmap.width, bitmap.height);
        if (image && read_pixels(&bitmap, image->pixels))
            return image;
    }
    (void)fail(arena->context, FAILURE_DAMAGED, "a bitmap is damaged");
    return NULL;
}
