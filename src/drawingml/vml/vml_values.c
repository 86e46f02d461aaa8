/* VML's attributes, styles, lists and units. */
#include "drawingml/vml/vml.h"

/* Office's own attributes, such as o:spt, are in a namespace. */
static const char *attribute(const struct xml *element, const char *name)
{
    if (xml_get(element, name))
        return xml_get(element, name);
    return xml_get_qualified(element, name);
}

const char *vml_get(struct vml_shape shape, const char *name)
{
    return string_or(attribute(shape.xml, name), attribute(shape.type, name));
}

const char *vml_child_get(struct vml_shape shape, const char *child, const char *name)
{
    return vml_get(
        (struct vml_shape){.xml = xml_child(shape.xml, child), .type = xml_child(shape.type, child)}, name);
}

bool vml_flag(const char *text, bool otherwise)
{
    if (string_empty(text))
        return otherwise;
    return ascii_lower(*text) == 't' || *text == '1';
}

const char *vml_style(const struct xml *element, const char *name)
{
    for (const char *at = xml_get(element, "style"); at; at = strchr(at, ';')) {
        at += strspn(at, "; \t\r\n");
        if (string_starts_with(at, name) && at[strlen(name)] == ':')
            return at + strlen(name) + 1 + strspn(at + strlen(name) + 1, " ");
    }
    return NULL;
}

double vml_length(const char *text, double unit, double otherwise)
{
    static const char *const units[] = {"pt", "in", "cm", "mm", "pc", "px", "emu", "f", "%"};
    static const double points[] = {1,           72,  72 / 2.54, 72 / 25.4, 12, 0.75, 1 / EMUS_PER_POINT,
                                    1 / 65536.0, 0.01};
    double value;
    if (!text)
        return otherwise;

    const char *end = number_scan(text + strspn(text, " \t\r\n"), &value);
    if (!end)
        return otherwise;

    for (size_t i = 0; i < COUNT_OF(units); i++)
        if (string_starts_with(end, units[i]))
            unit = points[i];
    return clamp(value * unit, -1e9, 1e9);
}

const char *vml_item(const char *list, int index)
{
    for (; list && index > 0; index--) {
        list = strchr(list, ',');
        if (list)
            list++;
    }
    return list;
}

struct box vml_space(struct vml_shape shape)
{
    const char *origin = vml_get(shape, "coordorigin");
    const char *size = vml_get(shape, "coordsize");
    double left = vml_length(origin, 1, 0);
    double top = vml_length(vml_item(origin, 1), 1, 0);
    return BOX(left, top, left + fmax(vml_length(size, 1, 1000), 1),
               top + fmax(vml_length(vml_item(size, 1), 1, 1000), 1));
}
