/* The cells and sections of a sheet.
 *
 * A .vdx file has an element for each cell, in groups such as XForm, and one for each row of a section. Visio
 * 2007 and 2010 repeat a group or a row in a namespace of their own, for the cells that they add or that hold
 * a theme's formula. The later cell counts. */
#include "visio/vdx/sheets.h"

#include "base/number.h"
#include "base/strings.h"
#include "formula/value.h"

static const char *const cell_groups[] = {
    "XForm",     "Line",      "Fill",      "XForm1D", "Event",      "LayerMem",   "StyleProp", "Foreign",
    "PageProps", "TextBlock", "TextXForm", "Align",   "Protection", "Help",       "Misc",      "RulerGrid",
    "DocProps",  "Image",     "Group",     "Layout",  "PageLayout", "PrintProps",
};

enum row_naming {
    ROWS_INDEXED,
    ROWS_NAMED,
    ROWS_EITHER, /* Named if the element has a name. */
};

static const struct section_kind {
    const char *element, *section;
    enum row_naming naming;
} section_kinds[] = {
    {"Geom", "Geometry", ROWS_INDEXED},
    {"Char", "Character", ROWS_INDEXED},
    {"Para", "Paragraph", ROWS_INDEXED},
    {"Tabs", "Tabs", ROWS_INDEXED},
    {"User", "User", ROWS_NAMED},
    {"Prop", "Property", ROWS_NAMED},
    {"Connection", "Connection", ROWS_EITHER},
    {"ConnectionABCD", "Connection", ROWS_EITHER},
    {"Control", "Control", ROWS_NAMED},
    {"Act", "Actions", ROWS_NAMED},
    {"Scratch", "Scratch", ROWS_INDEXED},
    {"Field", "Field", ROWS_INDEXED},
    {"Layer", "Layer", ROWS_INDEXED},
    {"Hyperlink", "Hyperlink", ROWS_NAMED},
    {"SmartTagDef", "ActionTag", ROWS_NAMED},
    {"Reviewer", "Reviewer", ROWS_INDEXED},
    {"Annotation", "Annotation", ROWS_INDEXED},
};

/* Visio reserved these and never used them. .vsdx has none of them. */
static const char *const reserved_cells[] = {
    "Highlight", "RTLText",       "UseVertical",        "LocalizeFont",
    "Locale",    "Perpendicular", "LocalizeBulletFont", "EditMode",
};

/* Lucidchart's names for the cells of a control handle. */
static const char *const other_names[][2] = {
    {"ConX", "XCon"},
    {"ConY", "YCon"},
    {"DynX", "XDyn"},
    {"DynY", "YDyn"},
};

static bool is_extension(const struct xml *element)
{
    return element->space && string_ends_with(element->space, "/extension");
}

static name_id intern(struct builder *builder, const char *name)
{
    if (string_empty(name))
        return NO_NAME;
    return names_intern(&builder->document->names, name, strlen(name));
}

uint32_t vdx_id(const struct xml *element, const char *name, uint32_t otherwise)
{
    double id = xml_number(element, name, -1);
    if (id < 0 || id >= NO_ID)
        return otherwise;
    return (uint32_t)id;
}

/* Cells. */

static const char *cell_name(const struct xml *element)
{
    for (size_t i = 0; i < COUNT_OF(other_names); i++)
        if (string_equal(element->name, other_names[i][0]))
            return other_names[i][1];
    return element->name;
}

/* An empty element would inherit, so Visio writes an empty string as U+E000, or marks it with V="null". */
static const char *stored_value(const struct xml *element)
{
    if (string_equal(element->text, "\xEE\x80\x80") || string_equal(xml_get(element, "V"), "null"))
        return "";

    /* Aspose writes a .vsdx file's themed cell without its value. */
    if (!element->text && string_equal(xml_get(element, "F"), "THEMEVAL()"))
        return "Themed";
    return xml_text(element);
}

static void read_value(struct builder *builder, const struct xml *element, struct cell *cell)
{
    const char *value = stored_value(element);
    builder_set_value(builder, cell, value, strlen(value));
    if (!cell->is_number || cell->number < 0 || cell->number >= NO_ID)
        return;

    uint32_t number = (uint32_t)cell->number;
    bool is_other_font =
        cell->name == N_AsianFont || cell->name == N_ComplexScriptFont || cell->name == N_BulletFont;
    if (cell->name == N_Font || (is_other_font && number != 0))
        builder_set_font(builder, cell, number);
    else if (cell->name == N_LangID || string_equal(element->name, "DocLangID"))
        builder_set_language(builder, cell, number);
}

