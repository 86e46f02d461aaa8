/* Reading pointers, compressed streams, chunks and packed lists. */
#include "visio/vsd/records.h"

#include "base/buffer.h"

#include <math.h>

enum {
    ROOT_POINTER_AT = 0x24,
    FORMAT_COMPRESSED = 0x02,

    /* Real trees have at most six levels. */
    DEEPEST = 12,
};

enum encoding { PLAIN_RECORD, POINTER_TABLE, CHUNK_RUN, NOT_STORED };

static bool fail_damaged(const struct vsd_tree *tree, const char *cause)
{
    return fail(tree->arena->context, FAILURE_DAMAGED, "the drawing is damaged: %s", cause);
}

double vsd_double_at(struct bytes bytes, size_t offset)
{
    uint64_t bits = bytes_u32(bytes, offset) | (uint64_t)bytes_u32(bytes, offset + 4) << 32;
    double number;
    memcpy(&number, &bits, sizeof number);
    return isfinite(number) ? number : 0;
}

static bool is_sheet(uint32_t type)
{
    return type >= VSD_PAGE_SHEET && type <= VSD_DOCUMENT_SHEET;
}

static bool is_list(uint32_t type)
{
    return type >= VSD_SCRATCH_LIST && type <= VSD_ACTION_TAG_LIST;
}

static bool is_container(uint32_t type)
{
    switch (type) {
    case VSD_OBJECT:
    case VSD_PAGE:
    case VSD_OLD_FONTS:
    case VSD_STYLES:
    case VSD_STORE:
    case VSD_DOCUMENT:
        return true;
    default:
        return is_sheet(type) || is_list(type);
    }
}

static struct vsd_record *add_child(struct vsd_tree *tree, struct vsd_record *parent,
                                    const struct vsd_record *head)
{
    if (parent->children.count && (*ARRAY_LAST(parent->children))->id >= head->id)
        parent->is_out_of_order = true;
    struct vsd_record *child = arena_copy(tree->arena, head, sizeof *head);
    if (!child || !ARRAY_PUSH(tree->arena, parent->children, child))
        return NULL;
    return child;
}

/* Compression: LZSS over a ring of 4096 bytes that starts as zeros. A byte of flags governs eight items, each
 * a literal byte or two bytes that say what to copy. */

enum { RING_SIZE = 4096, RING_START = 18, SHORTEST_COPY = 3, LONGEST_COPY = 18 };

static void copy_from_ring(uint8_t *out, size_t size, size_t position, size_t length)
{
    size_t distance = (size - position) % RING_SIZE;
    if (!distance)
        distance = RING_SIZE;

    /* A copy of a fixed size is the fastest, and there is room for the longest. */
    if (distance <= size && distance >= LONGEST_COPY) {
        memcpy(out + size, out + size - distance, LONGEST_COPY);
        return;
    }
    for (size_t at = size; at < size + length; at++)
        out[at] = at >= distance ? out[at - distance] : 0;
}

/* Stops at the first group of items after `wanted` bytes. Gives how many of the packed bytes it has used. */
static size_t expand_into(struct buffer *buffer, struct bytes packed, size_t wanted)
{
    enum { ITEMS_PER_GROUP = 8, LARGEST_GROUP = ITEMS_PER_GROUP * LONGEST_COPY };
    const uint8_t *in = packed.data;
    size_t at = 0;
    while (at < packed.size && buffer->size < wanted) {
        if (buffer->capacity - buffer->size < LARGEST_GROUP && !buffer_reserve(buffer, LARGEST_GROUP))
            break;
        uint8_t *out = (uint8_t *)buffer->data;
        size_t size = buffer->size;
        unsigned flags = in[at];
        at++;

        for (int item = 0; item < ITEMS_PER_GROUP && at < packed.size; item++, flags >>= 1) {
            if (flags & 1) {
                out[size] = in[at];
                size++;
                at++;
            } else if (at + 2 <= packed.size) {
                size_t length = (in[at + 1] & 0x0fU) + SHORTEST_COPY;
                copy_from_ring(out, size, in[at] + (in[at + 1] & 0xf0U) * 16 + RING_START, length);
                size += length;
                at += 2;
            } else {
                at = packed.size;
            }
        }
        buffer->size = size;
    }
    return at;
}

/* Each byte of a sound file is pointed at once. The margin is for the starts of pages, which are tried in
 * growing lengths. */
static bool spend(struct vsd_tree *tree, size_t stored, size_t expanded)
{
    enum { MOST_READINGS = 4 };
    tree->stored_size += stored;
    tree->expanded_size += expanded;
    if (tree->stored_size > (uint64_t)tree->stream.size * MOST_READINGS)
        return fail_damaged(tree, "its pointers lead to the same bytes again and again");
    return within_limit(tree->arena->context, LIMIT_INFLATED_SIZE, tree->expanded_size);
}

