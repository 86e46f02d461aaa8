sources += files(
  'read.c',
  'read_classic.c',
  'read_modern.c',
)
