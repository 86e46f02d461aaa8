/* The functions that read and measure a shape's text. */
#include "base/number.h"
#include "base/strings.h"
#include "visio/model/fields.h"
#include "visio/model/text_block.h"
#include "visio/recalc/graph.h"

/* SHAPETEXT's flags. */
enum {
    KEEP_HYPHENS = 1,
    NO_FIELDS = 2,
    TAB_TO_SPACE = 4,
    TAB_TO_SPACES = 8,
    NO_BREAKS = 16,
    PLAIN_QUOTES = 32,
    ONE_SPACE = 64
};

static void append_plain(struct buffer *out, const char *text, int flags)
{
    enum {
        SOFT_HYPHEN = 0xad,
        LINE_SEPARATOR = 0x2028,
        FIRST_QUOTE = 0x2018,
        FIRST_DOUBLE_QUOTE = 0x201c,
        LAST_QUOTE = 0x201f
    };
    for (size_t at = 0, length = strlen(text); at < length;) {
        uint32_t code = utf8_next(text, length, &at);
        bool is_break = code == '\n' || code == '\r' || code == LINE_SEPARATOR;
        if (code == '\t' && flags & TAB_TO_SPACES && !(flags & ONE_SPACE))
            buffer_string(out, "   ");
        if ((code == '\t' && flags & (TAB_TO_SPACE | TAB_TO_SPACES | ONE_SPACE)) ||
            (is_break && flags & NO_BREAKS))
            code = ' ';
        if (code >= FIRST_QUOTE && code <= LAST_QUOTE && flags & PLAIN_QUOTES)
            code = code < FIRST_DOUBLE_QUOTE ? '\'' : '"';
        if ((code != SOFT_HYPHEN || flags & KEEP_HYPHENS) &&
            !(code == ' ' && flags & ONE_SPACE && out->size && out->data[out->size - 1] == ' '))
            buffer_code_point(out, code);
    }
}

static void cut_last(char *text, char last)
{
    size_t length = strlen(text);
    if (length && text[length - 1] == last)
        text[length - 1] = '\0';
}

static struct value shape_text(const struct call *call, struct look *look)
{
    const struct sheet_text *text = sheet_text(look->sheet);
    int flags = to_int(call_number(call, 1, 0));
    struct buffer out = call_buffer(call);
    for (size_t i = 0; text && i < text->count; i++) {
        const struct text_piece *piece = &text->items[i];
        char *shown =
            arena_string(call->evaluation->scratch, piece_text(look, piece, call->evaluation->scratch));
        if (!shown || (piece->field_row != NO_ID && flags & NO_FIELDS))
            continue;
        /* The last paragraph's end is no part of the text. */
        if (i + 1 == text->count) {
            cut_last(shown, '\n');
            cut_last(shown, '\r');
        }
        append_plain(&out, shown, flags);
    }
    return call_finish(call, &out);
}

/* What Visio adds, in points, so that a text always fits its own measure. */
static const double SLACK = 72 * 5e-5;

/* Visio measures at a size that is rounded to this, in points. */
static const double SIZE_STEP = 72.0 / (1 << 18);

/* How much wider the text is with the spaces that end its lines. */
static double trailing_width(const struct text_layout *layout)
{
    double bare = 0, whole = 0;
    ARRAY_EACH (line, layout->lines) {
        bare = fmax(bare, line->right - line->left);
        ARRAY_EACH (run, line->runs)
            whole = fmax(whole, run->glyphs.origin.x + run->glyphs.width - line->left);
    }
    return fmax(0, whole - bare);
}

/* In points, without the margins. An empty text is a line high. */
static struct point measure(const struct call *call, struct look *look, double width)
{
    struct text_block block;
    struct text_layout layout;
    if (!text_read_block(look, NULL, call->evaluation->scratch, &block)) {
        double spacing = look_row_number(look, N_Paragraph, 0, N_SpLine);
        double height = look_row_number(look, N_Character, 0, N_Size);
        if (spacing > 0)
            height = spacing;
        else if (spacing < 0)
            height *= -spacing;
        return POINT(0, POINTS_PER_INCH * height);
    }

    block.never_wraps = !isfinite(width);
    block.width = block.never_wraps ? 0 : width;
    if (!text_lay_out(call->evaluation->scratch, &block, &layout))
        return POINT(0, 0);
    call->evaluation->steps += 64 * layout.lines.count;

    /* The paragraph's end counts as a space. */
    const struct paragraph *last = ARRAY_LAST(block.paragraphs);
    struct text_layout spaced, bare;
    if (!text_lay_out_line(call->evaluation->scratch, "| |", ARRAY_LAST(last->spans)->style, &spaced) ||
        !text_lay_out_line(call->evaluation->scratch, "||", ARRAY_LAST(last->spans)->style, &bare))
        return POINT(0, 0);
    double size = fmax(ARRAY_LAST(last->spans)->style->size, SIZE_STEP);
    double rounding = round(size / SIZE_STEP) * SIZE_STEP / size;
    return POINT((layout.width + trailing_width(&layout) + spaced.width - bare.width) * rounding + SLACK,
                 layout.height * rounding + SLACK);
}

struct value evaluate_text_function(const struct call *call)
{
    struct dependency_graph *graph = graph_of(call);
    struct live_sheet *sheet =
        call->arguments[0].kind == VALUE_REFERENCE ? call->arguments[0].sheet : call->sheet;
    struct look *look = &sheet->look;
    graph_read(graph, sheet, ADDRESS(N_TheText));
    if (call->function == FUNCTION_SHAPETEXT || call->function == FUNCTION_EVALTEXT)
        return shape_text(call, look);

    if (graph->evaluation.is_waiting) /* Nothing worth measuring yet. */
        return value_measure(1, UNIT_DRAWING);
    double scale = visio_page_scale(look->page);
    struct point margins = {(look_number(look, N_LeftMargin) + look_number(look, N_RightMargin)) * 72,
                            (look_number(look, N_TopMargin) + look_number(look, N_BottomMargin)) * 72};
    struct point size = measure(call, look, call_number(call, 1, INFINITY) * scale - margins.x);
    if (call->function == FUNCTION_TEXTWIDTH)
        return value_measure((size.x + margins.x) / scale, UNIT_DRAWING);
    return value_measure((size.y + margins.y) / scale, UNIT_DRAWING);
}
