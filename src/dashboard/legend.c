/* Laying a legend out, and finding it a place where it covers nothing. No font is loaded for it. */
#include "dashboard/planner.h"

#include "base/number.h"
#include "base/strings.h"

/* In points, on a page of about the size of A4. */
static const double FONT_SIZE = 11, LINE_HEIGHT = 17, SWATCH = 12, PADDING = 8, MARGIN = 10;

enum { LONGEST_TEXT = 40, PLACES_ALONG_AN_EDGE = 12 };

struct boxes {
    struct box *items;
    size_t count, capacity;
};

const char *overlay_shorten(struct arena *arena, const char *text)
{
    enum { ELLIPSIS = 0x2026 };
    struct buffer line = {.context = arena->context};
    size_t length = strlen(text);
    size_t at = 0;
    for (int count = 0; at < length && count < LONGEST_TEXT; count++) {
        uint32_t code = utf8_next(text, length, &at);
        if (count + 1 == LONGEST_TEXT && at < length)
            code = ELLIPSIS;
        else if (code < ' ')
            code = ' ';
        buffer_code_point(&line, code);
    }
    return string_or(buffer_finish(&line, arena), "");
}

/* A generous guess, in points. */
static double guess_width(const char *text)
{
    enum { FIRST_EAST_ASIAN = 0x1100 };
    double width = 0;
    for (size_t at = 0, length = strlen(text); at < length;) {
        uint32_t code = utf8_next(text, length, &at);
        if (code >= FIRST_EAST_ASIAN || code == 'm' || code == 'w' || code == 'M' || code == 'W' ||
            code == '%' || code == '@')
            width += 1.05;
        else if (code < 0x80 && strchr(" fijlrt.,:()", (int)code))
            width += 0.38;
        else if (code < 'A' || (code >= 'a' && code <= 'z'))
            width += 0.56;
        else
            width += 0.72;
    }
    return width * FONT_SIZE;
}

static void add_edges(struct arena *arena, struct box box, struct boxes *taken)
{
    (void)ARRAY_PUSH(arena, *taken, BOX(box.left, box.top, box.right, box.top));
    (void)ARRAY_PUSH(arena, *taken, BOX(box.left, box.bottom, box.right, box.bottom));
    (void)ARRAY_PUSH(arena, *taken, BOX(box.left, box.top, box.left, box.bottom));
    (void)ARRAY_PUSH(arena, *taken, BOX(box.right, box.top, box.right, box.bottom));
}

/* A legend may stand on a background's wash of colour and inside its border. */
static void list_taken(struct planner *planner, const struct outline_shape *parent, bool is_background,
                       struct boxes *taken)
{
    const struct page *page = &planner->dashboard->page;
    ARRAY_EACH (item, parent->shapes) {
        const struct outline_shape *shape = *item;
        if (shape->is_hidden)
            continue;
        bool fills_page = box_area(shape->bounds) > 0.75 * page->width * page->height;
        if (!is_background || !fills_page)
            (void)ARRAY_PUSH(planner->arena, *taken, shape->bounds);
        else if (!shape->shapes.count)
            add_edges(planner->arena, shape->bounds, taken);
        if (shape->text && !shape->is_text_hidden)
            (void)ARRAY_PUSH(planner->arena, *taken, shape->text_bounds);
        if (shape->connector)
            for (size_t i = 1; i < shape->connector->route.count; i++)
                (void)ARRAY_PUSH(
                    planner->arena, *taken,
                    box_between(shape->connector->route.items[i - 1], shape->connector->route.items[i]));
        list_taken(planner, shape, is_background, taken);
    }
}

/* The first that the box comes too near to, or NULL. */
static const struct box *find_clash(const struct boxes *taken, struct box box, double gap)
{
    box = box_expand(box, gap);
    ARRAY_EACH (other, *taken)
        if (!box_is_empty(box_intersect(box, *other)))
            return other;
    return NULL;
}

/* A free corner, or a free place along an edge; or else a new strip to the right of the page. */
static struct box find_place(struct dashboard *dashboard, const struct boxes *taken, struct point size)
{
    double margin = MARGIN * dashboard->zoom;
    struct box room =
        BOX(margin, margin, dashboard->width - margin - size.x, dashboard->page.height - margin - size.y);
    for (int step = 0; step < PLACES_ALONG_AN_EDGE && !box_is_empty(room); step++) {
        double share = (double)step / PLACES_ALONG_AN_EDGE;
        const struct point places[] = {{room.right, mix(room.top, room.bottom, share)},
                                       {mix(room.right, room.left, share), room.bottom},
                                       {room.left, mix(room.bottom, room.top, share)},
                                       {mix(room.left, room.right, share), room.top}};
        for (size_t i = 0; i < COUNT_OF(places); i++) {
            struct box box = box_between(places[i], point_add(places[i], size));
            if (!find_clash(taken, box, margin / 2))
                return box;
        }
    }

