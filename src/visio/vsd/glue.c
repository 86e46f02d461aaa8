/* Glue. The file has no list of what is glued to what, but the formulas of the glued cells say it. */
#include "visio/vsd/reader.h"

#include "base/number.h"
#include "base/strings.h"
#include "formula/source.h"

/* The first cell of another shape that a formula names. */
struct target {
    const struct vsd_sheet *shape;
    const char *cell; /* Within the formula. */
};

static const char *own_formula(struct cells cells, name_id name)
{
    const struct cell *cell = cells_find(cells, name);
    return cell && cell->formula_state == FORMULA_OWN ? cell->formula : "";
}

static struct target find_target(const struct vsd_reader *reader, const char *formula)
{
    const char *prefix = strstr(formula, "Sheet.");
    double id;
    const char *end = prefix ? number_scan(prefix + strlen("Sheet."), &id) : NULL;
    if (!end || *end != '!')
        return (struct target){0};
    return (struct target){
        .shape = table_get_number(&reader->contents->shapes_by_id, (uint32_t)to_int(id)),
        .cell = end + 1,
    };
}

static void connect(struct vsd_reader *reader, const struct sheet *shape, const char *from_cell,
                    struct target target, const char *to_cell)
{
    struct connect connect = {
        .from = shape->id,
        .from_cell = from_cell,
        .to = target.shape->record->id,
        .to_cell = to_cell,
    };
    if (from_cell && to_cell)
        builder_add_connect(&reader->builder, connect);
}

static const char *copy_cell_name(struct vsd_reader *reader, struct target target)
{
    return arena_substring(reader->builder.arena, target.cell, source_name_length(target.cell));
}

/* To a point of another shape: PAR(PNT(Sheet.1!Connections.X2,Sheet.1!Connections.Y2)). */
static bool glue_to_point(struct vsd_reader *reader, const struct sheet *shape, const char *from_cell,
                          const char *formula)
{
    struct target target = find_target(reader, formula);
    if (!target.shape || !string_starts_with(target.cell, "Connections.") || !strstr(formula, "PNT(Sheet."))
        return false;
    connect(reader, shape, from_cell, target, copy_cell_name(reader, target));
    return true;
}

/* To a guide: the guide's pin, or where the guide crosses a line. */
static void glue_to_guide(struct vsd_reader *reader, const struct sheet *shape, const char *from_cell,
                          const char *formula)
{
    struct target target = find_target(reader, formula);
    if (!target.shape || target.shape->record->type != VSD_GUIDE)
        return;
    bool crosses = string_starts_with(formula, "INTERSECT");
    connect(reader, shape, from_cell, target, crosses ? "Angle" : copy_cell_name(reader, target));
}

static void glue_end(struct vsd_reader *reader, const struct sheet *shape, name_id x, name_id y,
                     const char *trigger)
{
    const struct names *names = &reader->file->document->names;
    const char *formula = own_formula(shape->cells, x);

    /* To a shape as a whole, which only the end's trigger names: _XFTRIGGER(Sheet.1!EventXFMod). */
    if (string_starts_with(formula, "_WALKGLUE(")) {
        struct target target = find_target(reader, own_formula(shape->cells, names_find(names, trigger)));
        if (target.shape)
            connect(reader, shape, names_spelling(names, x), target, "PinX");
        return;
    }

    if (glue_to_point(reader, shape, names_spelling(names, x), formula))
        return;
    glue_to_guide(reader, shape, names_spelling(names, x), formula);
    glue_to_guide(reader, shape, names_spelling(names, y), own_formula(shape->cells, y));
}

static void glue_controls(struct vsd_reader *reader, const struct sheet *shape)
{
    const struct section *controls = sheet_section(shape, N_Control, 0);
    if (!controls)
        return;
    ARRAY_EACH (row, controls->rows) {
        const char *formula = own_formula((*row)->cells, N_X);
        if (!strstr(formula, "!Connections."))
            continue;
        const char *row_name = names_spelling(&reader->file->document->names, (*row)->name);
        glue_to_point(reader, shape, arena_printf(reader->builder.arena, "Controls.%s", row_name), formula);
    }
}

void vsd_add_connects(struct vsd_reader *reader, const struct sheet *shape)
{
    static const char *const sides[] = {"AlignLeft", "AlignCenter", "AlignRight",
                                        "AlignTop",  "AlignMiddle", "AlignBottom"};
    glue_end(reader, shape, N_BeginX, N_BeginY, "BegTrigger");
    glue_end(reader, shape, N_EndX, N_EndY, "EndTrigger");
    glue_controls(reader, shape);

    const struct names *names = &reader->file->document->names;
    for (size_t i = 0; i < COUNT_OF(sides); i++)
        glue_to_guide(reader, shape, sides[i], own_formula(shape->cells, names_find(names, sides[i])));
}
