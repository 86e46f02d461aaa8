/* VML's shapes and groups as those of Word's DrawingML. */
#include "drawingml/vml/vml.h"

#include "drawingml/text.h"

enum { FIRST_WORD_ART = 136 };

struct translator {
    struct arena *arena;
    const struct table *types;
    struct buffer out;
    ARRAY(const struct xml *) stories; /* Of the text boxes, in their order. */
    size_t grafted;
};

bool vml_is_shape(const struct xml *element)
{
    static const char *const names[] = {"shape",    "rect",  "roundrect", "oval",  "line",
                                        "polyline", "curve", "arc",       "image", "group"};
    return element && STRING_INDEX(element->name, names, -1) >= 0;
}

void vml_index_types(struct arena *arena, struct table *types, const struct xml *element)
{
    if (xml_is(element, "shapetype") && xml_get(element, "id"))
        table_put_string(types, arena, xml_get(element, "id"), (void *)element);
    XML_EACH (child, element)
        vml_index_types(arena, types, child);
}

/* Reads the next length of a list, and moves past it. */
static double next_coordinate(const char **at, double unit)
{
    *at += strspn(*at, ", ");
    double length = vml_length(*at, unit, 0);
    *at += strcspn(*at, ", ");
    return length;
}

/* The points of a line, a polyline or a curve, as a path. It is empty for any other shape. */
static struct path read_points(struct arena *arena, const struct xml *element, double unit)
{
    static const char *const names[] = {"from", "control1", "control2", "to"};
    struct path path = {.arena = arena};
    struct point points[4];
    for (size_t i = 0; i < COUNT_OF(names); i++)
        points[i] = POINT(vml_length(xml_get(element, names[i]), unit, 0),
                          vml_length(vml_item(xml_get(element, names[i]), 1), unit, 0));

    if (xml_is(element, "line") || xml_is(element, "curve"))
        path_move(&path, points[0]);
    if (xml_is(element, "line"))
        path_line(&path, points[3]);
    if (xml_is(element, "curve"))
        path_curve(&path, points[1], points[2], points[3]);

    const char *at = string_or(xml_get(element, "points"), "");
    while (at[strspn(at, ", ")]) {
        struct point point;
        point.x = next_coordinate(&at, unit);
        point.y = next_coordinate(&at, unit);
        if (path.segments.count)
            path_line(&path, point);
        else
            path_move(&path, point);
    }
    return path;
}

struct frame vml_frame(struct arena *arena, const struct xml *element)
{
    double unit = xml_is(element->parent, "group") ? 1 : 0.75;
    struct path points = read_points(arena, element, unit);
    double left = vml_length(vml_style(element, "left"), unit, 0);
    double top = vml_length(vml_style(element, "top"), unit, 0);
    double width = fmax(vml_length(vml_style(element, "width"), unit, 0), 0);
    double height = fmax(vml_length(vml_style(element, "height"), unit, 0), 0);
    struct box box = BOX(left, top, left + width, top + height);
    if (points.segments.count)
        box = path_bounds(&points, MATRIX_IDENTITY);

    struct frame frame = frame_from_box(box);
    const char *flip = string_or(vml_style(element, "flip"), "");
    frame.flips_x = memchr(flip, 'x', strcspn(flip, ";")) != NULL;
    frame.flips_y = memchr(flip, 'y', strcspn(flip, ";")) != NULL;
    frame.angle = radians(fmod(vml_length(vml_style(element, "rotation"), 1, 0), 360));
    if (frame.flips_x != frame.flips_y)
        frame.angle = -frame.angle;
    return frame;
}

static void write_box(struct buffer *out, const char *offset, const char *extent, struct box box)
{
    const double values[] = {box.left, box.top, box_width(box), box_height(box)};
    char texts[4][NUMBER_SIZE];
    for (size_t i = 0; i < COUNT_OF(values); i++)
        number_print(texts[i], values[i], 3);
    buffer_printf(out, "<%s x='%spt' y='%spt'/><%s cx='%spt' cy='%spt'/>", offset, texts[0], texts[1], extent,
                  texts[2], texts[3]);
}

static void write_transform(struct buffer *out, struct vml_shape shape, struct frame frame)
{
    struct point half = {frame.width / 2, frame.height / 2};
    buffer_printf(out, "<xfrm rot='%d' flipH='%d' flipV='%d'>", to_int(frame.angle / radians(1) * 60000),
                  frame.flips_x, frame.flips_y);
    write_box(out, "off", "ext",
              box_between(point_subtract(frame.center, half), point_add(frame.center, half)));
    if (xml_is(shape.xml, "group"))
        write_box(out, "chOff", "chExt", vml_space(shape));
    buffer_string(out, "</xfrm>");
}

