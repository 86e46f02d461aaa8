/* The value that a quick style gives each themed cell: DrawingML's formats in the ShapeSheet's terms. */
#include "visio/model/look.h"

#include "base/number.h"
#include "base/strings.h"
#include "effects/solid.h"
#include "visio/model/theme.h"

/* DrawingML's units, and its defaults in them (ECMA-376 part 1, 20.1). */
enum { EMUS_PER_INCH = 914400, ANGLE_UNITS_PER_DEGREE = 60000, HUNDRED_PERCENT = 100000 };
enum { DEFAULT_LINE_WIDTH = 9525, DEFAULT_BEVEL_SIZE = 76200 };

/* QuickStyle's numbers of colours. */
enum { THEME_LIGHT = 1, THEME_BACKGROUND = 8, THEME_FIRST_VARIANT = 100 };

/* The bits of the QuickStyleVariation cell: which colours are kept visible. */
enum { KEEP_TEXT_VISIBLE = 2, KEEP_LINE_VISIBLE = 4, KEEP_FILL_VISIBLE = 8 };

static const struct themed nothing = {THEMED_NOTHING};

static struct themed number(double value)
{
    return (struct themed){.kind = THEMED_NUMBER, .number = value};
}

static struct themed opaque(struct color color)
{
    return (struct themed){.kind = THEMED_COLOR, .color = color};
}

/* An attribute in thousandths of a percent, as a share of 1. */
static double share(const struct xml *element, const char *name, double otherwise)
{
    return xml_number(element, name, otherwise) / HUNDRED_PERCENT;
}

static struct themed length(const struct xml *element, const char *name, double otherwise)
{
    if (!element)
        return number(0);
    return number(xml_number(element, name, otherwise) / EMUS_PER_INCH);
}

static double angle(const struct xml *element, const char *name)
{
    return radians(xml_number(element, name, 0) / ANGLE_UNITS_PER_DEGREE);
}

static struct color quick_color(struct look *look, name_id cell)
{
    return theme_color(look, to_int(sheet_number(look->sheet, cell, THEME_FIRST_VARIANT)));
}

/* The colour inside `holder`, or its transparency, with the quick style's colour as the placeholder. */
static struct themed color_in(struct look *look, const struct xml *holder, name_id quick_cell,
                              bool transparency)
{
    const struct theme *theme = look->quick.colors ? look->quick.colors : look->quick.effects;
    struct color_scope scope = {.placeholder = quick_color(look, quick_cell)};
    if (theme)
        scope.scheme = theme->colors;

    struct color color;
    if (!drawingml_color(holder, &scope, &color))
        return nothing;
    if (transparency)
        return number(round((1 - color.alpha / 255.0) * 100) / 100);
    color.alpha = 255;
    return opaque(color);
}

/* A gradient's plain colour is the quick style's own. */
static struct themed plain_color(struct look *look, const struct xml *fill, name_id quick_cell,
                                 bool transparency)
{
    if (xml_is(fill, "pattFill"))
        return color_in(look, xml_child(fill, "fgClr"), quick_cell, transparency);
    if (!xml_is(fill, "gradFill"))
        return color_in(look, fill, quick_cell, transparency);
    if (transparency)
        return number(0);
    return opaque(quick_color(look, quick_cell));
}

/* Where a gradient's focus is between two opposite sides: 0 at the first, 1 in the middle, 2 at the second.
 */
static int focus_third(const struct xml *focus, const char *first, const char *second)
{
    double place = HUNDRED_PERCENT + xml_number(focus, first, 0) - xml_number(focus, second, 0);
    return to_int(clamp(round(place / HUNDRED_PERCENT), 0, 2));
}

