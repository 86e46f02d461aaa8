/* Keeping comments by their page. */
#include "visio/model/comments.h"

void visio_add_comment(struct visio *document, uint32_t page_id, struct visio_comment comment)
{
    struct visio_comments *comments = table_get_number(&document->comments, page_id);
    if (!comments) {
        comments = ARENA_NEW(document->arena, struct visio_comments);
        if (!comments)
            return;
        table_put_number(&document->comments, document->arena, page_id, comments);
    }
    (void)ARRAY_PUSH(document->arena, comments->list, comment);
}

const struct visio_comments *visio_page_comments(struct visio *document, const struct visio_page *page)
{
    if (page->is_master)
        return NULL;

    const struct visio_source_methods *methods = document->source->methods;
    if (!document->has_comments && methods->load_comments && context_ok(document->context)) {
        document->has_comments = true;
        methods->load_comments(document);
    }
    return table_get_number(&document->comments, page->id);
}
