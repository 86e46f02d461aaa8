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

static name_id find_name(const struct names *names, const char *text)
{
    static const char *const aliases[][2] = {{"Locked", "Lock"}, {"Ask", "Verify"}};
    for (size_t i = 0; i < COUNT_OF(aliases); i++)
        text = string_equal_folded(text, aliases[i][0]) ? aliases[i][1] : text;
    name_id exact = names_find(names, text);
    for (name_id name = 1; name < (exact ? KNOWN_NAME_COUNT : names->spellings.count) && name != exact;
         name++)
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

static void parse_in_section(const struct names *names, const struct section_spelling *section, char *text,
                             struct cell_name *name)
{
    char *index = cut_at(text, '['), *cell = cut_at(text, '.');
    bool is_point = section->section == N_Connection || section->section == N_Control;
    double place = 1;
    if (section->section == N_Tabs && is_letter_and_number(text)) {
        /* The letters are those of a scratch row's columns, which here hold the first two stops. */
        static const char letters[] = "xyabcd", *const stops[] = {"", "Position0", "Alignment0",
                                                                  "", "Position1", "Alignment1"};
        name->address.row = cut_number(text) - 1;
        name->address.name = names_find(names, stops[strchr(letters, ascii_lower(*text)) - letters]);
    } else if (section->style == BY_SUFFIX || (is_point && !cell && is_letter_and_number(text))) {
        name->address.row = cut_number(text) - (section->section != N_Geometry);
        if (section->section == N_Geometry && !name->address.row)
            name->address.row = NO_ID;
        name->address.name = find_name(names, text);
    } else if (section->style == BY_INDEX || index) {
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
    struct cell_name name = {{0}};
    char *prefix = arena_string(arena, text), *rest = prefix ? cut_at(prefix, '.') : NULL;
    if (!rest) {
        name.address.name = find_name(&document->names, text);
        return name;
    }
    uint32_t number = cut_number(prefix);
    for (size_t i = 0; i < COUNT_OF(sections); i++)
        if (string_equal_folded(prefix, sections[i].prefix) &&
            !number != (sections[i].section == N_Geometry)) {
            name.address = (struct address){sections[i].section, number ? number - 1 : 0};
            parse_in_section(&document->names, &sections[i], rest, &name);
        }
    name.names = &document->names;
    return name;
}

static const struct row *find_named_row(const struct cell_name *name, const struct section *section)
{
    const struct row *row = section_named_row(section, name->row_id);
    for (size_t i = 0; !row && section && i < section->rows.count; i++)
        if (!section->rows.items[i]->is_deleted &&
            string_equal_folded(names_spelling(name->names, section->rows.items[i]->name), name->row_name))
            row = section->rows.items[i];
    return row;
}

bool cell_name_locate(const struct cell_name *name, const struct sheet *sheet, struct address *address)
{
    *address = name->address;
    if (!address->name || !address->section)
        return address->name;
    const struct section *section = sheet_section(sheet, address->section, address->section_index);
    if (name->row_name) {
        const struct row *row = find_named_row(name, section);
        address->row = row ? row->index : NO_ID;
        return row;
    }
    if (address->row == NO_ID)
        return section && address->section == N_Geometry;
    bool is_text_format = address->section == N_Character || address->section == N_Paragraph;
    return (is_text_format && !address->row) || section_row(section, address->row) ||
           (name_style(address->section) != STYLE_NONE &&
            sheet_styled_row(sheet, address->section, address->row));
}

bool name_is_cell(name_id section, name_id name)
{
    bool is_gradient = name == N_LineGradient || name == N_FillGradient ||
                       (name >= N_GradientStopColor && name <= N_GradientStopPosition);
    bool stands_alone = name < N_Geometry || (name >= N_LineWeight && name < N_Character && !is_gradient) ||
                        name >= N_LayerMember;
    return name < KNOWN_NAME_COUNT && (section ? !stands_alone || name == N_Calendar : stands_alone);
}

void address_print(struct buffer *out, const struct visio *document, const struct sheet *sheet,
                   struct address address)
{
    const struct section_spelling *spelling =
        &(struct section_spelling){names_spelling(&document->names, address.section), .style = BY_INDEX};
    for (size_t i = 0; i < COUNT_OF(sections); i++)
        spelling = sections[i].section == address.section ? &sections[i] : spelling;
    const char *name = names_spelling(&document->names, address.name);
    const struct row *row =
        section_row(sheet_section(sheet, address.section, address.section_index), address.row);
    if (!address.section) {
        buffer_string(out, name);
    } else if (address.section == N_Geometry) {
        buffer_printf(out, address.row == NO_ID ? "Geometry%u.%s" : "Geometry%u.%s%u",
                      address.section_index + 1, name, address.row);
    } else if (row && row->name) {
        buffer_printf(out, address.name == spelling->first ? "%s.%s" : "%s.%s.%s", spelling->prefix,
                      names_spelling(&document->names, row->name), name);
    } else {
        bool has_suffix = spelling->style != BY_INDEX && !name[1];
        buffer_printf(out,
                      has_suffix    ? "%s.%s%u"
                      : address.row ? "%s.%s[%u]"
                                    : "%s.%s",
                      spelling->prefix, name, address.row + 1);
    }
}

bool address_waits_for_user(const struct visio *document, struct address address)
{
    return address.name == N_Action ||
           string_starts_with(names_spelling(&document->names, address.name), "Event");
}
