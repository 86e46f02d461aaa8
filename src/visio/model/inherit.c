/* Linking sheets to the masters and styles that they inherit from ([MS-VSDX] 2.2.5.4). */
#include "visio/model/document.h"

#include "base/strings.h"

struct linker {
    struct visio *document;
    struct visio_page *page;
    struct arena *arena;
    size_t count;
    ARRAY(struct sheet *) unnumbered;
};

static const struct sheet *find_style(const struct visio *document, uint32_t id)
{
    return id == NO_ID ? NULL : table_get_number(&document->styles_by_id, id);
}

bool visio_link_styles(struct visio *document)
{
    ARRAY_EACH (style, document->styles)
        table_put_number(&document->styles_by_id, document->arena, (*style)->id, *style);
    ARRAY_EACH (item, document->styles)
        for (int kind = 0; kind < STYLE_NONE; kind++) {
            struct sheet *style = *item;
            const struct sheet *base = find_style(document, style->style_ids[kind]), *above;
            base = base ? base : find_style(document, 0);
            size_t depth = 0;
            for (above = base; above && above != style; above = above->styles[kind])
                depth++;
            if (above && base != style)
                warn(document->context, "style %u inherits from itself", style->id);
            style->styles[kind] = above ? NULL : base;
            if (!within_limit(document->context, LIMIT_INHERITANCE_DEPTH, depth))
                return false;
        }
    if (document->sheet)
        visio_link_sheet_styles(document, document->sheet);
    return context_ok(document->context);
}

/* An instance that names its master's style has not had one applied, and keeps its master's format. */
void visio_link_sheet_styles(const struct visio *document, struct sheet *sheet)
{
    for (int kind = 0; kind < STYLE_NONE; kind++) {
        const struct sheet *style = find_style(document, sheet->style_ids[kind]), *above = sheet->base;
        while (above && above->base && !above->styles[kind])
            above = above->base;
        if (above)
            sheet->styles[kind] = style == above->styles[kind] ? NULL : style;
        else
            sheet->styles[kind] = style ? style : find_style(document, document->default_style_ids[kind]);
    }
}

static void inherit_row(const struct row *own, const struct row *base)
{
    struct row *row = (struct row *)own; /* It is this page's, and not yet shared. */
    row->base = base->is_deleted ? NULL : base;
    row->type = row->type ? row->type : base->type;
}

static size_t merge_named_rows(struct arena *arena, struct rows own, struct rows base,
                               const struct row **merged)
{
    enum { FEW = 32 };
    struct table places = {0};
    memcpy(merged, base.items, base.count * sizeof(void *));
    for (size_t i = 0; base.count > FEW && i < base.count; i++)
        table_put_number(&places, arena, base.items[i]->name, &merged[i]);
    size_t count = base.count;
    ARRAY_EACH (row, own) {
        const struct row **place = table_get_number(&places, (*row)->name);
        for (size_t i = 0; base.count <= FEW && !place && i < base.count; i++)
            place = merged[i]->name == (*row)->name ? &merged[i] : NULL;
        /* After a row was renamed, Visio may list the name both as deleted and as the instance's own. */
        if (place && (*row)->is_deleted && *place != base.items[place - merged])
            continue;
        if (place)
            inherit_row(*row, base.items[place - merged]);
        ((struct row *)*row)->index = place ? (*place)->index : merged[count - 1]->index + 1;
        *(place ? place : &merged[count++]) = *row;
    }
    return count;
}

static size_t merge_indexed_rows(struct rows own, struct rows base, const struct row **merged)
{
    size_t count = 0, b = 0;
    ARRAY_EACH (row, own) {
        while (b < base.count && base.items[b]->index < (*row)->index)
            merged[count++] = base.items[b++];
        if (b < base.count && base.items[b]->index == (*row)->index)
            inherit_row(*row, base.items[b++]);
        merged[count++] = *row;
    }
    while (b < base.count)
        merged[count++] = base.items[b++];
    return count;
}

static void inherit_section(struct arena *arena, const struct section *own, const struct section *base)
{
    struct section *section = (struct section *)own;
    if (base->is_deleted)
        return;
    section->base = base;
    if (!own->rows.count)
        section->rows = base->rows;
    else if (base->rows.count) {
        const struct row **merged = arena_allocate(arena, own->rows.count + base->rows.count, sizeof(void *));
        if (merged)
            section->rows = (struct rows){merged, own->rows.items[0]->name
                                                      ? merge_named_rows(arena, own->rows, base->rows, merged)
                                                      : merge_indexed_rows(own->rows, base->rows, merged)};
    }
}

static void inherit_sections(struct arena *arena, struct sheet *sheet)
{
    struct sections own = sheet->sections, base = sheet->base->sections;
    if (!own.count || !base.count) {
        sheet->sections = own.count ? own : base;
        return;
    }
    const struct section **merged = arena_allocate(arena, own.count + base.count, sizeof(void *));
    size_t count = 0, b = 0;
    if (!merged)
        return;
    ARRAY_EACH (section, own) {
        while (b < base.count && section_compare(base.items[b], *section) < 0)
            merged[count++] = base.items[b++];
        if (b < base.count && section_compare(base.items[b], *section) == 0)
            inherit_section(arena, *section, base.items[b++]);
        merged[count++] = *section;
    }
    while (b < base.count)
        merged[count++] = base.items[b++];
    sheet->sections = (struct sections){merged, count};
}

