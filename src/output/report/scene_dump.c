/* A line for each node of a scene. Numbers are points, in the space of the node's group. */
#include "output/report/scene_dump.h"

#include "base/strings.h"
#include "image/image.h"
#include "text/font.h"

static void write_number(struct buffer *out, const char *label, double value)
{
    buffer_printf(out, " %s=", label);
    buffer_number(out, value, 3);
}

static void write_point(struct buffer *out, struct point point)
{
    buffer_char(out, ' ');
    buffer_number(out, point.x, 3);
    buffer_char(out, ',');
    buffer_number(out, point.y, 3);
}

static void write_quoted(struct buffer *out, const char *text)
{
    buffer_string(out, " \"");
    buffer_one_line(out, string_or(text, ""));
    buffer_char(out, '"');
}

static void write_color(struct buffer *out, struct color color)
{
    buffer_printf(out, "#%06x", color_rgb(color));
    if (color.alpha != 255)
        buffer_printf(out, "%02x", color.alpha);
}

static void write_gradient(struct buffer *out, const char *kind, const struct gradient *gradient)
{
    buffer_printf(out, "%s(", kind);
    for (size_t i = 0; i < gradient->stop_count; i++) {
        if (i)
            buffer_char(out, ',');
        write_color(out, gradient->stops[i].color);
        buffer_char(out, '@');
        buffer_number(out, gradient->stops[i].offset, 3);
    }
    buffer_char(out, ')');
}

static void write_paint(struct buffer *out, const char *label, struct paint paint)
{
    buffer_printf(out, " %s=", label);
    switch (paint.kind) {
    case PAINT_NONE:
        buffer_string(out, "none");
        break;
    case PAINT_SOLID:
        write_color(out, paint.color);
        break;
    case PAINT_LINEAR:
        write_gradient(out, "linear", paint.gradient);
        break;
    case PAINT_RADIAL:
        write_gradient(out, "radial", paint.gradient);
        break;
    case PAINT_PATTERN:
        buffer_string(out, "pattern");
        break;
    }
}

static void write_segments(struct buffer *out, const struct path *path)
{
    ARRAY_EACH (segment, path->segments) {
        switch (segment->verb) {
        case VERB_MOVE:
            buffer_string(out, " M");
            break;
        case VERB_LINE:
            buffer_string(out, " L");
            break;
        case VERB_CURVE:
            buffer_string(out, " C");
            write_point(out, segment->control[0]);
            write_point(out, segment->control[1]);
            break;
        case VERB_CLOSE:
            buffer_string(out, " Z");
            continue;
        }
        write_point(out, segment->to);
    }
}

static void begin_line(struct buffer *out, int depth, const char *word)
{
    buffer_printf(out, "%*s%s", 2 * depth, "", word);
}

static void dump_path(struct buffer *out, int depth, const struct painted_path *painted)
{
    begin_line(out, depth, "path");
    write_paint(out, "fill", painted->fill);
    if (painted->stroke) {
        write_paint(out, "stroke", painted->stroke->paint);
        write_number(out, "width", painted->stroke->width);
        for (size_t i = 0; i < painted->stroke->dash_count; i++)
            write_number(out, i % 2 ? "gap" : "dash", painted->stroke->dashes[i]);
    }
    write_segments(out, painted->path);
    buffer_char(out, '\n');
}

static void dump_run(struct buffer *out, int depth, const struct glyph_run *run)
{
    begin_line(out, depth, "text");
    write_quoted(out, run->text);
    buffer_string(out, " at");
    write_point(out, run->origin);
    write_number(out, "width", run->width);
    write_number(out, "size", run->size);
    write_paint(out, "fill", run->paint);
    if (run->bold)
        buffer_string(out, " bold");
    if (run->italic)
        buffer_string(out, " italic");

    buffer_string(out, " font");
    write_quoted(out, run->font->family);
    if (run->family && !string_equal(run->family, run->font->family)) {
        buffer_string(out, " for");
        write_quoted(out, run->family);
    }
    buffer_char(out, '\n');
}

