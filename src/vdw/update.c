/* Evaluating a page's formulas with its data as saved and as it is now. */
#include "vdw/update.h"

#include "base/number.h"
#include "base/strings.h"
#include "formula/date.h"
#include "vdw/stage.h"

/* A formula that others refer to (2.4.6.2.6). */
struct shared_formula {
    const char *text;
    struct value values[MOMENT_COUNT];
    enum { UNTRIED, BUSY, DONE } states[MOMENT_COUNT];
};

struct update {
    struct evaluation evaluation; /* First, so that the host's functions find the update. */
    struct vdw *document;
    const struct vdw_page *page;
    struct arena *arena;
    struct matrix view;
    ARRAY(struct color) colors;
    struct table sheets, references;
    enum moment moment;
    unsigned depth;
};

static const char *sheet_id(const struct bound_sheet *sheet)
{
    return vdw_shape_id(string_or(xml_get(sheet->canvas, "Name"), ""));
}

static struct value evaluate(struct update *update, const struct bound_sheet *sheet, const char *text)
{
    struct context *context = update->document->context;
    const struct formula *formula = formula_from_postfix(&update->document->compiler, text);
    if (formula && formula->problem && update->moment == AS_NOW)
        warn(context, "shape %s: a formula is left out: %s", sheet_id(sheet), formula->problem);
    if (!formula || formula->problem || !within_limit(context, LIMIT_FORMULA_DEPTH, update->depth + 1) ||
        !context_tick(context))
        return value_error(ERROR_VALUE);

    void *outer = update->evaluation.sheet;
    update->evaluation.sheet = (void *)sheet;
    update->depth++;
    struct value value = formula_evaluate(&update->evaluation, formula);
    update->depth--;
    update->evaluation.sheet = outer;
    return value;
}

/* The name is `_1,"Cost",32,1`: the shape, the item, its type and its dimension (2.5.6.9). */
static struct value read_item(struct update *update, const char *name)
{
    const char *comma = strchr(name, ',');
    const char *item_name = NULL;
    struct compiler scanner = {.arena = update->arena};
    const char *rest;
    if (comma[1] == '"')
        rest = compiler_scan_string(&scanner, comma + 1, &item_name);
    else
        rest = strchr(comma + 1, ',');

    double type = 0;
    double dimension = 1;
    if (!rest || *rest != ',')
        return value_error(ERROR_REFERENCE);

    if (!item_name)
        item_name = arena_substring(update->arena, comma + 1, (size_t)(rest - comma - 1));
    rest = number_scan(rest + 1, &type);
    if (rest && *rest == ',')
        number_scan(rest + 1, &dimension);

    const char *id = vdw_shape_id(name);
    const struct vdw_item *item =
        vdw_shape_find_item(table_get(&update->page->shapes_by_name, id, (size_t)(comma - id)), item_name);
    if (!item)
        return value_error(ERROR_REFERENCE);

    struct value value = vdw_item_measure(item, update->moment, to_int(type), to_int(dimension));
    if (value_is_empty(value) && item->type != DATUM_TEXT)
        return (struct value){.kind = VALUE_MISSING};
    return value;
}

static struct value read_cell(struct evaluation *evaluation, void *user, const struct reference *name)
{
    struct update *update = (struct update *)evaluation;
    const struct bound_sheet *sheet = user;
    if (strchr(name->name, ','))
        return read_item(update, name->name);

    struct shared_formula *shared = NULL;
    if (sheet->references)
        shared = table_get_string(sheet->references, name->name);
    if (!shared)
        shared = table_get_string(&update->references, name->name);
    if (!shared || shared->states[update->moment] == BUSY)
        return value_error(ERROR_REFERENCE);

    if (shared->states[update->moment] == UNTRIED) {
        shared->states[update->moment] = BUSY;
        shared->values[update->moment] = evaluate(update, sheet, shared->text);
        shared->states[update->moment] = DONE;
    }
    return shared->values[update->moment];
}

/* 2.5.7.2 */
static struct color indexed_color(struct evaluation *evaluation, int index)
{
    const struct update *update = (const struct update *)evaluation;
    if (update->colors.count)
        return update->colors.items[(size_t)index < update->colors.count ? index : 0];
    return COLOR_BLACK;
}

static struct value evaluate_at(const struct bound_sheet *sheet, const char *text, enum moment moment,
                                char letter)
{
    struct update *update = sheet->update;
    enum moment outer = update->moment;
    update->moment = moment;
    struct value value = formula_convert(&update->evaluation, evaluate(update, sheet, text), letter);
    update->moment = outer;
    return value;
}

