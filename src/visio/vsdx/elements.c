/* The elements of a sheet, with their attributes in Visio's order. */
#include "visio/vsdx/elements.h"

#include "formula/value.h"
#include "xml/markup.h"

static const char *spelling(const struct visio *document, name_id name)
{
    return name ? names_spelling(&document->names, name) : NULL;
}

static void begin_tag(struct element_writer *writer, const char *name)
{
    buffer_char(writer->out, '<');
    buffer_string(writer->out, writer->prefix);
    buffer_string(writer->out, name);
}

/* Nothing is written for a NULL value. */
static void write_attribute(struct element_writer *writer, const char *name, const char *value)
{
    if (value)
        markup_write_attribute(writer->out, name, value);
}

static void write_id(struct element_writer *writer, const char *name, uint32_t id)
{
    buffer_printf(writer->out, " %s='%u'", name, id);
}

void element_close(struct element_writer *writer, const char *name)
{
    buffer_string(writer->out, "</");
    buffer_string(writer->out, writer->prefix);
    buffer_string(writer->out, name);
    buffer_char(writer->out, '>');
}

const char *cell_unit_attribute(const struct visio *document, const struct cell *cell)
{
    return spelling(document, cell->unit);
}

const char *cell_formula_attribute(const struct cell *cell)
{
    switch (cell->formula_state) {
    case FORMULA_OWN:
        return cell->formula;
    case FORMULA_INHERITED:
        return "Inh";
    case FORMULA_NONE:
        return "No Formula";
    default:
        return NULL;
    }
}

const char *cell_error_attribute(const struct cell *cell)
{
    return cell->error ? error_spelling(cell->error) : NULL;
}

void element_write_cell(struct element_writer *writer, const struct cell *cell)
{
    begin_tag(writer, "Cell");
    write_attribute(writer, "N", spelling(writer->document, cell->name));
    write_attribute(writer, "V", cell->text);
    write_attribute(writer, "U", cell_unit_attribute(writer->document, cell));
    write_attribute(writer, "F", cell_formula_attribute(cell));
    write_attribute(writer, "E", cell_error_attribute(cell));
    buffer_string(writer->out, "/>");
}

static void write_mark(struct element_writer *writer, const char *name, uint32_t row)
{
    begin_tag(writer, name);
    write_id(writer, "IX", row);
    buffer_string(writer->out, "/>");
}

void element_write_text(struct element_writer *writer, const struct sheet_text *text)
{
    begin_tag(writer, "Text");
    buffer_char(writer->out, '>');
    ARRAY_EACH (piece, *text) {
        write_mark(writer, "cp", piece->character_row);
        write_mark(writer, "pp", piece->paragraph_row);
        buffer_xml(writer->out, piece->text, strlen(piece->text));
    }
    element_close(writer, "Text");
}

void element_open_row(struct element_writer *writer, const struct section *section, const struct row *row)
{
    begin_tag(writer, "Row");
    if (section->name == N_Geometry)
        write_attribute(writer, "T", spelling(writer->document, row->type));
    if (row->name)
        write_attribute(writer, "N", spelling(writer->document, row->name));
    else
        write_id(writer, "IX", row->index);
    buffer_char(writer->out, '>');
}

void element_open_section(struct element_writer *writer, const struct section *section)
{
    begin_tag(writer, "Section");
    write_attribute(writer, "N", spelling(writer->document, section->name));
    if (section->name == N_Geometry)
        write_id(writer, "IX", section->index);
    buffer_char(writer->out, '>');
}

void element_open_shape(struct element_writer *writer, const struct sheet *shape)
{
    static const char *const types[] = {
        [SHAPE_UNSTATED] = NULL, [SHAPE_PLAIN] = "Shape",     [SHAPE_GROUP] = "Group",
        [SHAPE_GUIDE] = "Guide", [SHAPE_FOREIGN] = "Foreign",
    };

    begin_tag(writer, "Shape");
    write_id(writer, "ID", shape->id);
    write_attribute(writer, "Type", types[shape->type]);
    if (shape->master_shape_id != NO_ID)
        write_id(writer, "MasterShape", shape->master_shape_id);
    write_attribute(writer, "NameU", shape->universal_name);
    buffer_char(writer->out, '>');
}

void element_open_shapes(struct element_writer *writer)
{
    begin_tag(writer, "Shapes");
    buffer_char(writer->out, '>');
}
