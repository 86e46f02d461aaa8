/* A quick scanner for the XML that programs write: UTF-8, ASCII names, tags, text and the predefined
 * entities. It judges nothing. At anything else, a fault included, it stops, and libxml2 goes on from there.
 */
#include "xml/xml_parser.h"

#include "base/strings.h"

enum { MOST_ATTRIBUTES = 64, MOST_BINDINGS = 256, DEEPEST = 256, NAMES_SIZE = 2048, LONGEST_NAME = 120 };

/* A name as it is written, and the length of its prefix. */
struct name {
    const char *text;
    size_t length, prefix;
};

struct scanner {
    struct xml_parser *parser;
    const char *at, *end; /* The last byte is '>', which stops most loops. */
    struct arena decoded;
    size_t attribute_count, names_size;
    struct xml_attribute attributes[MOST_ATTRIBUTES];
    struct name attribute_names[MOST_ATTRIBUTES], open[DEEPEST];
    char names[NAMES_SIZE]; /* Those of the tag in hand, with zeros after them. */
};

static bool is_character(uint32_t code)
{
    if (code >= ' ')
        return code < 0xd800 || (code >= 0xe000 && code < 0xfffe) || (code >= 0x10000 && code < 0x110000);
    return code == '\t' || code == '\n' || code == '\r';
}

static bool has_only_characters(const char *text, size_t size)
{
    enum { BLOCK = 64 };
    for (size_t at = 0; at < size;) {
        size_t end = size;
        if (size - at >= BLOCK) {
            end = at + BLOCK;
            /* Without a branch, so that the compiler tests many bytes at once. Those beyond ASCII are
             * negative. */
            uint8_t is_odd = 0;
            for (size_t i = 0; i < BLOCK; i++)
                is_odd |= (int8_t)text[at + i] < ' ';
            if (!is_odd)
                at = end;
        }

        while (at < end) {
            uint32_t code = (uint8_t)text[at];
            if (code < 0x80)
                at++;
            else
                code = utf8_next(text, size, &at);
            if (!is_character(code) || code == 0xfffd)
                return false;
        }
    }
    return true;
}

static bool is_letter(char c)
{
    return (unsigned)((c | 32) - 'a') < 26 || c == '_';
}

static const char *past_spaces(const char *at)
{
    while ((uint8_t)*at <= ' ')
        at++;
    return at;
}

/* Returns its local part, which lasts until the next tag. */
static const char *scan_name(struct scanner *scanner, struct name *name)
{
    const char *first = scanner->at;
    const char *at = first;
    char *local = scanner->names + scanner->names_size;
    char *out = local;
    size_t prefix = 0;
    if (!is_letter(*at) || scanner->names_size + LONGEST_NAME >= NAMES_SIZE)
        return NULL;

    for (; at - first < LONGEST_NAME; at++) {
        if (is_letter(*at) || ascii_digit(*at) || *at == '-' || *at == '.') {
            *out++ = *at;
        } else if (*at == ':' && !prefix && is_letter(at[1])) {
            prefix = (size_t)(at - first);
            out = local;
        } else {
            break;
        }
    }

    *out++ = '\0';
    *name = (struct name){.text = first, .length = (size_t)(at - first), .prefix = prefix};
    scanner->names_size += (size_t)(out - local);
    scanner->at = at;
    if (name->length >= LONGEST_NAME)
        return NULL;
    return local;
}

/* The character that a reference without its & and ; stands for, or 0. */
static uint32_t entity_code(const char *text, size_t length)
{
    static const struct {
        const char *name;
        uint32_t code;
    } entities[] = {{"lt", '<'}, {"gt", '>'}, {"amp", '&'}, {"apos", '\''}, {"quot", '"'}};
    for (size_t i = 0; i < COUNT_OF(entities); i++)
        if (strncmp(text, entities[i].name, length) == 0 && !entities[i].name[length])
            return entities[i].code;

    enum { LONGEST_NUMBER = 8 }; /* As in #x10FFFF. */
    if (*text != '#' || length > LONGEST_NUMBER)
        return 0;

    int base = 10;
    size_t first = strlen("#");
    if (length > 1 && text[1] == 'x') {
        base = 16;
        first = strlen("#x");
    }

    uint32_t code = 0;
    for (size_t i = first; i < length; i++) {
        int digit = ascii_hex(text[i]);
        if (digit < 0 || digit >= base)
            return 0;
        code = code * (uint32_t)base + (uint32_t)digit;
    }
    return is_character(code) ? code : 0;
}

