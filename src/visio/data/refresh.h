/* What a refresh does to a Visio drawing's shapes ([MS-VSDX] 2.2.10). */
#pragma once

#include "dashboard/dashboard.h"
#include "visio/model/document.h"

/* refresh.c */
bool visio_apply_refresh(struct drawing *drawing, struct refresh *refreshes, size_t count);

/* coloring.c: colours a body or a line. False if the shape had that colour. */
bool visio_color_shape(struct visio *document, struct visio_page *page, struct sheet *shape,
                       const struct shape_paint *paint, double zoom);

/* overlays.c: gives the page its colours, labels and legends, in place of those of an earlier refresh. The
 * shapes whose colour changes are put in `changed`, by their addresses. */
void visio_make_dashboard(struct visio *document, size_t index, struct refresh *refreshes, size_t count,
                          struct arena *arena, struct table *changed);
