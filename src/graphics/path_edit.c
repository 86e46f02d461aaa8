/* Cutting, rounding and offsetting paths. */
#include "graphics/path_edit.h"

#include "base/number.h"

static const double NEGLIGIBLE = 1e-6;

struct side {
    struct point from;
    struct segment segment;
    double length;
    double cut; /* What rounding takes from both sides of the corner at its end. */
};

struct sides {
    struct side *items;
    size_t count, capacity;
};

static double length_at(const struct path *path, size_t index)
{
    const struct segment *segment = &path->segments.items[index];
    if (segment->verb == VERB_MOVE)
        return 0;
    return segment_length(segment[-1].to, segment);
}

double path_length(const struct path *path)
{
    double length = 0;
    for (size_t i = 1; i < path->segments.count; i++)
        length += length_at(path, i);
    return length;
}

double path_area(const struct path *path)
{
    double area = 0;
    ARRAY_EACH (segment, path->segments)
        if (segment->verb != VERB_MOVE)
            area += point_cross(segment[-1].to, segment->to) / 2;
    return area;
}

bool path_contains(const struct path *flat, struct point point)
{
    bool is_inside = false;
    ARRAY_EACH (segment, flat->segments) {
        if (segment->verb == VERB_MOVE)
            continue;
        struct point a = segment[-1].to;
        struct point b = segment->to;
        if ((a.y > point.y) != (b.y > point.y) && point.x < mix(a.x, b.x, (point.y - a.y) / (b.y - a.y)))
            is_inside = !is_inside;
    }
    return is_inside;
}

/* The parameter at which the segment has that length. */
static double parameter_at(struct point from, const struct segment *segment, double distance, double length)
{
    enum { STEPS = 16 };
    if (segment->verb != VERB_CURVE || distance <= 0 || distance >= length)
        return clamp(distance / length, 0, 1);

    struct point last = from;
    for (int i = 0; i < STEPS; i++) {
        struct point next = segment_point(from, segment, (i + 1.0) / STEPS);
        double step = point_distance(last, next);
        if (distance < step)
            return (i + distance / step) / STEPS;
        distance -= step;
        last = next;
    }
    return 1;
}

struct point path_point_at(const struct path *path, double distance, struct point *direction)
{
    struct point point = POINT(0, 0);
    if (path->segments.count)
        point = path->segments.items[0].to;
    *direction = POINT(1, 0);
    for (size_t i = 1; i < path->segments.count; i++) {
        const struct segment *segment = &path->segments.items[i];
        double length = length_at(path, i);
        if (length < NEGLIGIBLE)
            continue;
        double t = parameter_at(segment[-1].to, segment, distance, length);
        struct segment before = segment_piece(segment[-1].to, segment, 0, t);
        point = before.to;
        if (t > 1e-3)
            *direction = segment_direction(segment[-1].to, &before, true);
        else
            *direction = segment_direction(segment[-1].to, segment, false);
        if (distance <= length)
            break;
        distance -= length;
    }
    return point;
}

static void add_piece(struct path *out, const struct side *side, double from, double to, bool starts)
{
    double begin = parameter_at(side->from, &side->segment, from, side->length);
    double end = parameter_at(side->from, &side->segment, to, side->length);
    if (starts)
        path_move(out, segment_point(side->from, &side->segment, begin));
    if (end > begin)
        path_add(out, segment_piece(side->from, &side->segment, begin, end));
}

void path_cut(const struct path *subpath, double from, double to, struct path *out)
{
    bool starts = true;
    for (size_t i = 1; i < subpath->segments.count && to > 0; i++) {
        struct side side = {.from = subpath->segments.items[i - 1].to,
                            .segment = subpath->segments.items[i],
                            .length = length_at(subpath, i)};
        if (side.length > NEGLIGIBLE && from < side.length) {
            add_piece(out, &side, from, to, starts);
            starts = false;
        }
        from -= side.length;
        to -= side.length;
    }
}