/* Replaces entities and line ends (XML 1.0, 2.11 and 3.3.3). */
static bool decode(struct scanner *scanner, const char **text, size_t *length, bool is_value)
{
    const char *at = *text;
    const char *end = at + *length;
    char *decoded = arena_allocate(&scanner->decoded, *length + 4, 1);
    char *out = decoded;
    for (; out && at < end; at++) {
        if (*at == '&') {
            const char *semicolon = memchr(at, ';', (size_t)(end - at));
            uint32_t code = 0;
            if (semicolon)
                code = entity_code(at + 1, (size_t)(semicolon - at - 1));
            if (!code)
                return false;
            out += utf8_encode(code, out);
            at = semicolon;
        } else if (*at == '<' || (!is_value && end - at > 2 && memcmp(at, "]]>", 3) == 0)) {
            return false;
        } else if (*at == '\r' && at[1] == '\n') {
            continue;
        } else if (is_value && (uint8_t)*at < ' ') {
            *out++ = ' ';
        } else if (*at == '\r') {
            *out++ = '\n';
        } else {
            *out++ = *at;
        }
    }

    *text = decoded;
    *length = (size_t)(out - decoded);
    return decoded != NULL;
}

static bool scan_value(struct scanner *scanner, struct xml_attribute *attribute)
{
    static const bool stops[256] = {['"'] = true, ['\''] = true, ['&'] = true,  ['<'] = true,
                                    ['>'] = true, ['\t'] = true, ['\n'] = true, ['\r'] = true};
    const char *at = past_spaces(scanner->at);
    if (*at != '=')
        return false;

    at = past_spaces(at + 1);
    if (*at != '"' && *at != '\'')
        return false;

    char quote = *at++;
    attribute->value = at;
    while (!stops[(uint8_t)*at])
        at++;
    bool is_plain = *at == quote;
    if (!is_plain)
        at = memchr(at, quote, (size_t)(scanner->end - at));
    if (!at)
        return false;

    attribute->length = (size_t)(at - attribute->value);
    scanner->at = at + 1;
    if (is_plain)
        return true;
    return decode(scanner, &attribute->value, &attribute->length, true);
}

static bool is_same(struct name a, struct name b)
{
    return a.length == b.length && *a.text == *b.text && memcmp(a.text, b.text, a.length) == 0;
}

static bool is_declaration(struct name name)
{
    size_t length = name.prefix ? name.prefix : name.length;
    return length == 5 && memcmp(name.text, "xmlns", 5) == 0;
}

static bool declare(struct scanner *scanner, struct name name, const struct xml_attribute *attribute)
{
    struct xml_parser *parser = scanner->parser;
    const char *space = arena_substring(&parser->arena, attribute->value, attribute->length);
    if (!space || parser->bindings.count >= MOST_BINDINGS || strstr(space, "www.w3.org/XML/") ||
        strstr(space, "/xmlns/") || (name.prefix && (!*space || string_starts_with(attribute->name, "xml"))))
        return false;
    const char *prefix = NULL;
    if (name.prefix)
        prefix = arena_string(&parser->arena, attribute->name);
    return xml_parser_bind(parser, prefix, *space ? space : NULL);
}

static bool find_space(const struct scanner *scanner, struct name name, const char **space)
{
    const struct xml_binding *binding = xml_parser_binding(scanner->parser, name.text, name.prefix);
    bool is_xml = name.prefix == 3 && memcmp(name.text, "xml", 3) == 0;
    if (is_xml)
        *space = "http://www.w3.org/XML/1998/namespace";
    else if (binding)
        *space = binding->space;
    else
        *space = NULL;
    return *space || !name.prefix;
}

/* Takes the declarations out of the attributes, and gives the others their namespaces. */
static bool apply_spaces(struct scanner *scanner)
{
    size_t count = scanner->attribute_count;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (is_declaration(scanner->attribute_names[i]) &&
            !declare(scanner, scanner->attribute_names[i], &scanner->attributes[i]))
            return false;

    for (size_t i = 0; i < count; i++) {
        struct name name = scanner->attribute_names[i];
        if (is_declaration(name))
            continue;
        scanner->attributes[kept] = scanner->attributes[i];
        if (name.prefix && !find_space(scanner, name, &scanner->attributes[kept].space))
            return false;
        kept++;
    }
    scanner->attribute_count = kept;
    return true;
}

