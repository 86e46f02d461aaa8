/* Jansson, loaded on first use. */
#pragma once

#include "base/system/library.h"
#include "data/sources/input.h"

#include <jansson.h>

/* clang-format off */
#define JANSSON_FUNCTIONS(X) \
    X(json_loadb) X(json_delete) X(json_array_size) X(json_array_get) X(json_object_get) X(json_object_iter) \
    X(json_object_iter_next) X(json_object_iter_key) X(json_object_iter_value) X(json_string_value) \
    X(json_number_value) X(json_integer_value)
/* clang-format on */

struct jansson {
    JANSSON_FUNCTIONS(LIBRARY_MEMBER)
};

struct json_document {
    const struct jansson *library;
    json_t *root;
};

/* Release it whether this succeeds or not. */
bool json_document_parse(struct json_document *document, struct input *input, const char *encoding);
/* The same for a stretch of a text in UTF-8. */
bool json_document_load(struct json_document *document, struct context *context, struct bytes text,
                        size_t offset, size_t size);
void json_document_release(struct json_document *document);

/* Names the line and the column of the byte before the offset. */
bool json_fail_at(struct context *context, struct bytes text, size_t offset, bool is_cut, const char *cause);

/* Follows member names and indexes separated by slashes. NULL if there is nothing there. */
json_t *json_document_find(const struct json_document *document, json_t *from, const char *path);

/* A cell for a string, a number or a truth value; an empty one for anything else. */
struct value json_document_cell(const struct json_document *document, struct arena *arena,
                                const json_t *value);

#define JSON_EACH_MEMBER(member, library, object) \
    for (void *member = (library)->json_object_iter(object); member; \
         member = (library)->json_object_iter_next(object, member))
