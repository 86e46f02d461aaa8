/* An object's presentation stream ([MS-OLEDS] 2.3.4). */
#include "package/ole_preview.h"

#include "package/compound.h"

enum { FIELD_SIZE = 4 };

/* It is a number after a mark, or a name after its length (2.3.1). */
static size_t clipboard_format_size(struct bytes stream)
{
    uint32_t mark_or_length = bytes_u32(stream, 0);
    if (mark_or_length >= UINT32_MAX - 1)
        return (size_t)2 * FIELD_SIZE;
    return FIELD_SIZE + (size_t)mark_or_length;
}

static struct bytes find_picture(struct bytes stream)
{
    /* Aspect, Lindex, Advf, a reserved field, Width and Height. */
    enum { FIELDS_BEFORE_SIZE = 6 };

    struct bytes device = bytes_from(stream, clipboard_format_size(stream));
    struct bytes fields = bytes_from(device, bytes_u32(device, 0));
    struct bytes sized = bytes_from(fields, (size_t)FIELDS_BEFORE_SIZE * FIELD_SIZE);
    return bytes_slice(sized, FIELD_SIZE, bytes_u32(sized, 0));
}

bool ole_read_preview(struct arena *arena, struct bytes object, struct bytes *preview)
{
    struct compound compound;
    if (!compound_open(&compound, arena, object))
        return false;
    const struct compound_entry *entry = compound_find(&compound, NULL, "\2OlePres000");
    if (!entry)
        return fail(arena->context, FAILURE_NOT_FOUND, "the embedded object has no picture of itself");

    struct buffer contents = {.context = arena->context};
    compound_read(&compound, entry, &contents);
    struct bytes stream = {.size = contents.size};
    stream.data = (const uint8_t *)buffer_finish(&contents, arena);
    if (!stream.data)
        return false;

    *preview = find_picture(stream);
    if (!preview->size)
        return fail(arena->context, FAILURE_DAMAGED, "the embedded object's picture of itself is damaged");
    return true;
}
