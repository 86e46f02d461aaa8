/* Saving: the changes to the sheets are patched into the XML that they were read from. */
#include "base/number.h"
#include "base/strings.h"
#include "formula/value.h"
#include "visio/model/fields.h"
#include "visio/recalc/edit.h"
#include "visio/vsdx/recordsets.h"
#include "xml/markup.h"

struct saver {
    struct visio *document;
    struct visio_page *page; /* NULL for the document's own sheet. */
    struct markup markup;
    struct buffer *out;
    const char *prefix; /* Of Visio's namespace, with its colon. */
    struct arena arena;
};

static const char *spelling(const struct saver *saver, name_id name)
{
    return name ? names_spelling(&saver->document->names, name) : NULL;
}

static void open_tag(struct saver *saver, const char *name, const char *const *attributes)
{
    buffer_char(saver->out, '<');
    buffer_string(saver->out, saver->prefix);
    buffer_string(saver->out, name);
    for (; *attributes; attributes += 2)
        if (attributes[1])
            markup_write_attribute(saver->out, attributes[0], attributes[1]);
}

#define OPEN_TAG(saver, name, ...) open_tag(saver, name, (const char *const[]){__VA_ARGS__, NULL})

static void close_tag(struct saver *saver, const char *name)
{
    buffer_string(saver->out, "</");
    buffer_string(saver->out, saver->prefix);
    buffer_string(saver->out, name);
    buffer_char(saver->out, '>');
}

static const char *digits(struct saver *saver, uint32_t number)
{
    return arena_printf(&saver->arena, "%u", number);
}

static const char *formula_attribute(const struct cell *cell)
{
    static const char *const states[] = {[FORMULA_INHERITED] = "Inh", [FORMULA_NONE] = "No Formula"};
    return cell->formula_state == FORMULA_OWN ? cell->formula : states[cell->formula_state];
}

static const char *error_attribute(const struct cell *cell)
{
    return cell->error ? error_spelling(cell->error) : NULL;
}

/* What the file lacks. */

static void write_cells(struct saver *saver, struct cells cells)
{
    ARRAY_EACH (cell, cells)
        if (cell->is_new) {
            OPEN_TAG(saver, "Cell", "N", spelling(saver, cell->name), "V", cell->text, "U",
                     spelling(saver, cell->unit), "F", formula_attribute(cell), "E", error_attribute(cell));
            buffer_string(saver->out, "/>");
        }
}

/* Writes the new rows from *next on, as far as the first whose index is not below `limit`. */
static void write_rows(struct saver *saver, const struct section *section, size_t *next, uint32_t limit)
{
    for (; *next < section->rows.count && section->rows.items[*next]->index < limit; ++*next) {
        const struct row *row = section->rows.items[*next];
        if (!row->is_new || row == section_row(section->base, row->index))
            continue;
        OPEN_TAG(saver, "Row", "T", section->name == N_Geometry ? spelling(saver, row->type) : NULL,
                 row->name ? "N" : "IX", row->name ? spelling(saver, row->name) : digits(saver, row->index));
        buffer_char(saver->out, '>');
        write_cells(saver, row->cells);
        close_tag(saver, "Row");
    }
}

static void write_sections(struct saver *saver, const struct sheet *sheet)
{
    ARRAY_EACH (item, sheet->sections) {
        const struct section *section = *item;
        if (!section->is_new || section == sheet_section(sheet->base, section->name, section->index))
            continue;
        OPEN_TAG(saver, "Section", "N", spelling(saver, section->name), "IX",
                 section->name == N_Geometry ? digits(saver, section->index) : NULL);
        buffer_char(saver->out, '>');
        write_cells(saver, section->cells);
        write_rows(saver, section, &(size_t){0}, NO_ID);
        close_tag(saver, "Section");
    }
}

static void write_text(struct saver *saver, const struct sheet *sheet)
{
    buffer_printf(saver->out, "<%sText>", saver->prefix);
    ARRAY_EACH (piece, *sheet->text) {
        buffer_printf(saver->out, "<%scp IX='%u'/><%spp IX='%u'/>", saver->prefix, piece->character_row,
                      saver->prefix, piece->paragraph_row);
        buffer_xml(saver->out, piece->text, strlen(piece->text));
    }
    close_tag(saver, "Text");
}

static void write_implied(struct saver *saver, struct sheet *const *shapes, size_t count, size_t *next);

static void write_children(struct saver *saver, const struct sheet *shape)
{
    if (!shape->children.count)
        return;
    buffer_printf(saver->out, "<%sShapes>", saver->prefix);
    write_implied(saver, shape->children.items, shape->children.count, &(size_t){0});
    close_tag(saver, "Shapes");
}