/* A type is often defined only in a fallback that was passed over, but its id has its number. */
static int type_number(struct vml_shape shape)
{
    const char *prefix_end =
        strrchr(string_or(xml_get(shape.xml, "type"), ""), 't'); /* As in "#_x0000_t202". */
    double number = 0;
    if (prefix_end)
        number = number_or(prefix_end + 1, 0);
    return to_int(number_or(vml_get(shape, "spt"), number));
}

static const char *preset_of(struct vml_shape shape)
{
    static const char *const presets[] = {[2] = "roundRect",
                                          "ellipse",
                                          "diamond",
                                          "triangle",
                                          "rtTriangle",
                                          "parallelogram",
                                          [13] = "rightArrow",
                                          [20] = "line",
                                          [22] = "can",
                                          [32] = "straightConnector1",
                                          "bentConnector2",
                                          "bentConnector3",
                                          [38] = "curvedConnector3",
                                          [110] = "flowChartDecision",
                                          "flowChartInputOutput",
                                          [116] = "flowChartTerminator"};
    size_t number = (size_t)type_number(shape);
    if (xml_is(shape.xml, "oval"))
        return "ellipse";
    if (number < COUNT_OF(presets) && presets[number])
        return presets[number];
    return "rect";
}

static void write_geometry(struct translator *translator, struct vml_shape shape, struct frame frame)
{
    struct buffer *out = &translator->out;
    bool is_member = xml_is(shape.xml->parent, "group");
    struct path points = read_points(translator->arena, shape.xml, is_member ? 1 : 0.75);
    if (points.segments.count) {
        struct box box = path_bounds(&points, MATRIX_IDENTITY);
        buffer_string(out, "<custGeom><pathLst>");
        vml_write_path(out, &points, box, !xml_is(shape.xml, "line"), true);
        buffer_string(out, "</pathLst></custGeom>");
    } else if (xml_is(shape.xml, "roundrect")) {
        buffer_printf(out,
                      "<prstGeom prst='roundRect'><avLst><gd name='adj' fmla='val %d'/></avLst></prstGeom>",
                      to_int(vml_length(xml_get(shape.xml, "arcsize"), 1, 0.2) * 1e5));
    } else if (xml_is(shape.xml, "arc")) {
        buffer_printf(out,
                      "<prstGeom prst='arc'><avLst><gd name='adj1' fmla='val %d'/><gd name='adj2' fmla='val "
                      "%d'/></avLst></prstGeom>",
                      to_int(fmod(vml_length(xml_get(shape.xml, "startangle"), 1, 0) + 630, 360) * 60000),
                      to_int(fmod(vml_length(xml_get(shape.xml, "endangle"), 1, 90) + 630, 360) * 60000));
    } else if (!xml_child(shape.xml, "imagedata") &&
               (vml_get(shape, "path") || vml_child_get(shape, "path", "v"))) {
        vml_write_geometry(translator->arena, out, shape, POINT(frame.width, frame.height));
    } else {
        buffer_printf(out, "<prstGeom prst='%s'/>", preset_of(shape));
    }
}

static void write_attribute(struct buffer *out, const char *name, const char *value, size_t length)
{
    buffer_printf(out, " %s=\"", name);
    buffer_xml(out, value, length);
    buffer_char(out, '"');
}

static void write_identity(struct buffer *out, const struct xml *element)
{
    const char *id = string_or(xml_get(element, "id"), "0");
    const char *description = string_or(xml_get(element, "alt"), "");
    buffer_printf(out, "<cNvPr hidden='%d'",
                  string_starts_with(string_or(vml_style(element, "visibility"), ""), "hidden"));
    write_attribute(out, "id", id, strlen(id));
    write_attribute(out, "name", id, strlen(id));
    write_attribute(out, "descr", description, strlen(description));
    buffer_string(out, "/>");
}

/* The letters of WordArt have the shape's fill and line. */
static void write_word_art(struct buffer *out, struct vml_shape shape, const struct xml *words)
{
    const char *family = string_or(vml_style(words, "font-family"), "Arial");
    const char *text = xml_get(words, "string");
    if (*family == '"')
        family++;
    buffer_printf(out,
                  "<txBody><bodyPr lIns='0' tIns='0' rIns='0' bIns='0'><prstTxWarp prst='%s'/></bodyPr>"
                  "<p><pPr algn='ctr'/><r><rPr sz='%d' b='%d' i='%d'>",
                  dml_warp_name((size_t)type_number(shape) - FIRST_WORD_ART),
                  to_int(vml_length(vml_style(words, "font-size"), 1, 36) * 100),
                  string_starts_with(string_or(vml_style(words, "font-weight"), ""), "bold"),
                  string_starts_with(string_or(vml_style(words, "font-style"), ""), "italic"));
    vml_write_line(out, shape);
    vml_write_fill(out, shape);
    vml_write_shadow(out, shape);
    buffer_string(out, "<latin");
    write_attribute(out, "typeface", family, strcspn(family, "\";"));
    buffer_string(out, "/></rPr><t>");
    buffer_xml(out, text, strlen(text));
    buffer_string(out, "</t></r></p></txBody>");
}

