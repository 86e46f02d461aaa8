/* Advice to the system about memory. */
#pragma once

#include <stddef.h>

/* Asks that the whole huge pages inside the range be used as such. The system may ignore it. */
void memory_prefer_huge_pages(char *start, size_t size);
