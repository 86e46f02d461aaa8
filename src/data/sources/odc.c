/* Office data connection files ([MS-ODCFF]): a connection string and a query, in an island of XML in HTML. */
#include "base/strings.h"
#include "data/sources/connection.h"
#include "data/sources/input.h"
#include "xml/xml_tree.h"

static const struct xml *parse_island(struct arena *arena, const char *html)
{
    static const char closing[] = "</odc:OfficeDataConnection>";
    const char *start = strstr(html, "<odc:OfficeDataConnection");
    if (!start)
        return NULL;
    const char *end = strstr(start, closing);
    if (!end)
        return NULL;
    struct bytes island = {(const uint8_t *)start, (size_t)(end - start) + strlen(closing)};
    return xml_tree_parse(arena, "its connection", island, NULL);
}

static const struct xml *find_connection(struct reading *reading, struct input *input)
{
    struct buffer text = {.context = reading->context};
    const struct xml *root = NULL;
    if (input_text(input, reading->source->encoding, &text))
        root = parse_island(reading->arena, text.data);
    buffer_release(&text);
    return xml_child(root, "Connection");
}

/* OLE DB exists only on Windows, but its settings have equivalents in ODBC. */
static const char *translate(struct reading *reading, const char *string)
{
    static const char *const keys[][2] = {
        {"Data Source", "Server"}, {"Initial Catalog", "Database"}, {"User ID", "UID"}, {"Password", "PWD"}};
    struct buffer odbc = {.context = reading->context};
    const char *driver = reading_expand(reading, reading->source->driver);
    if (!driver)
        (void)fail(reading->context, FAILURE_UNSUPPORTED,
                   "it names the OLE DB provider %s; give the source a \"driver\" to reach the database "
                   "through ODBC",
                   string_or(connection_get(reading->arena, string, "Provider"), "(none)"));
    else if (strchr(driver, '='))
        buffer_printf(&odbc, "%s;", driver);
    else
        buffer_printf(&odbc, "Driver={%s};", driver);

    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        const char *value = connection_get(reading->arena, string, keys[i][0]);
        bool needs_braces = value && strpbrk(value, ";{}");
        if (!value)
            continue;
        buffer_printf(&odbc, "%s=%s", keys[i][1], needs_braces ? "{" : "");
        for (const char *at = value; *at; at++) {
            if (*at == '}')
                buffer_char(&odbc, '}');
            buffer_char(&odbc, *at);
        }
        buffer_string(&odbc, needs_braces ? "};" : ";");
    }
    if (connection_get(reading->arena, string, "Integrated Security"))
        buffer_string(&odbc, "Trusted_Connection=yes;");
    return buffer_finish(&odbc, reading->arena);
}

/* Its path is one on the author's machine, so the workbook is looked for beside the .odc file. */
static bool read_workbook(struct reading *reading, const char *path, const char *sheet)
{
    const char *slash = strrchr(reading->location, '/'), *name = path + strlen(path);
    while (name > path && !strchr("/\\", name[-1]))
        name--;
    int folder_length = 0;
    if (slash)
        folder_length = (int)(slash + 1 - reading->location);
    reading->location = arena_printf(reading->arena, "%.*s%s", folder_length, reading->location, name);
    reading->select = string_or(reading->select, string_or(sheet, NULL));
    reading->context->file = reading->location;
    reading->is_remote = true; /* One such file doesn't lead to another. */
    return reading->location && file_source_read(reading);
}

bool odc_read(struct reading *reading, struct input *input)
{
    if (reading->is_remote)
        return fail(reading->context, FAILURE_UNSUPPORTED,
                    "an .odc file can name any driver and server, so it has to be a local one");
    const struct xml *connection = find_connection(reading, input);
    const char *string = xml_text(xml_child(connection, "ConnectionString"));
    const char *command = xml_text(xml_child(connection, "CommandText"));
    const char *provider = connection_get(reading->arena, string, "Provider");
    const char *file = connection_get(reading->arena, string, "Data Source");
    bool is_table = string_equal_folded(xml_text(xml_child(connection, "CommandType")), "Table");
    if (!*string)
        return fail(reading->context, FAILURE_DAMAGED, "it has no connection string");
    if (file && string_equal(connection_kind(reading->arena, &(struct connection){string}), "workbook"))
        return read_workbook(reading, file, is_table ? command : NULL);
    if (string_starts_with_folded(string_or(provider, ""), "MSDASQL"))
        string = string_or(connection_get(reading->arena, string, "Extended Properties"), "");
    else if (provider)
        string = translate(reading, string);
    const struct source *given = reading->source;
    struct source source = *given;
    if (!source.query && !reading->select && *command)
        source.query = arena_printf(reading->arena, "%s%s", is_table ? "SELECT * FROM " : "", command);
    reading->source = &source;
    reading->location = string;
    bool ok = context_ok(reading->context) && odbc_read(reading);
    reading->source = given;
    return ok;
}
