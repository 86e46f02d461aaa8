/* What the files of the whole-file writer share. */
#pragma once

#include "package/package_writer.h"
#include "visio/vsdx/elements.h"

#define VISIO_RELATIONSHIP(kind) "http://schemas.microsoft.com/visio/2010/relationships/" kind

struct ranked_cell {
    size_t rank;
    const struct cell *cell;
};

struct vsdx_writer {
    struct visio *document;
    struct package_writer package;
    struct arena *arena; /* The package writer's. */

    struct new_part *part; /* The one being written. */
    struct element_writer elements;
    const struct visio_page *page; /* Whose shapes are being written. */
    uint32_t last_id;              /* Of a shape on that page. */

    struct table page_names;    /* Those that have been written. */
    struct table master_parts;  /* By the master's id. */
    struct table picture_parts; /* From a picture's origin to its struct written_picture. */
    size_t picture_count, object_count;

    struct table cell_ranks; /* From a name's id to its place in Visio's order. */
    ARRAY(struct ranked_cell) ranked_cells;
};

/* write_sheets.c */

void writer_rank_cells(struct vsdx_writer *writer);

/* As a StyleSheet, a PageSheet or the DocumentSheet. */
void writer_write_sheet(struct vsdx_writer *writer, const char *element, const struct sheet *sheet);

/* The Shapes and Connects of a page or master that is loaded. */
void writer_write_contents(struct vsdx_writer *writer, const struct visio_page *page);

/* write_pictures.c: the ForeignData element, and the parts that it leads to. */
void writer_write_foreign(struct vsdx_writer *writer, const struct sheet *shape);
