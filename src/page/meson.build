sources += files(
  'findings.c',
  'likeness.c',
  'outline.c',
  'page.c',
  'scene.c',
)
