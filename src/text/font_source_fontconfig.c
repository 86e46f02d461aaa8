/* The machine's fonts as a source. fontconfig only lists them. */
#include "text/font_source.h"

#include "base/strings.h"
#include "text/font_config.h"

#include <hb.h>

struct fontconfig_source {
    struct font_source source;
    struct arena *arena;
    FcConfig *config;
    ARRAY(const char *) new_directories;
    ARRAY(hb_blob_t *) blobs;
    bool has_listed_system;
};

static int pattern_integer(const FcPattern *pattern, const char *name, int otherwise)
{
    int value;
    if (FcPatternGetInteger(pattern, name, 0, &value) != FcResultMatch)
        return otherwise;
    return value;
}

static const char *pattern_string(const FcPattern *pattern, const char *name, int index)
{
    FcChar8 *value;
    if (FcPatternGetString(pattern, name, index, &value) != FcResultMatch)
        return NULL;
    return (const char *)value;
}

static void list_pattern(struct fontconfig_source *self, const FcPattern *pattern, struct font_faces *faces)
{
    const char *format = pattern_string(pattern, FC_FONTFORMAT, 0);
    const char *family = pattern_string(pattern, FC_FAMILY, 0);
    const char *path = pattern_string(pattern, FC_FILE, 0);
    int index = pattern_integer(pattern, FC_INDEX, 0);

    /* A variable font is listed once as a whole, and once for each of its named instances. */
    FcBool is_whole_range = FcFalse;
    FcPatternGetBool(pattern, FC_VARIABLE, 0, &is_whole_range);
    bool has_outlines = string_equal(format, "TrueType") || string_equal(format, "CFF");
    if (!family || !path || is_whole_range || !has_outlines)
        return;

    FcCharSet *characters;
    if (FcPatternGetCharSet(pattern, FC_CHARSET, 0, &characters) != FcResultMatch)
        return;

    struct font_face *face = ARENA_NEW(self->arena, struct font_face);
    if (!face)
        return;

    *face = (struct font_face){
        .source = &self->source,
        .path = path,
        .index = index,
        .weight = FcWeightToOpenType(pattern_integer(pattern, FC_WEIGHT, FC_WEIGHT_REGULAR)),
        .width = pattern_integer(pattern, FC_WIDTH, FC_WIDTH_NORMAL),
        .is_italic = pattern_integer(pattern, FC_SLANT, FC_SLANT_ROMAN) != FC_SLANT_ROMAN,
        .characters = characters,
    };

    for (int next = 1; family; next++) {
        if (!ARRAY_PUSH(self->arena, face->families, family))
            return;
        family = pattern_string(pattern, FC_FAMILY, next);
    }
    (void)ARRAY_PUSH(self->arena, *faces, face);
}

static void list_set(struct fontconfig_source *self, FcSetName name, int first, struct font_faces *faces)
{
    const FcFontSet *set = FcConfigGetFonts(self->config, name);
    for (int i = first; set && i < set->nfont; i++)
        list_pattern(self, set->fonts[i], faces);
}

static void list_directory(struct fontconfig_source *self, const char *path, struct font_faces *faces)
{
    const FcFontSet *set = FcConfigGetFonts(self->config, FcSetApplication);
    int known = 0;
    if (set)
        known = set->nfont;
    if (!FcConfigAppFontAddDir(self->config, (const FcChar8 *)path))
        (void)fail(self->arena->context, FAILURE_READ, "%s: fontconfig could not list its fonts", path);
    list_set(self, FcSetApplication, known, faces);
}

static bool list(struct font_source *source, struct font_faces *faces)
{
    struct fontconfig_source *self = (struct fontconfig_source *)source;
    struct context *context = self->arena->context;
    if (!self->config)
        self->config = font_config_load(context);
    if (!self->config)
        return fail(context, FAILURE_READ, "fontconfig could not list the fonts");

    ARRAY_EACH (directory, self->new_directories)
        list_directory(self, *directory, faces);
    if (!self->has_listed_system) {
        list_set(self, FcSetSystem, 0, faces);
        self->has_listed_system = context_ok(context);
    }

    if (self->has_listed_system) /* A first listing that failed is tried again as a whole. */
        self->new_directories.count = 0;
    return context_ok(context);
}

/* HarfBuzz maps the file, so that only the tables in use take memory. */
static struct bytes read_face(struct font_face *face)
{
    struct fontconfig_source *self = (struct fontconfig_source *)face->source;
    if (!face->blob) {
        hb_blob_t *blob = hb_blob_create_from_file(face->path);
        if (!ARRAY_PUSH(self->arena, self->blobs, blob)) {
            hb_blob_destroy(blob);
            return (struct bytes){0};
        }
        face->blob = blob;
    }

    unsigned size;
    const char *data = hb_blob_get_data(face->blob, &size);
    return (struct bytes){.data = (const uint8_t *)data, .size = size};
}

static bool has_character(const struct font_face *face, uint32_t code)
{
    return FcCharSetHasChar(face->characters, code);
}

static void close_source(struct font_source *source)
{
    struct fontconfig_source *self = (struct fontconfig_source *)source;
    ARRAY_EACH (blob, self->blobs)
        hb_blob_destroy(*blob);
    if (self->config)
        FcConfigDestroy(self->config);
}

struct font_source *fontconfig_source_create(struct arena *arena)
{
    struct fontconfig_source *self = ARENA_NEW(arena, struct fontconfig_source);
    if (!self)
        return NULL;
    self->source = (struct font_source){
        .list = list, .read = read_face, .has_character = has_character, .close = close_source};
    self->arena = arena;
    return &self->source;
}

bool fontconfig_source_add_directory(struct font_source *source, const char *path)
{
    struct fontconfig_source *self = (struct fontconfig_source *)source;
    const char *kept = arena_string(self->arena, path);
    if (!kept)
        return false;
    return ARRAY_PUSH(self->arena, self->new_directories, kept);
}
