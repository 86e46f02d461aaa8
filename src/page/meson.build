sources += files(
  'findings.c',
  'outline.c',
  'page.c',
  'path_record.c',
  'scene.c',
)
