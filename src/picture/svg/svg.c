/* Walking an SVG picture's elements. */
#include "picture/svg/svg.h"

#include "base/buffer.h"
#include "base/number.h"
#include "base/strings.h"
#include "picture/picture.h"
#include "text/layout.h"

enum { LONGEST_PROLOG = 4096 };

/* From the root element on, which leaves out the DOCTYPE that drawing programs write. */
static struct bytes find_root(struct bytes bytes)
{
    bool is_xml =
        bytes_u8(bytes, 0) == '<' || bytes_u8(bytes, 0) == 0xef || ascii_space((char)bytes_u8(bytes, 0));
    if (!is_xml)
        return (struct bytes){0};
    size_t searched = bytes.size < LONGEST_PROLOG ? bytes.size : LONGEST_PROLOG;
    const uint8_t *root = memmem(bytes.data, searched, "<svg", 4);
    if (!root)
        return (struct bytes){0};
    return bytes_from(bytes, (size_t)(root - bytes.data));
}

bool svg_recognize(struct bytes bytes)
{
    return find_root(bytes).size > 0;
}

static void index_elements(struct svg *svg, const struct xml *element)
{
    if (xml_get(element, "id"))
        table_put_string(&svg->elements, svg->arena, xml_get(element, "id"), (void *)element);
    if (xml_is(element, "style"))
        svg_read_sheet(svg, xml_text(element));
    XML_EACH (child, element)
        index_elements(svg, child);
}

static struct box read_box(const struct svg *svg, const struct xml *element)
{
    double x = svg_measure(xml_get(element, "x"), svg->viewport.x, 0);
    double y = svg_measure(xml_get(element, "y"), svg->viewport.y, 0);
    return BOX(x, y, x + svg_measure(xml_get(element, "width"), svg->viewport.x, svg->viewport.x),
               y + svg_measure(xml_get(element, "height"), svg->viewport.y, svg->viewport.y));
}

/* Empty if there is none. */
static struct box read_view(const struct xml *element)
{
    const char *text = xml_get(element, "viewBox");
    double n[4];
    if (svg_numbers(&text, n, 4) == 4 && n[2] > 0 && n[3] > 0)
        return BOX(n[0], n[1], n[0] + n[2], n[1] + n[3]);
    return BOX_EMPTY;
}

static struct matrix view_transform(const struct xml *element, struct box view, struct box box)
{
    struct matrix to_unit;
    if (box_is_empty(view) || !matrix_invert(matrix_onto_box(view), &to_unit))
        return matrix_translate(box.left, box.top);
    if (string_equal(xml_get(element, "preserveAspectRatio"), "none"))
        return matrix_then(to_unit, matrix_onto_box(box));
    return matrix_fit(view, box);
}

/* Each element's own text is one piece, which goes on from the last unless it says where it starts. */
static void draw_text(const struct svg *svg, struct node *parent, const struct svg_scope *scope,
                      struct point *pen)
{
    static const char *const anchors[] = {"start", "middle", "end"};
    const struct xml *element = scope->element;
    const char *family = svg_inherited(svg, scope, "font-family", "Times New Roman");
    const char *weight = svg_inherited(svg, scope, "font-weight", "");
    family += strspn(family, "'\" ");
    struct text_style style = {
        .family = arena_substring(svg->arena, family, strcspn(family, "'\",")),
        .size = clamp(svg_measure(svg_inherited(svg, scope, "font-size", NULL), 16, 16), 0.01, 1e4),
        .bold = string_starts_with(weight, "bold") || number_or(weight, 0) >= 600,
        .italic = string_equal(svg_inherited(svg, scope, "font-style", ""), "italic"),
        .paint = paint_solid(svg_read_paint(svg, scope, "fill", BOX(0, 0, 1, 1)).color)};
    const struct text_style *kept = arena_copy(svg->arena, &style, sizeof style);
    struct buffer words = {.context = svg->arena->context};
    struct text_layout layout;
    *pen = POINT(svg_measure(xml_get(element, "x"), svg->viewport.x, pen->x) +
                     svg_measure(xml_get(element, "dx"), 0, 0),
                 svg_measure(xml_get(element, "y"), svg->viewport.y, pen->y) +
                     svg_measure(xml_get(element, "dy"), 0, 0));

