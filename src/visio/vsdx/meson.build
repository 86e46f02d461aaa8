sources += files(
  'elements.c',
  'open.c',
  'parse.c',
  'recordsets.c',
  'save.c',
)