static void write_text_box(struct translator *translator, const struct xml *element)
{
    const struct xml *box = xml_child(element, "textbox");
    const char *anchor = string_or(vml_style(element, "v-text-anchor"), "t");
    if (!xml_child(box, "txbxContent") ||
        !ARRAY_PUSH(translator->arena, translator->stories, xml_child(box, "txbxContent")))
        return;

    const char *side = "t";
    if (*anchor == 'm') /* "middle" and its variants */
        side = "ctr";
    else if (*anchor == 'b') /* "bottom" and its variants */
        side = "b";

    const char *direction = "horz";
    if (vml_style(box, "mso-layout-flow-alt"))
        direction = "vert270";
    else if (vml_style(box, "layout-flow"))
        direction = "vert";

    buffer_printf(&translator->out, "<txbx/><bodyPr anchor='%s' vert='%s'", side, direction);

    static const struct {
        const char *name;
        double usual;
    } insets[] = {{"lIns", 7.2}, {"tIns", 3.6}, {"rIns", 7.2}, {"bIns", 3.6}};
    for (size_t i = 0; i < COUNT_OF(insets); i++) {
        double inset = vml_length(vml_item(xml_get(box, "inset"), (int)i), 0.75, insets[i].usual);
        buffer_printf(&translator->out, " %s='%d'", insets[i].name, to_int(inset * EMUS_PER_POINT));
    }
    buffer_string(&translator->out, "/>");
}

static void write_shape(struct translator *translator, const struct xml *element)
{
    struct buffer *out = &translator->out;
    const char *type = string_or(xml_get(element, "type"), "");
    if (*type == '#')
        type++;
    struct vml_shape shape = {
        .xml = element,
        .type = table_get_string(translator->types, type),
    };
    struct frame frame = vml_frame(translator->arena, element);
    const struct xml *words = xml_child(element, "textpath");
    const char *name = "wsp";
    if (xml_is(element, "group"))
        name = "grpSp";
    else if (xml_child(element, "imagedata"))
        name = "pic";

    buffer_printf(out, "<%s>", name);
    write_identity(out, element);
    if (xml_is(element, "line") || !string_equal(string_or(vml_get(shape, "connectortype"), "none"), "none"))
        buffer_string(out, "<cNvCnPr/>");
    buffer_string(out, xml_is(element, "group") ? "<grpSpPr>" : "<spPr>");
    write_transform(out, shape, frame);
    if (!xml_is(element, "group") && !xml_get(words, "string")) {
        write_geometry(translator, shape, frame);
        vml_write_fill(out, shape);
        vml_write_line(out, shape);
        vml_write_shadow(out, shape);
    }

    buffer_string(out, xml_is(element, "group") ? "</grpSpPr>" : "</spPr>");
    if (xml_get(words, "string"))
        write_word_art(out, shape, words);
    write_text_box(translator, element);
    XML_EACH (member, element)
        if (xml_is(element, "group") && vml_is_shape(member))
            write_shape(translator, member);
    buffer_printf(out, "</%s>", name);
}

/* The text of a box is Word's in both languages, so it is shared. */
static void graft_stories(struct translator *translator, struct xml *element)
{
    if (xml_is(element, "txbx") && translator->grafted < translator->stories.count)
        element->first = (struct xml *)xml_first(
            dml_compose(translator->arena, "txbx", &translator->stories.items[translator->grafted++], 1));
    else
        for (struct xml *child = element->first; child; child = child->next)
            graft_stories(translator, child);
}

const struct xml *vml_translate(struct arena *arena, const struct table *types, const struct xml *element)
{
    struct translator translator = {.arena = arena, .types = types, .out = {.context = arena->context}};
    write_shape(&translator, element);
    struct xml *root = (struct xml *)dml_parse_written(arena, &translator.out);
    if (root)
        graft_stories(&translator, root);
    return root;
}

const struct xml *vml_translate_fill(struct arena *arena, const struct xml *element)
{
    struct buffer out = {.context = arena->context};
    vml_write_fill(&out, (struct vml_shape){.xml = element});
    return dml_parse_written(arena, &out);
}
