sources += files(
  'svg.c',
  'svg_geometry.c',
  'svg_style.c',
)
