/* Carrying out a dashboard's plan. Legends, labels and halos become ordinary shapes, so they are saved with
 * the drawing. */
#include "visio/data/refresh.h"

#include "base/number.h"
#include "base/strings.h"
#include "visio/model/geometry.h"
#include "visio/recalc/edit.h"

struct builder {
    struct visio *document;
    struct visio_page *page;
    const struct dashboard *dashboard;
    struct matrix to_inches; /* From the plan's points to the page's own coordinates. */
    struct table halos;      /* From an icon to its new halo. */
    struct arena *arena;
};

static void set(const struct builder *builder, struct sheet *shape, struct address address,
                struct value value)
{
    visio_write_value(builder->document, builder->page, shape, address, value, true);
}

static struct sheet *add_shape(const struct builder *builder, struct sheet *parent, const char *name,
                               struct box box)
{
    struct matrix from_page = MATRIX_IDENTITY;
    if (parent)
        matrix_invert(shape_to_page(parent), &from_page);
    box = box_transform(box, matrix_then(builder->to_inches, from_page));

    const struct {
        name_id name;
        double value;
    } cells[] = {{N_PinX, box.left},          {N_PinY, box.top}, {N_Width, box_width(box)},
                 {N_Height, box_height(box)}, {N_LocPinX},       {N_LocPinY}};
    struct sheet *shape = visio_add_shape(builder->document, builder->page, parent,
                                          arena_string(builder->document->arena, name));
    for (size_t i = 0; shape && i < COUNT_OF(cells); i++)
        set(builder, shape, ADDRESS(cells[i].name), value_number(cells[i].value));
    return shape;
}

static void give_box(const struct builder *builder, struct sheet *shape, const struct overlay *overlay)
{
    static const struct point rectangle[] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}};
    static const struct point rising[] = {{0, 0}, {1, 1}}, falling[] = {{0, 1}, {1, 0}};
    const struct point *corners = rectangle;
    size_t count = COUNT_OF(rectangle);
    if (overlay->is_leader) {
        corners = overlay->rises ? rising : falling;
        count = COUNT_OF(rising);
    }

    for (uint32_t i = 0; i < count; i++) {
        struct row *row =
            address_claim_row(builder->document, shape, ROW_ADDRESS(N_Geometry, i + 1, N_X), NO_NAME);
        if (row)
            row->type = i ? N_RelLineTo : N_RelMoveTo;
        set(builder, shape, ROW_ADDRESS(N_Geometry, i + 1, N_X), value_number(corners[i].x));
        set(builder, shape, ROW_ADDRESS(N_Geometry, i + 1, N_Y), value_number(corners[i].y));
    }

    set(builder, shape, ADDRESS(N_FillForegnd), value_color(overlay->fill));
    set(builder, shape, ADDRESS(N_FillPattern), value_number(1));
    set(builder, shape, ADDRESS(N_FillGradientEnabled), value_number(0));
    set(builder, shape, ADDRESS(N_LineColor), value_color(overlay->edge));
    set(builder, shape, ADDRESS(N_LinePattern), value_number(1));
    set(builder, shape, ADDRESS(N_LineWeight), value_number(overlay->edge_width / POINTS_PER_INCH));
    set(builder, shape, ADDRESS(N_Rounding), value_number(overlay->radius / POINTS_PER_INCH));
    set(builder, shape, ADDRESS(N_ShdwPattern), value_number(0));
}

static void give_text(const struct builder *builder, struct sheet *shape, const struct overlay *overlay)
{
    static const name_id margins[] = {N_LeftMargin, N_RightMargin, N_TopMargin, N_BottomMargin};
    for (size_t i = 0; i < COUNT_OF(margins); i++)
        set(builder, shape, ADDRESS(margins[i]), value_number(0));
    set(builder, shape, ADDRESS(N_VerticalAlign), value_number(1));
    set(builder, shape, ROW_ADDRESS(N_Paragraph, 0, N_HorzAlign), value_number(overlay->is_centered ? 1 : 0));
    set(builder, shape, ROW_ADDRESS(N_Character, 0, N_Font), value_string(OVERLAY_FONT));
    set(builder, shape, ROW_ADDRESS(N_Character, 0, N_Size),
        value_number(overlay->text_size / POINTS_PER_INCH));
    set(builder, shape, ROW_ADDRESS(N_Character, 0, N_Color), value_color(OVERLAY_INK));
    set(builder, shape, ROW_ADDRESS(N_Character, 0, N_Style), value_number(overlay->is_bold ? 1 : 0));
    visio_write_text(builder->document, builder->page, shape, overlay->text);
}

static struct sheet *add_overlay(const struct builder *builder, struct sheet *parent, const char *name,
                                 const struct overlay *overlay)
{
    struct sheet *shape = add_shape(builder, parent, name, overlay->box);
    if (shape && (overlay->fill.alpha || overlay->is_leader))
        give_box(builder, shape, overlay);
    if (shape && overlay->text)
        give_text(builder, shape, overlay);
    return shape;
}