/* FillGradientDir: the corner or the centre from which a radial or rectangular gradient starts. */
static int gradient_direction(const struct xml *fill)
{
    enum { LINEAR = 0, ALONG_THE_PATH = 13 };
    static const int radial[3][3] = {{7, 5, 6}, {3, 3, 3}, {2, 4, 1}};
    static const int rectangular[3][3] = {{12, 10, 11}, {10, 10, 10}, {9, 10, 8}};

    const struct xml *path = xml_child(fill, "path");
    if (!path)
        return LINEAR;
    if (string_equal(xml_get(path, "path"), "shape"))
        return ALONG_THE_PATH;

    const struct xml *focus = xml_child(path, "fillToRect");
    int column = focus_third(focus, "l", "r");
    int row = focus_third(focus, "t", "b");
    if (string_equal(xml_get(path, "path"), "rect"))
        return rectangular[row][column];
    return radial[row][column];
}

static struct themed gradient_angle(const struct xml *fill)
{
    const struct xml *linear = xml_child(fill, "lin");
    return linear ? number(angle(linear, "ang")) : nothing;
}

static struct themed pattern(const struct xml *fill, const struct xml *extras)
{
    if (xml_is(fill, "noFill"))
        return number(0);
    return number(xml_number(extras, "pattern", 1));
}

static struct themed stop_value(struct look *look, const struct xml *fill, name_id quick_cell, uint32_t row,
                                name_id name)
{
    const struct xml *stop = xml_child_at(xml_child(fill, "gsLst"), (int)row);
    if (!stop)
        return nothing;
    if (name == N_GradientStopPosition)
        return number(share(stop, "pos", 0));
    return color_in(look, stop, quick_cell, name == N_GradientStopColorTrans);
}

static struct themed fill_value(struct look *look, name_id name)
{
    const struct xml *fill = look->quick.fill;
    if (!fill)
        return nothing;

    switch (name) {
    case N_FillForegnd:
    case N_FillForegndTrans:
        return plain_color(look, fill, N_QuickStyleFillColor, name == N_FillForegndTrans);
    case N_FillBkgnd:
        if (xml_is(fill, "pattFill"))
            return color_in(look, xml_child(fill, "bgClr"), N_QuickStyleFillColor, false);
        return opaque(theme_color(look, THEME_LIGHT));
    case N_FillPattern:
        return pattern(fill, look->quick.fill_extras);
    case N_FillGradientEnabled:
        return number(xml_is(fill, "gradFill"));
    case N_FillGradientDir:
        return number(gradient_direction(fill));
    case N_FillGradientAngle:
        return gradient_angle(fill);
    case N_RotateGradientWithShape:
        return number(xml_boolean(fill, "rotWithShape", true));
    default:
        return nothing;
    }
}

static struct themed sketch_value(const struct xml *sketch, name_id name)
{
    if (name == N_SketchEnabled)
        return number(sketch != NULL);
    if (!sketch)
        return nothing;

    switch (name) {
    case N_SketchAmount:
        return number(xml_number(sketch, "numPts", 5));
    case N_SketchLineChange:
        return number(share(sketch, "lnAmp", 0));
    case N_SketchFillChange:
        return number(share(sketch, "fillAmp", 0));
    case N_SketchLineWeight:
        return length(sketch, "lnWeight", 0);
    default:
        return nothing;
    }
}

static struct themed line_value(struct look *look, name_id name)
{
    static const char *const caps[] = {"rnd", "flat", "sq"};
    static const char *const compounds[] = {"sng", "dbl", "thickThin", "thinThick", "tri"};
    const struct xml *line = look->quick.line;
    if (!line)
        return nothing;
    const struct xml *fill = xml_first(line);
    const struct xml *extras = xml_child(look->quick.line_extras, "lineEx");

