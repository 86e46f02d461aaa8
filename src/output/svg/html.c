/* Each page is a section with its SVG and its outline as JSON. Without scripts the first picture still shows.
 */
#include "output/svg/html.h"

#include "base/table.h"
#include "data/rowless.h"
#include "output/extract/extract.h"

#include "viewer.h"

#include <inttypes.h>

void html_open(const struct html_options *options, struct buffer *out)
{
    const char *title = options->title;
    buffer_string(out, "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
                       "<meta http-equiv=\"Content-Security-Policy\" content=\"" VIEWER_POLICY "\">\n"
                       "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n"
                       "<link rel=\"icon\" href=\"data:,\">\n<title>");
    buffer_xml(out, title, strlen(title));
    buffer_string(out, "</title>\n<style>body{margin:0}limn-viewer{height:100dvh}"
                       "section>svg{max-width:100%;height:auto}</style>\n<limn-viewer address name=\"");
    buffer_xml(out, title, strlen(title));
    if (options->home) {
        buffer_string(out, "\" home=\"");
        buffer_xml(out, options->home, strlen(options->home));
    }
    if (options->poll > 0) {
        buffer_string(out, "\" poll=\"");
        buffer_number(out, options->poll, 3);
    }
    buffer_string(out, "\">\n");

    if (options->about) {
        buffer_string(out, "<pre>");
        buffer_xml(out, options->about, strlen(options->about));
        buffer_string(out, "</pre>\n");
    }
}

static void write_rowless(struct json *json, const struct drawing *drawing, const struct graph *graph)
{
    bool is_open = false;
    for (size_t i = 0; i < graph->count; i++) {
        const char *id = graph->items[i].shape->id;
        const char *values = rowless_find(drawing, graph->page->number, id);
        if (!values)
            continue;
        if (!is_open)
            json_open_object(json, "withoutRow");
        is_open = true;
        json_put_string(json, id, values);
    }
    if (is_open)
        json_close_object(json);
}

bool html_add_page(const struct drawing *drawing, struct page *page, enum svg_text text, bool is_first,
                   struct buffer *out)
{
    struct buffer section = {.context = out->context};
    struct json json = {.out = &section, .is_compact = true};
    struct graph graph;
    struct svg_options options = {.text = text, .id_prefix = "limn-", .is_inline = true};

    /* A browser neither shows nor lays out what is in a template. */
    if (!is_first)
        buffer_string(&section, "<template>");
    if (svg_write(page, &options, &section) && graph_build(page, &graph)) {
        if (!is_first)
            buffer_string(&section, "</template>");
        buffer_string(&section, "<script type=\"application/json\">");
        json_open_object(&json, NULL);
        extract_json_page(&json, &graph);
        write_rowless(&json, drawing, &graph);
        json_close_object(&json);

        /* By the digest a viewer tells which pages have changed. */
        buffer_printf(out, "<section data-digest=\"%016" PRIx64 "\">",
                      hash_bytes(section.data, section.size));
        buffer_append(out, section.data, section.size);
        buffer_string(out, "</script></section>\n");
    }
    buffer_release(&section);
    return context_ok(out->context);
}

void html_close(struct buffer *out)
{
    buffer_string(out, "</limn-viewer>\n<script type=\"module\">" VIEWER_SCRIPT "</script>\n</html>\n");
}
