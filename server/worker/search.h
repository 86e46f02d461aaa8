/* Finding words in a text, whatever their case and accents, as the viewer's search does. */
#pragma once

#include "body.h"

enum { MOST_WORDS = 32 };

struct search {
    struct body folded;
    const char *words[MOST_WORDS];
    size_t word_count;
};

void search_start(struct search *search, const char *query);
void search_end(struct search *search);

struct finding {
    bool is_match;    /* Each word is in the path or in the text. */
    const char *line; /* The text's first with the most of the words; or NULL. */
    size_t line_length;
};

struct finding search_in(const struct search *search, const char *path, const char *text);
