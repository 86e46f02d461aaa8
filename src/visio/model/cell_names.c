/* The names by which formulas refer to cells, which are not quite those in the XML. */
#include "base/number.h"
#include "base/strings.h"
#include "visio/model/address.h"

enum row_style {
    BY_NAME,   /* Prop.Cost.Label */
    BY_SUFFIX, /* Scratch.X1 */
    BY_INDEX,  /* Char.Size, Char.Size[2] */
};

static const struct section_spelling {
    const char *prefix;
    name_id section;
    enum row_style style;
    name_id first; /* The cell that a row's name alone means. */
} sections[] = {
    {"User", N_User, BY_NAME, N_Value},
    {"Prop", N_Property, BY_NAME, N_Value},
    {"Geometry", N_Geometry, BY_SUFFIX},
    {"Scratch", N_Scratch, BY_SUFFIX},
    {"Controls", N_Control, BY_NAME, N_X},
    {"Connections", N_Connection, BY_NAME, N_X},
    {"Actions", N_Actions, BY_NAME, N_Menu},
    {"Hyperlink", N_Hyperlink, BY_NAME, N_Description},
    {"SmartTags", N_ActionTag, BY_NAME, N_X},
    {"Char", N_Character, BY_INDEX},
    {"Para", N_Paragraph, BY_INDEX},
    {"Fields", N_Field, BY_INDEX},
    {"Layers", N_Layer, BY_INDEX},
    {"Tabs", N_Tabs, BY_SUFFIX},
    {"FillGradientStops", N_FillGradient, BY_INDEX},
    {"LineGradientStops", N_LineGradient, BY_INDEX},
};

/* Whatever its case. A known name goes before one that the document spells exactly so. */
static name_id find_name(const struct names *names, const char *text)
{
    if (string_equal_folded(text, "Locked"))
        text = "Lock";
    else if (string_equal_folded(text, "Ask"))
        text = "Verify";

    name_id exact = names_find(names, text);
    size_t end = exact ? KNOWN_NAME_COUNT : names->spellings.count;
    for (name_id name = 1; name < end && name != exact; name++)
        if (string_equal_folded(names_spelling(names, name), text))
            return name;
    return exact;
}

/* Cuts the digits off the end of the text, and gives their number; 0 if there are none. */
static uint32_t cut_number(char *text)
{
    char *digits = strchr(text, '\0');
    while (digits > text && ascii_digit(digits[-1]))
        digits--;
    uint32_t number = (uint32_t)to_int(number_or(digits, 0));
    *digits = '\0';
    return number;
}

static char *cut_at(char *text, char separator)
{
    char *rest = strchr(text, separator);
    if (rest)
        *rest++ = '\0';
    return rest;
}

static bool is_letter_and_number(const char *text)
{
    return *text && strchr("xyabcd", ascii_lower(*text)) && text[1] &&
           !text[1 + strspn(text + 1, "0123456789")];
}

/* A Tabs row's cells are named like a scratch row's columns, which here hold the first two stops. */
static const char *tab_cell_name(char letter)
{
    switch (ascii_lower(letter)) {
    case 'y':
        return "Position0";
    case 'a':
        return "Alignment0";
    case 'c':
        return "Position1";
    case 'd':
        return "Alignment1";
    default:
        return "";
    }
}

/* The number at the end of a name counts from 1. In a Geometry section so do the rows' indexes, and a name
 * without a number is one of the section's own cells. */
static uint32_t row_of_suffix(name_id section, uint32_t suffix)
{
    if (section != N_Geometry)
        return suffix - 1;
    return suffix ? suffix : NO_ID;
}

static void parse_in_section(const struct names *names, const struct section_spelling *section, char *text,
                             struct cell_name *name)
{
    char *index = cut_at(text, '[');
    char *cell = cut_at(text, '.');
    bool is_point = section->section == N_Connection || section->section == N_Control;

    if (section->section == N_Tabs && is_letter_and_number(text)) {
        name->address.row = row_of_suffix(N_Tabs, cut_number(text));
        name->address.name = names_find(names, tab_cell_name(*text));
    } else if (section->style == BY_SUFFIX || (is_point && !cell && is_letter_and_number(text))) {
        name->address.row = row_of_suffix(section->section, cut_number(text));
        name->address.name = find_name(names, text);
    } else if (section->style == BY_INDEX || index) {
        double place = 1;
        if (index)
            number_scan(index, &place);
        name->address.row = (uint32_t)to_int(place) - 1;
        name->address.name = find_name(names, text);
    } else {
        name->row_name = text;
        name->row_id = names_find(names, text);
        name->address.name = cell ? find_name(names, cell) : section->first;
    }
}

