/* The levels of a series' categories as a tree, for treemaps, sunbursts and their legends. */
#include "chart/tree.h"

#include "chart/range.h"
#include "chart/statistics.h"

enum { MOST_LEVELS = 16 };

static void sort_branches(struct arena *arena, struct branch *branch)
{
    if (!branch->children.count)
        return;

    struct ranked *ranks = ARENA_ARRAY(arena, struct ranked, branch->children.count);
    if (!ranks)
        return;

    struct branch **children =
        arena_copy(arena, branch->children.items, branch->children.count * sizeof(struct branch *));
    if (!children)
        return;

    for (size_t i = 0; i < branch->children.count; i++) {
        sort_branches(arena, children[i]);
        ranks[i] = (struct ranked){.value = children[i]->value, .index = i};
        if (children[i]->height >= branch->height)
            branch->height = children[i]->height + 1;
    }

    statistics_rank(ranks, branch->children.count);
    for (size_t i = 0; i < branch->children.count; i++)
        branch->children.items[i] = children[ranks[i].index];
}

struct branch *chart_build_tree(const struct chart *chart, const struct series *series)
{
    const struct range *levels[MOST_LEVELS];
    const char *names[MOST_LEVELS] = {0};
    size_t depth = 0;
    size_t count = 0;
    struct branch *root = ARENA_NEW(chart->arena, struct branch);
    for (const struct range *level = &series->categories; level && depth < MOST_LEVELS; level = level->outer)
        levels[depth++] = level;

    for (size_t i = 0; root && i < series->values.count && context_tick(chart->arena->context); i++) {
        double value = fmax(series->values.numbers[i], 0);
        struct branch *branch = root;
        bool is_new = false;
        root->value += value;
        for (size_t level = depth; level-- > 0;) {
            /* A blank repeats the category above it in the sheet, until a level has changed. */
            const char *name = range_text(chart, levels[level], i);
            is_new |= *name && !string_equal(name, names[level]);
            if (!*name && !is_new && level > 0)
                name = string_or(names[level], "");
            names[level] = name;
            if (!*name && branch != root)
                continue;

            struct branch *child = NULL;
            if (level)
                child = table_get_string(&branch->by_name, name);
            if (!child) {
                struct branch added = {.name = name, .index = count++, .color = branch->color};
                if (branch == root)
                    added.color = root->children.count;
                child = arena_copy(chart->arena, &added, sizeof added);
                if (!child || !ARRAY_PUSH(chart->arena, branch->children, child) ||
                    (level && !table_put_string(&branch->by_name, chart->arena, name, child)))
                    return NULL;
            }
            branch = child;
            branch->value += value;
        }
    }

    if (root)
        sort_branches(chart->arena, root);
    return root;
}