static struct visio_page *load_master(struct linker *linker, const struct sheet *shape)
{
    struct visio *document = linker->document;
    struct visio_page *master = table_get_number(&document->masters.by_id, shape->master_id);
    size_t depth = 0;
    for (size_t i = 0; linker->page->is_master && i < document->masters.list.count; i++)
        depth += document->masters.list.items[i]->state == LOADING;
    if (!master || !master->part)
        (void)fail(document->context, FAILURE_NOT_FOUND, "its master %u is missing", shape->master_id);
    else if (within_limit(document->context, LIMIT_INHERITANCE_DEPTH, depth) &&
             visio_load_page(document, master))
        return master;
    struct concern concern = {master && master->part ? TOPIC_PICTURE : TOPIC_MASTER,
                              string_or(arena_printf(document->drawing.arena, "%u", shape->id), "")};
    context_recover_about(document->context, concern, "page \"%s\", shape %s", linker->page->name,
                          concern.shape);
    return NULL;
}

static void find_base(struct linker *linker, struct sheet *shape)
{
    if (shape->master_id != NO_ID)
        shape->master = load_master(linker, shape);
    /* The nearest instance above it, even through a group that is none of the master's. */
    for (const struct sheet *above = shape->parent;
         above && shape->master_id == NO_ID && shape->master_shape_id != NO_ID && !shape->master;
         above = above->parent)
        shape->master = above->master;
    const struct visio_page *master = shape->master;
    if (master && shape->master_shape_id != NO_ID)
        shape->base = visio_find_shape(master, shape->master_shape_id);
    else if (master)
        shape->base = master->shapes.count == 1 ? master->shapes.items[0] : master->whole;
}

static struct sheet *imply(struct linker *linker, struct sheet *parent, const struct sheet *base)
{
    struct sheet implied = {.id = NO_ID,
                            .is_implied = true,
                            .parent = parent,
                            .master_id = NO_ID,
                            .master_shape_id = base->id,
                            .style_ids = {NO_ID, NO_ID, NO_ID},
                            .master = parent->master,
                            .base = base};
    return arena_copy(linker->arena, &implied, sizeof implied);
}

static void note_mentions(struct linker *linker, const struct sheet *shape, struct table *mentioned)
{
    ARRAY_EACH (child, shape->children)
        if ((*child)->master_id == NO_ID) {
            table_put_number(mentioned, linker->arena, (*child)->master_shape_id, *child);
            if ((*child)->master_shape_id == NO_ID)
                note_mentions(linker, *child, mentioned);
        }
}

static bool mentions_in_order(const struct sheet *shape)
{
    const struct sheet *base = shape->base;
    for (size_t i = 0; i < base->children.count; i++)
        if (i >= shape->children.count ||
            shape->children.items[i]->master_shape_id != base->children.items[i]->id)
            return false;
    return true;
}

/* 2.2.5.4.1: the master's subshapes that the instance neither lists nor deletes are inherited. */
static void imply_children(struct linker *linker, struct sheet *shape)
{
    struct table mentioned = {0};
    if (mentions_in_order(shape))
        return;
    note_mentions(linker, shape, &mentioned);
    __typeof__(shape->children) own = shape->children;
    size_t next = 0;
    memset(&shape->children, 0, sizeof shape->children);
    ARRAY_EACH (base, shape->base->children) {
        struct sheet *child = table_get_number(&mentioned, (*base)->id);
        if (child && next < own.count)
            child = own.items[next++];
        else if (child || (*base)->is_deleted || !(child = imply(linker, shape, *base)))
            continue;
        (void)ARRAY_PUSH(linker->arena, shape->children, child);
    }
    while (next < own.count)
        (void)ARRAY_PUSH(linker->arena, shape->children, own.items[next++]);
}

static bool link_shape(struct linker *linker, struct sheet *shape, size_t depth)
{
    struct context *context = linker->document->context;
    struct visio_page *page = linker->page;
    if (!within_limit(context, LIMIT_GROUP_DEPTH, depth) ||
        !within_limit(context, LIMIT_SHAPES, ++linker->count))
        return false;
    if (shape->id == NO_ID) {
        (void)ARRAY_PUSH(linker->arena, linker->unnumbered, shape);
    } else if (!shape->is_deleted) {
        table_put_number(&page->shapes_by_id, linker->arena, shape->id, shape);
        page->last_id = shape->id > page->last_id ? shape->id : page->last_id;
    }
    if (!shape->is_implied)
        find_base(linker, shape);
    visio_link_sheet_styles(linker->document, shape);
    if (shape->base) {
        shape->type = shape->type ? shape->type : shape->base->type;
        inherit_sections(linker->arena, shape);
        imply_children(linker, shape);
    }
    ARRAY_EACH (child, shape->children)
        if (!(*child)->is_deleted && !link_shape(linker, *child, depth + 1))
            return false;
    return context_tick(context);
}

static bool group_whole_master(struct linker *linker)
{
    struct visio_page *master = linker->page;
    if (!(master->whole = ARENA_NEW(linker->arena, struct sheet)))
        return false;
    *master->whole = (struct sheet){.id = NO_ID,
                                    .type = SHAPE_GROUP,
                                    .style_ids = {NO_ID, NO_ID, NO_ID},
                                    .children = {master->shapes.items, master->shapes.count}};
    visio_link_sheet_styles(linker->document, master->whole);
    return true;
}

bool visio_link_shapes(struct visio *document, struct visio_page *page)
{
    struct linker linker = {document, page, &page->arena};
    ARRAY_EACH (shape, page->shapes)
        if (!(*shape)->is_deleted && !link_shape(&linker, *shape, 1))
            return false;
    ARRAY_EACH (shape, linker.unnumbered) {
        (*shape)->id = ++page->last_id;
        table_put_number(&page->shapes_by_id, linker.arena, (*shape)->id, *shape);
    }
    return (!page->is_master || page->shapes.count < 2 || group_whole_master(&linker)) &&
           context_ok(document->context);
}
