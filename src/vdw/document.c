/* Opening a web drawing's package ([MS-VGSFF] 2.1.6). */
#include "vdw/document.h"

#include "base/number.h"
#include "base/strings.h"
#include "package/properties.h"
#include "text/font.h"

struct part *vdw_find_part(const struct vdw *document, const char *name)
{
    char usual[96] = "Documents/1/Pages/";
    strncat(usual, name, sizeof usual - strlen(usual) - 1);
    struct part *found = package_find(document->package, usual);
    for (size_t i = 0; !found && i < document->package->parts.count; i++) {
        struct part *part = &document->package->parts.items[i];
        const char *slash = strrchr(part->name, '/');
        if (string_equal_folded(slash ? slash + 1 : part->name, name))
            found = part;
    }
    return found;
}

struct part *vdw_page_part(const struct vdw *document, const struct vdw_page *page, const char *kind)
{
    const char *name = arena_printf(document->arena, "%s%s.xml", kind, page->id);
    if (!name)
        return NULL;
    return vdw_find_part(document, name);
}

static bool read_size(void *user, const struct xml_tag *tag)
{
    struct page_entry *entry = user;
    const struct xml_attribute *width = xml_tag_find(tag, "Width");
    const struct xml_attribute *height = xml_tag_find(tag, "Height");
    const struct xml_attribute *const sides[] = {width, height};
    double *const sizes[] = {&entry->width, &entry->height};
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        char text[NUMBER_SIZE] = "";
        if (sides[i] && sides[i]->length < sizeof text)
            memcpy(text, sides[i]->value, sides[i]->length);
        if (number_or(text, 0) > 0)
            *sizes[i] = number_or(text, 0) * POINTS_PER_PIXEL;
    }
    return false;
}

static bool add_page(struct vdw *document, const struct xml *listed)
{
    struct vdw_page page = {.id = string_or(xml_get(listed, "ID"), "")};
    struct page_entry entry = {
        .name = string_or(xml_get(listed, "Name"), page.id),
        .width = 8.5 * 72,
        .height = 11.0 * 72,
        .is_published = true,
    };
    const char *name = arena_printf(document->arena, "ShapeGraphic%s.xaml", page.id);
    if (name)
        page.graphic = vdw_find_part(document, name);

    /* A page whose XAML is damaged says so when it is drawn. */
    if (page.graphic && !part_parse(page.graphic, &(struct xml_handler){.start = read_size}, &entry) &&
        !context_recover(document->context, "page \"%s\" has no size", entry.name))
        return false;
    if (!ARRAY_PUSH(document->arena, document->pages, page) ||
        !ARRAY_PUSH(document->arena, document->drawing.pages, entry))
        return false;
    return context_tick(document->context);
}

static bool read_application(struct vdw *document)
{
    enum { VISIO_2010 = 14 };
    struct part *part = part_follow_kind(&document->package->root, "extended-properties");
    if (!part)
        part = vdw_find_part(document, "app.xml");
    const struct xml *root = part_tree(part, document->arena, NULL);
    const char *version = xml_text(xml_child(root, "DocumentVersion"));
    double number = 0;
    if (!xml_child(root, "PagesMetaData"))
        return fail(document->context, FAILURE_DAMAGED,
                    "its server data lists no pages: app.xml is missing or incomplete");
    if (!number_scan(version, &number) || to_int(number) != VISIO_2010)
        return fail(document->context, FAILURE_UNSUPPORTED,
                    "this web drawing has the unknown version \"%.40s\"; limn reads version 14", version);

    bool is_metric = string_equal(xml_text(xml_child(root, "DocumentMeasurementSystem")), "Metric");
    document->format = (struct format_options){
        .language = xml_text(xml_child(root, "DocumentLanguage")),
        .drawing_unit = is_metric ? UNIT_MILLIMETER : UNIT_INCH,
    };
    XML_EACH_NAMED (listed, xml_child(root, "PagesMetaData"), "PageMetaData")
        if (!within_limit(document->context, LIMIT_PARTS, document->pages.count) ||
            !add_page(document, listed))
            return false;
    return true;
}

static void close_document(struct drawing *drawing)
{
    ARRAY_EACH (font, ((struct vdw *)drawing)->embedded_fonts)
        font_unload(*font);
}

struct drawing *vdw_open(struct package *package, struct arena *arena)
{
    static const struct drawing_methods methods = {.build_page = vdw_build_page,
                                                   .close = close_document,
                                                   .read_recordsets = vdw_read_recordsets,
                                                   .apply_refresh = vdw_apply_refresh};
    struct vdw *document = ARENA_NEW(arena, struct vdw);
    if (!document)
        return NULL;

    *document = (struct vdw){
        .drawing = {&methods, arena->context, arena, "vdw", "Visio web drawing"},
        .context = arena->context,
        .arena = arena,
        .package = package,
        .compiler = {arena},
    };
    if (!read_application(document) || !properties_read(package, &document->drawing))
        return NULL;
    return &document->drawing;
}
