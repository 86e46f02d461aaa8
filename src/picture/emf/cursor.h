/* Reading a record's fields in turn. Past its end everything reads as 0. */
#pragma once

#include "base/bytes.h"
#include "graphics/color.h"
#include "graphics/geometry.h"

enum coordinate { COORDINATE_16, COORDINATE_32, COORDINATE_FLOAT };

static inline struct bytes take_bytes(struct bytes *cursor, size_t size)
{
    struct bytes taken = bytes_slice(*cursor, 0, size);
    *cursor = bytes_from(*cursor, size);
    return taken;
}

static inline uint16_t take_u16(struct bytes *cursor)
{
    return bytes_u16(take_bytes(cursor, 2), 0);
}

static inline uint32_t take_u32(struct bytes *cursor)
{
    return bytes_u32(take_bytes(cursor, 4), 0);
}

static inline double take_float(struct bytes *cursor)
{
    uint32_t bits = take_u32(cursor);
    float value;
    memcpy(&value, &bits, sizeof value);
    return isfinite(value) ? value : 0;
}

static inline double take_coordinate(struct bytes *cursor, enum coordinate kind)
{
    switch (kind) {
    case COORDINATE_FLOAT:
        return take_float(cursor);
    case COORDINATE_32:
        return (int32_t)take_u32(cursor);
    default:
        return (int16_t)take_u16(cursor);
    }
}

static inline size_t point_size(enum coordinate kind)
{
    return kind == COORDINATE_16 ? 4 : 8;
}

static inline struct point take_point(struct bytes *cursor, enum coordinate kind)
{
    double x = take_coordinate(cursor, kind);
    return POINT(x, take_coordinate(cursor, kind));
}

static inline struct box take_corners(struct bytes *cursor, enum coordinate kind)
{
    struct point first = take_point(cursor, kind);
    struct point second = take_point(cursor, kind);
    return BOX(first.x, first.y, second.x, second.y);
}

/* A corner and a size, which may be negative. */
static inline struct box take_rectangle(struct bytes *cursor, enum coordinate kind)
{
    struct box box = take_corners(cursor, kind);
    return BOX(box.left, box.top, box.left + box.right, box.top + box.bottom);
}

static inline struct matrix take_matrix(struct bytes *cursor)
{
    struct box linear = take_corners(cursor, COORDINATE_FLOAT);
    struct point move = take_point(cursor, COORDINATE_FLOAT);
    return (struct matrix){linear.left, linear.top, linear.right, linear.bottom, move.x, move.y};
}

/* GDI's COLORREF. */
static inline struct color take_color(struct bytes *cursor)
{
    return color_from_rgb(bytes_u32_big(take_bytes(cursor, 4), 0) >> 8);
}

/* A count that the bytes left can hold, at that size an item. */
static inline size_t fit_count(struct bytes cursor, size_t count, size_t item_size)
{
    if (count < cursor.size / item_size)
        return count;
    return cursor.size / item_size;
}
