/* Unpacking a map's cache, and decoding its outlines. */
#include "chart/plots/geography.h"

#include "base/buffer.h"

#include <libdeflate.h>

const struct xml *geography_open(struct arena *arena, const struct xml *cache)
{
    if (!xml_child(cache, "binary"))
        return xml_child(cache, "clear");

    struct context *context = arena->context;
    struct buffer packed = {.context = context};
    struct buffer plain = {.context = context};
    struct libdeflate_decompressor *inflater = libdeflate_alloc_decompressor();
    enum libdeflate_result result = LIBDEFLATE_INSUFFICIENT_SPACE;
    buffer_decode_base64(&packed, xml_text(xml_child(cache, "binary")));
    buffer_append(&packed, "\x03\x00", 2); /* The stream lacks its final block: this is an empty one. */

    for (size_t size = 8 * packed.size; inflater && result == LIBDEFLATE_INSUFFICIENT_SPACE; size *= 2) {
        if (!context_ok(context) || !within_limit(context, LIMIT_INFLATED_SIZE, size) ||
            !buffer_reserve(&plain, size))
            break;
        result =
            libdeflate_deflate_decompress(inflater, packed.data, packed.size, plain.data, size, &plain.size);
    }

    const struct xml *root = NULL;
    if (result == LIBDEFLATE_SUCCESS)
        root = xml_tree_parse(arena, "the map's regions", buffer_bytes(&plain), NULL);
    libdeflate_free_decompressor(inflater);
    buffer_release(&packed);
    buffer_release(&plain);
    return root;
}

static double zigzag(uint64_t number)
{
    if (number & 1)
        return -(double)((number >> 1) + 1);
    return (double)(number >> 1);
}

/* After a version come rings between commas. A number has five bits to a digit, the low ones first, and is
 * the Cantor pair of the steps in latitude and longitude, in hundred-thousandths of a degree. */
void geography_trace(const char *rings, struct path *path)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-";
    for (const char *at = strchr(rings, ','); at; at = strchr(at, ',')) {
        struct point place = {0};
        uint64_t number = 0;
        int shift = 0;
        int count = 0;
        for (at++; *at && shift < 60; at++) {
            const char *digit = strchr(digits, *at);
            if (!digit)
                break;

            number |= (uint64_t)((digit - digits) & 31) << shift;
            shift += 5;
            if (digit - digits >= 32)
                continue;

            uint64_t diagonal = (uint64_t)((sqrt(8 * (double)number + 5) - 1) / 2);
            if (diagonal * (diagonal + 1) / 2 > number)
                diagonal--;
            uint64_t latitude = number - diagonal * (diagonal + 1) / 2;
            place = point_add(place, POINT(zigzag(diagonal - latitude) / 1e5, zigzag(latitude) / 1e5));
            if (count == 0)
                path_move(path, place);
            else
                path_line(path, place);

            count++;
            number = 0;
            shift = 0;
        }
        if (count)
            path_close(path);
    }
}
