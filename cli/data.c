/* From the command line to limn_sources. */
#include "data.h"

#include "output.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool add_to(struct session *session, const char **list, size_t *count, const char *value)
{
    if (*count == MOST_DATA_OPTIONS)
        return session_fail(session, "more than %d sources: list them in one file for --sources",
                            MOST_DATA_OPTIONS);
    list[(*count)++] = value;
    return true;
}

static bool add_data(struct session *session, void *setting, const char *value)
{
    struct data_options *data = setting;
    return add_to(session, data->data, &data->data_count, value);
}

static bool add_file(struct session *session, void *setting, const char *value)
{
    struct data_options *data = setting;
    return add_to(session, data->files, &data->file_count, value);
}

static bool add_label(struct session *session, void *setting, const char *value)
{
    struct data_options *data = setting;
    size_t length = strlen(data->labels);
    size_t room = sizeof data->labels - length;
    if ((size_t)snprintf(data->labels + length, room, "%s%s", length ? "\n" : "", value) >= room)
        return session_fail(session, "too many columns for --label");
    return true;
}

static bool set_timeout(struct session *session, void *setting, const char *value)
{
    return read_number(session, "--timeout", value, 0.001, 1e6, setting);
}

#define SETTING(member) offsetof(struct data_options, settings.member)

const struct flag data_flags[] = {
    {"data", 0, "[RECORDSET=]SOURCE",
     "take rows from a file, a URL, odbc:, prometheus:, sharepoint:, command: or module:", 0, add_data},
    {"sources", 0, "FILE", "take rows from the sources that FILE lists", 0, add_file},
    {"match", 0, "COLUMN=BY",
     "join rows to shapes by text, name, id or Prop.NAME; FROM,TO=ends to connectors", SETTING(match),
     set_string},
    {"color-by", 0, "COLUMN", "colour the shapes by a column, with a legend", SETTING(color_by), set_string},
    {"colors", 0, "RULES", "such as ok=green,down=red or '<90=red,*=green' or 0..100=red..green",
     SETTING(colors), set_string},
    {"label", 0, "COLUMN", "show a column's values on the shapes; may be repeated", 0, add_label},
    {"unmatched", 0, "grey|keep", "what --color-by does to labelled shapes without a row", SETTING(unmatched),
     set_string},
    {"select", 0, "NAME", "the source's sheet, range, table, list or JSON path", SETTING(select), set_string},
    {"query", 0, "SQL", "the query for a database", SETTING(query), set_string},
    {"trust-query", 0, NULL, "run the drawing's own query", SETTING(trusts_query), set_true},
    {"encoding", 0, "NAME", "the source's code page, such as windows-1251", SETTING(encoding), set_string},
    {"delimiter", 0, "CHARACTER", "between the source's fields: a character, or tab", SETTING(delimiter),
     set_string},
    {"decimal", 0, "point|comma", "how the source means 1.234", SETTING(decimal), set_string},
    {"date-order", 0, "dmy|mdy|ymd", "how the source means 01/02/2024", SETTING(date_order), set_string},
    {"epoch", 0, "1900|1904", "where the source's serial dates start", SETTING(epoch), set_string},
    {"timeout", 0, "SECONDS", "for each source; 60 by default", SETTING(timeout), set_timeout},
    {0},
};

/* An equals sign after a prefix or in the name of a file that exists is part of the source. */
static bool add_source(struct session *session, limn_sources *sources, limn_source source, const char *value)
{
    source.size = sizeof source;
    source.location = value;
    source.token = getenv("LIMN_TOKEN");

    char *name = NULL;
    size_t length = strcspn(value, "=:");
    if (value[length] == '=' && access(value, F_OK) != 0) {
        name = strndup(value, length);
        if (!name)
            return session_fail(session, "out of memory");
        source.location = value + length + 1;
    }
    source.recordset = name;

    bool ok = session_check(session, limn_sources_add(sources, &source));
    free(name);
    return ok;
}

static bool has_settings(const limn_source *source)
{
    return source->match || source->color_by || source->colors || source->unmatched || source->select ||
           source->query || source->trusts_query || source->encoding || source->delimiter ||
           source->decimal || source->date_order || source->epoch || source->timeout > 0;
}

static bool add_sources(struct session *session, const struct data_options *data, limn_sources *sources)
{
    limn_source settings = data->settings;
    settings.label = data->labels;
    for (size_t i = 0; i < data->data_count; i++)
        if (!add_source(session, sources, settings, data->data[i]))
            return false;

    for (size_t i = 0; i < data->file_count; i++)
        if (!session_check(session, limn_sources_load(sources, data->files[i])))
            return false;
    return true;
}

static void protect_sources(const struct data_options *data, limn_document *document, limn_sources *sources)
{
    limn_source_info info = {.size = sizeof info};
    for (size_t i = 0; limn_document_source_info(document, sources, i, &info) == LIMN_OK; i++)
        if (info.path)
            output_protect(info.path);
    for (size_t i = 0; i < data->file_count; i++)
        output_protect(data->files[i]);
}

bool data_refresh(struct session *session, const struct data_options *data, limn_document *document)
{
    static const limn_refresh_options for_showing = {.size = sizeof for_showing, .linked_rows_only = true};
    if (!data->data_count && (has_settings(&data->settings) || *data->labels))
        return session_fail(session, "--match, --color-by and the other settings of a source go with --data, "
                                     "or into the sources file");
    if (!data->is_required && !data_is_given(data))
        return true;

    limn_sources *sources;
    if (!session_check(session, limn_sources_create(session->context, &sources)))
        return false;

    const limn_refresh_options *options = data->refresh ? data->refresh : &for_showing;
    bool ok = add_sources(session, data, sources);
    limn_refresh_result result = {.size = sizeof result};
    if (ok)
        ok = session_check(session, limn_document_refresh(document, sources, options, &result));
    if (ok && result.rows_unmatched && data->settings.color_by && !options->report && !session->is_verbose)
        session_tell(session, "rows that match no shape are not shown: %zu; -v names them",
                     result.rows_unmatched);
    if (ok)
        protect_sources(data, document, sources);
    limn_sources_destroy(sources);
    return ok;
}
