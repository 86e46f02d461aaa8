/* Finding shapes in VML, where slides and sheets keep those of objects and controls. */
#include "drawingml/scope.h"

struct sourced dml_legacy_shape(const struct dml_scope *dml, const char *id)
{
    struct part *owner = dml->legacy_owner ? dml->legacy_owner : dml->part;
    ARRAY_EACH (relationship, part_relationships(owner)->list) {
        if (!id || !string_equal(relationship->kind, "vmlDrawing"))
            continue;
        XML_EACH_NAMED (shape, dml_tree(dml, relationship->part), "shape")
            if (string_equal(xml_get(shape, "id"), id) || string_equal(xml_get_qualified(shape, "spid"), id))
                return (struct sourced){.xml = shape, .part = relationship->part};
    }
    return (struct sourced){0};
}

struct part *dml_legacy_picture(const struct dml_scope *dml, const char *id)
{
    struct sourced shape = dml_legacy_shape(dml, id);
    const struct xml *image = xml_child(shape.xml, "imagedata");
    return part_follow(shape.part,
                       string_or(xml_get_qualified(image, "relid"), xml_get_qualified(image, "id")));
}
