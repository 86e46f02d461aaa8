/* From LCIDs to language tags ([MS-LCID] 2.2). */
#include "visio/model/languages.h"

#include "base/unicode.h"

#include <string.h>

/* ICU knows them all, but takes longer to load than a small drawing takes to draw. */
static const struct {
    uint32_t lcid;
    const char *tag;
} usual_languages[] = {
    {1028, "zh-TW"}, {1029, "cs-CZ"}, {1030, "da-DK"}, {1031, "de-DE"}, {1033, "en-US"}, {1035, "fi-FI"},
    {1036, "fr-FR"}, {1040, "it-IT"}, {1041, "ja-JP"}, {1042, "ko-KR"}, {1043, "nl-NL"}, {1045, "pl-PL"},
    {1046, "pt-BR"}, {1049, "ru-RU"}, {1053, "sv-SE"}, {2052, "zh-CN"}, {2057, "en-GB"}, {3076, "zh-HK"},
    {3081, "en-AU"}, {3082, "es-ES"}, {4105, "en-CA"},
};

static const char *ask_icu(struct arena *arena, uint32_t lcid)
{
    const struct unicode *unicode = unicode_get(arena->context);
    if (!unicode)
        return NULL;

    char name[ULOC_FULLNAME_CAPACITY] = "";
    UErrorCode status = U_ZERO_ERROR;
    unicode->uloc_getLocaleForLCID(lcid, name, sizeof name - 1, &status);
    size_t length = strcspn(name, "@");
    if (U_FAILURE(status) || !length || strcmp(name, "root") == 0)
        return NULL;

    for (size_t i = 0; i < length; i++)
        if (name[i] == '_')
            name[i] = '-';
    return arena_substring(arena, name, length);
}

const char *language_tag(struct arena *arena, uint32_t lcid)
{
    enum { PRIMARY_LANGUAGE_BITS = 0x3FF };
    if (!(lcid & PRIMARY_LANGUAGE_BITS))
        return NULL;

    for (size_t i = 0; i < COUNT_OF(usual_languages); i++)
        if (usual_languages[i].lcid == lcid)
            return usual_languages[i].tag;
    return ask_icu(arena, lcid);
}
