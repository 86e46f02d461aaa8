/* Core and extended properties (ECMA-376 part 2, 11; part 1, 22.2). */
#include "package/properties.h"

#include "base/strings.h"
#include "package/zip.h"

/* Each element, with the property that it holds. */
static const char *const extended[][2] = {
    {"Company", "company"},
    {"Manager", "manager"},
    {"Application", "application"},
    {"HyperlinkBase", "hyperlinkBase"},
};

static void add(struct drawing *drawing, const char *name, const char *value)
{
    if (!string_empty(name) && !string_empty(value) && !drawing_property(drawing, name))
        (void)ARRAY_PUSH(drawing->arena, drawing->properties,
                         (struct property){.name = name, .value = value});
}

/* Some programs write the part, and nothing in it. */
static const struct xml *read_part(struct package *package, const char *kind, struct arena *arena)
{
    struct part *part = part_follow_kind(&package->root, kind);
    if (!part || !archive_size(package->archive, part->entry))
        return NULL;
    return part_tree(part, arena, NULL);
}

bool properties_read(struct package *package, struct drawing *drawing)
{
    enum { MOST_PROPERTIES = 1000 };
    const struct xml *core = read_part(package, "core-properties", drawing->arena);

    XML_EACH (element, core)
        if (drawing->properties.count < MOST_PROPERTIES)
            add(drawing, element->name, element->text);
    const struct xml *app = read_part(package, "extended-properties", drawing->arena);
    for (size_t i = 0; i < COUNT_OF(extended); i++)
        add(drawing, extended[i][1], xml_text(xml_child(app, extended[i][0])));
    return context_recover(drawing->context, "the document's properties are left out");
}

static void write_element(struct buffer *out, const char *element, const char *value)
{
    if (!value)
        return;
    buffer_printf(out, "<%s>", element);
    buffer_xml(out, value, strlen(value));
    buffer_printf(out, "</%s>", element);
}

/* Office refuses a file with a malformed time. One without a zone is written as it stands, as UTC. */
static void write_time(struct buffer *out, const char *element, const char *value)
{
    static const char pattern[] = "0000-00-00T00:00:00";
    if (!value)
        return;
    for (size_t i = 0; pattern[i]; i++) {
        bool matches = pattern[i] == '0' ? ascii_digit(value[i]) : value[i] == pattern[i];
        if (!matches)
            return;
    }
    buffer_printf(out, "<%s xsi:type=\"dcterms:W3CDTF\">%.*sZ</%s>", element, (int)strlen(pattern), value,
                  element);
}

static void write_core(struct buffer *out, const struct drawing *drawing)
{
    static const char *const elements[] = {"dc:title",    "dc:subject",     "dc:creator",
                                           "cp:keywords", "dc:description", "cp:lastModifiedBy",
                                           "cp:category", "dc:language"};

    buffer_string(out, PACKAGE_XML_DECLARATION
                  "<cp:coreProperties"
                  " xmlns:cp=\"http://schemas.openxmlformats.org/package/2006/metadata/core-properties\""
                  " xmlns:dc=\"http://purl.org/dc/elements/1.1/\" xmlns:dcterms=\"http://purl.org/dc/terms/\""
                  " xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\">");
    for (size_t i = 0; i < COUNT_OF(elements); i++)
        write_element(out, elements[i], drawing_property(drawing, strchr(elements[i], ':') + 1));
    write_time(out, "dcterms:created", drawing_property(drawing, "created"));
    write_time(out, "dcterms:modified", drawing_property(drawing, "modified"));
    buffer_string(out, "</cp:coreProperties>");
}

static void write_extended(struct buffer *out, const struct drawing *drawing)
{
    buffer_string(
        out, PACKAGE_XML_DECLARATION
        "<Properties xmlns=\"http://schemas.openxmlformats.org/officeDocument/2006/extended-properties\">");
    for (size_t i = 0; i < COUNT_OF(extended); i++) {
        bool names_writer = string_equal(extended[i][0], "Application");
        write_element(out, extended[i][0], names_writer ? "limn" : drawing_property(drawing, extended[i][1]));
    }
    buffer_string(out, "</Properties>");
}

void properties_write(struct package_writer *writer, const struct drawing *drawing)
{
    struct new_part *core = package_writer_add(writer, "docProps/core.xml",
                                               "application/vnd.openxmlformats-package.core-properties+xml");
    struct new_part *app = package_writer_add(
        writer, "docProps/app.xml", "application/vnd.openxmlformats-officedocument.extended-properties+xml");
    if (!core || !app)
        return;

    write_core(&core->contents, drawing);
    write_extended(&app->contents, drawing);
    new_part_relate(&writer->root, PACKAGE_RELATIONSHIP("metadata/core-properties"), core);
    new_part_relate(&writer->root, OFFICE_RELATIONSHIP("extended-properties"), app);
}
