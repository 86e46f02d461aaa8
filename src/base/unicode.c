/* Characters' classes and cases. */
#include "base/unicode.h"

#include "base/strings.h"

#include <hb.h>

LIBRARY_DEFINE(unicode_library, struct unicode, SONAME_ICUUC, UNICODE_FUNCTIONS);

const struct unicode *unicode_get(struct context *context)
{
    return context_service(context, &unicode_library);
}

/* NULL for ASCII, which needs no library. */
static const struct unicode *unicode_for(struct context *context, uint32_t code)
{
    if (code < 0x80)
        return NULL;
    return unicode_get(context);
}

uint32_t unicode_upper(struct context *context, uint32_t code)
{
    const struct unicode *unicode = unicode_for(context, code);
    if (unicode)
        return (uint32_t)unicode->u_toupper((UChar32)code);
    if (code >= 'a' && code <= 'z')
        return code - 'a' + 'A';
    return code;
}

uint32_t unicode_fold(struct context *context, uint32_t code)
{
    const struct unicode *unicode = unicode_for(context, code);
    if (unicode)
        return (uint32_t)unicode->u_foldCase((UChar32)code, 0);
    if (code >= 'A' && code <= 'Z')
        return code - 'A' + 'a';
    return code;
}

static bool is_between(uint32_t code, hb_unicode_general_category_t first, hb_unicode_general_category_t last)
{
    hb_unicode_general_category_t category =
        hb_unicode_general_category(hb_unicode_funcs_get_default(), code);
    return category >= first && category <= last;
}

bool unicode_is_letter(uint32_t code)
{
    return is_between(code, HB_UNICODE_GENERAL_CATEGORY_LOWERCASE_LETTER,
                      HB_UNICODE_GENERAL_CATEGORY_UPPERCASE_LETTER);
}

bool unicode_is_space(uint32_t code)
{
    enum { NEXT_LINE = 0x85 };
    if (code < 0x80)
        return ascii_space((char)code);
    return code == NEXT_LINE || is_between(code, HB_UNICODE_GENERAL_CATEGORY_LINE_SEPARATOR,
                                           HB_UNICODE_GENERAL_CATEGORY_SPACE_SEPARATOR);
}

bool unicode_is_attached(uint32_t code)
{
    return is_between(code, HB_UNICODE_GENERAL_CATEGORY_SPACING_MARK,
                      HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK) ||
           is_between(code, HB_UNICODE_GENERAL_CATEGORY_FORMAT, HB_UNICODE_GENERAL_CATEGORY_FORMAT);
}

const char *unicode_charset_name(int charset)
{
    static const struct {
        int charset;
        const char *name;
    } names[] = {{2, "ISO-8859-1"},     {77, "macintosh"},     {128, "windows-932"},  {129, "windows-949"},
                 {134, "windows-936"},  {136, "windows-950"},  {161, "windows-1253"}, {162, "windows-1254"},
                 {163, "windows-1258"}, {177, "windows-1255"}, {178, "windows-1256"}, {186, "windows-1257"},
                 {204, "windows-1251"}, {222, "windows-874"},  {238, "windows-1250"}, {255, "ibm-437"}};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (names[i].charset == charset)
            return names[i].name;
    return "windows-1252";
}
