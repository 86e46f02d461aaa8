/* Marking cells as stale and evaluating them in order, with stacks of its own in place of recursion. */
#include "visio/recalc/graph.h"

#include "base/number.h"
#include "base/strings.h"
#include "formula/locale.h"
#include "visio/model/fields.h"

#include <stdlib.h>

struct live_sheet *live_sheet(struct dependency_graph *graph, struct visio_page *page,
                              const struct sheet *sheet)
{
    if (!sheet || sheet->live)
        return sheet ? sheet->live : NULL;
    struct live_sheet *parent = live_sheet(graph, page, sheet->parent);
    struct live_sheet *live = ARENA_NEW(graph->arena, struct live_sheet);
    static const struct visio_page no_page;
    if (!live)
        return NULL;
    *live = (struct live_sheet){(struct sheet *)sheet,
                                page,
                                {graph->document, page ? page : &no_page, sheet},
                                .family = parent ? parent->family : live};
    return live->sheet->live = live;
}

static struct live_cell **bucket_of(const struct live_sheet *sheet, struct address address)
{
    uint64_t key =
        ((uint64_t)(address.row + address.section_index * 4099) << 32 | address.section << 20) ^ address.name;
    return &sheet->buckets[(key * 0x9e3779b97f4a7c15U >> 36) & (sheet->bucket_count - 1)];
}

static bool grow_buckets(struct dependency_graph *graph, struct live_sheet *sheet)
{
    size_t old_count = sheet->bucket_count, count = old_count ? old_count * 4 : 16;
    struct live_cell **old = sheet->buckets, **buckets = arena_allocate(graph->arena, count, sizeof(void *));
    if (!buckets)
        return false;
    sheet->buckets = buckets;
    sheet->bucket_count = count;
    for (size_t i = 0; i < old_count; i++)
        for (struct live_cell *cell = old[i], *next; cell; cell = next) {
            struct live_cell **bucket = bucket_of(sheet, cell->address);
            next = cell->next_in_bucket;
            cell->next_in_bucket = *bucket;
            *bucket = cell;
        }
    return true;
}

struct live_cell *live_cell(struct dependency_graph *graph, struct live_sheet *sheet, struct address address)
{
    if (!sheet || (sheet->cell_count >= 2 * sheet->bucket_count && !grow_buckets(graph, sheet)))
        return NULL;
    struct live_cell **bucket = bucket_of(sheet, address), *cell = *bucket;
    while (cell && memcmp(&cell->address, &address, sizeof address) != 0)
        cell = cell->next_in_bucket;
    if (cell || !(cell = ARENA_NEW(graph->arena, struct live_cell)))
        return cell;
    *cell = (struct live_cell){address, sheet, *bucket,
                               .type = cell_type(graph->document, address.section, address.name)};
    sheet->cell_count++;
    return *bucket = cell;
}

const char *graph_cell_name(struct dependency_graph *graph, const struct live_cell *cell)
{
    struct buffer out = {.context = graph->context};
    const struct visio_page *page = cell->sheet->page;
    if (!page || page->sheet == cell->sheet->sheet)
        buffer_printf(&out, "%s!", page ? page->name : "TheDoc");
    else
        buffer_printf(&out, "%s/%u!", page->name, cell->sheet->sheet->id);
    address_print(&out, graph->document, cell->sheet->sheet, cell->address);
    return string_or(buffer_finish(&out, graph->scratch), "");
}

static void add_link(struct dependency_graph *graph, struct live_cell *source, struct live_cell *reader)
{
    if (source->readers && source->readers->reader == reader)
        return;
    struct dependence *link =
        graph->spare_links ? graph->spare_links : ARENA_NEW(graph->arena, struct dependence);
    if (!link)
        return;
    graph->spare_links = link->next_source;
    *link = (struct dependence){reader, source->readers, &source->readers, reader->sources};
    if (source->readers)
        source->readers->from = &link->next_reader;
    source->readers = reader->sources = link;
}

static void drop_links(struct dependency_graph *graph, struct live_cell *reader)
{
    for (struct dependence *link; (link = reader->sources);) {
        if ((*link->from = link->next_reader))
            link->next_reader->from = link->from;
        reader->sources = link->next_source;
        link->next_source = graph->spare_links;
        graph->spare_links = link;
    }
}

