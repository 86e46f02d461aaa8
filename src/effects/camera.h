/* Flat things turned in space, as a camera sees them. */
#pragma once

#include "graphics/vector.h"
#include "page/scene.h"

struct camera {
    struct point center; /* What turns, turns about it. */
    /* Where the thing's own directions point, with z towards the viewer. */
    struct vector across, down, behind;
    double nearness; /* One over the viewer's distance; 0 without perspective. */
    double lift;     /* How far the thing stands in front of the centre. */
};

/* In radians. */
struct turn {
    double longitude;     /* About the vertical axis. */
    double latitude;      /* About the horizontal one. */
    double revolution;    /* Anticlockwise in the plane. */
    double field_of_view; /* 0 without perspective. */
};

struct camera camera_turned(struct point center, struct turn turn);

/* Sees the face as it is, and what lies behind it towards one side: each of x and y is -1, 0 or 1. */
struct camera camera_oblique(struct point center, struct point side);

/* False if it shows a face as it is. */
bool camera_turns(const struct camera *camera);

/* Where a point that lies `depth` behind the face is seen; z tells how near it is. */
struct vector camera_project(const struct camera *camera, struct point point, double depth);

/* A new group that shows the finished group `flat` as the face. Paths stay paths, and text stays text. */
struct node *camera_view(const struct camera *camera, const struct node *flat);
