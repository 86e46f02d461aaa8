/* The colours, fills and lines of a chart's parts: their own formatting over that of the chart's style. */
#include "chart/appearance.h"

#include "chart/statistics.h"

/* Both of the built-in styles are written as chart style parts. */
// clang-format off
#define SCHEME(name, changes) "<schemeClr val='" name "'>" changes "</schemeClr>"
#define SOLID(color) "<solidFill>" color "</solidFill>"
#define FILLED(role, color) "<" role "><spPr>" SOLID(color) "</spPr></" role ">"
#define LINED(role, width, color) "<" role "><spPr><ln w='" width "'>" SOLID(color) "</ln></spPr></" role ">"
#define BOTH(role, fill, line) "<" role "><spPr>" SOLID(fill) "<ln>" SOLID(line) "</ln></spPr></" role ">"
#define AUTOMATIC "<styleClr val='auto'/>"
#define TEXT SCHEME("tx1", "")
#define PAPER SCHEME("bg1", "")
#define GRAY SCHEME("tx1", "<tint val='75000'/><shade val='95000'/>")
#define LIGHT(share, rest) SCHEME("tx1", "<lumMod val='" share "000'/><lumOff val='" rest "000'/>")
#define LETTERED(role, size, more) \
    "<" role "><fontRef idx='minor'>" LIGHT("65", "35") "</fontRef><defRPr sz='" size "'/>" more "</" role ">"
#define FAINT "<spPr><ln>" SOLID(LIGHT("15", "85")) "</ln></spPr>"

static const char classic_style[] = "<chartStyle>"
    BOTH("chartArea", PAPER, GRAY) FILLED("plotArea", PAPER) FILLED("dataPoint", AUTOMATIC)
    "<dataPointLine><lnRef idx='1'>" AUTOMATIC "</lnRef><spPr><ln w='28575' cap='rnd'/></spPr></dataPointLine>"
    "<dataPointMarker><lnRef idx='1'>" AUTOMATIC "</lnRef><spPr>" SOLID(AUTOMATIC) "</spPr></dataPointMarker>"
    LINED("dataPointWireframe", "9525", AUTOMATIC) LINED("categoryAxis", "9525", GRAY)
    LINED("valueAxis", "9525", GRAY) LINED("gridlineMajor", "9525", GRAY) LINED("floor", "9525", GRAY)
    LINED("gridlineMinor", "9525", SCHEME("tx1", "<tint val='50000'/>")) LINED("dataTable", "9525", GRAY)
    LINED("dropLine", "9525", TEXT) LINED("hiLoLine", "9525", TEXT) LINED("seriesLine", "9525", TEXT)
    LINED("leaderLine", "9525", TEXT) LINED("errorBar", "9525", TEXT) LINED("trendline", "9525", TEXT)
    BOTH("upBar", PAPER, TEXT) BOTH("downBar", SCHEME("tx1", "<tint val='95000'/>"), TEXT)
    "<title><defRPr b='1'/></title><axisTitle><defRPr b='1'/></axisTitle></chartStyle>";

static const char modern_style[] = "<chartStyle>"
    BOTH("chartArea", PAPER, LIGHT("15", "85")) FILLED("dataPoint", AUTOMATIC)
    LINED("dataPointLine", "28575", AUTOMATIC) "<gridlineMajor>" FAINT "</gridlineMajor>"
    "<gridlineMinor>" FAINT "</gridlineMinor><seriesLine>" FAINT "</seriesLine>"
    LETTERED("categoryAxis", "900", FAINT) LETTERED("valueAxis", "900", "") LETTERED("axisTitle", "900", "")
    LETTERED("dataLabel", "900", "") LETTERED("legend", "900", "") LETTERED("title", "1400", "")
    "</chartStyle>";
// clang-format on

/* Classic styles are numbered in six rows of eight (ECMA-376 part 1, 21.2.2.227). A row has a kind of
 * fill, and a column has colours: grays, all accents, or shades of one accent. */
enum { ROW_PLAIN = 0, ROW_WHITE_OUTLINES = 1, ROW_DARK_OUTLINES = 4, ROW_DARK_BACKGROUND = 5 };
enum { COLUMN_GRAYS, COLUMN_ALL_ACCENTS, COLUMN_FIRST_ACCENT };

