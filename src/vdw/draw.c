/* Building a page from its XAML ([MS-VGSFF] 2.3). */
#include "base/number.h"
#include "base/strings.h"
#include "page/path_record.h"
#include "picture/picture.h"
#include "vdw/stage.h"

#include <stdlib.h>

static struct matrix own_transform(const struct xml *element)
{
    struct point origin = xaml_point(element, "RenderTransformOrigin", POINT(0, 0));
    origin = POINT(origin.x * xml_number(element, "Width", 0), origin.y * xml_number(element, "Height", 0));
    return matrix_then(
        matrix_about(xaml_transform(element, "RenderTransform"), origin),
        matrix_translate(xml_number(element, "Canvas.Left", 0), xml_number(element, "Canvas.Top", 0)));
}

struct vdw_place place_enter(const struct vdw_place *outer, const struct xml *element,
                             const struct matrix *given)
{
    struct vdw_place place = *outer;
    struct matrix transform;
    if (given)
        transform = *given;
    else
        transform = own_transform(element);

    double opacity = clamp(xml_number(element, "Opacity", 1), 0, 1);
    struct path clip = {.arena = outer->stage->arena};
    enum fill_rule rule;
    bool is_clipped = xaml_geometry(element, "Clip", &clip, &rule);
    place.to_page = matrix_then(transform, outer->to_page);

    bool needs_group = is_clipped || opacity < 1 || !matrix_is_identity(transform) ||
                       xml_is(element, "Canvas") || xaml_has_property(element, "OpacityMask");
    if (!needs_group)
        return place;

    place.group = scene_add_group(outer->group, transform);
    if (place.group) {
        place.group->group.effects.transparency = 1 - opacity;
        if (is_clipped)
            place.group->group.clip = arena_copy(clip.arena, &clip, sizeof clip);
        place.group->group.clip_rule = rule;
    }
    return place;
}

/* 2.4.7.2.1: the first rule that doesn't give -1 names the icon. NULL for none, if `*changed` is set. */
static const char *choose_icon(const struct bound_sheet *sheet, bool *changed)
{
    if (!sheet)
        return NULL;
    XML_EACH_NAMED (rule, sheet->icons, "IconSetRule") {
        struct value result = update_value(sheet, rule, "Formula", 'n', changed);
        if (result.kind != VALUE_MISSING && result.number != -1)
            return xml_get(rule, "Image");
    }
    return NULL;
}

static void draw_image(const struct vdw_place *outer, const struct xml *element)
{
    bool changed = false;
    const char *icon = choose_icon(outer->sheet, &changed);
    const char *name = xml_get(element, "Source");
    bool is_shown = !string_equal(xml_get(element, "Visibility"), "Collapsed");
    if (changed) { /* The new icon takes the place of the canvas's first image. */
        name = icon;
        is_shown = icon && element == xml_child(element->parent, "Image");
    }
    if (!is_shown)
        return;

    struct vdw_place place = place_enter(outer, element, NULL);
    const struct picture *picture = NULL;
    if (place.group)
        picture = vdw_find_picture(place.stage, name);
    struct point size = {0, 0};
    if (picture)
        size = POINT(picture->width / POINTS_PER_PIXEL, picture->height / POINTS_PER_PIXEL);

    struct box box = BOX(0, 0, xml_number(element, "Width", size.x), xml_number(element, "Height", size.y));
    if (picture)
        vdw_draw_picture(place.group, picture, element, "Uniform", box);
    place.shape->bounds = box_union(place.shape->bounds, box_transform(box, place.to_page));
    vdw_describe_picture(&place, name);
    place.shape->kind = KIND_PICTURE;
    place.shape->connector = NULL;
}

/* 2.3.4.1.1. False if the canvas stays where it was saved. */
static bool update_transform(const struct bound_sheet *sheet, struct matrix *transform)
{
    bool changed = false;
    if (!sheet || !matrix_invert(update_view(sheet), transform))
        return false;

    const struct matrix steps[] = {matrix_translate(-update_number(sheet, "LocPinX", 0, &changed),
                                                    -update_number(sheet, "LocPinY", 0, &changed)),
                                   matrix_scale(update_number(sheet, "FlipX", 0, &changed) != 0 ? -1 : 1,
                                                update_number(sheet, "FlipY", 0, &changed) != 0 ? -1 : 1),
                                   matrix_rotate(update_number(sheet, "Angle", 0, &changed)),
                                   matrix_translate(update_number(sheet, "PinX", 0, &changed),
                                                    update_number(sheet, "PinY", 0, &changed)),
                                   update_view(sheet)};
    for (size_t i = 0; i < COUNT_OF(steps); i++)
        *transform = matrix_then(*transform, steps[i]);
    return changed;
}

