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

void svg_read_sheet(struct svg *svg, const char *text)
{
    for (const char *open; (open = strchr(text, '{'));) {
        size_t length = strcspn(open + 1, "}");
        const char *declarations = arena_substring(svg->arena, open + 1, length);
        for (const char *comment; (comment = memmem(text, (size_t)(open - text), "*/", 2));)
            text = comment + 2;
        for (; text < open && svg->rules.count < MOST_RULES; text += strcspn(text, ",{") + 1) {
            const char *selector = trimmed(svg->arena, text, strcspn(text, ",{"));
            if (selector && declarations)
                (void)ARRAY_PUSH(svg->arena, svg->rules, (struct svg_rule){selector, declarations});
        }
        text = open + 1 + length + (open[1 + length] == '}');
    }
}

static const char *find_declared(struct arena *arena, const char *declarations, const char *name)
{
    const char *found = NULL;
    for (const char *at = declarations; at; at = strchr(at, ';')) {
        at += strspn(at, "; \t\r\n");
        const char *colon =
            string_starts_with(at, name) ? at + strlen(name) + strspn(at + strlen(name), SPACES) : "";
        found = *colon == ':' ? colon + 1 : found;
    }
    return found ? trimmed(arena, found, strcspn(found, ";!")) : NULL;
}

/* 0 if the selector doesn't match. */
static int specificity(const char *selector, const struct xml *element)
{
    size_t length = strlen(selector + (*selector == '.'));
    for (const char *at = *selector == '.' ? xml_get(element, "class") : NULL;
         at && *(at += strspn(at, SPACES)); at += strcspn(at, SPACES))
        if (strcspn(at, SPACES) == length && strncmp(at, selector + 1, length) == 0)
            return 2;
    return *selector == '#' ? 3 * string_equal(selector + 1, xml_get(element, "id"))
                            : xml_is(element, selector);
}