/* 2.4.10.2.1 */
static const char *text_at(const struct bound_sheet *sheet, enum moment moment)
{
    struct update *update = sheet->update;
    const char *formula = xml_get(sheet->text_run, "Formula");
    struct value value;
    if (string_empty(formula))
        value = value_error(ERROR_ABSENT);
    else
        value = evaluate_at(sheet, formula, moment, 'v');
    if (value.kind == VALUE_STRING)
        return value.text;
    if (value.kind == VALUE_MISSING)
        return "";
    if (value.kind == VALUE_ERROR)
        return NULL;

    struct buffer out = {.context = update->document->context};
    struct format_options options = update->evaluation.format;
    struct web_format format;
    web_format_parse(update->arena, string_or(xml_get(sheet->text_run, "Format"), ""), &format, &options);
    format_web_value(&out, value, &format, &options);
    return buffer_finish(&out, update->arena);
}

/* In inches, without the margins. */
static double measure_text(const struct bound_sheet *sheet, enum moment moment, bool wants_width)
{
    const struct xml *model = xml_child(sheet->canvas, "TextBlock");
    double width = 0;
    if (!wants_width) {
        const char *formula = xml_get(sheet->formulas, "TextWidth");
        if (formula)
            width = evaluate_at(sheet, formula, moment, 'n').number;
        else
            width = xml_number(model, "Width", 0);
    }

    const char *text = string_or(text_at(sheet, moment), "");
    struct point size = text_model_measure(sheet->update->arena, model, text, width);
    return wants_width ? size.x : size.y;
}

/* Only the change in a text's size is measured here, so that a stand-in font moves nothing that stays the
 * same. */
static struct value call_function(const struct call *call)
{
    struct update *update = (struct update *)call->evaluation;
    bool wants_width = call->function == FUNCTION_TEXTWIDTH;
    if (call->function == FUNCTION_CELLISTHEMED)
        return value_boolean(false);
    if (!wants_width && call->function != FUNCTION_TEXTHEIGHT)
        return value_error(ERROR_VALUE);

    const struct bound_sheet *sheet = update_find(update, call_text(call, 2));
    double size = call_number(call, 3, 0);
    if (sheet && update->moment == AS_NOW &&
        !string_equal(text_at(sheet, AS_SAVED), text_at(sheet, AS_NOW))) {
        update->evaluation.steps += 1000;
        size += measure_text(sheet, AS_NOW, wants_width) - measure_text(sheet, AS_SAVED, wants_width);
    }
    return value_number(size);
}

static struct bound_sheet *enter_sheet(struct update *update, const char *name)
{
    if (!name)
        return NULL;
    struct table_entry *entry = table_enter(&update->sheets, update->arena, name, strlen(name));
    if (!entry)
        return NULL;
    if (!entry->value)
        entry->value =
            arena_copy(update->arena, &(struct bound_sheet){.update = update}, sizeof(struct bound_sheet));
    return entry->value;
}

static const struct xml *find_icons(struct vdw *document, const char *id)
{
    if (!document->icons)
        document->icons =
            part_tree(vdw_find_part(document, "DataGraphicDefinition.xml"), document->arena, NULL);
    XML_EACH (icons, document->icons)
        if (string_equal(xml_get(icons, "DefID"), id))
            return icons;
    return NULL;
}

static void read_graphic(struct update *update, const struct xml *graphic)
{
    const struct xml *list = xml_child(graphic, "FormulaReferences");
    struct table *references = ARENA_NEW(update->arena, struct table);

    for (size_t i = 0; references && list && i < list->attribute_count; i++) {
        const char *name = list->attributes[i].name;
        struct shared_formula formula = {.text = list->attributes[i].value};
        struct shared_formula *kept = arena_copy(update->arena, &formula, sizeof formula);
        if (string_starts_with(name, "Ref-"))
            name += strlen("Ref-");
        table_put_string(references, update->arena, name, kept);
        table_put_string(&update->references, update->arena, name, kept);
    }

    XML_EACH_NAMED (element, xml_child(graphic, "Formulas"), "Sheet") {
        struct bound_sheet *sheet = enter_sheet(update, xml_get(element, "Name"));
        if (sheet) {
            sheet->formulas = element;
            sheet->references = references;
        }
    }

    XML_EACH (element, xml_child(graphic, "DataGraphicDefinitions")) {
        struct bound_sheet *sheet = enter_sheet(update, xml_get(element, "DefShapeID"));
        if (sheet) {
            sheet->icons = find_icons(update->document, xml_get(element, "DefID"));
            sheet->references = references;
        }
    }
}

/* The page's element in DataGraphic, or NULL. */
static const struct xml *find_graphics(struct vdw *document, size_t index)
{
    if (!document->graphics)
        document->graphics = part_tree(vdw_find_part(document, "DataGraphic.xml"), document->arena, NULL);
    XML_EACH_NAMED (page, document->graphics, "Page")
        if (string_equal(xml_get(page, "PageName"), document->drawing.pages.items[index].name))
            return page;
    return NULL;
}

