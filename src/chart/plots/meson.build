sources += files(
  'bars.c',
  'geography.c',
  'hierarchy.c',
  'lines.c',
  'map.c',
  'pie.c',
  'radar.c',
  'sectors.c',
  'solids.c',
  'surface.c',
)
