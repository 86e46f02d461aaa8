/* The tree of records that a binary drawing is.
 *
 * The file has three ways to give a record its children: a table of pointers to other places in the stream, a
 * run of chunks that each state their depth, and, up to version 5, rows packed into a list. All three become
 * the same tree here. What a pointer leads to is read only when it is asked for. */
#pragma once

#include "base/arena.h"
#include "base/bytes.h"

enum vsd_version { VSD_VERSION_4 = 4, VSD_VERSION_5 = 5, VSD_VERSION_6 = 6, VSD_VERSION_11 = 11 };

enum vsd_type {
    VSD_PROMPT = 0x0a,
    VSD_PICTURE_DATA = 0x0c,
    VSD_OBJECT = 0x0d,
    VSD_TEXT = 0x0e,
    VSD_DATA_1 = 0x10,
    VSD_DATA_2 = 0x11,
    VSD_DATA_3 = 0x12,
    VSD_ROOT = 0x14,
    VSD_PAGE = 0x15,
    VSD_PALETTE = 0x16,
    VSD_OLD_FONTS = 0x18,
    VSD_OLD_FONT = 0x19,
    VSD_STYLES = 0x1a,
    VSD_MASTERS = 0x1d,
    VSD_MASTER = 0x1e,
    VSD_OBJECT_PIECE = 0x1f,
    VSD_ICON = 0x23,
    VSD_PAGES = 0x27,
    VSD_STORE = 0x2c,
    VSD_STORED_STRING = 0x2d,
    VSD_DOCUMENT = 0x31,
    VSD_NAMES = 0x32,
    VSD_NAME = 0x33,
    VSD_UNIQUE_ID = 0x42,

    /* Sheets. */
    VSD_PAGE_SHEET = 0x46,
    VSD_GROUP = 0x47,
    VSD_SHAPE = 0x48,
    VSD_STYLE = 0x4a,
    VSD_GUIDE = 0x4d,
    VSD_FOREIGN = 0x4e,
    VSD_DOCUMENT_SHEET = 0x4f,

    /* Lists of rows. */
    VSD_SCRATCH_LIST = 0x64,
    VSD_MEMBER_LIST = 0x65,
    VSD_FIELD_LIST = 0x66,
    VSD_USER_LIST = 0x67,
    VSD_CELLS_LIST = 0x68, /* The rows whose cells are in no section. */
    VSD_CHARACTER_LIST = 0x69,
    VSD_PARAGRAPH_LIST = 0x6a,
    VSD_TABS_LIST = 0x6b,
    VSD_GEOMETRY_LIST = 0x6c,
    VSD_PROPERTY_LIST = 0x6d,
    VSD_ACTION_LIST = 0x6e,
    VSD_LAYER_LIST = 0x6f,
    VSD_CONTROL_LIST = 0x70,
    VSD_CONNECTION_LIST = 0x71,
    VSD_NAMED_CONNECTION_LIST = 0x72,
    VSD_HYPERLINK_LIST = 0x73,
    VSD_REVIEWER_LIST = 0x74,
    VSD_ANNOTATION_LIST = 0x75,
    VSD_ACTION_TAG_LIST = 0x76,

    /* Rows. layouts.c has the others. */
    VSD_FIRST_ROW = 0x82,
    VSD_MEMBER_ROW = 0x83,
    VSD_GEOMETRY_FLAGS_ROW = 0x89,
    VSD_CHARACTER_ROW = 0x94,
    VSD_FOREIGN_ROW = 0x98,
    VSD_LAST_ROW = 0xc8,

    VSD_NAME_INDEX = 0xc9,
    VSD_STORED_OBJECT = 0xd1,
    VSD_FONT = 0xd7,
    VSD_FONTS = 0xd8,
};

struct vsd_record {
    uint32_t id; /* Its slot in its parent: the id of a page, a master, a shape, a row, a font or a name. */
    uint8_t type, format;
    bool is_unread;       /* `data` is still what the pointer leads to, and there are no children yet. */
    bool is_misplaced;    /* Its pointer leads out of the stream. */
    bool is_out_of_order; /* The children's ids don't ascend. */
    bool has_short_order; /* Two bytes for an id, not four. */
    struct bytes data;
    struct bytes order; /* The children's ids in their order. Not all records have it. */
    ARRAY(struct vsd_record *) children;
};

/* What reads records into one arena. */
struct vsd_tree {
    struct arena *arena;
    struct bytes stream;
    int version;
    uint64_t stored_size, expanded_size; /* Of all that it has read. */
};

/* The root, with its children unread. NULL after a failure. */
struct vsd_record *vsd_read_root(struct vsd_tree *tree);

/* Reads the record if it is unread. The children of a table of pointers stay unread. */
bool vsd_read(struct vsd_tree *tree, struct vsd_record *record);

/* Reads it and all below it. */
bool vsd_read_all(struct vsd_tree *tree, struct vsd_record *record);

/* Of a run of chunks, reads no more than its first child needs: that of a page is the page's sheet. */
bool vsd_read_start(struct vsd_tree *tree, struct vsd_record *record);

/* These take NULL, and give NULL if there is no such child. */
struct vsd_record *vsd_child_of_type(const struct vsd_record *record, enum vsd_type type);
struct vsd_record *vsd_child(const struct vsd_record *record, uint32_t id);

static inline size_t vsd_order_count(const struct vsd_record *record)
{
    return record->order.size / (record->has_short_order ? 2 : 4);
}

static inline uint32_t vsd_order_at(const struct vsd_record *record, size_t place)
{
    if (record->has_short_order)
        return bytes_u16(record->order, place * 2);
    return bytes_u32(record->order, place * 4);
}

static inline bool vsd_is_row(const struct vsd_record *record)
{
    return record->type >= VSD_FIRST_ROW && record->type <= VSD_LAST_ROW;
}

/* Ids, counts and lengths have two bytes up to version 5, and four since. */
static inline size_t vsd_id_size(int version)
{
    return version >= VSD_VERSION_6 ? 4 : 2;
}

static inline uint32_t vsd_count_at(int version, struct bytes bytes, size_t offset)
{
    if (version >= VSD_VERSION_6)
        return bytes_u32(bytes, offset);
    return bytes_u16(bytes, offset);
}

/* The last few values are marks, such as "none". They are widened so that they are the same in all versions.
 */
static inline uint32_t vsd_id_at(int version, struct bytes bytes, size_t offset)
{
    enum { FIRST_SHORT_MARK = 0xfff0 };
    uint32_t id = vsd_count_at(version, bytes, offset);
    if (version < VSD_VERSION_6 && id >= FIRST_SHORT_MARK)
        return id | 0xffff0000U;
    return id;
}

/* What lies past the end, and what is no finite number, reads as 0. */
double vsd_double_at(struct bytes bytes, size_t offset);
