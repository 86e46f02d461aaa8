/* The text of a chart: its style, its size, and putting it somewhere. */
#include "chart/label.h"

static void add_own_runs(struct chain *chain, const struct xml *owner, bool is_modern)
{
    const struct xml *paragraph = xml_find(owner, "txPr/p");
    if (is_modern)
        chain_add(chain, xml_find(paragraph, "r/rPr"));
    chain_add(chain, xml_find(paragraph, "pPr/defRPr"));
}

struct lettering chart_lettering(const struct chart *chart, const char *role, const struct xml *owner,
                                 const struct xml *inherited)
{
    const struct xml *entry = xml_child(chart->style, role);
    const struct xml *general = xml_find(chart->space, "txPr/p/pPr/defRPr");
    const struct xml *body = xml_find(owner, xml_find(owner, "tx/rich") ? "tx/rich/bodyPr" : "txPr/bodyPr");
    struct lettering lettering = {0};
    add_own_runs(&lettering.runs, owner, chart->is_modern);
    add_own_runs(&lettering.runs, inherited, chart->is_modern);
    if (!chart->is_modern && string_equal(role, "title"))
        chain_add(&lettering.runs,
                  dml_parse(&chart->dml, arena_printf(chart->arena, "<defRPr sz='%d'/>",
                                                      to_int(1.2 * xml_number(general, "sz", 1500)))));

    chain_add(&lettering.runs, general);
    chain_add(&lettering.runs, xml_child(entry, "defRPr"));
    chain_add(&lettering.runs, xml_child(entry, "fontRef"));
    chain_add(&lettering.runs, dml_parse(&chart->dml, "<defRPr sz='1000'/>"));
    lettering.style = dml_read_style(&chart->dml, &lettering.runs);
    if (!body)
        body = xml_find(inherited, "txPr/bodyPr");

    double degrees = xml_number(body, "rot", NAN) / 60000;
    if (fabs(degrees) <= 90)
        lettering.angle = radians(degrees);
    else
        lettering.angle = NAN;
    return lettering;
}

struct dml_text chart_read_text(const struct chart *chart, struct text_source source)
{
    struct dml_text text = {0};
    source.uses_default_runs = true;
    if (!chart->is_modern)
        chain_add(&source.lists, dml_parse(&chart->dml, "<lstStyle><lvl1pPr algn='ctr'/></lstStyle>"));
    dml_read_text(&chart->dml, &source, &text);
    return text;
}

struct label label_set_text(const struct chart *chart, struct dml_text *text, double width)
{
    text->is_word = true;
    ARRAY_EACH (paragraph, text->paragraphs)
        *paragraph = (struct paragraph){.spans = paragraph->spans, .alignment = paragraph->alignment};
    const double never_wraps = 1e5;
    if (isfinite(width))
        width = fmax(width, 1);
    else
        width = never_wraps;

    struct text_layout layout = dml_set_text(chart->arena, text, width);
    double left = INFINITY;
    double right = -INFINITY;
    ARRAY_EACH (line, layout.lines) {
        left = fmin(left, line->left);
        right = fmax(right, line->right);
    }

    /* The layout keeps the width that centres its lines. */
    layout.width = right > left ? left + right : 0;
    return (struct label){.layout = layout, .width = fmax(right - left, 0), .height = layout.height};
}

struct label label_set(const struct chart *chart, const struct lettering *lettering, const char *text,
                       double width)
{
    struct paragraph paragraph = {.alignment = ALIGN_CENTER};
    dml_add_span(chart->arena, &paragraph, text, lettering->style);
    struct label label = label_set_text(chart, &(struct dml_text){.paragraphs = {&paragraph, 1, 1}}, width);
    label.angle = isnan(lettering->angle) ? 0 : lettering->angle;
    return label;
}

struct label label_shorten(const struct chart *chart, const struct lettering *lettering, const char *text,
                           double width)
{
    struct label label = label_set(chart, lettering, text, INFINITY);
    size_t length = strlen(string_or(text, ""));
    while (label.width > width && length > 1) {
        length = (size_t)to_int(clamp((double)length * width / label.width, 0, (double)length - 1));
        while (length && (text[length] & 0xc0) == 0x80)
            length--;
        label = label_set(chart, lettering, arena_printf(chart->arena, "%.*s…", (int)length, text), INFINITY);
    }
    return label;
}

double label_longest_word(const struct chart *chart, const struct lettering *lettering, const char *text)
{
    char *words = arena_string(chart->arena, text);
    for (char *at = words; at && *at; at++)
        if (*at == ' ')
            *at = '\n';
    return label_set(chart, lettering, words, INFINITY).width;
}

struct point label_extent(const struct label *label)
{
    double along = fabs(cos(label->angle));
    double across = fabs(sin(label->angle));
    return POINT(label->width * along + label->height * across,
                 label->width * across + label->height * along);
}

struct box label_box(const struct label *label, struct point center)
{
    struct point half = point_scale(label_extent(label), 0.5);
    return box_between(point_subtract(center, half), point_add(center, half));
}

struct point label_beyond(const struct label *label, struct point from, struct point way, double gap)
{
    struct point extent = label_extent(label);
    return point_add(from, point_scale(way, gap + (fabs(way.x) * extent.x + fabs(way.y) * extent.y) / 2));
}

void label_draw(const struct chart *chart, struct node *parent, const struct label *label,
                struct point center)
{
    struct matrix turned = matrix_then(matrix_translate(-label->layout.width / 2, -label->height / 2),
                                       matrix_rotate(label->angle));
    if (label->width > 0)
        dml_draw_lines(&chart->dml,
                       scene_add_group(parent, matrix_then(turned, matrix_translate(center.x, center.y))),
                       label->layout.lines.items, label->layout.lines.count);
}
