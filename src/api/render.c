/* Choosing the pages to draw, and handing them to a writer. */
#include "api/api.h"

#include "base/strings.h"
#include "output/pdf/pdf.h"
#include "output/raster/raster.h"
#include "output/svg/html.h"
#include "output/svg/svg.h"

struct job {
    struct drawing *drawing;
    const char *name; /* The document's, or NULL. */
    limn_render_options options;
    struct arena arena;
    struct page_request request;
    ARRAY(size_t) pages;
    struct buffer *out;
    void *writer; /* Of a format that holds several pages. */
    bool has_ink;
};

static double pixels_per_point(const struct job *job, const struct page *page)
{
    const limn_render_options *options = &job->options;
    return options->width ? options->width / page->width : (options->dpi > 0 ? options->dpi : 96) / 72;
}

static enum svg_text text_mode(const struct job *job)
{
    static const enum svg_text modes[] = {[LIMN_TEXT_EMBEDDED] = SVG_TEXT_EMBEDDED,
                                          [LIMN_TEXT_SYSTEM] = SVG_TEXT_SYSTEM,
                                          [LIMN_TEXT_OUTLINES] = SVG_TEXT_OUTLINES};
    return modes[job->options.text];
}

static bool add_svg_page(struct job *job, struct page *page)
{
    return svg_write(page, &(struct svg_options){text_mode(job), page->width * pixels_per_point(job, page)},
                     job->out);
}

static bool add_png_page(struct job *job, struct page *page)
{
    return raster_write(page, pixels_per_point(job, page), job->out);
}

static void open_pdf(struct job *job)
{
    job->request.is_for_print = true;
    job->writer = pdf_open(job->drawing, job->pages.items, job->pages.count, job->out);
}

static bool add_pdf_page(struct job *job, struct page *page)
{
    return pdf_add_page(job->writer, page);
}

static void close_pdf(struct job *job)
{
    pdf_close(job->writer);
}

static void open_html(struct job *job)
{
    const char *slash = job->name ? strrchr(job->name, '/') : NULL;
    const char *name = string_equal(job->name, "/dev/stdin") ? NULL : slash ? slash + 1 : job->name;
    job->request.wants_details = job->request.keeps_hidden = true;
    job->writer = job->out;
    html_open(string_or(drawing_property(job->drawing, "title"), string_or(name, "Drawing")),
              job->options.poll, job->out);
}

static bool add_html_page(struct job *job, struct page *page)
{
    return html_add_page(page, text_mode(job), (size_t)page->number == job->pages.items[0] + 1, job->out);
}

static void close_html(struct job *job)
{
    html_close(job->out);
}

/* A format with `open` and `close` holds several pages. */
static const struct format {
    bool (*add_page)(struct job *job, struct page *page);
    void (*open)(struct job *job);
    void (*close)(struct job *job);
} formats[] = {
    [LIMN_FORMAT_SVG] = {add_svg_page},
    [LIMN_FORMAT_PNG] = {add_png_page},
    [LIMN_FORMAT_PDF] = {add_pdf_page, open_pdf, close_pdf},
    [LIMN_FORMAT_HTML] = {add_html_page, open_html, close_html},
};

static bool check_options(struct context *context, const limn_render_options *options)
{
    const char *fault = (size_t)options->format >= COUNT_OF(formats) ? "the format is unknown"
                        : (size_t)options->text > LIMN_TEXT_OUTLINES ? "the text mode is unknown"
                        : !(options->dpi >= 0 && options->dpi < 1e6) ? "the resolution is out of range"
                        : options->width < 0                         ? "the width is negative"
                        : options->dpi > 0 && options->width       ? "give a resolution or a width, not both"
                        : options->layer_count && !options->layers ? "the layers are missing"
                        : options->page == LIMN_PAGE_ALL && !formats[options->format].open
                            ? "this format holds one page"
                            : NULL;
    return !fault || fail(context, FAILURE_ARGUMENT, "%s", fault);
}

static bool choose_pages(const limn_document *document, struct job *job)
{
    const struct drawing *drawing = job->drawing;
    int page = job->options.page;
    if (!drawing->pages.count)
        return fail(drawing->context, FAILURE_NOT_FOUND, "nothing to draw: this %s is empty", drawing->kind);
    if (page != LIMN_PAGE_DEFAULT && page != LIMN_PAGE_ALL)
        return api_check_page(document, page) && ARRAY_PUSH(&job->arena, job->pages, (size_t)page - 1);
    /* Where no page is published, all of them are taken. */
    for (bool takes_all = page == LIMN_PAGE_ALL; !job->pages.count; takes_all = true)
        for (size_t i = 0; i < drawing->pages.count; i++)
            if ((takes_all || drawing->pages.items[i].is_published) &&
                !ARRAY_PUSH(&job->arena, job->pages, i))
                return false;
    if (!formats[job->options.format].open)
        job->pages.count = 1;
    return true;
}

static bool choose_layers(struct job *job)
{
    job->request.layers = ARENA_ARRAY(&job->arena, struct layer_choice, job->options.layer_count);
    for (size_t i = 0; job->request.layers && i < job->options.layer_count; i++)
        job->request.layers[job->request.layer_count++] =
            (struct layer_choice){string_or(job->options.layers[i].name, ""), job->options.layers[i].is_on};
    return job->request.layers != NULL;
}

static void draw_pages(struct job *job)
{
    struct context *context = job->drawing->context;
    const struct format *format = &formats[job->options.format];
    if (format->open)
        format->open(job);
    for (size_t i = 0; i < job->pages.count && context_progress(context, i, job->pages.count); i++) {
        struct page page;
        if (page_build(job->drawing, job->pages.items[i], &job->request, &page)) {
            job->has_ink |= scene_has_ink(page.scene);
            if (job->options.crop)
                page_crop(&page);
            format->add_page(job, &page);
        }
        page_release(&page);
    }
    if (job->writer)
        format->close(job);
}

static void warn_of_surprises(const struct job *job)
{
    struct context *context = job->drawing->context;
    for (size_t i = 0; i < job->request.layer_count; i++)
        if (!job->request.layers[i].was_found)
            warn(context, "there is no layer named \"%s\" on the page%s drawn", job->request.layers[i].name,
                 job->pages.count > 1 ? "s" : "");
    if (!job->has_ink && job->pages.count == 1)
        warn(context, "nothing to draw: page %zu of this %s is blank", job->pages.items[0] + 1,
             job->drawing->kind);
    else if (!job->has_ink)
        warn(context, "nothing to draw: the pages of this %s are blank", job->drawing->kind);
}

limn_status limn_document_render(limn_document *document, const limn_render_options *options,
                                 limn_write_function write, void *user)
{
    struct context *context = document->context;
    api_begin(context, document->name);
    struct buffer out = api_output(context, write, user);
    struct job job = {document->drawing, document->name, .arena = {.context = context},
                      .request = {.wants_scene = true}, .out = &out};
    if (api_take_options(context, &job.options, sizeof job.options, options) &&
        check_options(context, &job.options) && choose_pages(document, &job) && choose_layers(&job)) {
        job.request.draws_meshes = job.options.meshes;
        draw_pages(&job);
        warn_of_surprises(&job);
    }
    arena_release(&job.arena);
    return api_end_output(&out);
}
