/* The functions that tell facts of the document, a page or a shape. */
#include "base/number.h"
#include "base/strings.h"
#include "formula/date.h"
#include "visio/recalc/graph.h"

enum { UNIVERSAL = 750 };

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
    const char *file = string_or(graph->context->file, ""), *slash = strrchr(file, '/');
    if (call->function == FUNCTION_FILENAME)
        return strchr(file, '.') ? value_string(slash ? slash + 1 : file) : leave_to_visio(call);
    const char *text = drawing_property(&graph->document->drawing, facts[call->function].property);
    double days;
    if (!facts[call->function].is_date)
        return value_string(text);
    return text && date_parse(graph->context, text, NULL, &days) ? value_measure(days, UNIT_DATE)
                                                                 : leave_to_visio(call);
}

static struct value name_in_language(const struct call *call, const char *local, const char *universal)
{
    return value_string(call_number(call, 0, 0) == UNIVERSAL ? string_or(universal, local)
                                                             : string_or(local, universal));
}

struct value evaluate_page_function(const struct call *call)
{
    const struct visio_pages *pages = &graph_of(call)->document->pages;
    const struct visio_page *page = ((struct live_sheet *)call->sheet)->page;
    if (call->function == FUNCTION_BKGPAGENAME && page &&
        !(page = table_get_number(&pages->by_id, page->background_id)))
        return value_string("<no background>");
    if (call->function == FUNCTION_BKGPAGENAME || call->function == FUNCTION_PAGENAME)
        return page ? name_in_language(call, page->name, page->universal_name) : value_error(ERROR_REFERENCE);
    if (call->function == FUNCTION_PAGENUMBER)
        return value_number(visio_page_number(graph_of(call)->document, page));
    int count = 0;
    ARRAY_EACH (other, pages->list)
        count += !(*other)->is_background;
    return value_number(count);
}

static struct value type_of(const struct call *call, const struct live_sheet *live)
{
    enum { PAGE = SHAPE_FOREIGN + 1, DOCUMENT };
    static const struct {
        int number;
        const char *name;
    } types[] = {
        [SHAPE_UNSTATED] = {72, "Shape"}, [SHAPE_PLAIN] = {72, "Shape"},     [SHAPE_GROUP] = {71, "Group"},
        [SHAPE_GUIDE] = {77, "Guide"},    [SHAPE_FOREIGN] = {78, "Foreign"}, [PAGE] = {70, "Page"},
        [DOCUMENT] = {79, "Document"}};
    int type = !live->page ? DOCUMENT : live->sheet == live->page->sheet ? PAGE : (int)live->sheet->type;
    return call->function == FUNCTION_TYPE ? value_number(types[type].number)
                                           : value_string(types[type].name);
}

static const char *spare_name(const struct call *call, const struct sheet *sheet)
{
    return arena_printf(call->evaluation->scratch, "Sheet.%u", sheet->id);
}

struct value evaluate_sheet_function(const struct call *call)
{
    struct live_sheet *live = call->sheet;
    const struct sheet *sheet = live->sheet;
    bool is_shape = live->page && sheet != live->page->sheet;
    switch (call->function) {
    case FUNCTION_SHEETREF:
        return (struct value){VALUE_REFERENCE, .sheet = live};
    case FUNCTION_ID:
        return value_number(is_shape ? sheet->id : 0);
    case FUNCTION_IS1D:
        return is_shape ? value_boolean(sheet_is_one_dimensional(sheet)) : value_error(ERROR_REFERENCE);
    case FUNCTION_MASTERNAME:
        return sheet->master ? name_in_language(call, sheet->master->name, sheet->master->universal_name)
                             : value_string("<no master>");
    case FUNCTION_NAME:
        if (!is_shape)
            return value_string(live->page ? "ThePage" : "TheDoc");
        return name_in_language(call, sheet->name, string_or(sheet->universal_name, spare_name(call, sheet)));
    case FUNCTION_TYPE:
    case FUNCTION_TYPEDESC:
        return type_of(call, live);
    default:
        while (sheet->base && !sheet->data_texts[call->function - FUNCTION_DATA1])
            sheet = sheet->base;
        return value_string(sheet->data_texts[call->function - FUNCTION_DATA1]);
    }
}
