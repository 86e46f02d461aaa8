/* Markdown and plain text: the same account of a page, with and without markup. */
#include "output/extract/extract.h"

#include "base/strings.h"

struct writer {
    struct buffer *out;
    const struct drawing *drawing;
    const struct graph *graph;
    bool is_markdown;
};

static void markup(const struct writer *writer, const char *markdown, const char *plain)
{
    buffer_string(writer->out, writer->is_markdown ? markdown : plain);
}

static bool is_word_character(char c)
{
    return ascii_digit(c) || (ascii_lower(c) >= 'a' && ascii_lower(c) <= 'z') || (unsigned char)c >= 0x80;
}

/* Whether Markdown would take the character for markup there. `text` is the start of a line or a cell. */
static bool needs_escape(const char *text, const char *at)
{
    if (*at == '_')
        return at == text || !is_word_character(at[-1]) || !is_word_character(at[1]);
    if (*at == '&')
        return at[1] == '#' || is_word_character(at[1]);
    if (*at == '.' || *at == ')')
        return at > text && strspn(text, "0123456789") == (size_t)(at - text) &&
               (!at[1] || ascii_space(at[1]));
    if (*at == '#')
        return at == text || !is_word_character(at[1]);
    return strchr("\\`*[]<>|~$", *at) || (at == text && strchr("+-=", *at));
}

/* On one line. */
static void words(const struct writer *writer, const char *text)
{
    text = string_or(text, "");
    text += strspn(text, " \t\r\n");
    for (const char *at = text; *at; at++) {
        if ((unsigned char)*at <= ' ' || *at == 0x7f) {
            if ((unsigned char)at[1] > ' ')
                buffer_char(writer->out, ' ');
            continue;
        }
        if (writer->is_markdown && needs_escape(text, at))
            buffer_char(writer->out, '\\');
        buffer_char(writer->out, *at);
    }
}

static void start_line(const struct writer *writer, int depth)
{
    for (int i = 0; i < depth; i++)
        buffer_string(writer->out, "  ");
    markup(writer, "- ", "");
}

static void write_pair(const struct writer *writer, int depth, const char *name, const char *value)
{
    if (string_empty(value))
        return;
    start_line(writer, depth);
    words(writer, name);
    buffer_string(writer->out, string_ends_with(name, ":") ? " " : ": ");
    words(writer, value);
    buffer_char(writer->out, '\n');
}

static void write_link(const struct writer *writer, int depth, const struct link *link)
{
    struct buffer *out = writer->out;
    start_line(writer, depth);
    buffer_string(out, "Link: ");
    if (link->description && !string_equal(link->description, link->address)) {
        words(writer, link->description);
        buffer_string(out, ", ");
    }
    if (link->page > 0 && (size_t)link->page <= writer->drawing->pages.count) {
        buffer_string(out, "page ");
        words(writer, writer->drawing->pages.items[link->page - 1].name);
    }
    words(writer, link->address);
    buffer_char(out, '\n');
}

static void write_comment(const struct writer *writer, int depth, const struct comment *comment)
{
    start_line(writer, depth);
    buffer_string(writer->out, comment->is_resolved ? "Resolved comment" : "Comment");
    if (comment->author) {
        buffer_string(writer->out, " by ");
        words(writer, comment->author);
    }
    if (comment->date) {
        buffer_string(writer->out, ", ");
        words(writer, arena_printf(writer->graph->arena, "%.10s", comment->date));
    }
    buffer_string(writer->out, ": ");
    words(writer, comment->text);
    buffer_char(writer->out, '\n');
}

static void write_table_row(const struct writer *writer, int depth, const struct table_row *row, size_t width)
{
    buffer_printf(writer->out, "%*s", 2 * depth, "");
    for (size_t i = 0; i < width; i++) {
        if (i == 0)
            markup(writer, "| ", "");
        else
            markup(writer, " | ", "\t");
        if (i >= row->cells.count)
            continue;

        const struct table_cell *cell = &row->cells.items[i];
        if (cell->is_number && !cell->text)
            buffer_number(writer->out, cell->number, 9);
        words(writer, cell->text);
    }
    markup(writer, " |\n", "\n");
}

