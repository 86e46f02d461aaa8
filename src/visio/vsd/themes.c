/* Formulas that take their values from a theme.
 *
 * A binary file has the values but not the theme: Visio 2007 and 2010 have their themes built in, and later
 * versions drop theirs. Recalculating such a formula would turn the shape back to the look of no theme. So it
 * is given its stored value as the result for a drawing without a theme, which is how Visio's own masters are
 * written since 2013: THEMEVAL("LineWeight",0.24PT). */
#include "visio/vsd/reader.h"

#include "base/strings.h"
#include "formula/source.h"
#include "visio/model/address.h"
#include "visio/model/stored.h"

#define IF_THEMED "IF(ISTHEMED(),"

bool vsd_page_has_theme(const struct visio *document, const struct visio_page *page)
{
    static const char *const rows[] = {"msvThemeColors", "msvThemeEffects"};
    const struct section *user = sheet_section(page->sheet, N_User, 0);
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        if (row_number(section_named_row(user, names_find(&document->names, rows[i])), N_Value, 0) != 0)
            return true;
    return false;
}

static const char *inherited_formula(const struct vsd_reader *reader, const struct vsd_place *place,
                                     name_id name)
{
    bool may_be_themed = !place->section || place->section == N_Character;
    if (!reader->heir || !may_be_themed)
        return NULL;
    const struct visio_page *master;
    const char *formula =
        address_formula(reader->heir, ROW_ADDRESS(place->section, place->row_index, name), &master);

    /* The master's other shapes have other ids on the page. */
    return formula && strstr(formula, "Sheet.") ? NULL : formula;
}

/* On a page without a theme, the formulas of 2007 and 2010 give the stored values as they are. */
static bool needs_theme(const struct vsd_reader *reader, const char *formula)
{
    if (!formula || !strstr(formula, "THEME"))
        return false;
    if (SOURCE_FIND_CALL(formula, FUNCTION_THEMEVAL, FUNCTION_THEMEPROP))
        return true;
    return reader->has_theme && SOURCE_FIND_CALL(formula, FUNCTION_THEME, FUNCTION_CELLISTHEMED);
}

/* False if the value has no spelling in a formula. */
static bool append_literal(struct vsd_reader *reader, const struct vsd_place *place, const struct cell *cell)
{
    struct buffer *out = &reader->text;
    struct color color;
    if (cell->is_number) {
        buffer_string(out, cell->text);
    } else if (*cell->text == '#' && color_parse(cell->text, &color)) {
        buffer_printf(out, "RGB(%d,%d,%d)", color.red, color.green, color.blue);
    } else if (cell_type(reader->file->document, place->section, cell->name) == CELL_FONT &&
               !strchr(cell->text, '"')) {
        buffer_printf(out, "FONT(\"%s\")", cell->text);
    } else {
        return false;
    }
    return true;
}

/* The argument of a formula that is THEME("name") and nothing else, with its closing bracket; or NULL. */
static const char *sole_name(const char *formula)
{
    if (!string_starts_with(formula, "THEME(\""))
        return NULL;
    const char *argument = formula + strlen("THEME(");
    return string_equal(source_argument_end(argument), ")") ? argument : NULL;
}

void vsd_keep_themed_value(struct vsd_reader *reader, const struct vsd_place *place, struct cell *cell)
{
    const char *formula = NULL;
    if (cell->formula_state == FORMULA_OWN)
        formula = cell->formula;
    else if (cell->formula_state == FORMULA_INHERITED)
        formula = inherited_formula(reader, place, cell->name);
    if (!needs_theme(reader, formula))
        return;

    struct buffer *out = &reader->text;
    const char *name = sole_name(formula);
    out->size = 0;
    if (name) {
        buffer_string(out, "THEMEVAL(");
        buffer_append(out, name, strlen(name) - 1);
        buffer_char(out, ',');
    } else if (string_starts_with(formula, IF_THEMED)) {
        /* The master's or the style's has been through here. */
        const char *original = formula + strlen(IF_THEMED);
        buffer_append(out, formula, (size_t)(source_argument_end(original) - formula));
        buffer_char(out, ',');
    } else {
        buffer_printf(out, IF_THEMED "%s,", formula);
    }

    if (!append_literal(reader, place, cell))
        return;
    buffer_char(out, ')');
    builder_set_formula(&reader->builder, cell, out->data, out->size);
}
