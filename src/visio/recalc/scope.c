/* What the names in a formula mean ([MS-VSDX] 2.2.11.2.4), and the functions of formulas themselves. */
#include "base/number.h"
#include "base/strings.h"
#include "visio/recalc/graph.h"

static void enter_instances(struct dependency_graph *graph, struct table *table, const struct sheet *shape)
{
    for (const struct sheet *base = shape->base; base; base = base->base)
        if (!table_get(table, &base, sizeof(void *)))
            table_put(table, graph->arena, &base, sizeof(void *), (void *)shape);
    ARRAY_EACH (child, shape->children)
        if (!(*child)->is_deleted)
            enter_instances(graph, table, *child);
}

/* The shape, in the same instance as `from`, that inherits from the master's. */
static struct sheet *find_instance(struct dependency_graph *graph, struct live_sheet *from,
                                   const struct sheet *original)
{
    for (const struct sheet *root = from->sheet; root && original; root = root->parent) {
        if (root->master_id == NO_ID)
            continue;
        struct live_sheet *live = live_sheet(graph, from->page, root);
        if (!live)
            return NULL;

        if (!live->instances.count)
            enter_instances(graph, &live->instances, root);
        struct sheet *found = table_get(&live->instances, &original, sizeof(void *));
        if (found)
            return found;
    }
    return NULL;
}

static struct sheet *find_named(struct dependency_graph *graph, struct sheet *const *shapes, size_t count,
                                const char *name)
{
    graph->evaluation.steps += count;
    for (size_t i = 0; i < count; i++) {
        struct sheet *shape = shapes[i];
        if (shape->is_deleted)
            continue;
        if (string_equal_folded(shape->universal_name, name) || string_equal_folded(shape->name, name))
            return shape;
        struct sheet *found = find_named(graph, shape->children.items, shape->children.count, name);
        if (found)
            return found;
    }
    return NULL;
}

static struct sheet *find_shape(struct dependency_graph *graph, const struct visio_page *page,
                                const char *name)
{
    if (string_starts_with_folded(name, "Sheet.")) {
        const char *id = name + strlen("Sheet.");
        if (ascii_digit(*id))
            return visio_find_shape(page, (uint32_t)to_int(number_or(id, -1)));
    }
    return find_named(graph, page->shapes.items, page->shapes.count, name);
}

static struct live_sheet *find_page(struct dependency_graph *graph, const char *bracketed)
{
    const char *name = arena_substring(graph->scratch, bracketed, strcspn(bracketed, "]"));
    struct visio_page *page = visio_find_page(&graph->document->pages, name);
    return page ? live_sheet(graph, page, page->sheet) : NULL;
}

struct live_sheet *scope_find_sheet(struct dependency_graph *graph, struct live_sheet *from,
                                    const struct visio_page *master, const char *name)
{
    /* Most names are "Sheet.5" and the like, which spares these comparisons. */
    if (ascii_lower(*name) != 's') {
        if (string_equal_folded(name, "TheDoc"))
            return live_sheet(graph, NULL, graph->document->sheet);
        if (string_equal_folded(name, "ThePage"))
            return from->page ? live_sheet(graph, from->page, from->page->sheet) : NULL;
        if (string_starts_with_folded(name, "Pages["))
            return find_page(graph, name + strlen("Pages["));
    }
    if (!from->page)
        return NULL;

    if (!master)
        return live_sheet(graph, from->page, find_shape(graph, from->page, name));
    const struct sheet *original = find_shape(graph, master, name);
    return live_sheet(graph, from->page, find_instance(graph, from, original));
}

struct scope {
    struct dependency_graph *graph;
    struct live_sheet *sheet;
    const struct visio_page *master;
};

static const char *name_by_id(void *user, const char *name)
{
    struct scope *scope = user;
    const struct live_sheet *found = scope_find_sheet(scope->graph, scope->sheet, scope->master, name);
    if (!found || !live_is_shape(found))
        return NULL;
    return arena_printf(scope->graph->scratch, "Sheet.%u", found->sheet->id);
}

const char *scope_localize(struct dependency_graph *graph, struct live_sheet *sheet,
                           const struct visio_page *master, const char *formula)
{
    struct scope scope = {.graph = graph, .sheet = sheet, .master = master};
    return formula_print(&graph->compiler, formula, name_by_id, &scope);
}

static void *find_sheet(struct evaluation *evaluation, void *from, const struct reference *name)
{
    struct dependency_graph *graph = (struct dependency_graph *)evaluation;
    if (from)
        return scope_find_sheet(graph, from, NULL, name->name);
    return scope_find_sheet(graph, evaluation->sheet, graph->master, name->name);
}

bool scope_locate(struct dependency_graph *graph, struct value value, struct address *address)
{
    if (value.kind != VALUE_REFERENCE || !value.reference)
        return false;

    struct reference *reference = (struct reference *)value.reference;
    if (!reference->meaning) {
        struct cell_name name =
            cell_name_parse(graph->document, graph->arena, repair_cell_name(graph, reference->name));
        reference->meaning = arena_copy(graph->arena, &name, sizeof name);
    }
    if (!reference->meaning)
        return false;

    const struct live_sheet *sheet = value.sheet;
    return cell_name_locate(reference->meaning, sheet->sheet, address);
}

