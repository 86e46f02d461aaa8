/* Pictures and embedded objects ([MS-VSDX] 2.2.6). */
#include "visio/draw/draw.h"

#include "base/number.h"
#include "base/strings.h"
#include "image/adjust.h"
#include "picture/picture.h"
#include "visio/model/geometry.h"

static const struct picture *load_picture(struct visio *document, struct part *part)
{
    /* An embedded object, or a picture that not every reader can show, has a stand-in (2.2.6.1). */
    struct part *stand_in = part_follow_kind(part, "image");
    bool is_object = !string_starts_with(string_or(part->content_type, ""), "image/");
    if (stand_in && is_object)
        part = stand_in;
    const struct picture *picture = table_get_number(&document->pictures, (uintptr_t)part);
    struct bytes bytes;
    if (picture || !part_load(part, document->arena, &bytes))
        return picture;
    picture = picture_open(document->arena, bytes);
    if (!picture && stand_in && !is_object && context_forgive(document->context) &&
        part_load(stand_in, document->arena, &bytes))
        picture = picture_open(document->arena, bytes);
    if (picture)
        table_put_number(&document->pictures, document->arena, (uintptr_t)part, (void *)picture);
    return picture;
}

/* The cell names a section as "Geometry1.Path". Without one the picture is cut to the shape's box. */
static struct node *add_frame(struct figure *figure, struct node *parent)
{
    const char *name = cell_text(sheet_cell(figure->sheet, N_ClippingPath));
    struct node *frame = scene_add_clipped(parent, figure->box);
    double number;
    if (!string_starts_with_folded(name, "Geometry") || !number_scan(name + strlen("Geometry"), &number))
        return frame;
    const struct section *section = sheet_section(figure->sheet, N_Geometry, (uint32_t)to_int(number - 1));
    struct path *clip = section && frame ? path_create(figure->canvas->arena) : NULL;
    struct node *inner = clip ? scene_add_group(frame, MATRIX_IDENTITY) : NULL;
    if (!inner)
        return frame;
    geometry_trace(figure->sheet, section, 0, clip);
    path_transform(clip, canvas_units(figure->canvas));
    inner->group.clip = clip;
    inner->group.clip_rule = FILL_EVEN_ODD;
    return inner;
}

static struct adjustment read_adjustment(struct look *look)
{
    return (struct adjustment){
        clamp(look_number(look, N_Brightness) * 2 - 1, -1, 1),
        clamp(look_number(look, N_Contrast) * 2 - 1, -1, 1), clamp(look_number(look, N_Gamma), 0, 10),
        clamp(look_number(look, N_Blur), 0, 1) * 4, clamp(look_number(look, N_Sharpen), 0, 1)};
}

void draw_picture(struct figure *figure, struct node *parent)
{
    const struct sheet *sheet = figure->sheet;
    const struct foreign *foreign = sheet_foreign(sheet);
    struct part *part = part_follow(foreign->owner, foreign->relationship);
    const struct picture *picture = part ? load_picture(figure->canvas->document, part) : NULL;
    if (!picture) {
        (void)fail(figure->canvas->document->context, FAILURE_NOT_FOUND, "its picture is not in the file");
        figure_recover(figure);
        return;
    }
    double x = sheet_number(sheet, N_ImgOffsetX, 0), y = sheet_number(sheet, N_ImgOffsetY, 0);
    struct box box = BOX(x, y, x + sheet_number(sheet, N_ImgWidth, sheet_number(sheet, N_Width, 0)),
                         y + sheet_number(sheet, N_ImgHeight, sheet_number(sheet, N_Height, 0)));
    struct node *frame = add_frame(figure, parent);
    struct adjustment adjustment = read_adjustment(&figure->look);
    struct picture adjusted = picture_adjust(figure->canvas->arena, picture, &adjustment);
    if (frame)
        frame->group.effects.transparency = clamp(look_number(&figure->look, N_Transparency), 0, 1);
    picture_draw(frame, &adjusted, box_transform(box, canvas_units(figure->canvas)));
}
