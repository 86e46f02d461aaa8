/* The cells of an Excel 5 to 2003 workbook ([MS-XLS]), by sheet, range or named range. */
#include "base/strings.h"
#include "base/unicode.h"
#include "data/header.h"
#include "data/sources/input.h"
#include "data/sources/merged_cells.h"
#include "package/compound.h"

enum record_type {
    FORMULA = 0x06,
    END_OF_FILE = 0x0a,
    EXTERNAL_SHEETS = 0x17,
    NAME = 0x18,
    DATE_1904 = 0x22,
    FILE_PASSWORD = 0x2f,
    CONTINUE = 0x3c,
    CODE_PAGE = 0x42,
    SHEET = 0x85,
    MANY_NUMBERS = 0xbd,
    RICH_LABEL = 0xd6,
    STYLE = 0xe0,
    MERGED_CELLS = 0xe5,
    SHARED_STRINGS = 0xfc,
    SHARED_LABEL = 0xfd,
    NUMBER = 0x203,
    LABEL = 0x204,
    BOOLEAN_OR_ERROR = 0x205,
    FORMULA_STRING = 0x207,
    SHORT_NUMBER = 0x27e,
    FORMAT = 0x41e,
    BEGINNING_OF_FILE = 0x809,
};

/* Code pages that ICU doesn't know by their numbers. */
enum { MAC_ROMAN = 10000, OLD_MAC_ROMAN = 0x8000, OLD_WINDOWS_1252 = 0x8001 };

/* A place in the stream of records. */
struct cursor {
    struct bytes rest; /* The records that follow. */
    struct bytes data; /* What is left of this one. */
    unsigned type;
};

struct sheet_row {
    ARRAY(struct value) cells;
};

struct book {
    struct reading *reading;
    struct arena *arena;
    struct bytes stream, external_sheets;
    const char *code_page; /* Before Excel 97, which brought Unicode. Otherwise NULL. */
    struct sheet_list list;
    ARRAY(const char *) strings;
    ARRAY(size_t) sheet_offsets;
    ARRAY(struct number_style) styles;
    struct table formats;
    struct sheet_range range;
    struct bytes named_area; /* The formula of the name that is wanted. */

    /* Of the sheet that is being read. */
    ARRAY(struct sheet_row) rows;
    struct merges merges;
    bool has_stored_result;
    size_t blank_row, blank_column; /* Of the first formula without one, from 1; or 0. */
};

static bool next_record(struct cursor *cursor)
{
    size_t size = bytes_u16(cursor->rest, 2);
    if (!bytes_hold(cursor->rest, 4, size))
        return false;
    *cursor = (struct cursor){.rest = bytes_from(cursor->rest, 4 + size),
                              .data = bytes_slice(cursor->rest, 4, size),
                              .type = bytes_u16(cursor->rest, 0)};
    return true;
}

/* False if the record is used up and no other continues it. */
static bool has_more(struct cursor *cursor)
{
    return cursor->data.size || (bytes_u16(cursor->rest, 0) == CONTINUE && next_record(cursor));
}

static uint32_t take(struct cursor *cursor, size_t size)
{
    uint32_t value = 0;
    for (size_t i = 0; i < size && has_more(cursor); i++) {
        if (i < sizeof value)
            value |= (uint32_t)bytes_u8(cursor->data, 0) << 8 * i;
        cursor->data = bytes_from(cursor->data, 1);
    }
    return value;
}

static const char *take_old_string(struct book *book, struct cursor *cursor, size_t count)
{
    struct bytes bytes = cursor->data;
    if (count < bytes.size)
        bytes.size = count;
    char *text = arena_allocate(book->arena, 3 * bytes.size + 1, 1);
    if (!text || !bytes.size)
        return "";
    const struct unicode *unicode = unicode_get(book->arena->context);
    if (unicode)
        unicode->ucnv_convert("UTF-8", book->code_page, text, (int32_t)(3 * bytes.size),
                              (const char *)bytes.data, (int32_t)bytes.size, &(UErrorCode){U_ZERO_ERROR});
    return string_or(text, "");
}

/* XLUnicodeRichExtendedString. Where a record ends inside the characters, the next one says anew how wide
 * they are. */
