/* A .vsdx file's recordsets, and what a refresh does to its shapes ([MS-VSDX] 2.2.10). */
#pragma once

#include "data/refresh.h"
#include "visio/model/document.h"

/* recordsets.c */
bool vsdx_read_recordsets(struct drawing *drawing, struct recordsets *recordsets);

/* Replaces the parts of the recordsets that were refreshed. */
bool vsdx_save_recordsets(struct vsdx *document);

/* refresh.c */
bool vsdx_apply_refresh(struct drawing *drawing, struct refresh *refreshes, size_t count);

/* coloring.c. False if the shape had that colour. */
bool vsdx_color_shape(struct vsdx *document, struct vsdx_page *page, struct sheet *shape, struct color color);

/* legend.c: adds shapes to the page, in place of those of an earlier legend for that column. */
void vsdx_add_legend(struct vsdx *document, struct vsdx_page *page, const struct refresh *refresh);