static struct sides list_sides(const struct path *subpath, struct arena *arena)
{
    struct sides sides = {0};
    for (size_t i = 1; i < subpath->segments.count; i++) {
        struct side side = {.from = subpath->segments.items[i - 1].to,
                            .segment = subpath->segments.items[i],
                            .length = length_at(subpath, i)};
        if (side.length > NEGLIGIBLE)
            (void)ARRAY_PUSH(arena, sides, side);
    }
    return sides;
}

static struct point heading(const struct side *side, bool at_end)
{
    return segment_direction(side->from, &side->segment, at_end);
}

static double turn_between(const struct side *side, const struct side *next)
{
    return acos(clamp(point_dot(heading(side, true), heading(next, false)), -1, 1));
}

static void round_subpath(struct sides sides, bool is_closed, double radius, struct path *out)
{
    size_t count = sides.count;
    for (size_t i = 0; i < count; i++) {
        if (i + 1 == count && !is_closed)
            break;
        struct side *side = &sides.items[i];
        struct side *next = &sides.items[(i + 1) % count];
        double turn = turn_between(side, next);
        if (turn > 0.01 && turn < M_PI - 0.01)
            side->cut = fmin(radius * tan(turn / 2), fmin(side->length, next->length) / 2);
    }

    for (size_t i = 0; i < count; i++) {
        const struct side *side = &sides.items[i];
        const struct side *next = &sides.items[(i + 1) % count];
        add_piece(out, side, sides.items[(i + count - 1) % count].cut, side->length - side->cut, i == 0);
        if (!(side->cut > 0))
            continue;
        double turn = turn_between(side, next);
        double handle = 4.0 / 3 * tan(turn / 4) / tan(turn / 2);
        struct point to = segment_point(next->from, &next->segment,
                                        parameter_at(next->from, &next->segment, side->cut, next->length));
        path_curve(out, point_mix(path_current(out), next->from, handle), point_mix(to, next->from, handle),
                   to);
    }
    if (is_closed && count)
        path_close(out);
}

void path_round_corners(const struct path *path, double radius, struct path *out)
{
    struct arena scratch = {.context = out->arena->context};
    struct path subpath;
    for (size_t at = 0; path_next_subpath(path, &at, &subpath);)
        round_subpath(list_sides(&subpath, &scratch), path_is_closed(&subpath), radius, out);
    arena_release(&scratch);
}

/* Where the offset sides meet, but no further out than a mitre of 4. */
static struct point offset_corner(struct point corner, struct point in, struct point out, double distance)
{
    struct point sum = point_add(in, out);
    return point_add(corner,
                     point_scale(POINT(-sum.y, sum.x), distance / fmax(1 + point_dot(in, out), 0.125)));
}

void path_offset(const struct path *path, double distance, struct path *out)
{
    struct arena scratch = {.context = out->arena->context};
    struct path flat = {.arena = &scratch};
    struct path subpath;
    path_flatten(path, 0.03, &flat);
    for (size_t at = 0; path_next_subpath(&flat, &at, &subpath);) {
        struct sides sides = list_sides(&subpath, &scratch);
        bool is_closed = path_is_closed(&subpath);
        for (size_t i = 0; i < sides.count; i++) {
            const struct side *side = &sides.items[i];
            const struct side *before = side;
            if (i > 0)
                before = side - 1;
            else if (is_closed)
                before = ARRAY_LAST(sides);
            path_move_or_line(
                out, i == 0,
                offset_corner(side->from, heading(before, true), heading(side, false), distance));
        }
        if (sides.count && is_closed) {
            path_close(out);
        } else if (sides.count) {
            struct point direction = heading(ARRAY_LAST(sides), true);
            path_line(out, offset_corner(ARRAY_LAST(sides)->segment.to, direction, direction, distance));
        }
    }
    arena_release(&scratch);
}
