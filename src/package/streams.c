/* Through zlib, because libdeflate takes only whole buffers. */
#include "package/streams.h"

#include "base/system/library.h"
#include "package/zip.h"

#include <libdeflate.h>

#define ZLIB_CONST
#include <zlib.h>

#define ZLIB_FUNCTIONS(X) X(inflateInit2_) X(inflate) X(inflateEnd) X(deflateInit2_) X(deflate) X(deflateEnd)

struct zlib {
    ZLIB_FUNCTIONS(LIBRARY_MEMBER)
};

LIBRARY_DEFINE(zlib_library, struct zlib, SONAME_Z, ZLIB_FUNCTIONS);

enum { RAW_DEFLATE = -MAX_WBITS, LONGEST_STEP = 1 << 30 };

struct inflater {
    const struct zlib *library;
    struct part *part;
    z_stream stream;
    struct packed packed; /* Its bytes and its size are those that are left. */
    uint32_t crc;
};

static size_t inflate_some(struct inflater *inflater, char *room, size_t size)
{
    z_stream *stream = &inflater->stream;
    struct bytes *rest = &inflater->packed.bytes;
    stream->next_in = rest->data;
    stream->avail_in = (uInt)(rest->size < LONGEST_STEP ? rest->size : LONGEST_STEP);
    stream->next_out = (Bytef *)room;
    stream->avail_out = (uInt)size;
    if (inflater->library->inflate(stream, Z_NO_FLUSH) == Z_MEM_ERROR)
        (void)fail_memory(inflater->part->package->context);
    if (rest->size)
        *rest = bytes_from(*rest, (size_t)(stream->next_in - rest->data));
    return size - stream->avail_out;
}

static size_t read_piece(void *user, char *room, size_t size)
{
    struct inflater *inflater = user;
    struct packed *packed = &inflater->packed;
    size_t wanted = size < packed->size ? size : (size_t)packed->size;
    size = 0;
    if (wanted && packed->is_deflated) {
        size = inflate_some(inflater, room, wanted);
    } else if (wanted && wanted <= packed->bytes.size) {
        size = wanted;
        memcpy(room, packed->bytes.data, size);
        packed->bytes = bytes_from(packed->bytes, size);
    }

    packed->size -= size;
    inflater->crc = libdeflate_crc32(inflater->crc, room, size);
    if ((wanted && !size) || (!packed->size && inflater->crc != packed->crc))
        (void)fail(inflater->part->package->context, FAILURE_DAMAGED, "%s: its compressed data is damaged",
                   inflater->part->name);
    return size;
}

bool part_parse_in_pieces(struct part *part, const struct xml_handler *handler, void *user)
{
    enum { LARGEST_WHOLE = 1 << 20 };
    struct context *context = part->package->context;
    struct inflater inflater = {.part = part};
    if (!archive_find(part->package->archive, part->entry, &inflater.packed))
        return false;
    if (inflater.packed.size <= LARGEST_WHOLE)
        return part_parse(part, handler, user);

    inflater.library = context_service(context, &zlib_library);
    if (!inflater.library)
        return false;
    if (inflater.library->inflateInit2_(&inflater.stream, RAW_DEFLATE, ZLIB_VERSION, sizeof(z_stream)) !=
        Z_OK)
        return fail_memory(context);

    xml_parse_stream(context, part->name, (struct xml_stream){.read = read_piece, .user = &inflater}, handler,
                     user);
    inflater.library->inflateEnd(&inflater.stream);
    return context_ok(context);
}

struct deflater {
    const struct zlib *library;
    z_stream stream;
    struct replacement *result;
};

static bool deflate_all(struct deflater *deflater, int flush)
{
    z_stream *stream = &deflater->stream;
    Bytef room[16384];
    do {
        stream->next_out = room;
        stream->avail_out = sizeof room;
        deflater->library->deflate(stream, flush);
        if (!spool_append(&deflater->result->deflated, room, sizeof room - stream->avail_out))
            break;
    } while (!stream->avail_out);
    return context_ok(deflater->result->deflated.tail.context);
}

static bool write_piece(void *user, const void *data, size_t size)
{
    struct deflater *deflater = user;
    deflater->result->size += size;
    deflater->result->crc = libdeflate_crc32(deflater->result->crc, data, size);
    deflater->stream.next_in = data;
    deflater->stream.avail_in = (uInt)size; /* A piece holds one cell at most beyond a buffer's usual size. */
    return deflate_all(deflater, Z_NO_FLUSH);
}

bool part_replace_in_pieces(struct part *part, void (*write)(void *user, struct buffer *out), void *user)
{
    enum { LEVEL = 2, MEMORY_LEVEL = 8 };
    struct context *context = part->package->context;
    struct replacement result = {.deflated = spool_empty(context)};
    struct deflater deflater = {.library = context_service(context, &zlib_library), .result = &result};
    struct buffer out = {.context = context, .sink = write_piece, .sink_user = &deflater};
    if (!deflater.library)
        return false;
    if (deflater.library->deflateInit2_(&deflater.stream, LEVEL, Z_DEFLATED, RAW_DEFLATE, MEMORY_LEVEL,
                                        Z_DEFAULT_STRATEGY, ZLIB_VERSION, sizeof(z_stream)) != Z_OK)
        return fail_memory(context);

    write(user, &out);
    if (buffer_flush(&out) && deflate_all(&deflater, Z_FINISH)) {
        replacement_release(&part->replacement);
        part->replacement = result;
    } else {
        replacement_release(&result);
    }

    deflater.library->deflateEnd(&deflater.stream);
    buffer_release(&out);
    return context_ok(context);
}
