/* The triangles of a 3D model, and drawing them. */
#pragma once

#include "graphics/geometry.h"
#include "graphics/vector.h"
#include "image/image.h"

/* An affine transform: where the three axes go, and the origin. */
struct mesh_placement {
    struct vector x, y, z, origin;
};

#define PLACEMENT_NONE ((struct mesh_placement){{1, 0, 0}, {0, 1, 0}, {0, 0, 1}})

struct vertex {
    struct vector place, normal; /* A normal may be zero. */
    struct point texel;
    struct vector color; /* In linear light. */
};

struct triangle {
    struct vertex corners[3];
    struct image *texture;
};

struct mesh {
    ARRAY(struct triangle) triangles;
};

struct light {
    struct vector color; /* With its strength. */
    struct vector place; /* Or the direction towards it, if it is distant. */
    bool is_distant;
};

/* The camera is at the origin, and looks down -z with y upwards. */
struct mesh_scene {
    double zoom; /* Pixels for a unit at a distance of one, or at any distance without perspective. */
    bool has_perspective;
    struct vector ambient;
    ARRAY(struct light) lights;
};

/* mesh.c */
struct vector placement_turn(const struct mesh_placement *placement, struct vector direction);
struct vector placement_apply(const struct mesh_placement *placement, struct vector point);
struct mesh_placement placement_then(struct mesh_placement first, struct mesh_placement second);
bool mesh_draw(const struct mesh *mesh, const struct mesh_scene *stage, struct image *image);

/* gltf.c: appends the scene of a binary glTF 2.0 file, in its resting pose. The bytes must outlast the mesh.
 */
bool gltf_read(struct arena *arena, struct bytes bytes, struct mesh_placement placement, struct mesh *mesh);
