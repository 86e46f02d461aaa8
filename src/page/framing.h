/* Fitting a finished page to the place where it is put: how much of it shows, and on what. */
#pragma once

#include "page/page.h"

/* By its id, its name or, failing those, its text. `count` is how many are called so; the first is given.
 * NULL if there is none. The page was built with its details. */
const struct outline_shape *page_find_shape(const struct page *page, const char *name, size_t *count);

/* Leaves only that shape in the scene: of a container, with its members and the connectors between them. */
void page_isolate_shape(struct page *page, const struct outline_shape *shape);

/* How many shapes lie wholly beyond the page's edges. */
size_t page_count_outside(const struct page *page);

/* Grows the page to hold all that is drawn. */
void page_hold_all(struct page *page);

void page_add_margin(struct page *page, double margin);

/* Puts the colour behind everything. */
void page_add_background(struct page *page, struct color color);
