/* Sources files, and pairing sources with recordsets. */
#include "data/mapping.h"
#include "base/system/file.h"

#include "base/json.h"
#include "base/strings.h"
#include "data/color_rules.h"
#include "data/sources/connection.h"
#include "data/sources/jansson.h"

static const struct setting {
    const char *name;
    size_t offset;
} settings[] = {
#define X(member, name) {name, offsetof(struct source, member)},
    SOURCE_SETTINGS(X)
#undef X
};

static const char **setting_in(struct source *source, const struct setting *setting)
{
    return (const char **)(void *)((char *)source + setting->offset);
}

static bool check_choice(struct context *context, const char *what, const char *value, const char *first,
                         const char *second)
{
    if (!value || string_equal(value, first) || string_equal(value, second))
        return true;
    return fail(context, FAILURE_ARGUMENT, "%s is %s or %s, not \"%s\"", what, first, second, value);
}

bool mapping_add(struct mapping *mapping, const struct source *given)
{
    static const char *const date_orders[] = {"dmy", "mdy", "ymd"};
    struct arena *arena = &mapping->arena;
    struct context *context = arena->context;
    struct source *source = arena_copy(arena, given, sizeof *given);
    if (!source)
        return false;
    for (const struct setting *setting = settings; setting < settings + COUNT_OF(settings); setting++)
        *setting_in(source, setting) = arena_string(arena, string_or(*setting_in(source, setting), NULL));
    if (!source->location && !source->read)
        return fail(context, FAILURE_ARGUMENT, "a source needs a file, an address or a command");
    if (source->delimiter && source->delimiter[1] && !string_equal(source->delimiter, "tab"))
        return fail(context, FAILURE_ARGUMENT, "the delimiter is one character or the word tab, not \"%s\"",
                    source->delimiter);
    if (!(source->timeout >= 0 && source->interval >= 0))
        return fail(context, FAILURE_ARGUMENT, "a timeout or an interval can't be negative");
    if (source->max_age < 0)
        return fail(context, FAILURE_ARGUMENT, "\"maxAge\" can't be negative");
    check_choice(context, "the decimal mark", source->decimal, "point", "comma");
    if (source->date_order && STRING_INDEX(source->date_order, date_orders, -1) < 0)
        return fail(context, FAILURE_ARGUMENT, "the order of dates is dmy or mdy or ymd, not \"%s\"",
                    source->date_order);
    check_choice(context, "the epoch", source->epoch, "1900", "1904");
    if (string_equal(source->unmatched, "gray"))
        source->unmatched = "grey";
    check_choice(context, "what becomes of unmatched shapes", source->unmatched, "grey", "keep");
    color_rules_parse(arena, source->colors, &(struct color_rules){0});
    if (!source->color_by && (source->colors || source->unmatched))
        return fail(context, FAILURE_ARGUMENT,
                    "--colors and --unmatched need --color-by (\"colorBy\") to name a column");
    if (source->token && source->token_command)
        return fail(context, FAILURE_ARGUMENT, "a source has \"token\" or \"tokenCommand\", and not both");
    if (!context_ok(context))
        return false;
    return ARRAY_PUSH(arena, mapping->sources, source);
}

static bool read_seconds(struct context *context, const struct jansson *library, const char *key,
                         const json_t *value, double *seconds)
{
    if (!json_is_number(value))
        return fail(context, FAILURE_ARGUMENT, "\"%s\" is a number of seconds", key);
    *seconds = library->json_number_value(value);
    return true;
}

static bool read_text(struct arena *arena, const struct jansson *library, const char *key,
                      const json_t *value, const char **text)
{
    if (json_is_integer(value))
        *text = arena_printf(arena, "%" JSON_INTEGER_FORMAT, library->json_integer_value(value));
    else
        *text = library->json_string_value(value);
    if (!*text)
        return fail(arena->context, FAILURE_ARGUMENT, "\"%s\" is a text in quotes", key);
    return true;
}

/* A list of texts becomes one, with the separator between them. */
static bool read_list(struct arena *arena, const struct jansson *library, const char *key, const json_t *list,
                      char separator, const char **text)
{
    struct buffer joined = {.context = arena->context};
    for (size_t i = 0; i < library->json_array_size(list); i++) {
        const char *item = library->json_string_value(library->json_array_get(list, i));
        if (!item)
            (void)fail(arena->context, FAILURE_ARGUMENT, "\"%s\" is a text in quotes, or a list of those",
                       key);
        if (i > 0)
            buffer_char(&joined, separator);
        buffer_string(&joined, string_or(item, ""));
    }
    *text = buffer_finish(&joined, arena);
    return context_ok(arena->context);
}

