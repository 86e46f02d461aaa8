/* Spaces, accents and control characters in the texts that people type into tables. */
#pragma once

#include "formula/value.h"

/* The length of the one of them that starts the text, or 0. The list ends with NULL. */
size_t text_prefix_length(const char *text, const char *const *list);

/* The bytes of the space of any kind that starts the text, or 0. */
size_t text_space_length(const char *text);
const char *text_skip_spaces(const char *text);

/* The ASCII character for its wide form; any other as it is. */
uint32_t narrow_form(uint32_t code);

/* A cell of text without control characters. If it has none, it is the same cell. */
struct value text_tidy_cell(struct arena *arena, struct value cell);

/* Without the spaces at its ends, those that don't break too. */
const char *text_without_spaces(const char *text, size_t *length);

/* Appends the text so that what looks the same is the same: with single spaces inside it and none around it,
 * one way to write each accent, and if it `folds`, one case. */
void text_normalize(struct buffer *out, const char *text, bool folds);
