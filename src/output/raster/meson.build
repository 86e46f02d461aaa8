sources += files(
  'cairo_library.c',
  'painter.c',
  'painter_effects.c',
  'painter_sources.c',
  'painter_text.c',
  'raster.c',
  'thumbnail.c',
)