static bool read_setting(struct context *context, const struct jansson *library, struct source *source,
                         const char *key, const json_t *value, struct arena *arena)
{
    if (string_equal(key, "comment"))
        return true;
    if (string_equal(key, "timeout"))
        return read_seconds(context, library, key, value, &source->timeout);
    if (string_equal(key, "interval"))
        return read_seconds(context, library, key, value, &source->interval);
    if (string_equal(key, "maxAge"))
        return read_seconds(context, library, key, value, &source->max_age);
    if (string_equal(key, "label") && json_is_array(value))
        return read_list(arena, library, key, value, '\n', &source->label);
    if (string_equal(key, "colors") && json_is_array(value))
        return read_list(arena, library, key, value, ',', &source->colors);
    if (string_equal(key, "trustQuery")) {
        if (!json_is_boolean(value))
            return fail(context, FAILURE_ARGUMENT, "\"%s\" is true or false", key);
        source->trusts_query = json_is_true(value);
        return true;
    }
    for (const struct setting *setting = settings; setting < settings + COUNT_OF(settings); setting++)
        if (string_equal(key, setting->name))
            return read_text(arena, library, key, value, setting_in(source, setting));

#define X(member, name) name ", "
    static const char names[] = SOURCE_SETTINGS(X) "trustQuery, timeout, interval, maxAge and comment";
#undef X
    return fail(context, FAILURE_ARGUMENT, "there is no setting \"%s\": there are %s", key, names);
}

static void read_sources(struct mapping *mapping, const struct json_document *document, const char *path)
{
    struct context *context = mapping->arena.context;
    const struct jansson *library = document->library;
    const json_t *list = library->json_object_get(document->root, "sources");
    const json_t *version = library->json_object_get(document->root, "version");
    const char *slash = strrchr(path, '/');
    const char *folder = "";
    if (slash)
        folder = arena_substring(&mapping->arena, path, (size_t)(slash + 1 - path));

    if (version && library->json_number_value(version) != 1)
        (void)fail(context, FAILURE_UNSUPPORTED, "this release reads only \"version\": 1");
    if (!json_is_array(list))
        (void)fail(context, FAILURE_ARGUMENT,
                   "it should be like {\"version\": 1, \"sources\": [{\"recordset\": \"Rooms\", \"source\": "
                   "\"rooms.csv\"}]}");
    for (size_t i = 0; i < library->json_array_size(list) && context_ok(context); i++) {
        json_t *entry = library->json_array_get(list, i);
        struct source source = {.folder = folder};
        context->file = arena_printf(&mapping->arena, "%s, source %zu", path, i + 1);
        JSON_EACH_MEMBER (member, library, entry)
            read_setting(context, library, &source, library->json_object_iter_key(member),
                         library->json_object_iter_value(member), &mapping->arena);
        if (context_ok(context))
            mapping_add(mapping, &source);
    }
}

bool mapping_load(struct mapping *mapping, const char *path)
{
    struct context *context = mapping->arena.context;
    struct json_document document = {0};
    struct input input;
    size_t count = mapping->sources.count;
    if (input_open(&input, context, path) && json_document_parse(&document, &input, NULL))
        read_sources(mapping, &document, path);
    json_document_release(&document);
    input_close(&input);
    if (!context_ok(context))
        mapping->sources.count = count;
    return context_ok(context);
}

/* The pattern fits the whole path, or its end after a slash. */
bool mapping_is_for_drawing(const struct source *source, const char *name)
{
    if (!source->drawing)
        return true;
    const char *at = name;
    while (at) {
        if (string_equal(source->drawing, at) || file_name_matches(source->drawing, at))
            return true;
        at = strchr(at, '/');
        if (at)
            at++;
    }
    return false;
}

static bool contains(const char *text, const char *part)
{
    for (const char *at = string_or(text, ""); *at; at++)
        if (string_starts_with_folded(at, part))
            return true;
    return false;
}

static bool fits(const struct source *source, const struct recordset *recordset)
{
    return !source->match &&
           (!source->recordset || string_equal_folded(source->recordset, recordset->name) ||
            string_equal(source->recordset, recordset->id)) &&
           (!source->connection || contains(recordset->connection.string, source->connection) ||
            contains(recordset->connection.file, source->connection));
}

static const char *list_names(struct arena *arena, const struct recordsets *recordsets)
{
    struct buffer names = {.context = arena->context};
    ARRAY_EACH (recordset, recordsets->list)
        buffer_printf(&names, "%s\"%s\" (id %s)", names.size ? ", " : "", (*recordset)->name,
                      (*recordset)->id);
    return string_or(buffer_finish(&names, arena), "none");
}

