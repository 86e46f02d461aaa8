/* Containers, lists and callouts: the functions that ask about them, and moving them as one. */
#include "base/number.h"
#include "base/strings.h"
#include "visio/recalc/graph.h"

/* The first argument of each DEPENDSON in a Relationships cell. */
enum relation { MEMBERS = 1, LIST_MEMBERS, CALLOUTS, CONTAINERS, LIST, CALLOUT_TARGET };

struct related {
    struct live_sheet **items;
    size_t count, capacity;
};

static struct related find_related(struct dependency_graph *graph, struct live_sheet *sheet,
                                   enum relation relation)
{
    struct related related = {0};
    const struct visio_page *master;
    const char *text = address_formula(sheet->sheet, ADDRESS(N_Relationships), &master);
    const struct formula *formula = text ? formula_from_infix(&graph->compiler, text) : NULL;
    bool is_wanted = false;
    for (size_t i = 0; formula && i < formula->count; i++, graph->evaluation.steps++) {
        const struct instruction *instruction = &formula->items[i];
        struct live_sheet *other;
        if (instruction->operation == OP_VALUE)
            is_wanted = instruction->value->number == relation;
        else if (instruction->operation == OP_SHEET && is_wanted &&
                 (other = scope_find_sheet(graph, sheet, master, instruction->reference->name)))
            (void)ARRAY_PUSH(graph->scratch, related, other);
    }
    return related;
}

static struct value read_user_cell(struct dependency_graph *graph, struct live_sheet *sheet, const char *name)
{
    const struct reference *reference = compiler_reference(&graph->compiler, name, strlen(name));
    struct value value = formula_convert(
        &graph->evaluation, (struct value){VALUE_REFERENCE, .reference = reference, .sheet = sheet}, 's');
    return value.kind == VALUE_STRING ? value : value_string("");
}

static bool has_category(struct dependency_graph *graph, struct live_sheet *sheet, struct value category)
{
    struct value arguments[] = {formula_convert(&graph->evaluation, category, 's'),
                                read_user_cell(graph, sheet, "User.msvShapeCategories")};
    return text_lookup(&(struct call){&graph->evaluation, FUNCTION_LOOKUP, sheet, arguments, 2}).number >= 0;
}

static struct value refer_to(struct related related)
{
    return related.count ? (struct value){VALUE_REFERENCE, .sheet = *related.items}
                         : value_error(ERROR_REFERENCE);
}

/* Visio's own stencils put a sheet before the documented arguments. */
static struct value find_container(const struct call *call)
{
    struct dependency_graph *graph = graph_of(call);
    size_t first = call->arguments[0].kind == VALUE_REFERENCE && !call->arguments[0].reference;
    struct value place = first < call->count ? formula_convert(call->evaluation, call->arguments[first], 'i')
                                             : value_number(1);
    struct related all = find_related(graph, first ? call->arguments[0].sheet : call->sheet, CONTAINERS);
    int wanted = to_int(place.number), found = 0;
    ARRAY_EACH (container, all)
        if ((!call_has(call, first + 1) || has_category(graph, *container, call->arguments[first + 1])) &&
            ++found == wanted)
            return (struct value){VALUE_REFERENCE, .sheet = *container};
    return value_error(ERROR_REFERENCE);
}

static int place_in_list(struct dependency_graph *graph, struct live_sheet *sheet)
{
    struct related lists = find_related(graph, sheet, LIST);
    struct related members = lists.count ? find_related(graph, *lists.items, LIST_MEMBERS) : lists;
    for (size_t i = 0; i < members.count; i++)
        if (members.items[i] == sheet)
            return (int)i + 1;
    return -1;
}

struct value evaluate_relation_function(const struct call *call)
{
    static const uint8_t counted[FUNCTION_COUNT] = {[FUNCTION_CALLOUTCOUNT] = CALLOUTS,
                                                    [FUNCTION_CONTAINERCOUNT] = CONTAINERS,
                                                    [FUNCTION_CONTAINERMEMBERCOUNT] = MEMBERS,
                                                    [FUNCTION_LISTMEMBERCOUNT] = LIST_MEMBERS};
    struct dependency_graph *graph = graph_of(call);
    switch (call->function) {
    case FUNCTION_HASCATEGORY:
        return value_boolean(has_category(graph, call->sheet, call->arguments[0]));
    case FUNCTION_CONTAINERSHEETREF:
        return find_container(call);
    case FUNCTION_LISTSHEETREF:
        return refer_to(find_related(graph, call->sheet, LIST));
    case FUNCTION_CALLOUTTARGETREF:
        return refer_to(find_related(graph, call->sheet, CALLOUT_TARGET));
    case FUNCTION_LISTORDER:
        return value_number(place_in_list(graph, call->sheet));
    default:
        break;
    }
    const char *structure = read_user_cell(graph, call->sheet, "User.msvStructureType").text;
    if (call->function == FUNCTION_CONTAINERMEMBERCOUNT && !string_equal_folded(structure, "Container") &&
        !string_equal_folded(structure, "List"))
        return value_number(-1);
    return value_number((double)find_related(graph, call->sheet, counted[call->function]).count);
}

static void shift_cell(struct dependency_graph *graph, struct live_sheet *sheet, name_id name, double by)
{
    const struct visio_page *master;
    if (by != 0 && !address_formula(sheet->sheet, ADDRESS(name), &master))
        visio_write_value(graph->document, sheet->page, sheet->sheet, ADDRESS(name),
                          value_number(sheet_number(sheet->sheet, name, 0) + by), true);
}

static void shift_shape(struct dependency_graph *graph, struct live_sheet *shape, struct point by)
{
    bool has_ends = sheet_is_one_dimensional(shape->sheet);
    for (name_id x = has_ends ? N_BeginX : N_PinX; x <= (has_ends ? N_EndX : N_PinX);
         x += N_EndX - N_BeginX) {
        shift_cell(graph, shape, x, by.x);
        shift_cell(graph, shape, x + 1, by.y);
    }
}

bool relations_carry(struct dependency_graph *graph, struct live_sheet *shape, struct point by)
{
    struct arena arena = {graph->context};
    struct related carried = {0};
    struct table seen = {0};
    (void)(ARRAY_PUSH(&arena, carried, shape) && table_put_number(&seen, &arena, shape->sheet->id, shape));
    for (size_t i = 0; i < carried.count && context_tick(graph->context); i++)
        for (enum relation relation = MEMBERS; relation <= CALLOUTS; relation++) {
            struct related members = find_related(graph, carried.items[i], relation);
            ARRAY_EACH (member, members)
                if ((*member)->page == shape->page && (*member)->sheet->parent == shape->sheet->parent &&
                    !table_get_number(&seen, (*member)->sheet->id) &&
                    table_put_number(&seen, &arena, (*member)->sheet->id, *member))
                    (void)ARRAY_PUSH(&arena, carried, *member);
        }
    for (size_t i = 1; i < carried.count; i++)
        shift_shape(graph, carried.items[i], by);
    arena_release(&arena);
    return visio_update(graph->document);
}
