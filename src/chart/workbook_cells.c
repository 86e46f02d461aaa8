/* Reading the ranges that a chart has no cache of, from its workbook. */
#include "chart/workbook_cells.h"

#include "data/sources/xlsx_cells.h"
#include "formula/date.h"
#include "package/zip.h"

enum { MOST_LEVELS = 16, MOST_AREAS = 64, MOST_ROWS = 1 << 20 };

struct workbook_cells {
    struct package *embedded;
    struct part *part;
    const struct xml *root;
    struct xlsx_strings strings;
    struct xlsx_formats formats;
};

/* A rectangle of cells. */
struct area {
    struct chart *chart;
    struct sheet_range wanted;
    size_t width, height;
    struct range cells; /* Row by row. */
    bool *hidden_rows;
    bool *hidden_columns;
};

static struct workbook_cells *open_workbook(struct chart *chart)
{
    if (chart->cells)
        return chart->cells;

    chart->cells = ARENA_NEW(chart->arena, struct workbook_cells);
    if (!chart->cells)
        return NULL;

    struct workbook_cells *book = chart->cells;
    struct part *own = chart->dml.part;
    struct part *embedded = part_follow_kind(own, "package");
    struct bytes bytes;
    if (embedded && part_load(embedded, chart->arena, &bytes) && archive_recognize(bytes))
        book->embedded = package_open(chart->arena->context, bytes);
    if (book->embedded) {
        book->part = part_follow_kind(&book->embedded->root, "officeDocument");
        book->root = dml_tree(&chart->dml, book->part);
    } else {
        book->part = part_follow_kind(&own->package->root, "officeDocument");
        book->root = dml_shared_tree(chart->dml.library, book->part);
    }

    book->formats = xlsx_read_formats(chart->arena, book->part);
    xlsx_read_strings(&book->strings, chart->arena->context, book->part, &(struct xlsx_handler){0}, NULL);
    return book;
}

void chart_close_cells(struct chart *chart)
{
    if (!chart->cells)
        return;
    xlsx_release_strings(&chart->cells->strings);
    package_close(chart->cells->embedded);
}

struct part *chart_find_sheet(struct chart *chart, const char *name)
{
    const struct workbook_cells *book = open_workbook(chart);
    if (!book)
        return NULL;
    return xlsx_find_sheet(book->part, book->root, name);
}

static const char *style_format(const struct xlsx_formats *formats, size_t style)
{
    static const char *const built_in[] = {"General",
                                           "0",
                                           "0.00",
                                           "#,##0",
                                           "#,##0.00",
                                           "$#,##0_);($#,##0)",
                                           "$#,##0_);[Red]($#,##0)",
                                           "$#,##0.00_);($#,##0.00)",
                                           "$#,##0.00_);[Red]($#,##0.00)",
                                           "0%",
                                           "0.00%",
                                           "0.00E+00",
                                           "# ?/?",
                                           "# ?\?/?\?",
                                           "m/d/yyyy",
                                           "d-mmm-yy",
                                           "d-mmm",
                                           "mmm-yy",
                                           "h:mm AM/PM",
                                           "h:mm:ss AM/PM",
                                           "h:mm",
                                           "h:mm:ss",
                                           "m/d/yyyy h:mm",
                                           [37] = "#,##0_);(#,##0)",
                                           "#,##0_);[Red](#,##0)",
                                           "#,##0.00_);(#,##0.00)",
                                           "#,##0.00_);[Red](#,##0.00)",
                                           [45] = "mm:ss",
                                           "[h]:mm:ss",
                                           "mm:ss.0",
                                           "##0.0E+0"};
    struct xlsx_format format = {0};
    if (style < formats->list.count)
        format = formats->list.items[style];
    if (!format.code && (size_t)format.id < COUNT_OF(built_in))
        return built_in[format.id];
    return format.code;
}

/* The first number gives the format of all. */
static void take_cell(void *user, const struct xlsx_cell *cell)
{
    struct area *area = user;
    struct chart *chart = area->chart;
    size_t index = (cell->row - area->wanted.top) * area->width + cell->column - area->wanted.left;
    double number = cell->number;
    if (cell->type == XLSX_BOOLEAN)
        area->cells.texts[index] = number != 0 ? "TRUE" : "FALSE";
    else
        area->cells.texts[index] = arena_string(chart->arena, cell->text);

    bool is_number = cell->type == XLSX_NUMBER;
    if (cell->type == XLSX_DATE)
        is_number = date_parse(chart->arena->context, cell->text, NULL, &number);
    if (!is_number)
        return;

    area->cells.numbers[index] = clamp(number, -LARGEST_VALUE, LARGEST_VALUE);
    if (!area->cells.is_numeric)
        area->cells.format = style_format(&chart->cells->formats, cell->style);
    area->cells.is_numeric = true;
}

static void hide(void *user, bool is_column, size_t first, size_t last)
{
    struct area *area = user;
    size_t start = area->wanted.top;
    size_t end = area->wanted.bottom;
    bool *is_hidden = area->hidden_rows;
    if (is_column) {
        start = area->wanted.left;
        end = area->wanted.right;
        is_hidden = area->hidden_columns;
    }

    if (first < start)
        first = start;
    for (size_t at = first; at <= last && at <= end && context_tick(area->chart->arena->context); at++)
        is_hidden[at - start] = true;
}

