sources += files(
  'check.c',
  'info.c',
  'recordsets.c',
)
