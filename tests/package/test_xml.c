/* The quick scanner and libxml2 tell the same story. */
#include "base/number.h"
#include "support/harness.h"
#include "xml/xml_parser.h"
#include "xml/xml_tree.h"

static bool log_start(void *user, const struct xml_tag *tag)
{
    buffer_printf(user, "<{%s}%s", string_or(tag->space, ""), tag->name);
    for (const struct xml_attribute *at = tag->attributes; at && at < tag->attributes + tag->attribute_count; at++)
        buffer_printf(user, " {%s}%s=[%.*s]", string_or(at->space, ""), at->name, (int)at->length, at->value);
    buffer_char(user, '>');
    return true;
}

static void log_end(void *user)
{
    buffer_string(user, "</>");
}

static void log_text(void *user, const char *text, size_t length)
{
    buffer_append(user, text, length);
}

enum way { PLAIN,
           FULL,
           BOTH };

/* The events, or NULL if the scanner gave up. */
static const char *story(const char *xml, enum way way)
{
    struct buffer log = {.context = harness.context};
    struct bytes bytes = {arena_copy(harness.arena, xml, strlen(xml)), strlen(xml)};
    const struct xml_handler handler = {log_start, log_end, log_text};
    struct xml_parser parser = {harness.context, "x", &handler, &log, {.context = harness.context}};
    bool ok = way == BOTH    ? xml_parse(harness.context, "x", bytes, &handler, &log)
              : way == PLAIN ? xml_scan_plain(&parser, bytes)
                             : (xml_scan_full(&parser, bytes), context_ok(harness.context));
    arena_release(&parser.arena);
    context_forgive(harness.context);
    const char *text = buffer_finish(&log, harness.arena);
    return ok ? text : NULL;
}

static const char sample[] =
    "\xef\xbb\xbf<?xml version=\"1.0\" encoding='utf-8' standalone=\"yes\" ?>\r\n"
    "<a xmlns='urn:a' xmlns:r=\"urn:r\" xml:space='preserve'><b r:id='1' v = \"x&lt;'\r\n\ty>\"/>"
    "caf\xc3\xa9 &amp;&#65;&#x1F600;\r\n]<r:c xmlns=''><d/></r:c ></a>\n";

TEST(what_programs_write_needs_no_library)
{
    assert_string_equal(story(sample, PLAIN),
                        "<{urn:a}a {http://www.w3.org/XML/1998/namespace}space=[preserve]>"
                        "<{urn:a}b {urn:r}id=[1] {}v=[x<'  y>]>"
                        "</>"
                        "caf\xc3\xa9 &A\xf0\x9f\x98\x80\n]<{urn:r}c><{}d>"
                        "</></></>");
}

TEST(libxml2_goes_on_where_the_quick_scanner_stops)
{
    const char *xml = "<a><b/>one<!-- x -->two<![CDATA[<]]><c/></a>";
    assert_null(story(xml, PLAIN));
    assert_string_equal(story(xml, BOTH), "<{}a><{}b></>onetwo<<{}c></></>");
}

TEST(a_dtd_is_refused_and_freed_even_after_a_fault)
{
    assert_null(story("<!DOCTYPE a [<!ENTITY e 'x'>]><a>&e;</a>", BOTH));
    assert_null(story("<!-- -- --><!DOCTYPE a [<!ENTITY e 'x'>]><a>&e;</a>", BOTH));
}

TEST(no_child_is_at_a_place_outside_the_list)
{
    const char *xml = "<a><b/><c/><d/></a>";
    const struct xml *root =
        xml_tree_parse(harness.arena, "x", (struct bytes){(const uint8_t *)xml, strlen(xml)}, NULL);
    assert_true(xml_is(xml_child_at(root, 2), "d"));
    assert_null(xml_child_at(root, 3));
    assert_null(xml_child_at(root, to_int(-1e10)));
}

TEST(any_damage_gives_the_same_events_or_the_same_refusal)
{
    static const char marks[] = "<>/&;#:='\" \r\n]?!x1\x01\xc3\xa9";
    uint64_t seed = 1;
    for (int i = 0; i < 4000; i++) {
        char *xml = arena_string(harness.arena, sample);
        for (int edits = 1 + i % 2; edits > 0; edits--) {
            char *at = xml + (size_t)(random_share(&seed) * (double)strlen(xml));
            if (random_share(&seed) < 0.3)
                memmove(at, at + 1, strlen(at));
            else
                *at = marks[(size_t)(random_share(&seed) * (sizeof marks - 1))];
        }
        const char *both = story(xml, BOTH), *full = story(xml, FULL);
        if (!both != !full || (both && strcmp(both, full) != 0))
            check_contains(
                arena_printf(harness.arena, "%s\ngives %s\nand %s", xml,
                             string_or(both, "a refusal"), string_or(full, "a refusal")),
                "no difference", __FILE__, __LINE__);
    }
}

RUN_TESTS(CASE(what_programs_write_needs_no_library),
          CASE(libxml2_goes_on_where_the_quick_scanner_stops),
          CASE(a_dtd_is_refused_and_freed_even_after_a_fault),
          CASE(no_child_is_at_a_place_outside_the_list),
          CASE(any_damage_gives_the_same_events_or_the_same_refusal))
