/* Describing recordsets. */
#include "output/report/recordsets.h"

#include "base/strings.h"
#include "data/sources/connection.h"

static void write_line(struct buffer *out, const char *name, const char *value)
{
    if (string_empty(value))
        return;
    buffer_printf(out, "       %s: ", name);
    buffer_one_line(out, value);
    buffer_char(out, '\n');
}

static const char *list_columns(const struct recordset *recordset, bool only_key, struct arena *arena)
{
    struct buffer list = {.context = arena->context};
    ARRAY_EACH (column, recordset->columns)
        if (!only_key)
            buffer_printf(&list, "%s%s (%s)", list.size ? ", " : "", column->name,
                          datum_type_name(column->type));
        else if (column->is_key)
            buffer_printf(&list, "%s%s", list.size ? ", " : "", column->name);
    return buffer_finish(&list, arena);
}

static const char *hide(struct arena *arena, const char *text)
{
    return text ? connection_hide_secrets(arena, text) : NULL;
}

void recordsets_write_text(struct drawing *drawing, bool hides_connections, struct arena *scratch,
                           struct buffer *out)
{
    const struct recordsets *recordsets = drawing_recordsets(drawing);
    buffer_string(out, recordsets->list.count ? "Recordsets:\n" : "");
    ARRAY_EACH (item, recordsets->list) {
        const struct recordset *recordset = *item;
        struct connection shown = hides_connections ? (struct connection){0} : recordset->connection;
        const char *place = connection_place(scratch, &shown);
        buffer_one_line(out,
                        string_or(arena_printf(scratch, "  %s  %s", recordset->id, recordset->name), ""));
        if (recordset->is_chart) {
            buffer_string(out, ": a chart\n");
            continue;
        }
        buffer_printf(out, ": %zu row%s, %zu linked shape%s%s\n", recordset_row_count(recordset),
                      recordset_row_count(recordset) == 1 ? "" : "s", recordset->bindings.count,
                      recordset->bindings.count == 1 ? "" : "s",
                      recordset->is_disabled ? ", not to be refreshed" : "");
        write_line(out, "columns", list_columns(recordset, false, scratch));
        write_line(out, "key",
                   recordset->is_by_order ? "the order of the rows" : list_columns(recordset, true, scratch));
        write_line(out, "source",
                   arena_printf(scratch, "%s%s%s", connection_kind(scratch, &recordset->connection),
                                place ? ", " : "", string_or(place, "")));
        write_line(out, "query", hide(scratch, shown.query));
        write_line(out, "refreshed", recordset->refreshed);
    }
}

static void write_columns(const struct recordset *recordset, struct json *json)
{
    json_open_array(json, "columns");
    ARRAY_EACH (column, recordset->columns) {
        json_open_object(json, NULL);
        json_put_string(json, "name", column->name);
        json_put_string(json, "label", string_or(column->label, column->name));
        json_put_string(json, "type", datum_type_name(column->type));
        json_close_object(json);
    }
    json_close_array(json);
    json_open_array(json, "key");
    ARRAY_EACH (column, recordset->columns)
        if (column->is_key)
            json_put_string(json, NULL, column->name);
    json_close_array(json);
}

void recordsets_write_json(struct drawing *drawing, bool hides_connections, struct arena *scratch,
                           struct json *json)
{
    const struct recordsets *recordsets = drawing_recordsets(drawing);
    json_open_array(json, "recordsets");
    ARRAY_EACH (item, recordsets->list) {
        const struct recordset *recordset = *item;
        struct connection shown = hides_connections ? (struct connection){0} : recordset->connection;
        json_open_object(json, NULL);
        json_put_string(json, "id", recordset->id);
        json_put_string(json, "name", recordset->name);
        write_columns(recordset, json);
        json_put_number(json, "rows", (double)recordset_row_count(recordset));
        json_put_number(json, "linkedShapes", (double)recordset->bindings.count);
        json_put_string(json, "kind",
                        recordset->is_chart ? "chart" : connection_kind(scratch, &recordset->connection));
        json_put_string(json, "connection", hide(scratch, shown.string));
        json_put_string(json, "file", hide(scratch, shown.file));
        json_put_string(json, "query", hide(scratch, shown.query));
        json_put_boolean(json, "enabled", !recordset->is_disabled);
        json_put_number(json, "interval", recordset->interval > 0 ? recordset->interval : NAN);
        json_put_string(json, "refreshed", recordset->refreshed);
        json_close_object(json);
    }
    json_close_array(json);
}

void recordsets_check(struct drawing *drawing, struct findings *findings)
{
    const struct recordsets *recordsets = drawing_recordsets(drawing);
    ARRAY_EACH (item, recordsets->list) {
        const struct connection *connection = &(*item)->connection;
        const char *texts[] = {connection->string, connection->file, connection->query};
        const char *place = connection_place(findings->arena, connection);
        bool has_secret = false;
        for (size_t i = 0; i < COUNT_OF(texts); i++)
            has_secret |= texts[i] && !string_equal(texts[i], hide(findings->arena, texts[i]));
        if (has_secret)
            findings_add(findings, FINDING_PASSWORD, (struct place){0},
                         "the connection of the recordset \"%s\" holds a password", (*item)->name);
        if (place)
            findings_add(findings, FINDING_DATA_CONNECTION, (struct place){0},
                         "the recordset \"%s\" is linked to %s; limn opens only the sources that it is given",
                         (*item)->name, place);
    }
}
