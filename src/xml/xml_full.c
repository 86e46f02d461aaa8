/* libxml2's SAX2 parser, for all the XML that xml_plain.c leaves: it is the judge of what is well-formed. */
#include "xml/xml_parser.h"

#include "base/strings.h"
#include "xml/libxml.h"

struct scanner {
    struct xml_parser *parser;
    const struct libxml *library;
    xmlParserCtxt *state;
    struct bytes unread;
    size_t tags_to_skip;
    ARRAY(struct xml_attribute) attributes;
};

static bool skips_tag(struct scanner *scanner)
{
    if (!context_ok(scanner->parser->context))
        scanner->library->xmlStopParser(scanner->state);
    else if (scanner->tags_to_skip)
        scanner->tags_to_skip--;
    else
        return false;
    return true;
}

static void start_element(void *user, const xmlChar *name, const xmlChar *prefix, const xmlChar *space,
                          int binding_count, const xmlChar **bindings, int attribute_count, int defaulted,
                          const xmlChar **attributes)
{
    (void)prefix;
    (void)defaulted;
    struct scanner *scanner = user;
    if (skips_tag(scanner))
        return;

    for (int i = 0; i < binding_count; i++, bindings += 2)
        xml_parser_bind(scanner->parser, (const char *)bindings[0], (const char *)bindings[1]);
    scanner->attributes.count = 0;
    for (int i = 0; i < attribute_count; i++, attributes += 5)
        (void)ARRAY_PUSH(&scanner->parser->arena, scanner->attributes,
                         (struct xml_attribute){.name = (const char *)attributes[0],
                                                .space = (const char *)attributes[2],
                                                .value = (const char *)attributes[3],
                                                .length = (size_t)(attributes[4] - attributes[3])});
    xml_parser_start(scanner->parser, &(struct xml_tag){.name = (const char *)name,
                                                        .space = (const char *)space,
                                                        .attributes = scanner->attributes.items,
                                                        .attribute_count = scanner->attributes.count});
}

static void end_element(void *user, const xmlChar *name, const xmlChar *prefix, const xmlChar *space)
{
    (void)name;
    (void)prefix;
    (void)space;
    struct scanner *scanner = user;
    if (!skips_tag(scanner))
        xml_parser_end(scanner->parser);
}

static void characters(void *user, const xmlChar *text, int length)
{
    struct scanner *scanner = user;
    if (!scanner->tags_to_skip)
        xml_parser_text(scanner->parser, (const char *)text, (size_t)length);
}

static void refuse_dtd(void *user, const xmlChar *name, const xmlChar *public_id, const xmlChar *system_id)
{
    (void)name;
    (void)public_id;
    (void)system_id;
    struct scanner *scanner = user;
    (void)fail(scanner->parser->context, FAILURE_DAMAGED, "%s: has a DTD, which is not allowed",
               scanner->parser->name);
    scanner->library->xmlStopParser(scanner->state);
}

static void report_error(void *user, libxml_error *error)
{
    struct xml_parser *parser = ((struct scanner *)user)->parser;
    const char *message = string_or(error->message, "unknown cause");
    if (error->code == XML_ERR_NO_MEMORY)
        (void)fail_memory(parser->context);
    else if (error->domain == XML_FROM_I18N)
        (void)fail(parser->context, FAILURE_DAMAGED, "%s: has bytes that are no text in its encoding",
                   parser->name);
    else if (error->level == XML_ERR_FATAL)
        (void)fail(parser->context, FAILURE_DAMAGED, "%s, line %d: broken XML: %.*s", parser->name,
                   error->line, (int)strcspn(message, "\n"), message);
}

static int read_chunk(void *user, char *out, int capacity)
{
    struct scanner *scanner = user;
    struct bytes *rest = &scanner->unread;
    struct xml_stream stream = scanner->parser->rest;
    if (!rest->size && stream.read && context_ok(scanner->parser->context))
        return (int)stream.read(stream.user, out, (size_t)capacity);
    size_t size = rest->size < (size_t)capacity ? rest->size : (size_t)capacity;
    if (size)
        memcpy(out, rest->data, size);
    *rest = bytes_from(*rest, size);
    return (int)size;
}

/* Some producers declare UTF-16 and write UTF-8. The bytes decide. */
static bool misdeclares_utf16(struct bytes bytes)
{
    if (!bytes.size)
        return false;
    const uint8_t *end = memchr(bytes.data, '>', bytes.size);
    if (!end)
        return false;
    size_t length = (size_t)(end - bytes.data);
    return memmem(bytes.data, length, "utf-16", 6) || memmem(bytes.data, length, "UTF-16", 6);
}

void xml_scan_full(struct xml_parser *parser, struct bytes bytes)
{
    const struct libxml *library = libxml_get(parser->context);
    if (!library)
        return;

    xmlSAXHandler sax = {.initialized = XML_SAX2_MAGIC,
                         .startElementNs = start_element,
                         .endElementNs = end_element,
                         .characters = characters,
                         .ignorableWhitespace = characters,
                         .cdataBlock = characters,
                         .internalSubset = refuse_dtd,
                         .serror = report_error};
    struct scanner scanner = {
        .parser = parser, .library = library, .unread = bytes, .tags_to_skip = parser->tag_count};

    /* With DTDs refused, the only entities to substitute are the five that XML predefines. */
    int options = XML_PARSE_NONET | XML_PARSE_NOENT | XML_PARSE_HUGE;
    if (misdeclares_utf16(bytes))
        options |= XML_PARSE_IGNORE_ENC;
    scanner.state =
        library->xmlCreateIOParserCtxt(&sax, &scanner, read_chunk, NULL, &scanner, XML_CHAR_ENCODING_NONE);
    if (!scanner.state) {
        (void)fail_memory(parser->context);
        return;
    }

    library->xmlCtxtUseOptions(scanner.state, options);
    struct libxml_handler old =
        libxml_swap_handler(library, (struct libxml_handler){.report = report_error, .user = &scanner});
    library->xmlParseDocument(scanner.state);
    libxml_swap_handler(library, old);
    if (!scanner.state->wellFormed)
        (void)fail(parser->context, FAILURE_DAMAGED, "%s: broken XML", parser->name);

    /* After a fault libxml2 reads on without calling back, and keeps a DTD's entities in a tree of its own.
     * With no handler to look them up, none is ever used. */
    library->xmlFreeDoc(scanner.state->myDoc);
    library->xmlFreeParserCtxt(scanner.state);
}
