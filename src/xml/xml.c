/* From a scanner's tags to a handler's events. */
#include "xml/xml_parser.h"

#include "base/strings.h"

#define COMPATIBILITY "http://schemas.openxmlformats.org/markup-compatibility/2006"

const struct xml_attribute *xml_tag_find(const struct xml_tag *tag, const char *name)
{
    for (size_t i = 0; i < tag->attribute_count; i++)
        if (string_equal(tag->attributes[i].name, name))
            return &tag->attributes[i];
    return NULL;
}

bool xml_parser_bind(struct xml_parser *parser, const char *prefix, const char *space)
{
    return ARRAY_PUSH(&parser->arena, parser->bindings,
                      (struct xml_binding){prefix, space, parser->depth + 1});
}

const struct xml_binding *xml_parser_binding(const struct xml_parser *parser, const char *prefix,
                                             size_t length)
{
    for (size_t i = parser->bindings.count; i-- > 0;) {
        const struct xml_binding *binding = &parser->bindings.items[i];
        if (!binding->prefix && !length)
            return binding;
        if (binding->prefix && length && strncmp(binding->prefix, prefix, length) == 0 &&
            !binding->prefix[length])
            return binding;
    }
    return NULL;
}

static bool understands_prefix(const struct xml_parser *parser, const char *prefix, size_t length)
{
    const struct xml_binding *binding = xml_parser_binding(parser, prefix, length);
    return binding && binding->space && parser->handler->understands &&
           parser->handler->understands(binding->space);
}

static bool meets_requirements(const struct xml_parser *parser, const struct xml_tag *choice)
{
    const struct xml_attribute *requires = xml_tag_find(choice, "Requires");
    for (size_t at = 0; requires && at < requires->length; at++) {
        size_t first = at;
        while (at < requires->length && !ascii_space(requires->value[at]))
            at++;
        if (at > first && !understands_prefix(parser, requires->value + first, at - first))
            return false;
    }
    return true;
}

/* True if the content of the mc: element counts. */
static bool enter_wrapper(struct xml_parser *parser, const struct xml_tag *tag)
{
    if (!string_equal(tag->name, "AlternateContent")) {
        struct xml_wrapper *alternatives = NULL;
        if (parser->wrappers.count)
            alternatives = ARRAY_LAST(parser->wrappers);
        if (!alternatives || alternatives->has_chosen || !meets_requirements(parser, tag))
            return false;
        alternatives->has_chosen = true;
    }
    return ARRAY_PUSH(&parser->arena, parser->wrappers, (struct xml_wrapper){.depth = parser->depth});
}

void xml_parser_start(struct xml_parser *parser, const struct xml_tag *tag)
{
    parser->tag_count++;
    parser->depth++;
    if (!within_limit(parser->context, LIMIT_XML_DEPTH, parser->depth) || !context_tick(parser->context) ||
        parser->skipped_depth)
        return;

    bool is_wrapper = tag->space != parser->plain_space && string_equal(tag->space, COMPATIBILITY);
    bool enters;
    if (is_wrapper) {
        enters = enter_wrapper(parser, tag);
    } else {
        parser->plain_space = tag->space;
        enters = parser->handler->start(parser->user, tag);
    }
    if (!enters)
        parser->skipped_depth = parser->depth;
}

void xml_parser_end(struct xml_parser *parser)
{
    size_t depth = parser->depth--;
    parser->tag_count++;
    while (parser->bindings.count && ARRAY_LAST(parser->bindings)->depth >= depth)
        parser->bindings.count--;
    if (parser->skipped_depth) {
        if (parser->skipped_depth == depth)
            parser->skipped_depth = 0;
        return;
    }

    if (parser->wrappers.count && ARRAY_LAST(parser->wrappers)->depth == depth)
        parser->wrappers.count--;
    else if (parser->handler->end && context_ok(parser->context))
        parser->handler->end(parser->user);
}

void xml_parser_text(struct xml_parser *parser, const char *text, size_t length)
{
    bool between_choices = parser->wrappers.count && ARRAY_LAST(parser->wrappers)->depth == parser->depth &&
                           ARRAY_LAST(parser->wrappers)->has_chosen;
    if (!parser->skipped_depth && !between_choices && parser->handler->text && context_ok(parser->context))
        parser->handler->text(parser->user, text, length);
}

bool xml_parse(struct context *context, const char *name, struct bytes bytes,
               const struct xml_handler *handler, void *user)
{
    if (!bytes.size)
        return fail(context, FAILURE_DAMAGED, "%s: is empty", name);
    struct xml_parser parser = {
        .context = context, .name = name, .handler = handler, .user = user, .arena = {.context = context}};
    if (!xml_scan_plain(&parser, bytes) && context_ok(context))
        xml_scan_full(&parser, bytes);
    arena_release(&parser.arena);
    return context_ok(context);
}

bool xml_parse_stream(struct context *context, const char *name, struct xml_stream stream,
                      const struct xml_handler *handler, void *user)
{
    char start[128];
    struct xml_parser parser = {.context = context,
                                .name = name,
                                .handler = handler,
                                .user = user,
                                .arena = {.context = context},
                                .rest = stream};
    xml_scan_full(&parser,
                  (struct bytes){(const uint8_t *)start, stream.read(stream.user, start, sizeof start)});
    arena_release(&parser.arena);
    return context_ok(context);
}

const char *xml_tag_copy(const struct xml_tag *tag, const char *name, char *out, size_t size)
{
    const struct xml_attribute *attribute = xml_tag_find(tag, name);
    size_t length = 0;
    if (attribute && attribute->length < size)
        length = attribute->length;
    if (length)
        memcpy(out, attribute->value, length);
    out[length] = '\0';
    return out;
}