/* At least the first `wanted` bytes of what a pointer leads to, if it has that many. */
static bool expand(struct vsd_tree *tree, const struct vsd_record *record, size_t wanted, struct bytes *bytes)
{
    struct bytes stored = record->data;
    if (!(record->format & FORMAT_COMPRESSED)) {
        if (stored.size > wanted)
            stored.size = wanted;
        *bytes = stored;
        return spend(tree, stored.size, stored.size);
    }

    struct context *context = tree->arena->context;
    if (wanted > context->limits[LIMIT_INFLATED_SIZE])
        wanted = (size_t)context->limits[LIMIT_INFLATED_SIZE] + 1;
    struct buffer buffer = {.context = context};
    size_t used = expand_into(&buffer, stored, wanted);
    if (!spend(tree, used, buffer.size)) {
        buffer_release(&buffer);
        return false;
    }

    bytes->size = buffer.size;
    bytes->data = (const uint8_t *)buffer_finish(&buffer, tree->arena);
    return bytes->data != NULL;
}

/* Pointers. */

static size_t pointer_size(const struct vsd_tree *tree)
{
    return tree->version >= VSD_VERSION_6 ? 18 : 16;
}

static struct vsd_record read_pointer(const struct vsd_tree *tree, struct bytes pointer, uint32_t id)
{
    uint32_t offset = bytes_u32(pointer, 8);
    uint32_t length = bytes_u32(pointer, 12);
    return (struct vsd_record){
        .id = id,
        .type = bytes_u8(pointer, 0),
        .format = bytes_u8(pointer, tree->version >= VSD_VERSION_6 ? 16 : 2),
        .is_unread = true,
        .is_misplaced = !bytes_hold(tree->stream, offset, length),
        .data = bytes_slice(tree->stream, offset, length),
    };
}

/* Up to version 5 the record's type says where the count of its pointers is. */
static size_t old_table_offset(uint8_t type)
{
    switch (type) {
    case VSD_ROOT:
        return 0x82;
    case VSD_MASTERS:
        return 0x1e;
    case VSD_MASTER:
        return 0x36;
    case VSD_PAGE:
        return 0x42;
    case VSD_OLD_FONTS:
        return 0x2e;
    case VSD_STYLES:
        return 0x12;
    default:
        return is_sheet(type) ? 0x1e : 0x0a;
    }
}

static bool read_table(struct vsd_tree *tree, struct vsd_record *record)
{
    struct bytes body = record->data;
    uint64_t first, count, order_count;
    if (tree->version >= VSD_VERSION_6) {
        size_t table = bytes_u32(body, 0);
        if (table < 4)
            return fail_damaged(tree, "a table of pointers has a bad length");
        order_count = bytes_u32(body, table - 4);
        count = bytes_u32(body, table);
        first = (uint64_t)table + 8;
    } else {
        order_count = bytes_u16(body, old_table_offset(record->type) - 2);
        count = bytes_u16(body, old_table_offset(record->type));
        first = old_table_offset(record->type) + 2;
    }

    uint64_t end = first + count * pointer_size(tree);
    if (count && end > body.size)
        return fail_damaged(tree, "a table of pointers has a bad length");
    uint64_t order_size = order_count * vsd_id_size(tree->version);
    if (end + order_size <= body.size)
        record->order = bytes_slice(body, (size_t)end, (size_t)order_size);
    record->has_short_order = tree->version < VSD_VERSION_6;

    for (uint32_t slot = 0; slot < count; slot++) {
        struct bytes pointer = bytes_from(body, (size_t)first + slot * pointer_size(tree));
        struct vsd_record child = read_pointer(tree, pointer, slot);
        if (child.type && !add_child(tree, record, &child))
            return false;
    }
    return true;
}

/* Packed lists. The last four bytes are the count of rows and where they end. Before them stand the rows'
 * types and offsets, the last row's first. */

static bool unpack_rows(struct vsd_tree *tree, struct vsd_record *list)
{
    struct bytes data = list->data;
    if (data.size < 4)
        return true;
    size_t count = bytes_u16(data, data.size - 4);
    if (count * 4 + 4 > data.size)
        return fail_damaged(tree, "a list of rows has a bad length");

    for (size_t i = 0; i < count; i++) {
        size_t entry = data.size - 8 - i * 4;
        size_t start = ((size_t)bytes_u16(data, entry + 2) + 3) / 4 * 4;
        size_t end = bytes_u16(data, i + 1 < count ? entry - 2 : data.size - 2);
        struct vsd_record row = {.id = (uint32_t)i, .type = bytes_u8(data, entry)};
        if (start < end)
            row.data = bytes_slice(data, start, end - start);
        if (!add_child(tree, list, &row))
            return false;
    }
    return true;
}

