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
    bool *is_hidden[2]; /* Of its rows, and of its columns. */
};

static struct workbook_cells *open_workbook(struct chart *chart)
{
    if (chart->cells || !(chart->cells = ARENA_NEW(chart->arena, struct workbook_cells)))
        return chart->cells;
    struct workbook_cells *book = chart->cells;
    struct part *own = chart->dml.part, *embedded = part_follow_kind(own, "package");
    struct bytes bytes;
    if (embedded && part_load(embedded, chart->arena, &bytes) && archive_recognize(bytes))
        book->embedded = package_open(chart->arena->context, bytes);
    book->part =
        part_follow_kind(book->embedded ? &book->embedded->root : &own->package->root, "officeDocument");
    book->root =
        book->embedded ? dml_tree(&chart->dml, book->part) : dml_shared_tree(chart->dml.library, book->part);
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
    return book ? xlsx_find_sheet(book->part, book->root, name) : NULL;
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
    struct xlsx_format format =
        style < formats->list.count ? formats->list.items[style] : (struct xlsx_format){0};
    return !format.code && (size_t)format.id < COUNT_OF(built_in) ? built_in[format.id] : format.code;
}

/* The first number gives the format of all. */
static void take_cell(void *user, const struct xlsx_cell *cell)
{
    struct area *area = user;
    struct chart *chart = area->chart;
    size_t index = (cell->row - area->wanted.top) * area->width + cell->column - area->wanted.left;
    double number = cell->number;
    area->cells.texts[index] = cell->type != XLSX_BOOLEAN ? arena_string(chart->arena, cell->text)
                               : number != 0              ? "TRUE"
                                                          : "FALSE";
    if (cell->type == XLSX_DATE ? !date_parse(chart->arena->context, cell->text, NULL, &number)
                                : cell->type != XLSX_NUMBER)
        return;
    area->cells.numbers[index] = clamp(number, -1e150, 1e150);
    if (!area->cells.is_numeric)
        area->cells.format = style_format(&chart->cells->formats, cell->style);
    area->cells.is_numeric = true;
}

static void hide(void *user, bool is_column, size_t first, size_t last)
{
    struct area *area = user;
    size_t start = is_column ? area->wanted.left : area->wanted.top,
           end = is_column ? area->wanted.right : area->wanted.bottom;
    for (size_t at = first > start ? first : start;
         at <= last && at <= end && context_tick(area->chart->arena->context); at++)
        area->is_hidden[is_column][at - start] = true;
}

static size_t count_shown(const bool *is_hidden, size_t count)
{
    size_t shown = 0;
    for (size_t i = 0; i < count; i++)
        shown += !is_hidden[i];
    return shown;
}

static void drop_hidden(struct area *area)
{
    struct range *cells = &area->cells;
    size_t kept = 0;
    for (size_t i = 0; i < cells->count; i++)
        if (!area->is_hidden[0][i / area->width] && !area->is_hidden[1][i % area->width]) {
            cells->numbers[kept] = cells->numbers[i];
            cells->texts[kept++] = cells->texts[i];
        }
    cells->count = kept;
    area->height = count_shown(area->is_hidden[0], area->height);
    area->width = count_shown(area->is_hidden[1], area->width);
}

/* Reads "'My sheet'!$A$1:$B$4", or one cell. */
static bool read_area(struct area *area, const char *formula)
{
    struct chart *chart = area->chart;
    const char *cells = strrchr(formula, '!');
    if (cells && !strchr(cells, ':'))
        formula = string_or(arena_printf(chart->arena, "%s:%s", formula, cells + 1), "");
    struct sheet_range wanted = area->wanted = sheet_range_parse(chart->arena, formula);
    struct part *sheet = chart_find_sheet(chart, wanted.name);
    if (!sheet || wanted.top > wanted.bottom || wanted.left > wanted.right || wanted.bottom > MOST_ROWS ||
        wanted.right > MOST_COLUMNS)
        return false;
    area->width = wanted.right - wanted.left + 1;
    area->height = wanted.bottom - wanted.top + 1;
    struct xlsx_handler handler = {
        take_cell, .hide = chart_flag(chart->xml, "plotVisOnly", !chart->is_2007) ? hide : NULL};
    if (!range_create(chart, &area->cells, area->width * area->height) ||
        !(area->is_hidden[0] = ARENA_ARRAY(chart->arena, bool, area->height)) ||
        !(area->is_hidden[1] = ARENA_ARRAY(chart->arena, bool, area->width)) ||
        !xlsx_scan(sheet, &chart->cells->strings, wanted, &handler, area))
        return false;
    drop_hidden(area);
    return true;
}

/* The areas of a union such as "(S!$A$1,S!$A$3:$A$5)" follow each other, as one column. */
static bool read_union(struct area *all, const char *formula)
{
    struct area areas[MOST_AREAS];
    size_t count = 0, total = 0;
    bool is_quoted = false;
    for (const char *start = formula + 1, *at = start; *at; at++) {
        is_quoted ^= *at == '\'';
        if (is_quoted || !strchr(",)", *at))
            continue;
        if (count == MOST_AREAS)
            return false;
        areas[count] = (struct area){all->chart};
        if (!read_area(&areas[count],
                       string_or(arena_substring(all->chart->arena, start, (size_t)(at - start)), "")))
            return false;
        total += areas[count++].cells.count;
        start = at + 1;
    }
    if (!range_create(all->chart, &all->cells, total))
        return false;
    all->width = 1;
    for (const struct area *area = areas; area < areas + count; all->height += area++->cells.count) {
        memcpy(all->cells.numbers + all->height, area->cells.numbers, area->cells.count * sizeof(double));
        memcpy(all->cells.texts + all->height, area->cells.texts, area->cells.count * sizeof(char *));
        all->cells.format = string_or(all->cells.format, area->cells.format);
        all->cells.is_numeric |= area->cells.is_numeric;
    }
    return true;
}

struct range chart_read_cells(struct chart *chart, const char *formula, bool has_levels, bool is_by_row)
{
    const struct workbook_cells *book = *formula ? open_workbook(chart) : NULL;
    struct area area = {chart};
    if (!book)
        return (struct range){0};
    const char *name = strrchr(formula, '!') ? strrchr(formula, '!') + 1 : formula,
               *cells = string_or(xlsx_find_name(book->root, name), formula);
    if (!(*cells == '(' ? read_union : read_area)(&area, cells)) {
        if (context_ok(chart->arena->context))
            warn(chart->arena->context, "page %d: the chart's cells %s are not in the file",
                 chart->dml.sheet->page->number, formula);
        return (struct range){0};
    }
    size_t width = area.width, height = area.height;
    is_by_row |= height == 1 && !chart->is_modern;
    size_t levels = is_by_row ? height : width;
    if (!has_levels || levels <= 1)
        return area.cells;
    struct range inner = {0};
    for (size_t level = 0; level < levels && level < MOST_LEVELS; level++) {
        struct range *outer = level ? arena_copy(chart->arena, &inner, sizeof inner) : NULL;
        range_create(chart, &inner, is_by_row ? width : height);
        inner.outer = outer;
        for (size_t i = 0; i < inner.count; i++)
            inner.texts[i] = area.cells.texts[is_by_row ? level * width + i : i * width + level];
    }
    return inner;
}
