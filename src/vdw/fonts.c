/* The fonts that Glyphs elements name: common ones by a table, and embedded ones
 * ([MS-VGSFF] 2.1.6.2, 2.3.2.1). */
#include "base/strings.h"
#include "text/font.h"
#include "vdw/stage.h"

enum { BOLD = 1, ITALIC = 2, GUID_SIZE = 16 };

/* The first eight digits of a file's name tell it from all the others. Regular, bold, italic and both. */
static const struct {
    const char *family;
    uint32_t files[4];
} common_fonts[] = {
    {"Arial", {0x96124b06, 0xc358b472, 0x4fb139d2, 0xa1a273e7}},
    {"Arial Black", {0x15be407e}},
    {"Arial Narrow", {0x80aaa2ac, 0x5b6f85f0, 0x222735b6, 0x0f4cec39}},
    {"Book Antiqua", {0xe94bd929, 0xfd94b59a, 0x3eab2cec, 0xdce069d4}},
    {"Bookman Old Style", {0x808543af, 0x81ad0cbd, 0xe3117e24, 0xdf0d362f}},
    {"Calibri", {0x4c1aabe5, 0x2fcc3378, 0xeea6899e, 0xc4d86dcf}},
    {"Cambria", {0x6966055e, 0x43223052, 0x82b04200, 0xf79eadc2}},
    {"Candara", {0xa3821346, 0x09edcd55, 0xe73b8d74, 0x597038bc}},
    {"Century", {0x67bf9c01}},
    {"Comic Sans MS", {0xdcfbf993, 0xc67b43c3}},
    {"Consolas", {0x865b4e77, 0xcb370f8e, 0xa86b1f02, 0xbf5aee82}},
    {"Corbel", {0xda5a5d60, 0x24d25870, 0xec4cf21b, 0xaae9787a}},
    {"Courier New", {0xd39af8ed, 0x6b2a0ba7, 0x7b691a34, 0x00e33e22}},
    {"Franklin Gothic Book", {0xb6243cdb, 0, 0xdef36608}},
    {"Franklin Gothic Demi", {0x11b53828, 0, 0x13c1d5a6}},
    {"Franklin Gothic Demi Cond", {0xaa42910a}},
    {"Franklin Gothic Heavy", {0x61025b6f, 0, 0xc436d513}},
    {"Franklin Gothic Medium", {0xf369b7ae, 0, 0xf5138333}},
    {"Franklin Gothic Medium Cond", {0x61855dfc}},
    {"Garamond", {0x3e3519fa, 0x8a7cf9ad, 0xf5109707}},
    {"Georgia", {0xc7e23e6b, 0x9f0d1069, 0x9f56d674, 0x9afcd208}},
    {"Segoe UI", {0x2f23b780, 0x39943fd9, 0x297c663e, 0xc0d43036}},
    {"Symbol", {0x47e24325}},
    {"Tahoma", {0x8d1e89dd, 0xc1d99fc0}},
    {"Times New Roman", {0xd56dc39a, 0xce46f0d4, 0x12feeb78, 0xeb2b113f}},
    {"Trebuchet MS", {0xdf71f07d, 0x4d44b836, 0x1bfda688, 0x54ea0ace}},
    {"Verdana", {0x0536ae94, 0x6e52ab96, 0xba79d24c, 0x8f4aa1fc}},
    {"Wingdings", {0x22323aac}},
};

/* The bytes of a name such as "96124B06-B06C-4D87-9DC8-D4BBF5D7B681.odttf", in the order of its digits. */
static bool read_guid(const char *name, uint8_t guid[GUID_SIZE])
{
    for (size_t i = 0; i < GUID_SIZE; i++, name += 2) {
        if (*name == '-')
            name++;
        if (ascii_hex(name[0]) < 0 || ascii_hex(name[1]) < 0)
            return false;
        guid[i] = (uint8_t)(ascii_hex(name[0]) << 4 | ascii_hex(name[1]));
    }
    return true;
}

static bool find_common(const uint8_t *guid, struct vdw_font *font)
{
    uint32_t file = bytes_u32_big((struct bytes){guid, GUID_SIZE}, 0);
    for (size_t i = 0; file && i < COUNT_OF(common_fonts); i++)
        for (int style = 0; style <= (BOLD | ITALIC); style++)
            if (common_fonts[i].files[style] == file) {
                *font = (struct vdw_font){
                    .family = common_fonts[i].family,
                    .bold = style & BOLD,
                    .italic = style & ITALIC,
                };
                return true;
            }
    return false;
}

/* Its first 32 bytes are masked with the bytes of its name, last first. `guid` is NULL for a plain font. */
static bool load_embedded(struct vdw *document, struct part *part, const uint8_t *guid, struct vdw_font *font)
{
    struct buffer contents = {.context = document->context};
    struct font *embedded = NULL;
    if (part && part_read(part, &contents))
        embedded = ARENA_NEW(document->arena, struct font);
    for (size_t i = 0; guid && i < 2 * (size_t)GUID_SIZE && i < contents.size; i++)
        contents.data[i] = (char)(contents.data[i] ^ guid[GUID_SIZE - 1 - i % GUID_SIZE]);

    const char *family =
        arena_printf(document->arena, "Embedded font %zu", document->embedded_fonts.count + 1);
    if (embedded)
        *embedded = (struct font){.arena = document->arena, .family = family, .weight = 400};
    if (embedded && family && contents.size &&
        ARRAY_PUSH(document->arena, document->embedded_fonts, embedded) &&
        font_load(embedded, buffer_bytes(&contents)))
        *font = (struct vdw_font){.family = family, .embedded = embedded};
    buffer_release(&contents);
    return font->embedded;
}

const struct vdw_font *vdw_find_font(struct vdw *document, struct part *base, const char *uri)
{
    static const struct vdw_font fallback = {.family = "Calibri"};
    uri = string_or(uri, "");
    const struct vdw_font *known = table_get_string(&document->fonts, uri);
    if (known)
        return known;

    struct vdw_font font = fallback;
    uint8_t guid[GUID_SIZE];
    const char *name = uri;
    if (strrchr(uri, '/'))
        name = strrchr(uri, '/') + 1;

    bool has_guid = read_guid(name, guid);
    struct part *part = part_resolve(base, uri);
    bool is_found = has_guid && strstr(uri, "CommonFont") && find_common(guid, &font);
    if (!is_found) {
        if (!part)
            part = vdw_find_part(document, name);
        bool is_masked = has_guid && string_ends_with(name, ".odttf");
        is_found = load_embedded(document, part, is_masked ? guid : NULL, &font);
    }

    if (!is_found && context_recover(document->context, "a font is left out"))
        warn(document->context, "the font \"%.80s\" is missing or damaged; %s stands in", uri,
             fallback.family);
    known = arena_copy(document->arena, &font, sizeof font);
    if (known && table_put_string(&document->fonts, document->arena, uri, (void *)known))
        return known;
    return &fallback;
}
