/* Interning names. */
#include "visio/model/names.h"

#define NAME_SPELLING(name) #name,

bool names_init(struct names *names, struct arena *arena)
{
    static const char *const known[] = {"", KNOWN_NAMES(NAME_SPELLING)};
    *names = (struct names){.arena = arena};
    for (size_t i = 0; i < COUNT_OF(known); i++)
        names_intern(names, known[i], strlen(known[i]));
    return context_ok(arena->context);
}

name_id names_intern(struct names *names, const char *text, size_t length)
{
    struct table_entry *entry = table_enter(&names->ids, names->arena, text, length);
    if (!entry)
        return NO_NAME;
    if (entry->value)
        return *(const name_id *)entry->value;

    name_id id = (name_id)names->spellings.count;
    if (!ARRAY_PUSH(names->arena, names->spellings, entry->key))
        return NO_NAME;
    entry->value = arena_copy(names->arena, &id, sizeof id);
    return entry->value ? id : NO_NAME;
}

bool name_belongs_to_section(name_id name)
{
    switch (name) {
    case N_LineGradient:
    case N_FillGradient:
    case N_GradientStopColor:
    case N_GradientStopColorTrans:
    case N_GradientStopPosition:
        return true;
    default:
        return (name >= FIRST_SECTION_NAME && name < FIRST_LINE_NAME) ||
               (name >= FIRST_TEXT_SECTION_NAME && name < FIRST_OTHER_NAME);
    }
}

name_id names_find(const struct names *names, const char *text)
{
    const name_id *id = table_get_string(&names->ids, text);
    return id ? *id : NO_NAME;
}
