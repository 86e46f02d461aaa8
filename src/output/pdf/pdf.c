/* PDF through cairo. */
#include "output/pdf/pdf.h"

#include "base/number.h"
#include "base/strings.h"
#include "output/raster/painter.h"

struct pdf {
    struct paint_box box;
    struct buffer *out;
    cairo_surface_t *surface;
    cairo_t *canvas;
    struct buffer attributes;
    bool *has_page; /* By index. */
    size_t page_count;
    int added;
};

static cairo_status_t write_bytes(void *user, const unsigned char *data, unsigned size)
{
    /* The context has any failure. cairo is not told, so that it can still finish and free the surface. */
    buffer_append(user, data, size);
    return CAIRO_STATUS_SUCCESS;
}

static void describe(struct pdf *pdf, const struct drawing *drawing)
{
    static const struct {
        const char *property;
        cairo_pdf_metadata_t key;
    } keys[] = {{"title", CAIRO_PDF_METADATA_TITLE},
                {"creator", CAIRO_PDF_METADATA_AUTHOR},
                {"subject", CAIRO_PDF_METADATA_SUBJECT},
                {"keywords", CAIRO_PDF_METADATA_KEYWORDS}};
    const struct cairo *cairo = pdf->box.cairo;
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        const char *value = drawing_property(drawing, keys[i].property);
        if (value)
            cairo->pdf_surface_set_metadata(pdf->surface, keys[i].key,
                                            text_for_cairo(&pdf->box.arena, value));
    }
    cairo->pdf_surface_set_metadata(pdf->surface, CAIRO_PDF_METADATA_CREATOR, "limn");
    /* No date, so that the same input gives the same bytes. */
    cairo->pdf_surface_set_metadata(pdf->surface, CAIRO_PDF_METADATA_CREATE_DATE, "");
}

struct pdf *pdf_open(const struct drawing *drawing, const size_t *pages, size_t count, struct buffer *out)
{
    struct pdf *pdf = context_allocate(out->context, sizeof *pdf);
    if (!pdf)
        return NULL;
    *pdf =
        (struct pdf){.out = out, .attributes = {.context = out->context}, .page_count = drawing->pages.count};
    if (paint_box_open(&pdf->box, out->context))
        pdf->has_page = ARENA_ARRAY(&pdf->box.arena, bool, pdf->page_count);
    if (!pdf->has_page) {
        pdf_close(pdf);
        return NULL;
    }

    for (size_t i = 0; i < count; i++)
        pdf->has_page[pages[i]] = true;
    pdf->surface = pdf->box.cairo->pdf_surface_create_for_stream(write_bytes, out, 1, 1);
    pdf->canvas = pdf->box.cairo->create(pdf->surface);
    describe(pdf, drawing);
    return pdf;
}

static void add_tag(struct pdf *pdf, const char *tag)
{
    buffer_char(&pdf->attributes, '\0');
    if (context_ok(pdf->out->context)) {
        pdf->box.cairo->tag_begin(pdf->canvas, tag, pdf->attributes.data);
        pdf->box.cairo->tag_end(pdf->canvas, tag);
    }
    pdf->attributes.size = 0;
}

static bool write_target(struct pdf *pdf, const struct link *link)
{
    if (link_is_safe(link->address)) {
        buffer_string(&pdf->attributes, "uri='");
        const char *address = link_with_slashes(&pdf->box.arena, link->address);
        for (const unsigned char *c = (const unsigned char *)address; *c; c++) {
            if (*c <= ' ' || *c > '~' || strchr("'\\()", *c))
                buffer_printf(&pdf->attributes, "%%%02X", *c);
            else
                buffer_char(&pdf->attributes, (char)*c);
        }
        buffer_char(&pdf->attributes, '\'');
    } else if (link->page > 0 && (size_t)link->page <= pdf->page_count && pdf->has_page[link->page - 1]) {
        buffer_printf(&pdf->attributes, "dest='page%d'", link->page);
    }
    return pdf->attributes.size > 0;
}