/* A source that was given for this very run has to find its recordset; one in a file may be another
 * drawing's. */
static bool check_source(const struct source *source, const struct recordsets *recordsets,
                         struct arena *arena)
{
    size_t count = 0;
    ARRAY_EACH (recordset, recordsets->list)
        if (fits(source, *recordset))
            count++;

    if (source->match || (source->folder && !count))
        return true;
    if (!recordsets->list.count)
        return fail(arena->context, FAILURE_NOT_FOUND,
                    "it is not linked to data; --match COLUMN=text joins rows to the shapes with that text");
    if (!count)
        return fail(arena->context, FAILURE_NOT_FOUND, "there is no recordset \"%s\": the drawing has %.600s",
                    string_or(source->recordset, string_or(source->connection, "")),
                    list_names(arena, recordsets));
    if (count == 1 || source->recordset || source->connection)
        return true;
    return fail(
        arena->context, FAILURE_ARGUMENT,
        "say which recordset the source is for, as in --data RECORDSET=SOURCE: the drawing has %.600s",
        list_names(arena, recordsets));
}

static const char *suggest_source(struct arena *arena, const struct recordset *recordset)
{
    static const char *const examples[][2] = {
        {"sharepoint-list", "sharepoint:https://HOST/SITE#LIST\", \"token\": \"${TOKEN}"},
        {"database", "odbc:DSN=NAME;PWD=${PASSWORD}\", \"query\": \"SELECT ..."},
        {"workbook", "FILE.xlsx"}};
    const char *kind = connection_kind(arena, &recordset->connection), *example = "FILE.csv";
    const char *place = connection_place(arena, &recordset->connection);
    struct buffer line = {.context = arena->context};
    for (size_t i = 0; i < COUNT_OF(examples); i++)
        if (string_equal(kind, examples[i][0]))
            example = examples[i][1];

    buffer_printf(&line, "the recordset \"%s\" has no source", recordset->name);
    if (place)
        buffer_printf(&line, " (its own, %.200s, is never opened)", place);
    buffer_string(
        &line,
        ": give --data, or --sources with a file that holds {\"version\": 1, \"sources\": [{\"recordset\": ");
    json_put_string(&(struct json){.out = &line}, NULL, string_or(recordset->name, recordset->id));
    if (line.size && line.data[line.size - 1] == '\n')
        line.size--;
    buffer_printf(&line, ", \"source\": \"%s\"}]}", example);
    return string_or(buffer_finish(&line, arena), "");
}

static const struct source *find_source(const struct mapping *mapping, const struct recordset *recordset,
                                        const char *name)
{
    ARRAY_EACH (source, mapping->sources)
        if (mapping_is_for_drawing(*source, name) && fits(*source, recordset))
            return *source;
    return NULL;
}

bool mapping_assign(const struct mapping *mapping, struct drawing *drawing, const char *name, bool complains,
                    struct arena *arena, struct assignments *assignments)
{
    const struct recordsets *recordsets = drawing_recordsets(drawing);
    struct context *context = drawing->context;
    ARRAY_EACH (recordset, recordsets->list) {
        const struct source *source = find_source(mapping, *recordset, name);
        if (source && (source->recordset || !(*recordset)->is_disabled))
            (void)ARRAY_PUSH(arena, assignments->list,
                             (struct assignment){.recordset = *recordset, .source = source});
        else if (source && complains)
            warn(context,
                 "the drawing marks the recordset \"%s\" as not to be refreshed; name it, as in --data "
                 "'%s=SOURCE', to refresh it even so",
                 (*recordset)->name, (*recordset)->id);
    }
    size_t linked_count = assignments->list.count;
    ARRAY_EACH (source, mapping->sources) {
        if (!mapping_is_for_drawing(*source, name) ||
            (complains && !check_source(*source, recordsets, arena)))
            continue;
        if ((*source)->match)
            (void)ARRAY_PUSH(arena, assignments->list, (struct assignment){.source = *source});
    }
    ARRAY_EACH (recordset, recordsets->list) {
        if (!complains || (*recordset)->is_disabled || (*recordset)->is_chart ||
            find_source(mapping, *recordset, name))
            continue;
        if (!assignments->list.count)
            return fail(context, FAILURE_NOT_FOUND, "%s", suggest_source(arena, *recordset));
        if (linked_count)
            warn(context, "%s", suggest_source(arena, *recordset));
        else
            note(context, "%s", suggest_source(arena, *recordset));
    }
    return context_ok(context);
}
