/* Looking up measured advances. */
#include "text/font_widths.h"

#include "base/strings.h"

#include <hb.h>

const struct font_widths *font_widths_find(const char *family, bool bold, bool italic)
{
    for (const struct font_widths *face = measured_faces; face->family; face++)
        if (face->bold == bold && face->italic == italic && string_equal(face->family, family))
            return face;
    return NULL;
}

static double find_advance(const struct font_widths *widths, uint32_t code)
{
    size_t low = 0;
    size_t high = widths->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (widths->advances[middle].code < code)
            low = middle + 1;
        else
            high = middle;
    }

    if (low == widths->count || widths->advances[low].code != code)
        return 0;
    return widths->advances[low].thousandths / 1000.0;
}

double font_widths_advance(const struct font_widths *widths, uint32_t code)
{
    enum { FIRST_ACCENTED = 0xc0, END_OF_ALPHABETS = 0x2000 };
    double advance = find_advance(widths, code);
    if (advance > 0 || code < FIRST_ACCENTED || code >= END_OF_ALPHABETS)
        return advance;

    hb_codepoint_t letter, accent;
    if (!hb_unicode_decompose(hb_unicode_funcs_get_default(), code, &letter, &accent))
        return 0;
    return font_widths_advance(widths, letter);
}
