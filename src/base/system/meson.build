sources += files(
  'file.c',
  'library.c',
  'spool.c',
)