struct cell_name cell_name_parse(const struct visio *document, struct arena *arena, const char *text)
{
    struct cell_name name = {.names = &document->names};
    char *prefix = arena_string(arena, text);
    char *rest = prefix ? cut_at(prefix, '.') : NULL;
    if (!rest) {
        name.address.name = find_name(&document->names, text);
        return name;
    }

    uint32_t number = cut_number(prefix);
    bool has_number = number != 0;
    for (size_t i = 0; i < COUNT_OF(sections); i++) {
        bool needs_number = sections[i].section == N_Geometry;
        if (!string_equal_folded(prefix, sections[i].prefix) || has_number != needs_number)
            continue;
        name.address.section = sections[i].section;
        if (has_number)
            name.address.section_index = number - 1;
        parse_in_section(&document->names, &sections[i], rest, &name);
    }
    return name;
}

static const struct row *find_named_row(const struct cell_name *name, const struct section *section)
{
    const struct row *exact = section_named_row(section, name->row_id);
    if (exact || !section)
        return exact;
    ARRAY_EACH (row, section->rows)
        if (!(*row)->is_deleted &&
            string_equal_folded(names_spelling(name->names, (*row)->name), name->row_name))
            return *row;
    return NULL;
}

bool cell_name_locate(const struct cell_name *name, const struct sheet *sheet, struct address *address)
{
    *address = name->address;
    if (!address->name)
        return false;
    if (!address->section)
        return true;

    const struct section *section = sheet_section(sheet, address->section, address->section_index);
    if (name->row_name) {
        const struct row *row = find_named_row(name, section);
        address->row = row ? row->index : NO_ID;
        return row != NULL;
    }
    if (address->row == NO_ID)
        return section && address->section == N_Geometry;

    bool is_text_format = address->section == N_Character || address->section == N_Paragraph;
    if (is_text_format && address->row == 0)
        return true;
    if (section_row(section, address->row))
        return true;
    return name_style(address->section) != STYLE_NONE &&
           sheet_styled_row(sheet, address->section, address->row);
}

bool name_is_cell(name_id section, name_id name)
{
    if (name >= KNOWN_NAME_COUNT)
        return false;
    if (!section)
        return !name_belongs_to_section(name);
    return name_belongs_to_section(name) || name == N_Calendar;
}

static struct section_spelling find_spelling(const struct visio *document, name_id section)
{
    for (size_t i = 0; i < COUNT_OF(sections); i++)
        if (sections[i].section == section)
            return sections[i];
    return (struct section_spelling){.prefix = names_spelling(&document->names, section), .style = BY_INDEX};
}

void address_print(struct buffer *out, const struct visio *document, const struct sheet *sheet,
                   struct address address)
{
    const char *name = names_spelling(&document->names, address.name);
    if (!address.section) {
        buffer_string(out, name);
        return;
    }
    if (address.section == N_Geometry) {
        buffer_printf(out, "Geometry%u.%s", address.section_index + 1, name);
        if (address.row != NO_ID)
            buffer_printf(out, "%u", address.row);
        return;
    }

    struct section_spelling spelling = find_spelling(document, address.section);
    const struct row *row =
        section_row(sheet_section(sheet, address.section, address.section_index), address.row);
    if (row && row->name) {
        buffer_printf(out, "%s.%s", spelling.prefix, names_spelling(&document->names, row->name));
        if (address.name != spelling.first)
            buffer_printf(out, ".%s", name);
        return;
    }

    buffer_printf(out, "%s.%s", spelling.prefix, name);
    if (spelling.style != BY_INDEX && strlen(name) == 1)
        buffer_printf(out, "%u", address.row + 1);
    else if (address.row)
        buffer_printf(out, "[%u]", address.row + 1);
}

bool address_waits_for_user(const struct visio *document, struct address address)
{
    return address.name == N_Action ||
           string_starts_with(names_spelling(&document->names, address.name), "Event");
}