/* The reader has come upon a cell that is waiting for it. A circle through a composite is none to speak of: a
 * font's size may depend on the height of the text. One through a menu item is a switch, which only the user
 * turns. Visio's own masters have real ones too, so only those written on the page are a warning. */
static void report_cycle(struct dependency_graph *graph, const struct live_cell *first)
{
    enum { MOST_NAMED = 12, MOST_REPORTS = 20 };
    size_t length = 0;
    bool is_written = false, is_local = false, is_switch = false;
    const struct visio_page *master;
    for (const struct live_cell *cell = graph->reader; cell; cell = cell == first ? NULL : cell->waiter) {
        if (address_is_composite(cell->address) || ++length > graph->stack.count)
            return;
        is_written |= cell->is_written;
        is_local |= address_formula(cell->sheet->sheet, cell->address, &master) && !master;
        is_switch |= address_waits_for_user(graph->document, cell->address);
        graph->evaluation.steps++;
    }
    for (struct live_cell *cell = graph->reader; cell && is_switch;
         cell = cell == first ? NULL : cell->waiter)
        cell->is_forced = cell->is_written;
    if (!is_written && (is_switch || graph->reported.count >= MOST_REPORTS ||
                        table_get(&graph->reported, &first, sizeof(void *))))
        return;
    const char *names = graph_cell_name(graph, first);
    const struct live_cell *cell = graph->reader;
    for (size_t i = 0; i < length && i < MOST_NAMED && names; i++, cell = cell->waiter)
        names = arena_printf(graph->scratch, "%s -> %s", graph_cell_name(graph, cell), names);
    const char *more = length > MOST_NAMED ? "... -> " : "";
    if (is_written)
        graph->written_cycle = arena_printf(graph->arena, "%s%s", more, string_or(names, ""));
    else if (table_put(&graph->reported, graph->arena, &first, sizeof(void *), graph))
        (is_local ? warn : note)(graph->context, "formulas refer to each other in a circle: %s%s", more,
                                 string_or(names, ""));
}

static void note_source(struct dependency_graph *graph, struct live_cell *cell)
{
    add_link(graph, cell, graph->reader);
    if (!cell->is_traced && address_is_composite(cell->address)) {
        if (graph->is_tracing)
            (void)ARRAY_PUSH(graph->arena, graph->untraced, cell);
        else if (cell->state == STATE_FRESH)
            cell->state = STATE_STALE;
    }
    if (graph->is_tracing)
        return;
    graph->has_read_theme |= cell->address.name == N_TheQuickStyle;
    graph->has_read_text |= cell->address.name == N_TheText;
    graph->has_read_change |= cell->changed_in == graph->pass;
    if (cell->state == STATE_BUSY) {
        report_cycle(graph, cell);
    } else if (cell->state == STATE_STALE && ARRAY_PUSH(graph->arena, graph->stack, cell)) {
        cell->waiter = graph->reader;
        graph->evaluation.is_waiting = true;
    }
}

static bool is_in_parents_space(struct address address)
{
    return !address.section && (address.name == N_PinX || address.name == N_PinY ||
                                (address.name >= N_BeginX && address.name <= N_EndY));
}

static void load_value(struct dependency_graph *graph, struct live_cell *cell)
{
    const struct cell *stored = address_cell(cell->sheet->sheet, cell->address);
    cell->has_value = true;
    cell->is_themed = stored && stored->is_themed;
    cell->value = cell_value(graph->document, stored, cell->type);
    if (!stored && cell->value.kind == VALUE_NUMBER)
        cell->value.number =
            look_row_number(&cell->sheet->look, cell->address.section, cell->address.row, cell->address.name);
    cell->value.error_state = stored ? stored->error : ERROR_NONE;
    cell->value.sheet = is_in_parents_space(cell->address) && cell->sheet->page
                            ? live_parent(graph, cell->sheet)
                            : cell->sheet;
}

struct value graph_read(struct dependency_graph *graph, struct live_sheet *sheet, struct address address)
{
    struct live_cell *cell = live_cell(graph, sheet, address);
    if (!cell)
        return value_error(ERROR_REFERENCE);
    graph->evaluation.steps++;
    if (graph->reader)
        note_source(graph, cell);
    if (!cell->has_value)
        load_value(graph, cell);
    if (!cell->is_themed)
        return cell->value;
    struct value value = themed_cell_value(graph, sheet, address);
    value.sheet = sheet;
    return value;
}

