/* What a cell makes of a result, and whether that differs from what it holds. */
#include "base/number.h"
#include "base/strings.h"
#include "formula/locale.h"
#include "visio/recalc/graph.h"

#include <stdlib.h>

static bool is_held_as_it_is(struct value value, enum cell_type type)
{
    if (type == CELL_ANY || value.kind == VALUE_GEOMETRY || value.kind == VALUE_BOOLEAN)
        return true;
    return (type == CELL_COLOR && value.kind == VALUE_COLOR) ||
           (type == CELL_FONT && value.kind == VALUE_STRING);
}

struct value graph_coerce(struct dependency_graph *graph, struct value value, enum cell_type type)
{
    if (value.kind == VALUE_MISSING || value.kind == VALUE_REFERENCE)
        value = value_number(0);

    if (type == CELL_Y && value.kind == VALUE_POINT)
        return value_number(value.y);
    if (type == CELL_BOOLEAN)
        return formula_convert(&graph->evaluation, value, 'b');
    if (type == CELL_STRING)
        return formula_convert(&graph->evaluation, value, 's');
    if (type == CELL_LANGUAGE && value.kind == VALUE_STRING)
        return value_number(locale_number(graph->context, value.text));
    if (is_held_as_it_is(value, type))
        return value;

    struct color color;
    if (type == CELL_COLOR && value.kind == VALUE_STRING && *value.text == '#' &&
        color_parse(value.text, &color))
        return value_color(color);

    value = formula_convert(&graph->evaluation, value, 'n');
    if (value.kind == VALUE_NUMBER && (value.dimension != 1 || value_is_date(value) || type == CELL_COLOR))
        return value_number(value.number);
    return value;
}

static bool can_be_true_or_false(struct value value)
{
    return value.kind == VALUE_MISSING || value.kind == VALUE_NUMBER || value.kind == VALUE_BOOLEAN;
}

bool value_is_as_held(struct dependency_graph *graph, struct value result, struct value held,
                      enum cell_type type)
{
    const double half_a_second = 0.5 / 86400; /* In days. Files keep whole seconds. */

    /* A font's number meant something only on its writer's machine. */
    if (type == CELL_FONT && result.kind == VALUE_NUMBER && held.kind == VALUE_STRING) {
        const char *face = table_get_number(&graph->document->face_names, (uint64_t)to_int(result.number));
        return string_equal(held.text, string_or(face, held.text));
    }

    if (type == CELL_COLOR && result.kind != held.kind) {
        result = formula_convert(&graph->evaluation, result, 'c');
        held = formula_convert(&graph->evaluation, held, 'c');
    }
    if (result.kind == VALUE_BOOLEAN || held.kind == VALUE_BOOLEAN)
        return can_be_true_or_false(result) && can_be_true_or_false(held) && result.number == held.number;
    if (value_is_date(result) && value_is_date(held))
        return fabs(result.number - held.number) < half_a_second;
    return value_same(result, held);
}

bool values_are_a_rounding_apart(struct value held, struct value result)
{
    const double largest_share = 2e-4;
    if (held.kind == VALUE_NUMBER && result.kind == VALUE_NUMBER)
        return fabs(held.number - result.number) < largest_share * fabs(held.number);
    if (held.kind != VALUE_COLOR || result.kind != VALUE_COLOR)
        return false;

    struct color first = color_from_rgb((uint32_t)to_int(held.number));
    struct color second = color_from_rgb((uint32_t)to_int(result.number));
    return abs(first.red - second.red) <= 1 && abs(first.green - second.green) <= 1 &&
           abs(first.blue - second.blue) <= 1;
}