const char *svg_own(const struct svg *svg, const struct xml *element, const char *name)
{
    const char *value = xml_get(element, name), *declared;
    int best = 1;
    if ((declared = find_declared(svg->arena, xml_get(element, "style"), name)))
        return declared;
    ARRAY_EACH (rule, svg->rules)
        if (specificity(rule->selector, element) >= best &&
            (declared = find_declared(svg->arena, rule->declarations, name))) {
            best = specificity(rule->selector, element);
            value = declared;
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
    return reference && *reference == '#'
               ? table_get(&svg->elements, reference + 1, strcspn(reference + 1, ")'\""))
               : NULL;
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
    return svg_numbers(&text, &value, 1) ? value * pixels[STRING_INDEX(text, units, 0)] : otherwise;
}

/* Transparent for "none", and for what is no colour. */
static struct color read_color(const char *text)
{
    struct color color = {0};
    const char *at = strchr(text, '(');
    double parts[] = {0, 0, 0, 1};
    if (*text == '#' && strlen(text) == 4)
        color_parse((char[]){text[1], text[1], text[2], text[2], text[3], text[3], '\0'}, &color);
    else if (!at && !color_from_name(text, &color))
        color_parse(text, &color);
    for (int i = 0; at && i < 4 && *at && (at++, svg_numbers(&at, &parts[i], 1)); i++) {
        parts[i] /= *at == '%' ? 100 : i < 3 ? 255 : 1;
        at += *at == '%';
    }
    return string_starts_with(text, "rgb") ? (struct color){color_channel(parts[0]), color_channel(parts[1]),
                                                            color_channel(parts[2]), color_channel(parts[3])}
                                           : color;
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

static struct paint read_gradient(const struct svg *svg, const struct xml *element, struct box box,
                                  double opacity)
{
    static const char *const spreads[] = {"pad", "repeat", "reflect"};
    static const char *const names[][5] = {{"x1", "y1", "x2", "y2", "r"}, {"cx", "cy", "fx", "fy", "r"}};
    struct gradient_stop stops[MOST_STOPS];
    bool is_radial = xml_is(element, "radialGradient"),
         is_absolute = string_equal(gradient_get(svg, element, "gradientUnits", ""), "userSpaceOnUse");
    struct gradient gradient = {
        .spread = STRING_INDEX(gradient_get(svg, element, "spreadMethod", ""), spreads, SPREAD_PAD),
        .stops = stops};
    XML_EACH_NAMED (stop, gradient_with(svg, element, "stop"), "stop")
        if (gradient.stop_count < MOST_STOPS)
            stops[gradient.stop_count++] = (struct gradient_stop){
                clamp(svg_measure(xml_get(stop, "offset"), 1, 0), 0, 1),
                color_fade(read_color(string_or(svg_own(svg, stop, "stop-color"), "black")),
                           opacity * clamp(svg_measure(svg_own(svg, stop, "stop-opacity"), 1, 1), 0, 1))};
    double n[5];
    for (int i = 0; i < 5; i++) {
        double whole = !is_absolute ? 1 : i % 2 ? svg->viewport.y : svg->viewport.x;
        n[i] = svg_measure(gradient_get(svg, element, names[is_radial][i], NULL), whole,
                           !is_radial         ? whole * (i == 2)
                           : i == 2 || i == 3 ? n[i - 2]
                                              : whole / 2);
    }
    gradient.transform =
        is_radial ? (struct matrix){n[4], 0, 0, n[4], n[0], n[1]}
                  : (struct matrix){n[2] - n[0], n[3] - n[1], n[1] - n[3], n[2] - n[0], n[0], n[1]};
    gradient.focus = is_radial && n[4] > 0 ? POINT((n[2] - n[0]) / n[4], (n[3] - n[1]) / n[4]) : POINT(0, 0);
    gradient.transform =
        matrix_then(matrix_then(gradient.transform,
                                svg_read_transform(gradient_get(svg, element, "gradientTransform", NULL))),
                    is_absolute ? MATRIX_IDENTITY : matrix_onto_box(box));
    return gradient.stop_count ? paint_gradient(svg->arena, is_radial ? PAINT_RADIAL : PAINT_LINEAR, gradient)
                               : PAINT_NOTHING;
}

struct paint svg_read_paint(const struct svg *svg, const struct svg_scope *scope, const char *name,
                            struct box box)
{
    bool is_fill = string_equal(name, "fill");
    const char *value = svg_inherited(svg, scope, name, is_fill ? "black" : "none");
    double opacity =
        clamp(svg_measure(svg_inherited(svg, scope, is_fill ? "fill-opacity" : "stroke-opacity", NULL), 1, 1),
              0, 1);
    const struct xml *server = string_starts_with(value, "url(") ? svg_follow(svg, value) : NULL;
    if (xml_is(server, "pattern"))
        (void)fail(svg->arena->context, FAILURE_UNSUPPORTED, "limn doesn't draw SVG's patterns");
    if (server)
        return read_gradient(svg, server, box, opacity);
    return paint_solid(color_fade(
        read_color(string_equal(value, "currentColor") ? svg_inherited(svg, scope, "color", "black") : value),
        opacity));
}

struct stroke svg_read_stroke(const struct svg *svg, const struct svg_scope *scope, struct box box)
{
    static const char *const caps[] = {"butt", "round", "square"}, *const joins[] = {"miter", "round",
                                                                                     "bevel"};
    struct stroke stroke = {svg_read_paint(svg, scope, "stroke", box)};
    if (stroke.paint.kind == PAINT_NONE ||
        !((stroke.width = svg_measure(svg_inherited(svg, scope, "stroke-width", NULL), svg->viewport.x, 1)) >
          0))
        return (struct stroke){0};
    stroke.cap = STRING_INDEX(svg_inherited(svg, scope, "stroke-linecap", NULL), caps, CAP_BUTT);
    stroke.join = STRING_INDEX(svg_inherited(svg, scope, "stroke-linejoin", NULL), joins, JOIN_MITER);
    stroke.miter_limit = fmax(svg_measure(svg_inherited(svg, scope, "stroke-miterlimit", NULL), 1, 4), 1);
    stroke.dash_offset = svg_measure(svg_inherited(svg, scope, "stroke-dashoffset", NULL), 1, 0);
    const char *list = svg_inherited(svg, scope, "stroke-dasharray", NULL);
    double dashes[2 * MOST_DASHES], sum = 0;
    size_t count = svg_numbers(&list, dashes, MOST_DASHES);
    for (size_t i = 0; i < count; i++)
        sum += dashes[count + i] = dashes[i] = fabs(dashes[i]);
    if (sum > stroke.width / 100 &&
        (stroke.dashes = arena_copy(svg->arena, dashes, 2 * count * sizeof *dashes)))
        stroke.dash_count = 2 * count;
    return stroke;
}
