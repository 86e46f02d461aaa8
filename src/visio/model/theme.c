/* Choosing the theme, variant and quick style that a sheet takes ([MS-VSDX] 2.2.7.4). */
#include "visio/model/theme.h"

#include "base/number.h"
#include "base/strings.h"
#include "visio/model/look.h"

enum { AS_THE_PAGE = 65534, FIRST_VARIANT = 100 };

static const struct xml *extension(const struct xml *parent, const char *name)
{
    XML_EACH (ext, xml_child(parent, "extLst"))
        if (xml_child(ext, name))
            return xml_child(ext, name);
    return NULL;
}

static struct theme index_theme(const struct xml *root)
{
    const struct xml *elements = xml_child(root, "themeElements");
    const struct xml *colors = xml_child(elements, "clrScheme");
    const struct xml *fonts = xml_child(elements, "fontScheme");
    const struct xml *lines = extension(elements, "lineStyles");
    const struct xml *text = extension(elements, "fontStylesGroup");

    const struct xml *ids[] = {[SCHEME_COLOR] = extension(colors, "schemeID"),
                               [SCHEME_FONT] = extension(fonts, "schemeID"),
                               [SCHEME_EFFECT] = xml_child(extension(elements, "fmtSchemeEx"), "schemeID"),
                               [SCHEME_CONNECTOR] =
                                   xml_child(extension(elements, "fmtConnectorSchemeEx"), "schemeID")};
    struct theme theme = {
        .colors = colors,
        .background = extension(colors, "bkgnd"),
        .variant_colors = extension(colors, "variationClrSchemeLst"),
        .fonts = fonts,
        .variant_styles = extension(elements, "variationStyleSchemeLst"),
        .shapes.scheme = xml_child(elements, "fmtScheme"),
        .shapes.fill_extras = extension(elements, "fillStyles"),
        .shapes.line_extras = xml_child(lines, "fmtSchemeLineStyles"),
        .shapes.font_styles = xml_child(text, "fontStyles"),
        .connectors.scheme = extension(elements, "fmtConnectorScheme"),
        .connectors.line_extras = xml_child(lines, "fmtConnectorSchemeLineStyles"),
        .connectors.font_styles = xml_child(text, "connectorFontStyles"),
    };
    for (int i = 0; i < SCHEME_COUNT; i++)
        theme.ids[i] = xml_integer(ids[i], "schemeEnum", -1);
    return theme;
}

void visio_add_theme(struct visio *document, const struct xml *root)
{
    (void)ARRAY_PUSH(document->arena, document->themes->list, index_theme(root));
}

static const struct themes *load_themes(struct visio *document)
{
    if (document->themes)
        return document->themes;
    document->themes = ARENA_NEW(document->arena, struct themes);
    if (document->themes && document->source->methods->load_themes)
        document->source->methods->load_themes(document);
    return document->themes;
}

/* A shape that leaves the choice to its page follows the groups that it is in first. */
static int index_of(const struct look *look, name_id name)
{
    int index = AS_THE_PAGE;
    for (const struct sheet *sheet = look->sheet; sheet && index == AS_THE_PAGE; sheet = sheet->parent)
        index = to_int(sheet_number(sheet, name, AS_THE_PAGE));
    if (index == AS_THE_PAGE)
        index = to_int(sheet_number(look->page->sheet, name, 0));
    return index == AS_THE_PAGE ? 0 : index;
}

static const struct theme *find_theme(const struct look *look, enum scheme scheme, name_id cell)
{
    int id = index_of(look, cell);
    if (!id)
        return NULL;
    const struct themes *themes = load_themes(look->document);
    if (!themes || !themes->list.count)
        return NULL;
    ARRAY_EACH (theme, themes->list)
        if (theme->ids[scheme] == id)
            return theme;
    return themes->list.items;
}

/* 2.2.7.4.9 */
static bool is_connector(const struct sheet *sheet)
{
    enum { AUTOMATIC = 0, CONNECTOR = 3 };
    int type = to_int(sheet_number(sheet, N_QuickStyleType, AUTOMATIC));
    if (type == AUTOMATIC && sheet_is_one_dimensional(sheet))
        return true;
    for (; sheet && type == AUTOMATIC; sheet = sheet_inherits_from(sheet, STYLE_LINE))
        if (!sheet->base && !sheet->parent && sheet->type == SHAPE_UNSTATED &&
            string_equal(sheet->universal_name, "Connector"))
            return true;
    return type == CONNECTOR;
}

