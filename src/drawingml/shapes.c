/* Walking a tree of shapes: groups, graphic frames and content parts. The element names are the same in
 * slides, workbooks, charts and diagrams, and nearly so in Word. */
#include "drawingml/paint.h"
#include "picture/picture.h"

static const char *unique_id(const struct art *art, const char *id)
{
    struct art_sheet *sheet = art->sheet;
    const char *taken = arena_printf(art->arena, "%s%s", string_or(art->id_prefix, ""), string_or(id, "0"));
    if (table_get_string(&sheet->ids, taken))
        taken = arena_printf(art->arena, "%s-%zu", taken, sheet->shape_count);
    return taken && table_put_string(&sheet->ids, art->arena, taken, sheet) ? taken : NULL;
}

bool art_begin_shape(const struct art *art, const struct art_group *group, struct art_shape *shape,
                     const char *id, const char *name)
{
    struct context *context = art->arena->context;
    if (!within_limit(context, LIMIT_SHAPES, ++art->sheet->shape_count) || !context_tick(context) ||
        !(shape->outline = outline_add_shape(art->arena, group->outline)))
        return false;
    shape->outline->id = unique_id(art, id);
    shape->outline->name = string_or(name, NULL);
    shape->outline->angle = shape->frame.angle;
    shape->outline->bounds = box_transform(frame_own_box(shape->frame), frame_transform(shape->frame));
    if ((shape->node = scene_add_group(group->node, MATRIX_IDENTITY)))
        shape->node->group.shape = shape->outline;
    return context_ok(context);
}

struct art_group art_group_within(const struct art_group *parent, const struct art_shape *shape)
{
    return (struct art_group){parent,
                              shape->node,
                              shape->outline,
                              shape->frame,
                              frame_own_box(shape->frame),
                              parent->fill,
                              .depth = parent->depth + 1};
}

static void draw_group(const struct art *art, const struct art_group *parent, struct art_shape *shape)
{
    const struct xml *element = shape->levels[0].xml, *properties = xml_child(element, "grpSpPr");
    const struct xml *transform = xml_child(properties, "xfrm"), *fill = art_find_fill(properties);
    const struct xml *offset = xml_child(transform, "chOff"), *extent = xml_child(transform, "chExt");
    struct art_group group = art_group_within(parent, shape);
    if (extent) {
        double x = art_length(offset, "x", 0), y = art_length(offset, "y", 0);
        group.content = BOX(x, y, x + art_length(extent, "cx", 0), y + art_length(extent, "cy", 0));
    }
    if (fill && !xml_is(fill, "grpFill"))
        group.fill = (struct sourced){fill, art->part};
    bool has_effects =
        shape->node && (xml_first(xml_child(properties, "effectLst")) || art_turns_in_space(properties));
    if (has_effects)
        group.node = scene_create(art->arena, MATRIX_IDENTITY);
    shape->outline->kind = KIND_GROUP;
    art_draw_shapes(art, &group, element);
    if (has_effects)
        art_attach_with_effects(art, shape->node, group.node, properties, shape->frame);
}

/* Word's drawing canvas has a fill and a line of its own ([MS-ODRAWXML] 2.17). */
static void draw_canvas(const struct art *art, const struct art_group *parent, struct art_shape *shape)
{
    const struct xml *element = shape->levels[0].xml;
    struct node *node = scene_add_group(shape->node, frame_transform(shape->frame));
    struct box box = frame_own_box(shape->frame);
    struct path *edge = path_create(art->arena);
    struct art_line line = ART_NO_LINE;
    if (!edge)
        return;
    path_rectangle(edge, box);
    art_fill(art, node, art_find_fill(xml_child(element, "bg")), box, edge);
    art_read_line(art, xml_find(element, "whole/ln"), box, &line);
    art_stroke(node, edge, &line);
    draw_group(art, parent, shape);
}

static void draw_object(const struct art *art, struct art_shape *shape, const struct xml *object)
{
    shape->outline->kind = KIND_OBJECT;
    outline_add_property(art->arena, shape->outline, "program", xml_get(object, "progId"));
    struct part *part = xml_boolean(object, "showAsIcon", false)
                            ? NULL
                            : part_follow(art->part, xml_get_qualified(object, "id"));
    if (art->host->draw_object && art->host->draw_object(art, shape, part))
        return;
    struct node *node = scene_add_group(shape->node, frame_transform(shape->frame));
    const struct xml *fill = xml_find(object, "pic/blipFill");
    const struct picture *picture =
        node && !fill ? art_load_picture(art, art_legacy_picture(art, xml_get(object, "spid"))) : NULL;
    if (fill)
        art_draw_blip_fill(art, node, fill, frame_own_box(shape->frame));
    else if (picture)
        picture_draw(node, picture, frame_own_box(shape->frame));
    else if (node && context_ok(art->arena->context))
        (void)fail(art->arena->context, FAILURE_UNSUPPORTED,
                   "the file has no picture of this embedded object");
}

