/* Trimming, comparing and tidying the texts of cells. */
#include "data/cell_text.h"

#include "base/strings.h"
#include "base/unicode.h"

size_t text_prefix_length(const char *text, const char *const *list)
{
    for (; *list; list++)
        if (*text == **list && string_starts_with(text, *list))
            return strlen(*list);
    return 0;
}

size_t text_space_length(const char *text)
{
    static const char *const spaces[] = {"\u00a0", "\u202f", "\u2009", "\u200b", "\ufeff", "\u3000", NULL};
    if ((unsigned char)*text >= 0x80)
        return text_prefix_length(text, spaces);
    return ascii_space(*text) ? 1 : 0;
}

const char *text_skip_spaces(const char *text)
{
    for (size_t size = text_space_length(text); size; size = text_space_length(text))
        text += size;
    return text;
}

const char *text_without_spaces(const char *text, size_t *length)
{
    text = text_skip_spaces(text);
    *length = 0;
    for (const char *at = text; *at; at = text_skip_spaces(at + 1))
        *length = (size_t)(at + 1 - text);
    return text;
}

/* Chinese and Japanese keyboards type wide forms of ASCII's characters. */
uint32_t narrow_form(uint32_t code)
{
    enum { FIRST_WIDE_FORM = 0xff01, LAST_WIDE_FORM = 0xff5e };
    if (code >= FIRST_WIDE_FORM && code <= LAST_WIDE_FORM)
        return code - FIRST_WIDE_FORM + '!';
    return code;
}

static void append_letter(struct buffer *out, uint32_t code, bool folds)
{
    if (folds)
        code = unicode_fold(out->context, code);
    buffer_code_point(out, code);
}

/* An accent may be a part of its letter or follow it; here it always follows. */
static void append_decomposed(struct buffer *out, uint32_t code, bool folds)
{
    const struct unicode *unicode = unicode_get(out->context);
    UErrorCode error = U_ZERO_ERROR;
    UChar units[16];
    int32_t count = 0;
    if (unicode)
        count = unicode->unorm2_getDecomposition(unicode->unorm2_getNFDInstance(&error), (UChar32)code, units,
                                                 COUNT_OF(units), &error);
    if (count <= 0 || U_FAILURE(error) || U16_IS_SURROGATE(units[0])) {
        append_letter(out, code, folds);
        return;
    }
    for (int32_t i = 0; i < count; i++)
        append_letter(out, units[i], folds);
}

void text_normalize(struct buffer *out, const char *text, bool folds)
{
    const char *at = text_skip_spaces(text);
    while (*at) {
        uint32_t code = (unsigned char)*at;
        size_t size = 1;
        if (code >= 0x80) {
            size = 0;
            code = narrow_form(utf8_next(at, strnlen(at, 4), &size));
        }
        if (code >= 0x80)
            append_decomposed(out, code, folds);
        else if (folds)
            buffer_char(out, ascii_lower((char)code));
        else
            buffer_char(out, (char)code);

        const char *end = at + size;
        at = text_skip_spaces(end);
        if (at != end && *at)
            buffer_char(out, ' ');
    }
}

/* The number of bytes of the control character that starts the text, or 0. Tabs and line feeds are none. */
static size_t control_at(const char *text)
{
    const unsigned char *at = (const unsigned char *)text;
    if ((*at < ' ' && *at != '\t' && *at != '\n') || *at == 0x7f)
        return 1;
    return *at == 0xc2 && at[1] >= 0x80 && at[1] < 0xa0 ? 2 : 0;
}

/* Every kind of line break becomes a line feed. Another control character, which would steer a terminal,
 * becomes the replacement character. */
struct value text_tidy_cell(struct arena *arena, struct value cell)
{
    const char *at = cell.text;
    while (*at && !control_at(at))
        at++;
    if (!*at)
        return cell;

    struct buffer text = {.context = arena->context};
    for (at = cell.text; *at; at++) {
        size_t size = control_at(at);
        if (!size) {
            buffer_char(&text, *at);
        } else if (*at == '\r' || *at == '\v') {
            if (at[1] != '\n')
                buffer_char(&text, '\n');
        } else {
            buffer_string(&text, "\ufffd");
            at += size - 1;
        }
    }
    return value_string(buffer_finish(&text, arena));
}
