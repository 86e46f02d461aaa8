/* Reading the meshes, colours and base textures of binary glTF 2.0. */

#include "base/number.h"
#include "base/strings.h"
#include "base/table.h"
#include "data/sources/jansson.h"
#include "drawingml/model3d/mesh.h"

enum {
    HEADER_SIZE = 20,
    TRIANGLES = 4,
    STRIP,
    FAN,
    UNSIGNED_BYTE = 5121,
    UNSIGNED_SHORT = 5123,
    FLOAT = 5126
};

struct reader {
    const struct jansson *parser;
    struct arena *arena;
    json_t *root;
    struct bytes data;
    struct table textures;
    struct mesh *mesh;
    size_t node_count;
};

struct accessor {
    struct bytes bytes;
    size_t count, stride, size;
    int type;
};

static json_t *member(const struct reader *reader, const json_t *object, const char *name)
{
    return reader->parser->json_object_get(object, name);
}

static json_t *item(const struct reader *reader, const json_t *array, size_t index)
{
    return reader->parser->json_array_get(array, index);
}

static double number(const struct reader *reader, const json_t *value, double otherwise)
{
    if (value)
        return reader->parser->json_number_value(value);
    return otherwise;
}

static size_t whole(const struct reader *reader, const json_t *object, const char *name)
{
    return (size_t)to_int(fmax(number(reader, member(reader, object, name), 0), 0));
}

/* The entry of one of the file's lists that an index names. */
static json_t *listed(const struct reader *reader, const char *list, const json_t *index)
{
    return item(reader, member(reader, reader->root, list), (size_t)to_int(number(reader, index, -1)));
}

static struct vector read_vector(const struct reader *reader, const json_t *array, size_t first,
                                 double otherwise)
{
    return (struct vector){number(reader, item(reader, array, first), otherwise),
                           number(reader, item(reader, array, first + 1), otherwise),
                           number(reader, item(reader, array, first + 2), otherwise)};
}

static struct bytes view_bytes(const struct reader *reader, const json_t *view)
{
    return bytes_slice(reader->data, whole(reader, view, "byteOffset"), whole(reader, view, "byteLength"));
}

static struct accessor read_accessor(const struct reader *reader, const json_t *index)
{
    static const char *const shapes[] = {"", "SCALAR", "VEC2", "VEC3", "VEC4"};
    const json_t *entry = listed(reader, "accessors", index);
    const json_t *view = listed(reader, "bufferViews", member(reader, entry, "bufferView"));
    struct accessor accessor = {
        .bytes = bytes_from(view_bytes(reader, view), whole(reader, entry, "byteOffset")),
        .count = whole(reader, entry, "count"),
        .stride = whole(reader, view, "byteStride"),
        .type = (int)whole(reader, entry, "componentType"),
    };
    if (accessor.type <= UNSIGNED_BYTE)
        accessor.size = 1;
    else if (accessor.type <= UNSIGNED_SHORT)
        accessor.size = 2;
    else
        accessor.size = 4;

    if (!accessor.stride)
        accessor.stride =
            accessor.size *
            (size_t)STRING_INDEX(reader->parser->json_string_value(member(reader, entry, "type")), shapes, 1);
    if (accessor.count > accessor.bytes.size)
        accessor.count = 0;
    return accessor;
}

static uint32_t integer_at(const struct accessor *accessor, size_t index, size_t part)
{
    uint32_t bits = bytes_u32(accessor->bytes, index * accessor->stride + part * accessor->size);
    if (accessor->size == 4)
        return bits;
    return bits & ((1U << 8 * accessor->size) - 1);
}

static struct vector vector_at(const struct accessor *accessor, size_t index, double otherwise)
{
    double parts[] = {otherwise, otherwise, otherwise};
    for (size_t i = 0; i < COUNT_OF(parts) && index < accessor->count; i++) {
        uint32_t bits = integer_at(accessor, index, i);
        float single;
        memcpy(&single, &bits, sizeof single);
        if (accessor->type == FLOAT)
            parts[i] = clamp(single, -1e12, 1e12);
        else
            parts[i] = bits / (pow(256, (double)accessor->size) - 1);
    }
    return (struct vector){parts[0], parts[1], parts[2]};
}

static struct image *read_texture(struct reader *reader, const json_t *reference)
{
    const json_t *source =
        listed(reader, "images",
               member(reader, listed(reader, "textures", member(reader, reference, "index")), "source"));
    struct bytes bytes =
        view_bytes(reader, listed(reader, "bufferViews", member(reader, source, "bufferView")));
    struct image *image = table_get_number(&reader->textures, (uintptr_t)source);
    if (image || image_recognize(bytes) == IMAGE_UNKNOWN)
        return image;

    image = image_open(reader->arena, bytes);
    if (image)
        table_put_number(&reader->textures, reader->arena, (uintptr_t)source, image);
    return image;
}

