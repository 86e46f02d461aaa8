/* Building the model. Every reader goes through here, so that all keep the same invariants: cells, rows and
 * sections are sorted, what has no index follows its predecessor, and the limits hold.
 *
 *     builder_open_shape(&builder, &head);
 *     builder_add_cell(&builder, &width);
 *     builder_open_section(&builder, N_Geometry, NO_ID, false);
 *     ...
 *     builder_close(&builder);
 *     builder_close(&builder);
 *
 * What was opened is closed with builder_close(). An opening that gives false or NULL opened nothing: either
 * it doesn't belong there, or the context has a failure. Strings must be constant or in builder->arena. */
#pragma once

#include "graphics/color.h"
#include "visio/model/document.h"

/* A sheet, a section or a row that is open, with those that it is in. */
struct builder_level {
    struct sheet *sheet;
    struct section *section;
    struct row *row;
    bool is_shape;
    size_t first_cell, first_row, first_section; /* On the builder's stacks. */
};

struct builder {
    struct visio *document;
    struct visio_page *page; /* Whose shapes are being read. NULL for what belongs to the document. */
    struct arena *arena;     /* The page's, or else the document's. */
    struct arena scratch;
    size_t shape_count, group_depth;
    struct builder_level level; /* The innermost. */
    ARRAY(struct builder_level) outer_levels;

    /* What is gathered here goes into the arena at its exact size when its owner closes. */
    ARRAY(struct cell) cells;
    ARRAY(const struct row *) rows;
    ARRAY(const struct section *) sections;
    ARRAY(struct text_piece) pieces;
};

struct builder builder_begin(struct visio *document, struct visio_page *page);
void builder_release(struct builder *builder);

/* A sheet that names no id, master or style: what a `head` below starts as. */
struct sheet sheet_blank(void);

/* A shape in the open one, or else on the builder's page. */
struct sheet *builder_open_shape(struct builder *builder, const struct sheet *head);

struct sheet *builder_open_style(struct builder *builder, const struct sheet *head);

/* The sheet of a page or master, or with NULL that of the document. */
struct sheet *builder_open_own_sheet(struct builder *builder, struct visio_page *page,
                                     const struct sheet *head);

/* Only Geometry sections have an index. For a section or a row, NO_ID means the one after the last. */
bool builder_open_section(struct builder *builder, name_id name, uint32_t index, bool is_deleted);
bool builder_open_row(struct builder *builder, const struct row *head);

void builder_close(struct builder *builder);

/* Sets the cell's value from its text, as [MS-VSDX] spells it in a V attribute. The text is copied. */
void builder_set_value(struct builder *builder, struct cell *cell, const char *text, size_t length);

/* The same for its formula, which is infix text, "Inh", "No Formula" or empty. */
void builder_set_formula(struct builder *builder, struct cell *cell, const char *text, size_t length);

/* For the old formats, which number fonts and languages where the model names them. A font's number is one
 * that builder_add_face_name() was given. A number without a name stays a number. */
void builder_set_font(struct builder *builder, struct cell *cell, uint32_t id);
void builder_set_language(struct builder *builder, struct cell *cell, uint32_t lcid);

/* Adds it to what is open. Gives the copy, which is good until the next call. */
struct cell *builder_add_cell(struct builder *builder, const struct cell *cell);

/* The pieces that have been added become the open sheet's text when it is finished. None give an empty text,
 * which hides the master's. */
void builder_add_text_piece(struct builder *builder, struct text_piece piece);
void builder_finish_text(struct builder *builder);

/* Makes the open sheet a picture or an embedded object. The caller fills it in. */
struct foreign *builder_add_foreign(struct builder *builder);

void builder_add_connect(struct builder *builder, struct connect connect);

/* Adds a page or a master with a blank sheet. An id of NO_ID means its place in the list. */
struct visio_page *builder_add_page(struct builder *builder, const struct visio_page *head);

void builder_add_color(struct builder *builder, uint32_t index, struct color color);

/* An id of NO_ID means its place in the list, from 1. */
void builder_add_face_name(struct builder *builder, uint32_t id, const char *name, bool was_lacked);

/* Either may be NULL. */
void builder_describe_font(struct builder *builder, const char *name, const char *panose);

/* Says that the file holds something that the model has no place for, so that converting can warn of it.
 * `what` is constant, and starts a sentence's subject: "its header and footer". */
void builder_leave_unread(struct builder *builder, const char *what);

/* Once one is named, the other pages are left out of what is published. */
void builder_publish_page(struct builder *builder, uint32_t id);