    for (const char *at = xml_text(element); *at; at++)
        if (!ascii_space(*at) || (words.size && !ascii_space(at[1]) && at[1]))
            buffer_char(&words, (char)(ascii_space(*at) ? ' ' : *at));
    const char *text = buffer_finish(&words, svg->arena);
    if (kept && !string_empty(text) && text_lay_out_line(svg->arena, text, kept, &layout) &&
        layout.lines.count) {
        pen->x -= layout.width * STRING_INDEX(svg_inherited(svg, scope, "text-anchor", NULL), anchors, 0) / 2;
        text_draw(scene_add_group(parent, matrix_translate(pen->x, pen->y - layout.lines.items[0].baseline)),
                  layout.lines.items, 1);
        pen->x += layout.width;
    }
    XML_EACH_NAMED (child, element, "tspan")
        draw_text(svg, parent, &(struct svg_scope){.element = child, .parent = scope}, pen);
}

static void draw_image(const struct svg *svg, struct node *parent, const struct xml *element)
{
    const char *address = svg_address(element);
    if (!string_starts_with(address, "data:"))
        return;

    const char *data = strstr(address, ";base64,");
    if (!data)
        return;

    struct buffer decoded = {.context = svg->arena->context};
    buffer_decode_base64(&decoded, data + strlen(";base64,"));
    size_t size = decoded.size;
    const char *bytes = buffer_finish(&decoded, svg->arena);
    const struct picture *picture = NULL;
    if (bytes)
        picture = surface_open_picture(svg->surface, (struct bytes){(const uint8_t *)bytes, size});
    if (picture) {
        struct box own = {0, 0, picture->width, picture->height};
        picture_draw(parent, picture,
                     box_transform(own, view_transform(element, own, read_box(svg, element))));
    }
}

static void draw_shape(const struct svg *svg, struct node *parent, const struct svg_scope *scope)
{
    struct path *path = path_create(svg->arena);
    if (path)
        svg_trace(svg, scope->element, path);
    if (!path || !path->segments.count || string_equal(svg_inherited(svg, scope, "visibility", ""), "hidden"))
        return;
    struct box box = path_bounds(path, MATRIX_IDENTITY);
    struct stroke stroke = svg_read_stroke(svg, scope, box);
    bool is_even_odd = string_equal(svg_inherited(svg, scope, "fill-rule", ""), "evenodd");
    enum fill_rule rule = is_even_odd ? FILL_EVEN_ODD : FILL_NONZERO;
    scene_add_path(parent, path, svg_read_paint(svg, scope, "fill", box), rule, &stroke);
}

static const struct path *read_clip(const struct svg *svg, const struct xml *clip, const struct node *content)
{
    struct path *whole = path_create(svg->arena);
    struct matrix place = svg_read_transform(xml_get(clip, "transform"));
    if (string_equal(xml_get(clip, "clipPathUnits"), "objectBoundingBox") && content->group.first)
        place = matrix_then(place, matrix_onto_box(scene_content_bounds(&content->group, MATRIX_IDENTITY)));
    if (!whole || !context_tick(svg->arena->context))
        return whole;

    XML_EACH (child, clip) {
        const struct xml *shape = child;
        if (xml_is(child, "use"))
            shape = svg_follow(svg, svg_address(child));
        struct path part = {.arena = svg->arena};
        svg_trace(svg, shape, &part);
        path_append(whole, &part, matrix_then(svg_read_transform(xml_get(child, "transform")), place));
    }
    return whole;
}

static void draw_element(struct svg *svg, struct node *parent, const struct xml *element,
                         const struct svg_scope *outer);

static void draw_children(struct svg *svg, struct node *parent, const struct svg_scope *scope)
{
    XML_EACH (child, scope->element)
        draw_element(svg, parent, child, scope);
}

/* The scope's element is an svg or a symbol, and `placer` has its box. */
static void draw_viewport(struct svg *svg, struct node *parent, const struct svg_scope *scope,
                          const struct xml *placer)
{
    struct matrix transform =
        view_transform(scope->element, read_view(scope->element), read_box(svg, placer));
    draw_children(svg, scene_add_group(parent, transform), scope);
}

