/* The bytes of a file source, and the formats that read them. */
#pragma once

#include "data/source.h"

/* A regular file, or else what has been appended. Either is read piece by piece. */
struct input {
    struct context *context;
    int descriptor; /* -1 unless it is a file. */
    size_t size;
    struct spool held;
    const char *charset; /* As a server declares it, or NULL. */
};

static inline struct input input_empty(struct context *context)
{
    return (struct input){.context = context, .descriptor = -1, .held = spool_empty(context)};
}

/* Close it whether this succeeds or not. That leaves it empty. */
bool input_open(struct input *input, struct context *context, const char *path);
void input_close(struct input *input);

/* Appends to an input that is no file, within the limit. */
bool input_append(struct input *input, const void *data, size_t size);

/* Up to `size` bytes from the offset; fewer only at the end. */
struct bytes input_read(struct input *input, size_t offset, char *room, size_t size);

/* All of it at one address. The reading sheds it as it goes, until its `mapped` is set to NULL. */
struct bytes input_map(struct reading *reading, struct input *input);

/* Passes the text on in pieces of UTF-8. Without an `encoding`, a byte-order mark, the charset or the bytes
 * tell it. */
bool input_decode(struct input *input, const char *encoding,
                  bool (*take)(void *user, const void *text, size_t length), void *user);

/* The whole text in UTF-8, appended to a buffer that has no sink. */
bool input_text(struct input *input, const char *encoding, struct buffer *text);

/* Tells the format from the bytes, and reads the rows. */
bool input_read_rows(struct reading *reading, struct input *input);

/* Runs the operator's command in a shell, and appends what it prints to the input. */
bool command_run(struct reading *reading, const char *command, struct input *output);

bool input_is_json(struct input *input);

bool csv_read(struct reading *reading, struct input *input);
bool json_read(struct reading *reading, struct input *input);
bool odc_read(struct reading *reading, struct input *input);
bool rowset_read(struct reading *reading, struct input *input);
bool sqlite_read(struct reading *reading, struct input *input);
bool xls_read(struct reading *reading, struct input *input);
bool xlsx_read(struct reading *reading, struct input *input);
