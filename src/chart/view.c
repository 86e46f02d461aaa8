/* Seeing a chart that has depth (ECMA-376 part 1, 21.2.2.228): its projection, its walls and its faces. */
#include "chart/view.h"

#include "chart/appearance.h"
#include "chart/coordinates.h"
#include "chart/label.h"

#include <stdlib.h>

/* To the right, down, and away from the eye, about the middle of the plot. */
static struct depth_point turned(const struct view *view, struct depth_point place)
{
    double x = place.at.x - view->center.x;
    double y = (place.at.y - view->center.y) * view->stretch;
    double z = place.z - view->depth / 2;
    if (view->is_oblique)
        return (struct depth_point){{x + z * sin(view->turn), y - z * sin(view->tilt)},
                                    z - x * sin(view->turn) + y * sin(view->tilt)};
    double behind = z * cos(view->turn) - x * sin(view->turn);
    return (struct depth_point){
        {x * cos(view->turn) + z * sin(view->turn), y * cos(view->tilt) - behind * sin(view->tilt)},
        behind * cos(view->tilt) + y * sin(view->tilt)};
}

struct point chart_project(const struct chart *chart, struct point point, double z)
{
    const struct view *view = &chart->view;
    if (!(view->depth > 0))
        return point;
    struct depth_point seen = turned(view, (struct depth_point){point, z});
    if (!view->is_oblique)
        seen.at = point_scale(seen.at, 1 / fmax(1 + seen.z / view->distance, 0.1));
    return matrix_apply(view->fit, seen.at);
}

bool chart_is_seen_from_left(const struct chart *chart)
{
    return sin(chart->view.turn) < -1e-9;
}

/* The file gives the field of view in halves of a degree. */
double chart_eye_distance(const struct chart *chart)
{
    return 1 /
           sin(radians(clamp(chart_number(xml_child(chart->xml, "view3D"), "perspective", 30), 1, 200) / 4));
}

static size_t count_rows(const struct plot *plot)
{
    return plot->grouping == GROUPING_STANDARD ? plot->series.count : 1;
}

void series_depth(const struct chart *chart, const struct series *series, double *front, double *back)
{
    const struct plot *plot = series->plot;
    double pitch = chart->view.depth / (double)count_rows(plot);
    double row = 0;
    if (count_rows(plot) > 1)
        row = (double)(series - plot->series.items);
    double half = pitch / 2 / (1 + clamp(chart_number(plot->xml, "gapDepth", 150), 0, 500) / 100);
    if (plot->z && plot->z->is_reversed)
        row = (double)count_rows(plot) - 1 - row;
    *front = (row + 0.5) * pitch - half;
    *back = (row + 0.5) * pitch + half;
}

void chart_choose_view(struct chart *chart)
{
    const struct xml *element = xml_child(chart->xml, "view3D");
    const struct plot *plot = chart->plots.items[0];
    struct box box = chart->inner;
    struct box seen = BOX_EMPTY;
    double length = fabs(plot->x->to - plot->x->from);
    double pitch = length / fmax(plot->x->scale.max - plot->x->scale.min, 1);
    double offset;
    double width = 1;
    if (plot->kind == PLOT_BAR) {
        bar_span(plot->series.items, &offset, &width);
        width *= 1 + clamp(chart_number(plot->xml, "gapDepth", 150), 0, 500) / 100;
    }

    double least_depth = length / (plot->kind == PLOT_SURFACE ? 2 : 20);
    double depth = clamp(pitch * width * (double)count_rows(plot), least_depth, length) *
                   clamp(chart_number(element, "depthPercent", 100), 20, 2000) / 100;
    double height = clamp(chart_number(element, "hPercent", 100), 5, 500) / 100;
    double stretch = 1;
    if (xml_child(element, "hPercent"))
        stretch = box_width(box) / box_height(box) * (plot->is_horizontal ? 1 / height : height);
    chart->view = (struct view){
        .depth = depth,
        .tilt = radians(clamp(chart_number(element, "rotX", 15), -90, 90)),
        .turn = radians(clamp(chart_number(element, "rotY", 20), 0, 360)),
        .distance =
            hypot(hypot(box_width(box), box_height(box) * stretch), depth) / 2 * chart_eye_distance(chart),
        .stretch = stretch,
        .is_oblique = chart_flag(element, "rAngAx", plot->kind == PLOT_BAR),
        .center = box_center(box),
        .fit = MATRIX_IDENTITY,
    };

    const struct point corners[] = {
        {box.left, box.top}, {box.right, box.top}, {box.left, box.bottom}, {box.right, box.bottom}};
    for (size_t i = 0; i < COUNT_OF(corners); i++)
        seen = box_include(seen, chart_project(chart, corners[i], 0));

    for (size_t i = 0; i < COUNT_OF(corners); i++)
        seen = box_include(seen, chart_project(chart, corners[i], depth));
    if (plot->z && axis_has_labels(plot->z))
        box.right -= box_width(box) / 8;

    /* Only a chart with right angles and no height of its own is stretched to fill its place. */
    if (!chart->view.is_oblique || xml_child(element, "hPercent"))
        chart->view.fit = matrix_fit(seen, box);
    else if (matrix_invert(matrix_onto_box(seen), &chart->view.fit))
        chart->view.fit = matrix_then(chart->view.fit, matrix_onto_box(box));
}

