/* Formulas that give errors, and stored values that their formulas don't give. Each formula is evaluated
 * once, against the stored values, so nothing changes and one fault doesn't spread to the cells that follow
 * it. */
#include "base/strings.h"
#include "formula/source.h"
#include "page/findings.h"
#include "visio/recalc/graph.h"

/* A shape gets one finding of each kind, for its first cell. */
struct fault {
    const char *cell, *message;
    size_t count;
};

struct inspection {
    struct dependency_graph *graph;
    struct findings *findings;
    struct live_sheet *sheet;
    int page;
    struct fault error, stale;
};

/* These follow the clock, the fonts, the theme, or Visio's own routing and curves, so a difference is no
 * fault of the file. */
static bool is_unsteady(const char *formula, struct address address)
{
    static const char *const signs[] = {"_WALKGLUE", "THEME", "_ELLIPSE_", "PATH", "SHAPETEXT", "Tabs."};
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (strstr(formula, signs[i]))
            return true;
    return address.section == N_Actions || name_style(address.name) == STYLE_FILL ||
           SOURCE_FIND_CALL(formula, FUNCTION_NOW, FUNCTION_RAND, FUNCTION_TEXTWIDTH, FUNCTION_TEXTHEIGHT,
                            FUNCTION_FILENAME, FUNCTION_DOCLASTEDIT, FUNCTION_DOCLASTSAVE,
                            FUNCTION_DOCLASTPRINT, FUNCTION_DOCCREATION, FUNCTION_SETF, FUNCTION_DEPENDSON);
}

static bool is_number(struct value value)
{
    return value.kind == VALUE_NUMBER || value.kind == VALUE_BOOLEAN || value.kind == VALUE_CURRENCY;
}

/* By more than rounding, and other than by a full turn. Texts and colours are left alone, since they vary
 * with language and theme. */
static bool differs(struct value stored, struct value result, enum cell_type type)
{
    double gap = fabs(stored.number - result.number);
    return is_number(stored) && is_number(result) && type != CELL_COLOR && type != CELL_FONT &&
           fabs(gap - 2 * M_PI) > 1e-6 && gap > 1e-3 * fmax(1, fabs(stored.number));
}

static bool add_fault(struct inspection *inspection, struct fault *fault, struct address address)
{
    struct buffer name = {.context = inspection->graph->context};
    fault->count++;
    if (fault->count > 1)
        return false;
    address_print(&name, inspection->graph->document, inspection->sheet->sheet, address);
    fault->cell = buffer_finish(&name, inspection->findings->arena);
    return true;
}

static const char *print(struct arena *arena, struct value value)
{
    struct buffer text = {.context = arena->context};
    buffer_number(&text, value.number, 4);
    return string_or(buffer_finish(&text, arena), "");
}

static void check_cell(void *user, struct address address, const struct cell *stored)
{
    struct inspection *inspection = user;
    struct dependency_graph *graph = inspection->graph;
    struct arena *arena = inspection->findings->arena;
    const struct sheet *sheet = inspection->sheet->sheet;
    if (!cell_is_calculated(sheet, address, stored))
        return;
    const struct visio_page *master;
    const char *text = address_formula(sheet, address, &master);
    if (!text || !context_tick(graph->context))
        return;
    const struct formula *formula = formula_from_infix(&graph->compiler, text);
    struct live_cell *cell = live_cell(graph, inspection->sheet, address);
    if (!cell || !formula || formula->problem || (is_unsteady(text, address) && !stored->error))
        return;

    struct value result = graph_coerce(graph, graph_try(graph, cell, formula), cell->type);
    struct value held = cell_value(graph->document, stored, cell->type);
    if (graph->evaluation.left_to_visio)
        return;
    if (result.kind == VALUE_ERROR && add_fault(inspection, &inspection->error, address))
        inspection->error.message = arena_printf(arena, "%.200s gives %s", text, error_spelling(result.code));
    if (!stored->error && differs(held, result, cell->type) &&
        add_fault(inspection, &inspection->stale, address))
        inspection->stale.message = arena_printf(arena, "it holds %s, but %.200s gives %s",
                                                 print(arena, held), text, print(arena, result));
}

static void report(const struct inspection *inspection, enum finding_code code, struct fault fault,
                   const char *shape)
{
    if (!fault.message)
        return;
    struct place place = {.page = inspection->page, .shape = shape, .cell = fault.cell};
    if (fault.count > 1)
        findings_add(inspection->findings, code, place, "%s; so do %zu more of its cells", fault.message,
                     fault.count - 1);
    else
        findings_add(inspection->findings, code, place, "%s", fault.message);
}

static void check_sheet(struct inspection inspection, struct visio_page *page, const struct sheet *sheet)
{
    if (sheet->is_deleted)
        return;
    inspection.sheet = live_sheet(inspection.graph, page, sheet);
    if (!inspection.sheet)
        return;

    ARRAY_EACH (child, sheet->children)
        check_sheet(inspection, page, *child);
    sheet_visit_cells(sheet, false, check_cell, &inspection);
    if (!inspection.error.count && !inspection.stale.count)
        return;

    const char *shape = NULL;
    if (sheet != page->sheet)
        shape = arena_printf(inspection.findings->arena, "%u", sheet->id);
    report(&inspection, FINDING_FORMULA_ERROR, inspection.error, shape);
    report(&inspection, FINDING_STALE_VALUE, inspection.stale, shape);
}

void visio_check(struct drawing *drawing, struct findings *findings)
{
    struct visio *document = (struct visio *)drawing;
    /* A page that can't be read has been reported as that. */
    if (!visio_start_editing(document)) {
        context_forgive(document->context);
        return;
    }
    for (size_t i = 0; i < drawing->pages.count && context_ok(document->context); i++) {
        struct visio_page *page = visio_page_at(document, i);
        struct inspection inspection = {.graph = document->graph, .findings = findings, .page = (int)i + 1};
        check_sheet(inspection, page, page->sheet);
        ARRAY_EACH (shape, page->shapes)
            check_sheet(inspection, page, *shape);
    }
    document->graph->requests.count = 0; /* Those of SETF. */
    document->graph->evaluation.steps = 0;
}
