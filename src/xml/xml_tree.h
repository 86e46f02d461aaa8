/* XML as a read-only tree in an arena, for parts that are small or read out of order.
 *
 * Elements are looked up by local name. Every function takes NULL for an element, so look-ups chain. */
#pragma once

#include "base/arena.h"
#include "xml/xml.h"

struct xml {
    const char *name;
    const char *space;                      /* The namespace's URI, or NULL. */
    const char *text;                       /* All text directly inside, or NULL. */
    const struct xml_attribute *attributes; /* Here the values do end with a zero. */
    uint32_t attribute_count;
    uint32_t offset; /* How much of its parent's text comes before it. */
    struct xml *parent, *first, *next;
};

/* The root element. For `name` and `understands`, see xml.h. */
const struct xml *xml_tree_parse(struct arena *arena, const char *name, struct bytes bytes,
                                 bool (*understands)(const char *space));

bool xml_is(const struct xml *element, const char *name);
const struct xml *xml_first(const struct xml *parent);
const struct xml *xml_child(const struct xml *parent, const char *name);
const struct xml *xml_next_named(const struct xml *element, const char *name);
const struct xml *xml_child_at(const struct xml *parent, int index);

/* Follows names separated by slashes, such as "spPr/xfrm/off". */
const struct xml *xml_find(const struct xml *parent, const char *path);

/* The first element of that name at any depth below the parent. */
const struct xml *xml_descendant(const struct xml *parent, const char *name);

/* An attribute in no namespace, or NULL. */
const char *xml_get(const struct xml *element, const char *name);

/* An attribute in some namespace, such as r:id or w:val, or NULL. */
const char *xml_get_qualified(const struct xml *element, const char *name);

double xml_number(const struct xml *element, const char *name, double otherwise);
int xml_integer(const struct xml *element, const char *name, int otherwise);
bool xml_boolean(const struct xml *element, const char *name, bool otherwise);

/* Never NULL. */
const char *xml_text(const struct xml *element);

#define XML_EACH(child, parent) \
    for (const struct xml *child = xml_first(parent); (child); (child) = (child)->next)

#define XML_EACH_NAMED(child, parent, name) \
    for (const struct xml *child = xml_child(parent, name); (child); (child) = xml_next_named(child, name))
