/* The document properties that Visio and Office keep in a package. */
#pragma once

#include "package/package.h"
#include "package/package_writer.h"
#include "page/page.h"

/* Adds those that have a value. Properties that can't be read are only a warning. */
bool properties_read(struct package *package, struct drawing *drawing);

/* Adds the two parts that hold the drawing's properties. */
void properties_write(struct package_writer *writer, const struct drawing *drawing);
