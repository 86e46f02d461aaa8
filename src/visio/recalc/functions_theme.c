/* The functions that take values from the theme. */
#include "base/number.h"
#include "base/strings.h"
#include "visio/model/theme.h"
#include "visio/recalc/graph.h"

/* The names of THEMEVAL that are not also a cell's. */
static const struct {
    const char *name;
    name_id cell;
} spellings[] = {
    {"FillColor", N_FillForegnd},
    {"FillColor2", N_FillBkgnd},
    {"FillTransparency", N_FillForegndTrans},
    {"FillTransparencyBkgnd", N_FillBkgndTrans},
    {"LineTransparency", N_LineColorTrans},
    {"LineRounding", N_Rounding},
    {"LineCompoundType", N_CompoundType},
    {"LineBegin", N_BeginArrow},
    {"LineEnd", N_EndArrow},
    {"LineEnd2", N_EndArrow},
    {"LineBeginSize", N_BeginArrowSize},
    {"LineEndSize", N_EndArrowSize},
    {"ShadowType", N_ShapeShdwType},
    {"ShadowColor", N_ShdwForegnd},
    {"ShadowTransparency", N_ShdwForegndTrans},
    {"ShadowMagnification", N_ShapeShdwScaleFactor},
    {"ShadowBlur", N_ShapeShdwBlur},
    {"ShadowXOffset", N_ShapeShdwOffsetX},
    {"ShadowYOffset", N_ShapeShdwOffsetY},
    {"ShadowDirection", N_ShapeShdwObliqueAngle},
    {"ShadowPattern", N_ShdwPattern},
    {"BevelMaterial", N_BevelMaterialType},
    {"BevelLighting", N_BevelLightingType},
    {"GlowTransparency", N_GlowColorTrans},
    {"LatinFont", N_Font},
    {"ComplexFont", N_ComplexScriptFont},
    {"TextColor", N_Color},
    {"TextStyle", N_Style},
};

static struct value value_from_look(struct dependency_graph *graph, struct look *look, struct address address)
{
    struct themed themed = theme_value(look, address.section, address.row, address.name);
    enum cell_type type = cell_type(graph->document, address.section, address.name);
    if (themed.kind == THEMED_COLOR || themed.kind == THEMED_TEXT)
        return themed.kind == THEMED_COLOR ? value_color(themed.color) : value_string(themed.text);
    if (themed.kind == THEMED_NUMBER)
        return value_measure(themed.number, type == CELL_X ? UNIT_POINT : UNIT_NONE);
    if (address.name == N_ShapeShdwType && look->quick.effects)
        return value_number(1); /* A theme without a shadow still says "simple". */
    const struct cell *plain = address_cell(table_get_number(&graph->document->styles_by_id, 0),
                                            ROW_ADDRESS(address.section, 0, address.name));
    return cell_value(graph->document, plain && !plain->is_themed ? plain : NULL, type);
}

struct value themed_cell_value(struct dependency_graph *graph, struct live_sheet *sheet,
                               struct address address)
{
    graph_read(graph, sheet, ADDRESS(N_TheQuickStyle));
    return value_from_look(graph, &sheet->look, address);
}

/* The QuickStyle number of "Dark", "AccentColor3" and their like, or -1. */
static int color_index(const char *name)
{
    static const struct {
        const char *stem;
        int first;
    } colors[] = {
        {"Dark", 0}, {"Light", 1}, {"AccentColor", 2}, {"BackgroundColor", 8}, {"VariantColor", 100}};
    for (size_t i = 0; i < COUNT_OF(colors); i++)
        if (string_starts_with_folded(name, colors[i].stem))
            return colors[i].first + to_int(clamp(number_or(name + strlen(colors[i].stem), 1), 1, 7)) - 1;
    return -1;
}

/* The cell that a name such as "LineWeight" or "FillStop2Color" stands for. */
static struct address themed_address(struct dependency_graph *graph, const char *name)
{
    bool is_fill = string_starts_with_folded(name, "FillStop");
    double stop = 1;
    const char *part =
        is_fill || string_starts_with_folded(name, "LineStop") ? number_scan(name + 8, &stop) : NULL;
    if (part)
        return ROW_ADDRESS(is_fill ? N_FillGradient : N_LineGradient, (uint32_t)to_int(stop - 1),
                           ascii_lower(*part) == 'c'   ? N_GradientStopColor
                           : ascii_lower(*part) == 't' ? N_GradientStopColorTrans
                                                       : N_GradientStopPosition);
    name_id cell = NO_NAME;
    for (size_t i = 0; i < COUNT_OF(spellings) && !cell; i++)
        cell = string_equal_folded(name, spellings[i].name) ? spellings[i].cell : NO_NAME;
    if (!cell)
        cell = cell_name_parse(graph->document, graph->scratch, name).address.name;
    if (cell > N_Character && cell < N_Paragraph)
        return ROW_ADDRESS(N_Character, 0, cell);
    return ADDRESS(cell < N_LineWeight || cell > N_Character ? NO_NAME : cell);
}

