/* Walking the scene, and drawing its paths. */
#include "output/raster/painter.h"

bool paint_box_open(struct paint_box *box, struct context *context)
{
    *box = (struct paint_box){
        .cairo = load_cairo(context), .arena = {.context = context}, .scratch = {.context = context}};
    return box->cairo != NULL;
}

bool paint_box_has_room(struct paint_box *box, int width, int height)
{
    enum { SPARE = 1 << 20, COPIES = 3, PIXEL_SIZE = 4 };
    size_t pixels = (size_t)width * (size_t)height;
    if (pixels > box->most_pixels)
        box->most_pixels = pixels;
    context_free(box->arena.context,
                 context_resize(box->arena.context, NULL, SPARE + box->most_pixels * COPIES * PIXEL_SIZE));
    return context_ok(box->arena.context);
}

void paint_box_forget_pictures(struct paint_box *box)
{
    for (size_t i = 0; i < box->pictures.capacity; i++)
        if (box->pictures.entries[i].value)
            box->cairo->surface_destroy(box->pictures.entries[i].value);
    box->pictures = (struct table){0};
    box->duplicates = (struct duplicates){0};
    box->most_pixels = 0;
}

void paint_box_close(struct paint_box *box)
{
    paint_box_forget_pictures(box);
    for (size_t i = 0; i < box->faces.capacity; i++)
        if (box->faces.entries[i].value)
            box->cairo->font_face_destroy(box->faces.entries[i].value);
    arena_release(&box->arena);
    arena_release(&box->scratch);
}

struct matrix painter_transform(const struct painter *painter)
{
    cairo_matrix_t m;
    painter->cairo->get_matrix(painter->canvas, &m);
    return (struct matrix){m.xx, m.yx, m.xy, m.yy, m.x0, m.y0};
}

/* A flat or wild transform would put cairo into an error state for good. */
static bool enter(struct painter *painter, struct matrix transform)
{
    struct matrix whole = matrix_then(transform, painter_transform(painter));
    struct matrix inverse;
    if (!matrix_invert(whole, &inverse) || !(fabs(log(matrix_expansion(whole))) < 25))
        return false;
    cairo_matrix_t matrix = to_cairo(whole);
    painter->cairo->set_matrix(painter->canvas, &matrix);
    return true;
}

static void trace(struct painter *painter, const struct path *path, enum fill_rule rule)
{
    const struct cairo *cairo = painter->cairo;
    cairo_t *canvas = painter->canvas;
    cairo->new_path(canvas);
    cairo->set_fill_rule(canvas, rule == FILL_NONZERO ? CAIRO_FILL_RULE_WINDING : CAIRO_FILL_RULE_EVEN_ODD);
    ARRAY_EACH (segment, path->segments) {
        const struct point *control = segment->control;
        struct point to = segment->to;
        if (segment->verb == VERB_MOVE)
            cairo->move_to(canvas, to.x, to.y);
        else if (segment->verb == VERB_LINE)
            cairo->line_to(canvas, to.x, to.y);
        else if (segment->verb == VERB_CURVE)
            cairo->curve_to(canvas, control[0].x, control[0].y, control[1].x, control[1].y, to.x, to.y);
        else
            cairo->close_path(canvas);
    }
}

/* cairo joins the gaps on both sides of a dash of no length, which loses the dot that its caps make. */
static void set_dashes(struct painter *painter, const struct stroke *stroke)
{
    double dashes[32];
    bool fits = stroke->dash_count <= COUNT_OF(dashes);
    for (size_t i = 0; fits && i < stroke->dash_count; i++)
        dashes[i] = i & 1 ? stroke->dashes[i] : fmax(stroke->dashes[i], stroke->width / 100);
    painter->cairo->set_dash(painter->canvas, fits ? dashes : stroke->dashes, (int)stroke->dash_count,
                             stroke->dash_offset);
}

static double drawn_width(const struct painter *painter, const struct stroke *stroke)
{
    /* A whole pixel would clog a floor plan, whose thin lines lie close together. */
    const double least_pixels = 0.6;
    if (painter->is_vector || !stroke->keeps_a_pixel)
        return stroke->width;
    double pixels_per_unit = matrix_expansion(painter_transform(painter));
    return pixels_per_unit > 0 ? fmax(stroke->width, least_pixels / pixels_per_unit) : stroke->width;
}

