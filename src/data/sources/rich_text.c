/* SharePoint cleans the HTML that it stores, so a plain scan does. */
#include "data/sources/rich_text.h"

#include "base/buffer.h"
#include "base/strings.h"

#include <stdlib.h>

static bool parts_lines(const char *tag)
{
    static const char *const names[] = {"br", "p", "div", "li", "tr", "h1", "h2", "h3", "h4"};
    tag += strspn(tag, "</");
    size_t length = strcspn(tag, " />");
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (length == strlen(names[i]) && string_starts_with_folded(tag, names[i]))
            return true;
    return false;
}

static const char *skip_tag(const char *at)
{
    while (*at && *at != '>') {
        if (*at == '"' || *at == '\'')
            at = strchrnul(at + 1, *at);
        if (*at)
            at++;
    }
    return *at ? at + 1 : at;
}

/* The character at *at, or the one that the entity there stands for. */
static uint32_t take_character(const char **at)
{
    static const struct {
        const char *name;
        uint32_t code;
    } entities[] = {{"&amp;", '&'},  {"&lt;", '<'},    {"&gt;", '>'},
                    {"&quot;", '"'}, {"&apos;", '\''}, {"&nbsp;", ' '}};
    const char *text = *at;
    for (size_t i = 0; *text == '&' && i < COUNT_OF(entities); i++) {
        if (string_starts_with(text, entities[i].name)) {
            *at += strlen(entities[i].name);
            return entities[i].code;
        }
    }

    if (string_starts_with(text, "&#")) {
        char *end;
        unsigned long code;
        if (ascii_lower(text[2]) == 'x')
            code = strtoul(text + 3, &end, 16);
        else
            code = strtoul(text + 2, &end, 10);
        if (*end == ';' && code > 0 && code <= 0x10ffff) {
            *at = end + 1;
            return (uint32_t)code;
        }
    }

    size_t length = 0;
    uint32_t code = utf8_next(text, strnlen(text, 4), &length);
    *at += length;
    return code;
}

const char *rich_text_to_plain(struct arena *arena, const char *html)
{
    enum { NO_BREAK_SPACE = 0xa0, ZERO_WIDTH_SPACE = 0x200b };
    struct buffer text = {.context = arena->context};
    char gap = '\0'; /* What is owed before the next letter. */
    for (const char *at = html; *at;) {
        if (*at == '<') {
            if (parts_lines(at))
                gap = '\n';
            else if (!gap && string_starts_with_folded(at, "<td"))
                gap = ' ';
            at = skip_tag(at);
            continue;
        }

        uint32_t code = take_character(&at);
        if (code <= ' ' || code == NO_BREAK_SPACE) {
            if (!gap)
                gap = ' ';
        } else if (code != ZERO_WIDTH_SPACE) {
            if (gap && text.size)
                buffer_char(&text, gap);
            gap = '\0';
            buffer_code_point(&text, code);
        }
    }
    return buffer_finish(&text, arena);
}
