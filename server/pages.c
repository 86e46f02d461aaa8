/* Their markup, and what each error tells a person to do. */
#include "pages.h"

#include "session.h"
#include "text.h"

#include "site.h"

#include <string.h>

void page_write_head(FILE *out, const char *title)
{
    fputs("<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n"
          "<link rel=\"icon\" href=\"data:,\">\n<style>" SITE_STYLES "</style>\n<title>",
          out);
    put_html(out, title);
    fputs("</title>\n", out);
}

static const struct advice {
    unsigned status;
    const char *title, *advice;
} advices[] = {
    {401, "Please sign in",
     "Reload this page. When the browser asks, type any user name, and the server's token as the password. "
     "Whoever runs the server has the token."},
    {403, "Not under this name", "Use the server's IP address, or ask whoever runs it to allow this name."},
    {404, "Not found",
     "Check the name or the number. A drawing may have been moved or renamed: look for it in the list."},
    {405, "Nothing to show",
     "Uploads are not kept. To open a file from your computer, choose it on the front page."},
    {415, "Not a drawing",
     "limn opens Visio drawings, and the drawings in PowerPoint, Word and Excel files."},
    {503, "The server is busy", "Try again in a moment."},
};

static struct advice find_advice(unsigned status)
{
    for (size_t i = 0; i < COUNT_OF(advices); i++)
        if (advices[i].status == status)
            return advices[i];
    return (struct advice){.title = "The drawing can't be shown", .advice = ""};
}

void error_page_write(FILE *out, const char *path, unsigned status, const char *message)
{
    struct advice advice = find_advice(status);
    /* Nobody is there to reload a page on a wall. */
    bool tries_again = strncmp(path, "/view/", strlen("/view/")) == 0 && status != 401;

    page_write_head(out, advice.title);
    if (tries_again)
        fputs("<meta http-equiv=\"refresh\" content=\"10\">\n", out);
    fprintf(out, "<main class=\"error\"><h1>%s</h1>\n<div class=\"cause\"><p>", advice.title);
    put_html(out, message);
    fprintf(out, "</p></div>\n<p>%s</p>\n<p><a href=\"./", advice.advice);
    put_way_up(out, path + strspn(path, "/"));
    fputs("\">All drawings</a></p>\n", out);
    if (tries_again)
        fputs("<small>This page tries again every ten seconds.</small>", out);
    fputs("</main>\n", out);
}

void findings_page_write(FILE *out, const char *home, const char *name, const char *findings)
{
    page_write_head(out, name);
    fprintf(out, "<p><a href=\"%s\">All drawings</a></p>\n<h1>Check of ", home);
    put_html(out, name);
    fputs("</h1>\n<pre>", out);
    put_html(out, *findings ? findings : "Nothing is wrong.");
    fputs("</pre>\n", out);
}
