/* Pictures and embedded objects, as the files that a .vsdx would hold. */
#include "visio/vsd/reader.h"

#include "package/ole_preview.h"

struct vsd_picture {
    const char *name;
    struct bytes bytes; /* A picture's file, or an object's compound file. */
    bool is_object;
};

static void append_u32(struct buffer *out, size_t number)
{
    for (int shift = 0; shift < 32; shift += 8)
        buffer_char(out, (char)(number >> shift & 0xff));
}

static bool is_bare_bitmap(struct bytes bytes)
{
    uint32_t header_size = bytes_u32(bytes, 0);
    return header_size == 12 || header_size == 40 || header_size == 108 || header_size == 124;
}

/* What a .bmp file has before a device-independent bitmap ([MS-WMF] 2.2.2.9): where its pixels start. */
static void append_bitmap_header(struct buffer *out, struct bytes bitmap)
{
    enum { FILE_HEADER_SIZE = 14, CORE_HEADER_SIZE = 12, INFO_HEADER_SIZE = 40, BIT_FIELDS = 3 };
    size_t header_size = bytes_u32(bitmap, 0);
    bool is_core = header_size == CORE_HEADER_SIZE;
    unsigned depth = bytes_u16(bitmap, is_core ? 10 : 14);
    size_t color_count = is_core ? 0 : bytes_u32(bitmap, 32);
    if (!color_count && depth <= 8)
        color_count = (size_t)1 << depth;

    size_t table_size = color_count * (is_core ? 3 : 4);
    if (header_size == INFO_HEADER_SIZE && bytes_u32(bitmap, 16) == BIT_FIELDS)
        table_size += 12;

    buffer_string(out, "BM");
    append_u32(out, FILE_HEADER_SIZE + bitmap.size);
    append_u32(out, 0);
    append_u32(out, FILE_HEADER_SIZE + header_size + table_size);
}

static struct bytes keep(struct buffer *buffer, struct arena *arena)
{
    size_t size = buffer->size;
    const char *data = buffer_finish(buffer, arena);
    return (struct bytes){.data = (const uint8_t *)data, .size = data ? size : 0};
}

static struct bytes keep_picture(struct bytes bytes, struct arena *arena)
{
    struct buffer out = {.context = arena->context};
    if (is_bare_bitmap(bytes))
        append_bitmap_header(&out, bytes);
    buffer_append(&out, bytes.data, bytes.size);
    return keep(&out, arena);
}

static struct bytes keep_object(const struct vsd_record *object, struct arena *arena)
{
    struct buffer out = {.context = arena->context};
    ARRAY_EACH (piece, object->children)
        if ((*piece)->type == VSD_OBJECT_PIECE)
            buffer_append(&out, (*piece)->data.data, (*piece)->data.size);
    return keep(&out, arena);
}

static struct vsd_picture *make_picture(struct vsd_reader *reader, const struct vsd_record *data,
                                        const struct vsd_record *object)
{
    struct vsd *file = reader->file;
    struct arena *arena = file->document->arena;
    struct vsd_picture *picture = ARENA_NEW(arena, struct vsd_picture);
    if (!picture)
        return NULL;

    picture->name = arena_printf(arena, "picture %zu", file->pictures.count + 1);
    picture->is_object = object != NULL;
    picture->bytes = object ? keep_object(object, arena) : keep_picture(data->data, arena);
    file->picture_size += picture->bytes.size;
    if (!within_limit(reader->context, LIMIT_INFLATED_SIZE, file->picture_size))
        return NULL;
    return picture;
}

void vsd_add_foreign(struct vsd_reader *reader)
{
    struct vsd *file = reader->file;
    const struct vsd_record *shape = reader->sheet->record;
    if (shape->type != VSD_FOREIGN)
        return;
    const struct vsd_record *data = vsd_child_of_type(shape, VSD_PICTURE_DATA);
    const struct vsd_record *object = vsd_child_of_type(shape, VSD_OBJECT);
    if (object && !object->children.count)
        object = NULL;
    if (!data && !object && reader->sheet->base)
        return;

    const uintptr_t key[] = {(uintptr_t)reader->builder.page, shape->id};
    struct vsd_picture *picture = table_get(&file->pictures, key, sizeof key);
    if (!picture && (data || object)) {
        picture = make_picture(reader, data, object);
        table_put(&file->pictures, file->document->arena, key, sizeof key, picture);
    }

    struct foreign *foreign = builder_add_foreign(&reader->builder);
    if (foreign)
        foreign->origin = picture;
}

static bool load_picture(void *origin, struct arena *arena, struct bytes *bytes)
{
    const struct vsd_picture *picture = origin;
    if (picture->is_object)
        return ole_read_preview(arena, picture->bytes, bytes);
    *bytes = picture->bytes;
    return true;
}

struct foreign_pictures vsd_find_pictures(struct visio *document, const struct foreign *foreign)
{
    (void)document;
    struct vsd_picture *picture = foreign->origin;
    if (!picture)
        return (struct foreign_pictures){0};
    return (struct foreign_pictures){
        .preferred = {.origin = picture, .name = picture->name, .load = load_picture}};
}

void vsd_read_object(struct visio *document, const struct foreign *foreign, struct buffer *out)
{
    (void)document;
    const struct vsd_picture *picture = foreign->origin;
    if (picture && picture->is_object)
        buffer_append(out, picture->bytes.data, picture->bytes.size);
}
