/* Paths, paints and pictures in SVG. */
#include "output/svg/svg_writer.h"

#include "base/number.h"
#include "image/image.h"

static unsigned id_of(const struct svg_writer *writer, const void *object)
{
    const unsigned *id = table_get_number(&writer->defined, (uintptr_t)object);
    return id ? *id : 0;
}

static unsigned open_definition_of(struct svg_writer *writer, const char *element, const void *object)
{
    unsigned id = svg_open_definition(writer, element);
    table_put_number(&writer->defined, &writer->arena, (uintptr_t)object,
                     arena_copy(&writer->arena, &id, sizeof id));
    return id;
}

static void define_gradient(struct svg_writer *writer, const struct gradient *gradient, bool is_linear)
{
    const char *element = is_linear ? "linearGradient" : "radialGradient";
    open_definition_of(writer, element, gradient);
    buffer_string(writer->out, " gradientUnits=\"userSpaceOnUse\"");
    buffer_string(writer->out, is_linear ? " x2=\"1\"" : " cx=\"0\" cy=\"0\" r=\"1\"");
    if (!is_linear && (gradient->focus.x != 0 || gradient->focus.y != 0)) {
        svg_number(writer, "fx", gradient->focus.x, 5);
        svg_number(writer, "fy", gradient->focus.y, 5);
    }
    svg_matrix(writer, "gradientTransform", gradient->transform);
    if (gradient->spread != SPREAD_PAD)
        svg_string(writer, "spreadMethod", gradient->spread == SPREAD_REPEAT ? "repeat" : "reflect");
    buffer_char(writer->out, '>');
    for (size_t i = 0; i < gradient->stop_count; i++) {
        buffer_string(writer->out, "<stop");
        svg_number(writer, "offset", gradient->stops[i].offset, 4);
        svg_color(writer, "stop-color", "stop-opacity", gradient->stops[i].color);
        buffer_string(writer->out, "/>");
    }
    buffer_printf(writer->out, "</%s>", element);
}

static void define_pattern(struct svg_writer *writer, const struct pattern *pattern)
{
    open_definition_of(writer, "pattern", pattern);
    buffer_string(writer->out, " patternUnits=\"userSpaceOnUse\"");
    svg_matrix(writer, "patternTransform", pattern->transform);
    struct matrix outer = svg_enter(writer, pattern->transform);
    svg_length(writer, "width", pattern->width);
    svg_length(writer, "height", pattern->height);
    buffer_char(writer->out, '>');
    svg_write_node(writer, pattern->tile);
    svg_leave(writer, outer);
    buffer_string(writer->out, "</pattern>");
}

static const void *definition_of(struct paint paint)
{
    return paint.kind == PAINT_PATTERN ? (const void *)paint.pattern : paint.gradient;
}

void svg_define_paint(struct svg_writer *writer, struct paint paint)
{
    if (paint.kind == PAINT_NONE || paint.kind == PAINT_SOLID || id_of(writer, definition_of(paint)))
        return;
    if (paint.kind == PAINT_PATTERN)
        define_pattern(writer, paint.pattern);
    else
        define_gradient(writer, paint.gradient, paint.kind == PAINT_LINEAR);
}

static void write_paint(struct svg_writer *writer, const char *name, const char *opacity_name,
                        struct paint paint)
{
    if (paint.kind == PAINT_NONE)
        svg_string(writer, name, "none");
    else if (paint.kind == PAINT_SOLID)
        svg_color(writer, name, opacity_name, paint.color);
    else
        svg_reference(writer, name, id_of(writer, definition_of(paint)));
}

void svg_fill(struct svg_writer *writer, struct paint paint)
{
    write_paint(writer, "fill", "fill-opacity", paint);
}

/* The root element sets round caps and joins and the even-odd rule, which most of a drawing has. */
static void write_stroke(struct svg_writer *writer, const struct stroke *stroke)
{
    write_paint(writer, "stroke", "stroke-opacity", stroke->paint);
    svg_length(writer, "stroke-width", stroke->width);
    if (stroke->cap != CAP_ROUND)
        svg_string(writer, "stroke-linecap", stroke->cap == CAP_BUTT ? "butt" : "square");
    if (stroke->join != JOIN_ROUND)
        svg_string(writer, "stroke-linejoin", stroke->join == JOIN_MITER ? "miter" : "bevel");
    if (stroke->join == JOIN_MITER && stroke->miter_limit != 4)
        svg_number(writer, "stroke-miterlimit", stroke->miter_limit, 2);
    if (stroke->dash_count)
        svg_lengths(writer, "stroke-dasharray", stroke->dashes, stroke->dash_count);
    if (stroke->dash_count && stroke->dash_offset != 0)
        svg_length(writer, "stroke-dashoffset", stroke->dash_offset);
}

static void write_look(struct svg_writer *writer, const struct painted_path *painted)
{
    svg_fill(writer, painted->fill);
    if (painted->fill.kind != PAINT_NONE && painted->rule == FILL_NONZERO)
        svg_string(writer, "fill-rule", "nonzero");
    if (painted->stroke)
        write_stroke(writer, painted->stroke);
}