static bool scan_attributes(struct scanner *scanner)
{
    bool has_spaces = false;
    size_t count = 0;
    for (;; count++) {
        const char *after = scanner->at;
        scanner->at = past_spaces(after);
        if (*scanner->at == '>' || *scanner->at == '/')
            break;
        if (scanner->at == after || count == MOST_ATTRIBUTES)
            return false;
        struct name *name = &scanner->attribute_names[count];
        struct xml_attribute *attribute = &scanner->attributes[count];
        attribute->space = NULL;
        attribute->name = scan_name(scanner, name);
        if (!attribute->name || !scan_value(scanner, attribute))
            return false;
        for (size_t i = 0; i < count; i++)
            if (is_same(scanner->attribute_names[i], *name))
                return false;
        has_spaces |= name->prefix || *name->text == 'x';
    }

    scanner->attribute_count = count;
    if (has_spaces)
        return apply_spaces(scanner);
    return true;
}

/* The text before a tag is reported only with the tag, so that libxml2 can go on from the last tag. */
static bool scan_tag(struct scanner *scanner, const char *text, size_t length)
{
    struct xml_parser *parser = scanner->parser;
    bool is_end = *scanner->at == '/';
    struct name name;
    struct xml_tag tag = {.attributes = scanner->attributes};
    if (is_end)
        scanner->at++;
    scanner->names_size = 0;
    tag.name = scan_name(scanner, &name);
    if (!tag.name)
        return false;

    if (is_end) {
        if (!parser->depth || !is_same(scanner->open[parser->depth - 1], name))
            return false;
    } else if (parser->depth == DEEPEST || !scan_attributes(scanner) ||
               !find_space(scanner, name, &tag.space)) {
        return false;
    }

    const char *at = past_spaces(scanner->at);
    bool is_empty = !is_end && *at == '/';
    if (is_empty)
        at++;
    if (*at != '>')
        return false;

    scanner->at = at + 1;
    if (length)
        xml_parser_text(parser, text, length);
    if (!is_end) {
        scanner->open[parser->depth] = name;
        tag.attribute_count = scanner->attribute_count;
        xml_parser_start(parser, &tag);
    }

    if (is_end || is_empty)
        xml_parser_end(parser);
    return context_ok(parser->context);
}

static bool scan_elements(struct scanner *scanner)
{
    do {
        const char *text = scanner->at;
        const char *at = text;
        bool is_plain = true;
        for (; at < scanner->end && *at != '<'; at++)
            is_plain &= *at != '&' && *at != '\r' && *at != ']';
        size_t length = (size_t)(at - text);
        scanner->at = at + 1;
        if (at == scanner->end)
            return false;
        if (!is_plain && !decode(scanner, &text, &length, false))
            return false;
        if (!scan_tag(scanner, text, length))
            return false;
        if (scanner->decoded.chunks && scanner->parser->tag_count % 256 < 2)
            arena_clear(&scanner->decoded);
    } while (scanner->parser->depth);
    return scanner->at == scanner->end;
}

/* Moves past the words if they are there. Their pair of apostrophes stands for either kind of quotes. */
static bool skip_words(const char **text, const char *words)
{
    const char *at = *text;
    char quote = 0;
    for (; *words; words++, at++) {
        char wanted = *words;
        if (wanted == '\'') {
            if (!quote)
                quote = *at == '"' ? '"' : '\'';
            wanted = quote;
        }
        if (*at != wanted)
            return false;
    }
    *text = at;
    return true;
}

/* The declarations that programs write, in either kind of quotes. */
static const char *past_declaration(const char *at, const char *end)
{
    const char *first = at;
    if (!skip_words(&at, "<?xml version='1.0'"))
        return first;
    if (!skip_words(&at, " encoding='utf-8'"))
        skip_words(&at, " encoding='UTF-8'");
    if (!skip_words(&at, " standalone='yes'"))
        skip_words(&at, " standalone='no'");

    at = past_spaces(at);
    if (*at == '?' && at[1] == '>' && at + 2 < end)
        return at + 2;
    return first;
}

bool xml_scan_plain(struct xml_parser *parser, struct bytes bytes)
{
    if (BYTES_START_WITH(bytes, "\xef\xbb\xbf"))
        bytes = bytes_from(bytes, 3);
    const char *text = (const char *)bytes.data;
    size_t size = bytes.size;
    if (!has_only_characters(text, size))
        return false;

    while (size && ascii_space(text[size - 1]))
        size--;
    if (!size || text[size - 1] != '>')
        return false;

    struct scanner *scanner = context_resize(parser->context, NULL, sizeof *scanner);
    if (!scanner)
        return false;

    scanner->parser = parser;
    scanner->end = text + size;
    scanner->at = past_spaces(past_declaration(text, scanner->end));
    scanner->decoded = (struct arena){.context = parser->context};
    bool ok = *scanner->at == '<' && scan_elements(scanner);
    arena_release(&scanner->decoded);
    context_free(parser->context, scanner);
    return ok;
}
