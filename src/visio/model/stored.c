/* Reading and writing a cell's V and U. */
#include "visio/model/stored.h"

#include "base/number.h"
#include "base/strings.h"
#include "formula/date.h"
#include "formula/locale.h"

static const uint8_t known_types[KNOWN_NAME_COUNT] = {
    [N_PinX] = CELL_X,
    [N_Width] = CELL_X,
    [N_LocPinX] = CELL_X,
    [N_BeginX] = CELL_X,
    [N_EndX] = CELL_X,
    [N_TxtPinX] = CELL_X,
    [N_TxtWidth] = CELL_X,
    [N_TxtLocPinX] = CELL_X,
    [N_ImgOffsetX] = CELL_X,
    [N_ImgWidth] = CELL_X,
    [N_PageWidth] = CELL_X,
    [N_X] = CELL_X,
    [N_XDyn] = CELL_X,
    [N_PageScale] = CELL_X,
    [N_DrawingScale] = CELL_X,
    [N_LineWeight] = CELL_X,
    [N_Rounding] = CELL_X,
    [N_Size] = CELL_X,
    [N_LeftMargin] = CELL_X,
    [N_RightMargin] = CELL_X,
    [N_TopMargin] = CELL_X,
    [N_BottomMargin] = CELL_X,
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
    [N_Name] = CELL_STRING,
    [N_Menu] = CELL_STRING,
    [N_NameUniv] = CELL_STRING,
    [N_Address] = CELL_STRING,
    [N_SubAddress] = CELL_STRING,
    [N_ExtraInfo] = CELL_STRING,
    [N_Description] = CELL_STRING,
    [N_SortKey] = CELL_STRING,
    [N_Format] = CELL_STRING,
    [N_Label] = CELL_STRING,
    [N_Prompt] = CELL_STRING,
    [N_Comment] = CELL_STRING,
    [N_BulletStr] = CELL_STRING,
    [N_LayerMember] = CELL_STRING,
    [N_ClippingPath] = CELL_STRING,
    [N_LangID] = CELL_LANGUAGE,
    [N_NoFill] = CELL_BOOLEAN,
    [N_NoLine] = CELL_BOOLEAN,
    [N_NoShow] = CELL_BOOLEAN,
    [N_FlipX] = CELL_BOOLEAN,
    [N_FlipY] = CELL_BOOLEAN,
    [N_HideText] = CELL_BOOLEAN,
    [N_Invisible] = CELL_BOOLEAN,
    [N_NonPrinting] = CELL_BOOLEAN,
    [N_LineColor] = CELL_COLOR,
    [N_FillForegnd] = CELL_COLOR,
    [N_FillBkgnd] = CELL_COLOR,
    [N_GradientStopColor] = CELL_COLOR,
    [N_ShdwForegnd] = CELL_COLOR,
    [N_BevelDepthColor] = CELL_COLOR,
    [N_BevelContourColor] = CELL_COLOR,
    [N_GlowColor] = CELL_COLOR,
    [N_TextBkgnd] = CELL_COLOR,
    [N_Color] = CELL_COLOR,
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
    if (STRING_INDEX(names_spelling(&document->names, name), strings, -1) >= 0)
        return CELL_STRING;
    return CELL_NUMBER;
}

static struct value number_value(const struct cell *cell, const char *stored_unit, enum cell_type type)
{
    if (string_equal(stored_unit, "BOOL") && (cell->number == 0 || cell->number == 1))
        return value_boolean(cell->number != 0);
    if (string_equal(stored_unit, "CY"))
        return value_currency(cell->number, CURRENCY_LOCAL);

    enum unit unit = unit_find(stored_unit, strlen(stored_unit));
    if (!unit && type == CELL_ANGLE)
        unit = UNIT_ANGLE;
    else if (!unit && (type == CELL_X || type == CELL_Y))
        unit = UNIT_DRAWING;
    return value_measure(cell->number, unit);
}

/* Such as "12.5USD". */
static bool scan_currency(const char *text, struct value *value)
{
    double amount;
    const char *letters = number_scan(text, &amount);
    if (!letters)
        return false;
    int code = currency_find(letters);
    *value = value_currency(amount, code < 0 ? CURRENCY_LOCAL : code);
    return true;
}

/* Such as "PNT(1, 2)". */
static bool scan_point(const char *text, struct value *value)
{
    double x, y;
    if (!string_starts_with(text, "PNT("))
        return false;
    const char *rest = number_scan(text + strlen("PNT("), &x);
    if (rest)
        rest = strchr(rest, ',');
    if (!rest)
        return false;

    rest++;
    if (*rest == ' ')
        rest++;
    if (!number_scan(rest, &y))
        return false;
    *value = value_point(x, y);
    return true;
}

static struct value text_value(struct context *context, const char *text, const char *unit,
                               enum cell_type type)
{
    struct value value = value_string(text);
    struct color color;
    double days;

    if ((type == CELL_COLOR || string_equal(unit, "COLOR")) && color_parse(text, &color))
        return value_color(color);
    if (string_equal(unit, "DATE") && date_parse(context, text, NULL, &days))
        return value_measure(days, UNIT_DATE);
    if (string_equal(unit, "CY") && scan_currency(text, &value))
        return value;
    if (string_equal(unit, "MULTIDIM") && value_scan(text, &value))
        return value;
    if (scan_point(text, &value))
        return value;
    if (string_starts_with(text, "NURBS(") || string_starts_with(text, "POLYLINE("))
        return (struct value){.kind = VALUE_GEOMETRY, .text = text};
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
    if (cell->is_number)
        return number_value(cell, unit, type);
    return text_value(document->context, cell->text, unit, type);
}

/* Appends V, and gives U. */
static const char *print_stored(struct buffer *out, struct value value)
{
    char text[DATE_TEXT_SIZE];
    switch (value.kind) {
    case VALUE_STRING:
        buffer_string(out, value.text);
        return "STR";
    case VALUE_GEOMETRY:
        buffer_string(out, value.text);
        return string_starts_with(value.text, "NURBS") ? "NURBS" : "POLYLINE";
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

/* Whether V is just the number, and U its unit. */
static bool is_stored_as_number(struct value value)
{
    bool is_raised = value.unit && value.dimension != 1 && !unit_is_area(value.unit);
    bool is_numeric = value.kind == VALUE_NUMBER || value.kind == VALUE_BOOLEAN;
    return is_numeric && !value_is_date(value) && !is_raised;
}

void cell_store(struct visio *document, struct cell *cell, struct value value, enum cell_type type)
{
    enum { STORED_DIGITS = 16 }; /* As Visio writes them. */
    const char *unit;
    if (is_stored_as_number(value)) {
        char digits[NUMBER_SIZE];
        size_t length = number_print_digits(digits, value.number, STORED_DIGITS);
        cell->text = arena_substring(document->arena, digits, length);
        unit = value.kind == VALUE_BOOLEAN ? "BOOL" : unit_describe(value.unit)->stored;
    } else {
        struct buffer out = {.context = document->context};
        unit = print_stored(&out, value);
        cell->text = buffer_finish(&out, document->arena);
    }

    cell->text = string_or(cell->text, "");
    cell->number = 0;
    cell->is_number = number_parse(cell->text, &cell->number);
    cell->is_themed = false;

    bool has_default_unit = value.unit == UNIT_DRAWING || value.unit == UNIT_ANGLE;
    if (type == CELL_ANY || value.kind == VALUE_GEOMETRY || (value.unit && !has_default_unit))
        cell->unit = *unit ? names_intern(&document->names, unit, strlen(unit)) : NO_NAME;
}
