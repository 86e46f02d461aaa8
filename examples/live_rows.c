/* Colours a drawing's shapes by rows from the program's own memory, and draws it as PNG.
 *
 *     cc live_rows.c $(pkg-config --cflags --libs limn) -o live_rows
 *     ./live_rows platform.vsdx 'Gateway' ok 'Orders' down > health.png */
#include <limn.h>

#include <stdio.h>

static bool write_to_file(void *file, const void *data, size_t size)
{
    return fwrite(data, 1, size, (FILE *)file) == size;
}

static bool add_pair(limn_rows *rows, const char *first, const char *second)
{
    const limn_field fields[] = {
        {.type = LIMN_FIELD_TEXT, .text = first},
        {.type = LIMN_FIELD_TEXT, .text = second},
    };
    return rows->add(rows, fields, 2);
}

static bool give_rows(void *user, limn_rows *rows)
{
    bool ok = add_pair(rows, "Service", "State");
    for (char **pair = (char **)user; ok && pair[0]; pair += 2)
        ok = add_pair(rows, pair[0], pair[1]);
    return ok;
}

static bool refresh_and_draw(limn_document *document, limn_sources *sources, char **pairs)
{
    limn_source source = {.size = sizeof source,
                          .rows = give_rows,
                          .user = pairs,
                          .match = "Service=text",
                          .color_by = "State"};
    limn_refresh_result result = {.size = sizeof result};
    if (limn_sources_add(sources, &source) != LIMN_OK)
        return false;
    if (limn_document_refresh(document, sources, NULL, &result) != LIMN_OK)
        return false;
    fprintf(stderr, "%zu shapes changed\n", result.shapes_changed);

    limn_render_options options = {.size = sizeof options, .format = LIMN_FORMAT_PNG};
    return limn_document_render(document, &options, write_to_file, stdout) == LIMN_OK;
}

int main(int count, char **arguments)
{
    if (count < 4 || count % 2) {
        fputs("Usage: live_rows DRAWING TEXT STATE [TEXT STATE]... > PICTURE.png\n", stderr);
        return 2;
    }

    limn_context *context = limn_context_create(NULL);
    limn_document *document = NULL;
    limn_sources *sources = NULL;
    bool ok = context && limn_document_open(context, arguments[1], &document) == LIMN_OK;
    if (ok)
        ok = limn_sources_create(context, &sources) == LIMN_OK;
    if (ok)
        ok = refresh_and_draw(document, sources, arguments + 2);

    if (!ok)
        fprintf(stderr, "%s\n", limn_context_error(context));
    limn_sources_destroy(sources);
    limn_document_close(document);
    limn_context_destroy(context);
    return ok && fflush(stdout) == 0 ? 0 : 2;
}
