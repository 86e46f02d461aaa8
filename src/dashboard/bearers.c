/* Which shape shows the data of a loose text: the box under it, the icon beside it, or the text itself. */
#include "dashboard/planner.h"

/* What is written on a shape. */
struct writing {
    size_t count;               /* Of the symbols whose words lie on it, its own too. */
    size_t bare_rows;           /* Matched loose texts right on it, which have no icon. */
    const struct item *highest; /* Of those symbols. */
    double top, second_top;     /* The middles of the highest words, and of the next. */
    const struct item *ground;  /* Of a symbol with words: the smallest shape under them, or NULL. */
    bool is_matched;
};

bool item_is_loose_text(const struct item *item)
{
    return item->shape->kind == KIND_TEXT && item->symbol == item;
}

static struct point middle_of_words(const struct item *symbol)
{
    ARRAY_EACH (member, symbol->members)
        if ((*member)->shape->text && !box_is_empty((*member)->shape->text_bounds))
            return box_center((*member)->shape->text_bounds);
    return box_center(symbol->shape->bounds);
}

static bool may_be_ground(const struct item *item)
{
    bool is_mere_group = item->descendants && item->members.count == 1;
    return item->symbol == item && item->shape->id && item->shape->kind != KIND_TEXT &&
           !item->shape->connector && !is_mere_group;
}

static void note_words(struct writing *writing, const struct item *symbol, double height)
{
    if (!writing->count++) {
        writing->top = INFINITY;
        writing->second_top = INFINITY;
    }
    writing->second_top = fmin(writing->second_top, fmax(writing->top, height));
    if (height < writing->top) {
        writing->top = height;
        writing->highest = symbol;
    }
}

static void survey_words(struct planner *planner, const struct item *symbol)
{
    struct writing *own = &planner->writings[symbol->index];
    struct point middle = middle_of_words(symbol);
    note_words(own, symbol, middle.y);

    grid_find(&planner->graph.grid, box_between(middle, middle));
    ARRAY_EACH (found, planner->graph.grid.found) {
        const struct item *other = *found;
        struct box box = other->shape->bounds;
        if (other == symbol || !may_be_ground(other) || box_distance(box, middle) > 0)
            continue;
        note_words(&planner->writings[other->index], symbol, middle.y);
        if (!own->ground || box_area(box) < box_area(own->ground->shape->bounds))
            own->ground = other;
    }
}

/* The shape that the text is the caption of, unless other words are written on that. May be NULL. */
static const struct item *find_icon(const struct planner *planner, const struct item *text)
{
    const struct item *node = text->node;
    if (node == text || !node->shape->id)
        return NULL;
    const struct writing *writing = &planner->writings[node->index];
    if (writing->count > 1 || (writing->count == 1 && writing->highest != text))
        return NULL;
    return node;
}

/* It stands alone along the top of the frame, and no other row has as good a claim to that. */
static bool is_title(const struct planner *planner, const struct item *text, const struct item *frame)
{
    const double widest_gap = 20, least_lead = 6; /* Points. */
    const struct writing *writing = &planner->writings[frame->index];
    size_t rivals = writing->bare_rows;
    if (planner->writings[text->index].is_matched && !find_icon(planner, text))
        rivals--;
    return !rivals && !frame->text && writing->highest == text &&
           writing->second_top - writing->top > least_lead &&
           text->shape->text_bounds.top - frame->shape->bounds.top < widest_gap;
}

/* An icon that follows a frame's title is its badge, and something always lies below a title in the corner.
 */
static bool is_beside_by_chance(const struct item *title, const struct item *icon, const struct item *frame)
{
    const double widest_indent = 8; /* Points. */
    struct box words = title->shape->bounds;
    struct point middle = box_center(icon->shape->bounds);
    if (middle.x > words.right)
        return true;
    return middle.y > words.bottom && words.left - frame->shape->bounds.left < widest_indent;
}

void planner_survey_words(struct planner *planner, const struct refresh *refreshes, size_t count)
{
    planner->writings = ARENA_ARRAY(planner->arena, struct writing, planner->graph.count);
    if (!planner->writings)
        return;
    ARRAY_EACH (item, planner->graph)
        if (item->text && !item->shape->is_hidden && !item_is_line(item) &&
            context_tick(planner->arena->context))
            survey_words(planner, item);

    for (const struct refresh *refresh = refreshes; refresh < refreshes + count; refresh++) {
        ARRAY_EACH (binding, refresh->recordset->bindings) {
            const struct item *item = graph_find(&planner->graph, binding->shape);
            if (item && binding->page == planner->dashboard->page.number && refresh_find(refresh, binding))
                planner->writings[item->index].is_matched = true;
        }
    }

    ARRAY_EACH (item, planner->graph) {
        const struct writing *own = &planner->writings[item->index];
        if (own->is_matched && own->ground && item_is_loose_text(item) && !find_icon(planner, item))
            planner->writings[own->ground->index].bare_rows++;
    }
}

const struct item *planner_find_bearer(const struct planner *planner, const struct item *item)
{
    if (item->shape->kind != KIND_TEXT)
        return item;
    if (!item_is_loose_text(item))
        return item->symbol->shape->id ? item->symbol : item;

    const struct item *icon = find_icon(planner, item);
    const struct item *ground = planner->writings[item->index].ground;
    if (!ground)
        return icon ? icon : item;

    if (icon && !(is_title(planner, item, ground) && is_beside_by_chance(item, icon, ground)))
        return icon;
    if (planner->writings[ground->index].count == 1 || is_title(planner, item, ground))
        return ground;
    return item;
}
