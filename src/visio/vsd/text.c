/* A shape's text. The file keeps it whole, and each row of its formats says how many characters it covers. */
#include "visio/vsd/reader.h"

enum {
    TEXT_STARTS_AT = 8,
    FIELD_MARK = 0xfffc,
    OLD_FIELD_MARK = 0x1e,

    /* Up to version 5 three more characters follow the mark: two for the field's row, and one for its format.
     * Each is a number plus the code of a space. */
    LONG_MARK_SIZE = 4,
    MARK_ROW_AT = 2,
    MARK_FORMAT_AT = 3,
    CHARSET_DEFAULT = 1,
};

/* Walks the rows of one kind of format. The last covers all that is left. */
struct runs {
    const struct vsd_section *section;
    size_t place;
    uint64_t end;
};

static const struct vsd_row *current_row(const struct runs *runs)
{
    if (!runs->section || !runs->section->rows.count)
        return NULL;
    return &runs->section->rows.items[runs->place];
}

static uint64_t run_end(int version, const struct runs *runs, uint64_t start)
{
    if (!runs->section || runs->place + 1 >= runs->section->rows.count)
        return UINT64_MAX;
    return start + vsd_count_at(version, current_row(runs)->record->data, 0);
}

/* An empty list stands for the master's. */
static const struct vsd_section *find_rows(const struct vsd_sheet *sheet, enum vsd_type list)
{
    const struct vsd_section *section = vsd_find_section(sheet, list, 0);
    while (section && !section->rows.count)
        section = section->base;
    return section;
}

static struct runs begin_runs(const struct vsd_reader *reader, enum vsd_type list)
{
    struct runs runs = {.section = find_rows(reader->sheet, list)};
    runs.end = run_end(reader->file->version, &runs, 0);
    return runs;
}

/* Gives the index of the row that covers the character, and brings `end` in to where that row ends. */
static uint32_t row_at(int version, struct runs *runs, size_t position, size_t *end)
{
    while (runs->end <= position) {
        runs->place++;
        runs->end = run_end(version, runs, runs->end);
    }
    if (runs->end < *end)
        *end = (size_t)runs->end;
    const struct vsd_row *row = current_row(runs);
    return row ? row->index : 0;
}

/* Up to version 6, text is in the character set of its font. */
static int find_charset(const struct vsd_reader *reader, const struct vsd_row *row)
{
    const struct vsd *file = reader->file;
    const struct vsd_record *record = row ? row->record : NULL;
    for (const struct sheet *sheet = reader->heir; sheet && !record;
         sheet = sheet_inherits_from(sheet, STYLE_TEXT)) {
        const struct vsd_record *style = vsd_child(file->styles, sheet->style_ids[STYLE_TEXT]);
        record = vsd_child_of_type(vsd_child_of_type(style, VSD_CHARACTER_LIST), VSD_CHARACTER_ROW);
    }

    uint32_t font_id = record ? bytes_u16(record->data, vsd_id_size(file->version)) : 0;
    const struct vsd_font *font = table_get_number(&file->fonts, font_id);
    return font ? font->charset : CHARSET_DEFAULT;
}

static const char *decode(struct vsd_reader *reader, struct bytes bytes, const struct vsd_row *character_row)
{
    int charset = CHARSET_DEFAULT;
    if (reader->file->version < VSD_VERSION_11)
        charset = find_charset(reader, character_row);

    reader->text.size = 0;
    if (charset == CHARSET_DEFAULT)
        vsd_append_string(&reader->text, reader->file, bytes);
    else
        vsd_append_in_charset(&reader->text, bytes, charset);
    if (!reader->text.size)
        return "";
    const char *text = arena_substring(reader->builder.arena, reader->text.data, reader->text.size);
    return text ? text : "";
}

struct characters {
    struct bytes bytes;
    size_t unit_size, count;
    unsigned field_mark;
};

static unsigned character_at(const struct characters *text, size_t position)
{
    if (text->unit_size == 2)
        return bytes_u16(text->bytes, position * 2);
    return bytes_u8(text->bytes, position);
}

static struct characters find_characters(const struct vsd *file, const struct vsd_record *record)
{
    bool is_wide = file->version >= VSD_VERSION_11;
    struct characters text = {
        .bytes = bytes_from(record->data, TEXT_STARTS_AT),
        .unit_size = is_wide ? 2 : 1,
        .field_mark = is_wide ? FIELD_MARK : OLD_FIELD_MARK,
    };
    while (character_at(&text, text.count))
        text.count++;