static const char *take_string(struct book *book, struct cursor *cursor, size_t count)
{
    enum { WIDE = 1, EXTENDED = 4, RICH = 8 };
    if (book->code_page)
        return take_old_string(book, cursor, count);
    struct buffer text = {.context = book->arena->context};
    uint32_t flags = take(cursor, 1), lead = 0;
    size_t after = 0;
    if (flags & RICH)
        after += 4 * (size_t)take(cursor, 2);
    if (flags & EXTENDED)
        after += take(cursor, 4);

    for (size_t i = 0; i < count; i++) {
        bool is_cut = !cursor->data.size;
        if (!has_more(cursor))
            break;
        if (is_cut)
            flags = take(cursor, 1);
        uint32_t unit = take(cursor, flags & WIDE ? 2 : 1);
        if (U16_IS_LEAD(unit)) {
            lead = unit;
            continue;
        }
        if (lead && U16_IS_TRAIL(unit))
            unit = (uint32_t)U16_GET_SUPPLEMENTARY(lead, unit);
        buffer_code_point(&text, unit);
        lead = 0;
    }
    take(cursor, after);
    return string_or(buffer_finish(&text, book->arena), "");
}

static void read_shared_strings(struct book *book, struct cursor cursor)
{
    take(&cursor, 8);
    while (has_more(&cursor) && context_tick(book->arena->context)) {
        size_t count = take(&cursor, 2);
        (void)ARRAY_PUSH(book->arena, book->strings, take_string(book, &cursor, count));
    }
}

static void read_name(struct book *book, struct cursor cursor)
{
    size_t count = bytes_u8(cursor.data, 3);
    take(&cursor, 14);
    if (!book->code_page && string_equal_folded(take_string(book, &cursor, count), book->range.name))
        book->named_area = cursor.data;
}

/* BoundSheet8 */
static void read_sheet_entry(struct book *book, struct cursor cursor)
{
    enum { VISIBILITY = 3, WORKSHEET = 0 };
    (void)ARRAY_PUSH(book->arena, book->sheet_offsets, take(&cursor, 4));
    struct sheet_entry entry = {.is_hidden = take(&cursor, 1) & VISIBILITY};
    entry.has_cells = take(&cursor, 1) == WORKSHEET;
    size_t length = take(&cursor, 1);
    entry.name = take_string(book, &cursor, length);
    (void)ARRAY_PUSH(book->arena, book->list.sheets, entry);
}

static void read_global(struct book *book, struct cursor cursor)
{
    struct arena *arena = book->arena;
    uint32_t number;
    switch (cursor.type) {
    case FILE_PASSWORD:
        (void)fail(arena->context, FAILURE_ENCRYPTED, "the workbook is protected by a password");
        break;
    case CODE_PAGE:
        number = take(&cursor, 2);
        if (book->code_page && (number == MAC_ROMAN || number == OLD_MAC_ROMAN))
            book->code_page = "macintosh";
        else if (book->code_page && number != OLD_WINDOWS_1252)
            book->code_page = arena_printf(arena, "cp%u", number);
        break;
    case DATE_1904:
        book->reading->counts_from_1904 = take(&cursor, 2);
        break;
    case FORMAT:
        number = take(&cursor, 2);
        table_put_number(&book->formats, arena, number,
                         (void *)take_string(book, &cursor, take(&cursor, book->code_page ? 1 : 2)));
        break;
    case STYLE:
        number = bytes_u16(cursor.data, 2);
        (void)ARRAY_PUSH(arena, book->styles,
                         number_style_read((int)number, table_get_number(&book->formats, number)));
        break;
    case SHEET:
        read_sheet_entry(book, cursor);
        break;
    case SHARED_STRINGS:
        read_shared_strings(book, cursor);
        break;
    case EXTERNAL_SHEETS:
        book->external_sheets = cursor.data;
        break;
    case NAME:
        read_name(book, cursor);
        break;
    default:
        break;
    }
}

/* PtgArea3d */
static void resolve_name(struct book *book)
{
    enum { AREA_IN_SHEET = 0x1b };
    struct bytes area = book->named_area;
    size_t sheet = bytes_u16(book->external_sheets, 2 + 6 * (size_t)bytes_u16(area, 1) + 2);
    if ((bytes_u8(area, 0) & 0x1f) == AREA_IN_SHEET && sheet < book->list.sheets.count)
        book->range = (struct sheet_range){.name = book->list.sheets.items[sheet].name,
                                           .top = bytes_u16(area, 3) + 1U,
                                           .bottom = bytes_u16(area, 5) + 1U,
                                           .left = (bytes_u16(area, 7) & 0xffU) + 1,
                                           .right = (bytes_u16(area, 9) & 0xffU) + 1};
}

