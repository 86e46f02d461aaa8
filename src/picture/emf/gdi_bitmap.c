/* Bitmaps and raster operations ([MS-WMF] 2.1.1.31). */
#include "picture/emf/gdi.h"

#include "image/image.h"
#include "picture/picture.h"

/* An operation's truth table, which is the third byte of its code. */
enum {
    BLACKNESS = 0x00,
    NOT_SOURCE = 0x33,
    INVERT = 0x55,
    XOR_BRUSH = 0x5a,
    XOR_SOURCE = 0x66,
    AND_SOURCE = 0x88,
    AND_BRUSH = 0xa0,
    BRUSH_THROUGH_BLACK = 0xb8,
    BRUSH_THROUGH_WHITE = 0xe2,
    OR_SOURCE = 0xee,
    COPY_BRUSH = 0xf0,
    WHITENESS = 0xff,
};

struct image *gdi_open_bitmap(struct gdi *gdi, struct bytes header, struct bytes bits, bool has_alpha)
{
    struct image *image = NULL;
    if (header.size)
        image = image_open_dib(gdi->arena, header, bits, has_alpha);
    if (!image)
        context_recover(gdi->arena->context, "can't draw a part of a metafile");
    return image;
}

static void blend_box(struct gdi *gdi, struct box box, struct paint paint, enum blend blend)
{
    struct node *group = scene_add_group(surface_target(gdi->surface, gdi->state.clip), gdi_transform(gdi));
    if (!group)
        return;
    group->group.effects.blend = blend;
    scene_add_rectangle(group, box, paint);
}

static void blit_brush(struct gdi *gdi, struct box destination, uint32_t operation)
{
    struct paint brush = gdi_brush_paint(gdi, &gdi->state.brush);
    if (operation == XOR_BRUSH) {
        /* XOR, a black shape, and XOR again is the old way to fill the shape with the brush. */
        gdi->inverted = gdi->inverted.kind == PAINT_NONE ? brush : PAINT_NOTHING;
    } else if (operation == BLACKNESS) {
        gdi_fill_box(gdi, destination, paint_solid(COLOR_BLACK));
    } else if (operation == WHITENESS) {
        gdi_fill_box(gdi, destination, paint_solid(COLOR_WHITE));
    } else if (operation == COPY_BRUSH) {
        gdi_fill_box(gdi, destination, brush);
    } else if (operation == INVERT) {
        blend_box(gdi, destination, paint_solid(COLOR_WHITE), BLEND_DIFFERENCE);
    } else if (operation == AND_BRUSH) {
        blend_box(gdi, destination, brush, BLEND_MULTIPLY);
    }
}

/* The picture, transparent where the mask is white, or where it is black. */
static struct image *cut_out(struct gdi *gdi, struct image *image, struct image *mask, bool hides_white)
{
    struct image *cut = NULL;
    if (image_pixels(mask))
        cut = image_copy(gdi->arena, image);
    for (size_t i = 0; cut && i < (size_t)cut->width * (size_t)cut->height; i++)
        cut->pixels[i].alpha = (uint8_t)(hides_white ? 255 - mask->pixels[i].green : mask->pixels[i].green);
    return cut;
}

static struct image *repaint(struct gdi *gdi, struct image *image, uint32_t operation)
{
    struct image *copy;
    if (operation == NOT_SOURCE)
        copy = image_copy(gdi->arena, image);
    else
        copy = cut_out(gdi, image, image, operation == BRUSH_THROUGH_BLACK);
    struct color brush = gdi->state.brush.color;

    for (size_t i = 0; copy && i < (size_t)copy->width * (size_t)copy->height; i++) {
        struct color *p = &copy->pixels[i];
        if (operation == NOT_SOURCE)
            *p = color_from_rgb(~color_rgb(*p));
        else
            *p = (struct color){brush.red, brush.green, brush.blue, p->alpha};
    }
    return copy;
}

static bool covers_the_same(const struct blit *blit, const struct image *image, struct box destination)
{
    struct box box = blit->destination;
    return blit->node && blit->image->width == image->width && blit->image->height == image->height &&
           box.left == destination.left && box.top == destination.top && box.right == destination.right &&
           box.bottom == destination.bottom;
}

/* A mask and then a picture, combined with what lies under them, is how GDI draws transparency. */
static struct image *complete_pair(struct gdi *gdi, struct image *image, struct box destination,
                                   uint32_t operation)
{
    struct blit *mask = &gdi->blits[0];
    struct blit *before = &gdi->blits[1];
    bool hides_white = mask->operation == AND_SOURCE && (operation == OR_SOURCE || operation == XOR_SOURCE);
    if (!covers_the_same(mask, image, destination) ||
        !(hides_white || (mask->operation == OR_SOURCE && operation == AND_SOURCE)))
        return NULL;
    mask->node->group.first = NULL;
    if (operation == XOR_SOURCE && before->operation == XOR_SOURCE &&
        covers_the_same(before, image, destination))
        before->node->group.first = NULL;
    return cut_out(gdi, image, mask->image, hides_white);
}

static enum blend blend_of(uint32_t operation)
{
    switch (operation) {
    case AND_SOURCE:
        return BLEND_MULTIPLY;
    case OR_SOURCE:
        return BLEND_SCREEN;
    case XOR_SOURCE:
        return BLEND_DIFFERENCE;
    default:
        return BLEND_NORMAL;
    }
}

struct node *gdi_blit(struct gdi *gdi, struct image *image, struct box source, struct box destination,
                      uint32_t operation)
{
    operation = operation >> 16 & 0xff;
    /* The source matters if the table's entries for its two values differ anywhere. */
    bool uses_source = ((operation >> 2 ^ operation) & 0x33) != 0;
    if (!uses_source)
        blit_brush(gdi, destination, operation);
    if (!uses_source || !image)
        return NULL;

    struct image *whole = complete_pair(gdi, image, destination, operation);
    if (!whole &&
        (operation == NOT_SOURCE || operation == BRUSH_THROUGH_BLACK || operation == BRUSH_THROUGH_WHITE))
        whole = repaint(gdi, image, operation);
    struct node *group = scene_add_group(surface_target(gdi->surface, gdi->state.clip), MATRIX_IDENTITY);
    if (!group)
        return NULL;
    if (!whole)
        group->group.effects.blend = blend_of(operation);
    surface_draw_picture(group, &(struct picture){.image = whole ? whole : image},
                         BOX(0, 0, image->width, image->height), source,
                         matrix_then(matrix_onto_box(destination), gdi_transform(gdi)));
    gdi->blits[1] = gdi->blits[0];
    gdi->blits[0] = (struct blit){
        .node = whole ? NULL : group, .image = image, .operation = operation, .destination = destination};
    return group;
}
