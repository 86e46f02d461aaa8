/* The functions that tell facts of the document, a page or a shape. */
#include "base/number.h"
#include "base/strings.h"
#include "formula/date.h"
#include "visio/recalc/graph.h"

/* The language id that asks for a universal name. */
enum { UNIVERSAL = 750 };

static struct value file_name(const struct call *call)
{
    const char *file = string_or(graph_of(call)->context->file, "");
    if (!strchr(file, '.'))
        return leave_to_visio(call);
    const char *slash = strrchr(file, '/');
    return value_string(slash ? slash + 1 : file);
}

struct value evaluate_document_function(const struct call *call)
{
    static const struct {
        const char *property;
        bool is_date;
    } facts[FUNCTION_COUNT] = {[FUNCTION_CATEGORY] = {"category"},
                               [FUNCTION_COMPANY] = {"company"},
                               [FUNCTION_CREATOR] = {"creator"},
                               [FUNCTION_DESCRIPTION] = {"description"},
                               [FUNCTION_HYPERLINKBASE] = {"hyperlinkBase"},
                               [FUNCTION_KEYWORDS] = {"keywords"},
                               [FUNCTION_MANAGER] = {"manager"},
                               [FUNCTION_SUBJECT] = {"subject"},
                               [FUNCTION_TITLE] = {"title"},
                               [FUNCTION_DOCCREATION] = {"created", true},
                               [FUNCTION_DOCLASTEDIT] = {"modified", true},
                               [FUNCTION_DOCLASTSAVE] = {"modified", true},
                               [FUNCTION_DOCLASTPRINT] = {"lastPrinted", true}};
    struct dependency_graph *graph = graph_of(call);
    if (call->function == FUNCTION_FILENAME)
        return file_name(call);

    const char *text = drawing_property(&graph->document->drawing, facts[call->function].property);
    double days;
    if (!facts[call->function].is_date)
        return value_string(text);
    if (text && date_parse(graph->context, text, NULL, &days))
        return value_measure(days, UNIT_DATE);
    return leave_to_visio(call);
}

static struct value name_in_language(const struct call *call, const char *local, const char *universal)
{
    if (call_number(call, 0, 0) == UNIVERSAL)
        return value_string(string_or(universal, local));
    return value_string(string_or(local, universal));
}

static int count_foreground_pages(const struct visio *document)
{
    int count = 0;
    ARRAY_EACH (page, document->pages.list)
        if (!(*page)->is_background)
            count++;
    return count;
}

struct value evaluate_page_function(const struct call *call)
{
    const struct visio *document = graph_of(call)->document;
    const struct visio_page *page = ((struct live_sheet *)call->sheet)->page;
    if (call->function == FUNCTION_PAGECOUNT)
        return value_number(count_foreground_pages(document));
    if (call->function == FUNCTION_PAGENUMBER)
        return value_number(page ? visio_page_number(document, page) : 0);

    if (!page)
        return value_error(ERROR_REFERENCE);
    if (call->function == FUNCTION_BKGPAGENAME)
        page = table_get_number(&document->pages.by_id, page->background_id);
    if (!page)
        return value_string("<no background>");
    return name_in_language(call, page->name, page->universal_name);
}

/* What TYPE() and TYPEDESC() give. */
struct sheet_type {
    int number;
    const char *name;
};

static struct sheet_type type_of(const struct live_sheet *live)
{
    static const struct sheet_type shapes[] = {
        [SHAPE_UNSTATED] = {72, "Shape"}, [SHAPE_PLAIN] = {72, "Shape"},     [SHAPE_GROUP] = {71, "Group"},
        [SHAPE_GUIDE] = {77, "Guide"},    [SHAPE_FOREIGN] = {78, "Foreign"},
    };
    if (!live->page)
        return (struct sheet_type){.number = 79, .name = "Document"};
    if (!live_is_shape(live))
        return (struct sheet_type){.number = 70, .name = "Page"};
    return shapes[live->sheet->type];
}

static struct value data_text(const struct sheet *sheet, size_t index)
{
    while (sheet->base && !sheet->data_texts[index])
        sheet = sheet->base;
    return value_string(sheet->data_texts[index]);
}

static const char *spare_name(const struct call *call, const struct sheet *sheet)
{
    return arena_printf(call->evaluation->scratch, "Sheet.%u", sheet->id);
}

struct value evaluate_sheet_function(const struct call *call)
{
    struct live_sheet *live = call->sheet;
    const struct sheet *sheet = live->sheet;
    bool is_shape = live_is_shape(live);

    switch (call->function) {
    case FUNCTION_SHEETREF:
        return (struct value){.kind = VALUE_REFERENCE, .sheet = live};
    case FUNCTION_ID:
        return value_number(is_shape ? sheet->id : 0);
    case FUNCTION_IS1D:
        if (!is_shape)
            return value_error(ERROR_REFERENCE);
        return value_boolean(sheet_is_one_dimensional(sheet));
    case FUNCTION_MASTERNAME:
        if (!sheet->master)
            return value_string("<no master>");
        return name_in_language(call, sheet->master->name, sheet->master->universal_name);
    case FUNCTION_NAME:
        if (!is_shape)
            return value_string(live->page ? "ThePage" : "TheDoc");
        return name_in_language(call, sheet->name, string_or(sheet->universal_name, spare_name(call, sheet)));
    case FUNCTION_TYPE:
        return value_number(type_of(live).number);
    case FUNCTION_TYPEDESC:
        return value_string(type_of(live).name);
    case FUNCTION_DATA1:
        return data_text(sheet, 0);
    case FUNCTION_DATA2:
        return data_text(sheet, 1);
    default:
        return data_text(sheet, 2);
    }
}
