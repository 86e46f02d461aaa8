/* Escaping. */
#include "text.h"

#include <ctype.h>
#include <string.h>

void put_encoded(FILE *out, const char *text, const char *kept)
{
    for (const unsigned char *c = (const unsigned char *)text; *c; c++) {
        if (isalnum(*c) || strchr(kept, *c))
            fputc(*c, out);
        else
            fprintf(out, "%%%02X", *c);
    }
}

void put_html(FILE *out, const char *text)
{
    for (const char *c = text; *c; c++) {
        if (strchr("&<>\"'", *c))
            fprintf(out, "&#%d;", *c);
        else
            fputc(*c, out);
    }
}
