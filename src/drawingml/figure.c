/* A shape, a connector or a picture: its geometry, painted, and its text. */
#include "drawingml/geometry.h"
#include "drawingml/paint.h"
#include "drawingml/text.h"
#include "effects/gradient.h"
#include "page/likeness.h"
#include "picture/digest.h"

struct figure {
    const struct art *art;
    struct art_shape *shape;
    const struct xml *element, *style;
    const char *preset;
    struct art_geometry geometry;
    struct box box, fill_box;
    struct art fill_scope;
    const struct xml *fill;
    struct art_line line;
};

static void find_fill(struct figure *figure, const struct art_group *group)
{
    const struct art *art = figure->art;
    figure->fill_scope = *art;
    figure->fill_box = figure->box;
    for (size_t i = 0; i < COUNT_OF(figure->shape->levels) && !figure->fill; i++) {
        struct sourced level = figure->shape->levels[i];
        figure->fill = art_find_fill(xml_child(level.xml, "spPr"));
        figure->fill_scope.part = level.part;
        if (!figure->fill && xml_find(level.xml, "style/fillRef"))
            figure->fill = art_theme_style(art, xml_find(level.xml, "style/fillRef"), &figure->fill_scope);
    }
    if (art->picture_colors && xml_is(figure->fill, "blipFill"))
        figure->fill_scope.duotone =
            table_get_string(art->picture_colors, xml_get(figure->element, "modelId"));
    struct matrix from_page;
    if (xml_is(figure->fill, "grpFill") && matrix_invert(frame_transform(figure->shape->frame), &from_page)) {
        figure->fill = group->fill.xml;
        figure->fill_scope.part = group->fill.part;
        figure->fill_box =
            box_transform(frame_own_box(group->frame), matrix_then(frame_transform(group->frame), from_page));
    }
}

static void find_line(struct figure *figure)
{
    struct art scope;
    figure->line = ART_NO_LINE;
    const struct xml *themed = art_theme_style(figure->art, xml_child(figure->style, "lnRef"), &scope);
    art_read_line(&scope, themed, figure->box, &figure->line);
    for (size_t i = COUNT_OF(figure->shape->levels); i-- > 0;)
        art_read_line(figure->art, xml_find(figure->shape->levels[i].xml, "spPr/ln"), figure->box,
                      &figure->line);
}

static void fill_path(const struct figure *figure, struct node *node, const struct art_path *path)
{
    struct matrix from_page;
    if (xml_boolean(figure->element, "useBgFill", false) &&
        matrix_invert(frame_transform(figure->shape->frame), &from_page))
        scene_add_fill(node, path->path,
                       paint_transformed(figure->art->arena, figure->art->background, from_page));
    else
        art_fill(&figure->fill_scope, node, figure->fill, figure->fill_box, path->path);
    if (path->shade != 0 && figure->fill && !xml_is(figure->fill, "noFill"))
        scene_add_fill(
            node, path->path,
            paint_solid(color_fade(path->shade > 0 ? COLOR_WHITE : COLOR_BLACK, fabs(path->shade))));
    struct sourced picture = art_inherited(figure->shape, "blipFill");
    struct art scope = *figure->art;
    scope.part = picture.part;
    if (picture.xml)
        art_fill(&scope, node, picture.xml, figure->box, path->path);
}

static void paint_geometry(const struct figure *figure, struct node *parent)
{
    struct node *node = scene_add_group(parent, frame_transform(figure->shape->frame));
    ARRAY_EACH (path, figure->geometry.paths)
        if (path->is_filled)
            fill_path(figure, node, path);
    ARRAY_EACH (path, figure->geometry.paths)
        if (path->is_stroked)
            art_stroke(node, path->path, &figure->line);
}

/* Text turns with its shape, but is never mirrored: a shape that is flipped upside down turns it round. */
static struct frame text_frame(const struct figure *figure, const struct art_group *group,
                               const struct chain *layouts)
{
    struct frame outer = figure->shape->frame, frame = frame_from_box(figure->geometry.text_box);
    const struct xml *own = xml_child(figure->element, "txXfrm");
    frame.center = matrix_apply(frame_transform(outer), frame.center);
    if (own || (own = xml_find(figure->element, "txSp/xfrm")))
        frame = art_place(group, own);
    else
        frame.angle = 0;
    frame.angle += outer.angle + (outer.flips_y ? M_PI : 0);
    if (xml_boolean(chain_with(layouts, "upright"), "upright", false) || own) {
        frame.angle = own ? frame.angle : 0;
        if (fabs(sin(own ? art_angle(own, "rot") : outer.angle)) > M_SQRT1_2)
            frame = (struct frame){frame.center, frame.height, frame.width, frame.angle};
    }
    frame.angle += art_angle(chain_with(layouts, "rot"), "rot");
    frame.flips_x = frame.flips_y = false;
    return frame;
}

