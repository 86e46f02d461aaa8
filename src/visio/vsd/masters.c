/* What a master's own record says of it, and its prompt and icon. */
#include "visio/vsd/reader.h"

#include "base/strings.h"

enum {
    ICON_SIDE = 32,
    ICON_MASK_SIZE = ICON_SIDE * ICON_SIDE / 8,
    ICON_PIXELS_SIZE = ICON_SIDE * ICON_SIDE / 2,
    ICON_RUNS_AT = 14,
};

/* What an .ico file with one picture of 32 by 32 pixels in 16 colours has before the pixels. */
/* clang-format off */
static const uint8_t icon_header[] = {
    0, 0, 1, 0, 1, 0,                                     /* One icon. */
    32, 32, 16, 0, 0, 0, 0, 0, 0xe8, 2, 0, 0, 22, 0, 0, 0, /* Its size, and where it is. */
    40, 0, 0, 0, 32, 0, 0, 0, 64, 0, 0, 0, 1, 0, 4, 0, 0, 0, 0, 0, 0x80, 2, 0, 0, /* [MS-WMF] 2.2.2.3 */
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    /* Windows' colours: blue, green, red and a spare byte. */
    0, 0, 0, 0,        0, 0, 128, 0,    0, 128, 0, 0,    0, 128, 128, 0,
    128, 0, 0, 0,      128, 0, 128, 0,  128, 128, 0, 0,  128, 128, 128, 0,
    192, 192, 192, 0,  0, 0, 255, 0,    0, 255, 0, 0,    0, 255, 255, 0,
    255, 0, 0, 0,      255, 0, 255, 0,  255, 255, 0, 0,  255, 255, 255, 0,
};
/* clang-format on */

/* A byte with its top bit set counts the repeats of the next. Any other counts the bytes that follow. */
static bool expand_runs(struct bytes runs, uint8_t *out, size_t size)
{
    size_t filled = 0;
    while (filled < size) {
        bool repeats = bytes_u8(runs, 0) & 0x80;
        size_t count = bytes_u8(runs, 0) & 0x7f;
        size_t stored = repeats ? 1 : count;
        if (!bytes_hold(runs, 1, stored) || count > size - filled)
            return false;

        for (size_t i = 0; i < count; i++)
            out[filled + i] = runs.data[repeats ? 1 : 1 + i];
        filled += count;
        runs = bytes_from(runs, 1 + stored);
    }
    return true;
}

/* The record has the mask first. An .ico file has it last, and wants black where the mask is clear glass. */
static struct bytes read_icon(struct arena *arena, struct bytes record)
{
    uint8_t planes[ICON_MASK_SIZE + ICON_PIXELS_SIZE];
    bool has_usual_size = bytes_u16(record, 2) == ICON_SIDE && bytes_u16(record, 4) == ICON_SIDE;
    if (!has_usual_size || !expand_runs(bytes_from(record, ICON_RUNS_AT), planes, sizeof planes))
        return (struct bytes){0};

    uint8_t *pixels = planes + ICON_MASK_SIZE;
    for (size_t i = 0; i < (size_t)ICON_SIDE * ICON_SIDE; i++)
        if (planes[i / 8] & 0x80 >> i % 8)
            pixels[i / 2] &= i % 2 ? 0xf0 : 0x0f;

    size_t size = sizeof icon_header + sizeof planes;
    uint8_t *icon = arena_allocate(arena, size, 1);
    if (!icon)
        return (struct bytes){0};
    memcpy(icon, icon_header, sizeof icon_header);
    memcpy(icon + sizeof icon_header, pixels, ICON_PIXELS_SIZE);
    memcpy(icon + sizeof icon_header + ICON_PIXELS_SIZE, planes, ICON_MASK_SIZE);
    return (struct bytes){.data = icon, .size = size};
}

static const char *take_text(struct vsd_reader *reader)
{
    const char *text = NULL;
    if (reader->text.size)
        text = arena_substring(reader->builder.arena, reader->text.data, reader->text.size);
    reader->text.size = 0;
    return text;
}

/* Since version 6 the record has the id of the master that this one was copied from, in two halves. */
static const char *read_base_id(struct vsd_reader *reader, struct bytes record)
{
    uint8_t id[16];
    for (size_t i = 0; i < 4; i++) {
        id[i] = bytes_u8(record, 56 + i);
        id[4 + i] = bytes_u8(record, 52 + i);
    }
    for (size_t i = 0; i < 8; i++)
        id[8 + i] = bytes_u8(record, 32 + i);

    struct bytes bytes = {.data = id, .size = sizeof id};
    if (reader->file->version < VSD_VERSION_6 || !bytes_u32(bytes, 0))
        return NULL;
    vsd_append_guid(&reader->text, bytes);
    return take_text(reader);
}

void vsd_describe_master(struct vsd_reader *reader, const struct vsd_record *record,
                         struct visio_page *master)
{
    enum { IS_HIDDEN = 0x8000 };
    struct vsd *file = reader->file;
    bool is_wide = file->version >= VSD_VERSION_6;

    /* The record keeps the first six bytes of the unique id. The rest is the same for all masters. */
    struct bytes id = bytes_from(record->data, is_wide ? 18 : 10);
    master->unique_id = arena_printf(reader->builder.arena, "{%08X-%04X-0000-8E40-00608CF305B2}",
                                     bytes_u32(id, 0), bytes_u16(id, 4));

    unsigned flags = bytes_u16(record->data, is_wide ? 48 : 36);
    master->is_hidden = flags & IS_HIDDEN;
    master->pattern_flags = flags & ~(unsigned)IS_HIDDEN;
    master->master_facts.matches_by_name = bytes_u8(record->data, is_wide ? 46 : 34) & 1;
    reader->text.size = 0;
    master->master_facts.base_id = read_base_id(reader, record->data);

    struct vsd_record *prompt = vsd_child_of_type(record, VSD_PROMPT);
    if (prompt && vsd_read(&file->tree, prompt))
        vsd_append_string(&reader->text, file, prompt->data);
    master->master_facts.prompt = take_text(reader);

    struct vsd_record *icon = vsd_child_of_type(record, VSD_ICON);
    if (icon && vsd_read(&file->tree, icon))
        master->master_facts.icon = read_icon(reader->builder.arena, icon->data);
}
