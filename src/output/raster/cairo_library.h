/* cairo, loaded when the first PNG or PDF is drawn. Its functions lose their prefix: cairo->fill(canvas). */
#pragma once

#include "base/context.h"

#include <cairo-ft.h>
#include <cairo-pdf.h>
#include <cairo.h>

/* clang-format off */
#define CAIRO_FUNCTIONS(X) \
    X(create) X(destroy) X(status) X(status_to_string) X(save) X(restore) X(show_page) \
    X(transform) X(get_matrix) X(set_matrix) X(identity_matrix) \
    X(new_path) X(move_to) X(line_to) X(curve_to) X(close_path) X(rectangle) \
    X(fill) X(fill_preserve) X(stroke) X(paint) X(paint_with_alpha) X(mask) X(clip) X(clip_extents) \
    X(set_fill_rule) X(set_line_width) X(set_line_cap) X(set_line_join) X(set_miter_limit) X(set_dash) \
    X(set_source) X(set_source_rgba) X(set_operator) X(push_group) X(pop_group_to_source) \
    X(pattern_create_linear) X(pattern_create_radial) X(pattern_create_for_surface) X(pattern_destroy) \
    X(pattern_add_color_stop_rgba) X(pattern_set_matrix) X(pattern_set_extend) X(pattern_set_filter) \
    X(image_surface_create) X(image_surface_get_data) X(image_surface_get_stride) \
    X(recording_surface_create) X(surface_destroy) X(surface_status) X(surface_flush) X(surface_finish) \
    X(surface_mark_dirty) X(surface_set_mime_data) \
    X(ft_font_face_create_for_pattern) X(font_face_destroy) X(set_font_face) X(set_font_matrix) \
    X(show_glyphs) X(show_text_glyphs) X(tag_begin) X(tag_end) \
    X(pdf_surface_create_for_stream) X(pdf_surface_set_size) X(pdf_surface_add_outline) \
    X(pdf_surface_set_metadata)
/* clang-format on */

struct cairo {
#define X(function) __typeof__(cairo_##function) *(function);
    CAIRO_FUNCTIONS(X)
#undef X
};

const struct cairo *load_cairo(struct context *context);

/* Records a status that is no success as a failure. */
bool check_cairo(struct context *context, const struct cairo *cairo, cairo_status_t status);