/* Visio 2007 writes the index of a colour or a font as a formula too. It says no more than the value. */
static bool is_whole_number(const char *formula)
{
    return *formula && !formula[strspn(formula, "0123456789")];
}

static void read_formula(struct builder *builder, const struct xml *element, struct cell *cell)
{
    /* Visio 2002's spellings. */
    static const char *const old_events[][2] = {
        {"_DefaultEvent()", "DEFAULTEVENT()"},
        {"_OpenTextWin()", "OPENTEXTWIN()"},
        {"_OpenGroupWin()", "OPENGROUPWIN()"},
        {"_OpenSheetWin()", "OPENSHEETWIN()"},
    };

    const char *formula = xml_get(element, "F");
    if (!formula || is_whole_number(formula))
        return;
    for (size_t i = 0; i < COUNT_OF(old_events); i++)
        if (string_equal(formula, old_events[i][0]))
            formula = old_events[i][1];
    builder_set_formula(builder, cell, formula, strlen(formula));
}

static struct cell *find_open_cell(struct builder *builder, name_id name)
{
    for (size_t i = builder->level.first_cell; i < builder->cells.count; i++)
        if (builder->cells.items[i].name == name)
            return &builder->cells.items[i];
    return NULL;
}

static void read_cell(struct builder *builder, const struct xml *element, const char *name)
{
    bool says_nothing = !element->text && !element->attribute_count;
    if (says_nothing || STRING_INDEX(name, reserved_cells, -1) >= 0)
        return;

    struct cell cell = {.name = intern(builder, name), .unit = intern(builder, xml_get(element, "Unit"))};
    read_value(builder, element, &cell);
    read_formula(builder, element, &cell);
    const char *error = xml_get(element, "Err");
    if (error)
        cell.error = (uint8_t)error_find(error);

    /* Visio 2007 gives a unit to shape data that was never filled in. In the model that would make it a 0. */
    if (cell.name == N_Value && cell.formula_state == FORMULA_NONE &&
        string_equal(xml_get(element, "Unit"), "NUM"))
        cell.unit = NO_NAME;

    struct cell *earlier = is_extension(element) ? find_open_cell(builder, cell.name) : NULL;
    if (earlier)
        *earlier = cell;
    else
        builder_add_cell(builder, &cell);
}

/* .vsdx has the stops of a row as cells with numbers: Position0, Alignment0, Position1 and so on. */
static void read_tab_stop(struct builder *builder, const struct xml *stop)
{
    XML_EACH (cell, stop) {
        const char *name = arena_printf(&builder->scratch, "%s%u", cell->name, vdx_id(stop, "IX", 0));
        read_cell(builder, cell, name);
    }
}

static void read_cells_in(struct builder *builder, const struct xml *group)
{
    XML_EACH (element, group) {
        if (xml_is(element, "Tab"))
            read_tab_stop(builder, element);
        else
            read_cell(builder, element, cell_name(element));
    }
}

/* Rows and sections. */

/* The elements that say something of one row, or of one Geometry section, in the file's order. */
struct occurrence {
    const struct xml *element;
    const struct section_kind *kind; /* NULL for a row of a Geometry section. */
    struct occurrence *next;
};

struct gathering {
    ARRAY(struct occurrence *) firsts;
};

static bool is_same_row(const struct xml *a, const struct xml *b)
{
    if (!xml_is(a, b->name))
        return false;
    if (xml_get(b, "NameU"))
        return string_equal(xml_get(a, "NameU"), xml_get(b, "NameU"));
    if (xml_get(b, "IX"))
        return string_equal(xml_get(a, "IX"), xml_get(b, "IX"));
    return string_equal(xml_get(a, "ID"), xml_get(b, "ID"));
}

static struct occurrence *find_repeated(struct builder *builder, const struct gathering *gathering,
                                        const struct xml *element)
{
    ARRAY_EACH (first, gathering->firsts) {
        if (!context_tick(builder->document->context))
            return NULL;
        if (is_same_row((*first)->element, element))
            return *first;
    }
    return NULL;
}

