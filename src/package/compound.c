/* Following the sector chains and the directory of a compound file. */
#include "package/compound.h"

#include "base/strings.h"

#define END_OF_CHAIN 0xfffffffeU
#define WHOLE_CHAIN UINT64_MAX

enum { HEADER_SIZE = 512, HEADER_SECTORS = 109, ENTRY_SIZE = 128, MINI_SECTOR = 64, MINI_CUTOFF = 4096 };

/* Where the header has its fields ([MS-CFB] 2.2). */
enum {
    SECTOR_SHIFT_AT = 30,
    ALLOCATION_COUNT_AT = 44,
    DIRECTORY_AT = 48,
    MINI_ALLOCATION_AT = 60,
    NEXT_LIST_AT = 68,
    FIRST_LIST_AT = 76
};

bool compound_recognize(struct bytes bytes)
{
    return BYTES_START_WITH(bytes, "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1");
}

static bool damaged(const struct compound *compound, const char *cause)
{
    return fail(compound->arena->context, FAILURE_DAMAGED, "the compound file is %s", cause);
}

static struct bytes all_sectors(const struct compound *compound)
{
    return bytes_from(compound->bytes, compound->sector_size);
}

static bool read_chain(const struct compound *compound, bool mini, uint32_t sector, uint64_t size,
                       struct buffer *out)
{
    struct bytes sectors = all_sectors(compound);
    struct bytes links = compound->allocation;
    size_t sector_size = compound->sector_size;
    if (mini) {
        sectors = compound->mini_stream;
        links = compound->mini_allocation;
        sector_size = MINI_SECTOR;
    }

    bool whole = size == WHOLE_CHAIN;
    uint32_t tortoise = END_OF_CHAIN; /* Brent's way to find a loop. */
    for (size_t steps = 1; size && !(whole && sector >= END_OF_CHAIN); steps++) {
        if (sector == tortoise && sector != END_OF_CHAIN)
            return damaged(compound, "damaged: a chain of sectors loops");
        if ((steps & (steps - 1)) == 0)
            tortoise = sector;
        size_t wanted = sector_size;
        if (size < sector_size)
            wanted = (size_t)size;
        struct bytes piece = bytes_slice(sectors, (size_t)sector * sector_size, wanted);
        if (!piece.size || !bytes_hold(links, (size_t)sector * 4, 4))
            return damaged(compound, "cut short or damaged: a sector is missing");
        buffer_append(out, piece.data, piece.size);
        size -= wanted;
        sector = bytes_u32(links, (size_t)sector * 4);
    }
    return context_ok(out->context);
}

static bool keep(struct compound *compound, struct buffer *buffer, struct bytes *kept)
{
    kept->size = buffer->size;
    kept->data = (const uint8_t *)buffer_finish(buffer, compound->arena);
    return kept->data != NULL;
}

static bool load_chain(struct compound *compound, uint32_t sector, uint64_t size, struct bytes *contents)
{
    struct buffer buffer = {.context = compound->arena->context};
    read_chain(compound, false, sector, size, &buffer);
    return keep(compound, &buffer, contents);
}

/* 2.5: the header lists the first sectors of the allocation table, and a chain of lists has the rest. */
static bool load_allocation(struct compound *compound)
{
    size_t size = compound->sector_size;
    size_t count = bytes_u32(compound->bytes, ALLOCATION_COUNT_AT);
    struct bytes sectors = all_sectors(compound);
    if (count > sectors.size / size)
        return damaged(compound, "cut short or damaged: its allocation table is larger than the file");

    struct buffer table = {.context = compound->arena->context};
    struct bytes list = bytes_slice(compound->bytes, FIRST_LIST_AT, (size_t)HEADER_SECTORS * 4);
    uint32_t next_list = bytes_u32(compound->bytes, NEXT_LIST_AT);
    for (size_t i = 0; i < count && context_ok(table.context); i++, list = bytes_from(list, 4)) {
        if (!list.size) {
            list = bytes_slice(sectors, next_list * size, size - 4);
            next_list = bytes_u32(sectors, next_list * size + size - 4);
        }
        struct bytes sector = bytes_slice(sectors, bytes_u32(list, 0) * size, size);
        if (!list.size || !sector.size)
            damaged(compound, "cut short or damaged: a sector is missing");
        buffer_append(&table, sector.data, sector.size);
    }
    return keep(compound, &table, &compound->allocation);
}

