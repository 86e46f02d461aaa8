/* From the XML of a Visio part to sheets ([MS-VSDX] 2.3). */
#include "visio/model/document.h"

#include "base/number.h"
#include "base/strings.h"
#include "formula/value.h"

#include <stdlib.h>

struct parser;

/* An element that is open. It passes all but `finish` and the starts on to those inside it. */
struct frame {
    void (*finish)(struct parser *parser, struct frame *frame);
    struct visio_page *page;
    struct sheet *sheet;
    struct section *section;
    struct row *row;
    struct foreign *foreign;
    const char **data_text;
    bool in_text;
    size_t first_cell, first_row, first_section; /* On the parser's stacks. */
};

struct parser {
    struct visio *document;
    struct part *part;
    struct arena *arena, scratch;
    const char *known_space; /* The last that proved to be Visio's. */
    size_t shape_count, group_depth;
    ARRAY(struct frame) frames;
    /* What is gathered here goes into the arena at its exact size when its owner closes. */
    ARRAY(struct cell) cells;
    ARRAY(const struct row *) rows;
    ARRAY(const struct section *) sections;
    ARRAY(struct text_piece) pieces;
    struct text_piece piece;
    struct buffer characters;
};

static bool is_visio(const char *space)
{
    return string_equal(space, "http://schemas.microsoft.com/office/visio/2012/main") ||
           string_equal(space, "http://schemas.microsoft.com/office/visio/2011/1/core");
}

static bool value_is(const struct xml_attribute *attribute, const char *text)
{
    return attribute && attribute->length == strlen(text) &&
           memcmp(attribute->value, text, attribute->length) == 0;
}

static const char *get_string(struct parser *parser, const struct xml_tag *tag, const char *name)
{
    const struct xml_attribute *attribute = xml_tag_find(tag, name);
    return attribute ? arena_substring(parser->arena, attribute->value, attribute->length) : NULL;
}

static name_id get_name(struct parser *parser, const struct xml_tag *tag, const char *name)
{
    const struct xml_attribute *attribute = xml_tag_find(tag, name);
    return attribute ? names_intern(&parser->document->names, attribute->value, attribute->length) : NO_NAME;
}

static uint32_t get_id(const struct xml_tag *tag, const char *name, uint32_t otherwise)
{
    const struct xml_attribute *attribute = xml_tag_find(tag, name);
    uint64_t id = 0;
    for (size_t i = 0; attribute && i < attribute->length; i++)
        if (!ascii_digit(attribute->value[i]) ||
            (id = id * 10 + (uint64_t)(attribute->value[i] - '0')) >= NO_ID)
            return otherwise;
    return attribute && attribute->length ? (uint32_t)id : otherwise;
}

static bool get_flag(const struct xml_tag *tag, const char *name)
{
    const struct xml_attribute *attribute = xml_tag_find(tag, name);
    return value_is(attribute, "1") || value_is(attribute, "true");
}

static void read_value(struct parser *parser, const struct xml_attribute *value, struct cell *cell)
{
    static const char *const digits[] = {"0", "1", "2", "3", "4", "5", "6", "7", "8", "9"};
    if (value->length == 1 && ascii_digit(*value->value)) {
        cell->text = digits[*value->value - '0'];
        cell->number = *value->value - '0';
        cell->is_number = true;
        return;
    }
    cell->is_themed = value_is(value, "Themed");
    cell->text = cell->is_themed ? "Themed"
                                 : string_or(arena_substring(parser->arena, value->value, value->length), "");
    cell->is_number = number_parse(cell->text, &cell->number);
}

static uint8_t read_error(struct parser *parser, const struct xml_attribute *error)
{
    return (uint8_t)error_find(string_or(arena_substring(&parser->scratch, error->value, error->length), ""));
}

/* Visio writes a string with line breaks as the cell's content, and no V. */
static void finish_cell(struct parser *parser, struct frame *frame)
{
    const char *text = arena_substring(parser->arena, parser->characters.data, parser->characters.size);
    if (text && text[strspn(text, " \t\r\n")])
        parser->cells.items[frame->first_cell - 1].text = text;
    parser->characters.size = 0;
}

