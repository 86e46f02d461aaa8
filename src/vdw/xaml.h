/* The syntax of Silverlight's XAML: properties, numbers, transforms and geometry. Units are pixels. */
#pragma once

#include "graphics/path_data.h"
#include "page/paint.h"
#include "xml/xml_tree.h"

/* The element that gives a property, as `Path.Fill` does in a Path; its first child is the value. Or NULL. */
const struct xml *xaml_property(const struct xml *element, const char *name);

/* As an attribute or as an element. */
static inline bool xaml_has_property(const struct xml *element, const char *name)
{
    return xml_get(element, name) || xaml_property(element, name);
}

/* The first of an element's children that are content, whether it has them directly or in that property. */
const struct xml *xaml_content(const struct xml *element, const char *property);

static inline bool xaml_is_property(const struct xml *element)
{
    return strchr(element->name, '.') != NULL;
}

/* Reads that many numbers, with commas or spaces between them. Returns what follows, or NULL. Takes NULL. */
const char *xaml_numbers(const char *text, double *numbers, size_t count);

struct point xaml_point(const struct xml *element, const char *name, struct point otherwise);
bool xaml_color(const char *text, struct color *color);

/* From an attribute or a property element; the identity if there is neither. */
struct matrix xaml_transform(const struct xml *element, const char *name);

struct primitives {
    struct primitive *items;
    size_t count, capacity;
    enum fill_rule rule;
};

/* The path mini-language. What follows a fault is left out. */
struct primitives xaml_primitives(struct arena *arena, const char *data);

/* Appends the geometry of a Data or Clip property, in either form. False if the element has none. */
bool xaml_geometry(const struct xml *element, const char *name, struct path *path, enum fill_rule *rule);

void path_rounded_rectangle(struct path *path, struct box box, struct point radii);