static void read_primitive(struct reader *reader, const json_t *primitive,
                           const struct mesh_placement *placement)
{
    const json_t *attributes = member(reader, primitive, "attributes");
    const json_t *material = listed(reader, "materials", member(reader, primitive, "material"));
    const json_t *glossy =
        member(reader, member(reader, material, "extensions"), "KHR_materials_pbrSpecularGlossiness");
    const json_t *surface = glossy;
    if (!surface)
        surface = member(reader, material, "pbrMetallicRoughness");

    struct accessor places = read_accessor(reader, member(reader, attributes, "POSITION"));
    struct accessor normals = read_accessor(reader, member(reader, attributes, "NORMAL"));
    struct accessor texels = read_accessor(reader, member(reader, attributes, "TEXCOORD_0"));
    struct accessor colors = read_accessor(reader, member(reader, attributes, "COLOR_0"));
    struct accessor indices = read_accessor(reader, member(reader, primitive, "indices"));
    struct vector base =
        read_vector(reader, member(reader, surface, glossy ? "diffuseFactor" : "baseColorFactor"), 0, 1);
    struct triangle triangle = {
        .texture =
            read_texture(reader, member(reader, surface, glossy ? "diffuseTexture" : "baseColorTexture"))};
    int mode = to_int(number(reader, member(reader, primitive, "mode"), TRIANGLES));
    if (mode < TRIANGLES) /* Points and lines. */
        return;

    size_t count = indices.count ? indices.count : places.count;
    size_t step = mode == TRIANGLES ? 3 : 1;
    for (size_t first = 0; first + 3 <= count; first += step) {
        for (size_t i = 0; i < 3; i++) {
            size_t index = mode == FAN && !i ? 0 : first + i;
            if (indices.count)
                index = integer_at(&indices, index, 0);
            struct vector texel = vector_at(&texels, index, 0);
            struct vector color = vector_at(&colors, index, 1);
            triangle.corners[i] = (struct vertex){placement_apply(placement, vector_at(&places, index, 0)),
                                                  placement_turn(placement, vector_at(&normals, index, 0)),
                                                  {texel.x, texel.y},
                                                  {base.x * color.x, base.y * color.y, base.z * color.z}};
        }
        if (!within_limit(reader->arena->context, LIMIT_PATH_POINTS, 3 * reader->mesh->triangles.count) ||
            !ARRAY_PUSH(reader->arena, reader->mesh->triangles, triangle))
            return;
    }
}

static struct vector rotate(struct vector axis, double w, struct vector vector)
{
    return vector_add(vector, vector_cross(axis, vector_add(vector_cross(axis, vector), vector, w)), 2);
}

static struct mesh_placement read_placement(const struct reader *reader, const json_t *node)
{
    const json_t *matrix = member(reader, node, "matrix");
    const json_t *quaternion = member(reader, node, "rotation");
    if (matrix)
        return (struct mesh_placement){
            .x = read_vector(reader, matrix, 0, 0),
            .y = read_vector(reader, matrix, 4, 0),
            .z = read_vector(reader, matrix, 8, 0),
            .origin = read_vector(reader, matrix, 12, 0),
        };

    struct vector axis = read_vector(reader, quaternion, 0, 0);
    struct vector scale = read_vector(reader, member(reader, node, "scale"), 0, 1);
    double w = number(reader, item(reader, quaternion, 3), 1);
    return (struct mesh_placement){
        .x = rotate(axis, w, (struct vector){scale.x, 0, 0}),
        .y = rotate(axis, w, (struct vector){0, scale.y, 0}),
        .z = rotate(axis, w, (struct vector){0, 0, scale.z}),
        .origin = read_vector(reader, member(reader, node, "translation"), 0, 0),
    };
}

static void read_nodes(struct reader *reader, const json_t *indices, struct mesh_placement outer,
                       uint64_t depth)
{
    struct context *context = reader->arena->context;
    for (size_t i = 0; item(reader, indices, i); i++) {
        if (!context_tick(context) || !within_limit(context, LIMIT_GROUP_DEPTH, depth))
            return;
        reader->node_count++;
        if (!within_limit(context, LIMIT_SHAPES, reader->node_count))
            return;

        const json_t *node = listed(reader, "nodes", item(reader, indices, i));
        const json_t *primitives =
            member(reader, listed(reader, "meshes", member(reader, node, "mesh")), "primitives");
        struct mesh_placement placement = placement_then(read_placement(reader, node), outer);
        for (size_t k = 0; item(reader, primitives, k) && context_tick(context); k++)
            read_primitive(reader, item(reader, primitives, k), &placement);
        read_nodes(reader, member(reader, node, "children"), placement, depth + 1);
    }
}

bool gltf_read(struct arena *arena, struct bytes bytes, struct mesh_placement placement, struct mesh *mesh)
{
    struct bytes text = bytes_slice(bytes, HEADER_SIZE, bytes_u32(bytes, 12));
    if (!BYTES_START_WITH(bytes, "glTF") || !text.size)
        return fail(arena->context, FAILURE_DAMAGED, "the 3D model is no binary glTF");

    struct json_document document;
    if (json_document_load(&document, arena->context, text, 0, strnlen((const char *)text.data, text.size))) {
        struct reader reader = {
            .parser = document.library,
            .arena = arena,
            .root = document.root,
            .data = bytes_from(bytes, HEADER_SIZE + text.size + 8),
            .mesh = mesh,
        };
        const json_t *scene =
            item(&reader, member(&reader, reader.root, "scenes"), whole(&reader, reader.root, "scene"));
        read_nodes(&reader, member(&reader, scene, "nodes"), placement, 0);
    }

    json_document_release(&document);
    if (mesh->triangles.count)
        return context_ok(arena->context);
    return fail(arena->context, FAILURE_UNSUPPORTED, "the 3D model has no triangles that limn can read");
}
