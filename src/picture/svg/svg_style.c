/* SVG's properties: finding them, and making paints and strokes of them. */
#include "base/number.h"
#include "base/strings.h"
#include "effects/gradient.h"
#include "graphics/color_names.h"
#include "picture/svg/svg.h"

enum { MOST_RULES = 2000, MOST_STOPS = 256, MOST_DASHES = 16, MOST_TEMPLATES = 8 };
static const char SPACES[] = " \t\r\n";

static const char *trimmed(struct arena *arena, const char *text, size_t length)
{
    for (; length && ascii_space(*text); length--)
        text++;
    while (length && ascii_space(text[length - 1]))
        length--;
    return arena_substring(arena, text, length);
}

/* What follows the last comment before `end`. */
static const char *past_comments(const char *text, const char *end)
{
    for (;;) {
        const char *comment_end = memmem(text, (size_t)(end - text), "*/", 2);
        if (!comment_end)
            return text;
        text = comment_end + 2;
    }
}

void svg_read_sheet(struct svg *svg, const char *text)
{
    for (const char *open = strchr(text, '{'); open; open = strchr(text, '{')) {
        size_t length = strcspn(open + 1, "}");
        const char *declarations = arena_substring(svg->arena, open + 1, length);
        text = past_comments(text, open);
        for (; text < open && svg->rules.count < MOST_RULES; text += strcspn(text, ",{") + 1) {
            const char *selector = trimmed(svg->arena, text, strcspn(text, ",{"));
            if (selector && declarations)
                (void)ARRAY_PUSH(svg->arena, svg->rules,
                                 (struct svg_rule){.selector = selector, .declarations = declarations});
        }
        text = open + 1 + length;
        if (*text == '}')
            text++;
    }
}

static const char *find_declared(struct arena *arena, const char *declarations, const char *name)
{
    const char *found = NULL;
    for (const char *at = declarations; at; at = strchr(at, ';')) {
        at += strspn(at, "; \t\r\n");
        if (!string_starts_with(at, name))
            continue;
        const char *after = at + strlen(name);
        after += strspn(after, SPACES);
        if (*after == ':')
            found = after + 1;
    }

    if (!found)
        return NULL;
    return trimmed(arena, found, strcspn(found, ";!"));
}

static bool has_class(const struct xml *element, const char *name)
{
    const char *at = string_or(xml_get(element, "class"), "");
    for (;;) {
        at += strspn(at, SPACES);
        size_t length = strcspn(at, SPACES);
        if (!length)
            return false;
        if (length == strlen(name) && strncmp(at, name, length) == 0)
            return true;
        at += length;
    }
}

/* From the weakest to the strongest. */
enum specificity { NO_MATCH, BY_ELEMENT, BY_CLASS, BY_ID };

static enum specificity specificity(const char *selector, const struct xml *element)
{
    if (*selector == '.' && has_class(element, selector + 1))
        return BY_CLASS;
    if (*selector == '#' && string_equal(selector + 1, xml_get(element, "id")))
        return BY_ID;
    if (xml_is(element, selector))
        return BY_ELEMENT;
    return NO_MATCH;
}

const char *svg_own(const struct svg *svg, const struct xml *element, const char *name)
{
    const char *inline_value = find_declared(svg->arena, xml_get(element, "style"), name);
    if (inline_value)
        return inline_value;

    const char *value = xml_get(element, name);
    enum specificity best = BY_ELEMENT;
    ARRAY_EACH (rule, svg->rules) {
        enum specificity strength = specificity(rule->selector, element);
        if (strength < best)
            continue;
        const char *declared = find_declared(svg->arena, rule->declarations, name);
        if (declared) {
            best = strength;
            value = declared;
        }
    }
    return value;
}

const char *svg_inherited(const struct svg *svg, const struct svg_scope *scope, const char *name,
                          const char *otherwise)
{
    for (; scope; scope = scope->parent) {
        const char *value = svg_own(svg, scope->element, name);
        if (!string_empty(value) && !string_equal(value, "inherit"))
            return value;
    }
    return otherwise;
}

const struct xml *svg_follow(const struct svg *svg, const char *reference)
{
    if (reference && string_starts_with(reference, "url("))
        reference += 4 + strspn(reference + 4, " '\"");
    if (!reference || *reference != '#')
        return NULL;
    return table_get(&svg->elements, reference + 1, strcspn(reference + 1, ")'\""));
}

