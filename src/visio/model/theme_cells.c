/* The value that a quick style gives each themed cell: DrawingML's formats in the ShapeSheet's terms. */
#include "visio/model/look.h"

#include "base/number.h"
#include "base/strings.h"
#include "effects/solid.h"
#include "visio/model/theme.h"

enum { EMUS_PER_INCH = 914400, THEME_BACKGROUND = 8 };

static const struct themed nothing = {THEMED_NOTHING};

static struct themed number(double value)
{
    return (struct themed){THEMED_NUMBER, value};
}

static struct themed length(const struct xml *element, const char *name, double otherwise)
{
    return number(element ? xml_number(element, name, otherwise) / EMUS_PER_INCH : 0);
}

static double angle(const struct xml *element, const char *name)
{
    return radians(xml_number(element, name, 0) / 60000);
}

static struct color quick_color(struct look *look, name_id cell)
{
    return theme_color(look, to_int(sheet_number(look->sheet, cell, 100)));
}

/* The colour inside `holder`, or its transparency, with the quick style's colour as the placeholder. */
static struct themed color_in(struct look *look, const struct xml *holder, name_id quick_cell,
                              bool transparency)
{
    const struct theme *theme = look->quick.colors ? look->quick.colors : look->quick.effects;
    struct color_scope scope = {theme ? theme->colors : NULL, NULL, quick_color(look, quick_cell)};
    struct color color;
    if (!drawingml_color(holder, &scope, &color))
        return nothing;
    if (transparency)
        return number(round((1 - color.alpha / 255.0) * 100) / 100);
    color.alpha = 255;
    return (struct themed){THEMED_COLOR, .color = color};
}

/* A gradient's plain colour is the quick style's own. */
static struct themed plain_color(struct look *look, const struct xml *fill, name_id quick_cell,
                                 bool transparency)
{
    if (!xml_is(fill, "gradFill"))
        return color_in(look, xml_is(fill, "pattFill") ? xml_child(fill, "fgClr") : fill, quick_cell,
                        transparency);
    return transparency ? number(0) : (struct themed){THEMED_COLOR, .color = quick_color(look, quick_cell)};
}

/* FillGradientDir: the corner or the centre from which a radial or rectangular gradient starts. */
static int gradient_direction(const struct xml *fill)
{
    const struct xml *path = xml_child(fill, "path"), *focus = xml_child(path, "fillToRect");
    if (!path)
        return 0;
    if (string_equal(xml_get(path, "path"), "shape"))
        return 13;
    int column =
        to_int(clamp(round((1e5 + xml_number(focus, "l", 0) - xml_number(focus, "r", 0)) / 1e5), 0, 2));
    int row = to_int(clamp(round((1e5 + xml_number(focus, "t", 0) - xml_number(focus, "b", 0)) / 1e5), 0, 2));
    static const int radial[3][3] = {{7, 5, 6}, {3, 3, 3}, {2, 4, 1}},
                     rectangular[3][3] = {{12, 10, 11}, {10, 10, 10}, {9, 10, 8}};
    return (string_equal(xml_get(path, "path"), "rect") ? rectangular : radial)[row][column];
}

static struct themed stop_value(struct look *look, const struct xml *fill, name_id quick_cell, uint32_t row,
                                name_id name)
{
    const struct xml *stop = xml_child_at(xml_child(fill, "gsLst"), (int)row);
    if (!stop)
        return nothing;
    return name == N_GradientStopPosition
               ? number(xml_number(stop, "pos", 0) / 1e5)
               : color_in(look, stop, quick_cell, name == N_GradientStopColorTrans);
}

static struct themed fill_value(struct look *look, name_id name)
{
    const struct xml *fill = look->quick.fill;
    switch (fill ? name : NO_NAME) {
    case N_FillForegnd:
    case N_FillForegndTrans:
        return plain_color(look, fill, N_QuickStyleFillColor, name == N_FillForegndTrans);
    case N_FillBkgnd:
        return xml_is(fill, "pattFill")
                   ? color_in(look, xml_child(fill, "bgClr"), N_QuickStyleFillColor, false)
                   : (struct themed){THEMED_COLOR, .color = theme_color(look, 1)};
    case N_FillPattern:
        return number(xml_is(fill, "noFill") ? 0 : xml_number(look->quick.fill_extras, "pattern", 1));
    case N_FillGradientEnabled:
        return number(xml_is(fill, "gradFill"));
    case N_FillGradientDir:
        return number(gradient_direction(fill));
    case N_FillGradientAngle:
        return xml_child(fill, "lin") ? number(angle(xml_child(fill, "lin"), "ang")) : nothing;
    case N_RotateGradientWithShape:
        return number(xml_boolean(fill, "rotWithShape", true));
    default:
        return nothing;
    }
}

