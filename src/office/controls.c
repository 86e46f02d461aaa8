/* What a sheet's drawing only wraps ([MS-ODRAWXML] 2.3, compatExt): form controls and embedded objects. */
#include "drawingml/paint.h"
#include "drawingml/vml/vml.h"
#include "office/document.h"
#include "picture/picture.h"

static const double MARK = 9.75;
static const double ARROW_BUTTON = 13;

struct control {
    const char *type;
    bool is_across, is_checked;
};

/* The sheet's element with the wrapper's shape id: a control or an object. */
struct search {
    const char *number;
    char relationship[64];
};

static bool find_wrapped(void *user, const struct xml_tag *tag)
{
    struct search *search = user;
    const struct xml_attribute *shape = xml_tag_find(tag, "shapeId");
    const struct xml_attribute *id = xml_tag_find(tag, "id");
    if (shape && id && id->length < sizeof search->relationship && shape->length == strlen(search->number) &&
        memcmp(shape->value, search->number, shape->length) == 0) {
        memcpy(search->relationship, id->value, id->length);
        search->relationship[id->length] = 0;
    }
    return !string_equal(tag->name, "sheetData");
}

static void draw_panel(struct node *node, struct box box, uint32_t fill, bool is_round)
{
    struct path *path = path_create(scene_arena(node));
    if (!path)
        return;
    if (is_round)
        path_ellipse(path, (struct matrix){box_width(box) / 2, 0, 0, box_height(box) / 2, box_center(box).x,
                                           box_center(box).y});
    else
        path_rectangle(path, box);
    scene_add_path(node, path, paint_solid(color_from_rgb(fill)), FILL_NONZERO,
                   &(struct stroke){.paint = paint_solid(color_from_rgb(0x707070)), .width = 0.75});
}

/* In quarter turns clockwise. */
enum { ARROW_DOWN, ARROW_LEFT, ARROW_UP, ARROW_RIGHT };

/* A button with an arrow that points one of those ways. */
static void draw_arrow(struct node *node, struct box box, int quarters)
{
    static const struct point corners[] = {{-3, -1.5}, {3, -1.5}, {0, 2}};
    struct path *path = path_create(scene_arena(node));
    draw_panel(node, box, 0xf0f0f0, false);
    if (!path)
        return;
    path_polygon(path, corners, COUNT_OF(corners));
    path_transform(path, matrix_then(matrix_rotate(quarters * M_PI / 2),
                                     matrix_translate(box_center(box).x, box_center(box).y)));
    scene_add_fill(node, path, paint_solid(COLOR_BLACK));
}

static void draw_choice(struct node *node, struct box box, bool is_round, bool is_checked)
{
    struct box mark = {2, box_center(box).y - MARK / 2, 2 + MARK, box_center(box).y + MARK / 2};
    struct path *tick = path_create(scene_arena(node));
    draw_panel(node, mark, 0xffffff, is_round);
    if (is_checked && is_round)
        draw_panel(node, box_expand(mark, -2.75), 0, true);
    if (!is_checked || is_round || !tick)
        return;

    path_move(tick, POINT(0.2, 0.5));
    path_line(tick, POINT(0.42, 0.75));
    path_line(tick, POINT(0.82, 0.25));
    path_transform(tick, matrix_onto_box(mark));
    scene_add_stroke(node, tick, &(struct stroke){.paint = paint_solid(COLOR_BLACK), .width = 1.25});
}

static double draw_control(struct node *node, struct control control, struct box box)
{
    const char *type = control.type;
    bool is_spinner = string_equal(type, "Spin");
    bool is_across = control.is_across;
    if (string_equal_folded(type, "CheckBox") || string_equal(type, "Radio")) {
        draw_choice(node, box, string_equal(type, "Radio"), control.is_checked);
        return MARK + 3;
    }

    if (string_equal(type, "GBox"))
        draw_panel(node, BOX(0, fmin(12, box.bottom), box.right, box.bottom), 0xffffff, false);
    else if (!string_equal(type, "Label"))
        draw_panel(node, box, string_equal(type, "Drop") || string_equal(type, "List") ? 0xffffff : 0xf0f0f0,
                   false);

    if (string_equal(type, "Drop"))
        draw_arrow(node, BOX(box.right - ARROW_BUTTON, 0, box.right, box.bottom), ARROW_DOWN);
    if (is_spinner || string_equal(type, "Scroll")) {
        double length = ARROW_BUTTON;
        if (is_spinner)
            length = (is_across ? box.right : box.bottom) / 2;
        if (is_across) {
            draw_arrow(node, BOX(0, 0, length, box.bottom), ARROW_LEFT);
            draw_arrow(node, BOX(box.right - length, 0, box.right, box.bottom), ARROW_RIGHT);
        } else {
            draw_arrow(node, BOX(0, 0, box.right, length), ARROW_UP);
            draw_arrow(node, BOX(0, box.bottom - length, box.right, box.bottom), ARROW_DOWN);
        }
    }
    return 0;
}

/* The number at the end of an id such as "_x0000_s1025". */
static const char *id_number(const char *id)
{
    const char *prefix_end = strrchr(id, 's');
    if (!prefix_end)
        return id;
    return prefix_end + 1;
}

