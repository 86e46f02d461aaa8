/* What the two XML scanners report to. xml.c applies the limits and markup compatibility. */
#pragma once

#include "base/arena.h"
#include "xml/xml.h"

struct xml_parser {
    struct context *context;
    const char *name;
    const struct xml_handler *handler;
    void *user;
    struct arena arena;
    struct xml_stream rest; /* What follows the bytes, if anything does. */
    size_t depth, skipped_depth;
    size_t tag_count;        /* The starts and ends reported so far. */
    const char *plain_space; /* The last namespace that proved not to be that of markup compatibility. */
    ARRAY(struct xml_binding {
        const char *prefix; /* NULL for the default namespace. */
        const char *space;
        size_t depth;
    }) bindings;
    /* The open mc: elements, which the handler never sees. */
    ARRAY(struct xml_wrapper {
        size_t depth;
        bool has_chosen;
    }) wrappers;
};

/* Declares a namespace of the element that starts next. The strings must last while that is open. */
bool xml_parser_bind(struct xml_parser *parser, const char *prefix, const char *space);

/* NULL if the prefix is not bound. */
const struct xml_binding *xml_parser_binding(const struct xml_parser *parser, const char *prefix,
                                             size_t length);

void xml_parser_start(struct xml_parser *parser, const struct xml_tag *tag);
void xml_parser_end(struct xml_parser *parser);
void xml_parser_text(struct xml_parser *parser, const char *text, size_t length);

/* xml_plain.c: false at the first thing that it doesn't know to be well-formed. */
bool xml_scan_plain(struct xml_parser *parser, struct bytes bytes);

/* xml_full.c: takes over after the tags that have been reported. */
void xml_scan_full(struct xml_parser *parser, struct bytes bytes);
