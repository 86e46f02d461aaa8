/* The server's own pages. Their addresses are relative, so they work under any prefix. */
#include "inputs.h"
#include "job.h"
#include "text.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char head[] =
    "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n"
    "<link rel=\"icon\" href=\"data:,\">\n<style>\n"
    ":root{color-scheme:light dark;--desk:#eceff3;--card:#fff;--ink:#1c2430;--faint:#5b6676}\n"
    "@media(prefers-color-scheme:dark){:root{--desk:#0f1318;--card:#1b2028;--ink:#e6eaf0;--faint:#9aa6b6}}\n"
    "body{max-width:80rem;margin:auto;padding:1rem 1.25rem;background:var(--desk);color:var(--ink);"
    "font:15px/1.4 system-ui,sans-serif}\n"
    "ul{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(14rem,42vw),1fr));gap:1rem;padding:0;"
    "list-style:none}\n"
    "a{display:block;height:100%;overflow:hidden;border-radius:10px;background:var(--card);color:inherit;"
    "text-decoration:none;box-shadow:0 1px 3px #0003}\n"
    "a:hover{box-shadow:0 0 0 2px #1a6cf0}\n"
    "img{display:block;box-sizing:border-box;width:100%;aspect-ratio:4/3;padding:8px;object-fit:contain;"
    "background:#fff;position:relative}\n"
    /* Only a picture that has failed shows this. */
    "img::after{content:'No picture';position:absolute;inset:0;display:grid;place-items:center;"
    "background:#fff;color:#5b6676}\n"
    "main{max-width:36rem;margin:20vh auto;text-align:center}\n"
    "p{margin:.6rem .8rem;overflow-wrap:anywhere}small{display:block;color:var(--faint)}\n"
    "</style>\n";

void error_page_write(FILE *out, const char *message)
{
    fputs(head, out);
    fputs("<meta http-equiv=\"refresh\" content=\"10\">\n<title>No drawing</title>\n"
          "<main><h1>The drawing can't be shown</h1>\n<p>",
          out);
    put_html(out, message);
    fputs("</p>\n<small>This page tries again every ten seconds.</small></main>\n", out);
}

static size_t folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    if (!slash)
        return 0;
    return (size_t)(slash - path);
}

/* A folder's own drawings stand together, before those of the folders in it. */
static int compare_paths(const void *a, const void *b)
{
    const char *first = ((const struct input *)a)->path;
    const char *second = ((const struct input *)b)->path;
    size_t one = folder_length(first);
    size_t other = folder_length(second);
    int order = strncasecmp(first, second, one < other ? one : other);
    if (order != 0)
        return order;
    if (one != other)
        return one < other ? -1 : 1;

    order = strcasecmp(first, second);
    if (order != 0)
        return order;
    return strcmp(first, second);
}

static void write_card(FILE *out, char *path)
{
    fputs("<li><a href=\"view/", out);
    put_encoded(out, path, "/._-");
    fputs("\"><img alt=\"\" loading=\"lazy\" src=\"render/", out);
    put_encoded(out, path, "/._-");
    fputs("?format=png&amp;width=480&amp;crop=true\"><p>", out);
    char *slash = strrchr(path, '/');
    put_html(out, slash ? slash + 1 : path);
    if (slash) {
        *slash = '\0';
        fputs("<small>", out);
        put_html(out, path);
        fputs("</small>", out);
    }
    fputs("</p></a>\n", out);
}

void index_write(struct session *session, const struct settings *settings, FILE *out)
{
    struct inputs inputs = {0};
    size_t count = 0;
    inputs_add_tree(session, &inputs, settings->folder);
    if (inputs.count)
        qsort(inputs.items, inputs.count, sizeof *inputs.items, compare_paths);
    fputs(head, out);
    fputs("<title>Drawings</title>\n<h1>Drawings</h1>\n<ul>\n", out);
    for (size_t i = 0; i < inputs.count; i++) {
        char *path = inputs.items[i].path + strlen(settings->folder);
        path += strspn(path, "/");
        int descriptor = open_drawing(settings, path, &(struct stamp){0});
        if (descriptor < 0)
            continue;
        close(descriptor);
        write_card(out, path);
        count++;
    }
    fputs("</ul>\n", out);
    if (count == 0)
        fputs("<p>There is no drawing in this folder yet.</p>\n", out);
    inputs_release(&inputs);
}