static struct path *face_path(const struct chart *chart, const struct depth_point *corners, size_t count)
{
    struct path *path = path_create(chart->arena);
    if (!path)
        return NULL;

    for (size_t i = 0; i < count; i++) {
        struct point corner = chart_project(chart, corners[i].at, corners[i].z);
        if (i == 0)
            path_move(path, corner);
        else
            path_line(path, corner);
    }
    path_close(path);
    return path;
}

static void label_rows(const struct chart *chart, const struct plot *plot)
{
    struct lettering lettering = chart_lettering(chart, "categoryAxis", plot->z->xml, NULL);
    double last = INFINITY;
    bool is_left = chart_is_seen_from_left(chart);
    ARRAY_EACH (series, plot->series) {
        double front, back;
        series_depth(chart, series, &front, &back);
        double side = is_left ? chart->inner.left : chart->inner.right;
        struct point at = chart_project(chart, POINT(side, chart->inner.bottom), (front + back) / 2);
        double room = chart->box.right - at.x;
        if (is_left)
            room = at.x;
        struct label label = label_shorten(chart, &lettering, series->name, room - 6);
        if (fabs(at.y - last) < label.height * 0.8)
            continue;
        label_draw(chart, chart->front, &label, label_beyond(&label, at, POINT(is_left ? -1 : 1, 0), 6));
        last = at.y;
    }
}

void chart_draw_walls(const struct chart *chart)
{
    static const char *const names[] = {"backWall", "sideWall", "floor"};
    struct box box = chart->inner;
    double depth = chart->view.depth;
    double side = chart_is_seen_from_left(chart) ? box.right : box.left;
    struct point low = {box.left, box.bottom};
    struct point far = {box.right, box.bottom};
    const struct depth_point walls[][4] = {
        {{low, depth}, {{box.left, box.top}, depth}, {{box.right, box.top}, depth}, {far, depth}},
        {{{side, box.bottom}, 0},
         {{side, box.top}, 0},
         {{side, box.top}, depth},
         {{side, box.bottom}, depth}},
        {{low, 0}, {low, depth}, {far, depth}, {far, 0}}};

    for (size_t i = 0; i < COUNT_OF(walls); i++) {
        struct appearance appearance =
            chart_plain_appearance(chart, names[i], xml_child(chart->xml, names[i]));
        chart_paint(chart, chart->back, face_path(chart, walls[i], 4), &appearance);
    }

    const struct plot *plot = chart->plots.items[0];
    if (plot->z && axis_has_labels(plot->z) && plot->grouping == GROUPING_STANDARD)
        label_rows(chart, plot);
}

void chart_add_face(struct chart *chart, const struct depth_point *corners, size_t count, struct face face,
                    struct depth_point anchor)
{
    double normal[3] = {0};
    double middle = 0;
    for (size_t i = 0; i < count; i++) {
        struct depth_point a = corners[i];
        struct depth_point b = corners[(i + 1) % count];
        normal[0] += (a.at.y - b.at.y) * (a.z + b.z);
        normal[1] += (a.z - b.z) * (a.at.x + b.at.x);
        normal[2] += (a.at.x - b.at.x) * (a.at.y + b.at.y);
        middle += turned(&chart->view, a).z / (double)count;
    }

    double length = hypot(hypot(normal[0], normal[1]), normal[2]);
    if (!(length > 1e-9))
        return;

    face.path = face_path(chart, corners, count);
    if (!face.path)
        return;

    /* What faces the front has its full colour; tops are darker, and sides darker still. */
    face.light = (0.38 * normal[0] * normal[0] + 0.62 * normal[1] * normal[1] + normal[2] * normal[2]) /
                 (length * length);
    face.distance = turned(&chart->view, anchor).z + middle * 1e-6;
    face.order = chart->faces.count;
    (void)ARRAY_PUSH(chart->arena, chart->faces, face);
}

static int compare_faces(const void *a, const void *b)
{
    const struct face *first = a;
    const struct face *second = b;
    if (first->distance != second->distance)
        return first->distance < second->distance ? 1 : -1;
    return (first->order > second->order) - (first->order < second->order);
}

void chart_draw_faces(struct chart *chart)
{
    if (chart->faces.count)
        qsort(chart->faces.items, chart->faces.count, sizeof *chart->faces.items, compare_faces);
    ARRAY_EACH (face, chart->faces) {
        struct node *node = scene_add_group(chart->marks, MATRIX_IDENTITY);
        struct paint paint =
            appearance_paint(chart, &face->appearance, path_bounds(face->path, MATRIX_IDENTITY));
        if (!node)
            return;

        if (paint.kind != PAINT_NONE && face->light < 0.999)
            paint = paint_solid(drawingml_lighten(paint.color, face->light - 1));
        node->group.title = face->title;

        /* A hairline of its own colour closes the seams between faces. */
        struct stroke stroke = face->appearance.line.stroke;
        if (stroke.paint.kind == PAINT_NONE) {
            stroke = (struct stroke){
                .paint = PAINT_NOTHING,
                .width = 0.4,
                .cap = CAP_BUTT,
                .join = JOIN_ROUND,
            };
            if (paint.color.alpha == 255)
                stroke.paint = paint;
        }
        scene_add_path(node, face->path, paint, FILL_NONZERO, &stroke);
    }
}
