/* Opening the Visio drawings that Office files embed: the one place where two readers meet. */
#include "api/api.h"

#include "base/strings.h"

#include "office/office.h"
#include "package/compound.h"
#include "package/zip.h"
#include "visio/vsd/vsd.h"
#include "visio/vsdx/vsdx.h"

struct embedded {
    struct page page; /* First, so that it leads back to the rest. */
    struct arena arena;
    struct buffer contents;
    struct package *package;
    struct drawing *drawing;
};

static void close_embedded(const struct page *page)
{
    struct embedded *embedded = (struct embedded *)page;
    page_release(&embedded->page);
    if (embedded->drawing && embedded->drawing->methods->close)
        embedded->drawing->methods->close(embedded->drawing);
    package_close(embedded->package);
    buffer_release(&embedded->contents);
    arena_release(&embedded->arena);
    context_free(embedded->contents.context, embedded);
}

/* NULL if the package is no Visio drawing. */
static struct drawing *open_package(struct embedded *embedded, struct bytes bytes)
{
    if (!archive_recognize(bytes))
        return NULL;
    embedded->package = package_open(embedded->arena.context, bytes);
    if (!embedded->package || !vsdx_find_document(embedded->package))
        return NULL;
    return vsdx_open(embedded->package, &embedded->arena);
}

/* An OLE object is a binary drawing itself, or keeps a package in a stream of that name. */
static struct drawing *open_drawing(struct embedded *embedded, struct bytes bytes)
{
    if (!compound_recognize(bytes))
        return open_package(embedded, bytes);
    struct compound compound;
    if (!compound_open(&compound, &embedded->arena, bytes))
        return NULL;

    const struct compound_entry *stream = compound_find(&compound, NULL, "Package");
    if (stream && compound_read(&compound, stream, &embedded->contents))
        return open_package(embedded, buffer_bytes(&embedded->contents));
    if (!stream && compound_find(&compound, NULL, VSD_STREAM))
        return vsd_open(&compound, &embedded->arena);
    return NULL;
}

/* Office shows the page that was in view when the drawing was saved. False if that can't be told, and the
 * picture that Office stored had better be drawn. */
static bool find_shown_page(const struct drawing *drawing, const struct page_request *request, size_t *index)
{
    size_t foreground_count = 0;
    *index = 0;
    for (size_t i = 0; i < drawing->pages.count; i++) {
        const struct page_entry *entry = &drawing->pages.items[i];
        if (entry->was_open) {
            *index = i;
            return true;
        }
        if (entry->is_background)
            continue;
        if (!foreground_count)
            *index = i;
        foreground_count++;
    }

    /* limn doesn't read from a binary drawing which page that was. */
    bool is_binary = string_equal(drawing->format, "vsd");
    return !is_binary || foreground_count <= 1 || !request->wants_scene;
}

static bool build_shown_page(struct embedded *embedded, struct bytes bytes,
                             const struct page_request *request)
{
    embedded->drawing = open_drawing(embedded, bytes);
    size_t index;
    if (!embedded->drawing || !embedded->drawing->pages.count ||
        !find_shown_page(embedded->drawing, request, &index))
        return false;
    return page_build(embedded->drawing, index, request, &embedded->page);
}

static const struct page *open_embedded(struct context *context, struct bytes bytes,
                                        const struct page_request *request)
{
    struct embedded *embedded = context_allocate(context, sizeof *embedded);
    if (!embedded)
        return NULL;
    *embedded = (struct embedded){
        .page.arena.context = context,
        .arena.context = context,
        .contents.context = context,
    };

    if (build_shown_page(embedded, bytes, request))
        return &embedded->page;
    close_embedded(&embedded->page);
    return NULL;
}

const struct embedder api_embedder = {open_embedded, close_embedded};