static bool start_cell(struct parser *parser, const struct xml_tag *tag, struct frame *frame)
{
    struct cell cell = {.text = ""};
    for (const struct xml_attribute *at = tag->attributes; at < tag->attributes + tag->attribute_count;
         at++) {
        char letter = (char)(at->name[1] ? 0 : at->name[0]);
        if (letter == 'N' || letter == 'U')
            *(letter == 'N' ? &cell.name : &cell.unit) =
                names_intern(&parser->document->names, at->value, at->length);
        else if (letter == 'V')
            read_value(parser, at, &cell);
        else if (letter == 'E')
            cell.error = read_error(parser, at);
        else if (letter == 'F' && value_is(at, "Inh"))
            cell.formula_state = FORMULA_INHERITED;
        else if (letter == 'F' && (!at->length || value_is(at, "No Formula")))
            cell.formula_state = FORMULA_NONE;
        else if (letter == 'F' && (cell.formula = arena_substring(parser->arena, at->value, at->length)))
            cell.formula_state = FORMULA_OWN;
    }
    if (!frame->sheet || !cell.name || !ARRAY_PUSH(&parser->scratch, parser->cells, cell) || *cell.text ||
        frame->in_text || xml_tag_find(tag, "V"))
        return false;
    frame->finish = finish_cell;
    return frame->in_text = true;
}

static int compare_cells(const void *a, const void *b)
{
    name_id first = ((const struct cell *)a)->name, second = ((const struct cell *)b)->name;
    return (first > second) - (first < second);
}

static struct cells take_cells(struct parser *parser, const struct frame *frame)
{
    size_t count = parser->cells.count - frame->first_cell;
    parser->cells.count = frame->first_cell;
    struct cell *cells =
        count ? arena_copy(parser->arena, parser->cells.items + frame->first_cell, count * sizeof *cells)
              : NULL;
    /* A sheet has few cells, in runs that are already in order. */
    if (cells && count > 100)
        qsort(cells, count, sizeof *cells, compare_cells);
    for (size_t i = 1; cells && i < count; i++) {
        struct cell cell = cells[i];
        size_t at = i;
        for (; at > 0 && cells[at - 1].name > cell.name; at--)
            cells[at] = cells[at - 1];
        cells[at] = cell;
    }
    return (struct cells){cells, cells ? count : 0};
}

static void finish_row(struct parser *parser, struct frame *frame)
{
    frame->row->cells = take_cells(parser, frame);
    (void)ARRAY_PUSH(&parser->scratch, parser->rows, frame->row);
}

static bool start_row(struct parser *parser, const struct xml_tag *tag, struct frame *frame)
{
    if (!frame->section || frame->row || !(frame->row = ARENA_NEW(parser->arena, struct row)))
        return false;
    const struct frame *section = ARRAY_LAST(parser->frames);
    uint32_t following = parser->rows.count > section->first_row ? (*ARRAY_LAST(parser->rows))->index + 1
                                                                 : frame->section->name == N_Geometry;
    *frame->row = (struct row){get_name(parser, tag, "N"), get_name(parser, tag, "T"),
                               get_id(tag, "IX", following), get_flag(tag, "Del")};
    frame->finish = finish_row;
    return true;
}

static int compare_rows(const void *a, const void *b)
{
    uint32_t first = (*(const struct row *const *)a)->index, second = (*(const struct row *const *)b)->index;
    return (first > second) - (first < second);
}

static int compare_sections(const void *a, const void *b)
{
    return section_compare(*(const struct section *const *)a, *(const struct section *const *)b);
}

/* Moves the pointers from `first` on off a stack and into the arena, sorted. */
static void *take_sorted(struct parser *parser, const void *stack, size_t *stack_count, size_t first,
                         size_t *count, int (*compare)(const void *, const void *))
{
    *count = *stack_count - first;
    *stack_count = first;
    void **items =
        *count ? arena_copy(parser->arena, (void *const *)stack + first, *count * sizeof(void *)) : NULL;
    *count = items ? *count : 0;
    for (size_t i = 1; i < *count; i++)
        if (compare(&items[i - 1], &items[i]) > 0) {
            qsort(items, *count, sizeof(void *), compare);
            break;
        }
    return items;
}

static void finish_section(struct parser *parser, struct frame *frame)
{
    struct section *section = frame->section;
    section->cells = take_cells(parser, frame);
    section->rows.items = take_sorted(parser, parser->rows.items, &parser->rows.count, frame->first_row,
                                      &section->rows.count, compare_rows);
    (void)ARRAY_PUSH(&parser->scratch, parser->sections, section);
}

