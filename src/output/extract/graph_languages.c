/* Mermaid flow charts and Graphviz's DOT. Both hold one graph, so several pages become its subgraphs. */
#include "output/extract/extract.h"

#include "base/strings.h"

static const struct {
    const char *open, *close; /* In Mermaid. */
    const char *dot;
} silhouettes[] = {
    [SILHOUETTE_OTHER] = {"[", "]", ""},
    [SILHOUETTE_DIAMOND] = {"{", "}", ", shape=diamond"},
    [SILHOUETTE_ELLIPSE] = {"((", "))", ", shape=ellipse"},
    [SILHOUETTE_STADIUM] = {"([", "])", ", style=rounded"},
    [SILHOUETTE_CYLINDER] = {"[(", ")]", ", shape=cylinder"},
    [SILHOUETTE_PARALLELOGRAM] = {"[/", "/]", ", shape=parallelogram"},
};

static const char *label_of(const struct item *node)
{
    return string_or(node->label, node->name);
}

/* The shape's own id where it is a plain number, so that it stays the same from one save to the next. */
static void write_id(struct buffer *out, const struct graph *graph, const struct item *node)
{
    const char *id = string_or(node->shape->id, "-");
    if (!id[strspn(id, "0123456789")] && graph_find(graph, id) == node)
        buffer_printf(out, "p%d_%s", graph->page->number, id);
    else
        buffer_printf(out, "p%d_n%zu", graph->page->number, node->index);
}

static void indent(struct buffer *out, int depth)
{
    buffer_printf(out, "%*s", 2 * depth, "");
}

static bool runs_across(const struct graph *graph)
{
    double across = 0;
    ARRAY_EACH (edge, graph->edges) {
        struct point step =
            point_subtract(box_center((*edge)->to->shape->bounds), box_center((*edge)->from->shape->bounds));
        across += fabs(step.x) > fabs(step.y) ? 1 : -1;
    }
    return across > 0;
}

/* ---- Mermaid ---- */

/* Mermaid reads Markdown, HTML, icons and formulas in a label, and looks for some statements before it looks
 * for strings. So all but harmless characters are written as entities. */
static void mermaid_string(struct buffer *out, const char *text)
{
    buffer_char(out, '"');
    for (const char *at = string_or(text, " "); *at; at++) {
        char lower = ascii_lower(*at);
        bool is_plain = (lower >= 'a' && lower <= 'z') || ascii_digit(*at) || (unsigned char)*at >= 0x80 ||
                        strchr(" ,'?/()", *at) || (strchr(".-+!", *at) && at > text && at[1] != ' ') ||
                        (*at == '.' && at > text && !ascii_digit(at[-1]));
        if (*at == '\n')
            buffer_string(out, "<br>");
        else if (is_plain && !string_starts_with(at, "direction"))
            buffer_char(out, *at);
        else
            buffer_printf(out, "#%d;", *at < ' ' ? ' ' : *at);
    }
    buffer_char(out, '"');
}

static void mermaid_node(struct buffer *out, const struct graph *graph, const struct item *node, int depth)
{
    enum silhouette silhouette = node->contents.count ? SILHOUETTE_OTHER : node->shape->silhouette;
    indent(out, depth);
    if (node->contents.count)
        buffer_string(out, "subgraph ");
    write_id(out, graph, node);
    buffer_string(out, silhouettes[silhouette].open);
    mermaid_string(out, label_of(node));
    buffer_printf(out, "%s\n", silhouettes[silhouette].close);
    ARRAY_EACH (inner, node->contents)
        mermaid_node(out, graph, *inner, depth + 1);
    if (node->contents.count)
        buffer_printf(out, "%*send\n", 2 * depth, "");
    ARRAY_EACH (callout, node->callouts) {
        mermaid_node(out, graph, *callout, depth);
        indent(out, depth);
        write_id(out, graph, *callout);
        buffer_string(out, " -.- ");
        write_id(out, graph, node);
        buffer_char(out, '\n');
    }
}

static void add_mermaid(struct extraction *extraction, const struct graph *graph)
{
    static const char *const solid[] = {
        [DIRECTION_NONE] = " ---", [DIRECTION_FORWARD] = " -->", [DIRECTION_BOTH] = " <-->"};
    static const char *const dotted[] = {
        [DIRECTION_NONE] = " -.-", [DIRECTION_FORWARD] = " -.->", [DIRECTION_BOTH] = " <-.->"};
    struct buffer *out = extraction->out;
    int depth = extraction->page_count > 1 ? 2 : 1;
    if (!graph->top.count)
        return;
    if (!extraction->state)
        buffer_printf(out, "flowchart %s\n", runs_across(graph) ? "LR" : "TD");
    extraction->state = extraction;
    if (depth > 1) {
        buffer_printf(out, "  subgraph p%d[", graph->page->number);
        mermaid_string(out, graph->page->name);
        buffer_printf(out, "]\n    direction %s\n", runs_across(graph) ? "LR" : "TB");
    }
    ARRAY_EACH (node, graph->top)
        mermaid_node(out, graph, *node, depth);
    ARRAY_EACH (edge, graph->edges) {
        if ((*edge)->is_mounting)
            continue;
        indent(out, depth);
        write_id(out, graph, (*edge)->from);
        const char *const *arrows = (*edge)->is_inferred ? dotted : solid;
        buffer_string(out, arrows[(*edge)->direction]);
        if ((*edge)->label) {
            buffer_char(out, '|');
            mermaid_string(out, (*edge)->label);
            buffer_char(out, '|');
        }
        buffer_char(out, ' ');
        write_id(out, graph, (*edge)->to);
        buffer_char(out, '\n');
    }
    if (depth > 1)
        buffer_string(out, "  end\n");
}