static void add_links(struct pdf *pdf, const struct outline_shape *shape, double scale)
{
    if (shape->is_hidden)
        return;
    struct box box = box_expand(box_transform(shape->bounds, matrix_scale(scale, scale)), 1);
    ARRAY_EACH (link, shape->links)
        if (!box_is_empty(box) && write_target(pdf, link)) {
            buffer_printf(&pdf->attributes, " rect=[%d %d %d %d]", to_int(box.left), to_int(box.top),
                          to_int(box_width(box)), to_int(box_height(box)));
            add_tag(pdf, CAIRO_TAG_LINK);
            break;
        }
    ARRAY_EACH (child, shape->shapes)
        add_links(pdf, *child, scale);
}

static bool show_page(struct pdf *pdf, const struct page *page)
{
    const struct cairo *cairo = pdf->box.cairo;
    const double longest_side = 14400; /* Of a page in Acrobat. */
    double scale = fmin(1, longest_side / fmax(page->width, page->height));
    if (scale < 1)
        warn(pdf->out->context, "page %d is drawn at %d%% of its size, since a PDF's page ends at 200 inches",
             page->number, to_int(fmax(floor(scale * 100), 1)));
    cairo->pdf_surface_set_size(pdf->surface, page->width * scale, page->height * scale);
    if (!paint_scene(&pdf->box, pdf->surface, true, page->scene, matrix_scale(scale, scale)) ||
        !paint_box_has_room(&pdf->box, 0, 0)) {
        /* Or closing would write out what there is of the page. */
        cairo->set_operator(pdf->canvas, CAIRO_OPERATOR_CLEAR);
        cairo->paint(pdf->canvas);
        return false;
    }

    /* cairo aborts at the end if a destination lies on a page that was never shown, so nothing returns
     * between. */
    buffer_printf(&pdf->attributes, "name='page%d' x=0 y=0", page->number);
    add_tag(pdf, CAIRO_TAG_DEST);
    for (size_t i = 0; i < page->background_count; i++)
        add_links(pdf, &page->backgrounds[i].root, scale);
    add_links(pdf, &page->outline.root, scale);

    pdf->added++;
    const char *target = arena_printf(&pdf->box.arena, "page=%d pos=[0 0]", pdf->added);
    if (target && !string_empty(page->name))
        cairo->pdf_surface_add_outline(pdf->surface, CAIRO_PDF_OUTLINE_ROOT,
                                       text_for_cairo(&pdf->box.arena, page->name), target, 0);
    cairo->show_page(pdf->canvas);
    return check_cairo(pdf->out->context, cairo, cairo->status(pdf->canvas));
}

bool pdf_add_page(struct pdf *pdf, const struct page *page)
{
    struct arena scratch = {.context = pdf->out->context};
    duplicates_find(&pdf->box.duplicates, &scratch, page->scene);
    bool ok = show_page(pdf, page);
    /* No sooner, or cairo would copy each picture. */
    paint_box_forget_pictures(&pdf->box);
    arena_release(&scratch);
    return ok;
}

bool pdf_close(struct pdf *pdf)
{
    struct context *context = pdf->out->context;
    const struct cairo *cairo = pdf->box.cairo;
    if (pdf->surface) {
        cairo->destroy(pdf->canvas);
        /* A surface that ran out of memory within a page is abandoned: cairo 1.16 crashes in finishing it. */
        bool is_sound = cairo->surface_status(pdf->surface) == CAIRO_STATUS_SUCCESS;
        if (is_sound)
            cairo->surface_finish(pdf->surface);
        check_cairo(context, cairo, cairo->surface_status(pdf->surface));
        if (is_sound)
            cairo->surface_destroy(pdf->surface);
    }
    paint_box_close(&pdf->box);
    buffer_release(&pdf->attributes);
    context_free(context, pdf);
    return context_ok(context);
}
