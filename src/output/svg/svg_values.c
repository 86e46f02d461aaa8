/* SVG's attribute values. */
#include "output/svg/svg_writer.h"

#include "base/number.h"

static void open_attribute(struct svg_writer *writer, const char *name)
{
    buffer_char(writer->out, ' ');
    buffer_string(writer->out, name);
    buffer_append(writer->out, "=\"", 2);
}

void svg_number(struct svg_writer *writer, const char *name, double value, int decimals)
{
    open_attribute(writer, name);
    buffer_number(writer->out, value, decimals);
    buffer_char(writer->out, '"');
}

void svg_length(struct svg_writer *writer, const char *name, double value)
{
    svg_number(writer, name, value, writer->decimals);
}

void svg_string(struct svg_writer *writer, const char *name, const char *value)
{
    open_attribute(writer, name);
    buffer_xml(writer->out, value, strlen(value));
    buffer_char(writer->out, '"');
}

void svg_matrix(struct svg_writer *writer, const char *name, struct matrix m)
{
    if (matrix_is_identity(m))
        return;
    const double values[] = {m.a, m.b, m.c, m.d, m.e, m.f};
    bool only_moves = m.a == 1 && m.b == 0 && m.c == 0 && m.d == 1;
    int decimals = matrix_expansion(m) < 0.1 ? 9 : 6;
    open_attribute(writer, name);
    buffer_string(writer->out, only_moves ? "translate(" : "matrix(");
    for (int i = only_moves ? 4 : 0; i < 6; i++) {
        buffer_number(writer->out, values[i], i < 4 ? decimals : writer->decimals);
        buffer_char(writer->out, i < 5 ? ' ' : ')');
    }
    buffer_char(writer->out, '"');
}

void svg_box(struct svg_writer *writer, struct box box)
{
    svg_length(writer, "x", box.left);
    svg_length(writer, "y", box.top);
    svg_length(writer, "width", box_width(box));
    svg_length(writer, "height", box_height(box));
}

void svg_color(struct svg_writer *writer, const char *name, const char *opacity_name, struct color color)
{
    char text[] = "#000000\"";
    for (int i = 0; i < 6; i++)
        text[6 - i] = "0123456789abcdef"[color_rgb(color) >> 4 * i & 15];
    open_attribute(writer, name);
    buffer_append(writer->out, text, sizeof text - 1);
    if (color.alpha < 255)
        svg_number(writer, opacity_name, color.alpha / 255.0, 3);
}

static void write_point(struct svg_writer *writer, char before, struct point point)
{
    buffer_char(writer->out, before);
    buffer_number(writer->out, point.x, writer->decimals);
    buffer_char(writer->out, ' ');
    buffer_number(writer->out, point.y, writer->decimals);
}

void svg_path_data(struct svg_writer *writer, const struct path *path)
{
    open_attribute(writer, "d");
    ARRAY_EACH (segment, path->segments) {
        if (segment->verb == VERB_CLOSE) {
            buffer_char(writer->out, 'Z');
        } else if (segment->verb == VERB_CURVE) {
            write_point(writer, 'C', segment->control[0]);
            write_point(writer, ' ', segment->control[1]);
            write_point(writer, ' ', segment->to);
        } else {
            write_point(writer, segment->verb == VERB_MOVE ? 'M' : 'L', segment->to);
        }
    }
    buffer_char(writer->out, '"');
}

void svg_reference(struct svg_writer *writer, const char *name, unsigned id)
{
    buffer_printf(writer->out, " %s=\"url(#%s%u)\"", name, writer->prefix, id);
}

unsigned svg_open_definition(struct svg_writer *writer, const char *element)
{
    buffer_printf(writer->out, "<%s id=\"%s%u\"", element, writer->prefix, ++writer->last_id);
    return writer->last_id;
}

void svg_leave(struct svg_writer *writer, struct matrix outer)
{
    struct matrix m = writer->transform = outer;
    double scale = fmax(fmax(fabs(m.a), fabs(m.b)), fmax(fabs(m.c), fabs(m.d)));
    writer->decimals = scale > 0.3 && scale < 3 ? 3 : to_int(clamp(round(3 + log10(scale)), 1, 9));
}

struct matrix svg_enter(struct svg_writer *writer, struct matrix transform)
{
    struct matrix outer = writer->transform;
    svg_leave(writer, matrix_then(transform, outer));
    return outer;
}