static int style_column(const struct chart *chart)
{
    return (chart->style_number - 1) % 8;
}

static int style_row(const struct chart *chart)
{
    return (chart->style_number - 1) / 8;
}

void chart_load_style(struct chart *chart)
{
    struct dml_scope *dml = &chart->dml;
    if (chart->is_modern)
        chart->style = dml_tree(dml, part_follow_kind(dml->part, "chartStyle"));
    else
        chart->style = NULL;

    chart->colors = dml_tree(dml, part_follow_kind(dml->part, "chartColorStyle"));
    if (!context_ok(chart->arena->context))
        context_recover(chart->arena->context, "the style of %s", dml->part->name);
    if (!chart->style)
        chart->style = dml_parse(dml, chart->is_modern ? modern_style : classic_style);
    if (style_row(chart) == ROW_DARK_BACKGROUND)
        dml->colors.map = dml_parse(dml, "<clrMap bg1='dk1' tx1='lt1' bg2='dk2' tx2='lt2'/>");
}

/* From dark for the first to light for the last. */
static struct color graded(struct color color, size_t index, size_t count, bool is_reversed)
{
    double change = 1.4 * (double)(index + 1) / (double)(count + 1) - 0.7;
    return drawingml_lighten(color, is_reversed ? -change : change);
}

/* [MS-ODRAWXML] 2.8.3.2 and 2.8.4.2 */
static bool listed_color(const struct chart *chart, size_t index, size_t count, struct color *color)
{
    const char *method = string_or(xml_get(chart->colors, "meth"), "cycle");
    size_t colors = 0;
    size_t variations = 0;
    XML_EACH (child, chart->colors) {
        if (string_ends_with(child->name, "Clr"))
            colors++;
        if (xml_is(child, "variation"))
            variations++;
    }

    if (!colors)
        return false;

    int place = 0;
    if (!string_starts_with(method, "within"))
        place = (int)(index % colors);
    if (!drawingml_color_element(xml_child_at(chart->colors, place), &chart->dml.colors, color))
        return false;

    if (strstr(method, "Linear"))
        *color = graded(*color, index, count, string_ends_with(method, "Reversed"));
    else if (variations)
        *color = drawingml_transformed(
            *color, xml_child_at(chart->colors, (int)(colors + index / colors % variations)));
    return true;
}

struct color chart_color(const struct chart *chart, size_t index, size_t count)
{
    static const double grays[] = {0.115, 0.45, 0.25, 0.015, 0.7, 0.4};
    static const char *const accents[] = {"accent1", "accent2", "accent3", "accent4", "accent5", "accent6"};
    struct color color = COLOR_BLACK;
    if (count <= index)
        count = index + 1;
    if (listed_color(chart, index, count, &color))
        return color;

    int column = style_column(chart);
    switch (column) {
    case COLUMN_GRAYS:
        drawingml_scheme_color("dk1", &chart->dml.colors, &color);
        return drawingml_lighten(color, grays[index % 6]);
    case COLUMN_ALL_ACCENTS:
        drawingml_scheme_color(accents[index % 6], &chart->dml.colors, &color);
        return graded(color, index / 6, (count + 5) / 6, false);
    default:
        drawingml_scheme_color(accents[column - COLUMN_FIRST_ACCENT], &chart->dml.colors, &color);
        return graded(color, index, count, false);
    }
}

static void override_in(const struct dml_scope *scope, struct box box, struct appearance *appearance,
                        const struct xml *owner)
{
    const struct xml *properties = xml_child(owner, "spPr");
    if (dml_find_fill(properties))
        appearance->fill = dml_find_fill(properties);
    if (xml_child(properties, "effectLst")) {
        if (xml_first(xml_child(properties, "effectLst")))
            appearance->effects = properties;
        else
            appearance->effects = NULL;
    }
    dml_read_line(scope, xml_child(properties, "ln"), box, &appearance->line);
}

void appearance_override(const struct chart *chart, struct appearance *appearance, const struct xml *owner)
{
    override_in(&chart->dml, chart->box, appearance, owner);
}

