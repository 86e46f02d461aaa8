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

/* Classic styles are numbered in six rows of eight (ECMA-376 part 1, 21.2.2.227). */
static int style_row(const struct chart *chart)
{
    return (chart->style_number - 1) / 8;
}

void chart_load_style(struct chart *chart)
{
    struct dml_scope *dml = &chart->dml;
    chart->style = chart->is_modern ? dml_tree(dml, part_follow_kind(dml->part, "chartStyle")) : NULL;
    chart->colors = dml_tree(dml, part_follow_kind(dml->part, "chartColorStyle"));
    if (!context_ok(chart->arena->context))
        context_recover(chart->arena->context, "the style of %s", dml->part->name);
    if (!chart->style)
        chart->style = dml_parse(dml, chart->is_modern ? modern_style : classic_style);
    if (style_row(chart) == 5)
        dml->colors.map = dml_parse(dml, "<clrMap bg1='dk1' tx1='lt1' bg2='dk2' tx2='lt2'/>");
}

/* From dark for the first to light for the last. */
static struct color graded(struct color color, size_t index, size_t count, bool is_reversed)
{
    return drawingml_lighten(color, (1.4 * (double)(index + 1) / (double)(count + 1) - 0.7) *
                                        (is_reversed ? -1 : 1));
}

/* [MS-ODRAWXML] 2.8.3.2 and 2.8.4.2 */
static bool listed_color(const struct chart *chart, size_t index, size_t count, struct color *color)
{
    const char *method = string_or(xml_get(chart->colors, "meth"), "cycle");
    size_t colors = 0, variations = 0;
    XML_EACH (child, chart->colors) {
        colors += string_ends_with(child->name, "Clr");
        variations += xml_is(child, "variation");
    }
    if (!colors ||
        !drawingml_color_element(
            xml_child_at(chart->colors, string_starts_with(method, "within") ? 0 : (int)(index % colors)),
            &chart->dml.colors, color))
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
    struct color color = COLOR_BLACK;
    int column = (chart->style_number - 1) % 8;
    char name[] = "accent1";
    count = count > index ? count : index + 1;
    if (listed_color(chart, index, count, &color))
        return color;
    name[6] = (char)('1' + (column > 1 ? column - 2 : (int)(index % 6)));
    drawingml_scheme_color(column ? name : "dk1", &chart->dml.colors, &color);
    if (!column)
        return drawingml_lighten(color, grays[index % 6]);
    return column > 1 ? graded(color, index, count, false) : graded(color, index / 6, (count + 5) / 6, false);
}

static void override_in(const struct dml_scope *scope, struct box box, struct appearance *appearance,
                        const struct xml *owner)
{
    const struct xml *properties = xml_child(owner, "spPr");
    if (dml_find_fill(properties))
        appearance->fill = dml_find_fill(properties);
    if (xml_child(properties, "effectLst"))
        appearance->effects = xml_first(xml_child(properties, "effectLst")) ? properties : NULL;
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
    int row = style_row(chart), column = (chart->style_number - 1) % 8;
    if (string_equal(role, "dataPointLine")) {
        appearance->line.stroke.width = widths[row];
    } else if (string_equal(role, "dataPoint")) {
        if (row == 1 || row == 4)
            appearance->line.stroke.paint =
                paint_solid(row == 1 ? COLOR_WHITE : drawingml_lighten(appearance->color, -0.5));
        else if (row && intense)
            appearance->fill = intense;
    } else if (row >= 4 && STRING_INDEX(role, grounds, -1) >= 0) {
        appearance->fill = dml_parse(&chart->dml, row == 4 ? SOLID(SCHEME("phClr", "<tint val='20000'/>"))
                                                           : SOLID(SCHEME("phClr", "<tint val='95000'/>")));
        appearance->color = row == 4 && column > 1 ? chart_color(chart, 0, 1) : COLOR_BLACK;
    }
}

struct appearance chart_appearance(const struct chart *chart, const char *role, const struct xml *owner,
                                   struct color color)
{
    const struct xml *entry = xml_child(chart->style, role);
    struct appearance appearance = {.color = color, .line = DML_NO_LINE};
    struct dml_scope automatic = chart->dml, scope;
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

struct color point_color(const struct chart *chart, const struct series *series, size_t index)
{
    if (index != WHOLE_SERIES && series->plot->kind == PLOT_WATERFALL)
        return chart_color(chart, series_is_total(series, index) ? 2 : series->values.numbers[index] < 0, 3);
    return index != WHOLE_SERIES && series->plot->varies_colors
               ? chart_color(chart, index, series->values.count)
               : chart_color(chart, series->index, chart->color_count);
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
    struct node *body = appearance->effects ? scene_create(chart->arena, MATRIX_IDENTITY) : parent;
    struct box box = appearance->fill || appearance->effects ? path_bounds(path, MATRIX_IDENTITY) : BOX_EMPTY;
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
    struct path *path = appearance->line.stroke.paint.kind == PAINT_NONE ? NULL : path_create(chart->arena);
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
        format = chart_number(element, "idx", -1) == (double)band ? element : format;
    size_t count = (size_t)to_int(clamp(round((scale->max - scale->min) / scale->major), 1, MOST_STEPS));
    return chart_appearance(chart,
                            chart_flag(plot->xml, "wireframe", false) ? "dataPointWireframe" : "dataPoint",
                            format, chart_color(chart, band, count));
}

static double end_value(const struct xml *position, struct moments span, double otherwise)
{
    return chart_number(position, "number",
                        mix(span.least, span.most, chart_number(position, "percent", otherwise) / 100));
}

struct color map_color(const struct chart *chart, const struct series *series, double value)
{
    static const char *const names[] = {"minColor", "midColor", "maxColor"};
    const struct xml *colors = xml_descendant(series->xml, "valueColors"),
                     *positions = xml_descendant(series->xml, "valueColorPositions");
    struct moments span = statistics_moments(series->values.numbers, series->values.count);
    struct color base = chart_color(chart, series->index, 1),
                 ends[] = {color_mix(base, COLOR_WHITE, 0.8), base, color_mix(base, COLOR_BLACK, 0.25)};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        drawingml_color(xml_child(colors, names[i]), &chart->dml.colors, &ends[i]);
    double low = end_value(xml_child(positions, "min"), span, 0),
           middle = end_value(xml_child(positions, "mid"), span, 50),
           high = end_value(xml_child(positions, "max"), span, 100);
    if (xml_integer(positions, "count", 2) != 3)
        return color_mix(ends[0], ends[2], high > low ? clamp((value - low) / (high - low), 0, 1) : 1);
    return value < middle ? color_mix(ends[0], ends[1], clamp((value - low) / (middle - low), 0, 1))
                          : color_mix(ends[1], ends[2], clamp((value - middle) / (high - middle), 0, 1));
}
