/* Placing shapes. A group stretches the frames of its members, but neither their lines nor their text. */
#include "drawingml/scope.h"

struct frame frame_from_box(struct box box)
{
    return (struct frame){.center = box_center(box), .width = box_width(box), .height = box_height(box)};
}

struct frame frame_swap_sides(struct frame frame)
{
    double width = frame.width;
    frame.width = frame.height;
    frame.height = width;
    return frame;
}

struct box frame_own_box(struct frame frame)
{
    return BOX(0, 0, frame.width, frame.height);
}

struct matrix frame_transform(struct frame frame)
{
    struct matrix flipped = matrix_then(matrix_translate(-frame.width / 2, -frame.height / 2),
                                        matrix_scale(frame.flips_x ? -1 : 1, frame.flips_y ? -1 : 1));
    return matrix_then(matrix_then(flipped, matrix_rotate(frame.angle)),
                       matrix_translate(frame.center.x, frame.center.y));
}

struct box dml_transform_box(const struct xml *transform)
{
    const struct xml *offset = xml_child(transform, "off");
    const struct xml *extent = xml_child(transform, "ext");
    double x = dml_length(offset, "x", 0);
    double y = dml_length(offset, "y", 0);
    return BOX(x, y, x + fmax(dml_length(extent, "cx", 0), 0), y + fmax(dml_length(extent, "cy", 0), 0));
}

struct frame dml_place(const struct dml_group *group, const struct xml *transform)
{
    struct frame frame = frame_from_box(group->anchor ? *group->anchor : dml_transform_box(transform));
    frame.angle = dml_angle(transform, "rot");
    frame.flips_x = xml_boolean(transform, "flipH", false);
    frame.flips_y = xml_boolean(transform, "flipV", false);
    if (!group->parent)
        return frame;

    struct frame outer = group->frame;
    double across = 1;
    if (box_width(group->content) > 0)
        across = outer.width / box_width(group->content);
    double down = 1;
    if (box_height(group->content) > 0)
        down = outer.height / box_height(group->content);

    /* A member that lies more on its side than not is stretched as if it lay quite so. */
    struct point stretch = {across, down};
    if (fabs(sin(frame.angle)) > M_SQRT1_2)
        stretch = POINT(down, across);
    frame.width = clamp(frame.width * stretch.x, 0, 1e7);
    frame.height = clamp(frame.height * stretch.y, 0, 1e7);
    frame.center = matrix_apply(frame_transform(outer),
                                POINT(clamp((frame.center.x - group->content.left) * across, -1e7, 1e7),
                                      clamp((frame.center.y - group->content.top) * down, -1e7, 1e7)));
    if (outer.flips_x != outer.flips_y)
        frame.angle = -frame.angle;
    frame.angle += outer.angle;
    frame.flips_x ^= outer.flips_x;
    frame.flips_y ^= outer.flips_y;
    return frame;
}