/* What the later rows change: fills, outlines and the width of lines. */
static void apply_numbered_style(const struct chart *chart, const char *role, struct appearance *appearance)
{
    static const char *const grounds[] = {"plotArea", "floor", "backWall", "sideWall"};
    static const double widths[] = {2.25, 3.75, 3.75, 5.25, 3.75, 3.75};
    const struct xml *intense = xml_child_at(xml_find(chart->dml.theme.xml, "fmtScheme/fillStyleLst"), 2);
    int row = style_row(chart);
    bool is_ground = STRING_INDEX(role, grounds, -1) >= 0;

    if (string_equal(role, "dataPointLine")) {
        appearance->line.stroke.width = widths[row];
    } else if (string_equal(role, "dataPoint")) {
        if (row == ROW_WHITE_OUTLINES)
            appearance->line.stroke.paint = paint_solid(COLOR_WHITE);
        else if (row == ROW_DARK_OUTLINES)
            appearance->line.stroke.paint = paint_solid(drawingml_lighten(appearance->color, -0.5));
        else if (row != ROW_PLAIN && intense)
            appearance->fill = intense;
    } else if (is_ground && row == ROW_DARK_OUTLINES) {
        appearance->fill = dml_parse(&chart->dml, SOLID(SCHEME("phClr", "<tint val='20000'/>")));
        appearance->color = COLOR_BLACK;
        if (style_column(chart) >= COLUMN_FIRST_ACCENT)
            appearance->color = chart_color(chart, 0, 1);
    } else if (is_ground && row == ROW_DARK_BACKGROUND) {
        appearance->fill = dml_parse(&chart->dml, SOLID(SCHEME("phClr", "<tint val='95000'/>")));
        appearance->color = COLOR_BLACK;
    }
}

struct appearance chart_appearance(const struct chart *chart, const char *role, const struct xml *owner,
                                   struct color color)
{
    const struct xml *entry = xml_child(chart->style, role);
    struct appearance appearance = {.color = color, .line = DML_NO_LINE};
    struct dml_scope automatic = chart->dml;
    struct dml_scope scope;
    automatic.colors.placeholder = color;
    appearance.fill = dml_theme_style(&automatic, xml_child(entry, "fillRef"), &scope);
    drawingml_color(xml_child(entry, "fillRef"), &automatic.colors, &appearance.color);

    const struct xml *line = dml_theme_style(&automatic, xml_child(entry, "lnRef"), &scope);
    if (!xml_first(xml_child(entry, "lnRef")))
        scope.colors.placeholder = color;
    dml_read_line(&scope, line, chart->box, &appearance.line);
    override_in(&scope, chart->box, &appearance, entry);
    if (!chart->is_modern)
        apply_numbered_style(chart, role, &appearance);
    appearance_override(chart, &appearance, owner);
    return appearance;
}

struct appearance chart_plain_appearance(const struct chart *chart, const char *role, const struct xml *owner)
{
    return chart_appearance(chart, role, owner, COLOR_BLACK);
}

static struct color waterfall_color(const struct chart *chart, const struct series *series, size_t index)
{
    enum { INCREASE, DECREASE, TOTAL, COUNT };
    if (series_is_total(series, index))
        return chart_color(chart, TOTAL, COUNT);
    if (series->values.numbers[index] < 0)
        return chart_color(chart, DECREASE, COUNT);
    return chart_color(chart, INCREASE, COUNT);
}

struct color point_color(const struct chart *chart, const struct series *series, size_t index)
{
    if (index != WHOLE_SERIES && series->plot->kind == PLOT_WATERFALL)
        return waterfall_color(chart, series, index);
    if (index != WHOLE_SERIES && series->plot->varies_colors)
        return chart_color(chart, index, series->values.count);
    return chart_color(chart, series->index, chart->color_count);
}

struct appearance point_appearance_in(const struct chart *chart, const struct series *series, size_t index,
                                      const char *role, struct color color)
{
    struct appearance appearance = chart_appearance(chart, role, series->xml, color);
    appearance_override(chart, &appearance, table_get_number(&series->points, index));
    return appearance;
}

struct appearance point_appearance(const struct chart *chart, const struct series *series, size_t index,
                                   const char *role)
{
    return point_appearance_in(chart, series, index, role, point_color(chart, series, index));
}