static struct value read_cell(struct evaluation *evaluation, void *sheet, const struct reference *name)
{
    struct dependency_graph *graph = (struct dependency_graph *)evaluation;
    struct address address;
    if (scope_locate(graph, (struct value){.kind = VALUE_REFERENCE, .reference = name, .sheet = sheet},
                     &address))
        return graph_read(graph, sheet, address);
    /* A formula that still names a row which the instance has deleted sees the master's. */
    const struct sheet *base = ((struct live_sheet *)sheet)->sheet->base;
    if (base && name->meaning && cell_name_locate(name->meaning, base, &address))
        return cell_value(graph->document, address_cell(base, address),
                          cell_type(graph->document, address.section, address.name));
    return value_error(ERROR_REFERENCE);
}

static struct color indexed_color(struct evaluation *evaluation, int index)
{
    return visio_indexed_color(((struct dependency_graph *)evaluation)->document, index);
}

static struct value formula_exists(const struct call *call)
{
    struct live_sheet *sheet = call->arguments[0].sheet;
    const struct visio_page *master;
    struct address address;
    if (!scope_locate(graph_of(call), call->arguments[0], &address))
        return value_error(ERROR_REFERENCE);
    graph_read(graph_of(call), sheet, address);
    bool is_local = call->function == FUNCTION_LOCALFORMULAEXISTS;
    const struct cell *cell =
        is_local ? address_own_cell(sheet->sheet, address) : address_cell(sheet->sheet, address);
    if (cell && cell->formula_state == FORMULA_INHERITED)
        return value_boolean(!is_local && address_formula(sheet->sheet, address, &master));
    return value_boolean(cell && cell->formula_state != FORMULA_NONE);
}

/* GETVAL makes no link to its source. */
static struct value get_value(const struct call *call)
{
    struct dependency_graph *graph = graph_of(call);
    struct live_cell *reader = graph->reader;
    graph->reader = NULL;
    struct value value = formula_convert(call->evaluation, call->arguments[0], 'v');
    graph->reader = reader;
    return value;
}

/* Evaluates a formula as if it stood in the sheet, with the call's arguments at hand for ARG. */
static struct value evaluate_within(const struct call *call, const char *text, struct live_sheet *sheet,
                                    const struct visio_page *master)
{
    struct dependency_graph *graph = graph_of(call);
    const struct formula *formula = formula_from_infix(&graph->compiler, text);
    if (!formula || formula->problem ||
        !within_limit(graph->context, LIMIT_FORMULA_DEPTH, graph->call_depth + 1) ||
        !context_tick(graph->context))
        return value_error(ERROR_VALUE);

    const struct visio_page *outer_master = graph->master;
    const struct call *outer_caller = graph->caller;
    void *outer_sheet = graph->evaluation.sheet;
    graph->master = master;
    graph->caller = call;
    graph->evaluation.sheet = sheet;
    graph->call_depth++;

    struct value value = formula_evaluate(&graph->evaluation, formula);

    graph->master = outer_master;
    graph->caller = outer_caller;
    graph->evaluation.sheet = outer_sheet;
    graph->call_depth--;
    return value;
}

static struct value evaluate_cell(const struct call *call)
{
    struct live_sheet *sheet = call->arguments[0].sheet;
    const struct visio_page *master;
    struct address address;
    if (!scope_locate(graph_of(call), call->arguments[0], &address))
        return value_error(ERROR_REFERENCE);
    struct value stored = graph_read(graph_of(call), sheet, address);
    const char *text = address_formula(sheet->sheet, address, &master);
    return text ? evaluate_within(call, text, sheet, master) : stored;
}

static struct value evaluate_text(const struct call *call)
{
    struct value text = evaluate_text_function(call);
    if (text.kind != VALUE_STRING)
        return text;
    if (!*text.text)
        return value_number(0);
    return evaluate_within(call, text.text, call->arguments[0].sheet, NULL);
}

static struct value get_argument(const struct call *call)
{
    const struct call *caller = graph_of(call)->caller;
    for (size_t i = 1; caller && i + 1 < caller->count; i += 2)
        if (caller->arguments[i].kind == VALUE_STRING &&
            string_equal_folded(caller->arguments[i].text, call_text(call, 0)))
            return caller->arguments[i + 1];
    return call_has(call, 1) ? call->arguments[1] : value_number(0);
}

static struct value set_formula(const struct call *call)
{
    struct dependency_graph *graph = graph_of(call);
    struct value target = call->arguments[0];
    struct value given = call->arguments[1];
    if (target.kind == VALUE_STRING)
        target = (struct value){.kind = VALUE_REFERENCE,
                                .sheet = call->sheet,
                                .reference =
                                    compiler_reference(&graph->compiler, target.text, strlen(target.text))};