static struct themed line_value(struct look *look, name_id name)
{
    static const char *const caps[] = {"rnd", "flat", "sq"}, *const compounds[] = {"sng", "dbl", "thickThin",
                                                                                   "thinThick", "tri"};
    const struct xml *line = look->quick.line, *fill = xml_first(line);
    const struct xml *extras = xml_child(look->quick.line_extras, "lineEx"),
                     *sketch = xml_child(look->quick.line_extras, "sketch");
    switch (line ? name : NO_NAME) {
    case N_LineColor:
    case N_LineColorTrans:
        return plain_color(look, fill, N_QuickStyleLineColor, name == N_LineColorTrans);
    case N_LineWeight:
        return length(line, "w", 9525);
    case N_LineCap:
        return number(STRING_INDEX(xml_get(line, "cap"), caps, 0));
    case N_CompoundType:
        return number(STRING_INDEX(xml_get(line, "cmpd"), compounds, 0));
    case N_LinePattern:
        return number(xml_is(fill, "noFill") ? 0 : xml_number(extras, "pattern", 1));
    case N_Rounding:
        return length(extras, "rndg", 0);
    case N_BeginArrow:
    case N_EndArrow:
        return number(xml_number(extras, name == N_BeginArrow ? "start" : "end", 0));
    case N_BeginArrowSize:
    case N_EndArrowSize:
        return number(xml_number(extras, name == N_BeginArrowSize ? "startSize" : "endSize", 2));
    case N_LineGradientEnabled:
        return number(xml_is(fill, "gradFill"));
    case N_LineGradientDir:
        return number(gradient_direction(fill));
    case N_LineGradientAngle:
        return xml_child(fill, "lin") ? number(angle(xml_child(fill, "lin"), "ang")) : nothing;
    case N_SketchEnabled:
        return number(sketch != NULL);
    case N_SketchAmount:
        return sketch ? number(xml_number(sketch, "numPts", 5)) : nothing;
    case N_SketchLineChange:
    case N_SketchFillChange:
        return sketch ? number(xml_number(sketch, name == N_SketchLineChange ? "lnAmp" : "fillAmp", 0) / 1e5)
                      : nothing;
    case N_SketchLineWeight:
        return sketch ? length(sketch, "lnWeight", 0) : nothing;
    default:
        return nothing;
    }
}

static struct themed shadow_value(struct look *look, const struct xml *shadow, name_id name)
{
    double distance = length(shadow, "dist", 0).number;
    switch (shadow ? name : NO_NAME) {
    case N_ShdwForegnd:
    case N_ShdwForegndTrans:
        return color_in(look, shadow, N_QuickStyleShadowColor, name == N_ShdwForegndTrans);
    case N_ShdwPattern:
        return number(1);
    case N_ShapeShdwType:
        return number(xml_is(shadow, "innerShdw") ? 3 : xml_number(shadow, "kx", 0) != 0 ? 2 : 1);
    case N_ShapeShdwOffsetX:
        return number(distance * cos(angle(shadow, "dir")));
    case N_ShapeShdwOffsetY:
        return number(-distance * sin(angle(shadow, "dir")));
    case N_ShapeShdwObliqueAngle:
        return number(-angle(shadow, "kx"));
    case N_ShapeShdwScaleFactor:
        return number(xml_number(shadow, "sy", 1e5) / 1e5);
    case N_ShapeShdwBlur:
        return length(shadow, "blurRad", 0);
    default:
        return nothing;
    }
}

