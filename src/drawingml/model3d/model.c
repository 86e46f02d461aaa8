/* 3D models ([MS-ODRAWXML] 2.31, 2.36 and 2.37): the stored picture, or the mesh under its camera and lights.
 */
#include "drawingml/model3d/mesh.h"
#include "drawingml/paint.h"
#include "picture/picture.h"

enum { MOST_LIGHTS = 16 };
static const double EMUS_PER_METER = 36e6;
static const double PIXELS_PER_POINT = 3;
static const double LONGEST_SIDE = 2000;

static double ratio(const struct xml *element, double otherwise)
{
    if (xml_number(element, "d", 0) > 0)
        return xml_number(element, "n", 0) / xml_number(element, "d", 1);
    return otherwise;
}

/* A point has x, y and z, and a vector dx, dy and dz. */
static struct vector read_vector(const struct xml *element)
{
    return vector_add((struct vector){0},
                      (struct vector){xml_number(element, "x", xml_number(element, "dx", 0)),
                                      xml_number(element, "y", xml_number(element, "dy", 0)),
                                      xml_number(element, "z", xml_number(element, "dz", 0))},
                      1 / EMUS_PER_METER);
}

/* 2.31.3.6 */
static struct mesh_placement read_transform(const struct xml *element)
{
    const struct xml *turn = xml_child(element, "rot");
    double unit = ratio(xml_child(element, "meterPerModelUnit"), 1);
    double x = dml_angle(turn, "ax");
    double y = dml_angle(turn, "ay");
    double z = dml_angle(turn, "az");
    const struct mesh_placement steps[] = {
        {{unit, 0, 0}, {0, unit, 0}, {0, 0, unit}, read_vector(xml_child(element, "preTrans"))},
        {{ratio(xml_find(element, "scale/sx"), 1), 0, 0},
         {0, ratio(xml_find(element, "scale/sy"), 1), 0},
         {0, 0, ratio(xml_find(element, "scale/sz"), 1)}},
        {{1, 0, 0}, {0, cos(x), sin(x)}, {0, -sin(x), cos(x)}},
        {{cos(y), 0, -sin(y)}, {0, 1, 0}, {sin(y), 0, cos(y)}},
        {{cos(z), sin(z), 0}, {-sin(z), cos(z), 0}, {0, 0, 1}, read_vector(xml_child(element, "postTrans"))},
    };
    struct mesh_placement whole = PLACEMENT_NONE;
    for (size_t i = 0; i < COUNT_OF(steps); i++)
        whole = placement_then(whole, steps[i]);
    return whole;
}

/* From the world to what the camera sees. */
static struct mesh_placement read_camera(const struct xml *camera)
{
    struct vector eye = read_vector(xml_child(camera, "pos"));
    struct vector back = vector_unit(vector_add(eye, read_vector(xml_child(camera, "lookAt")), -1));
    struct vector right = vector_unit(vector_cross(read_vector(xml_child(camera, "up")), back));
    struct vector up = vector_cross(back, right);
    return (struct mesh_placement){
        .x = {right.x, up.x, back.x},
        .y = {right.y, up.y, back.y},
        .z = {right.z, up.z, back.z},
        .origin = {-vector_dot(right, eye), -vector_dot(up, eye), -vector_dot(back, eye)},
    };
}

/* A spot light shines like a point light. */
static void read_lights(const struct dml_scope *dml, const struct xml *model,
                        const struct mesh_placement *camera, struct mesh_scene *stage)
{
    XML_EACH (element, model) {
        struct color color;
        if (!xml_boolean(element, "enabled", true) ||
            !drawingml_color(xml_child(element, "clr"), &dml->colors, &color))
            continue;

        struct vector shares = {pow(color.red / 255.0, 2.2), pow(color.green / 255.0, 2.2),
                                pow(color.blue / 255.0, 2.2)};
        struct vector place = read_vector(xml_child(element, "pos"));
        struct light light = {
            .color = vector_add(
                (struct vector){0}, shares,
                ratio(xml_child(element, "intensity"), ratio(xml_child(element, "illuminance"), 1))),
            .is_distant = xml_is(element, "dirLight"),
        };
        if (light.is_distant)
            light.place =
                placement_turn(camera, vector_add(place, read_vector(xml_child(element, "lookAt")), -1));
        else
            light.place = placement_apply(camera, place);

        if (xml_is(element, "ambientLight"))
            stage->ambient = light.color;
        else if (stage->lights.count < MOST_LIGHTS)
            (void)ARRAY_PUSH(dml->arena, stage->lights, light);
    }
    if (!stage->lights.count && !xml_child(model, "ambientLight"))
        stage->ambient = (struct vector){1, 1, 1};
}

static struct image *draw_mesh(const struct dml_scope *dml, const struct xml *model, struct part *part,
                               struct frame frame)
{
    const struct xml *camera = xml_child(model, "camera");
    const struct xml *perspective = xml_child(camera, "perspective");
    double scale = fmin(PIXELS_PER_POINT, LONGEST_SIDE / fmax(frame.width, frame.height));
    double viewport = scale * dml_length(xml_child(model, "objViewport"), "viewportSz", frame.height);
    double zoom = ratio(xml_find(camera, "orthographic/sz"), 1);
    if (perspective)
        zoom = 0.5 / tan(dml_angle(perspective, "fov") / 2);

    struct mesh_scene stage = {
        .zoom = viewport * zoom,
        .has_perspective = perspective != NULL,
    };
    struct mesh_placement seen = read_camera(camera);
    struct arena scratch = {.context = dml->arena->context};
    struct image *image =
        image_create(dml->arena, to_int(frame.width * scale + 1), to_int(frame.height * scale + 1));
    struct mesh mesh = {0};
    struct bytes bytes;
    read_lights(dml, model, &seen, &stage);

    struct mesh_placement placement = placement_then(read_transform(xml_child(model, "trans")), seen);
    bool ok = image && part_load(part, &scratch, &bytes);
    if (ok)
        ok = gltf_read(&scratch, bytes, placement, &mesh);
    if (ok)
        ok = mesh_draw(&mesh, &stage, image);
    arena_release(&scratch);
    if (ok)
        return image;
    return NULL;
}

void dml_draw_model(const struct dml_scope *dml, struct dml_shape *shape, const struct xml *model)
{
    static const char *const reported[] = {"camera", "trans", "attrSrcUrl"};
    struct node *node = scene_add_group(shape->node, frame_transform(shape->frame));
    const struct xml *blip = xml_find(model, "raster/blip");
    struct part *part = part_follow(dml->part, xml_get_qualified(model, "embed"));
    shape->outline->kind = KIND_OBJECT;
    XML_EACH (child, model)
        if (STRING_INDEX(child->name, reported, -1) >= 0)
            dml_add_attributes(dml, shape->outline, arena_printf(dml->arena, "model.%s", child->name), child);

    dml_add_extensions(dml, shape->outline, model);
    if (!node)
        return;
    if (part && (dml->request->draws_meshes || !part_follow(dml->part, xml_get_qualified(blip, "embed")))) {
        struct image *image = draw_mesh(dml, model, part, shape->frame);
        if (image)
            scene_add_image(node, image, frame_own_box(shape->frame));
        return;
    }

    const struct picture *picture = dml_picture(dml, blip);
    if (picture)
        picture_draw(node, picture, frame_own_box(shape->frame));
}
