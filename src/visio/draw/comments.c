/* Giving the outline's shapes their comments. */
#include "visio/model/comments.h"

#include "visio/draw/describe.h"

void describe_comments(struct canvas *canvas, const struct table *shapes)
{
    const struct visio_comments *comments = visio_page_comments(canvas->document, canvas->page);
    if (!comments)
        return;

    ARRAY_EACH (entry, comments->list) {
        struct outline_shape *shape = table_get_string(shapes, entry->shape_id);
        if (!shape)
            shape = &canvas->outline->root;
        (void)ARRAY_PUSH(canvas->arena, shape->comments, entry->comment);
    }
}
