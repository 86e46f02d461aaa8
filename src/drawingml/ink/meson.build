sources += files(
  'ink.c',
  'inkml.c',
)
