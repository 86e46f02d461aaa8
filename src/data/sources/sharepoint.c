/* The items of a SharePoint list, through its REST interface. */
#include "base/number.h"
#include "base/strings.h"
#include "data/header.h"
#include "data/sources/connection.h"
#include "data/sources/http.h"
#include "data/sources/jansson.h"
#include "data/sources/rich_text.h"
#include "formula/date.h"

struct field {
    const char *title;    /* What people, and so the drawing, call it. */
    const char *property; /* Its name in an item. */
    const char *shown;    /* The member that stands for a value that is an object. */
    bool is_day;          /* A date without a time. */
    bool is_rich_text;
};

struct list {
    struct reading *reading;
    const char *url;
    struct http *http;
    struct buffer selected, expanded; /* For the query: the people and look-ups that are wanted. */
    ARRAY(struct field) fields;
    struct table titles;
    struct value *cells;
    struct table terms; /* The names of managed metadata, by their WssId. */
    bool has_terms, has_warned;
};

enum { GUID_LENGTH = 36 };

/* Where the digits start if the name is a GUID, with or without braces; otherwise NULL. */
static const char *find_guid(const char *name)
{
    if (*name == '{' && strlen(name) == GUID_LENGTH + 2)
        name++;
    else if (strlen(name) != GUID_LENGTH)
        return NULL;
    if (strspn(name, "0123456789abcdefABCDEF-") != GUID_LENGTH || name[8] != '-')
        return NULL;
    return name;
}

/* As a string of OData, inside an address. */
static void append_quoted(struct buffer *url, const char *text)
{
    for (const char *at = text; *at; at++) {
        if (*at == '\'')
            http_append_encoded(url, "'");
        http_append_encoded(url, (char[]){*at, '\0'});
    }
}

static const char *find_list_url(struct reading *reading)
{
    const char *site = reading->location, *name = reading->select;
    if (!name && reading->source->trusts_query)
        name = connection_get(reading->arena, reading->recordset->connection.string, "LIST");
    if (!name) {
        (void)fail(reading->context, FAILURE_ARGUMENT,
                   "which list? Give --select LIST, or --trust-query (\"trustQuery\": true) to take the one "
                   "that the drawing names");
        return NULL;
    }

    struct buffer url = {.context = reading->context};
    buffer_string(&url, site);
    if (!string_ends_with(site, "/"))
        buffer_char(&url, '/');
    if (find_guid(name)) {
        buffer_string(&url, "_api/web/lists(guid'");
        buffer_append(&url, find_guid(name), GUID_LENGTH);
    } else {
        buffer_string(&url, "_api/web/lists/getbytitle('");
        append_quoted(&url, name);
    }
    buffer_string(&url, "')");
    return buffer_finish(&url, reading->arena);
}

static const char *find_string(const struct json_document *answer, json_t *from, const char *path)
{
    return answer->library->json_string_value(json_document_find(answer, from, path));
}

/* A query may follow only a few look-ups, so it follows those that the drawing or the source names. */
static bool is_wanted(const struct reading *reading, const char *title)
{
    for (const char *at = string_or(reading->source->label, ""); *at; at += strspn(at, "\n")) {
        size_t length = strcspn(at, "\n");
        if (length == strlen(title) && string_starts_with_folded(at, title))
            return true;
        at += length;
    }
    return recordset_find_column(reading->recordset, title) ||
           string_equal_folded(reading->source->color_by, title);
}

/* What a person or a look-up shows of the item that it leads to. NULL for other fields. */
static const char *find_looked_up(const struct json_document *answer, json_t *field)
{
    const char *type = string_or(find_string(answer, field, "TypeAsString"), "");
    if (string_starts_with(type, "User"))
        return "Title";
    if (!string_starts_with(type, "Lookup") ||
        json_is_true(json_document_find(answer, field, "IsDependentLookup")))
        return NULL;
    return string_or(find_string(answer, field, "LookupField"), "Title");
}

static void take_field(struct list *list, const struct json_document *answer, json_t *field)
{
    struct arena *arena = list->reading->arena;
    const char *title = find_string(answer, field, "Title"),
               *property = find_string(answer, field, "EntityPropertyName");
    /* Computed fields repeat the titles of real ones. */
    if (!title || !property || string_equal(find_string(answer, field, "TypeAsString"), "Computed") ||
        table_get_string(&list->titles, title) || list->fields.count >= MOST_COLUMNS)
        return;
    table_put_string(&list->titles, arena, title, list);

    const char *shown = NULL;
    if (is_wanted(list->reading, title))
        shown = find_looked_up(answer, field);
    if (shown) {
        buffer_printf(&list->selected, ",%s/%s", property, shown);
        buffer_printf(&list->expanded, "%s%s", list->expanded.size ? "," : "&$expand=", property);
    }
    const json_t *format = json_document_find(answer, field, "DisplayFormat");
    bool is_day = string_equal(find_string(answer, field, "TypeAsString"), "DateTime") &&
                  json_is_number(format) && answer->library->json_number_value(format) == 0;
    (void)ARRAY_PUSH(
        arena, list->fields,
        (struct field){.title = arena_string(arena, title),
                       .property = arena_string(arena, property),
                       .shown = arena_string(arena, string_or(shown, "Url")),
                       .is_day = is_day,
                       .is_rich_text = json_is_true(json_document_find(answer, field, "RichText"))});
}