static void draw_stroke(struct painter *painter, const struct stroke *stroke)
{
    static const cairo_line_cap_t caps[] = {[CAP_BUTT] = CAIRO_LINE_CAP_BUTT,
                                            [CAP_ROUND] = CAIRO_LINE_CAP_ROUND,
                                            [CAP_SQUARE] = CAIRO_LINE_CAP_SQUARE};
    static const cairo_line_join_t joins[] = {[JOIN_MITER] = CAIRO_LINE_JOIN_MITER,
                                              [JOIN_ROUND] = CAIRO_LINE_JOIN_ROUND,
                                              [JOIN_BEVEL] = CAIRO_LINE_JOIN_BEVEL};
    const struct cairo *cairo = painter->cairo;
    cairo_t *canvas = painter->canvas;
    painter_set_paint(painter, stroke->paint);
    cairo->set_line_width(canvas, drawn_width(painter, stroke));
    cairo->set_line_cap(canvas, caps[stroke->cap]);
    cairo->set_line_join(canvas, joins[stroke->join]);
    cairo->set_miter_limit(canvas, stroke->miter_limit);
    set_dashes(painter, stroke);
    cairo->stroke(canvas);
}

void painter_draw_path(struct painter *painter, const struct painted_path *painted)
{
    trace(painter, painted->path, painted->rule);
    if (painted->fill.kind != PAINT_NONE) {
        painter_set_paint(painter, painted->fill);
        painter->cairo->fill_preserve(painter->canvas);
    }
    if (painted->stroke)
        draw_stroke(painter, painted->stroke);
    painter->cairo->new_path(painter->canvas);
}

static bool has_effects(const struct effects *effects)
{
    return effects->has_tint || effects->blur > 0 || effects->mask || effects->transparency > 0 ||
           effects->blend;
}

static void draw_group(struct painter *painter, const struct group *group)
{
    if (!group->first || group->is_hidden)
        return;
    painter->cairo->save(painter->canvas);
    if (enter(painter, group->transform)) {
        if (group->clip) {
            trace(painter, group->clip, group->clip_rule);
            painter->cairo->clip(painter->canvas);
        }
        if (has_effects(&group->effects))
            painter_draw_with_effects(painter, group);
        else if (!painter_draw_form(painter, group))
            painter_draw_children(painter, group);
    }
    painter->cairo->restore(painter->canvas);
}

static void draw_node(struct painter *painter, const struct node *node)
{
    switch (node->kind) {
    case NODE_GROUP:
        draw_group(painter, &node->group);
        break;
    case NODE_PATH:
        painter_draw_path(painter, &node->path);
        break;
    case NODE_TEXT:
        ARRAY_EACH (run, node->text)
            painter_draw_run(painter, run);
        break;
    case NODE_IMAGE:
        painter_draw_image(painter, &node->image);
        break;
    }
}

/* One of these can take as long as thousands of other nodes. */
static bool is_costly(const struct node *node)
{
    return node->kind == NODE_IMAGE || (node->kind == NODE_GROUP && has_effects(&node->group.effects));
}

void painter_draw_children(struct painter *painter, const struct group *group)
{
    struct context *context = painter->box->arena.context;
    for (const struct node *child = group->first; child; child = child->next) {
        if (is_costly(child))
            context_progress(context, context->done, context->total);
        else
            context_tick(context);
        if (!context_ok(context))
            return;
        draw_node(painter, child);
    }
}

bool paint_scene(struct paint_box *box, cairo_surface_t *surface, bool is_vector, const struct node *node,
                 struct matrix transform)
{
    struct painter painter = {
        .box = box,
        .cairo = box->cairo,
        .canvas = box->cairo->create(surface),
        .is_vector = is_vector,
    };
    if (enter(&painter, transform))
        draw_node(&painter, node);
    bool ok = check_cairo(box->arena.context, box->cairo, box->cairo->status(painter.canvas));
    box->cairo->destroy(painter.canvas);
    return ok && context_ok(box->arena.context);
}
