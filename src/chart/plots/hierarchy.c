/* Treemaps and sunbursts. */
#include "chart/plots/plots.h"

#include "chart/appearance.h"
#include "chart/data_labels.h"
#include "chart/label.h"
#include "chart/number_format.h"
#include "chart/plots/sectors.h"
#include "chart/tree.h"

struct tree {
    struct chart *chart;
    const struct series *series;
    const struct branch *root;
};

static void paint_branch(const struct tree *tree, const struct branch *branch, const struct path *path)
{
    const struct chart *chart = tree->chart;
    struct appearance appearance =
        point_appearance_in(chart, tree->series, WHOLE_SERIES, "dataPoint",
                            chart_color(chart, branch->color, tree->root->children.count));
    ARRAY_EACH (top, tree->root->children)
        if (tree->series->points.count && (*top)->color == branch->color)
            appearance_override(chart, &appearance, table_get_number(&tree->series->points, (*top)->index));

    appearance_override(chart, &appearance, table_get_number(&tree->series->points, branch->index));
    struct node *node = scene_add_group(chart->marks, MATRIX_IDENTITY);
    if (node)
        node->group.title =
            arena_printf(chart->arena, "%s: %s", branch->name,
                         chart_format(chart, branch->value, tree->series->values.format, NULL));
    chart_paint(chart, node, path, &appearance);
}

/* A label of no width if there is none, or no room for one. */
static struct label fit_label(const struct tree *tree, const struct branch *branch, double width,
                              double height)
{
    if (!point_has_label(tree->series, branch->index))
        return (struct label){0};

    struct lettering lettering = point_lettering(tree->chart, tree->series, branch->index);
    const char *text;
    if (branch->height)
        text = branch->name;
    else
        text = point_text(tree->chart, tree->series, branch->index, branch->name, branch->value);

    struct label label = label_set(tree->chart, &lettering, text, width);
    if (label.height > height || label_longest_word(tree->chart, &lettering, text) > width)
        label = label_shorten(tree->chart, &lettering, text, width);
    if (label.height <= height && width > 1.5 * lettering.style.text.size)
        return label;
    return (struct label){0};
}

static void draw_rays(const struct tree *tree, const struct branch *parent, double inner, double step,
                      double from)
{
    struct point center = box_center(tree->chart->inner);
    ARRAY_EACH (entry, parent->children) {
        const struct branch *branch = *entry;
        double sweep = 2 * M_PI * branch->value / tree->root->value;
        double middle = from + sweep / 2;
        if (!(sweep > 0) || !context_tick(tree->chart->arena->context))
            return;
        paint_branch(tree, branch, sector_path(tree->chart, center, inner, inner + step, from, sweep));
        struct label label = fit_label(tree, branch, step - 2, sweep * (inner + step / 4) - 1);
        label.angle = middle + (middle < M_PI ? -M_PI / 2 : M_PI / 2);
        label_draw(tree->chart, tree->chart->front, &label, polar(center, inner + step / 2, middle));
        draw_rays(tree, branch, inner + step, step, from);
        from += sweep;
    }
}

void plot_draw_sunburst(struct chart *chart, const struct plot *plot)
{
    struct tree tree = {
        .chart = chart,
        .series = plot->series.items,
        .root = chart_build_tree(chart, plot->series.items),
    };
    if (!tree.root)
        return;
    double step = fmin(box_width(chart->inner), box_height(chart->inner)) / 2 / (tree.root->height + 1);
    draw_rays(&tree, tree.root, step, step, 0);
}

static void draw_tiles(const struct tree *tree, const struct branch *parent, struct box box);

static void draw_tile(const struct tree *tree, const struct branch *branch, struct box box, bool is_top)
{
    const double padding = 4.5;
    const struct xml *options = xml_child(tree->series->xml, "layoutPr");
    bool is_named = !branch->height || (is_top && !chart_is(options, "parentLabelLayout", "none"));
    struct label label = {0};
    if (is_named)
        label = fit_label(tree, branch, box_width(box) - 2 * padding, box_height(box) - padding);

    struct box own = box;
    struct path *path = path_create(tree->chart->arena);
    bool has_banner = branch->height && label.width > 0 && chart_is(options, "parentLabelLayout", "banner");
    if (has_banner) {
        own.bottom = box.top + label.height + padding * 1.5;
        box.top = own.bottom;
    }

    if (path && (!branch->height || has_banner)) {
        path_rectangle(path, own);
        paint_branch(tree, branch, path);
    }
    draw_tiles(tree, branch, box);

    struct point center = {own.left + padding + label.width / 2, own.bottom - padding + 1 - label.height / 2};
    if (branch->height)
        center.y = own.top + padding + label.height / 2;
    else if (chart_is(xml_child(tree->series->xml, "dataLabels"), "pos", "ctr"))
        center = box_center(own);
    label_draw(tree->chart, tree->chart->front, &label, center);
}

/* Squarified: a strip along the shorter side takes tiles for as long as that makes its worst one squarer. */
static void draw_tiles(const struct tree *tree, const struct branch *parent, struct box box)
{
    struct branch *const *items = parent->children.items;
    double left = parent->value;
    for (size_t first = 0, end = 0; first < parent->children.count && items[first]->value > 0 &&
                                    context_tick(tree->chart->arena->context);
         first = end) {
        bool is_column = box_width(box) > box_height(box) + 0.75; /* By a pixel. */
        double side;
        if (is_column)
            side = box_height(box);
        else
            side = box_width(box);

        double other;
        if (is_column)
            other = box_width(box);
        else
            other = box_height(box);

        double sum = 0;
        double best = INFINITY;
        for (; end < parent->children.count; end++) {
            double total = sum + items[end]->value;
            double thickness = other * total / left;
            double worst = fmax(side * items[first]->value / total / thickness,
                                thickness / (side * items[end]->value / total));
            if (end > first && !(worst <= best))
                break;
            best = worst;
            sum = total;
        }

        double thickness = other * clamp(sum / left, 0, 1);
        double along = 0;
        for (size_t i = first; i < end; i++) {
            double next = along + side * items[i]->value / sum;
            struct box tile = BOX(box.left + along, box.top, box.left + next, box.top + thickness);
            if (is_column)
                tile = BOX(box.left, box.top + along, box.left + thickness, box.top + next);
            draw_tile(tree, items[i], tile, parent == tree->root);
            along = next;
        }

        if (is_column)
            box.left += thickness;
        else
            box.top += thickness;
        left -= sum;
    }
}

void plot_draw_treemap(struct chart *chart, const struct plot *plot)
{
    struct tree tree = {
        .chart = chart,
        .series = plot->series.items,
        .root = chart_build_tree(chart, plot->series.items),
    };
    if (tree.root)
        draw_tiles(&tree, tree.root, chart->inner);
}
