/* The words of the HTML that SharePoint keeps for a column of rich text. */
#pragma once

#include "base/arena.h"

/* Without tags, with a line break after each paragraph, and with characters in place of entities. */
const char *rich_text_to_plain(struct arena *arena, const char *html);
