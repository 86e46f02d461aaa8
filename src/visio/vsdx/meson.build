sources += files(
  'elements.c',
  'file_types.c',
  'open.c',
  'parse.c',
  'recordsets.c',
  'save.c',
  'write.c',
  'write_pictures.c',
  'write_sheets.c',
)
