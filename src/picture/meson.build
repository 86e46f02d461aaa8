sources += files(
  'digest.c',
  'picture.c',
  'surface.c',
)
subdir('emf')
subdir('svg')