static void add_text(const struct figure *figure, const struct art_group *group, struct node *parent)
{
    const struct art *art = figure->art;
    const struct art_shape *shape = figure->shape;
    const struct xml *body = xml_child(figure->element, "txBody");
    struct text_source source = {body ? body : xml_find(figure->element, "txSp/txBody"),
                                 .outline = shape->outline};
    chain_add(&source.layouts, xml_child(source.body ? source.body : figure->element, "bodyPr"));
    chain_add(&source.lists, xml_child(source.body, "lstStyle"));
    if (art->text_colors)
        chain_add(&source.lists, table_get_string(art->text_colors, xml_get(figure->element, "modelId")));
    chain_add(&source.lists, xml_child(figure->style, "fontRef"));
    for (size_t i = 1; i < COUNT_OF(shape->levels); i++) {
        chain_add(&source.layouts, xml_find(shape->levels[i].xml, "txBody/bodyPr"));
        chain_add(&source.lists, xml_find(shape->levels[i].xml, "txBody/lstStyle"));
    }
    chain_add(&source.lists, shape->text_style);
    chain_add(&source.lists, art->default_text);
    struct art_text text = {0};
    if (source.body)
        art_read_text(art, &source, &text);
    else if (art->host->read_text)
        art->host->read_text(art, shape, &text);
    const char *plain = art_plain_text(art->arena, &text);
    if (!text.paragraphs.count || (!plain && !text.is_word))
        return;
    struct frame frame = text_frame(figure, group, &source.layouts);
    shape->outline->text = text.earlier_boxes.count ? NULL : plain;
    shape->outline->text_bounds = box_transform(frame_own_box(frame), frame_transform(frame));
    art_draw_text(art, scene_add_group(parent, frame_transform(frame)), &text, &source.layouts,
                  frame_own_box(frame));
}

static struct connector_end connector_end(const struct figure *figure, const char *glue, struct point place,
                                          struct line_end end)
{
    const char *id = xml_get(xml_descendant(figure->element, glue), "id");
    return (struct connector_end){
        place,
        id ? arena_printf(figure->art->arena, "%s%s", string_or(figure->art->id_prefix, ""), id) : NULL,
        end.kind != END_NONE && end.kind != END_OVAL};
}

static void describe_connector(const struct figure *figure)
{
    struct arena *arena = figure->art->arena;
    struct connector *connector = ARENA_NEW(arena, struct connector);
    if (!connector)
        return;
    ARRAY_EACH (segment, figure->geometry.paths.items[0].path->segments)
        if (!ARRAY_PUSH(arena, connector->route,
                        matrix_apply(frame_transform(figure->shape->frame), segment->to)))
            return;
    connector->begin = connector_end(figure, "stCxn", connector->route.items[0], figure->line.head);
    connector->end = connector_end(figure, "endCxn", *ARRAY_LAST(connector->route), figure->line.tail);
    figure->shape->outline->connector = connector;
    figure->shape->outline->kind = KIND_CONNECTOR;
}

static void describe_paint(const struct figure *figure, const char *name, struct paint paint)
{
    if (paint.kind != PAINT_NONE)
        outline_add_style(figure->art->arena, figure->shape->outline, name,
                          arena_printf(figure->art->arena, "#%06x", color_rgb(paint.color)));
}

static void describe_likeness(const struct figure *figure)
{
    const struct art *art = figure->art;
    struct outline_shape *outline = figure->shape->outline;
    ARRAY_EACH (path, figure->geometry.paths)
        likeness_add_path(art->arena, outline, path->path, MATRIX_IDENTITY, figure->box);
    const struct sourced fills[] = {art_inherited(figure->shape, "blipFill"),
                                    {.xml = figure->fill, .part = figure->fill_scope.part}};
    for (size_t i = 0; i < COUNT_OF(fills); i++) {
        const char *id = xml_get_qualified(xml_child(fills[i].xml, "blip"), "embed");
        picture_add_digest(art->arena, outline, part_follow(fills[i].part, id), &art->sheet->pictures,
                           art->arena);
    }
}