const char *svg_address(const struct xml *element)
{
    return string_or(xml_get(element, "href"), xml_get_qualified(element, "href"));
}

double svg_measure(const char *text, double whole, double otherwise)
{
    static const char *const units[] = {"px", "pt", "in", "cm", "mm", "pc", "em", "%"};
    const double pixels[] = {1, 4.0 / 3, 96, 96 / 2.54, 96 / 25.4, 16, 16, whole / 100};
    double value;
    if (!svg_numbers(&text, &value, 1))
        return otherwise;
    return value * pixels[STRING_INDEX(text, units, 0)];
}

/* From the opening bracket of rgb() or rgba(). */
static struct color read_rgb(const char *at)
{
    enum { ALPHA = 3 };
    double parts[] = {0, 0, 0, 1};
    for (size_t i = 0; at && *at && i < COUNT_OF(parts); i++) {
        at++;
        if (!svg_numbers(&at, &parts[i], 1))
            break;
        if (*at == '%') {
            parts[i] /= 100;
            at++;
        } else if (i != ALPHA) {
            parts[i] /= 255;
        }
    }
    return (struct color){color_channel(parts[0]), color_channel(parts[1]), color_channel(parts[2]),
                          color_channel(parts[ALPHA])};
}

/* Transparent for "none", and for what is no colour. */
static struct color read_color(const char *text)
{
    struct color color = {0};
    const char *at = strchr(text, '(');
    if (string_starts_with(text, "rgb"))
        return read_rgb(at);
    if (*text == '#' && strlen(text) == 4)
        color_parse((char[]){text[1], text[1], text[2], text[2], text[3], text[3], '\0'}, &color);
    else if (!at && !color_from_name(text, &color))
        color_parse(text, &color);
    return color;
}

/* A gradient takes what it lacks from the one that it refers to. `name` is an attribute's or a child's. */
static const struct xml *gradient_with(const struct svg *svg, const struct xml *element, const char *name)
{
    for (int i = 0; element && i < MOST_TEMPLATES && !xml_get(element, name) && !xml_child(element, name);
         i++)
        element = svg_follow(svg, svg_address(element));
    return element;
}

static const char *gradient_get(const struct svg *svg, const struct xml *element, const char *name,
                                const char *otherwise)
{
    return string_or(xml_get(gradient_with(svg, element, name), name), otherwise);
}

static double gradient_length(const struct svg *svg, const struct xml *element, const char *name,
                              double whole, double otherwise)
{
    return svg_measure(gradient_get(svg, element, name, NULL), whole, otherwise);
}

/* `whole` is what 100% stands for. */
static void place_linear(const struct svg *svg, const struct xml *element, struct point whole,
                         struct gradient *gradient)
{
    struct point from = {gradient_length(svg, element, "x1", whole.x, 0),
                         gradient_length(svg, element, "y1", whole.y, 0)};
    struct point to = {gradient_length(svg, element, "x2", whole.x, whole.x),
                       gradient_length(svg, element, "y2", whole.y, 0)};
    gradient->transform =
        (struct matrix){to.x - from.x, to.y - from.y, from.y - to.y, to.x - from.x, from.x, from.y};
}

static void place_radial(const struct svg *svg, const struct xml *element, struct point whole,
                         struct gradient *gradient)
{
    struct point center = {gradient_length(svg, element, "cx", whole.x, whole.x / 2),
                           gradient_length(svg, element, "cy", whole.y, whole.y / 2)};
    struct point focus = {gradient_length(svg, element, "fx", whole.x, center.x),
                          gradient_length(svg, element, "fy", whole.y, center.y)};
    double radius = gradient_length(svg, element, "r", whole.x, whole.x / 2);
    gradient->transform = (struct matrix){radius, 0, 0, radius, center.x, center.y};
    if (radius > 0)
        gradient->focus = POINT((focus.x - center.x) / radius, (focus.y - center.y) / radius);
}

