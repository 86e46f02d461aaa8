/* The themes of Visio 2007 and 2010. A file names one by the numbers in its pages' User.msvThemeColors and
 * User.msvThemeEffects, and only Visio has the tables behind them.
 *
 * Those below are the results that Visio stored for THEME() in real files. For any other theme a formula
 * can't be evaluated, and its cell keeps the value that it was saved with. */
#include "base/strings.h"
#include "visio/recalc/graph.h"

/* What a new drawing of Visio 2010 has. */
enum { USUAL_COLORS = 36, USUAL_EFFECTS = 16 };

static const struct {
    const char *name;
    uint32_t rgb;
} usual_colors[] = {
    {"LineColor", 0x404040},       {"ConnectorColor", 0x404040}, {"FillColor", 0xffffff},
    {"FillColor2", 0xf0f0f0},      {"ShadowColor", 0xcdcdcd},    {"TextColor", 0x000000},
    {"BackgroundColor", 0xffffff},
};

static const int known_effects[] = {USUAL_EFFECTS, 3};

/* With a number for each of those; NAN where no file has shown it. */
static const struct {
    const char *name;
    double numbers[COUNT_OF(known_effects)];
    enum unit unit;
} effects[] = {
    {"LineWeight", {0.25 / POINTS_PER_INCH, 1.2 / POINTS_PER_INCH}, UNIT_POINT},
    {"LinePattern", {1, 1}},
    {"LineRounding", {0, 0.0625}, UNIT_INCH},
    {"LineTransparency", {0, 0}},
    {"FillPattern", {30, 36}},
    {"FillTransparency", {0, 0}},
    {"ShadowPattern", {1, 1}},
    {"ShadowStyle", {1, 1}},
    {"ShadowTransparency", {0.5, 0.6}},
    {"ShadowXOffset", {0.02, 0.025}, UNIT_INCH},
    {"ShadowYOffset", {-0.02, -0.025}, UNIT_INCH},
    {"ShadowDirection", {0, 0}},
    {"ShadowMagnification", {1, 1}},
    {"ConnectorWeight", {1.0 / POINTS_PER_INCH, 1.0 / POINTS_PER_INCH}, UNIT_POINT},
    {"ConnectorPattern", {1, 1}},
    {"ConnectorRounding", {0, 0.0625}, UNIT_INCH},
    {"ConnectorTransparency", {0, 0}},
    {"ConnectorBegin", {0, 0}},
    {"ConnectorEnd", {5, NAN}},
    {"ConnectorBeginSize", {2, 2}},
    {"ConnectorEndSize", {2, NAN}},
    {"ComplexFont", {0, 0}},
};

/* A shape that has a theme of its own has the row too. 0 is no theme. */
static double find_theme_number(struct dependency_graph *graph, const struct live_sheet *sheet,
                                const char *row_name)
{
    name_id name = names_find(&graph->document->names, row_name);
    if (!name || !sheet->page)
        return 0;

    const struct row *row = section_named_row(sheet_section(sheet->sheet, N_User, 0), name);
    if (!row)
        row = section_named_row(sheet_section(sheet->page->sheet, N_User, 0), name);
    return row_number(row, N_Value, 0);
}

struct old_theme old_theme_of(struct dependency_graph *graph, const struct live_sheet *sheet)
{
    return (struct old_theme){
        .colors = find_theme_number(graph, sheet, "msvThemeColors"),
        .effects = find_theme_number(graph, sheet, "msvThemeEffects"),
    };
}

struct value old_theme_value(const struct call *call, struct old_theme theme)
{
    const char *name =
        call_has(call, 0) && call->arguments[0].kind == VALUE_STRING ? call->arguments[0].text : "";

    /* The effects tint the colours, so those are known only together. */
    if (theme.colors == USUAL_COLORS && theme.effects == USUAL_EFFECTS)
        for (size_t i = 0; i < COUNT_OF(usual_colors); i++)
            if (string_equal_folded(name, usual_colors[i].name))
                return value_color(color_from_rgb(usual_colors[i].rgb));

    for (size_t column = 0; column < COUNT_OF(known_effects); column++) {
        if (known_effects[column] != theme.effects)
            continue;
        for (size_t i = 0; i < COUNT_OF(effects); i++)
            if (string_equal_folded(name, effects[i].name) && !isnan(effects[i].numbers[column]))
                return value_measure(effects[i].numbers[column], effects[i].unit);
    }

    call->evaluation->left_to_visio = "THEME";
    return value_number(0);
}
