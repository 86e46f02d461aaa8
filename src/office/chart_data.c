/* Charts as recordsets, so that any source can give them new data. */
#include "chart/chart.h"
#include "data/refresh.h"
#include "office/document.h"

/* Unique in the file. */
static const char *chart_id(struct arena *arena, int page, const struct outline_shape *shape)
{
    return string_or(arena_printf(arena, "%d/%s", page, shape->id), "");
}

static void list_charts(struct drawing *drawing, struct recordsets *recordsets, int page,
                        const struct outline_shape *parent)
{
    ARRAY_EACH (shape, parent->shapes) {
        struct recordset *recordset = NULL;
        if ((*shape)->kind == KIND_CHART)
            recordset = recordsets_add(recordsets, drawing);
        if (recordset) {
            recordset->id = chart_id(drawing->arena, page, *shape);
            recordset->name = string_or(arena_string(drawing->arena, (*shape)->name), "");
            recordset->is_chart = true;
        }
        list_charts(drawing, recordsets, page, *shape);
    }
}

bool office_read_recordsets(struct drawing *drawing, struct recordsets *recordsets)
{
    for (size_t i = 0; i < drawing->pages.count && context_tick(drawing->context); i++) {
        struct part *part = ((struct office *)drawing)->pages.items[i].part;
        if (!part_follow_kind(part, "chart") && !part_follow_kind(part, "chartEx"))
            continue;
        struct page page;
        if (page_build(drawing, i, &(struct page_request){0}, &page))
            list_charts(drawing, recordsets, page.number, &page.outline.root);
        page_release(&page);
    }
    return context_ok(drawing->context);
}

/* A chart looks its table up when it is drawn. */
bool office_apply_refresh(struct drawing *drawing, struct refresh *refreshes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (refreshes[i].is_join)
            return fail(drawing->context, FAILURE_UNSUPPORTED,
                        "in this %s only charts take data, without --match", drawing->kind);
        refreshes[i].changed_shape_count = 1;
    }
    return true;
}

void office_draw_chart(const struct dml_scope *dml, struct dml_shape *shape, struct part *part)
{
    const struct recordsets *recordsets = ((const struct drawing *)dml->user)->recordsets;
    const char *id = chart_id(dml->arena, dml->sheet->page->number, shape->outline);
    const struct outline_table *table = NULL;
    for (size_t i = 0; recordsets && i < recordsets->list.count; i++)
        if (string_equal(recordsets->list.items[i]->id, id))
            table = recordsets->list.items[i]->table;
    chart_draw(dml, shape, part, table);
}
