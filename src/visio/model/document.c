/* Opening a .vsdx file, and loading its pages. */
#include "visio/model/document.h"

#include "base/strings.h"
#include "package/properties.h"
#include "visio/draw/draw.h"
#include "visio/recalc/edit.h"
#include "visio/vsdx/recordsets.h"

static const struct document_type {
    const char *content_type, *format, *kind;
    bool is_stencil;
} document_types[] = {
    {"application/vnd.ms-visio.drawing.main+xml", "vsdx", "Visio drawing"},
    {"application/vnd.ms-visio.drawing.macroEnabled.main+xml", "vsdm", "Visio drawing with macros"},
    {"application/vnd.ms-visio.template.main+xml", "vstx", "Visio template"},
    {"application/vnd.ms-visio.template.macroEnabled.main+xml", "vstm", "Visio template with macros"},
    {"application/vnd.ms-visio.stencil.main+xml", "vssx", "Visio stencil", true},
    {"application/vnd.ms-visio.stencil.macroEnabled.main+xml", "vssm", "Visio stencil with macros", true},
};

struct part *vsdx_find_document(struct package *package)
{
    const struct relationships *relationships = part_relationships(&package->root);
    ARRAY_EACH (relationship, relationships->list)
        if (relationship->part && string_equal(relationship->kind, "document") &&
            strstr(relationship->type, "visio"))
            return relationship->part;
    struct part *part = NULL;
    for (size_t i = 0; i < COUNT_OF(document_types) && !part; i++)
        part = package_find_by_type(package, document_types[i].content_type);
    return part;
}

const struct xml *vsdx_tree(struct visio *document)
{
    if (!document->tree)
        document->tree = part_tree(document->part, document->arena, NULL);
    return document->tree;
}

struct visio_page *visio_find_page(const struct visio_pages *pages, const char *name)
{
    ARRAY_EACH (page, pages->list)
        if (string_equal_folded((*page)->universal_name, name) ||
            string_equal_folded((*page)->unique_id, name))
            return *page;
    ARRAY_EACH (page, pages->list)
        if (string_equal_folded((*page)->name, name))
            return *page;
    return NULL;
}

int visio_page_number(const struct visio *document, const struct visio_page *page)
{
    int count = 0;
    ARRAY_EACH (other, document->pages.list) {
        count += !(*other)->is_background;
        if (*other == page)
            return page->is_background ? 0 : count;
    }
    return 0;
}

double visio_page_scale(const struct visio_page *page)
{
    double scale = sheet_number(page->sheet, N_PageScale, 1) / sheet_number(page->sheet, N_DrawingScale, 1);
    return scale > 0 && isfinite(scale) ? scale * 72 : 72;
}

void visio_unload_page(struct visio_page *page)
{
    arena_release(&page->arena);
    size_t kept = offsetof(struct visio_page, shapes);
    memset((char *)page + kept, 0, sizeof *page - kept);
    page->state = NOT_LOADED;
}

bool visio_load_page(struct visio *document, struct visio_page *page)
{
    if (page->state == LOADED)
        return true;
    if (page->state == LOADING)
        return fail(document->context, FAILURE_DAMAGED, "master \"%s\" inherits from itself", page->name);
    page->state = LOADING;
    if ((page->part && !vsdx_parse(document, page->part, page)) || !visio_link_shapes(document, page)) {
        visio_unload_page(page);
        return false;
    }
    page->state = LOADED;
    return true;
}

static bool read_list(struct visio *document, struct visio_pages *pages, const char *kind,
                      const char *content_type)
{
    pages->part = part_follow_kind(document->part, kind);
    if (!pages->part)
        pages->part = package_find_by_type(document->package, content_type);
    if (pages->part && !vsdx_parse(document, pages->part, NULL))
        return false;
    ARRAY_EACH (item, pages->list) {
        struct visio_page *page = *item;
        size_t number = (size_t)(item - pages->list.items) + 1;
        page->name = string_or(page->name, page->universal_name);
        if (!page->name)
            page->name = arena_printf(document->arena, "%s-%zu", page->is_master ? "Master" : "Page", number);
        visio_link_sheet_styles(document, page->sheet);
        table_put_number(&pages->by_id, document->arena, page->id, page);
    }
    return context_ok(document->context);
}

bool visio_list_pages(struct visio *document)
{
    document->drawing.pages.count = 0;
    const struct visio_pages *pages = document->is_stencil ? &document->masters : &document->pages;
    ARRAY_EACH (item, pages->list) {
        const struct visio_page *page = *item;
        double scale = visio_page_scale(page);
        double width = sheet_number(page->sheet, N_PageWidth, 0) * scale;
        double height = sheet_number(page->sheet, N_PageHeight, 0) * scale;
        bool is_listed =
            page->is_master || !document->lists_published || table_get_number(&document->published, page->id);
        struct page_entry entry = {page->name,
                                   page->universal_name,
                                   width > 0         ? width
                                   : page->is_master ? 1
                                                     : 8.5 * 72,
                                   height > 0        ? height
                                   : page->is_master ? 1
                                                     : 11.0 * 72,
                                   page->is_background,
                                   is_listed && !page->is_background};
        if (!ARRAY_PUSH(document->arena, document->drawing.pages, entry))
            return false;
    }
    return true;
}

static void close_document(struct drawing *drawing)
{
    struct visio *document = (struct visio *)drawing;
    ARRAY_EACH (page, document->pages.list)
        visio_unload_page(*page);
    ARRAY_EACH (master, document->masters.list)
        visio_unload_page(*master);
    arena_release(&document->scratch);
}

struct visio *visio_from_drawing(struct drawing *drawing)
{
    return drawing->methods->close == close_document ? (struct visio *)drawing : NULL;
}

struct drawing *vsdx_open(struct package *package, struct arena *arena)
{
    static const struct drawing_methods methods = {.build_page = visio_build_page,
                                                   .close = close_document,
                                                   .check = visio_check,
                                                   .read_recordsets = vsdx_read_recordsets,
                                                   .apply_refresh = visio_apply_refresh};
    struct visio *document = ARENA_NEW(arena, struct visio);
    struct part *part = vsdx_find_document(package);
    if (!document || !part)
        return NULL;
    const struct document_type *type = document_types;
    for (size_t i = 0; i < COUNT_OF(document_types); i++)
        if (string_equal_folded(part->content_type, document_types[i].content_type))
            type = &document_types[i];
    *document = (struct visio){.drawing = {&methods, arena->context, arena, type->format, type->kind},
                               .context = arena->context,
                               .arena = arena,
                               .package = package,
                               .part = part,
                               .scratch = {arena->context},
                               .is_stencil = type->is_stencil};
    bool ok = names_init(&document->names, arena) && vsdx_parse(document, part, NULL) &&
              visio_link_styles(document) &&
              read_list(document, &document->masters, "masters", "application/vnd.ms-visio.masters+xml") &&
              read_list(document, &document->pages, "pages", "application/vnd.ms-visio.pages+xml") &&
              visio_list_pages(document) && properties_read(package, &document->drawing);
    return ok ? &document->drawing : NULL;
}
