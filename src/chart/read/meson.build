sources += files(
  'cells.c',
  'range.c',
  'read.c',
  'read_classic.c',
  'read_modern.c',
)
