sources += files(
  'drawing.c',
)
subdir('data')
subdir('draw')
subdir('model')
subdir('recalc')
subdir('vsdx')
