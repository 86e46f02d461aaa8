sources += files(
  'digest.c',
  'picture.c',
  'stored_picture.c',
  'surface.c',
)
subdir('emf')
subdir('svg')
