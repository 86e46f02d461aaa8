/* Evaluating a geometry's guides, and tracing its paths. */
#include "drawingml/geometry.h"

#include "drawingml/presets.h"

#define TURN 21600000.0

struct guides {
    struct arena arena;
    struct table values;
    double width, height; /* In EMUs. */
};

static double to_radians(double angle)
{
    return angle * (2 * M_PI / TURN);
}

/* Most built-in guides are a measure and a divisor, as "wd2" and "3cd4" are. */
static double built_in(const struct guides *guides, const char *name, double factor)
{
    double w = guides->width;
    double h = guides->height;
    static const char *const whole[] = {"w", "r", "h", "b", "hc", "vc", "ss", "ls"};
    const double wholes[] = {w, w, h, h, w / 2, h / 2, fmin(w, h), fmax(w, h)};
    int index = STRING_INDEX(name, whole, -1);
    if (index >= 0)
        return wholes[index];

    static const char *const divided[] = {"wd", "hd", "ssd", "cd"};
    const double dividends[] = {w, h, fmin(w, h), TURN};
    for (size_t i = 0; i < COUNT_OF(divided); i++)
        if (string_starts_with(name, divided[i]))
            return factor * dividends[i] / fmax(number_or(name + strlen(divided[i]), 1), 1);
    return 0;
}

static double value_of(const struct guides *guides, const char *name)
{
    const double *known = table_get_string(&guides->values, name);
    if (known)
        return *known;
    if (!name)
        return 0;

    double number = 1;
    const char *end = number_scan(name, &number);
    if (end && !*end)
        return clamp(number, -1e15, 1e15);
    if (end)
        return built_in(guides, end, number);
    return built_in(guides, name, 1);
}

/* The operations of a guide's formula (ECMA-376 part 1, 20.1.9.11). One that is unknown gives x, as "val"
 * does. */
static double operate(const char *name, double x, double y, double z)
{
    enum {
        VALUE,
        MULTIPLY_DIVIDE,
        ADD_SUBTRACT,
        ADD_DIVIDE,
        IF_ELSE,
        ABS,
        MAX,
        MIN,
        PIN,
        MODULUS,
        ATAN2,
        SQRT,
        COS,
        SIN,
        TAN,
        COS_ATAN2,
        SIN_ATAN2
    };
    static const char *const names[] = {[VALUE] = "val",       [MULTIPLY_DIVIDE] = "*/",
                                        [ADD_SUBTRACT] = "+-", [ADD_DIVIDE] = "+/",
                                        [IF_ELSE] = "?:",      [ABS] = "abs",
                                        [MAX] = "max",         [MIN] = "min",
                                        [PIN] = "pin",         [MODULUS] = "mod",
                                        [ATAN2] = "at2",       [SQRT] = "sqrt",
                                        [COS] = "cos",         [SIN] = "sin",
                                        [TAN] = "tan",         [COS_ATAN2] = "cat2",
                                        [SIN_ATAN2] = "sat2"};

    switch (STRING_INDEX(name, names, VALUE)) {
    case MULTIPLY_DIVIDE:
        return z != 0 ? x * y / z : 0;
    case ADD_SUBTRACT:
        return x + y - z;
    case ADD_DIVIDE:
        if (z == 0)
            return 0;
        return (x + y) / z;
    case IF_ELSE:
        return x > 0 ? y : z;
    case ABS:
        return fabs(x);
    case MAX:
        return fmax(x, y);
    case MIN:
        return fmin(x, y);
    case PIN:
        if (y < x)
            return x;
        return fmin(y, z);
    case MODULUS:
        return sqrt(x * x + y * y + z * z);
    case ATAN2:
        return atan2(y, x) * (TURN / (2 * M_PI));
    case SQRT:
        return sqrt(fabs(x));
    case COS:
        return x * cos(to_radians(y));
    case SIN:
        return x * sin(to_radians(y));
    case TAN:
        return x * tan(to_radians(y));
    case COS_ATAN2:
        return x * cos(atan2(z, y));
    case SIN_ATAN2:
        return x * sin(atan2(z, y));
    default:
        return x;
    }
}

static void evaluate(struct guides *guides, const struct xml *list)
{
    XML_EACH_NAMED (guide, list, "gd") {
        char *rest = arena_string(&guides->arena, string_or(xml_get(guide, "fmla"), ""));
        double *value = ARENA_NEW(&guides->arena, double);
        double operands[3];
        if (!rest || !value)
            return;
        const char *operation = strtok_r(rest, " ", &rest);
        for (size_t i = 0; i < COUNT_OF(operands); i++)
            operands[i] = value_of(guides, strtok_r(NULL, " ", &rest));
        /* The bounds are so wide because circular arrows square their squares. */
        *value = clamp(operate(operation, operands[0], operands[1], operands[2]), -1e100, 1e100);
        table_put_string(&guides->values, &guides->arena, string_or(xml_get(guide, "name"), ""), value);
    }
}

/* An arc's angles are those seen on the stretched ellipse, not its parameter. */
static double parameter_at(double angle, struct point radii)
{
    double parameter = atan2(radii.x * sin(angle), radii.y * cos(angle));
    return parameter + 2 * M_PI * round((angle - parameter) / (2 * M_PI));
}

static struct point read_pair(const struct guides *guides, const struct xml *element, const char *x,
                              const char *y)
{
    return POINT(clamp(value_of(guides, xml_get(element, x)), -1e13, 1e13),
                 clamp(value_of(guides, xml_get(element, y)), -1e13, 1e13));
}

