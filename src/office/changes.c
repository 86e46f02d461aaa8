/* Who changed a slide's shapes, and how: the monikers of a deck's change log ([MS-ODRAWXML] 2.29). */
#include "office/document.h"

static void index_shapes(struct arena *arena, struct table *shapes, const struct outline_shape *parent)
{
    ARRAY_EACH (shape, parent->shapes) {
        table_put_string(shapes, arena, string_or((*shape)->id, ""), *shape);
        index_shapes(arena, shapes, *shape);
    }
}

/* A list of monikers leads from the document to what was changed, which comes last. */
static const struct xml *find_moniker(const struct xml *change)
{
    const struct xml *last = NULL;
    XML_EACH (list, change)
        if (string_ends_with(list->name, "MkLst"))
            XML_EACH (moniker, list)
                last = moniker;
    return last;
}

/* The changes to shapes that are gone belong to the page. */
static void add_changes(const struct dml_scope *dml, const struct table *shapes, const struct xml *slide)
{
    XML_EACH (change, slide) {
        const struct xml *moniker = find_moniker(change);
        struct outline_shape *shape = table_get_string(shapes, xml_get(moniker, "id"));
        if (!moniker)
            continue;
        if (!shape)
            shape = &dml->outline->root;
        outline_add_property(dml->arena, shape, "change", xml_get(change, "chg"));
        dml_add_attributes(dml, shape, "change", xml_child(change, "chgData"));
        dml_add_attributes(dml, shape, arena_printf(dml->arena, "change.%s", moniker->name), moniker);
    }
}

void deck_add_changes(const struct dml_scope *dml, const struct xml *entry)
{
    struct office *office = dml->user;
    const struct xml *log = dml_shared_tree(&office->library, part_follow_kind(office->part, "changesInfo"));
    struct table shapes = {0};
    if (log)
        index_shapes(dml->arena, &shapes, &dml->outline->root);
    XML_EACH (session, xml_child(log, "docChgLst"))
        XML_EACH_NAMED (slide, session, "sldChg")
            if (string_equal(xml_get(find_moniker(slide), "sldId"), xml_get(entry, "id")))
                add_changes(dml, &shapes, slide);
    if (!context_ok(office->context))
        context_recover(office->context, "the log of changes");
}
