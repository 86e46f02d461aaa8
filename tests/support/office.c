/* Building Office files for tests. */
#include "support/office.h"

limn_document *open_office(const struct test_part *parts)
{
    struct test_part all[24] = {
        {"[Content_Types].xml", "<Types/>"},
        {"_rels/.rels", arena_printf(harness.arena, RELATIONS(RELATION("r", "officeDocument", "%s")), parts->name)},
    };
    for (size_t i = 2; parts->name; i++)
        all[i] = *parts++;
    return open_bytes(make_zip(all));
}

/* clang-format off */
struct seen see_test_deck(struct test_deck deck)
{
    struct test_part parts[16] = {
        {"deck",
         "<presentation " R_NAMESPACE ">"
           "<sldIdLst><sldId r:id='s'/></sldIdLst>"
           "<sldSz cx='400pt' cy='300pt'/>"
         "</presentation>"},
        {"_rels/deck.rels", RELATIONS(RELATION("s", "slide", "slide"))},
        {"slide",
         arena_printf(harness.arena, "<sld " R_NAMESPACE "><cSld><spTree>%s</spTree></cSld></sld>", deck.shapes)},
        {"_rels/slide.rels", RELATIONS(
            RELATION("l", "slideLayout", "layout") RELATION("a", "x", "a")
            RELATION("b", "x", "b") RELATION("c", "x", "c") RELATION("d", "x", "d"))},
        {"layout", "<sldLayout/>"},
        {"_rels/layout.rels", RELATIONS(RELATION("m", "slideMaster", "master"))},
        {"master", arena_printf(harness.arena, "<sldMaster>%s</sldMaster>", string_or(deck.master, ""))}};
    memcpy(parts + 7, deck.parts, sizeof deck.parts);
    open_office(parts);
    return see_page(1);
}
/* clang-format on */

const char *extracted_json(void)
{
    struct buffer out = {.context = harness.context};
    limn_extract_options options = {.size = sizeof options, .format = LIMN_EXTRACT_JSON};
    assert_int_equal(limn_document_extract(harness.document, &options, write_to_buffer, &out), LIMN_OK);
    char *text = buffer_finish(&out, harness.arena), *end = text;
    bool is_quoted = false;
    for (const char *at = text; *at; at++) {
        is_quoted ^= *at == '"';
        if (is_quoted || !ascii_space(*at))
            *end++ = (char)(*at == '"' ? '\'' : *at);
    }
    *end = '\0';
    return text;
}

struct box filled_box(struct seen seen, uint32_t rgb, int nth)
{
    ARRAY_EACH (path, seen.paths)
        if (path->painted.fill.kind == PAINT_SOLID && color_rgb(path->painted.fill.color) == rgb && nth-- == 0)
            return path->bounds;
    return BOX_EMPTY;
}
