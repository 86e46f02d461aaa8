/* Cells by the names that people give them: PAGE/SHAPE!CELL, with suggestions for those that are misspelt. */
#include "base/number.h"
#include "base/strings.h"
#include "base/suggest.h"
#include "formula/source.h"
#include "visio/model/fields.h"
#include "visio/recalc/graph.h"

struct search {
    struct dependency_graph *graph;
    struct suggestions suggestions;
    struct visio_page *page;
    struct sheet *sheet;
    size_t matches;
    struct address address;
};

static bool fail_to_find(struct search *search, const char *kind, const char *where)
{
    return fail(search->graph->context, FAILURE_NOT_FOUND, "there is no %s \"%s\"%s%s", kind,
                search->suggestions.wanted, where ? where : "",
                suggestions_phrase(&search->suggestions, search->graph->scratch));
}

static uint32_t number_in(const char *name)
{
    return *name && !name[strspn(name, "0123456789")] ? (uint32_t)to_int(number_or(name, -1)) : NO_ID;
}

/* As on the command line, a number is a page's place in the file. */
static bool find_page(struct search *search, const char *name)
{
    struct visio *document = search->graph->document;
    uint32_t number = number_in(name);
    search->suggestions = (struct suggestions){name};
    search->page = number >= 1 && number <= document->drawing.pages.count
                       ? visio_page_at(document, number - 1)
                       : visio_find_page(document->is_stencil ? &document->masters : &document->pages, name);
    if (!search->page && !document->is_stencil && number != NO_ID)
        search->page = table_get_number(&document->pages.by_id, number);
    ARRAY_EACH (entry, document->drawing.pages)
        suggestions_offer(&search->suggestions, entry->name);
    return search->page;
}

static void match_shapes(struct search *search, struct sheet *const *shapes, size_t count)
{
    const char *name = search->suggestions.wanted;
    for (size_t i = 0; i < count; i++) {
        if (shapes[i]->is_deleted)
            continue;
        if (string_equal_folded(shapes[i]->name, name) ||
            string_equal_folded(shapes[i]->universal_name, name))
            search->sheet = shapes[i], search->matches++;
        suggestions_offer(&search->suggestions, string_or(shapes[i]->name, shapes[i]->universal_name));
        match_shapes(search, shapes[i]->children.items, shapes[i]->children.count);
    }
}

static bool find_shape(struct search *search, const char *name)
{
    struct visio_page *page = search->page;
    uint32_t id = number_in(string_starts_with_folded(name, "Sheet.") ? name + strlen("Sheet.") : name);
    search->suggestions = (struct suggestions){name};
    if ((search->sheet = string_equal_folded(name, "ThePage") ? page->sheet : visio_find_shape(page, id)))
        return true;
    match_shapes(search, page->shapes.items, page->shapes.count);
    if (search->matches > 1)
        return fail(search->graph->context, FAILURE_ARGUMENT,
                    "%zu shapes on page \"%s\" are named \"%s\"; give the id of one, such as %u",
                    search->matches, page->name, name, search->sheet->id);
    return search->sheet ||
           fail_to_find(search, "shape", arena_printf(search->graph->scratch, " on page \"%s\"", page->name));
}

static bool has_cell(const struct search *search, const struct sheet *sheet, const char *name)
{
    struct cell_name parsed = cell_name_parse(search->graph->document, search->graph->scratch, name);
    struct address address;
    return cell_name_locate(&parsed, sheet, &address) && address_own_cell(sheet, address);
}