    switch (name) {
    case N_LineColor:
    case N_LineColorTrans:
        return plain_color(look, fill, N_QuickStyleLineColor, name == N_LineColorTrans);
    case N_LineWeight:
        return length(line, "w", DEFAULT_LINE_WIDTH);
    case N_LineCap:
        return number(STRING_INDEX(xml_get(line, "cap"), caps, 0));
    case N_CompoundType:
        return number(STRING_INDEX(xml_get(line, "cmpd"), compounds, 0));
    case N_LinePattern:
        return pattern(fill, extras);
    case N_Rounding:
        return length(extras, "rndg", 0);
    case N_BeginArrow:
        return number(xml_number(extras, "start", 0));
    case N_EndArrow:
        return number(xml_number(extras, "end", 0));
    case N_BeginArrowSize:
        return number(xml_number(extras, "startSize", 2));
    case N_EndArrowSize:
        return number(xml_number(extras, "endSize", 2));
    case N_LineGradientEnabled:
        return number(xml_is(fill, "gradFill"));
    case N_LineGradientDir:
        return number(gradient_direction(fill));
    case N_LineGradientAngle:
        return gradient_angle(fill);
    default:
        return sketch_value(xml_child(look->quick.line_extras, "sketch"), name);
    }
}

static struct themed shadow_type(const struct xml *shadow)
{
    enum { SIMPLE = 1, OBLIQUE = 2, INNER = 3 };
    if (xml_is(shadow, "innerShdw"))
        return number(INNER);
    if (xml_number(shadow, "kx", 0) != 0)
        return number(OBLIQUE);
    return number(SIMPLE);
}

static struct themed shadow_value(struct look *look, name_id name)
{
    const struct xml *list = xml_child(look->quick.effect, "effectLst");
    const struct xml *shadow = xml_child(list, "outerShdw");
    if (!shadow)
        shadow = xml_child(list, "innerShdw");
    if (!shadow)
        return nothing;

    double distance = length(shadow, "dist", 0).number;
    switch (name) {
    case N_ShdwForegnd:
    case N_ShdwForegndTrans:
        return color_in(look, shadow, N_QuickStyleShadowColor, name == N_ShdwForegndTrans);
    case N_ShdwPattern:
        return number(1);
    case N_ShapeShdwType:
        return shadow_type(shadow);
    case N_ShapeShdwOffsetX:
        return number(distance * cos(angle(shadow, "dir")));
    case N_ShapeShdwOffsetY:
        return number(-distance * sin(angle(shadow, "dir")));
    case N_ShapeShdwObliqueAngle:
        return number(-angle(shadow, "kx"));
    case N_ShapeShdwScaleFactor:
        return number(share(shadow, "sy", HUNDRED_PERCENT));
    case N_ShapeShdwBlur:
        return length(shadow, "blurRad", 0);
    default:
        return nothing;
    }
}

static struct themed bevel_value(struct look *look, name_id name)
{
    const struct xml *solid = xml_child(look->quick.effect, "sp3d");
    if (!solid)
        return nothing;
    const struct xml *top = xml_child(solid, "bevelT");
    const struct xml *rig = xml_find(look->quick.effect, "scene3d/lightRig");

    switch (name) {
    case N_BevelTopType:
        return number(top ? bevel_profile_named(xml_get(top, "prst")) : 0);
    case N_BevelTopWidth:
        return length(top, "w", DEFAULT_BEVEL_SIZE);
    case N_BevelTopHeight:
        return length(top, "h", DEFAULT_BEVEL_SIZE);
    case N_BevelContourColor:
        return color_in(look, xml_child(solid, "contourClr"), N_QuickStyleShadowColor, false);
    case N_BevelContourSize:
        return length(solid, "contourW", 0);
    case N_BevelMaterialType:
        return number(lighting_material_named(string_or(xml_get(solid, "prstMaterial"), "warmMatte")));
    case N_BevelLightingType:
        return number(lighting_rig_named(xml_get(rig, "rig")));
    case N_BevelLightingAngle:
        return number(xml_number(xml_child(rig, "rot"), "rev", 0) / ANGLE_UNITS_PER_DEGREE);
    default:
        return nothing;
    }
}

static struct themed effect_value(struct look *look, name_id name)
{
    const struct xml *list = xml_child(look->quick.effect, "effectLst");
    const struct xml *glow = xml_child(list, "glow");
    const struct xml *reflection = xml_child(list, "reflection");

