/* Reading and writing a cell's V and U. */
#include "visio/model/stored.h"

#include "base/number.h"
#include "base/strings.h"
#include "formula/date.h"
#include "formula/locale.h"

#define X CELL_X
#define S CELL_STRING
#define C CELL_COLOR

static const uint8_t known_types[KNOWN_NAME_COUNT] = {
    [N_PinX] = X,
    [N_Width] = X,
    [N_LocPinX] = X,
    [N_BeginX] = X,
    [N_EndX] = X,
    [N_TxtPinX] = X,
    [N_TxtWidth] = X,
    [N_TxtLocPinX] = X,
    [N_ImgOffsetX] = X,
    [N_ImgWidth] = X,
    [N_PageWidth] = X,
    [N_X] = X,
    [N_XDyn] = X,
    [N_PageScale] = X,
    [N_DrawingScale] = X,
    [N_LineWeight] = X,
    [N_Rounding] = X,
    [N_Size] = X,
    [N_LeftMargin] = X,
    [N_RightMargin] = X,
    [N_TopMargin] = X,
    [N_BottomMargin] = X,
    [N_PinY] = CELL_Y,
    [N_Height] = CELL_Y,
    [N_LocPinY] = CELL_Y,
    [N_BeginY] = CELL_Y,
    [N_EndY] = CELL_Y,
    [N_TxtPinY] = CELL_Y,
    [N_TxtHeight] = CELL_Y,
    [N_TxtLocPinY] = CELL_Y,
    [N_ImgOffsetY] = CELL_Y,
    [N_ImgHeight] = CELL_Y,
    [N_PageHeight] = CELL_Y,
    [N_Y] = CELL_Y,
    [N_YDyn] = CELL_Y,
    [N_Angle] = CELL_ANGLE,
    [N_TxtAngle] = CELL_ANGLE,
    [N_Value] = CELL_ANY,
    [N_Name] = S,
    [N_Menu] = S,
    [N_NameUniv] = S,
    [N_Address] = S,
    [N_SubAddress] = S,
    [N_ExtraInfo] = S,
    [N_Description] = S,
    [N_SortKey] = S,
    [N_Format] = S,
    [N_Label] = S,
    [N_Prompt] = S,
    [N_Comment] = S,
    [N_BulletStr] = S,
    [N_LayerMember] = S,
    [N_ClippingPath] = S,
    [N_LangID] = CELL_LANGUAGE,
    [N_NoFill] = CELL_BOOLEAN,
    [N_NoLine] = CELL_BOOLEAN,
    [N_NoShow] = CELL_BOOLEAN,
    [N_FlipX] = CELL_BOOLEAN,
    [N_FlipY] = CELL_BOOLEAN,
    [N_HideText] = CELL_BOOLEAN,
    [N_Invisible] = CELL_BOOLEAN,
    [N_NonPrinting] = CELL_BOOLEAN,
    [N_LineColor] = C,
    [N_FillForegnd] = C,
    [N_FillBkgnd] = C,
    [N_GradientStopColor] = C,
    [N_ShdwForegnd] = C,
    [N_BevelDepthColor] = C,
    [N_BevelContourColor] = C,
    [N_GlowColor] = C,
    [N_TextBkgnd] = C,
    [N_Color] = C,
    [N_Font] = CELL_FONT,
    [N_AsianFont] = CELL_FONT,
    [N_ComplexScriptFont] = CELL_FONT,
    [N_BulletFont] = CELL_FONT,
};

enum cell_type cell_type(const struct visio *document, name_id section, name_id name)
{
    static const char *const strings[] = {"TagName",   "ButtonFace", "Frame",
                                          "HelpTopic", "Copyright",  "ShapeKeywords"};
    if (section == N_Scratch && name != N_X && name != N_Y)
        return CELL_ANY;
    if (name < KNOWN_NAME_COUNT)
        return known_types[name];
    return STRING_INDEX(names_spelling(&document->names, name), strings, -1) >= 0 ? CELL_STRING : CELL_NUMBER;
}

