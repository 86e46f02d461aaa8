/* Opening a file source, and telling its format and its encoding. */
#include "data/sources/input.h"

#include "base/strings.h"
#include "base/system/file.h"
#include "base/unicode.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

enum { PIECE_SIZE = 16384 };

bool input_append(struct input *input, const void *data, size_t size)
{
    if (within_limit(input->context, LIMIT_SOURCE_SIZE, input->size + size))
        spool_append(&input->held, data, size);
    input->size = spool_size(&input->held);
    return context_ok(input->context);
}

/* Takes all that a pipe or a device gives, and closes it. */
static bool read_to_end(struct input *input)
{
    char piece[PIECE_SIZE];
    while (context_ok(input->context)) {
        ssize_t count = read(input->descriptor, piece, sizeof piece);
        if (count == 0)
            break;
        if (count > 0)
            input_append(input, piece, (size_t)count);
        else if (errno != EINTR)
            fail_from_errno(input->context);
    }
    close(input->descriptor);
    input->descriptor = -1;
    return context_ok(input->context);
}

bool input_open(struct input *input, struct context *context, const char *path)
{
    struct stat status;
    *input = input_empty(context);
    input->descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (input->descriptor < 0 && errno == ENXIO && string_equal(path, "/dev/stdin")) /* It is a socket. */
        input->descriptor = fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0);
    if (input->descriptor < 0 || fstat(input->descriptor, &status) != 0)
        return fail_from_errno(context);

    if (!S_ISREG(status.st_mode))
        return read_to_end(input);
    input->size = (size_t)status.st_size;
    return within_limit(context, LIMIT_SOURCE_SIZE, input->size);
}

void input_close(struct input *input)
{
    if (input->descriptor >= 0)
        close(input->descriptor);
    spool_release(&input->held);
    *input = input_empty(input->context);
}

struct bytes input_read(struct input *input, size_t offset, char *room, size_t size)
{
    struct bytes piece = {.data = (const uint8_t *)room};
    if (offset >= input->size || !size)
        return piece;
    if (size > input->size - offset)
        size = input->size - offset;

    bool ok;
    if (input->descriptor < 0)
        ok = spool_read(&input->held, offset, room, size);
    else
        ok = file_read_at(input->context, input->descriptor, offset, room, size);
    if (ok)
        piece.size = size;
    return piece;
}

static bool pass_on(struct input *input, bool (*take)(void *user, const void *text, size_t length),
                    void *user)
{
    char room[PIECE_SIZE];
    for (size_t offset = 0; offset < input->size && context_ok(input->context); offset += sizeof room) {
        struct bytes piece = input_read(input, offset, room, sizeof room);
        if (piece.size)
            take(user, piece.data, piece.size);
    }
    return context_ok(input->context);
}

/* A file is copied first, because reading a mapping of one that is cut short meanwhile ends the process. */
struct bytes input_map(struct reading *reading, struct input *input)
{
    if (input->descriptor >= 0 && !pass_on(input, spool_append, &input->held))
        return (struct bytes){0};
    reading->mapped = &input->held;
    return spool_map(&input->held);
}

/* What bytes that are not ASCII look like, over the whole input. */
struct census {
    size_t sequences; /* Well-formed UTF-8. */
    size_t strays;    /* Bytes that are not. */
    size_t runs;      /* Strays that follow two others. */
};

static struct census take_census(struct input *input)
{
    struct census census = {0};
    char room[PIECE_SIZE];
    size_t run = 0;
    for (size_t offset = 0; offset < input->size && context_ok(input->context);) {
        struct bytes piece = input_read(input, offset, room, sizeof room);
        size_t at = 0, end = piece.size;
        if (piece.size == sizeof room) /* A sequence may go on in the next piece. */
            end -= 4;
        while (at < end) {
            size_t start = at;
            if (piece.data[at] < 0x80) {
                at++;
                run = 0;
            } else if (utf8_next((const char *)piece.data, piece.size, &at) != 0xfffd ||
                       bytes_match(piece, start, "\xef\xbf\xbd", 3)) {
                census.sequences++;
                run = 0;
            } else {
                census.strays++;
                run++;
                if (run > 2)
                    census.runs++;
                at = start + 1;
            }
        }
        offset += at;
    }
    return census;
}