static void draw_canvas(const struct vdw_place *outer, const struct xml *canvas);

/* Returns the last element that it drew, as glyphs are drawn by the line. */
static const struct xml *draw_child(const struct vdw_place *place, const struct xml *child, bool has_new_text)
{
    static const char *const figures[] = {"Path", "Rectangle", "Ellipse", "Line", "Polygon", "Polyline"};
    bool is_shown = !string_equal(xml_get(child, "Visibility"), "Collapsed");
    /* 2.3.4.5.1 */
    bool is_glyph_canvas = xml_is(child, "Canvas") && !xml_get(child, "Name") && xml_child(child, "Glyphs");
    if (STRING_INDEX(child->name, figures, -1) >= 0)
        vdw_draw_figure(place, child);
    else if (xml_is(child, "Glyphs"))
        return vdw_draw_glyphs(place, child);
    else if (xml_is(child, "Image"))
        draw_image(place, child);
    else if (!is_shown || xaml_is_property(child) || (is_glyph_canvas && has_new_text))
        return child;
    else if (xml_is(child, "Canvas"))
        draw_canvas(place, child);
    else if (xml_is(child, "TextBlock"))
        vdw_draw_text_block(place, child);
    else
        warn(place->stage->document->context, "shape %s: can't draw a %.40s element",
             string_or(place->shape->id, "0"), child->name);
    return child;
}

/* The alpha of the element's OpacityMask multiplies that of the group in which it was drawn. */
static void add_mask(struct stage *stage, const struct xml *element, struct node *group)
{
    if (!group || !xaml_has_property(element, "OpacityMask"))
        return;

    struct box ink = scene_content_bounds(&group->group, MATRIX_IDENTITY);
    struct box box = BOX(0, 0, xml_number(element, "Width", 0), xml_number(element, "Height", 0));
    struct node *mask = NULL;
    if (!box_is_empty(ink))
        mask = scene_create(stage->arena, MATRIX_IDENTITY);

    struct node *white = scene_add_group(mask, MATRIX_IDENTITY);
    if (!white)
        return;

    white->group.effects = (struct effects){.has_tint = true, .tint = COLOR_WHITE};
    if (!(box.right > 0 && box.bottom > 0))
        box = ink;
    scene_add_rectangle(white, ink, vdw_read_brush(stage, element, "OpacityMask", box));
    group->group.effects.mask = mask;
}

/* Children that follow each other and have the same Canvas.ZIndex. */
struct tier {
    double z;
    size_t order;
    struct node *group;
};

static int compare_tiers(const void *left, const void *right)
{
    const struct tier *a = left;
    const struct tier *b = right;
    if (a->z != b->z)
        return (a->z > b->z) - (a->z < b->z);
    return (a->order > b->order) - (a->order < b->order);
}

/* Children are read in the file's order, which is that of their text, and stacked afterwards. */
static void draw_children(const struct vdw_place *outer, const struct xml *canvas, bool has_new_text)
{
    struct stage *stage = outer->stage;
    struct vdw_place place = *outer;
    ARRAY(struct tier) tiers = {0};
    bool is_stacked = false;
    if (outer->group)
        XML_EACH (child, canvas)
            is_stacked |= xml_number(child, "Canvas.ZIndex", 0) != 0;

    for (const struct xml *child = canvas->first; child && context_tick(stage->document->context);
         child = child->next) {
        double z = 0;
        if (is_stacked)
            z = xml_number(child, "Canvas.ZIndex", 0);
        if (is_stacked && (!tiers.count || ARRAY_LAST(tiers)->z != z)) {
            struct tier tier = {
                .z = z,
                .order = tiers.count,
                .group = scene_create(stage->arena, MATRIX_IDENTITY),
            };
            if (!tier.group || !ARRAY_PUSH(stage->arena, tiers, tier))
                return;
            place.group = tier.group;
        }

        const struct node *below = NULL;
        if (place.group)
            below = place.group->group.last;
        child = draw_child(&place, child, has_new_text);
        if (place.group && place.group->group.last != below)
            add_mask(stage, child, place.group->group.last);
    }

    if (tiers.count)
        qsort(tiers.items, tiers.count, sizeof *tiers.items, compare_tiers);
    ARRAY_EACH (tier, tiers)
        scene_attach(outer->group, tier->group);
}