static bool start_section(struct parser *parser, const struct xml_tag *tag, struct frame *frame)
{
    if (!frame->sheet || frame->section || !(frame->section = ARENA_NEW(parser->arena, struct section)))
        return false;
    name_id name = get_name(parser, tag, "N");
    const struct section *last = parser->sections.count > ARRAY_LAST(parser->frames)->first_section
                                     ? *ARRAY_LAST(parser->sections)
                                     : NULL;
    uint32_t following = last && last->name == name ? last->index + 1 : 0;
    *frame->section =
        (struct section){name, name == N_Geometry ? get_id(tag, "IX", following) : 0, get_flag(tag, "Del")};
    frame->finish = finish_section;
    return true;
}

static void finish_sheet(struct parser *parser, struct frame *frame)
{
    struct sheet *sheet = frame->sheet;
    sheet->cells = take_cells(parser, frame);
    sheet->sections.items = take_sorted(parser, parser->sections.items, &parser->sections.count,
                                        frame->first_section, &sheet->sections.count, compare_sections);
}

static struct sheet *new_sheet(struct parser *parser, const struct xml_tag *tag)
{
    struct sheet *sheet = ARENA_NEW(parser->arena, struct sheet);
    if (sheet)
        *sheet =
            (struct sheet){.id = get_id(tag, "ID", NO_ID),
                           .name = get_string(parser, tag, "Name"),
                           .universal_name = get_string(parser, tag, "NameU"),
                           .unique_id = get_string(parser, tag, "UniqueID"),
                           .is_deleted = get_flag(tag, "Del"),
                           .master_id = get_id(tag, "Master", NO_ID),
                           .master_shape_id = get_id(tag, "MasterShape", NO_ID),
                           .style_ids = {get_id(tag, "LineStyle", NO_ID), get_id(tag, "FillStyle", NO_ID),
                                         get_id(tag, "TextStyle", NO_ID)}};
    return sheet;
}

static bool start_sheet(struct parser *parser, const struct xml_tag *tag, struct frame *frame)
{
    frame->finish = finish_sheet;
    return !frame->section && !frame->in_text && (frame->sheet = new_sheet(parser, tag));
}

static void finish_shape(struct parser *parser, struct frame *frame)
{
    parser->group_depth--;
    finish_sheet(parser, frame);
}

static bool start_shape(struct parser *parser, const struct xml_tag *tag, struct frame *frame)
{
    static const char *const types[] = {[SHAPE_PLAIN] = "Shape",
                                        [SHAPE_GROUP] = "Group",
                                        [SHAPE_GUIDE] = "Guide",
                                        [SHAPE_FOREIGN] = "Foreign"};
    struct sheet *parent = frame->sheet;
    struct context *context = parser->document->context;
    if (!frame->page || frame->page->state != LOADING ||
        !within_limit(context, LIMIT_SHAPES, ++parser->shape_count) || !start_sheet(parser, tag, frame) ||
        !within_limit(context, LIMIT_GROUP_DEPTH, ++parser->group_depth))
        return false;
    struct sheet *shape = frame->sheet;
    const struct xml_attribute *type = xml_tag_find(tag, "Type");
    for (size_t i = SHAPE_PLAIN; i < COUNT_OF(types); i++)
        shape->type = value_is(type, types[i]) ? (enum shape_type)i : shape->type;
    shape->parent = parent;
    frame->finish = finish_shape;
    return parent ? ARRAY_PUSH(parser->arena, parent->children, shape)
                  : ARRAY_PUSH(parser->arena, frame->page->shapes, shape);
}

/* A page's own part holds only shapes; everything else belongs to the document and must outlast it. */
static bool is_document_level(const struct parser *parser)
{
    return parser->arena == parser->document->arena;
}

static bool start_style(struct parser *parser, const struct xml_tag *tag, struct frame *frame)
{
    return parser->part == parser->document->part && start_sheet(parser, tag, frame) &&
           ARRAY_PUSH(parser->arena, parser->document->styles, frame->sheet);
}

static bool start_own_sheet(struct parser *parser, const struct xml_tag *tag, struct frame *frame)
{
    if (!start_sheet(parser, tag, frame))
        return false;
    *(frame->page ? &frame->page->sheet : &parser->document->sheet) = frame->sheet;
    return true;
}

