/* Changes that keep XML well-formed, and so reach the code behind the parser. */
#include "fuzz/fuzz.h"

#include <stdlib.h>

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room);

struct span {
    size_t start, end;
};

static size_t pick(unsigned *seed, size_t count)
{
    return count ? (size_t)rand_r(seed) % count : 0;
}

static size_t find(struct bytes bytes, size_t from, const char *marks)
{
    while (from < bytes.size && !(bytes.data[from] && strchr(marks, bytes.data[from])))
        from++;
    return from;
}

/* clang-format off */
/* An attribute's value, or the text after a tag. */
static struct span pick_value(struct bytes bytes, unsigned *seed)
{
    size_t at = find(bytes, pick(seed, bytes.size), pick(seed, 6) ? "=" : ">") + 1;
    char quote[] = {(char)bytes_u8(bytes, at), '\0'};
    if (at >= bytes.size)
        return (struct span){0, 0};
    return *quote == '"' || *quote == '\'' ?
           (struct span){at + 1, find(bytes, at + 1, quote)} :
           (struct span){at, find(bytes, at, "<\n")};
}
/* clang-format on */

static struct span pick_element(struct bytes bytes, unsigned *seed)
{
    size_t start = find(bytes, pick(seed, bytes.size), "<");
    while (start < bytes.size && bytes_u8(bytes, start + 1) == '/')
        start = find(bytes, start + 1, "<");
    int depth = 0;
    for (size_t at = start; at < bytes.size; at = find(bytes, at, "<")) {
        bool is_end = bytes_u8(bytes, at + 1) == '/';
        if ((at = find(bytes, at, ">")) < bytes.size && !(depth += is_end ? -1 : bytes.data[at - 1] != '/'))
            return (struct span){start, at + 1};
    }
    return (struct span){0, 0};
}

static size_t replace(uint8_t *data, size_t size, size_t room, struct span old, struct bytes with)
{
    size_t result = size - (old.end - old.start) + with.size;
    uint8_t *copy = old.end && result <= room ? malloc(with.size + 1) : NULL;
    if (!copy)
        return 0;
    memcpy(copy, with.data, with.size);
    memmove(data + old.start + with.size, data + old.end, size - old.end);
    memcpy(data + old.start, copy, with.size);
    free(copy);
    return result;
}

static struct bytes part(struct bytes bytes, struct span span)
{
    return (struct bytes){bytes.data + span.start, span.end - span.start};
}

/* clang-format off */
size_t mutate_markup(uint8_t *data, size_t size, size_t room, unsigned seed)
{
    static const char *const extremes[] = { "", "0", "1", "2", "3", "7", "-1", "0.5", "254", "100", "65536", "1e-9",
        "1e9", "-1e9", "1e-320", "1e308", "-1e308", "NaN", "INF", "2147483647", "-2147483648", "4294967295",
        "9223372036854775807", "Themed"};
    struct bytes bytes = {data, size};
    struct span value = pick_value(bytes, &seed), element = pick_element(bytes, &seed);
    const char *extreme = extremes[pick(&seed, COUNT_OF(extremes))];
    uint8_t word[256];
    size_t length = value.end - value.start < sizeof word ? value.end - value.start : 0;
    switch (pick(&seed, 8)) {
    case 0:
        return replace(data, size, room, element, part(bytes, (struct span){0, 0}));
    case 1:
        return replace(data, size, room, (struct span){element.end, element.end}, part(bytes, element));
    case 2:
        return replace(data, size, room, value, part(bytes, pick_value(bytes, &seed)));
    case 3:
    case 4:
        memcpy(word, data + value.start, length);
        return replace(data, size, room, value, (struct bytes){word, LLVMFuzzerMutate(word, length, sizeof word)});
    default:
        return replace(data, size, room, value, (struct bytes){(const uint8_t *)extreme, strlen(extreme)});
    }
}
/* clang-format on */

size_t cross_markup(struct bytes first, struct bytes second, uint8_t *out, size_t room, unsigned seed)
{
    struct span place = pick_element(first, &seed), piece = pick_element(second, &seed);
    if (first.size > room || !first.size || !second.size)
        return 0;
    if (!place.end || !piece.end) { /* Not markup: any piece, anywhere. */
        place.end = 1 + pick(&seed, first.size);
        piece.start = pick(&seed, second.size);
        piece.end = piece.start + pick(&seed, second.size - piece.start + 1);
    }
    memcpy(out, first.data, first.size);
    return replace(out, first.size, room, (struct span){place.end, place.end}, part(second, piece));
}
