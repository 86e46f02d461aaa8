/* The scene that a metafile is played into, in the units of its recording device, and clipping on it. */
#pragma once

#include "base/bytes.h"
#include "page/scene.h"

/* What is inside all the paths of the list. NULL is everything. Lists are shared and never changed. */
struct clip {
    const struct clip *outer;
    const struct path *path;
    enum fill_rule rule;
    int depth;
};

enum combine {
    COMBINE_REPLACE,
    COMBINE_INTERSECT,
    COMBINE_UNION,
    COMBINE_XOR,
    COMBINE_EXCLUDE,
    COMBINE_COMPLEMENT
};

struct surface {
    struct arena *arena;
    struct node *root;
    struct box frame;
    int nesting; /* How many metafiles this one is inside. */
    const struct clip *open_clip;
    struct node *open_group;
    bool has_warned_of_glyphs;
};

/* The root maps the frame onto the unit square. */
bool surface_start(struct surface *surface, struct box frame);

/* The group to which the next drawing under that clip is added. */
struct node *surface_target(struct surface *surface, const struct clip *clip);

const struct clip *clip_combine(struct surface *surface, const struct clip *clip, enum combine mode,
                                const struct path *path, enum fill_rule rule);
const struct clip *clip_moved(struct surface *surface, const struct clip *clip, struct point offset);

/* Draws the part `source` of a picture, in that picture's units, onto the unit square under `transform`. */
struct picture;
void surface_draw_picture(struct node *target, const struct picture *picture, struct box whole,
                          struct box source, struct matrix transform);

/* picture.c: as picture_open(), for one that the metafile holds. NULL, after a warning, if it is damaged. */
const struct picture *surface_open_picture(struct surface *surface, struct bytes bytes);

/* emf.c and wmf.c: these fill in the picture's size and play it. */
bool emf_recognize(struct bytes bytes);
bool emf_play(struct surface *surface, struct bytes bytes, struct point *size);
bool wmf_recognize(struct bytes bytes);
bool wmf_play(struct surface *surface, struct bytes bytes, struct point *size);
