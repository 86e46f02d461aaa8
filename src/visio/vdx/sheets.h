/* From the elements of a .vdx file to the model's builder. */
#pragma once

#include "visio/model/builder.h"
#include "xml/xml_tree.h"

/* An attribute that holds an id or an index. */
uint32_t vdx_id(const struct xml *element, const char *name, uint32_t otherwise);

struct sheet vdx_sheet_head(const struct xml *element);

/* Reads the cells and sections of the sheet that is open. */
void vdx_read_cells(struct builder *builder, const struct xml *sheet);

/* Reads the Shapes element of a page, a master or a group. A picture's origin is its ForeignData element. */
void vdx_read_shapes(struct builder *builder, const struct xml *owner);
