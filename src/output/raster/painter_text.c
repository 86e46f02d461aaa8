/* Glyph runs: text in a PDF, and outlines in pixels, where cairo would round each glyph's place. */
#include "output/raster/painter.h"

#include "base/strings.h"
#include "text/font.h"
#include "text/outlines.h"

const char *text_for_cairo(struct arena *arena, const char *text)
{
    struct buffer out = {.context = arena->context};
    size_t length = strlen(text), kept = 0;
    for (size_t at = 0; at < length;) {
        size_t start = at;
        uint32_t code = utf8_next(text, length, &at);
        if ((code >= 0xfdd0 && code <= 0xfdef) || (code & 0xfffe) == 0xfffe ||
            (code == 0xfffd && !string_starts_with(text + start, "\xef\xbf\xbd"))) {
            buffer_append(&out, text + kept, start - kept);
            buffer_code_point(&out, 0xfffd);
            kept = at;
        }
    }
    if (!kept)
        return text;
    buffer_string(&out, text + kept);
    return string_or(buffer_finish(&out, arena), "");
}

static void draw_outlines(struct painter *painter, const struct glyph_run *run, struct paint fill)
{
    struct path path = {.arena = &painter->box->scratch};
    run_append_outlines(run, &path);

    struct stroke thickening = {
        .paint = run->paint,
        .width = run_thickening(run),
        .cap = CAP_ROUND,
        .join = JOIN_ROUND,
        .miter_limit = 4,
    };
    struct painted_path painted = {.path = &path, .fill = fill, .rule = FILL_NONZERO};
    if (thickening.width > 0)
        painted.stroke = &thickening;
    painter_draw_path(painter, &painted);
}

static cairo_font_face_t *face_of(struct paint_box *box, const struct font *font)
{
    cairo_font_face_t *face = table_get_number(&box->faces, (uintptr_t)font);
    if (face)
        return face;
    FcPattern *pattern = FcPatternBuild(NULL, FC_FILE, FcTypeString, font->path, FC_INDEX, FcTypeInteger,
                                        font->index, FC_HINTING, FcTypeBool, FcFalse, (char *)NULL);
    if (!pattern)
        return NULL;
    face = box->cairo->ft_font_face_create_for_pattern(pattern);
    FcPatternDestroy(pattern);
    if (table_put_number(&box->faces, &box->arena, (uintptr_t)font, face))
        return face;
    box->cairo->font_face_destroy(face);
    return NULL;
}

/* Tells which glyphs draw which bytes of the text, in logical order. Returns 0 if they don't cover it. */
static int find_clusters(const struct glyph_run *run, cairo_text_cluster_t *clusters)
{
    int count = 0;
    uint32_t start = 0, length = (uint32_t)strlen(run->text);
    for (size_t i = 0; i < run->glyph_count; i++) {
        uint32_t cluster = run->glyphs[run->right_to_left ? run->glyph_count - 1 - i : i].cluster;
        if (cluster < start || cluster >= length || (!count && cluster))
            return 0;
        if (count && cluster > start)
            clusters[count - 1].num_bytes = (int)(cluster - start);
        if (!count || cluster > start)
            count++;
        clusters[count - 1].num_glyphs++;
        clusters[count - 1].num_bytes = (int)(length - cluster);
        start = cluster;
    }
    return count;
}

static bool show_text(struct painter *painter, const struct glyph_run *run)
{
    const struct cairo *cairo = painter->cairo;
    struct arena *scratch = &painter->box->scratch;
    cairo_font_face_t *face = face_of(painter->box, run->font);
    cairo_glyph_t *glyphs = ARENA_ARRAY(scratch, cairo_glyph_t, run->glyph_count);
    cairo_text_cluster_t *clusters = ARENA_ARRAY(scratch, cairo_text_cluster_t, run->glyph_count);
    if (!face || !glyphs || !clusters)
        return false;
    for (size_t i = 0; i < run->glyph_count; i++)
        glyphs[i] = (cairo_glyph_t){run->glyphs[i].id, run->origin.x + run->glyphs[i].x,
                                    run->origin.y + run->glyphs[i].y};
    cairo_matrix_t size = to_cairo(run_glyph_transform(run));
    cairo->set_font_face(painter->canvas, face);
    cairo->set_font_matrix(painter->canvas, &size);
    painter_set_paint(painter, run->paint);

    int cluster_count = 0;
    if (text_for_cairo(scratch, run->text) == run->text)
        cluster_count = find_clusters(run, clusters);
    if (cluster_count)
        cairo->show_text_glyphs(painter->canvas, run->text, -1, glyphs, (int)run->glyph_count, clusters,
                                cluster_count, run->right_to_left ? CAIRO_TEXT_CLUSTER_FLAG_BACKWARD : 0);
    else
        cairo->show_glyphs(painter->canvas, glyphs, (int)run->glyph_count);
    return true;
}

/* FreeType refuses sizes outside this range, and the refusal would spoil the whole document. */
static bool has_usual_size(const struct painter *painter, const struct glyph_run *run)
{
    double size = run->size * matrix_expansion(painter_transform(painter));
    return size > 0.01 && size < 4000 && run->stretch > 0.05 && run->stretch < 8;
}

void painter_draw_run(struct painter *painter, const struct glyph_run *run)
{
    if (run->paint.kind == PAINT_NONE)
        return;
    bool can_be_text =
        painter->is_vector && run->font->path && font_may_embed(run->font) && has_usual_size(painter, run);
    if (!can_be_text || !show_text(painter, run))
        draw_outlines(painter, run, run->paint);
    else if (run_thickening(run) > 0)
        draw_outlines(painter, run, PAINT_NOTHING);
    arena_clear(&painter->box->scratch);
}
