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
    {"ShadowStyle", N_ShapeShdwType},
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
    if (themed.kind == THEMED_COLOR)
        return value_color(themed.color);
    if (themed.kind == THEMED_TEXT)
        return value_string(themed.text);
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

/* `text` is what follows "FillStop" or "LineStop", such as "2Color". False if it has no number. */
static bool find_stop(name_id section, const char *text, struct address *address)
{
    double stop;
    const char *part = number_scan(text, &stop);
    if (!part)
        return false;

    *address = ROW_ADDRESS(section, (uint32_t)to_int(stop - 1), N_GradientStopPosition);
    if (string_starts_with_folded(part, "Color"))
        address->name = N_GradientStopColor;
    else if (string_starts_with_folded(part, "Trans"))
        address->name = N_GradientStopColorTrans;
    return true;
}

static name_id find_cell_name(struct dependency_graph *graph, const char *name)
{
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if (string_equal_folded(name, spellings[i].name))
            return spellings[i].cell;
    return cell_name_parse(graph->document, graph->scratch, name).address.name;
}

/* The cell that a name such as "LineWeight" or "FillStop2Color" stands for. */
static struct address themed_address(struct dependency_graph *graph, const char *name)
{
    struct address address;
    if (string_starts_with_folded(name, "FillStop") &&
        find_stop(N_FillGradient, name + strlen("FillStop"), &address))
        return address;
    if (string_starts_with_folded(name, "LineStop") &&
        find_stop(N_LineGradient, name + strlen("LineStop"), &address))
        return address;

    name_id cell = find_cell_name(graph, name);
    if (name_is_character_format(cell))
        return ROW_ADDRESS(N_Character, 0, cell);
    bool is_format = cell >= FIRST_LINE_NAME && cell <= FIRST_TEXT_SECTION_NAME;
    return ADDRESS(is_format ? cell : NO_NAME);
}

/* The colours of a drawing without a theme, as Visio stores them; -1 for other cells. */
static int plain_color(name_id name)
{
    switch (name) {
    case N_FillForegnd:
        return 0x96afcf;
    case N_FillBkgnd:
        return 0xbfcee1;
    case N_LineColor:
        return 0x1f477d;
    case N_ShdwForegnd:
        return 0x464646;
    default:
        return -1;
    }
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

    struct look as_connector = {
        .document = look->document, .page = look->page, .sheet = look->sheet, .as_connector = true};
    if (string_starts_with_folded(name, "Connector")) {
        name = string_or(arena_printf(graph->scratch, "Line%s", name + strlen("Connector")), "");
        bool is_about_arrows = strstr(name, "Begin") || strstr(name, "End");
        if (!is_about_arrows) /* A box has none. */
            look = &as_connector;
    }

    struct address address = themed_address(graph, name);
    if (!is_themed && plain_color(address.name) >= 0 && !look->as_connector)
        return value_color(color_from_rgb((uint32_t)plain_color(address.name)));
    if (address.name == N_FillBkgnd && !xml_is(look->quick.fill, "pattFill"))
        return second_fill_color(graph, look);
    if (otherwise && address.name == N_Style && theme_value(look, N_Character, 0, N_Style).number == 0)
        return *otherwise; /* A theme whose text is plain leaves the style alone. */
    if (!address.name)
        return value_error(ERROR_VALUE);
    return value_from_look(graph, look, address);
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
    if (chosen > 0 && chosen != AS_THE_PAGE)
        return value_number(chosen);
    return value_number(xml_number(variant, "embellishment", MEDIUM));
}

/* The colour as the quick style's gradient would shade it at that stop. */
static struct value shade_as_stop(struct look *look, struct value given, int stop)
{
    const struct quick_style *quick = theme_quick_style(look);
    struct color color = color_from_rgb((uint32_t)to_int(given.number));
    struct color_scope scope = {.placeholder = color};
    if (quick->colors)
        scope.scheme = quick->colors->colors;
    drawingml_color(xml_child_at(xml_child(quick->fill, "gsLst"), stop - 1), &scope, &color);
    return value_color(color);
}

struct value evaluate_theme_function(const struct call *call)
{
    struct dependency_graph *graph = graph_of(call);
    struct live_sheet *sheet = call->sheet;
    struct look *look = &sheet->look;
    graph_read(graph, sheet, ADDRESS(N_TheQuickStyle));
    bool is_themed = theme_quick_style(look)->colors != NULL;

    /* Visio 2007 and 2010 rewrite CELLISTHEMED's argument when a theme is applied to the cell. */
    struct old_theme old = old_theme_of(graph, sheet);
    bool has_old_theme = !is_themed && (old.colors != 0 || old.effects != 0);
    if (has_old_theme && call->function == FUNCTION_THEME)
        return old_theme_value(call, old);
    if (has_old_theme && call->function == FUNCTION_CELLISTHEMED && call_has(call, 0))
        return call->arguments[0];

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

    /* THEMEVAL counts the scheme's eight colours from 1, and QuickStyle from 0. */
    int index = to_int(given.number);
    if (index >= 1 && index <= 8)
        index--;
    return quick_color(look, index);
}