/* The colours of a drawing without a theme, as Visio stores them; -1 for other cells. */
static int plain_color(name_id name)
{
    return name == N_FillForegnd   ? 0x96afcf
           : name == N_FillBkgnd   ? 0xbfcee1
           : name == N_LineColor   ? 0x1f477d
           : name == N_ShdwForegnd ? 0x464646
                                   : -1;
}

/* A theme with no pattern names no second colour, and Visio takes one that stands out from the first. */
static struct value second_fill_color(struct dependency_graph *graph, struct look *look)
{
    struct value first =
        formula_convert(&graph->evaluation, value_from_look(graph, look, ADDRESS(N_FillForegnd)), 'c');
    if (look->quick.is_connector)
        return first;
    bool is_light = color_to_hsl(color_from_rgb((uint32_t)to_int(first.number))).luminance > 205.0 / 240;
    return value_color(color_from_rgb(is_light ? 0 : 0x4d4d4d));
}

/* Without a theme, the variants' colours are the accents. */
static struct value quick_color(struct look *look, int index)
{
    enum { FIRST_ACCENT = 2, FIRST_VARIANT = 100, ACCENTS = 6 };
    if (!look->quick.colors && index >= FIRST_VARIANT && index % FIRST_VARIANT < ACCENTS)
        index = index % FIRST_VARIANT + FIRST_ACCENT;
    return value_color(theme_color(look, index));
}

static struct value named_value(struct dependency_graph *graph, struct look *look, const char *name,
                                const struct value *otherwise)
{
    bool is_themed = look->quick.colors;
    if (color_index(name) >= 0)
        return quick_color(look, color_index(name));
    struct look as_connector = {look->document, look->page, look->sheet, .as_connector = true};
    if (string_starts_with_folded(name, "Connector")) {
        name = string_or(arena_printf(graph->scratch, "Line%s", name + strlen("Connector")), "");
        look = strstr(name, "Begin") || strstr(name, "End") ? look : &as_connector; /* A box has no arrows. */
    }
    struct address address = themed_address(graph, name);
    if (!is_themed && plain_color(address.name) >= 0 && !look->as_connector)
        return value_color(color_from_rgb((uint32_t)plain_color(address.name)));
    if (address.name == N_FillBkgnd && !xml_is(look->quick.fill, "pattFill"))
        return second_fill_color(graph, look);
    if (otherwise && address.name == N_Style && theme_value(look, N_Character, 0, N_Style).number == 0)
        return *otherwise; /* A theme whose text is plain leaves the style alone. */
    return address.name ? value_from_look(graph, look, address) : value_error(ERROR_VALUE);
}

static struct value theme_property(struct look *look, const char *name)
{
    enum { MEDIUM = 2, AS_THE_PAGE = 65534 };
    const struct xml *variant = theme_quick_style(look)->variant_style;
    if (!string_equal_folded(name, "Embellishment"))
        return value_boolean(look->quick.variant_colors &&
                             !xml_boolean(look->quick.variant_colors, "monotone", false));
    double chosen = sheet_number(look->sheet, N_EmbellishmentIndex, 0);
    if (chosen == AS_THE_PAGE)
        chosen = sheet_number(look->page->sheet, N_EmbellishmentIndex, 0);
    return value_number(chosen > 0 && chosen != AS_THE_PAGE ? chosen
                                                            : xml_number(variant, "embellishment", MEDIUM));
}

/* The colour as the quick style's gradient would shade it at that stop. */
static struct value shade_as_stop(struct look *look, struct value given, int stop)
{
    const struct quick_style *quick = theme_quick_style(look);
    struct color color = color_from_rgb((uint32_t)to_int(given.number));
    drawingml_color(xml_child_at(xml_child(quick->fill, "gsLst"), stop - 1),
                    &(struct color_scope){quick->colors ? quick->colors->colors : NULL, NULL, color}, &color);
    return value_color(color);
}

struct value evaluate_theme_function(const struct call *call)
{
    struct dependency_graph *graph = graph_of(call);
    struct live_sheet *sheet = call->sheet;
    struct look *look = &sheet->look;
    graph_read(graph, sheet, ADDRESS(N_TheQuickStyle));
    bool is_themed = theme_quick_style(look)->colors != NULL;
    if (call->function == FUNCTION_ISTHEMED || call->function == FUNCTION_CELLISTHEMED)
        return value_boolean(is_themed);
    if (call->function == FUNCTION_THEMEPROP)
        return theme_property(look, call_text(call, 0));
    if (call->function == FUNCTION_THEMECBV)
        return shade_as_stop(look, call->arguments[0], to_int(call->arguments[1].number));
    if (!is_themed && call_has(call, 1))
        return call->arguments[1];
    if (!call_has(call, 0))
        return value_from_look(graph, look, graph->host_address);
    struct value given = call->arguments[0];
    if (given.kind == VALUE_STRING)
        return named_value(graph, look, given.text, call_has(call, 1) ? &call->arguments[1] : NULL);
    if (given.kind == VALUE_COLOR)
        return given;
    int index = to_int(given.number);
    return quick_color(look, index >= 1 && index <= 8 ? index - 1 : index);
}
