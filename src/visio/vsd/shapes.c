/* Loading a page or a master: its shapes, in their order and their groups. */
#include "visio/vsd/reader.h"

#include "base/strings.h"

struct loader {
    struct vsd_reader reader;
    uint32_t last_id;
    ARRAY(const struct sheet *) shapes;
};

static void add_members(struct loader *loader, const struct vsd_record *parent,
                        const struct visio_page *enclosing);

static enum shape_type shape_type(const struct vsd_record *record)
{
    switch (record->type) {
    case VSD_GROUP:
        return SHAPE_GROUP;
    case VSD_GUIDE:
        return SHAPE_GUIDE;
    case VSD_FOREIGN:
        return SHAPE_FOREIGN;
    default:
        return SHAPE_PLAIN;
    }
}

static const char *read_unique_id(struct vsd_reader *reader, const struct vsd_record *shape)
{
    const struct vsd_record *record = vsd_child_of_type(shape, VSD_UNIQUE_ID);
    if (!record)
        return NULL;
    reader->text.size = 0;
    vsd_append_guid(&reader->text, record->data);
    return arena_substring(reader->builder.arena, reader->text.data, reader->text.size);
}

/* The file gives every part of an instance both its master and its shape there. The model gives the master
 * to the outermost, and the shape to the others. Gives the model's shape that it will inherit from. */
static const struct sheet *link_to_master(const struct vsd_sheet *shape, const struct visio_page *enclosing,
                                          struct sheet *head)
{
    const struct visio_page *master = shape->master;
    const struct sheet *base = master ? visio_find_shape(master, head->master_shape_id) : NULL;
    if (!base) {
        head->master_shape_id = NO_ID;
        return master ? master->whole : NULL;
    }

    bool is_all_of_master = !base->parent && master->shapes.count == 1;
    if (is_all_of_master)
        head->master_shape_id = NO_ID;
    else if (master == enclosing)
        head->master_id = NO_ID;
    return base;
}

static void note_mentions(struct loader *loader, const struct sheet *group, struct table *mentioned)
{
    ARRAY_EACH (member, group->children) {
        if ((*member)->master_id != NO_ID)
            continue;
        table_put_number(mentioned, &loader->reader.builder.scratch, (*member)->master_shape_id, *member);
        if ((*member)->master_shape_id == NO_ID)
            note_mentions(loader, *member, mentioned);
    }
}

/* An instance lists all of its members, so one of the master's that it lacks was deleted. */
static void add_deleted_members(struct loader *loader, const struct sheet *group, const struct sheet *base)
{
    struct builder *builder = &loader->reader.builder;
    struct table mentioned = {0};
    note_mentions(loader, group, &mentioned);

    ARRAY_EACH (member, base->children) {
        if (table_get_number(&mentioned, (*member)->id))
            continue;
        struct sheet head = sheet_blank();
        loader->last_id++;
        head.id = loader->last_id;
        head.master_shape_id = (*member)->id;
        head.is_deleted = true;
        if (!builder_open_shape(builder, &head))
            return;
        builder_close(builder);
    }
}

static void add_shape(struct loader *loader, struct vsd_sheet *shape, const struct visio_page *enclosing)
{
    struct vsd_reader *reader = &loader->reader;
    if (shape->is_placed || !context_tick(reader->context))
        return;
    shape->is_placed = true;

    struct sheet head = vsd_sheet_head(reader->file, shape->record);
    head.type = shape_type(shape->record);
    head.name = shape->name;
    head.universal_name = shape->universal_name;
    head.unique_id = read_unique_id(reader, shape->record);
    if (reader->builder.page->is_master)
        head.master_id = NO_ID;
    const struct sheet *base = link_to_master(shape, enclosing, &head);

    struct sheet *sheet = builder_open_shape(&reader->builder, &head);
    if (!sheet)
        return;
    (void)ARRAY_PUSH(&reader->builder.scratch, loader->shapes, sheet);

    struct sheet heir = head;
    heir.base = base;
    visio_link_sheet_styles(reader->file->document, &heir);
    reader->sheet = shape;
    reader->heir = &heir;
    vsd_add_sheet_cells(reader);
    vsd_add_text(reader);
    vsd_add_foreign(reader);
    reader->heir = NULL;

    add_members(loader, shape->record, shape->master ? shape->master : enclosing);
    if (base && base->children.count)
        add_deleted_members(loader, sheet, base);
    builder_close(&reader->builder);
}

static void add_member(struct loader *loader, const struct vsd_record *row,
                       const struct visio_page *enclosing)
{
    if (!row || row->type != VSD_MEMBER_ROW)
        return;
    uint32_t id = vsd_id_at(loader->reader.file->version, row->data, 0);
    struct vsd_sheet *shape = table_get_number(&loader->reader.contents->shapes_by_id, id);
    if (shape)
        add_shape(loader, shape, enclosing);
}

/* From back to front. */
static void add_members(struct loader *loader, const struct vsd_record *parent,
                        const struct visio_page *enclosing)
{
    const struct vsd_record *list = vsd_child_of_type(parent, VSD_MEMBER_LIST);
    if (!list)
        return;
    for (size_t i = 0; i < vsd_order_count(list); i++)
        add_member(loader, vsd_child(list, vsd_order_at(list, i)), enclosing);
    if (vsd_order_count(list))
        return;
    ARRAY_EACH (row, list->children)
        add_member(loader, *row, enclosing);
}

static bool add_shapes(struct vsd *file, struct visio_page *page, const struct vsd_contents *contents)
{
    struct loader loader = {.reader = vsd_reader_begin(file, page), .last_id = contents->last_id};
    struct vsd_reader *reader = &loader.reader;
    reader->contents = contents;
    reader->has_theme = vsd_page_has_theme(file->document, page);
    const char *place = string_or(
        arena_printf(&reader->builder.scratch, "%s \"%s\"", page->is_master ? "master" : "page", page->name),
        "");

    if (contents->page_sheet)
        add_members(&loader, contents->page_sheet->record, NULL);
    ARRAY_EACH (shape, loader.shapes)
        vsd_add_connects(reader, *shape);

    size_t unplaced = contents->shapes.count - loader.shapes.count;
    if (unplaced && context_ok(reader->context))
        warn(reader->context, "%s: shapes that are neither on it nor in a group are left out: %zu", place,
             unplaced);
    return vsd_reader_finish(reader, place);
}

/* A master's records are kept, since its instances take rows, strings and points from them. */
static bool load_master(struct vsd *file, struct visio_page *master)
{
    struct vsd_page *origin = master->origin;
    if (!origin->contents && vsd_read_all(&file->tree, origin->record))
        origin->contents = vsd_make_contents(file, file->document->arena, origin->record);
    if (!origin->contents)
        return false;

    ARRAY_EACH (shape, origin->contents->shapes)
        (*shape)->is_placed = false;
    return add_shapes(file, master, origin->contents);
}

bool vsd_load_page(struct visio *document, struct visio_page *page)
{
    struct vsd *file = vsd_of(document);
    if (page->is_master)
        return load_master(file, page);

    const struct vsd_page *origin = page->origin;
    struct arena arena = {.context = document->context};
    struct vsd_tree tree = {.arena = &arena, .stream = file->tree.stream, .version = file->version};
    struct vsd_record record = *origin->record;

    const struct vsd_contents *contents = NULL;
    if (vsd_read_all(&tree, &record))
        contents = vsd_make_contents(file, &arena, &record);
    bool ok = contents && add_shapes(file, page, contents);
    arena_release(&arena);
    return ok;
}
