/* A view of bytes, and the numbers of binary formats inside it. */
#pragma once

#include "base/system/gnu_strings.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

struct bytes {
    const uint8_t *data;
    size_t size;
};

static inline bool bytes_hold(struct bytes bytes, size_t offset, size_t size)
{
    return offset <= bytes.size && size <= bytes.size - offset;
}

/* Empty if the range is not wholly there. */
static inline struct bytes bytes_slice(struct bytes bytes, size_t offset, size_t size)
{
    if (!size || !bytes_hold(bytes, offset, size))
        return (struct bytes){0};
    return (struct bytes){bytes.data + offset, size};
}

static inline struct bytes bytes_from(struct bytes bytes, size_t offset)
{
    return bytes_slice(bytes, offset, bytes.size - offset);
}

static inline bool bytes_match(struct bytes bytes, size_t offset, const char *signature, size_t size)
{
    return bytes.data && bytes_hold(bytes, offset, size) && memcmp(bytes.data + offset, signature, size) == 0;
}

#define BYTES_START_WITH(bytes, literal) bytes_match(bytes, 0, literal, sizeof(literal) - 1)

/* Little-endian; what lies past the end reads as 0. */
static inline uint8_t bytes_u8(struct bytes bytes, size_t offset)
{
    if (offset >= bytes.size)
        return 0;
    return bytes.data[offset];
}

static inline uint16_t bytes_u16(struct bytes bytes, size_t offset)
{
    return (uint16_t)(bytes_u8(bytes, offset) | bytes_u8(bytes, offset + 1) << 8);
}

static inline uint32_t bytes_u32(struct bytes bytes, size_t offset)
{
    return bytes_u16(bytes, offset) | (uint32_t)bytes_u16(bytes, offset + 2) << 16;
}

static inline uint16_t bytes_u16_big(struct bytes bytes, size_t offset)
{
    return __builtin_bswap16(bytes_u16(bytes, offset));
}

static inline uint32_t bytes_u32_big(struct bytes bytes, size_t offset)
{
    return __builtin_bswap32(bytes_u32(bytes, offset));
}