static struct themed bevel_value(struct look *look, name_id name)
{
    const struct xml *solid = xml_child(look->quick.effect, "sp3d"), *top = xml_child(solid, "bevelT");
    const struct xml *rig = xml_find(look->quick.effect, "scene3d/lightRig");
    switch (solid ? name : NO_NAME) {
    case N_BevelTopType:
        return number(top ? bevel_profile_named(xml_get(top, "prst")) : 0);
    case N_BevelTopWidth:
    case N_BevelTopHeight:
        return length(top, name == N_BevelTopWidth ? "w" : "h", 76200);
    case N_BevelContourColor:
        return color_in(look, xml_child(solid, "contourClr"), N_QuickStyleShadowColor, false);
    case N_BevelContourSize:
        return length(solid, "contourW", 0);
    case N_BevelMaterialType:
        return number(lighting_material_named(string_or(xml_get(solid, "prstMaterial"), "warmMatte")));
    case N_BevelLightingType:
        return number(lighting_rig_named(xml_get(rig, "rig")));
    case N_BevelLightingAngle:
        return number(xml_number(xml_child(rig, "rot"), "rev", 0) / 60000);
    default:
        return nothing;
    }
}

static struct themed effect_value(struct look *look, name_id name)
{
    const struct xml *list = xml_child(look->quick.effect, "effectLst");
    const struct xml *glow = xml_child(list, "glow"), *reflection = xml_child(list, "reflection");
    const struct xml *outer = xml_child(list, "outerShdw");
    switch (name) {
    case N_GlowColor:
    case N_GlowColorTrans:
        return color_in(look, glow, N_QuickStyleShadowColor, name == N_GlowColorTrans);
    case N_GlowSize:
        return length(glow, "rad", 0);
    case N_SoftEdgesSize:
        return length(xml_child(list, "softEdge"), "rad", 0);
    case N_ReflectionTrans:
        return number(1 - xml_number(reflection, "stA", 1e5) / 1e5);
    case N_ReflectionSize:
        return number(reflection ? xml_number(reflection, "endPos", 1e5) / 1e5 : 0);
    case N_ReflectionDist:
    case N_ReflectionBlur:
        return length(reflection, name == N_ReflectionDist ? "dist" : "blurRad", 0);
    default:
        return name >= N_BevelTopType
                   ? bevel_value(look, name)
                   : shadow_value(look, outer ? outer : xml_child(list, "innerShdw"), name);
    }
}

static struct themed text_value(struct look *look, name_id name)
{
    const struct xml *fonts = look->quick.fonts ? xml_child(look->quick.fonts->fonts, "minorFont") : NULL;
    if (name == N_Color)
        return color_in(look, xml_child(look->quick.font, "color"), N_QuickStyleFontColor, false);
    if (name == N_Style)
        return look->quick.font ? number(xml_number(look->quick.font, "style", 0)) : nothing;
    const char *script = name == N_Font                ? "latin"
                         : name == N_AsianFont         ? "ea"
                         : name == N_ComplexScriptFont ? "cs"
                                                       : NULL;
    const char *family = xml_get(xml_child(fonts, script), "typeface");
    return string_empty(family) ? nothing : (struct themed){THEMED_TEXT, .text = family};
}

static double contrast(struct color a, struct color b)
{
    return fabs(color_to_hsl(a).luminance - color_to_hsl(b).luminance);
}

/* QuickStyleVariation: a colour too like the page's gives way to white, or to the best of the shape's others.
 */
static struct themed keep_visible(struct look *look, struct themed value, int flag)
{
    if (value.kind != THEMED_COLOR || !(to_int(sheet_number(look->sheet, N_QuickStyleVariation, 0)) & flag))
        return value;
    struct color background = theme_color(look, THEME_BACKGROUND);
    if (contrast(value.color, background) >= 0.1666)
        return value;
    if (color_to_hsl(background).luminance <= 0.7292)
        return (struct themed){THEMED_COLOR, .color = COLOR_WHITE};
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
        return keep_visible(look, line_value(look, name), 4);
    case STYLE_FILL:
        return name < N_ShdwForegnd
                   ? keep_visible(look, fill_value(look, name), name == N_FillForegnd ? 8 : 0)
                   : effect_value(look, name);
    case STYLE_TEXT:
        return keep_visible(look, text_value(look, name), 2);
    default:
        return nothing;
    }
}
