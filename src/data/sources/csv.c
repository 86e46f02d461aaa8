/* CSV and TSV, through libcsv. */
#include "base/strings.h"
#include "base/system/library.h"
#include "data/sources/input.h"

#include <csv.h>

#define CSV_FUNCTIONS(X) \
    X(csv_init) \
    X(csv_parse) \
    X(csv_fini) X(csv_free) X(csv_set_delim) X(csv_set_space_func) X(csv_set_blk_size) X(csv_set_opts)

struct libcsv {
    CSV_FUNCTIONS(LIBRARY_MEMBER)
};

LIBRARY_DEFINE(csv_library, struct libcsv, SONAME_CSV, CSV_FUNCTIONS);

struct csv {
    struct reading *reading;
    const struct libcsv *library;
    struct csv_parser parser;
    bool has_begun;
    struct buffer texts; /* The row's fields, each with a zero after it. */
    ARRAY(struct value) cells;
    bool follows_return;
};

static void take_field(void *text, size_t length, void *user)
{
    struct csv *csv = user;
    if (length && memchr(text, '\0', length))
        (void)fail(csv->reading->context, FAILURE_DAMAGED,
                   "row %zu has zero bytes: it is damaged, or no table", csv->reading->line + 1);
    buffer_append(&csv->texts, text, length);
    buffer_char(&csv->texts, '\0');
}

static void take_row(int ending, void *user)
{
    struct csv *csv = user;
    struct reading *reading = csv->reading;
    bool is_second_half = csv->follows_return && ending == '\n' && !csv->texts.size;
    csv->follows_return = ending == '\r';
    csv->cells.count = 0;
    for (size_t at = 0;
         at < csv->texts.size && csv->cells.count < MOST_COLUMNS && context_ok(reading->context);
         at += strlen(csv->texts.data + at) + 1)
        (void)ARRAY_PUSH(reading->arena, csv->cells, value_string(csv->texts.data + at));
    csv->texts.size = 0;
    reading->is_unended = ending < 0;
    if (!is_second_half)
        reading_add_row(reading, csv->cells.items, csv->cells.count);
}

/* How well the character parts the lines: the number of lines that have its commonest count, above zero. */
static size_t score_delimiter(const char *text, size_t length, char delimiter)
{
    enum { MOST_COUNTED = 512 };
    size_t lines[MOST_COUNTED] = {0}, count = 0, best = 0;
    bool is_quoted = false, starts_field = true;
    for (size_t i = 0; i <= length; i++) {
        char c = '\n';
        if (i < length)
            c = text[i];
        if (c == '"' && (is_quoted || starts_field || text[i - 1] == '"'))
            is_quoted = !is_quoted;
        starts_field = strchr(",;\t|\r\n ", c) != NULL;
        if (!is_quoted && c == delimiter && count + 1 < MOST_COUNTED)
            count++;
        if (!is_quoted && (c == '\n' || c == '\r')) {
            lines[count]++;
            if (count && lines[count] > best)
                best = lines[count];
            count = 0;
        }
    }
    return best;
}

/* A comma is last, since a tie means that the commas are decimal ones. */
static char find_delimiter(const char *text, size_t length)
{
    char best = ',';
    size_t most = 0;
    for (const char *candidate = "\t;|,"; *candidate; candidate++) {
        size_t score = score_delimiter(text, length, *candidate);
        if (score > most) {
            best = *candidate;
            most = score;
        }
    }
    return best;
}

static int is_space(unsigned char c)
{
    return c == ' ';
}

static char choose_delimiter(const char *given, const char *text, size_t length)
{
    if (string_equal(given, "tab"))
        return '\t';
    if (given)
        return *given;
    /* Excel's own way to name it is a first line such as sep=; */
    if (length > 5 && string_starts_with_folded(text, "sep=") && strchr("\r\n", text[5]))
        return text[4];
    return find_delimiter(text, length);
}

static bool take_text(void *user, const void *piece, size_t length)
{
    const char *text = piece;
    struct csv *csv = user;
    struct reading *reading = csv->reading;
    if (!csv->has_begun) {
        char delimiter = choose_delimiter(reading->source->delimiter, text, length);
        csv->library->csv_set_delim(&csv->parser, (unsigned char)delimiter);
        reading->uses_decimal_point = delimiter == ',';
        csv->has_begun = true;
    }
    if (csv->library->csv_parse(&csv->parser, text, length, take_field, take_row, csv) != length)
        return fail_memory(reading->context);
    return context_ok(reading->context);
}

bool csv_read(struct reading *reading, struct input *input)
{
    struct context *context = reading->context;
    struct csv csv = {
        .reading = reading, .library = context_service(context, &csv_library), .texts = {.context = context}};
    if (!csv.library)
        return false;
    reading->is_delimited = true;
    csv.library->csv_init(&csv.parser, CSV_REPALL_NL);
    csv.library->csv_set_space_func(&csv.parser, is_space);
    csv.library->csv_set_blk_size(&csv.parser, 1 << 20);
    if (input_decode(input, reading->source->encoding, take_text, &csv)) {
        /* Strict only now: people leave stray quotes inside fields, but an open one means a cut. */
        csv.library->csv_set_opts(&csv.parser, CSV_REPALL_NL | CSV_STRICT | CSV_STRICT_FINI);
        if (csv.library->csv_fini(&csv.parser, take_field, take_row, &csv) != 0)
            (void)fail(context, FAILURE_DAMAGED,
                       "it is cut short: a quotation mark in row %zu is never closed", reading->line + 1);
    }
    csv.library->csv_free(&csv.parser);
    buffer_release(&csv.texts);
    return context_ok(context);
}