/* A canvas named as a sheet is a shape. One that ShapeInfo doesn't list is a part of its parent's symbol. */
static const struct vdw_shape *begin_shape(struct vdw_place *place, const char *name)
{
    struct stage *stage = place->stage;
    const struct vdw_shape *known = table_get_string(&stage->page->shapes_by_name, vdw_shape_id(name));
    bool is_sheet = *name == '_' && name[1] && !name[1 + strspn(name + 1, "0123456789")];
    if ((!known && !is_sheet) || place->is_shadow || table_get_string(&stage->shapes, vdw_shape_id(name)))
        return NULL;

    struct outline_shape *shape = outline_add_shape(stage->arena, place->shape);
    if (!shape)
        return NULL;

    shape->id = vdw_shape_id(name);
    shape->bounds = BOX_EMPTY;
    shape->kind = KIND_TEXT; /* Until it draws something. */
    shape->is_part = !known && place->shape->parent;
    shape->is_decoration = shape->is_part && table_get_string(&stage->callouts, name);
    if (!shape->is_part || shape->is_decoration) {
        if (stage->request->wants_style && !shape->is_part)
            place->figures = path_create(stage->arena);
        else
            place->figures = NULL;
    }

    shape->selection = known ? SELECT_MEMBERS_FIRST : SELECT_NEVER;
    table_put_string(&stage->shapes, stage->arena, shape->id, shape);
    if (place->group)
        place->group->group.shape = shape;
    place->shape = shape;
    if (known && known->has_color)
        place->paint = &known->paint;
    else if (known || shape->is_decoration)
        place->paint = NULL;
    return known;
}

/* 2.2.3.3: a click selects a shape on its ink, and in its polygons. They also tell bounds that ShapeInfo
 * lacks. */
static void add_area(const struct vdw_place *place, const struct vdw_shape *known)
{
    struct path *area = table_get_string(&place->stage->areas, place->shape->id);
    struct matrix from_page;
    if (!area || place->has_moved)
        return;
    if (!xml_get(known->info, "Layout"))
        place->shape->bounds = box_union(place->shape->bounds, path_bounds(area, MATRIX_IDENTITY));
    if (place->group && place->stage->request->wants_details && matrix_invert(place->to_page, &from_page)) {
        path_transform(area, from_page);
        place->group->group.hit_area = area;
    }
}

/* Measured from the ink's corner, since ShapeInfo's bounds are rounded to pixels. */
static void describe_paths_and_picture(const struct vdw_place *place)
{
    struct box ink = path_bounds(place->figures, MATRIX_IDENTITY);
    struct box bounds = place->shape->bounds;
    path_record_add(place->stage->arena, place->shape, place->figures, MATRIX_IDENTITY,
                    BOX(ink.left, ink.top, ink.left + box_width(bounds), ink.top + box_height(bounds)));
}

static void finish_shape(const struct vdw_place *place, const struct vdw_shape *known)
{
    struct outline_shape *shape = place->shape;
    if (known) {
        vdw_shape_describe(place->stage->document, known, place->stage->request->wants_details,
                           place->stage->arena, shape);
        add_area(place, known);
    }

    if (!shape->is_part && place->figures && place->figures->segments.count)
        describe_paths_and_picture(place);
    shape->parent->bounds = box_union(shape->parent->bounds, shape->bounds);
    if (box_is_empty(shape->bounds)) {
        struct point origin = matrix_apply(place->to_page, POINT(0, 0));
        shape->bounds = box_between(origin, origin);
    }

    /* The name, which is its master's, is all that tells a connector from a line drawn by hand. */
    if (shape->connector)
        shape->connector->is_routed = strcasestr(string_or(shape->name, ""), "connect") != NULL;
    if (shape->shapes.count) {
        shape->kind = KIND_GROUP;
        shape->connector = NULL;
    } else if (shape->kind == KIND_TEXT && !shape->text) {
        shape->kind = KIND_SHAPE;
    }
}

