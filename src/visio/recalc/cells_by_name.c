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
                search->suggestions.wanted, string_or(where, ""),
                suggestions_phrase(&search->suggestions, search->graph->scratch));
}

static uint32_t number_in(const char *name)
{
    if (!*name || name[strspn(name, "0123456789")])
        return NO_ID;
    return (uint32_t)to_int(number_or(name, -1));
}

/* As on the command line, a number is a page's place in the file. */
static bool find_page(struct search *search, const char *name)
{
    struct visio *document = search->graph->document;
    uint32_t number = number_in(name);
    if (number >= 1 && number <= document->drawing.pages.count)
        search->page = visio_page_at(document, number - 1);
    else
        search->page = visio_find_page(visio_shown_pages(document), name);
    if (!search->page && !document->is_stencil && number != NO_ID)
        search->page = table_get_number(&document->pages.by_id, number);

    search->suggestions = (struct suggestions){.wanted = name};
    ARRAY_EACH (entry, document->drawing.pages)
        suggestions_offer(&search->suggestions, entry->name);
    return search->page != NULL;
}

static void match_shapes(struct search *search, struct sheet *const *shapes, size_t count)
{
    const char *name = search->suggestions.wanted;
    for (size_t i = 0; i < count; i++) {
        if (shapes[i]->is_deleted)
            continue;
        if (string_equal_folded(shapes[i]->name, name) ||
            string_equal_folded(shapes[i]->universal_name, name)) {
            search->sheet = shapes[i];
            search->matches++;
        }
        suggestions_offer(&search->suggestions, string_or(shapes[i]->name, shapes[i]->universal_name));
        match_shapes(search, shapes[i]->children.items, shapes[i]->children.count);
    }
}

static bool find_shape(struct search *search, const char *name)
{
    struct visio_page *page = search->page;
    if (string_equal_folded(name, "ThePage"))
        search->sheet = page->sheet;
    else if (string_starts_with_folded(name, "Sheet."))
        search->sheet = visio_find_shape(page, number_in(name + strlen("Sheet.")));
    else
        search->sheet = visio_find_shape(page, number_in(name));
    if (search->sheet)
        return true;

    search->suggestions = (struct suggestions){.wanted = name};
    match_shapes(search, page->shapes.items, page->shapes.count);
    if (search->matches > 1)
        return fail(search->graph->context, FAILURE_ARGUMENT,
                    "%zu shapes on page \"%s\" are named \"%s\"; give the id of one, such as %u",
                    search->matches, page->name, name, search->sheet->id);
    if (!search->sheet)
        return fail_to_find(search, "shape",
                            arena_printf(search->graph->scratch, " on page \"%s\"", page->name));
    return true;
}

static bool has_cell(const struct search *search, const struct sheet *sheet, const char *name)
{
    struct cell_name parsed = cell_name_parse(search->graph->document, search->graph->scratch, name);
    struct address address;
    return cell_name_locate(&parsed, sheet, &address) && address_own_cell(sheet, address);
}

/* With one page, "1" may be the page or a shape. It is the shape, unless the page has that very cell. */
static bool means_a_shape(const struct search *search, const char *name, const char *cell)
{
    if (search->graph->document->drawing.pages.count != 1 || number_in(name) == NO_ID)
        return false;
    return visio_find_shape(search->page, number_in(name)) && !has_cell(search, search->page->sheet, cell);
}

