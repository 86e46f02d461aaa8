/* From a query's fields to a job. */
#include "job.h"

#include "formats.h"

#include <stdlib.h>
#include <string.h>

#define UTF8 "; charset=utf-8"

const char *job_media_type(const struct job *job)
{
    static const char *const pictures[FORMAT_COUNT] = {[LIMN_FORMAT_SVG] = "image/svg+xml",
                                                       [LIMN_FORMAT_PNG] = "image/png",
                                                       [LIMN_FORMAT_PDF] = "application/pdf",
                                                       [LIMN_FORMAT_HTML] = ("text/html" UTF8)};
    static const char *const extracts[EXTRACT_COUNT] = {
        [LIMN_EXTRACT_MARKDOWN] = "text/markdown" UTF8, [LIMN_EXTRACT_JSON] = "application/json",
        [LIMN_EXTRACT_TEXT] = "text/plain" UTF8,        [LIMN_EXTRACT_CSV] = "text/csv" UTF8,
        [LIMN_EXTRACT_MERMAID] = "text/plain" UTF8,     [LIMN_EXTRACT_DOT] = "text/vnd.graphviz" UTF8,
        [LIMN_EXTRACT_EDGE_CSV] = "text/csv" UTF8};

    switch (job->kind) {
    case JOB_RENDER:
        return pictures[job->format];
    case JOB_EXTRACT:
        return extracts[job->format];
    case JOB_INFO:
        return extracts[LIMN_EXTRACT_JSON];
    default:
        return pictures[LIMN_FORMAT_HTML];
    }
}

bool job_add_word(struct job *job, enum word word, const char *text, size_t length)
{
    if (length + 2 > WORDS_SIZE - job->length)
        return false;
    job->words[job->length] = (char)word;
    memcpy(job->words + job->length + 1, text, length);
    job->words[job->length + 1 + length] = '\0';
    job->length += length + 2;
    return true;
}

const char *job_word(const struct job *job, enum word word, const char *after)
{
    const char *start = job->words;
    if (after)
        start = after + strlen(after) + 1;

    for (const char *at = start; at < job->words + job->length; at += strlen(at) + 1)
        if (*at == (char)word)
            return at + 1;
    return NULL;
}

static bool set_format(struct job *job, const char *value)
{
    if (job->kind == JOB_RENDER)
        job->format = choice_index(value, format_names, FORMAT_COUNT);
    else
        job->format = choice_index(value, extract_names, EXTRACT_COUNT);
    return job->format >= 0;
}

static bool set_text(struct job *job, const char *value)
{
    int mode = choice_index(value, text_mode_names, TEXT_MODE_COUNT);
    if (mode < 0)
        return false;
    job->text = (limn_text_mode)mode;
    return true;
}

static bool set_dpi(struct job *job, const char *value)
{
    char *end;
    job->dpi = strtod(value, &end);
    return !*end && job->dpi >= 0.01 && job->dpi <= 100000;
}

static bool set_width(struct job *job, const char *value)
{
    char *end;
    long width = strtol(value, &end, 10);
    if (*end || width < 1 || width > 1000000)
        return false;
    job->width = (int)width;
    return true;
}

static bool set_crop(struct job *job, const char *value)
{
    job->crop = !*value || strcmp(value, "1") == 0 || strcmp(value, "true") == 0;
    return job->crop || strcmp(value, "0") == 0 || strcmp(value, "false") == 0;
}

static bool set_page(struct job *job, const char *value)
{
    return job_add_word(job, WORD_PAGE, value, strlen(value));
}

static bool add_layer(struct job *job, const char *value)
{
    const char *state = strrchr(value, '=');
    if (!state)
        return false;

    size_t length = (size_t)(state - value);
    if (strcmp(state, "=on") == 0)
        return job_add_word(job, WORD_LAYER_ON, value, length);
    if (strcmp(state, "=off") == 0)
        return job_add_word(job, WORD_LAYER_OFF, value, length);
    return false;
}

static bool add_assignment(struct job *job, const char *value)
{
    const char *cell = strchr(value, '!');
    if (!cell || !strchr(cell, '='))
        return false;
    return job_add_word(job, WORD_SET, value, strlen(value));
}

enum { RENDERS = 1 << JOB_RENDER, EXTRACTS = 1 << JOB_EXTRACT };

static const struct field {
    const char *name;
    unsigned kinds;
    bool (*apply)(struct job *job, const char *value);
    const char *expected;
} fields[] = {
    {"format", RENDERS, set_format, "svg, png, pdf or html"},
    {"format", EXTRACTS, set_format, "json, md, text, csv, edges, mermaid or dot"},
    {"page", RENDERS | EXTRACTS, set_page, "a number, a name or all"},
    {"set", RENDERS | EXTRACTS, add_assignment, "PAGE/SHAPE!CELL=FORMULA"},
    {"dpi", RENDERS, set_dpi, "a number from 0.01 to 100000"},
    {"width", RENDERS, set_width, "a whole number from 1 to 1000000"},
    {"crop", RENDERS, set_crop, "true or false"},
    {"layer", RENDERS, add_layer, "NAME=on or NAME=off"},
    {"text", RENDERS, set_text, "embedded, system or outlines"},
};

bool job_add_field(struct job *job, const char *name, const char *value, char message[MESSAGE_SIZE])
{
    for (const struct field *field = fields; field < fields + COUNT_OF(fields); field++)
        if (field->kinds & 1U << job->kind && strcmp(field->name, name) == 0) {
            if (field->apply(job, value))
                return true;
            snprintf(message, MESSAGE_SIZE, "%s is %s, not \"%.200s\"", name, field->expected, value);
            return false;
        }
    /* Mail and chat programs add their own fields to the links that people share. */
    if (!job->is_live)
        snprintf(message, MESSAGE_SIZE, "this address takes no field \"%.200s\"", name);
    return job->is_live;
}