static struct value number_value(const struct cell *cell, const char *stored_unit, enum cell_type type)
{
    if (string_equal(stored_unit, "BOOL") && (cell->number == 0 || cell->number == 1))
        return value_boolean(cell->number != 0);
    if (string_equal(stored_unit, "CY"))
        return value_currency(cell->number, CURRENCY_LOCAL);
    enum unit unit = unit_find(stored_unit, strlen(stored_unit));
    if (!unit && (type == CELL_X || type == CELL_Y || type == CELL_ANGLE))
        unit = type == CELL_ANGLE ? UNIT_ANGLE : UNIT_DRAWING;
    return value_measure(cell->number, unit);
}

static struct value text_value(struct context *context, const char *text, const char *unit,
                               enum cell_type type)
{
    struct value value = value_string(text);
    struct color color;
    double x, y;
    const char *end;
    if ((type == CELL_COLOR || string_equal(unit, "COLOR")) && color_parse(text, &color))
        return value_color(color);
    if (string_equal(unit, "DATE") && date_parse(context, text, NULL, &x))
        return value_measure(x, UNIT_DATE);
    if (string_equal(unit, "CY") && (end = number_scan(text, &x)))
        return value_currency(x, currency_find(end) < 0 ? CURRENCY_LOCAL : currency_find(end));
    if (string_equal(unit, "MULTIDIM") && value_scan(text, &value))
        return value;
    if (string_starts_with(text, "PNT(") && (end = number_scan(text + 4, &x)) && (end = strchr(end, ',')) &&
        number_scan(end + 1 + (end[1] == ' '), &y))
        return value_point(x, y);
    if (string_starts_with(text, "NURBS(") || string_starts_with(text, "POLYLINE("))
        return (struct value){VALUE_GEOMETRY, .text = text};
    return value_string(text);
}

struct value cell_value(const struct visio *document, const struct cell *cell, enum cell_type type)
{
    if (!cell)
        return type == CELL_STRING ? value_string("") : value_number(0);
    const char *unit = names_spelling(&document->names, cell->unit);
    if (type == CELL_LANGUAGE)
        return value_number(locale_number(document->context, cell->text));
    if (type == CELL_STRING || string_equal(unit, "STR"))
        return value_string(cell->text);
    return cell->is_number ? number_value(cell, unit, type)
                           : text_value(document->context, cell->text, unit, type);
}

/* Appends V, and gives U. */
static const char *print_stored(struct buffer *out, struct value value)
{
    char text[DATE_TEXT_SIZE];
    switch (value.kind) {
    case VALUE_STRING:
    case VALUE_GEOMETRY:
        buffer_string(out, value.text);
        return value.kind == VALUE_STRING ? "STR" : *value.text == 'N' ? "NURBS" : "POLYLINE";
    case VALUE_COLOR:
        buffer_printf(out, "#%06x", to_int(value.number));
        return "COLOR";
    case VALUE_CURRENCY:
        buffer_number(out, value.number, 4);
        currency_letters(value.code, text);
        buffer_string(out, text);
        return "CY";
    default:
        break;
    }
    if (value_is_date(value)) {
        date_print_iso(text, value.number);
        buffer_string(out, text);
        return "DATE";
    }
    value_print(out, value);
    return value.kind == VALUE_POINT ? "PNT" : "MULTIDIM";
}

void cell_store(struct visio *document, struct cell *cell, struct value value, enum cell_type type)
{
    const char *unit = value.kind == VALUE_BOOLEAN ? "BOOL" : unit_describe(value.unit)->stored;
    bool is_raised = value.unit && value.dimension != 1 && !unit_is_area(value.unit);
    if (value.kind <= VALUE_BOOLEAN && !value_is_date(value) && !is_raised) {
        char digits[NUMBER_SIZE];
        cell->text = arena_substring(document->arena, digits, number_print_digits(digits, value.number, 16));
    } else {
        struct buffer out = {.context = document->context};
        unit = print_stored(&out, value);
        cell->text = buffer_finish(&out, document->arena);
    }
    cell->text = string_or(cell->text, "");
    cell->number = 0;
    cell->is_number = number_parse(cell->text, &cell->number);
    cell->is_themed = false;
    bool is_default = value.unit == UNIT_DRAWING || value.unit == UNIT_ANGLE;
    if (type == CELL_ANY || value.kind == VALUE_GEOMETRY || (value.unit && !is_default))
        cell->unit = *unit ? names_intern(&document->names, unit, strlen(unit)) : NO_NAME;
}