/* The place, from 1, of the style that a matrix cell selects; 0 for none. */
static int matrix_index(const struct look *look, name_id cell, const char *attribute)
{
    int index = to_int(sheet_number(look->sheet, cell, FIRST_VARIANT));
    if (index < FIRST_VARIANT)
        return index;
    return xml_integer(xml_child_at(look->quick.variant_style, index - FIRST_VARIANT), attribute, 1);
}

/* A connector scheme has fewer styles than a matrix cell can name; the last one serves for the rest. */
static const struct xml *style_at(const struct xml *list, int index)
{
    if (index <= 0)
        return NULL;
    const struct xml *style = xml_first(list);
    for (int place = 1; place < index && style && style->next; place++)
        style = style->next;
    return style;
}

const struct quick_style *theme_quick_style(struct look *look)
{
    struct quick_style *quick = &look->quick;
    if (quick->is_known)
        return quick;
    *quick = (struct quick_style){.is_known = true,
                                  .is_connector = look->as_connector || is_connector(look->sheet)};
    quick->colors = find_theme(look, SCHEME_COLOR, N_ColorSchemeIndex);
    quick->fonts = find_theme(look, SCHEME_FONT, N_FontSchemeIndex);
    quick->effects = find_theme(look, SCHEME_EFFECT, N_EffectSchemeIndex);
    if (quick->colors)
        quick->variant_colors =
            xml_child_at(quick->colors->variant_colors, index_of(look, N_VariationColorIndex));
    if (quick->effects)
        quick->variant_style =
            xml_child_at(quick->effects->variant_styles, index_of(look, N_VariationStyleIndex));

    const struct theme *theme = quick->effects;
    if (quick->is_connector)
        theme = find_theme(look, SCHEME_CONNECTOR, N_ConnectorSchemeIndex);
    if (!theme)
        return quick;
    const struct theme_formats *formats = quick->is_connector ? &theme->connectors : &theme->shapes;
    int fill = matrix_index(look, N_QuickStyleFillMatrix, "fillIdx");
    int line = matrix_index(look, N_QuickStyleLineMatrix, "lineIdx");
    quick->fill = style_at(xml_child(formats->scheme, "fillStyleLst"), fill);
    quick->fill_extras = style_at(formats->fill_extras, fill);
    quick->line = style_at(xml_child(formats->scheme, "lnStyleLst"), line);
    quick->line_extras = style_at(formats->line_extras, line > 0 ? line + 1 : 0); /* This list starts at 0. */
    quick->effect = style_at(xml_child(formats->scheme, "effectStyleLst"),
                             matrix_index(look, N_QuickStyleEffectsMatrix, "effectIdx"));
    quick->font = style_at(formats->font_styles, matrix_index(look, N_QuickStyleFontMatrix, "fontIdx"));
    return quick;
}

/* The element that holds the colour of that QuickStyle number. */
static const struct xml *find_color(const struct quick_style *quick, int index)
{
    static const char *const slots[] = {"dk1",     "lt1",     "accent1", "accent2",
                                        "accent3", "accent4", "accent5", "accent6"};
    const struct theme *theme = quick->colors;
    if (index >= FIRST_VARIANT) {
        const struct xml *variant = xml_child_at(quick->variant_colors, index - FIRST_VARIANT);
        return variant ? variant : xml_child(theme->colors, "accent1");
    }
    if ((size_t)index < COUNT_OF(slots))
        return xml_child(theme->colors, slots[index]);
    return theme->background;
}

struct color theme_color(struct look *look, int index)
{
    static const uint32_t without_theme[] = {0x000000, 0xffffff, 0xc05046, 0x9dbb61, 0xab9ac0,
                                             0x4bacc6, 0xf59d56, 0xffc000, 0xffffff};
    const struct quick_style *quick = theme_quick_style(look);

    /* A variant in one colour uses its first for the four that styles choose from. */
    if (index > FIRST_VARIANT && index < FIRST_VARIANT + 4 &&
        xml_boolean(quick->variant_colors, "monotone", false))
        index = FIRST_VARIANT;
    if (index >= 2 * FIRST_VARIANT) /* These are the variant's colours as they stand. */
        index -= FIRST_VARIANT;

    struct color color = COLOR_BLACK;
    if ((size_t)index < COUNT_OF(without_theme))
        color = color_from_rgb(without_theme[index]);
    if (quick->colors) {
        struct color_scope scope = {.scheme = quick->colors->colors};
        drawingml_color(find_color(quick, index), &scope, &color);
    }
    return color;
}
