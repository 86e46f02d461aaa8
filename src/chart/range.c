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
    XML_EACH_NAMED (point, isnan(count) ? list : NULL, "pt")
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
                column.numbers[index] = clamp(column.numbers[index], -1e150, 1e150);
            else
                column.numbers[index] = NAN;
        }
    }
    return column;
}

struct range range_read(struct chart *chart, const struct xml *holder)
{
    const struct xml *source = holder, *cache = NULL;

    XML_EACH (child, holder)
        source =
            string_ends_with(child->name, "Ref") || string_ends_with(child->name, "Lit") ? child : source;
    XML_EACH (child, source)
        cache = string_ends_with(child->name, "Cache") ? child : cache;
    if (!source)
        return (struct range){0};
    cache = cache ? cache : source;
    bool is_numeric = string_starts_with(source->name, "num");
    const struct xml *level = xml_child(cache, "lvl"), *formula = xml_child(source, "f");
    if (!level && !xml_child(cache, "pt") && !xml_child(cache, "ptCount"))
        return chart_read_cells(chart, xml_text(formula),
                                xml_is(source, "multiLvlStrRef") || xml_is(source, "strDim"),
                                chart_is(formula, "dir", "row"));
    struct range first = read_level(chart, level && chart->is_modern ? level : cache, level ? level : cache,
                                    is_numeric),
                 *last = &first;
    for (int i = 1; level && last && i < MOST_LEVELS && (level = xml_next_named(level, "lvl")); i++) {
        struct range outer = read_level(chart, chart->is_modern ? level : cache, level, is_numeric);
        last = last->outer = arena_copy(chart->arena, &outer, sizeof outer);
    }
    return first;
}

const char *chart_read_name(struct chart *chart, const struct xml *holder)
{
    const struct xml *data = xml_child(holder, "txData") ? xml_child(holder, "txData") : holder;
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
    return index < column->count ? string_or(column->texts[index], "") : "";
}