static void gather(struct builder *builder, struct gathering *gathering, const struct xml *element,
                   const struct section_kind *kind)
{
    struct occurrence *occurrence = ARENA_NEW(&builder->scratch, struct occurrence);
    if (!occurrence)
        return;
    *occurrence = (struct occurrence){.element = element, .kind = kind};

    struct occurrence *last = is_extension(element) ? find_repeated(builder, gathering, element) : NULL;
    if (!last) {
        (void)ARRAY_PUSH(&builder->scratch, gathering->firsts, occurrence);
        return;
    }
    while (last->next && context_tick(builder->document->context))
        last = last->next;
    last->next = occurrence;
}

static void read_row(struct builder *builder, const struct occurrence *first, struct row head)
{
    head.is_deleted = xml_boolean(first->element, "Del", false);
    if (!builder_open_row(builder, &head))
        return;
    for (const struct occurrence *occurrence = first; occurrence; occurrence = occurrence->next)
        read_cells_in(builder, occurrence->element);
    builder_close(builder);
}

static bool is_geometry_row(const struct xml *element)
{
    return !string_starts_with(element->name, "No");
}

static void read_geometry(struct builder *builder, const struct occurrence *first)
{
    uint32_t index = vdx_id(first->element, "IX", NO_ID);
    if (!builder_open_section(builder, N_Geometry, index, xml_boolean(first->element, "Del", false)))
        return;

    struct gathering rows = {0};
    for (const struct occurrence *occurrence = first; occurrence; occurrence = occurrence->next)
        XML_EACH (element, occurrence->element) {
            if (is_geometry_row(element))
                gather(builder, &rows, element, NULL);
            else
                read_cell(builder, element, element->name);
        }

    ARRAY_EACH (row, rows.firsts) {
        const struct xml *element = (*row)->element;
        struct row head = {.type = intern(builder, element->name), .index = vdx_id(element, "IX", NO_ID)};
        read_row(builder, *row, head);
    }
    builder_close(builder);
}

/* Formulas call a row without a name Row_1, Row_2 and so on: by its id, or in Visio 2002 by its place. */
static const char *row_name(struct builder *builder, const struct xml *element, enum row_naming naming)
{
    if (naming == ROWS_INDEXED)
        return NULL;
    const char *name = string_or(xml_get(element, "NameU"), xml_get(element, "Name"));
    if (!string_empty(name))
        return name;

    uint32_t id = vdx_id(element, "ID", NO_ID);
    if (naming == ROWS_EITHER && (id == NO_ID || xml_get(element, "IX")))
        return NULL;
    if (id == NO_ID)
        id = vdx_id(element, "IX", (uint32_t)(builder->rows.count - builder->level.first_row)) + 1;
    return arena_printf(&builder->scratch, "Row_%u", id);
}

static struct row read_row_head(struct builder *builder, const struct occurrence *first)
{
    const struct xml *element = first->element;
    struct row head = {.name = intern(builder, row_name(builder, element, first->kind->naming)),
                       .index = NO_ID};
    if (!head.name)
        head.index = vdx_id(element, "IX", NO_ID);
    if (builder->level.section->name == N_Connection)
        head.type = intern(builder, element->name);
    return head;
}

/* Reads the section to which the row at `start` belongs, and takes its rows off the list. */
static void read_section(struct builder *builder, struct gathering *rows, size_t start)
{
    const char *section = rows->firsts.items[start]->kind->section;
    if (!builder_open_section(builder, intern(builder, section), 0, false))
        return;

    for (size_t i = start; i < rows->firsts.count; i++) {
        const struct occurrence *row = rows->firsts.items[i];
        if (!row || !string_equal(row->kind->section, section))
            continue;
        read_row(builder, row, read_row_head(builder, row));
        rows->firsts.items[i] = NULL;
    }
    builder_close(builder);
}

static const struct section_kind *find_section_kind(const struct xml *element)
{
    for (size_t i = 0; i < COUNT_OF(section_kinds); i++)
        if (xml_is(element, section_kinds[i].element))
            return &section_kinds[i];
    return NULL;
}

void vdx_read_cells(struct builder *builder, const struct xml *sheet)
{
    struct gathering rows = {0};
    XML_EACH (element, sheet) {
        const struct section_kind *kind = find_section_kind(element);
        if (kind)
            gather(builder, &rows, element, kind);
        else if (STRING_INDEX(element->name, cell_groups, -1) >= 0)
            read_cells_in(builder, element);
    }

    for (size_t i = 0; i < rows.firsts.count && context_tick(builder->document->context); i++) {
        const struct occurrence *row = rows.firsts.items[i];
        if (!row)
            continue;
        if (xml_is(row->element, "Geom"))
            read_geometry(builder, row);
        else
            read_section(builder, &rows, i);
    }
}