static void dump_image(struct buffer *out, int depth, const struct placed_image *placed)
{
    begin_line(out, depth, "image");
    buffer_printf(out, " of %d by %d pixels from", placed->image->width, placed->image->height);
    write_point(out, POINT(placed->box.left, placed->box.top));
    buffer_string(out, " to");
    write_point(out, POINT(placed->box.right, placed->box.bottom));
    buffer_char(out, '\n');
}

static void write_effects(struct buffer *out, const struct effects *effects)
{
    static const char *const blends[] = {
        [BLEND_MULTIPLY] = "multiply", [BLEND_SCREEN] = "screen", [BLEND_DIFFERENCE] = "difference"};
    if (effects->has_tint) {
        buffer_string(out, " tint=");
        write_color(out, effects->tint);
    }
    if (effects->blur > 0)
        write_number(out, "blur", effects->blur);
    if (effects->mask)
        buffer_string(out, " masked");
    if (effects->transparency > 0)
        write_number(out, "transparency", effects->transparency);
    if (effects->blend != BLEND_NORMAL)
        buffer_printf(out, " blend=%s", blends[effects->blend]);
}

static void dump_node(struct buffer *out, int depth, const struct node *node);

static void dump_group(struct buffer *out, int depth, const struct group *group)
{
    begin_line(out, depth, "group");
    if (group->shape) {
        buffer_string(out, " shape=");
        buffer_one_line(out, string_or(group->shape->id, ""));
        if (group->shape->name)
            write_quoted(out, group->shape->name);
    }
    if (!matrix_is_identity(group->transform)) {
        struct matrix m = group->transform;
        buffer_string(out, " matrix");
        write_point(out, POINT(m.a, m.b));
        write_point(out, POINT(m.c, m.d));
        write_point(out, POINT(m.e, m.f));
    }
    if (group->is_hidden)
        buffer_string(out, " hidden");
    write_effects(out, &group->effects);
    if (group->clip) {
        buffer_string(out, " clip");
        write_segments(out, group->clip);
    }
    buffer_char(out, '\n');

    for (const struct node *child = group->first; child && context_tick(out->context); child = child->next)
        dump_node(out, depth + 1, child);
}

static void dump_node(struct buffer *out, int depth, const struct node *node)
{
    switch (node->kind) {
    case NODE_GROUP:
        dump_group(out, depth, &node->group);
        break;
    case NODE_PATH:
        dump_path(out, depth, &node->path);
        break;
    case NODE_TEXT:
        ARRAY_EACH (run, node->text)
            dump_run(out, depth, run);
        break;
    case NODE_IMAGE:
        dump_image(out, depth, &node->image);
        break;
    }
}

/* The last that has the id, because the shapes of backgrounds, whose ids are their own, come first. */
static const struct node *find_shape(struct context *context, const struct node *node, const char *id)
{
    if (node->kind != NODE_GROUP || !context_tick(context))
        return NULL;
    if (node->group.shape && string_equal(node->group.shape->id, id))
        return node;

    const struct node *last = NULL;
    for (const struct node *child = node->group.first; child; child = child->next) {
        const struct node *found = find_shape(context, child, id);
        if (found)
            last = found;
    }
    return last;
}

bool scene_dump(struct drawing *drawing, size_t index, const char *shape, struct buffer *out)
{
    const struct page_request request = {.wants_scene = true, .keeps_hidden = true};
    struct page page;
    const struct node *top = NULL;
    if (page_build(drawing, index, &request, &page))
        top = shape ? find_shape(out->context, page.scene, shape) : page.scene;

    if (top) {
        buffer_printf(out, "page %d", page.number);
        write_quoted(out, page.name);
        write_number(out, "width", page.width);
        write_number(out, "height", page.height);
        buffer_char(out, '\n');
        dump_node(out, 1, top);
    }
    page_release(&page);
    return top != NULL;
}
