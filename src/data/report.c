/* What a refresh found, as text for people and as JSON. */
#include "data/refresh.h"

#include "base/json.h"
#include "base/strings.h"

/* Of each kind. JSON lists all. */
enum { MOST_LINES = 20 };

struct report {
    const struct drawing *drawing;
    struct refresh *refresh;
    struct arena scratch;
    struct buffer *out;
    struct json json;
    bool as_json;
    size_t lines;
};

static void open_list(struct report *report, const char *key)
{
    report->lines = 0;
    if (report->as_json)
        json_open_array(&report->json, key);
}

static void close_list(struct report *report)
{
    if (report->as_json)
        json_close_array(&report->json);
    else if (report->lines > MOST_LINES)
        buffer_printf(report->out, "  ... and %zu more\n", report->lines - MOST_LINES);
}

/* False if the entry is left out. */
static bool open_entry(struct report *report, const char *sign, const struct record *record, const char *key)
{
    if (!report->as_json && ++report->lines > MOST_LINES)
        return false;
    arena_clear(&report->scratch);
    if (record)
        key = record_key(&report->scratch, report->refresh->recordset, record);
    if (report->as_json) {
        json_open_object(&report->json, NULL);
        json_put_string(&report->json, "key", key);
    } else {
        buffer_printf(report->out, "  %s ", sign);
        buffer_one_line(report->out, string_or(key, "(no key)"));
    }
    return true;
}

static void close_entry(struct report *report)
{
    if (report->as_json)
        json_close_object(&report->json);
    else
        buffer_char(report->out, '\n');
}

static const char *value_text(struct report *report, const struct column *column, struct value value)
{
    struct buffer text = {.context = report->scratch.context};
    column_print(&text, column, value);
    return string_or(buffer_finish(&text, &report->scratch), "");
}

static void write_changes(struct report *report, const struct record *record)
{
    const struct recordset *recordset = report->refresh->recordset;
    if (report->as_json)
        json_open_array(&report->json, "values");
    for (size_t i = 0, count = 0; i < recordset->columns.count && !record->before->has_only_key; i++) {
        const struct column *column = &recordset->columns.items[i];
        if (values_match(record->before->values[i], record->values[i]))
            continue;
        const char *old = value_text(report, column, record->before->values[i]);
        const char *new = value_text(report, column, record->values[i]);
        if (report->as_json) {
            json_open_object(&report->json, NULL);
            json_put_string(&report->json, "column", column->name);
            json_put_string(&report->json, "old", old);
            json_put_string(&report->json, "new", new);
            json_close_object(&report->json);
        } else {
            buffer_one_line(report->out,
                            string_or(arena_printf(&report->scratch, "%s %s from \"%s\" to \"%s\"",
                                                   count++ ? "," : ":", column->name, old, new),
                                      ""));
        }
    }
    if (report->as_json)
        json_close_array(&report->json);
}

enum change { CHANGED, ADDED, GONE };

static void write_rows(struct report *report, enum change change, size_t count)
{
    static const char *const lists[][2] = {
        [CHANGED] = {"changed", "~"}, [ADDED] = {"added", "+"}, [GONE] = {"gone", "-"}};
    struct refresh *refresh = report->refresh;
    struct ledger_reader reader = {.ledger = &refresh->unlinked, .held = &refresh->records};
    if (change == GONE)
        reader = (struct ledger_reader){.ledger = &refresh->gone};
    size_t left = count;
    if (!report->as_json && left > MOST_LINES)
        left = MOST_LINES;

    open_list(report, lists[change][0]);
    while (left) {
        const struct record *record = ledger_next(&reader);
        if (!record)
            break;
        if ((change == ADDED && !record->is_added) || (change == CHANGED && !record->is_changed))
            continue;
        left--;
        open_entry(report, lists[change][1], record, NULL);
        if (change == CHANGED)
            write_changes(report, record);
        close_entry(report);
    }
    if (report->lines == MOST_LINES)
        report->lines = count;
    close_list(report);
    ledger_close(&reader);
}

static void write_duplicates(struct report *report)
{
    open_list(report, "duplicates");
    ARRAY_EACH (duplicate, report->refresh->duplicates) {
        if (!open_entry(report, "!", NULL, duplicate->key))
            continue;
        if (report->as_json)
            json_put_numbers(&report->json, "rows",
                             (double[]){(double)duplicate->first_line, (double)duplicate->line}, 2, 0);
        else
            buffer_printf(report->out, ": the key of both row %zu and row %zu", duplicate->first_line,
                          duplicate->line);
        close_entry(report);
    }
    close_list(report);
}

static void write_orphans(struct report *report)
{
    const struct refresh *refresh = report->refresh;
    open_list(report, "orphans");
    ARRAY_EACH (binding, refresh->recordset->bindings) {
        if (refresh->is_join || refresh_find(refresh, binding) ||
            !open_entry(report, "?", table_get_number(&refresh->by_id, binding->record), NULL))
            continue;
        if (report->as_json) {
            json_put_number(&report->json, "page", binding->page);
            json_put_string(&report->json, "shape", binding->shape);
        } else {
            buffer_printf(report->out, ": shape %s on page %d has lost its row", binding->shape,
                          binding->page);
        }
        close_entry(report);
    }
    close_list(report);
}

