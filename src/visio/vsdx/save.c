/* Saving: the changes to the sheets are patched into the XML that they were read from. */
#include "base/number.h"
#include "base/strings.h"
#include "visio/model/fields.h"
#include "visio/vsdx/elements.h"
#include "visio/vsdx/parts.h"
#include "xml/markup.h"

struct saver {
    struct visio *document;
    struct visio_page *page; /* NULL for the sheets of the document and of its pages. */
    struct markup markup;
    struct element_writer writer;
    struct arena arena;
};

/* What the file lacks. */

static void write_new_cells(struct saver *saver, struct cells cells)
{
    ARRAY_EACH (cell, cells)
        if (cell->is_new)
            element_write_cell(&saver->writer, cell);
}

/* Writes the new rows from `next` on, as far as the first whose index is not below `limit`. Gives its place.
 */
static size_t write_new_rows(struct saver *saver, const struct section *section, size_t next, uint32_t limit)
{
    for (; next < section->rows.count && section->rows.items[next]->index < limit; next++) {
        const struct row *row = section->rows.items[next];
        if (!row->is_new || row == section_row(section->base, row->index))
            continue;
        element_open_row(&saver->writer, section, row);
        write_new_cells(saver, row->cells);
        element_close(&saver->writer, "Row");
    }
    return next;
}

static void write_new_sections(struct saver *saver, const struct sheet *sheet)
{
    ARRAY_EACH (item, sheet->sections) {
        const struct section *section = *item;
        if (!section->is_new || section == sheet_section(sheet->base, section->name, section->index))
            continue;
        element_open_section(&saver->writer, section);
        write_new_cells(saver, section->cells);
        write_new_rows(saver, section, 0, NO_ID);
        element_close(&saver->writer, "Section");
    }
}

static size_t write_new_shapes(struct saver *saver, struct sheet *const *shapes, size_t count, size_t next);

static void write_children(struct saver *saver, const struct sheet *shape)
{
    if (!shape->children.count)
        return;
    element_open_shapes(&saver->writer);
    write_new_shapes(saver, shape->children.items, shape->children.count, 0);
    element_close(&saver->writer, "Shapes");
}

/* Writes the shapes from `next` on, as far as the first that the file has. Gives its place. */
static size_t write_new_shapes(struct saver *saver, struct sheet *const *shapes, size_t count, size_t next)
{
    for (; next < count && !sheet_is_stored(shapes[next]); next++) {
        const struct sheet *shape = shapes[next];
        if (shape->is_added && shape->is_deleted)
            continue;
        element_open_shape(&saver->writer, shape);
        write_new_cells(saver, shape->cells);
        write_new_sections(saver, shape);
        if (shape->has_new_text)
            element_write_text(&saver->writer, shape->text);
        write_children(saver, shape);
        element_close(&saver->writer, "Shape");
    }
    return next;
}

/* What the file has. Each function starts at an element's opening tag, and ends at its closing one. */

static name_id name_attribute(struct saver *saver)
{
    size_t length;
    const char *value = markup_attribute(&saver->markup, "N", &length);
    if (!value)
        return NO_NAME;
    const name_id *name = table_get(&saver->document->names.ids, value, length);
    return name ? *name : NO_NAME;
}

static uint32_t number_attribute(struct saver *saver, const char *name, uint32_t otherwise)
{
    size_t length;
    double number;
    const char *value = markup_attribute(&saver->markup, name, &length);
    if (value && ascii_digit(*value) && number_scan(value, &number) && number < NO_ID)
        return (uint32_t)number;
    return otherwise;
}

/* Moves to the element's next child. At its end instead, gives false, ready for more content. */
static bool next_child(struct saver *saver, bool is_empty)
{
    if (!is_empty && markup_next(&saver->markup) && saver->markup.opens)
        return true;
    markup_copy_before(&saver->markup);
    return false;
}

static void leave(struct saver *saver, bool was_empty)
{
    if (was_empty)
        markup_end_element(&saver->markup);
}

static void rewrite_cell(struct saver *saver, const struct cell *cell)
{
    /* The list ends before F unless the formula has changed. */
    const char *formula_name = cell->has_new_formula ? "F" : NULL;
    const char *const changes[] = {"V",          cell->text,
                                   "U",          cell_unit_attribute(saver->document, cell),
                                   "E",          cell_error_attribute(cell),
                                   formula_name, cell_formula_attribute(cell),
                                   NULL};
    markup_set_attributes(&saver->markup, changes);

    size_t length;
    bool had_value_as_content = !saver->markup.closes && !markup_attribute(&saver->markup, "V", &length);
    if (had_value_as_content)
        markup_drop_text(&saver->markup);
}

/* Any other element is passed over. */
static void patch_cell(struct saver *saver, struct cells cells)
{
    if (markup_is(&saver->markup, "Cell")) {
        const struct cell *cell = cells_find(cells, name_attribute(saver));
        if (cell && cell->is_changed)
            rewrite_cell(saver, cell);
    }
    markup_skip(&saver->markup);
}

