sources += files(
  'cells.c',
  'open.c',
  'shapes.c',
)
