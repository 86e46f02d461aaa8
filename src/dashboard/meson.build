sources += files(
  'join.c',
  'labels.c',
  'legend.c',
  'plan.c',
)