static void describe_figure(const struct figure *figure)
{
    static const struct {
        const char *preset;
        enum silhouette silhouette;
    } silhouettes[] = {{"diamond", SILHOUETTE_DIAMOND},
                       {"flowChartDecision", SILHOUETTE_DIAMOND},
                       {"ellipse", SILHOUETTE_ELLIPSE},
                       {"flowChartConnector", SILHOUETTE_ELLIPSE},
                       {"flowChartTerminator", SILHOUETTE_STADIUM},
                       {"can", SILHOUETTE_CYLINDER},
                       {"flowChartMagneticDisk", SILHOUETTE_CYLINDER},
                       {"parallelogram", SILHOUETTE_PARALLELOGRAM},
                       {"flowChartInputOutput", SILHOUETTE_PARALLELOGRAM}};
    struct outline_shape *outline = figure->shape->outline;
    struct paint fill = xml_is(figure->fill, "blipFill")
                            ? PAINT_NOTHING
                            : art_paint(&figure->fill_scope, figure->fill, figure->box, NULL);
    for (size_t i = 0; i < COUNT_OF(silhouettes); i++)
        if (string_equal(figure->preset, silhouettes[i].preset))
            outline->silhouette = silhouettes[i].silhouette;
    outline_add_style(figure->art->arena, outline, "geometry", figure->preset);
    describe_paint(figure, "fill", fill);
    describe_paint(figure, "line", figure->line.stroke.paint);
    if (figure->art->request->wants_style)
        describe_likeness(figure);
    bool is_line = xml_is(figure->element, "cxnSp") || xml_child(figure->element, "cNvCnPr") ||
                   string_equal(figure->preset, "line") ||
                   string_starts_with(string_or(figure->preset, ""), "straightConnector");
    if (is_line && figure->geometry.paths.count)
        describe_connector(figure);
    else if (xml_is(figure->element, "pic") && outline->kind == KIND_SHAPE)
        outline->kind = KIND_PICTURE;
    else if (outline->text && fill.kind == PAINT_NONE && figure->line.stroke.paint.kind == PAINT_NONE)
        outline->kind = KIND_TEXT;
}

/* The shape's levels override its theme's effects, scene and form, each on its own. */
static const struct xml *find_effects(const struct figure *figure, struct art *scope)
{
    static const char *const paths[] = {"spPr/effectLst", "spPr/scene3d", "spPr/sp3d"};
    const struct xml *themed = art_theme_style(figure->art, xml_child(figure->style, "effectRef"), scope),
                     *parts[COUNT_OF(paths)];
    const struct xml *graph = art_inherited(figure->shape, "spPr/effectDag").xml;
    for (size_t i = 0; i < COUNT_OF(paths); i++)
        if (!(parts[i] = art_inherited(figure->shape, paths[i]).xml))
            parts[i] = xml_child(themed, paths[i] + strlen("spPr/"));
    /* Of a graph of effects, those that a list can have too. */
    struct xml list = {"effectLst", .first = (struct xml *)xml_first(
                                        xml_child(graph, "cont") ? xml_child(graph, "cont") : graph)};
    parts[0] = graph ? &list : parts[0];
    return parts[0] || parts[1] || parts[2] ? art_compose(scope->arena, "spPr", parts, COUNT_OF(parts))
                                            : NULL;
}

void art_draw_figure(const struct art *art, const struct art_group *group, struct art_shape *shape)
{
    struct figure figure = {art, shape, shape->levels[0].xml, art_inherited(shape, "style").xml,
                            .box = frame_own_box(shape->frame)};
    const struct xml *geometry = NULL;
    for (size_t i = 0; i < COUNT_OF(shape->levels) && !geometry; i++)
        if (!(geometry = xml_find(shape->levels[i].xml, "spPr/prstGeom")))
            geometry = xml_find(shape->levels[i].xml, "spPr/custGeom");
    figure.preset = xml_get(geometry, "prst");
    figure.geometry = art_geometry(art, geometry, shape->frame.width, shape->frame.height);
    find_fill(&figure, group);
    find_line(&figure);
    if (art->host->draw_wrapped && art_extension(shape->identity, "compatExt"))
        figure.geometry.text_box.left += art->host->draw_wrapped(art, shape);
    struct node *body = shape->node ? scene_create(art->arena, MATRIX_IDENTITY) : NULL;
    struct art scope;
    const struct xml *effects = find_effects(&figure, &scope);
    if (body)
        paint_geometry(&figure, body);
    /* The text of a shape without a fill casts the shadow, and text turns with a shape in space. */
    bool text_joins = !figure.fill || xml_is(figure.fill, "noFill") || art_turns_in_space(effects);
    if (text_joins)
        add_text(&figure, group, body);
    if (body)
        art_attach_with_effects(&scope, shape->node, body, effects, shape->frame);
    if (!text_joins)
        add_text(&figure, group, shape->node);
    if (art->request->wants_details)
        describe_figure(&figure);
}
