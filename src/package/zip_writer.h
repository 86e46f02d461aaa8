/* Writing a ZIP file, entry by entry:
 *
 *     struct zip_writer writer = zip_writer_start(out);
 *     zip_writer_add(&writer, "visio/document.xml", contents);
 *     return zip_writer_finish(&writer);
 *
 * Failures are left in the buffer's context, so it is enough to ask the last call. The same entries always
 * give the same bytes. */
#pragma once

#include "base/system/spool.h"

/* APPNOTE 4.4.5. */
enum { ZIP_STORED = 0, ZIP_DEFLATED = 8 };

struct zip_writer {
    struct buffer *out; /* May have a sink. */
    struct buffer directory, scratch;
    size_t count;
    uint64_t offset; /* Of the next entry. */
    bool is_too_large;
};

/* An entry whose contents are already packed. */
struct zip_entry {
    const char *name;
    unsigned method;
    uint32_t crc;
    uint64_t size; /* Before packing. */
};

struct zip_writer zip_writer_start(struct buffer *out);

/* Deflates the contents. The name is in UTF-8, has no slash in front, and must not have been added before. */
bool zip_writer_add(struct zip_writer *writer, const char *name, struct bytes contents);

bool zip_writer_add_packed(struct zip_writer *writer, struct zip_entry entry, struct bytes packed);
bool zip_writer_add_spooled(struct zip_writer *writer, struct zip_entry entry, struct spool *packed);

/* Writes the directory and releases the writer. Call it after a failure too. */
bool zip_writer_finish(struct zip_writer *writer);