/* Formulas colour a shape's own parts too, but place only what a data graphic has added to it. */
void update_list_callouts(struct vdw *document, size_t index, struct table *names, struct arena *arena)
{
    XML_EACH_NAMED (graphic, find_graphics(document, index), "Shape")
        XML_EACH_NAMED (sheet, xml_child(graphic, "Formulas"), "Sheet")
            if (xml_get(sheet, "PinX") && xml_get(sheet, "Name"))
                table_put_string(names, arena, xml_get(sheet, "Name"), (void *)sheet);
}

static void read_graphics(struct update *update, size_t index)
{
    struct vdw *document = update->document;
    const struct xml *page = find_graphics(document, index);
    double parts[6];
    const char *colors = xml_get(document->graphics, "ColorTable");
    for (const char *at = xaml_numbers(colors, parts, 3); at; at = xaml_numbers(at, parts, 3))
        (void)ARRAY_PUSH(update->arena, update->colors,
                         (struct color){color_channel(parts[0] / 255), color_channel(parts[1] / 255),
                                        color_channel(parts[2] / 255), 255});

    if (xaml_numbers(xml_get(page, "ViewTransform"), parts, 6))
        update->view = (struct matrix){parts[0], parts[1], parts[2], parts[3], parts[4], parts[5]};
    XML_EACH_NAMED (graphic, page, "Shape")
        read_graphic(update, graphic);
}

static void find_canvases(struct update *update, const struct xml *parent)
{
    XML_EACH_NAMED (canvas, parent, "Canvas") {
        struct bound_sheet *sheet = table_get_string(&update->sheets, xml_get(canvas, "Name"));
        if (sheet)
            sheet->canvas = canvas;
        find_canvases(update, canvas);
    }
}

struct update *update_open(struct vdw *document, size_t index, const struct xml *xaml, struct arena *arena)
{
    static const struct formula_host host = {
        .read_cell = read_cell,
        .indexed_color = indexed_color,
        .run_function = call_function,
    };
    const struct vdw_page *page = &document->pages.items[index];
    if (!page->is_changed)
        return NULL;

    struct update *update = ARENA_NEW(arena, struct update);
    if (!update)
        return NULL;

    *update = (struct update){
        .evaluation = {&host, arena, NULL, document->format, true, date_now()},
        .document = document,
        .page = page,
        .arena = arena,
        .view = {96, 0, 0, -96, 0, xml_number(xaml, "Height", 0)},
    };

    enum unit unit = unit_from_code(xml_integer(page->info, "DefaultUnitsPage", 0));
    if (unit > UNIT_DRAWING && !unit_is_angle(unit))
        update->evaluation.format.drawing_unit = unit;

    read_graphics(update, index);
    XML_EACH_NAMED (text, part_tree(vdw_page_part(document, page, "ShapeTextBinding"), arena, NULL),
                    "ShapeText") {
        struct bound_sheet *sheet = enter_sheet(update, xml_get(text, "Name"));
        if (sheet)
            sheet->text_run = xml_child(text, "TextRun");
    }

    find_canvases(update, xaml);
    if (context_ok(document->context))
        return update;
    return NULL;
}

const struct bound_sheet *update_find(const struct update *update, const char *canvas)
{
    if (!update)
        return NULL;
    return table_get_string(&update->sheets, canvas);
}

struct matrix update_view(const struct bound_sheet *sheet)
{
    return sheet->update->view;
}

struct value update_value(const struct bound_sheet *sheet, const struct xml *element, const char *attribute,
                          char letter, bool *changed)
{
    const char *text = NULL;
    if (sheet)
        text = xml_get(element, attribute);
    struct value now;
    if (string_empty(text))
        now = value_error(ERROR_ABSENT);
    else
        now = evaluate_at(sheet, text, AS_NOW, letter);

    if (now.kind == VALUE_ERROR &&
        !string_empty(text)) { /* As in the ShapeSheet, the last good value stays. */
        note(sheet->update->document->context, "shape %s: %s gives %s, and stays as it was saved",
             sheet_id(sheet), attribute, error_spelling(now.code));
        now = evaluate_at(sheet, text, AS_SAVED, letter);
    }
    if (now.kind == VALUE_ERROR)
        return (struct value){.kind = VALUE_MISSING};
    *changed |= !value_same(now, evaluate_at(sheet, text, AS_SAVED, letter));
    return now;
}

double update_number(const struct bound_sheet *sheet, const char *attribute, double otherwise, bool *changed)
{
    if (!sheet)
        return otherwise;
    struct value value = update_value(sheet, sheet->formulas, attribute, 'n', changed);
    return value.kind == VALUE_MISSING ? otherwise : value.number;
}

const char *update_text(const struct bound_sheet *sheet, bool *changed)
{
    const char *now = NULL;
    if (sheet)
        now = text_at(sheet, AS_NOW);
    *changed |= now && !string_equal(now, text_at(sheet, AS_SAVED));
    return now;
}
