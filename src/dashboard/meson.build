sources += files(
  'bearers.c',
  'join.c',
  'labels.c',
  'legend.c',
  'plan.c',
)
