/* A series' cells: from the chart's cache or its literals, else from the workbook. */
#include "chart/range.h"

#include "chart/number_format.h"
#include "chart/workbook_cells.h"

enum { MOST_LEVELS = 16 };

/* `list` holds the points, and `cache` says how many there are. */
static struct range read_level(struct chart *chart, const struct xml *cache, const struct xml *list,
                               bool is_numeric)
{
    struct range column;
    double count = chart_number(cache, "ptCount", NAN);
    if (isnan(count))
        XML_EACH_NAMED (point, list, "pt")
            count = fmax(count, xml_number(point, "idx", 0) + 1);
    if (!range_create(chart, &column, (size_t)to_int(fmax(count, 0))))
        return column;

    column.is_numeric = is_numeric;
    column.format = string_or(xml_text(xml_child(cache, "formatCode")), xml_get(cache, "formatCode"));
    XML_EACH_NAMED (point, list, "pt") {
        size_t index = (size_t)xml_integer(point, "idx", 0);
        const char *text = xml_text(point->first ? point->first : point);
        if (index < column.count && *text) {
            column.texts[index] = text;
            if (is_numeric && number_parse(text, &column.numbers[index]))
                column.numbers[index] = clamp(column.numbers[index], -LARGEST_VALUE, LARGEST_VALUE);
            else
                column.numbers[index] = NAN;
        }
    }
    return column;
}

struct range range_read(struct chart *chart, const struct xml *holder)
{
    const struct xml *source = holder;
    const struct xml *cache = NULL;

    XML_EACH (child, holder)
        if (string_ends_with(child->name, "Ref") || string_ends_with(child->name, "Lit"))
            source = child;
    XML_EACH (child, source)
        if (string_ends_with(child->name, "Cache"))
            cache = child;

    if (!source)
        return (struct range){0};

    if (!cache)
        cache = source;
    bool is_numeric = string_starts_with(source->name, "num");
    const struct xml *level = xml_child(cache, "lvl");
    const struct xml *formula = xml_child(source, "f");
    if (!level && !xml_child(cache, "pt") && !xml_child(cache, "ptCount"))
        return chart_read_cells(chart, xml_text(formula),
                                xml_is(source, "multiLvlStrRef") || xml_is(source, "strDim"),
                                chart_is(formula, "dir", "row"));
    if (!level)
        return read_level(chart, cache, cache, is_numeric);

    struct range first = read_level(chart, chart->is_modern ? level : cache, level, is_numeric);
    struct range *last = &first;
    for (int i = 1; last && i < MOST_LEVELS; i++) {
        level = xml_next_named(level, "lvl");
        if (!level)
            break;
        struct range outer = read_level(chart, chart->is_modern ? level : cache, level, is_numeric);
        last->outer = arena_copy(chart->arena, &outer, sizeof outer);
        last = last->outer;
    }
    return first;
}

const char *chart_read_name(struct chart *chart, const struct xml *holder)
{
    const struct xml *data = xml_child(holder, "txData");
    if (!data)
        data = holder;
    if (xml_child(data, "v"))
        return xml_text(xml_child(data, "v"));
    struct range cells = range_read(chart, data);
    struct buffer out = {.context = chart->arena->context};
    for (size_t i = 0; i < cells.count; i++)
        buffer_printf(&out, "%s%s", out.size ? " " : "", range_text(chart, &cells, i));
    return string_or(buffer_finish(&out, chart->arena), NULL);
}

const char *range_text(const struct chart *chart, const struct range *column, size_t index)
{
    if (!isnan(range_number(column, index)))
        return chart_format(chart, column->numbers[index], column->format, NULL);
    if (index < column->count)
        return string_or(column->texts[index], "");
    return "";
}

const char *range_category(const struct chart *chart, const struct range *categories, size_t index)
{
    if (!categories->count)
        return chart_format(chart, (double)index + 1, NULL, NULL);
    return range_text(chart, categories, index);
}
