/* XAML's properties, numbers, colours and transforms. */
#include "vdw/xaml.h"

#include "base/number.h"
#include "base/strings.h"

const struct xml *xaml_property(const struct xml *element, const char *name)
{
    XML_EACH (child, element) {
        const char *dot = strchr(child->name, '.');
        if (dot && string_equal(dot + 1, name))
            return child;
    }
    return NULL;
}

const struct xml *xaml_content(const struct xml *element, const char *property)
{
    const struct xml *holder = xaml_property(element, property);
    const struct xml *first = xml_first(holder ? holder : element);
    if (first && string_ends_with(first->name, "Collection"))
        return first->first;
    return first;
}

const char *xaml_numbers(const char *text, double *numbers, size_t count)
{
    for (size_t i = 0; text && i < count; i++)
        text = number_scan(text + strspn(text, ", \t\r\n"), &numbers[i]);
    return text;
}

struct point xaml_point(const struct xml *element, const char *name, struct point otherwise)
{
    double parts[2];
    if (xaml_numbers(xml_get(element, name), parts, 2))
        return POINT(parts[0], parts[1]);
    return otherwise;
}

bool xaml_color(const char *text, struct color *color)
{
    /* Silverlight's Colors class. */
    static const struct {
        const char *name, *digits;
    } named[] = {{"Black", "#000"},     {"Blue", "#00f"},         {"Brown", "#a52a2a"},
                 {"Cyan", "#0ff"},      {"DarkGray", "#a9a9a9"},  {"Gray", "#808080"},
                 {"Green", "#008000"},  {"LightGray", "#d3d3d3"}, {"Magenta", "#f0f"},
                 {"Orange", "#ffa500"}, {"Purple", "#800080"},    {"Red", "#f00"},
                 {"White", "#fff"},     {"Transparent", "#0fff"}, {"Yellow", "#ff0"}};
    for (size_t i = 0; text && *text != '#' && i < COUNT_OF(named); i++)
        if (string_equal_folded(text, named[i].name))
            text = named[i].digits;

    if (!text || *text != '#')
        return false;

    text++;
    size_t length = strlen(text);
    if (length != 3 && length != 4 && length != 6 && length != 8)
        return false;

    bool has_alpha = length == 4 || length == 8;
    uint32_t bits = has_alpha ? 0 : 0xff;
    for (; *text; text++) {
        if (ascii_hex(*text) < 0)
            return false;
        if (length > 4)
            bits = bits << 4 | (uint32_t)ascii_hex(*text);
        else
            bits = bits << 8 | 0x11U * (uint32_t)ascii_hex(*text);
    }

    *color = color_from_rgb(bits);
    color->alpha = (uint8_t)(bits >> 24);
    return true;
}

static struct matrix read_matrix(const char *text)
{
    double m[6];
    if (!xaml_numbers(text, m, 6))
        return MATRIX_IDENTITY;
    return (struct matrix){m[0], m[1], m[2], m[3], m[4], m[5]};
}

static struct matrix read_transform(const struct xml *element)
{
    struct matrix result = MATRIX_IDENTITY;
    if (xml_is(element, "TransformGroup")) {
        for (const struct xml *child = xaml_content(element, "Children"); child; child = child->next)
            result = matrix_then(result, read_transform(child));
        return result;
    }
    if (xml_is(element, "MatrixTransform")) {
        const struct xml *m = xml_first(xaml_property(element, "Matrix"));
        if (m)
            return (struct matrix){xml_number(m, "M11", 1),     xml_number(m, "M12", 0),
                                   xml_number(m, "M21", 0),     xml_number(m, "M22", 1),
                                   xml_number(m, "OffsetX", 0), xml_number(m, "OffsetY", 0)};
        return read_matrix(xml_get(element, "Matrix"));
    }

    /* Each of the other kinds has only its own attributes, so one product serves them all. */
    struct matrix skew = {1, tan(radians(xml_number(element, "AngleY", 0))),
                          tan(radians(xml_number(element, "AngleX", 0))), 1};
    result =
        matrix_then(matrix_scale(xml_number(element, "ScaleX", 1), xml_number(element, "ScaleY", 1)), skew);
    result = matrix_then(result, matrix_rotate(radians(xml_number(element, "Angle", 0))));
    result =
        matrix_about(result, POINT(xml_number(element, "CenterX", 0), xml_number(element, "CenterY", 0)));
    return matrix_then(result, matrix_translate(xml_number(element, "X", 0), xml_number(element, "Y", 0)));
}

struct matrix xaml_transform(const struct xml *element, const char *name)
{
    const struct xml *transform = xml_first(xaml_property(element, name));
    if (transform)
        return read_transform(transform);
    return read_matrix(xml_get(element, name));
}