/* Cells needn't come in order, so the sheet is gathered first. It has at most 65,536 rows of 256. */
static void put_cell(struct book *book, size_t row, size_t column, struct value cell)
{
    struct sheet_range range = book->range;
    if (row + 1 < range.top || row + 1 > range.bottom || column + 1 < range.left ||
        column + 1 > range.right || column > 255)
        return;
    while (book->rows.count <= row)
        if (!ARRAY_PUSH(book->arena, book->rows, (struct sheet_row){0}))
            return;
    struct sheet_row *own = &book->rows.items[row];
    while (own->cells.count <= column + 1 - range.left)
        if (!ARRAY_PUSH(book->arena, own->cells, value_missing()))
            return;
    own->cells.items[column + 1 - range.left] = cell;
}

static double from_bits(uint32_t high, uint32_t low)
{
    uint64_t bits = (uint64_t)high << 32 | low;
    double number;
    memcpy(&number, &bits, sizeof number);
    return number;
}

/* RkNumber */
static double short_number(uint32_t bits)
{
    enum { IN_HUNDREDTHS = 1, IS_INTEGER = 2 };
    double number = from_bits(bits & ~3U, 0);
    if (bits & IS_INTEGER)
        number = (double)(int32_t)(bits & ~3U) / 4;
    if (bits & IN_HUNDREDTHS)
        number /= 100;
    return number;
}

static struct value styled(const struct book *book, size_t style, double number)
{
    if (style >= book->styles.count)
        return value_number(number);
    return number_style_apply(book->reading, book->styles.items[style], number, book->arena);
}

static struct value truth_or_error(unsigned value, bool is_error)
{
    enum { NOT_AVAILABLE = 0x2a };
    if (!is_error)
        return value_boolean(value);
    return value_string(value == NOT_AVAILABLE ? "#N/A" : "#VALUE!");
}

/* FormulaValue. A text follows in a record of its own, perhaps after that of a shared formula. */
static struct value formula_result(struct book *book, struct cursor cursor)
{
    enum { RESULT_TEXT, RESULT_BOOLEAN, RESULT_ERROR };
    struct bytes data = cursor.data;
    if (bytes_u16(data, 12) != 0xffff)
        return styled(book, bytes_u16(data, 4), from_bits(bytes_u32(data, 10), bytes_u32(data, 6)));
    if (bytes_u8(data, 6) == RESULT_BOOLEAN || bytes_u8(data, 6) == RESULT_ERROR)
        return truth_or_error(bytes_u8(data, 8), bytes_u8(data, 6) == RESULT_ERROR);
    for (int i = 0; bytes_u8(data, 6) == RESULT_TEXT && i < 2 && next_record(&cursor); i++)
        if (cursor.type == FORMULA_STRING)
            return value_string(take_string(book, &cursor, take(&cursor, 2)));
    return value_missing();
}

/* xlwt stores an empty text as the result of every formula. That is a true result only of a formula that
 * holds one. */
static void note_result(struct book *book, struct bytes formula)
{
    enum { RESULT_BLANK = 3, TOKENS = 22 };
    static const char empty_string_token[] = {0x17, 0};
    struct bytes tokens = bytes_from(formula, TOKENS);
    bool is_blank = bytes_u16(formula, 12) == 0xffff && bytes_u8(formula, 6) == RESULT_BLANK;
    if (!is_blank) {
        book->has_stored_result = true;
    } else if (!book->blank_row && tokens.size &&
               !memmem(tokens.data, tokens.size, empty_string_token, sizeof empty_string_token)) {
        book->blank_row = bytes_u16(formula, 0) + 1U;
        book->blank_column = bytes_u16(formula, 2) + 1U;
    }
}

/* MergeCells */
static void read_merges(struct book *book, struct bytes data)
{
    for (size_t at = 2; bytes_hold(data, at, 8); at += 8) {
        struct sheet_range area = {.top = bytes_u16(data, at) + 1U,
                                   .bottom = bytes_u16(data, at + 2) + 1U,
                                   .left = bytes_u16(data, at + 4) + 1U,
                                   .right = bytes_u16(data, at + 6) + 1U};
        (void)ARRAY_PUSH(book->arena, book->merges, (struct merge){.area = area});
    }
}

static struct value shared_string(const struct book *book, size_t index)
{
    if (index >= book->strings.count)
        return value_string("");
    return value_string(book->strings.items[index]);
}