static void trace_arc(const struct guides *guides, const struct xml *arc, struct path *path)
{
    struct point radii = read_pair(guides, arc, "wR", "hR");
    double from = to_radians(fmod(value_of(guides, xml_get(arc, "stAng")), TURN));
    double sweep = to_radians(clamp(value_of(guides, xml_get(arc, "swAng")), -TURN, TURN));
    double start = parameter_at(from, radii);
    double end = parameter_at(from + sweep, radii);
    struct point center =
        point_subtract(path_current(path), POINT(radii.x * cos(start), radii.y * sin(start)));
    if (end != start)
        path_arc(path, (struct matrix){radii.x, 0, 0, radii.y, center.x, center.y}, start, end - start);
}

static void trace_step(const struct guides *guides, const struct xml *step, struct path *path)
{
    struct point points[3] = {{0}};
    const struct xml *point = xml_first(step);
    for (size_t i = 0; i < COUNT_OF(points) && point; i++, point = point->next)
        points[i] = read_pair(guides, point, "x", "y");

    if (xml_is(step, "moveTo") || !path->segments.count)
        path_move(path, points[0]);
    if (xml_is(step, "lnTo"))
        path_line(path, points[0]);
    else if (xml_is(step, "cubicBezTo"))
        path_curve(path, points[0], points[1], points[2]);
    else if (xml_is(step, "quadBezTo"))
        path_quadratic(path, points[0], points[1]);
    else if (xml_is(step, "arcTo"))
        trace_arc(guides, step, path);
    else if (xml_is(step, "close"))
        path_close(path);
}

static struct dml_path trace(struct arena *arena, const struct guides *guides, const struct xml *element)
{
    static const char *const modes[] = {"norm", "lighten", "lightenLess", "darken", "darkenLess"};
    static const double shades[] = {0, 0.4, 0.2, -0.4, -0.2};
    struct path *path = path_create(arena);
    if (!path)
        return (struct dml_path){0};

    XML_EACH (step, element)
        trace_step(guides, step, path);
    double width = xml_number(element, "w", 0);
    double height = xml_number(element, "h", 0);
    struct point scale = {1, 1};
    if (width >= 1)
        scale.x = guides->width / width;
    if (height >= 1)
        scale.y = guides->height / height;
    path_transform(path, matrix_scale(scale.x / EMUS_PER_POINT, scale.y / EMUS_PER_POINT));

    const char *mode = xml_get(element, "fill");
    return (struct dml_path){
        .path = path,
        .is_filled = !string_equal(mode, "none"),
        .is_stroked = xml_boolean(element, "stroke", true),
        .shade = shades[STRING_INDEX(mode, modes, 0)],
    };
}

static const struct xml *find_preset(struct dml_library *library, const char *name)
{
    const struct xml *definition = table_get_string(&library->presets, name);
    for (size_t i = 0; !definition && i < preset_shape_count; i++)
        if (string_equal(preset_shapes[i].name, name)) {
            const char *text = preset_shapes[i].definition;
            definition = xml_tree_parse(library->arena, name,
                                        (struct bytes){(const uint8_t *)text, strlen(text)}, NULL);
            table_put_string(&library->presets, library->arena, name, (void *)definition);
        }
    return definition;
}

struct dml_geometry dml_geometry(const struct dml_scope *dml, const struct xml *element, double width,
                                 double height)
{
    struct dml_geometry geometry = {.text_box = BOX(0, 0, width, height)};
    const char *name = string_or(xml_get(element, "prst"), "rect");
    /* ECMA's file lacks the arrow that points up, which is the one that points down, flipped. */
    bool is_custom = xml_is(element, "custGeom");
    const struct xml *definition;
    if (is_custom)
        definition = element;
    else
        definition = find_preset(dml->library, name);

    bool is_flipped = !definition && string_equal(name, "upArrow");
    if (!definition && !is_flipped)
        warn(dml->arena->context, "the preset shape \"%s\" is unknown, and drawn as a rectangle", name);
    if (!definition)
        definition = find_preset(dml->library, is_flipped ? "downArrow" : "rect");

    struct guides guides = {
        .arena = {.context = dml->arena->context},
        .width = width * EMUS_PER_POINT,
        .height = height * EMUS_PER_POINT,
    };
    evaluate(&guides, xml_child(definition, "avLst"));
    if (!is_custom)
        evaluate(&guides, xml_child(element, "avLst"));
    evaluate(&guides, xml_child(definition, "gdLst"));

    struct matrix flip = MATRIX_IDENTITY;
    if (is_flipped)
        flip = (struct matrix){1, 0, 0, -1, 0, height};
    XML_EACH_NAMED (child, xml_child(definition, "pathLst"), "path") {
        struct dml_path traced = trace(dml->arena, &guides, child);
        if (traced.path && is_flipped)
            path_transform((struct path *)traced.path, flip);
        if (traced.path && traced.path->segments.count)
            (void)ARRAY_PUSH(dml->arena, geometry.paths, traced);
    }

    const struct xml *text = xml_child(definition, "rect");
    if (text)
        geometry.text_box =
            box_transform(box_between(read_pair(&guides, text, "l", "t"), read_pair(&guides, text, "r", "b")),
                          matrix_then(matrix_scale(1 / EMUS_PER_POINT, 1 / EMUS_PER_POINT), flip));
    arena_release(&guides.arena);
    return geometry;
}