/* A day comes as its midnight in the site's time zone, written in UTC. Zones reach from Hawaii's, 10 hours
 * behind, to New Zealand's, 13 ahead. */
static struct value read_day(struct arena *arena, const char *text)
{
    double time;
    const char *bare = arena_substring(arena, text, strcspn(text, "Z"));
    if (!bare || !string_ends_with(text, "Z") || !date_parse(arena->context, bare, NULL, &time))
        return value_string(text);
    return value_measure(floor(time + 13.8 / 24), UNIT_DATE);
}

typedef void item_taker(struct list *list, const struct json_document *answer, json_t *item);
static bool read_pages(struct list *list, const char *path, item_taker *take);

static json_t *find_results(const struct json_document *answer, json_t *value)
{
    if (json_is_array(value))
        return value;
    return json_document_find(answer, value, "results");
}

static void take_terms(struct list *list, const struct json_document *answer, json_t *item)
{
    struct arena *arena = list->reading->arena;
    const json_t *terms = find_results(answer, json_document_find(answer, item, "TaxCatchAll"));
    for (size_t i = 0; i < answer->library->json_array_size(terms); i++) {
        json_t *term = answer->library->json_array_get(terms, i);
        uint64_t id = (uint64_t)answer->library->json_integer_value(json_document_find(answer, term, "ID"));
        if (!table_get_number(&list->terms, id))
            table_put_number(&list->terms, arena, id, arena_string(arena, find_string(answer, term, "Term")));
    }
}

/* Managed metadata. In a column that holds one term, SharePoint gives the WssId as the label. The names are
 * then in the hidden look-up TaxCatchAll. */
static struct value read_term(struct list *list, const struct json_document *answer,
                              const struct field *field, json_t *value)
{
    const char *label = find_string(answer, value, "Label");
    json_int_t id = answer->library->json_integer_value(json_document_find(answer, value, "WssId"));
    if (number_or(label, NAN) != (double)id)
        return value_string(label);

    if (!list->has_terms) {
        list->has_terms = true;
        if (!read_pages(list, "/items?$top=5000&$select=TaxCatchAll/ID,TaxCatchAll/Term&$expand=TaxCatchAll",
                        take_terms))
            context_recover(list->reading->context, "the names of its managed metadata can't be read");
    }
    const char *name = table_get_number(&list->terms, (uint64_t)id);
    if (!name && !list->has_warned) {
        list->has_warned = true;
        warn(list->reading->context,
             "the column \"%s\" shows the number of a term whose name the list doesn't give", field->title);
    }
    return value_string(string_or(name, label));
}

static struct value read_object(struct list *list, const struct json_document *answer,
                                const struct field *field, json_t *value)
{
    const char *members[] = {field->shown, "DisplayName", "LookupValue", "Title", "Value"};
    if (json_document_find(answer, value, "TermGuid"))
        return read_term(list, answer, field, value);
    for (size_t i = 0; i < COUNT_OF(members); i++)
        if (json_document_find(answer, value, members[i]))
            return json_document_cell(answer, &list->reading->row_arena,
                                      json_document_find(answer, value, members[i]));

    /* In the verbose form, a person who is not there is a link that leads nowhere. */
    if (is_wanted(list->reading, field->title) && !json_document_find(answer, value, "__deferred") &&
        answer->library->json_object_iter(value))
        (void)fail(list->reading->context, FAILURE_UNSUPPORTED,
                   "the column \"%s\" is of a kind that limn can't read", field->title);
    return value_missing();
}

