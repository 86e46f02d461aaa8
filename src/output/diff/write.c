/* A diff as text for people, and as JSON. */
#include "output/diff/diff.h"

#include "base/json.h"
#include "base/strings.h"
#include "output/extract/extract.h"

#define X(identifier, name) name,
static const char *const kinds[] = {CHANGE_KINDS(X)};
#undef X

static const char *const subjects[] = {
    [SUBJECT_PAGE] = "page", [SUBJECT_SHAPE] = "shape", [SUBJECT_EDGE] = "edge"};

/* Whether its values are people's words, and not numbers or limn's own names. */
static bool has_words(enum change_kind kind)
{
    switch (kind) {
    case CHANGE_ADDED:
    case CHANGE_REMOVED:
    case CHANGE_RENAMED:
    case CHANGE_RELABELLED:
    case CHANGE_DATA:
    case CHANGE_CHANGED:
        return true;
    default:
        return false;
    }
}

static char sign_of(enum change_kind kind)
{
    switch (kind) {
    case CHANGE_ADDED:
        return '+';
    case CHANGE_REMOVED:
        return '-';
    default:
        return '~';
    }
}

static void write_value(struct buffer *out, const struct change *change, int side)
{
    const char *quote = change->values[side] && has_words(change->kind) ? "\"" : "";
    buffer_string(out, quote);
    buffer_one_line(out, string_or(change->values[side], "nothing"));
    buffer_string(out, quote);
}

static void write_line(struct buffer *out, const struct change *change)
{
    bool is_whole = change->kind == CHANGE_ADDED || change->kind == CHANGE_REMOVED;
    buffer_printf(out, "  %c %s", sign_of(change->kind), subjects[change->subject]);
    if (change->subject != SUBJECT_PAGE) {
        buffer_char(out, ' ');
        buffer_one_line(out, string_or(change->name, ""));
    }
    buffer_printf(out, " %s", kinds[change->kind]);
    if (change->field) {
        buffer_string(out, ": ");
        buffer_one_line(out, change->field);
    }

    if (!is_whole) {
        buffer_string(out, " from ");
        write_value(out, change, OLD);
        buffer_string(out, " to ");
        write_value(out, change, NEW);
    } else if (change->values[OLD] || change->values[NEW]) {
        buffer_string(out, ", labelled ");
        write_value(out, change, change->values[NEW] ? NEW : OLD);
    }
    buffer_char(out, '\n');
}

void diff_write_text(const struct diff *diff, struct buffer *out)
{
    ARRAY_EACH (page, diff->pages) {
        if (!page->changes.count)
            continue;
        buffer_printf(out, "Page %d: ", page->numbers[page_diff_side(page)]);
        buffer_one_line(out, string_or(page->name, ""));
        buffer_char(out, '\n');
        ARRAY_EACH (change, page->changes)
            write_line(out, change);
    }
}

static void write_side(struct json *json, const char *key, const struct page_diff *page,
                       const struct change *change, int side)
{
    if (change->kind == (side == OLD ? CHANGE_ADDED : CHANGE_REMOVED)) {
        json_put_string(json, key, NULL);
        return;
    }
    json_open_object(json, key);
    json_put_number(json, "page", page->numbers[side]);
    if (change->ids[side])
        json_put_string(json, "id", change->ids[side]);
    if (!box_is_empty(change->bounds[side]))
        extract_json_bounds(json, "bounds", change->bounds[side]);
    json_put_string(json, "value", change->values[side]);
    json_close_object(json);
}

void diff_write_json(const struct diff *diff, struct buffer *out)
{
    struct json json = {.out = out};
    json_open_object(&json, NULL);
    json_put_number(&json, "version", 1);
    json_open_array(&json, "changes");
    ARRAY_EACH (page, diff->pages)
        ARRAY_EACH (change, page->changes) {
            json_open_object(&json, NULL);
            json_put_string(&json, "change", kinds[change->kind]);
            json_put_string(&json, "subject", subjects[change->subject]);
            json_put_string(&json, "name", string_or(change->name, ""));
            json_put_string(&json, "pageName", string_or(page->name, ""));
            if (change->field)
                json_put_string(&json, "field", change->field);
            write_side(&json, "old", page, change, OLD);
            write_side(&json, "new", page, change, NEW);
            json_close_object(&json);
        }
    json_close_array(&json);
    json_close_object(&json);
}
