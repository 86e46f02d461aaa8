/* VML's fills, strokes and shadows as DrawingML's. */
#include "drawingml/vml/vml.h"
#include "graphics/color_names.h"

/* "#f00", "red [3204]", or a shade of the fill's colour: "fill darken(118)". */
static struct color read_color(const char *text, struct color fill, struct color otherwise)
{
    char word[NUMBER_SIZE] = {0};
    size_t length = 0;
    if (text)
        length = strcspn(text, " ;[");
    if (!length || length >= sizeof word)
        return otherwise;

    memcpy(word, text, length);
    if (*word == '#' && length == 4)
        memcpy(word + 1, (char[]){text[1], text[1], text[2], text[2], text[3], text[3]}, 6);
    if (string_equal(word, "fill") && strchr(text, '('))
        return color_mix(strstr(text, "lighten") ? COLOR_WHITE : COLOR_BLACK, fill,
                         clamp(vml_length(strchr(text, '(') + 1, 1, 255) / 255, 0, 1));

    struct color color;
    if (color_parse(word, &color) || color_from_name(word, &color))
        return color;
    return otherwise;
}

static void write_color(struct buffer *out, const char *open, struct color color, const char *opacity,
                        const char *close)
{
    buffer_printf(out, "%s<srgbClr val='%06x'><alpha val='%d'/></srgbClr>%s", open, color_rgb(color),
                  to_int(vml_length(opacity, 1, 1) * 1e5), close);
}

static void write_stop(struct buffer *out, double offset, struct color color, const char *opacity)
{
    buffer_printf(out, "<gs pos='%d'>", to_int(offset * 1e5));
    write_color(out, "", color, opacity, "</gs>");
}

/* Writes the fill's colours between two offsets, in reverse order if `swaps` is set. */
static void write_stops(struct buffer *out, struct vml_shape shape, struct color first, double from,
                        double to, bool swaps)
{
    const char *opacity = vml_child_get(shape, "fill", "opacity");
    const char *list = vml_child_get(shape, "fill", "colors");
    if (!list) {
        struct color second = read_color(vml_child_get(shape, "fill", "color2"), first, COLOR_WHITE);
        write_stop(out, swaps ? to : from, first, opacity);
        write_stop(out, swaps ? from : to, second,
                   string_or(vml_child_get(shape, "fill", "opacity2"), opacity));
        return;
    }

    /* Such as "0 red;.5 #00f". */
    for (const char *at = list; strchr(at, ' '); at++) {
        double share = vml_length(at, 1, 0);
        if (swaps)
            share = 1 - share;
        write_stop(out, mix(from, to, fabs(share)), read_color(strchr(at, ' ') + 1, first, first), opacity);
        at = strchr(at, ';');
        if (!at)
            break;
    }
}

/* The first colour is at the bottom. A focus of 100% turns the gradient round, and one of 50% mirrors it. */
static void write_gradient(struct buffer *out, struct vml_shape shape, struct color first, bool is_radial)
{
    double focus = vml_length(vml_child_get(shape, "fill", "focus"), 0.01, 0);
    double angle = vml_length(vml_child_get(shape, "fill", "angle"), 1, 0);
    bool is_mirrored = fabs(focus) > 0.25 && fabs(focus) < 0.75;
    bool is_reversed;
    if (is_mirrored)
        is_reversed = (focus < 0) != (angle < 0);
    else
        is_reversed = (fabs(focus) >= 0.75) != (angle < 0);

    buffer_string(out, "<gradFill><gsLst>");
    if (is_mirrored) {
        write_stops(out, shape, first, 0, 0.5, is_reversed);
        write_stops(out, shape, first, 1, 0.5, is_reversed);
    } else if (is_reversed) {
        write_stops(out, shape, first, 1, 0, false);
    } else {
        write_stops(out, shape, first, 0, 1, false);
    }

    if (is_radial)
        buffer_string(out, "</gsLst><path path='shape'/></gradFill>");
    else
        buffer_printf(out, "</gsLst><lin ang='%d'/></gradFill>", to_int(fmod(270 - angle, 360) * 60000));
}

static void write_picture(struct buffer *out, struct vml_shape shape, const char *child, bool is_tiled)
{
    static const char *const sides[][2] = {
        {"cropleft", "l"}, {"croptop", "t"}, {"cropright", "r"}, {"cropbottom", "b"}};
    const char *id =
        string_or(vml_child_get(shape, child, "relid"), string_or(vml_child_get(shape, child, "id"), ""));
    buffer_string(out, "<blipFill><blip xmlns:r='urn:r' r:embed=\"");
    buffer_xml(out, id, strlen(id));
    buffer_printf(out, "\">%s</blip><srcRect",
                  vml_flag(vml_child_get(shape, child, "grayscale"), false) ? "<grayscl/>" : "");
    for (size_t i = 0; i < COUNT_OF(sides); i++)
        buffer_printf(out, " %s='%d'", sides[i][1],
                      to_int(vml_length(vml_child_get(shape, child, sides[i][0]), 1, 0) * 1e5));
    buffer_printf(out, "/>%s</blipFill>", is_tiled ? "<tile/>" : "");
}

