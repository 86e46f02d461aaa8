/* Drawing triangles with a depth buffer and diffuse light. */
#include "drawingml/model3d/mesh.h"

#include "base/number.h"

static struct vector blend(struct vector a, struct vector b, struct vector c, struct vector weights)
{
    return vector_add(vector_add(vector_add((struct vector){0}, a, weights.x), b, weights.y), c, weights.z);
}

struct vector placement_turn(const struct mesh_placement *placement, struct vector direction)
{
    return blend(placement->x, placement->y, placement->z, direction);
}

struct vector placement_apply(const struct mesh_placement *placement, struct vector point)
{
    return vector_add(placement_turn(placement, point), placement->origin, 1);
}

struct mesh_placement placement_then(struct mesh_placement first, struct mesh_placement second)
{
    return (struct mesh_placement){
        .x = placement_turn(&second, first.x),
        .y = placement_turn(&second, first.y),
        .z = placement_turn(&second, first.z),
        .origin = placement_apply(&second, first.origin),
    };
}

static struct color sample(struct image *texture, struct point at)
{
    const struct color *pixels = NULL;
    if (texture)
        pixels = image_pixels(texture);
    if (!pixels)
        return COLOR_WHITE;
    int x = to_int(clamp((at.x - floor(at.x)) * texture->width, 0, texture->width - 1));
    int y = to_int(clamp((at.y - floor(at.y)) * texture->height, 0, texture->height - 1));
    return pixels[(size_t)y * (size_t)texture->width + (size_t)x];
}

static uint8_t expose(uint8_t texel, double light)
{
    return color_channel(texel / 255.0 * pow(fmax(light, 0), 1 / 2.2));
}

static struct color shade(const struct triangle *triangle, const struct mesh_scene *stage,
                          struct vector weights)
{
    const struct vertex *a = &triangle->corners[0];
    const struct vertex *b = a + 1;
    const struct vertex *c = a + 2;
    struct vector place = blend(a->place, b->place, c->place, weights);
    struct vector normal = blend(a->normal, b->normal, c->normal, weights);
    struct vector sum = stage->ambient;
    if (vector_dot(normal, normal) == 0) {
        normal = vector_cross(vector_add(b->place, a->place, -1), vector_add(c->place, a->place, -1));
        normal = vector_add((struct vector){0}, normal, -vector_dot(normal, place));
    }

    normal = vector_unit(normal);
    ARRAY_EACH (light, stage->lights) {
        struct vector way;
        if (light->is_distant)
            way = vector_unit(light->place);
        else
            way = vector_add(light->place, place, -1);
        sum = vector_add(sum, light->color,
                         fmax(vector_dot(normal, vector_unit(way)), 0) / fmax(vector_dot(way, way), 1e-6));
    }

    struct vector color = blend(a->color, b->color, c->color, weights);
    struct color texel =
        sample(triangle->texture,
               point_add(point_add(point_scale(a->texel, weights.x), point_scale(b->texel, weights.y)),
                         point_scale(c->texel, weights.z)));
    return (struct color){expose(texel.red, color.x * sum.x), expose(texel.green, color.y * sum.y),
                          expose(texel.blue, color.z * sum.z), 255};
}

static void draw_triangle(const struct triangle *triangle, const struct mesh_scene *stage,
                          struct image *image, float *distances)
{
    struct point seen[3];
    double nearness[3];
    struct box box = BOX_EMPTY;
    for (int i = 0; i < 3; i++) {
        struct vector place = triangle->corners[i].place;
        if (!(place.z < -1e-9))
            return;
        if (stage->has_perspective)
            nearness[i] = -1 / place.z;
        else
            nearness[i] = 1;
        seen[i] = POINT(image->width / 2.0 + stage->zoom * place.x * nearness[i],
                        image->height / 2.0 - stage->zoom * place.y * nearness[i]);
        box = box_include(box, seen[i]);
    }

    double area = point_cross(point_subtract(seen[1], seen[0]), point_subtract(seen[2], seen[0]));
    for (int y = to_int(fmax(box.top, 0));
         y < image->height && y <= box.bottom && context_tick(image->arena->context); y++)
        for (int x = to_int(fmax(box.left, 0)); x < image->width && x <= box.right; x++) {
            double shares[3];
            double sum = 0;
            double distance = 0;
            for (int i = 0; i < 3; i++) {
                shares[i] = point_cross(point_subtract(seen[(i + 1) % 3], POINT(x + 0.5, y + 0.5)),
                                        point_subtract(seen[(i + 2) % 3], POINT(x + 0.5, y + 0.5))) /
                            area * nearness[i];
                sum += shares[i];
                distance -= shares[i] * triangle->corners[i].place.z;
            }

            size_t at = (size_t)y * (size_t)image->width + (size_t)x;
            if (shares[0] >= 0 && shares[1] >= 0 && shares[2] >= 0 &&
                (!image->pixels[at].alpha || distance / sum < distances[at])) {
                distances[at] = (float)fmin(distance / sum, 1e30);
                image->pixels[at] = shade(triangle, stage,
                                          (struct vector){shares[0] / sum, shares[1] / sum, shares[2] / sum});
            }
        }
}

bool mesh_draw(const struct mesh *mesh, const struct mesh_scene *stage, struct image *image)
{
    struct context *context = image->arena->context;
    float *distances =
        context_allocate(context, (size_t)image->width * (size_t)image->height * sizeof *distances);
    for (size_t i = 0; distances && i < mesh->triangles.count; i++)
        draw_triangle(&mesh->triangles.items[i], stage, image, distances);
    context_free(context, distances);
    return context_ok(context);
}
