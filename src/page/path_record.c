/* Noting paths for diff, as pairs of numbers: the box's size, the length and the count of curves, the points.
 */
#include "page/path_record.h"

#include "base/buffer.h"
#include "base/number.h"
#include "graphics/path_edit.h"

static void write_point(struct buffer *text, struct point point)
{
    buffer_number(text, point.x, 3);
    buffer_char(text, ' ');
    buffer_number(text, point.y, 3);
    buffer_char(text, ' ');
}

static bool read_point(const char **text, struct point *point)
{
    const char *rest = number_scan(*text, &point->x);
    rest = rest && *rest ? number_scan(rest + 1, &point->y) : NULL;
    if (rest && *rest)
        *text = rest + 1;
    return rest && *rest;
}

/* Whether a path has a close or an arc of no length is a matter of rounding. */
static bool counts(const struct segment *segment)
{
    return segment->verb == VERB_MOVE || segment_length(segment[-1].to, segment) > 0.01;
}

void path_record_add(struct arena *arena, struct outline_shape *shape, const struct path *path,
                     struct matrix transform, struct box box)
{
    struct buffer text = {.context = arena->context};
    struct path placed = {arena};
    path_append(&placed, path, matrix_then(transform, matrix_translate(-box.left, -box.top)));
    size_t curves = 0;
    ARRAY_EACH (segment, placed.segments)
        curves += segment->verb == VERB_CURVE && counts(segment);
    write_point(&text, POINT(box_width(box), box_height(box)));
    write_point(&text, POINT(path_length(&placed), (double)curves));
    ARRAY_EACH (segment, placed.segments) {
        if (!counts(segment))
            continue;
        write_point(&text, segment->to);
        for (size_t j = 0; segment->verb == VERB_CURVE && j < COUNT_OF(segment->control); j++)
            write_point(&text, segment->control[j]);
    }
    const char *value = buffer_finish(&text, arena);
    if (value)
        (void)ARRAY_PUSH(arena, shape->style, (struct property){STYLE_PATH, value});
}

bool path_record_find_edit(const char *old, const char *new, double slack, struct point places[2])
{
    if (!read_point(&old, &places[0]) || !read_point(&new, &places[1]) ||
        point_distance(places[0], places[1]) > slack)
        return false;
    struct point measures[2];
    if (!read_point(&old, &measures[0]) || !read_point(&new, &measures[1]))
        return false;
    /* Rounding can split an arc into one curve more, and then its points don't correspond. */
    if (measures[0].y != measures[1].y && fabs(measures[0].x - measures[1].x) < slack + 1e-3 * measures[0].x)
        return false;
    /* The path that ends first stays at its last point. */
    for (;;) {
        bool has_old = read_point(&old, &places[0]), has_new = read_point(&new, &places[1]);
        if (!has_old && !has_new)
            return false;
        if (point_distance(places[0], places[1]) > slack)
            return true;
    }
}
