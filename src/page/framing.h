/* Fitting a finished page to the place where it is put: how much of it shows, and on what. */
#pragma once

#include "base/table.h"
#include "page/page.h"

/* Leaves only some shapes in the scene. The table's keys are the addresses of their struct outline_shape. */
void page_isolate_shapes(struct page *page, const struct table *shapes);

/* How many shapes lie wholly beyond the page's edges. */
size_t page_count_outside(const struct page *page);

/* Grows the page to hold all that is drawn. */
void page_hold_all(struct page *page);

void page_add_margin(struct page *page, double margin);

/* Puts the colour behind everything. */
void page_add_background(struct page *page, struct color color);