/* Pages' and shapes' names may hold slashes themselves. */
static bool find_sheet(struct search *search, char *name, const char *cell)
{
    struct visio *document = search->graph->document;
    if (string_equal_folded(name, "TheDoc") && (search->sheet = document->sheet))
        return true;
    for (char *slash = strchr(name, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (find_page(search, name))
            return find_shape(search, slash + 1);
        *slash = '/';
    }
    bool has_one_page = document->drawing.pages.count == 1;
    /* With one page, "1" may be the page or a shape. */
    if (find_page(search, name) &&
        (!has_one_page || number_in(name) == NO_ID || !visio_find_shape(search->page, number_in(name)) ||
         has_cell(search, search->page->sheet, cell)))
        return (search->sheet = search->page->sheet);
    if (has_one_page && !strchr(name, '/')) {
        search->page = visio_page_at(document, 0);
        return find_shape(search, name);
    }
    *strchrnul(name, '/') = '\0';
    find_page(search, name);
    return fail_to_find(search, "page", NULL);
}

static void offer_cell(void *user, struct address address, const struct cell *cell)
{
    struct search *search = user;
    struct buffer out = {.context = search->graph->context};
    (void)cell;
    address_print(&out, search->graph->document, search->sheet, address);
    suggestions_offer(&search->suggestions, buffer_finish(&out, search->graph->scratch));
}

static bool find_cell(struct search *search, const char *name)
{
    struct visio *document = search->graph->document;
    struct cell_name parsed = cell_name_parse(document, search->graph->scratch, name);
    if (cell_name_locate(&parsed, search->sheet, &search->address) &&
        (address_cell(search->sheet, search->address) ||
         name_is_cell(search->address.section, search->address.name)))
        return true;
    search->suggestions = (struct suggestions){name};
    sheet_visit_cells(search->sheet, true, offer_cell, search);
    for (name_id known = 1; known < KNOWN_NAME_COUNT; known++)
        if (name_is_cell(NO_NAME, known))
            suggestions_offer(&search->suggestions, names_spelling(&document->names, known));
    bool is_shape = search->page && search->sheet != search->page->sheet;
    return fail_to_find(search, "cell",
                        is_shape ? arena_printf(search->graph->scratch, " in shape %u on page \"%s\"",
                                                search->sheet->id, search->page->name)
                                 : NULL);
}

static bool find(struct search *search, struct visio *document, const char *name)
{
    if (!visio_start_editing(document))
        return false;
    *search = (struct search){document->graph};
    arena_clear(document->graph->scratch);
    char *sheet = arena_string(document->graph->scratch, name), *mark = sheet ? strrchr(sheet, '!') : NULL;
    if (!mark)
        return fail(document->context, FAILURE_ARGUMENT, "\"%s\" names no cell: write it as PAGE/SHAPE!CELL",
                    name);
    *mark = '\0';
    return find_sheet(search, sheet, mark + 1) && find_cell(search, mark + 1);
}

static bool is_text(struct address address)
{
    return !address.section && address.name == N_TheText;
}

/* A new formula that names what isn't there is a slip, and would leave the old value in place unnoticed. */
static bool check_references(struct search *search, struct live_cell *cell, const struct formula *formula)
{
    struct dependency_graph *graph = search->graph;
    if (SOURCE_FIND_CALL(formula->text, FUNCTION_IFERROR, FUNCTION_ISERR, FUNCTION_ISERROR))
        return true;
    for (size_t i = 0; i < formula->count; i++) {
        const struct instruction *at = &formula->items[i];
        struct search other = {graph, .page = search->page, .sheet = search->sheet};
        if (at->operation == OP_SHEET && !at->is_qualified) {
            struct live_sheet *sheet = scope_find_sheet(graph, cell->sheet, NULL, at->reference->name);
            if (!sheet)
                return fail(graph->context, FAILURE_NOT_FOUND, "%s: there is no sheet \"%s\"",
                            graph_cell_name(graph, cell), at->reference->name);
            other.page = sheet->page, other.sheet = sheet->sheet, at++;
        } else if (at->is_qualified) {
            continue;
        }
        if (at->operation == OP_CELL && !find_cell(&other, at->reference->name))
            return false;
    }
    return true;
}

/* Shells take quotes away, so a text often arrives without them. */
static bool lacks_quotes(struct search *search, const struct live_cell *cell, const struct formula *formula)
{
    bool takes_text = cell->type == CELL_ANY || cell->type == CELL_STRING || cell->type == CELL_FONT ||
                      is_text(cell->address);
    if (!takes_text || !*formula->text || strpbrk(formula->text, "\"(!.=*+"))
        return false;
    if (formula->problem || formula->count != 1 || formula->items->operation != OP_CELL)
        return formula->problem;
    name_id name =
        cell_name_parse(search->graph->document, search->graph->scratch, formula->text).address.name;
    return !name || !(sheet_cell(search->sheet, name) || name_is_cell(NO_NAME, name));
}

/* Constants that Visio would take, but hardly as they are meant. */
static bool check_constant(struct dependency_graph *graph, const struct live_cell *cell,
                           const struct formula *formula)
{
    if (formula->count != 1 || formula->items->operation != OP_VALUE)
        return true;
    struct value value = *formula->items->value, number;
    bool is_measure = cell->type == CELL_X || cell->type == CELL_Y || cell->type == CELL_ANGLE;
    if (value.kind == VALUE_STRING && (is_measure || cell->type == CELL_COLOR) &&
        !value_to_number(value, &number) && graph_coerce(graph, value, cell->type).kind != VALUE_COLOR)
        return fail(graph->context, FAILURE_ARGUMENT, "%s takes %s, not %.80s", graph_cell_name(graph, cell),
                    is_measure ? "a number, with or without a unit" : "a colour, as RGB(255,0,0) or #ff0000",
                    formula->text);
    bool is_angle = cell->type == CELL_ANGLE;
    bool is_small = cell->address.name == N_Size || cell->address.name == N_LineWeight;
    if (value.kind == VALUE_NUMBER && !value.unit &&
        (is_angle ? value.number > 2 * M_PI : is_small && value.number >= 1))
        warn(graph->context, "%s: a bare number is in %s; did you mean %s %s?", graph_cell_name(graph, cell),
             is_angle ? "radians" : "inches", formula->text, is_angle ? "deg" : "pt");
    return true;
}

/* The formula that the user gives for a cell. NULL, with the cause, if it is a slip. */
static const struct formula *read_formula(struct search *search, struct live_cell *cell, const char *text)
{
    struct dependency_graph *graph = search->graph;
    if (cell->type == CELL_COLOR && *text == '#' && !error_find(text))
        text = string_or(arena_printf(graph->scratch, "\"%s\"", text), "");
    const struct formula *formula = formula_from_infix(&graph->compiler, text);
    if (!formula)
        return NULL;
    if (lacks_quotes(search, cell, formula))
        (void)fail(graph->context, FAILURE_ARGUMENT,
                   "%s: %.200s is no formula or cell; a text goes in double quotes",
                   graph_cell_name(graph, cell), formula->text);
    return context_ok(graph->context) && check_references(search, cell, formula) &&
                   check_constant(graph, cell, formula)
               ? formula
               : NULL;
}

static bool set_text(struct search *search, struct live_cell *cell, const struct formula *formula)
{
    struct dependency_graph *graph = search->graph;
    struct value text = formula_convert(&graph->evaluation, graph_try(graph, cell, formula), 's');
    if (!search->page || search->sheet == search->page->sheet)
        return fail(graph->context, FAILURE_ARGUMENT, "%s: only a shape has a text",
                    graph_cell_name(graph, cell));
    if (graph->evaluation.left_to_visio)
        return fail(graph->context, FAILURE_ARGUMENT, "%s: %s() needs Visio itself",
                    graph_cell_name(graph, cell), graph->evaluation.left_to_visio);
    if (text.kind != VALUE_STRING)
        return fail(graph->context, FAILURE_ARGUMENT, "%s: the formula gives %s",
                    graph_cell_name(graph, cell), error_spelling(text.code));
    return visio_write_text(graph->document, search->page, search->sheet, text.text) &&
           visio_update(graph->document);
}

/* Puts the cell back as it was, after a formula that closed a circle. */
static bool undo(struct dependency_graph *graph, struct live_cell *cell, struct cell old, bool was_own)
{
    const char *cycle = graph->written_cycle;
    graph->written_cycle = NULL;
    graph_touch(graph, cell);
    struct cell *stored = address_claim(graph->document, cell->sheet->sheet, cell->address);
    if (stored) {
        old.is_new = stored->is_new;
        old.is_changed = old.has_new_formula = true;
        old.formula_state = was_own ? old.formula_state : FORMULA_INHERITED;
        *stored = old;
        cell->has_value = false;
        cell->changed_in = graph->pass;
    }
    visio_update(graph->document);
    return fail(graph->context, FAILURE_ARGUMENT, "the formula would close a circle: %s", cycle);
}

bool visio_set_cell(struct visio *document, const char *name, const char *text, bool is_forced)
{
    struct search search;
    if (!find(&search, document, name))
        return false;
    struct dependency_graph *graph = document->graph;
    struct live_cell *cell = live_cell(graph, live_sheet(graph, search.page, search.sheet), search.address);
    const struct formula *formula = cell ? read_formula(&search, cell, text) : NULL;
    if (!formula)
        return false;
    if (is_text(search.address) && !formula->problem) /* Writing it as a formula names the problem. */
        return set_text(&search, cell, formula);
    const struct cell *found = address_cell(search.sheet, search.address);
    struct cell old = found ? *found : (struct cell){"0", .name = search.address.name, .is_number = true};
    bool was_own = address_own_cell(search.sheet, search.address);
    graph->written_cycle = NULL;
    enum write_result result =
        visio_write_formula(document, search.page, search.sheet, search.address, formula->text, is_forced);
    if (result == WRITE_GUARDED)
        return fail(document->context, FAILURE_ARGUMENT, "%s is protected by GUARD; --force overrides that",
                    graph_cell_name(graph, cell));
    if (!result || !visio_update(document))
        return false;
    found = address_cell(search.sheet, search.address);
    if (found && found->error && !graph->written_cycle)
        warn(document->context, "%s: the formula gives %s, so the cell keeps its last value",
             graph_cell_name(graph, cell), error_spelling(found->error));
    if (graph->written_cycle)
        return undo(graph, cell, old, was_own);
    double step = cell_number(found, 0) - old.number;
    name_id pin = search.address.section ? NO_NAME : search.address.name;
    return (pin != N_PinX && pin != N_PinY) ||
           relations_carry(graph, cell->sheet, pin == N_PinX ? POINT(step, 0) : POINT(0, step));
}

bool visio_get_cell(struct visio *document, const char *name, struct value *value, const char **formula,
                    struct buffer *shown)
{
    struct search search;
    const struct visio_page *master;
    struct live_sheet *sheet =
        find(&search, document, name) ? live_sheet(document->graph, search.page, search.sheet) : NULL;
    if (!sheet)
        return false;
    struct dependency_graph *graph = document->graph;
    *formula = address_formula(search.sheet, search.address, &master);
    *value = is_text(search.address)
                 ? evaluate_text_function(
                       &(struct call){&graph->evaluation, FUNCTION_SHAPETEXT, sheet, &(struct value){0}, 1})
                 : graph_read(graph, sheet, search.address);
    *value = formula_convert(&graph->evaluation, *value, 'e');
    struct format_options options = sheet_format_options(&sheet->look);
    const struct row *row = section_row(sheet_section(search.sheet, N_Property, 0), search.address.row);
    if (search.address.section == N_Property && search.address.name == N_Value && value->kind != VALUE_ERROR)
        buffer_string(shown, property_text(&sheet->look, row, graph->scratch));
    else if (value->kind == VALUE_COLOR)
        buffer_printf(shown, "#%06x", to_int(value->number));
    else if (value->kind > VALUE_COLOR)
        value_print(shown, *value);
    else
        format_value(shown, *value,
                     value->kind == VALUE_NUMBER && !value_is_date(*value) && value->unit ? "0.#### u" : "",
                     &options);
    return context_ok(document->context);
}
