sources += files(
  'html.c',
  'svg.c',
  'svg_paint.c',
  'svg_prefix.c',
  'svg_text.c',
  'svg_values.c',
)