static size_t count_shown(const bool *is_hidden, size_t count)
{
    size_t shown = 0;
    for (size_t i = 0; i < count; i++)
        if (!is_hidden[i])
            shown++;
    return shown;
}

static void drop_hidden(struct area *area)
{
    struct range *cells = &area->cells;
    size_t kept = 0;
    for (size_t i = 0; i < cells->count; i++)
        if (!area->hidden_rows[i / area->width] && !area->hidden_columns[i % area->width]) {
            cells->numbers[kept] = cells->numbers[i];
            cells->texts[kept++] = cells->texts[i];
        }
    cells->count = kept;
    area->height = count_shown(area->hidden_rows, area->height);
    area->width = count_shown(area->hidden_columns, area->width);
}

/* Reads "'My sheet'!$A$1:$B$4", or one cell. */
static bool read_area(struct area *area, const char *formula)
{
    struct chart *chart = area->chart;
    const char *cells = strrchr(formula, '!');
    if (cells && !strchr(cells, ':'))
        formula = string_or(arena_printf(chart->arena, "%s:%s", formula, cells + 1), "");
    struct sheet_range wanted = sheet_range_parse(chart->arena, formula);
    area->wanted = wanted;

    struct part *sheet = chart_find_sheet(chart, wanted.name);
    if (!sheet || wanted.top > wanted.bottom || wanted.left > wanted.right || wanted.bottom > MOST_ROWS ||
        wanted.right > MOST_COLUMNS)
        return false;

    area->width = wanted.right - wanted.left + 1;
    area->height = wanted.bottom - wanted.top + 1;
    if (!range_create(chart, &area->cells, area->width * area->height))
        return false;

    area->hidden_rows = ARENA_ARRAY(chart->arena, bool, area->height);
    area->hidden_columns = ARENA_ARRAY(chart->arena, bool, area->width);
    if (!area->hidden_rows || !area->hidden_columns)
        return false;

    struct xlsx_handler handler = {.take_cell = take_cell};
    if (chart_flag(chart->xml, "plotVisOnly", !chart->is_2007))
        handler.hide = hide;
    if (!xlsx_scan(sheet, &chart->cells->strings, wanted, &handler, area))
        return false;
    drop_hidden(area);
    return true;
}

/* The areas of a union such as "(S!$A$1,S!$A$3:$A$5)" follow each other, as one column. */
static bool read_union(struct area *all, const char *formula)
{
    struct area areas[MOST_AREAS];
    size_t count = 0;
    size_t total = 0;
    bool is_quoted = false;
    for (const char *start = formula + 1, *at = start; *at; at++) {
        if (*at == '\'')
            is_quoted = !is_quoted;
        if (is_quoted || !strchr(",)", *at))
            continue;
        if (count == MOST_AREAS)
            return false;
        areas[count] = (struct area){.chart = all->chart};
        if (!read_area(&areas[count],
                       string_or(arena_substring(all->chart->arena, start, (size_t)(at - start)), "")))
            return false;
        total += areas[count++].cells.count;
        start = at + 1;
    }

    if (!range_create(all->chart, &all->cells, total))
        return false;

    all->width = 1;
    for (const struct area *area = areas; area < areas + count; area++) {
        memcpy(all->cells.numbers + all->height, area->cells.numbers, area->cells.count * sizeof(double));
        memcpy(all->cells.texts + all->height, area->cells.texts, area->cells.count * sizeof(char *));
        all->cells.format = string_or(all->cells.format, area->cells.format);
        all->cells.is_numeric |= area->cells.is_numeric;
        all->height += area->cells.count;
    }
    return true;
}

/* Each row of the area, or each column, is a level of categories, the outermost first. */
static struct range split_levels(const struct area *area, bool is_by_row)
{
    size_t levels = area->width;
    size_t count = area->height;
    size_t level_step = 1;
    size_t cell_step = area->width;
    if (is_by_row) {
        levels = area->height;
        count = area->width;
        level_step = area->width;
        cell_step = 1;
    }
    if (levels <= 1)
        return area->cells;

    struct range inner = {0};
    for (size_t level = 0; level < levels && level < MOST_LEVELS; level++) {
        struct range *outer = NULL;
        if (level > 0)
            outer = arena_copy(area->chart->arena, &inner, sizeof inner);
        range_create(area->chart, &inner, count);
        inner.outer = outer;
        for (size_t i = 0; i < inner.count; i++)
            inner.texts[i] = area->cells.texts[level * level_step + i * cell_step];
    }
    return inner;
}

struct range chart_read_cells(struct chart *chart, const char *formula, bool has_levels, bool is_by_row)
{
    const struct workbook_cells *book = NULL;
    if (*formula)
        book = open_workbook(chart);
    struct area area = {.chart = chart};
    if (!book)
        return (struct range){0};

    const char *name = formula;
    if (strrchr(formula, '!'))
        name = strrchr(formula, '!') + 1;
    const char *cells = string_or(xlsx_find_name(book->root, name), formula);
    bool is_read;
    if (*cells == '(')
        is_read = read_union(&area, cells);
    else
        is_read = read_area(&area, cells);
    if (!is_read) {
        if (context_ok(chart->arena->context))
            warn(chart->arena->context, "page %d: the chart's cells %s are not in the file",
                 chart->dml.sheet->page->number, formula);
        return (struct range){0};
    }

    if (area.height == 1 && !chart->is_modern)
        is_by_row = true;
    if (!has_levels)
        return area.cells;
    return split_levels(&area, is_by_row);
}
