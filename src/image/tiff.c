/* The first picture of a TIFF, through libtiff. */
#include "base/system/library.h"
#include "image/decoders.h"

#include <tiffio.h>

#include <stdio.h>

/* clang-format off */
#define TIFF_FUNCTIONS(X) \
    X(TIFFOpenOptionsAlloc) X(TIFFOpenOptionsFree) X(TIFFOpenOptionsSetErrorHandlerExtR) \
    X(TIFFOpenOptionsSetWarningHandlerExtR) X(TIFFOpenOptionsSetMaxSingleMemAlloc) X(TIFFClientOpenExt) \
    X(TIFFClose) X(TIFFGetField) X(TIFFReadRGBAImageOriented)
/* clang-format on */

struct tiff_library {
    TIFF_FUNCTIONS(LIBRARY_MEMBER)
};

LIBRARY_DEFINE(tiff_library, struct tiff_library, SONAME_TIFF, TIFF_FUNCTIONS);

struct source {
    struct bytes bytes;
    toff_t at;
};

static tmsize_t read_source(thandle_t handle, void *out, tmsize_t wanted)
{
    struct source *source = handle;
    struct bytes rest = bytes_from(source->bytes, source->at);
    size_t size = rest.size < (size_t)wanted ? rest.size : (size_t)wanted;
    if (size)
        memcpy(out, rest.data, size);
    source->at += size;
    return (tmsize_t)size;
}

static toff_t seek_source(thandle_t handle, toff_t offset, int whence)
{
    struct source *source = handle;
    if (whence == SEEK_CUR)
        offset += source->at;
    else if (whence == SEEK_END)
        offset += source->bytes.size;
    source->at = offset;
    return offset;
}

static toff_t size_of_source(thandle_t handle)
{
    return ((struct source *)handle)->bytes.size;
}

static int close_source(thandle_t handle)
{
    (void)handle;
    return 0;
}

static int stay_quiet(TIFF *tiff, void *user, const char *module, const char *format, va_list arguments)
{
    (void)tiff;
    (void)user;
    (void)module;
    (void)format;
    (void)arguments;
    return 1;
}

static uint8_t unmultiply(uint32_t channel, uint32_t alpha)
{
    if (channel >= alpha)
        return 255;
    return (uint8_t)(channel * 255 / alpha);
}

/* Measures, and decodes too if there are pixels to fill. */
static bool read_tiff(struct image *image, struct color *pixels)
{
    const struct tiff_library *library = context_service(image->arena->context, &tiff_library);
    if (!library)
        return false;

    TIFFOpenOptions *options = library->TIFFOpenOptionsAlloc();
    if (!options)
        return false;

    library->TIFFOpenOptionsSetErrorHandlerExtR(options, stay_quiet, NULL);
    library->TIFFOpenOptionsSetWarningHandlerExtR(options, stay_quiet, NULL);
    library->TIFFOpenOptionsSetMaxSingleMemAlloc(options, 256 << 20);
    struct source source = {.bytes = image->encoded, .at = 0};
    TIFF *tiff = library->TIFFClientOpenExt("picture", "rm", &source, read_source, read_source, seek_source,
                                            close_source, size_of_source, NULL, NULL, options);
    library->TIFFOpenOptionsFree(options);
    if (!tiff)
        return false;

    uint32_t width = 0;
    uint32_t height = 0;
    bool ok = library->TIFFGetField(tiff, TIFFTAG_IMAGEWIDTH, &width) &&
              library->TIFFGetField(tiff, TIFFTAG_IMAGELENGTH, &height) && width <= INT32_MAX &&
              height <= INT32_MAX;
    if (ok && pixels)
        ok = library->TIFFReadRGBAImageOriented(tiff, width, height, (void *)pixels, ORIENTATION_TOPLEFT, 1);
    library->TIFFClose(tiff);
    image->width = (int)(width & INT32_MAX);
    image->height = (int)(height & INT32_MAX);

    for (size_t i = 0; ok && pixels && i < (size_t)width * height; i++) {
        uint32_t packed;
        memcpy(&packed, &pixels[i], sizeof packed);
        uint32_t alpha = TIFFGetA(packed);
        pixels[i] = (struct color){unmultiply(TIFFGetR(packed), alpha), unmultiply(TIFFGetG(packed), alpha),
                                   unmultiply(TIFFGetB(packed), alpha), (uint8_t)alpha};
    }
    return ok;
}

bool tiff_measure(struct image *image)
{
    return read_tiff(image, NULL);
}

bool tiff_decode(struct image *image, struct color *pixels)
{
    return read_tiff(image, pixels);
}
