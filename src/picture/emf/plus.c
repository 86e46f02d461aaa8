/* EMF+: the object table, transforms and clips. */
#include "picture/emf/plus.h"

#include "base/number.h"

enum { UNIT_WORLD, MOST_REGION_LEVELS = 32 };

static double pixels_per_unit(const struct plus *plus, uint32_t unit)
{
    static const double per_inch[] = {[3] = 72, 1, 300, 25.4};
    if (unit >= 3 && unit < COUNT_OF(per_inch))
        return plus->dpi / per_inch[unit];
    return 1;
}

struct matrix plus_transform(const struct plus *plus)
{
    const struct plus_state *state = &plus->state;
    return matrix_then(matrix_then(state->world, matrix_scale(state->page_scale, state->page_scale)),
                       state->container);
}

double plus_world_length(const struct plus *plus, double length, uint32_t unit)
{
    if (unit == UNIT_WORLD)
        return length;
    return length * pixels_per_unit(plus, unit) / plus->state.page_scale;
}

const struct plus_object *plus_find(const struct plus *plus, uint32_t id, enum plus_kind kind)
{
    static const struct plus_object nothing;
    if (id >= COUNT_OF(plus->objects) || plus->objects[id].kind != kind)
        return &nothing;
    return &plus->objects[id];
}

/* A large object comes in pieces, each of which starts with the whole size (2.3.5.1). */
static void read_object(struct plus *plus, unsigned flags, struct bytes data)
{
    enum { CONTINUES = 0x8000 };
    size_t whole = 0;
    if (flags & CONTINUES)
        whole = take_u32(&data);
    if (whole || plus->pieces.count) {
        plus->pieces_size += data.size;
        if (!ARRAY_PUSH(plus->arena, plus->pieces, data) || plus->pieces_size < whole)
            return;
        struct buffer joined = {.context = plus->arena->context};
        ARRAY_EACH (piece, plus->pieces)
            buffer_append(&joined, piece->data, piece->size);
        data.size = joined.size;
        plus->pieces.count = 0;
        plus->pieces_size = 0;
        data.data = (const uint8_t *)buffer_finish(&joined, plus->arena);
        if (!data.data)
            return;
    }
    if ((flags & 0xff) < COUNT_OF(plus->objects))
        plus->objects[flags & 0xff] = plus_read_object(plus, (enum plus_kind)(flags >> 8 & 0x7f), data);
}

static const struct clip *combine(struct plus *plus, const struct clip *clip, enum combine mode,
                                  const struct path *path)
{
    struct path *placed = NULL;
    if (path)
        placed = path_create(plus->arena);
    if (placed)
        path_append(placed, path, plus_transform(plus));
    return clip_combine(plus->surface, clip, mode, placed, FILL_EVEN_ODD);
}

/* 2.2.2.40. A tree is applied leaf by leaf, which is exact for the intersections that real files have. */
static const struct clip *apply_node(struct plus *plus, const struct clip *clip, enum combine mode,
                                     struct bytes *nodes, int level)
{
    enum { RECTANGLE = 0x10000000, PATH, EMPTY };
    uint32_t type = take_u32(nodes);
    struct path leaf = {.arena = plus->arena};
    if (type >= COMBINE_INTERSECT && type <= COMBINE_COMPLEMENT && level < MOST_REGION_LEVELS)
        return apply_node(plus, apply_node(plus, clip, mode, nodes, level + 1), (enum combine)type, nodes,
                          level + 1);
    if (type == PATH)
        return combine(plus, clip, mode, plus_read_path(plus->arena, take_bytes(nodes, take_u32(nodes))));
    if (type == RECTANGLE)
        path_rectangle(&leaf, take_rectangle(nodes, COORDINATE_FLOAT));
    else if (type != EMPTY)
        return combine(plus, clip, mode, NULL);
    return combine(plus, clip, mode, &leaf);
}

const struct clip *plus_clip_to_region(struct plus *plus, const struct clip *clip, enum combine mode,
                                       struct bytes region)
{
    region = bytes_from(region, 8);
    return apply_node(plus, clip, mode, &region, 0);
}

static void set_clip(struct plus *plus, enum plus_record type, unsigned flags, struct bytes data)
{
    struct plus_state *state = &plus->state;
    enum combine mode = (enum combine)(flags >> 8 & 15);
    struct path box = {.arena = plus->arena};
    if (mode == COMBINE_REPLACE && type != PLUS_OFFSET_CLIP) {
        state->clip = state->container_clip;
        mode = COMBINE_INTERSECT;
    }

    if (type == PLUS_CLIP_RECT) {
        path_rectangle(&box, take_rectangle(&data, COORDINATE_FLOAT));
        state->clip = combine(plus, state->clip, mode, &box);
    } else if (type == PLUS_CLIP_PATH)
        state->clip = combine(plus, state->clip, mode, plus_find(plus, flags & 0xff, PLUS_PATH)->path);
    else if (type == PLUS_CLIP_REGION)
        state->clip =
            plus_clip_to_region(plus, state->clip, mode, plus_find(plus, flags & 0xff, PLUS_REGION)->region);
    else if (type == PLUS_OFFSET_CLIP)
        state->clip =
            clip_moved(plus->surface, state->clip,
                       matrix_apply_vector(plus_transform(plus), take_point(&data, COORDINATE_FLOAT)));
}

