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

void svg_lengths(struct svg_writer *writer, const char *name, const double *values, size_t count)
{
    open_attribute(writer, name);
    for (size_t i = 0; i < count; i++) {
        if (i)
            buffer_char(writer->out, ' ');
        buffer_number(writer->out, values[i], writer->decimals);
    }
    buffer_char(writer->out, '"');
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
    open_attribute(writer, name);

    bool only_moves = m.a == 1 && m.b == 0 && m.c == 0 && m.d == 1;
    if (only_moves) {
        buffer_string(writer->out, "translate(");
    } else {
        const double factors[] = {m.a, m.b, m.c, m.d};
        int decimals = matrix_expansion(m) < 0.1 ? 9 : 6;
        buffer_string(writer->out, "matrix(");
        for (size_t i = 0; i < COUNT_OF(factors); i++) {
            buffer_number(writer->out, factors[i], decimals);
            buffer_char(writer->out, ' ');
        }
    }

    buffer_number(writer->out, m.e, writer->decimals);
    buffer_char(writer->out, ' ');
    buffer_number(writer->out, m.f, writer->decimals);
    buffer_string(writer->out, ")\"");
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
    static const char digits[] = "0123456789abcdef"; /* printf() is too slow for every colour of a page. */
    const uint8_t channels[] = {color.red, color.green, color.blue};
    open_attribute(writer, name);
    buffer_char(writer->out, '#');
    for (size_t i = 0; i < COUNT_OF(channels); i++) {
        buffer_char(writer->out, digits[channels[i] / 16]);
        buffer_char(writer->out, digits[channels[i] % 16]);
    }
    buffer_char(writer->out, '"');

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
    writer->last_id++;
    buffer_printf(writer->out, "<%s id=\"%s%u\"", element, writer->prefix, writer->last_id);
    return writer->last_id;
}

void svg_leave(struct svg_writer *writer, struct matrix outer)
{
    /* Enough for a thousandth of a point on the page. */
    double scale = fmax(fmax(fabs(outer.a), fabs(outer.b)), fmax(fabs(outer.c), fabs(outer.d)));
    writer->transform = outer;
    if (scale > 0.3 && scale < 3)
        writer->decimals = 3;
    else
        writer->decimals = to_int(clamp(round(3 + log10(scale)), 1, 9));
}

struct matrix svg_enter(struct svg_writer *writer, struct matrix transform)
{
    struct matrix outer = writer->transform;
    svg_leave(writer, matrix_then(transform, outer));
    return outer;
}
