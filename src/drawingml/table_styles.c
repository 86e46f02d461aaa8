/* The table styles that PowerPoint knows without a file's holding them. */
#include "drawingml/paint.h"

/* phClr is the style's accent. */
#define SCHEME(name, change) "<schemeClr val='" name "'>" change "</schemeClr>"
#define ACCENT SCHEME("phClr", "")
#define LIGHT SCHEME("lt1", "")
#define DARK SCHEME("dk1", "")
#define CHANGED(name, change, percent) SCHEME(name, "<" change " val='" #percent "000'/>")
#define TINT(percent) CHANGED("phClr", "tint", percent)
#define SHADE(percent) CHANGED("phClr", "shade", percent)

enum { MOST_PARTS = 7 };

/* "band" stands for band1H and band1V, and "Col" for firstCol and lastCol. Headings are bold. */
struct style_part {
    const char *name, *text, *fill;
    const char *sides; /* Left, right, top, bottom, and the horizontal and vertical ones inside. */
    const char *line;
    int width; /* In points. */
};

// clang-format off
static const struct family {
    uint32_t ids[7]; /* How the GUIDs start: without an accent, and with each of the six. */
    struct style_part parts[MOST_PARTS];
    int background; /* The theme's fill. */
} families[] = {
    /* No Style, without a grid and with one */
    {{0x2d5abb26}, {{"wholeTbl"}}},
    {{0x5940675a}, {{"wholeTbl", .sides = "lrtbhv", DARK, 1}}},
    /* Themed 1 and 2 */
    {{0, 0x3c2ffa5d, 0x284e427a, 0x69c7853c, 0x775dcb02, 0x35758fb7, 0x08fb837d},
     {{"wholeTbl", DARK, NULL, "lrtbhv", ACCENT, 1}, {"band", NULL, CHANGED("phClr", "alpha", 40)}, {"Col"},
      {"firstRow", LIGHT, ACCENT, "b", LIGHT, 2}, {"lastRow", .sides = "tb", ACCENT, 2}}, 2},
    {{0, 0xd113a9d2, 0x18603fdc, 0x306799f8, 0xe269d01e, 0x327f97bb, 0x638b1855},
     {{"wholeTbl", LIGHT, NULL, "lrtb", TINT(50), 1}, {"band", NULL, CHANGED("lt1", "alpha", 20)}, {"Col"},
      {"firstRow", .sides = "b", LIGHT, 3}, {"lastRow", .sides = "t", LIGHT, 2}}, 3},
    /* Light 1 to 3 */
    {{0x9d7b26c5, 0x3b4b98b0, 0x0e3fde45, 0xc083e6e3, 0xd27102a9, 0x5fd0f851, 0x68d230f3},
     {{"wholeTbl", .sides = "tb", ACCENT, 1}, {"band", NULL, CHANGED("phClr", "alpha", 20)}, {"Col"},
      {"firstRow", .sides = "b", ACCENT, 1}, {"lastRow", .sides = "t", ACCENT, 1}}},
    {{0x7e9639d4, 0x69012ecd, 0x72833802, 0xf2de63d5, 0x17292a2e, 0x5a111915, 0x912c8c85},
     {{"wholeTbl", .sides = "lrtb", ACCENT, 1}, {"band1H", .sides = "tb", ACCENT, 1}, {"band1V", .sides = "lr", ACCENT, 1},
      {"Col"}, {"firstRow", LIGHT, ACCENT}, {"lastRow", .sides = "t", ACCENT, 4}}},
    {{0x616da210, 0xbc89ef96, 0x5da37d80, 0x8799b23b, 0xed083ae6, 0xbdbed569, 0xe8b1032c},
     {{"wholeTbl", .sides = "lrtbhv", ACCENT, 1}, {"band", NULL, CHANGED("phClr", "alpha", 20)}, {"Col"},
      {"firstRow", .sides = "b", ACCENT, 2}, {"lastRow", .sides = "t", ACCENT, 4}}},
    /* Medium 1 to 4 */
    {{0x793d81cf, 0xb301b821, 0x9dcaf9ed, 0x1fecb4d8, 0x1e171933, 0xfabfcf23, 0x10a1b5d5},
     {{"wholeTbl", DARK, LIGHT, "lrtbh", ACCENT, 1}, {"band", NULL, TINT(20)}, {"Col"},
      {"firstRow", LIGHT, ACCENT}, {"lastRow", NULL, LIGHT, "t", ACCENT, 4}}},
    {{0x073a0daa, 0x5c22544a, 0x21e4aea4, 0xf5ab1c69, 0x00a15c55, 0x7df18680, 0x93296810},
     {{"wholeTbl", DARK, TINT(20), "lrtbhv", LIGHT, 1}, {"band", NULL, TINT(40)}, {"Col", LIGHT, ACCENT},
      {"firstRow", LIGHT, ACCENT, "b", LIGHT, 3}, {"lastRow", LIGHT, ACCENT, "t", LIGHT, 3}}},
    {{0x8ec20e35, 0x6e25e649, 0x85be263c, 0xeb344d84, 0xeb9631b5, 0x74c1a8a3, 0x2a488322},
     {{"wholeTbl", DARK, LIGHT, "tb", DARK, 2}, {"band", NULL, CHANGED("dk1", "tint", 20)}, {"Col", LIGHT, ACCENT},
      {"firstRow", LIGHT, ACCENT, "b", DARK, 2}, {"lastRow", DARK, LIGHT, "t", DARK, 4}}},
    {{0xd7ac3cca, 0x69cf1ab2, 0x8a107856, 0x0505e3ef, 0xc4b1156a, 0x22838bef, 0x16d9f66e},
     {{"wholeTbl", DARK, TINT(20), "lrtbhv", ACCENT, 1}, {"band", NULL, TINT(40)}, {"Col"},
      {"firstRow", NULL, TINT(20)}, {"lastRow", NULL, TINT(20), "t", ACCENT, 2}}},
    /* Dark 1, without an accent and with one; Dark 2, whose first row has the next accent */
    {{0xe8034e78},
     {{"wholeTbl", LIGHT, TINT(20)}, {"band", NULL, TINT(40)}, {"Col", NULL, TINT(60)},
      {"firstRow", NULL, DARK, "b", LIGHT, 2}, {"lastRow", NULL, TINT(60), "t", LIGHT, 2}}},
    {{0, 0x125e5076, 0x37ce84f3, 0xd03447bb, 0xe929f9f4, 0x8fd4443e, 0xaf606853},
     {{"wholeTbl", LIGHT, ACCENT}, {"band", NULL, SHADE(60)}, {"Col", NULL, SHADE(60)},
      {"firstRow", NULL, DARK, "b", LIGHT, 2}, {"lastRow", NULL, SHADE(40), "t", LIGHT, 2}}},
    {{0x5202b0ca, 0x0660b408, 0, 0x91ebbbcc, 0, 0x46f890a9},
     {{"wholeTbl", DARK, TINT(20)}, {"band", NULL, TINT(40)}, {"Col"},
      {"firstRow", LIGHT, SCHEME("next", "")}, {"lastRow", NULL, TINT(20), "t", DARK, 4}}},
};
// clang-format on