static void save(struct plus *plus, enum plus_record type, unsigned flags, struct bytes data)
{
    struct plus_state *state = &plus->state;
    struct matrix inner = MATRIX_IDENTITY;
    if (type == PLUS_BEGIN_CONTAINER) {
        struct box destination = take_rectangle(&data, COORDINATE_FLOAT);
        struct box source = take_rectangle(&data, COORDINATE_FLOAT);
        double unit = pixels_per_unit(plus, flags & 0xff);
        if (matrix_invert(matrix_then(matrix_onto_box(source), matrix_scale(unit, unit)), &inner))
            inner = matrix_then(inner, matrix_onto_box(destination));
    }

    state->id = take_u32(&data);
    if (ARRAY_PUSH(plus->arena, plus->saved, *state) && type != PLUS_SAVE)
        *state = (struct plus_state){.id = 0,
                                     .world = MATRIX_IDENTITY,
                                     .container = matrix_then(inner, plus_transform(plus)),
                                     .page_scale = 1,
                                     .clip = state->clip,
                                     .container_clip = state->clip};
}

static void restore(struct plus *plus, uint32_t id)
{
    enum { DEEPEST_SEARCH = 256 };
    for (size_t i = plus->saved.count; i-- > 0 && plus->saved.count - i < DEEPEST_SEARCH;)
        if (plus->saved.items[i].id == id) {
            plus->state = plus->saved.items[i];
            plus->saved.count = i;
            return;
        }
}

static void change_world(struct plus_state *state, enum plus_record type, unsigned flags, struct bytes data)
{
    enum { AFTER = 0x2000 };
    struct bytes fields = data;
    struct point pair = take_point(&fields, COORDINATE_FLOAT);
    struct matrix change;
    switch (type) {
    case PLUS_SET_WORLD:
        state->world = take_matrix(&data);
        return;
    case PLUS_RESET_WORLD:
        state->world = MATRIX_IDENTITY;
        return;
    case PLUS_MULTIPLY_WORLD:
        change = take_matrix(&data);
        break;
    case PLUS_TRANSLATE_WORLD:
        change = matrix_translate(pair.x, pair.y);
        break;
    case PLUS_SCALE_WORLD:
        change = matrix_scale(pair.x, pair.y);
        break;
    default:
        change = matrix_rotate(radians(pair.x));
        break;
    }

    if (flags & AFTER)
        state->world = matrix_then(state->world, change);
    else
        state->world = matrix_then(change, state->world);
}

static void play_record(struct plus *plus, enum plus_record type, unsigned flags, struct bytes data)
{
    switch (type) {
    case PLUS_HEADER:
        plus->has_started = true;
        plus->dpi = bytes_u32(data, 8);
        if (plus->dpi == 0)
            plus->dpi = 96;
        plus->state =
            (struct plus_state){.world = MATRIX_IDENTITY, .container = MATRIX_IDENTITY, .page_scale = 1};
        break;
    case PLUS_OBJECT:
        read_object(plus, flags, data);
        break;
    case PLUS_RESTORE:
    case PLUS_END_CONTAINER:
        restore(plus, take_u32(&data));
        break;
    case PLUS_SAVE:
    case PLUS_BEGIN_CONTAINER:
    case PLUS_BEGIN_PLAIN_CONTAINER:
        save(plus, type, flags, data);
        break;
    case PLUS_SET_WORLD:
    case PLUS_RESET_WORLD:
    case PLUS_MULTIPLY_WORLD:
    case PLUS_TRANSLATE_WORLD:
    case PLUS_SCALE_WORLD:
    case PLUS_ROTATE_WORLD:
        change_world(&plus->state, type, flags, data);
        break;
    case PLUS_SET_PAGE:
        plus->state.page_scale = take_float(&data) * pixels_per_unit(plus, flags & 0xff);
        break;
    case PLUS_RESET_CLIP:
    case PLUS_CLIP_RECT:
    case PLUS_CLIP_PATH:
    case PLUS_CLIP_REGION:
    case PLUS_OFFSET_CLIP:
        set_clip(plus, type, flags, data);
        break;
    default:
        if (plus->has_started)
            plus_draw(plus, type, flags, data);
        break;
    }
}

void plus_play(struct plus *plus, struct bytes records)
{
    while (bytes_u32(records, 4) >= 12 && context_tick(plus->arena->context)) {
        struct bytes record = take_bytes(&records, bytes_u32(records, 4));
        enum plus_record type = (enum plus_record)bytes_u16(record, 0);
        plus->lends_device = type == PLUS_GET_DC;
        play_record(plus, type, bytes_u16(record, 2), bytes_slice(record, 12, bytes_u32(record, 8)));
    }
}
