/* The title, the author and the like, from a compound file's two sets of properties ([MS-OLEPS] 2.20, 2.21).
 */
#include "visio/vsd/reader.h"

#include "base/strings.h"
#include "formula/date.h"
#include "package/compound.h"

#define SUMMARY "\5SummaryInformation"
#define DOCUMENT_SUMMARY "\5DocumentSummaryInformation"

enum { CODE_PAGE_ID = 1 };
enum { CODE_PAGE_UTF16 = 1200, CODE_PAGE_WESTERN = 1252, CODE_PAGE_UTF8 = 65001 };
enum { TYPE_STRING = 0x1e, TYPE_WIDE_STRING = 0x1f, TYPE_FILE_TIME = 0x40 };

struct known_property {
    uint32_t id;
    const char *name; /* As in a package. */
};

static const struct known_property summary[] = {
    {2, "title"},          {3, "subject"},      {4, "creator"},  {5, "keywords"},  {6, "description"},
    {8, "lastModifiedBy"}, {11, "lastPrinted"}, {12, "created"}, {13, "modified"}, {18, "application"},
};

static const struct known_property document_summary[] = {{2, "category"}, {14, "manager"}, {15, "company"}};

/* The stream's first set. Empty if there is none. */
static struct bytes read_set(const struct compound *compound, const char *name, struct buffer *stream)
{
    enum { FIRST_OFFSET_AT = 44 };
    const struct compound_entry *entry = compound_find(compound, NULL, name);
    if (!entry || !compound_read(compound, entry, stream))
        return (struct bytes){0};
    struct bytes bytes = buffer_bytes(stream);
    return bytes_from(bytes, bytes_u32(bytes, FIRST_OFFSET_AT));
}

/* Its type, and its value four bytes later. */
static struct bytes find_property(struct bytes set, uint32_t id)
{
    size_t count = bytes_u32(set, 4);
    for (size_t i = 0; i < count && bytes_hold(set, 8 + i * 8, 8); i++)
        if (bytes_u32(set, 8 + i * 8) == id)
            return bytes_from(set, bytes_u32(set, 12 + i * 8));
    return (struct bytes){0};
}

static int code_page_of(struct bytes set)
{
    int code_page = bytes_u16(find_property(set, CODE_PAGE_ID), 4);
    return code_page ? code_page : CODE_PAGE_WESTERN;
}

int vsd_read_code_page(const struct compound *compound)
{
    struct buffer stream = {.context = compound->arena->context};
    int code_page = code_page_of(read_set(compound, SUMMARY, &stream));
    buffer_release(&stream);

    /* A failure is told when the properties are read. */
    if (!context_ok(stream.context))
        context_forgive(compound->arena->context);
    if (code_page == CODE_PAGE_UTF16 || code_page == CODE_PAGE_UTF8)
        return CODE_PAGE_WESTERN;
    return code_page;
}

/* It counts tenths of microseconds from 1601. */
static void append_time(struct buffer *out, struct bytes value)
{
    const double SECONDS_BEFORE_1970 = 11644473600.0;
    uint64_t ticks = bytes_u32(value, 0) | (uint64_t)bytes_u32(value, 4) << 32;
    uint64_t whole_seconds = ticks / 10000000;
    double seconds = (double)whole_seconds - SECONDS_BEFORE_1970;
    if (seconds <= 0)
        return;
    char text[DATE_TEXT_SIZE];
    date_print_iso(text, date_from_unix(seconds));
    buffer_printf(out, "%sZ", text);
}

static void append_value(struct buffer *out, struct bytes property, int code_page)
{
    struct bytes value = bytes_from(property, 4);
    size_t length = bytes_u32(value, 0);
    switch (bytes_u16(property, 0)) {
    case TYPE_STRING:
        if (code_page == CODE_PAGE_UTF16)
            vsd_append_utf16(out, bytes_slice(value, 4, length));
        else
            vsd_append_in_code_page(out, bytes_slice(value, 4, length), code_page);
        break;
    case TYPE_WIDE_STRING:
        vsd_append_utf16(out, bytes_slice(value, 4, length * 2));
        break;
    case TYPE_FILE_TIME:
        append_time(out, value);
        break;
    default:
        break;
    }
}

static void add_set(const struct compound *compound, const char *name, const struct known_property *known,
                    size_t count, struct drawing *drawing)
{
    struct buffer stream = {.context = drawing->context};
    struct bytes set = read_set(compound, name, &stream);
    for (size_t i = 0; i < count; i++) {
        struct buffer text = {.context = drawing->context};
        append_value(&text, find_property(set, known[i].id), code_page_of(set));
        struct property property = {.name = known[i].name, .value = buffer_finish(&text, drawing->arena)};
        if (!string_empty(property.value))
            (void)ARRAY_PUSH(drawing->arena, drawing->properties, property);
    }
    buffer_release(&stream);
}

/* The second set has the custom properties, and its dictionary their names (2.17). Those that Visio adds
 * itself start with an underscore. */
static bool has_custom_properties(struct bytes stream)
{
    enum { SET_COUNT_AT = 24, SECOND_OFFSET_AT = 64, DICTIONARY_ID = 0, ENTRY_HEAD_SIZE = 8 };
    if (bytes_u32(stream, SET_COUNT_AT) < 2)
        return false;
    struct bytes set = bytes_from(stream, bytes_u32(stream, SECOND_OFFSET_AT));
    struct bytes dictionary = find_property(set, DICTIONARY_ID);
    bool is_wide = code_page_of(set) == CODE_PAGE_UTF16;

    struct bytes entry = bytes_from(dictionary, 4);
    for (size_t left = bytes_u32(dictionary, 0); left && entry.size > ENTRY_HEAD_SIZE; left--) {
        if (bytes_u8(entry, ENTRY_HEAD_SIZE) != '_')
            return true;
        size_t size = bytes_u32(entry, 4);
        if (is_wide)
            size = (size * 2 + 3) / 4 * 4;
        entry = bytes_from(bytes_from(entry, ENTRY_HEAD_SIZE), size);
    }
    return false;
}

static void note_custom_properties(const struct compound *compound, struct visio *document)
{
    struct buffer stream = {.context = document->context};
    read_set(compound, DOCUMENT_SUMMARY, &stream);
    if (has_custom_properties(buffer_bytes(&stream))) {
        struct builder builder = builder_begin(document, NULL);
        builder_leave_unread(&builder, "its custom properties");
        builder_release(&builder);
    }
    buffer_release(&stream);
}

bool vsd_read_properties(const struct compound *compound, struct visio *document)
{
    add_set(compound, SUMMARY, summary, COUNT_OF(summary), &document->drawing);
    add_set(compound, DOCUMENT_SUMMARY, document_summary, COUNT_OF(document_summary), &document->drawing);
    note_custom_properties(compound, document);
    return context_recover(document->context, "the document's properties are left out");
}
