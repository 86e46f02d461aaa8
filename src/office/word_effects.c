/* The fills, outlines and effects of Word's letters. They are DrawingML's under other names. */
#include "drawingml/paint.h"
#include "office/document.h"

/* Word puts the attributes in its namespace, and its alpha is a transparency. */
static struct xml *translate(struct arena *arena, const struct xml *element)
{
    struct xml *copy = element ? arena_copy(arena, element, sizeof *element) : NULL;
    struct xml_attribute *attributes =
        copy ? ARENA_ARRAY(arena, struct xml_attribute, copy->attribute_count) : NULL;
    if (!attributes)
        return NULL;
    for (size_t i = 0; i < copy->attribute_count; i++) {
        const char *value = element->attributes[i].value;
        attributes[i] = (struct xml_attribute){
            element->attributes[i].name, NULL,
            xml_is(element, "alpha") ? arena_printf(arena, "%d", to_int(1e5 - number_or(value, 0))) : value};
    }
    copy->attributes = attributes;
    copy->name = xml_is(element, "shadow") ? "outerShdw" : element->name;
    struct xml **end = &copy->first;
    for (const struct xml *child = element->first; child && (*end = translate(arena, child));
         child = child->next)
        end = &(*end)->next;
    return copy;
}

/* Word's older shadow is only a flag, and has no colour. */
static const struct xml *find_effect(struct arena *arena, const struct chain *chain, const char *name)
{
    const struct xml *effect = chain_child(chain, name);
    return xml_first(effect) || xml_get_qualified(effect, "stA") ? translate(arena, effect) : NULL;
}

void word_add_effects(const struct dml_scope *dml, const struct chain *chain, struct dml_style *style)
{
    const struct xml *fill = dml_find_fill(find_effect(dml->arena, chain, "textFill")),
                     *outline = find_effect(dml->arena, chain, "textOutline");
    const struct xml *effects[] = {find_effect(dml->arena, chain, "glow"),
                                   find_effect(dml->arena, chain, "shadow"),
                                   find_effect(dml->arena, chain, "reflection")};
    if (fill) {
        style->text.paint = dml_paint(dml, fill, BOX(0, 0, 1, 1), NULL);
        style->gradient = style->text.paint.kind > PAINT_SOLID ? fill : NULL;
    }
    style->outline = xml_child(outline, "noFill") ? NULL : outline;
    if (dml_length(effects[0], "rad", 0) > 0 ||
        dml_length(effects[1], "dist", 0) + dml_length(effects[1], "blurRad", 0) > 0 ||
        dml_share(effects[2], "stA", 0) > 0) {
        const struct xml *list = dml_compose(dml->arena, "effectLst", effects, COUNT_OF(effects));
        style->effects = dml_compose(dml->arena, "rPr", &list, 1);
    }
}