static void draw_canvas(const struct vdw_place *outer, const struct xml *canvas)
{
    const char *name = string_or(xml_get(canvas, "Name"), "");
    const struct bound_sheet *sheet = update_find(outer->stage->update, name);
    struct matrix transform;
    bool has_moved = update_transform(sheet, &transform);
    struct vdw_place place = place_enter(outer, canvas, has_moved ? &transform : NULL);
    place.has_moved |= has_moved;

    bool is_shadow = string_equal(name, "Shdw") || string_equal(xml_get(canvas, "Tag"), "Shdw");
    place.is_shadow |= is_shadow;
    place.sheet = is_shadow ? outer->sheet : sheet;
    const struct vdw_shape *known = begin_shape(&place, name);
    struct box box = BOX(0, 0, xml_number(canvas, "Width", 0), xml_number(canvas, "Height", 0));
    struct paint background = vdw_read_brush(place.stage, canvas, "Background", box);
    bool is_paper =
        !place.shape->parent && background.kind == PAINT_SOLID && color_rgb(background.color) == 0xffffff;
    if (!is_paper && background.kind != PAINT_NONE)
        scene_add_rectangle(place.group, box, background);

    /* New text goes on top of the canvas's own figures, as the glyphs that it replaces were. */
    struct vdw_place text_place = place;
    if (place.group)
        text_place.group = scene_create(place.stage->arena, MATRIX_IDENTITY);

    bool has_new_text = sheet && vdw_draw_updated_text(&text_place, canvas);
    draw_children(&place, canvas, has_new_text);
    if (has_new_text)
        scene_attach(place.group, text_place.group);
    if (place.shape != outer->shape)
        finish_shape(&place, known);
}

/* 2.4.9. Visio lists a shape once for each of its polygons. */
static void read_areas(struct stage *stage)
{
    const struct xml *root =
        part_tree(vdw_page_part(stage->document, stage->page, "ShapeOutline"), stage->arena, NULL);
    XML_EACH_NAMED (element, xml_child(root, "Shapes"), "Shape") {
        const char *id = vdw_shape_id(string_or(xml_get(element, "Name"), ""));
        struct path *area = table_get_string(&stage->areas, id);
        if (!area) {
            area = path_create(stage->arena);
            if (!area || !table_put_string(&stage->areas, stage->arena, id, area))
                break;
        }

        XML_EACH_NAMED (polygon, element, "Path") {
            size_t first = area->segments.count;
            double point[2];
            const char *data = xml_get(polygon, "Data");
            for (const char *at = xaml_numbers(data, point, 2); at; at = xaml_numbers(at, point, 2)) {
                if (area->segments.count > first)
                    path_line(area, point_scale(POINT(point[0], point[1]), POINTS_PER_PIXEL));
                else
                    path_move(area, point_scale(POINT(point[0], point[1]), POINTS_PER_PIXEL));
            }
        }
    }
    context_recover(stage->document->context, "the shapes' outlines are left out");
}

/* Reads the parts that only some requests need. */
static void read_extras(struct stage *stage, size_t index)
{
    bool wants_areas = stage->request->wants_details && stage->request->wants_scene;
    ARRAY_EACH (shape, stage->page->shapes)
        wants_areas |= !xml_get((*shape)->info, "Layout");
    if (wants_areas)
        read_areas(stage);
    if (stage->request->wants_details && context_ok(stage->document->context)) {
        update_list_callouts(stage->document, index, &stage->callouts, stage->arena);
        context_recover(stage->document->context, "data graphics are taken for parts of their shapes");
    }
}

bool vdw_build_page(struct drawing *drawing, size_t index, const struct page_request *request,
                    struct page *page)
{
    struct vdw *document = (struct vdw *)drawing;
    struct stage stage = {
        .document = document,
        .page = &document->pages.items[index],
        .request = request,
        .arena = &page->arena,
    };
    if (!stage.page->graphic)
        return fail(document->context, FAILURE_DAMAGED, "page \"%s\": its XAML is missing from the file",
                    page->name);

    const struct xml *xaml = part_tree(stage.page->graphic, &page->arena, NULL);
    if (!xaml ||
        (!vdw_read_shapes(document, stage.page) &&
         !context_recover(document->context, "page \"%s\": the shapes' data is left out", page->name)))
        return false;

    read_extras(&stage, index);
    stage.update = update_open(document, index, xaml, &page->arena);
    struct matrix to_page = matrix_scale(POINTS_PER_PIXEL, POINTS_PER_PIXEL);
    struct node *group = scene_add_group(page->scene, to_page);
    draw_canvas(
        &(struct vdw_place){
            .stage = &stage, .group = group, .to_page = to_page, .shape = &page->outline.root},
        xaml);
    if (group)
        add_mask(&stage, xaml, group->group.last);
    if (page->scene)
        vdw_draw_overlays(&stage, page);
    return context_ok(document->context);
}