static void read_cells(struct book *book, struct cursor cursor)
{
    struct bytes data = cursor.data;
    size_t row = bytes_u16(data, 0), column = bytes_u16(data, 2);
    switch (cursor.type) {
    case SHORT_NUMBER:
    case MANY_NUMBERS:
        for (size_t at = 4; bytes_hold(data, at, 6); at += 6)
            put_cell(book, row, column++,
                     styled(book, bytes_u16(data, at), short_number(bytes_u32(data, at + 2))));
        break;
    case NUMBER:
        put_cell(book, row, column,
                 styled(book, bytes_u16(data, 4), from_bits(bytes_u32(data, 10), bytes_u32(data, 6))));
        break;
    case SHARED_LABEL:
        put_cell(book, row, column, shared_string(book, bytes_u32(data, 6)));
        break;
    case LABEL:
    case RICH_LABEL:
        take(&cursor, 6);
        put_cell(book, row, column, value_string(take_string(book, &cursor, take(&cursor, 2))));
        break;
    case BOOLEAN_OR_ERROR:
        put_cell(book, row, column, truth_or_error(bytes_u8(data, 6), bytes_u8(data, 7)));
        break;
    case FORMULA:
        note_result(book, data);
        put_cell(book, row, column, formula_result(book, cursor));
        break;
    case MERGED_CELLS:
        read_merges(book, data);
        break;
    default:
        break;
    }
}

/* The records from a beginning to its end, without those of the charts in between. */
static bool read_substream(struct book *book, size_t offset,
                           void (*read)(struct book *book, struct cursor cursor))
{
    struct cursor cursor = {.rest = bytes_from(book->stream, offset)};
    for (int depth = 0; next_record(&cursor) && context_tick(book->arena->context);) {
        if (cursor.type == BEGINNING_OF_FILE)
            depth++;
        else if (cursor.type == END_OF_FILE)
            depth--;
        if (cursor.type == END_OF_FILE && !depth)
            return true;
        if (depth == 1)
            read(book, cursor);
    }
    return fail(book->arena->context, FAILURE_DAMAGED, "the workbook is damaged or cut short");
}

static bool read_sheet(struct book *book, size_t sheet)
{
    book->rows.count = 0;
    book->merges.count = 0;
    book->has_stored_result = false;
    book->blank_row = 0;
    return sheet < book->sheet_offsets.count &&
           read_substream(book, book->sheet_offsets.items[sheet], read_cells);
}

static bool has_header(void *user, size_t sheet)
{
    struct book *book = user;
    size_t seen = 0;
    read_sheet(book, sheet);
    for (size_t i = 0; i < book->rows.count && seen < MOST_ROWS_ABOVE_HEADER; i++) {
        const struct sheet_row *row = &book->rows.items[i];
        if (header_find_key(book->reading, row->cells.items, row->cells.count) != NO_PLACE)
            return true;
        if (row->cells.count)
            seen++;
    }
    return false;
}

static void read_book(struct book *book)
{
    struct reading *reading = book->reading;
    enum { EXCEL_97 = 0x600 };
    size_t sheet;
    if (bytes_u16(book->stream, 4) < EXCEL_97)
        book->code_page = "cp1252";
    if (!read_substream(book, 0, read_global))
        return;
    resolve_name(book);
    book->list.has_header = has_header;
    book->list.user = book;
    if (!sheet_range_find_sheet(reading, book->range, &book->list, &sheet) || !read_sheet(book, sheet))
        return;
    if (book->blank_row && !book->has_stored_result) {
        (void)fail(
            reading->context, FAILURE_UNSUPPORTED,
            "the formula in %s has no stored result; save the workbook in a spreadsheet program, or as .xlsx",
            sheet_cell_name(book->arena, book->list.sheets.items[sheet].name, book->blank_row,
                            book->blank_column));
        return;
    }

    struct sheet_rows rows = {.reading = reading, .left = book->range.left, .merges = book->merges};
    for (size_t i = 0; i < book->rows.count; i++)
        sheet_rows_add(&rows, i + 1, book->rows.items[i].cells.items, book->rows.items[i].cells.count);
    sheet_rows_finish(&rows);
}

bool xls_read(struct reading *reading, struct input *input)
{
    struct compound compound;
    if (!compound_open(&compound, reading->arena, input_map(reading, input)))
        return false;
    if (compound_find(&compound, NULL, "EncryptedPackage"))
        return fail(reading->context, FAILURE_ENCRYPTED, "the workbook is protected by a password");
    const struct compound_entry *entry = compound_find(&compound, NULL, "Workbook");
    if (!entry)
        entry = compound_find(&compound, NULL, "Book");
    if (!entry)
        return fail(reading->context, FAILURE_UNSUPPORTED, "it is an Office file, but no workbook");
    struct buffer stream = {.context = reading->context};
    if (compound_read(&compound, entry, &stream))
        read_book(&(struct book){.reading = reading,
                                 .arena = reading->arena,
                                 .stream = buffer_bytes(&stream),
                                 .range = sheet_range_wanted(reading)});
    buffer_release(&stream);
    return context_ok(reading->context);
}