static void write_table(const struct writer *writer, int depth, const struct outline_table *table)
{
    size_t width = 0;
    ARRAY_EACH (row, table->rows)
        if (row->cells.count > width)
            width = row->cells.count;
    if (!width)
        return;
    markup(writer, "\n", "");

    if (table->has_header)
        write_table_row(writer, depth, &table->rows.items[0], width);
    else if (writer->is_markdown) /* A Markdown table has to have a header, if only an empty one. */
        write_table_row(writer, depth, &(struct table_row){0}, width);
    if (writer->is_markdown) {
        buffer_printf(writer->out, "%*s|", 2 * depth, "");
        for (size_t i = 0; i < width; i++)
            buffer_string(writer->out, "---|");
        buffer_char(writer->out, '\n');
    }

    for (size_t i = table->has_header ? 1 : 0; i < table->rows.count; i++)
        write_table_row(writer, depth, &table->rows.items[i], width);
    markup(writer, "\n", "");
}

static void write_facts(const struct writer *writer, int depth, const struct item *member)
{
    const struct outline_shape *shape = member->shape;
    if (member->is_decoration && !shape->is_text_hidden && !shape->is_hidden)
        write_pair(writer, depth, "Shows", shape->text);
    write_pair(writer, depth, "Description", string_or(shape->alternative_text, shape->alternative_title));
    ARRAY_EACH (datum, shape->data)
        if (datum_is_shown(member, datum))
            write_pair(writer, depth, string_or(datum->label, string_or(datum->name, "")), datum->formatted);
    ARRAY_EACH (link, shape->links)
        write_link(writer, depth, link);
    ARRAY_EACH (comment, shape->comments)
        write_comment(writer, depth, comment);
    if (shape->table)
        write_table(writer, depth, shape->table);
}

/* What the node is, where its words don't tell. */
static const char *find_role(struct arena *arena, const struct item *node)
{
    static const char *const plain_masters[] = {"Rectangle", "Square",  "Rounded Rectangle",
                                                "Circle",    "Ellipse", "Box"};
    const struct outline_shape *shape = node->shape;
    if (shape->table && !string_equal(shape->table->kind, "table") && shape->kind == KIND_CHART)
        return arena_printf(arena, "%s chart", string_or(shape->table->kind, "a"));
    if (shape->kind == KIND_LANE || shape->kind == KIND_CALLOUT)
        return shape_kind_name(shape->kind);
    if (shape->silhouette == SILHOUETTE_DIAMOND && node->edge_count)
        return "decision";
    const char *master = item_master(arena, node);
    if (STRING_INDEX(master, plain_masters, -1) >= 0 || shape->kind == KIND_TEXT)
        return NULL;
    return master;
}

static void write_node(const struct writer *writer, int depth, const struct item *node)
{
    struct arena *arena = writer->graph->arena;
    struct buffer *out = writer->out;
    const char *role = find_role(arena, node);
    const char *whole = text_shorten(arena, node->label, SIZE_MAX);
    bool is_cut = !string_starts_with(node->name, whole);
    const char *emphasis = node->contents.count && !is_cut ? "**" : "";

    start_line(writer, depth);
    markup(writer, emphasis, "");
    words(writer, is_cut && !node->edge_count ? whole : node->name);
    markup(writer, emphasis, "");
    if (role && !string_starts_with_folded(node->name, role)) {
        buffer_string(out, " (");
        words(writer, role);
        buffer_char(out, ')');
    }
    if (node->shape->is_hidden)
        buffer_string(out, " (hidden)");
    buffer_char(out, '\n');

    if (is_cut && node->edge_count)
        write_pair(writer, depth + 1, "Text", whole);
    ARRAY_EACH (member, node->members)
        write_facts(writer, depth + 1, *member);
    ARRAY_EACH (callout, node->callouts)
        write_node(writer, depth + 1, *callout);
    ARRAY_EACH (inner, node->contents)
        write_node(writer, depth + 1, *inner);
}

static void write_edge(const struct writer *writer, const struct edge *edge)
{
    static const char *const arrows[] = {
        [DIRECTION_NONE] = " \u2014 ", [DIRECTION_FORWARD] = " \u2192 ", [DIRECTION_BOTH] = " \u2194 "};
    struct buffer *out = writer->out;
    start_line(writer, 0);
    words(writer, edge->from->name);
    buffer_string(out, arrows[edge->direction]);
    words(writer, edge->to->name);
    if (edge->label) {
        buffer_string(out, ", labelled \u201c");
        words(writer, edge->label);
        buffer_string(out, "\u201d");
    }
    if (edge->via && edge->via->shape->is_hidden)
        buffer_string(out, " (hidden)");
    if (edge->is_inferred)
        buffer_string(out, " (inferred)");
    buffer_char(out, '\n');

    if (edge->via && !edge->via->matters)
        ARRAY_EACH (member, edge->via->members)
            write_facts(writer, 1, *member);
}

