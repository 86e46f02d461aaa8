/* The first frame of a GIF, through giflib. */
#include "base/system/library.h"
#include "image/decoders.h"

#include <gif_lib.h>

/* clang-format off */
#define GIF_FUNCTIONS(X) \
    X(DGifOpen) X(DGifCloseFile) X(DGifGetRecordType) X(DGifGetExtension) X(DGifGetExtensionNext) \
    X(DGifGetImageDesc) X(DGifGetLine)
/* clang-format on */

struct gif {
    GIF_FUNCTIONS(LIBRARY_MEMBER)
};

LIBRARY_DEFINE(gif_library, struct gif, SONAME_GIF, GIF_FUNCTIONS);

static int read_bytes(GifFileType *file, GifByteType *out, int size)
{
    struct bytes *rest = file->UserData;
    if (size <= 0 || (size_t)size > rest->size)
        return 0;
    memcpy(out, rest->data, (size_t)size);
    *rest = bytes_from(*rest, (size_t)size);
    return size;
}

static bool find_first_frame(const struct gif *library, GifFileType *file, int *transparent)
{
    for (GifRecordType type; library->DGifGetRecordType(file, &type) == GIF_OK;) {
        if (type != EXTENSION_RECORD_TYPE)
            return type == IMAGE_DESC_RECORD_TYPE && library->DGifGetImageDesc(file) == GIF_OK;
        int code;
        GifByteType *block;
        if (library->DGifGetExtension(file, &code, &block) != GIF_OK)
            return false;
        if (code == GRAPHICS_EXT_FUNC_CODE && block && block[0] == 4)
            *transparent = block[1] & 1 ? block[4] : -1;
        while (block)
            if (library->DGifGetExtensionNext(file, &block) != GIF_OK)
                return false;
    }
    return false;
}

static bool read_frame(const struct gif *library, GifFileType *file, int transparent,
                       const struct image *image, struct color *pixels)
{
    static const struct pass {
        int first, step;
    } interlaced[] = {{0, 8}, {4, 8}, {2, 4}, {1, 2}, {0, 0}}, straight[] = {{0, 1}, {0, 0}};
    const GifImageDesc *frame = &file->Image;
    const ColorMapObject *map = frame->ColorMap ? frame->ColorMap : file->SColorMap;
    GifPixelType *line = ARENA_ARRAY(image->arena, GifPixelType, (size_t)frame->Width);
    if (!map || !line ||
        !within_limit(image->arena->context, LIMIT_PICTURE_PIXELS,
                      (uint64_t)frame->Width * (uint64_t)frame->Height))
        return false;

    for (const struct pass *pass = frame->Interlace ? interlaced : straight; pass->step; pass++)
        for (int y = pass->first; y < frame->Height; y += pass->step) {
            if (library->DGifGetLine(file, line, frame->Width) != GIF_OK)
                return false;
            /* A frame may reach beyond the screen, and is cut to it. */
            size_t row = (size_t)(frame->Top + y) * (size_t)image->width + (size_t)frame->Left;
            for (int x = 0;
                 frame->Top + y < image->height && x < frame->Width && frame->Left + x < image->width; x++)
                if (line[x] != transparent && line[x] < map->ColorCount) {
                    GifColorType color = map->Colors[line[x]];
                    pixels[row + (size_t)x] = (struct color){color.Red, color.Green, color.Blue, 255};
                }
        }
    return true;
}

bool gif_decode(struct image *image, struct color *pixels)
{
    const struct gif *library = context_service(image->arena->context, &gif_library);
    struct bytes rest = image->encoded;
    int error;
    int transparent = -1;
    if (!library)
        return false;

    GifFileType *file = library->DGifOpen(&rest, read_bytes, &error);
    if (!file)
        return false;

    bool ok = find_first_frame(library, file, &transparent) &&
              read_frame(library, file, transparent, image, pixels);
    library->DGifCloseFile(file, &error);
    return ok;
}
