/* JSON through Jansson. */
#include "data/sources/jansson.h"

#include "base/number.h"
#include "base/strings.h"

LIBRARY_DEFINE(jansson_library, struct jansson, SONAME_JANSSON, JANSSON_FUNCTIONS);

/* Of the word at the start, if it is one that Python writes for a number that JSON lacks; or 0. */
static size_t length_of_non_number(const char *text)
{
    static const char *const words[] = {"NaN", "Infinity", "-Infinity"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (string_starts_with(text, words[i]))
            return strlen(words[i]);
    return 0;
}

static bool is_too_long_for_jansson(const char *number, size_t length)
{
    enum { SAFE_DIGITS = 18 };
    const char *digits = number;
    if (*digits == '-')
        digits++;
    size_t count = strspn(digits, "0123456789");
    return count > SAFE_DIGITS && digits + count == number + length;
}

/* Jansson refuses those, which become null; and a whole number beyond 64 bits, which is an id, and so is put
 * in quotation marks. */
static void mend_numbers(struct buffer *text)
{
    struct buffer out = {.context = text->context};
    bool is_quoted = false;
    for (size_t at = 0, length; at < text->size; at += length) {
        const char *start = text->data + at;
        if (!is_quoted && length_of_non_number(start)) {
            length = length_of_non_number(start);
            buffer_string(&out, "null");
        } else if (!is_quoted && strspn(start, "0123456789+-.eE")) {
            length = strspn(start, "0123456789+-.eE");
            const char *mark = is_too_long_for_jansson(start, length) ? "\"" : "";
            buffer_string(&out, mark);
            buffer_append(&out, start, length);
            buffer_string(&out, mark);
        } else {
            length = 1;
            if (*start == '\\' && at + 1 < text->size)
                length = 2;
            if (*start == '"')
                is_quoted = !is_quoted;
            buffer_append(&out, start, length);
        }
    }
    buffer_release(text);
    *text = out;
}

bool json_fail_at(struct context *context, struct bytes text, size_t offset, bool is_cut, const char *cause)
{
    size_t line = 1, column = 0;
    for (size_t i = 0; i < offset && i < text.size && context_ok(context); i++) {
        if (text.data[i] == '\n') {
            line++;
            column = 0;
        } else if ((text.data[i] & 0xc0) != 0x80) {
            column++;
        }
    }

    /* Jansson goes on to quote the text, which may be a secret. */
    const char *quote = strstr(cause, " near '");
    size_t length = strlen(cause);
    if (quote)
        length = (size_t)(quote - cause);
    return fail(context, FAILURE_DAMAGED, "line %zu, column %zu: %s: %.*s", line, column,
                is_cut ? "it is cut short" : "it is not JSON", (int)length, cause);
}

bool json_document_load(struct json_document *document, struct context *context, struct bytes text,
                        size_t offset, size_t size)
{
    const struct jansson *library = context_service(context, &jansson_library);
    const char *start = (const char *)text.data + offset;
    json_error_t error;
    *document = (struct json_document){.library = library};
    if (!library)
        return false;
    document->root = library->json_loadb(start, size, JSON_DECODE_ANY, &error);
    if (document->root)
        return true;

    if (json_error_code(&error) == json_error_numeric_overflow ||
        json_error_code(&error) == json_error_invalid_syntax) {
        struct buffer mended = {.context = context};
        buffer_append(&mended, start, size);
        buffer_char(&mended, '\0');
        if (context_ok(context)) {
            mended.size--;
            mend_numbers(&mended);
        }
        if (context_ok(context))
            document->root = library->json_loadb(mended.data, mended.size, JSON_DECODE_ANY, &error);
        buffer_release(&mended);
    }

    if (document->root)
        return true;
    if (json_error_code(&error) == json_error_out_of_memory)
        return fail_memory(context);
    return json_fail_at(context, text, offset + (size_t)error.position,
                        json_error_code(&error) == json_error_premature_end_of_input, error.text);
}

bool json_document_parse(struct json_document *document, struct input *input, const char *encoding)
{
    struct buffer text = {.context = input->context};
    *document = (struct json_document){0};
    if (input_text(input, encoding, &text))
        json_document_load(document, input->context, buffer_bytes(&text), 0, text.size);
    buffer_release(&text);
    return document->root != NULL;
}

void json_document_release(struct json_document *document)
{
    if (document->root)
        document->library->json_delete(document->root);
    document->root = NULL;
}

json_t *json_document_find(const struct json_document *document, json_t *from, const char *path)
{
    char step[256];
    path += strspn(path, "/");
    while (from && *path) {
        size_t length = strcspn(path, "/");
        if (length >= sizeof step)
            return NULL;
        memcpy(step, path, length);
        step[length] = '\0';
        if (json_is_array(from))
            from = document->library->json_array_get(from, (size_t)to_int(number_or(step, -1)));
        else
            from = document->library->json_object_get(from, step);
        path += length + strspn(path + length, "/");
    }
    return from;
}

struct value json_document_cell(const struct json_document *document, struct arena *arena,
                                const json_t *value)
{
    const struct jansson *library = document->library;
    if (json_is_string(value))
        return value_string(library->json_string_value(value));
    /* A long id would lose its last digits as a number. */
    if (json_is_integer(value) && fabs(library->json_number_value(value)) > 9e15)
        return value_string(arena_printf(arena, "%" JSON_INTEGER_FORMAT, library->json_integer_value(value)));
    if (json_is_number(value))
        return value_number(library->json_number_value(value));
    if (json_is_boolean(value))
        return value_boolean(json_is_true(value));
    return value_missing();
}