/* New shapes come last among their siblings. This moves each halo to just behind its icon. */
static void put_halos_behind(const struct builder *builder, struct sheet **shapes, size_t count)
{
    ARRAY(struct sheet *) order = {0};
    for (size_t i = 0; i < count && order.count < count; i++) {
        struct sheet *halo = table_get_number(&builder->halos, (uintptr_t)shapes[i]);
        if (halo)
            (void)ARRAY_PUSH(builder->arena, order, halo);
        (void)ARRAY_PUSH(builder->arena, order, shapes[i]);
        put_halos_behind(builder, shapes[i]->children.items, shapes[i]->children.count);
    }
    for (size_t i = 0; order.count == count && i < count; i++)
        shapes[i] = order.items[i];
}

static void paint_shapes(struct builder *builder, struct table *changed)
{
    ARRAY_EACH (paint, builder->dashboard->paints) {
        struct sheet *shape = visio_find_shape(builder->page, (uint32_t)to_int(number_or(paint->shape, -1)));
        if (!shape || !context_tick(builder->document->context))
            continue;

        bool has_changed = true;
        if (paint->method == PAINT_HALO) {
            struct overlay tile = dashboard_halo(builder->dashboard, paint);
            table_put_number(&builder->halos, builder->arena, (uintptr_t)shape,
                             add_overlay(builder, shape->parent, HALO_NAME, &tile));
        } else {
            has_changed =
                visio_color_shape(builder->document, builder->page, shape, paint, builder->dashboard->zoom);
        }
        if (has_changed)
            table_put_number(changed, builder->arena, (uintptr_t)shape, shape);
    }
    if (builder->halos.count)
        put_halos_behind(builder, builder->page->shapes.items, builder->page->shapes.count);
}

static void carry_out(struct builder *builder, struct table *changed)
{
    const struct dashboard *dashboard = builder->dashboard;
    double scale = visio_page_scale(builder->page);
    builder->to_inches =
        (struct matrix){.a = 1 / scale, .d = -1 / scale, .f = dashboard->page.height / scale};
    paint_shapes(builder, changed);

    ARRAY_EACH (group, dashboard->groups) {
        struct sheet *parent = add_shape(builder, NULL, group->name, group->box);
        for (size_t i = 0; parent && i < group->overlays.count; i++)
            add_overlay(builder, parent, NULL, &group->overlays.items[i]);
    }
    if (dashboard->width > dashboard->page.width)
        set(builder, builder->page->sheet, ADDRESS(N_PageWidth), value_number(dashboard->width / scale));
}

/* What the refreshes do to one page. */
struct renewal {
    const struct refresh *refreshes;
    size_t count;
    bool has_data, has_colors, has_labels;
    bool keeps_other_colors;
    bool has_stale_overlays;
};

static struct renewal find_renewal(const struct drawing *drawing, size_t index,
                                   const struct refresh *refreshes, size_t count)
{
    struct renewal renewal = {.refreshes = refreshes, .count = count, .keeps_other_colors = true};
    for (const struct refresh *refresh = refreshes; refresh < refreshes + count; refresh++) {
        if (refresh->changed_shape_count)
            renewal.has_data = true;
        if (refresh_labels_page(refresh, index))
            renewal.has_labels = true;
        if (!refresh_colors_page(refresh, drawing, index))
            continue;
        renewal.has_colors = true;
        if (!string_equal(refresh->source->unmatched, "keep") && !refresh->is_by_ends)
            renewal.keeps_other_colors = false;
    }
    return renewal;
}

static bool is_replaced(const struct renewal *renewal, const char *name)
{
    if (string_equal(name, LABELS_NAME))
        return renewal->has_labels;
    if (!renewal->has_colors)
        return false;
    if (!renewal->keeps_other_colors || string_equal(name, HALO_NAME))
        return true;
    for (size_t i = 0; i < renewal->count; i++)
        if (string_equal(name + strlen(LEGEND_NAME), renewal->refreshes[i].color_title))
            return true;
    return false;
}

static void remove_overlays(struct renewal *renewal, struct sheet *const *shapes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        struct sheet *shape = shapes[i];
        if (shape->is_deleted)
            continue;
        if (!name_is_of_dashboard(shape->universal_name))
            remove_overlays(renewal, shape->children.items, shape->children.count);
        else if (is_replaced(renewal, shape->universal_name))
            visio_remove_shape(shape);
        else if (!renewal->has_colors || string_equal(shape->universal_name, LABELS_NAME))
            renewal->has_stale_overlays = true;
    }
}

void visio_make_dashboard(struct visio *document, size_t index, struct refresh *refreshes, size_t count,
                          struct arena *arena, struct table *changed)
{
    struct visio_page *page = visio_page_at(document, index);
    struct renewal renewal = find_renewal(&document->drawing, index, refreshes, count);
    remove_overlays(&renewal, page->shapes.items, page->shapes.count);
    if (renewal.has_stale_overlays && renewal.has_data)
        warn(document->context,
             "page \"%s\" still shows the colours or labels of an earlier refresh; --color-by and --label "
             "renew them",
             page->name);
    if ((!renewal.has_colors && !renewal.has_labels) || !visio_update(document))
        return;

    struct dashboard dashboard;
    if (dashboard_plan(&document->drawing, index, refreshes, count, &dashboard))
        carry_out(
            &(struct builder){.document = document, .page = page, .dashboard = &dashboard, .arena = arena},
            changed);
    dashboard_release(&dashboard);
}