    /* The end of the last paragraph alone is no text. */
    if (is_wide && text.count == 1 && character_at(&text, 0) == '\n')
        text.count = 0;
    return text;
}

int vsd_format_in_text(const struct vsd_reader *reader, uint32_t field_id)
{
    const struct vsd_record *record = vsd_child_of_type(reader->sheet->record, VSD_TEXT);
    if (!record || reader->file->version >= VSD_VERSION_6)
        return -1;
    struct characters text = find_characters(reader->file, record);
    for (size_t at = 0; at + LONG_MARK_SIZE <= text.count; at++)
        if (character_at(&text, at) == OLD_FIELD_MARK &&
            character_at(&text, at + MARK_ROW_AT) == field_id + ' ')
            return (int)character_at(&text, at + MARK_FORMAT_AT) - ' ';
    return -1;
}

/* The field that a mark stands for: since version 6 the next one. */
static const struct vsd_row *find_field(const struct vsd_reader *reader, const struct characters *text,
                                        size_t position, size_t marks_before)
{
    const struct vsd_section *fields = find_rows(reader->sheet, VSD_FIELD_LIST);
    if (reader->file->version < VSD_VERSION_6)
        return vsd_find_row(fields, character_at(text, position + MARK_ROW_AT) - ' ');
    if (!fields || marks_before >= fields->rows.count)
        return NULL;
    return &fields->rows.items[marks_before];
}

/* A field's text is not stored. Its piece is left empty, and the model formats its value. */
static void add_pieces(struct vsd_reader *reader, const struct characters *text)
{
    int version = reader->file->version;
    struct runs characters = begin_runs(reader, VSD_CHARACTER_LIST);
    struct runs paragraphs = begin_runs(reader, VSD_PARAGRAPH_LIST);
    struct runs tabs = begin_runs(reader, VSD_TABS_LIST);
    size_t mark_count = 0;
    struct text_piece piece = {0};

    for (size_t start = 0, end; start < text->count && context_tick(reader->context); start = end) {
        size_t limit = text->count;
        piece = (struct text_piece){.text = "", .field_row = NO_ID};
        piece.character_row = row_at(version, &characters, start, &limit);
        piece.paragraph_row = row_at(version, &paragraphs, start, &limit);
        piece.tabs_row = row_at(version, &tabs, start, &limit);

        end = start + 1;
        if (character_at(text, start) != text->field_mark) {
            while (end < limit && character_at(text, end) != text->field_mark)
                end++;
            struct bytes bytes =
                bytes_slice(text->bytes, start * text->unit_size, (end - start) * text->unit_size);
            piece.text = decode(reader, bytes, current_row(&characters));
        } else {
            const struct vsd_row *field = find_field(reader, text, start, mark_count);
            mark_count++;
            if (version < VSD_VERSION_6)
                end = start + LONG_MARK_SIZE;
            if (!field)
                continue;
            piece.field_row = field->index;
        }
        builder_add_text_piece(&reader->builder, piece);
    }
    /* Later versions store the end of the last paragraph. Without it, an empty last line would be lost. */
    if (version < VSD_VERSION_11 && text->count) {
        piece.text = "\n";
        piece.field_row = NO_ID;
        builder_add_text_piece(&reader->builder, piece);
    }
    builder_finish_text(&reader->builder);
}

static void add_data_texts(struct vsd_reader *reader)
{
    static const enum vsd_type types[] = {VSD_DATA_1, VSD_DATA_2, VSD_DATA_3};
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        const struct vsd_record *record = vsd_child_of_type(reader->sheet->record, types[i]);
        if (!record)
            continue;
        reader->text.size = 0;
        vsd_append_string(&reader->text, reader->file, record->data);
        if (reader->text.size)
            reader->builder.level.sheet->data_texts[i] =
                arena_substring(reader->builder.arena, reader->text.data, reader->text.size);
    }
}

void vsd_add_text(struct vsd_reader *reader)
{
    const struct vsd_record *record = vsd_child_of_type(reader->sheet->record, VSD_TEXT);
    if (record) {
        struct characters text = find_characters(reader->file, record);
        add_pieces(reader, &text);
    }
    add_data_texts(reader);
}