/* Icons without a word still tell what is in the picture. */
static void write_unnamed(const struct writer *writer)
{
    struct tally {
        const char *master;
        size_t count;
    };
    const struct graph *graph = writer->graph;
    struct table by_master = {0};
    ARRAY(struct tally *) tallies = {0};
    ARRAY_EACH (item, *graph) {
        if (item->node != item || item->matters || item->shape->connector || item->shape->is_hidden)
            continue;
        const char *master = item_master(graph->arena, item);
        if (!master)
            continue;

        struct tally *tally = table_get_string(&by_master, master);
        if (!tally) {
            tally = ARENA_NEW(graph->arena, struct tally);
            if (!tally || !ARRAY_PUSH(graph->arena, tallies, tally))
                return;
            tally->master = master;
            table_put_string(&by_master, graph->arena, master, tally);
        }
        tally->count++;
    }

    for (size_t i = 0; i < tallies.count; i++) {
        buffer_string(writer->out, i ? ", " : "\nWithout text: ");
        words(writer, tallies.items[i]->master);
        if (tallies.items[i]->count > 1)
            buffer_printf(writer->out, " \u00d7 %zu", tallies.items[i]->count);
    }
    if (tallies.count)
        buffer_char(writer->out, '\n');
}

static void write_page(struct extraction *extraction, const struct graph *graph, bool is_markdown)
{
    const struct writer *writer = &(struct writer){
        .out = extraction->out,
        .drawing = extraction->drawing,
        .graph = graph,
        .is_markdown = is_markdown,
    };
    const struct page *page = graph->page;
    const struct outline_shape *root = &page->outline.root;
    if (extraction->state)
        buffer_char(writer->out, '\n');
    extraction->state = extraction;
    markup(writer, "## ", "");
    buffer_printf(writer->out, "Page %d%s", page->number, string_empty(page->name) ? "" : ": ");
    words(writer, page->name);
    if (writer->drawing->pages.items[page->number - 1].is_background)
        buffer_string(writer->out, " (background)");
    ARRAY_EACH (property, root->properties)
        if (string_equal(property->name, "hidden"))
            buffer_string(writer->out, " (hidden)");
    buffer_char(writer->out, '\n');

    if (graph->top.count || root->comments.count || root->text)
        buffer_char(writer->out, '\n');
    ARRAY_EACH (node, graph->top)
        write_node(writer, 0, *node);
    write_facts(writer, 0, &(struct item){.shape = root});
    write_pair(writer, 0, "Notes", root->text);
    if (is_markdown)
        write_unnamed(writer);

    bool has_heading = false;
    ARRAY_EACH (edge, graph->edges) {
        if ((*edge)->is_mounting)
            continue;
        if (!has_heading)
            markup(writer, "\n### Connections\n\n", "\nConnections\n\n");
        has_heading = true;
        write_edge(writer, *edge);
    }
}

/* Who saved the file last, and when, is left to JSON: it would clutter every diff of the text. */
static void write_title(struct extraction *extraction, bool is_markdown)
{
    static const char *const told[] = {"subject",  "description", "keywords",
                                       "category", "creator",     "company"};
    const struct writer *writer = &(struct writer){.out = extraction->out, .is_markdown = is_markdown};
    const char *title = drawing_property(extraction->drawing, "title");
    bool has_list = false;
    if (is_markdown || !string_empty(title)) {
        markup(writer, "# ", "");
        words(writer, string_or(title, extraction->drawing->kind));
        buffer_char(writer->out, '\n');
        extraction->state = extraction;
    }
    ARRAY_EACH (property, extraction->drawing->properties)
        if (STRING_INDEX(property->name, told, -1) >= 0 && !string_empty(property->value)) {
            if (!has_list)
                markup(writer, "\n", "");
            write_pair(writer, 0, property->name, property->value);
            has_list = true;
            extraction->state = extraction;
        }
}

static void begin_markdown(struct extraction *extraction)
{
    write_title(extraction, true);
}

static void add_markdown(struct extraction *extraction, const struct graph *graph)
{
    write_page(extraction, graph, true);
}

static void begin_text(struct extraction *extraction)
{
    write_title(extraction, false);
}

static void add_text(struct extraction *extraction, const struct graph *graph)
{
    write_page(extraction, graph, false);
}

const struct extract_format extract_markdown = {.begin = begin_markdown, .add_page = add_markdown};
const struct extract_format extract_text = {.begin = begin_text, .add_page = add_text};