void vml_write_fill(struct buffer *out, struct vml_shape shape)
{
    const char *type = string_or(vml_child_get(shape, "fill", "type"), "solid");
    struct color color =
        read_color(string_or(vml_child_get(shape, "fill", "color"), vml_get(shape, "fillcolor")), COLOR_WHITE,
                   COLOR_WHITE);
    if (xml_child(shape.xml, "imagedata"))
        write_picture(out, shape, "imagedata", false);
    else if (!vml_flag(vml_child_get(shape, "fill", "on"), vml_flag(vml_get(shape, "filled"), true)))
        buffer_string(out, "<noFill/>");
    else if (string_starts_with(type, "gradient"))
        write_gradient(out, shape, color, string_equal(type, "gradientRadial"));
    else if (!string_equal(type, "solid") &&
             (vml_child_get(shape, "fill", "id") || vml_child_get(shape, "fill", "relid")))
        write_picture(out, shape, "fill", !string_equal(type, "frame"));
    else
        write_color(out, "<solidFill>", color, vml_child_get(shape, "fill", "opacity"), "</solidFill>");
}

/* DrawingML's word for the value of one of the stroke's attributes; the first pair is the default. */
static const char *stroke_word(struct vml_shape shape, const char *name, const char *const pairs[][2])
{
    for (size_t i = 0; pairs[i][0]; i++)
        if (string_equal_folded(vml_child_get(shape, "stroke", name), pairs[i][0]))
            return pairs[i][1];
    return pairs[0][1];
}

void vml_write_line(struct buffer *out, struct vml_shape shape)
{
    static const char *const dashes[][2] = {{"solid", "solid"},
                                            {"dot", "dot"},
                                            {"dash", "dash"},
                                            {"dashDot", "dashDot"},
                                            {"longDash", "lgDash"},
                                            {"longDashDot", "lgDashDot"},
                                            {"longDashDotDot", "lgDashDotDot"},
                                            {"1 1", "sysDot"},
                                            {"shortDot", "sysDot"},
                                            {"3 1", "sysDash"},
                                            {"shortDash", "sysDash"},
                                            {"shortDashDot", "sysDashDot"},
                                            {"shortDashDotDot", "sysDashDotDot"},
                                            {0}};
    static const char *const ends[][2] = {{"none", "none"},
                                          {"block", "triangle"},
                                          {"classic", "stealth"},
                                          {"open", "arrow"},
                                          {"oval", "oval"},
                                          {"diamond", "diamond"},
                                          {0}};
    static const char *const sizes[][2] = {{"medium", "med"}, {"narrow", "sm"}, {"short", "sm"},
                                           {"wide", "lg"},    {"long", "lg"},   {0}};
    static const char *const compounds[][2] = {{"single", "sng"},           {"thinThin", "dbl"},
                                               {"thinThick", "thinThick"},  {"thickThin", "thickThin"},
                                               {"thickBetweenThin", "tri"}, {0}};
    static const char *const caps[][2] = {{"flat", "flat"}, {"round", "rnd"}, {"square", "sq"}, {0}};
    static const char *const joins[][2] = {{"round", "round"}, {"miter", "miter"}, {"bevel", "bevel"}, {0}};
    if (!vml_flag(vml_child_get(shape, "stroke", "on"),
                  vml_flag(vml_get(shape, "stroked"), !xml_child(shape.xml, "imagedata"))))
        return;

    buffer_printf(out, "<ln w='%d' cmpd='%s' cap='%s'>", to_int(vml_line_width(shape) * EMUS_PER_POINT),
                  stroke_word(shape, "linestyle", compounds), stroke_word(shape, "endcap", caps));
    write_color(out, "<solidFill>",
                read_color(string_or(vml_child_get(shape, "stroke", "color"), vml_get(shape, "strokecolor")),
                           COLOR_BLACK, COLOR_BLACK),
                vml_child_get(shape, "stroke", "opacity"), "</solidFill>");
    buffer_printf(out,
                  "<prstDash val='%s'/><%s/><headEnd type='%s' w='%s' len='%s'/><tailEnd type='%s' w='%s' "
                  "len='%s'/></ln>",
                  stroke_word(shape, "dashstyle", dashes), stroke_word(shape, "joinstyle", joins),
                  stroke_word(shape, "startarrow", ends), stroke_word(shape, "startarrowwidth", sizes),
                  stroke_word(shape, "startarrowlength", sizes), stroke_word(shape, "endarrow", ends),
                  stroke_word(shape, "endarrowwidth", sizes), stroke_word(shape, "endarrowlength", sizes));
}

double vml_line_width(struct vml_shape shape)
{
    return clamp(
        vml_length(string_or(vml_child_get(shape, "stroke", "weight"), vml_get(shape, "strokeweight")),
                   1 / EMUS_PER_POINT, 0.75),
        0, DML_LONGEST_MEASURE);
}

void vml_write_shadow(struct buffer *out, struct vml_shape shape)
{
    const char *list = vml_child_get(shape, "shadow", "offset");
    struct point offset = {vml_length(list, 0.75, 2), vml_length(vml_item(list, 1), 0.75, 2)};
    if (!vml_flag(vml_child_get(shape, "shadow", "on"), false))
        return;
    buffer_printf(out, "<effectLst><outerShdw rotWithShape='0' dist='%d' dir='%d'>",
                  to_int(point_length(offset) * EMUS_PER_POINT),
                  to_int(atan2(offset.y, offset.x) / radians(1) * 60000));
    write_color(out, "",
                read_color(vml_child_get(shape, "shadow", "color"), COLOR_BLACK, color_from_rgb(0x808080)),
                vml_child_get(shape, "shadow", "opacity"), "</outerShdw></effectLst>");
}
