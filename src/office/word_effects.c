/* The fills, outlines and effects of Word's letters. They are DrawingML's under other names. */
#include "drawingml/paint.h"
#include "office/document.h"

/* Word puts the attributes in its namespace, and its alpha is a transparency. */
static struct xml *translate(struct arena *arena, const struct xml *element)
{
    struct xml *copy = arena_copy(arena, element, sizeof *element);
    if (!copy)
        return NULL;

    struct xml_attribute *attributes = ARENA_ARRAY(arena, struct xml_attribute, copy->attribute_count);
    if (!attributes)
        return NULL;

    for (size_t i = 0; i < copy->attribute_count; i++) {
        const char *value = element->attributes[i].value;
        if (xml_is(element, "alpha"))
            value = arena_printf(arena, "%d", to_int(1e5 - number_or(value, 0)));
        attributes[i] = (struct xml_attribute){.name = element->attributes[i].name, .value = value};
    }

    copy->attributes = attributes;
    copy->name = xml_is(element, "shadow") ? "outerShdw" : element->name;
    struct xml **end = &copy->first;
    XML_EACH (child, element) {
        *end = translate(arena, child);
        if (!*end)
            break;
        end = &(*end)->next;
    }
    return copy;
}

/* Word's older shadow is only a flag, and has no colour. */
static const struct xml *find_effect(struct arena *arena, const struct chain *chain, const char *name)
{
    const struct xml *effect = chain_child(chain, name);
    if (!xml_first(effect) && !xml_get_qualified(effect, "stA"))
        return NULL;
    return translate(arena, effect);
}

void word_add_effects(const struct dml_scope *dml, const struct chain *chain, struct dml_style *style)
{
    const struct xml *fill = dml_find_fill(find_effect(dml->arena, chain, "textFill"));
    const struct xml *outline = find_effect(dml->arena, chain, "textOutline");
    const struct xml *effects[] = {find_effect(dml->arena, chain, "glow"),
                                   find_effect(dml->arena, chain, "shadow"),
                                   find_effect(dml->arena, chain, "reflection")};
    if (fill) {
        style->text.paint = dml_paint(dml, fill, BOX(0, 0, 1, 1), NULL);
        if (style->text.paint.kind != PAINT_NONE && style->text.paint.kind != PAINT_SOLID)
            style->gradient = fill;
        else
            style->gradient = NULL;
    }

    if (xml_child(outline, "noFill"))
        style->outline = NULL;
    else
        style->outline = outline;
    if (dml_length(effects[0], "rad", 0) > 0 ||
        dml_length(effects[1], "dist", 0) + dml_length(effects[1], "blurRad", 0) > 0 ||
        dml_share(effects[2], "stA", 0) > 0) {
        const struct xml *list = dml_compose(dml->arena, "effectLst", effects, COUNT_OF(effects));
        style->effects = dml_compose(dml->arena, "rPr", &list, 1);
    }
}