struct value graph_coerce(struct dependency_graph *graph, struct value value, enum cell_type type)
{
    if (value.kind == VALUE_MISSING || value.kind == VALUE_REFERENCE)
        value = value_number(0);
    if (value.kind == VALUE_POINT && type == CELL_Y)
        return value_number(value.y);
    if (type == CELL_BOOLEAN)
        return formula_convert(&graph->evaluation, value, 'b');
    if (type == CELL_LANGUAGE && value.kind == VALUE_STRING)
        return value_number(locale_number(graph->context, value.text));
    if (type == CELL_ANY || value.kind == VALUE_GEOMETRY || value.kind == VALUE_BOOLEAN ||
        (type == CELL_COLOR && value.kind == VALUE_COLOR) ||
        (type == CELL_FONT && value.kind == VALUE_STRING))
        return type == CELL_STRING ? formula_convert(&graph->evaluation, value, 's') : value;
    struct color color;
    if (type == CELL_COLOR && value.kind == VALUE_STRING && *value.text == '#' &&
        color_parse(value.text, &color))
        return value_color(color);
    value = formula_convert(&graph->evaluation, value, type == CELL_STRING ? 's' : 'n');
    if (value.kind == VALUE_NUMBER && (value.dimension != 1 || value_is_date(value) || type == CELL_COLOR))
        return value_number(value.number);
    return value;
}

static bool looks_the_same(struct dependency_graph *graph, struct value a, struct value b,
                           enum cell_type type)
{
    /* A font's number meant something only on its writer's machine. */
    if (type == CELL_FONT && a.kind == VALUE_NUMBER && b.kind == VALUE_STRING)
        return string_equal(
            b.text,
            string_or(table_get_number(&graph->document->face_names, (uint64_t)to_int(a.number)), b.text));
    if (type == CELL_COLOR && a.kind != b.kind) {
        a = formula_convert(&graph->evaluation, a, 'c');
        b = formula_convert(&graph->evaluation, b, 'c');
    }
    if (a.kind == VALUE_BOOLEAN || b.kind == VALUE_BOOLEAN)
        return a.kind <= VALUE_BOOLEAN && b.kind <= VALUE_BOOLEAN && a.number == b.number;
    if (value_is_date(a) && value_is_date(b)) /* Files keep whole seconds. */
        return fabs(a.number - b.number) < 0.5 / 86400;
    return value_same(a, b);
}

bool graph_store(struct dependency_graph *graph, struct live_cell *cell, struct value value,
                 bool even_if_same)
{
    if (!cell->has_value)
        load_value(graph, cell);
    if (cell->type != CELL_ANY || value.kind != VALUE_NUMBER)
        value = graph_coerce(graph, value, cell->type);
    if (cell->address.name == N_Size && value.kind == VALUE_NUMBER && value.number < 1.0 / 72)
        value = value_measure(1.0 / 72, UNIT_POINT); /* Visio's smallest. */
    enum value_error error = cell->value.error_state;
    bool is_same = value.kind == VALUE_ERROR
                       ? value.code == error
                       : !error && !cell->is_themed && looks_the_same(graph, value, cell->value, cell->type);
    struct cell *stored =
        is_same && !even_if_same ? NULL : address_claim(graph->document, cell->sheet->sheet, cell->address);
    if (!stored)
        return false;
    /* With an error, a cell keeps its last good value. */
    stored->error = value.kind == VALUE_ERROR ? value.code : ERROR_NONE;
    if (!stored->error)
        cell_store(graph->document, stored, value, cell->type);
    stored->is_changed = true;
    cell->has_value = false;
    cell->changed_in = graph->pass;
    return !is_same;
}