struct paint appearance_paint(const struct chart *chart, const struct appearance *appearance, struct box box)
{
    struct dml_scope scope = chart->dml;
    scope.colors.placeholder = appearance->color;
    return dml_paint(&scope, appearance->fill, box, NULL);
}

void chart_paint(const struct chart *chart, struct node *parent, const struct path *path,
                 const struct appearance *appearance)
{
    if (!path || !path->segments.count || !parent)
        return;

    struct node *body = parent;
    if (appearance->effects)
        body = scene_create(chart->arena, MATRIX_IDENTITY);
    struct box box = BOX_EMPTY;
    if (appearance->fill || appearance->effects)
        box = path_bounds(path, MATRIX_IDENTITY);

    struct dml_scope scope = chart->dml;
    scope.colors.placeholder = appearance->color;
    dml_fill(&scope, body, appearance->fill, box, path);
    dml_stroke(body, path, &appearance->line);
    if (appearance->effects)
        dml_attach_with_effects(&scope, parent, body, appearance->effects, frame_from_box(box));
}

void chart_stroke(const struct chart *chart, struct node *parent, const struct path *path,
                  const struct appearance *appearance)
{
    chart_paint(chart, parent, path,
                &(struct appearance){.line = appearance->line, .effects = appearance->effects});
}

void chart_paint_box(const struct chart *chart, struct node *parent, struct box box,
                     const struct appearance *appearance)
{
    struct path *path = path_create(chart->arena);
    if (path)
        path_rectangle(path, box);
    chart_paint(chart, parent, path, appearance);
}

void chart_stroke_line(const struct chart *chart, struct node *parent, struct point from, struct point to,
                       const struct appearance *appearance)
{
    struct path *path = NULL;
    if (appearance->line.stroke.paint.kind != PAINT_NONE)
        path = path_create(chart->arena);
    if (!path)
        return;
    path_move(path, from);
    path_line(path, to);
    chart_stroke(chart, parent, path, appearance);
}

struct appearance band_appearance(const struct chart *chart, const struct plot *plot, size_t band)
{
    const struct scale *scale = &plot->y->scale;
    const struct xml *format = NULL;
    XML_EACH (element, xml_child(plot->xml, "bandFmts"))
        if (chart_number(element, "idx", -1) == (double)band)
            format = element;
    size_t count = (size_t)to_int(clamp(round((scale->max - scale->min) / scale->major), 1, MOST_STEPS));
    const char *role = "dataPoint";
    if (chart_flag(plot->xml, "wireframe", false))
        role = "dataPointWireframe";
    return chart_appearance(chart, role, format, chart_color(chart, band, count));
}

static double end_value(const struct xml *position, struct moments span, double otherwise)
{
    return chart_number(position, "number",
                        mix(span.least, span.most, chart_number(position, "percent", otherwise) / 100));
}

struct color map_color(const struct chart *chart, const struct series *series, double value)
{
    static const char *const names[] = {"minColor", "midColor", "maxColor"};
    const struct xml *colors = xml_descendant(series->xml, "valueColors");
    const struct xml *positions = xml_descendant(series->xml, "valueColorPositions");
    struct moments span = statistics_moments(series->values.numbers, series->values.count);
    struct color base = chart_color(chart, series->index, 1);
    struct color ends[] = {color_mix(base, COLOR_WHITE, 0.8), base, color_mix(base, COLOR_BLACK, 0.25)};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        drawingml_color(xml_child(colors, names[i]), &chart->dml.colors, &ends[i]);

    double low = end_value(xml_child(positions, "min"), span, 0);
    double middle = end_value(xml_child(positions, "mid"), span, 50);
    double high = end_value(xml_child(positions, "max"), span, 100);
    if (xml_integer(positions, "count", 2) != 3) {
        double share = 1;
        if (high > low)
            share = clamp((value - low) / (high - low), 0, 1);
        return color_mix(ends[0], ends[2], share);
    }
    if (value < middle)
        return color_mix(ends[0], ends[1], clamp((value - low) / (middle - low), 0, 1));
    return color_mix(ends[1], ends[2], clamp((value - middle) / (high - middle), 0, 1));
}
