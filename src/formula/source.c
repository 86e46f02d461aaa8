/* Scanning the text of infix formulas. */
#include "formula/source.h"

#include "base/strings.h"

static bool is_letter(char c)
{
    return (ascii_lower(c) >= 'a' && ascii_lower(c) <= 'z') || c == '_' || (c & 0x80);
}

/* Past the next `closing`, or else at the text's end. */
static const char *skip_past(const char *text, char closing)
{
    text = strchrnul(text + 1, closing);
    if (*text)
        text++;
    return text;
}

size_t source_name_length(const char *text)
{
    if (*text == '\'') {
        const char *close = strchr(text + 1, '\'');
        if (!close)
            return 0;
        return (size_t)(close + 1 - text);
    }
    if (!is_letter(*text))
        return 0;

    const char *end = text;
    while (is_letter(*end) || ascii_digit(*end) || *end == '.')
        end++;
    if (*end == '[')
        end = skip_past(end, ']');
    return (size_t)(end - text);
}

const char *source_find_call(const char *text, const enum function *functions, size_t count)
{
    while (*text) {
        if (*text == '"') {
            text = skip_past(text, '"');
            continue;
        }
        if (!is_letter(*text)) {
            text++;
            continue;
        }

        size_t length = source_name_length(text);
        if (text[length + strspn(text + length, " ")] == '(') {
            enum function function = function_find(text, length);
            for (size_t i = 0; i < count; i++)
                if (functions[i] == function)
                    return text;
        }
        text += length;
    }
    return NULL;
}

const char *source_argument_end(const char *argument)
{
    size_t depth = 0;
    while (*argument && (depth || !strchr(",;)", *argument))) {
        if (*argument == '(')
            depth++;
        else if (*argument == ')')
            depth--;

        if (*argument == '"')
            argument = skip_past(argument, '"');
        else if (*argument == '[')
            argument = skip_past(argument, ']');
        else
            argument++;
    }
    return argument;
}
