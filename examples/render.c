/* Draws a drawing's first page as SVG, and lists its pages on standard error.
 *
 *     cc render.c $(pkg-config --cflags --libs limn) -o render
 *     ./render plant.vsdx > plant.svg */
#include <limn.h>

#include <stdio.h>

static bool write_to_file(void *file, const void *data, size_t size)
{
    return fwrite(data, 1, size, (FILE *)file) == size;
}

static void print_warning(void *user, limn_severity severity, const char *message)
{
    (void)user;
    if (severity == LIMN_SEVERITY_WARNING)
        fprintf(stderr, "warning: %s\n", message);
}

static limn_status draw(limn_document *document)
{
    limn_page_info page = {.size = sizeof page};
    for (int number = 1; number <= limn_document_page_count(document); number++)
        if (limn_document_page_info(document, number, &page) == LIMN_OK)
            fprintf(stderr, "page %d: %s, %g x %g pt\n", number, page.name, page.width, page.height);

    limn_render_options options = {.size = sizeof options, .format = LIMN_FORMAT_SVG};
    return limn_document_render(document, &options, write_to_file, stdout);
}

int main(int count, char **arguments)
{
    if (count != 2) {
        fputs("Usage: render DRAWING > PICTURE.svg\n", stderr);
        return 2;
    }
    limn_context *context = limn_context_create(NULL);
    limn_document *document = NULL;
    if (context)
        limn_context_set_message_handler(context, print_warning, NULL);
    bool ok = context && limn_document_open(context, arguments[1], &document) == LIMN_OK;
    if (ok)
        ok = draw(document) == LIMN_OK;

    if (!ok)
        fprintf(stderr, "%s\n", limn_context_error(context));
    limn_document_close(document);
    limn_context_destroy(context);
    return ok && fflush(stdout) == 0 ? 0 : 2;
}