    /* Shapes that lie beyond the page's edge come into view with the strip. */
    struct point corner = {dashboard->width + margin, margin};
    struct box box = box_between(corner, point_add(corner, size));
    for (const struct box *clash = find_clash(taken, box, margin / 2);
         clash && context_tick(dashboard->page.arena.context); clash = find_clash(taken, box, margin / 2)) {
        if (!(clash->right + margin > corner.x))
            break;
        corner.x = clash->right + margin;
        box = box_between(corner, point_add(corner, size));
    }
    dashboard->width = box.right + margin;
    return box;
}

static void add_text(struct planner *planner, struct overlay_group *group, struct point corner,
                     const char *text, bool is_bold)
{
    text = overlay_shorten(planner->arena, text);
    struct overlay overlay = {
        .box = BOX(corner.x, corner.y, corner.x + guess_width(text), corner.y + LINE_HEIGHT),
        .text = text,
        .text_size = FONT_SIZE,
        .is_bold = is_bold};
    group->box = box_union(group->box, overlay.box);
    (void)ARRAY_PUSH(planner->arena, group->overlays, overlay);
}

static struct overlay make_swatch(const struct legend *legend, struct shade shade, double top)
{
    double middle = top + LINE_HEIGHT / 2;
    if (legend->has_lines && !legend->has_areas)
        return (struct overlay){.box = BOX(PADDING, middle - 2, PADDING + SWATCH, middle + 2),
                                .fill = shade.line,
                                .edge = shade.line,
                                .edge_width = 0.5,
                                .radius = 1};
    return (struct overlay){.box = BOX(PADDING, middle - SWATCH / 2, PADDING + SWATCH, middle + SWATCH / 2),
                            .fill = shade.fill,
                            .edge = shade.line,
                            .edge_width = 0.75,
                            .radius = 2};
}

/* With its top left corner at the origin, and for a page of the size of A4. */
static struct overlay_group lay_out(struct planner *planner, const struct legend *legend, const char *note)
{
    struct overlay_group group = {
        .name = string_or(arena_printf(planner->arena, LEGEND_NAME "%s", legend->title), "")};
    struct overlay frame = {
        .fill = COLOR_WHITE, .edge = color_from_rgb(0xcccccc), .edge_width = 0.5, .radius = 3};
    if (!ARRAY_PUSH(planner->arena, group.overlays, frame))
        return group;

    double top = 0.75 * PADDING;
    add_text(planner, &group, POINT(PADDING, top), legend->title, true);
    ARRAY_EACH (entry, legend->entries) {
        top += LINE_HEIGHT;
        if (entry->shade.fill.alpha)
            (void)ARRAY_PUSH(planner->arena, group.overlays, make_swatch(legend, entry->shade, top));
        add_text(planner, &group, POINT(PADDING + LINE_HEIGHT, top), entry->label, false);
    }
    if (note)
        add_text(planner, &group, POINT(PADDING, top + 1.2 * LINE_HEIGHT), note, false);

    group.box = BOX(0, 0, group.box.right + PADDING, group.box.bottom + 0.75 * PADDING);
    group.overlays.items[0].box = group.box;
    ARRAY_EACH (overlay, group.overlays)
        if (overlay->text)
            overlay->box.right = group.box.right;
    return group;
}

static void place_group(struct dashboard *dashboard, const struct boxes *taken, struct overlay_group *group)
{
    double room = fmax(dashboard->page.height - 2 * MARGIN * dashboard->zoom, dashboard->page.height / 2);
    double zoom = fmin(dashboard->zoom, room / box_height(group->box));
    group->box = find_place(dashboard, taken, point_scale(POINT(group->box.right, group->box.bottom), zoom));

    struct matrix move =
        matrix_then(matrix_scale(zoom, zoom), matrix_translate(group->box.left, group->box.top));
    ARRAY_EACH (overlay, group->overlays) {
        overlay->box = box_transform(overlay->box, move);
        overlay->edge_width *= zoom;
        overlay->radius *= zoom;
        overlay->text_size *= zoom;
    }
}

void planner_place_legends(struct planner *planner)
{
    struct dashboard *dashboard = planner->dashboard;
    struct boxes taken = {0};
    if (!planner->legends.count)
        return;
    list_taken(planner, &dashboard->page.outline.root, false, &taken);
    for (size_t i = 0; i < dashboard->page.background_count; i++)
        list_taken(planner, &dashboard->page.backgrounds[i].root, true, &taken);
    ARRAY_EACH (paint, dashboard->paints)
        if (paint->method == PAINT_HALO)
            (void)ARRAY_PUSH(planner->arena, taken, paint->halo);

    const char *note = NULL;
    if (planner->label_title && !string_equal(planner->label_title, planner->legends.items[0].title))
        note = arena_printf(planner->arena, "Labels: %s", planner->label_title);
    ARRAY_EACH (legend, planner->legends) {
        if (legend->has_no_data)
            (void)ARRAY_PUSH(
                planner->arena, legend->entries,
                (struct legend_entry){.label = "No data", .shade = state_shade(STATE_NO_DATA, false)});
        if (!legend->entries.count)
            continue;
        struct overlay_group group = lay_out(planner, legend, note);
        place_group(dashboard, &taken, &group);
        (void)ARRAY_PUSH(planner->arena, taken, group.box);
        (void)ARRAY_PUSH(planner->arena, dashboard->groups, group);
        note = NULL;
    }
}
