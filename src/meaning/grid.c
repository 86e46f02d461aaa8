/* A pyramid of grids. */
#include "meaning/grid.h"

#include "base/number.h"

bool grid_init(struct grid *grid, struct arena *arena, struct box extent, size_t count)
{
    *grid = (struct grid){arena, box_is_empty(extent) ? BOX(0, 0, 1, 1) : box_expand(extent, 1)};
    do {
        size_t cells = (size_t)1 << 2 * grid->level_count;
        if (!(grid->cells[grid->level_count++] = arena_allocate(arena, cells, sizeof(void *))))
            return false;
    } while (grid->level_count < GRID_LEVELS && (size_t)1 << 2 * grid->level_count <= 4 * count);
    return true;
}

static int column_at(const struct grid *grid, int side, double x)
{
    return to_int(clamp((x - grid->extent.left) / box_width(grid->extent) * side, 0, side - 1));
}

static int row_at(const struct grid *grid, int side, double y)
{
    return to_int(clamp((y - grid->extent.top) / box_height(grid->extent) * side, 0, side - 1));
}

void grid_add(struct grid *grid, struct box box, void *value)
{
    struct grid_entry *entry = box_is_empty(box) ? NULL : ARENA_NEW(grid->arena, struct grid_entry);
    if (!entry)
        return;
    double share = fmax(box_width(box) / box_width(grid->extent), box_height(box) / box_height(grid->extent));
    int level = grid->level_count - 1;
    while (level && share * (1 << level) > 1)
        level--;
    int side = 1 << level;
    struct grid_entry **cell =
        &grid->cells[level][row_at(grid, side, box.top) * side + column_at(grid, side, box.left)];
    *entry = (struct grid_entry){box, value, *cell};
    *cell = entry;
}

void grid_find(struct grid *grid, struct box box)
{
    int budget = 4000;
    grid->found.count = 0;
    for (int level = 0; level < grid->level_count && !box_is_empty(box); level++) {
        int side = 1 << level, left = column_at(grid, side, box.left), top = row_at(grid, side, box.top);
        int right = column_at(grid, side, box.right), bottom = row_at(grid, side, box.bottom);
        for (int row = top - (top > 0); row <= bottom && budget > 0; row++)
            for (int column = left - (left > 0); column <= right && budget-- > 0; column++)
                for (struct grid_entry *entry = grid->cells[level][row * side + column];
                     entry && budget-- > 0; entry = entry->next)
                    if (!box_is_empty(box_intersect(entry->box, box)))
                        (void)ARRAY_PUSH(grid->arena, grid->found, entry->value);
    }
}
