/* What a refresh does to a Visio drawing's shapes ([MS-VSDX] 2.2.10). */
#pragma once

#include "data/refresh.h"
#include "visio/model/document.h"

/* refresh.c */
bool visio_apply_refresh(struct drawing *drawing, struct refresh *refreshes, size_t count);

/* coloring.c. False if the shape had that colour. */
bool visio_color_shape(struct visio *document, struct visio_page *page, struct sheet *shape,
                       struct color color);

/* legend.c: adds shapes to the page, in place of those of an earlier legend for that column. */
void visio_add_legend(struct visio *document, struct visio_page *page, const struct refresh *refresh);
