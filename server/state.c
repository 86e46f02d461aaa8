/* After its signature, a state is a list of fields: a name, a space, a size and a line break; then so many
 * bytes and another line break. The last field holds a checksum of all before it. */
#include "state.h"

#include <libdeflate.h>

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static void write_field(FILE *out, const char *name, const char *data, size_t size)
{
    fprintf(out, "%s %zu\n", name, size);
    fwrite(data, 1, size, out);
    fputc('\n', out);
}

static void write_text(FILE *out, const char *name, const char *text)
{
    if (text && *text)
        write_field(out, name, text, strlen(text));
}

static void write_time(FILE *out, const char *name, double time)
{
    char seconds[64];
    snprintf(seconds, sizeof seconds, "%.3f", time);
    write_text(out, name, seconds);
}

void state_write_head(FILE *out, const char *drawing, const char *content)
{
    fputs(STATE_SIGNATURE, out);
    write_text(out, "drawing", drawing);
    write_text(out, "content", content);
}

void state_write_source(FILE *out, const struct kept_source *source)
{
    write_text(out, "source", source->identity);
    if (source->needs_data)
        write_field(out, "needs-data", "", 0);
    write_text(out, "fault", source->fault);
    write_text(out, "warnings", source->warnings);
    if (source->snapshot_count == 0)
        return;

    write_time(out, "read-at", source->read_at);
    write_time(out, "changed-at", source->changed_at);
    write_text(out, "matched", source->matched);
    write_text(out, "notes", source->notes);
    for (size_t i = 0; i < source->snapshot_count; i++)
        write_field(out, "snapshot", source->snapshots[i].data, source->snapshots[i].size);
}

void state_write_end(FILE *out, const struct body *written)
{
    char checksum[16];
    fflush(out);
    snprintf(checksum, sizeof checksum, "%08" PRIx32, libdeflate_crc32(0, written->data, written->size));
    write_text(out, "end", checksum);
}

struct field {
    const char *name;
    struct body value; /* With a zero after it. */
};

/* Cuts the field off the start of `rest`, which has a zero after it. */
static bool take_field(struct body *rest, struct field *field)
{
    size_t name_length = strcspn(rest->data, " \n");
    if (rest->data[name_length] != ' ')
        return false;

    char *digits = rest->data + name_length + 1;
    size_t digit_count = strspn(digits, "0123456789");
    if (digit_count == 0 || digits[digit_count] != '\n')
        return false;

    char *value = digits + digit_count + 1;
    size_t room = rest->size - (size_t)(value - rest->data);
    unsigned long long size = strtoull(digits, NULL, 10);
    if (size >= room || value[size] != '\n')
        return false;

    rest->data[name_length] = '\0';
    value[size] = '\0';
    *field = (struct field){.name = rest->data, .value = {.data = value, .size = size}};
    *rest = (struct body){.data = value + size + 1, .size = room - size - 1};
    return true;
}

static bool add_source(struct state *state, const char *identity)
{
    enum { MOST_SOURCES = 10000 };
    if (state->source_count == MOST_SOURCES)
        return false;
    struct kept_source *grown = reallocarray(state->sources, state->source_count + 1, sizeof *grown);
    if (!grown)
        return false;

    state->sources = grown;
    grown[state->source_count++] = (struct kept_source){.identity = identity, .fault = "", .warnings = ""};
    return true;
}

static bool apply_to_source(struct kept_source *source, const struct field *field)
{
    if (strcmp(field->name, "needs-data") == 0) {
        source->needs_data = true;
    } else if (strcmp(field->name, "fault") == 0) {
        source->fault = field->value.data;
    } else if (strcmp(field->name, "warnings") == 0) {
        source->warnings = field->value.data;
    } else if (strcmp(field->name, "read-at") == 0) {
        source->read_at = strtod(field->value.data, NULL);
        if (source->changed_at == 0)
            source->changed_at = source->read_at;
        return isfinite(source->read_at);
    } else if (strcmp(field->name, "changed-at") == 0) {
        source->changed_at = strtod(field->value.data, NULL);
        return isfinite(source->changed_at);
    } else if (strcmp(field->name, "matched") == 0) {
        source->matched = field->value.data;
    } else if (strcmp(field->name, "notes") == 0) {
        source->notes = field->value.data;
    } else if (strcmp(field->name, "snapshot") == 0) {
        if (source->snapshot_count == MOST_SNAPSHOTS)
            return false;
        source->snapshots[source->snapshot_count++] = field->value;
    }
    return true;
}

/* A field of an unknown name is passed over, so a later release can add some. */
static bool apply_field(struct state *state, const struct field *field)
{
    if (strcmp(field->name, "drawing") == 0)
        state->drawing = field->value.data;
    else if (strcmp(field->name, "content") == 0)
        state->content = field->value.data;
    else if (strcmp(field->name, "source") == 0)
        return add_source(state, field->value.data);
    else if (state->source_count)
        return apply_to_source(&state->sources[state->source_count - 1], field);
    return true;
}

static bool read_fields(struct state *state, struct body original)
{
    size_t start = strlen(STATE_SIGNATURE);
    struct body rest = {.data = state->bytes + start, .size = original.size - start};
    for (;;) {
        size_t done = original.size - rest.size;
        struct field field;
        if (!take_field(&rest, &field))
            return false;
        if (strcmp(field.name, "end") == 0)
            return strtoul(field.value.data, NULL, 16) == libdeflate_crc32(0, original.data, done);
        if (!apply_field(state, &field))
            return false;
    }
}

struct state *state_parse(struct body body)
{
    if (!body_starts_with(body, STATE_SIGNATURE))
        return NULL;
    struct state *state = malloc(sizeof *state);
    if (!state)
        return NULL;

    *state = (struct state){.drawing = "", .content = "", .bytes = malloc(body.size + 1)};
    if (state->bytes) {
        memcpy(state->bytes, body.data, body.size);
        state->bytes[body.size] = '\0';
        if (read_fields(state, body))
            return state;
    }
    state_free(state);
    return NULL;
}

void state_free(struct state *state)
{
    if (!state)
        return;
    free(state->sources);
    free(state->bytes);
    free(state);
}

const struct kept_source *state_find(const struct state *state, const char *identity)
{
    for (size_t i = 0; state && i < state->source_count; i++)
        if (strcmp(state->sources[i].identity, identity) == 0)
            return &state->sources[i];
    return NULL;
}

size_t state_count_concerned(const struct state *state)
{
    size_t count = 0;
    for (size_t i = 0; i < state->source_count; i++)
        if (state->sources[i].snapshot_count || state->sources[i].needs_data)
            count++;
    return count;
}

bool state_is_empty(const struct state *state)
{
    return state_count_concerned(state) == 0;
}
