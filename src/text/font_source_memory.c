/* A font file in memory as a source, for programs that have no installed fonts to draw on. */
#include "text/font_source.h"

#include "text/font.h"

#include "base/number.h"

#include <hb-ot.h>
#include <hb.h>

enum { MOST_FACES = 256, NAME_SIZE = 128 };

struct memory_source {
    struct font_source source;
    struct arena *arena;
    struct bytes file;
    struct font_faces faces; /* Each has an hb_font_t as its `characters`. */
    size_t listed;
};

static bool list(struct font_source *source, struct font_faces *faces)
{
    struct memory_source *self = (struct memory_source *)source;
    for (; self->listed < self->faces.count; self->listed++)
        if (!ARRAY_PUSH(self->arena, *faces, self->faces.items[self->listed]))
            return false;
    return true;
}

static struct bytes read_face(struct font_face *face)
{
    return ((struct memory_source *)face->source)->file;
}

static bool has_character(const struct font_face *face, uint32_t code)
{
    hb_codepoint_t glyph;
    return hb_font_get_nominal_glyph(face->characters, code, &glyph);
}

static void close_source(struct font_source *source)
{
    struct memory_source *self = (struct memory_source *)source;
    ARRAY_EACH (face, self->faces)
        hb_font_destroy((*face)->characters);
}

/* The family's names of one kind, in every language. */
static void read_names(struct arena *arena, hb_face_t *tables, hb_ot_name_id_t kind, struct font_face *face)
{
    unsigned count;
    const hb_ot_name_entry_t *entries = hb_ot_name_list_names(tables, &count);
    for (unsigned i = 0; i < count; i++) {
        char name[NAME_SIZE];
        unsigned size = sizeof name;
        if (entries[i].name_id != kind ||
            !hb_ot_name_get_utf8(tables, kind, entries[i].language, &size, name))
            continue;
        const char *kept = arena_string(arena, name);
        if (kept)
            (void)ARRAY_PUSH(arena, face->families, kept);
    }
}

/* `instance` counts a variable font's named instances from 1; 0 is the font as it stands. */
static void add_face(struct memory_source *self, hb_face_t *tables, unsigned index, unsigned instance)
{
    struct font_face *face = ARENA_NEW(self->arena, struct font_face);
    if (!face)
        return;

    read_names(self->arena, tables, HB_OT_NAME_ID_TYPOGRAPHIC_FAMILY, face);
    read_names(self->arena, tables, HB_OT_NAME_ID_FONT_FAMILY, face);
    if (!face->families.count || !ARRAY_PUSH(self->arena, self->faces, face))
        return;

    hb_font_t *font = hb_font_create(tables);
    if (instance)
        hb_font_set_var_named_instance(font, instance - 1);
    face->source = &self->source;
    face->index = (int)(index + instance * FONT_FIRST_INSTANCE);
    face->weight = to_int(hb_style_get_value(font, HB_STYLE_TAG_WEIGHT));
    face->width = to_int(hb_style_get_value(font, HB_STYLE_TAG_WIDTH));
    face->is_italic = hb_style_get_value(font, HB_STYLE_TAG_ITALIC) != 0;
    face->characters = font;
}

struct font_source *memory_source_create(struct arena *arena, struct bytes file)
{
    struct memory_source *self = ARENA_NEW(arena, struct memory_source);
    const uint8_t *copy = arena_copy(arena, file.data, file.size);
    if (!self || !copy)
        return NULL;

    self->source = (struct font_source){
        .list = list, .read = read_face, .has_character = has_character, .close = close_source};
    self->arena = arena;
    self->file = (struct bytes){.data = copy, .size = file.size};

    hb_blob_t *blob =
        hb_blob_create((const char *)copy, (unsigned)file.size, HB_MEMORY_MODE_READONLY, NULL, NULL);
    unsigned count = hb_face_count(blob);
    for (unsigned i = 0; i < count && i < MOST_FACES; i++) {
        hb_face_t *tables = hb_face_create(blob, i);
        unsigned instances = hb_ot_var_get_named_instance_count(tables);
        for (unsigned instance = 0; instance <= instances && instance < MOST_FACES; instance++)
            if (hb_face_get_glyph_count(tables))
                add_face(self, tables, i, instance);
        hb_face_destroy(tables);
    }
    hb_blob_destroy(blob);

    if (!self->faces.count)
        (void)fail(arena->context, FAILURE_DAMAGED, "this is no TrueType or OpenType font");
    if (!context_ok(arena->context)) {
        close_source(&self->source);
        return NULL;
    }
    return &self->source;
}
