/* Repairs for files whose writer saved something else than it meant. Each states its evidence. They apply
 * when formulas are evaluated; the file's own formulas are never rewritten. */
#include "base/strings.h"
#include "visio/model/geometry.h"
#include "visio/recalc/graph.h"

/* Visio saves the formulas that place a data graphic's callouts without their brackets: it means (a-b)*0.5
 * and
 * -(a+b). Evidence: the values that it stores with them are those of the bracketed formulas. Read as written,
 * they would move the callouts. */
const char *repair_placement_formula(struct dependency_graph *graph, const char *text)
{
    static const struct {
        const char *written, *meant;
        bool is_whole_start; /* It counts only at the start of the formula. */
    } slips[] = {
        {"!Height-Height*0.5+User.visDGStackHeight", "!Height*0.5-Height*0.5+User.visDGStackHeight", false},
        {"-Height*0.5+ThePage!User.msvDGCalloutGap", "-Height*0.5-ThePage!User.msvDGCalloutGap", true},
        {"-Width*0.5+ThePage!User.msvDGCalloutGap", "-Width*0.5-ThePage!User.msvDGCalloutGap", true},
    };

    for (size_t i = 0; i < COUNT_OF(slips); i++) {
        const char *at = strstr(text, slips[i].written);
        if (!at || (slips[i].is_whole_start && at != text))
            continue;
        const char *rest = at + strlen(slips[i].written);
        return string_or(
            arena_printf(graph->scratch, "%.*s%s%s", (int)(at - text), text, slips[i].meant, rest), text);
    }
    return text;
}

/* Some writers name a connector's text handle without its section. Evidence: their connectors have a row
 * TextPosition in the Controls section, and no cell of that name. */
const char *repair_cell_name(struct dependency_graph *graph, const char *name)
{
    if (!string_starts_with(name, "TextPosition"))
        return name;
    return string_or(arena_printf(graph->arena, "Controls.%s", name), "");
}

static bool is_bare_zero(const struct sheet *shape, name_id name)
{
    const struct cell *cell = cells_find(shape->cells, name);
    return cell && cell->formula_state == FORMULA_ABSENT && !cell->unit && !cell->is_changed &&
           string_equal(cell->text, "0");
}

/* The cells of one end of a shape, and the side of the pin that it is on. */
struct end_cells {
    name_id x, y;
    double side;
};

static void repair_lost_end(struct dependency_graph *graph, struct live_sheet *sheet, struct end_cells own,
                            struct end_cells other)
{
    const double slack = 1e-6; /* Inches. */
    const struct sheet *shape = sheet->sheet;
    if (!is_bare_zero(shape, own.x) || !is_bare_zero(shape, own.y))
        return;

    double angle = sheet_number(shape, N_Angle, 0);
    double reach = sheet_number(shape, N_Width, 0) / 2 * own.side;
    struct point pin = sheet_point(shape, N_PinX, N_PinY);
    struct point half = {reach * cos(angle), reach * sin(angle)};
    struct point end = point_add(pin, half);
    if (point_distance(point_subtract(pin, half), sheet_point(shape, other.x, other.y)) > slack)
        return;
    if (hypot(end.x, end.y) < slack)
        return;

    struct live_cell *cell = live_cell(graph, sheet, ADDRESS(own.x));
    if (cell)
        warn(graph->context,
             "%s: the end was saved as (0, 0); it is put back where the shape's pin, width and angle have it",
             graph_cell_name(graph, cell));
    visio_write_value(graph->document, sheet->page, sheet->sheet, ADDRESS(own.x), value_number(end.x), true);
    visio_write_value(graph->document, sheet->page, sheet->sheet, ADDRESS(own.y), value_number(end.y), true);
}

/* When Visio breaks glue that runs in a circle, as between two walls, it may save the loose end as (0, 0).
 * Evidence: all that follows from that end is stored as before, and the pin, width and angle, by which the
 * shape is shown, still agree with the other end. */
void repair_lost_ends(struct dependency_graph *graph, struct live_sheet *sheet)
{
    const struct end_cells begin = {.x = N_BeginX, .y = N_BeginY, .side = -1};
    const struct end_cells end = {.x = N_EndX, .y = N_EndY, .side = 1};
    repair_lost_end(graph, sheet, begin, end);
    repair_lost_end(graph, sheet, end, begin);
}
