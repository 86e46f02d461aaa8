/* Comments ([MS-VSDX] 2.2.9). */
#include "visio/draw/describe.h"

#include "base/strings.h"

struct comments {
    struct table authors; /* Names, by id. */
    struct table by_page; /* Of struct page_comments. */
};

struct page_comments {
    ARRAY(const struct xml *) entries;
};

static void add_entry(struct visio *document, const struct xml *entry)
{
    uint64_t id = (uint32_t)xml_integer(entry, "PageID", 0);
    struct page_comments *page = table_get_number(&document->comments->by_page, id);
    if (!page && (page = ARENA_NEW(document->arena, struct page_comments)))
        table_put_number(&document->comments->by_page, document->arena, id, page);
    if (page)
        (void)ARRAY_PUSH(document->arena, page->entries, entry);
}

static const struct comments *read_comments(struct visio *document)
{
    if (document->comments || !context_ok(document->context) ||
        !(document->comments = ARENA_NEW(document->arena, struct comments)))
        return document->comments;
    const struct xml *root = part_tree(part_follow_kind(document->part, "comments"), document->arena, NULL);
    context_recover(document->context, "the comments are left out");
    XML_EACH (author, xml_child(root, "AuthorList"))
        table_put_string(&document->comments->authors, document->arena, string_or(xml_get(author, "ID"), ""),
                         (void *)xml_get(author, "Name"));
    XML_EACH (entry, xml_child(root, "CommentList"))
        add_entry(document, entry);
    return document->comments;
}

void describe_comments(struct canvas *canvas, const struct table *shapes)
{
    const struct comments *comments = canvas->page->is_master ? NULL : read_comments(canvas->document);
    const struct page_comments *page =
        comments ? table_get_number(&comments->by_page, canvas->page->id) : NULL;
    for (size_t i = 0; page && i < page->entries.count; i++) {
        const struct xml *entry = page->entries.items[i];
        struct outline_shape *shape = table_get_string(shapes, xml_get(entry, "ShapeID"));
        struct comment comment = {table_get_string(&comments->authors, xml_get(entry, "AuthorID")),
                                  xml_text(entry), xml_get(entry, "Date"), xml_boolean(entry, "Done", false)};
        shape = shape ? shape : &canvas->outline->root;
        (void)ARRAY_PUSH(canvas->arena, shape->comments, comment);
    }
}