/* A link is its address, a person a name, and several of anything are one text. */
static struct value read_cell(struct list *list, const struct json_document *answer,
                              const struct field *field, json_t *value)
{
    struct arena *arena = &list->reading->row_arena;
    const char *words = answer->library->json_string_value(value);
    if (words && field->is_day)
        return read_day(arena, words);
    if (words && (field->is_rich_text || string_starts_with(words, "<div class=\"ExternalClass")))
        return value_string(rich_text_to_plain(arena, words));

    const json_t *choices = find_results(answer, value);
    if (!choices && json_is_object(value))
        return read_object(list, answer, field, value);
    if (!choices)
        return json_document_cell(answer, arena, value);

    struct buffer text = {.context = arena->context};
    for (size_t i = 0; i < answer->library->json_array_size(choices); i++) {
        if (i > 0)
            buffer_string(&text, "; ");
        column_print(&text, &(struct column){0},
                     read_cell(list, answer, field, answer->library->json_array_get(choices, i)));
    }
    return value_string(buffer_finish(&text, arena));
}

/* Items lack some of the list's fields, such as the look-ups that were not followed. Those are no columns. */
static void take_header(struct list *list, const struct json_document *answer, json_t *item)
{
    struct reading *reading = list->reading;
    size_t count = 0;
    list->cells = ARENA_ARRAY(reading->arena, struct value, list->fields.count);
    if (!list->cells)
        return;
    ARRAY_EACH (field, list->fields)
        if (!item || !string_equal(field->shown, "Url") ||
            answer->library->json_object_get(item, field->property)) {
            list->cells[count] = value_string(field->title);
            list->fields.items[count++] = *field;
        }
    list->fields.count = count;
    reading_add_row(reading, list->cells, count);
    reading->line = 0;
}

static void take_item(struct list *list, const struct json_document *answer, json_t *item)
{
    if (!list->cells)
        take_header(list, answer, item);
    for (size_t i = 0; list->cells && i < list->fields.count; i++)
        list->cells[i] = read_cell(list, answer, &list->fields.items[i],
                                   answer->library->json_object_get(item, list->fields.items[i].property));
    reading_add_row(list->reading, list->cells, list->fields.count);
}

/* The address of the next page, or NULL. */
static const char *find_next_page(struct list *list, const struct json_document *answer)
{
    static const char *const paths[] = {"odata.nextLink", "@odata.nextLink", "d/__next"};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        const char *link = find_string(answer, answer->root, paths[i]);
        if (link)
            return http_follow(list->http, link);
    }
    return NULL;
}

/* Only SharePoint's own words tell a list that is missing from one that is too large, or a token's fault. */
static const char *find_complaint(struct reading *reading, struct input *body)
{
    static const char *const paths[] = {"odata.error/message/value", "error/message/value",
                                        "error_description"};
    return http_find_in_body(reading, body, paths, COUNT_OF(paths));
}

static bool read_pages(struct list *list, const char *path, item_taker *take)
{
    struct reading *reading = list->reading;
    struct context *context = reading->context;
    for (const char *url = arena_printf(reading->arena, "%s%s", list->url, path);
         url && context_ok(context);) {
        struct input body = input_empty(context);
        struct json_document answer = {0};
        if (http_get(list->http, url, &body, find_complaint) &&
            json_document_parse(&answer, &body, "UTF-8")) {
            url = find_next_page(list, &answer);
            const json_t *items = json_document_find(&answer, answer.root, "value");
            if (!json_is_array(items))
                items = json_document_find(&answer, answer.root, "d/results");
            if (!items)
                (void)fail(context, FAILURE_DAMAGED, "the answer is not that of a SharePoint list");
            for (size_t i = 0; i < answer.library->json_array_size(items) && context_ok(context); i++)
                take(list, &answer, answer.library->json_array_get(items, i));
        }
        json_document_release(&answer);
        input_close(&body);
    }
    return context_ok(context);
}

static void read_list(struct list *list)
{
    struct arena *arena = list->reading->arena;
    read_pages(list, "/fields?$filter=Hidden%20eq%20false", take_field);
    const char *selected = string_or(buffer_finish(&list->selected, arena), "");
    const char *expanded = string_or(buffer_finish(&list->expanded, arena), "");
    const char *path =
        arena_printf(arena, "/items?$top=5000%s%s%s", *selected ? "&$select=*" : "", selected, expanded);
    if (path && read_pages(list, path, take_item) && !list->cells)
        take_header(list, NULL, NULL);
}

bool sharepoint_read(struct reading *reading)
{
    static const char agent[] = "ISV|limn|limn/1"; /* SharePoint throttles other forms sooner. */
    static const char accept[] = "application/json;odata=nometadata, application/json;odata=verbose;q=0.5";
    struct list list = {.reading = reading,
                        .url = find_list_url(reading),
                        .selected = {.context = reading->context},
                        .expanded = {.context = reading->context}};
    reading->uses_decimal_point = true;
    if (list.url)
        list.http = http_open(reading, agent, accept);
    if (list.http) {
        http_wait_for_challenge(list.http);
        read_list(&list);
    }
    http_close(list.http);
    return context_ok(reading->context);
}