/* A long path takes its look from the element round it, so that its duplicates can use it with their own. */
static void write_shared_path(struct svg_writer *writer, const struct painted_path *painted)
{
    struct buffer *out = writer->out;
    struct buffer *data = &writer->scratch;
    data->size = 0;
    writer->out = data;
    svg_path_data(writer, painted->path);
    writer->out = out;

    const uint64_t key[] = {hash_bytes(data->data, data->size), hash_bytes(data->data, data->size / 2)};
    const unsigned *known = table_get(&writer->defined, key, sizeof key);
    if (known) {
        buffer_printf(out, "<use xlink:href=\"#%s%u\"", writer->prefix, *known);
        write_look(writer, painted);
        buffer_string(out, "/>");
        return;
    }

    buffer_string(out, "<g");
    write_look(writer, painted);
    buffer_char(out, '>');
    unsigned id = svg_open_definition(writer, "path");
    table_put(&writer->defined, &writer->arena, key, sizeof key, arena_copy(&writer->arena, &id, sizeof id));
    buffer_append(out, data->data, data->size);
    buffer_string(out, "/></g>");
}

void svg_write_path(struct svg_writer *writer, const struct painted_path *painted)
{
    enum { LONG_PATH = 12 };
    svg_define_paint(writer, painted->fill);
    if (painted->stroke)
        svg_define_paint(writer, painted->stroke->paint);
    if (painted->path->segments.count >= LONG_PATH) {
        write_shared_path(writer, painted);
        return;
    }
    buffer_string(writer->out, "<path");
    svg_path_data(writer, painted->path);
    write_look(writer, painted);
    buffer_string(writer->out, "/>");
}

/* Programs that read XML with libxml2, such as librsvg, refuse a file with an attribute of ten million bytes.
 * In base 64 this many make a little less. */
enum { LARGEST_PICTURE = 7400000 };

/* Replaces `png` by the picture with as many pixels as are allowed. */
static bool encode_smaller(struct image *image, struct buffer *png)
{
    const double step = 0.8;
    const double usual_bytes_per_pixel = 2.5; /* Of a photograph as a PNG. */
    double pixel_count = (double)image->width * image->height;
    double share = fmin(step, sqrt(LARGEST_PICTURE / usual_bytes_per_pixel / pixel_count));

    for (;;) {
        struct arena scratch = {.context = png->context};
        int width = to_int(fmax(image->width * share, 1));
        int height = to_int(fmax(image->height * share, 1));
        struct image *small = image_shrink(&scratch, image, width, height);
        png->size = 0;
        bool ok = small && image_encode(small, png);
        arena_release(&scratch);
        if (!ok)
            return false;

        if (png->size <= LARGEST_PICTURE) {
            warn(png->context,
                 "a picture of %d by %d pixels is reduced to %d by %d, so that all programs can read the SVG",
                 image->width, image->height, width, height);
            return true;
        }
        share *= step;
    }
}

static unsigned define_image(struct svg_writer *writer, struct image *image)
{
    struct buffer png = {.context = writer->out->context};
    bool is_kept = image->format == IMAGE_PNG || image->format == IMAGE_JPEG;
    bool ok = is_kept || image_encode(image, &png);
    size_t size = is_kept ? image->encoded.size : png.size;
    if (ok && size > LARGEST_PICTURE && !writer->options->is_inline) {
        is_kept = false;
        ok = encode_smaller(image, &png);
    }

    unsigned id = 0;
    if (ok) {
        bool is_jpeg = is_kept && image->format == IMAGE_JPEG;
        buffer_string(writer->out, "<defs>");
        id = open_definition_of(writer, "image", image);
        /* Browsers would turn a photograph by its EXIF tag, which the other outputs ignore. */
        if (is_jpeg)
            svg_string(writer, "style", "image-orientation:none");
        buffer_printf(
            writer->out,
            " width=\"%d\" height=\"%d\" preserveAspectRatio=\"none\" xlink:href=\"data:image/%s;base64,",
            image->width, image->height, is_jpeg ? "jpeg" : "png");
        buffer_base64(writer->out, is_kept ? image->encoded : buffer_bytes(&png));
        buffer_string(writer->out, "\"/></defs>");
    }
    buffer_release(&png);
    return id;
}

void svg_write_image(struct svg_writer *writer, const struct placed_image *placed)
{
    struct image *image = placed->image;
    unsigned id = id_of(writer, image);
    if (!id)
        id = define_image(writer, image);
    if (!id)
        return;

    buffer_printf(writer->out, "<use xlink:href=\"#%s%u\"", writer->prefix, id);
    svg_matrix(
        writer, "transform",
        matrix_then(matrix_scale(1.0 / image->width, 1.0 / image->height), matrix_onto_box(placed->box)));
    buffer_string(writer->out, "/>");
}
