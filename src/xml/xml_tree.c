/* Building and searching XML trees. */
#include "xml/xml_tree.h"

#include "base/buffer.h"
#include "base/number.h"
#include "base/strings.h"
#include "base/table.h"

struct open_element {
    struct xml *element, *last_child;
    size_t text_start;
};

struct builder {
    struct arena *arena;
    struct table names;
    struct buffer text; /* Of all open elements, outermost first. */
    ARRAY(struct open_element) open;
    struct xml *root;
};

static const char *intern(struct builder *builder, const char *name)
{
    if (!name)
        return NULL;
    return table_intern(&builder->names, builder->arena, name, strlen(name));
}

static bool start(void *user, const struct xml_tag *tag)
{
    struct builder *builder = user;
    struct xml *element = ARENA_NEW(builder->arena, struct xml);
    struct xml_attribute *attributes =
        ARENA_ARRAY(builder->arena, struct xml_attribute, tag->attribute_count);
    if (!element || !attributes)
        return false;

    for (size_t i = 0; i < tag->attribute_count; i++) {
        const struct xml_attribute *from = &tag->attributes[i];
        attributes[i] =
            (struct xml_attribute){.name = intern(builder, from->name),
                                   .space = intern(builder, from->space),
                                   .value = arena_substring(builder->arena, from->value, from->length),
                                   .length = from->length};
    }

    *element = (struct xml){.name = intern(builder, tag->name),
                            .space = intern(builder, tag->space),
                            .attributes = attributes,
                            .attribute_count = (uint32_t)tag->attribute_count};
    if (builder->open.count) {
        struct open_element *parent = ARRAY_LAST(builder->open);
        element->parent = parent->element;
        element->offset = (uint32_t)(builder->text.size - parent->text_start);
        if (parent->last_child)
            parent->last_child->next = element;
        else
            parent->element->first = element;
        parent->last_child = element;
    } else {
        builder->root = element;
    }
    return ARRAY_PUSH(builder->arena, builder->open,
                      (struct open_element){.element = element, .text_start = builder->text.size});
}

static void end(void *user)
{
    struct builder *builder = user;
    const struct open_element *closed = &builder->open.items[--builder->open.count];
    if (builder->text.size > closed->text_start)
        closed->element->text = arena_substring(builder->arena, builder->text.data + closed->text_start,
                                                builder->text.size - closed->text_start);
    builder->text.size = closed->text_start;
}

static void text(void *user, const char *characters, size_t length)
{
    buffer_append(&((struct builder *)user)->text, characters, length);
}

const struct xml *xml_tree_parse(struct arena *arena, const char *name, struct bytes bytes,
                                 bool (*understands)(const char *space))
{
    struct builder builder = {.arena = arena, .text = {.context = arena->context}};
    bool ok =
        xml_parse(arena->context, name, bytes,
                  &(struct xml_handler){.start = start, .end = end, .text = text, .understands = understands},
                  &builder);
    buffer_release(&builder.text);
    if (ok && !builder.root)
        ok = fail(arena->context, FAILURE_DAMAGED, "%s: has no content", name);
    if (!ok)
        return NULL;
    return builder.root;
}

bool xml_is(const struct xml *element, const char *name)
{
    return element && string_equal(element->name, name);
}

const struct xml *xml_first(const struct xml *parent)
{
    if (!parent)
        return NULL;
    return parent->first;
}

const struct xml *xml_child(const struct xml *parent, const char *name)
{
    const struct xml *first = xml_first(parent);
    if (xml_is(first, name))
        return first;
    return xml_next_named(first, name);
}

const struct xml *xml_next_named(const struct xml *element, const char *name)
{
    if (!element)
        return NULL;
    const struct xml *next = element->next;
    while (next && !xml_is(next, name))
        next = next->next;
    return next;
}

const struct xml *xml_child_at(const struct xml *parent, int index)
{
    int place = 0;
    XML_EACH (child, parent)
        if (place++ == index)
            return child;
    return NULL;
}

const struct xml *xml_find(const struct xml *parent, const char *path)
{
    size_t length = strcspn(path, "/");
    XML_EACH (child, parent)
        if (strncmp(child->name, path, length) == 0 && !child->name[length]) {
            if (!path[length])
                return child;
            const struct xml *found = xml_find(child, path + length + 1);
            if (found)
                return found;
        }
    return NULL;
}

const struct xml *xml_descendant(const struct xml *parent, const char *name)
{
    XML_EACH (child, parent) {
        if (xml_is(child, name))
            return child;
        const struct xml *found = xml_descendant(child, name);
        if (found)
            return found;
    }
    return NULL;
}

static const char *get(const struct xml *element, const char *name, bool qualified)
{
    for (size_t i = 0; element && i < element->attribute_count; i++) {
        const struct xml_attribute *attribute = &element->attributes[i];
        if ((attribute->space != NULL) == qualified && string_equal(attribute->name, name))
            return attribute->value;
    }
    return NULL;
}

const char *xml_get(const struct xml *element, const char *name)
{
    return get(element, name, false);
}

const char *xml_get_qualified(const struct xml *element, const char *name)
{
    return get(element, name, true);
}

double xml_number(const struct xml *element, const char *name, double otherwise)
{
    return number_or(xml_get(element, name), otherwise);
}

int xml_integer(const struct xml *element, const char *name, int otherwise)
{
    return to_int(xml_number(element, name, otherwise));
}

bool xml_boolean(const struct xml *element, const char *name, bool otherwise)
{
    const char *value = xml_get(element, name);
    if (!value)
        return otherwise;
    return string_equal(value, "1") || string_equal_folded(value, "true") || string_equal(value, "on");
}

const char *xml_text(const struct xml *element)
{
    if (!element || !element->text)
        return "";
    return element->text;
}
