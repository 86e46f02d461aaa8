sources += files(
  'coloring.c',
  'overlays.c',
  'refresh.c',
)
