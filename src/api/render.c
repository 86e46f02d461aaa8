/* Choosing the pages to draw, and handing them to a writer. */
#include "api/api.h"

#include "base/strings.h"
#include "output/writer.h"

static const struct writer *const writers[] = {
    [LIMN_FORMAT_SVG] = &writer_of_svg,
    [LIMN_FORMAT_PNG] = &writer_of_png,
    [LIMN_FORMAT_PDF] = &writer_of_pdf,
    [LIMN_FORMAT_HTML] = &writer_of_html,
};

static const enum svg_text text_modes[] = {
    [LIMN_TEXT_EMBEDDED] = SVG_TEXT_EMBEDDED,
    [LIMN_TEXT_SYSTEM] = SVG_TEXT_SYSTEM,
    [LIMN_TEXT_OUTLINES] = SVG_TEXT_OUTLINES,
};

struct job {
    const limn_document *document;
    struct drawing *drawing;
    limn_render_options options;
    const struct writer *writer;
    struct arena arena;
    struct page_request request;
    ARRAY(size_t) pages;
    bool has_ink;
};

/* NULL if they are sound. */
static const char *find_fault(const limn_render_options *options)
{
    if ((size_t)options->format >= COUNT_OF(writers))
        return "the format is unknown";
    if ((size_t)options->text >= COUNT_OF(text_modes))
        return "the text mode is unknown";
    if (!(options->dpi >= 0 && options->dpi < 1e6))
        return "the resolution is out of range";
    if (options->width < 0)
        return "the width is negative";
    if (options->dpi > 0 && options->width)
        return "give a resolution or a width, not both";
    if (options->layer_count && !options->layers)
        return "the layers are missing";
    if (options->page == LIMN_PAGE_ALL && !writers[options->format]->holds_several_pages)
        return "this format holds one page";
    return NULL;
}

static void add_pages(struct job *job, bool only_published)
{
    for (size_t i = 0; i < job->drawing->pages.count; i++)
        if (!only_published || job->drawing->pages.items[i].is_published)
            (void)ARRAY_PUSH(&job->arena, job->pages, i);
}

static bool choose_pages(struct job *job)
{
    const struct drawing *drawing = job->drawing;
    int page = job->options.page;
    if (!drawing->pages.count)
        return fail(drawing->context, FAILURE_NOT_FOUND, "nothing to draw: this %s is empty", drawing->kind);
    if (page != LIMN_PAGE_DEFAULT && page != LIMN_PAGE_ALL)
        return api_check_page(job->document, page) && ARRAY_PUSH(&job->arena, job->pages, (size_t)page - 1);

    if (page == LIMN_PAGE_DEFAULT)
        add_pages(job, true);
    if (!job->pages.count) /* Where no page is published, all of them are taken. */
        add_pages(job, false);
    if (!context_ok(drawing->context))
        return false;

    if (!job->writer->holds_several_pages)
        job->pages.count = 1;
    return true;
}

static bool make_request(struct job *job)
{
    const limn_render_options *options = &job->options;
    struct layer_choice *layers = ARENA_ARRAY(&job->arena, struct layer_choice, options->layer_count);
    if (!layers)
        return false;
    for (size_t i = 0; i < options->layer_count; i++) {
        layers[i].name = string_or(options->layers[i].name, "");
        layers[i].is_on = options->layers[i].is_on;
    }

    job->request = job->writer->request;
    job->request.draws_meshes = options->meshes;
    job->request.layers = layers;
    job->request.layer_count = options->layer_count;
    return true;
}

static void draw_page(struct job *job, size_t index, struct writing *writing)
{
    struct page page;
    if (page_build(job->drawing, index, &job->request, &page)) {
        if (scene_has_ink(page.scene))
            job->has_ink = true;
        if (job->options.crop)
            page_crop(&page);
        job->writer->add_page(writing, &page);
    }
    page_release(&page);
}

static void draw_pages(struct job *job, struct buffer *out)
{
    struct writing writing = {
        .drawing = job->drawing,
        .name = job->document->name,
        .pages = job->pages.items,
        .page_count = job->pages.count,
        .dpi = job->options.dpi,
        .width = job->options.width,
        .text = text_modes[job->options.text],
        .poll = job->options.poll,
        .home = job->options.home,
        .about = job->options.about,
        .out = out,
    };
    if (job->writer->open && !job->writer->open(&writing))
        return;
    for (size_t i = 0; i < job->pages.count && context_progress(out->context, i, job->pages.count); i++)
        draw_page(job, job->pages.items[i], &writing);
    if (job->writer->close)
        job->writer->close(&writing);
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

static void run_job(struct job *job, struct buffer *out)
{
    const char *fault = find_fault(&job->options);
    if (fault) {
        (void)fail(out->context, FAILURE_ARGUMENT, "%s", fault);
        return;
    }
    job->writer = writers[job->options.format];
    if (!choose_pages(job) || !make_request(job))
        return;

    draw_pages(job, out);
    warn_of_surprises(job);
}

limn_status limn_document_render(limn_document *document, const limn_render_options *options,
                                 limn_write_function write, void *user)
{
    struct context *context = document->context;
    api_begin(context, document->name);
    struct buffer out = api_output(context, write, user);
    struct job job = {.document = document, .drawing = document->drawing, .arena = {.context = context}};
    if (api_take_options(context, &job.options, sizeof job.options, options))
        run_job(&job, &out);
    arena_release(&job.arena);
    return api_end_output(&out);
}