/* Writes the shapes from *next on that the file leaves to their master, as far as the first that it lists. */
static void write_implied(struct saver *saver, struct sheet *const *shapes, size_t count, size_t *next)
{
    static const char *const types[] = {NULL, "Shape", "Group", "Guide", "Foreign"};
    for (; *next < count && shapes[*next]->is_implied; ++*next) {
        const struct sheet *shape = shapes[*next];
        bool is_added = shape->master_shape_id == NO_ID;
        if (is_added && shape->is_deleted)
            continue;
        OPEN_TAG(saver, "Shape", "ID", digits(saver, shape->id), "Type", types[shape->type], "MasterShape",
                 is_added ? NULL : digits(saver, shape->master_shape_id), "NameU",
                 is_added ? shape->universal_name : NULL);
        buffer_char(saver->out, '>');
        write_cells(saver, shape->cells);
        write_sections(saver, shape);
        if (shape->has_new_text)
            write_text(saver, shape);
        write_children(saver, shape);
        close_tag(saver, "Shape");
    }
}

/* What the file has. Each function starts at an element's opening tag, and ends at its closing one. */

static name_id name_attribute(struct saver *saver)
{
    size_t length;
    const char *value = markup_attribute(&saver->markup, "N", &length);
    const name_id *name = value ? table_get(&saver->document->names.ids, value, length) : NULL;
    return name ? *name : NO_NAME;
}

