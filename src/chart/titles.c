/* The titles of a chart and of its axes, and places that the file fixes. */
#include "chart/titles.h"

#include "chart/appearance.h"
#include "chart/label.h"
#include "chart/range.h"

void chart_take_room(struct chart *chart, enum edge edge, double amount)
{
    struct box *room = &chart->room;
    amount = fmin(amount, (edge % 2 ? box_height(*room) : box_width(*room)) * 0.7);
    *(double *[]){&room->left, &room->top, &room->right, &room->bottom}[edge] +=
        edge < EDGE_RIGHT ? amount : -amount;
}

/* Moves and sizes the box as the owner's c:manualLayout says. False if there is none. */
bool chart_manual_box(const struct chart *chart, const struct xml *owner, struct box *box)
{
    const struct xml *layout = xml_find(owner, "layout/manualLayout");
    if (!xml_child(layout, "x") && !xml_child(layout, "y") && !xml_child(layout, "w"))
        return false;
    double width = box_width(chart->box), height = box_height(chart->box);
    double left = clamp(chart_number(layout, "x", 0), -1, 1) * width +
                  (chart_is(layout, "xMode", "edge") ? 0 : box->left);
    double top = clamp(chart_number(layout, "y", 0), -1, 1) * height +
                 (chart_is(layout, "yMode", "edge") ? 0 : box->top);
    width = xml_child(layout, "w") ? clamp(chart_number(layout, "w", 0), 0, 1) * width -
                                         (chart_is(layout, "wMode", "edge") ? left : 0)
                                   : box_width(*box);
    height = xml_child(layout, "h") ? clamp(chart_number(layout, "h", 0), 0, 1) * height -
                                          (chart_is(layout, "hMode", "edge") ? top : 0)
                                    : box_height(*box);
    *box = BOX(left, top, left + fmax(width, 0), top + fmax(height, 0));
    return true;
}

static struct dml_text read_title(struct chart *chart, const struct xml *title,
                                  const struct lettering *lettering, const char *otherwise)
{
    struct paragraph paragraph = {.alignment = ALIGN_CENTER};
    struct dml_text text =
        chart_read_text(chart, (struct text_source){xml_find(title, "tx/rich"), lettering->runs});
    if (!text.paragraphs.count) {
        dml_add_span(chart->arena, &paragraph,
                     string_or(chart_read_name(chart, xml_child(title, "tx")), otherwise), lettering->style);
        (void)ARRAY_PUSH(chart->arena, text.paragraphs, paragraph);
    }
    return text;
}

/* What a title without a text of its own says. NULL if the chart has no title. */
static const char *automatic_title(const struct chart *chart)
{
    const struct plot *plot = chart->plots.count == 1 && !chart->is_modern ? chart->plots.items[0] : NULL;
    bool is_single = plot && (plot->series.count == 1 || plot->kind == PLOT_PIE) && plot->series.count &&
                     xml_child(plot->series.items[0].xml, "tx");
    if (!xml_child(chart->xml, "title") &&
        (!is_single || chart_flag(chart->xml, "autoTitleDeleted", !chart->is_2007)))
        return NULL;
    return is_single ? plot->series.items[0].name : "Chart Title";
}

const char *chart_title_text(struct chart *chart)
{
    const char *otherwise = automatic_title(chart);
    struct dml_text text =
        otherwise ? read_title(chart, xml_child(chart->xml, "title"), &(struct lettering){0}, otherwise)
                  : (struct dml_text){0};
    return dml_plain_text(chart->arena, &text);
}

struct label chart_set_title(struct chart *chart, const struct xml *title, const char *role,
                             const char *otherwise, double angle)
{
    struct lettering lettering = chart_lettering(chart, role, title, NULL);
    struct dml_text text = read_title(chart, title, &lettering, otherwise);
    angle = isnan(lettering.angle) ? angle : lettering.angle;
    double length = fabs(angle) > 1 ? box_height(chart->box) : box_width(chart->box);
    struct label label = label_set_text(chart, &text, chart->is_modern ? 0.9 * length : 0.8 * length);
    label.angle = angle;
    return label;
}

void chart_place_title(struct chart *chart, const struct xml *title, const char *role,
                       const struct label *label, struct point center)
{
    struct box box = label_box(label, center);
    struct appearance appearance = chart_plain_appearance(chart, role, title);
    box = BOX(box.left - 3, box.top - 1.5, box.right + 3, box.bottom + 1.5);
    chart_manual_box(chart, title, &box);
    box = box_transform(box, matrix_translate(fmin(chart->box.right - box.right, 0) - fmin(box.left, 0),
                                              fmin(chart->box.bottom - box.bottom, 0) - fmin(box.top, 0)));
    (void)ARRAY_PUSH(chart->arena, chart->placed, box);
    chart_paint_box(chart, chart->front, box, &appearance);
    label_draw(chart, chart->front, label, box_center(box));
}

void chart_draw_title(struct chart *chart)
{
    const struct xml *title = xml_child(chart->xml, "title");
    const char *otherwise = automatic_title(chart);
    if (!otherwise)
        return;
    struct label label = chart_set_title(chart, title, "title", otherwise, 0);
    double height = label_extent(&label).y, middle = (chart->is_modern ? 5.4 : 9) + height / 2;
    bool is_below = chart_is(title, "pos", "b");
    double x = chart_is(title, "align", "min")   ? 9 + label.width / 2
               : chart_is(title, "align", "max") ? chart->box.right - 9 - label.width / 2
                                                 : box_center(chart->box).x;
    chart_place_title(chart, title, "title", &label,
                      POINT(x, is_below ? chart->room.bottom - middle : chart->room.top + middle));
    if (!chart_flag(title, "overlay", false))
        chart_take_room(chart, is_below ? EDGE_BOTTOM : EDGE_TOP, height + (chart->is_modern ? 4.5 : 9));
}
