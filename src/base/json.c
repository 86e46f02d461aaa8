/* Writing JSON. */
#include "base/json.h"

#include "base/number.h"
#include "base/strings.h"

static void quote(struct buffer *out, const char *text)
{
    buffer_char(out, '"');
    for (size_t at = 0, length = strlen(text); at < length;) {
        uint32_t code = utf8_next(text, length, &at);
        if (code == '"' || code == '\\')
            buffer_printf(out, "\\%c", (char)code);
        else if (code == '\n')
            buffer_string(out, "\\n");
        else if (code < ' ' || code == '<' || code == 0x2028 || code == 0x2029) /* Safe inside <script>. */
            buffer_printf(out, "\\u%04x", code);
        else
            buffer_code_point(out, code);
    }
    buffer_char(out, '"');
}

static void new_line(struct json *json)
{
    if (json->is_compact)
        return;
    buffer_char(json->out, '\n');
    for (int i = 0; i < json->depth; i++)
        buffer_string(json->out, "  ");
}

static void start_value(struct json *json, const char *key)
{
    if (json->after_value)
        buffer_char(json->out, ',');
    if (json->depth)
        new_line(json);
    if (key) {
        quote(json->out, key);
        buffer_string(json->out, ": ");
    }
    json->after_value = true;
}

static void open_bracket(struct json *json, const char *key, char bracket)
{
    start_value(json, key);
    buffer_char(json->out, bracket);
    json->depth++;
    json->after_value = false;
}

static void close_bracket(struct json *json, char bracket)
{
    json->depth--;
    if (json->after_value)
        new_line(json);
    buffer_char(json->out, bracket);
    json->after_value = true;
    if (!json->depth)
        buffer_char(json->out, '\n');
}

void json_open_object(struct json *json, const char *key)
{
    open_bracket(json, key, '{');
}

void json_close_object(struct json *json)
{
    close_bracket(json, '}');
}

void json_open_array(struct json *json, const char *key)
{
    open_bracket(json, key, '[');
}

void json_close_array(struct json *json)
{
    close_bracket(json, ']');
}

void json_put_string(struct json *json, const char *key, const char *value)
{
    start_value(json, key);
    if (value)
        quote(json->out, value);
    else
        buffer_string(json->out, "null");
}

void json_put_number(struct json *json, const char *key, double value)
{
    char text[NUMBER_SIZE];
    number_print_exact(text, value);
    start_value(json, key);
    buffer_string(json->out, isfinite(value) ? text : "null");
}

void json_put_rounded(struct json *json, const char *key, double value, int decimals)
{
    start_value(json, key);
    buffer_number(json->out, value, decimals);
}

void json_put_boolean(struct json *json, const char *key, bool value)
{
    start_value(json, key);
    buffer_string(json->out, value ? "true" : "false");
}

void json_put_numbers(struct json *json, const char *key, const double *values, size_t count, int decimals)
{
    start_value(json, key);
    buffer_char(json->out, '[');
    for (size_t i = 0; i < count; i++) {
        if (i > 0)
            buffer_string(json->out, ", ");
        buffer_number(json->out, isfinite(values[i]) ? values[i] : 0, decimals);
    }
    buffer_char(json->out, ']');
}