static void draw_content(struct svg *svg, struct node *node, const struct svg_scope *scope)
{
    static const char *const containers[] = {"g", "a", "switch"};
    const struct xml *element = scope->element;
    const struct xml *used = NULL;
    if (xml_is(element, "use"))
        used = svg_follow(svg, svg_address(element));
    if (STRING_INDEX(element->name, containers, -1) >= 0)
        draw_children(svg, node, scope);
    else if (xml_is(element, "svg"))
        draw_viewport(svg, node, scope, element);
    else if (xml_is(used, "symbol"))
        draw_viewport(svg, node, &(struct svg_scope){.element = used, .parent = scope, .depth = scope->depth},
                      element);
    else if (used)
        draw_element(svg, scene_add_group(node, view_transform(NULL, BOX_EMPTY, read_box(svg, element))),
                     used, scope);
    else if (xml_is(element, "text"))
        draw_text(svg, node, scope, &POINT(0, 0));
    else if (xml_is(element, "image"))
        draw_image(svg, node, element);
    else
        draw_shape(svg, node, scope);
}

static void draw_element(struct svg *svg, struct node *parent, const struct xml *element,
                         const struct svg_scope *outer)
{
    struct context *context = svg->arena->context;
    struct svg_scope scope = {.element = element, .parent = outer, .depth = outer->depth + 1};
    if (!parent || !context_tick(context) || string_equal(svg_own(svg, element, "display"), "none"))
        return;
    svg->count++;
    if ((uint64_t)scope.depth > context->limits[LIMIT_GROUP_DEPTH] ||
        svg->count > context->limits[LIMIT_SHAPES] / 10) {
        (void)fail(context, FAILURE_DAMAGED, "its elements refer to each other without end");
        return;
    }

    const struct xml *clip = svg_follow(svg, svg_own(svg, element, "clip-path"));
    const struct xml *mask = svg_follow(svg, svg_own(svg, element, "mask"));
    double opacity = clamp(svg_measure(svg_own(svg, element, "opacity"), 1, 1), 0, 1);
    if (svg_follow(svg, svg_own(svg, element, "filter")) ||
        svg_follow(svg, svg_own(svg, element, "marker-end")) ||
        svg_follow(svg, svg_own(svg, element, "marker-start")))
        (void)fail(context, FAILURE_UNSUPPORTED, "limn doesn't draw SVG's filters and markers");
    bool is_plain = !clip && !mask && opacity == 1 && !xml_get(element, "transform");
    struct node *node = parent;
    if (!is_plain)
        node = scene_add_group(parent, svg_read_transform(xml_get(element, "transform")));
    draw_content(svg, node, &scope);
    if (is_plain || !node)
        return;

    struct node *shade = NULL;
    if (mask)
        shade = scene_create(svg->arena, MATRIX_IDENTITY);
    draw_children(svg, shade, &(struct svg_scope){.element = mask, .depth = scope.depth});
    node->group.effects = (struct effects){.mask = shade, .transparency = 1 - opacity};
    if (clip)
        node->group.clip = read_clip(svg, clip, node);
    else
        node->group.clip = NULL;
}

bool svg_play(struct surface *surface, struct bytes bytes, struct point *size)
{
    struct svg svg = {.surface = surface, .arena = surface->arena};
    const struct xml *root = xml_tree_parse(svg.arena, "SVG", find_root(bytes), NULL);
    if (!root)
        return false;

    struct box view = read_view(root);
    if (box_is_empty(view))
        svg.viewport = POINT(300, 150);
    else
        svg.viewport = POINT(box_width(view), box_height(view));
    struct box box = read_box(&svg, root);
    box = BOX(0, 0, fmax(box_width(box), 1e-3), fmax(box_height(box), 1e-3));
    if (box_is_empty(view))
        svg.viewport = POINT(box.right, box.bottom);
    *size = POINT(0.75 * box.right, 0.75 * box.bottom);
    surface->root = scene_create(svg.arena, matrix_scale(1 / box.right, 1 / box.bottom));
    index_elements(&svg, root);
    draw_children(&svg,
                  scene_add_group(scene_add_clipped(surface->root, box), view_transform(root, view, box)),
                  &(struct svg_scope){.element = root});
    return context_ok(svg.arena->context);
}
