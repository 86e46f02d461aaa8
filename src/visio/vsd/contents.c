/* Finding the sheets of a page, and lining each one's rows up against its master's.
 *
 * The file knows a row by an id, which an instance shares with its master, and keeps the rows' order apart.
 * The model knows a row by its index, which is its order too. A formula may name any row on the page, so all
 * indexes are settled here before any cell is read. */
#include "visio/vsd/reader.h"

struct sheet vsd_sheet_head(const struct vsd *file, const struct vsd_record *record)
{
    struct sheet head = sheet_blank();
    struct bytes data = record->data;
    int version = file->version;
    head.id = record->id;

    if (version >= VSD_VERSION_6 && data.size >= 54) {
        head.master_id = vsd_id_at(version, data, 18);
        head.master_shape_id = vsd_id_at(version, data, 26);
        head.style_ids[STYLE_FILL] = vsd_id_at(version, data, 34);
        head.style_ids[STYLE_LINE] = vsd_id_at(version, data, 42);
        head.style_ids[STYLE_TEXT] = vsd_id_at(version, data, 50);
    } else if (version < VSD_VERSION_6 && data.size >= 16) {
        head.master_id = vsd_id_at(version, data, 6);
        head.master_shape_id = vsd_id_at(version, data, 8);
        head.style_ids[STYLE_FILL] = vsd_id_at(version, data, 10);
        head.style_ids[STYLE_LINE] = vsd_id_at(version, data, 12);
        head.style_ids[STYLE_TEXT] = vsd_id_at(version, data, 14);
    }
    return head;
}

const struct vsd_section *vsd_find_section(const struct vsd_sheet *sheet, enum vsd_type list, uint32_t index)
{
    for (; sheet; sheet = sheet->base)
        ARRAY_EACH (section, sheet->sections)
            if (section->list->type == list && section->index == index)
                return section;
    return NULL;
}

const struct vsd_row *vsd_find_row(const struct vsd_section *section, uint32_t id)
{
    if (!section)
        return NULL;

    /* Most rows stand where their ids say, so the search starts just before that. */
    size_t count = section->rows.count;
    size_t place = id ? id - 1 : 0;
    for (size_t tried = 0; tried < count; tried++, place++) {
        if (place >= count)
            place = 0;
        if (section->rows.items[place].id == id)
            return &section->rows.items[place];
    }
    return NULL;
}

/* Rows. */

static void add_named_rows(struct vsd *file, struct arena *arena, const struct vsd_record *list,
                           struct vsd_section *section)
{
    ARRAY_EACH (child, list->children) {
        if (!vsd_is_row(*child))
            continue;
        const struct vsd_row *inherited = vsd_find_row(section->base, (*child)->id);
        struct vsd_row row = {
            .id = (*child)->id,
            .index = (uint32_t)section->rows.count,
            .name = inherited ? inherited->name : NULL,
            .record = *child,
            .is_own = true,
        };
        if (!ARRAY_PUSH(arena, section->rows, row) || !context_tick(arena->context))
            return;
    }

    const struct vsd_record *index = vsd_child_of_type(list, VSD_NAME_INDEX);
    section->name_index = index;
    for (size_t i = 0; i < vsd_name_count(file, index) && context_tick(arena->context); i++) {
        struct vsd_name_entry entry = vsd_name_entry(file, index, i);
        struct vsd_row *row = (struct vsd_row *)vsd_find_row(section, entry.id);
        if (row)
            row->name = entry.universal_name;
    }
}

/* A row keeps the index of its master's row while the order allows. */
static void add_numbered_row(struct arena *arena, const struct vsd_record *list, struct vsd_section *section,
                             uint32_t id)
{
    const struct vsd_record *own = vsd_child(list, id);
    if (own && own->type == VSD_GEOMETRY_FLAGS_ROW) {
        section->flags = own;
        return;
    }
    if (own && !vsd_is_row(own))
        own = NULL;
    const struct vsd_row *inherited = vsd_find_row(section->base, id);
    if (!own && !inherited)
        return;

    struct vsd_row row = {.id = id, .record = own ? own : inherited->record, .is_own = own != NULL};
    if (section->rows.count)
        row.index = ARRAY_LAST(section->rows)->index + 1;
    else if (section->list->type == VSD_GEOMETRY_LIST)
        row.index = 1;

    if (inherited && inherited->index >= row.index)
        row.index = inherited->index;
    else if (inherited)
        row.has_moved = true;
    else if (section->base && section->base->rows.count)
        row.has_moved = row.index <= ARRAY_LAST(section->base->rows)->index;
    (void)ARRAY_PUSH(arena, section->rows, row);
}

static void add_numbered_rows(struct arena *arena, const struct vsd_record *list, struct vsd_section *section)
{
    for (size_t i = 0; i < vsd_order_count(list) && context_tick(arena->context); i++)
        add_numbered_row(arena, list, section, vsd_order_at(list, i));
    if (vsd_order_count(list))
        return;
    ARRAY_EACH (child, list->children)
        if (context_tick(arena->context))
            add_numbered_row(arena, list, section, (*child)->id);
}

