/* The advances of fonts that free systems lack. The figures are in font_widths.tsv. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct font_advance {
    uint16_t code, thousandths;
};

struct font_widths {
    const char *family;
    bool bold, italic;
    const struct font_advance *advances; /* In the order of their codes. */
    size_t count;
};

/* The build makes this. It ends with a face that has no family. */
extern const struct font_widths measured_faces[];

/* NULL if that face was not measured. */
const struct font_widths *font_widths_find(const char *family, bool bold, bool italic);

/* In ems, or 0 if it is not known. A letter with an accent is as wide as the letter. */
double font_widths_advance(const struct font_widths *widths, uint32_t code);
