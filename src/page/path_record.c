/* Recording and comparing paths. */
#include "page/path_record.h"

#include "graphics/path_edit.h"

/* To a thousandth of a point. What is finer is the noise of arithmetic. */
static double rounded(double value)
{
    return round(value * 1000) / 1000;
}

static void add_point(struct arena *arena, struct path_record *record, struct point point)
{
    (void)ARRAY_PUSH(arena, record->points, POINT(rounded(point.x), rounded(point.y)));
}

/* Whether a path has a close or an arc of no length is a matter of rounding. */
static bool counts(const struct segment *segment)
{
    return segment->verb == VERB_MOVE || segment_length(segment[-1].to, segment) > 0.01;
}

void path_record_add(struct arena *arena, struct outline_shape *shape, const struct path *path,
                     struct matrix transform, struct box box)
{
    struct path placed = {.arena = arena};
    path_append(&placed, path, matrix_then(transform, matrix_translate(-box.left, -box.top)));

    struct path_record record = {
        .size = {rounded(box_width(box)), rounded(box_height(box))},
        .length = rounded(path_length(&placed)),
    };
    ARRAY_EACH (segment, placed.segments) {
        if (!counts(segment))
            continue;
        add_point(arena, &record, segment->to);
        if (segment->verb == VERB_CURVE) {
            add_point(arena, &record, segment->control[0]);
            add_point(arena, &record, segment->control[1]);
            record.curve_count++;
        }
    }
    (void)ARRAY_PUSH(arena, shape->paths, record);
}

bool path_record_find_edit(const struct path_record *old, const struct path_record *new, double slack,
                           struct point *old_place, struct point *new_place)
{
    if (point_distance(old->size, new->size) > slack)
        return false;
    /* Rounding can split an arc into one curve more, and then its points don't correspond. */
    if (old->curve_count != new->curve_count && fabs(old->length - new->length) < slack + 1e-3 * old->length)
        return false;

    /* The path that ends first stays at its last point. */
    *old_place = old->size;
    *new_place = new->size;
    for (size_t i = 0; i < old->points.count || i < new->points.count; i++) {
        if (i < old->points.count)
            *old_place = old->points.items[i];
        if (i < new->points.count)
            *new_place = new->points.items[i];
        if (point_distance(*old_place, *new_place) > slack)
            return true;
    }
    return false;
}
