/* The model of a .vsdx file. Pages and masters are read when they are first needed. */
#pragma once

#include "package/package.h"
#include "page/page.h"
#include "visio/model/sheet.h"

/* One end of a shape glued to another. */
struct connect {
    uint32_t from, to;
    const char *from_cell, *to_cell;
};

enum load_state { NOT_LOADED, LOADING, LOADED };

/* A page or a master: both are a page sheet, and a part with shapes. */
struct visio_page {
    uint32_t id, background_id;
    const char *name, *universal_name, *unique_id;
    bool is_master, is_background, is_hidden;
    unsigned pattern_flags;
    struct sheet *sheet;
    struct part *part; /* NULL if it is missing. */

    enum load_state state;
    struct arena arena; /* Has all that follows. */
    ARRAY(struct sheet *) shapes;
    struct table shapes_by_id;
    uint32_t last_id;
    ARRAY(struct connect) connects;
    struct sheet *whole; /* Of a master with several top-level shapes: the group that its instances are. */
};

struct visio_pages {
    ARRAY(struct visio_page *) list;
    struct table by_id;
    struct part *part;
};

struct visio {
    struct drawing drawing;
    struct context *context;
    struct arena *arena;
    struct package *package;
    struct part *part;
    struct names names;

    struct sheet *sheet;
    ARRAY(struct sheet *) styles;
    struct table styles_by_id;
    uint32_t default_style_ids[STYLE_NONE];
    struct table colors;       /* From an index to a struct color. */
    struct table lacked_fonts; /* The names of those that were not installed where the file was saved. */
    struct table face_names;   /* From an id to a name, for files that number their fonts. */
    const struct xml *tree;    /* See vsdx_tree(). */
    struct comments *comments;
    bool lists_published;
    struct table published; /* By page id. */

    struct visio_pages pages, masters;
    bool is_stencil;  /* Its masters are the drawing's pages. */
    bool keeps_pages; /* Otherwise a foreground page is unloaded once it is built. */
    struct themes *themes;
    struct table pictures; /* By part. */

    struct dependency_graph *graph; /* NULL until it is edited. */
    struct arena scratch;
};

/* NULL if the package has no Visio document. */
struct part *vsdx_find_document(struct package *package);

/* The package and the arena must outlast the drawing. */
struct drawing *vsdx_open(struct package *package, struct arena *arena);

/* The document part, for the settings that few runs need. Read on first use. */
const struct xml *vsdx_tree(struct visio *document);

/* The page or master behind a page of the drawing. */
static inline struct visio_page *visio_page_at(const struct visio *document, size_t index)
{
    return (document->is_stencil ? &document->masters : &document->pages)->list.items[index];
}

/* By either of its names, or a master's unique id. NULL if there is none. */
struct visio_page *visio_find_page(const struct visio_pages *pages, const char *name);

/* Reads the shapes, and links them to their masters and styles. */
bool visio_load_page(struct visio *document, struct visio_page *page);
void visio_unload_page(struct visio_page *page);

static inline struct sheet *visio_find_shape(const struct visio_page *page, uint32_t id)
{
    return table_get_number(&page->shapes_by_id, id);
}

/* Fills the drawing's list of pages, whose sizes may have changed. */
bool visio_list_pages(struct visio *document);

/* As PAGENUMBER() counts: foreground pages from 1, and 0 for any other. */
int visio_page_number(const struct visio *document, const struct visio_page *page);

/* Points on the paper for an inch of the drawing (2.2.2.3). */
double visio_page_scale(const struct visio_page *page);

/* parse.c: reads the document part, a list of pages or masters, or the shapes of `page`. */
bool vsdx_parse(struct visio *document, struct part *part, struct visio_page *page);

/* inherit.c */
bool visio_link_styles(struct visio *document);
void visio_link_sheet_styles(const struct visio *document, struct sheet *sheet);
bool visio_link_shapes(struct visio *document, struct visio_page *page);
