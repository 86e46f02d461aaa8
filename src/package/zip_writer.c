/* ZIP's records (APPNOTE 4.3), without the 64-bit ones. */
#include "package/zip_writer.h"

#include <libdeflate.h>

enum { VERSION = 20, LOCAL_HEADER_SIZE = 30, NAME_IS_UTF8 = 0x800 };

/* 1 January 1980, the first that the format has, as in Visio's own files. */
enum { FIRST_DATE = 0x21 };

enum { USUAL_LEVEL = 3, QUICKEST_LEVEL = 1, HUGE_ENTRY = 16 << 20 };

static bool is_ascii(const char *text)
{
    for (; *text; text++)
        if ((uint8_t)*text >= 0x80)
            return false;
    return true;
}

/* What an entry's header and its line in the directory share. */
static void put_shared_fields(struct buffer *out, struct zip_entry entry, uint64_t packed_size)
{
    buffer_u16(out, VERSION);
    buffer_u16(out, is_ascii(entry.name) ? 0 : NAME_IS_UTF8);
    buffer_u16(out, entry.method);
    buffer_u16(out, 0); /* The time of day. */
    buffer_u16(out, FIRST_DATE);
    buffer_u32(out, entry.crc);
    buffer_u32(out, packed_size);
    buffer_u32(out, entry.size);
    buffer_u16(out, strlen(entry.name));
    buffer_u16(out, 0); /* The extra field's size. */
}

/* Writes all of the entry but its data, which has to follow. */
static void start_entry(struct zip_writer *writer, struct zip_entry entry, uint64_t packed_size)
{
    buffer_string(writer->out, "PK\3\4");
    put_shared_fields(writer->out, entry, packed_size);
    buffer_string(writer->out, entry.name);

    struct buffer *directory = &writer->directory;
    buffer_string(directory, "PK\1\2");
    buffer_u16(directory, VERSION);
    put_shared_fields(directory, entry, packed_size);
    buffer_u16(directory, 0); /* The comment's size. */
    buffer_u16(directory, 0); /* The disk. */
    buffer_u16(directory, 0); /* Internal attributes. */
    buffer_u32(directory, 0); /* External attributes. */
    buffer_u32(directory, writer->offset);
    buffer_string(directory, entry.name);

    writer->count++;
    writer->offset += LOCAL_HEADER_SIZE + strlen(entry.name) + packed_size;
    if (entry.size >= UINT32_MAX || writer->offset >= UINT32_MAX || writer->count >= UINT16_MAX)
        writer->is_too_large = true;
}

struct zip_writer zip_writer_start(struct buffer *out)
{
    return (struct zip_writer){
        .out = out, .directory = {.context = out->context}, .scratch = {.context = out->context}};
}

bool zip_writer_add_packed(struct zip_writer *writer, struct zip_entry entry, struct bytes packed)
{
    start_entry(writer, entry, packed.size);
    buffer_append(writer->out, packed.data, packed.size);
    return context_ok(writer->out->context);
}

bool zip_writer_add_spooled(struct zip_writer *writer, struct zip_entry entry, struct spool *packed)
{
    start_entry(writer, entry, spool_size(packed));
    return spool_copy(packed, writer->out);
}

bool zip_writer_add(struct zip_writer *writer, const char *name, struct bytes contents)
{
    struct zip_entry entry = {.name = name, .method = ZIP_STORED, .size = contents.size};
    if (!contents.size)
        return zip_writer_add_packed(writer, entry, contents);

    int level = contents.size < HUGE_ENTRY ? USUAL_LEVEL : QUICKEST_LEVEL;
    struct libdeflate_compressor *deflater = libdeflate_alloc_compressor(level);
    if (!deflater)
        return fail_memory(writer->out->context);

    size_t bound = libdeflate_deflate_compress_bound(deflater, contents.size);
    char *room = buffer_reserve(&writer->scratch, bound);
    struct bytes packed = {.data = (const uint8_t *)room};
    if (room)
        packed.size = libdeflate_deflate_compress(deflater, contents.data, contents.size, room, bound);
    libdeflate_free_compressor(deflater);
    if (!room)
        return false;

    entry.method = ZIP_DEFLATED;
    entry.crc = libdeflate_crc32(0, contents.data, contents.size);
    return zip_writer_add_packed(writer, entry, packed);
}

bool zip_writer_finish(struct zip_writer *writer)
{
    struct buffer *out = writer->out;
    if (writer->is_too_large)
        (void)fail(out->context, FAILURE_UNSUPPORTED, "a file of over 4 GB or 65,534 parts can't be saved");

    buffer_append(out, writer->directory.data, writer->directory.size);
    buffer_string(out, "PK\5\6");
    buffer_u16(out, 0);             /* This disk. */
    buffer_u16(out, 0);             /* The directory's disk. */
    buffer_u16(out, writer->count); /* On this disk. */
    buffer_u16(out, writer->count);
    buffer_u32(out, writer->directory.size);
    buffer_u32(out, writer->offset);
    buffer_u16(out, 0); /* The comment's size. */

    buffer_release(&writer->directory);
    buffer_release(&writer->scratch);
    return context_ok(out->context);
}