/* Chunks. */

struct chunk {
    struct vsd_record record;
    size_t depth, slot_count;
    uint64_t size; /* With its header and what follows its data. */
};

/* A container's length leaves out its first two numbers: the sizes of its record and of its order. */
static struct chunk read_chunk(int version, struct bytes bytes)
{
    enum { HEADER_SIZE = 19, SIZES_SIZE = 8, SEPARATOR_SIZE = 4 };
    struct chunk chunk = {
        .record = {.type = bytes_u8(bytes, 0), .id = bytes_u32(bytes, 4), .format = bytes_u8(bytes, 18)},
        .slot_count = bytes_u32(bytes, 8),
        .depth = bytes_u16(bytes, 16),
    };
    bool holds_others = is_container(chunk.record.type);
    uint64_t length = bytes_u32(bytes, 12);
    if (holds_others)
        length += SIZES_SIZE;

    chunk.size = HEADER_SIZE + length;
    if (chunk.size > bytes.size)
        return chunk;
    struct bytes data = bytes_slice(bytes, HEADER_SIZE, (size_t)length);
    chunk.record.data = data;
    if (holds_others)
        chunk.record.order =
            bytes_slice(bytes_from(data, SIZES_SIZE), bytes_u32(data, 0), bytes_u32(data, 4));

    bool has_separator = version >= VSD_VERSION_11 && (holds_others || vsd_is_row(&chunk.record));
    if (has_separator && chunk.size < bytes.size)
        chunk.size += SEPARATOR_SIZE;
    return chunk;
}

/* A sheet's data ends in the count of its order, the count of its slots, and the order. */
static struct chunk read_old_chunk(struct bytes bytes)
{
    enum { HEADER_SIZE = 12, ORDER_COUNT_AT = 28, ORDER_AT = 32 };
    uint32_t length = bytes_u32(bytes, 8);
    struct chunk chunk = {
        .record.type = bytes_u8(bytes, 0),
        .record.id = bytes_u16(bytes, 2),
        .record.format = bytes_u8(bytes, 5),
        .record.has_short_order = true,
        .record.data = bytes_slice(bytes, HEADER_SIZE, length),
        .depth = bytes_u8(bytes, 4),
        .slot_count = bytes_u16(bytes, 6),
        .size = (uint64_t)HEADER_SIZE + length,
    };

    struct bytes data = chunk.record.data;
    if (is_sheet(chunk.record.type))
        chunk.record.order = bytes_slice(data, ORDER_AT, (size_t)bytes_u16(data, ORDER_COUNT_AT) * 2);
    return chunk;
}

static struct chunk next_chunk(const struct vsd_tree *tree, struct bytes bytes)
{
    if (tree->version >= VSD_VERSION_6)
        return read_chunk(tree->version, bytes);
    return read_old_chunk(bytes);
}

/* The first chunk is the record itself. */
static bool read_chunks(struct vsd_tree *tree, struct vsd_record *record)
{
    struct vsd_record *above[DEEPEST] = {record};
    size_t last_depth = 0;
    struct bytes rest = record->data;
    for (bool is_first = true; rest.size; is_first = false) {
        struct chunk chunk = next_chunk(tree, rest);
        if (chunk.size > rest.size)
            return fail_damaged(tree, "a record has a bad length");
        rest = bytes_from(rest, (size_t)chunk.size);

        struct vsd_record *current = record;
        if (is_first) {
            record->data = chunk.record.data;
            record->order = chunk.record.order;
            record->has_short_order = chunk.record.has_short_order;
        } else if (chunk.depth == 0 || chunk.depth > last_depth + 1 || chunk.depth >= DEEPEST) {
            return fail_damaged(tree, "a record has no parent");
        } else {
            current = add_child(tree, above[chunk.depth - 1], &chunk.record);
            above[chunk.depth] = current;
            last_depth = chunk.depth;
        }
        if (!current || !context_tick(tree->arena->context))
            return false;

        bool is_packed = tree->version < VSD_VERSION_6 && is_list(current->type) && !chunk.slot_count;
        if (is_packed && !unpack_rows(tree, current))
            return false;
    }
    return true;
}

/* Records. */

static enum encoding find_encoding(const struct vsd_tree *tree, const struct vsd_record *record)
{
    switch (record->format >> 4) {
    case 0x0:
    case 0x4:
        /* The lists of a picture in a master are tables, whatever their format says. */
        if (tree->version >= VSD_VERSION_6 && is_container(record->type))
            return POINTER_TABLE;
        return PLAIN_RECORD;
    case 0x5:
        if (record->type == VSD_PALETTE || vsd_is_row(record))
            return PLAIN_RECORD;
        return POINTER_TABLE;
    case 0x8:
    case 0xc:
    case 0xd:
        return CHUNK_RUN;
    default:
        return NOT_STORED;
    }
}