    switch (name) {
    case N_GlowColor:
    case N_GlowColorTrans:
        return color_in(look, glow, N_QuickStyleShadowColor, name == N_GlowColorTrans);
    case N_GlowSize:
        return length(glow, "rad", 0);
    case N_SoftEdgesSize:
        return length(xml_child(list, "softEdge"), "rad", 0);
    case N_ReflectionTrans:
        return number(1 - share(reflection, "stA", HUNDRED_PERCENT));
    case N_ReflectionSize:
        return number(reflection ? share(reflection, "endPos", HUNDRED_PERCENT) : 0);
    case N_ReflectionDist:
        return length(reflection, "dist", 0);
    case N_ReflectionBlur:
        return length(reflection, "blurRad", 0);
    default:
        return bevel_value(look, name);
    }
}

static struct themed font_value(const struct theme *theme, const char *script)
{
    if (!theme)
        return nothing;
    const char *family = xml_get(xml_child(xml_child(theme->fonts, "minorFont"), script), "typeface");
    if (string_empty(family))
        return nothing;
    return (struct themed){.kind = THEMED_TEXT, .text = family};
}

static struct themed text_value(struct look *look, name_id name)
{
    const struct quick_style *quick = &look->quick;
    switch (name) {
    case N_Color:
        return color_in(look, xml_child(quick->font, "color"), N_QuickStyleFontColor, false);
    case N_Style:
        return quick->font ? number(xml_number(quick->font, "style", 0)) : nothing;
    case N_Font:
        return font_value(quick->fonts, "latin");
    case N_AsianFont:
        return font_value(quick->fonts, "ea");
    case N_ComplexScriptFont:
        return font_value(quick->fonts, "cs");
    default:
        return nothing;
    }
}

static double contrast(struct color a, struct color b)
{
    return fabs(color_to_hsl(a).luminance - color_to_hsl(b).luminance);
}

/* QuickStyleVariation: a colour too like the page's gives way to white, or to the best of the shape's others.
 */
static struct themed keep_visible(struct look *look, struct themed value, int flag)
{
    /* Both are shares of the luminance, from [MS-VSDX] on the QuickStyleVariation cell. */
    const double least_contrast = 0.1666;
    const double darkest_light_page = 0.7292;

    if (value.kind != THEMED_COLOR || !(to_int(sheet_number(look->sheet, N_QuickStyleVariation, 0)) & flag))
        return value;
    struct color background = theme_color(look, THEME_BACKGROUND);
    if (contrast(value.color, background) >= least_contrast)
        return value;
    if (color_to_hsl(background).luminance <= darkest_light_page)
        return opaque(COLOR_WHITE);

    const struct themed others[] = {fill_value(look, N_FillForegnd), line_value(look, N_LineColor)};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (others[i].kind == THEMED_COLOR &&
            contrast(others[i].color, background) > contrast(value.color, background))
            value = others[i];
    return value;
}

struct themed theme_value(struct look *look, name_id section, uint32_t row, name_id name)
{
    const struct quick_style *quick = theme_quick_style(look);
    if (section == N_FillGradient)
        return stop_value(look, quick->fill, N_QuickStyleFillColor, row, name);
    if (section == N_LineGradient)
        return stop_value(look, xml_first(quick->line), N_QuickStyleLineColor, row, name);
    switch (name_style(name)) {
    case STYLE_LINE:
        return keep_visible(look, line_value(look, name), KEEP_LINE_VISIBLE);
    case STYLE_FILL:
        if (name_is_shadow(name))
            return shadow_value(look, name);
        if (name_is_effect(name))
            return effect_value(look, name);
        if (name == N_FillForegnd)
            return keep_visible(look, fill_value(look, name), KEEP_FILL_VISIBLE);
        return fill_value(look, name);
    case STYLE_TEXT:
        return keep_visible(look, text_value(look, name), KEEP_TEXT_VISIBLE);
    default:
        return nothing;
    }
}
