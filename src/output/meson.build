sources += files(
  'twins.c',
)
subdir('diff')
subdir('extract')
subdir('pdf')
subdir('raster')
subdir('report')
subdir('svg')