static bool read_body(struct vsd_tree *tree, struct vsd_record *record)
{
    enum encoding encoding = find_encoding(tree, record);
    if (encoding == NOT_STORED) {
        record->data = (struct bytes){0};
        return true;
    }
    if (record->is_misplaced)
        return fail_damaged(tree, "a pointer leads past its end");
    if (!expand(tree, record, SIZE_MAX, &record->data))
        return false;
    if (encoding == CHUNK_RUN)
        return read_chunks(tree, record);

    /* A compressed record starts with its size. */
    if (record->format & FORMAT_COMPRESSED)
        record->data = bytes_from(record->data, 4);
    if (!record->data.size)
        return true;
    if (encoding == POINTER_TABLE)
        return read_table(tree, record);
    if (tree->version < VSD_VERSION_6 && (record->type == VSD_NAMES || is_list(record->type)))
        return unpack_rows(tree, record);
    return true;
}

bool vsd_read(struct vsd_tree *tree, struct vsd_record *record)
{
    if (!record->is_unread)
        return true;

    /* After a failure it stays unread, so that the next to ask learns the cause too. */
    struct vsd_record read = *record;
    read.is_unread = false;
    if (!read_body(tree, &read))
        return false;
    *record = read;
    return context_tick(tree->arena->context);
}

static bool read_below(struct vsd_tree *tree, struct vsd_record *record, int depth)
{
    if (depth > DEEPEST)
        return fail_damaged(tree, "its pointers form a loop");
    if (!vsd_read(tree, record))
        return false;
    ARRAY_EACH (child, record->children)
        if (((*child)->is_unread || (*child)->children.count) && !read_below(tree, *child, depth + 1))
            return false;
    return true;
}

bool vsd_read_all(struct vsd_tree *tree, struct vsd_record *record)
{
    return read_below(tree, record, 0);
}

/* Where the second child starts, or 0 if these bytes don't reach it. */
static size_t find_second_child(const struct vsd_tree *tree, struct bytes bytes)
{
    size_t children = 0;
    for (size_t at = 0; at < bytes.size;) {
        struct chunk chunk = next_chunk(tree, bytes_from(bytes, at));
        if (chunk.depth == 1)
            children++;
        if (children == 2)
            return at;
        if (chunk.size >= bytes.size - at)
            break;
        at += (size_t)chunk.size;
    }
    return 0;
}

bool vsd_read_start(struct vsd_tree *tree, struct vsd_record *record)
{
    enum { FIRST_TRY = 4096, GROWTH = 4 };
    if (!record->is_unread || record->is_misplaced || find_encoding(tree, record) != CHUNK_RUN)
        return vsd_read(tree, record);

    struct bytes bytes;
    for (size_t wanted = FIRST_TRY;; wanted *= GROWTH) {
        if (!expand(tree, record, wanted, &bytes))
            return false;
        size_t end = find_second_child(tree, bytes);
        if (end)
            bytes.size = end;
        if (end || bytes.size < wanted)
            break;
    }
    record->is_unread = false;
    record->data = bytes;
    return read_chunks(tree, record);
}

struct vsd_record *vsd_read_root(struct vsd_tree *tree)
{
    struct vsd_record pointer = read_pointer(tree, bytes_from(tree->stream, ROOT_POINTER_AT), 0);
    if (pointer.type != VSD_ROOT) {
        (void)fail_damaged(tree, "its header points at no table of contents");
        return NULL;
    }
    struct vsd_record *root = arena_copy(tree->arena, &pointer, sizeof pointer);
    if (!root || !vsd_read(tree, root))
        return NULL;
    return root;
}

struct vsd_record *vsd_child_of_type(const struct vsd_record *record, enum vsd_type type)
{
    if (!record)
        return NULL;
    ARRAY_EACH (child, record->children)
        if ((*child)->type == type)
            return *child;
    return NULL;
}

struct vsd_record *vsd_child(const struct vsd_record *record, uint32_t id)
{
    if (!record)
        return NULL;
    if (record->is_out_of_order) {
        ARRAY_EACH (child, record->children)
            if ((*child)->id == id)
                return *child;
        return NULL;
    }

    for (size_t low = 0, high = record->children.count; low < high;) {
        size_t middle = (low + high) / 2;
        struct vsd_record *child = record->children.items[middle];
        if (child->id == id)
            return child;
        if (child->id < id)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}
