/* Between values and the attributes in which a cell stores them ([MS-VSDX] 2.2.11.2.2.2). */
#pragma once

#include "formula/value.h"
#include "visio/model/document.h"

/* What a cell makes of its formula's result. */
enum cell_type {
    CELL_NUMBER,
    CELL_ANY, /* Keeps the kind and the unit: shape data, user cells, fields and scratch cells. */
    CELL_X,   /* A length; of a point, the x. */
    CELL_Y,
    CELL_ANGLE,
    CELL_STRING,
    CELL_COLOR,
    CELL_FONT,
    CELL_BOOLEAN,
    CELL_LANGUAGE, /* Stored as a tag, and read as its LCID. */
};

/* `section` is NO_NAME for a cell that is in none. */
enum cell_type cell_type(const struct visio *document, name_id section, name_id name);

/* The value that the cell holds, its error aside. A NULL cell holds 0 or "". Text stays the cell's. */
struct value cell_value(const struct visio *document, const struct cell *cell, enum cell_type type);

/* Sets the cell's V and U; new text goes into the document's arena. */
void cell_store(struct visio *document, struct cell *cell, struct value value, enum cell_type type);
