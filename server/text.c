/* Escaping. */
#include "text.h"

#include <ctype.h>
#include <stdarg.h>
#include <string.h>

void log_line(const char *format, ...)
{
    char line[2048];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);

    for (char *c = line; *c; c++)
        if (iscntrl((unsigned char)*c))
            *c = ' ';
    fprintf(stderr, "limn: %s\n", line);
}

void put_way_up(FILE *out, const char *path)
{
    for (const char *slash = strchr(path, '/'); slash; slash = strchr(slash + 1, '/'))
        fputs("../", out);
}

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
