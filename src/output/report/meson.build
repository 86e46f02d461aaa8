sources += files(
  'check.c',
  'info.c',
  'recordsets.c',
  'scene_dump.c',
)
