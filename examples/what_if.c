/* Changes one cell of a Visio drawing, and shows what that does to another.
 *
 *     cc what_if.c $(pkg-config --cflags --libs limn) -o what_if
 *     ./what_if plant.vsdx 'Overview/Tank!Prop.Level' 80% 'Overview/Tank!FillForegnd' */
#include <limn.h>

#include <stdio.h>

static bool show(limn_document *document, const char *when, const char *name)
{
    limn_cell cell = {.size = sizeof cell};
    if (limn_document_get_cell(document, name, &cell) != LIMN_OK)
        return false;
    printf("%s: %s\n", when, cell.text);
    return true;
}

static bool try_change(limn_document *document, const char *changed, const char *formula, const char *watched)
{
    if (!show(document, "before", watched))
        return false;
    if (limn_document_set_cell(document, changed, formula, NULL) != LIMN_OK)
        return false;
    return show(document, "after", watched);
}

int main(int count, char **arguments)
{
    if (count != 5) {
        fputs("Usage: what_if DRAWING CHANGED_CELL FORMULA WATCHED_CELL\n", stderr);
        return 2;
    }

    limn_context *context = limn_context_create(NULL);
    limn_document *document = NULL;
    bool ok = context && limn_document_open(context, arguments[1], &document) == LIMN_OK;
    if (ok)
        ok = try_change(document, arguments[2], arguments[3], arguments[4]);

    if (!ok)
        fprintf(stderr, "%s\n", limn_context_error(context));
    limn_document_close(document);
    limn_context_destroy(context);
    return ok ? 0 : 2;
}