static void begin_evaluation(struct dependency_graph *graph, struct live_cell *cell)
{
    struct evaluation *evaluation = &graph->evaluation;
    arena_clear(graph->scratch);
    if (evaluation->sheet != cell->sheet)
        evaluation->format = sheet_format_options(&cell->sheet->look);
    evaluation->sheet = cell->sheet;
    evaluation->is_waiting = graph->has_read_change = graph->has_read_theme = graph->has_read_text = false;
    evaluation->left_to_visio = NULL;
    evaluation->seed = (cell->sheet->sheet->id * 0x9e3779b97f4a7c15U) ^ ((uint64_t)cell->address.row << 24) ^
                       cell->address.name ^ (uint64_t)llrint(evaluation->now * 86400);
    graph->reader = cell;
    graph->host_address = cell->address;
}

struct value graph_try(struct dependency_graph *graph, struct live_cell *cell, const struct formula *formula)
{
    begin_evaluation(graph, cell);
    address_formula(cell->sheet->sheet, cell->address, &graph->master);
    graph->reader = NULL;
    return formula ? formula_evaluate(&graph->evaluation, formula) : value_error(ERROR_VALUE);
}

/* Visio saves the formulas that place a data graphic's callouts without their brackets, as the values that it
 * stores with them show: it means (a-b)*0.5 and -(a+b). Read as written, they would move the callouts. */
static const char *as_visio_means(struct dependency_graph *graph, const char *text)
{
    static const char *const slips[][2] = {
        {"!Height-Height*0.5+User.visDGStackHeight", "!Height*0.5-Height*0.5+User.visDGStackHeight"},
        {"-Height*0.5+ThePage!User.msvDGCalloutGap", "-Height*0.5-ThePage!User.msvDGCalloutGap"},
        {"-Width*0.5+ThePage!User.msvDGCalloutGap", "-Width*0.5-ThePage!User.msvDGCalloutGap"},
    };
    for (size_t i = 0; i < COUNT_OF(slips); i++) {
        const char *at = strstr(text, slips[i][0]);
        if (at && (at == text || *at != '-'))
            return string_or(arena_printf(graph->scratch, "%.*s%s%s", (int)(at - text), text, slips[i][1],
                                          at + strlen(slips[i][0])),
                             text);
    }
    return text;
}

/* False if the cell keeps its value. */
static bool evaluate(struct dependency_graph *graph, struct live_cell *cell, struct value *result)
{
    begin_evaluation(graph, cell);
    drop_links(graph, cell);
    cell->is_traced = true;
    if (address_is_composite(cell->address)) {
        composite_read_members(graph, cell);
        return false;
    }
    const char *text = address_formula(cell->sheet->sheet, cell->address, &graph->master);
    /* A menu item that toggles itself names itself in quotes, and its value is its state. */
    if (text && address_waits_for_user(graph->document, cell->address) &&
        (strchr(text, '"') || string_equal(text, "NA()")))
        text = NULL;
    if (text && is_in_parents_space(cell->address))
        text = as_visio_means(graph, text);
    const struct formula *formula = text ? formula_from_infix(&graph->compiler, text) : NULL;
    if (formula && !formula->problem)
        *result = formula_evaluate(&graph->evaluation, formula);
    const char *obstacle = formula && formula->problem ? formula->problem : graph->evaluation.left_to_visio;
    if (obstacle && !graph->is_tracing && !graph->evaluation.is_waiting &&
        !table_get_string(&graph->reported, obstacle) &&
        table_put_string(&graph->reported, graph->arena, obstacle, graph))
        note(graph->context, "%s and cells like it keep their stored values: %s%s",
             graph_cell_name(graph, cell), obstacle,
             graph->evaluation.left_to_visio ? "() needs Visio itself" : "");
    return formula && !obstacle;
}

void graph_trace(struct dependency_graph *graph, struct live_cell *cell)
{
    struct value unused;
    graph->is_tracing = true;
    for (; cell; cell = graph->untraced.count ? graph->untraced.items[--graph->untraced.count] : NULL)
        if (!cell->is_traced && context_tick(graph->context))
            evaluate(graph, cell, &unused);
    graph->is_tracing = false;
    graph->reader = NULL;
}

static void mark_stale(struct dependency_graph *graph, struct live_cell *cell)
{
    if (cell->state != STATE_FRESH || !ARRAY_PUSH(graph->arena, graph->stale, cell))
        return;
    cell->state = STATE_STALE;
    if (!graph->is_full && !cell->address.section &&
        (cell->address.name == N_EventXFMod ||
         (cell->address.name >= N_BeginX && cell->address.name <= N_EndY)))
        glue_note_placement(graph, cell->sheet);
}

