sources += files(
  'bars.c',
  'geography.c',
  'hierarchy.c',
  'lines.c',
  'map.c',
  'pie.c',
  'radar.c',
  'solids.c',
  'surface.c',
)
