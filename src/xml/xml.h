/* XML as a stream of events, with markup compatibility (ECMA-376 part 3) applied. DTDs are refused. */
#pragma once

#include "base/bytes.h"
#include "base/context.h"

/* Names, namespaces and values last until the handler returns. A value has no zero after it. */
struct xml_attribute {
    const char *name;
    const char *space; /* The namespace's URI, or NULL. */
    const char *value;
    size_t length;
};

struct xml_tag {
    const char *name; /* Without its prefix. */
    const char *space;
    const struct xml_attribute *attributes;
    size_t attribute_count;
};

/* A failure recorded in the context ends the parse. */
struct xml_handler {
    /* False skips the element: its content and its end are not reported. */
    bool (*start)(void *user, const struct xml_tag *tag);
    void (*end)(void *user);
    void (*text)(void *user, const char *text, size_t length);
    /* Decides between an mc:Choice and its fallback. NULL understands nothing. */
    bool (*understands)(const char *space);
};

/* `name` is the part's name, for messages. */
bool xml_parse(struct context *context, const char *name, struct bytes bytes,
               const struct xml_handler *handler, void *user);

/* Gives up to `size` bytes, and 0 at the end. */
struct xml_stream {
    size_t (*read)(void *user, char *room, size_t size);
    void *user;
};

/* Slower, but holds only a piece at a time. */
bool xml_parse_stream(struct context *context, const char *name, struct xml_stream stream,
                      const struct xml_handler *handler, void *user);

/* The attribute of that name, in any namespace, or NULL. */
const struct xml_attribute *xml_tag_find(const struct xml_tag *tag, const char *name);

/* The attribute's value as a string in `out`, which is returned. Empty if it is missing or too long. */
const char *xml_tag_copy(const struct xml_tag *tag, const char *name, char *out, size_t size);