void graph_touch(struct dependency_graph *graph, struct live_cell *cell)
{
    size_t next = graph->stale.count;
    mark_stale(graph, cell);
    for (; !graph->is_full && next < graph->stale.count && context_tick(graph->context); next++) {
        const struct live_cell *source = graph->stale.items[next];
        graph_watch(graph, source->sheet);
        for (const struct dependence *link = source->readers; link; link = link->next_reader)
            mark_stale(graph, link->reader);
    }
}

static bool is_a_rounding_apart(struct value a, struct value b)
{
    if (a.kind == VALUE_NUMBER && b.kind == VALUE_NUMBER)
        return fabs(a.number - b.number) < 2e-4 * fabs(a.number);
    struct color first = color_from_rgb((uint32_t)to_int(a.number)),
                 second = color_from_rgb((uint32_t)to_int(b.number));
    return a.kind == VALUE_COLOR && b.kind == VALUE_COLOR && abs(first.red - second.red) < 2 &&
           abs(first.green - second.green) < 2 && abs(first.blue - second.blue) < 2;
}

/* Colours and the sizes of text are rounded differently by each writer, which is no reason to change one. And
 * a cell that holds a measure takes an item of a list such as "100 mm;200 mm" as one. */
static struct value as_visio_stores(struct dependency_graph *graph, struct live_cell *cell,
                                    struct value result)
{
    if (result.kind != VALUE_STRING && result.kind != VALUE_COLOR && !graph->has_read_text)
        return result;
    struct value held = graph_read(graph, cell->sheet, cell->address), measure;
    if (!graph->has_read_change && is_a_rounding_apart(held, result))
        return held;
    return held.unit && value_to_number(result, &measure) && measure.unit ? measure : result;
}

/* Visio takes a value from the theme when the theme is applied, and writes it into the shape if it differs
 * from the master's. It holds until something that it depends on changes. */
static bool keeps_themed_value(const struct dependency_graph *graph, const struct live_cell *cell)
{
    if (!graph->has_read_theme || graph->has_read_change || cell->is_written)
        return false;
    const struct cell *own = address_own_cell(cell->sheet->sheet, cell->address);
    return !own || !own->is_number;
}

/* Evaluates the cell, unless it has to wait for others that this puts on the stack. */
static bool try_to_settle(struct dependency_graph *graph, struct live_cell *cell)
{
    struct value result = {0};
    size_t requests = graph->requests.count;
    cell->state = STATE_BUSY;
    bool has_result = evaluate(graph, cell, &result);
    bool counts = !graph->evaluation.is_waiting && (graph->has_read_change || cell->is_forced);
    if (!counts || graph->is_full)
        graph->requests.count = requests;
    if (graph->evaluation.is_waiting)
        return false;
    graph->reader = NULL;
    if (counts && has_result && !keeps_themed_value(graph, cell))
        graph_store(graph, cell, cell->is_written ? result : as_visio_stores(graph, cell, result),
                    cell->is_written);
    else if (graph->has_read_change &&
             (address_is_composite(cell->address) || graph->evaluation.left_to_visio))
        cell->changed_in = graph->pass;
    cell->state = STATE_FRESH;
    cell->is_forced = cell->is_written = false;
    return true;
}

void graph_settle(struct dependency_graph *graph)
{
    ARRAY_EACH (first, graph->stale) {
        graph->stack.count = 0;
        (*first)->waiter = NULL;
        if ((*first)->state != STATE_FRESH)
            (void)ARRAY_PUSH(graph->arena, graph->stack, *first);
        while (graph->stack.count && context_tick(graph->context)) {
            struct live_cell *cell = *ARRAY_LAST(graph->stack);
            if (cell->state == STATE_FRESH || try_to_settle(graph, cell))
                graph->stack.count--;
        }
    }
    /* After a failure, what is left stays stale for the next update. */
    ARRAY_EACH (cell, graph->stack)
        (*cell)->state = (*cell)->state == STATE_BUSY ? STATE_STALE : (*cell)->state;
    graph->stale.count = context_ok(graph->context) ? 0 : graph->stale.count;
    graph->reader = NULL;
}