static bool start_page(struct parser *parser, const struct xml_tag *tag, struct frame *frame)
{
    struct visio *document = parser->document;
    bool is_master = *tag->name == 'M';
    struct visio_pages *pages = is_master ? &document->masters : &document->pages;
    if (pages->part != parser->part || frame->page ||
        !(frame->page = ARENA_NEW(parser->arena, struct visio_page)))
        return false;
    *frame->page = (struct visio_page){.id = get_id(tag, "ID", (uint32_t)pages->list.count),
                                       .background_id = get_id(tag, "BackPage", NO_ID),
                                       .name = get_string(parser, tag, "Name"),
                                       .universal_name = get_string(parser, tag, "NameU"),
                                       .unique_id = get_string(parser, tag, "UniqueID"),
                                       .is_master = is_master,
                                       .is_background = get_flag(tag, "Background"),
                                       .is_hidden = get_flag(tag, "Hidden"),
                                       .pattern_flags = get_id(tag, "PatternFlags", 0),
                                       .sheet = new_sheet(parser, &(struct xml_tag){0}),
                                       .arena = {.context = document->context}};
    return frame->page->sheet && ARRAY_PUSH(parser->arena, pages->list, frame->page);
}

static bool start_foreign(struct parser *parser, const struct xml_tag *tag, struct frame *frame)
{
    (void)tag;
    if (!frame->sheet || !(frame->foreign = ARENA_NEW(parser->arena, struct foreign)))
        return false;
    frame->foreign->owner = parser->part;
    frame->sheet->foreign = frame->foreign;
    return true;
}

static bool start_relationship(struct parser *parser, const struct xml_tag *tag, struct frame *frame)
{
    if (frame->foreign)
        frame->foreign->relationship = get_string(parser, tag, "id");
    else if (frame->page && is_document_level(parser))
        frame->page->part = part_follow(parser->part, get_string(parser, tag, "id"));
    return false;
}

static void finish_piece(struct parser *parser, struct frame *frame)
{
    (void)frame;
    if (parser->characters.size || parser->piece.field_row != NO_ID) {
        parser->piece.text = arena_substring(parser->arena, parser->characters.data, parser->characters.size);
        (void)ARRAY_PUSH(&parser->scratch, parser->pieces, parser->piece);
    }
    parser->characters.size = 0;
    parser->piece.field_row = NO_ID;
}

static void finish_text(struct parser *parser, struct frame *frame)
{
    finish_piece(parser, frame);
    size_t count = parser->pieces.count;
    struct sheet_text text = {arena_copy(parser->arena, parser->pieces.items, count * sizeof *text.items),
                              count};
    frame->sheet->text = arena_copy(parser->arena, &text, sizeof text);
}

static bool start_text(struct parser *parser, const struct xml_tag *tag, struct frame *frame)
{
    (void)tag;
    if (!frame->sheet || frame->in_text)
        return false;
    parser->pieces.count = 0;
    parser->piece = (struct text_piece){.field_row = NO_ID};
    frame->finish = finish_text;
    return frame->in_text = true;
}

static void finish_data(struct parser *parser, struct frame *frame)
{
    *frame->data_text = arena_substring(parser->arena, parser->characters.data, parser->characters.size);
    parser->characters.size = 0;
}

static bool start_data(struct parser *parser, const struct xml_tag *tag, struct frame *frame)
{
    (void)parser;
    if (!frame->sheet || frame->in_text)
        return false;
    frame->data_text = &frame->sheet->data_texts[tag->name[strlen("Data")] - '1'];
    frame->finish = finish_data;
    return frame->in_text = true;
}

/* cp, pp, tp and fld (2.2.8). */
static bool start_mark(struct parser *parser, const struct xml_tag *tag, struct frame *frame)
{
    struct text_piece *piece = &parser->piece;
    char letter = *tag->name;
    if (!frame->in_text)
        return false;
    finish_piece(parser, frame);
    *(letter == 'c'   ? &piece->character_row
      : letter == 'p' ? &piece->paragraph_row
      : letter == 't' ? &piece->tabs_row
                      : &piece->field_row) = get_id(tag, "IX", 0);
    frame->finish = finish_piece;
    return true;
}

static bool start_connect(struct parser *parser, const struct xml_tag *tag, struct frame *frame)
{
    struct connect connect = {get_id(tag, "FromSheet", NO_ID), get_id(tag, "ToSheet", NO_ID),
                              get_string(parser, tag, "FromCell"), get_string(parser, tag, "ToCell")};
    if (frame->page && !is_document_level(parser))
        (void)ARRAY_PUSH(parser->arena, frame->page->connects, connect);
    return false;
}

