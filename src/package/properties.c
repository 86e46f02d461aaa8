/* Core and extended properties (ECMA-376 part 2, 11; part 1, 22.2). */
#include "package/properties.h"

#include "base/strings.h"
#include "package/zip.h"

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
    static const char *const extended[][2] = {{"Company", "company"},
                                              {"Manager", "manager"},
                                              {"Application", "application"},
                                              {"HyperlinkBase", "hyperlinkBase"}};
    const struct xml *core = read_part(package, "core-properties", drawing->arena);

    XML_EACH (element, core)
        if (drawing->properties.count < MOST_PROPERTIES)
            add(drawing, element->name, element->text);
    const struct xml *app = read_part(package, "extended-properties", drawing->arena);
    for (size_t i = 0; i < COUNT_OF(extended); i++)
        add(drawing, extended[i][1], xml_text(xml_child(app, extended[i][0])));
    return context_recover(drawing->context, "the document's properties are left out");
}