/* A shape that is removed; or a row or a section that was deleted in the file, and has been made again. */
static void patch_row(struct saver *saver, const struct row *row)
{
    bool is_empty = markup_enter(&saver->markup);
    while (next_child(saver, is_empty))
        patch_cell(saver, row->cells);
    write_new_cells(saver, row->cells);
    leave(saver, is_empty);
}

static void patch_section(struct saver *saver, const struct section *section)
{
    bool is_empty = markup_enter(&saver->markup);
    uint32_t following = section->name == N_Geometry ? 1 : 0;
    size_t next = 0;
    write_new_cells(saver, section->cells);

    while (next_child(saver, is_empty)) {
        if (!markup_is(&saver->markup, "Row")) {
            patch_cell(saver, section->cells);
            continue;
        }

        name_id name = name_attribute(saver);
        uint32_t index = number_attribute(saver, "IX", following);
        following = index + 1;
        const struct row *row = name ? section_named_row(section, name) : section_row(section, index);
        markup_copy_before(&saver->markup);
        if (row)
            next = write_new_rows(saver, section, next, row->index);

        if (!row || (!row->is_new && number_attribute(saver, "Del", 0)))
            markup_skip(&saver->markup);
        else if (row->is_new)
            markup_drop(&saver->markup);
        else
            patch_row(saver, row);
    }

    write_new_rows(saver, section, next, NO_ID);
    leave(saver, is_empty);
}

/* The next piece that is a field, from *next on, or NULL. */
static const struct text_piece *next_field(const struct sheet_text *text, size_t *next)
{
    while (*next < text->count) {
        const struct text_piece *piece = &text->items[*next];
        *next += 1;
        if (piece->field_row != NO_ID)
            return piece;
    }
    return NULL;
}

/* The text that is stored with a field has to be that of its new value. */
static void patch_fields(struct saver *saver, const struct sheet *sheet)
{
    struct look look = {.document = saver->document, .page = saver->page, .sheet = sheet};
    bool is_empty = saver->markup.closes;
    size_t next = 0;

    while (next_child(saver, is_empty)) {
        const struct text_piece *piece = NULL;
        if (markup_is(&saver->markup, "fld"))
            piece = next_field(sheet->text, &next);
        if (piece) {
            const char *shown = piece_text(&look, piece, &saver->arena);
            if (!string_equal(shown, piece->text))
                markup_set_text(&saver->markup, shown);
        }
        markup_skip(&saver->markup);
    }
}

static void patch_shapes(struct saver *saver, struct sheet *const *shapes, size_t count);

/* The schema has a sheet's cells first, then its sections, then its text and its subshapes. So what is new is
 * written before the first element of a later kind. */
struct sheet_progress {
    bool has_written_cells, has_written_sections, has_met_shapes;
    uint32_t next_geometry;
};

static void end_cells(struct saver *saver, const struct sheet *sheet, struct sheet_progress *progress)
{
    markup_copy_before(&saver->markup);
    if (!progress->has_written_cells)
        write_new_cells(saver, sheet->cells);
    progress->has_written_cells = true;
}

static void end_sections(struct saver *saver, const struct sheet *sheet, struct sheet_progress *progress)
{
    end_cells(saver, sheet, progress);
    if (progress->has_written_sections)
        return;
    progress->has_written_sections = true;
    write_new_sections(saver, sheet);
    if (sheet->has_new_text)
        element_write_text(&saver->writer, sheet->text);
}

static void patch_listed_section(struct saver *saver, const struct sheet *sheet,
                                 struct sheet_progress *progress)
{
    name_id name = name_attribute(saver);
    uint32_t index = 0;
    if (name == N_Geometry) {
        index = number_attribute(saver, "IX", progress->next_geometry);
        progress->next_geometry = index + 1;
    }

    const struct section *section = name ? sheet_section(sheet, name, index) : NULL;
    if (!section)
        markup_skip(&saver->markup);
    else if (section->is_new)
        markup_drop(&saver->markup);
    else
        patch_section(saver, section);
}

static void patch_text(struct saver *saver, const struct sheet *sheet)
{
    if (sheet->has_new_text)
        markup_drop(&saver->markup);
    else if (sheet->text && saver->page)
        patch_fields(saver, sheet);
    else
        markup_skip(&saver->markup);
}

static void patch_sheet(struct saver *saver, const struct sheet *sheet)
{
    struct markup *markup = &saver->markup;
    struct sheet_progress progress = {0};
    bool is_empty = markup_enter(markup);

    while (next_child(saver, is_empty)) {
        if (markup_is(markup, "Cell") || markup_is(markup, "Trigger")) {
            patch_cell(saver, sheet->cells);
        } else if (markup_is(markup, "Section")) {
            end_cells(saver, sheet, &progress);
            patch_listed_section(saver, sheet, &progress);
        } else if (markup_is(markup, "Text")) {
            end_sections(saver, sheet, &progress);
            patch_text(saver, sheet);
        } else if (markup_is(markup, "Shapes")) {
            end_sections(saver, sheet, &progress);
            progress.has_met_shapes = true;
            patch_shapes(saver, sheet->children.items, sheet->children.count);
        } else {
            end_sections(saver, sheet, &progress);
            markup_skip(markup);
        }
    }

    end_sections(saver, sheet, &progress);
    if (!progress.has_met_shapes)
        write_children(saver, sheet);
    leave(saver, is_empty);
}

