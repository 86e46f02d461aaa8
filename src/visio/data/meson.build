sources += files(
  'coloring.c',
  'legend.c',
  'refresh.c',
)