static void write_unmatched(struct report *report)
{
    const struct refresh *refresh = report->refresh;
    if (report->as_json)
        json_put_number(&report->json, "rowsUnmatched", (double)refresh->unmatched_count);
    open_list(report, "unmatched");
    ARRAY_EACH (row, refresh->unmatched) {
        if (!open_entry(report, "?", NULL, row->key))
            continue;
        if (report->as_json)
            json_put_number(&report->json, "row", (double)row->line);
        else
            buffer_printf(report->out, ": row %zu matches no shape", row->line);
        close_entry(report);
    }
    report->lines = refresh->unmatched_count;
    close_list(report);
}

static void write_stale(struct report *report)
{
    const struct refresh *refresh = report->refresh;
    open_list(report, "stale");
    ARRAY_EACH (binding, refresh->stale) {
        /* A join numbers its keys from 1. */
        if (!open_entry(report, "?", refresh->recordset->records.items[binding->record - 1], NULL))
            continue;
        if (report->as_json) {
            json_put_number(&report->json, "page", binding->page);
            json_put_string(&report->json, "shape", binding->shape);
        } else {
            buffer_printf(report->out, ": shape %s on page %d has no row now, and keeps its old data",
                          binding->shape, binding->page);
        }
        close_entry(report);
    }
    close_list(report);
}

static void write_matched(struct report *report)
{
    open_list(report, "matched");
    ARRAY_EACH (binding, report->refresh->recordset->bindings) {
        const struct record *record = refresh_find(report->refresh, binding);
        if (!record || !open_entry(report, "", record, NULL))
            continue;
        json_put_number(&report->json, "page", binding->page);
        json_put_string(&report->json, "shape", binding->shape);
        close_entry(report);
    }
    close_list(report);
}

static void write_totals(struct report *report)
{
    const struct refresh *refresh = report->refresh;
    const char *source = source_name(&report->scratch, refresh->source);
    if (report->as_json) {
        json_put_string(&report->json, "id", string_or(refresh->recordset->id, NULL));
        json_put_string(&report->json, "name", refresh->recordset->name);
        json_put_string(&report->json, "source", source);
        json_put_number(&report->json, "rows", (double)refresh->row_count);
        json_put_number(&report->json, "shapesChanged", (double)refresh->changed_shape_count);
        json_put_number(&report->json, "valuesKept", (double)refresh->kept_item_count);
        return;
    }
    buffer_one_line(report->out, refresh->recordset->name);
    buffer_string(report->out, " from ");
    buffer_one_line(report->out, source);
    buffer_printf(report->out, ": %zu row%s, ", refresh->row_count, refresh->row_count == 1 ? "" : "s");
    if (refresh->is_join)
        buffer_printf(report->out, "%zu matched", refresh->records.count);
    else
        buffer_printf(report->out, "%zu changed, %zu added, %zu gone", refresh->changed_count,
                      refresh->added_count, refresh->gone.count);
    buffer_printf(report->out, "; %zu shape%s updated", refresh->changed_shape_count,
                  refresh->changed_shape_count == 1 ? "" : "s");
    if (refresh->kept_item_count)
        buffer_printf(report->out, ", %zu guarded or typed-in value%s kept", refresh->kept_item_count,
                      refresh->kept_item_count == 1 ? "" : "s");
    buffer_char(report->out, '\n');
}

void refresh_report(const struct drawing *drawing, struct refresh *refreshes, size_t count, bool as_json,
                    struct buffer *out)
{
    struct report report = {.drawing = drawing,
                            .scratch = {.context = drawing->context},
                            .out = out,
                            .json = {.out = out},
                            .as_json = as_json};
    if (as_json) {
        json_open_object(&report.json, NULL);
        json_put_number(&report.json, "version", 1);
        json_open_array(&report.json, "recordsets");
    }

    for (size_t i = 0; i < count; i++) {
        report.refresh = &refreshes[i];
        if (as_json)
            json_open_object(&report.json, NULL);
        write_totals(&report);
        if (as_json || !report.refresh->is_join) {
            write_rows(&report, CHANGED, report.refresh->changed_count);
            write_rows(&report, ADDED, report.refresh->added_count);
            write_rows(&report, GONE, report.refresh->gone.count);
        }
        if (as_json && report.refresh->is_join)
            write_matched(&report);
        write_duplicates(&report);
        write_orphans(&report);
        if (report.refresh->is_join) {
            write_unmatched(&report);
            write_stale(&report);
        }
        if (as_json)
            json_close_object(&report.json);
    }
    if (as_json) {
        json_close_array(&report.json);
        json_close_object(&report.json);
    }
    arena_release(&report.scratch);
}
