/* Keeping comments by their page. */
#include "visio/model/comments.h"

#include "formula/date.h"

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

static const struct cell *named_cell(const struct visio *document, const struct row *row, const char *name)
{
    return row_cell(row, names_find(&document->names, name));
}

static const char *find_reviewer(const struct visio *document, double id)
{
    const struct section *reviewers =
        sheet_section(document->sheet, names_find(&document->names, "Reviewer"), 0);
    if (!reviewers)
        return NULL;
    ARRAY_EACH (row, reviewers->rows)
        if (cell_number(named_cell(document, *row, "ReviewerID"), -1) == id)
            return cell_text(row_cell(*row, N_Name));
    return NULL;
}

static void add_annotation(struct visio *document, uint32_t page_id, const struct row *row)
{
    struct visio_comment comment = {
        .comment.text = cell_text(row_cell(row, N_Comment)),
        .comment.author = find_reviewer(document, cell_number(named_cell(document, row, "ReviewerID"), 0)),
    };

    const struct cell *date = named_cell(document, row, "Date");
    if (date && date->is_number) {
        char text[DATE_TEXT_SIZE];
        date_print_iso(text, date->number);
        comment.comment.date = arena_printf(document->arena, "%s", text);
    } else if (date) {
        comment.comment.date = date->text;
    }
    visio_add_comment(document, page_id, comment);
}

void visio_add_annotations(struct visio *document)
{
    name_id name = names_find(&document->names, "Annotation");
    if (!name)
        return;

    ARRAY_EACH (page, document->pages.list) {
        const struct section *annotations = sheet_section((*page)->sheet, name, 0);
        if (!annotations)
            continue;
        ARRAY_EACH (row, annotations->rows)
            if (!(*row)->is_deleted)
                add_annotation(document, (*page)->id, *row);
    }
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