/* The name of the encoding that the first bytes show, or NULL. */
static const char *find_marked_encoding(struct bytes start)
{
    if (BYTES_START_WITH(start, "\xef\xbb\xbf"))
        return "UTF-8";
    if (BYTES_START_WITH(start, "\xff\xfe\0\0") || BYTES_START_WITH(start, "\0\0\xfe\xff"))
        return "UTF-32";
    if (BYTES_START_WITH(start, "\xff\xfe") || BYTES_START_WITH(start, "\xfe\xff"))
        return "UTF-16";
    size_t zeros[2] = {0};
    for (size_t i = 0; i < start.size; i++)
        if (!start.data[i])
            zeros[i % 2]++;
    if (8 * (zeros[0] + zeros[1]) < start.size)
        return NULL;
    if (zeros[1] > 4 * zeros[0])
        return "UTF-16LE";
    if (zeros[0] > 4 * zeros[1])
        return "UTF-16BE";
    return NULL;
}

static bool is_encoding(struct context *context, const char *name)
{
    const struct unicode *unicode = unicode_get(context);
    UErrorCode error = U_ZERO_ERROR;
    if (unicode)
        unicode->ucnv_close(unicode->ucnv_open(name, &error));
    return unicode && U_SUCCESS(error);
}

/* NULL for sound UTF-8. Western languages have single letters outside ASCII; other code pages make whole
 * words of them. */
static const char *guess_encoding(struct input *input)
{
    /* Servers put these on whatever they send, so the bytes may overrule them. As in browsers, all but the
     * last two mean windows-1252. */
    static const char *const defaults[] = {"iso-8859-1", "latin1", "windows-1252",
                                           "us-ascii",   "utf-8",  "utf8"};
    int declared = STRING_INDEX(input->charset, defaults, -1);
    if (input->charset && declared < 0 && is_encoding(input->context, input->charset))
        return input->charset;
    struct census census = take_census(input);
    if (!census.strays)
        return NULL;
    if (declared >= 0 && declared < (int)COUNT_OF(defaults) - 2)
        return "windows-1252";
    if (census.runs * 8 > census.strays || census.sequences > census.strays)
        (void)fail(input->context, FAILURE_DAMAGED,
                   "it is not in UTF-8, and its code page can't be told: name it with --encoding, such as "
                   "windows-1251 or shift_jis");
    warn(input->context, "it is not in UTF-8, so it is read as windows-1252; --encoding names its code page");
    return "windows-1252";
}

struct decoder {
    const struct unicode *unicode;
    UConverter *from, *to;
    UChar pivot[1024], *pivot_source, *pivot_target;
    bool has_begun;
};

static void decode(struct input *input, struct decoder *decoder, const char *encoding,
                   bool (*take)(void *user, const void *text, size_t length), void *user)
{
    char room[PIECE_SIZE], text[PIECE_SIZE];
    for (size_t offset = 0; offset < input->size && context_ok(input->context); offset += sizeof room) {
        struct bytes piece = input_read(input, offset, room, sizeof room);
        const char *at = (const char *)piece.data, *end = at + piece.size;
        UErrorCode error;
        do {
            char *written = text;
            error = U_ZERO_ERROR;
            decoder->unicode->ucnv_convertEx(
                decoder->to, decoder->from, &written, text + sizeof text, &at, end, decoder->pivot,
                &decoder->pivot_source, &decoder->pivot_target, decoder->pivot + COUNT_OF(decoder->pivot),
                false, (UBool)(offset + piece.size == input->size), &error);
            size_t skipped = 0;
            if (!decoder->has_begun && written - text >= 3 && memcmp(text, "\xef\xbb\xbf", 3) == 0)
                skipped = 3;
            decoder->has_begun = true;
            if (U_FAILURE(error) && error != U_BUFFER_OVERFLOW_ERROR)
                (void)fail(input->context, FAILURE_DAMAGED,
                           "near byte %zu it is cut short or not in %s; --encoding names another encoding",
                           offset + (size_t)(at - (const char *)piece.data), encoding);
            else if (!take(user, text + skipped, (size_t)(written - text) - skipped))
                return;
        } while (error == U_BUFFER_OVERFLOW_ERROR);
    }
}