/* The small tables and settings of the document part. */
static bool start_setting(struct parser *parser, const struct xml_tag *tag, struct frame *frame)
{
    static const char *const defaults[] = {"DefaultLineStyle", "DefaultFillStyle", "DefaultTextStyle"};
    struct visio *document = parser->document;
    struct color color;
    if (frame->page)
        return false;
    if (string_equal(tag->name, "ColorEntry") && color_parse(get_string(parser, tag, "RGB"), &color))
        table_put_number(&document->colors, parser->arena, get_id(tag, "IX", NO_ID),
                         arena_copy(parser->arena, &color, sizeof color));
    if (string_equal(tag->name, "PublishedPage"))
        document->lists_published =
            table_put_number(&document->published, parser->arena, get_id(tag, "ID", NO_ID), document);
    for (size_t i = 0; i < COUNT_OF(defaults); i++)
        document->default_style_ids[i] = get_id(tag, defaults[i], document->default_style_ids[i]);
    return false;
}

static bool start_face_name(struct parser *parser, const struct xml_tag *tag, struct frame *frame)
{
    enum { WAS_LACKED = 2 };
    (void)frame;
    struct visio *document = parser->document;
    const char *name = string_or(get_string(parser, tag, "NameU"), get_string(parser, tag, "Name"));
    table_put_number(&document->face_names, parser->arena,
                     get_id(tag, "ID", (uint32_t)document->face_names.count + 1), (void *)name);
    if (name && get_id(tag, "Flags", 0) & WAS_LACKED)
        table_put_string(&document->lacked_fonts, parser->arena, name, document);
    return false;
}

/* The most frequent come first. Those without a function only hold others. */
static const struct element {
    const char *name;
    bool (*start)(struct parser *parser, const struct xml_tag *tag, struct frame *frame);
    bool is_of_document; /* Then it is passed over in a page's own part. */
} elements[] = {
    {"Cell", start_cell},
    {"Row", start_row},
    {"Section", start_section},
    {"Shape", start_shape},
    {"Shapes"},
    {"Text", start_text},
    {"cp", start_mark},
    {"pp", start_mark},
    {"tp", start_mark},
    {"fld", start_mark},
    {"Connect", start_connect},
    {"Connects"},
    {"ForeignData", start_foreign},
    {"Data1", start_data},
    {"Data2", start_data},
    {"Data3", start_data},
    {"Rel", start_relationship},
    {"Page", start_page, true},
    {"Master", start_page, true},
    {"PageSheet", start_own_sheet, true},
    {"DocumentSheet", start_own_sheet, true},
    {"StyleSheet", start_style, true},
    {"StyleSheets"},
    {"DocumentSettings", start_setting, true},
    {"ColorEntry", start_setting, true},
    {"Colors"},
    {"FaceName", start_face_name, true},
    {"FaceNames"},
    {"PublishedPage", start_setting, true},
    {"PublishSettings"},
};

static bool start(void *user, const struct xml_tag *tag)
{
    struct parser *parser = user;
    if (tag->space && tag->space != parser->known_space) {
        if (!is_visio(tag->space))
            return parser->frames.count == 1 && fail(parser->document->context, FAILURE_DAMAGED,
                                                     "%s: is not Visio's XML", parser->part->name);
        parser->known_space = tag->space;
    }
    const struct element *element = elements;
    while (element < elements + COUNT_OF(elements) && !string_equal(element->name, tag->name))
        element++;
    bool is_known =
        element < elements + COUNT_OF(elements) && (!element->is_of_document || is_document_level(parser));
    bool is_root = parser->frames.count == 1;
    struct frame frame = *ARRAY_LAST(parser->frames);
    frame.finish = NULL;
    if (!is_root && (!is_known || (element->start && !element->start(parser, tag, &frame))))
        return false;
    frame.first_cell = parser->cells.count;
    frame.first_row = parser->rows.count;
    frame.first_section = parser->sections.count;
    return ARRAY_PUSH(&parser->scratch, parser->frames, frame);
}

static void end(void *user)
{
    struct parser *parser = user;
    struct frame *frame = &parser->frames.items[--parser->frames.count];
    if (frame->finish)
        frame->finish(parser, frame);
}

static void text(void *user, const char *characters, size_t length)
{
    struct parser *parser = user;
    if (ARRAY_LAST(parser->frames)->in_text)
        buffer_append(&parser->characters, characters, length);
}

bool vsdx_parse(struct visio *document, struct part *part, struct visio_page *page)
{
    struct parser parser = {document,
                            part,
                            page ? &page->arena : document->arena,
                            {.context = document->context},
                            .characters = {.context = document->context}};
    bool ok = ARRAY_PUSH(&parser.scratch, parser.frames, (struct frame){.page = page}) &&
              part_parse(part, &(struct xml_handler){start, end, text, is_visio}, &parser);
    buffer_release(&parser.characters);
    arena_release(&parser.scratch);
    return ok;
}