static void add_section(struct vsd *file, struct arena *arena, struct vsd_sheet *sheet,
                        const struct vsd_record *list, uint32_t index)
{
    struct vsd_section section = {.list = vsd_find_list(list->type), .index = index};
    if (!section.list || !context_tick(arena->context))
        return;
    section.base = vsd_find_section(sheet->base, list->type, index);
    section.is_named = vsd_list_is_named(section.list, file->version);

    if (section.is_named)
        add_named_rows(file, arena, list, &section);
    else
        add_numbered_rows(arena, list, &section);

    ARRAY_EACH (row, section.rows)
        if (section.list->naming != ROWS_NUMBERED && !row->name)
            row->name = arena_printf(arena, "Row_%u", row->index + 1);
    (void)ARRAY_PUSH(arena, sheet->sections, section);
}

/* A sheet's order lists its Geometry sections. Without one they are taken as they come. */
static void add_sections(struct vsd *file, struct arena *arena, struct vsd_sheet *sheet)
{
    const struct vsd_record *record = sheet->record;
    uint32_t geometry_count = 0;
    for (size_t i = 0; i < vsd_order_count(record); i++) {
        const struct vsd_record *list = vsd_child(record, vsd_order_at(record, i));
        if (list && list->type == VSD_GEOMETRY_LIST)
            add_section(file, arena, sheet, list, geometry_count);
        geometry_count++;
    }

    ARRAY_EACH (list, record->children) {
        if ((*list)->type != VSD_GEOMETRY_LIST) {
            add_section(file, arena, sheet, *list, 0);
        } else if (!vsd_order_count(record)) {
            add_section(file, arena, sheet, *list, geometry_count);
            geometry_count++;
        }
    }
    sheet->geometry_count = geometry_count;
}

/* Sheets. */

struct vsd_sheet *vsd_make_sheet(struct vsd *file, struct arena *arena, const struct vsd_record *record)
{
    struct vsd_sheet *sheet = ARENA_NEW(arena, struct vsd_sheet);
    if (!sheet)
        return NULL;
    sheet->record = record;
    add_sections(file, arena, sheet);
    return sheet;
}

/* A master that can't be loaded is left for the model to warn of, when it links the shape. */
static void find_base(struct vsd *file, struct vsd_sheet *shape)
{
    struct visio *document = file->document;
    struct sheet head = vsd_sheet_head(file, shape->record);
    struct visio_page *master = table_get_number(&document->masters.by_id, head.master_id);
    if (!master || !master->origin)
        return;
    if (!visio_load_page(document, master)) {
        context_forgive(document->context);
        return;
    }

    const struct vsd_page *origin = master->origin;
    shape->master = master;
    shape->base = table_get_number(&origin->contents->shapes_by_id, head.master_shape_id);
}

static bool is_shape(const struct vsd_record *record)
{
    return record->type == VSD_SHAPE || record->type == VSD_GROUP || record->type == VSD_GUIDE ||
           record->type == VSD_FOREIGN;
}

static bool add_shape(struct vsd *file, struct arena *arena, struct vsd_contents *contents,
                      const struct vsd_record *record, bool is_in_master)
{
    if (record->id == NO_ID || table_get_number(&contents->shapes_by_id, record->id))
        return fail(arena->context, FAILURE_DAMAGED, "the drawing is damaged: two shapes have one id");
    struct vsd_sheet *shape = ARENA_NEW(arena, struct vsd_sheet);
    if (!shape || !within_limit(arena->context, LIMIT_SHAPES, contents->shapes.count + 1))
        return false;

    shape->record = record;
    if (!is_in_master)
        find_base(file, shape);
    add_sections(file, arena, shape);

    if (record->id > contents->last_id)
        contents->last_id = record->id;
    table_put_number(&contents->shapes_by_id, arena, record->id, shape);
    (void)ARRAY_PUSH(arena, contents->shapes, shape);
    return context_tick(arena->context);
}

/* A page's sheet names the shapes on the page, and a group its members. */
static void name_members(struct vsd *file, struct vsd_contents *contents, const struct vsd_record *parent)
{
    const struct vsd_record *index = vsd_child_of_type(parent, VSD_NAME_INDEX);
    for (size_t i = 0; i < vsd_name_count(file, index); i++) {
        struct vsd_name_entry entry = vsd_name_entry(file, index, i);
        struct vsd_sheet *shape = table_get_number(&contents->shapes_by_id, entry.id);
        if (shape) {
            shape->name = entry.name;
            shape->universal_name = entry.universal_name;
        }
    }
}

struct vsd_contents *vsd_make_contents(struct vsd *file, struct arena *arena, const struct vsd_record *record)
{
    struct vsd_contents *contents = ARENA_NEW(arena, struct vsd_contents);
    if (!contents)
        return NULL;
    ARRAY_EACH (child, record->children)
        if (is_shape(*child) && !add_shape(file, arena, contents, *child, record->type == VSD_MASTER))
            return NULL;

    const struct vsd_record *page_sheet = vsd_child_of_type(record, VSD_PAGE_SHEET);
    if (page_sheet)
        contents->page_sheet = vsd_make_sheet(file, arena, page_sheet);
    name_members(file, contents, page_sheet);
    ARRAY_EACH (shape, contents->shapes)
        name_members(file, contents, (*shape)->record);
    return context_ok(arena->context) ? contents : NULL;
}