bool input_decode(struct input *input, const char *encoding,
                  bool (*take)(void *user, const void *text, size_t length), void *user)
{
    char room[512];
    const char *marked = find_marked_encoding(input_read(input, 0, room, sizeof room));
    if (marked)
        encoding = marked;
    else if (!encoding)
        encoding = guess_encoding(input);
    if (!encoding)
        return pass_on(input, take, user);
    const struct unicode *unicode = unicode_get(input->context);
    if (!unicode)
        return false;
    UErrorCode error = U_ZERO_ERROR;
    struct decoder decoder = {.unicode = unicode,
                              .from = unicode->ucnv_open(encoding, &error),
                              .to = unicode->ucnv_open("UTF-8", &error)};
    decoder.pivot_source = decoder.pivot_target = decoder.pivot;
    unicode->ucnv_setToUCallBack(decoder.from, unicode->UCNV_TO_U_CALLBACK_STOP, NULL, NULL, NULL, &error);
    if (U_FAILURE(error))
        (void)fail(input->context, FAILURE_ARGUMENT, "there is no encoding named \"%s\"", encoding);
    decode(input, &decoder, encoding, take, user);
    unicode->ucnv_close(decoder.from);
    unicode->ucnv_close(decoder.to);
    return context_ok(input->context);
}

static bool append_text(void *user, const void *text, size_t length)
{
    struct buffer *buffer = user;
    buffer_append(buffer, text, length);
    return context_ok(buffer->context);
}

bool input_text(struct input *input, const char *encoding, struct buffer *text)
{
    if (!input_decode(input, encoding, append_text, text))
        return false;
    char *end = buffer_reserve(text, 1);
    if (end)
        *end = '\0';
    return end != NULL;
}

static bool is_json(const char *text)
{
    /* Comments and fences are not JSON, but to say so is better than to read them as CSV. */
    while (string_starts_with(text, "//") || string_starts_with(text, "```")) {
        text += strcspn(text, "\n");
        text += strspn(text, " \t\r\n");
    }
    if (!*text)
        return false;
    const char *next = text + 1 + strspn(text + 1, " \t\r\n");
    /* A header may start with a bracket too: [Room],[Load] */
    return (*text == '{' && *next == '"') || (*text == '[' && (!*next || strchr("{[]", *next)));
}

enum { SAMPLE_SIZE = 4096 };

/* Markup is in ASCII, whatever the encoding. This gives those characters, from the first that is no space. */
static void pick_ascii(struct bytes start, char ascii[SAMPLE_SIZE + 1])
{
    size_t length = 0;
    for (size_t i = 0; i < start.size; i++)
        if (start.data[i] && start.data[i] < 0x80 && (length || !ascii_space((char)start.data[i])))
            ascii[length++] = (char)start.data[i];
    ascii[length] = '\0';
}

bool input_is_json(struct input *input)
{
    char room[SAMPLE_SIZE], ascii[SAMPLE_SIZE + 1];
    pick_ascii(input_read(input, 0, room, sizeof room), ascii);
    return is_json(ascii);
}

static bool read_by_format(struct reading *reading, struct input *input)
{
    char room[SAMPLE_SIZE], ascii[SAMPLE_SIZE + 1];
    struct bytes start = input_read(input, 0, room, sizeof room);
    if (BYTES_START_WITH(start, "PK\3\4"))
        return xlsx_read(reading, input);
    if (BYTES_START_WITH(start, "\xd0\xcf\x11\xe0"))
        return xls_read(reading, input);
    if (BYTES_START_WITH(start, "SQLite format 3"))
        return sqlite_read(reading, input);

    pick_ascii(start, ascii);
    if (*ascii == '<' && strstr(ascii, "urn:schemas-microsoft-com:rowset"))
        return rowset_read(reading, input);
    if (*ascii == '<' && (strstr(ascii, "urn:schemas-microsoft-com:office:odc") || strstr(ascii, "x-ms-odc")))
        return odc_read(reading, input);
    if (string_starts_with_folded(ascii, "<!doctype") || string_starts_with_folded(ascii, "<html") ||
        string_starts_with(ascii, "<?xml"))
        return fail(reading->context, FAILURE_UNSUPPORTED, "it is a web page or XML, not a table");
    if (!context_ok(reading->context))
        return false;
    if (is_json(ascii))
        return json_read(reading, input);
    return csv_read(reading, input);
}

bool input_read_rows(struct reading *reading, struct input *input)
{
    read_by_format(reading, input);
    reading->mapped = NULL;
    return context_ok(reading->context);
}

bool file_source_read(struct reading *reading)
{
    struct input input;
    const char *path = reading->location;
    if (string_equal(path, "-"))
        path = "/dev/stdin";
    bool ok = input_open(&input, reading->context, path);
    if (ok)
        ok = input_read_rows(reading, &input);
    input_close(&input);
    return ok;
}
