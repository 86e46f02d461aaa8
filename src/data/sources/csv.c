/* CSV and TSV (RFC 4180), read as Excel reads them where they break its rules. The usual C library for it
 * takes a field such as "Big" Al for the start of a long quotation, and so moves values to other rows. */
#include "base/strings.h"
#include "data/sources/input.h"

enum csv_state {
    BEFORE_FIELD,
    IN_FIELD,
    IN_QUOTES,
    AFTER_QUOTE, /* It has ended the quotation, unless a second one follows. */
};

struct csv {
    struct reading *reading;
    char delimiter; /* 0 until the first piece has shown it. */
    enum csv_state state;
    bool follows_return;

    struct buffer texts; /* The row's fields, each with a zero after it. */
    ARRAY(struct value) cells;
    size_t field_start; /* In `texts`. */
    size_t quote_end;   /* Where the field's quotation ended. */
    bool has_quotation;

    size_t width; /* Of the last row that had several fields. */
    bool has_warned;
};

/* Two ditto marks, one below the other, make one quoted field of all that lies between them. */
static void check_for_swallowed_rows(struct csv *csv)
{
    size_t breaks = 0, delimiters = 0;
    for (size_t i = csv->field_start; i < csv->quote_end; i++) {
        if (csv->texts.data[i] == '\n')
            breaks++;
        else if (csv->texts.data[i] == csv->delimiter)
            delimiters++;
    }
    if (!breaks || csv->width < 2 || delimiters != breaks * (csv->width - 1))
        return;
    csv->has_warned = true;
    warn(csv->reading->context,
         "row %zu: a field in quotes runs over %zu lines and holds what looks like other rows, which are not "
         "read as "
         "rows; look for a stray quotation mark on that line",
         csv->reading->line + 1, breaks + 1);
}

/* In "say "hi" now" the inner marks are the text's own. The first was taken for the end, and is put back. */
static void mend_inner_quotes(struct csv *csv)
{
    struct buffer *texts = &csv->texts;
    if (texts->size <= csv->quote_end || texts->data[texts->size - 1] != '"')
        return;
    memmove(texts->data + csv->quote_end + 1, texts->data + csv->quote_end, texts->size - 1 - csv->quote_end);
    texts->data[csv->quote_end] = '"';
}

static void end_field(struct csv *csv)
{
    struct buffer *texts = &csv->texts;
    if (csv->state == AFTER_QUOTE)
        csv->quote_end = texts->size;
    while (texts->size > csv->quote_end && texts->data[texts->size - 1] == ' ')
        texts->size--;
    if (csv->has_quotation && context_ok(texts->context)) {
        mend_inner_quotes(csv);
        if (!csv->has_warned)
            check_for_swallowed_rows(csv);
    }

    buffer_char(texts, '\0');
    csv->field_start = texts->size;
    csv->quote_end = texts->size;
    csv->has_quotation = false;
    csv->state = BEFORE_FIELD;
}

static void end_row(struct csv *csv)
{
    struct reading *reading = csv->reading;
    end_field(csv);
    csv->cells.count = 0;
    size_t at = 0;
    while (at < csv->texts.size && csv->cells.count < MOST_COLUMNS && context_ok(reading->context)) {
        (void)ARRAY_PUSH(reading->arena, csv->cells, value_string(csv->texts.data + at));
        at += strlen(csv->texts.data + at) + 1;
    }
    if (csv->cells.count > 1)
        csv->width = csv->cells.count;

    reading_add_row(reading, csv->cells.items, csv->cells.count);
    csv->texts.size = 0;
    csv->field_start = 0;
    csv->quote_end = 0;
}

static void take_character(struct csv *csv, char c)
{
    bool is_second_half = csv->follows_return && c == '\n';
    csv->follows_return = false;
    if (c == '\0') {
        (void)fail(csv->reading->context, FAILURE_DAMAGED,
                   "row %zu has zero bytes: it is damaged, or no table", csv->reading->line + 1);
    } else if (csv->state == IN_QUOTES) {
        if (c == '"')
            csv->state = AFTER_QUOTE;
        else
            buffer_char(&csv->texts, c);
    } else if (c == csv->delimiter) {
        end_field(csv);
    } else if (c == '\r' || c == '\n') {
        if (!is_second_half)
            end_row(csv);
        csv->follows_return = c == '\r';
    } else if (c == '"' && csv->state != IN_FIELD) {
        if (csv->state == AFTER_QUOTE)
            buffer_char(&csv->texts, c);
        csv->state = IN_QUOTES;
        csv->has_quotation = true;
    } else if (c != ' ' || csv->state != BEFORE_FIELD) {
        if (csv->state == AFTER_QUOTE)
            csv->quote_end = csv->texts.size;
        csv->state = IN_FIELD;
        buffer_char(&csv->texts, c);
    }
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
    if (!csv->delimiter) {
        csv->delimiter = choose_delimiter(reading->source->delimiter, text, length);
        reading->uses_decimal_point = csv->delimiter == ',';
    }
    for (size_t i = 0; i < length && context_ok(reading->context); i++)
        take_character(csv, text[i]);
    return context_ok(reading->context);
}

bool csv_read(struct reading *reading, struct input *input)
{
    struct context *context = reading->context;
    struct csv csv = {.reading = reading, .texts = {.context = context}};
    reading->is_delimited = true;
    if (input_decode(input, reading->source->encoding, take_text, &csv)) {
        reading->is_unended = true;
        if (csv.state == IN_QUOTES)
            (void)fail(context, FAILURE_DAMAGED,
                       "it is cut short: a quotation mark in row %zu is never closed", reading->line + 1);
        else if (csv.texts.size || csv.state != BEFORE_FIELD)
            end_row(&csv);
    }
    buffer_release(&csv.texts);
    return context_ok(context);
}
