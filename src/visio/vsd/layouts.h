/* Where each type of row keeps its cells.
 *
 * A row is a fixed part and then blocks. The fixed part has the current value of every cell, inherited or
 * not, and ends in a mask with a bit for each cell that is a constant of the row's own. A block belongs to
 * one cell: its formula, its error, or a value that is too large for the fixed part. */
#pragma once

#include "visio/vsd/records.h"

/* How a value is stored. */
enum vsd_storage {
    STORED_MEASURE, /* A unit's code and a double, in a cell that has a usual unit. */
    STORED_ANY,     /* The same nine bytes, which may hold a string, a colour or a truth instead. */
    STORED_DOUBLE,
    STORED_BYTE,
    STORED_SHORT,
    STORED_SIGNED_SHORT,
    STORED_FLAG,         /* One bit of a byte. */
    STORED_FRACTION,     /* Two bytes, in ten-thousandths. */
    STORED_TWIPS,        /* Two bytes, in twentieths of a point. */
    STORED_COLOR,        /* An index in the palette and, since version 6, red, green and blue. */
    STORED_BACKGROUND,   /* The same with the index plus one, and 0 for none. */
    STORED_LAYER_COLOR,  /* The same with an index of 255 for none. */
    STORED_TRANSPARENCY, /* One byte, up to 255. */
    STORED_FONT,
    STORED_LANGUAGE,
    STORED_STRING,  /* The id of a stored string, or a mark. */
    STORED_NOTHING, /* Only its formula matters. */
};

/* The three generations of layouts. */
enum vsd_generation { SINCE_VERSION_11, IN_VERSION_6, UP_TO_VERSION_5, GENERATION_COUNT };

/* A cell that a generation lacks can still have a constant formula, which a later Visio left there. */
enum { NOT_KEPT = -1 };

struct vsd_field {
    const char *name; /* As in a .vsdx. */
    uint8_t number;   /* Of its blocks, of its bit in the mask, and in references. */
    uint8_t storage;  /* enum vsd_storage */
    int16_t offsets[GENERATION_COUNT];
    uint8_t bit; /* Of a flag. */
};

struct vsd_layout {
    uint8_t type;
    const struct vsd_field *fields;
    size_t field_count;
    uint8_t sizes[GENERATION_COUNT]; /* Of the fixed part. 0 where no sample shows it. */
    uint8_t mask_size;
    uint8_t reference_row; /* Of a row that is in no section: its number in references. */
    bool is_in_styles;
    const char *row_type;   /* T in a .vsdx, or NULL. */
    uint8_t mask_size_in_6; /* Where it differs. */
};

enum vsd_row_naming {
    ROWS_NUMBERED,
    ROWS_NAMED,
    ROWS_NAMED_SINCE_11, /* Before that they are called Row_1, Row_2 and so on. */
};

/* A type of list that is a section. */
struct vsd_list {
    uint8_t type;
    uint8_t reference; /* The section's number in references. */
    uint8_t row_type;  /* The usual one. */
    uint8_t naming;    /* enum vsd_row_naming */
    const char *section;
    const char *prefix; /* In formulas. */
};

static inline enum vsd_generation vsd_generation(int version)
{
    if (version >= VSD_VERSION_11)
        return SINCE_VERSION_11;
    return version >= VSD_VERSION_6 ? IN_VERSION_6 : UP_TO_VERSION_5;
}

static inline bool vsd_list_is_named(const struct vsd_list *list, int version)
{
    return list->naming == ROWS_NAMED || (list->naming == ROWS_NAMED_SINCE_11 && version >= VSD_VERSION_11);
}

/* These give NULL for what is not known. */
const struct vsd_layout *vsd_find_layout(unsigned type);
const struct vsd_layout *vsd_find_layout_by_reference(uint32_t row);
const struct vsd_field *vsd_find_field(const struct vsd_layout *layout, unsigned number);
const struct vsd_list *vsd_find_list(unsigned type);
const struct vsd_list *vsd_find_list_by_reference(unsigned section);
