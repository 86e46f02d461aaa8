/* ICU's core, loaded on first use: with the C++ library behind it, it takes longer to load than a small
 * drawing takes to draw. */
#pragma once

#include "base/system/library.h"

#include <unicode/ubidi.h>
#include <unicode/ubrk.h>
#include <unicode/ucasemap.h>
#include <unicode/uchar.h>
#include <unicode/ucnv.h>
#include <unicode/ucurr.h>
#include <unicode/uloc.h>
#include <unicode/unorm2.h>
#include <unicode/ustring.h>

/* ICU's names are macros that add its version, so they pass through one more macro. */
#define VERSIONED(X, function) X(function)

/* clang-format off */
#define UNICODE_FUNCTIONS(X) \
    VERSIONED(X, u_charType) VERSIONED(X, u_foldCase) VERSIONED(X, u_isalnum) VERSIONED(X, u_toupper) \
    VERSIONED(X, u_charsToUChars) VERSIONED(X, u_strCaseCompare) VERSIONED(X, u_strFromUTF8Lenient) \
    VERSIONED(X, u_strlen) VERSIONED(X, u_strstr) VERSIONED(X, u_strToUTF8WithSub) VERSIONED(X, u_uastrcpy) \
    VERSIONED(X, ubidi_open) VERSIONED(X, ubidi_close) VERSIONED(X, ubidi_setPara) \
    VERSIONED(X, ubidi_getLevelAt) VERSIONED(X, ubidi_reorderVisual) \
    VERSIONED(X, ubrk_open) VERSIONED(X, ubrk_close) VERSIONED(X, ubrk_next) \
    VERSIONED(X, ucasemap_open) VERSIONED(X, ucasemap_close) VERSIONED(X, ucasemap_utf8FoldCase) \
    VERSIONED(X, ucasemap_utf8ToLower) VERSIONED(X, ucasemap_utf8ToUpper) \
    VERSIONED(X, ucnv_open) VERSIONED(X, ucnv_close) VERSIONED(X, ucnv_convert) VERSIONED(X, ucnv_convertEx) \
    VERSIONED(X, ucnv_getNextUChar) VERSIONED(X, ucnv_setToUCallBack) VERSIONED(X, UCNV_TO_U_CALLBACK_STOP) \
    VERSIONED(X, ucurr_getName) VERSIONED(X, uloc_forLanguageTag) VERSIONED(X, uloc_getISO3Language) \
    VERSIONED(X, uloc_getLCID) VERSIONED(X, uloc_getLocaleForLCID) \
    VERSIONED(X, unorm2_getDecomposition) VERSIONED(X, unorm2_getRawDecomposition) \
    VERSIONED(X, unorm2_getNFDInstance) VERSIONED(X, unorm2_getNFKDInstance)
/* clang-format on */

struct unicode {
    UNICODE_FUNCTIONS(LIBRARY_MEMBER)
};

/* NULL after a failure. */
const struct unicode *unicode_get(struct context *context);

/* These load nothing for ASCII, and leave the character as it is after a failure. */
uint32_t unicode_upper(struct context *context, uint32_t code);
uint32_t unicode_fold(struct context *context, uint32_t code);

/* These ask HarfBuzz, which is always there. */
bool unicode_is_letter(uint32_t code);
bool unicode_is_space(uint32_t code);

/* A mark or a joiner, which belongs to the letter before it. */
bool unicode_is_attached(uint32_t code);

/* ICU's name for the code page of one of Windows' character sets, such as 204 for Cyrillic. */
const char *unicode_charset_name(int charset);