static bool add_entry(struct compound *compound, struct bytes bytes)
{
    struct buffer name = {.context = compound->arena->context};
    for (size_t at = 0; at < 64 && bytes_u16(bytes, at); at += 2)
        buffer_code_point(&name, bytes_u16(bytes, at));
    struct compound_entry entry = {.name = buffer_finish(&name, compound->arena),
                                   .is_stream = bytes_u8(bytes, 66) == 2,
                                   .left = bytes_u32(bytes, 68),
                                   .right = bytes_u32(bytes, 72),
                                   .child = bytes_u32(bytes, 76),
                                   .first_sector = bytes_u32(bytes, 116),
                                   .size = bytes_u32(bytes, 120)};
    if (!entry.name)
        return false;
    return ARRAY_PUSH(compound->arena, compound->entries, entry);
}

bool compound_open(struct compound *compound, struct arena *arena, struct bytes bytes)
{
    *compound = (struct compound){.arena = arena, .bytes = bytes};
    unsigned shift = bytes_u16(bytes, SECTOR_SHIFT_AT);
    if (bytes.size < HEADER_SIZE)
        return damaged(compound, "cut short");
    if (!compound_recognize(bytes) || (shift != 9 && shift != 12))
        return damaged(compound, "damaged: its header is wrong");
    compound->sector_size = (size_t)1 << shift;

    struct bytes directory;
    if (!load_allocation(compound) ||
        !load_chain(compound, bytes_u32(bytes, DIRECTORY_AT), WHOLE_CHAIN, &directory))
        return false;

    for (size_t at = 0; at + ENTRY_SIZE <= directory.size; at += ENTRY_SIZE)
        if (!add_entry(compound, bytes_slice(directory, at, ENTRY_SIZE)))
            return false;
    if (!compound->entries.count)
        return damaged(compound, "damaged: it has no directory");

    const struct compound_entry *root = &compound->entries.items[0];
    if (!load_chain(compound, bytes_u32(bytes, MINI_ALLOCATION_AT), WHOLE_CHAIN, &compound->mini_allocation))
        return false;
    return load_chain(compound, root->first_sector, root->size, &compound->mini_stream);
}

/* Writers disagree on the order of the siblings' tree, so all of it is searched. */
const struct compound_entry *compound_find(const struct compound *compound,
                                           const struct compound_entry *storage, const char *name)
{
    size_t count = compound->entries.count;
    size_t queued = 0;
    uint32_t *queue = ARENA_ARRAY(compound->arena, uint32_t, count * 2 + 1);
    if (!queue)
        return NULL;
    if (!storage)
        storage = &compound->entries.items[0];
    queue[queued++] = storage->child;

    for (size_t i = 0, visited = 0; i < queued && visited < count; i++) {
        if (queue[i] >= count)
            continue;
        const struct compound_entry *entry = &compound->entries.items[queue[i]];
        if (string_equal_folded(entry->name, name))
            return entry;
        queue[queued++] = entry->left;
        queue[queued++] = entry->right;
        visited++;
    }
    return NULL;
}

bool compound_read(const struct compound *compound, const struct compound_entry *stream,
                   struct buffer *contents)
{
    if (stream->size > compound->bytes.size)
        return damaged(compound, "cut short or damaged: a stream is larger than the file");
    return read_chain(compound, stream->size < MINI_CUTOFF, stream->first_sector, stream->size, contents);
}
