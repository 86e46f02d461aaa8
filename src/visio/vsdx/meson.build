sources += files(
  'parse.c',
  'recordsets.c',
  'save.c',
)
