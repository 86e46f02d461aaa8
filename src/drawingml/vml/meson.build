sources += files(
  'vml.c',
  'vml_paint.c',
  'vml_path.c',
  'vml_values.c',
)