static void write_part(struct buffer *out, const char *name, const struct style_part *part)
{
    static const char letters[] = "lrtbhv";
    static const char *const sides[] = {"left", "right", "top", "bottom", "insideH", "insideV"};
    bool is_heading = string_starts_with(name, "first") || string_starts_with(name, "last");
    buffer_printf(out, "<%s><tcTxStyle%s>%s</tcTxStyle><tcStyle><tcBdr>", name, is_heading ? " b='on'" : "",
                  string_or(part->text, ""));
    for (size_t i = 0; part->sides && i < COUNT_OF(sides); i++)
        if (strchr(part->sides, letters[i]))
            buffer_printf(out, "<%s><ln w='%dpt' cmpd='%s'><solidFill>%s</solidFill></ln></%s>", sides[i],
                          part->width, part->width > 3 ? "dbl" : "sng", part->line, sides[i]);

    buffer_string(out, "</tcBdr>");
    if (part->fill)
        buffer_printf(out, "<fill><solidFill>%s</solidFill></fill>", part->fill);
    buffer_printf(out, "</tcStyle></%s>", name);
}

/* Puts the accents' names in the places that are kept for them. */
static void name_accents(struct arena *arena, struct xml *element, int accent)
{
    int step = STRING_INDEX(xml_get(element, "val"), ((const char *const[]){"phClr", "next"}), -1);
    if (step >= 0) {
        if (accent)
            ((struct xml_attribute *)element->attributes)->value =
                arena_printf(arena, "accent%d", accent + step);
        else
            ((struct xml_attribute *)element->attributes)->value = "dk1";
    }
    for (struct xml *child = element->first; child; child = child->next)
        name_accents(arena, child, accent);
}

static const struct xml *build_style(struct arena *arena, const struct family *family, int accent)
{
    struct buffer out = {.context = arena->context};
    buffer_printf(&out, "<tblStyle><tblBg><fillRef idx='%d'>" ACCENT "</fillRef></tblBg>",
                  family->background);
    for (const struct style_part *part = family->parts; part->name; part++) {
        if (string_equal(part->name, "band")) {
            write_part(&out, "band1H", part);
            write_part(&out, "band1V", part);
        } else if (string_equal(part->name, "Col")) {
            write_part(&out, "firstCol", part);
            write_part(&out, "lastCol", part);
        } else {
            write_part(&out, part->name, part);
        }
    }

    buffer_string(&out, "</tblStyle>");
    struct xml *style = (struct xml *)dml_parse_written(arena, &out);
    if (style)
        name_accents(arena, style, accent);
    return style;
}

const struct xml *dml_built_in_table_style(struct arena *arena, const char *id)
{
    uint32_t start = 0;
    if (*id == '{')
        id++;
    for (const char *digit = id; ascii_hex(*digit) >= 0; digit++)
        start = start << 4 | (uint32_t)ascii_hex(*digit);
    for (size_t i = 0; start && i < COUNT_OF(families); i++)
        for (size_t accent = 0; accent < COUNT_OF(families[i].ids); accent++)
            if (families[i].ids[accent] == start)
                return build_style(arena, &families[i], (int)accent);
    return NULL;
}