static struct paint read_gradient(const struct svg *svg, const struct xml *element, struct box box,
                                  double opacity)
{
    static const char *const spreads[] = {"pad", "repeat", "reflect"};

    struct gradient_stop stops[MOST_STOPS];
    bool is_radial = xml_is(element, "radialGradient");
    bool is_absolute = string_equal(gradient_get(svg, element, "gradientUnits", ""), "userSpaceOnUse");
    struct gradient gradient = {
        .spread = STRING_INDEX(gradient_get(svg, element, "spreadMethod", ""), spreads, SPREAD_PAD),
        .stops = stops};

    XML_EACH_NAMED (stop, gradient_with(svg, element, "stop"), "stop")
        if (gradient.stop_count < MOST_STOPS)
            stops[gradient.stop_count++] = (struct gradient_stop){
                clamp(svg_measure(xml_get(stop, "offset"), 1, 0), 0, 1),
                color_fade(read_color(string_or(svg_own(svg, stop, "stop-color"), "black")),
                           opacity * clamp(svg_measure(svg_own(svg, stop, "stop-opacity"), 1, 1), 0, 1))};
    if (!gradient.stop_count)
        return PAINT_NOTHING;

    struct point whole = {1, 1};
    struct matrix to_user = matrix_onto_box(box);
    if (is_absolute) {
        whole = svg->viewport;
        to_user = MATRIX_IDENTITY;
    }

    if (is_radial)
        place_radial(svg, element, whole, &gradient);
    else
        place_linear(svg, element, whole, &gradient);
    struct matrix own = svg_read_transform(gradient_get(svg, element, "gradientTransform", NULL));
    gradient.transform = matrix_then(matrix_then(gradient.transform, own), to_user);
    return paint_gradient(svg->arena, is_radial ? PAINT_RADIAL : PAINT_LINEAR, gradient);
}

struct paint svg_read_paint(const struct svg *svg, const struct svg_scope *scope, const char *name,
                            struct box box)
{
    bool is_fill = string_equal(name, "fill");
    const char *value = svg_inherited(svg, scope, name, is_fill ? "black" : "none");
    const char *opacity_name = is_fill ? "fill-opacity" : "stroke-opacity";
    double opacity = clamp(svg_measure(svg_inherited(svg, scope, opacity_name, NULL), 1, 1), 0, 1);
    const struct xml *server = NULL;
    if (string_starts_with(value, "url("))
        server = svg_follow(svg, value);
    if (xml_is(server, "pattern"))
        (void)fail(svg->arena->context, FAILURE_UNSUPPORTED, "limn doesn't draw SVG's patterns");
    if (server)
        return read_gradient(svg, server, box, opacity);
    if (string_equal(value, "currentColor"))
        value = svg_inherited(svg, scope, "color", "black");
    return paint_solid(color_fade(read_color(value), opacity));
}

struct stroke svg_read_stroke(const struct svg *svg, const struct svg_scope *scope, struct box box)
{
    static const char *const caps[] = {"butt", "round", "square"};
    static const char *const joins[] = {"miter", "round", "bevel"};
    struct stroke stroke = {.paint = svg_read_paint(svg, scope, "stroke", box)};
    if (stroke.paint.kind == PAINT_NONE)
        return (struct stroke){0};

    stroke.width = svg_measure(svg_inherited(svg, scope, "stroke-width", NULL), svg->viewport.x, 1);
    if (!(stroke.width > 0))
        return (struct stroke){0};

    stroke.cap = STRING_INDEX(svg_inherited(svg, scope, "stroke-linecap", NULL), caps, CAP_BUTT);
    stroke.join = STRING_INDEX(svg_inherited(svg, scope, "stroke-linejoin", NULL), joins, JOIN_MITER);
    stroke.miter_limit = fmax(svg_measure(svg_inherited(svg, scope, "stroke-miterlimit", NULL), 1, 4), 1);
    stroke.dash_offset = svg_measure(svg_inherited(svg, scope, "stroke-dashoffset", NULL), 1, 0);
    const char *list = svg_inherited(svg, scope, "stroke-dasharray", NULL);
    double dashes[2 * MOST_DASHES];
    double sum = 0;
    size_t count = svg_numbers(&list, dashes, MOST_DASHES);

    /* The list is given twice, so that an odd one alternates too. */
    for (size_t i = 0; i < count; i++) {
        dashes[i] = fabs(dashes[i]);
        dashes[count + i] = dashes[i];
        sum += dashes[i];
    }

    if (sum > stroke.width / 100)
        stroke.dashes = arena_copy(svg->arena, dashes, 2 * count * sizeof *dashes);
    if (stroke.dashes)
        stroke.dash_count = 2 * count;
    return stroke;
}
