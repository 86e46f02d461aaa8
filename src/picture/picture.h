/* A picture of any kind that a drawing can hold. */
#pragma once

#include "base/bytes.h"
#include "image/adjust.h"
#include "page/scene.h"

/* Pixels, or else a scene that fills the unit square. */
struct picture {
    struct image *image;
    const struct node *scene;
    double width, height; /* Its own size, in points. */
};

/* The bytes must last as long as the arena. */
const struct picture *picture_open(struct arena *arena, struct bytes bytes);

/* With its tones changed. */
struct picture picture_adjust(struct arena *arena, const struct picture *picture,
                              const struct adjustment *adjustment);

void picture_draw(struct node *parent, const struct picture *picture, struct box box);