double workbook_draw_control(const struct dml_scope *dml, struct dml_shape *shape)
{
    const char *id = string_or(xml_get(dml_extension(shape->identity, "compatExt"), "spid"), "");
    struct search search = {.number = id_number(id)};
    shape->outline->kind = KIND_OBJECT;
    if (!part_parse(dml->legacy_owner,
                    &(struct xml_handler){.start = find_wrapped, .understands = dml_understands}, &search))
        return 0;

    const struct relationship *wrapped = part_relationship(dml->legacy_owner, search.relationship);
    struct node *node = scene_add_group(shape->node, frame_transform(shape->frame));
    if (wrapped && string_equal(wrapped->kind, "ctrlProp")) {
        const struct xml *control = dml_tree(dml, wrapped->part);
        dml_add_attributes(dml, shape->outline, "control", control);
        struct control state = {
            .type = xml_get(control, "objectType"),
            .is_across = xml_boolean(control, "horiz", false),
            .is_checked = string_equal(xml_get(control, "checked"), "Checked"),
        };
        if (!node)
            return 0;
        return draw_control(node, state, frame_own_box(shape->frame));
    }

    const struct xml *data = NULL;
    if (!wrapped)
        data = xml_child(dml_legacy_shape(dml, id).xml, "ClientData");
    if (data && !string_equal(xml_get(data, "ObjectType"), "Pict")) {
        struct control state = {
            .type = xml_get(data, "ObjectType"),
            .is_across = xml_child(data, "Horiz") != NULL,
            .is_checked = number_or(xml_text(xml_child(data, "Checked")), 0) > 0,
        };
        outline_add_property(dml->arena, shape->outline, "control.objectType", state.type);
        if (!node)
            return 0;
        return draw_control(node, state, frame_own_box(shape->frame));
    }

    if (data)
        dml_add_attributes(dml, shape->outline, "signatureLine", xml_child(data->parent, "signatureline"));
    struct part *object = NULL;
    if (wrapped)
        object = wrapped->part;
    if (office_draw_object(dml, shape, object) || !node)
        return 0;

    const struct picture *picture = dml_load_picture(dml, dml_legacy_picture(dml, id));
    if (picture)
        picture_draw(node, picture, frame_own_box(shape->frame));
    return 0;
}

/* A caption is HTML, broken into lines as its writer saw fit. */
static void write_words(struct buffer *out, const struct xml *element)
{
    static const char spaces[] = " \t\r\n";
    const char *at = xml_text(element);
    for (at += strspn(at, spaces); *at; at += strspn(at, spaces)) {
        size_t length = strcspn(at, spaces);
        buffer_xml(out, at, length);
        buffer_char(out, ' ');
        at += length;
    }
    XML_EACH (child, element)
        write_words(out, child);
}

/* From four numbers of VML's anchor: a column, pixels into it, a row, and pixels into that. */
static void write_marker(struct buffer *out, const char *name, const char *anchor, int first)
{
    const double emus_per_pixel = 9525;
    int column = to_int(vml_length(vml_item(anchor, first), 1, 0));
    int column_offset = to_int(vml_length(vml_item(anchor, first + 1), emus_per_pixel, 0));
    int row = to_int(vml_length(vml_item(anchor, first + 2), 1, 0));
    int row_offset = to_int(vml_length(vml_item(anchor, first + 3), emus_per_pixel, 0));
    buffer_printf(out, "<%s><col>%d</col><colOff>%d</colOff><row>%d</row><rowOff>%d</rowOff></%s>", name,
                  column, column_offset, row, row_offset, name);
}

const struct xml *workbook_wrap(struct arena *arena, const struct xml *shape)
{
    const struct xml *data = xml_child(shape, "ClientData");
    const char *id = string_or(xml_get_qualified(shape, "spid"), string_or(xml_get(shape, "id"), ""));
    const char *type = string_or(xml_get(data, "ObjectType"), "");
    struct buffer out = {.context = arena->context};
    buffer_string(&out, "<twoCellAnchor>");
    write_marker(&out, "from", xml_text(xml_child(data, "Anchor")), 0);
    write_marker(&out, "to", xml_text(xml_child(data, "Anchor")), 4);
    buffer_printf(&out, "<sp><cNvPr id='%d' name=\"", to_int(number_or(id_number(id), 0)));
    buffer_xml(&out, type, strlen(type));
    buffer_string(&out, "\"><extLst><ext><compatExt spid=\"");
    buffer_xml(&out, id, strlen(id));

    bool is_button = string_equal(type, "Button");
    buffer_printf(&out,
                  "\"/></ext></extLst></cNvPr><txBody><bodyPr lIns='2pt' rIns='0' tIns='0' bIns='0' "
                  "anchor='%s'/><p><pPr algn='%s'/><r><rPr sz='%d'/><t>",
                  string_equal(type, "GBox") ? "t" : "ctr", is_button ? "ctr" : "l",
                  to_int(5 * xml_number(xml_descendant(shape, "font"), "size", 160)));
    write_words(&out, xml_child(shape, "textbox"));
    buffer_string(&out, "</t></r></p></txBody></sp></twoCellAnchor>");
    return dml_parse_written(arena, &out);
}
