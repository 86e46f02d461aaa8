/* Embedded drawings, which their own reader draws and describes. */
#include "office/document.h"

static const struct page *open_object(struct office *office, struct part *part,
                                      const struct page_request *request)
{
    uintptr_t key[] = {(uintptr_t)part, request->wants_scene, request->wants_details};
    const struct page *page = table_get(&office->objects, key, sizeof key);
    struct bytes bytes;
    if (page)
        return page;

    if (part_load(part, office->arena, &bytes))
        page = office->embedder->open(office->context, bytes,
                                      &(struct page_request){.wants_scene = request->wants_scene,
                                                             .wants_details = request->wants_details});
    if (page && !ARRAY_PUSH(office->arena, office->embedded, page)) {
        office->embedder->close(page);
        return NULL;
    }

    table_put(&office->objects, office->arena, key, sizeof key, (void *)page);
    if (!context_ok(office->context))
        context_recover(office->context, "the embedded drawing %s", part->name);
    return page;
}

static void copy_shapes(struct arena *arena, const struct outline_shape *from, struct outline_shape *to,
                        struct matrix place)
{
    ARRAY_EACH (entry, from->shapes) {
        struct outline_shape *copy = outline_add_shape(arena, to);
        if (!copy)
            return;

        *copy = **entry;
        copy->parent = to;
        memset(&copy->shapes, 0, sizeof copy->shapes);
        memset(&copy->layers, 0, sizeof copy->layers);
        copy->bounds = box_transform(copy->bounds, place);
        copy->text_bounds = box_transform(copy->text_bounds, place);
        if (copy->connector)
            copy->connector = arena_copy(arena, copy->connector, sizeof *copy->connector);
        if (copy->connector) {
            copy->connector->begin.place = matrix_apply(place, copy->connector->begin.place);
            copy->connector->end.place = matrix_apply(place, copy->connector->end.place);
            copy->connector->route.count = 0;
        }
        copy_shapes(arena, *entry, copy, place);
    }
}

static double mismatch(struct box box, struct frame frame)
{
    return fabs(log(box_width(box) * frame.height / (box_height(box) * frame.width)));
}

bool office_draw_object(const struct dml_scope *dml, struct dml_shape *shape, struct part *object)
{
    const char *type = "";
    if (object)
        type = string_or(object->content_type, "");
    if (!strstr(type, "visio") && !strstr(type, "oleObject"))
        return false;

    const struct page *page = open_object(dml->user, object, dml->request);
    if (!page)
        return false;

    /* An object shows either its shapes or its whole page: the frame's proportions tell which. */
    struct box whole = {0, 0, page->width, page->height};
    struct box shown = BOX_EMPTY;
    ARRAY_EACH (member, page->outline.root.shapes)
        shown = box_union(shown, (*member)->bounds);

    if (page->scene)
        shown = scene_bounds(page->scene, MATRIX_IDENTITY);
    shown = box_expand(shown, 1);
    if (box_is_empty(shown) || (mismatch(whole, shape->frame) < 0.01 && mismatch(shown, shape->frame) > 0.02))
        shown = whole;

    struct matrix place =
        matrix_then(matrix_fit(shown, frame_own_box(shape->frame)), frame_transform(shape->frame));
    if (page->scene)
        scene_add_copy(scene_add_group(shape->node, place), page->scene);
    if (dml->request->wants_details) {
        shape->outline->kind = KIND_DIAGRAM;
        copy_shapes(dml->arena, &page->outline.root, shape->outline, place);
    }
    return true;
}