static uint32_t number_attribute(struct saver *saver, const char *name, uint32_t otherwise)
{
    size_t length;
    double number;
    const char *value = markup_attribute(&saver->markup, name, &length);
    return value && ascii_digit(*value) && number_scan(value, &number) && number < NO_ID ? (uint32_t)number
                                                                                         : otherwise;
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

static void patch_cell(struct saver *saver, struct cells cells)
{
    const struct cell *cell =
        markup_is(&saver->markup, "Cell") ? cells_find(cells, name_attribute(saver)) : NULL;
    if (cell && cell->is_changed) {
        markup_set_attributes(&saver->markup,
                              (const char *const[]){"V", cell->text, "U", spelling(saver, cell->unit), "E",
                                                    error_attribute(cell), cell->has_new_formula ? "F" : NULL,
                                                    formula_attribute(cell), NULL});
        if (!saver->markup.closes && !markup_attribute(&saver->markup, "V", &(size_t){0}))
            markup_drop_text(&saver->markup); /* It was the old value. */
    }
    markup_skip(&saver->markup);
}

/* A shape that is removed; or a row or a section that was deleted in the file, and has been made again. */
static void drop(struct saver *saver)
{
    markup_copy_before(&saver->markup);
    markup_skip(&saver->markup);
    saver->markup.copied = saver->markup.after;
}

static void patch_row(struct saver *saver, const struct row *row)
{
    bool is_empty = markup_enter(&saver->markup);
    while (next_child(saver, is_empty))
        patch_cell(saver, row->cells);
    write_cells(saver, row->cells);
    leave(saver, is_empty);
}

static void patch_section(struct saver *saver, const struct section *section)
{
    bool is_empty = markup_enter(&saver->markup);
    uint32_t index = section->name == N_Geometry ? 0 : NO_ID;
    size_t next = 0;
    write_cells(saver, section->cells);
    while (next_child(saver, is_empty)) {
        if (!markup_is(&saver->markup, "Row")) {
            patch_cell(saver, section->cells);
            continue;
        }
        name_id name = name_attribute(saver);
        index = number_attribute(saver, "IX", index + 1);
        const struct row *row = name ? section_named_row(section, name) : section_row(section, index);
        markup_copy_before(&saver->markup);
        write_rows(saver, section, &next, row ? row->index : 0);
        if (!row || (!row->is_new && number_attribute(saver, "Del", 0)))
            markup_skip(&saver->markup);
        else if (row->is_new)
            drop(saver);
        else
            patch_row(saver, row);
    }
    write_rows(saver, section, &next, NO_ID);
    leave(saver, is_empty);
}

/* The text that is stored with a field has to be that of its new value. */
static void patch_fields(struct saver *saver, const struct sheet *sheet)
{
    struct look look = {saver->document, saver->page, sheet};
    size_t next = 0;
    for (bool is_empty = saver->markup.closes; next_child(saver, is_empty); markup_skip(&saver->markup)) {
        if (!markup_is(&saver->markup, "fld"))
            continue;
        while (next < sheet->text->count && sheet->text->items[next].field_row == NO_ID)
            next++;
        const struct text_piece *piece = next < sheet->text->count ? &sheet->text->items[next++] : NULL;
        const char *shown = piece ? piece_text(&look, piece, &saver->arena) : NULL;
        if (shown && !string_equal(shown, piece->text))
            markup_set_text(&saver->markup, shown);
    }
}

static void patch_shapes(struct saver *saver, struct sheet *const *shapes, size_t count);

/* The schema has cells and sections first, then the text and the subshapes. */
static void write_formats(struct saver *saver, const struct sheet *sheet, int *stage, int wanted)
{
    markup_copy_before(&saver->markup);
    if (*stage < 1 && wanted >= 1)
        write_cells(saver, sheet->cells);
    if (*stage < 2 && wanted >= 2)
        write_sections(saver, sheet);
    if (*stage < 2 && wanted >= 2 && sheet->has_new_text)
        write_text(saver, sheet);
    *stage = wanted > *stage ? wanted : *stage;
}

static void patch_sheet(struct saver *saver, const struct sheet *sheet)
{
    struct markup *markup = &saver->markup;
    bool is_empty = markup_enter(markup), has_children = false;
    uint32_t geometry = NO_ID;
    int stage = 0;
    while (next_child(saver, is_empty)) {
        bool is_section = markup_is(markup, "Section");
        if (!markup_is(markup, "Cell") && !markup_is(markup, "Trigger"))
            write_formats(saver, sheet, &stage, is_section ? 1 : 2);
        name_id name = is_section ? name_attribute(saver) : NO_NAME;
        geometry = name == N_Geometry ? number_attribute(saver, "IX", geometry + 1) : geometry;
        const struct section *section =
            name ? sheet_section(sheet, name, name == N_Geometry ? geometry : 0) : NULL;
        if (section ? section->is_new : markup_is(markup, "Text") && sheet->has_new_text)
            drop(saver);
        else if (section)
            patch_section(saver, section);
        else if (markup_is(markup, "Text") && sheet->text && saver->page)
            patch_fields(saver, sheet);
        else if (markup_is(markup, "Shapes"))
            has_children = true, patch_shapes(saver, sheet->children.items, sheet->children.count);
        else
            patch_cell(saver, sheet->cells);
    }
    write_formats(saver, sheet, &stage, 2);
    if (!has_children)
        write_children(saver, sheet);
    leave(saver, is_empty);
}

static void patch_shapes(struct saver *saver, struct sheet *const *shapes, size_t count)
{
    bool is_empty = markup_enter(&saver->markup);
    size_t next = 0;
    while (next_child(saver, is_empty)) {
        const struct sheet *shape = NULL;
        if (markup_is(&saver->markup, "Shape")) {
            markup_copy_before(&saver->markup);
            write_implied(saver, shapes, count, &next);
            shape = next < count ? shapes[next++] : NULL;
            uint32_t id = number_attribute(saver, "ID", shape ? shape->id : NO_ID);
            shape = shape && shape->id == id ? shape : visio_find_shape(saver->page, id);
        }
        if (shape && shape->is_changed && shape->is_deleted && shape->master_shape_id == NO_ID)
            drop(saver);
        else if (shape && shape->is_changed)
            patch_sheet(saver, shape);
        else
            markup_skip(&saver->markup);
    }
    write_implied(saver, shapes, count, &next);
    leave(saver, is_empty);
}

/* Finds the page's shapes or, without a page, the sheets of the document and of its pages. */
static void patch_part(struct saver *saver, const struct visio_pages *pages)
{
    struct markup *markup = &saver->markup;
    const struct visio_page *listed = NULL;
    size_t count = 0;
    while (markup_next(markup) && context_tick(saver->document->context)) {
        if (!markup->opens)
            continue;
        if (pages && (markup_is(markup, "Page") || markup_is(markup, "Master")))
            listed = count < pages->list.count ? pages->list.items[count++] : NULL;
        const struct sheet *sheet = markup_is(markup, "DocumentSheet")         ? saver->document->sheet
                                    : listed && markup_is(markup, "PageSheet") ? listed->sheet
                                                                               : NULL;
        bool has_shapes = saver->page && markup_is(markup, "Shapes");
        if (!has_shapes && !(sheet && sheet->is_changed && !saver->page))
            continue;
        saver->prefix = string_or(
            arena_substring(&saver->arena, markup->start + 1, (size_t)(markup->name - markup->start) - 1),
            "");
        if (has_shapes)
            patch_shapes(saver, saver->page->shapes.items, saver->page->shapes.count);
        else
            patch_sheet(saver, sheet);
    }
}

static void save_part(struct visio *document, struct part *part, struct visio_page *page,
                      const struct visio_pages *pages)
{
    struct buffer old = {.context = document->context}, patched = old;
    struct saver saver = {document, page, .out = &patched, .arena = {document->context}};
    if (part && part_read_original(part, &old) && markup_open(&saver.markup, buffer_bytes(&old), &patched)) {
        patch_part(&saver, pages);
        if (markup_close(&saver.markup))
            part_replace(part, &patched);
    }
    buffer_release(&old);
    buffer_release(&patched);
    arena_release(&saver.arena);
}

bool vsdx_save(struct visio *document, struct buffer *out)
{
    const struct visio_pages *pages = document->is_stencil ? &document->masters : &document->pages;
    bool has_changed_page = false;
    if (!visio_update(document))
        return false;
    ARRAY_EACH (page, pages->list) {
        bool has_changed_shape = false;
        ARRAY_EACH (shape, (*page)->shapes)
            has_changed_shape |= (*shape)->is_changed;
        if (has_changed_shape)
            save_part(document, (*page)->part, *page, NULL);
        has_changed_page |= (*page)->sheet->is_changed;
    }
    if (has_changed_page)
        save_part(document, pages->part, NULL, pages);
    if (document->sheet && document->sheet->is_changed)
        save_part(document, document->part, NULL, NULL);
    return context_ok(document->context) && vsdx_save_recordsets(document) &&
           package_write(document->package, out);
}