static void draw_graphic(const struct art *art, const struct art_group *parent, struct art_shape *shape)
{
    const struct xml *data = xml_find(shape->levels[0].xml, "graphic/graphicData"),
                     *content = xml_first(data);
    if (xml_is(content, "tbl")) {
        art_draw_table(art, shape, content);
    } else if (xml_is(content, "relIds")) {
        art_draw_diagram(art, parent, shape, content);
    } else if (xml_is(content, "chart") && art->host->draw_chart) {
        art->host->draw_chart(art, shape, part_follow(art->part, xml_get_qualified(content, "id")));
    } else if (xml_is(content, "model3d")) {
        art_draw_model(art, shape, content);
    } else if (xml_is(content, "oleObj")) {
        draw_object(art, shape, content);
    } else {
        (void)fail(art->arena->context, FAILURE_UNSUPPORTED, "limn doesn't draw graphics of the kind \"%s\"",
                   string_or(xml_get(data, "uri"), "unknown"));
    }
}

static void draw_content_part(const struct art *art, const struct art_group *parent, struct art_shape *shape)
{
    (void)parent;
    art_draw_ink(art, shape, part_follow(art->part, xml_get_qualified(shape->levels[0].xml, "id")));
}

static const struct element_kind {
    const char *name, *transform;
    void (*draw)(const struct art *art, const struct art_group *parent, struct art_shape *shape);
} element_kinds[] = {
    {"sp", "spPr/xfrm", art_draw_figure},
    {"wsp", "spPr/xfrm", art_draw_figure},
    {"cxnSp", "spPr/xfrm", art_draw_figure},
    {"pic", "spPr/xfrm", art_draw_figure},
    {"grpSp", "grpSpPr/xfrm", draw_group},
    {"wgp", "grpSpPr/xfrm", draw_group},
    {"lockedCanvas", "grpSpPr/xfrm", draw_group},
    {"wpc", "xfrm", draw_canvas},
    {"graphicFrame", "xfrm", draw_graphic},
    {"inline", "xfrm", draw_graphic},
    {"anchor", "xfrm", draw_graphic},
    {"contentPart", "xfrm", draw_content_part},
};

static const struct element_kind *find_kind(const struct xml *element)
{
    for (size_t i = 0; i < COUNT_OF(element_kinds); i++)
        if (xml_is(element, element_kinds[i].name))
            return &element_kinds[i];
    return NULL;
}

static const struct xml *find_identity(const struct xml *element)
{
    XML_EACH (child, element) {
        if (xml_is(child, "cNvPr"))
            return child;
        if (string_starts_with(child->name, "nv"))
            return xml_child(child, "cNvPr");
    }
    return NULL;
}

void art_draw_shape(const struct art *art, const struct art_group *group, const struct xml *element)
{
    struct context *context = art->arena->context;
    /* Word wraps everything in a graphic, shapes included. */
    const struct xml *wrapped = xml_first(xml_find(element, "graphic/graphicData"));
    if (group->anchor && find_kind(wrapped))
        element = wrapped;
    const struct element_kind *kind = find_kind(element);
    struct art_shape shape = {{{element, art->part}},
                              .identity = group->identity ? group->identity : find_identity(element)};
    if (!kind || !context_ok(context) || !within_limit(context, LIMIT_GROUP_DEPTH, (uint64_t)group->depth) ||
        (art->host->prepare && !art->host->prepare(art, &shape)))
        return;
    const struct xml *transform = art_inherited(&shape, kind->transform).xml;
    shape.frame = art_place(group, transform ? transform : art_inherited(&shape, "spPr/xfrm").xml);
    const char *id = string_or(xml_get(element, "modelId"), xml_get(shape.identity, "id"));
    if (!art_begin_shape(art, group, &shape, id, xml_get(shape.identity, "name")))
        return;
    /* The wrapper of a legacy object is marked as hidden from the programs that don't know it. */
    if (xml_boolean(shape.identity, "hidden", false) && !art_extension(shape.identity, "compatExt")) {
        shape.outline->is_hidden = true;
        if (shape.node)
            shape.node->group.is_hidden = true;
        shape.node = NULL;
    }
    art_describe(art, &shape);
    kind->draw(art, group, &shape);
    if (!context_ok(context))
        context_recover_about(context, (struct concern){.shape = shape.outline->id},
                              "page %d, shape %s (\"%s\")", art->sheet->page->number, shape.outline->id,
                              string_or(shape.outline->name, ""));
}

void art_draw_shapes(const struct art *art, const struct art_group *group, const struct xml *parent)
{
    XML_EACH (child, parent)
        art_draw_shape(art, group, child);
}
