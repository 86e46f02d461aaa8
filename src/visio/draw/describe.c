/* What every outline says of a shape: its names, its place and its links. */
#include "visio/draw/describe.h"

#include "base/strings.h"

const char *describe_keep(struct arena *arena, const char *text)
{
    return string_empty(text) ? NULL : arena_string(arena, text);
}

static int find_page_number(const struct visio *document, const char *name)
{
    const struct visio_page *page = document->is_stencil ? NULL : visio_find_page(&document->pages, name);
    for (size_t i = 0; page && i < document->pages.list.count; i++)
        if (document->pages.list.items[i] == page)
            return (int)i + 1;
    return 0;
}

/* 2.2.3.5. Within the drawing, a sub-address is "page", "page/shape" or "/shape". */
static struct link read_link(const struct canvas *canvas, const struct row *row)
{
    struct arena *arena = canvas->arena;
    const char *address = cell_text(row_cell(row, N_Address)),
               *place = cell_text(row_cell(row, N_SubAddress));
    const char *extra = cell_text(row_cell(row, N_ExtraInfo)), *slash = strrchr(place, '/');
    struct link link = {.description = describe_keep(arena, cell_text(row_cell(row, N_Description)))};
    if (*address) {
        link.address =
            arena_printf(arena, "%s%s%s%s%s", address, *extra ? "?" : "", extra, *place ? "#" : "", place);
    } else if (!(link.page = find_page_number(canvas->document, place)) && slash) {
        link.page = find_page_number(canvas->document,
                                     slash == place ? canvas->page->name
                                                    : arena_substring(arena, place, (size_t)(slash - place)));
        link.shape = describe_keep(arena, slash + 1);
    }
    return link;
}

static void read_links(const struct figure *figure, struct outline_shape *shape)
{
    struct arena *arena = figure->canvas->arena;
    const struct section *section = sheet_section(figure->sheet, N_Hyperlink, 0);
    for (int wants_default = 1; section && wants_default >= 0; wants_default--)
        ARRAY_EACH (row, section->rows) {
            if ((*row)->is_deleted || (row_number(*row, N_Default, 0) != 0) != wants_default ||
                row_number(*row, N_Invisible, 0) != 0)
                continue;
            struct link link = read_link(figure->canvas, *row);
            if (link.address || link.page)
                (void)ARRAY_PUSH(arena, shape->links, link);
            else if (*cell_text(row_cell(*row, N_SubAddress)))
                (void)ARRAY_PUSH(arena, shape->dead_links,
                                 arena_string(arena, cell_text(row_cell(*row, N_SubAddress))));
        }
}

void describe_shape(struct figure *figure, struct outline_shape *shape)
{
    struct arena *arena = figure->canvas->arena;
    const struct sheet *sheet = figure->sheet;
    shape->id = arena_printf(arena, "%u", sheet->id);
    shape->name = describe_keep(arena, string_or(sheet->name, sheet->universal_name));
    shape->master = sheet->master && sheet->master_id != NO_ID ? sheet->master->name : NULL;
    shape->tooltip = describe_keep(arena, cell_text(sheet_cell(sheet, N_Comment)));
    shape->bounds = box_transform(figure->box, figure->to_page);
    read_links(figure, shape);
    if (figure->canvas->request->wants_details)
        describe_details(figure, shape);
}
