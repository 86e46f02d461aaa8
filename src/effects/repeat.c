/* Repeating a picture along a line. */
#include "effects/repeat.h"

#include "base/number.h"
#include "graphics/path_edit.h"

/* A subpath without curves, and how far along it each of its points is. */
struct track {
    struct path flat;
    double *distances, length;
};

/* From a tile's space onto a stretch of the track. */
struct bend {
    const struct track *track;
    double start, stretch;
};

static size_t segment_at(const struct track *track, double distance)
{
    size_t low = 1;
    size_t high = track->flat.segments.count - 1;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (track->distances[middle] > distance)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

static struct point track_point(const struct track *track, double distance, double aside)
{
    size_t i = segment_at(track, distance);
    struct point from = track->flat.segments.items[i - 1].to;
    struct point along = point_direction(from, track->flat.segments.items[i].to);
    return point_add(point_add(from, point_scale(along, distance - track->distances[i - 1])),
                     point_scale(POINT(-along.y, along.x), aside));
}

static void add_on_chord(struct node *parent, const struct node *tile, struct point from, struct point to)
{
    struct point along = point_direction(from, to);
    scene_add_copy(
        scene_add_group(parent, (struct matrix){along.x, along.y, -along.y, along.x, from.x, from.y}), tile);
}

/* Goes round each of the track's corners between two points, which are given along and across the track. */
static void add_corners(const struct track *track, struct point from, struct point to, struct path *out)
{
    size_t i = segment_at(track, from.x);
    size_t end = segment_at(track, to.x);
    while (i != end) {
        double corner;
        double nudge = 1e-6;
        if (i < end) {
            corner = track->distances[i];
            i++;
        } else {
            i--;
            corner = track->distances[i];
            nudge = -nudge;
        }
        double aside = mix(from.y, to.y, clamp((corner - from.x) / (to.x - from.x), 0, 1));
        path_line(out, track_point(track, corner - nudge, aside));
        path_line(out, track_point(track, corner + nudge, aside));
    }
}

/* What would lie past the track's end is pressed against it. */
static void bend_path(const struct path *flat, struct bend bend, struct path *out)
{
    const struct track *track = bend.track;
    struct point last = {0};
    ARRAY_EACH (segment, flat->segments) {
        struct point to = {fmin(bend.start + segment->to.x * bend.stretch, track->length), segment->to.y};
        if (segment->verb == VERB_MOVE) {
            path_move(out, track_point(track, to.x, to.y));
        } else {
            add_corners(track, last, to, out);
            path_line(out, track_point(track, to.x, to.y));
        }
        if (segment->verb == VERB_CLOSE)
            path_close(out);
        last = to;
    }
}

static void add_bent(struct node *parent, const struct node *node, struct matrix to_tile, struct bend bend)
{
    struct arena *arena = scene_arena(parent);
    if (node->kind == NODE_GROUP)
        for (const struct node *child = node->group.first; child; child = child->next)
            add_bent(parent, child, matrix_then(node->group.transform, to_tile), bend);
    if (node->kind != NODE_PATH ||
        bend.start + path_bounds(node->path.path, to_tile).left * bend.stretch >= bend.track->length)
        return;

    struct path flat = {.arena = bend.track->flat.arena};
    struct path *bent = path_create(arena);
    path_flatten(node->path.path, 0.05, &flat);
    path_transform(&flat, to_tile);
    if (bent)
        bend_path(&flat, bend, bent);
    scene_add_path(parent, bent, node->path.fill, node->path.rule, node->path.stroke);
}

static void repeat_on(struct node *parent, const struct track *track, const struct node *tile, double length,
                      enum repeat_kind kind)
{
    if (kind == REPEAT_STRETCHED) {
        add_bent(parent, tile, MATRIX_IDENTITY,
                 (struct bend){.track = track, .start = 0, .stretch = track->length / length});
        return;
    }

    for (int i = 0; i * length < track->length && context_tick(scene_arena(parent)->context); i++) {
        double start = i * length;
        double end = start + length;
        bool is_straight = segment_at(track, start) == segment_at(track, end);
        if (end <= track->length && (is_straight || kind == REPEAT_RIGID))
            add_on_chord(parent, tile, track_point(track, start, 0), track_point(track, end, 0));
        else
            add_bent(parent, tile, MATRIX_IDENTITY,
                     (struct bend){.track = track, .start = start, .stretch = 1});
    }
}

static bool measure(const struct path *subpath, struct track *track)
{
    path_flatten(subpath, 0.05, &track->flat);
    const struct segment *segments = track->flat.segments.items;
    size_t count = track->flat.segments.count;
    if (count < 2)
        return false;

    track->distances = ARENA_ARRAY(track->flat.arena, double, count);
    if (!track->distances)
        return false;

    for (size_t i = 1; i < count; i++) {
        track->length += point_distance(segments[i - 1].to, segments[i].to);
        track->distances[i] = track->length;
    }
    return true;
}

bool repeat_along(struct node *parent, const struct path *line, const struct node *tile, double length,
                  enum repeat_kind kind)
{
    if (!parent || !line || !tile)
        return false;
    struct arena scratch = {.context = scene_arena(parent)->context};
    if (kind == REPEAT_AT_CORNERS) {
        for (size_t i = 1; i < line->segments.count; i++) {
            const struct segment *segment = &line->segments.items[i];
            struct point from = segment[-1].to;
            if (segment->verb != VERB_MOVE)
                add_on_chord(parent, tile, from, point_add(from, segment_direction(from, segment, false)));
        }
        return true;
    }

    if (!(length > 0 && path_length(line) / length <= (double)scratch.context->limits[LIMIT_REPEATS]))
        return false;
    struct path subpath;
    for (size_t at = 0; path_next_subpath(line, &at, &subpath); arena_clear(&scratch)) {
        struct track track = {.flat = {.arena = &scratch}};
        if (measure(&subpath, &track))
            repeat_on(parent, &track, tile, length, kind);
    }
    arena_release(&scratch);
    return true;
}