/* `expected` is the shape that the model has in this place, or NULL. */
static void patch_shape(struct saver *saver, const struct sheet *expected)
{
    const struct sheet *shape = expected;
    uint32_t id = number_attribute(saver, "ID", NO_ID);
    if (!shape || (id != NO_ID && id != shape->id))
        shape = visio_find_shape(saver->page, id);

    if (!shape || !shape->is_changed)
        markup_skip(&saver->markup);
    else if (shape->is_deleted && shape->master_shape_id == NO_ID)
        markup_drop(&saver->markup);
    else
        patch_sheet(saver, shape);
}

static void patch_shapes(struct saver *saver, struct sheet *const *shapes, size_t count)
{
    bool is_empty = markup_enter(&saver->markup);
    size_t next = 0;

    while (next_child(saver, is_empty)) {
        if (!markup_is(&saver->markup, "Shape") || !saver->page) {
            markup_skip(&saver->markup);
            continue;
        }

        markup_copy_before(&saver->markup);
        next = write_new_shapes(saver, shapes, count, next);
        const struct sheet *expected = NULL;
        if (next < count) {
            expected = shapes[next];
            next++;
        }
        patch_shape(saver, expected);
    }

    write_new_shapes(saver, shapes, count, next);
    leave(saver, is_empty);
}

/* New elements get the namespace prefix of the one that the walk has come to. */
static void adopt_prefix(struct saver *saver)
{
    const struct markup *markup = &saver->markup;
    const char *start = markup->start + strlen("<");
    saver->writer.prefix =
        string_or(arena_substring(&saver->arena, start, (size_t)(markup->name - start)), "");
}

static void patch_page_part(struct saver *saver)
{
    struct markup *markup = &saver->markup;
    while (markup_next(markup) && context_tick(saver->document->context))
        if (markup->opens && markup_is(markup, "Shapes")) {
            adopt_prefix(saver);
            patch_shapes(saver, saver->page->shapes.items, saver->page->shapes.count);
        }
}

/* The document part or, with `pages`, the part that lists those. */
static void patch_own_sheets(struct saver *saver, const struct visio_pages *pages)
{
    struct markup *markup = &saver->markup;
    const struct visio_page *listed = NULL;
    size_t next = 0;

    while (markup_next(markup) && context_tick(saver->document->context)) {
        if (!markup->opens)
            continue;
        if (pages && (markup_is(markup, "Page") || markup_is(markup, "Master"))) {
            listed = next < pages->list.count ? pages->list.items[next] : NULL;
            next++;
        }

        const struct sheet *sheet = NULL;
        if (markup_is(markup, "DocumentSheet"))
            sheet = saver->document->sheet;
        else if (listed && markup_is(markup, "PageSheet"))
            sheet = listed->sheet;
        if (sheet && sheet->is_changed) {
            adopt_prefix(saver);
            patch_sheet(saver, sheet);
        }
    }
}

static void save_part(struct visio *document, struct part *part, struct visio_page *page,
                      const struct visio_pages *pages)
{
    if (!part)
        return;
    struct buffer old = {.context = document->context};
    struct buffer patched = {.context = document->context};
    struct saver saver = {
        .document = document,
        .page = page,
        .writer = {.document = document, .out = &patched},
        .arena = {.context = document->context},
    };

    if (part_read_original(part, &old) && markup_open(&saver.markup, buffer_bytes(&old), &patched)) {
        if (page)
            patch_page_part(&saver);
        else
            patch_own_sheets(&saver, pages);
        if (markup_close(&saver.markup))
            part_replace(part, &patched);
    }

    buffer_release(&old);
    buffer_release(&patched);
    arena_release(&saver.arena);
}

static bool has_changed_shape(const struct visio_page *page)
{
    ARRAY_EACH (shape, page->shapes)
        if ((*shape)->is_changed)
            return true;
    return false;
}

bool vsdx_save(struct visio *document, struct buffer *out)
{
    const struct vsdx *file = vsdx_of(document);
    const struct visio_pages *pages = visio_shown_pages(document);

    bool has_changed_page_sheet = false;
    ARRAY_EACH (page, pages->list) {
        if (has_changed_shape(*page))
            save_part(document, (*page)->origin, *page, NULL);
        if ((*page)->sheet->is_changed)
            has_changed_page_sheet = true;
    }
    if (has_changed_page_sheet)
        save_part(document, document->is_stencil ? file->masters_part : file->pages_part, NULL, pages);
    if (document->sheet && document->sheet->is_changed)
        save_part(document, file->document_part, NULL, NULL);

    if (!context_ok(document->context) || !vsdx_save_recordsets(document))
        return false;
    return package_write(file->package, out);
}