    struct request request = {.sheet = target.sheet};
    if (!graph->reader || graph->is_tracing || graph->is_full ||
        address_waits_for_user(graph->document, graph->reader->address))
        return value_number(0);
    if (!scope_locate(graph, target, &request.address))
        return value_error(ERROR_REFERENCE);

    struct buffer out = call_buffer(call);
    if (given.kind == VALUE_STRING)
        buffer_string(&out, given.text);
    else
        value_print(&out, given);
    request.formula = buffer_finish(&out, graph->arena);
    if (request.formula)
        (void)ARRAY_PUSH(graph->arena, graph->requests, request);
    return value_number(0);
}

static struct value run_function(const struct call *call)
{
    static struct value (*const functions[FUNCTION_COUNT])(const struct call *) = {
        [FUNCTION_FORMULAEXISTS] = formula_exists,
        [FUNCTION_LOCALFORMULAEXISTS] = formula_exists,
        [FUNCTION_GETVAL] = get_value,
        [FUNCTION_EVALCELL] = evaluate_cell,
        [FUNCTION_EVALTEXT] = evaluate_text,
        [FUNCTION_ARG] = get_argument,
        [FUNCTION_SETF] = set_formula,
        [FUNCTION_BKGPAGENAME] = evaluate_page_function,
        [FUNCTION_PAGECOUNT] = evaluate_page_function,
        [FUNCTION_PAGENAME] = evaluate_page_function,
        [FUNCTION_PAGENUMBER] = evaluate_page_function,
        [FUNCTION_DATA1] = evaluate_sheet_function,
        [FUNCTION_DATA2] = evaluate_sheet_function,
        [FUNCTION_DATA3] = evaluate_sheet_function,
        [FUNCTION_ID] = evaluate_sheet_function,
        [FUNCTION_IS1D] = evaluate_sheet_function,
        [FUNCTION_MASTERNAME] = evaluate_sheet_function,
        [FUNCTION_NAME] = evaluate_sheet_function,
        [FUNCTION_SHEETREF] = evaluate_sheet_function,
        [FUNCTION_TYPE] = evaluate_sheet_function,
        [FUNCTION_TYPEDESC] = evaluate_sheet_function,
        [FUNCTION_CALLOUTCOUNT] = evaluate_relation_function,
        [FUNCTION_CALLOUTTARGETREF] = evaluate_relation_function,
        [FUNCTION_CONTAINERCOUNT] = evaluate_relation_function,
        [FUNCTION_CONTAINERMEMBERCOUNT] = evaluate_relation_function,
        [FUNCTION_CONTAINERSHEETREF] = evaluate_relation_function,
        [FUNCTION_HASCATEGORY] = evaluate_relation_function,
        [FUNCTION_LISTMEMBERCOUNT] = evaluate_relation_function,
        [FUNCTION_LISTORDER] = evaluate_relation_function,
        [FUNCTION_LISTSHEETREF] = evaluate_relation_function,
        [FUNCTION_ANGLETOLOC] = evaluate_coordinate_function,
        [FUNCTION_ANGLETOPAR] = evaluate_coordinate_function,
        [FUNCTION_LOC] = evaluate_coordinate_function,
        [FUNCTION_LOCTOLOC] = evaluate_coordinate_function,
        [FUNCTION_LOCTOPAR] = evaluate_coordinate_function,
        [FUNCTION_PAR] = evaluate_coordinate_function,
        [FUNCTION_BOUNDINGBOXDIST] = evaluate_bounds_function,
        [FUNCTION_BOUNDINGBOXRECT] = evaluate_bounds_function,
        [FUNCTION_ANGLEALONGPATH] = evaluate_path_function,
        [FUNCTION_DISTTOPATH] = evaluate_path_function,
        [FUNCTION_NEARESTPOINTONPATH] = evaluate_path_function,
        [FUNCTION_PATHLENGTH] = evaluate_path_function,
        [FUNCTION_PATHSEGMENT] = evaluate_path_function,
        [FUNCTION_POINTALONGPATH] = evaluate_path_function,
        [FUNCTION_SEGMENTCOUNT] = evaluate_path_function,
        [FUNCTION_SHAPETEXT] = evaluate_text_function,
        [FUNCTION_TEXTHEIGHT] = evaluate_text_function,
        [FUNCTION_TEXTWIDTH] = evaluate_text_function,
        [FUNCTION_CELLISTHEMED] = evaluate_theme_function,
        [FUNCTION_ISTHEMED] = evaluate_theme_function,
        [FUNCTION_THEME] = evaluate_theme_function,
        [FUNCTION_THEMECBV] = evaluate_theme_function,
        [FUNCTION_THEMEPROP] = evaluate_theme_function,
        [FUNCTION_THEMEVAL] = evaluate_theme_function,
        [FUNCTION__WALKGLUE] = evaluate_walking_glue,
    };
    if (functions[call->function])
        return functions[call->function](call);
    return evaluate_document_function(call);
}

const struct formula_host graph_host = {
    .find_sheet = find_sheet,
    .read_cell = read_cell,
    .indexed_color = indexed_color,
    .run_function = run_function,
};