static void end_mermaid(struct extraction *extraction)
{
    if (!extraction->state)
        buffer_string(extraction->out, "flowchart TD\n");
}

/* ---- DOT ---- */

static void dot_label(struct buffer *out, const char *text)
{
    enum { LONGEST_STRING = 2000, LONGEST_LINE = 60 }; /* Graphviz has limits on both. */
    size_t length = 0;
    size_t column = 0;
    buffer_string(out, "label=\"");
    for (const char *at = string_or(text, ""); *at; at++) {
        bool starts_character = (*at & 0xc0) != 0x80;
        length++;
        if (length > LONGEST_STRING && starts_character) {
            buffer_string(out, "\" + \"");
            length = 0;
        }
        if (starts_character)
            column++;

        if (*at == '\n' || (*at == ' ' && column > LONGEST_LINE)) {
            buffer_string(out, "\\n");
            column = 0;
        } else if (*at == '&') {
            buffer_string(out, "&amp;");
        } else if (*at == '"' || *at == '\\') {
            buffer_printf(out, "\\%c", *at);
        } else if ((unsigned char)*at < ' ') {
            buffer_char(out, ' ');
        } else {
            buffer_char(out, *at);
        }
    }
    buffer_char(out, '"');
}

static const char *dot_form(const struct outline_shape *shape)
{
    switch (shape->kind) {
    case KIND_TEXT:
        return ", shape=plaintext";
    case KIND_CALLOUT:
        return ", shape=note";
    default:
        return silhouettes[shape->silhouette].dot;
    }
}

static void dot_node(struct buffer *out, const struct graph *graph, const struct item *node, int depth)
{
    if (node->contents.count) {
        buffer_printf(out, "%*ssubgraph cluster_", 2 * depth, "");
        depth++;
        write_id(out, graph, node);
        buffer_printf(out, " {\n%*s", 2 * depth, "");
        dot_label(out, label_of(node));
        buffer_string(out, ";\n");
    }
    /* An edge can't end at a cluster, so one that has edges is a node as well. */
    if (!node->contents.count || node->edge_count || node->callouts.count) {
        indent(out, depth);
        write_id(out, graph, node);
        buffer_string(out, " [");
        dot_label(out, label_of(node));
        buffer_printf(out, "%s];\n", dot_form(node->shape));
    }

    ARRAY_EACH (inner, node->contents)
        dot_node(out, graph, *inner, depth);
    ARRAY_EACH (callout, node->callouts) {
        dot_node(out, graph, *callout, depth);
        indent(out, depth);
        write_id(out, graph, *callout);
        buffer_string(out, " -> ");
        write_id(out, graph, node);
        buffer_string(out, " [dir=none, style=dotted];\n");
    }
    if (node->contents.count)
        buffer_printf(out, "%*s}\n", 2 * (depth - 1), "");
}

static void begin_dot(struct extraction *extraction)
{
    buffer_string(extraction->out, "digraph {\n  node [shape=box];\n");
}

static void add_dot(struct extraction *extraction, const struct graph *graph)
{
    struct buffer *out = extraction->out;
    int depth = extraction->page_count > 1 ? 2 : 1;
    if (!graph->top.count)
        return;
    if (!extraction->state && runs_across(graph))
        buffer_string(out, "  rankdir=LR;\n");
    extraction->state = extraction;
    if (depth > 1) {
        buffer_printf(out, "  subgraph cluster_p%d {\n    ", graph->page->number);
        dot_label(out, graph->page->name);
        buffer_string(out, ";\n");
    }
    ARRAY_EACH (node, graph->top)
        dot_node(out, graph, *node, depth);
    ARRAY_EACH (edge, graph->edges) {
        if ((*edge)->is_mounting)
            continue;
        indent(out, depth);
        write_id(out, graph, (*edge)->from);
        buffer_string(out, " -> ");
        write_id(out, graph, (*edge)->to);
        buffer_printf(out, " [dir=%s%s", direction_name((*edge)->direction),
                      (*edge)->is_inferred ? ", style=dashed" : "");
        if ((*edge)->label) {
            buffer_string(out, ", ");
            dot_label(out, (*edge)->label);
        }
        buffer_string(out, "];\n");
    }
    if (depth > 1)
        buffer_string(out, "  }\n");
}

static void end_dot(struct extraction *extraction)
{
    buffer_string(extraction->out, "}\n");
}

const struct extract_format extract_mermaid = {.add_page = add_mermaid, .end = end_mermaid};
const struct extract_format extract_dot = {.begin = begin_dot, .add_page = add_dot, .end = end_dot};