/* Pages' and shapes' names may hold slashes themselves. */
static bool find_sheet(struct search *search, char *name, const char *cell)
{
    struct visio *document = search->graph->document;
    if (string_equal_folded(name, "TheDoc") && document->sheet) {
        search->sheet = document->sheet;
        return true;
    }

    for (char *slash = strchr(name, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (find_page(search, name))
            return find_shape(search, slash + 1);
        *slash = '/';
    }

    if (find_page(search, name) && !means_a_shape(search, name, cell)) {
        search->sheet = search->page->sheet;
        return true;
    }
    if (document->drawing.pages.count == 1 && !strchr(name, '/')) {
        search->page = visio_page_at(document, 0);
        return find_shape(search, name);
    }

    name[strcspn(name, "/")] = '\0';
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

    search->suggestions = (struct suggestions){.wanted = name};
    sheet_visit_cells(search->sheet, true, offer_cell, search);
    for (name_id known = 1; known < KNOWN_NAME_COUNT; known++)
        if (name_is_cell(NO_NAME, known))
            suggestions_offer(&search->suggestions, names_spelling(&document->names, known));

    const char *where = NULL;
    if (search->page && search->sheet != search->page->sheet)
        where = arena_printf(search->graph->scratch, " in shape %u on page \"%s\"", search->sheet->id,
                             search->page->name);
    return fail_to_find(search, "cell", where);
}

static bool find(struct search *search, struct visio *document, const char *name)
{
    if (!visio_start_editing(document))
        return false;
    *search = (struct search){.graph = document->graph};
    arena_clear(document->graph->scratch);
    char *sheet = arena_string(document->graph->scratch, name);
    char *mark = sheet ? strrchr(sheet, '!') : NULL;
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
        struct search other = {.graph = graph, .page = search->page, .sheet = search->sheet};
        if (at->operation == OP_SHEET && !at->is_qualified) {
            struct live_sheet *sheet = scope_find_sheet(graph, cell->sheet, NULL, at->reference->name);
            if (!sheet)
                return fail(graph->context, FAILURE_NOT_FOUND, "%s: there is no sheet \"%s\"",
                            graph_cell_name(graph, cell), at->reference->name);
            other.page = sheet->page;
            other.sheet = sheet->sheet;
            at++;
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
    struct value value = *formula->items->value;
    struct value number;
    bool is_measure = cell->type == CELL_X || cell->type == CELL_Y || cell->type == CELL_ANGLE;
    if (value.kind == VALUE_STRING && (is_measure || cell->type == CELL_COLOR) &&
        !value_to_number(value, &number) && graph_coerce(graph, value, cell->type).kind != VALUE_COLOR)
        return fail(graph->context, FAILURE_ARGUMENT, "%s takes %s, not %.80s", graph_cell_name(graph, cell),
                    is_measure ? "a number, with or without a unit" : "a colour, as RGB(255,0,0) or #ff0000",
                    formula->text);
    if (value.kind != VALUE_NUMBER || value.unit)
        return true;

    bool is_small = cell->address.name == N_Size || cell->address.name == N_LineWeight;
    if (cell->type == CELL_ANGLE && value.number > 2 * M_PI)
        warn(graph->context, "%s: a bare number is in radians; did you mean %s deg?",
             graph_cell_name(graph, cell), formula->text);
    else if (is_small && value.number >= 1)
        warn(graph->context, "%s: a bare number is in inches; did you mean %s pt?",
             graph_cell_name(graph, cell), formula->text);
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
    if (!context_ok(graph->context) || !check_references(search, cell, formula) ||
        !check_constant(graph, cell, formula))
        return NULL;
    return formula;
}

static bool has_words(const struct sheet *shape)
{
    const struct sheet_text *text = sheet_text(shape);
    for (size_t i = 0; text && i < text->count; i++)
        if (text->items[i].field_row != NO_ID || text->items[i].text[strspn(text->items[i].text, " \t\r\n")])
            return true;
    return false;
}

/* The first shape in the group that shows a text, or NULL. */
static const struct sheet *find_member_with_words(const struct sheet *group)
{
    ARRAY_EACH (member, group->children) {
        if ((*member)->is_deleted)
            continue;
        if (has_words(*member) && sheet_number(*member, N_HideText, 0) == 0)
            return *member;
        const struct sheet *deeper = find_member_with_words(*member);
        if (deeper)
            return deeper;
    }
    return NULL;
}

/* What looks like a symbol's label often belongs to one of its parts. */
static void warn_of_label_in_member(const struct search *search)
{
    const struct sheet *member = has_words(search->sheet) ? NULL : find_member_with_words(search->sheet);
    if (member)
        warn(search->graph->context,
             "shape %u had no text of its own, so the new one is added to what it shows; that belongs to "
             "shapes in it, such as %u",
             search->sheet->id, member->id);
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

    warn_of_label_in_member(search);
    if (visio_write_text(graph->document, search->page, search->sheet, text.text) == WRITE_FAILED)
        return false;
    return visio_update(graph->document);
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
        old.is_changed = true;
        old.has_new_formula = true;
        if (!was_own)
            old.formula_state = FORMULA_INHERITED;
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
    if (!cell)
        return false;
    const struct formula *formula = read_formula(&search, cell, text);
    if (!formula)
        return false;
    if (is_text(search.address) && !formula->problem) /* Writing it as a formula names the problem. */
        return set_text(&search, cell, formula);

    struct cell old = {.text = "0", .name = search.address.name, .is_number = true};
    const struct cell *found = address_cell(search.sheet, search.address);
    if (found)
        old = *found;
    bool was_own = address_own_cell(search.sheet, search.address);
    graph->written_cycle = NULL;
    enum write_result result =
        visio_write_formula(document, search.page, search.sheet, search.address, formula->text, is_forced);
    if (result == WRITE_GUARDED)
        return fail(document->context, FAILURE_ARGUMENT, "%s is protected by GUARD; --force overrides that",
                    graph_cell_name(graph, cell));
    if (result == WRITE_FAILED || !visio_update(document))
        return false;

    found = address_cell(search.sheet, search.address);
    if (found && found->error && !graph->written_cycle)
        warn(document->context, "%s: the formula gives %s, so the cell keeps its last value",
             graph_cell_name(graph, cell), error_spelling(found->error));
    if (graph->written_cycle)
        return undo(graph, cell, old, was_own);

    double step = cell_number(found, 0) - old.number;
    if (!search.address.section && search.address.name == N_PinX)
        return relations_carry(graph, cell->sheet, POINT(step, 0));
    if (!search.address.section && search.address.name == N_PinY)
        return relations_carry(graph, cell->sheet, POINT(0, step));
    return true;
}

static struct value read_value(struct dependency_graph *graph, struct live_sheet *sheet,
                               struct address address)
{
    if (!is_text(address))
        return graph_read(graph, sheet, address);

    struct value own_text = {.kind = VALUE_MISSING};
    struct call call = {
        .evaluation = &graph->evaluation,
        .function = FUNCTION_SHAPETEXT,
        .sheet = sheet,
        .arguments = &own_text,
        .count = 1,
    };
    return evaluate_text_function(&call);
}

static void show_value(struct buffer *shown, struct live_sheet *sheet, struct value value)
{
    struct format_options options = sheet_format_options(&sheet->look);
    switch (value.kind) {
    case VALUE_COLOR:
        buffer_printf(shown, "#%06x", to_int(value.number));
        break;
    case VALUE_POINT:
    case VALUE_GEOMETRY:
    case VALUE_REFERENCE:
    case VALUE_ERROR:
        value_print(shown, value);
        break;
    default: {
        bool is_measure = value.kind == VALUE_NUMBER && !value_is_date(value) && value.unit;
        format_value(shown, value, is_measure ? "0.#### u" : "", &options);
    }
    }
}

bool visio_get_cell(struct visio *document, const char *name, struct value *value, const char **formula,
                    struct buffer *shown)
{
    struct search search;
    if (!find(&search, document, name))
        return false;
    struct dependency_graph *graph = document->graph;
    struct live_sheet *sheet = live_sheet(graph, search.page, search.sheet);
    if (!sheet)
        return false;

    const struct visio_page *master;
    *formula = address_formula(search.sheet, search.address, &master);
    *value = formula_convert(&graph->evaluation, read_value(graph, sheet, search.address), 'e');

    if (search.address.section == N_Property && search.address.name == N_Value &&
        value->kind != VALUE_ERROR) {
        const struct row *row = section_row(sheet_section(search.sheet, N_Property, 0), search.address.row);
        buffer_string(shown, property_text(&sheet->look, row, graph->scratch));
    } else {
        show_value(shown, sheet, *value);
    }
    return context_ok(document->context);
}
